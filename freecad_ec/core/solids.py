"""Plain solids, described without FreeCAD: every part of a model is made of cut prisms."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from freecad_ec.core.outline import Outline

Point = tuple[float, float, float]


def point(coordinates: Any) -> Point:
    x, y, z = coordinates
    return float(x), float(y), float(z)


def unit_vector(direction: Any) -> np.ndarray:
    return np.asarray(direction, dtype=float) / np.linalg.norm(direction)


@dataclass(frozen=True)
class Axes:
    """A right-handed set of unit axes at a point."""

    origin: Point = (0.0, 0.0, 0.0)
    x: Point = (1.0, 0.0, 0.0)
    y: Point = (0.0, 1.0, 0.0)

    @property
    def z(self) -> Point:
        (a, b, c), (d, e, f) = self.x, self.y  # np.cross takes thirty times as long
        return b * f - c * e, c * d - a * f, a * e - b * d

    def direction(self, local: Any) -> Point:
        return point(np.asarray(local, dtype=float) @ np.array([self.x, self.y, self.z]))

    def at(self, local: Any) -> Point:
        return point(np.add(self.origin, self.direction(local)))

    def place(self, local: Axes) -> Axes:
        """Axes given in these, expressed in the system that these are given in."""
        return Axes(self.at(local.origin), self.direction(local.x), self.direction(local.y))


@dataclass(frozen=True)
class Plane:
    """A cut: all that lies on the side that `normal` points to is taken away."""

    point: Point
    normal: Point


@dataclass(frozen=True)
class Prism:
    """An outline in the y-z plane of `axes`, drawn out along x from `start` to `end`, less `cuts` and `voids`.

    Cuts and voids are given in the prism's own axes, so equal prisms differ in `axes` alone and can share one shape.
    """

    outline: Outline
    axes: Axes
    start: float
    end: float
    cuts: tuple[Plane, ...] = ()
    voids: tuple[Prism, ...] = ()

    def placed(self, axes: Axes) -> Prism:
        return replace(self, axes=axes.place(self.axes))

    def shifted(self, by: Point) -> Prism:
        """Far quicker than `placed`. The origin is rounded, so that equal prisms stay equal."""
        axes, (x, y, z) = self.axes, self.axes.origin
        moved = Axes((round(x + by[0], 7), round(y + by[1], 7), round(z + by[2], 7)), axes.x, axes.y)
        return Prism(self.outline, moved, self.start, self.end, self.cuts, self.voids)

    def _local(self, direction: Any) -> Point:
        return point(np.round(np.array([self.axes.x, self.axes.y, self.axes.z]) @ direction, 9) + 0.0)

    def _local_point(self, outside: Point) -> Point:
        return point(np.round(self._local(np.subtract(outside, self.axes.origin)), 6) + 0.0)

    def cut(self, plane: Plane) -> Prism:
        """The prism less what lies beyond a plane, given in the same system as `axes`."""
        return replace(self, cuts=(*self.cuts, Plane(self._local_point(plane.point), self._local(plane.normal))))

    def less(self, void: Prism) -> Prism:
        """The prism less another, given in the same system as `axes`."""
        axes = Axes(self._local_point(void.axes.origin), self._local(void.axes.x), self._local(void.axes.y))
        return replace(self, voids=(*self.voids, replace(void, axes=axes)))


@dataclass(frozen=True)
class Part:
    """One piece of the model: a member, a plate, a bolt. Its prisms touch or overlap, and are fused.

    `element` is the id of the result's element that colours it, or empty for what is only drawn. Within a joint,
    `name` is the one that checks list in `Check.parts`, and `explode` is its shift in a fully exploded view.
    """

    name: str
    role: str
    prisms: tuple[Prism, ...]
    element: str = ""
    description: str = ""
    explode: Point = (0.0, 0.0, 0.0)

    def placed(self, axes: Axes) -> Part:
        return replace(self, prisms=tuple(p.placed(axes) for p in self.prisms), explode=axes.direction(self.explode))
