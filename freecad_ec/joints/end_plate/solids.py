"""The solids of an end-plate joint. The beam's side is made once, at +x, and turned about z for a second beam."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from freecad_ec.catalogue.shapes import ISection
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.outline import Outline, Point2, circle, polygon, rectangle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.joints.base import MemberEnd
from freecad_ec.joints.end_plate.layout import FAR, ROOT_2, Layout, Wall
from freecad_ec.joints.hardware import Piece, bead, bolt_set, elevation, facing, holes, leg, plate, weld

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
TURNED = Axes(x=(-1.0, 0.0, 0.0), y=(0.0, -1.0, 0.0))
SIDES = (1, -1)


def _together(name: str, pieces: list[Piece]) -> Piece:
    """Several plates that are checked as one."""
    prisms = tuple(prism for piece in pieces for prism in piece.prisms)
    sizes = [piece.description for piece in pieces]
    description = "; ".join(f"{sizes.count(size)} x {size}" for size in dict.fromkeys(sizes))
    return replace(pieces[0], name=name, prisms=prisms, description=description)


def _stiffeners(
    name: str, section: ISection, axes: Axes, t: float, steel: Steel, throat: float, explode: Any,
    web_plates: tuple[float, float] = (0.0, 0.0), faces: int = 2,
) -> list[Piece]:  # fmt: skip
    """A pair between the flanges, from x = 0 to `t` of `axes`, which lie on the member's axis; and its weld."""
    tip, flange, flat = section.b / 2, section.h / 2 - section.t_f, section.c_w / 2
    plates, beads = [], []
    for side, t_s in zip(SIDES, web_plates, strict=True):
        inner, root = section.t_w / 2 + t_s, section.t_w / 2 + max(section.r, t_s)
        upper = [(tip, flange), (root, flange), *([(inner, flat)] if root > inner else [])]
        corners = [(side * y, z) for y, z in (*upper, *((y, -z) for y, z in reversed(upper)))]
        plates.append(plate(name, Outline(polygon(corners[::side])), axes, t, steel))
        start = max(root, inner + leg(throat))
        for x, away in ((0.0, -1), (t, 1))[:faces]:
            beads.append(bead((x, side * inner, -flat), (x, side * inner, flat), (away, 0, 0), (0, side, 0), throat))
            beads += [
                bead((x, side * start, s * flange), (x, side * tip, s * flange), (away, 0, 0), (0, 0, -s), throat)
                for s in SIDES
                if start < tip
            ]
    pair = replace(_together(name, plates), explode=explode)
    return [pair, weld(f"{name} weld", [one.placed(axes) for one in beads], throat, explode)]


