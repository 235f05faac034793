"""The wind load cases of a tent: which pressure acts on which part of its cladding."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1991 import pressure_coefficients as tables
from freecad_ec.codes.en1991.pressure_coefficients import Coefficient
from freecad_ec.codes.en13782 import wind as en13782
from freecad_ec.codes.en13782.wind import Band
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import show
from freecad_ec.structures.tent.parameters import TentParameters

ROOF, WALL, GABLE = "roof", "wall", "gable"
Range = tuple[float, float]


@dataclass(frozen=True)
class Zone:
    """The part of the roof, walls or gables whose plan lies within `x` and `y`."""

    name: str
    surface: str
    x: Range
    y: Range
    c_pe: Coefficient


@dataclass(frozen=True)
class WindCase:
    """The wind blows along `axis` (0 for X, 1 for Y), in the sense `sign`. Friction acts from `friction_from` on."""

    description: str
    axis: int
    zones: tuple[Zone, ...]
    c_pi: float = 0.0
    sign: int = 1
    friction_from: float = math.inf

    def reversed(self, size: float) -> WindCase:
        """From the other side of a tent that is `size` long in the wind's direction."""
        key = "xy"[self.axis]
        zones = [replace(z, **{key: (size - getattr(z, key)[1], size - getattr(z, key)[0])}) for z in self.zones]  # type: ignore[arg-type]
        return replace(self, zones=tuple(zones), sign=-1)

    @property
    def summary(self) -> str:
        coefficients = ", ".join(
            f"{name} {c.large:+.3g}" + (f" ({c.small:+.3g})" if c.small != c.large else "")
            for name, c in sorted({zone.name: zone.c_pe for zone in self.zones}.items())
        )
        inside = f"; c_pi {self.c_pi:+g}" if self.c_pi else ""
        friction = "; with friction" if math.isfinite(self.friction_from) else ""
        towards = f"{'+' if self.sign > 0 else '-'}{'XY'[self.axis]}"
        return f"Wind towards {towards}, {self.description}: {coefficients}{inside}{friction}"


def _flat(value: float) -> Coefficient:
    return Coefficient(value, value)


