"""The solids, lines and views of a tower, and its take-off."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import numpy as np

from freecad_ec.catalogue.section import Section
from freecad_ec.core.findings import Item
from freecad_ec.core.geometry import Geometry, JointPlace, Line, View
from freecad_ec.core.outline import Outline, polygon, rectangle
from freecad_ec.core.solids import Axes, Part, Plane, Prism, point, unit_vector
from freecad_ec.joints.base import Joint
from freecad_ec.joints.hardware import Piece, elevation
from freecad_ec.joints.timber.slotted import COLUMN
from freecad_ec.joints.timber.steelwork import plan
from freecad_ec.structures.member_parts import cut_prism
from freecad_ec.structures.timber_tower.layout import (
    ALONG,
    COLUMNS,
    CORNERS,
    RING,
    UP,
    Column,
    Layout,
    beam_columns,
    ring_name,
)
from freecad_ec.structures.timber_tower.parameters import WALLS
from freecad_ec.structures.timber_tower.stair import box, opening, stair_parts, stick

PROUD = 4.0  # by which a dowel is drawn out of its wall, so that its colour shows


@dataclass(frozen=True)
class Placed:
    """A joint in the tower. Its parts follow a face that is `skew` to its y: by that much along x for each mm."""

    element: str
    joint: Joint
    axes: Axes
    members: tuple[str, ...]
    skew: float = 0.0

    def part(self, part: Part) -> Part:
        if self.skew:
            part = part.placed(Axes((self.skew * part.prisms[0].axes.origin[1], 0.0, 0.0)))
        return replace(part.placed(self.axes), element=self.element)


class Timberwork:
    """The panels, members and deck with their lines and masses, and where the joints are."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.tower = layout, layout.tower
        self.parts: list[Part] = []
        self.lines: list[Line] = []
        self.items: list[Item] = []
        self.joints: list[Placed] = []
        for wall in range(4):
            self._add_wall(wall)
        for column in COLUMNS:
            self._add_column(column)
        for level in range(1, self.tower.storeys + 1):
            self._add_ring(level)
            for wall in layout.beam_walls(level):
                self._add_beam(level, wall)
        deck, width, height = self.tower.deck, self.tower.platform.width, self.tower.height
        outline = Outline(rectangle(width, width), (polygon(opening(layout)),))
        prism = Prism(outline, plan(), height, height + deck.t)
        self.parts.append(Part("platform/deck", "deck", (prism,), "platform/deck", deck.name))
        mass = outline.area * deck.t * deck.material.density
        self.items.append(Item("platform/deck", "platform", deck.name, deck.material.name, mass))

    def _member(self, name: str, role: str, section: Section, prism: Prism, start: np.ndarray, end: np.ndarray) -> None:
        material, length = self.tower.frame.material, prism.end - prism.start
        self.parts.append(Part(name, role, (prism,), name, section.name))
        self.lines.append(Line(name, role, point(start), point(end)))
        self.items.append(Item(name, role, section.name, material.name, section.A * length * material.density, length))

    def _panel(self, wall: int, z: float) -> str:
        return f"core/{WALLS[wall]}/{bisect_right(self.layout.panels(wall), z)}"

    def _column(self, column: Column, z: float) -> str:
        return f"column/{column.name}/{bisect_right(self.layout.levels.tolist(), z)}"

    def _add_wall(self, wall: int) -> None:
        layout, clt, t, width = self.layout, self.tower.core.clt, self.layout.t, self.layout.width
        middle, axes, heights = (width - t) / 2, layout.wall_axes(wall), layout.panels(wall)
        for number, (at, joint) in enumerate(layout.splices[wall], 1):
            name, panels = f"splice/{WALLS[wall]}/{number}", (self._panel(wall, at + 1), self._panel(wall, at - 1))
            self.joints.append(Placed(name, joint, layout.wall_axes(wall, middle, at), panels))
        for number, x in enumerate(layout.anchorage_centres, 1):
            name = f"anchorage/{WALLS[wall]}/{number}"
            self.joints.append(Placed(name, layout.anchorage, layout.wall_axes(wall, x), (self._panel(wall, 0.0),)))

        cuts = [((left, right), (sill, head), t + 2) for left, right, sill, head in layout.doors(wall)]
        cuts += [((-t, width), up, layout.recess + 1) for up in layout.recesses(wall) if layout.recess]
        for number, corners in enumerate(layout.panel_outlines(wall), 1):
            name, low, high = f"core/{WALLS[wall]}/{number}", min(z for _, z in corners), max(z for _, z in corners)
            # As a pinwheel, each panel covers the corner before it and butts against the next wall.
            prism = Prism(Outline(polygon([(x - t / 2, z) for x, z in corners])), elevation(t / 2), 0.0, t)
            for along, up, depth in cuts:
                if up[0] < high and up[1] > low:
                    prism = prism.less(Prism(box(along, up), elevation(depth - 1 - t / 2), 0.0, depth))
            self.parts.append(Part(name, "core-panel", (prism.placed(axes),), name, clt.name))
            start, end = heights[number - 1 : number + 1]
            self.lines.append(Line(name, "core-panel", axes.at((width / 2, 0, start)), axes.at((width / 2, 0, end))))
            doors = sum((b - a) * max(min(head, end) - max(sill, start), 0) for a, b, sill, head in layout.doors(wall))
            mass = (width * (end - start) - doors) * t * clt.material.density
            self.items.append(Item(name, "core-panel", clt.name, clt.material.name, mass, high - low))

    def _column_axes(self, column: Column, z: float) -> Axes:
        """As a joint on the column has them: z along it, and x radial."""
        layout, tangent = self.layout, np.cross(UP, column.radial)
        along = unit_vector(layout.column_point(column, 1.0) - layout.column_point(column, 0.0))
        return Axes(point(layout.column_point(column, z)), point(np.cross(tangent, along)), point(tangent))

    def _column_prism(self, column: Column, low: float, high: float) -> Prism:
        axes = self._column_axes(column, low)
        length = round((high - low) / axes.z[2], 3)
        return Prism(self.tower.frame.columns.outline, Axes(axes.origin, axes.z, axes.y), 0.0, length)

    def _add_column(self, column: Column) -> None:
        layout, foot = self.layout, self._column_axes(column, 0.0)
        for level, (low, high) in enumerate(pairwise(layout.levels.tolist()), 1):
            prism = self._column_prism(column, low, high)
            if level == 1:
                end = layout.column_base.member_ends()[COLUMN]
                prism = replace(prism, start=end.start, voids=end.stub(0.0).voids)
            ends = (layout.column_point(column, z) for z in (low, high))
            self._member(f"column/{column.name}/{level}", "column", self.tower.frame.columns, prism, *ends)
        self.joints.append(Placed(f"base/{column.name}", layout.column_base, foot, (self._column(column, 0.0),)))
        for number, z in enumerate(layout.lap_heights, 1):
            name, halves = f"lap/{column.name}/{number}", (self._column(column, z),) * 2
            self.joints.append(Placed(name, layout.column_splice, self._column_axes(column, z), halves))

    def _add_ring(self, level: int) -> None:
        layout, frame, z = self.layout, self.tower.frame, float(self.layout.levels[level])
        role, section = "platform" if level == self.tower.storeys else "ring-beam", layout.ring_section(level)
        for pair in RING:
            name, side, cuts = ring_name(level, pair[0]), pair[0].side, []
            ends = [layout.column_point(column, z - section.h / 2) for column in pair]
            for k, (column, at, sign) in enumerate(zip(pair, ends, (1, -1), strict=True)):
                crossed = layout.beam_between(level, column, pair[1 - k])
                clear = layout.t / 2 - layout.recess + frame.main_beams.b if crossed else frame.columns.b / 2
                tangent = sign * np.cross(UP, column.radial)
                cuts.append([Plane(point(at + clear * tangent), point(-tangent))])
                x, y = sign * ALONG[side], sign * np.cross(UP, ALONG[side])
                end, skew = (
                    Axes(point(at + x * clear / (x @ tangent)), point(x), point(y)),
                    -(y @ tangent) / (x @ tangent),
                )
                members = name, self._column(column, at[2])
                self.joints.append(Placed(f"{name}/end-{k + 1}", layout.ring_ends[section], end, members, skew))
            axes = Axes(point(ends[0]), point(ALONG[side]), point(np.cross(UP, ALONG[side])))
            prism = cut_prism(section, axes, float(np.linalg.norm(ends[1] - ends[0])), (cuts[0], cuts[1]))
            self._member(name, role, section, prism, *(layout.column_point(column, z) for column in pair))

    def _add_beam(self, level: int, wall: int) -> None:
        layout, tower, section = self.layout, self.tower, self.tower.frame.main_beams
        top, name = level == tower.storeys, f"beam/{WALLS[wall]}/{level}"
        z, face = layout.beam_top(level, wall) - section.h / 2, layout.recess - layout.t / 2
        pattern, reach = layout.beam_column.pattern, (tower.frame_width(z) - layout.width) / 2
        past = reach + max(pattern.width / 2 + pattern.end_distance(pattern.d), tower.frame.columns.h / 2)
        past = max(past, (tower.platform.width - layout.width) / 2) if top else past
        ends = [layout.wall_axes(wall, x, z, face - section.b / 2).origin for x in (-past, layout.width + past)]
        prism = stick(ends[0], ends[1], section.outline)
        if (room := layout.levels[level] - z - section.h / 2) > 1:
            lift, outline = UP * (section.h + room) / 2, Outline(rectangle(section.b, room))
            packing, run = stick(ends[0] + lift, ends[1] + lift, outline), past + face - section.b
            runs = [(0.0, run), (prism.end - run, prism.end)] if room >= section.h - 1 else [(0.0, prism.end)]
            for k, (start, stop) in enumerate(runs, 1):
                self.parts.append(Part(f"{name}/packing-{k}", "packing", (replace(packing, start=start, end=stop),)))
        for end, (column, x) in enumerate(zip(beam_columns(wall), (-reach, layout.width + reach), strict=True)):
            if layout.housing > 0:
                prism = prism.less(self._column_prism(column, z - section.h, z + section.h))
            at_core = layout.wall_axes(wall, layout.bolted_at[end], z, face)
            self.joints.append(
                Placed(f"{name}/core-{end + 1}", layout.beam_core, at_core, (name, self._panel(wall, z)))
            )
            at_column, members = layout.wall_axes(wall, x, z, face - layout.housing), (name, self._column(column, z))
            self.joints.append(Placed(f"{name}/column-{end + 1}", layout.beam_column, at_column, members))
        reach = (tower.platform.width if top else tower.frame_width(layout.levels[level])) / 2 - layout.width / 2
        line = (
            np.array(layout.wall_axes(wall, x, layout.levels[level]).origin) for x in (-reach, layout.width + reach)
        )
        self._member(name, "platform" if top else "main-beam", section, prism, *line)


