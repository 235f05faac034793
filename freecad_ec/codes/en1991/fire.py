"""Gas temperatures and heat flux in fire, EN 1991-1-2:2002 section 3 and Annex A. Time is in seconds."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, ClassVar

import numpy as np

from freecad_ec.core import sources
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import Step
from freecad_ec.core.columns import rows_in
from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Choice, Group, Quantity, param, squeeze
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import m

EDITION = "EN 1991-1-2:2002 + AC:2013"
MINUTE, HOUR, AMBIENT = 60.0, 3600.0, 20.0
TEMPERATURE, _TIME, _AREA = Quantity("degC", 0, 1400), Quantity("min", 0, 10_000), Quantity("m2", 0.1, 1e5)
_OTHER_TIME = re.compile(r'(?:[(\[/_]|\bin |^"?|\b(?:time|t) ) ?(s|secs?|seconds?|h|hours?)[)\]" ]*([,;\t]|$)', re.I)


def heat_flux(gas: Any, surface: Any, alpha_c: float) -> Any:
    """Into a surface of emissivity 0.7, in W/m2: (3.1) to (3.3)."""
    return alpha_c * (gas - surface) + 0.7 * 5.67e-8 * ((gas + 273) ** 4 - (surface + 273) ** 4)


class Curve:
    alpha_c: ClassVar[float] = 35.0
    title: ClassVar[str]

    def gas(self, t: np.ndarray) -> np.ndarray:
        raise NotImplementedError

    @property
    def end(self) -> float:
        """When a natural fire is over. A nominal one has no end, and gives 0."""
        return 0.0

    def derive(self, notes: Notes) -> tuple[Step, ...]:
        """The working behind the curve, and its warnings."""
        return ()


@dataclass(frozen=True)
class Standard(Curve):
    alpha_c: ClassVar[float] = 25.0
    title: ClassVar[str] = "ISO 834"

    def gas(self, t: np.ndarray) -> np.ndarray:
        return np.asarray(AMBIENT + 345 * np.log10(8 * t / MINUTE + 1))  # (3.4)


@dataclass(frozen=True)
class Tabulated(Curve):
    """Linear between its points. `path` is the file that they came from, if any."""

    title: ClassVar[str] = "own curve"
    points: tuple[tuple[float, float], ...]
    path: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        if len(self.points) < 2 or self.points[0][0] != 0:
            raise InputError("needs at least two points of minutes and degC, in that order, the first at 0 minutes")
        if late := [b for (a, _), (b, _) in pairwise(self.points) if b <= a]:
            raise InputError(f"the times must rise, and {late[0] / MINUTE:g} min does not")

    def slips(self) -> Iterator[Mistake]:
        if (end := self.points[-1][0] / MINUTE) > 1000:
            yield Mistake(f"its times run to {end:g}, and are read as minutes")
        if (peak := max(theta for _, theta in self.points)) < 300:
            yield Mistake(f"it reaches only {peak:g} degC")

    def gas(self, t: np.ndarray) -> np.ndarray:
        return np.asarray(np.interp(t, *np.transpose(self.points)))

    @property
    def end(self) -> float:
        """A curve that never falls is a nominal one."""
        return self.points[-1][0] * any(b < a for (_, a), (_, b) in pairwise(self.points))


@dataclass(frozen=True, kw_only=True)
class Parametric(Curve):
    title: ClassVar[str] = "parametric fire"

    type: str = param(Choice("parametric"), "EN 1991-1-2 Annex A")
    A_f: float = param(_AREA, "Floor area of the compartment")
    A_t: float = param(_AREA, "Area of its walls, ceiling and floor, with the openings")
    A_v: float = param(_AREA, "Area of the openings in its walls")
    h_eq: float = param(Quantity("m", 0.1, 20), "Mean height of the openings")
    q_f_d: float = param(Quantity("", 10, 20_000), "Design fire load on the floor, in MJ/m2")
    b: float = param(Quantity("", 10, 20_000), "Thermal absorptivity of the linings, in J/(m2 s^0.5 K)")
    t_lim: float = param(Quantity("min", 5, 60), "25, 20 or 15 for slow, medium or fast growth", default=20)

    def _sheet(self) -> Calc:
        c = Calc()
        for name, unit in (("A_f", "m2"), ("A_t", "m2"), ("A_v", "m2"), ("h_eq", "m"), ("t_lim", "min")):
            c.given(name, getattr(self, name), unit)
        c.given("q_f_d", self.q_f_d, "", "MJ/m2")
        c.given("b", self.b, "", "J/(m2 s^0.5 K)")
        c.given("hour", HOUR, "min")
        c.let("O_given", "A_v * sqrt(h_eq / metre) / A_t", "", "m^0.5")
        c.let("O", "min(max(O_given, 0.02), 0.2)", "", "opening factor")
        c.let("q_t_d", "q_f_d * A_f / A_t", "", "MJ/m2")
        c.let("Gamma", "(O / b * 1160 / 0.04)**2", "", "(A.2b)")
        c.let("t_v", "0.0002 * q_t_d / O * hour", "min", "(A.7)")
        c.let("t_max", "max(t_v, t_lim)", "min")
        light = "1 + (O - 0.04) / 0.04 * (q_t_d - 75) / 75 * (1160 - b) / 1160"
        c.let("k_fuel", f"{light} if O > 0.04 and q_t_d < 75 and b < 1160 else 1", "", "(A.10)")
        fuel = "k_fuel * (0.0001 * q_t_d * hour / t_lim / b * 1160 / 0.04)**2"
        c.let("Gamma_heating", f"{fuel} if t_v < t_lim else Gamma", "", "(A.8), (A.9)")
        c.let("r_cooling", "min(max(250 * (3 - Gamma * t_v / hour), 250), 625)", "", "(A.11)")
        return c

    def gas(self, t: np.ndarray) -> np.ndarray:
        c = self._sheet()
        t_star = max(c["Gamma_heating"], 0) * np.minimum(t, c["t_max"]) / HOUR
        rest = 0.324 * np.exp(-0.2 * t_star) + 0.204 * np.exp(-1.7 * t_star) + 0.472 * np.exp(-19 * t_star)
        cooled = c["r_cooling * Gamma"] * np.maximum(t - c["t_max"], 0) / HOUR
        return np.asarray(np.maximum(AMBIENT + 1325 * (1 - rest) - cooled, AMBIENT))  # (A.1), (A.11)

    @property
    def end(self) -> float:
        c = self._sheet()
        return float(c["t_max"] + (self.gas(c["t_max"]) - AMBIENT) / c["r_cooling * Gamma"] * HOUR)

    def derive(self, notes: Notes) -> tuple[Step, ...]:
        c = self._sheet()
        for beyond, what in (
            (self.A_f > 500 * m**2, "compartments up to 500 m2"),
            (self.A_t < 2 * self.A_f + self.A_v, "an A_t that includes the floor, the ceiling and the openings"),
            (not 100 <= self.b <= 2200, "b from 100 to 2200"),
            (not 50 <= c["q_t_d"] <= 1000, "q_t_d from 50 to 1000 MJ/m2"),
            (c["O != O_given"], f"an opening factor of 0.02 to 0.20, so {c['O_given']:.3f} is taken as {c['O']:.2f}"),
        ):
            if beyond:
                notes.warn(f"The parametric fire of EN 1991-1-2 Annex A is valid for {what}.")
        return c.steps("Gamma_heating", "t_max", "r_cooling")


class CurveKind(Group[Any]):
    """`ISO 834`, a parametric fire, a list of points, or the path of a file of them."""

    options = (Standard.title,)

    def read(self, raw: Any) -> Curve:
        if isinstance(raw, list | tuple):
            return Tabulated(tuple(_point(row, i) for i, row in enumerate(raw)))
        if not isinstance(raw, str):
            parametric: Curve = super().read(raw)
            return parametric
        if squeeze(raw) in ("iso834", "iso", "standard"):
            return Standard()
        if (text := sources.read(raw)) is None:
            raise self.refuse(raw)
        return Tabulated(points_in(text), raw)

    def write(self, value: Curve) -> Any:
        if isinstance(value, Tabulated):
            return value.path or [[_TIME.write(t), TEMPERATURE.write(theta)] for t, theta in value.points]
        return super().write(value) if isinstance(value, Parametric) else value.title

    @property
    def allowed(self) -> str:
        return "ISO 834, {type: parametric, ...}, a list of [min, degC], or the path of a file with those two columns"


def _point(row: Any, *path: int) -> tuple[float, float]:
    try:
        if not isinstance(row, list | tuple) or len(row) != 2:
            raise InputError("expected two values, minutes and degC")
        return _TIME.read(row[0]), TEMPERATURE.read(row[1])
    except InputError as error:
        raise error.under(*path) from None


def points_in(text: str) -> tuple[tuple[float, float], ...]:
    """From two columns as spreadsheets save them."""
    headings, rows = rows_in(text)
    for number, line in headings:
        if unit := _OTHER_TIME.search(line):
            raise InputError(f"line {number} of the file: the times must be in minutes, not {unit[1]}")
        if re.search(r"[(\[°] ?[KF]\b|[Kk]elvin|[Ff]ahrenheit", line):
            raise InputError(f"line {number} of the file: the temperatures must be in degC")
    points, mistakes = [], []
    for number, cells in rows:
        try:
            points.append(_point(cells))
        except InputError as error:
            mistakes.append(Mistake(f"line {number} of the file: {error}"))
            if len(mistakes) == 10:
                break
    if mistakes:
        raise InputError(mistakes=mistakes)
    return tuple(points)


CURVE = CurveKind(Parametric)
