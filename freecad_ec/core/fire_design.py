"""What a fire design finds besides its checks: all that the fire view, the protection plan and the plots show."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from freecad_ec.core.check import Status
from freecad_ec.core.solids import Point


@dataclass(frozen=True)
class Zone:
    """A part of a floor that carries its load as a membrane."""

    element: str
    corners: tuple[Point, ...]
    yield_lines: tuple[tuple[Point, Point], ...]


@dataclass(frozen=True)
class Protection:
    """What a member's protection is ordered by. `theta_cr` is None where it could not be found."""

    theta_cr: float | None
    section_factor: float
    status: Status


@dataclass(frozen=True)
class Plot:
    """Curves against time in minutes, by their names. The values are in `unit`."""

    title: str
    unit: str
    minutes: Sequence[float]
    curves: Mapping[str, Sequence[float]]


@dataclass
class FireDesign:
    """Members are named by their ids. `demands` are what the design needs of the construction."""

    title: str
    zones: list[Zone] = field(default_factory=list)
    protected: dict[str, Protection] = field(default_factory=dict)
    unprotected: list[str] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    demands: list[str] = field(default_factory=list)
