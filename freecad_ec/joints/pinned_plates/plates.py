"""The plates of `pinned-plates` as beams, in steel or in aluminium."""

from __future__ import annotations

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.stability import reduction_factor
from freecad_ec.codes.en1999 import stability
from freecad_ec.codes.en1999.fasteners import ply_strengths
from freecad_ec.codes.en1999.softening import CODE
from freecad_ec.codes.member import give_factors
from freecad_ec.core.calc import Calc
from freecad_ec.joints.pinned_plates.fields import PLATES, PinnedFields


def plate_sheet(j: PinnedFields, sheet: Calc, annex: Annex, label: str = "plates") -> Calc:
    """A scope with the plates' strengths, and the moduli and partial factors of their metal."""
    c, metal, t = sheet.scope(label), j.plate_metal, j.plates.thickness
    if isinstance(metal, Alloy):
        strengths = dict(zip(("f_o_p", "f_u_p"), ply_strengths(metal, t), strict=True))
    else:
        assert isinstance(metal, Steel)
        strengths = {"f_y_p": metal.f_y(t), "f_u_p": metal.f_u(t)}
    for symbol, value in strengths.items():
        c.given(symbol, value, "MPa", f"plates, {metal.name}")
    if j.aluminium:
        give_factors(c, annex.aluminium if isinstance(metal, Alloy) else annex.steel)
        c.given("E", metal.E, "MPa", metal.name)
        c.given("G", metal.G, "MPa", metal.name)
    return c


def check_plates(c: Calc, moment: str, shear: str, hole: str, spatial: bool) -> None:
    """Both plates together on a `plate_sheet`, through a hole if they have one."""
    aluminium, width = "f_o_p" in c, f"(b_p - {hole})" if hole else "b_p"
    net, where = ("_net", "through a hole") if hole else ("", "at the welds")
    code, f_d = (CODE, "f_o_p / gamma_M1") if aluminium else ("EN 1993-1-1", "f_y_p / gamma_M0")
    M_Rd, V_Rd, N_Rd = (f"{force}{'' if aluminium else '_pl'}{net}_Rd" for force in "MVN")
    c.let("M_p_Ed", moment, "kNm")
    c.let("V_p_Ed", shear, "kN")
    if aluminium:
        c.let("omega_0", f"min({width} / b_p * f_u_p / gamma_M2 / ({f_d}), 1)", "", "6.2.9.3")
        c.let("M_u_Rd", f"2 * t_p * (b_p**3 - {hole}**3) / (6 * b_p) * f_u_p / gamma_M2", "kNm", "(6.24)")
        c.let(M_Rd, f"min(omega_0 * 2 * t_p * b_p**2 / 4 * {f_d}, M_u_Rd)", "kNm", "6.2.5")
        c.let(V_Rd, f"0.8 * 2 * t_p * {width} / sqrt(3) * {f_d}", "kN", "(6.29), (6.31)")
        c.let(N_Rd, f"omega_0 * 2 * t_p * b_p * {f_d}", "kN")
    else:
        c.let(M_Rd, f"2 * t_p * {f'(b_p**2 - {hole}**2)' if hole else 'b_p**2'} / 4 * {f_d}", "kNm")
        c.let(V_Rd, f"2 * t_p * {width} / sqrt(3) * {f_d}", "kN")
        c.let(N_Rd, f"2 * t_p * {width} * {f_d}", "kN")
    c.check(f"{code} 6.2.6", f"Shear of the plates {where}", f"V_p_Ed / {V_Rd}", parts=PLATES)
    reduction = f"min((2 * V_p_Ed / {V_Rd} - 1)**2, 1) if V_p_Ed > 0.5 * {V_Rd} else 0"
    c.let("rho", reduction, "", "(6.38)" if aluminium else "(6.29)")
    ratio = f"M_p_Ed / ((1 - rho) * {M_Rd}) + (N / ((1 - rho) * {N_Rd}))**2"
    if spatial:
        # One plate alone may touch its web.
        c.let("M_z_p_Rd", f"{width} * t_p**2 / 4 * {f_d}", "kNm", "one plate, sideways")
        ratio += " + V_y_Ed * l_1 / ((1 - rho) * M_z_p_Rd)"
    c.check(f"{code} 6.2.10", f"Bending of the plates {where}", ratio, adopted=spatial, parts=PLATES)
    if hole:
        c.let("N_u_Rd", f"0.9 * 2 * t_p * {width} * f_u_p / gamma_M2", "kN", "(6.19a)" if aluminium else "(6.7)")
        ratio = "(N_t_Ed + N - abs(N_Ed)) / N_u_Rd" if spatial else "N_t_Ed / N_u_Rd"
        c.check(f"{code} 6.2.3", f"Tension of the plates {where}", ratio, "N_t_Ed > 0", parts=PLATES)


def check_buckling(j: PinnedFields, c: Calc, spatial: bool) -> None:
    """A deep, thin plate can tip inwards between its pins. `c` is a `plate_sheet` with N and M.

    It runs on past them and lies against a web, which earns it 0.7 of the free length. Across the node the moment is
    uniform; between a member's pins it falls to zero.
    """
    metal = j.plate_metal
    f, clause = ("f_o_p", f"{CODE} 6.3.2") if isinstance(metal, Alloy) else ("f_y_p", "EN 1993-1-1 6.3.2.3")
    c.let("L", "0.7 * max(2 * l_1, r / 1.75)", "mm", "equivalent length under uniform moment")
    c.let("M_cr", "pi / L * b_p * t_p**3 * sqrt(E * G) / 6", "kNm", "one plate")
    c.let("M_Rk", f"t_p * b_p**2 * {f} / 4", "kNm", "one plate")
    c.let("lambda_LT", "sqrt(M_Rk / M_cr)")
    c.let("lambda_z", f"0.7 * max(2 * l_1, r) * sqrt(12 * {f} / E) / (pi * t_p)")
    if isinstance(metal, Alloy):
        stability.give_curve(c, metal.of_plate(j.plates.thickness).buckling_class)
        stability.reduction_factor(c, "z")
        stability.reduction_factor(c, "LT")
    else:
        c.let("Phi_LT", "0.5 * (1 + 0.76 * (lambda_LT - lambda_LT_0) + beta_LT * lambda_LT**2)", "", "curve d")
        chi = "min(1 / (Phi_LT + sqrt(Phi_LT**2 - beta_LT * lambda_LT**2)), 1, 1 / lambda_LT**2)"
        c.let("chi_LT", chi, "", "(6.57)")
        reduction_factor(c, "z", "c")
    c.let("M_b_Rd", "2 * chi_LT * M_Rk / gamma_M1", "kNm")
    c.let("N_b_Rd", f"2 * chi_z * t_p * b_p * {f} / gamma_M1", "kN")
    c.let("N_c", "max(N - N_Ed - abs(N_Ed), 0)" if spatial else "max(-N_Ed, 0)", "kN", "compression")
    c.check(clause, "Lateral buckling of the plates", "M / M_b_Rd + N_c / N_b_Rd", adopted=True, parts=PLATES)
