"""The checks of `pinned-plates`. The forces act at the centre of each pair of pins."""

from __future__ import annotations

from typing import Any

import numpy as np

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993 import pins
from freecad_ec.codes.en1993.bolts import CODE
from freecad_ec.codes.en1993.welds import check_least_size, fillet
from freecad_ec.codes.en1999 import fasteners
from freecad_ec.codes.member import give_forces, give_section
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.joints.base import Demand
from freecad_ec.joints.forces import turn_forces
from freecad_ec.joints.metals import GALVANIC, check_drilled_section, check_metal_section, design_strength, note_alloy
from freecad_ec.joints.pinned_plates.fields import PLATE_WELDS, PLATES, SIDES, PinnedFields
from freecad_ec.joints.pinned_plates.plates import check_buckling, check_plates, plate_sheet
from freecad_ec.joints.pinned_plates.solids import RIM

# The widest root gap that a fillet bridges, in mm.
ROOT_GAP = 2.0


def check(j: PinnedFields, demand: Demand, annex: Annex, notes: Notes) -> Calc:
    c = j.sheet(demand, annex, notes)
    _give_sizes(j, c)
    _give_pin(j, c)
    for member, (name, sheet) in enumerate(zip(j.members, j.member_sheets(c, demand), strict=True)):
        sheet = sheet.about(name.capitalize(), [name])
        _give_actions(sheet, demand.spatial)
        if member in j.pinned:
            _check_pins(j, sheet, member, demand, annex)
            _check_tube(j, sheet)
            check_plates(plate_sheet(j, sheet, annex), "M + V * r / 2", "M / r + V / 2", "d_0", demand.spatial)
        else:
            check_metal_section(sheet.scope(), j.section, j.material)
            check_plates(plate_sheet(j, sheet, annex), "M", "V", "", demand.spatial)
            _check_welds(j, plate_sheet(j, sheet, annex, ""), notes)
    plates = plate_sheet(j, c, annex)
    _give_actions(plates, demand.spatial)
    check_buckling(j, plates, demand.spatial)

    note_alloy(notes, j.plate_metal, j.plates.thickness)
    note_alloy(notes, j.pin_metal, j.pins.diameter)
    if j.aluminium and "steel" in (j.plate_metal.family, j.pin_metal.family):
        notes.warn(GALVANIC)
    notes.assume(
        "The forces of a pinned joint act at the centre of each pair of pins. The pins are secured against working "
        "loose, and the plates are held against the webs, by spacers on the pins where they are not welded."
    )
    notes.exclude("The rotation of a pinned joint by the slack in its holes.")
    if demand.service is None:
        clause = fasteners.PIN_CLAUSE if j.aluminium else f"{pins.CLAUSE}(3)"
        notes.warn(f"Without service_forces, the pins are not checked as replaceable ({clause}).")
    if demand.spatial:
        notes.assume(
            "In a pinned joint, M_z and T pass as couples between the two plates, and V_y bends them (adopted)."
        )
    return c


def _give_sizes(j: PinnedFields, c: Calc) -> None:
    c.given("b_p", j.plates.width, "mm", "width of the plates")
    c.given("t_p", j.plates.thickness, "mm", "thickness of a plate")
    c.given("l_end", j.plates.end, "mm", "plate past the last pin")
    c.given("r", j.pins.spacing, "mm", "between the pins")
    c.given("l_1", j.pins.first, "mm", "node to the first pin")
    c.given("c", j.gap, "mm", "gap")
    c.given("t_d", j.doublers.thickness if j.doublers else 0.0, "mm", "doubler")
    c.given("b_d", j.doublers.size if j.doublers else 0.0, "mm", "side of a doubler")
    c.given("phi", j.kink, "deg", "kink between the members")
    c.let("s", "b - 2 * t_w - 2 * c - t_p", "mm", "between the plates")
    c.let("l_c", "l_1 + r / 2", "mm", "node to the centre of the pins")


def _give_pin(j: PinnedFields, c: Calc) -> None:
    metal = j.pin_metal
    if j.aluminium:
        assert isinstance(metal, Steel | Alloy)
        fasteners.give_pin(c, j.pins.diameter, j.pins.d_0, metal)
        c.take("f_yp", c, "f_op")
    else:
        assert isinstance(metal, Steel)
        pins.give_pin(c, j.pins.diameter, j.pins.d_0, metal)


