"""What the assessment of a structure finds: its elements with their checks, and all that goes with them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from freecad_ec.core.behaviour import Behaviour, WindPattern
from freecad_ec.core.check import NOT_CHECKED, PASS, RANK, Check, Status, Step, largest, worst_status
from freecad_ec.core.fire_design import FireDesign
from freecad_ec.core.geometry import Geometry, Panel
from freecad_ec.core.solids import Part
from freecad_ec.core.surfaces import Plot, Surface

FORCES = ("N", "V_y", "V_z", "T", "M_y", "M_z")
FORCE_UNITS = ("kN", "kN", "kN", "kNm", "kNm", "kNm")


@dataclass
class Element:
    """A member, a joint, or anything else that gets a verdict.

    `envelope` is the least and greatest of each of FORCES over the ULS combinations. `along` pairs distances from the
    start with the largest utilisation there. `fields` are a joint's parameters, as a project file has them.
    """

    id: str
    role: str
    checks: list[Check]
    section: str = ""
    material: str = ""
    envelope: dict[str, tuple[float, float]] = field(default_factory=dict)
    along: Sequence[tuple[float, float]] = ()
    fields: dict[str, Any] = field(default_factory=dict)
    # Of a joint: builds it by itself in its own axes, with a short piece of each member.
    solids: Callable[[], list[Part]] | None = field(default=None, repr=False, compare=False)

    @property
    def status(self) -> Status:
        return worst_status(check.status for check in self.checks)

    @property
    def utilisation(self) -> float | None:
        return largest(check.utilisation for check in self.checks)

    @property
    def governing(self) -> Check | None:
        """The check that decides the status: the worst failure, else one not made, else the most utilised."""
        return max(self.checks, key=severity, default=None)

    def about(self, part: str) -> Element:
        """With only the checks of one part of a joint. One that names no part and does not pass is against them all."""
        own = [check for check in self.checks if part in check.parts or not (check.parts or check.status == PASS)]
        return replace(self, checks=own)

    @property
    def reason(self) -> str:
        """Why the element does not pass, where its utilisation does not say."""
        if self.status == NOT_CHECKED and not self.checks:
            return "No check applies"
        return "; ".join(dict.fromkeys(check.reason for check in self.checks if check.reason))


def severity(holder: Check | Element) -> tuple[int, float]:
    """A sort key that is greatest for the worst."""
    return RANK[holder.status], holder.utilisation or 0.0


@dataclass(frozen=True)
class Item:
    """One piece in the take-off. `cost` is None where no price is known."""

    element: str
    role: str
    description: str
    material: str
    mass: float
    length: float | None = None
    cost: float | None = None


@dataclass(frozen=True)
class Outcome:
    """The analysis of one combination.

    `alpha_cr` is None where nothing is compressed. `residual` is the force out of balance over the largest force.
    The arrays have a row for each of the findings' `supports`, `nodes` and `members`, and are None if it is unstable.
    """

    limit_state: str
    factors: Mapping[str, float]
    order: str = "first"
    alpha_cr: float | None = None
    imperfection: str = ""
    residual: float | None = None
    reactions: np.ndarray | None = None
    displacements: np.ndarray | None = None
    end_forces: np.ndarray | None = None


@dataclass(frozen=True)
class Mode:
    """A natural mode; `shape` has the six displacements of each node, and `along` three at even steps on each bar."""

    period: float
    mass_ratio: tuple[float, float, float]
    shape: np.ndarray
    along: np.ndarray | None = None


@dataclass
class Notes:
    """What a reader must know besides the numbers. `exclusions` lie outside the scope and do not affect the status."""

    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    exclusions: list[str] = field(default_factory=list)
    standards: list[str] = field(default_factory=list)

    def warn(self, *texts: str) -> None:
        _add_once(self.warnings, texts)

    def assume(self, *texts: str) -> None:
        _add_once(self.assumptions, texts)

    def exclude(self, *texts: str) -> None:
        _add_once(self.exclusions, texts)

    def cite(self, *editions: str) -> None:
        _add_once(self.standards, editions)


def _add_once(known: list[str], texts: Iterable[str]) -> None:
    known.extend(text for text in dict.fromkeys(texts) if text not in known)


@dataclass
class Findings:
    """All in the program's units.

    `checks` are those of the structure as a whole, such as its stability. `derivations` are titled calculations, such
    as the wind pressure; their steps are the result's top-level values. `load_cases` describes each case by its name.
    """

    elements: list[Element] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    derivations: dict[str, tuple[Step, ...]] = field(default_factory=dict)
    notes: Notes = field(default_factory=Notes)
    takeoff: list[Item] = field(default_factory=list)
    load_cases: dict[str, str] = field(default_factory=dict)
    combinations: dict[str, Outcome] = field(default_factory=dict)
    modes: list[Mode] = field(default_factory=list)
    surfaces: list[Surface] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    nodes: list[str] = field(default_factory=list)
    supports: list[str] = field(default_factory=list)
    members: list[str] = field(default_factory=list)
    studs: dict[str, int] = field(default_factory=dict)  # of each composite beam
    fire: FireDesign | None = None
    # For pictures, and worked out only when asked for. The wind patterns are by load case, on given cladding.
    behaviour: Behaviour | None = None
    wind_patterns: Callable[[Sequence[Panel]], dict[str, WindPattern]] | None = None
    # Where the run proportions joints: what builds the model with them, and the project's entries that fix them.
    geometry: Callable[[], Geometry] | None = None
    chosen: dict[str, Any] = field(default_factory=dict)
