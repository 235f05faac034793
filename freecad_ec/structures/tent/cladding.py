"""How loads on the cladding reach the members.

The roof's go to the purlins by tributary strip, and those of walls and gables to columns and posts by tributary width.
A single frame takes one bay's width directly on its rafters and columns.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from freecad_ec.analysis.model import Loads
from freecad_ec.structures.member_checks import DesignMember
from freecad_ec.structures.tent.layout import Layout
from freecad_ec.structures.tent.wind_cases import Range

# The load per surface for a given loaded area.
Intensity = Callable[[float], float]
EVERYWHERE = (-math.inf, math.inf)


def overlap(one: Range, other: Range) -> Range | None:
    low, high = max(one[0], other[0]), min(one[1], other[1])
    return (low, high) if high > low + 1e-6 else None


def _strips(places: list[float]) -> list[Range]:
    return list(pairwise([places[0], *((a + b) / 2 for a, b in pairwise(places)), places[-1]]))


class Cladding:
    """Adds loads to one case. A direction is a global vector; None means towards the inside."""

    def __init__(self, layout: Layout, loads: Loads, case: int) -> None:
        self.layout, self.tent, self.loads, self.case = layout, layout.tent, loads, case
        self.across = _strips(layout.lines)
        self.along = _strips([portal.y for portal in layout.portals])

    def on_member(self, member: DesignMember, q: np.ndarray, extent: Range = EVERYWHERE) -> None:
        """A uniform line load between two distances from the member's start."""
        offset = 0.0
        for bar in member.pieces:
            length = self.layout.model.lengths[bar]
            if part := overlap(extent, (offset, offset + length)):
                self.loads.line(self.case, bar, q.tolist(), None, part[0] - offset, part[1] - offset)
            offset += length

    def _carry(self, member: DesignMember, load: Intensity, area: float, unit: np.ndarray, extent: Range) -> None:
        """The member feels the intensity of its own `area`, but passes on only that of a large one."""
        own, passed_on = load(area), load(math.inf)
        if own and (part := overlap(extent, (0.0, member.length))):
            self.on_member(member, own * unit, part)
            if own != passed_on:
                surplus, centre = (own - passed_on) * unit * (part[1] - part[0]), sum(part) / 2 / member.length
                ends = self.layout.model.ends
                self.loads.at_node(self.case, ends[member.pieces[0], 0], -surplus * (1 - centre))
                self.loads.at_node(self.case, ends[member.pieces[-1], 1], -surplus * centre)

    def _slopes(self, x: Range, z: Range) -> Iterator[tuple[int, Range]]:
        """Each side, and the part of `x` in which its slope lies between the heights `z`."""
        tent = self.tent
        low, high = ((height - tent.eaves_height) / math.tan(tent.pitch) for height in z)
        if rise := overlap((low, high), (0.0, tent.span / 2)):
            for side, slope in enumerate([rise, (tent.span - rise[1], tent.span - rise[0])]):
                if part := overlap(x, slope):
                    yield side, part

    def roof(
        self,
        load: Intensity,
        direction: np.ndarray | None,
        x: Range = EVERYWHERE,
        y: Range = EVERYWHERE,
        z: Range = EVERYWHERE,
    ) -> None:
        tent, cos = self.tent, math.cos(self.tent.pitch)
        for side, part in self._slopes(x, z):
            towards = np.array([(1 - 2 * side) * math.sin(tent.pitch), 0, -cos]) if direction is None else direction
            if tent.plane:
                low, high = sorted(abs(end - side * tent.span) / cos for end in part)
                self.on_member(
                    self.layout.portals[0].rafters[side], load(math.inf) * tent.bay_spacing * towards, (low, high)
                )
            for line, strip in enumerate(self.across):
                if shared := overlap(part, strip):
                    area, unit = (strip[1] - strip[0]) / cos * tent.bay_spacing, (shared[1] - shared[0]) / cos * towards
                    for portal, purlins in zip(self.layout.portals, self.layout.purlins, strict=False):
                        self._carry(purlins[line], load, area, unit, (y[0] - portal.y, y[1] - portal.y))

    def walls(
        self,
        load: Intensity,
        direction: np.ndarray | None,
        x: Range = EVERYWHERE,
        y: Range = EVERYWHERE,
        z: Range = EVERYWHERE,
    ) -> None:
        tent = self.tent
        for side in (0, 1):
            if x[0] <= side * tent.span <= x[1]:
                towards = np.array([1.0 - 2 * side, 0, 0]) if direction is None else direction
                if tent.plane:
                    self.on_member(self.layout.portals[0].columns[side], load(math.inf) * tent.bay_spacing * towards, z)
                for portal, strip in zip(self.layout.portals, self.along, strict=True):
                    if shared := overlap(y, strip):
                        area = (strip[1] - strip[0]) * tent.eaves_height
                        self._carry(portal.columns[side], load, area, (shared[1] - shared[0]) * towards, z)

    def gables(
        self,
        load: Intensity,
        direction: np.ndarray | None,
        x: Range = EVERYWHERE,
        y: Range = EVERYWHERE,
        z: Range = EVERYWHERE,
    ) -> None:
        tent = self.tent
        for end in () if tent.plane else (0, 1):
            portal = self.layout.portals[-end]
            if not y[0] - 1e-6 <= portal.y <= y[1] + 1e-6:
                continue
            towards = np.array([0, 1.0 - 2 * end, 0]) if direction is None else direction
            for line, strip in enumerate(self.across):
                if shared := overlap(x, strip):
                    member, width = portal.posts.get(line) or portal.columns[bool(line)], shared[1] - shared[0]
                    self._carry(member, load, (strip[1] - strip[0]) * member.length, width * towards, z)
                    # The strip's top slopes: what it has more or less than the member's height acts on the top node.
                    middle = min(max(tent.span / 2, shared[0]), shared[1])
                    for low, high in ((shared[0], middle), (middle, shared[1])):
                        rise = tent.height_at((low + high) / 2) - member.length
                        if z[0] <= member.length + rise < z[1]:
                            force = load(math.inf) * (high - low) * rise * towards
                            self.loads.at_node(self.case, portal.roof[line], force)

    def on_purlins(self, line: int, q: np.ndarray) -> None:
        """A load per length on one line of purlins."""
        if self.tent.plane:
            self.loads.at_node(self.case, self.layout.portals[0].roof[line], q * self.tent.bay_spacing)
        for purlins in self.layout.purlins:
            self.on_member(purlins[line], q)
