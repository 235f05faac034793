"""The checks of `sleeve`. The Eurocodes have no rules for it, so those of the contact are adopted."""

from __future__ import annotations

from typing import NamedTuple

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.section import Section
from freecad_ec.codes.en1993.bolts import CODE, Spacing, bearing, check_spacing, give_bolt
from freecad_ec.codes.en1999 import fasteners
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.joints import metals
from freecad_ec.joints.base import Demand
from freecad_ec.joints.hardware import bolt_names
from freecad_ec.joints.sleeve.fields import DIVISION, SLACK, SleeveFields


class Contact(NamedTuple):
    """The symbols of the contact along an axis: the walls that take the force, and the face that the pad presses."""

    axis: str
    force: str
    moment: str
    wall: str
    flat: str
    face: str
    side: str
    pad: str


CONTACTS = (
    Contact("z", "F_Ed", "M_y", "t_w", "c_w", "t_f", "b", "b_pad"),
    Contact("y", "F_y_Ed", "M_z", "t_f", "c_f", "t_w", "h", "h_pad"),
)


def check(j: SleeveFields, demand: Demand, annex: Annex, notes: Notes) -> Calc:
    c = j.sheet(demand, annex, notes)
    give_sizes(j, c)
    for member, sheet in enumerate(j.member_sheets(c, demand)):
        give_contact(sheet, "M_y_Ed", "M_z_Ed")
        check_overlap(j, sheet, member, annex, demand.spatial)
    note(j, notes)
    return c


def give_sizes(j: SleeveFields, c: Calc) -> None:
    c.given("L", j.insert.length, "mm", "overlap")
    c.given("l_pad", j.insert.pad, "mm", "length of a pad")
    c.given("b_pad", j.bearing_width, "mm", "width of the contact on the flanges")
    c.given("h_pad", j.pad_width("y"), "mm", "width of the pads on the webs")
    c.given("d_0", j.bolts.d_0, "mm", "hole")
    c.given("L_j", j.insert.length - 2 * j.end_distance, "mm", "from the first bolt to the last")


def give_contact(c: Calc, M_y: str, M_z: str) -> None:
    """Defines the contact forces, from the moments at the pad with the smaller ones."""
    c.let("F_Ed", f"{M_y} / (L - l_pad) + V_z_Ed", "kN", "contact force")
    sideways = f"{M_z} / (L - l_pad) + V_y_Ed + 1.5 * T_Ed / h_pad"
    c.let("F_y_Ed", sideways, "kN", "contact force on a web; T presses in a triangle")


def check_overlap(j: SleeveFields, sheet: Calc, member: int, annex: Annex, spatial: bool) -> None:
    """One member, with the insert and the bolts in it."""
    contacts = CONTACTS[: 1 + spatial]
    _check_mouth(j, sheet, member, contacts)
    _check_insert(j, sheet, member, annex, contacts)
    check_bolts(j, sheet, member, annex)


def note(j: SleeveFields, notes: Notes) -> None:
    notes.warn("The Eurocodes have no rules for a sleeve joint: its checks are adopted, and not compared with tests.")
    if isinstance(j.insert_metal, Alloy):
        notes.assume(f"The pads of an aluminium insert are bonded, not welded, and leave {SLACK:g} mm on each face.")
    else:
        notes.assume(
            f"A sleeve's pads are welded to its insert and leave {SLACK:g} mm on each face. The welds at a division "
            "plate, and the seams of an insert made of plates, are full-penetration butt welds."
        )
    notes.exclude("The rotation of a sleeve by its slack.")
    metals.note_alloy(notes, j.insert_metal, j.insert.section)
    if j.aluminium:
        notes.warn(metals.GALVANIC)


def _check_section(j: SleeveFields, c: Calc, section: Section, metal: Material, contacts: tuple[Contact, ...]) -> None:
    """Tube and insert each have the whole moment at one end of the overlap, and the contact force as their shear."""
    for contact in contacts:
        c.take(f"V_{contact.axis}_Ed", c, contact.force)
    metals.check_metal_section(c, section, metal)
    drilled = c.scope()
    for contact in contacts:
        drilled.take(f"{contact.moment}_0", c, f"{contact.moment}_Ed")
        share = f"min({contact.force} * (L - l_pad + L_j) / 2, {contact.moment}_0)"
        drilled.let(f"{contact.moment}_Ed", share, "kNm", "at the last bolt")
    metals.check_drilled_section(drilled, section, metal, j.bolts.d_0)


def _check_face(c: Calc, section: Section, metal: Material, contact: Contact, parts: list[str]) -> None:
    """A narrow pad bends the face. At the open end, one of the two end patterns of Table 7.11 is missing.

    The outer yield lines form in the thinner wall. A keder's ring is as thick, and always lies beside the pad.
    """
    axis, force, _, wall, _, _, side, pad = contact
    keder = isinstance(section, Keder)
    span = side if keder else f"({side} - 2 * {wall})"
    c.let("beta_pad", f"{pad} / {span}")
    mechanism = f"(2 * l_pad / {span} + 2 * sqrt(1 - beta_pad)) / (1 - beta_pad)"
    c.let("F_face_Rd", f"min(t_w, t_f)**2 * {mechanism} * {metals.design_strength(metal)}", "kN", "after Table 7.11")
    title, where = f"Wall under a narrow pad, contact along {axis}", f"{force} > 0"
    where += "" if keder else " and beta_pad < 0.85"
    c.check(f"{CODE} 7.5.2", title, f"{force} / F_face_Rd", where, adopted=True, parts=parts)


