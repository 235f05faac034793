"""Buckling resistance of members, EN 1999-1-1:2007 6.3 and Annex I."""

from __future__ import annotations

import numpy as np

from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import ISection
from freecad_ec.codes.critical_moment import give_load_factors
from freecad_ec.codes.diagram import Diagram
from freecad_ec.codes.en1999.cross_section import classification_values, is_long
from freecad_ec.codes.en1999.places import Place
from freecad_ec.codes.en1999.softening import CODE
from freecad_ec.codes.member import Batch, give_buckling_lengths
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes

_CURVES = {"A": (0.2, 0.1), "B": (0.32, 0.0)}  # Table 6.6: alpha and lambda_0 by buckling class


def check_stability(c: Calc, batch: Batch, place: Place, diagram: Diagram, buckling_class: str, notes: Notes) -> None:
    """All checks of 6.3: with the largest forces along the member together, or with those at a weakened place."""
    give_buckling_lengths(c, batch)
    c.given("M_y_Ed", diagram.peak, "kNm", "largest along the member")
    if not batch.fields.section.round:
        _slenderness_in_bending(c, batch, diagram, notes)
    N, M_y, M_z = (batch.forces[k] for k in (0, 4, 5))
    if place.what:
        c.given("x_s", place.at, "m", "from the start")
        c.given("N_Ed", np.minimum(N, 0), "kN", "compression")
        c.given("M_y_Ed", np.abs(M_y), "kNm")
        c.given("M_z_Ed", np.abs(M_z), "kNm")
    else:
        c.given("N_Ed", np.minimum(N.min(axis=1, keepdims=True), 0), "kN", "largest compression")
        c.given("M_z_Ed", np.abs(M_z).max(axis=1, keepdims=True), "kNm", "largest along the member")
    _flexural(c, batch, place, buckling_class)
    _lateral_torsional(c, batch.fields.section, place)
    _interaction(c, batch, place)


def give_curve(c: Calc, buckling_class: str) -> None:
    """States alpha and lambda_0 of flexural buckling."""
    for symbol, value in zip(("alpha", "lambda_0"), _CURVES[buckling_class], strict=True):
        c.given(symbol, value, "", f"Table 6.6, buckling class {buckling_class}")


def reduction_factor(c: Calc, suffix: str, curve: str = "") -> None:
    """Defines chi_<suffix> from lambda_<suffix>, on the curve of alpha<curve> and lambda_0<curve>."""
    slenderness, phi = f"lambda_{suffix}", f"phi_{suffix}"
    c.let(phi, f"0.5 * (1 + alpha{curve} * ({slenderness} - lambda_0{curve}) + {slenderness}**2)")
    reduced = f"min(1 / ({phi} + sqrt({phi}**2 - {slenderness}**2)), 1)"
    c.let(f"chi_{suffix}", f"1 if {slenderness} <= lambda_0{curve} else {reduced}", "", "(6.50), (6.56)")


def _weakened(c: Calc, section: Section, place: Place, mode: str, suffix: str, curve: str = "") -> None:
    """Defines chi_<suffix> and omega_x_<mode> of 6.3.3.3 and 6.3.3.4."""
    c.let(f"lambda_{suffix}", f"lambda_{mode} * sqrt(omega_0)", "", "6.3.3.3")
    reduction_factor(c, suffix, curve)
    if is_long(section, place):
        c.let(f"omega_x_{mode}", "omega_0", "", "the softened zone is long")
    else:
        # Only between the member's own ends is it known where the buckle has its crest.
        sine = f"omega_0 / (chi_{suffix} + (1 - chi_{suffix}) * sin(pi * x_s / L))"
        c.let(
            f"omega_x_{mode}", f"omega_0 if abs(L_{mode} / L - 1) > 0.01 or continues == 1 else {sine}", "", "6.3.3.3"
        )


