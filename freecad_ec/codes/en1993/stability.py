"""Buckling resistance of members, EN 1993-1-1:2005 6.3 with Annex B."""

from __future__ import annotations

import numpy as np

from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import RHS, ISection, Tube
from freecad_ec.codes.diagram import Diagram
from freecad_ec.codes.en1993.classification import classify
from freecad_ec.codes.en1993.cross_section import CODE
from freecad_ec.codes.en1993.moment_factors import critical_moment_factors, equivalent_moment_factor
from freecad_ec.codes.member import Batch, give_buckling_lengths
from freecad_ec.core.calc import Calc

IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # Tables 6.1 and 6.3


def buckling_curves(section: Section, f_y: float) -> tuple[str, str]:
    """Table 6.2, about y and z."""
    strong = f_y >= 460
    if isinstance(section, ISection):
        if not section.r:
            return ("b", "c") if section.t_f <= 40 else ("c", "d")
        if section.t_f > 100:
            return ("c", "c") if strong else ("d", "d")
        if section.h / section.b > 1.2 and section.t_f <= 40:
            return ("a0", "a0") if strong else ("a", "b")
        return ("a", "a") if strong else ("b", "c")
    if isinstance(section, RHS | Tube) and section.finish == "hot":
        return ("a0", "a0") if strong else ("a", "a")
    return ("b", "b") if section.shape == "box" else ("c", "c")


def reduction_factor(c: Calc, suffix: str, curve: str) -> None:
    """Defines chi_<suffix> from lambda_<suffix> by 6.3.1.2."""
    slenderness, phi = f"lambda_{suffix}", f"Phi_{suffix}"
    c.given(f"alpha_{suffix}", IMPERFECTION[curve], "", f"curve {curve}")
    c.let(phi, f"0.5 * (1 + alpha_{suffix} * ({slenderness} - 0.2) + {slenderness}**2)")
    c.let(f"chi_{suffix}", f"min(1 / ({phi} + sqrt({phi}**2 - {slenderness}**2)), 1)", "", "(6.49)")


def check_stability(c: Calc, batch: Batch) -> None:
    """All checks of 6.3, with the largest compression and moments along the member taken together."""
    section = batch.fields.section
    about_y, about_z = Diagram(batch.forces[4], batch.even), Diagram(batch.forces[5], batch.even)
    c.given("N_Ed", np.minimum(batch.forces[0].min(axis=1, keepdims=True), 0), "kN", "largest compression")
    c.given("M_y_Ed", about_y.peak, "kNm", "largest along the member")
    c.given("M_z_Ed", about_z.peak, "kNm", "largest along the member")
    give_buckling_lengths(c, batch)
    classify(c, section)
    _flexural(c, section)
    _lateral_torsional(c, batch, about_y)
    equivalent_moment_factor(c, "C_my", about_y, "L_y", sway=True)
    equivalent_moment_factor(c, "C_mz", about_z, "L_z", sway=True)
    equivalent_moment_factor(c, "C_mLT", about_y, "L_LT", sway=False)
    _interaction(c, section)


def _flexural(c: Calc, section: Section) -> None:
    curves = buckling_curves(section, c["f_y"])
    modes = [("y", "Flexural buckling about y", curves[0]), ("z", "Flexural buckling about z", curves[1])]
    for a in "yz":
        c.let(f"N_cr_{a}", f"pi**2 * E * I_{a} / L_{a}**2", "kN")
    if isinstance(section, ISection):
        c.let("N_cr_T", "A / (I_y + I_z) * (G * I_t + pi**2 * E * I_w / L_LT**2)", "kN", "6.3.1.4")
        modes.append(("T", "Torsional buckling", curves[1]))
    for a, name, curve in modes:
        c.let(f"lambda_{a}", f"sqrt(A_c * f_y / N_cr_{a})", "", "(6.50), (6.51)")
        reduction_factor(c, a, curve)
        c.let(f"N_b_{a}_Rd", f"chi_{a} * A_c * f_y / gamma_M1", "kN", "(6.47), (6.48)")
        c.let(f"n_{a}", f"-N_Ed / N_b_{a}_Rd", "", "(6.46)")
        where = "N_Ed < 0 and N_cr_T < N_cr_z" if a == "T" else "N_Ed < 0"
        c.check(f"{CODE} 6.3.1", name, f"n_{a}", where, show=["class"])


