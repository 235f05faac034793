"""Classes of cross-sections (EN 1993-1-1 5.5) and effective properties of class 4 (EN 1993-1-5 4.3, 4.4)."""

from __future__ import annotations

from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Cell, ISection
from freecad_ec.core.calc import Calc

TABLE = "Table 5.2"


def classify(c: Calc, section: Section) -> None:
    """Defines `class` under N_Ed, M_y_Ed and M_z_Ed together, and the area A_c and moduli W_y, W_z that it allows."""
    if isinstance(section, ISection):
        _internal_wall(c, "w", "-N_Ed / A", "M_y_Ed * c_w / (2 * I_y)", "-N_Ed")
        _outstand(c)
    elif isinstance(section, Cell):
        # A moment about the other axis presses the whole wall; when plastic, as a couple between the two walls.
        webs, flanges = "-N_Ed / 2 + M_z_Ed / (b - t_w)", "-N_Ed / 2 + M_y_Ed / (h - t_f)"
        _internal_wall(c, "w", "-N_Ed / A + M_z_Ed / W_el_z", "M_y_Ed * c_w / (2 * I_y)", webs)
        _internal_wall(c, "f", "-N_Ed / A + M_y_Ed / W_el_y", "M_z_Ed * c_f / (2 * I_z)", flanges)
    if section.solid:
        c.given("class", 1, "", "solid section")
    elif section.round:
        limits = "2 if d / t <= 70 * epsilon**2 else 3 if d / t <= 90 * epsilon**2 else 4"
        c.let("class", f"1 if d / t <= 50 * epsilon**2 else {limits}", "", TABLE)
    else:
        c.let("class", "max(class_w, class_f)", "", "5.5.2(6)")

    slender = "A_eff" in c
    c.let("A_c", "A if class_ <= 3 else A_eff" if slender else "A", "cm2")
    for axis in "yz":
        beyond = f"W_el_{axis} if class_ == 3 else W_eff_{axis}" if slender else f"W_el_{axis}"
        c.let(f"W_{axis}", f"W_pl_{axis} if class_ <= 2 else {beyond}", "cm3")


def _internal_wall(c: Calc, w: str, mean_stress: str, bending_stress: str, force: str) -> None:
    slenderness = f"c_{w} / t_{w}"
    if c[f"{slenderness} <= 33 * epsilon"]:  # class 1 whatever the stresses are
        c.let(f"class_{w}", f"1 if {slenderness} <= 33 * epsilon else 4", "", TABLE)
        return
    mean, bending, psi, alpha = f"sigma_m_{w}", f"sigma_b_{w}", f"psi_{w}", f"alpha_{w}"
    c.let(mean, mean_stress, "MPa", "mean compression in the wall")
    c.let(bending, bending_stress, "MPa")
    c.let(psi, f"({mean} - {bending}) / ({mean} + {bending})")
    plastic = f"min(max(0.5 + ({force}) / (2 * c_{w} * t_{w} * f_y), 0.01), 1)"
    c.let(alpha, f"1 if {psi} >= 0 else {plastic}", "", "compressed part of the wall")
    for k, (pressed, bent) in enumerate([(396, 36), (456, 41.5)], 1):
        limit = f"{pressed} * epsilon / (13 * {alpha} - 1) if {alpha} > 0.5 else {bent} * epsilon / {alpha}"
        c.let(f"limit_{k}_{w}", limit, "", TABLE)
    limit = f"42 * epsilon / (0.67 + 0.33 * {psi}) if {psi} > -1 else 62 * epsilon * (1 - {psi}) * sqrt(-{psi})"
    c.let(f"limit_3_{w}", limit, "", TABLE)
    classes = " else ".join(f"{k} if {slenderness} <= limit_{k}_{w}" for k in (1, 2, 3))
    c.let(f"class_{w}", f"1 if {mean} + {bending} <= 0 else {classes} else 4", "", TABLE)


def _outstand(c: Calc) -> None:
    """The limits for uniform compression, which are on the safe side under M_z."""
    c.let("sigma_f", "-N_Ed / A + M_y_Ed / W_el_y + M_z_Ed / W_el_z", "MPa", "compression at the flange's tip")
    slender = "2 if c_f / t_f <= 10 * epsilon else 3 if c_f / t_f <= 14 * epsilon else 4"
    c.let("class_f", f"1 if c_f / t_f <= 9 * epsilon else 1 if sigma_f <= 0 else {slender}", "", TABLE)


