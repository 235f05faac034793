"""The building's solids, centre lines and views. The name of each part begins with its level, such as `L2/`."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from itertools import product

import numpy as np

from freecad_ec.catalogue.decks import Deck
from freecad_ec.catalogue.section import Section
from freecad_ec.codes.en1998.links import stiffeners
from freecad_ec.core.geometry import Geometry, Line, View
from freecad_ec.core.outline import Outline, Point2, circle, polygon
from freecad_ec.core.solids import Axes, Part, Plane, Point, Prism, point, unit_vector
from freecad_ec.joints.base import Joint, MemberEnd
from freecad_ec.joints.hardware import Piece, plate
from freecad_ec.structures.composite_floor.beams import OVERHANG, FloorBeams
from freecad_ec.structures.composite_floor.joints import Connections, End, base_id
from freecad_ec.structures.composite_floor.layout import Beam, BracedBay, Layout, Node, name_of
from freecad_ec.structures.member_parts import cut_prism, grid_letter

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
_ALONG = ((X, Y), (Y, (-1.0, 0.0, 0.0)))  # a beam's own x and y, by its axis


def link_stiffeners(beam: Beam) -> list[Piece]:
    """Of the link in a braced bay's beam."""
    assert beam.bay
    storey = beam.bay.storeys[beam.level - 1]
    section, (thickness, places) = storey.link_section, stiffeners(storey.link_section, storey.e)
    web, tip, half, snipe = section.t_w / 2, section.b / 2, section.h / 2 - section.t_f, getattr(section, "r", 0) + 2
    corners = [
        (web + snipe, -half),
        (tip, -half),
        (tip, half),
        (web + snipe, half),
        (web, half - snipe),
        (web, snipe - half),
    ]
    made = []
    for x, sign in product(places, (1, -1)):
        # Those at the ends lie within the link.
        start = (beam.length - storey.e) / 2 + x * (1 - thickness / storey.e)
        axes = Axes(beam.at(start, -section.h / 2), *_ALONG[beam.axis])
        outline = Outline(polygon([(sign * u, sign * v) for u, v in corners]))
        made.append(plate(f"L{beam.level}/stiffener", outline, axes, thickness, beam.fields.material, role="stiffener"))
    return [replace(piece, element=f"L{beam.level}/link-{beam.bay.name}") for piece in made]


