"""What a tent looks like: its members, trimmed where they meet, and its cladding."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from freecad_ec.core.geometry import Geometry, Line, Panel, View
from freecad_ec.core.outline import Outline, circle
from freecad_ec.core.solids import Axes, Part, Plane, Prism, point
from freecad_ec.core.units import mm
from freecad_ec.structures.member_checks import DesignMember
from freecad_ec.structures.member_parts import Cuts, bar_axes, grid_letter, member_part, mitre
from freecad_ec.structures.tent.layout import Layout

X, Y, Z = np.eye(3)
_CLEAR = 2 * mm


def _plane(at: np.ndarray, distance: float, kept: np.ndarray) -> Plane:
    """Keeps what lies more than `distance` from a point in the direction `kept`."""
    return Plane(point(at + distance * kept), point(-kept))


class Trimmer:
    """Frames are mitred. Every other member stops at the faces of those that it meets."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.tent, self.model = layout, layout.tent, layout.model
        self.column, self.rafter = (layout.fields(key).section for key in ("column", "rafter"))

    def ends(self, member: DesignMember) -> tuple[np.ndarray, np.ndarray]:
        start, end = self.model.ends[member.pieces[0], 0], self.model.ends[member.pieces[-1], 1]
        return np.array(self.model.points[start]), np.array(self.model.points[end])

    def _slope(self, x: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """On the side where x lies: the directions inward, uphill, and out of the roof."""
        inward, sin, cos = (
            X * math.copysign(1, self.tent.span / 2 - x),
            math.sin(self.tent.pitch),
            math.cos(self.tent.pitch),
        )
        return inward, cos * inward + sin * Z, cos * Z - sin * inward

    def _cuts(self, member: DesignMember, at: np.ndarray, far: np.ndarray) -> list[Plane]:
        """At the end of a member that lies `at` a point."""
        tent, role, away = self.tent, member.role, (far - at) / member.length
        middle = at[0] + away[0]
        inward, uphill, outward = self._slope(middle)
        at_eaves = abs(at[2] - tent.eaves_height) < 1e-3
        under_rafter = _plane(at, self.rafter.h / 2, -outward)
        if role == "column":
            return [mitre(at, away, uphill)] if at_eaves else []
        if role == "rafter":
            return [mitre(at, away, -Z if at_eaves else -self._slope(tent.span - middle)[1])]
        if role == "gable-post":
            both = [_plane(at, self.rafter.h / 2, -self._slope(at[0] + step)[2]) for step in (-1, 1)]
            return list(dict.fromkeys(both)) if at[2] else []
        if role in ("tie", "knee-brace"):
            inside_column = [_plane(at, self.column.h / 2, inward)] if at[2] < tent.eaves_height + 1e-3 else []
            return inside_column + ([under_rafter] if at[2] > tent.eaves_height - 1e-3 else [])
        width = self.column.b if not at[2] else max(self.column.b, self.rafter.b) if at_eaves else self.rafter.b
        cuts = [_plane(at, width / 2, Y * np.sign(away[1]))]
        if role != "purlin":
            purlin = self.layout.fields("end_purlin").section
            if role == "roof-brace":
                cuts.append(_plane(at, purlin.b / 2, uphill * np.sign(away @ uphill)))
            else:
                cuts.append(_plane(at, purlin.h / 2, -outward) if at_eaves else _plane(at, 0.0, Z))
        return cuts

    def cuts(self, member: DesignMember) -> Cuts:
        start, end = self.ends(member)
        return self._cuts(member, start, end), self._cuts(member, end, start)

    def axes(self, member: DesignMember) -> Axes:
        """The two diagonals of a cross are drawn side by side, so that they pass each other."""
        axes = bar_axes(self.model, member.pieces[0])
        if member.role not in ("roof-brace", "wall-brace"):
            return axes
        start, end = self.ends(member)
        inward, _, outward = self._slope((start[0] + end[0]) / 2)
        shift = (member.fields.section.h / 2 + 0.5 * mm) * (1 if member.id.endswith("a") else -1)
        return replace(axes, origin=point(start + shift * (outward if member.role == "roof-brace" else inward)))

    def part(self, member: DesignMember) -> Part:
        part = member_part(
            member.id, member.role, member.fields.section, self.axes(member), member.length, self.cuts(member)
        )
        if member.role == "gable-post" and self.tent.sections.tie:
            tie, reach = self.layout.fields("tie").section, member.fields.section.b
            size = (tie.h if tie.round else math.hypot(tie.h, tie.b)) + 2 * _CLEAR
            hole = Prism(
                Outline(circle(size)), Axes(point(self.ends(member)[0] + self.tent.eaves_height * Z)), -reach, reach
            )
            part = replace(part, prisms=(part.prisms[0].less(hole),))
        return part


def _panels(layout: Layout) -> list[Panel]:
    tent, column, rafter = layout.tent, layout.fields("column").section, layout.fields("rafter").section
    side = column.h / 2 + _CLEAR
    lift = (max(rafter.h, layout.fields("purlin").section.h) / 2 + _CLEAR) / math.cos(tent.pitch)
    end = max(column.b, rafter.b, layout.fields("gable_post").section.h) / 2 + _CLEAR
    eaves, right, gables = tent.height_at(-side) + lift, tent.span + side, (-end, tent.length + end)
    profile = [(-side, 0.0), (-side, eaves), (tent.span / 2, tent.ridge_height + lift), (right, eaves), (right, 0.0)]
    names = ("Left wall", "Left slope", "Right slope", "Right wall")
    return [
        *(
            Panel(name, ((x0, gables[0], z0), (x1, gables[0], z1), (x1, gables[1], z1), (x0, gables[1], z0)))
            for name, ((x0, z0), (x1, z1)) in zip(names, pairwise(profile), strict=True)
        ),
        *(
            Panel(name, tuple((x, y, z) for x, z in profile))
            for name, y in zip(("Front gable", "Back gable"), gables, strict=True)
        ),
    ]


def _views(layout: Layout, lines: list[Line]) -> list[View]:
    def in_frame(index: int) -> tuple[str, ...]:
        return tuple(line.element for line in lines if line.element.startswith(f"{layout.portals[index].name}/"))

    if layout.tent.plane:
        return [View("Inner frame", point(X), point(Z), in_frame(0))]
    middle = len(layout.portals) // 2
    roof = tuple(line.element for line in lines if line.role in ("rafter", "purlin", "roof-brace"))
    wall = tuple(line.element for line in lines if line.start[0] == line.end[0] == 0)
    return [
        View("Roof plan", point(Y), point(-X), roof),
        View(f"Frame section on line {middle + 1}", point(X), point(Z), in_frame(middle)),
        View("Gable on line 1", point(X), point(Z), in_frame(0)),
        View("Wall on line A", point(Y), point(Z), wall),
    ]


def tent_geometry(layout: Layout) -> Geometry:
    tent, model, trimmer = layout.tent, layout.model, Trimmer(layout)
    lines = [Line(member.id, member.role, *map(point, trimmer.ends(member))) for member in layout.members]
    across = [0.0, tent.span] if tent.plane else layout.lines
    return Geometry(
        parts=[trimmer.part(member) for member in layout.members],
        lines=lines,
        panels=[] if tent.plane else _panels(layout),
        supports={model.nodes[node]: point(model.points[node]) for node in layout.bases},
        grid_x={grid_letter(k): x for k, x in enumerate(across)},
        grid_y={str(k): portal.y for k, portal in enumerate(layout.portals, 1)},
        levels={"Base": 0.0, "Eaves": tent.eaves_height, "Ridge": tent.ridge_height},
        views=_views(layout, lines),
    )