def _flexural(c: Calc, batch: Batch, place: Place, buckling_class: str) -> None:
    section, welds = batch.fields.section, batch.fields.welds
    give_curve(c, buckling_class)
    for a in "yz":
        c.let(f"N_cr_{a}", f"pi**2 * E * I_{a} / L_{a}**2", "kN")
        c.let(f"lambda_{a}", f"sqrt(A_eff * f_o / N_cr_{a})", "", "(6.51)")
        reduction_factor(c, a)
        if welds and welds.longitudinal:
            c.let(f"kappa_{a}", _weld_factor(c, f"lambda_{a}", buckling_class), "", "Table 6.5")
        else:
            c.given(f"kappa_{a}", 1, "", "no longitudinal welds")
        resistance, chi = f"N_b_{a}_Rd", f"chi_{a}"
        if place.what:
            _weakened(c, section, place, a, f"haz_{a}")
            resistance, chi = f"N_b_haz_{a}_Rd", f"chi_haz_{a} * omega_x_{a}"
        c.let(resistance, f"kappa_{a} * {chi} * A_eff * f_d", "kN", "(6.49)")
        c.let(f"n_{a}", f"abs(N_Ed) / {resistance}", "", "(6.48)")
        place.check(c, "6.3.1", f"Flexural buckling about {a}", f"n_{a}", "N_Ed < 0", classification_values(c))

    if isinstance(section, ISection):
        # 6.3.1.4 waives this for doubly symmetric sections, but presumes that what holds them sideways stops twist too.
        c.let("N_cr_T", "A / (I_y + I_z) * (G * I_t + pi**2 * E * I_w / L_LT**2)", "kN", "Annex I.3")
        c.let("lambda_T", "sqrt(A_eff * f_o / N_cr_T)", "", "(6.53)")
        c.given("alpha_T", 0.35, "", "Table 6.7")
        c.given("lambda_0_T", 0.4, "", "Table 6.7")
        reduction_factor(c, "T", "_T")
        c.let("N_b_T_Rd", "omega_0 * chi_T * min(kappa_z * A_eff, A_eff_haz) * f_d", "kN", "(6.49)")
        c.let("n_T", "abs(N_Ed) / N_b_T_Rd")
        twists = "L_LT > 1.01 * L_z and N_cr_T < N_cr_z"
        place.check(c, "6.3.1.4", "Torsional buckling", "n_T", f"N_Ed < 0 and {twists}", adopted=True)
        c.let("n_zT", f"max(n_z, n_T) if {twists} else n_z")


def _weld_factor(c: Calc, slenderness: str, buckling_class: str) -> str:
    if buckling_class == "B":
        text = "1 if {0} <= 0.2 else min(1 + 0.04 * (4 * {0})**(0.5 - {0}) - 0.22 * {0}**(1.4 * (1 - {0})), 1)"
    else:
        c.let("A_1", "A - (1 - rho_o_haz) * A_haz", "cm2", "Table 6.5")
        text = "1 - (1 - A_1 / A) * 10**(-{0}) - (0.05 + 0.1 * A_1 / A) * {0}**(1.3 * (1 - {0}))"
    return text.format(slenderness)


def _slenderness_in_bending(c: Calc, batch: Batch, diagram: Diagram, notes: Notes) -> None:
    """Defines lambda_LT, from the critical moment of Annex I.1 or by the simplified rule of I.2."""
    section, buckling, psi = batch.fields.section, batch.fields.buckling, diagram.psi
    factors = give_load_factors(c, diagram, buckling, (0.31 + 0.428 * psi + 0.262 * psi**2) ** -0.5, 0.459, "Annex I")
    c.let("kappa_wt", "pi / L_LT * sqrt(E * I_w / (G * I_t))")
    c.let("zeta_g", "pi * z_g / L_LT * sqrt(E * I_z / (G * I_t))")
    c.let("mu_cr", "C_1 * (sqrt(1 + kappa_wt**2 + (C_2 * zeta_g)**2) - C_2 * zeta_g)", "", "Annex I.1.2")
    c.let("M_cr", "mu_cr * pi / L_LT * sqrt(E * I_z * G * I_t)", "kNm", "Annex I.1.2")
    exact, method = "sqrt(alpha_y * W_el_y * f_o / M_cr)", buckling.LT_method or "exact"
    c.let("lambda_LT", exact, "", "(6.58)")
    if method == "exact":
        return
    if not (isinstance(section, ISection) and c["h >= 1.5 * b and h <= 4.5 * b and t_f >= t_w and t_f <= 2 * t_w"]):
        notes.warn(
            f"LT_method: {method} is for I sections with h/b from 1.5 to 4.5 and t_f/t_w from 1 to 2. "
            f"The exact method is used for {section.name}."
        )
        return
    if method == "simplified":
        c.let("X", "0.9 - 0.03 * h / b + 0.04 * t_f / t_w", "", "Annex I.2")
        c.let("Y", "0.05 - 0.01 * sqrt((t_f / t_w - 1) * h / b)", "", "Annex I.2")
    else:
        c.given("X", 1, "", "conservative")
        c.given("Y", 0.05, "", "conservative")
    c.given("above", factors["shape != 1"] & (c["z_g"] > 0), "", "1 if the load acts on the destabilising flange")
    if c["above"].any():
        notes.warn(
            f"LT_method: {method} ignores the load's height. For a load on the top flange the exact one is used."
        )
    c.let("s", "L_LT / sqrt(I_z / A)")
    simplified = "X * s / (1 + Y * (s * t_f / h)**2)**0.25 * sqrt(alpha_y * f_o / E) / pi"
    c.let("lambda_LT", f"{exact} if above == 1 else {simplified}", "", "(6.58), Annex I.2")


