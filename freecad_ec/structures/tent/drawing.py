"""What a tent looks like: its members, trimmed where they meet, and its cladding."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from freecad_ec.core.geometry import Geometry, JointPlace, Line, Panel, View
from freecad_ec.core.outline import Outline, circle
from freecad_ec.core.solids import Axes, Part, Plane, Prism, point
from freecad_ec.core.units import mm
from freecad_ec.joints.base import Joint, MemberEnd
from freecad_ec.joints.lugs.common import MEMBER, SUPPORT
from freecad_ec.joints.lugs.lug import Lug
from freecad_ec.structures.member_checks import DesignMember
from freecad_ec.structures.member_parts import Cuts, bar_axes, grid_letter, mitre
from freecad_ec.structures.placing import add_parts, cut_to_suit, placed_end
from freecad_ec.structures.tent.arrangement import HOLLOW, Arrangement
from freecad_ec.structures.tent.connections import Connection, crossing_offset, outlines
from freecad_ec.structures.tent.layout import Layout

X, Y, Z = np.eye(3)
_CLEAR = 2 * mm


def _plane(at: np.ndarray, distance: float, kept: np.ndarray) -> Plane:
    """Keeps what lies more than `distance` from a point in the direction `kept`."""
    return Plane(point(at + distance * kept), point(-kept))


class Trimmer:
    """Where there is no joint, frames are mitred, and every other member stops at the faces of those that it meets."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.tent, self.model = layout, layout.tent, layout.model
        self.column, self.rafter = (layout.fields(key).section for key in ("column", "rafter"))
        # What joints decide, by member: its start or end, its two ends at a splice, and where it lies.
        self.joined: dict[tuple[str, int], MemberEnd] = {}
        self.splices: dict[str, list[MemberEnd]] = {}
        self.lines: dict[str, Axes] = {}
        self.bores: dict[str, list[Prism]] = {}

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
        axes = bar_axes(self.model, member.pieces[0])
        if not (shift := crossing_offset(member)):
            return axes
        start, end = self.ends(member)
        inward, _, outward = self._slope((start[0] + end[0]) / 2)
        return replace(axes, origin=point(start + shift * (outward if member.role == "roof-brace" else -inward)))

    def parts(self, member: DesignMember) -> list[Part]:
        """A rafter is in two pieces if it has a splice."""
        section, axes = member.fields.section, self.lines.get(member.id) or self.axes(member)
        start, end = (self.joined.get((member.id, k), cuts) for k, cuts in enumerate(self.cuts(member)))
        pieces = {member.id: (start, end)}
        if splice := self.splices.get(member.id):
            pieces = {member.id: (start, splice[1]), f"{member.id} at the ridge": (splice[0], end)}
        prisms = {name: cut_to_suit(section, axes, member.length, ends) for name, ends in pieces.items()}
        for bore in self.bores.get(member.id, ()):
            beyond = bool(splice and np.subtract(bore.axes.origin, splice[0].axes.origin) @ np.array(axes.x) > 0)
            name = list(prisms)[beyond]
            prisms[name] = prisms[name].less(bore)
        if member.role == "gable-post" and self.tent.sections.tie:
            tie, centre = self.layout.fields("tie").section, Axes(point(axes.origin + self.tent.eaves_height * Z))
            size = (tie.h if tie.round else math.hypot(tie.h, tie.b)) + 2 * _CLEAR
            prisms[member.id] = prisms[member.id].less(Prism(Outline(circle(size)), centre, -section.b, section.b))
        return [Part(name, member.role, (prism,), member.id, section.name) for name, prism in prisms.items()]

    def add_joints(self, arrangement: Arrangement, geometry: Geometry) -> None:
        """Adds their parts, and notes how they shape the members."""
        for key, connections in arrangement.connections.items():
            if joint := arrangement.joints.get(key):
                self._add_connections(joint, connections, geometry)
        for key, seats in arrangement.seats.items():
            if not (joint := arrangement.joints.get(key)):
                continue
            parts, ends = joint.parts(), joint.member_ends()
            for seat in seats:
                line = self.lines.get(seat.members[0][0].id)  # a post stands under its head
                axes = replace(seat.axes, origin=line.origin) if line else seat.axes
                members = {name: member.id for name, (member, _) in zip(ends, seat.members, strict=True)}
                add_parts(geometry, seat.id, JointPlace(axes, members), parts)
                shaped = {
                    (m.id, k): placed_end(end, axes) for (m, k), end in zip(seat.members, ends.values(), strict=True)
                }
                if key == "splice":
                    self.splices[seat.members[0][0].id] = list(shaped.values())
                else:
                    self.joined |= shaped

    def _add_connections(self, joint: Joint, connections: list[Connection], geometry: Geometry) -> None:
        end, made = joint.member_ends()[MEMBER], dict[tuple[float, float], list[Part]]()
        bores = joint.member_ends()[SUPPORT].voids
        for c in connections:
            shaped, turn = placed_end(end, c.axes), (c.angle, c.offset)
            if isinstance(joint, Lug):
                shaped = replace(shaped, axes=Axes(c.bolt, point(np.multiply(c.line.x, 1 - 2 * c.end)), c.line.y))
                shaped = joint.socket.end(shaped.axes) if joint.socket else shaped
            if turn not in made:
                made[turn] = joint.parts_at(*turn) if isinstance(joint, Lug) else joint.parts()
            add_parts(geometry, c.id, JointPlace(c.axes, {MEMBER: c.member.id, SUPPORT: c.carrier.id}), made[turn])
            self.joined[c.member.id, c.end] = shaped
            self.lines.setdefault(c.member.id, c.line)
            self.bores.setdefault(c.carrier.id, []).extend(bore.placed(c.axes) for bore in bores)


