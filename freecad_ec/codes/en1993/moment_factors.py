"""Factors for the shape of the moment diagram: C_m of Annex B, and C_1, C_2 and k_c of lateral-torsional buckling."""

from __future__ import annotations

import numpy as np

from freecad_ec.codes.critical_moment import OTHER_SPAN, give_load_factors
from freecad_ec.codes.diagram import Diagram
from freecad_ec.codes.member import Buckling
from freecad_ec.core.calc import Calc

# C_1 for end moments of ratio psi, from NCCI SN003 Table 3.1.
_PSI = (-1.0, -0.75, -0.5, -0.25, 0.0, 0.25, 0.5, 0.75, 1.0)
_C_1 = (2.55, 2.57, 2.33, 2.05, 1.77, 1.52, 1.31, 1.14, 1.00)


def equivalent_moment_factor(c: Calc, symbol: str, diagram: Diagram, length: str, sway: bool) -> None:
    """Table B.3 for a uniform load, which covers a point load and end moments, between restraints `length` apart.

    The diagram is that of the whole member, so it tells nothing of a shorter or a longer span: there C_m is 1.
    A longer buckling length of a member that does not continue means sway.
    """
    part = c.scope(symbol)
    part.given("M_h", diagram.larger_end, "kNm", "larger end moment")
    part.given("M_s", diagram.span_moment, "kNm", "span moment")
    part.given("psi", diagram.psi, "", "ratio of the end moments")
    part.given("irregularity", diagram.irregular, "", "departure from a parabola, over the peak")
    part.let("alpha_s", "M_s / M_h if M_h != 0 else 1")
    part.let("alpha_h", "M_h / M_s")
    at_end = "max(0.2 + 0.8 * alpha_s, 0.4) if alpha_s >= 0 else max(0.1 * (1 - min(psi, 0)) - 0.8 * alpha_s, 0.4)"
    in_span = "0.95 + 0.05 * alpha_h * (1 + 2 * psi) if alpha_h < 0 and psi < 0 else 0.95 + 0.05 * alpha_h"
    table = f"1 if irregularity > 0.3 else ({at_end}) if abs(M_h) >= abs(M_s) else {in_span}"
    longer = "(1 if continues == 1 else 0.9)" if sway else "1"
    text = f"{longer} if {length} > 1.01 * L else 1 if {length} < 0.99 * L else {table}"
    part.let(symbol, text, "", "Table B.3")
    c.take(symbol, part)


def critical_moment_factors(c: Calc, diagram: Diagram, buckling: Buckling) -> None:
    """Defines C_1, C_2, z_g and k_c, for fork supports L_LT apart."""
    part = give_load_factors(c, diagram, buckling, np.interp(diagram.psi, _PSI, _C_1), 0.454, "NCCI SN003")
    text = f"1 if {OTHER_SPAN} else 1 / (1.33 - 0.33 * psi) if shape == 1 else 0.94 if shape == 2 else 1 / sqrt(C_1)"
    part.let("k_c", text, "", "Table 6.6")
    if buckling.k_c:
        c.given("k_c", buckling.k_c, "", "given")
    else:
        c.take("k_c", part)
