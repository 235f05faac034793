"""What a structure looks like: all that the 3D model and the drawings need, known before any analysis."""

from __future__ import annotations

from dataclasses import dataclass, field

from freecad_ec.core.solids import Axes, Part, Point


@dataclass(frozen=True)
class Line:
    """The centre line of the member `element`."""

    element: str
    role: str
    start: Point
    end: Point


@dataclass(frozen=True)
class Panel:
    """A plane sheet of cladding, drawn translucent."""

    name: str
    corners: tuple[Point, ...]


@dataclass(frozen=True)
class View:
    """A projection for the drawings, of the lines of `elements`. `right` and `up` are its directions in the model."""

    title: str
    right: Point
    up: Point
    elements: tuple[str, ...]


@dataclass(frozen=True)
class JointPlace:
    """Where a joint's own axes lie, and the elements of its members by the names that its checks give them."""

    axes: Axes
    members: dict[str, str]


@dataclass
class Geometry:
    """`grid_x` and `grid_y` give each grid line's coordinate by its label, and `levels` each height to be marked."""

    parts: list[Part] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    panels: list[Panel] = field(default_factory=list)
    supports: dict[str, Point] = field(default_factory=dict)
    grid_x: dict[str, float] = field(default_factory=dict)
    grid_y: dict[str, float] = field(default_factory=dict)
    levels: dict[str, float] = field(default_factory=dict)
    views: list[View] = field(default_factory=list)
    joints: dict[str, JointPlace] = field(default_factory=dict)  # by element