def beyond_flange(joint: Joint) -> float:
    """How far a joint between hollow sections stands proud of the outer faces of its members."""
    ends = list(joint.member_ends().values())
    heights = [np.concatenate([np.zeros((1, 3)), *outlines(joint, end.axes)])[:, 2] for end in ends]
    return max(float(np.max(heights)) - ends[0].section.h / 2, 0.0)


def _panels(arrangement: Arrangement) -> list[Panel]:
    """They clear the joints, and end above the bases."""
    layout, joints = arrangement.layout, arrangement.joints
    frames = [joints[key] for key in HOLLOW if key in joints]
    proud = max(map(beyond_flange, frames), default=0.0)
    wide = max((abs(corners[:, 1]).max() for joint in frames for corners in outlines(joint, Axes())), default=0.0)
    heads = [joints[key].cap_sides[0] / 2 for key in joints.keys() & {"post_head"}]  # type: ignore[attr-defined]
    bases = [joints[key] for key in ("base", "post_foot") if key in joints]
    hem = max((joint.member_ends()["column"].start + 50 * mm for joint in bases), default=0.0)
    tent, column, rafter = layout.tent, layout.fields("column").section, layout.fields("rafter").section
    side = column.h / 2 + _CLEAR
    lift = (max(rafter.h, layout.fields("purlin").section.h) / 2 + proud + _CLEAR) / math.cos(tent.pitch)
    end = max(column.b / 2, rafter.b / 2, layout.fields("gable_post").section.h / 2, float(wide), *heads) + _CLEAR
    eaves, right, gables = tent.height_at(-side) + lift, tent.span + side, (-end, tent.length + end)
    profile = [(-side, hem), (-side, eaves), (tent.span / 2, tent.ridge_height + lift), (right, eaves), (right, hem)]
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


def tent_geometry(arrangement: Arrangement) -> Geometry:
    layout = arrangement.layout
    tent, model, trimmer = layout.tent, layout.model, Trimmer(layout)
    lines = [Line(member.id, member.role, *map(point, trimmer.ends(member))) for member in layout.members]
    across = [0.0, tent.span] if tent.plane else layout.lines
    geometry = Geometry(
        lines=lines,
        panels=[] if tent.plane else _panels(arrangement),
        supports={model.nodes[node]: point(model.points[node]) for node in layout.bases},
        grid_x={grid_letter(k): x for k, x in enumerate(across)},
        grid_y={str(k): portal.y for k, portal in enumerate(layout.portals, 1)},
        levels={"Base": 0.0, "Eaves": tent.eaves_height, "Ridge": tent.ridge_height},
        views=_views(layout, lines),
    )
    trimmer.add_joints(arrangement, geometry)
    geometry.parts[:0] = [part for member in layout.members for part in trimmer.parts(member)]
    return geometry
