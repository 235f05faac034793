"""Steel in fire, EN 1993-1-2:2005: its properties, its heating, and members at a uniform temperature."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from freecad_ec.catalogue.section import Section
from freecad_ec.codes.en1991.fire import AMBIENT, Curve, Standard, heat_flux
from freecad_ec.codes.en1993.classification import classify
from freecad_ec.core.calc import Calc
from freecad_ec.core.outline import points_of
from freecad_ec.core.units import m

CODE, EDITION = "EN 1993-1-2", "EN 1993-1-2:2005 + AC:2009"
THETA = np.arange(100.0, 1201.0, 100.0)
SCALE = np.arange(AMBIENT, 1200.0)  # on which critical temperatures are sought
K_Y = (1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0)  # Table 3.1
K_E = (1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0)
SLENDER_LIMIT = 350.0  # for class 4, 4.2.3.6
_STEP = 2.0  # s


def specific_heat(theta: float) -> float:
    """In J/(kg K), 3.4.1.2."""
    if theta < 600:
        return 425 + 0.773 * theta - 1.69e-3 * theta**2 + 2.22e-6 * theta**3
    if theta < 735:
        return 666 + 13002 / (738 - theta)
    return 545 + 17820 / (theta - 731) if theta < 900 else 650.0


def flange_temperatures(section: Section, curve: Curve, times: np.ndarray) -> np.ndarray:
    """Of the unprotected lower flange of an I section under a slab: (4.25), with EN 1994-1-2 4.3.4.2.2."""
    h, b, t_f = section.h, section.b, section.t_f
    k_sh = 0.9 * (h + b / 2) / (h + 1.5 * b - section.t_w) if isinstance(curve, Standard) else 1.0
    factor = k_sh * 2 * (b + t_f) / (b * t_f) * m / 7850
    steps, history = np.arange(0, times[-1] + _STEP, _STEP), [AMBIENT]
    for gas in curve.gas(steps[1:]).tolist():
        theta = history[-1]
        rise = factor * heat_flux(gas, theta, curve.alpha_c) * _STEP / specific_heat(theta)
        history.append(theta + min(rise, gas - theta, key=abs))  # a very thin flange must not overshoot the gas
    return np.asarray(np.interp(times, steps, history))


def section_factor(section: Section, under_slab: bool) -> float:
    """A_p/V for protection that follows the profile, Table 4.3."""
    points = points_of(section.outline.outer, math.pi / 36)
    perimeter = float(np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1).sum())
    return (perimeter - section.b * under_slab) / section.A


def give_temperature(c: Calc, theta: Any, symbol: str = "theta") -> None:
    c.given(symbol, theta, "degC", "steel")
    c.given("k_y", np.interp(theta, THETA, K_Y), "", "EN 1993-1-2 Table 3.1")
    c.given("k_E", np.interp(theta, THETA, K_E), "", "EN 1993-1-2 Table 3.1")
    c.let("f_y_theta", "k_y * f_y", "MPa")


def critical_temperature(utilisation: Any) -> float:
    """The highest whole degree up to which a utilisation, given over SCALE, stays within 1; 20 if it fails cold."""
    fails = ~(np.broadcast_to(utilisation, SCALE.shape) <= 1)
    return float(SCALE[max(int(fails.argmax()) - 1, 0)] if fails.any() else SCALE[-1])


def classify_in_fire(c: Calc, section: Section) -> None:
    """4.2.2, on a steel section's sheet with the compression `N_fi_Ed` and the moment `M_fi_Ed` about y."""
    c.let("epsilon", "0.85 * sqrt(235 * MPa / f_y)", "", "EN 1993-1-2 (4.2)")
    c.let("N_Ed", "-N_fi_Ed", "kN")
    c.take("M_y_Ed", c, "M_fi_Ed")
    c.given("M_z_Ed", 0, "kNm")
    classify(c, section)


def bending_resistance(c: Calc) -> None:
    """Defines `M_fi_Rd` of a restrained beam, 4.2.3.3 and 4.2.3.4."""
    c.let("M_fi_Rd", "W_y * f_y_theta", "kNm", "EN 1993-1-2 (4.8), (4.17)")


def buckling_resistance(c: Calc) -> None:
    """Defines `N_b_fi_Rd` for the lengths L_y and L_z, 4.2.3.2."""
    c.let("N_cr", "pi**2 * E * min(I_y / L_y**2, I_z / L_z**2)", "kN")
    c.let("lambda_theta", "sqrt(A_c * f_y / N_cr * k_y / k_E)", "", "(4.7)")
    c.let("alpha", "0.65 * sqrt(235 * MPa / f_y)")
    _reduction(c, "", "(4.6)")
    c.let("N_b_fi_Rd", "chi_fi * A_c * f_y_theta", "kN", "(4.5)")


def interaction(c: Calc, psi: tuple[float, float], held: bool) -> str:
    """The left-hand side of 4.2.3.5, after `buckling_resistance`, and with `M_z_fi_Ed` unless the member is `held`.

    One sum covers (4.21a) and (4.21b): it has the least chi, and no k below 1. `psi` are the ratios of the end moments
    about y and z. A member that is `held` bends in its plane only.
    """
    slopes = {"y": "(2 * beta_M_y - 5) * lambda_y_theta + 0.44 * beta_M_y + 0.29"}
    slopes["z"] = "(1.2 * beta_M_z - 3) * lambda_z_theta + 0.71 * beta_M_z - 0.29"
    for a, ratio in zip("yz", psi, strict=True):
        c.given(f"psi_{a}", ratio, "", "ratio of the end moments")
        c.let(f"beta_M_{a}", f"1.8 - 0.7 * psi_{a}", "", "Figure 4.2")
        c.let(f"lambda_{a}_theta", f"sqrt(A_c * f_y * L_{a}**2 / (pi**2 * E * I_{a}) * k_y / k_E)")
        c.let(f"mu_{a}", slopes[a])
        c.let(f"k_{a}{a}", f"min(max(1 - mu_{a} * N_fi_Ed / N_b_fi_Rd, 1), 3)", "", f"k_{a} of 4.2.3.5(1)")
    if held:
        return "N_fi_Ed / N_b_fi_Rd + k_yy * M_fi_Ed / M_fi_Rd"
    c.let("M_cr", "pi / L_z * sqrt(E * I_z * (G * I_t + pi**2 * E * I_w / L_z**2))", "kNm", "uniform moment")
    c.let("lambda_LT_theta", "sqrt(W_y * f_y / M_cr * k_y / k_E)", "", "(4.15)")
    _reduction(c, "LT_", "(4.12)")
    c.let("M_z_fi_Rd", "W_z * f_y_theta", "kNm")
    return "N_fi_Ed / N_b_fi_Rd + k_yy * M_fi_Ed / (chi_LT_fi * M_fi_Rd) + k_zz * M_z_fi_Ed / M_z_fi_Rd"


def _reduction(c: Calc, mode: str, note: str) -> None:
    slenderness, phi = f"lambda_{mode}theta", f"phi_{mode}theta"
    c.let(phi, f"0.5 * (1 + alpha * {slenderness} + {slenderness}**2)")
    c.let(f"chi_{mode}fi", f"1 / ({phi} + sqrt({phi}**2 - {slenderness}**2))", "", note)
