"""The seismic links of eccentrically braced frames, EN 1998-1:2004 6.8.2."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from freecad_ec.catalogue.section import Section
from freecad_ec.codes.en1993.classification import classify
from freecad_ec.core.calc import Calc

CLAUSE = "EN 1998-1 6.8.2"
SHORT, LONG = 1.6, 3.0  # times M_p / V_p, with equal moments at both ends


def give_link(c: Calc) -> None:
    """Defines the resistances and `Omega`, on a steel section's sheet with e and the magnitudes N_Ed, V_Ed, M_Ed."""
    c.let("V_p_link", "f_y * t_w * (h - t_f) / sqrt(3)", "kN", "(6.14)")
    c.let("M_p_link", "f_y * b * t_f * (h - t_f)", "kNm", "(6.13)")
    c.let("n", "N_Ed / (A * f_y)")
    c.let("V_p_Rd", "V_p_link * sqrt(max(1 - n**2, 0)) if n > 0.15 else V_p_link", "kN", "(6.17)")
    c.let("M_p_Rd", "M_p_link * (1 - n) if n > 0.15 else M_p_link", "kNm", "(6.18)")
    c.let("e_s", f"{SHORT} * M_p_link / V_p_link", "m", "short up to here, (6.21)")
    c.let("e_L", f"{LONG} * M_p_link / V_p_link", "m", "long from here, (6.22)")
    c.let("Omega", "1.5 * V_p_Rd / V_Ed if e <= e_s else 1.5 * M_p_Rd / M_Ed", "", "6.8.3(1)")


def check_link(c: Calc, section: Section) -> None:
    """On the sheet of `give_link`, with q, Omega_min, the bay `B`, and the storey's drift d_r and height h_s."""
    c.let("F_lateral", "0.06 * f_y * b * t_f", "kN", "restraint of each flange at each end, 6.8.2(14)")
    c.check(CLAUSE, "Shear of the link", "V_Ed / V_p_Rd", show=["M_p_link", "e_s", "F_lateral"], note="(6.15)")
    c.check(CLAUSE, "Bending of the link", "M_Ed / M_p_Rd", note="(6.16)")
    c.let("R", "N_Ed * t_w * (h - 2 * t_f) / (V_Ed * A)")
    c.let("e_max", "e_s * max(min(1, 1.15 - 0.5 * R), 0)", "m", "(6.19), (6.20)")
    c.check(CLAUSE, "Length of a link with axial force", "e / e_max", "n > 0.15")
    c.check(CLAUSE, "Even overstrength of the links", "Omega / (1.25 * Omega_min)", note="6.8.2(7)")
    c.let("theta_p", "B / e * d_r / h_s", "rad")
    between = "0.08 - 0.06 * (e - e_s) / (e_L - e_s)"
    c.let("theta_pR", f"0.08 if e <= e_s else 0.02 if e >= e_L else {between}", "rad", "6.8.2(10)")
    c.check(CLAUSE, "Rotation of the link", "theta_p / theta_pR")

    part = c.scope()
    part.let("N_Ed", "-N_Ed", "kN", "taken as compression")
    part.take("M_y_Ed", c, "M_Ed")
    part.given("M_z_Ed", 0, "kNm")
    classify(part, section)
    part.let("class_max", "1 if q > 4 else 2 if q > 2 else 3", "", "Table 6.3")
    part.check(CLAUSE, "Class of the link", "class_ / class_max", "class_ > class_max")


class Stiffeners(NamedTuple):
    """Full depth, on both sides of the web. `places` count from the link's start, and include both ends."""

    thickness: float
    places: tuple[float, ...]


def stiffeners(section: Section, e: float) -> Stiffeners:
    """6.8.2(11) and (12). The spacing is that for the largest rotation allowed, so it needs no analysis."""
    ratio = e / (math.sqrt(3) * section.b * section.t_f / section.t_w)  # over M_p / V_p
    places = [0.0, e]
    if ratio < LONG:
        spacing = float(np.interp(ratio, (SHORT, LONG), (30, 52))) * section.t_w - section.h / 5
        places = np.linspace(0, e, math.ceil(e / max(spacing, 50)) + 1).tolist()
    if SHORT < ratio < 5:
        near = [x for x in (1.5 * section.b, e - 1.5 * section.b) if 0 < x < e]
        places += [x for x in near if min(abs(x - other) for other in places) > 40]
    return Stiffeners(float(math.ceil(max(0.75 * section.t_w, 10))), tuple(sorted(places)))
