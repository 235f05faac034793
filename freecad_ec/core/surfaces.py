"""Results that vary over a wall or over the height, for contours and plots."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np


@dataclass(frozen=True)
class Contour:
    """A value for each quad of a surface, in the program's units. Without a `unit` it is a utilisation."""

    values: np.ndarray
    unit: str = ""


@dataclass(frozen=True)
class Feature:
    """An outline on an unfolded wall. `kind` is panel, opening, cover or plate."""

    kind: str
    outline: np.ndarray
    element: str = ""
    note: str = ""


@dataclass(frozen=True)
class Surface:
    """A meshed wall. `quads` has four rows of `points` each, anticlockwise from the lower left as seen from outside.

    `modes` has the axes (mode, point, direction).
    `flat` are the points on the unfolded wall, as are the `fasteners` by element. `zones` describe those by height.
    """

    name: str
    points: np.ndarray
    quads: np.ndarray
    flat: np.ndarray
    contours: dict[str, Contour] = field(default_factory=dict)
    modes: np.ndarray = field(default_factory=lambda: np.zeros((0, 0, 3)))
    features: list[Feature] = field(default_factory=list)
    fasteners: dict[str, tuple[float, float]] = field(default_factory=dict)
    zones: list[tuple[float, str]] = field(default_factory=list)


@dataclass(frozen=True)
class Plot:
    """Curves over the height, by name. Each has a row of values, in the program's units, and a row of heights."""

    title: str
    unit: str
    curves: dict[str, np.ndarray]
