"""ISO metric coarse threads."""

from __future__ import annotations

import math

from freecad_ec.catalogue.tables import table


def stress_area(diameter: float) -> float:
    """A_s (ISO 898-1) of the largest thread that can be cut on a bar of this diameter; 0 if there is none."""
    d = max((size for size in table("threads") if size <= diameter + 1e-6), default=0)
    return math.pi / 4 * (d - 0.938194 * table("threads")[d]) ** 2 if d else 0.0


def tapping_hole(d: float) -> float:
    """The hole in which a coarse thread of this size is cut: its diameter less the pitch."""
    return d - float(table("threads")[d])
