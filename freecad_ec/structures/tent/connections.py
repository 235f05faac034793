"""Where purlins, braces, ties, knee braces and gable posts are fixed to the frames.

A cleat or lug lies where its member's axis meets the column or rafter, or else at the nearest place that the main
joints and the other connections leave free. All frames have the same places.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np

from freecad_ec.catalogue.sections import Profile
from freecad_ec.core.outline import Loop, points_of
from freecad_ec.core.solids import Axes, Point, Prism, point, unit_vector
from freecad_ec.core.units import deg, mm
from freecad_ec.joints.base import Joint
from freecad_ec.joints.lugs.common import WallJoint
from freecad_ec.joints.pinned_plates import PinnedPlates
from freecad_ec.structures.member_checks import DesignMember
from freecad_ec.structures.member_parts import bar_axes
from freecad_ec.structures.placing import steel_for
from freecad_ec.structures.tent.layout import Layout

# By their keys in `joints`, in the order in which they get their places.
FACES = {
    "purlin": "web",
    "end_purlin": "web",
    "tie": "flange",
    "knee_brace": "flange",
    "post_head": "flange",
    "roof_brace": "web",
    "wall_brace": "web",
}
CLEAR = 6 * mm
_USUAL_STAND_OFF = 40 * mm
_STEEPEST = 88 * deg
Span = tuple[float, float]


@dataclass(frozen=True)
class Connection:
    """One end of `member`, which the analysis joins to `carrier` at the distance `node` along it.

    The joint's `axes` lie at the distance `station`. `line` runs along the member as it is built, `angle` from the
    wall's normal and `offset` beside the carrier's axis. A `crowded` connection has found no free place.
    """

    key: str
    member: DesignMember
    end: int
    carrier: DesignMember
    node: float
    station: float = 0.0
    axes: Axes = Axes()
    bolt: Point = (0.0, 0.0, 0.0)
    offset: float = 0.0
    angle: float = 0.0
    line: Axes = Axes()
    crowded: bool = False

    @property
    def id(self) -> str:
        return f"{self.member.id}-{'head' if self.key == 'post_head' else ('start', 'end')[self.end]}"


def axes_of(layout: Layout, member: DesignMember) -> Axes:
    return bar_axes(layout.model, member.pieces[0])


def profile_of(member: DesignMember) -> Profile:
    return Profile(section=member.fields.section, material=member.fields.material)


def crossing_offset(member: DesignMember) -> float:
    """The two diagonals of a cross lie side by side, so that they pass each other."""
    if member.role not in ("roof-brace", "wall-brace"):
        return 0.0
    section = member.fields.section
    return (max(section.h, section.b) / 2 + 0.5 * mm) * (1 if member.id.endswith("a") else -1)


def connections_of(layout: Layout) -> list[Connection]:
    """Without their places."""
    model, carriers = layout.model, defaultdict(list)
    for portal in layout.portals:
        for carrier in (*portal.rafters, *portal.columns):
            nodes = [model.bars[carrier.pieces[0]].start, *(model.bars[bar].end for bar in carrier.pieces)]
            for at in nodes:
                carriers[at].append((carrier, round(math.dist(model.points[at], model.points[nodes[0]]), 6)))
    found = []
    for member, end in product(layout.members, (0, 1)):
        key = {"gable-post": "post_head" * end}.get(member.role, member.role.replace("-", "_"))
        if key == "purlin" and member.fields is layout.fields("end_purlin") and layout.tent.sections.end_purlin:
            key = "end_purlin"
        if key in FACES:
            meeting = carriers[model.ends[member.pieces[0], end]]
            # A wall brace goes to the column. At the ridge a roof brace goes to its own slope.
            carrier, node = meeting[-1 if key == "wall_brace" else 0]
            if key == "roof_brace" and node == round(carrier.length, 6):
                carrier, node = meeting[
                    int(model.points[model.ends[member.pieces[0], 1 - end]][0] > layout.tent.span / 2)
                ]
            found.append(Connection(key, member, end, carrier, node))
    return sorted(found, key=lambda connection: list(FACES).index(connection.key))


def setting_of(connections: list[Connection]) -> dict[str, Any]:
    """What the tent supplies to the one design of these placed connections."""
    first = connections[0]
    member = profile_of(first.member)
    setting = {"material": steel_for(first.carrier.fields.material), "member": member, "face": FACES[first.key]}
    setting["support"] = profile_of(first.carrier)
    if "purlin" not in first.key:
        angles = [abs(connection.angle) / deg for connection in connections]
        most = min(math.ceil(max(angles) - 1e-6) * deg, _STEEPEST)
        setting |= {"angle": most, "least_angle": min(math.floor(min(angles) + 1e-6) * deg, most)}
        setting |= {"turned": first.key == "post_head"}
    return setting


@lru_cache(maxsize=256)
def _rim(loop: Loop) -> np.ndarray:
    return points_of(loop, math.pi / 4)


def _corners(prism: Prism) -> np.ndarray:
    u, v = _rim(prism.outline.outer).T
    local = np.concatenate([np.column_stack([np.full_like(u, x), u, v]) for x in (prism.start, prism.end)])
    return np.asarray(local @ np.array([prism.axes.x, prism.axes.y, prism.axes.z]) + prism.axes.origin)


@lru_cache(maxsize=64)
def _solids(joint: Joint, room: bool) -> list[np.ndarray]:
    prisms = (prism for part in joint.parts() for prism in (*part.prisms, *(getattr(part, "room", ()) if room else ())))
    return [_corners(prism) for prism in prisms if not prism.cuts]


def outlines(joint: Joint, axes: Axes, room: bool = False) -> list[np.ndarray]:
    """The corners of each uncut solid of a joint, and with `room` of its spanners, in `axes` given in its own."""
    turning = np.array([axes.x, axes.y, axes.z])
    return [(corners - axes.origin) @ turning.T for corners in _solids(joint, room)]


class Walls:
    """What is taken of the webs and the inner flanges of columns and rafters, as spans along them."""

    def __init__(self, layout: Layout, main: Mapping[str, Joint], splice_at: float) -> None:
        tent = layout.tent
        self.taken: dict[tuple[str, str], list[Span]] = defaultdict(list)
        backings = [(j.mount.backing, j.face) for j in main.values() if isinstance(j, WallJoint) and j.mount]
        mounts = {face: backing for backing, face in sorted(backings)}
        self.mitre = 0.0  # by how much the rafter's end at the eaves is aslant
        kinks = {"eaves": math.pi / 2 - tent.pitch, "ridge": 2 * tent.pitch}
        for key, index, role, at, sense in (
            ("base", 0, "column", 0.0, 1),
            ("eaves", 1, "column", tent.eaves_height, -1),
            ("eaves", 0, "rafter", 0.0, 1),
            ("splice", 1, "rafter", splice_at, -1),
            ("splice", 0, "rafter", splice_at, 1),
            ("ridge", 0, "rafter", tent.slope_length, -1),
        ):
            section, joint = layout.fields(role).section, main.get(key)
            begins = section.h / 2 * math.tan(kinks.get(key, 0.0) / 2)
            spans: dict[str, list[Span]] = {"web": [], "flange": []}
            if joint:
                end = list(joint.member_ends().values())[index]
                begins = max(begins, end.start)
                for cut in end.cuts:
                    along, across = (np.dot(cut.normal, axis) for axis in (end.axes.x, end.axes.z))
                    begins = max(begins, (np.dot(cut.normal, cut.point) - abs(across) * section.h / 2) / along)
                    if (key, role) == ("eaves", "rafter"):
                        self.mitre = float(abs(across / along))
                for x, y, z in (corners.T for corners in outlines(joint, end.axes, room=True)):
                    if abs(y).max() > section.b / 2 + 0.1 and z.min() < section.h / 2 and z.max() > -section.h / 2:
                        spans["web"].append((x.min(), x.max()))
                    if key != "eaves" and z.min() < -section.h / 2 - 0.1:
                        spans["flange"].append((x.min(), x.max()))
                if mounts:  # their backing plates need the inside of the wall too
                    beside = isinstance(joint, PinnedPlates) and joint.gap > mounts.get("web", 0.0)
                    spans["web"] += [] if beside else [(0.0, end.reach)]
                    spans["flange"] += [] if isinstance(joint, PinnedPlates) else [(0.0, end.reach)]
            for face, own in spans.items():
                for a, b in [*own, (0.0 if key == "splice" else -math.inf, begins)]:
                    self.taken[role, face].append(
                        (min(at + sense * a, at + sense * b), max(at + sense * a, at + sense * b))
                    )
        self._found: dict[Any, tuple[float, bool]] = {}

    def take(
        self, who: Any, wall: tuple[str, str], wish: float, length: float, sense: int, spare: float = 0.0
    ) -> tuple[float, bool]:
        """The free place nearest to `wish`, on its side `sense` unless that is 0, and whether there was none.

        What leaves `spare` of the web free on each side may come nearer to the mitre at the eaves.
        """
        if who not in self._found:
            half = length / 2 + CLEAR
            taken = [(a, b - spare * self.mitre if math.isinf(a) else b) for a, b in self.taken[wall]]
            places = [wish, *(a - half for a, _ in taken), *(b + half for _, b in taken)]
            places = [x for x in places if math.isfinite(x) and sense * (x - wish) >= 0]
            free = [x for x in places if all(x + half <= a + 1e-6 or x - half >= b - 1e-6 for a, b in taken)]
            best = round(float(min(free, key=lambda x: abs(x - wish), default=wish)), 6)
            self.taken[wall].append((best - length / 2, best + length / 2))
            self._found[who] = best, not free
        return self._found[who]


def placed(layout: Layout, loose: list[Connection], joints: Mapping[str, Joint], splice_at: float) -> list[Connection]:
    """For the joints that are known. A connection without one is taken to lie where its member meets the frame."""
    tent, walls, made = layout.tent, Walls(layout, joints, splice_at), []
    known = {key: joint for key, joint in joints.items() if isinstance(joint, WallJoint)}
    cleats = [joint for key, joint in known.items() if "purlin" in key]
    widest = max((2 * abs(xyz[:, 1]).max() for joint in cleats for xyz in outlines(joint, Axes(), True)), default=0.0)
    tallest = max((abs(xyz[:, 2]).max() for joint in cleats for xyz in outlines(joint, Axes())), default=0.0)
    spare = max(layout.fields("rafter").section.h / 2 - tallest - CLEAR, 0.0)
    if widest and not tent.bolted_ridge:  # the ridge purlin stands upright on both rafters, which are welded together
        depth = layout.fields("rafter").section.h
        reach = widest / 2 / math.cos(tent.pitch) + depth / 2 * math.tan(tent.pitch)
        walls.taken["rafter", "web"].append((tent.slope_length - reach, math.inf))
    purlins: dict[float, float] = {}
    for c in loose:
        joint, face, section = known.get(c.key), FACES[c.key], c.carrier.fields.section
        carrier, own = axes_of(layout, c.carrier), axes_of(layout, c.member)
        away = np.multiply(own.x, 1 - 2 * c.end)
        across = np.array(carrier.y if face == "web" else carrier.z)
        normal = across * np.sign(away @ across)
        reach = (
            joint.root + joint.stand_off
            if joint
            else (section.b if face == "web" else section.h) / 2 + _USUAL_STAND_OFF
        )
        slope = float(away @ carrier.x / (away @ normal))
        station, crowded, wall = round(c.node + reach * slope, 6), False, (c.carrier.role, face)
        if "purlin" in c.key:
            if widest and (tent.bolted_ridge or c.node < tent.slope_length - 1):
                station, crowded = walls.take(("purlin", c.node), wall, station, widest, 0, spare)
            purlins[c.node] = station
            up = own.z
        else:
            sense = int(np.sign(slope)) if face == "web" else 0
            if c.key == "roof_brace":  # it must not cross its purlin
                station = sense * max(sense * station, sense * purlins[c.node])
            if joint:
                station, crowded = walls.take((c.key, wall, c.node, sense), wall, station, joint.footprint, sense)
            up = carrier.x
        axes = Axes(carrier.at((station, 0.0, 0.0)), point(normal), Axes(x=up, y=point(normal)).z)
        offset = crossing_offset(c.member) * float(np.sign(np.dot(axes.y, carrier.z)))
        bolt = axes.at((reach, offset, 0.0))
        made.append(replace(c, station=station, axes=axes, bolt=bolt, offset=offset, crowded=crowded))
    return _aimed(layout, made)


def _aimed(layout: Layout, connections: list[Connection]) -> list[Connection]:
    """Each member runs from bolt to bolt. A post stands plumb under its own."""
    bolts, aimed = {(c.member.id, c.end): c.bolt for c in connections}, []
    for c in connections:
        end = bolts[c.member.id, 1]
        start = bolts.get((c.member.id, 0), (end[0], end[1], 0.0))
        x = unit_vector(np.subtract(end, start))
        y = np.array(axes_of(layout, c.member).y if c.key == "post_head" or "purlin" in c.key else c.axes.y)
        away = x * (1 - 2 * c.end)
        angle = round(math.atan2(away @ c.axes.z, away @ c.axes.x), 9)
        aimed.append(replace(c, angle=angle, line=Axes(start, point(x), point(y))))
    return aimed
