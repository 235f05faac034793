"""What a frame looks like."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from freecad_ec.analysis.model import Model
from freecad_ec.core.geometry import Geometry, Line, View
from freecad_ec.core.solids import point
from freecad_ec.structures.frame.fields import FrameMember
from freecad_ec.structures.member_parts import bar_axes, grid_letter, member_part, trimmed_ends

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
_MOST_MARKS = 26


def _distinct(values: np.ndarray) -> list[float]:
    """Coordinates to the millimetre; only the outermost if there are too many to mark."""
    found = sorted(set((values.round() + 0.0).tolist()))
    return found if len(found) <= _MOST_MARKS else [found[0], found[-1]]


def frame_geometry(model: Model, members: Sequence[FrameMember]) -> Geometry:
    points, geometry = np.array(model.points), Geometry()
    sections = [member.section for member in members]
    for k, (member, cuts) in enumerate(zip(members, trimmed_ends(model, sections), strict=True)):
        bar = model.bars[k]
        geometry.parts.append(
            member_part(bar.name, member.role, member.section, bar_axes(model, k), model.lengths[k], cuts)
        )
        geometry.lines.append(Line(bar.name, member.role, point(points[bar.start]), point(points[bar.end])))
    geometry.supports = {model.nodes[node]: point(points[node]) for node in model.supports}
    held = points[[*model.supports, *points.argmin(axis=0), *points.argmax(axis=0)]]
    geometry.grid_x = {grid_letter(k): x for k, x in enumerate(_distinct(held[:, 0]))}
    geometry.grid_y = {str(k): y for k, y in enumerate(_distinct(held[:, 1]), 1)}
    geometry.levels = {f"Level {k}": z for k, z in enumerate(_distinct(points[:, 2]))}

    names, (along_x, along_y, high) = np.array([bar.name for bar in model.bars]), np.ptp(points, axis=0) > 1
    if along_x and along_y:
        geometry.views.append(View("Plan", X, Y, tuple(names.tolist())))
    # Each direction is drawn on the grid line that has most members in its plane, or whole if none has any.
    for right, across, grid, drawn in (
        (X, 1, geometry.grid_y, along_x or not along_y),
        (Y, 0, geometry.grid_x, along_y),
    ):
        if drawn and (high or not geometry.views):
            lying = {label: (np.abs(points[model.ends, across] - at) < 1).all(axis=1) for label, at in grid.items()}
            label = max(lying, key=lambda label: lying[label].sum())
            whole = lying[label].all() or lying[label].sum() < 2
            title = f"Elevation along {'YX'[across]}" if whole else f"Section on line {label}"
            geometry.views.append(View(title, right, Z, tuple(names[lying[label] | whole].tolist())))
    return geometry
