"""The checks of a hollow-end-plate joint: the component method of I-sections, adopted for tubes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1993 import bolts as rules
from freecad_ec.codes.en1993.bolts import CODE, Ply
from freecad_ec.codes.en1993.t_stub import Bay, Border
from freecad_ec.codes.en1993.welds import fillet
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import show
from freecad_ec.joints.base import Demand
from freecad_ec.joints.end_plate import components
from freecad_ec.joints.end_plate.assembly import SIGNS, BoltRow, Connection
from freecad_ec.joints.end_plate.components import Component, Zone
from freecad_ec.joints.end_plate.stiffness import initial_stiffness
from freecad_ec.joints.end_plate.welds import Fillets, axial_pull, check_fillets, flange_force
from freecad_ec.joints.forces import turn_forces
from freecad_ec.joints.hardware import bolt_names, leg
from freecad_ec.joints.hollow_end_plate.fields import HollowEndPlateFields
from freecad_ec.joints.hollow_end_plate.plates import RAFTER_PLATE, SUPPORTING_PLATE

# A plate may stand this far, in mm, proud of the outer face without harming the fabric.
FLUSH = 10.0


def _sheet(joint: HollowEndPlateFields, rafter: Calc) -> Calc:
    """A scope with the bolt, and the forces in the plates' axes."""
    c = rafter.scope()
    rules.give_bolt(c, joint.bolts)
    turn_forces(c, rafter, joint.theta)
    c.let("N_j_Ed", "-N_Ed if N_r >= 0 else N_Ed" if joint.theta else "N_Ed", "kN", "square to the plates")
    c.let("V_j_Ed", "V_z_Ed", "kN", "in the plates' plane")
    c.let("N_pl_Rd", "A * f_y / gamma_M0", "kN")
    return c


def _walls(joint: HollowEndPlateFields, member: str) -> tuple[str, ...]:
    """The parts that a check of a tube's walls is about: a butt weld is as strong as they are, 4.7.1."""
    return (member,) if joint.weld else (member, f"{member} weld")


def _column(joint: HollowEndPlateFields, c: Calc) -> Calc:
    """A scope in which the column's two webs are one, with the symbols of an I-section's."""
    c = c.scope("column")
    c.take("f_y_wc", c, "f_y")
    c.given("beta", 1.0, "", "5.3(7)")
    c.let("A_vc", "A * h / (b + h)", "cm2")
    c.let("d_c", "h - 3 * t_w", "mm")
    for symbol in ("t_wc", "t_w_t", "t_w_c"):
        c.let(symbol, "2 * t_w", "mm", "both webs")
    if joint.stiffeners:
        steel, t = joint.stiffener_steel, joint.stiffeners.thickness
        c.given("t_st", t, "mm", "diaphragm")
        c.given("f_y_st", steel.f_y(t), "MPa", steel.name)
        c.let("b_st", "b - 2 * t_w", "mm")
        c.let("F_st_Rd", "b_st * t_st * f_y_st / gamma_M0", "kN")
        ratio = "b_st / t_st / (42 * sqrt(235 * MPa / f_y_st))"
        c.check("EN 1993-1-1 5.5", "Slenderness of the diaphragms", ratio, parts=joint.diaphragms)
    return c


def _zones(joint: HollowEndPlateFields, c: Calc, column: Calc | None) -> list[Zone]:
    bolts, tube, steel, t_p = joint.bolts, joint.tube, joint.plate_steel, joint.plate.thickness
    bay = Bay(bolts.rows, Border("end", bolts.rows[0]), Border("end", joint.plate.height - bolts.rows[-1]))
    slots = tuple(joint.key_length * (row in joint.keyed) for row in range(len(bolts.rows)))
    zones = []
    for name, tag, member in zip((RAFTER_PLATE, SUPPORTING_PLATE), ("ep", "sp"), joint.members, strict=True):
        plate = (column if column and member == "column" else c).scope(name)
        plate.given("m", (bolts.gauge - tube.b) / 2 + tube.t, "mm", "to the wall's inner face")
        plate.given("e", (joint.plate.width - bolts.gauge) / 2, "mm")
        plate.let("n", "min(e, 1.25 * m)", "mm", "Table 6.2")
        plate.given("t", t_p, "mm")
        plate.given("f_y", steel.f_y(t_p), "MPa", steel.name)
        if member == "column":
            web = components.column_web_in_tension(_walls(joint, member), joint.diaphragms, beside="end")
        else:
            web = components.web_in_tension(
                2 * tube.t, joint.steel, c["f_y"], f"Webs of the {member}", _walls(joint, member)
            )
        own = replace(bay, slots=slots) if name == SUPPORTING_PLATE else bay
        zones.append(Zone(name, f"{CODE} 6.2.6.5", tag, (name,), plate, own, 0, web, adopted=True))
    return zones


