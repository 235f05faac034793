"""The steel of timber joints: bolts in plates, and anchors. EN 1993-1-8:2005 and EN 1993-1-1:2005."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import BOLT_GRADES, BOLT_SIZES, Bolt
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993 import bolts as steel_bolts
from freecad_ec.codes.en1993.bolts import CODE, Ply, Spacing
from freecad_ec.codes.member import give_factors
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import Choice, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Outline, Point2, circle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.joints.fitting import ANCHOR_HOLD, give_steel
from freecad_ec.joints.hardware import Piece, bolt_names, facing, nut
from freecad_ec.joints.timber.common import BoltPattern

UP = (0.0, 0.0, 1.0)
_DRAWN = 10  # diameters of an anchor below the plate: its true depth follows from EN 1992-4


@dataclass(frozen=True, kw_only=True)
class Anchors(Bolt):
    size: str = param(Choice(*BOLT_SIZES), "Thread", default="M16")
    grade: str = param(Choice(*BOLT_GRADES), "Property class", default="6.8")
    N_Rd: float | None = param(ANCHOR_HOLD, "The concrete's hold on the group in tension, by EN 1992-4", default=None)
    V_Rd: float | None = param(ANCHOR_HOLD, "The concrete's hold on the group in shear, by EN 1992-4", default=None)


def plan(x: float = 0.0, y: float = 0.0) -> Axes:
    """For an outline drawn in the joint's (x, y), and drawn out along z."""
    return facing((x, y, 0.0), UP, (1.0, 0.0, 0.0))


def anchor_parts(anchors: Anchors, centres: Mapping[str, Point2], seat: float) -> list[Part]:
    made: list[Part] = []
    top = seat + anchors.washer_thickness + anchors.nut_height + anchors.d / 2
    for label, centre in centres.items():
        rod = Prism(Outline(circle(anchors.d)), plan(*centre), -_DRAWN * anchors.d, top)
        description, down = f"Anchor {anchors.size}, depth by EN 1992-4", (0.0, 0.0, -2 * top)
        made.append(Piece(f"anchor {label}", "anchor", (rod,), "", description, down, anchors.grade))
        made.append(nut(label, anchors, rod.axes, seat, (0.0, 0.0, 2 * top)))
    return made


def steel_scope(c: Calc, label: str, bolt: Bolt, steel: Steel, t: float, annex: Annex) -> Calc:
    """A scope that knows these bolts, and a plate's t, f_y and f_u."""
    part = c.scope(label)
    give_factors(part, annex.steel)
    steel_bolts.give_bolt(part, bolt)
    give_steel(part, steel, t)
    part.given("t", t, "mm")
    return part


def any_bearing(c: Calc, ply: Ply, spacing: Spacing) -> None:
    """Defines the F_b_Rd for a force in any direction."""
    c.take("F_b_1_Rd", steel_bolts.bearing(c, ply, spacing, "along"), "F_b_Rd")
    c.take("F_b_2_Rd", steel_bolts.bearing(c, ply, spacing.turned(), "across"), "F_b_Rd")
    c.let("F_b_Rd", "min(F_b_1_Rd, F_b_2_Rd)", "kN", "in any direction")


