"""Capacity design of an end-plate joint, EN 1998-1:2004 6.5.5: the beam yields, and the joint does not.

The warnings come from the finite-element study in M. Ambrožič, Full strength connections in seismic resistant
buildings, 2014.
"""

from __future__ import annotations

from collections.abc import Sequence

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1993.bolts import CODE as JOINTS
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.joints.end_plate.assembly import Connection
from freecad_ec.joints.end_plate.components import moment_resistance, require, section_sheet
from freecad_ec.joints.end_plate.layout import Layout
from freecad_ec.joints.end_plate.welds import Fillets

CODE = "EN 1998-1"
WARNINGS = {
    "preload": "In Ambrožič's models of such joints, rows with full preload reached 1.09 to 1.29 times their design "
    "resistance, and rows next to the flange may take most. The standard does not add preload to tension. "
    "A 10 mm spacer kept one model within its resistance.",
    "bare panel": "The web panel has no web plate. In Ambrožič's models a bare panel yielded in several joints, and in "
    "another once the column carried 0.3 N_pl.",
    "two sides": "With a beam on both sides, the web panel in Ambrožič's models yielded even with one web plate, "
    "and the standard credits no second one in shear.",
    "beta": "`beta` is less than `sides`. Under sway the beams' moments add up in the web panel (EN 1998-1 6.6.3), "
    "so its shear is underrated.",
    "ep": "The end plate's bending governs a bolt row. In Ambrožič's models a 25 mm plate yielded, and at 18 mm "
    "it took the hinge from the beam.",
    "fc": "The column flange's bending governs a bolt row. In Ambrožič's models the flange of an HEB 300 yielded.",
    "weld": "Some fillet welds are below 1.1 γ_ov times full strength. In Ambrožič's models the stress at the plate "
    "peaked at 397 MPa, where beam theory gives 232 MPa.",
    "hinge": "The hinge is taken with no offset. In Ambrožič's models its centre lay h/5 to h/4 beyond the rib, which "
    "raises the demand, and hardening used up the factor 1.1. Consider `hinge_offset`.",
    "haunch": "In Ambrožič's models the centre of compression lay 60 to 75 mm inside that of the haunch's flange, so "
    "the standard's lever arms are about 10 % optimistic.",
}


def capacity_demand(c: Calc, layout: Layout) -> Calc:
    """A scope with M_j_Ed and V_j_Ed, when the beam has a plastic hinge at each end."""
    joint, c = layout.joint, c.scope("capacity design")
    assert joint.seismic
    c.given("gamma_ov", joint.seismic.gamma_ov, "", f"{CODE} 6.2(3)")
    c.given("V_G", joint.seismic.V_G, "kN")
    c.given("h_c", layout.column.h, "mm")
    c.given("s_h", layout.s_h, "mm", "column face to the hinge: spacer, plate, rib or haunch, and offset")
    c.let("V_Ed_M", "2 * M_pl_Rd / (L_span - h_c - 2 * s_h)", "kN", f"{CODE} 6.6.2(2)")
    c.let("M_j_Ed", "1.1 * gamma_ov * (M_pl_Rd + V_Ed_M * s_h) + V_G * s_h", "kNm", f"{CODE} (6.1)")
    c.let("V_j_Ed", "1.1 * gamma_ov * V_Ed_M + V_G", "kN", f"{CODE} (6.1)")
    return c


