"""Simply supported composite beams, EN 1994-1-1:2004 sections 6 and 7.

The sheets know the steel section, the slab and the studs, the span `L`, and the effective width `b_eff`.
"""

from __future__ import annotations

from freecad_ec.codes.en1994.slabs import CODE
from freecad_ec.core.calc import Calc


def give_effective_width(c: Calc, sides: tuple[float, float]) -> None:
    """`sides` are the distances to the next beams, or 0 at an edge."""
    for i, side in enumerate(sides, 1):
        c.given(f"a_{i}", side, "m", "to the next beam")
        c.let(f"b_e_{i}", f"min(L / 8, a_{i} / 2)", "m", "5.4.1.2(5)")
    c.let("b_eff", "b_e_1 + b_e_2", "m", "(5.3)")


def plastic_moment(c: Calc, symbol: str, N: str, f_a: str = "f_yd", f_c: str = "f_cd") -> None:
    """Defines the rigid-plastic moment under the force `N` in the slab, for the strengths named `f_a` and `f_c`."""
    part = c.scope(symbol)
    part.let("x_c", f"{N} / (0.85 * {f_c} * b_eff)", "mm", "depth of the concrete's block")
    part.let("A_ac", f"max(A - {N} / {f_a}, 0) / 2 if {f_a} > 0 else 0", "cm2", "steel in compression")
    in_flange, in_web = f"{f_a} * A_ac * (h - A_ac / b)", f"{f_a} * (W_pl_y - ({N} / {f_a})**2 / (4 * t_w))"
    # With the axis among the root fillets the web's formula is too low, and the flange's own share is a lower bound.
    text = f"{in_flange} if A_ac <= b * t_f else max({in_web}, {f_a} * b * t_f * (h - t_f))"
    part.let("M_a", text, "kNm", "steel, about its centroid")
    part.let(symbol, f"{N} * (h / 2 + h_t - x_c / 2) + M_a", "kNm", "6.2.1.2, 6.2.1.3")
    c.take(symbol, part)


def give_full_connection(c: Calc) -> None:
    c.let("f_yd", "f_y / gamma_M0", "MPa")
    c.let("N_c_f", "min(A * f_yd, 0.85 * f_cd * b_eff * h_c)", "kN", "6.2.1.2")
    c.let("M_pl_a_Rd", "W_pl_y * f_yd", "kNm")
    plastic_moment(c, "M_pl_Rd", "N_c_f")


def give_shear_area(c: Calc) -> None:
    c.let("h_w", "h - 2 * t_f", "mm")
    c.let("A_v", "A - 2 * b * t_f + (t_w + 2 * r) * t_f if r > 0 else h_w * t_w", "cm2", "EN 1993-1-1 6.2.6(3)")


def check_shear(c: Calc) -> None:
    """Of the steel section alone, under `V_Ed`. Defines `V_Rd`."""
    give_shear_area(c)
    c.let("V_pl_Rd", "A_v * f_yd / sqrt(3)", "kN", "6.2.2.2")
    c.let("chi_w", "0.83 * 86.4 * epsilon * t_w / h_w", "", "EN 1993-1-5 Table 5.1, non-rigid end post")
    c.let("V_b_Rd", "chi_w * f_y * h_w * t_w / (sqrt(3) * gamma_M1)", "kN", "6.2.2.3")
    c.let("V_Rd", "min(V_pl_Rd, V_b_Rd) if h_w / t_w > 72 * epsilon / eta else V_pl_Rd", "kN")
    c.check(f"{CODE} 6.2.2", "Vertical shear", "V_Ed / V_Rd")


def check_bending(c: Calc, place: str, interpolate: bool, across: bool) -> None:
    """At a section with `N_c`, `M_Ed` and `V_Ed`. Defines `eta`."""
    c.let("eta", "N_c / N_c_f", "", "degree of shear connection")
    _resistance(c, interpolate)
    c.check(f"{CODE} 6.2.1", f"Bending {place}", "M_Ed / M_Rd", show=["P_Rd", "eta", "M_pl_a_Rd", "M_pl_Rd"])

    c.let("alpha_w", "max(0.5 - N_c / (2 * c_w * t_w * f_yd), 0)", "", "compressed part of the web")
    held = f"s <= {15 if across else 22} * t_f * epsilon and (b - (n_r - 1) * 4 * d) / 2 <= 9 * t_f * epsilon"
    c.let("flange_held", f"1 if {held} else 0", "", "by the studs, 6.6.5.5(2)")
    flange = "N_c < A * f_yd and c_f / t_f > 10 * epsilon and flange_held == 0"
    reason = "The plastic resistance needs a section of class 1 or 2, in steel up to S460"
    where = f"alpha_w * c_w / t_w > 41.5 * epsilon or ({flange}) or f_y > 460 * MPa"
    c.not_checked(f"{CODE} 6.2.1", f"Class of the section {place}", reason, where)
    if c["f_y > 355 * MPa"]:
        in_steel = "h_t + ((A - N_c_f / f_yd) / (2 * b) if A - N_c_f / f_yd <= 2 * b * t_f else h / 2)"
        c.let("x_pl", f"N_c_f / (0.85 * f_cd * b_eff) if N_c_f >= A * f_yd else {in_steel}", "mm")
        c.let("beta", "min(1 - 0.6 * (x_pl / (h + h_t) - 0.15), 1)", "", "Figure 6.3")
        c.check(f"{CODE} 6.2.1", f"Bending {place}, high-strength steel", "M_Ed / (beta * M_Rd)")
        reason = "The neutral axis is too deep for plastic design in S420 or S460"
        c.not_checked(f"{CODE} 6.2.1", f"Neutral axis {place}", reason, "x_pl > 0.4 * (h + h_t)")

    part = c.scope("with shear")
    weaken_web(part, "V_Ed / V_Rd")
    give_full_connection(part)
    part.let("N_c", "min(N_c, N_c_f)", "kN")
    _resistance(part, interpolate)
    part.check(f"{CODE} 6.2.2.4", f"Bending and shear {place}", "M_Ed / M_Rd", "V_Ed > 0.5 * V_Rd")


