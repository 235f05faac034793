"""Finds parts that overlap, and nuts and bolt heads that no spanner fits, without a CAD kernel.

Where two solids overlap, an edge of one runs through the other. So each prism is probed along its edges, just inside
its surface. A probe inside another part proves an overlap; parts that only touch never give one.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from freecad_ec.core.check import FAIL, PASS, Check
from freecad_ec.core.outline import Loop, Outline, points_of
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.joints.hardware import Piece

# Probes lie this far, in mm, below the surface and apart. Slighter or shorter overlaps may pass unseen.
DEPTH, SPACING = 0.1, 1.9


def _within_loop(loop: Loop, u: np.ndarray, v: np.ndarray) -> np.ndarray:
    """By the parity of crossings of the corners' polygon, and of the segments that arcs add to it or take from it."""
    inside = np.zeros(len(u), dtype=bool)
    for (u0, v0, bulge), (u1, v1, _) in zip(loop, (*loop[1:], loop[0]), strict=True):
        if v0 == v1 and not bulge:
            continue
        left = (u1 - u0) * (v - v0) - (v1 - v0) * (u - u0)
        if v0 != v1:
            inside ^= ((v0 > v) != (v1 > v)) & (left * (v1 - v0) > 0)
        if bulge:
            k = (1 - bulge**2) / (4 * bulge)
            centre = (u0 + u1) / 2 - k * (v1 - v0), (v0 + v1) / 2 + k * (u1 - u0)
            in_circle = (u - centre[0]) ** 2 + (v - centre[1]) ** 2 < math.dist(centre, (u0, v0)) ** 2
            inside ^= in_circle & (left * bulge < 0)
    return inside


def _within_outline(outline: Outline, u: np.ndarray, v: np.ndarray) -> np.ndarray:
    u, v = u + 1.3e-7, v + 2.9e-7  # off the chords of arcs, which would count for neither side
    inside = _within_loop(outline.outer, u, v)
    for hole in outline.holes if inside.any() else ():
        if len(hole) == 2 and hole[0][2] == hole[1][2] == 1:  # a circle, of which a plate may have dozens
            (u0, v0, _), (u1, v1, _) = hole
            inside &= (u - u0) * (u - u1) + (v - v0) * (v - v1) >= 0
            continue
        inside &= ~_within_loop(hole, u, v)
    return inside


def _rotation(axes: Axes) -> np.ndarray:
    return np.array([axes.x, axes.y, axes.z])


def _within(prism: Prism, local: np.ndarray) -> np.ndarray:
    inside: np.ndarray = (local[0] > prism.start) & (local[0] < prism.end)
    for cut in prism.cuts:
        inside &= np.dot(cut.normal, local) < np.dot(cut.normal, cut.point)
    if inside.any():
        inside[inside] = _within_outline(prism.outline, local[1, inside], local[2, inside])
    for void in prism.voids:
        if inside.any():
            inside[inside] = ~contains(void, local[:, inside])
    return inside


def contains(prism: Prism, points: np.ndarray) -> np.ndarray:
    """Whether each point lies inside the prism. The points' coordinates are the rows."""
    return _within(prism, _rotation(prism.axes) @ (points - np.array(prism.axes.origin)[:, None]))


@lru_cache(maxsize=512)
def _rim(outline: Outline) -> tuple[np.ndarray, np.ndarray]:
    """Points just inside the outline, as complex numbers: all along it, and at its corners and around its arcs."""
    along, corners = [], []
    for loop in (outline.outer, *outline.holes):
        start = points_of(loop, math.pi / 8) @ np.array([1, 1j])
        side = np.roll(start, -1) - start
        start, side = start[abs(side) > 1e-6], side[abs(side) > 1e-6]
        direction = side / abs(side)
        inward = DEPTH * direction * (1j if loop is outline.outer else -1j)
        # A hole's chords lie in the hole, so its corners are what counts.
        # The factor is no usual slope, which would put the probe of a sharp corner on its other edge.
        corners.append(start + inward + (2.13 * DEPTH * direction if loop is outline.outer else np.roll(inward, 1)))
        counts = np.ceil(abs(side) / SPACING).astype(int)
        edge = np.repeat(np.arange(len(side)), counts)
        steps = np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge] + 0.5
        along.append(start[edge] + side[edge] * steps / counts[edge] + inward[edge])
    rim, tips = np.concatenate([*along, *corners]), np.concatenate(corners)
    return rim[_within_outline(outline, rim.real, rim.imag)], tips[_within_outline(outline, tips.real, tips.imag)]