def check_capacity(
    c: Calc, layout: Layout, connection: Connection, shear: Calc, welds: Sequence[Fillets], annex: Annex, notes: Notes
) -> None:
    """`c` is the scope of `capacity_demand`, and `shear` that of V_j_Rd."""
    clause = f"{CODE} 6.5.5"
    for bending in connection.bendings:
        sheet = bending.sheet.scope()
        sheet.take("M_j_Ed", c)
        connection.moment_check(bending, sheet, clause, "Full strength in bending", "M_j_Ed")
    c.take("V_j_Rd", shear)
    c.check(clause, "Full strength in shear", "V_j_Ed / V_j_Rd", parts=connection.bolts)

    slip, preloaded = c.scope(), layout.joint.bolts.preload
    slip.given("n_b", 2 * len(connection.rows) * preloaded, "", "preloaded bolts")
    slip.given("mu", 0.2, "", "untreated surfaces, Table 3.7")
    slip.let("F_s_Rd", "n_b * mu * F_p_C / gamma_M3", "kN", "(3.6)")
    reason = "" if preloaded else f"{CODE} 6.5.5(4) needs preloaded bolts of grade 8.8 or 10.9"
    slip.check(
        f"{JOINTS} 3.9.1", "Slip under the hinges' shear", "V_j_Ed / F_s_Rd", parts=connection.bolts, reason=reason
    )

    slight = False
    for weld in welds:
        weld.sheet.take("gamma_ov", c)
        ratio = "1.1 * gamma_ov * a_min / a"
        slight |= bool(weld.sheet[ratio] > 1)
        if weld.flange and weld.flange not in layout.ribs and not (weld.flange == "hog" and layout.joint.haunch):
            reason = f"Without a rib or haunch, {CODE} 6.5.5(3) needs a butt weld or a larger fillet"
            weld.sheet.check(
                f"{JOINTS} 4.5.3", f"Overstrength of the {weld.name}", ratio, parts=weld.parts, reason=reason
            )
    _check_members(c.scope(), layout, annex)
    _warn(layout, connection, slight, notes)
    notes.cite("EN 1998-1:2004 + AC:2009")
    notes.exclude("Lateral restraint of the plastic hinges, and the tests that EN 1998-1 6.6.4 asks of their rotation.")


def _check_members(c: Calc, layout: Layout, annex: Annex) -> None:
    joint, beam = layout.joint, layout.names("beam")
    c.given("class", section_sheet(layout.beam, layout.steel(joint.beam), annex)["class"], "", "the beam in bending")
    require(c, f"{CODE} 6.5.3", "Class of the beam", "class_ / 1", "A dissipative beam must be of class 1", beam)
    c.check(f"{CODE} 6.6.2", "Shear in the hinge", "(V_Ed_M + V_G) / (0.5 * V_pl_Rd)", note="(6.4)", parts=beam)
    c.check(
        f"{CODE} 6.6.2",
        "Axial force in the hinge",
        "abs(N_Ed) / (0.15 * N_pl_Rd)",
        "N_Ed != 0",
        note="(6.3)",
        parts=beam,
    )
    if layout.column_end is None:
        resistance = moment_resistance(layout.column, layout.steel(joint.column), annex, c["N_c_Ed"])
        c.given("M_N_y_Rd", resistance, "kNm", "the column, EN 1993-1-1 6.2.9")
        c.let("sum_M_Rc", "2 * M_N_y_Rd", "kNm")
        c.let("sum_M_Rb", "2 * M_pl_Rd" if joint.sides == 2 else "M_pl_Rd", "kNm")
        c.check(
            f"{CODE} 4.4.2.3", "Strong column, weak beam", "1.3 * sum_M_Rb / sum_M_Rc", note="(4.29)", parts=["column"]
        )


def _warn(layout: Layout, connection: Connection, slight_welds: bool, notes: Notes) -> None:
    joint, governing = layout.joint, {one.tag for bending in connection.bendings for one in bending.governing}
    due = {
        "preload": not joint.spacer,
        "bare panel": not joint.web_plate,
        "two sides": joint.sides == 2,
        "beta": layout.beta < joint.sides,
        "ep": "ep" in governing,
        "fc": "fc" in governing,
        "weld": slight_welds,
        "hinge": not layout.hinge_offset,
        "haunch": bool(joint.haunch),
    }
    notes.warn(*(text for key, text in WARNINGS.items() if due[key]))
