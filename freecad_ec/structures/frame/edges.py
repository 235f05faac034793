"""The straight edges of a drawing, and which is which after the drawing has changed."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from freecad_ec.core.solids import Point

_UNMOVED = 1e-4  # mm


@dataclass(frozen=True)
class Edge:
    """`tag` tells it from the others, where the drawing knows how. A solid's axis also has a `section` and a `roll`."""

    start: Point
    end: Point
    tag: str = ""
    section: str = ""
    roll: float = 0.0

    def flipped(self) -> Edge:
        return replace(self, start=self.end, end=self.start)


Drawings = Mapping[str, Sequence[Edge]]


def _place(point: Point) -> Point:
    x, y, z = (round(value / _UNMOVED) for value in point)
    return x, y, z


def renamed(before: Drawings, after: Drawings) -> dict[str, str]:
    """The name that each drawing has now. A copy of a frame comes with copies of them all, under other names."""

    def shape(edges: Sequence[Edge]) -> tuple[Point, ...]:
        return tuple(_place(end) for edge in edges for end in (edge.start, edge.end))

    if not before.keys() <= after.keys():
        copies = {shape(edges): name for name, edges in after.items()}
        if all(shape(edges) in copies for edges in before.values()):
            return {name: copies[shape(edges)] for name, edges in before.items()}
    return {name: name for name in before}


def successors(before: Sequence[Edge], after: Sequence[Edge]) -> dict[int, tuple[int, bool]]:
    """For each edge that is still there: its new index, and whether it now runs the other way.

    Numbers shift when an edge is added or deleted. So unless tags tell, an edge that has moved is known by its number
    only while their count is the same. Otherwise it counts as gone, rather than be taken for another.
    """
    places = {(_place(edge.end), _place(edge.start)): (k, True) for k, edge in enumerate(after)}
    places |= {(_place(edge.start), _place(edge.end)): (k, False) for k, edge in enumerate(after)}
    tags = {edge.tag: k for k, edge in enumerate(after) if edge.tag}
    found = {k: (tags[edge.tag], False) for k, edge in enumerate(before) if edge.tag in tags}
    is_tagged, taken = bool(found), {index for index, _ in found.values()}
    for k, edge in enumerate(before):
        same = places.get((_place(edge.start), _place(edge.end)))
        if same and k not in found and same[0] not in taken:
            found[k] = same
            taken.add(same[0])
    if is_tagged or len(found) == len(before) or len(before) != len(after):
        return found
    return {k: (k, _is_reversed(old, new)) for k, (old, new) in enumerate(zip(before, after, strict=True))}


def _is_reversed(before: Edge, after: Edge) -> bool:
    return math.dist(before.start, after.end) + math.dist(before.end, after.start) < _UNMOVED
