"""What the drawing of an unfolded wall shows. Its x is that of the wall's mesh, from centre line to centre line."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from freecad_ec.core.outline import Point2
from freecad_ec.core.surfaces import Feature
from freecad_ec.core.units import figures, m
from freecad_ec.structures.timber_tower.layout import CORNERS, Layout
from freecad_ec.structures.timber_tower.parameters import WALLS


def _box(left: float, right: float, low: float, high: float) -> np.ndarray:
    return np.array([(left, low), (right, low), (right, high), (left, high)])


def features(layout: Layout, wall: int) -> list[Feature]:
    name, width, anchorage = WALLS[wall], layout.width, layout.anchorage
    found = [Feature("opening", _box(*door)) for door in layout.doors(wall)]
    for number, outline in enumerate(layout.panel_outlines(wall), 1):
        element, height = f"core/{name}/{number}", np.ptp(np.array(outline)[:, 1])
        found.append(Feature("panel", np.array(outline), element, f"{round(width)} x {round(height)}"))
    for number, (at, joint) in enumerate(layout.splices[wall], 1):
        note = f"+{at / m:.3f}"
        found.append(
            Feature("cover", _box(0, width, at - joint.reach, at + joint.reach), f"splice/{name}/{number}", note)
        )
    for number, x in enumerate(layout.anchorage_centres, 1):
        outline_of_plate = _box(x - anchorage.length / 2, x + anchorage.length / 2, 0, anchorage.height)
        found.append(Feature("plate", outline_of_plate, f"anchorage/{name}/{number}"))
    return found


def dowels(layout: Layout, wall: int) -> dict[str, Point2]:
    """Those that pass through this wall, by element."""
    return {f"corner/{CORNERS[wall]}/{k}": (0.0, z) for k, z in enumerate(layout.dowel_heights, 1)}


def zones(layout: Layout) -> list[tuple[float, str]]:
    given, height = layout.tower.core.dowels, layout.tower.height
    reached = [zone for (low, _), zone in pairwise([(0.0, 0.0), *given.spacing]) if low < height]
    return [(min(top, height), f"Ø{figures(given.d)} at {figures(spacing)}") for top, spacing in reached]
