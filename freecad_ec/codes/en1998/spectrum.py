"""The seismic action at a site: the horizontal design spectrum, EN 1998-1:2004 3.2.2, with the recommended values."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Group, Integer, ListOf, Quantity, param

EDITION = "EN 1998-1:2004 + A1:2013"
# S, T_B, T_C and T_D by the type of spectrum and of ground: Tables 3.2 and 3.3.
GROUND = {
    1: {"A": (1.0, 0.15, 0.4, 2.0), "B": (1.2, 0.15, 0.5, 2.0), "C": (1.15, 0.2, 0.6, 2.0),
        "D": (1.35, 0.2, 0.8, 2.0), "E": (1.4, 0.15, 0.5, 2.0)},
    2: {"A": (1.0, 0.05, 0.25, 1.2), "B": (1.35, 0.05, 0.25, 1.2), "C": (1.5, 0.1, 0.25, 1.2),
        "D": (1.8, 0.1, 0.3, 1.2), "E": (1.6, 0.05, 0.25, 1.2)},
}  # fmt: skip
_PERIOD = Quantity("s", 0.01, 10)


@dataclass(frozen=True, kw_only=True)
class Periods:
    x: float | None = param(_PERIOD, "Fundamental period along x, in place of the computed one", default=None)
    y: float | None = param(_PERIOD, "Fundamental period along y, in place of the computed one", default=None)


@dataclass(frozen=True, kw_only=True)
class SeismicSite:
    """The `seismic` fields that every project type has. A type adds its own in a subclass."""

    a_g: float = param(Quantity("g", 0.001, 1.5), "Design ground acceleration on rock, importance included")
    ground: str = param(Choice(*"ABCDE"), "Ground type")
    q: float = param(Quantity("", 1, 8), "Behaviour factor", default=1.5)
    spectrum: int = param(Integer(1, 2), "Type of spectrum", default=1)
    masses: tuple[float, ...] | None = param(
        ListOf(Quantity("t", 0.001, 1e6), 1, 200), "Of each level upward, in place of the computed ones", default=None
    )
    period: Periods = param(Group(Periods), "Given periods", default={}, rare=True)

    def verify_levels(self, count: int) -> None:
        if self.masses is not None and len(self.masses) != count:
            raise InputError(f"has {len(self.masses)} entries; expected one for each of the {count} levels", "masses")

    def sheet(self) -> Calc:
        """A sheet that knows a_g, q, S, T_B, T_C, T_D and beta."""
        c = Calc()
        c.given("a_g", self.a_g, "m/s2", "importance included")
        c.given("q", self.q, "", "behaviour factor")
        source = f"ground {self.ground}, EN 1998-1 Table 3.{self.spectrum + 1}"
        for name, value in zip(("S", "T_B", "T_C", "T_D"), GROUND[self.spectrum][self.ground], strict=True):
            c.given(name, value, "" if name == "S" else "s", source)
        c.given("beta", 0.2, "", "lower bound of the spectrum")
        return c

    def S_d(self, periods: Any) -> Any:
        """The design spectrum at a period, or at an array of them."""
        c = self.sheet()
        c.given("T", periods, "s")
        design_acceleration(c, "S_d", "T")
        return c["S_d"]


def design_acceleration(c: Calc, symbol: str, T: str) -> None:
    """Defines `symbol` as the design spectrum at the period named `T`, on a site's sheet. 3.2.2.5(4)."""
    plateau = "a_g * S * 2.5 / q"
    text = (
        f"a_g * S * (2 / 3 + {T} / T_B * (2.5 / q - 2 / 3)) if {T} < T_B else {plateau} if {T} <= T_C else "
        f"max({plateau} * T_C / {T}, beta * a_g) if {T} <= T_D else max({plateau} * T_C * T_D / {T}**2, beta * a_g)"
    )
    c.let(symbol, text, "m/s2", "EN 1998-1 (3.13) to (3.16)")