def _lateral_torsional(c: Calc, batch: Batch, diagram: Diagram) -> None:
    section = batch.fields.section
    if section.computed["I_z"] > 1.001 * section.computed["I_y"]:
        c.let("M_cr_z", "pi / L_LT * sqrt(E * I_y * G * I_t)", "kNm")
        reason = "The section is stiffer about z, and slender for M_z: swap h and b, and roll it by 90°"
        where = "M_z_Ed > 0 and sqrt(W_z * f_y / M_cr_z) > lambda_LT_0"
        c.not_checked(f"{CODE} 6.3.2", "Lateral-torsional buckling about z", reason, where, show=["M_cr_z"])
    if not isinstance(section, ISection) and section.computed["I_y"] <= 1.001 * section.computed["I_z"]:
        c.given("chi_LT", 1, "", "not susceptible, 6.3.2.1(2)")
        c.let("M_b_Rd", "chi_LT * W_y * f_y / gamma_M1", "kNm", "(6.55)")
        return
    critical_moment_factors(c, diagram, batch.fields.buckling)
    c.let("N_z", "pi**2 * E * I_z / L_LT**2", "kN")
    c.let("M_cr", "C_1 * N_z * (sqrt(I_w / I_z + G * I_t / N_z + (C_2 * z_g)**2) - C_2 * z_g)", "kNm")
    if batch.fields.buckling.M_cr:
        c.given("M_cr", batch.fields.buckling.M_cr, "kNm", "given")
    c.let("lambda_LT", "sqrt(W_y * f_y / M_cr)", "", "6.3.2.2(1)")
    if isinstance(section, ISection):
        curve = "bcd"[(section.h / section.b > 2) + (not section.r)]
        c.given("alpha_LT", IMPERFECTION[curve], "", f"curve {curve}, Table 6.5")
        c.let("Phi_LT", "0.5 * (1 + alpha_LT * (lambda_LT - lambda_LT_0) + beta_LT * lambda_LT**2)")
        reduced = "min(1 / (Phi_LT + sqrt(Phi_LT**2 - beta_LT * lambda_LT**2)), 1, 1 / lambda_LT**2)"
        c.let("chi_LT", f"1 if lambda_LT <= lambda_LT_0 else {reduced}", "", "(6.57)")
        c.let("f", "min(1 - 0.5 * (1 - k_c) * (1 - 2 * (lambda_LT - 0.8)**2), 1)", "", "6.3.2.3(2)")
        c.let("chi_LT_mod", "min(chi_LT / f, 1, 1 / lambda_LT**2)", "", "(6.58)")
        c.let("M_b_Rd", "chi_LT_mod * W_y * f_y / gamma_M1", "kNm", "(6.55)")
    else:
        c.given("alpha_LT", IMPERFECTION["d"], "", "curve d, Table 6.4")
        c.let("Phi_LT", "0.5 * (1 + alpha_LT * (lambda_LT - 0.2) + lambda_LT**2)")
        reduced = "min(1 / (Phi_LT + sqrt(Phi_LT**2 - lambda_LT**2)), 1)"
        c.let("chi_LT", f"1 if lambda_LT <= lambda_LT_0 else {reduced}", "", "(6.56), 6.3.2.2(4)")
        c.let("M_b_Rd", "chi_LT * W_y * f_y / gamma_M1", "kNm", "(6.55)")
    ratio = "M_y_Ed / M_b_Rd"
    if batch.section_forces is not batch.forces:
        # On the plateau only the cross-section counts, and that is not checked within an insert. 6.3.3 keeps M_y_Ed.
        outside = np.abs(batch.section_forces[4]).max(axis=1, keepdims=True)
        c.given("M_y_out_Ed", outside, "kNm", "largest outside the inserts, 6.3.2.2(4)")
        ratio = f"M_y_out_Ed / M_b_Rd if lambda_LT <= lambda_LT_0 else {ratio}"
    c.check(f"{CODE} 6.3.2", "Lateral-torsional buckling", ratio, "M_y_Ed > 0", note="(6.54)")


def _interaction(c: Calc, section: Section) -> None:
    """Method 2. Table B.2 holds where the member can twist: open sections, and others with chi_LT below 1."""
    hollow = section.closed or section.round
    plastic = {
        "y": "min(lambda_y - 0.2, 0.8)",
        "z": "min(lambda_z - 0.2, 0.8)" if hollow else "min(2 * lambda_z - 0.6, 1.4)",
    }
    if isinstance(section, ISection):
        c.let("n_z", "max(n_z, n_T) if N_cr_T < N_cr_z else n_z")
    for a in "yz":
        elastic = f"C_m{a} * (1 + 0.6 * min(lambda_{a}, 1) * n_{a})"
        c.let(f"k_{a}{a}", f"C_m{a} * (1 + {plastic[a]} * n_{a}) if class_ <= 2 else {elastic}", "", "Table B.1")
    c.let("k_yz", "0.6 * k_zz if class_ <= 2 else k_zz", "", "Table B.1")
    stiff = "0.6 * k_yy if class_ <= 2 else 0.8 * k_yy"
    lowered = "1 - {} * min(lambda_z, 1) * n_z / (C_mLT - 0.25)".format
    twisting = (
        f"{lowered(0.05)} if class_ > 2 else min(0.6 + lambda_z, {lowered(0.1)}) if lambda_z < 0.4 else {lowered(0.1)}"
    )
    if isinstance(section, ISection):
        c.let("k_zy", twisting, "", "Table B.2")
    else:
        c.let("k_zy", f"({stiff}) if chi_LT >= 1 else {twisting}", "", "Tables B.1, B.2")
    c.let("M_z_Rk", "W_z * f_y", "kNm", "Table 6.7")
    where = "(N_Ed < 0 and M_y_Ed + M_z_Ed > 0) or (M_y_Ed > 0 and M_z_Ed > 0 and chi_LT < 1)"
    for a, equation in (("y", "(6.61)"), ("z", "(6.62)")):
        one, both = f"n_{a} + k_{a}y * M_y_Ed / M_b_Rd", f"k_{a}z * M_z_Ed * gamma_M1 / M_z_Rk"
        text = f"{one} + {both} if M_z_Ed > 0 else {one}"
        c.check(f"{CODE} 6.3.3", f"Bending and compression, buckling about {a}", text, where, note=equation)
