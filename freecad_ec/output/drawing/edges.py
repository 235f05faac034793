"""The edges of prisms as a view sees them, sorted into visible and hidden without a CAD kernel.

Each edge is cut into short pieces, and a piece is hidden if the ray from its middle to the eye passes through a solid.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from freecad_ec.core.geometry import View
from freecad_ec.core.outline import Outline, points_of
from freecad_ec.core.solids import Prism
from freecad_ec.joints.clashes import contains
from freecad_ec.output.drawing.canvas import XY
from freecad_ec.output.drawing.projection import Projection, basis, corners, ends

ARC_STEP = math.pi / 12
PIECE = 0.5  # mm of paper
# A ray starts this far from its edge, in mm, and a little to each side, so that touching faces hide nothing.
CLEAR, ASIDE = 0.7, np.array([0.11, 0.07])
_MANY_HOLES = 30  # nothing is sought through the holes of a plate with more: each would cost every ray


class Stroke(NamedTuple):
    """Part of an edge of the prism number `prism`."""

    prism: int
    visible: bool
    points: list[XY]


@lru_cache(maxsize=256)
def _loops(outline: Outline) -> list[np.ndarray]:
    return [points_of(loop, ARC_STEP) for loop in (outline.outer, *outline.holes)]


def _crossings(prism: Prism, starts: np.ndarray, direction: np.ndarray) -> np.ndarray:
    """For each ray, distances at which it may enter or leave the prism; NaN for faces that it misses."""
    local, along = (starts - prism.axes.origin) @ basis(prism).T, basis(prism) @ direction
    planes = [((x, 0.0, 0.0), (1.0, 0.0, 0.0)) for x in (prism.start, prism.end)]
    planes += [(cut.point, cut.normal) for cut in prism.cuts]
    found = [((point - local) @ normal / (along @ normal))[:, None] for point, normal in planes]
    for loop in _loops(prism.outline) if abs(along[0]) < 0.9999 else ():
        side, offset = np.roll(loop, -1, axis=0) - loop, loop - local[:, None, 1:]
        slant = along[1] * side[:, 1] - along[2] * side[:, 0]
        share = (offset[..., 0] * along[2] - offset[..., 1] * along[1]) / slant
        distance = (offset[..., 0] * side[:, 1] - offset[..., 1] * side[:, 0]) / slant
        found.append(np.where(abs(share - 0.5) <= 0.500001, distance, np.nan))
    found += [_crossings(void, local, along) for void in prism.voids]
    return np.concatenate(found, axis=1)


def _passages(prism: Prism, starts: np.ndarray, direction: np.ndarray, near: float, far: float) -> np.ndarray:
    """Rows of a ray's number and two distances, from `near` to `far`, between which it is inside the prism."""
    with np.errstate(all="ignore"):
        marks = np.fmin(np.fmax(_crossings(prism, starts, direction), near), far)
    marks = np.sort(np.pad(marks, ((0, 0), (1, 1)), constant_values=((0, 0), (near, far))), axis=1)
    ray, k = np.nonzero(np.diff(marks, axis=1) > 0.05)
    low, high = marks[ray, k], marks[ray, k + 1]
    inside = contains(prism, (starts[ray] + ((low + high) / 2)[:, None] * direction).T)
    ray, low, high = ray[inside], low[inside], high[inside]
    first = (ray != np.roll(ray, 1)) | (abs(low - np.roll(high, 1)) > 0.06) | (np.arange(len(ray)) == 0)
    return np.column_stack([ray[first], low[first], high[np.roll(first, -1)]])


def _creases(loop: np.ndarray, eye: np.ndarray) -> np.ndarray:
    """Which corners of a loop draw a line along the prism: the sharp ones, and those on the silhouette."""
    after = (np.roll(loop, -1, axis=0) - loop) @ np.array([1, 1j])
    facing = (after * complex(eye[1], -eye[2])).imag / np.maximum(abs(after), 1e-9)
    facing = np.sign(np.round(facing, 6))
    turn = abs(np.angle(after * np.roll(after, 1).conj()))
    found: np.ndarray = (turn > 1.2 * ARC_STEP) | (facing != np.roll(facing, 1))
    if min(abs(eye[1:])) > 0.1:  # seen askew, a rounded corner shows only by where it meets the flat sides
        found |= abs(np.log(np.maximum(abs(after), 1e-9) / np.maximum(abs(np.roll(after, 1)), 1e-9))) > 2
    return found


def _divided(path: np.ndarray, step: float) -> np.ndarray:
    counts = np.ceil(np.linalg.norm(np.diff(path, axis=0), axis=1) / step).astype(int)
    places = np.concatenate([*(i + np.arange(n) / n for i, n in enumerate(counts) if n), [len(counts)]])
    return np.column_stack([np.interp(places, np.arange(len(path)), column) for column in path.T])


