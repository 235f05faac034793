"""Where a section is thinned, softened or holed, and what that takes from its properties."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Cell, ISection
from freecad_ec.codes.member_details import Holes
from freecad_ec.core.calc import Calc

Span = tuple[float, float]
HOLE = "0"
_SLICES = 24  # of a hole through a round section


@dataclass(frozen=True)
class Zone:
    """A rectangle of metal that counts with its thickness times `factor`: a symbol of the sheet, or HOLE."""

    y: Span
    z: Span
    factor: str

    def across(self, axis: str) -> Span:
        """Its extent from the bending axis `axis`."""
        return self.z if axis == "y" else self.y

    def flipped(self, coordinate: str) -> Zone:
        low, high = getattr(self, coordinate)
        return replace(self, **{coordinate: (-high, -low)})  # type: ignore[arg-type]


def mirrored(zones: Iterable[Zone], coordinates: str = "yz") -> list[Zone]:
    for coordinate in coordinates:
        zones = [image for zone in zones for image in (zone, zone.flipped(coordinate))]
    return list(dict.fromkeys(zones))


def _web(section: Section) -> Span:
    return (section.b / 2 - section.t_w, section.b / 2) if section.closed else (-section.t_w / 2, section.t_w / 2)


def _flange(section: Section) -> Span:
    return section.h / 2 - section.t_f, section.h / 2


def flat_walls(section: Section, wall: str, width: float, factor: str) -> list[Zone]:
    """The flat parts of the webs (`wall` w) or the flanges (f), each `width` wide."""
    if wall == "w":
        return mirrored([Zone(_web(section), (-width / 2, width / 2), factor)])
    flat = (-width / 2, width / 2) if section.closed else (section.b / 2 - width, section.b / 2)
    return mirrored([Zone(flat, _flange(section), factor)])


def softened_flange(section: Section, b_haz: float) -> float:
    """The softened width of one flange. An outstand narrower than 3 b_haz softens entirely, 6.1.6.3(7)."""
    if section.closed:
        return min(2 * (section.t_w + b_haz), section.b)
    return section.b if (section.b - section.t_w) / 2 < 3 * b_haz else section.t_w + 2 * b_haz


def heat_affected(section: Section, b_haz: float, factor: str) -> list[Zone]:
    """Beside welds along every junction, from its inner corner along each wall (Figure 6.6)."""
    under, half = _flange(section)[0], softened_flange(section, b_haz) / 2
    flange = (section.b / 2 - half, section.b / 2) if section.closed else (-half, half)
    zones = [Zone(flange, _flange(section), factor), Zone(_web(section), (max(under - b_haz, 0), under), factor)]
    if isinstance(section, ISection) and section.r:
        side = section.r * math.sqrt(1 - math.pi / 4)  # a square as large as the root radius
        zones.append(Zone((section.t_w / 2, section.t_w / 2 + side), (under - side, under), factor))
    return mirrored(zones)


def holed(section: Section, holes: Iterable[Holes]) -> list[Zone]:
    zones = []
    for group in holes:
        for offset in group.z:
            band = (offset - group.d_0 / 2, offset + group.d_0 / 2)
            zones += mirrored([Zone(y, z, HOLE) for z, y in _pierced(section, band, _web(section), section.b)], "y")
        for offset in group.y:
            band = (offset - group.d_0 / 2, offset + group.d_0 / 2)
            zones += mirrored([Zone(y, z, HOLE) for y, z in _pierced(section, band, _flange(section), section.h)], "z")
    return zones


def _pierced(section: Section, band: Span, wall: Span, width: float) -> list[tuple[Span, Span]]:
    """Strips of a band across the section, each with the metal that it meets on one side."""
    if isinstance(section, ISection | Cell):
        return [(band, wall)]
    if not section.round:
        return [(band, (0.0, width / 2))]
    radii = (0.0 if section.solid else width / 2 - section.t_w, width / 2)
    strips = list(pairwise(np.linspace(*band, _SLICES + 1).tolist()))
    chords = [[math.sqrt(max(r**2 - (sum(strip) / 2) ** 2, 0)) for r in radii] for strip in strips]
    return [(strip, (inner, outer)) for strip, (inner, outer) in zip(strips, chords, strict=True)]


@dataclass(frozen=True)
class Losses:
    """Formulas for what is lost of the area, and of its first, absolute first and second moment about one axis."""

    A: str
    S: str
    W_pl: str
    I: str


def losses(c: Calc, zones: Sequence[Zone], axis: str = "y") -> Losses:
    """States the size of the zones of each factor in the scope `c`. Where they overlap, the least factor holds."""
    value = {zone.factor: 0.0 if zone.factor == HOLE else float(c[zone.factor]) for zone in zones}
    factors = sorted((factor for factor in value if value[factor] < 1), key=value.__getitem__)
    y, z = (np.unique([0.0, *(end for zone in zones for end in getattr(zone, k))]) for k in "yz")
    middle_y, middle_z = (y[1:] + y[:-1])[:, None] / 2, (z[1:] + z[:-1]) / 2
    area = np.diff(y)[:, None] * np.diff(z)
    arm, depth = (middle_z, np.diff(z)) if axis == "y" else (middle_y, np.diff(y)[:, None])
    weights = {"A": (1, "cm2"), "S": (arm, "cm3"), "W_pl": (abs(arm), "cm3"), "I": (arm**2 + depth**2 / 12, "cm4")}

    terms: dict[str, list[str]] = {name: [] for name in weights}
    taken = np.zeros(area.shape, dtype=bool)
    for number, factor in enumerate(factors, 1):
        inside = np.zeros_like(taken)
        for zone in (zone for zone in zones if zone.factor == factor):
            inside |= (zone.y[0] < middle_y) & (middle_y < zone.y[1]) & (zone.z[0] < middle_z) & (middle_z < zone.z[1])
        for name, (weight, unit) in weights.items():
            symbol, note = f"{name}_{number}", "holes" if factor == HOLE else f"the part that {factor} thins"
            c.given(symbol, round(float((area * weight)[inside & ~taken].sum()), 6) + 0.0, unit, note)
            terms[name].append(symbol if factor == HOLE else f"(1 - {factor}) * {symbol}")
        taken |= inside
    return Losses(**{name: " + ".join(parts) or "0" for name, parts in terms.items()})


def reduced_area(c: Calc, symbol: str, zones: Sequence[Zone], note: str) -> None:
    part = c.scope(symbol)
    lost = losses(part, zones).A
    part.let(symbol, "A" if lost == "0" else f"A - ({lost})", "cm2", note)
    c.take(symbol, part)


def bent(c: Calc, label: str, zones: Sequence[Zone], axis: str) -> Calc:
    """A scope with the section's W_e and W_p, and the shift e of its neutral axis away from the positive side."""
    part = c.scope(label)
    lost = losses(part, zones, axis)
    part.let("dA", lost.A, "cm2", "area lost")
    part.let("e", f"({lost.S}) / (A - dA)", "mm", "shift of the neutral axis")
    part.let("I_e", f"I_{axis} - ({lost.I}) - (A - dA) * e**2", "cm4")
    depth = "h" if axis == "y" else "b"
    # In proportion to W_el, which may be given apart from I.
    part.let("W_e", f"W_el_{axis} * I_e / I_{axis} * {depth} / ({depth} + 2 * abs(e))", "cm3", "farthest fibre")
    part.let("W_p", f"W_pl_{axis} - ({lost.W_pl})", "cm3")
    return part
