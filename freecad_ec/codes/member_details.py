"""Welds, holes, stiffeners and concentrated forces along a member. Only the aluminium checks read them."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Cell, ISection
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Group, ListOf, Quantity, param
from freecad_ec.core.units import show

_AT = Quantity("m", 0, 500)
_OFFSETS = ListOf(Quantity("mm", -2500, 2500), 0, 20, single=True)


@dataclass(frozen=True, kw_only=True)
class LongitudinalWelds:
    a: float = param(Quantity("mm", 0, 30), "Throat of the fillets; their legs shorten the flat walls", default=0)


@dataclass(frozen=True, kw_only=True)
class TransverseWeld:
    at: float = param(_AT, "Distance from the member's start")
    length: float | None = param(Quantity("mm", 1, 500_000), "Softened length; defaults to 2 b_haz", default=None)


@dataclass(frozen=True, kw_only=True)
class Welds:
    process: str = param(Choice("MIG", "TIG"), "Welding process", default="MIG")
    longitudinal: LongitudinalWelds | None = param(
        Group(LongitudinalWelds), "Welds along every junction of web and flange of an I or a box", default=None
    )
    transverse: tuple[TransverseWeld, ...] = param(
        ListOf(Group(TransverseWeld), 0, 50), "Welds that soften the whole section", default=[]
    )
    b_haz: float | None = param(
        Quantity("mm", 5, 200), "Width of the heat-affected zone; by default by process and thickness", default=None
    )

    def __post_init__(self) -> None:
        if not (self.longitudinal or self.transverse):
            raise InputError("names no weld; give `longitudinal` or `transverse`, or leave `welds` out")


@dataclass(frozen=True, kw_only=True)
class Holes:
    """The holes of one section."""

    at: float = param(_AT, "Distance from the member's start")
    d_0: float = param(Quantity("mm", 1, 1000), "Diameter")
    z: tuple[float, ...] = param(_OFFSETS, "Holes through all webs, from the centroid", default=[])
    y: tuple[float, ...] = param(_OFFSETS, "Holes through both flanges, from the centroid", default=[])

    def __post_init__(self) -> None:
        if not (self.y or self.z):
            raise InputError("places no hole; give `z` or `y`, such as z: [0]")
        for axis in "yz":
            if any(b - a < self.d_0 for a, b in pairwise(sorted(getattr(self, axis)))):
                raise InputError("the holes overlap", axis)

    def verify(self, section: Section) -> None:
        """Each hole must lie in a flat wall."""
        inner, flat = {"y": 0.0, "z": 0.0}, {"y": section.b / 2, "z": section.h / 2}
        if isinstance(section, ISection):
            inner["y"], flat["z"] = section.b / 2 - section.c_f, section.c_w / 2
        elif isinstance(section, Cell):
            flat = {"y": section.c_f / 2, "z": section.c_w / 2}
        elif section.closed:
            flat = dict.fromkeys("yz", section.h / 2 - section.t_w)
        for axis in "yz":
            low, high = inner[axis] and inner[axis] + self.d_0 / 2, flat[axis] - self.d_0 / 2
            if high < low and getattr(self, axis):
                raise InputError("is too large for the wall", "d_0")
            if any(not low - 1e-9 <= abs(offset) <= high + 1e-9 for offset in getattr(self, axis)):
                reach = f"{show(low, 'mm')} to {show(high, 'mm')}"
                raise InputError(f"a hole leaves the wall; its centre may be {reach} to either side", axis)


@dataclass(frozen=True, kw_only=True)
class Web:
    end_post: str = param(Choice("none", "non-rigid", "rigid"), "Stiffeners at the supports", default="none")
    stiffener_spacing: float | None = param(Quantity("m", 0.01, 500), "Of transverse stiffeners", default=None)


@dataclass(frozen=True, kw_only=True)
class PatchLoad:
    """A design force on a flange. It only checks the web: the member's forces contain it already."""

    F: float = param(Quantity("kN", 0.001, 1e6), "Design force, on all webs together")
    at: float = param(_AT, "Distance from the member's start")
    s_s: float = param(Quantity("mm", 0, 5000), "Length of stiff bearing")
    type: str = param(Choice(*"abc"), "a: on one flange; b: through both; c: near an unstiffened end", default="a")
    c: float | None = param(Quantity("mm", 0, 5000), "Type c: from the end to the bearing; by default 0", default=None)

    def __post_init__(self) -> None:
        if self.c is not None and self.type != "c":
            raise InputError("applies to type c only", "c")