def _give_actions(c: Calc, spatial: bool) -> None:
    """N, V and M on both plates, as if each were the worse one; and F_Ed on the worse pin.

    V_y, T and M_z are those at the node. V_y bends the plates sideways from there, and adds nothing to their couple.
    """
    if spatial:
        note = "with the couple between the plates"
        c.let("N", "abs(N_Ed) + 2 * M_z_Ed / s", "kN", note)
        c.let("V", "V_z_Ed + 2 * T_Ed / s", "kN", note)
        c.let("M", "M_y_Ed + 2 * T_Ed * l_c / s", "kNm", note)
    else:
        c.let("N", "abs(N_Ed)", "kN")
        c.take("V", c, "V_z_Ed")
        c.take("M", c, "M_y_Ed")
    c.let("F_Ed", "sqrt((M / r + V / 2)**2 + (N / 2)**2)", "kN", "on the worse pin")


def _give_service(j: PinnedFields, c: Calc, member: int, service: np.ndarray, spatial: bool) -> None:
    """Defines F_Ed_ser. Its combinations are not the sheet's, so the one that governs each joint is found first."""

    def pin_force(sheet: Calc, forces: np.ndarray) -> Calc:
        rafter = sheet.scope("in service")
        give_forces(rafter, forces)
        own = rafter.scope()
        turn_forces(own, rafter, j.kink * member)
        _give_actions(own, spatial)
        return own

    scratch = Calc()
    give_section(scratch, j.section)
    _give_sizes(j, scratch)
    worst = np.broadcast_to(pin_force(scratch, service)["F_Ed"], service.shape[1:]).argmax(axis=2)
    c.take("F_service", pin_force(c, np.take_along_axis(service, worst[None, :, :, None], axis=3)), "F_Ed")
    c.let("F_Ed_ser", "F_service", "kN", "on the worse pin, in service")
    c.let("F_b_Ed_ser", "F_Ed_ser / 2", "kN", "each side")


def _check_pins(j: PinnedFields, c: Calc, member: int, demand: Demand, annex: Annex) -> None:
    name, numbers = j.members[member], j.pins_of(member)
    doublers = [f"doubler {number} {side}" for number in numbers for side in SIDES if j.doublers]
    c.let("F_b_Ed", "F_Ed / 2", "kN", "each side")
    if demand.service is not None:
        _give_service(j, c, member, demand.service, demand.spatial)

    pin, shafts = c.scope(), [f"pin {number}" for number in numbers]
    pin.let("a", "t_w + t_d", "mm", "web and doubler")
    pin.let("b", "2 * t_p", "mm", "both plates")
    # Where aluminium bears on steel, or steel on aluminium, the rules are those of aluminium.
    rules: Any = fasteners if j.aluminium else pins
    rules.check_pin(pin, shafts)
    if isinstance(j.plate_metal, Steel) and isinstance(j.pin_metal, Steel):
        plate_rules: Any = pins
        plate = plate_sheet(j, c, annex, "plate")
        plate.take("f_y", plate, "f_y_p")
    else:
        plate_rules, plate = fasteners, c.scope("plate")
        own = plate_sheet(j, c, annex, "plate")
        plate.take("f_o", own, "f_o_p" if "f_o_p" in own else "f_y_p")
    web, bare = c.scope("web"), c.scope("web")
    plate.take("t", c, "t_p")
    bare.take("t", c, "t_w")
    web.take("t", pin, "a")
    if j.doublers:
        steel = j.doublers.material or j.steel
        web.given("f_y", min(c["f_y"], steel.f_y(j.doublers.thickness)), "MPa", "the lower of web and doubler")
    plies = [(plate_rules, plate, "the plates", PLATES), (rules, web, "the webs", (name, *doublers))]
    for code, *ply in plies:
        code.check_ply(*ply)
    if demand.service is not None:
        rules.check_pin_in_service(pin, shafts)
        for code, *ply in plies:
            code.check_ply_in_service(*ply)
    # The force is oblique, so the distance that Table 3.9 asks along it is kept to every free edge.
    plate_rules.check_edge(plate, "the plates' edges", "min(l_end, b_p / 2, r - d_0 / 2)", PLATES, adopted=True)
    rules.check_edge(bare, "the tube's end", "min(l_1 * cos(phi / 2), r - d_0 / 2)", [name], adopted=True)

    if j.doublers:
        beads = [f"weld of {doubler}" for doubler in doublers]
        weld = fillet(c, j.doublers.weld, (steel, j.doublers.thickness), (j.steel, j.section.t_w), "doubler")
        weld.let("F_w_Ed", "F_b_Ed * t_d / (t_w + t_d)", "kN", "the doubler's share")
        weld.let("F_w_Rd", "4 * b_d * min(a, t_d / sqrt(2)) * f_vw_d", "kN", "(4.3)")
        weld.check(f"{CODE} 4.5.3.3", "Welds of the doublers", "F_w_Ed / F_w_Rd", "t_d > 0", parts=beads)
        check_least_size(weld, "Welds of the doublers", beads)


