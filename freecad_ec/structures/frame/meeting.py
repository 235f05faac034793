"""Where straight lines meet, and where they only nearly do."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from freecad_ec.analysis.model import BEAM, Model
from freecad_ec.core.solids import Point, point
from freecad_ec.core.units import mm, show

SAME = 1 * mm  # no member is shorter
NEAR = 50 * mm  # a smaller gap is reported even between the thinnest members
_LEANS = 0.02  # in radians: up to here, a column was probably meant to be plumb
_CHUNK = 256


def _overlapping(first: np.ndarray, second: np.ndarray, reach: Any) -> tuple[np.ndarray, np.ndarray]:
    """The pairs whose boxes come within `reach` of each of `first`. Both have the axes (item, corner, coordinate)."""
    margin = np.reshape(reach, (-1, 1))
    low, high, least, most = first.min(axis=1) - margin, first.max(axis=1) + margin, second.min(1), second.max(1)
    pairs = []
    for start in range(0, len(first), _CHUNK):
        lows, highs = low[start : start + _CHUNK], high[start : start + _CHUNK]
        near = np.flatnonzero(((most >= lows.min(axis=0)) & (least <= highs.max(axis=0))).all(axis=1))
        within = np.ones((len(lows), len(near)), dtype=bool)
        for k in range(3):
            within &= (most[near, k] >= lows[:, k, None]) & (least[near, k] <= highs[:, k, None])
        one, other = np.nonzero(within)
        pairs.append((one + start, near[other]))
    return np.concatenate([one for one, _ in pairs]), np.concatenate([other for _, other in pairs])


def _beside(lines: np.ndarray, points: np.ndarray, reach: Any) -> Iterator[tuple[int, int, float, np.ndarray]]:
    """Each line with each point within its `reach`: the gap between them, and the line's nearest point."""
    line, other = _overlapping(lines, points[:, None], reach)
    start, span = lines[line, 0], lines[line, 1] - lines[line, 0]
    share = ((points[other] - start) * span).sum(axis=1) / np.maximum((span**2).sum(axis=1), 1e-12)
    feet = start + np.clip(share, 0, 1)[:, None] * span
    gaps = np.linalg.norm(points[other] - feet, axis=1)
    near = gaps <= np.broadcast_to(reach, len(lines))[line]
    return zip(line[near].tolist(), other[near].tolist(), gaps[near].tolist(), feet[near], strict=True)