class TentWind:
    """`bands` give the peak pressure over the height, `cases` the patterns, and `calc` the derivation."""

    def __init__(self, tent: TentParameters, annex: Annex, notes: Notes) -> None:
        self.tent, wind, h = tent, tent.wind, tent.ridge_height
        self.bands: list[Band]
        if wind.method == "EN 13782":
            self.calc = c = Calc()
            if wind.v_b_0 or wind.zone:
                wind.give_velocity(c, tent.altitude, annex, notes)
                en13782.verify_velocity(c["v_b_0"], "zone" if wind.zone else "v_b_0")
            self.bands = en13782.pressure_bands(wind.q_p, tent.span, h, notes)
            for i, (_, top, q_p) in enumerate(self.bands[:-1], 1):
                c.given(f"q_p_{i}", q_p, "kN/m2", f"EN 13782, up to a height of {show(top, 'm')}")
            c.given("q_p", self.bands[-1][2], "kN/m2", "given" if wind.q_p else "EN 13782, at the ridge")
        else:
            self.calc = wind.peak_pressure(h, tent.altitude, annex, notes)
            self.bands = [(0.0, math.inf, float(self.calc["q_p"]))]
        self.calc.given("h_ridge", h, "m")
        if wind.c_p_net:
            notes.warn("The user's net wind patterns replace those of the standard, lengthwise wind and c_pi included.")
        if wind.unused:
            notes.warn(f"These fields of wind have no effect with its method or patterns: {', '.join(wind.unused)}.")
        notes.warn(
            "The tent is taken as closed. A door that is open in a storm is a dominant opening (EN 1991-1-4 7.2.9)."
        )

        patterns = (
            self._own() if wind.c_p_net else self._simplified() if wind.method == "EN 13782" else self._standard(notes)
        )
        self.cases = []
        for case in patterns:
            self.cases.append(case)
            if not (tent.plane and case.axis == 1):
                self.cases.append(case.reversed((tent.span, tent.length)[case.axis]))
        across = {zone.name: zone.c_pe.large for zone in self.cases[0].zones}
        for name in "DE":
            self.calc.given(
                f"c_pe_{name}", across[name], "", f"cross wind, {'windward' if name == 'D' else 'leeward'} wall"
            )

    def _e(self, axis: int) -> float:
        return min((self.tent.length, self.tent.span)[axis], 2 * self.tent.ridge_height)

    def _across(self, c_pe: Mapping[str, Coefficient]) -> tuple[Zone, ...]:
        """Figures 7.5 and 7.8(b), with the wind from the left. Without F, G takes the whole eaves."""
        span, length, e = self.tent.span, self.tent.length, self._e(0)
        strip, ridge, whole = min(e / 10, span / 2), span / 2, (0.0, length)
        corner = e / 4 if "F" in c_pe and not self.tent.plane else 0.0
        places = [
            ("D", WALL, (0.0, ridge), whole),
            ("E", WALL, (ridge, span), whole),
            ("F", ROOF, (0.0, strip), (0.0, corner)),
            ("F", ROOF, (0.0, strip), (length - corner, length)),
            ("G", ROOF, (0.0, strip), (corner, length - corner)),
            ("H", ROOF, (strip, ridge), whole),
            ("J", ROOF, (ridge, ridge + strip), whole),
            ("I", ROOF, (ridge + strip, span), whole),
            *((name, GABLE, x, whole) for name, x in _side_zones(e, span) if not self.tent.plane),
        ]
        return _zones(places, c_pe)

    def _along(self, c_pe: Mapping[str, Coefficient]) -> tuple[Zone, ...]:
        """Figures 7.5 and 7.8(c), with the wind from the front. An inner frame alone stands in B and H."""
        span, length, e = self.tent.span, self.tent.length, self._e(1)
        strip, near, whole = min(e / 10, length), min(e / 2, length), (0.0, span)
        if self.tent.plane:
            return _zones([("B", WALL, whole, (0.0, length)), ("H", ROOF, whole, (0.0, length))], c_pe)
        places = [
            ("D", GABLE, whole, (0.0, length / 2)),
            ("E", GABLE, whole, (length / 2, length)),
            ("F", ROOF, (0.0, e / 4), (0.0, strip)),
            ("F", ROOF, (span - e / 4, span), (0.0, strip)),
            ("G", ROOF, (e / 4, span - e / 4), (0.0, strip)),
            ("H", ROOF, whole, (strip, near)),
            ("I", ROOF, whole, (near, length)),
            *((name, WALL, whole, y) for name, y in _side_zones(e, length)),
        ]
        return _zones(places, c_pe)

    def _standard(self, notes: Notes) -> Iterator[WindCase]:
        tent, h = self.tent, self.tent.ridge_height
        notes.assume(
            "Wind: q_p at the ridge acts everywhere, c_s c_d = 1, and one c_pi acts on all surfaces at a time. There "
            "is no reduction for lack of correlation. A purlin, post or column that carries less than 10 m2 is "
            "checked with the c_pe of its own area, and the structure as a whole with c_pe,10."
        )
        self.calc.given("e_X", self._e(0), "m", "min(length, 2 h): size of the zones in cross wind")
        self.calc.given("e_Y", self._e(1), "m", "min(span, 2 h): size of the zones in lengthwise wind")
        notes.assume(
            "A wind case lists c_pe,10 of each zone, with c_pe,1 in brackets. For a loaded area A of 1 to 10 m2, "
            "c_pe = c_pe,1 - (c_pe,1 - c_pe,10) log10 A. The net pressure is q_p (c_pe - c_pi), positive inward."
        )
        words = {True: "suction", False: "pressure"}
        for windward, leeward, c_pi in product(words, words, tent.wind.c_pi):
            front, behind = tables.roof_across(tent.pitch, windward), tables.roof_across(tent.pitch, leeward)
            zones = self._across(tables.walls(h, tent.span) | front | {name: behind[name] for name in "IJ"})
            yield WindCase(
                f"slopes in {words[windward]} and {words[leeward]}", 0, zones, c_pi, 1, self._friction_from(0)
            )
        for c_pi in tent.wind.c_pi:
            zones = self._along(tables.walls(h, tent.length) | tables.roof_along(tent.pitch))
            yield WindCase("along the ridge", 1, zones, c_pi, 1, self._friction_from(1))

    def _friction_from(self, axis: int) -> float:
        """5.3(4) and 7.5(3): only if the surfaces along the wind exceed four times those across it."""
        tent = self.tent
        gables = tent.span * (tent.eaves_height + tent.ridge_height)
        along, across = gables, 2 * tent.length * tent.ridge_height
        if axis == 1:
            along, across = 2 * tent.length * (tent.eaves_height + tent.slope_length), gables
        return 2 * self._e(axis) if along > 4 * across and not tent.plane else math.inf

    def _simplified(self) -> Iterator[WindCase]:
        rest = dict.fromkeys("ABCEFGHIJ", _flat(en13782.SUCTION)) | {"D": _flat(en13782.WINDWARD_WALL)}
        slope = dict.fromkeys("FGH", _flat(en13782.windward_slope(self.tent.pitch)))
        yield WindCase("EN 13782", 0, self._across(rest | slope))
        yield WindCase("EN 13782", 1, self._along(rest))

    def _own(self) -> Iterator[WindCase]:
        for k, pattern in enumerate(self.tent.wind.c_p_net or (), 1):
            yield WindCase(
                f"own net pattern {k}", 0, self._across({name: _flat(c) for name, c in vars(pattern).items()})
            )


def _side_zones(e: float, depth: float) -> list[tuple[str, Range]]:
    return [("A", (0.0, min(e / 5, depth))), ("B", (min(e / 5, depth), min(e, depth))), ("C", (min(e, depth), depth))]


def _zones(places: list[tuple[str, str, Range, Range]], c_pe: Mapping[str, Coefficient]) -> tuple[Zone, ...]:
    return tuple(Zone(name, surface, x, y, c_pe[name]) for name, surface, x, y in places if x[1] > x[0] and y[1] > y[0])
