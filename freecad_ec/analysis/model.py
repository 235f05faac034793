"""The finite-element model of a frame, and its loads. Needs no scipy."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

DOFS = ("ux", "uy", "uz", "rx", "ry", "rz")
BEAM, TRUSS, CABLE = "beam", "truss", "tension-only"
RIGID = math.inf
# The stiffness between a member's ends and its nodes, in its own axes: six at the start, six at the end.
JOINED = (RIGID,) * 12
PINNED = (RIGID, RIGID, RIGID, RIGID, 0.0, 0.0) * 2


@dataclass(frozen=True)
class Stiffness:
    """Of a cross-section. `GA_y` and `GA_z` are infinite without shear deformation; `mass` is per length."""

    EA: float
    GI_t: float
    EI_y: float
    EI_z: float
    GA_y: float
    GA_z: float
    mass: float


@dataclass(frozen=True)
class Bar:
    """One element between two nodes, given by their indices."""

    name: str
    start: int
    end: int
    stiffness: Stiffness
    behaviour: str = BEAM
    roll: float = 0.0
    springs: tuple[float, ...] = JOINED


def is_loose(springs: tuple[float, ...]) -> bool:
    """Whether these releases let a member move between fixed nodes, other than by spinning about its axis."""
    free = [spring == 0 for spring in springs]
    slides = any(free[k] and free[k + 6] for k in range(3))
    return slides or any((free[v] or free[v + 6]) and free[r] and free[r + 6] for v, r in ((1, 5), (2, 4)))


def local_axes(spans: np.ndarray, roll: Any) -> np.ndarray:
    """For each vector from a member's start to its end, the rows x, y and z of its axes.

    y is horizontal and z points upward; in a vertical member y is global Y. `roll` then turns both about x.
    """
    x = spans / np.linalg.norm(spans, axis=1, keepdims=True)
    y = np.cross([0.0, 0.0, 1.0], x)
    y[np.linalg.norm(y, axis=1) < 1e-6] = [0.0, 1.0, 0.0]
    y -= x * (x * y).sum(axis=1, keepdims=True)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    z, cos, sin = np.cross(x, y), np.cos(roll)[:, None], np.sin(roll)[:, None]
    return np.stack([x, cos * y + sin * z, cos * z - sin * y], axis=1)


def summed(values: np.ndarray, item: np.ndarray, items: int, case: np.ndarray, cases: int) -> np.ndarray:
    """Adds up the rows of `values` by their item and case, to the axes (item, column of `values`, case)."""
    totals = [np.bincount(item * cases + case, column, items * cases).reshape(items, cases) for column in values.T]
    return np.stack(totals, axis=1).astype(float)


@dataclass
class Model:
    """Build it completely before reading its arrays, which are worked out once.

    `supports` gives a node's six spring stiffnesses: RIGID where it is fixed, 0 where it is free.
    """

    nodes: list[str] = field(default_factory=list)
    points: list[tuple[float, ...]] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    supports: dict[int, tuple[float, ...]] = field(default_factory=dict)
    masses: dict[int, float] = field(default_factory=dict)

    def add_node(self, name: str, point: Any) -> int:
        self.nodes.append(name)
        self.points.append(tuple(point))
        return len(self.nodes) - 1

    def add_bar(self, bar: Bar) -> int:
        self.bars.append(bar)
        return len(self.bars) - 1

    @cached_property
    def ends(self) -> np.ndarray:
        return np.array([(bar.start, bar.end) for bar in self.bars])

    @cached_property
    def spans(self) -> np.ndarray:
        points = np.array(self.points, dtype=float)
        spans: np.ndarray = points[self.ends[:, 1]] - points[self.ends[:, 0]]
        return spans

    @cached_property
    def lengths(self) -> np.ndarray:
        lengths: np.ndarray = np.linalg.norm(self.spans, axis=1)
        return lengths

    @cached_property
    def axes(self) -> np.ndarray:
        return local_axes(self.spans, np.array([bar.roll for bar in self.bars]))

    def values(self, name: str) -> np.ndarray:
        """One field of Stiffness for every bar."""
        return np.array([getattr(bar.stiffness, name) for bar in self.bars])

    def having(self, behaviour: str) -> np.ndarray:
        return np.flatnonzero([bar.behaviour == behaviour for bar in self.bars])


class Loads:
    """The loads of all cases on a finished model. Vectors are in global axes unless `local` is set."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.cases: list[str] = []
        self._nodal: list[tuple[float, ...]] = []
        self._points: list[tuple[float, ...]] = []
        self._lines: list[tuple[float, ...]] = []

    def add_case(self, name: str) -> int:
        self.cases.append(name)
        return len(self.cases) - 1

    def at_node(self, case: int, node: int, force: Any, moment: Any = (0, 0, 0)) -> None:
        self._nodal.append((case, node, *force, *moment))

    def point(self, case: int, bar: int, at: float, force: Any, moment: Any = (0, 0, 0), local: bool = False) -> None:
        self._points.append((case, bar, local, at, at, *force, *moment))

    def line(
        self,
        case: int,
        bar: int,
        q: Any,
        q_end: Any = None,
        start: float = 0.0,
        end: float = math.inf,
        local: bool = False,
    ) -> None:
        """A load per length that varies linearly from `q` at `start` to `q_end` at `end`, or at the bar's end."""
        self._lines.append((case, bar, local, start, end, *q, *(q if q_end is None else q_end)))

    def self_weight(self, case: int, gravity: float) -> None:
        for index, bar in enumerate(self.model.bars):
            self.line(case, index, (0.0, 0.0, -bar.stiffness.mass * gravity))

    def nodal(self) -> np.ndarray:
        """With the axes (node, component, case)."""
        rows = np.array(self._nodal, dtype=float).reshape(-1, 8)
        case, node = rows[:, :2].astype(int).T
        return summed(rows[:, 2:], node, len(self.model.nodes), case, len(self.cases))

    def on_bars(self, lines: bool) -> BarLoads:
        rows = np.array(self._lines if lines else self._points, dtype=float).reshape(-1, 11)
        case, bar = rows[:, :2].astype(int).T
        vectors = rows[:, 5:].reshape(-1, 2, 3)
        vectors = np.where(rows[:, 2, None, None] > 0, vectors, vectors @ self.model.axes[bar].transpose(0, 2, 1))
        start, end = np.clip(rows[:, 3:5].T, 0, self.model.lengths[bar])
        return BarLoads(case, bar, start, end, vectors[:, 0], vectors[:, 1])


@dataclass(frozen=True)
class BarLoads:
    """In the bars' own axes. `first` and `second` are a line's end values, or a point's force and moment."""

    case: np.ndarray
    bar: np.ndarray
    start: np.ndarray
    end: np.ndarray
    first: np.ndarray
    second: np.ndarray

    def where(self, chosen: np.ndarray) -> BarLoads:
        return BarLoads(*(array[chosen] for array in vars(self).values()))
