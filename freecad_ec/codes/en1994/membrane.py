"""Tensile membrane action of a floor in fire: the Bailey-Moore method, in the form that FRACOF gives it.

A zone has `n_u` unprotected beams of span `L_1`; `L_2` is its other side. Material factors are 1.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from freecad_ec.codes.en1993.fire import THETA
from freecad_ec.codes.en1994.fire import K_S
from freecad_ec.codes.en1994.slabs import Slab
from freecad_ec.core.calc import Calc

CLAUSE = "FRACOF"
SOURCE = "Bailey-Moore membrane method (FRACOF)"


def outside_scope(slab: Slab, composite: bool) -> str:
    """Why the method does not apply, if it does not."""
    for beyond, need in (
        (not composite, "composite inner beams"),
        (slab.deck.h_p > 80, "a deck up to 80 mm deep"),
        (not 60 <= slab.h_c <= 130, "60 to 130 mm of concrete above the deck"),
        (slab.mesh.ductility == "A", "a mesh of ductility class B or C"),
    ):
        if beyond:
            return f"The membrane method needs {need}"
    return ""


def slab_resistance(c: Calc, theta_s: Any, theta_1: Any, theta_2: Any) -> None:
    """Defines `q_fi_Rd_slab` on a slab's sheet with L_1, L_2, h_eff and the mesh's depth d."""
    c.given("theta_s", theta_s, "degC", "mesh, the highest so far")
    c.given("theta_1", theta_1, "degC", "top of the slab")
    c.given("theta_2", theta_2, "degC", "exposed face")
    c.given("k_s", np.interp(theta_s, THETA, K_S), "", "EN 1994-1-2 Table 3.4")
    c.let("L", "max(L_1, L_2)", "m")
    c.let("l", "min(L_1, L_2)", "m")
    c.let("T", "A_s * k_s * f_sk", "kN/m", "force in the mesh")
    c.let("g_0", "1 - 2 * T / (0.85 * f_ck * d)")
    c.let("M_fi_0", "T * d * (3 + g_0) / 4", "kNm/m")
    c.let("a", "L / l")
    c.let("n", "(sqrt(3 * a**2 + 1) - 1) / (2 * a**2)", "", "the yield lines meet n L from the short sides")
    c.let("p_fi", "6 * M_fi_0 / (n * L)**2", "kN/m2", "yield-line load")
    c.let("w_theta", "1.2e-5 * max(theta_2 - theta_1, 0) * l**2 / (19.2 * h_eff)", "mm", "thermal bowing")
    c.let("w_m", "min(L * sqrt(0.5 * f_sk / (210000 * MPa) * 3 / 8), l / 30)", "mm", "strain of the mesh")
    c.let("w", "min(w_theta + w_m, (L + l) / 30)", "mm", "allowed deflection")
    c.let("k", "1 + 4 * n * a**2 * (1 - 2 * n) / (4 * n**2 * a**2 + 1)")
    c.let("R", "(n * L)**2 + (l / 2)**2", "m2")
    c.let("A", "(l**2 / (8 * n) - ((1 - 2 * n) / (2 * n) + 1 / (3 * (1 + k))) * R) / (2 * (1 + k))", "m2")
    c.let("B", "k**2 * (n * L**2 / 2 - k * R / (3 * (1 + k))) / (2 * (1 + k))", "m2")
    c.let("C", "l**2 * (k - 1) / (16 * n)", "m2")
    c.let("D", "L**2 * (1 - 2 * n)**2 / 8", "m2")
    c.let("b_mesh", "l**2 / (8 * (A + B + C - D))", "", "the mesh breaks across the short span")
    c.let("b_crush", "(0.85 * 0.45 * f_ck * d - T) / (k * T)", "", "the corners crush")
    c.let("b", "max(min(b_mesh, b_crush), 0)")
    c.let("alpha", "2 * g_0 / (3 + g_0)")
    c.let("beta", "(1 - g_0) / (3 + g_0)")
    c.let("u", "4 * b * w / ((3 + g_0) * d)")
    c.let("v", "(2 + 3 * k - k**3) / (1 + k)**2")
    c.let("e_1m", "u * (1 - 2 * n + n * v / 3)")
    c.let("e_2m", "u * v / 6")
    c.let("e_2b", "1 + alpha * b * (k - 1) / 2 - beta * b**2 * (k**2 - k + 1) / 3")
    c.let("e_1b", "2 * n * e_2b + (1 - 2 * n) * (1 - alpha * b - beta * b**2)")
    c.let("e_1", "e_1m + e_1b")
    c.let("e_2", "e_2m + e_2b")
    c.let("e", "e_1 - (e_1 - e_2) / (1 + 2 * a**2)", "", "enhancement")
    c.let("q_fi_Rd_slab", "e * p_fi", "kN/m2")


def zone_resistance(c: Calc) -> None:
    """Defines `q_fi_Rd`, once the inner beams' `M_fi_Rd` is known."""
    c.let("q_fi_Rd_ub", "8 * M_fi_Rd * (n_u + 1) / (L_1**2 * L_2) if n_u > 0 else 0", "kN/m2", "unprotected beams")
    c.let("q_fi_Rd", "q_fi_Rd_ub + q_fi_Rd_slab", "kN/m2")


def perimeter_moment(c: Calc, along_L_1: bool, edges: int) -> None:
    """Defines `M_fi_Ed` in each of a pair of perimeter beams, which stop the zone from folding along one line.

    The sheet has q_fi_Ed, M_fi_0, the inner beams' M_fi_ub and b_ub, the pair's own widths S, and the facade g_facade.
    """
    c.given("c", (8, 12, 16)[edges], "", f"{edges} of the pair are edge beams")
    if along_L_1:
        span, fold = "L_1", "q_fi_Ed * L_1**2 * L_2 - 8 * (M_fi_0 * (L_2 - n_u * b_ub - S) + n_u * M_fi_ub)"
    else:
        span, fold = "L_2", "q_fi_Ed * L_2**2 * L_1 - 8 * M_fi_0 * (L_1 - S)"
    c.let("M_fi_Ed", f"max({fold}, 0) / c + g_facade * {span}**2 / 8", "kNm")
    c.let("V_fi_Ed", f"4 * M_fi_Ed / {span}", "kN")
