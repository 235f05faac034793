"""Rotational stiffness (EN 1993-1-8 6.3) and the classification of a joint (5.2)."""

from __future__ import annotations

import numpy as np

from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.codes.en1993 import t_stub
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import show
from freecad_ec.joints.end_plate.assembly import Bending, Connection
from freecad_ec.joints.end_plate.components import Zone


def _coefficients(c: Calc, zone: Zone, row: int, bending: Bending, on_column: bool) -> list[str]:
    """Makes known on `c` those of one row on one plate, and names them."""
    plate = zone.sheet.scope(f"row {row + 1}")
    if zone.projection:
        t_stub.projection_lengths(plate)
        plate.let("l_eff", "min(l_eff_cp, l_eff_nc)", "mm")
    else:
        run = [index - zone.first for index in bending.order if index in zone.rows]
        t_stub.least_length(plate, zone.bay, row - zone.first, min(run), max(run))
    formulas = {"k_5" if zone.tag == "ep" else "k_4": "0.9 * l_eff * t**3 / m**3"}
    if on_column:
        formulas["k_3"] = "0.7 * l_eff * t_wc / d_c"
    for symbol, text in formulas.items():
        plate.let(symbol, text, "mm", "Table 6.11")
        c.take(symbol, plate)
    return sorted(formulas)


def initial_stiffness(connection: Connection, bending: Bending, bolt: Bolt, grip: float, web: Calc | None) -> None:
    """Defines S_j_ini_hog or S_j_ini_sag on the bending's sheet.

    `web` is the sheet of the column's web in compression, if there is a column.
    """
    c = bending.sheet.scope()
    length = grip + 2 * bolt.washer_thickness + (bolt.head_height + bolt.nut_height) / 2
    c.given("L_b", length, "mm", "grip, washers, and half of head and nut")
    c.let("k_10", "1.6 * A_s / L_b", "mm", "Table 6.11")
    for r, row in enumerate(bending.order, 1):
        springs, zones = c.scope(f"row {row + 1}"), [zone for zone in connection.zones if row in zone.rows]
        symbols = [s for z in zones for s in _coefficients(springs, z, row, bending, web is not None and z.tag != "ep")]
        springs.let(f"k_eff_{r}", f"1 / ({' + '.join(f'1 / {s}' for s in [*sorted(symbols), 'k_10'])})", "mm", "(6.30)")
        c.take(f"k_eff_{r}", springs)
    first, second = (
        " + ".join(f"k_eff_{r} * h_{r}{power}" for r in range(1, len(bending.order) + 1)) for power in ("", "**2")
    )
    c.let("z_eq", f"({second}) / ({first})", "mm", "(6.31)")
    c.let("k_eq", f"({first}) / z_eq", "mm", "(6.29)")
    symbols = []
    if web is not None:
        column = web.scope()
        column.take("z_eq", c)
        formulas = {"k_1": "0.38 * A_vc / (beta * z_eq)"} if web["beta"] else {}
        if "F_st_Rd" not in web:
            formulas["k_2"] = "0.7 * b_eff * t_wc / d_c"
        for symbol, text in formulas.items():
            column.let(symbol, text, "mm", "Table 6.11")
            c.take(symbol, column)
        symbols = list(formulas)
    symbol = f"S_j_ini_{bending.sign}"
    c.let(symbol, f"E * z_eq**2 / ({' + '.join(f'1 / {s}' for s in [*symbols, 'k_eq'])})", "kNm/rad", "(6.27)")
    bending.sheet.take(symbol, c)


def classify(connection: Connection, notes: Notes, in_frame: bool) -> None:
    """States the class for each sign that acts. The sheet has M_full_Rd and, if the span is known, S_j_rigid.

    A frame needs no warning, as it compares the stiffness with that in its analysis.
    """
    for b in connection.bendings:
        c = b.sheet
        if not np.any(c["M_d"]):
            continue
        M_j_Rd, S_j_ini = np.min(c[f"M_j_Rd_{b.sign}"]), c[f"S_j_ini_{b.sign}"]
        ratio = M_j_Rd / c["M_full_Rd"]
        strength = "full strength" if ratio >= 1 else "partial strength" if ratio > 0.25 else "nominally pinned"
        notes.assume(f"By its resistance to {b.word}, {show(M_j_Rd, 'kNm')}, the end plate is {strength} (5.2.3).")
        stiffness = f"S_j,ini = {show(S_j_ini, 'kNm/rad')}"
        if "S_j_rigid" not in c:
            notes.warn(f"Without `span` the end plate's stiffness is not classified; under {b.word}, {stiffness}.")
        elif S_j_ini >= c["S_j_rigid"]:
            notes.assume(f"Under {b.word} the end plate is rigid (5.2.2): {stiffness}, for a frame with K_b/K_c ≥ 0.1.")
        else:
            kind = "semi-rigid" if S_j_ini > c["0.5 * S_j_rigid / k_b"] else "nominally pinned"
            needed = show(c["S_j_rigid"], "kNm/rad")
            text = f"Under {b.word} the end plate is {kind}: {stiffness}, and a rigid joint needs {needed}."
            if in_frame:
                notes.assume(text)
            else:
                notes.warn(f"{text} The frame's analysis must allow for that.")