def weaken_web(c: Calc, used: str) -> None:
    """Takes from the section what the shear needs, which uses this part of its resistance: 6.2.2.4(2)."""
    c.let("rho", f"min((2 * {used} - 1)**2, 0.999) if {used} > 0.5 else 0", "", "EN 1994-1-1 (6.5)")
    c.let("A", "A - rho * h_w * t_w", "cm2")
    c.let("W_pl_y", "W_pl_y - rho * h_w**2 * t_w / 4", "cm3")
    c.let("t_w", "(1 - rho) * t_w", "mm")


def _resistance(c: Calc, interpolate: bool) -> None:
    if interpolate:
        c.let("M_Rd", "M_pl_a_Rd + N_c / N_c_f * (M_pl_Rd - M_pl_a_Rd)", "kNm", "(6.1)")
    else:
        plastic_moment(c, "M_Rd", "N_c")


def check_connection(c: Calc) -> None:
    """At the section of the largest moment."""
    ductile = "h_sc >= 4 * d and L <= 25 * metre"
    least = "min(max(1 - 355 * MPa / f_y * (0.75 - 0.03 * L / metre), 0.4), 1)"
    c.let("eta_min", f"{least} if {ductile} else 1", "", "(6.12), (6.13)")
    c.check(f"{CODE} 6.6.1.2", "Least degree of shear connection", "eta_min / (eta + 1e-12)")
    c.check(f"{CODE} 6.6.1.3", "Even spacing of the studs", "M_pl_Rd / (2.5 * M_pl_a_Rd)")


def check_longitudinal_shear(c: Calc, stretch: str) -> None:
    """Between the support and the section at `x`. The deck is ignored."""
    c.given("cot_theta", 2, "", "slope of the struts")
    c.let("v_L_Ed", "max(b_e_1, b_e_2) / b_eff * N_c / x", "kN/m", "on one side of the beam")
    c.let("A_sf", "v_L_Ed / (f_sk / gamma_s * cot_theta)", "mm2/m", "EN 1992-1-1 (6.21)")
    c.let("A_sf_min", "0.08 * sqrt(f_ck * MPa) / f_sk * h_c", "mm2/m", "6.6.6.3")
    c.check(f"{CODE} 6.6.6", f"Transverse reinforcement{stretch}", "max(A_sf, A_sf_min) / A_s")
    c.let("nu", "0.6 * (1 - f_ck / (250 * MPa))", "", "EN 1992-1-1 (6.6N)")
    c.let("v_L_Rd", "nu * f_cd * h_c / (cot_theta + 1 / cot_theta)", "kN/m", "EN 1992-1-1 (6.22)")
    c.check(f"{CODE} 6.6.6", f"Crushing of the concrete struts{stretch}", "v_L_Ed / v_L_Rd")


def give_stiffness(c: Calc, symbol: str, n: str) -> None:
    """Defines the second moment of the uncracked section, in steel, for the modular ratio named `n`."""
    c.let("z_c", "h / 2 + h_t - h_c / 2", "mm", "between the centroids")
    area = f"b_eff * h_c / {n}"
    c.let(symbol, f"I_y + {area} * (h_c**2 / 12 + A * z_c**2 / (A + {area}))", "cm4")


def check_deflection(c: Calc, propped: bool) -> None:
    """On a sheet with `eta`, the ratio `limit`, and E I w under the wet stage's loads (`K_a`) and the rest (`K_c`)."""
    c.let("n", "2 * E / E_cm", "", "5.4.2.2(11)")
    give_stiffness(c, "I_1", "n")
    c.let("w_a", "0" if propped else "K_a / (E * I_y)", "mm", "on the bare steel")
    slip = f"1 + {0.5 if propped else 0.3} * (1 - eta) * (I_1 / I_y - 1) if eta < 0.5 else 1"
    c.let("k_slip", slip, "", "7.3.1(4)")
    c.let("w_c", f"k_slip * {'(K_a + K_c)' if propped else 'K_c'} / (E * I_1)", "mm", "on the composite beam")
    c.given("epsilon_cs", 325e-6, "", "shrinkage in a dry building, Annex C")
    curvature = "epsilon_cs * z_c / (n / (b_eff * h_c) + 1 / A) / I_1"
    c.let("w_cs", f"{curvature} * L**2 / 8 if L > 20 * (h + h_t) else 0", "mm", "shrinkage, 7.3.1(8)")
    c.let("w_max", "w_a + w_c + w_cs", "mm")
    c.check(f"{CODE} 7.3.1", "Deflection", "w_max / (L / limit)")
