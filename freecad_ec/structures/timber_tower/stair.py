"""The solids of what is only drawn: the stair, the rooms' floors and the railings."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from freecad_ec.core.outline import Outline, Point2, polygon, rectangle
from freecad_ec.core.solids import Axes, Part, Prism, point, unit_vector
from freecad_ec.core.units import m
from freecad_ec.joints.hardware import elevation
from freecad_ec.joints.timber.steelwork import plan
from freecad_ec.structures.timber_tower.layout import UP, Layout

RISERS = (6, 11)  # before and after the corner landing
RAILING, OPENING = 1.1 * m, 2 * m**2
_SLAB, _RAIL, _POSTS = 60.0, 50.0, 1.2 * m


def box(x: Point2, y: Point2) -> Outline:
    return Outline(rectangle(x[1] - x[0], y[1] - y[0], centre=(sum(x) / 2, sum(y) / 2)))


def stick(start: Any, end: Any, outline: Outline) -> Prism:
    """With the outline's u horizontal."""
    x = unit_vector(np.subtract(end, start))
    y = unit_vector(np.cross(UP, x)) if abs(x[2]) < 0.999 else (0.0, 1.0, 0.0)
    return Prism(outline, Axes(point(start), point(x), point(y)), 0.0, round(math.dist(start, end), 3))


def railing(name: str, path: Sequence[Any]) -> Iterator[Part]:
    """Posts and three rails, over a line on the floor."""
    post, bars = Outline(rectangle(_RAIL, _RAIL)), []
    for start, end in pairwise(np.array(path)):
        count = math.ceil(math.dist(start, end) / _POSTS)
        bars += [stick(at, at + UP * RAILING, post) for at in np.linspace(start, end, count, endpoint=False)]
        for share, size in ((1.0, 1.2 * _RAIL), (2 / 3, 0.6 * _RAIL), (1 / 3, 0.6 * _RAIL)):
            bars.append(stick(start + UP * RAILING * share, end + UP * RAILING * share, Outline(rectangle(size, size))))
    return (Part(f"{name}/{k}", "railing", (bar,), "", "Railing") for k, bar in enumerate(bars, 1))


def across(layout: Layout, level: int) -> Point2:
    """The stair's two edges in a wall's y: clear of the columns, and clear of the main beams."""
    tower = layout.tower
    narrowest = tower.frame_width(layout.levels[level - 1 : level + 1]).min()
    outer = (narrowest - layout.width - max(tower.frame.columns.h, tower.edge_beams.b)) / 2
    return -float(outer), -min(layout.t / 2 - layout.recess + tower.frame.main_beams.b, float(outer) / 2)


def opening(layout: Layout) -> list[Point2]:
    """In the deck, over the end of the last flight."""
    outer, inner = across(layout, layout.tower.storeys)
    axes, end = layout.wall_axes(layout.stair_sides(layout.tower.storeys)[1]), layout.width
    start = max(end - OPENING / (inner - outer), 0.0)
    return [axes.at((x, y, 0.0))[:2] for x, y in ((end, outer), (start, outer), (start, inner), (end, inner))]


def _flight(start: float, end: float, z: float, riser: float, risers: int, y: Point2) -> Prism:
    going, steps = (end - start) / (risers - 1), []
    for k in range(risers - 1):
        steps += [(start + k * going, z + (k + 1) * riser), (start + (k + 1) * going, z + (k + 1) * riser)]
    soffit = [(end, steps[-1][1] - _SLAB), (start, z - _SLAB)]
    return Prism(Outline(polygon([*steps, *soffit][::-1])), elevation(y[1]), 0.0, y[1] - y[0])


def stair_parts(layout: Layout) -> Iterator[Part]:
    tower, width, face = layout.tower, layout.width, layout.t / 2
    doors, riser = tower.core.doors, tower.storey / sum(RISERS)
    foot = min(doors.corner + doors.width + 100 if doors else 0.4 * width, 0.7 * width)
    for level in range(1, tower.storeys + 1):
        (outer, inner), z = across(layout, level), float(layout.levels[level - 1])
        first, second = (layout.wall_axes(side) for side in layout.stair_sides(level))
        turn = z + RISERS[0] * riser
        prisms = [
            _flight(foot, width + face, z, riser, RISERS[0], (outer, inner)).placed(first),
            Prism(box((outer, -face), (outer, -face)), plan(), turn - _SLAB, turn).placed(second),
            _flight(-face, width, turn, riser, RISERS[1], (outer, inner)).placed(second),
        ]
        edge = outer + _RAIL / 2
        path = [first.at((foot, edge, z)), first.at((width + face, edge, turn)), second.at((edge, edge, turn))]
        path += [second.at((-face, edge, turn)), second.at((width, edge, z + tower.storey))]
        if level > 1:
            prisms.append(Prism(box((outer, foot), (outer, 0.0)), plan(), z, z + _SLAB).placed(first))
            path = [first.at((edge, 0.0, z)), first.at((edge, edge, z)), *path]
            inside = (face - width / 2, width / 2 - face)
            floor = Prism(box(inside, inside), plan(), z - layout.t, z)
            yield Part(f"floor/{level - 1}", "floor", (floor,), "", "Floor")
        yield from (Part(f"stair/{level}.{k}", "stair", (prism,), "", "Stair") for k, prism in enumerate(prisms, 1))
        yield from railing(f"railing/{level}", path)

    top, half = tower.height + tower.deck.t, tower.platform.width / 2 - _RAIL
    corners = [(-half, -half), (half, -half), (half, half), (-half, half), (-half, -half)]
    yield from railing("railing/platform", [(x, y, top) for x, y in corners])
    yield from railing("railing/opening", [(x, y, top) for x, y in opening(layout)[1:]])