def _corner_fasteners(layout: Layout) -> Iterator[tuple[str, int, Part]]:
    """Each with its element and its wall. A screw is checked with the dowel below it."""
    heights = layout.dowel_heights
    fasteners = next(iter(layout.corners.values())).fasteners_at(heights)
    for wall, corner in enumerate(CORNERS):
        for part in fasteners:
            yield f"corner/{corner}/{bisect_right(heights, part.prisms[0].axes.origin[2])}", wall, part


def _dowel_places(layout: Layout) -> dict[str, JointPlace]:
    """The joint by itself has an even number of dowels, so its middle lies half a spacing from one."""
    middles = [z + float(layout.spacing_at(z)) / 2 for z in layout.dowel_heights]
    return {
        f"corner/{corner}/{k}": JointPlace(layout.wall_axes(wall, z=z), {})
        for wall, corner in enumerate(CORNERS)
        for k, z in enumerate(middles, 1)
    }


def takeoff(layout: Layout) -> list[Item]:
    work = Timberwork(layout)
    masses: dict[tuple[str, str], float] = {}

    def item(element: str, piece: Piece) -> Item:
        key = piece.description, piece.material
        # Equal pieces are many, and their volume is slow to find.
        if key not in masses:
            masses[key] = piece.mass
        return Item(element, piece.role, piece.description, piece.material, masses[key])

    items = cache(lambda joint: [item("", part) for part in joint.parts() if isinstance(part, Piece)])
    of_joints = [replace(each, element=placed.element) for placed in work.joints for each in items(placed.joint)]
    return work.items + of_joints + [item(name, p) for name, _, p in _corner_fasteners(layout) if isinstance(p, Piece)]


