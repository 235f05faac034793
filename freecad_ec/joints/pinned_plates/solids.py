"""The solids of `pinned-plates`."""

from __future__ import annotations

import math

import numpy as np

from freecad_ec.core.outline import Outline, Point2, circle, polygon, rectangle
from freecad_ec.core.solids import Part, Prism
from freecad_ec.core.units import figures
from freecad_ec.joints.base import MemberEnd
from freecad_ec.joints.hardware import Piece, bead, elevation, holes, plate, weld
from freecad_ec.joints.pinned_plates.fields import PLATE_WELDS, PLATES, SIDES, PinnedFields

# A pin stands this far proud on each side, with a retaining washer of this thickness and rim.
PROUD, WASHER, RIM = 15.0, 4.0, 8.0


def member_ends(j: PinnedFields) -> dict[str, MemberEnd]:
    def bores(member: int) -> list[Prism]:
        return [j.drilled(member, x, j.pins.d_0) for x in j.pins_of(member).values() if member in j.pinned]

    return {name: j.mitred_end(member, j.reach(member), bores(member)) for member, name in enumerate(j.members)}


def parts(j: PinnedFields) -> list[Part]:
    made: list[Part] = [*_plates(j)]
    for member, end in zip(j.pinned, member_ends(j).values(), strict=False):
        for number, x in j.pins_of(member).items():
            made += [*_pin(j, member, number, x), *_doublers(j, member, number, x, end)]
    return made


def _outline(j: PinnedFields) -> Outline:
    def at(member: int, x: float, z: float) -> Point2:
        u, _, v = j.member_axes()[member].at((x, 0.0, z))
        return u, v

    half, rounding = j.plates.width / 2, min(j.plates.width / 8, j.plates.end / 2)
    corners: list[tuple[Point2, float]] = []
    for member, z in enumerate((half, -half)):
        radius = rounding if member in j.pinned else 0.0
        corners += [(at(member, j.reach(member), -z), radius), (at(member, j.reach(member), z), radius)]
        if j.kink:
            corners.append((at(member, j.mitre_at(-z), z), 0.0))
    points, radii = zip(*corners, strict=True)
    centres = [at(member, x, 0.0) for member in j.pinned for x in j.pins_of(member).values()]
    return Outline(polygon(points, radii), holes(j.pins.d_0, centres))


def _plates(j: PinnedFields) -> list[Piece]:
    made, outline, t = [], _outline(j), j.plates.thickness
    for name, weld_name, side in zip(PLATES, PLATE_WELDS, SIDES.values(), strict=True):
        shift = (0.0, side * j.section.b / 2, 0.0)
        axes = elevation(side * j.lever / 2 + t / 2)
        made.append(plate(name, outline, axes, t, j.plate_metal, shift))
        if j.welded:
            inside, end = j.member_axes()[1], j.reach(1)
            web = np.array([0.0, side * (j.section.b / 2 - j.section.t_w), 0.0])
            beads = []
            for z in (j.plates.width / 2, -j.plates.width / 2):
                root = [web + inside.at((x, 0.0, z)) for x in (end - j.welded.length, end)]
                beads.append(bead(root[0], root[1], -web, inside.direction((0.0, 0.0, z)), j.welded.throat))
            made.append(weld(weld_name, beads, j.welded.throat, shift))
    return made


def _pin(j: PinnedFields, member: int, number: int, x: float) -> list[Piece]:
    d, metal, axes = j.pins.diameter, j.pin_metal, j.across(member, x, 0.0)
    face = j.section.b / 2 + (j.doublers.thickness if j.doublers else 0.0)
    length = 2 * (face + PROUD)
    ring = Outline(circle(j.pins.d_0 + 2 * RIM), (circle(d + 0.2),))
    shaft = Prism(Outline(circle(d)), axes, -length / 2, length / 2)
    away = length + j.section.b / 2
    description = f"Pin {figures(d)} x {figures(length)}"
    made = [Piece(f"pin {number}", "pin", (shaft,), "", description, (0.0, -away, 0.0), metal.name, metal.density)]
    for name, side in SIDES.items():
        washer = Prism(ring, axes, *sorted((side * face, side * (face + WASHER))))  # type: ignore[arg-type]
        shift = (0.0, j.section.b if side > 0 else -away - 2 * PROUD, 0.0)
        description = f"Retaining washer for pin {figures(d)}"
        label = f"washer {number} {name}"
        made.append(Piece(label, "washer", (washer,), "", description, shift, metal.name, metal.density))
    return made


def _doublers(j: PinnedFields, member: int, number: int, x: float, end: MemberEnd) -> list[Piece]:
    if not j.doublers:
        return []
    made, size, t = [], j.doublers.size, j.doublers.thickness
    outline = Outline(rectangle(size, size), (circle(j.pins.d_0),))
    throat = min(j.doublers.weld, t / math.sqrt(2))
    for name, side in SIDES.items():
        shift = np.add(end.shift, (0.0, side * j.section.b / 2, 0.0))
        axes = j.across(member, x, j.section.b / 2 if side > 0 else -j.section.b / 2 - t)
        made.append(plate(f"doubler {number} {name}", outline, axes, t, j.doublers.material or j.material, shift))
        web = j.across(member, x, side * j.section.b / 2)
        corners = [np.array(web.at((0.0, u, v))) for u, v, _ in outline.outer]
        sides = zip(corners, [*corners[1:], corners[0]], strict=True)
        beads = [bead(a, b, (0.0, side, 0.0), a - web.origin, throat) for a, b in sides]
        made.append(weld(f"weld of doubler {number} {name}", beads, throat, shift))
    return made