@lru_cache(maxsize=256)
def _local_probes(prism: Prism) -> np.ndarray:
    def ends(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        low, high = np.full(len(points), float(prism.start)), np.full(len(points), float(prism.end))
        for cut in prism.cuts:
            n_x, n_y, n_z = cut.normal
            if abs(n_x) > 1e-6:
                x = (np.dot(cut.normal, cut.point) - n_y * points.real - n_z * points.imag) / n_x
                low, high = (low, np.minimum(high, x)) if n_x > 0 else (np.maximum(low, x), high)
        return low + DEPTH, high - DEPTH

    rim, corners = _rim(prism.outline)
    count = math.ceil((prism.end - prism.start) / SPACING) + 1
    x = np.concatenate([*ends(rim), np.linspace(*ends(corners), max(count, 2)).ravel()])
    across = np.concatenate([rim, rim, np.tile(corners, max(count, 2))])
    probes = np.array([x, across.real, across.imag])
    return probes[:, _within(prism, probes)] if prism.cuts or prism.voids else probes


class _Body:
    """A prism with its probes and the box around them."""

    def __init__(self, name: str, prism: Prism) -> None:
        self.name, self.prism = name, prism
        local = _local_probes(replace(prism, axes=Axes()))
        self.probes = _rotation(prism.axes).T @ local + np.array(prism.axes.origin)[:, None]
        self.low, self.high = self.probes.min(axis=1, initial=np.inf), self.probes.max(axis=1, initial=-np.inf)

    def enters(self, other: _Body) -> bool:
        near = ((self.probes >= other.low[:, None]) & (self.probes <= other.high[:, None])).all(axis=0)
        return bool(near.any() and contains(other.prism, self.probes[:, near]).any())


def _same_set(one: str, other: str) -> bool:
    return one == other or (one.startswith("nut ") and other in (f"{kind} {one[4:]}" for kind in ("bolt", "anchor")))


def _overlaps(these: Sequence[_Body], those: Sequence[_Body]) -> list[tuple[str, str]]:
    found: dict[tuple[str, str], None] = {}
    low, high = np.array([body.low for body in those]), np.array([body.high for body in those])
    for i, one in enumerate(these):
        for j in np.flatnonzero(((one.low < high) & (one.high > low)).all(axis=1)):
            other = those[j]
            # `bolt 3` and `nut 3` are one set, whose thread lies within the spanner.
            own = one.name == other.name if these is those else _same_set(one.name, other.name)
            known = own or (one.name, other.name) in found or (these is those and j < i)
            if not known and (one.enters(other) or other.enters(one)):
                found[one.name, other.name] = None
    return list(found)


def find_clashes(parts: Sequence[Part]) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
    """The pairs of parts that overlap, and the pairs of a bolt and a part that is in its spanner's way."""
    bodies = [_Body(part.name, prism) for part in parts for prism in part.prisms]
    rooms = [_Body(part.name, room) for part in parts if isinstance(part, Piece) for room in part.room]
    return _overlaps(bodies, bodies), _overlaps(rooms, bodies)


def fit_checks(parts: Sequence[Part]) -> list[Check]:
    """That the parts fit together, and that the bolts can be tightened."""
    overlaps, cramped = find_clashes(parts)
    checks = [_check("Parts fit together", "{} clashes with {}", overlaps)]
    if any(isinstance(part, Piece) and part.room for part in parts):
        checks.append(_check("Room for a spanner", "a spanner on {} meets {}", cramped))
    return checks


def _check(name: str, sentence: str, pairs: Sequence[tuple[str, str]]) -> Check:
    said = [sentence.format(*pair) for pair in pairs]
    reason = "; ".join(said[:4]) + (f"; and {len(said) - 4} more" if said[4:] else "")
    named = tuple(dict.fromkeys(name for pair in pairs for name in pair))
    return Check("Detailing", name, FAIL if pairs else PASS, reason=reason, adopted=True, parts=named)
