"""Bolts and pins through aluminium, EN 1999-1-1:2007 8.5. The sheet must know aluminium's partial factors.

Bearing, punching and the least distances of bolts are those of steel: give `en1993.bolts` a `ply` from here.
"""

from __future__ import annotations

from collections.abc import Sequence

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993 import bolts, pins
from freecad_ec.codes.en1999.softening import CODE, give_alloy, give_softening
from freecad_ec.core.calc import Calc

BOLT_CLAUSE, PIN_CLAUSE = f"{CODE} 8.5.5", f"{CODE} 8.5.14"
BOLT_TABLE, PIN_TABLE = "Table 8.5", "Table 8.7"
# By kind of bolt: k_2, and alpha_v through the thread where it is not that of the steel grade.
_KINDS = {"steel": (0.9, None), "countersunk": (0.63, None), "stainless": (0.9, 0.5), "aluminium": (0.5, 0.5)}


def ply_strengths(alloy: Alloy, of: Section | float, welded: str = "") -> tuple[float, float]:
    """f_o and f_u of a section's walls, or of a plate so thick. `welded` is MIG or TIG within a weld's HAZ."""
    strengths = alloy.of_section(of) if isinstance(of, Section) else alloy.of_plate(of)
    if not welded:
        return strengths.f_o, strengths.f_u
    c = Calc()
    give_alloy(c, alloy, strengths)
    give_softening(c, alloy, strengths, welded, of.t_max if isinstance(of, Section) else of)
    return float(c["f_o_haz"]), float(c["f_u_haz"])


def ply(t: float, alloy: Alloy, annex: Annex, section: Section | None = None, welded: str = "") -> bolts.Ply:
    """A plate `t` thick, or such a wall of `section`."""
    _, f_u = ply_strengths(alloy, section or t, welded)
    return bolts.Ply(t, f_u, annex.aluminium.gamma_M2, f"{alloy.name}{', HAZ' if welded else ''}", BOLT_TABLE)


def give_bolt(c: Calc, bolt: Bolt, kind: str = "steel", threaded: bool = True) -> None:
    """States one bolt, and defines F_t_Rd, and F_v_Rd per shear plane: through the thread, or else the shank."""
    bolts.give_bolt(c, bolt)
    k_2, alpha_v = _KINDS[kind]
    c.given("k_2", k_2, "", f"{kind} bolt")
    c.let("F_t_Rd", "k_2 * f_ub * A_s / gamma_M2", "kN", BOLT_TABLE)
    if not threaded:
        c.let("F_v_Rd", "0.6 * f_ub * (pi * d**2 / 4) / gamma_M2", "kN", f"{BOLT_TABLE}, through the shank")
        return
    if alpha_v:
        c.given("alpha_v", alpha_v, "", f"thread of a {kind} bolt in the shear plane")
    c.let("F_v_Rd", "alpha_v * f_ub * A_s / gamma_M2", "kN", BOLT_TABLE)


def check_shear_and_tension(c: Calc, name: str, parts: Sequence[str], where: str = "") -> None:
    """For the sheet's F_v_Ed and F_t_Ed on one bolt."""
    bolts.check_shear_and_tension(c, name, parts, where, BOLT_CLAUSE, BOLT_TABLE)


def check_spacing(c: Calc, name: str, spacing: bolts.Spacing, parts: Sequence[str]) -> None:
    bolts.check_spacing(c, name, spacing, parts, f"{CODE} 8.5.1", "Table 8.2")


def check_block_tearing(c: Calc, name: str, parts: Sequence[str], eccentric: bool = False) -> None:
    """Under V_Ed, with the net areas A_nt in tension and A_nv in shear, and the ply's f_o and f_u."""
    tension = f"{'0.5 * ' if eccentric else ''}f_u * A_nt / gamma_M2"
    c.let("V_eff_Rd", f"{tension} + f_o * A_nv / (sqrt(3) * gamma_M1)", "kN", "(8.2)" if eccentric else "(8.1)")
    c.check(f"{CODE} 8.5.2.2", f"Block tearing, {name}", "V_Ed / V_eff_Rd", parts=parts)


def give_pin(c: Calc, diameter: float, hole: float, material: Steel | Alloy) -> None:
    """States the pin and its own resistances. A steel pin's f_op is its yield strength."""
    if isinstance(material, Steel):
        f_op, f_up = material.f_y(diameter), material.f_u(diameter)
    else:
        f_op, f_up = ply_strengths(material, diameter)
    pins.give_pin_size(c, diameter, hole)
    c.given("f_op", f_op, "MPa", f"pin, {material.name}")
    c.given("f_up", f_up, "MPa", f"pin, {material.name}")
    c.let("F_v_Rd", "0.6 * A_pin * f_up / gamma_M2", "kN", f"{PIN_TABLE}, each plane")
    c.let("M_Rd", "1.5 * W_el * f_op / gamma_M1", "kNm", PIN_TABLE)
    c.let("M_Rd_ser", "0.8 * W_el * f_op", "kNm", PIN_TABLE)


def check_pin(c: Calc, parts: Sequence[str]) -> None:
    """Under F_Ed, with the outer plies `a` thick, the inner ones `b` together, and the gaps `c` between them."""
    pins.check_pin(c, parts, PIN_CLAUSE, PIN_TABLE)


def check_pin_in_service(c: Calc, parts: Sequence[str]) -> None:
    """A replaceable pin under F_Ed_ser."""
    pins.check_pin_in_service(c, parts, PIN_CLAUSE)


def check_ply(c: Calc, ply: str, parts: Sequence[str]) -> None:
    """Bearing of a pin on a ply, `t` thick and of strength `f_o`, that takes F_b_Ed."""
    c.let("F_b_Rd", "1.5 * t * d * min(f_o, f_op) / gamma_M1", "kN", PIN_TABLE)
    c.check(PIN_CLAUSE, f"Bearing on {ply}", "F_b_Ed / F_b_Rd", parts=parts)


def check_ply_in_service(c: Calc, ply: str, parts: Sequence[str]) -> None:
    """The same for a replaceable pin, under F_b_Ed_ser."""
    c.let("F_b_Rd_ser", "0.6 * t * d * min(f_o, f_op)", "kN", PIN_TABLE)
    c.check(PIN_CLAUSE, f"Bearing on {ply} in service", "F_b_Ed_ser / F_b_Rd_ser", parts=parts)


def check_edge(c: Calc, edge: str, distance: str, parts: Sequence[str], adopted: bool = True) -> None:
    """The metal beyond the pin's hole in that ply, by steel's rule. `distance` runs from the pin's centre."""
    c.let("a_req", "F_b_Ed * gamma_M1 / (2 * t * f_o) + 2 * d_0 / 3", "mm", "after EN 1993-1-8 Table 3.9")
    c.let("a_edge", f"max({distance} - d_0 / 2, 0)", "mm", "from the edge of the hole")
    c.check(PIN_CLAUSE, f"Distance to {edge}", "a_req / a_edge", adopted=adopted, parts=parts)
