"""How a framework behaves between its nodes, for diagrams. Points and vectors are global."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import Protocol

import numpy as np

BUCKLING_MODES = 4


@dataclass(frozen=True)
class Diagram:
    """The forces along a member. `low` and `high` have a row for each of FORCES, and are equal in one combination.

    `x` is each station's distance from the start, and `axes` has the member's x, y and z as rows.
    """

    member: str
    x: np.ndarray
    points: np.ndarray
    axes: np.ndarray
    low: np.ndarray
    high: np.ndarray


@dataclass(frozen=True)
class Curve:
    """Points of a member's centre line, and how far each has moved."""

    member: str
    points: np.ndarray
    moved: np.ndarray


@dataclass(frozen=True)
class LineLoad:
    """The sum of a case's line loads on a stretch of a member. `points` and `q` have a row for each end."""

    member: str
    points: np.ndarray
    q: np.ndarray


@dataclass(frozen=True)
class PointLoad:
    """On a member, or on the node at which `members` meet."""

    members: tuple[str, ...]
    point: np.ndarray
    force: np.ndarray
    moment: np.ndarray


@dataclass(frozen=True)
class Freedom:
    """Nothing holds `node` in `direction`, which is one of ux, uy, uz, rx, ry and rz."""

    node: str
    direction: str
    point: np.ndarray


@dataclass(frozen=True)
class WindZone:
    """A plane patch of one net `pressure`, positive inwards, for a large loaded area.

    `corners` lie on the members' centre lines, where the loads are taken; `on_cladding` is the same patch as drawn.
    Where the pressure steps with the height, a zone has several patches on one face, of one `number`.
    """

    name: str
    number: int
    c_pe: float
    pressure: float
    outward: np.ndarray
    corners: np.ndarray
    on_cladding: np.ndarray


@dataclass(frozen=True)
class WindPattern:
    towards: np.ndarray
    c_pi: float
    zones: tuple[WindZone, ...]


class Behaviour(Protocol):
    """Reads the solution when asked, so that a check which asks for nothing pays nothing.

    A combination that has no result gives no diagrams and no curves. Without `members`, all are meant.
    """

    @property
    def combinations(self) -> Collection[str]: ...

    @property
    def cases(self) -> Collection[str]: ...

    def forces(self, combination: str | None, members: Collection[str] | None = None) -> list[Diagram]:
        """In one combination, or for None the envelope of those ULS combinations that have a result."""

    def deflected(self, combination: str) -> list[Curve]: ...

    def buckling(self, combination: str) -> list[tuple[float, list[Curve]]]:
        """The lowest critical load factors, up to BUCKLING_MODES, each with its shape."""

    def vibration(self, along: np.ndarray) -> list[Curve]:
        """The shape of a mode, from its `along`."""

    def loads(self, case: str) -> tuple[list[LineLoad], list[PointLoad]]: ...

    def mechanism(self) -> Freedom | None: ...
