"""Resistance of cross-sections, EN 1993-1-1:2005 6.2."""

from __future__ import annotations

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import RHS, Cell, ISection, Tube
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.classification import classify, effective_properties
from freecad_ec.codes.member import SLIGHT_TORSION, give_factors, give_section, give_torsion_modulus, refuse_warping
from freecad_ec.core.calc import Calc

CODE = "EN 1993-1-1"


def give_steel_section(c: Calc, section: Section, steel: Steel, annex: Annex) -> None:
    """States all that does not depend on the forces."""
    give_section(c, section)
    give_factors(c, annex.steel)
    c.given("f_y", steel.f_y(section.t_max), "MPa", steel.name)
    c.given("f_u", steel.f_u(section.t_max), "MPa", steel.name)
    c.given("E", steel.E, "MPa")
    c.given("G", steel.G, "MPa")
    if c["f_y"] > 460:
        c.given("eta", 1.0, "", "EN 1993-1-5 5.1(2), above S460")
    c.let("epsilon", "sqrt(235 * MPa / f_y)", "", "Table 5.2")
    effective_properties(c, section)


def check_cross_section(c: Calc, section: Section) -> None:
    """All checks of 6.2, on a sheet with `give_steel_section` and `give_forces`."""
    classify(c, section)
    _axial(c)
    _torsion(c, section)
    _shear(c, section)
    _bending(c, section)
    _bending_and_axial(c, section)
    if isinstance(section, Tube):
        reason = "A class 4 round tube is a shell, which EN 1993-1-6 covers"
        where = "class_ == 4 and (N_Ed < 0 or M_y_Ed + M_z_Ed + V_y_Ed + V_z_Ed + T_Ed > 0)"
        c.not_checked(f"{CODE} 5.5", "Local buckling", reason, where, show=["class"])


def _axial(c: Calc) -> None:
    c.let("N_t_Rd", "A * f_y / gamma_M0", "kN", "(6.6)")
    c.check(f"{CODE} 6.2.3", "Tension", "N_Ed / N_t_Rd", "N_Ed > 0", note="(6.5)")
    c.let("N_c_Rd", "A_c * f_y / gamma_M0", "kN", "(6.10), (6.11)")
    c.check(f"{CODE} 6.2.4", "Compression", "-N_Ed / N_c_Rd", "N_Ed < 0", show=["class"], note="(6.9)")


def _torsion(c: Calc, section: Section) -> None:
    give_torsion_modulus(c, section)
    c.let("T_Rd", "W_t * f_y / (sqrt(3) * gamma_M0)", "kNm", "6.2.7")
    if isinstance(section, Cell) and c["max(h / t_w, b / t_f) > 72 * epsilon / eta"]:
        c.let("lambda_t", "max((h - 2 * t_f) / t_w, (b - 2 * t_w) / t_f) / (86.4 * epsilon)", "", "EN 1993-1-5 (5.5)")
        c.let("T_Rd", "W_t * f_y / sqrt(3) * min(1 / gamma_M0, 0.83 / (lambda_t * gamma_M1))", "kNm", "6.2.7(8)")
    c.check(f"{CODE} 6.2.7", "Torsion", "T_Ed / T_Rd", "T_Ed > 0", note="(6.23)")
    if isinstance(section, ISection):
        c.let("k_T", "sqrt(max(1 - T_Ed / (1.25 * T_Rd), 0)) if T_Ed > 0 else 1", "", "(6.26)")
        refuse_warping(c, f"{CODE} 6.2.7")
    else:
        c.let("k_T", "max(1 - T_Ed / T_Rd, 0) if T_Ed > 0 else 1", "", "(6.28)")


def _shear_areas(section: Section) -> tuple[str, str]:
    """Along y and z, by 6.2.6(3) with eta = 1."""
    if isinstance(section, ISection):
        return "2 * b * t_f", "A - 2 * b * t_f + (t_w + 2 * r) * t_f" if section.r else "(h - 2 * t_f) * t_w"
    if isinstance(section, RHS):
        return "A * b / (b + h)", "A * h / (b + h)"
    if isinstance(section, Cell):
        return "2 * b * t_f", "2 * (h - 2 * t_f) * t_w"
    return ("A", "A") if section.solid else ("2 * A / pi", "2 * A / pi")