def check_bolted_plates(
    c: Calc, bolts: BoltPattern, ply: Ply, spacing: Spacing, width: float, plates: Sequence[str]
) -> None:
    """On a `steel_scope` with the pattern, the worst bolt's F_v_Ed, and N_t_Ed, V_z_Ed and M_0 at the plates' foot."""
    names = bolt_names(bolts.centres(0.0))
    c.given("n_p", len(plates), "", "plates")
    c.given("b_p", width, "mm", "width of a plate")
    any_bearing(c, ply, spacing)
    c.check(f"{CODE} 3.6.1", "Shear of the bolts", "F_v_Ed / (2 * F_v_Rd)", parts=names)
    c.check(f"{CODE} 3.6.1", "Bearing on the steel", "F_v_Ed / (n_p * F_b_Rd)", parts=plates)
    steel_bolts.check_spacing(c, "steel", spacing, plates)

    c.let("A_net", "n_p * t * (b_p - n_rows * d_0)", "cm2")
    c.let("N_t_Rd", "min(n_p * t * b_p * f_y / gamma_M0, 0.9 * A_net * f_u / gamma_M2)", "kN", "(6.6), (6.7)")
    c.let("V_pl_Rd", "A_net * f_y / (sqrt(3) * gamma_M0)", "kN", "(6.18)")
    ratio = "sqrt(((N_t_Ed + 6 * M_0 / b_p) / N_t_Rd)**2 + (V_z_Ed / V_pl_Rd)**2)"
    c.check("EN 1993-1-1 6.2.3", "Net section of the steel", ratio, parts=plates)
    c.given("e_1", spacing.e_1, "mm")
    c.given("e_2", spacing.e_2, "mm")
    torn = "min((n_rows - 1) * (a_2 - d_0), 2 * e_2 - d_0)" if bolts.rows > 1 else "0"
    c.let("A_nt", f"n_p * t * {torn}", "cm2", "between the outer rows, or outside them")
    c.let("A_nv", "2 * n_p * t * (e_1 + (n - 1) * a_1 - (n - 0.5) * d_0)", "cm2")
    c.let("V_eff_1_Rd", "f_u * A_nt / gamma_M2 + f_y * A_nv / (sqrt(3) * gamma_M0)", "kN", "(3.9)")
    c.check(f"{CODE} 3.10.2", "Block tearing of the steel", "N_t_Ed / V_eff_1_Rd", "N_t_Ed > 0", parts=plates)


def check_anchors(
    c: Calc, anchors: Anchors, labels: Sequence[str], ply: Ply, spacing: Spacing, bases: Sequence[str], notes: Notes
) -> None:
    """On a `steel_scope` with F_t_Ed and F_v_Ed on the worst anchor, and N_a_Ed and V_a_Ed on the group."""
    names = [f"{piece} {label}" for label in labels for piece in ("anchor", "nut")]
    c.check(f"{CODE} 3.6.1", "Tension of the anchors", "F_t_Ed / F_t_Rd", "F_t_Ed > 0", parts=names)
    steel_bolts.punching(c, ply).check(f"{CODE} 3.6.1", "Punching", "F_t_Ed / B_p_Rd", "F_t_Ed > 0", parts=bases)
    steel_bolts.check_spacing(c, "base", spacing, bases)
    if c["f_yb <= 640 * MPa"]:
        any_bearing(c, ply, spacing)
        c.let("F_vb_Rd", "min((0.44 - 0.0003 * f_yb / MPa) * f_ub * A_s / gamma_M2, F_b_Rd)", "kN", "(6.2)")
        c.check(f"{CODE} 6.2.2", "Shear of the anchors", "F_v_Ed / F_vb_Rd", "F_v_Ed > 0", parts=names)
        both = c.scope()
        both.take("F_v_Rd", c, "F_vb_Rd")
        steel_bolts.check_shear_and_tension(both, "Shear and tension of the anchors", names, "min(F_t_Ed, F_v_Ed) > 0")
    else:
        reason = "6.2.2(7) covers anchors with f_yb up to 640 MPa only"
        c.not_checked(f"{CODE} 6.2.2", "Shear of the anchors", reason, "F_v_Ed > 0", ["F_v_Ed"], names)

    clause = "EN 1992-4 7.2"
    for symbol, force, word in (("N_Rd", "N_a_Ed", "tension"), ("V_Rd", "V_a_Ed", "shear")):
        name, where = f"Hold of the concrete in {word}", f"{force} > newton"
        if stated := getattr(anchors, symbol):
            c.given(symbol, stated, "kN", "given for the group")
            c.check(clause, name, f"{force} / {symbol}", where, parts=names[::2])
        else:
            reason = f"The concrete's hold on the anchors in {word} is a matter for EN 1992-4; give anchors.{symbol}"
            c.not_checked(clause, name, reason, where, [force], names[::2])
    if anchors.N_Rd and anchors.V_Rd:
        name, ratio = "Hold of the concrete in tension and shear", "(N_a_Ed / N_Rd)**1.5 + (V_a_Ed / V_Rd)**1.5"
        c.check(clause, name, ratio, "min(N_a_Ed, V_a_Ed) > newton", note="Table 7.3", parts=names[::2])
    notes.cite("EN 1993-1-1:2005 + AC:2009", steel_bolts.EDITION, "EN 1992-4:2018")
    notes.assume("The anchors of timber joints have threads to EN 1090 and normal holes; friction is left out.")
    notes.exclude("The bearing of timber joints on the concrete.")
