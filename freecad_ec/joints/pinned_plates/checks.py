"""The checks of `pinned-plates`. The forces act at the centre of each pair of pins."""

from __future__ import annotations

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1993 import pins
from freecad_ec.codes.en1993.bolts import CODE
from freecad_ec.codes.en1993.cross_section import check_cross_section
from freecad_ec.codes.en1993.stability import reduction_factor
from freecad_ec.codes.en1993.welds import check_least_size, fillet
from freecad_ec.codes.member import give_forces, give_section
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.joints.base import Demand
from freecad_ec.joints.forces import turn_forces
from freecad_ec.joints.hollow import check_drilled_tension
from freecad_ec.joints.pinned_plates.fields import PLATE_WELDS, PLATES, SIDES, PinnedFields

# The widest root gap that a fillet bridges, in mm.
ROOT_GAP = 2.0


def check(j: PinnedFields, demand: Demand, annex: Annex, notes: Notes) -> Calc:
    c = j.sheet(demand, annex, notes)
    _give_sizes(j, c)
    pins.give_pin(c, j.pins.diameter, j.pins.d_0, j.pins.material or j.steel)
    steel = j.plates.material or j.steel
    c.given("f_y_p", steel.f_y(j.plates.thickness), "MPa", f"plates, {steel.name}")
    c.given("f_u_p", steel.f_u(j.plates.thickness), "MPa", f"plates, {steel.name}")
    for member, (name, sheet) in enumerate(zip(j.members, j.member_sheets(c, demand), strict=True)):
        sheet = sheet.about(name.capitalize(), [name])
        _give_actions(sheet, demand.spatial)
        if member in j.pinned:
            _check_pins(j, sheet, member, demand)
            _check_tube(j, sheet)
            _check_plates(sheet, "M + V * r / 2", "M / r + V / 2", "d_0", demand.spatial)
        else:
            check_cross_section(sheet.scope(), j.section)
            _check_plates(sheet, "M", "V", "", demand.spatial)
            _check_welds(j, sheet, notes)
    _check_buckling(c.scope("plates"), demand.spatial)

    notes.assume(
        "The forces of a pinned joint act at the centre of each pair of pins. The pins are secured against working "
        "loose, and the plates are held against the webs, by spacers on the pins where they are not welded."
    )
    notes.exclude("The rotation of a pinned joint by the slack in its holes.")
    if demand.service is None:
        notes.warn("Without service_forces, the pins are not checked as replaceable (EN 1993-1-8 3.13.2(3)).")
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


def _give_actions(c: Calc, spatial: bool) -> None:
    """N, V and M on both plates, as if each were the worse one; and F_Ed on the worse pin."""
    if spatial:
        note = "with the couple between the plates"
        c.let("N", "abs(N_Ed) + 2 * (M_z_Ed + V_y_Ed * l_c) / s", "kN", note)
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


def _check_pins(j: PinnedFields, c: Calc, member: int, demand: Demand) -> None:
    name, numbers = j.members[member], j.pins_of(member)
    doublers = [f"doubler {number} {side}" for number in numbers for side in SIDES if j.doublers]
    c.let("F_b_Ed", "F_Ed / 2", "kN", "each side")
    if demand.service is not None:
        _give_service(j, c, member, demand.service, demand.spatial)

    pin, shafts = c.scope(), [f"pin {number}" for number in numbers]
    pin.let("a", "t_w + t_d", "mm", "web and doubler")
    pin.let("b", "2 * t_p", "mm", "both plates")
    pins.check_pin(pin, shafts)
    plate, web, bare = c.scope("plate"), c.scope("web"), c.scope("web")
    plate.take("t", c, "t_p")
    plate.take("f_y", c, "f_y_p")
    bare.take("t", c, "t_w")
    web.take("t", pin, "a")
    if j.doublers:
        steel = j.doublers.material or j.steel
        web.given("f_y", min(c["f_y"], steel.f_y(j.doublers.thickness)), "MPa", "the lower of web and doubler")
    plies = [(plate, "the plates", PLATES), (web, "the webs", (name, *doublers))]
    for ply in plies:
        pins.check_ply(*ply)
    if demand.service is not None:
        pins.check_pin_in_service(pin, shafts)
        for ply in plies:
            pins.check_ply_in_service(*ply)
    # The force is oblique, so the distance that Table 3.9 asks along it is kept to every free edge.
    pins.check_edge(plate, "the plates' edges", "min(l_end, b_p / 2, r - d_0 / 2)", PLATES, adopted=True)
    pins.check_edge(bare, "the tube's end", "min(l_1 * cos(phi / 2), r - d_0 / 2)", [name], adopted=True)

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
    check_cross_section(tube, j.section)
    tube.let("V_net_Rd", "(A_v_z - 2 * d_0 * t_w) * f_u / (sqrt(3) * gamma_M2)", "kN")
    tube.check("EN 1993-1-1 6.2.6", "Shear through the holes", "V_z_Ed / V_net_Rd", adopted=True)
    check_drilled_tension(tube)