def _shear(c: Calc, section: Section) -> None:
    plates = {"z": ("h - 2 * t_f", "t_w")} if isinstance(section, ISection | Cell) else {}
    if isinstance(section, Cell):
        plates["y"] = ("b - 2 * t_w", "t_f")
    for a, area in zip("yz", _shear_areas(section), strict=True):
        part = c.scope()
        part.let(f"A_v_{a}", area, "cm2", "6.2.6(3)")
        resistance, name = f"A_v_{a} * f_y / (sqrt(3) * gamma_M0)", f"Shear along {a}"
        if a in plates and c[f"({plates[a][0]}) / {plates[a][1]} > 72 * epsilon / eta"]:
            t = plates[a][1]
            part.let("h_w", plates[a][0], "mm")
            part.let("lambda_w", f"h_w / (86.4 * {t} * epsilon)", "", "EN 1993-1-5 (5.5), stiffened at supports only")
            part.let("chi_w", "min(0.83 / lambda_w, eta)", "", "EN 1993-1-5 Table 5.1, non-rigid end post")
            webs = "2 * " if section.closed else ""
            part.let("V_b_Rd", f"{webs}chi_w * f_y * h_w * {t} / (sqrt(3) * gamma_M1)", "kN", "EN 1993-1-5 (5.2)")
            resistance, name = f"min({resistance}, V_b_Rd)", f"Shear and shear buckling along {a}"
        part.let(f"V_{a}_Rd", resistance, "kN", "(6.18)")
        demand = "sqrt(V_y_Ed**2 + V_z_Ed**2)" if section.round or section.solid else f"V_{a}_Ed"
        part.let(f"v_{a}", f"{demand} / (k_T * V_{a}_Rd) if V_{a}_Ed > 0 else 0", "", "(6.17), (6.25)")
        part.check(f"{CODE} 6.2.6", name, f"v_{a}", f"V_{a}_Ed > 0")
        c.take(f"A_v_{a}", part)
        c.take(f"v_{a}", part)
        c.let(f"rho_V_{a}", f"min((2 * v_{a} - 1)**2, 1) if v_{a} > 0.5 else 0", "", "(6.29)")


def _bending(c: Calc, section: Section) -> None:
    """Shear weakens its own area. The part of the plastic resistance that is left scales every class's resistance."""
    if section.round or section.solid:
        left = dict.fromkeys("Nyz", "1 - max(rho_V_y, rho_V_z)")
    else:
        # The plastic moduli of the shear area along z (the webs); the flanges have the rest.
        if section.closed:
            c.let("W_v_y", "A_v_z * h / 4", "cm3")
            c.let("W_v_z", "min(A_v_z * (b - t_w) / 2, W_pl_z)", "cm3")
        else:
            c.let("W_v_y", "(h - 2 * t_f)**2 * t_w / 4", "cm3", "(6.30)")
            c.let("W_v_z", "(h - 2 * t_f) * t_w**2 / 4", "cm3")
        left = {a: f"1 - (rho_V_z * W_v_{a} + rho_V_y * (W_pl_{a} - W_v_{a})) / W_pl_{a}" for a in "yz"}
        left["N"] = "1 - (rho_V_z * A_v_z + rho_V_y * A_v_y) / A"
    c.let("v", "max(v_y, v_z)")
    for a, part in left.items():
        c.let(f"k_V_{a}", f"{part} if v > 0.5 else 1", "", "left after shear, 6.2.8(3)")
    for a in "yz":
        c.let(f"M_{a}_Rd", f"W_{a} * f_y / gamma_M0", "kNm", "(6.13) to (6.15)")
        c.check(f"{CODE} 6.2.5", f"Bending about {a}", f"M_{a}_Ed / M_{a}_Rd", f"M_{a}_Ed > 0", note="(6.12)")
        c.let(f"M_V_{a}_Rd", f"k_V_{a} * M_{a}_Rd", "kNm")
        where = f"v > 0.5 and M_{a}_Ed > 0"
        c.check(f"{CODE} 6.2.8", f"Bending about {a} and shear", f"M_{a}_Ed / M_V_{a}_Rd", where)


