"""The equivalent T-stub in tension, EN 1993-1-8:2005 6.2.4, with the effective lengths of Tables 6.4 to 6.6.

Each bolt row has an upper and a lower half. Summed over a row or a group, the halves give the tables' lengths.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from freecad_ec.core.calc import Calc

TABLES = "Tables 6.4 to 6.6"
_OPEN = ("pi * m", "2 * m + 0.625 * e")


@dataclass(frozen=True)
class Border:
    """What a bay ends at, and the distance from its outermost row: e_1 to a free `end`, m_2 to a `stiffener`."""

    kind: Literal["open", "end", "stiffener"] = "open"
    distance: float = 0.0


@dataclass(frozen=True)
class Bay:
    """The bolt rows between two flanges, stiffeners or ends. `rows` are their positions, from the top down.

    `slots` has, for each row, the length that a keyhole takes from its upper half.
    """

    rows: tuple[float, ...]
    top: Border = Border()
    bottom: Border = Border()
    slots: tuple[float, ...] = ()


@lru_cache(maxsize=4096)
def alpha(lambda_1: float, lambda_2: float) -> float:
    """Figure 6.11, by the curves fitted in SCI P398."""

    def curve(value: float) -> float:
        limit_1 = 1.25 / (value - 2.75)
        limit_2 = value * limit_1 / 2
        return limit_1 + (1 - limit_1) * max(0.0, 1 - lambda_2 / limit_2) ** (0.185 * value**1.785)

    low, high = 4.45, 8.0
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if curve(middle) > lambda_1 else (low, middle)
    return low


def _half(c: Calc, border: Border, suffix: str) -> tuple[str, str]:
    """The circular and the non-circular length of a half that faces `border`."""
    if border.kind == "end":
        c.given(f"e_1{suffix}", border.distance, "mm", "bolt to the free end")
        return f"min({_OPEN[0]}, 2 * e_1{suffix})", f"min({_OPEN[1]}, e_1{suffix})"
    if border.kind == "stiffener":
        m, e, m_2 = float(c["m"]), float(c["e"]), max(border.distance, 0.0)
        note = f"Figure 6.11, for m_2 = {m_2:.1f} mm: lambda_1 = {m / (m + e):.3f}, lambda_2 = {m_2 / (m + e):.3f}"
        c.given(f"alpha{suffix}", alpha(m / (m + e), m_2 / (m + e)), "", note)
        return _OPEN[0], f"alpha{suffix} * m - ({_OPEN[1]})"
    return _OPEN


def _borders(bay: Bay, first: int, last: int) -> tuple[Border, Border]:
    """What the outer halves of the rows `first` to `last` face."""
    top = bay.top if first == 0 else Border()
    bottom = bay.bottom if last == len(bay.rows) - 1 else Border()
    if len(bay.rows) == 1 and top.kind == bottom.kind == "stiffener":  # the tables know one stiffener to a row
        return (top, Border()) if top.distance <= bottom.distance else (Border(), bottom)
    return top, bottom


def _slotted(c: Calc, bay: Bay, row: int, upper: tuple[str, str]) -> tuple[str, str]:
    """The row's upper half, less its keyhole."""
    if not (bay.slots and bay.slots[row]):
        return upper
    c.given("l_key", bay.slots[row], "mm", "length of the keyhole")
    return f"max({upper[0]} - l_key, 0)", f"max({upper[1]} - l_key, 0)"


def effective_lengths(c: Calc, bay: Bay, first: int, last: int) -> None:
    """Defines l_eff_cp and l_eff_nc of the bay's rows `first` to `last`, from 0, on a sheet with m and e."""
    top, bottom = _borders(bay, first, last)
    halves = []
    for row in range(first, last + 1):
        if row == first:
            upper = _half(c, top, "")
        else:
            pitch = "p" if last == first + 1 else f"p_{row - first}"
            c.given(pitch, bay.rows[row] - bay.rows[row - 1], "mm", "pitch")
            upper = (pitch, f"0.5 * {pitch}")
            halves.append(upper)
        halves.append(_slotted(c, bay, row, upper))
    halves.append(_half(c, bottom, "_b" if bottom.kind == top.kind else ""))
    for symbol, texts in zip(("l_eff_cp", "l_eff_nc"), zip(*halves, strict=True), strict=True):
        c.let(symbol, " + ".join(texts), "mm", TABLES)


