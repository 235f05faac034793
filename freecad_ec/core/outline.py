"""Plane outlines of lines and circular arcs: a section's profile, or a plate with its holes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

Point2 = tuple[float, float]
# A corner (u, v, bulge). As in DXF, the bulge is tan(angle / 4) of the arc to the next corner, positive anticlockwise.
Corner = tuple[float, float, float]
Loop = tuple[Corner, ...]


def polygon(points: Sequence[Point2], radii: float | Sequence[float] = 0.0) -> Loop:
    """A closed loop through `points`, with each corner rounded by its radius."""
    radii = [radii] * len(points) if isinstance(radii, int | float) else radii
    corners: list[Corner] = []
    for i, ((u, v), radius) in enumerate(zip(points, radii, strict=True)):
        if radius <= 0:
            corners.append((u, v, 0.0))
            continue
        before, after = points[i - 1], points[(i + 1) % len(points)]
        come, go = math.atan2(v - before[1], u - before[0]), math.atan2(after[1] - v, after[0] - u)
        turn = (go - come + math.pi) % (2 * math.pi) - math.pi
        reach = radius * math.tan(abs(turn) / 2)
        corners.append((u - reach * math.cos(come), v - reach * math.sin(come), math.tan(turn / 4)))
        corners.append((u + reach * math.cos(go), v + reach * math.sin(go), 0.0))
    # Two roundings may meet, leaving a straight edge of no length.
    return tuple(c for c, n in zip(corners, [*corners[1:], corners[0]], strict=True) if math.dist(c[:2], n[:2]) > 1e-9)


def rectangle(width: float, height: float, radius: float = 0.0, centre: Point2 = (0.0, 0.0)) -> Loop:
    u, v = centre
    signs = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
    return polygon([(u + a * width / 2, v + b * height / 2) for a, b in signs], radius)


def circle(diameter: float, centre: Point2 = (0.0, 0.0)) -> Loop:
    u, v = centre
    return ((u + diameter / 2, v, 1.0), (u - diameter / 2, v, 1.0))


def edges(loop: Loop) -> Iterator[tuple[Point2, Point2 | None, Point2]]:
    """Each edge as its start, the middle of its arc (None if it is straight) and its end."""
    for (u0, v0, bulge), (u1, v1, _) in zip(loop, (*loop[1:], loop[0]), strict=True):
        middle = ((u0 + u1 + bulge * (v1 - v0)) / 2, (v0 + v1 - bulge * (u1 - u0)) / 2)
        yield (u0, v0), middle if bulge else None, (u1, v1)


def points_of(loop: Loop, step: float = math.pi / 360) -> np.ndarray:
    """The loop as an anticlockwise polygon, with arcs in pieces of at most `step` radians."""
    pieces = []
    for (u0, v0, bulge), (u1, v1, _) in zip(loop, (*loop[1:], loop[0]), strict=True):
        start, end = complex(u0, v0), complex(u1, v1)
        if bulge:
            angle = 4 * math.atan(bulge)
            centre = (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge)
            turns = np.linspace(0, angle, math.ceil(abs(angle) / step), endpoint=False)
            pieces.append(centre + (start - centre) * np.exp(1j * turns))
        else:
            pieces.append(np.array([start]))
    joined = np.concatenate(pieces)
    points = np.column_stack([joined.real, joined.imag])
    return points if _moments(points, 1, -math.inf, math.inf)[0] >= 0 else points[::-1]


def _moments(points: np.ndarray, axis: int, low: float, high: float) -> np.ndarray:
    """The integrals of 1, s and s² over the polygon between s = low and high, s being coordinate `axis` (Green)."""
    s0, t0 = points[:, axis], points[:, 1 - axis] * (1 if axis else -1)
    s1, t1 = np.roll(s0, -1), np.roll(t0, -1)
    slope = np.divide(t1 - t0, s1 - s0, out=np.zeros_like(s0), where=s1 != s0)
    a, b = np.clip(s0, low, high), np.clip(s1, low, high)
    total = np.zeros(3)
    for gauss in (-1, 1):
        s = (a + b) / 2 + gauss * (b - a) / (2 * math.sqrt(3))
        weight = (t0 + slope * (s - s0)) * (b - a) / 2
        total += [weight.sum(), weight @ s, weight @ s**2]
    return total


@dataclass(frozen=True)
class Outline:
    """A face. For a section, u is the member's y and v its z, both from the centroid."""

    outer: Loop
    holes: tuple[Loop, ...] = ()

    def with_holes(self, holes: Iterable[Loop]) -> Outline:
        return Outline(self.outer, (*self.holes, *holes))

    def moments(self, axis: int, low: float = -math.inf, high: float = math.inf) -> np.ndarray:
        """Area, first and second moment in u (`axis` 0) or v (1), of the part from `low` to `high` along it."""
        each = [_moments(points_of(loop), axis, low, high) for loop in (self.outer, *self.holes)]
        return each[0] - sum(each[1:])

    @property
    def area(self) -> float:
        return float(self.moments(1)[0])
