"""The checks of a pinned `base-plate`, EN 1993-1-8:2005 6.2.2, 6.2.5 and 6.2.8."""

from __future__ import annotations

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.concrete import f_ck
from freecad_ec.codes.en1993 import t_stub
from freecad_ec.codes.en1993.bolts import (
    CODE,
    EDITION,
    Ply,
    Spacing,
    bearing,
    check_shear_and_tension,
    check_spacing,
    check_washer_room,
    give_bolt,
    punching,
)
from freecad_ec.codes.en1993.welds import check_least_size, fillet
from freecad_ec.codes.member import give_factors, give_section
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import show
from freecad_ec.joints.base import Demand
from freecad_ec.joints.base_plate.fields import FOUNDATION, GROUT, PLATE, WELD, BaseFields
from freecad_ec.joints.fitting import corner_radii, give_steel, steel_of
from freecad_ec.joints.forces import give_demand
from freecad_ec.joints.hardware import leg


def check(j: BaseFields, demand: Demand, annex: Annex, notes: Notes) -> Calc:
    c, anchors, steel = Calc(), j.anchors, j.plate.material or j.material
    names = [f"{piece} {label}" for label in j.centres for piece in ("anchor", "nut")]
    give_factors(c, annex.steel)
    give_factors(c, annex.concrete)
    give_section(c, j.section)
    give_steel(c, steel, j.plate.thickness)
    give_bolt(c, anchors)
    give_demand(c, demand, [PLATE], ("N", "V_z"))
    c.given("l_p", j.plate.length, "mm", "length of the plate")
    c.given("b_p", j.plate.width, "mm", "width of the plate")
    c.given("t", j.plate.thickness, "mm", "thickness of the plate")
    c.given("w", anchors.gauge, "mm", "gauge")
    c.given("p_a", anchors.pitch or 0.0, "mm", "between the rows")
    c.given("n_a", len(j.centres), "", "anchors")
    c.given("a", j.weld, "mm", "throat")
    for symbol in ("F_t_Rd", "F_v_Rd"):
        c.take(symbol.replace("_Rd", "_0_Rd"), c, symbol)
        c.let(symbol, f"0.85 * {symbol.replace('_Rd', '_0_Rd')}", "kN", "3.6.1(3), cut thread")
    _give_actions(c, demand.spatial)

    ply = Ply.of_steel(j.plate.thickness, steel, annex)
    ends = (j.plate.length - (anchors.pitch or 0.0)) / 2, (j.plate.width - anchors.gauge) / 2
    spacing = Spacing(*ends, anchors.pitch, anchors.gauge)
    if j.on_concrete:
        _check_compression(j, c, notes)
    _check_uplift(j, c, names)
    punched = punching(c, ply)
    punched.check(f"{CODE} 3.6.1", "Punching of the plate", "F_t_Ed / B_p_Rd", "N_t_Ed > 0", parts=[PLATE])
    c.take("F_b_Rd", bearing(c, ply, spacing, "plate"))
    if demand.spatial:
        c.take("F_b_z_Rd", c, "F_b_Rd")
        c.take("F_b_y_Rd", bearing(c, ply, spacing.turned(), "across"), "F_b_Rd")
        c.let("F_b_Rd", "min(F_b_z_Rd, F_b_y_Rd)", "kN", "in any direction")
    _check_shear(c, names)
    if j.on_concrete:
        _check_concrete(j, c, names)
        notes.cite("EN 1992-4:2018")
    else:
        notes.exclude("The steel frame under a ground plate, which bears it and ties it to its ballast or anchors.")
    check_spacing(c, "plate", spacing, [PLATE])
    check_washer_room(c, "plate", anchors, j.to_column - leg(j.weld), [PLATE])

    notes.cite("EN 1993-1-1:2005 + AC:2009", EDITION, "EN 1992-1-1:2004")
    notes.assume(f"A pinned base's {j.post} bears on its plate. The anchors have cut threads and normal holes.")
    notes.exclude("The foundation's reinforcement, its stability, and the ground.")
    return c


