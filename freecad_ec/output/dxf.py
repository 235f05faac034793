"""Plates as DXF at 1:1 in millimetres, for cutting. Release 12 is the one that every machine reads."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from freecad_ec.core.outline import Loop, Outline, points_of
from freecad_ec.core.solids import Prism

Pair = tuple[int, object]


def flat_outline(prism: Prism) -> Outline | None:
    """The plate's shape with all its holes, or None if cutting straight through a sheet cannot make it."""
    holes = []
    for void in prism.voids:
        low, high = sorted(void.axes.at((x, 0, 0))[0] for x in (void.start, void.end))
        if abs(void.axes.x[0]) < 0.9999 or low > prism.start + 1e-6 or high < prism.end - 1e-6:
            return None
        hand = math.copysign(1, void.axes.x[0])
        holes.append(tuple((*void.axes.at((0, u, v))[1:], hand * bulge) for u, v, bulge in void.outline.outer))
    return None if prism.cuts else prism.outline.with_holes(holes)


def _entity(loop: Loop, layer: str, corner: np.ndarray) -> Iterator[Pair]:
    points = (np.array(loop)[:, :2] - corner).tolist()
    if len(loop) == 2 and all(abs(bulge) == 1 for *_, bulge in loop):
        x, y = np.mean(points, axis=0).tolist()
        yield from [(0, "CIRCLE"), (8, layer), (10, x), (20, y), (40, math.dist(*points) / 2)]
        return
    yield from [(0, "POLYLINE"), (8, layer), (66, 1), (10, 0.0), (20, 0.0), (70, 1)]
    for (x, y), (*_, bulge) in zip(points, loop, strict=True):
        yield from [(0, "VERTEX"), (8, layer), (10, x), (20, y), (42, float(bulge))]
    yield from [(0, "SEQEND"), (8, layer)]


def dxf_text(outline: Outline) -> str:
    """On the layers OUTLINE and HOLES, with the lower left corner at the origin."""
    corner = points_of(outline.outer).min(axis=0)
    pairs: list[Pair] = [(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$INSUNITS"), (70, 4)]
    pairs += [(0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES"), *_entity(outline.outer, "OUTLINE", corner)]
    pairs += [pair for hole in outline.holes for pair in _entity(hole, "HOLES", corner)]
    pairs += [(0, "ENDSEC"), (0, "EOF")]
    return "".join(
        f"{code}\n{value:.6f}\n" if isinstance(value, float) else f"{code}\n{value}\n" for code, value in pairs
    )
