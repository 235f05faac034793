"""The model as a view sees it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np

from freecad_ec.core.geometry import Geometry, View
from freecad_ec.core.outline import Loop, points_of
from freecad_ec.core.solids import Prism, point, unit_vector
from freecad_ec.output.drawing.canvas import XY

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
_SLAB = 2500.0  # mm; what is larger in two directions is no joint
ELEVATION, END, PLAN = View("Elevation", X, Z, ()), View("End view", Y, Z, ()), View("Plan", X, Y, ())


def isometric(elements: Iterable[str] = ()) -> View:
    # Turned a little from the true isometric, in which the members of a regular frame would hide each other.
    turn, tilt = math.radians(52), math.radians(27)
    up = (-math.sin(turn) * math.sin(tilt), math.cos(turn) * math.sin(tilt), math.cos(tilt))
    return View("Axonometric view", (math.cos(turn), math.sin(turn), 0.0), up, tuple(elements))


class Projection:
    """From the model to paper at 1:`scale`, with the model's origin at the paper's."""

    def __init__(self, view: View, scale: float = 1) -> None:
        self.right, self.up = unit_vector(view.right), unit_vector(view.up)
        self.towards = np.cross(self.right, self.up)
        self.matrix = np.array([self.right, -self.up]).T / scale

    def __call__(self, location: Any) -> XY:
        x, y = (np.asarray(location) @ self.matrix).tolist()
        return x, y

    def all(self, locations: Any) -> list[XY]:
        return [(x, y) for x, y in (np.reshape(locations, (-1, 3)) @ self.matrix).tolist()]

    def silhouette(self, prism: Prism) -> list[XY]:
        return hull(self.all(corners(prism)))


def hull(points: Iterable[XY]) -> list[XY]:
    """The convex hull, by Andrew's monotone chain."""
    ordered = sorted({(round(x, 3), round(y, 3)) for x, y in points})
    found: list[XY] = []
    for sweep in (ordered, ordered[::-1]):
        half: list[XY] = []
        for x, y in sweep:
            while len(half) > 1:
                (x0, y0), (x1, y1) = half[-2:]
                if (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) > 1e-9:
                    break
                half.pop()
            half.append((x, y))
        found += half[:-1]
    return found or ordered


@lru_cache(maxsize=256)
def _rim(loop: Loop, step: float) -> np.ndarray:
    return np.array(hull(map(tuple, points_of(loop, step).tolist())))


def basis(prism: Prism) -> np.ndarray:
    (a, b, c), (d, e, f) = prism.axes.x, prism.axes.y
    return np.array([(a, b, c), (d, e, f), (b * f - c * e, c * d - a * f, a * e - b * d)])


def ends(prism: Prism, profile: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where the prism starts and stops, after its cuts, at each point (u, v) of its outline; in its own axes."""
    low, high = np.full(len(profile), float(prism.start)), np.full(len(profile), float(prism.end))
    for cut in prism.cuts:
        if abs(cut.normal[0]) > 1e-6:
            x = cut.point[0] - (profile - cut.point[1:]) @ cut.normal[1:] / cut.normal[0]
            low, high = (low, np.minimum(high, x)) if cut.normal[0] > 0 else (np.maximum(low, x), high)
    return np.column_stack([low, profile]), np.column_stack([np.maximum(low, high), profile])


def corners(prism: Prism, step: float = math.pi / 4) -> np.ndarray:
    """Points of the model that enclose the prism, `step` apart on its arcs."""
    return np.concatenate(ends(prism, _rim(prism.outline.outer, step))) @ basis(prism) + prism.axes.origin


class Model:
    """A geometry sorted by element. `spots` are the centres of the elements that have solids but no line: joints."""

    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self.prisms: dict[str, list[Prism]] = defaultdict(list)
        for part in geometry.parts:
            self.prisms[part.element] += part.prisms
        lined = {line.element for line in geometry.lines}
        self.spots = {
            element: point(np.mean([p.axes.origin for p in prisms], axis=0))
            for element, prisms in self.prisms.items()
            if element and prisms and element not in lined and np.sort(np.ptp(corners(prisms[0]), axis=0))[1] < _SLAB
        }
        self.everything = tuple(dict.fromkeys(line.element for line in geometry.lines))

    @property
    def spatial(self) -> bool:
        """Whether the members leave one plane."""
        points = np.array([end for line in self.geometry.lines for end in (line.start, line.end)])
        return len(points) > 3 and np.linalg.matrix_rank(points - points[0], tol=1.0) == 3