def _panel(joint: HollowEndPlateFields, column: Calc) -> Component:
    c, resistance = column.scope(), "0.9 * A_vc * f_y_wc / (sqrt(3) * gamma_M0)"
    if c["d_c / t_w > 69 * epsilon"]:  # beyond the range of 6.2.6.1, shear buckling counts
        c.let("chi_w", "min(0.83 * 86.4 * epsilon * t_w / d_c, 1)", "", "EN 1993-1-5 (5.5), Table 5.1")
        resistance += " * min(1, chi_w * gamma_M0 / gamma_M1)"
    c.let("V_wp_Rd", resistance, "kN", "(6.7)")
    parts = ("column",) if joint.stiff_cap else ("column", "cap")
    return Component("Column web panel in shear", f"{CODE} 6.2.6.1", "wp", c, "V_wp_Rd", parts, True)


def _webs_in_compression(
    joint: HollowEndPlateFields, column: Calc, sign: str, stressed: Calc | None = None
) -> Component:
    """With the forces of `stressed`, the column's longitudinal stress counts."""
    c = column.scope()
    c.given("t_p", joint.plate.thickness, "mm")
    c.let("b_eff", "6 * t_w + 2 * t_p", "mm")
    components.shear_interaction(c, "b_eff", "t_w_c")
    if stressed:
        c.take("N_c_Ed", stressed, "N_Ed")
        c.take("M_c_Ed", stressed, "M_y_Ed")
        components.stress_factor(c, "M_c_Ed * d_c / (2 * I_y) - N_c_Ed / A", "f_y_wc")
    else:
        c.given("k_wc", 1.0, "", "the longitudinal stress has its own check")
    components.web_in_compression(c, "F_c_wc_Rd", "f_y_wc", "t_w", bool(joint.stiffeners))
    parts = ("column", *(joint.diaphragms[-1:] if sign == "hog" else joint.diaphragms[:1]))
    return Component("Column web in compression", f"{CODE} 6.2.6.2", "c_wc", c, "F_c_wc_Rd", parts, True)


def _flange_in_compression(joint: HollowEndPlateFields, rafter: Calc, annex: Annex) -> Component:
    c, member = rafter.scope("rafter"), components.section_sheet(joint.tube, joint.steel, annex, V=rafter["V_z_Ed"])
    c.given("M_c_Rd", member["M_V_y_Rd"], "kNm", "EN 1993-1-1 6.2.5, 6.2.8")
    c.let("F_c_fb_Rd", "M_c_Rd * cos(theta) / (h - t_f)", "kN", "(6.21)")
    parts = tuple(name for member in joint.members[: 1 if joint.eaves else 2] for name in _walls(joint, member))
    return Component("Tube's flange in compression", f"{CODE} 6.2.6.7", "c_fb", c, "F_c_fb_Rd", parts, True)


def _bolt_rows(joint: HollowEndPlateFields, c: Calc, ply: Ply) -> list[BoltRow]:
    whole = rules.punching(c, ply)
    keyed = whole.scope("keyhole")
    keyed.take("B_p_0_Rd", whole, "B_p_Rd")
    keyed.let("B_p_Rd", "0.5 * B_p_0_Rd", "kN", "halved by the slot")
    return [
        BoltRow(y, bolt_names(joint.bolts.labels(row)), keyed if row in joint.keyed else whole, row not in joint.keyed)
        for row, y in enumerate(joint.bolts.rows)
    ]


def _check_holes(joint: HollowEndPlateFields, c: Calc, connection: Connection, ply: Ply) -> None:
    bolts, spacing = joint.bolts, joint.spacing(joint.bolts)
    # A bolt above a keyhole bears towards its opening, which is an end.
    ends = [joint.above_opening(row) for row in joint.keyed if row and row - 1 not in joint.keyed]
    spacings = {RAFTER_PLATE: spacing, SUPPORTING_PLATE: replace(spacing, e_1=min([spacing.e_1 or 0.0, *ends]))}
    for name, own in spacings.items():
        rules.check_spacing(c, name, own, [name])
    connection.check_shear(
        [(name, connection.bearing(name, ply, own), (name,)) for name, own in spacings.items()], bolts.gauge
    )
    room = (bolts.gauge - joint.tube.b) / 2 - (leg(joint.weld) if joint.weld else 0.0)
    rules.check_washer_room(c, "plates", bolts, room, connection.bolts)
    if min(bolts.rows[0], joint.plate.height - bolts.rows[-1]) < joint.margin:
        reason = "A bolt row lies above or below the tube, where it has no web beside it"
        c.not_checked(f"{CODE} 6.2.6.5", "Rows beyond the tube", reason, parts=connection.parts)


