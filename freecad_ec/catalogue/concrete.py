"""The strength classes of normal concrete, EN 1992-1-1 Table 3.1."""

from __future__ import annotations

from freecad_ec.core.fields import Choice

CONCRETE_CLASS = Choice("C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60")


def f_ck(strength_class: str) -> float:
    """The characteristic cylinder strength, which is the first number of the name."""
    return float(strength_class[1:].partition("/")[0])


def E_cm(strength_class: str) -> float:
    """The secant modulus, in whole GPa as the table has it."""
    return 1000.0 * round(22 * ((f_ck(strength_class) + 8) / 10) ** 0.3)
