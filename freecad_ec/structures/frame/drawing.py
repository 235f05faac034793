"""What a frame looks like."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from freecad_ec.analysis.model import Model
from freecad_ec.core.geometry import Geometry, JointPlace, Line, View
from freecad_ec.core.solids import Axes, Part, Plane, point
from freecad_ec.joints.base import MemberEnd
from freecad_ec.structures.frame.fields import FrameMember
from freecad_ec.structures.frame.nodes import Node
from freecad_ec.structures.member_parts import bar_axes, grid_letter, trimmed_ends
from freecad_ec.structures.placing import add_parts, cut_to_suit, placed_end

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
_MOST_MARKS = 26


def _distinct(values: np.ndarray) -> list[float]:
    """Coordinates to the millimetre; only the outermost if there are too many to mark."""
    found = sorted(set((values.round() + 0.0).tolist()))
    return found if len(found) <= _MOST_MARKS else [found[0], found[-1]]


def _add_joint(
    node: Node, at: np.ndarray, ends: list[list[MemberEnd | list[Plane]]], axes: list[Axes], geometry: Geometry
) -> None:
    """Adds its parts, and changes the `ends` and `axes` of its members to suit."""
    if not node.joint:
        return
    own, (first, place) = node.joint.member_ends(), node.joined[0]
    *_, last = own
    members = dict(zip(own, (arm.name for arm, _ in node.joined), strict=False))
    if node.carrying:
        members[last] = node.carrying[0].name
    # Two end plates are one joint, and two fin plates are the same joint twice.
    for _, seat in node.joined[::-1] if node.kind == "fin-plate" else node.joined[:1]:
        add_parts(geometry, node.id, JointPlace(seat, members), node.joint.parts())
    for arm, seat in node.joined:
        ends[arm.bar][arm.end] = placed_end(next(iter(own.values())), seat)
        if (rise := np.subtract(seat.origin, at)).any():  # a beam that is level with the top of its support
            axes[arm.bar] = replace(arm.own, origin=point(arm.own.origin + rise))
    shaped = placed_end(own[last], place)
    for arm in node.carrying:
        beyond = 0.0 if node.carrying[1:] else max(first.member.section.h, first.member.section.b) / 2
        through = replace(shaped, axes=Axes(point(at), point(arm.away), arm.own.y), start=-beyond)
        ends[arm.bar][arm.end] = through if shaped.through else shaped


def frame_geometry(model: Model, members: Sequence[FrameMember], nodes: Sequence[Node] = ()) -> Geometry:
    points, geometry = np.array(model.points), Geometry()
    sections = [member.section for member in members]
    ends: list[list[MemberEnd | list[Plane]]] = [[*cuts] for cuts in trimmed_ends(model, sections)]
    axes = [bar_axes(model, k) for k in range(len(members))]
    for node in nodes:
        _add_joint(node, np.array(model.points[node.index]), ends, axes, geometry)
    joint_parts, geometry.parts = geometry.parts, []
    for k, (member, bar) in enumerate(zip(members, model.bars, strict=True)):
        prism = cut_to_suit(member.section, axes[k], model.lengths[k], ends[k])
        geometry.parts.append(Part(bar.name, member.role, (prism,), bar.name, member.section.name))
        geometry.lines.append(Line(bar.name, member.role, point(points[bar.start]), point(points[bar.end])))
    geometry.parts += joint_parts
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
