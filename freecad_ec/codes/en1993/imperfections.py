"""Imperfections for the global analysis, EN 1993-1-1:2005 5.3. EN 1999-1-1 5.3 has the same."""

from __future__ import annotations

from freecad_ec.core.calc import Calc


def sway_imperfection(height: float, columns: int) -> Calc:
    """`phi` of 5.3.2(3) for `columns` in a row."""
    c = Calc()
    c.given("h_sway", height, "m", "height of the structure")
    c.given("m_columns", columns, "", "columns in a row")
    c.let("alpha_h", "min(max(2 / sqrt(h_sway / metre), 2 / 3), 1)")
    c.let("alpha_m", "sqrt(0.5 * (1 + 1 / m_columns))")
    c.let("phi", "alpha_h * alpha_m / 200", "", "EN 1993-1-1 (5.5)")
    return c


def bracing_imperfection(span: float, members: int) -> Calc:
    """`q_per_N` of 5.3.3: the stabilising load over the force in one of the `members` that a bracing restrains.

    The bracing's own deflection delta_q is left out, as a second-order analysis has it.
    """
    c = Calc()
    c.given("L_bracing", span, "m", "span of the bracing")
    c.given("m_restrained", members, "", "members restrained")
    c.let("e_0", "sqrt(0.5 * (1 + 1 / m_restrained)) * L_bracing / 500", "mm", "EN 1993-1-1 (5.12)")
    c.let("q_per_N", "8 * e_0 / L_bracing**2", "1/m", "EN 1993-1-1 (5.13), for each member")
    return c