class Drawing:
    def __init__(self, beams: FloorBeams, connections: Connections) -> None:
        self.beams, self.layout, self.floor = beams, beams.layout, beams.floor
        layout = self.layout
        self.geometry = Geometry(
            supports={name_of(node): layout.point(node, 0) for node in layout.nodes},
            grid_x={grid_letter(i): x for i, x in enumerate(layout.lines[0])},
            grid_y={str(j + 1): y for j, y in enumerate(layout.lines[1])},
            levels={f"L{level}" if level else "0": z for level, z in enumerate(layout.z)},
        )
        self._ends: dict[End, MemberEnd] = {}
        self._feet: dict[Node, float] = {}
        self._shapes: dict[object, tuple[Prism, ...]] = {}
        self._plans: dict[int, list[str]] = {level: [] for level in layout.levels}
        joints = list(self._joints(connections))
        for level, node in product(layout.levels, layout.nodes):
            self._column(level, node)
        for beam in layout.beams:
            self._braced_beam(beam, beam.bay) if beam.bay else self._beam(beam)
        for level in layout.levels:
            self._slab(level)
        self.geometry.parts += joints
        self.geometry.views = self._views()

    def _member(self, level: int, id: str, role: str, section: Section, prisms: Sequence[Prism], *ends: Point) -> None:
        self.geometry.parts += [Part(id, role, (prism,), id, section.name) for prism in prisms]
        self.geometry.lines.append(Line(id, role, *ends))
        if role != "brace":
            self._plans[level].append(id)

    def _joints(self, connections: Connections) -> Iterator[Part]:
        turned: dict[object, list[Part]] = {}

        def placed(joint: Joint, axes: Axes, level: int, element: str) -> Iterator[Part]:
            # Turned once for each direction, since a building has thousands of parts.
            if (key := (id(joint), axes.x)) not in turned:
                turned[key] = [part.placed(replace(axes, origin=(0.0, 0.0, 0.0))) for part in joint.parts()]
            for part in turned[key]:
                prisms = tuple(prism.shifted(axes.origin) for prism in part.prisms)
                yield Part(f"L{level}/{part.name}", part.role, prisms, element, part.description)

        for proposal, ends in connections.fins:
            if joint := proposal.joint:
                member_end = next(iter(joint.member_ends().values()))
                for end in ends:
                    self._ends[end] = member_end
                    yield from placed(joint, end.axes, end.beam.level, end.id)
        for proposal, nodes in connections.bases:
            if joint := proposal.joint:
                member_end = next(iter(joint.member_ends().values()))
                for node in nodes:
                    self._feet[node] = member_end.start
                    axes = Axes(self.layout.point(node, 0), *_ALONG[self.layout.web_axis(node)])
                    yield from placed(joint, axes, 1, base_id(node))

    def _column(self, level: int, node: Node) -> None:
        layout, section = self.layout, self.floor.columns.section
        foot, head = layout.point(node, level - 1), layout.point(node, level)
        start = self._feet.get(node, 0.0) if level == 1 else 0.0
        prism = Prism(section.outline, Axes(foot, Z, _ALONG[layout.web_axis(node)][1]), start, head[2] - foot[2])
        self._member(level, layout.column_id(level, node), "column", section, [prism], foot, head)

    def _piece(self, beam: Beam, section: Section, start: float, end: float) -> Prism:
        """A length of a beam. Where it reaches a joint, it is cut back, notched and drilled."""
        axes = Axes(beam.at(0, -section.h / 2), *_ALONG[beam.axis])
        joints = [End(beam, side) for side, reaches in enumerate((start == 0, end == beam.length)) if reaches]
        known = [(joint, self._ends[joint]) for joint in joints if joint in self._ends]
        key = section, beam.length, start, end, *((joint.side, id(found)) for joint, found in known)
        if key not in self._shapes:
            voids = []
            for joint, found in known:
                start, end = (start, beam.length - found.start) if joint.side else (found.start, end)
                voids += [void.placed(joint.axes) for void in found.voids]
            self._shapes[key] = (reduce(Prism.less, voids, Prism(section.outline, axes, start, end)),)
        return replace(self._shapes[key][0], axes=axes)

    def _beam(self, beam: Beam) -> None:
        section = beam.fields.section
        ends = beam.at(0, -section.h / 2), beam.at(beam.length, -section.h / 2)
        self._member(beam.level, beam.id, beam.role, section, [self._piece(beam, section, 0, beam.length)], *ends)
        if beam.fields.composite:
            self._studs(beam)

    def _studs(self, beam: Beam) -> None:
        """Those that would stand where the flange is cut away join the next ones."""
        studs, connection, pitch = self.floor.studs, self.beams.connection(beam), self.floor.slab.deck.pitch
        count = connection.count(beam.length) // connection.rows
        places = beam.length / 2 + (np.arange(count) - (count - 1) / 2) * connection.spacing
        ends = [self._ends.get(End(beam, side)) for side in (0, 1)]
        low, high = ((end.reach if end else 0.0) + studs.d for end in ends)
        high = beam.length - high
        if beam.axis:  # in the ribs, which are centred on the multiples of the pitch
            y = beam.start[1]
            ribs = np.clip(np.floor((y + places) / pitch + 0.5), math.ceil((y + low) / pitch), (y + high) // pitch)
            places = ribs * pitch - y
        elif count:
            places = np.linspace(max(places[0], low), min(places[-1], high), count)
        groups = tuple(Counter(places.round(3).tolist()).items())
        if (key := (groups, connection.rows, beam.axis, beam.fields.section.b)) not in self._shapes:
            head, shank, prisms = Outline(circle(1.65 * studs.d)), Outline(circle(studs.d)), []
            for x, repeats in groups:
                abreast = repeats * connection.rows
                apart = min(4 * studs.d, (beam.fields.section.b - 2 * studs.d) / max(abreast - 1, 1))
                for k in range(abreast):
                    axes = Axes(Axes((0, 0, 0), *_ALONG[beam.axis]).at((x, (k - (abreast - 1) / 2) * apart, 0)), Z, Y)
                    neck = studs.h - studs.d / 2
                    prisms += [Prism(shank, axes, 0.0, neck), Prism(head, axes, neck, studs.h)]
            self._shapes[key] = tuple(prisms)
        if placed := tuple(prism.shifted(beam.start) for prism in self._shapes[key]):
            description = f"{len(placed) // 2} studs {studs.d:g} x {studs.h:g}"
            self.geometry.parts.append(Part(f"L{beam.level}/studs", "stud", placed, "", description))

    def _braced_beam(self, beam: Beam, bay: BracedBay) -> None:
        layout, level, storey = self.layout, beam.level, bay.storeys[beam.level - 1]
        near, far, link = (beam.length - storey.e) / 2, (beam.length + storey.e) / 2, storey.link_section
        pieces = [self._piece(beam, storey.beam, 0, near), self._piece(beam, storey.beam, far, beam.length)]
        drop = -storey.beam.h / 2
        self._member(level, beam.id, beam.role, storey.beam, pieces, beam.at(0, drop), beam.at(near, drop))
        self.geometry.lines.append(Line(beam.id, beam.role, beam.at(far, drop), beam.at(beam.length, drop)))
        id, prism = f"L{level}/link-{bay.name}", self._piece(beam, link, near, far)
        self._member(level, id, "link", link, [prism], beam.at(near, drop), beam.at(far, drop))
        self.geometry.parts += link_stiffeners(beam)
        columns, along = self.floor.columns.section, np.array(_ALONG[beam.axis][0])
        for side, node in enumerate(bay.nodes):
            # From the axis of the beam below, or from the base, to the link's end.
            below = bay.storeys[level - 2].beam.h / 2 if level > 1 else 0.0
            at_level, head = np.array(layout.point(node, level - 1)), beam.at((near, far)[side], drop)
            foot, inward = at_level - (0, 0, below), along * (1 - 2 * side)
            face = (columns.h if layout.web_axis(node) == bay.axis else columns.b) / 2
            floor = at_level + np.array([0, 0, 0.0 if level > 1 else self._feet.get(node, 0.0)])
            lower = [Plane(point(at_level + face * inward), point(-inward)), Plane(point(floor), (0.0, 0.0, -1.0))]
            run = np.subtract(head, foot)
            axes = Axes(point(foot), point(unit_vector(run)), point(np.cross(Z, inward)))
            prism = cut_prism(storey.brace, axes, float(np.linalg.norm(run)), (lower, [Plane(beam.at(0, 2 * drop), Z)]))
            self._member(
                level, f"L{level}/brace-{bay.name}.{side + 1}", "brace", storey.brace, [prism], point(foot), head
            )

    def _slab(self, level: int) -> None:
        slab, (x, y), id = self.floor.slab, self.layout.lines, f"L{level}/slab"
        axes, soffit = Axes((0.0, 0.0, self.layout.z[level])), _soffit(self.layout, -OVERHANG, y[-1] + OVERHANG)
        sheet = [(u + slab.deck.t * _lean(u, slab.deck), v + slab.deck.t) for u, v in soffit]
        sheet[0], sheet[-1] = ((u, slab.deck.t) for u, _ in (soffit[0], soffit[-1]))
        concrete = [*sheet, (sheet[-1][0], slab.depth), (sheet[0][0], slab.depth)]
        for role, corners, name in (
            ("deck", [*soffit, *sheet[::-1]], slab.deck.name),
            ("slab", concrete, slab.concrete),
        ):
            prism = Prism(Outline(polygon(corners)), axes, -OVERHANG, x[-1] + OVERHANG)
            self.geometry.parts.append(Part(f"L{level}/{role}", role, (prism,), id * (role == "slab"), name))

    def _views(self) -> list[View]:
        layout = self.layout
        views = [View(f"Floor plan L{level}", X, Y, tuple(ids)) for level, ids in self._plans.items()]
        lines = dict.fromkeys((bay.axis, bay.node[1 - bay.axis]) for bay in layout.braced) or {(0, 0): None}
        for axis, index in lines:
            at = layout.lines[1 - axis][index]
            ids = [
                n.element for n in self.geometry.lines if abs(n.start[1 - axis] - at) + abs(n.end[1 - axis] - at) < 1
            ]
            label = grid_letter(index) if axis else index + 1
            title = f"{'Braced elevation' if layout.braced else 'Elevation'} on line {label}"
            views.append(View(title, _ALONG[axis][0], Z, tuple(dict.fromkeys(ids))))
        return views


def _lean(y: float, deck: Deck) -> float:
    """1 or -1, from a corner of the deck towards the middle of its rib."""
    return 1.0 if y % deck.pitch > deck.pitch / 2 else -1.0


def _soffit(layout: Layout, low: float, high: float) -> list[Point2]:
    """The deck's underside across its ribs. It begins and ends in a trough."""
    deck, points = layout.floor.slab.deck, list[Point2]()
    bottom, top = deck.b_bottom / 2, deck.b_top / 2
    for k in range(math.ceil((low + bottom) / deck.pitch), math.floor((high - bottom) / deck.pitch)):
        y = k * deck.pitch
        points += [
            (y + bottom, 0.0),
            (y + top, deck.h_p),
            (y + deck.pitch - top, deck.h_p),
            (y + deck.pitch - bottom, 0.0),
        ]
    return [(low, 0.0), *points, (high, 0.0)]