def _check_plates(sheet: Calc, moment: str, shear: str, hole: str, spatial: bool) -> None:
    """Both plates together, through a hole if they have one."""
    c, width = sheet.scope("plates"), f"(b_p - {hole})" if hole else "b_p"
    net, where = ("_net", "through a hole") if hole else ("", "at the welds")
    M_Rd, V_Rd, N_Rd = (f"{force}_pl{net}_Rd" for force in "MVN")
    c.let("M_p_Ed", moment, "kNm")
    c.let("V_p_Ed", shear, "kN")
    c.let(M_Rd, f"2 * t_p * {f'(b_p**2 - {hole}**2)' if hole else 'b_p**2'} * f_y_p / (4 * gamma_M0)", "kNm")
    c.let(V_Rd, f"2 * t_p * {width} * f_y_p / (sqrt(3) * gamma_M0)", "kN")
    c.let(N_Rd, f"2 * t_p * {width} * f_y_p / gamma_M0", "kN")
    c.check("EN 1993-1-1 6.2.6", f"Shear of the plates {where}", f"V_p_Ed / {V_Rd}", parts=PLATES)
    c.let("rho", f"min((2 * V_p_Ed / {V_Rd} - 1)**2, 1) if V_p_Ed > 0.5 * {V_Rd} else 0", "", "(6.29)")
    ratio = f"M_p_Ed / ((1 - rho) * {M_Rd}) + (N / ((1 - rho) * {N_Rd}))**2"
    if spatial:
        # One plate alone may touch its web.
        c.let("M_z_p_Rd", f"{width} * t_p**2 * f_y_p / (4 * gamma_M0)", "kNm", "one plate, sideways")
        ratio += " + V_y_Ed * l_1 / ((1 - rho) * M_z_p_Rd)"
    c.check("EN 1993-1-1 6.2.10", f"Bending of the plates {where}", ratio, adopted=spatial, parts=PLATES)
    if hole:
        c.let("N_u_Rd", f"0.9 * 2 * t_p * {width} * f_u_p / gamma_M2", "kN", "(6.7)")
        c.check("EN 1993-1-1 6.2.3", f"Tension of the plates {where}", "N / N_u_Rd", "N_Ed > 0", parts=PLATES)


def _check_buckling(c: Calc, spatial: bool) -> None:
    """A deep, thin plate can tip inwards between its pins.

    It runs on past them and lies against a web, which earns it 0.7 of the free length. Across the node the moment is
    uniform; between a member's pins it falls to zero.
    """
    _give_actions(c, spatial)
    c.let("L", "0.7 * max(2 * l_1, r / 1.75)", "mm", "equivalent length under uniform moment")
    c.let("M_cr", "pi / L * b_p * t_p**3 * sqrt(E * G) / 6", "kNm", "one plate")
    c.let("M_Rk", "t_p * b_p**2 * f_y_p / 4", "kNm", "one plate")
    c.let("lambda_LT", "sqrt(M_Rk / M_cr)")
    c.let("Phi_LT", "0.5 * (1 + 0.76 * (lambda_LT - lambda_LT_0) + beta_LT * lambda_LT**2)", "", "curve d")
    c.let("chi_LT", "min(1 / (Phi_LT + sqrt(Phi_LT**2 - beta_LT * lambda_LT**2)), 1, 1 / lambda_LT**2)", "", "(6.57)")
    c.let("lambda_z", "0.7 * max(2 * l_1, r) * sqrt(12 * f_y_p / E) / (pi * t_p)")
    reduction_factor(c, "z", "c")
    c.let("M_b_Rd", "2 * chi_LT * M_Rk / gamma_M1", "kNm")
    c.let("N_b_Rd", "2 * chi_z * t_p * b_p * f_y_p / gamma_M1", "kN")
    c.let("N_c", "max(N - N_Ed - abs(N_Ed), 0)" if spatial else "max(-N_Ed, 0)", "kN", "compression")
    ratio = "M / M_b_Rd + N_c / N_b_Rd"
    c.check("EN 1993-1-1 6.3.2.3", "Lateral buckling of the plates", ratio, adopted=True, parts=PLATES)


def _check_welds(j: PinnedFields, c: Calc, notes: Notes) -> None:
    assert j.welded
    plates = (j.plates.material or j.steel, j.plates.thickness)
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