def _give_actions(c: Calc, spatial: bool) -> None:
    """The compression, uplift and shear that the base is checked for."""
    if spatial:
        c.let("N_M", "2 * M_z_Ed / min(w, b)", "kN", "adopted: each half takes the couple of M_z")
        c.let("r_T", "min(w / 2, (h + b) / 8)", "mm", "adopted: least lever of anchors and friction")
        c.let("V_Ed", "sqrt(V_y_Ed**2 + V_z_Ed**2) + T_Ed / r_T", "kN")
    else:
        c.take("V_Ed", c, "V_z_Ed")
    couple = " + N_M" if spatial else ""
    c.let("N_c_Ed", f"max(-N_Ed{couple}, 0)", "kN", "compression")
    c.let("N_t_Ed", f"max(N_Ed{couple}, 0)", "kN", "uplift")
    c.let("F_t_Ed", "N_t_Ed / n_a", "kN", "on one anchor")
    c.let("F_f_Rd", "0.2 * max(-N_Ed, 0)", "kN", "(6.1), sand-cement mortar")


def _check_compression(j: BaseFields, c: Calc, notes: Notes) -> None:
    parts = [PLATE, *[GROUT] * bool(j.grout), *[FOUNDATION] * bool(j.foundation)]
    c.given("f_ck", f_ck(j.concrete), "MPa", j.concrete)
    c.let("f_cd", "alpha_cc * f_ck / gamma_c", "MPa", "EN 1992-1-1 (3.15)")
    if j.foundation:
        for symbol, side in (("l_f", "length"), ("b_f", "width"), ("d_f", "depth")):
            c.given(symbol, getattr(j.foundation, side), "mm", f"{side} of the foundation")
        c.let("k", "min(3, 1 + d_f / max(l_p, b_p), l_f / l_p, b_f / b_p)", "", "EN 1992-1-1 6.7")
    else:
        c.given("k", 1.0, "", "the foundation's size is not given")
    c.let("f_jd", "2 / 3 * k * f_cd", "MPa", "(6.6)")
    c.let("c", "t * sqrt(f_y / (3 * f_jd * gamma_M0))", "mm", "(6.5)")
    c.let("b_eff", "min(b + 2 * c, b_p)", "mm")
    between = "b - 2 * t_w - 2 * c" if j.section.closed else "b_eff - t_w - 2 * c"
    c.let(
        "A_eff", f"min(h + 2 * c, l_p) * b_eff - max(h - 2 * t_f - 2 * c, 0) * max({between}, 0)", "cm2", "Figure 6.19"
    )
    c.let("N_j_Rd", "A_eff * f_jd", "kN", "(6.4)")
    c.check(f"{CODE} 6.2.8.2", "Compression", "N_c_Ed / N_j_Rd", "N_c_Ed > 0", ["F_f_Rd"], parts=parts)
    c.given("t_g", j.grout, "mm", "grout")
    reason, thick = "The grout is thicker than 0.2 times the plate's shorter side", "t_g > 0.2 * min(l_p, b_p)"
    c.not_checked(f"{CODE} 6.2.5", "Grout", reason, thick, ["t_g"], [GROUT])
    if j.grout:
        strength = show(f_ck(j.concrete) * (1.0 if j.grout > 50 else 0.2), "MPa")
        notes.assume(f"The grout has a characteristic strength of at least {strength} (EN 1993-1-8 6.2.5(7)).")