def _check_tube(j: PinnedFields, c: Calc) -> None:
    """Between and at the pins, where the couple adds to its shear."""
    tube = c.scope()
    tube.take("V_0", c, "V_z_Ed")
    tube.take("M_0", c, "M_y_Ed")
    tube.let("M_y_Ed", "M_0 + V_0 * r / 2", "kNm", "at the last pin")
    tube.let("V_z_Ed", "M_0 / r + V_0 / 2", "kN", "between the pins")
    check_metal_section(tube, j.section, j.material)
    if not j.aluminium:
        tube.let("V_net_Rd", "(A_v_z - 2 * d_0 * t_w) * f_u / (sqrt(3) * gamma_M2)", "kN")
        tube.check("EN 1993-1-1 6.2.6", "Shear through the holes", "V_z_Ed / V_net_Rd", adopted=True)
    check_drilled_section(tube, j.section, j.material, j.pins.d_0)
    if j.gap > ROOT_GAP:
        tube.let("beta", f"min((d_0 + {2 * RIM:g} * mm) / h, 0.85)", "", "a spacer as wide as the washer")
        lines = "(2 * beta + 4 * sqrt(1 - beta)) / (1 - beta)"
        tube.let("F_y_Rd", f"min(t_w, t_f)**2 * {lines} * {design_strength(j.material)}", "kN", "after Table 7.11")
        ratio = "V_y_Ed * (1 + l_1 / r) / F_y_Rd"
        tube.check(f"{CODE} 7.5.2", "Web under a spacer", ratio, "V_y_Ed > 0", adopted=True)


def _check_welds(j: PinnedFields, c: Calc, notes: Notes) -> None:
    assert j.welded and isinstance(j.plate_metal, Steel)
    plates = (j.plate_metal, j.plates.thickness)
    weld, name = fillet(c, j.welded.throat, plates, (j.steel, j.section.t_w), "weld"), "Welds of the plates"
    weld.given("l", j.welded.length, "mm", "length of each fillet")
    weld.let("F_w_Ed", "sqrt((M / (2 * b_p) + N / 4)**2 + (V / 4)**2)", "kN", "on the worst of four fillets")
    weld.let("beta_Lw", "min(1.2 - 0.2 * l / (150 * a), 1)", "", "(4.9)")
    weld.let("F_w_Rd", "beta_Lw * min(a, t_p / sqrt(2)) * l * f_vw_d", "kN", "(4.3)")
    weld.check(f"{CODE} 4.5.3.3", name, "F_w_Ed / F_w_Rd", parts=PLATE_WELDS)
    check_least_size(weld, name, PLATE_WELDS, j.welded.length)
    weld.take("f_y_t", c, "f_y")
    weld.let("V_wall_Rd", "2 * l * t_w * f_y_t / (sqrt(3) * gamma_M0)", "kN", "on both sides of a fillet")
    weld.check("EN 1993-1-1 6.2.6", "Shear of the wall along the welds", "F_w_Ed / V_wall_Rd", adopted=True)
    weld.let("V_edge_Rd", "l * t_p * f_y_p / (sqrt(3) * gamma_M0)", "kN")
    name = "Shear of the plates along the welds"
    weld.check("EN 1993-1-1 6.2.6", name, "F_w_Ed / V_edge_Rd", adopted=True, parts=PLATES)
    if j.gap > ROOT_GAP:
        reason = f"A fillet does not bridge a gap of more than {ROOT_GAP:g} mm"
        weld.not_checked(f"{CODE} 4.3.2", "Root gap of the welds", reason, parts=PLATE_WELDS)
    notes.warn("The plates are welded inside a tube: confirm that the welder has access, and that it can be inspected.")