def connect(
    lines: Sequence[tuple[Point, Point]], extra: Sequence[Point] = (), tolerance: float = SAME
) -> tuple[list[Point], list[list[int]], list[int]]:
    """The nodes, those along each line from its start to its end, and the node of each `extra` point.

    Ends within `tolerance` of each other are one node, and one that lands on a line divides it. Lines that cross do not
    meet. To close a gap, a line that is not upright gives way before one that is, and else the later one.
    """
    places = np.array([*(end for line in lines for end in line), *extra], dtype=float)
    upright = [math.dist(start[:2], end[:2]) <= SAME for start, end in lines]
    neighbours = defaultdict(list)
    for one, other, _, _ in _beside(np.stack([places, places], axis=1), places, tolerance):
        neighbours[one].append(other)
    leader: dict[int, int] = {}
    for k in sorted(range(len(places)), key=lambda k: k >= 2 * len(lines) or not upright[k // 2]):
        if k not in leader:
            leader |= {other: k for other in neighbours[k] if other not in leader}
    number = {k: n for n, k in enumerate(dict.fromkeys(leader[k] for k in range(len(places))))}
    nodes = np.array([number[leader[k]] for k in range(len(places))])
    points, ends = places[list(number)], nodes[: 2 * len(lines)].reshape(-1, 2)

    landed = [(k, node) for k, node, _, _ in _beside(points[ends], points, tolerance) if node not in ends[k]]
    plumb = {int(node) for node in ends[upright].ravel()}
    for _ in range(3):  # a line that has given way takes along the ends that landed on it
        for k, node in landed[::-1]:
            start, span = points[ends[k, 0]], points[ends[k, 1]] - points[ends[k, 0]]
            foot = start + span * ((points[node] - start) @ span) / max(span @ span, 1e-12)
            if node not in plumb or math.dist(foot[:2], points[node, :2]) <= SAME:
                points[node] = foot
    chains = ends.tolist()
    for k, node in landed:
        chains[k].insert(-1, node)
    for chain in chains:
        chain[1:-1] = sorted(chain[1:-1], key=lambda node: math.dist(points[node], points[chain[0]]))
    # The least lean decides where a column's strong axis points, so rounding in a drawing must not count as one.
    for k in sorted(np.flatnonzero(upright), key=lambda k: points[ends[k], 2].min()):
        points[chains[k], :2] = points[min(chains[k], key=lambda node: points[node, 2]), :2]
    return [point(place) for place in points.round(3) + 0.0], chains, nodes[2 * len(lines) :].tolist()


@dataclass(frozen=True)
class Miss:
    """Something that looks joined or plumb, and is not. The gap lies between `here` and `there`."""

    text: str
    members: tuple[str, ...]
    here: Point
    there: Point


class _Search:
    def __init__(self, model: Model, sizes: Sequence[float]) -> None:
        self.model, self.points, self.half = model, np.array(model.points, dtype=float), np.array(sizes) / 2
        self.ends, self.lengths = model.ends.tolist(), model.lengths.tolist()
        self.at: dict[int, list[int]] = defaultdict(list)
        for bar, ends in enumerate(self.ends):
            for node in ends:
                self.at[node].append(bar)

    def _linked(self, node: int, bar: int, reach: float) -> bool:
        """Whether members lead from the node to the bar within `reach`, as a rigid offset does."""
        waiting, seen = [(0.0, node)], set()
        while waiting:
            gone, current = heapq.heappop(waiting)
            if current in self.ends[bar]:
                return True
            if current not in seen:
                seen.add(current)
                for other in self.at[current]:
                    if gone + self.lengths[other] <= reach:
                        heapq.heappush(waiting, (gone + self.lengths[other], sum(self.ends[other]) - current))
        return False

    def _miss(self, text: str, bars: Sequence[int], here: np.ndarray, there: np.ndarray) -> Miss:
        return Miss(text, tuple(self.model.bars[bar].name for bar in bars), point(here), point(there))

    def gaps(self) -> Iterator[Miss]:
        """Ends that lie within another member, or nearly so. Each is told once, with its smallest gap."""
        bars, names, told = self.model.bars, self.model.nodes, set[int]()
        widest = np.maximum(NEAR, self.half + self.half.max() + NEAR / 5)
        found = [f for f in _beside(self.points[self.model.ends], self.points, widest) if f[1] not in self.ends[f[0]]]
        for bar, node, gap, foot in sorted(found, key=lambda f: (round(f[2], 3), len(self.at[f[1]]), f[1])):
            own = self.at[node]
            reach = max(NEAR, self.half[bar] + self.half[own].max() + NEAR / 5)
            if node in told or gap > reach or self._linked(node, bar, 2 * reach):
                continue
            # Members that leave one node at a sharp angle lie within each other for a while.
            if len(own) > 1 and gap > NEAR and any(set(self.ends[other]) & set(self.ends[bar]) for other in own):
                continue
            told |= {node, *(end for end in self.ends[bar] if math.dist(self.points[end], self.points[node]) <= reach)}
            how = f"misses {bars[bar].name} by {show(gap, 'mm', 3)}"
            how = how if gap > 0.05 else f"lies on {bars[bar].name}, but is not joined to it"
            yield self._miss(f"{bars[own[0]].name} at {names[node]} {how}", (own[0], bar), self.points[node], foot)

    def crossings(self) -> Iterator[Miss]:
        """Braces usually pass each other; members in bending seldom do."""
        beams = self.model.having(BEAM)
        if not len(beams):
            return
        lines = self.points[self.model.ends[beams]]
        one, other = _overlapping(lines, lines, NEAR)
        one, other = one[one < other], other[one < other]
        (u, v), apart = (self.model.axes[beams[k], 0] for k in (one, other)), lines[other, 0] - lines[one, 0]
        cos, on_u, on_v = (u * v).sum(axis=1), (apart * u).sum(axis=1), (apart * v).sum(axis=1)
        sin2 = np.maximum(1 - cos**2, 1e-12)
        s, t = (on_u - cos * on_v) / sin2, (cos * on_u - on_v) / sin2
        here, there = lines[one, 0] + s[:, None] * u, lines[other, 0] + t[:, None] * v
        crossing = (sin2 > 1e-6) & (np.linalg.norm(here - there, axis=1) <= NEAR)
        for k, x in ((one, s), (other, t)):
            crossing &= (x > NEAR) & (x < self.model.lengths[beams[k]] - NEAR)
        for k in np.flatnonzero(crossing):
            pair = beams[one[k]], beams[other[k]]
            if not set(self.ends[pair[0]]) & set(self.ends[pair[1]]):
                names = " and ".join(self.model.bars[bar].name for bar in pair)
                yield self._miss(f"{names} cross without a node", pair, here[k], there[k])

    def leaning(self) -> Iterator[Miss]:
        """A member's y is level, so a column that leans along Y has it along X."""
        x = self.model.axes[:, 0]
        lean = np.hypot(x[:, 0], x[:, 1])
        for bar in np.flatnonzero((lean >= 1e-6) & (lean < _LEANS) & (np.abs(x[:, 1]) > 0.05 * lean)):
            start, end = self.points[self.ends[bar]]
            gap = show(lean[bar] * self.lengths[bar], "mm", 3)
            text = f"{self.model.bars[bar].name} is {gap} out of plumb, which turns its section"
            yield self._miss(text, (bar,), end, np.array([*start[:2], end[2]]))


def near_misses(model: Model, sizes: Sequence[float]) -> list[Miss]:
    """`sizes` has the larger side of each bar's section."""
    search = _Search(model, sizes)
    return [*search.gaps(), *search.crossings(), *search.leaning()]