def _t_stub(j: BaseFields, c: Calc, label: str, rows: int) -> Calc:
    """The T-stub of one row or of both, without prying (6.2.6.11(2)), and `l_t`, the wall that takes its pull."""
    stub, section = c.scope(label), j.section
    # A thin wall does not clamp the plate, so m runs to its inner face.
    to_web = "(w - b) / 2 + t_w" if section.closed else "(w - t_w) / 2 - 0.8 * sqrt(2) * a"
    stub.let("e", "(b_p - w) / 2", "mm")
    if j.rows[-1] > section.h / 2 and rows == 2:
        # Anchors at the corners: the whole side may fold along the column, which no projection's pattern covers.
        stub.let("m", f"(w - b) / 2{' + t_w' * section.closed}", "mm", "adopted: to the column's side")
        for symbol in ("l_eff_cp", "l_eff_nc"):
            stub.take(symbol, c, "l_p")
    elif j.rows[-1] > section.h / 2:
        to_flange = f"(p_a - h) / 2 {'+ t_f' if section.closed else '- 0.8 * sqrt(2) * a'}"
        stub.let(
            "m", f"sqrt(({to_flange})**2 + max((w - b) / 2, 0)**2)", "mm", "adopted: to the flange's nearest point"
        )
        stub.let("e_x", "(l_p - p_a) / 2", "mm")
        t_stub.projection_lengths(stub)
    else:
        stub.let("m", to_web, "mm")
        end = t_stub.Border("end", j.plate.length / 2 - j.rows[-1])
        t_stub.effective_lengths(stub, t_stub.Bay(j.rows, end, end), 0, rows - 1)
    t_stub.resistance(stub, f"{2 * rows} * F_t_Rd", prying=False)
    return stub


def _check_uplift(j: BaseFields, c: Calc, anchors: list[str]) -> None:
    section, rows, outside = j.section, len(j.rows), j.rows[-1] > j.section.h / 2
    stubs = {"row": (_t_stub(j, c, "row", 1), rows)}
    if rows == 2 and (not outside or j.anchors.gauge > section.b):
        stubs["group"] = (_t_stub(j, c, "group", 2), 1)
    for label, (stub, times) in stubs.items():
        c.take(f"F_T_{label}_Rd", stub, "F_T_Rd")
        c.take(f"l_eff_{label}", stub, "l_eff_1")
        name, ratio = f"Bending of the plate under uplift, {label}", f"N_t_Ed / ({times} * F_T_12_Rd)"
        stub.check(f"{CODE} 6.2.6.11", name, ratio, "N_t_Ed > 0", adopted=outside, parts=[PLATE])
    c.check(f"{CODE} 6.2.6.12", "Tension of the anchors", "F_t_Ed / F_t_Rd", "N_t_Ed > 0", parts=anchors)

    def least(symbol: str) -> str:
        each = [f"{f'{times} * ' * (times > 1)}{symbol.format(label)}" for label, (_, times) in stubs.items()]
        return f"min({', '.join(each)})" if each[1:] else each[0]

    c.let("N_t_Rd", least("F_T_{}_Rd"), "kN")
    c.check(f"{CODE} 6.2.6.11", "Uplift", "N_t_Ed / N_t_Rd", "N_t_Ed > 0", parts=[PLATE])

    column, steel = c.scope(j.post), steel_of(j.column, j.material)
    give_steel(column, steel, section.t_max)
    if section.closed:
        column.given("r_o", corner_radii(section)[0], "mm", "outer radius")
    column.let("l_z", "h - 2 * r_o" if section.closed else "c_w", "mm", "each of two fillets along the depth")
    column.let("l_y", "b - 2 * r_o" if section.closed else "b", "mm", "each of two fillets along the width")
    if outside:
        column.let("l_t", "min(l_eff_row, l_y)", "mm", "of each flange, in tension")
    else:
        column.let("l_t", f"min({least('l_eff_{}')}, l_z)", "mm", "of the web, in tension")
    walls = "2 * t_f" if outside else "2 * t_w" if section.closed else "t_w"
    column.let("F_t_wb_Rd", f"l_t * {walls} * f_y / gamma_M0", "kN", "(6.22)")
    name = f"Tension in the {j.post}'s wall"
    column.check(f"{CODE} 6.2.6.8", name, "N_t_Ed / F_t_wb_Rd", "N_t_Ed > 0", parts=[j.post])

    base = (j.plate.material or j.material, j.plate.thickness)
    weld = fillet(column, j.weld, (steel, section.t_w), base, "weld") if j.weld else column.scope("weld")
    sideways = " + (V_y_Ed + 2 * T_Ed / h) / (2 * l_y) if V_y_Ed + T_Ed > 0 else V_z_Ed / (2 * l_z)"
    weld.let("f_v", f"V_z_Ed / (2 * l_z){sideways}", "kN/m", "shear on a fillet")
    if not j.weld:
        wall = "t_w" if section.closed else "t_w / 2"
        weld.let("f_v_Rd", f"{wall} * f_y / (sqrt(3) * gamma_M0)", "kN/m", "of the wall, in place of a fillet")
        ratio = "sqrt((N_t_Ed / F_t_wb_Rd)**2 + (f_v / f_v_Rd)**2)"
        weld.check(f"{CODE} 4.7.1", f"Butt weld of the {j.post}", ratio, parts=[WELD])
        return
    weld.let("F_w_Ed", "sqrt((N_t_Ed / (2 * l_t))**2 + f_v**2)", "kN/m", "compression passes by contact")
    weld.let("F_w_Rd", "a * f_vw_d", "kN/m", "(4.3)")
    weld.check(f"{CODE} 4.5.3.3", f"Weld of the {j.post}", "F_w_Ed / F_w_Rd", parts=[WELD])
    check_least_size(weld, f"Weld of the {j.post}", [WELD])