def _reduction(c: Calc, name: str, wall: str, k_sigma: str, psi: str | None) -> None:
    """rho of an internal wall with the stress ratio `psi`, or of an outstand if that is None."""
    slenderness = f"lambda_p_{name}"
    c.let(slenderness, f"c_{wall} / t_{wall} / (28.4 * epsilon * sqrt({k_sigma}))", "", "EN 1993-1-5 4.4(2)")
    plateau, offset = (0.748, "0.188") if psi is None else (0.673, f"0.055 * (3 + {psi})")
    reduced = f"min(({slenderness} - {offset}) / {slenderness}**2, 1)"
    c.let(f"rho_{name}", f"1 if {slenderness} <= {plateau} else {reduced}", "", "EN 1993-1-5 (4.2), (4.3)")


def effective_properties(c: Calc, section: Section) -> None:
    """Defines A_eff under compression alone, and W_eff_y and W_eff_z under each moment alone."""
    if isinstance(section, ISection):
        _reduction(c, "w", "w", "4", "1")
        _reduction(c, "f", "f", "0.43", None)
        c.let("A_eff", "A - (1 - rho_w) * c_w * t_w - 4 * (1 - rho_f) * c_f * t_f", "cm2", "EN 1993-1-5 4.3(3)")
        _effective_modulus(c, "y", "h", "w", "f", "2 * (1 - rho_f) * c_f * t_f", "")
        c.let("psi_z", "1 - 2 * c_f / b", "", "stress at the root over that at the tip")
        c.let("k_sigma_z", "0.57 - 0.21 * psi_z + 0.07 * psi_z**2", "", "EN 1993-1-5 Table 4.2")
        _reduction(c, "z", "f", "k_sigma_z", None)
        c.let("l_z", "(1 - rho_z) * c_f", "mm", "lost from each compressed tip")
        c.let("dA_z", "2 * l_z * t_f", "cm2")
        c.let("e_z", "dA_z * (b - l_z) / 2 / (A - dA_z)", "mm", "shift of the neutral axis")
        c.let("I_eff_z", "I_z - dA_z * ((b - l_z)**2 / 4 + l_z**2 / 12) - (A - dA_z) * e_z**2", "cm4")
        c.let("W_eff_z", "min(I_eff_z / (b / 2 + e_z), W_el_z)", "cm3", "EN 1993-1-5 4.3(4)")
    elif isinstance(section, Cell):
        _reduction(c, "w", "w", "4", "1")
        _reduction(c, "f", "f", "4", "1")
        c.let("A_eff", "A - 2 * (1 - rho_w) * c_w * t_w - 2 * (1 - rho_f) * c_f * t_f", "cm2", "EN 1993-1-5 4.3(3)")
        _effective_modulus(c, "y", "h", "w", "f", "(1 - rho_f) * c_f * t_f", "2 * ")
        _effective_modulus(c, "z", "b", "f", "w", "(1 - rho_w) * c_w * t_w", "2 * ")


def _effective_modulus(c: Calc, a: str, depth: str, web: str, flange: str, flange_loss: str, webs: str) -> None:
    """Bending about axis `a`. The web's stress ratio is that of the effective flange and the gross web, 4.4(3)."""
    c.let(f"dA_1_{a}", flange_loss, "cm2", "lost from the compressed flange")
    c.let(f"z_1_{a}", f"({depth} - t_{flange}) / 2", "mm")
    c.let(f"e_1_{a}", f"dA_1_{a} * z_1_{a} / (A - dA_1_{a})", "mm")
    c.let(f"psi_{a}", f"(2 * e_1_{a} - c_{web}) / (2 * e_1_{a} + c_{web})")
    c.let(f"k_sigma_{a}", f"7.81 - 6.29 * psi_{a} + 9.78 * psi_{a}**2", "", "EN 1993-1-5 Table 4.1")
    _reduction(c, a, web, f"k_sigma_{a}", f"psi_{a}")
    c.let(f"b_c_{a}", f"c_{web} / (1 - min(psi_{a}, 0))", "mm", "compressed part of the web")
    c.let(f"l_{a}", f"(1 - rho_{a}) * b_c_{a}", "mm", "lost from the web")
    c.let(f"dA_2_{a}", f"{webs}l_{a} * t_{web}", "cm2")
    c.let(f"z_2_{a}", f"c_{web} / 2 - 0.4 * rho_{a} * b_c_{a} - l_{a} / 2", "mm")
    left = f"(A - dA_1_{a} - dA_2_{a})"
    c.let(f"e_{a}", f"(dA_1_{a} * z_1_{a} + dA_2_{a} * z_2_{a}) / {left}", "mm", "shift of the neutral axis")
    lost = f"dA_1_{a} * z_1_{a}**2 - dA_2_{a} * (z_2_{a}**2 + l_{a}**2 / 12)"
    c.let(f"I_eff_{a}", f"I_{a} - {lost} - {left} * e_{a}**2", "cm4")
    c.let(f"W_eff_{a}", f"min(I_eff_{a} / ({depth} / 2 + e_{a}), W_el_{a})", "cm3", "EN 1993-1-5 4.3(4)")