class Solids:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.joint, self.beam, self.column = layout, layout.joint, layout.beam, layout.column
        self.face = self.column.h / 2
        # The plate's two faces.
        self.back = self.face + layout.packing
        self.front = self.back + self.joint.plate.thickness
        bolts = self.joint.bolts
        self.centres = [(side * bolts.gauge / 2, layout.z(y)) for y in bolts.rows for side in SIDES]
        # When exploded the plate moves by a step, its bolts clear of it, and the beam clear of them.
        self.step = 4 * bolts.d
        self.beam_shift = 2 * self.step + bolts.length(layout.grip)

    def parts(self) -> list[Part]:
        side = [*self._plates(), *self._beam_welds(), *self._ribs(), *self._haunch(), *self._bolts()]
        far = [replace(part.placed(TURNED), name=part.name + FAR) for part in side if self.joint.sides == 2]
        return [*side, *far, *self._column_stiffeners(), *self._web_plates()]

    def member_ends(self) -> dict[str, MemberEnd]:
        layout, column, sides = self.layout, self.column, [Axes(), TURNED][: self.joint.sides]
        reach = self.front + layout.reinforced_length
        names = layout.names("beam")
        ends = {
            name: MemberEnd(self.beam, axes, self.front, reach, explode=axes.direction((self.beam_shift, 0, 0)))
            for name, axes in zip(names, sides, strict=True)
        }
        hole = Outline(circle(self.joint.bolts.d_0))
        drills = [Prism(hole, Axes((self.face, y, z)), -column.t_f - 1, 1) for y, z in self.centres]
        voids = tuple(drill.placed(axes) for axes in sides for drill in drills)
        top, bottom = (-layout.z(y) for y in layout.web_plate_ends)
        through = layout.column_end is None
        start = top if layout.column_end is None else -layout.z(layout.column_end)
        downward = Axes(x=(0.0, 0.0, -1.0))
        ends["column"] = MemberEnd(
            column, downward, start, bottom, voids=voids, through=through, explode=(0.0, 0.0, 0.0)
        )
        return ends

    def _shift(self, z: float = 0.0) -> tuple[float, float, float]:
        """That of what is welded to the beam."""
        return self.beam_shift, 0.0, z

    def _plates(self) -> list[Piece]:
        layout, joint = self.layout, self.joint
        height, middle = layout.bottom - layout.top, (0.0, layout.z((layout.top + layout.bottom) / 2))
        outline = Outline(rectangle(joint.plate.width, height, centre=middle), holes(joint.bolts.d_0, self.centres))
        steel, axes = layout.steel(joint.plate), Axes((self.back, 0.0, 0.0))
        pieces = [plate("end plate", outline, axes, joint.plate.thickness, steel, (self.step, 0, 0))]
        if joint.spacer:
            strip, axes = Outline(rectangle(layout.spacer_width, height, centre=middle)), Axes((self.face, 0.0, 0.0))
            pieces.append(
                plate("spacer", strip, axes, layout.packing, layout.steel(joint.spacer), (self.step / 2, 0, 0))
            )
        return pieces + self._backing_plates()

    def _backing_plates(self) -> list[Piece]:
        layout, column, bolts, backing = self.layout, self.column, self.joint.bolts, self.joint.backing_plates
        if not backing:
            return []
        axes = Axes((self.face - column.t_f - backing.thickness, 0.0, 0.0))
        beyond, pieces = math.ceil(max(2 * bolts.d, layout.yield_reach)), []
        for one in layout.column_bays:
            rows = one.bay.rows
            top, bottom = layout.clipped(rows[0] - beyond, rows[-1] + beyond)
            top = max(top, one.above.bottom + leg(one.above.a)) if one.above else top
            bottom = min(bottom, one.below.top - leg(one.below.a)) if one.below else bottom
            root = column.t_w / 2 + max(column.r, layout.web_plate_thickness)
            for side in SIDES:
                centre = side * (root + column.b / 2) / 2, layout.z((top + bottom) / 2)
                drilled = holes(bolts.d_0, [(side * bolts.gauge / 2, layout.z(y)) for y in rows])
                outline = Outline(rectangle(column.b / 2 - root, bottom - top, centre=centre), drilled)
                pieces.append(plate("", outline, axes, backing.thickness, layout.steel(backing), (-bolts.d / 2, 0, 0)))
        return [_together("backing plates", pieces)]

    def _across(self, z: float, start: float, end: float, up: int, along: Any, throat: float) -> list[Prism]:
        """Beads on the plate at the level `z`, from y = `start` to `end` on each side, or in one piece from 0."""
        spans = [(start, end), (-end, -start)] if start else [(-end, end)]
        return [bead((self.front, a, z), (self.front, b, z), (0, 0, up), along, throat) for a, b in spans if b > a]

    def _outside(self, sign: str) -> float:
        """Half the width that a rib or the haunch's web, with its welds, takes on the outside of a beam flange."""
        ribs, haunch = self.joint.ribs, self.joint.haunch
        if haunch and sign == "hog":
            return haunch.web / 2 + leg(haunch.weld)
        return ribs.thickness / 2 + leg(ribs.weld) if ribs and sign in self.layout.ribs else 0.0

    def _beam_welds(self) -> list[Piece]:
        beam, joint, pieces = self.beam, self.joint, []
        shift, a_w = (self.beam_shift - self.step / 2, 0, 0), joint.welds.web
        rooms = (joint.plate.above, joint.plate.below)
        for sign, up, wall, room in zip(("sag", "hog"), SIDES, self.layout.flanges, rooms, strict=False):
            root = beam.t_w / 2 + max(beam.r, leg(a_w))
            beads = self._across(up * (beam.h / 2 - beam.t_f), root, beam.b / 2, -up, X, wall.a)
            if room >= 1:
                beads += self._across(
                    up * beam.h / 2, self._outside(sign), beam.b / 2, up, X, min(wall.a, room / ROOT_2)
                )
            pieces.append(weld(f"{wall.name} weld", beads, wall.a, shift))
        ends = [[(self.front, side * beam.t_w / 2, s * beam.c_w / 2) for s in SIDES] for side in SIDES]
        beads = [bead(a, b, X, (0, side, 0), a_w) for (a, b), side in zip(ends, SIDES, strict=True)]
        return [*pieces, weld("web weld", beads, a_w, shift)]

    def _gusset(self, name: str, corners: list[Point2], t: float, steel: Steel, shift: Any) -> Piece:
        """A plate in the beam's plane, from its corners in (x, z)."""
        (x_0, z_0), (x_1, z_1), (x_2, z_2) = corners[:3]
        anticlockwise = (x_1 - x_0) * (z_2 - z_0) > (z_1 - z_0) * (x_2 - x_0)
        return plate(
            name, Outline(polygon(corners if anticlockwise else corners[::-1])), elevation(t / 2), t, steel, shift
        )

    @staticmethod
    def _along(start: Point2, end: Point2, t: float, inward: Point2, throat: float) -> list[Prism]:
        """Beads on both faces of a gusset, along its edge from `start` to `end`; `inward` points into the gusset."""
        return [
            bead(
                (start[0], s * t / 2, start[1]),
                (end[0], s * t / 2, end[1]),
                (0, s, 0),
                (inward[0], 0, inward[1]),
                throat,
            )
            for s in SIDES
        ]

    def _ribs(self) -> list[Piece]:
        layout, ribs, x, pieces = self.layout, self.joint.ribs, self.front, []
        for sign, name in layout.ribs.items():
            assert ribs
            up, t, length = (1 if sign == "sag" else -1), ribs.thickness, layout.rib_length(sign)
            z, top = up * self.beam.h / 2, up * (self.beam.h / 2 + layout.projection[sign])
            corners = [(x, z), (x + length, z), (x, top)]
            # The beads stop where the triangle gets too narrow for them.
            reach, tan = leg(ribs.weld), math.tan(ribs.angle)
            beads = self._along((x, z), (x, top - up * min(reach * tan, abs(top - z) / 2)), t, (1, 0), ribs.weld)
            if length > reach + reach / tan:
                beads += self._along((x + reach, z), (x + length - reach / tan, z), t, (0, up), ribs.weld)
            pieces.append(self._gusset(name, corners, t, layout.steel(ribs), self._shift(up * self.step)))
            pieces.append(weld(f"{name} weld", beads, ribs.weld, self._shift(up * self.step / 2)))
        return pieces

    def _haunch(self) -> list[Piece]:
        layout, beam, haunch, x = self.layout, self.beam, self.joint.haunch, self.front
        if not haunch:
            return []
        wall, steel, a = layout.flanges[2], layout.steel(haunch), haunch.weld
        sin, cos, tan = math.sin(layout.slope), math.cos(layout.slope), math.tan(layout.slope)
        z, inner, outer = -beam.h / 2, layout.z(wall.top), layout.z(wall.bottom)
        tip, toe = x + haunch.length, x + haunch.length - haunch.flange / sin
        web = self._gusset("haunch web", [(x, z), (x, inner), (toe, z)], haunch.web, steel, self._shift(-self.step))
        lowest = self._shift(-2 * self.step)
        flange = self._gusset("haunch flange", [(x, outer), (tip, z), (toe, z), (x, inner)], beam.b, steel, lowest)
        size = f"Plate {haunch.flange:g} x {beam.b:g} x {round(haunch.length / cos)}"

        reach, slope = leg(a), (cos, 0, sin)
        beads = self._across(inner, self._outside("hog"), beam.b / 2, 1, slope, a)
        beads.append(bead((tip, -beam.b / 2, z), (tip, beam.b / 2, z), X, (-cos, 0, -sin), min(a, haunch.flange * sin)))
        if (room := layout.projection["hog"]) >= 1:
            beads += self._across(
                outer, 0.0, beam.b / 2, -1, slope, min(a, room * math.cos(math.pi / 4 + layout.slope / 2))
            )
        seams = self._along((x, z), (x, min(inner + reach * tan, z - 1)), haunch.web, (1, 0), a)
        first, last = x + reach * (1 + sin), toe - reach * (1 + 1 / cos) / tan
        if last > first:
            seams += self._along((x + reach, z), (last, z), haunch.web, (0, -1), a)
            on_flange = [(at, inner + (at - x) * tan) for at in (first, last)]
            seams += self._along(on_flange[0], on_flange[1], haunch.web, (-sin, cos), a)
        pieces = [
            web,
            replace(flange, description=size),
            weld("haunch flange weld", beads, a, self._shift(-1.5 * self.step)),
        ]
        pieces.append(weld("haunch web weld", seams, a, self._shift(-self.step / 2)))
        if haunch.stiffener:
            axes = Axes(((tip + toe - haunch.stiffener) / 2, 0.0, 0.0))
            pieces += _stiffeners("beam stiffeners", beam, axes, haunch.stiffener, steel, a, self._shift())
        return pieces

    def _bolts(self) -> list[Piece]:
        """The heads are on the beam's side, where a haunch or a rib leaves the least room."""
        bolts, grip = self.joint.bolts, self.layout.grip
        labels = [label for row in range(len(bolts.rows)) for label in bolts.labels(row)]
        return [
            piece
            for label, (y, z) in zip(labels, self.centres, strict=True)
            for piece in bolt_set(label, bolts, facing((self.front, y, z), (-1, 0, 0)), grip, (-self.step, 0.0))
        ]

    def _column_stiffeners(self) -> list[Piece]:
        layout, stiffeners = self.layout, self.joint.stiffeners

        def pair(wall: Wall) -> list[Piece]:
            assert stiffeners
            axes, faces = facing((0, 0, layout.z(wall.bottom)), Z), layout.welded_faces(wall)
            steel, still = layout.steel(stiffeners), (0.0, 0.0, 0.0)
            return _stiffeners(wall.name, self.column, axes, wall.t, steel, wall.a, still, layout.web_plates, faces)

        return [piece for wall in layout.stiffeners for piece in pair(wall)]

    def _web_plates(self) -> list[Piece]:
        layout, column, web_plate, pieces = self.layout, self.column, self.joint.web_plate, []
        top, bottom = map(layout.z, layout.web_plate_ends)
        for name, side, t in zip(("second web plate", "web plate"), SIDES, layout.web_plates, strict=True):
            if not (web_plate and t):
                continue
            outline = Outline(rectangle(column.c_w, top - bottom, centre=(0.0, (top + bottom) / 2)))
            axes, shift = elevation(side * column.t_w / 2 + t * (side > 0)), (0, side * column.b, 0)
            # At the column's end there is no web left to lay a bead on.
            levels = [
                (bottom, -1),
                *([(top, 1)] if layout.column_end is None or layout.z(layout.column_end) > top + t else []),
            ]
            y, x, throat = side * column.t_w / 2, column.c_w / 2, round(t / ROOT_2, 1)
            beads = [bead((-x, y, z), (x, y, z), (0, side, 0), (0, 0, up), t / ROOT_2) for z, up in levels]
            seam = weld(f"{name} weld", beads, throat, shift)
            # Along the root radii the weld fills a groove, and no bead is drawn.
            seam = replace(seam, description=f"Fillet weld a = {math.ceil(t / ROOT_2)}, all round")
            pieces += [plate(name, outline, axes, t, layout.steel(web_plate), shift), seam]
        return pieces
