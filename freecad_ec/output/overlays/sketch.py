"""Lines, faces and labels in the space of the model."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from freecad_ec.core.units import figures, scale
from freecad_ec.design.result import Result
from freecad_ec.output.palette import RGB

# No hue of the utilisations, so that a diagram is never taken for a verdict.
POSITIVE: RGB = (0.0, 0.5, 0.55)
NEGATIVE: RGB = (0.85, 0.42, 0.0)
ACCENT: RGB = (0.55, 0.1, 0.65)
MUTED: RGB = (0.84, 0.84, 0.86)
PAPER: RGB = (1.0, 1.0, 1.0)
Pieces = dict[tuple[RGB, float], list[np.ndarray]]


class Label(NamedTuple):
    """Of labels that overlap, the greater `weight` is shown. One on a surface is hidden while that is `facing` away."""

    point: np.ndarray
    text: str
    weight: float
    ground: RGB = PAPER
    facing: np.ndarray | None = None


@dataclass
class Sketch:
    """`lines` are by colour and width in pixels, and `faces`, which are convex, by colour and opacity.

    They are drawn in front of the model; `seams` and `cladding` are the same, but hide and are hidden as solids are.
    A row of the `legend` without a colour is a heading. Unless `colours` is None, elements take theirs from it, or are
    MUTED, in place of that of their verdict.
    """

    legend: list[tuple[str, RGB | None]] = field(default_factory=list)
    colours: dict[str, RGB] | None = field(default_factory=dict)
    lines: Pieces = field(default_factory=lambda: defaultdict(list))
    faces: Pieces = field(default_factory=lambda: defaultdict(list))
    seams: Pieces = field(default_factory=lambda: defaultdict(list))
    cladding: Pieces = field(default_factory=lambda: defaultdict(list))
    labels: list[Label] = field(default_factory=list)

    def say(self, *texts: str) -> Sketch:
        self.legend += [(text, None) for text in texts]
        return self

    def arrow(
        self, tail: np.ndarray, tip: np.ndarray, colour: RGB, head: float, width: float = 2, heads: int = 1
    ) -> None:
        """With two `heads` it is a moment, by the right-hand rule."""
        if not (length := math.dist(tail, tip)):
            return
        along, head = (tip - tail) / length, min(head, 0.6 * length / heads)
        across = np.cross(along, np.eye(3)[np.abs(along).argmin()])
        across *= 0.3 * head / np.linalg.norm(across)
        other = np.cross(along, across)
        self.lines[colour, width].append(np.array([tail, tip - 0.5 * head * along]))
        for point in (tip - k * head * along for k in range(heads)):
            rim = point - head * along + np.array([across, other, -across, -other])
            self.faces[colour, 1.0] += [np.array([point, rim[k - 1], rim[k]]) for k in range(4)]


@dataclass(frozen=True)
class Request:
    """What to picture: a combination, case, kind of check or mode as `subject`, on `members` or on all.

    `zoom` multiplies the size of diagrams and arrows, and `mode` counts buckling modes from 0.
    """

    result: Result
    subject: str | None = None
    members: Collection[str] | None = None
    zoom: float = 1.0
    mode: int = 0

    def wants(self, *members: str) -> bool:
        return self.members is None or any(member in self.members for member in members)

    @cached_property
    def reach(self) -> float:
        """How far the largest ordinate, arrow or displacement is drawn."""
        lines = self.result.geometry.lines
        sizes = (
            sorted(np.ptp([end for line in lines for end in (line.start, line.end)], axis=0)) if lines else [0, 0, 0]
        )
        return float(
            self.zoom
            * max(0.12 * sizes[1], 0.04 * sizes[2], 0.1 * max((math.dist(e.start, e.end) for e in lines), default=0))
        )


def amount(value: Any, unit: str) -> str:
    """Three figures, without the unit."""
    return figures(float(value) / scale(unit), 3)