def _check_welds(joint: HollowEndPlateFields, c: Calc, connection: Connection) -> None:
    """Each wall has one fillet, outside."""
    tube, welded = joint.tube, ((joint.steel, joint.tube.t), (joint.plate_steel, joint.plate.thickness))
    for member, zone in zip(joint.members, connection.zones, strict=True):
        parts, name = (f"{member} weld",), f"weld of the {member}'s webs"
        pull = connection.web_pull([zone]) + axial_pull(connection, tube.h)
        flat, shear = tube.h - 2 * tube.r_o, c["V_j_Ed + 2 * T_Ed / b"]
        forces = {"f_t_Ed": pull, "V_Ed": shear}
        if member == "column":  # these two fillets take the compression as well
            forces["f_t_Ed"] = np.maximum(
                pull, connection.worst(lambda b: b.total) / (6 * tube.t + 2 * joint.plate.thickness)
            )
        check_fillets(
            Fillets(name, fillet(c, joint.weld, *welded, name, True), parts),
            forces,
            {"l_web": flat},
            "f_t_Ed / 2",
            "V_Ed / (2 * l_web)",
        )
        if member != "column":
            name, force = (
                f"weld of the {member}'s flanges",
                flange_force(connection, connection.worst(lambda b: b.total), tube.b),
            )
            sheet = fillet(c, joint.flange_throat, *welded, name, True)
            weld = Fillets(name, sheet, parts, cramped=joint.flange_throat < joint.weld)
            check_fillets(
                weld,
                {"F_f_Ed": force, "V_f_Ed": c["V_y_Ed / 2"]},
                {"l_f": tube.b - 2 * tube.r_o},
                "F_f_Ed / l_f",
                "V_f_Ed / l_f",
            )


def check_hollow_end_plate(joint: HollowEndPlateFields, demand: Demand, annex: Annex, notes: Notes) -> Calc:
    rafter = joint.sheet(demand, annex, notes)
    c, ply = _sheet(joint, rafter), Ply.of_steel(joint.plate.thickness, joint.plate_steel, annex)
    column = _column(joint, c) if joint.eaves else None
    plates = (RAFTER_PLATE, SUPPORTING_PLATE)
    connection = Connection(c, _bolt_rows(joint, c, ply), _zones(joint, c, column), plates)
    flange = _flange_in_compression(joint, rafter, annex)
    for sign in SIGNS:
        centre = joint.plate.height - joint.flange_centre if sign == "hog" else joint.flange_centre
        web = _webs_in_compression(joint, column, sign) if column else None
        limits = [flange, web, _panel(joint, column)] if column and web else [flange]
        bending = connection.bend(sign, centre, joint.top - centre, limits)
        initial_stiffness(connection, bending, joint.bolts, joint.stack, web.sheet if web else None)
    connection.check_moments()
    if column:
        # Under sagging the rafter presses on the column's end, where that has no stress of its own.
        hogging, web = (
            connection.bendings[0],
            _webs_in_compression(joint, column, "hog", joint.member_sheets(rafter, demand)[1]),
        )
        web.sheet.given("F_c_Ed", hogging.compression_force, "kN", "compression under hogging")
        name = "Column web in compression with longitudinal stress"
        web.sheet.check(
            web.clause, name, "F_c_Ed / F_c_wc_Rd", "k_wc < 1 and F_c_Ed > 0", adopted=True, parts=web.parts
        )
    connection.check_axial((joint.bolts.gauge + joint.tube.b - joint.tube.t) / 2)
    _check_holes(joint, c, connection, ply)
    if joint.weld:
        _check_welds(joint, c, connection)
    joint.check_tubes(rafter, demand)
    _note(joint, connection, notes)
    return rafter


def _note(joint: HollowEndPlateFields, connection: Connection, notes: Notes) -> None:
    notes.assume(*connection.assumptions())
    notes.assume(
        "Adopted for end plates on tubes: the component method of I-sections, with both webs as one and m measured to "
        "the wall's inner face. These rules have not been compared with tests."
    )
    if joint.stiffeners:
        notes.assume("Diaphragms and the column's cap are welded all round, at full strength.")
    if joint.keyholes:
        notes.warn(
            "A keyhole lies outside EN 1993-1-8. Adopted: it shortens its row's yield lines, halves the punching "
            "resistance and carries no shear. The rafter's nuts are tack-welded."
        )
    if joint.margin > FLUSH:
        notes.warn(
            f"The end plates project {show(joint.margin, 'mm', 2)} beyond the outer face, which may carry fabric."
        )