def _own_edges(prism: Prism, eye: np.ndarray) -> Iterator[np.ndarray]:
    """Paths in the model, before any void is taken out."""
    for loop in _loops(prism.outline):
        closed = np.vstack([loop, loop[:1]])
        # Where two cuts meet on an end, its rim bends between the outline's corners.
        for rim in ends(prism, _divided(closed, 2.0) if len(prism.cuts) > 1 else closed):
            yield rim @ basis(prism) + prism.axes.origin
        for line in np.stack(ends(prism, loop[_creases(loop, basis(prism) @ eye)]), axis=1):
            yield line @ basis(prism) + prism.axes.origin


def _void_edges(prism: Prism, void: Prism, eye: np.ndarray) -> Iterator[np.ndarray]:
    """Where a void breaks through the faces of its prism, and its walls between them."""
    whole, void = replace(prism, voids=()), void.placed(prism.axes)
    axis, loop = np.array(void.axes.x), _loops(void.outline)[0]

    def passages(profile: np.ndarray) -> dict[int, list[np.ndarray]]:
        starts = profile @ basis(void)[1:] + void.axes.origin
        rows = _passages(whole, starts, axis, void.start, void.end)
        return {
            int(ray): [starts[int(ray)] + row[1:, None] * axis for row in group]
            for ray, group in groupby(rows, key=lambda row: row[0])
        }

    for lines in passages(loop[_creases(loop, basis(void) @ eye)]).values():
        yield from lines
    around = passages(_divided(np.vstack([loop, loop[:1]]), 1.5))
    for _, group in groupby(enumerate(around.items()), key=lambda e: (e[1][0] - e[0], len(e[1][1]))):
        rims = np.array([lines for _, (_, lines) in group])
        if len(rims) > 1:
            yield from rims.reshape(len(rims), -1, 3).transpose(1, 0, 2)


def _hidden(points: np.ndarray, prisms: Sequence[Prism], project: Projection) -> np.ndarray:
    frame = np.array([project.right, project.up, project.towards])
    hidden = np.ones(len(points), dtype=bool)
    for aside in (ASIDE, -ASIDE):
        starts, covered = points + aside @ frame[:2], ~hidden
        seen = starts @ frame.T
        for prism in sorted(prisms, key=lambda p: p.start - p.end):
            if len(prism.outline.holes) > _MANY_HOLES:
                prism = replace(prism, outline=Outline(prism.outline.outer))
            box = corners(prism) @ frame.T
            low, high = box.min(axis=0), box.max(axis=0)
            margin = 0.05 * (high - low).min()  # the corners lie on the chords of arcs
            near = ~covered & (seen < high + margin).all(axis=1) & (seen[:, :2] > low[:2] - margin).all(axis=1)
            if (rays := np.flatnonzero(near)).size:
                far = high[2] - seen[rays, 2].min() + margin + CLEAR
                covered[rays[_passages(prism, starts[rays], project.towards, CLEAR, far)[:, 0].astype(int)]] = True
        hidden &= covered
    return hidden


def _straightened(points: np.ndarray) -> list[XY]:
    """Without the points that lie on the line between their neighbours."""
    steps = np.diff(points, axis=0) @ np.array([1, 1j])
    bends = abs(np.angle(steps[1:] * steps[:-1].conj())) > 1e-4
    bends |= (abs(steps[1:]) < 1e-9) != (abs(steps[:-1]) < 1e-9)
    return [(x, y) for x, y in points[[True, *bends, True]].tolist()]


@lru_cache(maxsize=128)
def strokes(prisms: tuple[Prism, ...], view: View, scale: float) -> list[Stroke]:
    """Kept, since the sheets and both forms of the report show the same joints."""
    project, paths = Projection(view, scale), []
    for k, prism in enumerate(prisms):
        own = [_divided(path, PIECE * scale) for path in _own_edges(prism, project.towards)]
        voids = [void.placed(prism.axes) for void in prism.voids]
        for path in own:
            middles = ((path[1:] + path[:-1]) / 2).T
            gone = sum((contains(void, middles) for void in voids), np.zeros(len(path) - 1, dtype=bool))
            paths.append((k, path, gone))
        for void in prism.voids:
            for path in (_divided(edge, PIECE * scale) for edge in _void_edges(prism, void, project.towards)):
                paths.append((k, path, np.zeros(len(path) - 1, dtype=bool)))
    paths = [entry for entry in paths if np.ptp(entry[1] @ project.matrix, axis=0).max() > 0.05]
    hidden = _hidden(np.concatenate([(path[1:] + path[:-1]) / 2 for _, path, _ in paths]), prisms, project)
    found, first = [], 0
    for k, path, gone in paths:
        states, start = np.where(gone, 2, hidden[first : first + len(gone)]).tolist(), 0
        first += len(gone)
        for state, run in groupby(states):
            count = len(list(run))
            if state < 2:
                found.append(Stroke(k, not state, _straightened(path[start : start + count + 1] @ project.matrix)))
            start += count
    return found