def projection_lengths(c: Calc) -> None:
    """The same for the row outside the flange (Table 6.6), on a sheet with m (that is, m_x), e_x, e, w and b_p."""
    c.let("l_eff_cp", "min(2 * pi * m, pi * m + w, pi * m + 2 * e)", "mm", "Table 6.6")
    patterns = "4 * m + 1.25 * e_x, e + 2 * m + 0.625 * e_x, 0.5 * b_p, 0.5 * w + 2 * m + 0.625 * e_x"
    c.let("l_eff_nc", f"min({patterns})", "mm", "Table 6.6")


def resistance(c: Calc, bolts: str, prying: bool = True, backing: bool = False) -> None:
    """Defines l_eff_1, the modes of Table 6.2 and their least, F_T_Rd.

    The sheet has the effective lengths, m, n, and the flange's t and f_y; with `backing` also t_bp and f_y_bp.
    `bolts` is the formula for the tension resistance of all the T-stub's bolts.
    """
    c.let("l_eff_1", "min(l_eff_cp, l_eff_nc)", "mm")
    c.let("M_pl_1_Rd", "0.25 * l_eff_1 * t**2 * f_y / gamma_M0", "kNm", "Table 6.2")
    c.let("M_pl_2_Rd", "0.25 * l_eff_nc * t**2 * f_y / gamma_M0", "kNm", "Table 6.2")
    c.let("F_T_3_Rd", bolts, "kN", "mode 3: the bolts fail")
    if not prying:
        c.let("F_T_12_Rd", "2 * M_pl_1_Rd / m", "kN", "modes 1 and 2 without prying")
        c.let("F_T_Rd", "min(F_T_12_Rd, F_T_3_Rd)", "kN", "Table 6.2")
        return
    if backing:
        c.let("M_bp_Rd", "0.25 * l_eff_1 * t_bp**2 * f_y_bp / gamma_M0", "kNm", "Table 6.2")
    mode_1 = "(4 * M_pl_1_Rd + 2 * M_bp_Rd) / m" if backing else "4 * M_pl_1_Rd / m"
    c.let("F_T_1_Rd", mode_1, "kN", "mode 1: the flange yields")
    c.let("F_T_2_Rd", "(2 * M_pl_2_Rd + n * F_T_3_Rd) / (m + n)", "kN", "mode 2: the flange yields and the bolts fail")
    c.let("F_T_Rd", "min(F_T_1_Rd, F_T_2_Rd, F_T_3_Rd)", "kN", "Table 6.2")


def least_length(c: Calc, bay: Bay, row: int, first: int, last: int) -> None:
    """Defines the l_eff of Table 6.11: the least of `row`, alone or in any group of the rows `first` to `last`."""
    sides = []
    for border, suffix, step, joins in zip(
        _borders(bay, row, row), ("", "_b"), (-1, 1), (row > first, row < last), strict=True
    ):
        circular, other = _half(c, border, suffix)
        if joins:
            c.given(f"p{suffix}", abs(bay.rows[row + step] - bay.rows[row]), "mm", "pitch")
            circular, other = f"min({circular}, p{suffix})", f"min({other}, 0.5 * p{suffix})"
        sides.append((circular, other))
    upper, lower = _slotted(c, bay, row, sides[0]), sides[1]
    c.let("l_eff", f"min({upper[0]} + {lower[0]}, {upper[1]} + {lower[1]})", "mm", TABLES)