def tower_geometry(layout: Layout) -> Geometry:
    work, tower, of_joint = Timberwork(layout), layout.tower, cache(lambda joint: joint.parts())
    parts = [*work.parts, *stair_parts(layout)]
    joints, names = _dowel_places(layout), cache(lambda joint: list(joint.member_ends()))
    for placed in work.joints:
        parts += map(placed.part, of_joint(placed.joint))
        joints[placed.element] = JointPlace(placed.axes, dict(zip(names(placed.joint), placed.members, strict=True)))
    faces = [layout.wall_axes(wall, y=-PROUD) for wall in range(4)]
    parts += [replace(part.placed(faces[wall]), element=name) for name, wall, part in _corner_fasteners(layout)]

    def elevation_of(side: int) -> View:
        facing = (WALLS[side], CORNERS[side], CORNERS[(side + 1) % 4], *(f"{WALLS[side]}-{k}" for k in (1, 2)))
        shown = tuple(line.element for line in work.lines if line.element.split("/")[1] in facing)
        return View(f"{WALLS[side].capitalize()} elevation", point(ALONG[side]), point(UP), shown)

    def plan_of(level: int) -> View:
        z = layout.levels[level]
        shown = tuple(e.element for e in work.lines if e.start[2] < z <= e.end[2] or e.start[2] == e.end[2] == z)
        return View(f"Plan of level {level}", point(ALONG[0]), point(ALONG[1]), shown)

    lines = (-tower.frame.width[0] / 2, -layout.width / 2, layout.width / 2, tower.frame.width[0] / 2)
    return Geometry(
        parts=parts,
        lines=work.lines,
        joints=joints,
        supports={"core": (0.0, 0.0, 0.0)}
        | {column.name: point(layout.column_point(column, 0.0)) for column in COLUMNS},
        grid_x=dict(zip("ABCD", lines, strict=True)),
        grid_y=dict(zip("1234", lines, strict=True)),
        levels={f"Level {k}": z for k, z in enumerate(layout.levels.tolist())},
        views=[elevation_of(0), elevation_of(1), *map(plan_of, sorted({1, 2, tower.storeys}))],
    )