def _lateral_torsional(c: Calc, section: Section, place: Place) -> None:
    """Defines k_LT, the part of M_y_Rd that is left."""
    if section.round:
        c.given("chi_LT", 1, "", "a round section does not buckle sideways")
        c.let("k_LT", "chi_LT * omega_0")
        return
    c.let("alpha_LT", "0.1 if class_y <= 2 else 0.2", "", "6.3.2.2")
    c.let("lambda_0_LT", "0.6 if class_y <= 2 else 0.4", "", "6.3.2.2")
    reduction_factor(c, "LT", "_LT")
    if place.what:
        _weakened(c, section, place, "LT", "LT_haz", "_LT")
        c.let("k_LT", "chi_LT_haz * omega_x_LT", "", "6.3.3.3")
    else:
        c.take("k_LT", c, "chi_LT")
    c.let("M_b_Rd", f"{'k_LT' if place.what else 'chi_LT'} * M_y_Rd", "kNm", "(6.55)")
    place.check(c, "6.3.2", "Lateral-torsional buckling", "M_y_Ed / M_b_Rd", "M_y_Ed > 0", note="(6.54)")
    if not place.what and section.computed["I_z"] > 1.001 * section.computed["I_y"]:
        c.let("M_cr_z", "pi / L_LT * sqrt(E * I_y * G * I_t)", "kNm")
        reason = "The section is stiffer about z, and slender for M_z: swap h and b, and roll it by 90°"
        where = "M_z_Ed > 0 and sqrt(alpha_z * W_el_z * f_o / M_cr_z) > (0.6 if class_z <= 2 else 0.4)"
        c.not_checked(f"{CODE} 6.3.2", "Lateral-torsional buckling about z", reason, where, show=["M_cr_z"])


def _interaction(c: Calc, batch: Batch, place: Place) -> None:
    """6.3.3.1 and 6.3.3.2. It is adopted that the largest moments count, without the gain of 6.3.3.5."""
    section = batch.fields.section
    exponents = {
        "xi_yc": "max(xi_0 * chi_y, 0.8)",
        "xi_zc": "max(xi_0 * chi_z, 0.8)",
        "eta_c": "max(eta_0 * chi_z, 0.8)",
        "psi_c": "max(psi * min(chi_y, chi_z), 0.8)",
    }
    for symbol, refined in exponents.items():
        if batch.fields.exponents == "simple":
            c.given(symbol, 0.8, "", "simple exponent")
        else:
            c.let(symbol, refined, "", "6.3.3.1")
    c.let("gamma_c", "gamma_0", "", "6.3.3.2")
    omega, sideways = ("omega_0 * ", "k_LT") if place.what else ("", "chi_LT")
    for a in "yz":
        c.let(f"M_c_{a}_Rd", f"min(alpha_{a}, 1.25) * W_el_{a} * f_d", "kNm", "6.3.3.1")
        c.let(f"m_{a}", f"M_{a}_Ed / ({omega}M_c_{a}_Rd) if M_{a}_Ed > 0 else 0")
    c.let("m_LT", f"M_y_Ed / ({sideways} * M_c_y_Rd) if M_y_Ed > 0 else 0")

    name = "Bending and compression"
    where = "(N_Ed < 0 and M_y_Ed + M_z_Ed > 0) or (M_y_Ed > 0 and M_z_Ed > 0 and chi_LT < 1)"
    if section.closed:
        ratio = "max(n_y, n_z)**psi_c + (m_LT**1.7 + m_z**1.7)**0.6"
        place.check(c, "6.3.3", name, ratio, where, note="(6.62), with chi_LT", adopted=True)
        return
    place.check(c, "6.3.3", f"{name}, buckling about y", "n_y**xi_yc + m_y", where, note="(6.59)", adopted=True)
    ratio = f"{'n_z' if section.solid else 'n_zT'}**eta_c + m_LT**gamma_c + m_z**xi_zc"
    place.check(c, "6.3.3", f"{name}, buckling about z", ratio, where, note="(6.63)", adopted=True)
