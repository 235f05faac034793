"""The checks of `sleeve`. EN 1993 has no rules for it, so those of the contact are adopted."""

from __future__ import annotations

from typing import NamedTuple

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1993.bolts import CODE, Ply, Spacing, bearing, check_spacing, give_bolt
from freecad_ec.codes.en1993.cross_section import check_cross_section, give_steel_section
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.joints.base import Demand
from freecad_ec.joints.hardware import bolt_names
from freecad_ec.joints.hollow import check_drilled_tension
from freecad_ec.joints.sleeve.fields import DIVISION, SLACK, SleeveFields


class Contact(NamedTuple):
    """The symbols of the contact along an axis: the walls that take the force, and the face that the pad presses."""

    axis: str
    force: str
    wall: str
    flat: str
    face: str
    span: str
    pad: str


CONTACTS = (
    Contact("z", "F_Ed", "t_w", "c_w", "t_f", "(b - 2 * t_w)", "b_pad"),
    Contact("y", "F_y_Ed", "t_f", "c_f", "t_w", "(h - 2 * t_f)", "h_pad"),
)


def check(j: SleeveFields, demand: Demand, annex: Annex, notes: Notes) -> Calc:
    c = j.sheet(demand, annex, notes)
    c.given("L", j.insert.length, "mm", "overlap")
    c.given("l_pad", j.insert.pad, "mm", "length of a pad")
    c.given("b_pad", j.pad_width("z"), "mm", "width of the pads on the flanges")
    c.given("h_pad", j.pad_width("y"), "mm", "width of the pads on the webs")
    c.given("d_0", j.bolts.d_0, "mm", "hole")
    contacts = CONTACTS[: 1 + demand.spatial]
    for member, sheet in enumerate(j.member_sheets(c, demand)):
        sheet.let("F_Ed", "M_y_Ed / (L - l_pad) + V_z_Ed", "kN", "contact force")
        sideways = "M_z_Ed / (L - l_pad) + V_y_Ed + 1.5 * T_Ed / h_pad"
        sheet.let("F_y_Ed", sideways, "kN", "contact force on a web; T presses in a triangle")
        _check_mouth(j, sheet, member, contacts)
        _check_insert(j, sheet, member, annex, contacts)
        check_bolts(j, sheet, member, annex)
    notes.warn("EN 1993 has no rules for a sleeve joint: its checks are adopted, and not compared with tests.")
    notes.assume(
        f"A sleeve's pads are welded to its insert and leave {SLACK:g} mm on each face. The welds at a division "
        "plate, and the seams of an insert made of plates, are full-penetration butt welds."
    )
    notes.exclude("The rotation of a sleeve by its slack.")
    return c


def _sheared_by_contact(c: Calc, contacts: tuple[Contact, ...]) -> Calc:
    for contact in contacts:
        c.take(f"V_{contact.axis}_Ed", c, contact.force)
    return c


def _check_mouth(j: SleeveFields, sheet: Calc, member: int, contacts: tuple[Contact, ...]) -> None:
    name = j.members[member]
    # At the insert's tip the tube has its whole moment, and the contact force as its shear.
    c = _sheared_by_contact(sheet.about(name.capitalize(), [name]), contacts)
    check_cross_section(c, j.section)
    check_drilled_tension(c)
    for axis, force, wall, _, face, span, pad in contacts:
        parts, part = [name, *j.pads(member, axis)], c.scope()
        part.let("F_t_wc_Rd", f"2 * {wall} * (l_pad + 2.5 * {face}) * f_y / gamma_M0", "kN", "both walls")
        title = f"Mouth, contact along {axis}"
        part.check(f"{CODE} 6.2.6.3", title, f"{force} / F_t_wc_Rd", f"{force} > 0", adopted=True, parts=parts)
        # A narrow pad bends the face instead. At the mouth, one of the two end patterns of Table 7.11 is missing.
        part.let("beta_pad", f"{pad} / {span}")
        mechanism = f"(2 * l_pad / {span} + 2 * sqrt(1 - beta_pad)) / (1 - beta_pad)"
        part.let("F_face_Rd", f"f_y * {face}**2 * {mechanism} / gamma_M0", "kN", "after Table 7.11")
        title, where = f"Wall under a narrow pad, contact along {axis}", f"beta_pad < 0.85 and {force} > 0"
        part.check(f"{CODE} 7.5.2", title, f"{force} / F_face_Rd", where, adopted=True, parts=parts)


def _check_insert(j: SleeveFields, sheet: Calc, member: int, annex: Annex, contacts: tuple[Contact, ...]) -> None:
    name = j.insert_name(member)
    c = _sheared_by_contact(sheet.scope("insert").about(f"Insert in {j.members[member]}", [name]), contacts)
    give_steel_section(c, j.insert.section, j.insert_steel, annex)
    check_cross_section(c, j.insert.section)
    check_drilled_tension(c)
    for axis, force, wall, flat, face, _, _ in contacts:
        part = c.scope()
        part.let("b_eff", f"l_pad + 2.5 * {face}", "mm")
        part.let("lambda_p", f"0.932 * sqrt(b_eff * {flat} * f_y / (E * {wall}**2))", "", "(6.13c)")
        part.let("rho", "1 if lambda_p <= 0.72 else (lambda_p - 0.2) / lambda_p**2", "", "(6.13a), (6.13b)")
        part.let("F_c_wc_Rd", f"2 * {wall} * b_eff * f_y * min(1 / gamma_M0, rho / gamma_M1)", "kN", "(6.9)")
        title, parts = f"Crushing, contact along {axis}", [name, *j.pads(member, axis)]
        part.check(f"{CODE} 6.2.6.2", title, f"{force} / F_c_wc_Rd", f"{force} > 0", adopted=True, parts=parts)
    if j.kink:
        ratio = "abs(N_Ed) / N_c_Rd + M_y_Ed / M_y_Rd + M_z_Ed / M_z_Rd"
        c.check(f"{CODE} 7.5.2.1", "Welded knee", ratio, note="Table 7.16", parts=[name, DIVISION])


def check_bolts(j: SleeveFields, sheet: Calc, member: int, annex: Annex) -> None:
    name, bolts = j.members[member], bolt_names(j.bolts_of(member))
    c = sheet.about(name.capitalize(), bolts)
    give_bolt(c, j.bolts)
    c.given("n", j.bolts.count, "", "bolts")
    c.given("t_gap", j.gap("y"), "mm", "between the webs")
    c.let("F_v_Ed", "abs(N_Ed) / (2 * n)", "kN", "each shear plane")
    c.let("beta_p", "min(9 * d / (8 * d + 3 * t_gap), 1)", "", "(3.3), with the gap as a packing")
    c.check(f"{CODE} 3.6.1", "Shear of the bolts", "F_v_Ed / (beta_p * F_v_Rd)")
    spacing = Spacing(e_1=j.end_distance, p_1=j.bolts.pitch if j.bolts.count > 1 else None)
    plies = [("tube", name, j.section, j.steel), ("insert", j.insert_name(member), j.insert.section, j.insert_steel)]
    for label, part, section, steel in plies:
        ply = bearing(c, Ply.of_steel(section.t_w, steel, annex), spacing, label)
        ply.check(f"{CODE} 3.6.1", f"Bearing on the {label}", "F_v_Ed / F_b_Rd", parts=[part])
    check_spacing(c, "tube and insert", spacing, [name, j.insert_name(member)])