def _check_shear(c: Calc, anchors: list[str]) -> None:
    if not c["f_yb >= 235 * MPa and f_yb <= 640 * MPa"]:
        c.check(f"{CODE} 6.2.2", "Shear, by friction", "V_Ed / F_f_Rd", "V_Ed <= F_f_Rd and V_Ed > 0", parts=[PLATE])
        reason = "The shear exceeds the friction, and 6.2.2(7) covers anchors with f_yb of 235 to 640 MPa only"
        c.not_checked(f"{CODE} 6.2.2", "Shear", reason, "V_Ed > F_f_Rd", ["V_Ed", "F_f_Rd"], anchors)
        return
    c.let("alpha_bc", "0.44 - 0.0003 * f_yb / MPa", "", "6.2.2(7)")
    c.let("F_vb_Rd", "min(F_v_Rd, F_b_Rd, alpha_bc * f_ub * A_s / gamma_M2)", "kN", "(6.2)")
    c.check(f"{CODE} 6.2.2", "Shear", "V_Ed / (F_f_Rd + n_a * F_vb_Rd)", note="(6.3)", parts=anchors)
    anchor = c.scope()
    anchor.take("F_v_Rd", c, "F_vb_Rd")
    anchor.let("F_v_Ed", "max(V_Ed - F_f_Rd, 0) / n_a", "kN", "on one anchor")
    check_shear_and_tension(anchor, "Shear and tension of the anchors", anchors, "N_t_Ed > 0 and V_Ed > 0")


def _check_concrete(j: BaseFields, c: Calc, anchors: list[str]) -> None:
    """EN 1992-4 does not share shear with friction: once the anchors are needed, they take all of it."""
    clause, parts = "EN 1992-4 7.2", [name for name in anchors if name.startswith("anchor")]
    actions = [
        ("N_Rd", "N_t_Ed", "tension", "N_t_Ed > newton"),
        ("V_Rd", "V_Ed", "shear", "V_Ed > F_f_Rd + newton"),
    ]
    for symbol, force, word, where in actions:
        name = f"Hold of the concrete in {word}"
        if given := getattr(j.anchors, symbol):
            c.given(symbol, given, "kN", "given for the group")
            c.check(clause, name, f"{force} / {symbol}", where, parts=parts)
        else:
            reason = f"The concrete's hold on the anchors in {word} is a matter for EN 1992-4; give anchors.{symbol}"
            c.not_checked(clause, name, reason, where, [force], parts)
    if j.anchors.N_Rd and j.anchors.V_Rd:
        both, ratio = " and ".join(where for *_, where in actions), "(N_t_Ed / N_Rd)**1.5 + (V_Ed / V_Rd)**1.5"
        c.check(clause, "Hold of the concrete in tension and shear", ratio, both, note="Table 7.3", parts=parts)