def _plastic_reductions(c: Calc, section: Section) -> tuple[dict[str, str], str, str]:
    """What N leaves of each plastic moment, and the two exponents of (6.41)."""
    if isinstance(section, ISection):
        # The share of the web falls with the strength that shear leaves to it.
        c.let("a", "min(max(1 - 2 * b * t_f / (k_V_N * A), 0), 0.5)", "", "6.2.9.1(5)")
        left = {"y": "min((1 - n) / (1 - 0.5 * a), 1)", "z": "1 if n <= a else 1 - ((n - a) / (1 - a))**2"}
        return left, "2", "max(5 * n, 1)"
    if isinstance(section, Cell):
        c.let("a_w", "min(max(1 - 2 * b * t_f / (k_V_N * A), 0), 0.5)", "", "6.2.9.1(5)")
        c.let("a_f", "min(max(1 - 2 * h * t_w / (k_V_N * A), 0), 0.5)", "", "6.2.9.1(5)")
        exponent = "1.66 / (1 - 1.13 * n**2) if n <= 0.8 else 6"
        left = {"y": "min((1 - n) / (1 - 0.5 * a_w), 1)", "z": "min((1 - n) / (1 - 0.5 * a_f), 1)"}
        return left, exponent, exponent
    if section.round:
        return dict.fromkeys("yz", "1 - n**1.7"), "2", "2"
    return dict.fromkeys("yz", "1 - n**2"), "1", "1"


def _bending_and_axial(c: Calc, section: Section) -> None:
    c.let("n", "N_Ed / (k_V_N * N_t_Rd) if N_Ed > 0 else -N_Ed / (k_V_N * N_c_Rd) if N_Ed < 0 else 0")
    left, alpha, beta = _plastic_reductions(c, section)
    c.let("alpha", alpha, "", "6.2.9.1(6)")
    c.let("beta", beta, "", "6.2.9.1(6)")
    for a in "yz":
        c.let(f"M_N_{a}_Rd", f"M_V_{a}_Rd * ({left[a]})", "kNm", "6.2.9.1")
        used = f"M_{a}_Ed / M_N_{a}_Rd if class_ <= 2 else M_{a}_Ed / M_V_{a}_Rd"
        c.let(f"m_{a}", f"({used}) if M_{a}_Ed > 0 else 0")
    # Below 1 the powers of (6.41) would show less than either moment uses alone.
    plastic, elastic = "(max(m_y**alpha + m_z**beta, m_y, m_z) if m_y * m_z > 0 else m_y + m_z)", "n + m_y + m_z"
    if section.round:
        plastic, elastic = "sqrt(m_y**2 + m_z**2)", "n + sqrt(m_y**2 + m_z**2)"
    c.let("u_NM", f"n if M_y_Ed + M_z_Ed == 0 else {plastic} if class_ <= 2 else {elastic}", "", "(6.41) to (6.44)")
    together = "(N_Ed != 0 and M_y_Ed + M_z_Ed > 0) or (M_y_Ed > 0 and M_z_Ed > 0)"
    c.check(f"{CODE} 6.2.9", "Bending and axial force", "u_NM", f"v <= 0.5 and ({together})")
    where = "v > 0.5 and (N_Ed != 0 or (M_y_Ed > 0 and M_z_Ed > 0))"
    c.check(f"{CODE} 6.2.10", "Bending, shear and axial force", "u_NM", where)
    # Torsion shears every wall, and 6.2.7(9) alone would let it pass beside a full moment.
    where = f"T_Ed > {SLIGHT_TORSION} * T_Rd and u_NM > 0"
    combined = "sqrt(max(u_NM, n)**2 + (T_Ed / T_Rd)**2)"
    c.check(f"{CODE} 6.2.7", "Torsion with normal stress", combined, where, note="after (6.1)", adopted=True)