def _check_mouth(j: SleeveFields, sheet: Calc, member: int, contacts: tuple[Contact, ...]) -> None:
    name = j.members[member]
    c = sheet.about(name.capitalize(), [name])
    _check_section(j, c, j.section, j.material, contacts)
    for contact in contacts:
        axis, force, _, wall, _, face, _, _ = contact
        parts, part = [name, *j.pads(member, axis)], c.scope()
        resistance = f"2 * {wall} * (l_pad + 2.5 * {face}) * {metals.design_strength(j.material)}"
        part.let("F_t_wc_Rd", resistance, "kN", "both walls")
        title = f"Mouth, contact along {axis}"
        part.check(f"{CODE} 6.2.6.3", title, f"{force} / F_t_wc_Rd", f"{force} > 0", adopted=True, parts=parts)
        _check_face(part, j.section, j.material, contact, parts)


def _check_insert(j: SleeveFields, sheet: Calc, member: int, annex: Annex, contacts: tuple[Contact, ...]) -> None:
    name, section, metal = j.insert_name(member), j.insert.section, j.insert_metal
    c = sheet.scope("insert").about(f"Insert in {j.members[member]}", [name])
    metals.give_metal_section(c, section, metal, annex)
    _check_section(j, c, section, metal, contacts)
    for contact in contacts:
        axis, force, _, wall, flat, face, _, _ = contact
        part, clause = c.scope(), "EN 1999-1-1 6.7.5" if isinstance(metal, Alloy) else f"{CODE} 6.2.6.2"
        part.let("b_eff", f"l_pad + 2.5 * {face}", "mm")
        if isinstance(metal, Alloy):
            part.let("k_F", f"min(2 + 6 * l_pad / {flat}, 3.5)", "", "Figure 6.30, the less of types b and c")
            part.let("F_cr", f"0.9 * k_F * E * {wall}**3 / {flat}", "kN", "one wall")
            part.let("chi_F", f"min(0.5 / sqrt(b_eff * {wall} * f_o / F_cr), 1)", "", "6.7.5.4")
            part.let("F_c_wc_Rd", f"2 * {wall} * b_eff * chi_F * f_d", "kN", "6.7.5.2")
        else:
            part.let("lambda_p", f"0.932 * sqrt(b_eff * {flat} * f_y / (E * {wall}**2))", "", "(6.13c)")
            part.let("rho", "1 if lambda_p <= 0.72 else (lambda_p - 0.2) / lambda_p**2", "", "(6.13a), (6.13b)")
            part.let("F_c_wc_Rd", f"2 * {wall} * b_eff * f_y * min(1 / gamma_M0, rho / gamma_M1)", "kN", "(6.9)")
        title, parts = f"Crushing, contact along {axis}", [name, *j.pads(member, axis)]
        part.check(clause, title, f"{force} / F_c_wc_Rd", f"{force} > 0", adopted=True, parts=parts)
        _check_face(part, section, metal, contact, parts)
    if j.kink:
        ratio = "abs(N_Ed) / N_c_Rd + M_y_Ed / M_y_Rd + M_z_Ed / M_z_Rd"
        c.check(f"{CODE} 7.5.2.1", "Welded knee", ratio, note="Table 7.16", parts=[name, DIVISION])


def check_bolts(j: SleeveFields, sheet: Calc, member: int, annex: Annex) -> None:
    name, bolts = j.members[member], bolt_names(j.bolts_of(member))
    c = sheet.about(name.capitalize(), bolts)
    (fasteners.give_bolt if j.aluminium else give_bolt)(c, j.bolts)
    c.given("n", j.bolts.count, "", "bolts")
    c.given("t_gap", j.gap("y"), "mm", "between the webs")
    c.let("F_v_Ed", "abs(N_Ed) / (2 * n)", "kN", "each shear plane")
    c.let("beta_p", "min(9 * d / (8 * d + 3 * t_gap), 1)", "", f"{CODE} (3.3), with the gap as a packing")
    c.let("beta_Lf", "max(1 - (L_j - 15 * d) / (200 * d), 0.75) if L_j > 15 * d else 1", "", f"{CODE} (3.5)")
    c.check(metals.bolt_clause(j.material), "Shear of the bolts", "F_v_Ed / (beta_p * beta_Lf * F_v_Rd)")
    spacing = Spacing(e_1=j.end_distance, p_1=j.bolts.pitch if j.bolts.count > 1 else None)
    insert = ("insert", j.insert_name(member), j.insert.section, j.insert_metal)
    for label, part, section, metal in (("tube", name, j.section, j.material), insert):
        ply = bearing(c, metals.ply_of(metal, section.t_w, annex, section), spacing, label)
        ply.check(metals.bolt_clause(metal), f"Bearing on the {label}", "F_v_Ed / F_b_Rd", parts=[part])
    (fasteners.check_spacing if j.aluminium else check_spacing)(c, "tube and insert", spacing, [name, insert[1]])
