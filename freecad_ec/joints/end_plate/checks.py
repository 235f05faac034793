"""All checks of an end-plate joint, in the order of the report."""

from __future__ import annotations

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1993 import bolts as rules
from freecad_ec.codes.en1993.bolts import Ply, Spacing
from freecad_ec.codes.member import give_factors
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.joints.base import Demand
from freecad_ec.joints.end_plate.assembly import SIGNS, BoltRow, Connection
from freecad_ec.joints.end_plate.beam import BeamSide
from freecad_ec.joints.end_plate.column import ColumnSide
from freecad_ec.joints.end_plate.components import section_sheet
from freecad_ec.joints.end_plate.layout import ROOT_2, Layout
from freecad_ec.joints.end_plate.seismic import capacity_demand, check_capacity
from freecad_ec.joints.end_plate.stiffness import classify, initial_stiffness
from freecad_ec.joints.end_plate.welds import check_welds
from freecad_ec.joints.forces import give_demand


def _sheet(layout: Layout, demand: Demand, annex: Annex) -> Calc:
    joint, beam, c = layout.joint, layout.beam, Calc()
    steel, gamma_M0 = layout.steel(joint.beam), annex.steel.gamma_M0
    f_y = steel.f_y(beam.t_max)
    give_factors(c, annex.steel)
    rules.give_bolt(c, joint.bolts)
    give_demand(c, demand, layout.names("end plate"))
    c.take("N_j_Ed", c, "N_Ed")
    c.take("V_j_Ed", c, "V_z_Ed")
    c.given("E", steel.E, "MPa")
    c.given("N_pl_Rd", beam.A * f_y / gamma_M0, "kN", "the beam")
    c.given("M_pl_Rd", beam.W_pl_y * f_y / gamma_M0, "kNm", "the beam")
    column = layout.column.W_pl_y * layout.steel(joint.column).f_y(layout.column.t_max) / gamma_M0
    c.given("M_c_pl_Rd", column, "kNm", "the column")
    c.let(
        "M_full_Rd", f"min(M_pl_Rd, {'2 * ' * (layout.column_end is None)}M_c_pl_Rd)", "kNm", "full strength, 5.2.3.3"
    )
    if joint.span:
        c.given("L_span", joint.span, "m")
        c.given("I_b", beam.I_y, "cm4")
        c.given("k_b", 8 if joint.braced else 25, "", "braced" if joint.braced else "unbraced")
        c.let("S_j_rigid", "k_b * E * I_b / L_span", "kNm/rad", "5.2.2.5")
    return c


def _plies(layout: Layout, annex: Annex) -> list[tuple[str, Ply, Spacing, tuple[str, ...]]]:
    joint, bolts = layout.joint, layout.joint.bolts
    plate = Ply.of_steel(joint.plate.thickness, layout.steel(joint.plate), annex)
    flange = Ply.of_steel(layout.column.t_f, layout.steel(joint.column), annex)
    end = min(bolts.rows[0] - layout.top, layout.bottom - bolts.rows[-1])
    column_end = None if layout.column_end is None else bolts.rows[0] - layout.column_end
    return [
        ("end plate", plate, Spacing(end, layout.e_plate, bolts.pitch, bolts.gauge), layout.names("end plate")),
        ("column flange", flange, Spacing(column_end, layout.e_column, bolts.pitch, bolts.gauge), ("column",)),
    ]


def _check_washers(c: Calc, layout: Layout, parts: tuple[str, ...]) -> None:
    bolts, column = layout.joint.bolts, layout.column
    webs = filter(None, map(layout.web_of, layout.plate_bays))
    on_plate = [(bolts.gauge - t) / 2 - ROOT_2 * a for _, t, a in webs]
    on_column = [(bolts.gauge - column.t_w) / 2 - max(column.r, layout.web_plate_thickness)]
    for name, rooms, walls in (
        ("end plate", on_plate, layout.flanges),
        ("column flange", on_column, layout.stiffeners),
    ):
        rooms += [wall.distance(y) - ROOT_2 * wall.a for wall in walls for y in bolts.rows]
        rules.check_washer_room(c, name, bolts, min(rooms), parts)


def check_end_plate(layout: Layout, demand: Demand, annex: Annex, notes: Notes) -> Calc:
    joint, bolts = layout.joint, layout.joint.bolts
    c = _sheet(layout, demand, annex)
    capacity = capacity_demand(c, layout) if joint.seismic else None
    M_least, V_least = (float(capacity["M_j_Ed"]), float(capacity["V_j_Ed"])) if capacity else (0.0, 0.0)
    c.given("V_d", np.maximum(c["V_j_Ed"], V_least), "kN", "largest shear")
    member = section_sheet(layout.beam, layout.steel(joint.beam), annex, V=c["V_d"])
    c.given("V_pl_Rd", member["A_v_z * f_y / (sqrt(3) * gamma_M0)"], "kN", "the beam, EN 1993-1-1 (6.18)")
    beam, column, plies = BeamSide(c, layout, member), ColumnSide(c, layout, demand), _plies(layout, annex)

    punching = min((rules.punching(c, ply, name) for name, ply, _, _ in plies), key=lambda sheet: sheet["B_p_Rd"])
    rows = [BoltRow(y, layout.bolt_names(row), punching) for row, y in enumerate(bolts.rows)]
    plates = layout.names("end plate", "spacer") if joint.spacer else layout.names("end plate")
    connection = Connection(c, rows, beam.zones + column.zones(), plates, not joint.spacer, M_least, V_least)
    panel = column.panel()
    for sign in SIGNS:
        web, centre = column.compression(sign), layout.pressed[sign].centre
        bending = connection.bend(sign, centre, layout.z(centre), [beam.compression(sign), web, *panel])
        initial_stiffness(connection, bending, bolts, layout.grip, web.sheet)
    connection.check_moments()
    connection.check_axial(bolts.gauge / 2)

    bearings = []
    for name, ply, spacing, parts in plies:
        rules.check_spacing(c, name, spacing, parts)
        bearings.append((name, connection.bearing(name, ply, spacing), plates if name == "end plate" else parts))
    shear = connection.check_shear(bearings, bolts.gauge, layout.packing)
    c.check("EN 1993-1-1 6.2.6", "Beam web in shear", "V_d / V_pl_Rd", "V_d > 0", parts=layout.names("beam"))
    beam.check_ribs(connection)
    beam.check_haunch_tip(connection)
    if not demand.spatial:  # a structure checks its members itself
        column.check_section(annex)
        beam.warn_of_yield(notes)
    welds = check_welds(layout, beam, connection)
    _check_washers(c, layout, connection.bolts)
    if capacity:
        capacity.take("N_c_Ed", column.sheet)
        check_capacity(capacity, layout, connection, shear, welds, annex, notes)

    classify(connection, notes, demand.spatial)
    notes.cite("EN 1993-1-1:2005 + AC:2009", rules.EDITION)
    notes.assume(*connection.assumptions())
    if joint.ribs:
        notes.assume("Adopted for ribs: a projection is a bay whose web is the rib, and a compressed rib is a strut.")
    if joint.web_plate:
        notes.assume("Web plates reach the root radii, and are welded all round with a throat of at least t/√2.")
    if demand.support is None or not np.any(demand.support):
        notes.assume("The column carries no force of its own; give its N and M_y if they stress it beyond 0.7 f_y.")
    return c
