"""The solids that joints are made of: plates, bolts and weld beads, each with its material and mass."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.findings import Item
from freecad_ec.core.outline import Loop, Outline, Point2, circle, points_of, polygon
from freecad_ec.core.solids import Axes, Part, Point, Prism, point, unit_vector
from freecad_ec.core.units import figures

STILL: Point = (0.0, 0.0, 0.0)
# The throat with which the reinforcement of a butt weld is drawn, so that it can be seen and picked.
BUTT_BEAD = 2.0


@dataclass(frozen=True)
class Piece(Part):
    """A part that is bought or made. Its prisms touch but do not overlap. `room` is what a spanner needs beside it.

    `butt` says where it is butt-welded, if the checks take that for granted and no bead is drawn. `tapping` is the
    size to which its holes are cut, if they then get a thread; the solid has room for the whole screw.
    """

    material: str = ""
    density: float = Steel.density
    room: tuple[Prism, ...] = ()
    butt: str = ""
    tapping: float = 0.0

    @property
    def mass(self) -> float:
        return self.density * sum(volume(prism) for prism in self.prisms)

    def placed(self, axes: Axes) -> Piece:
        return Piece(**vars(super().placed(axes)) | {"room": tuple(prism.placed(axes) for prism in self.room)})


@lru_cache(maxsize=512)
def _first_moments(outline: Outline) -> tuple[float, float, float]:
    (area, S_u, _), (_, S_v, _) = outline.moments(0), outline.moments(1)
    return area, S_u, S_v


def volume(prism: Prism) -> float:
    """Exact where each cut takes off a whole end, as a mitre does, and each void lies wholly inside."""
    area, S_u, S_v = _first_moments(prism.outline)
    start, end = prism.start, prism.end
    for plane in prism.cuts:
        (x, y, z), (n_x, n_y, n_z) = plane.point, plane.normal
        if n_x:
            at_centroid = x - (n_y * (S_u / area - y) + n_z * (S_v / area - z)) / n_x
            start, end = (start, min(end, at_centroid)) if n_x > 0 else (max(start, at_centroid), end)
    return float(area * (end - start)) - sum(volume(void) for void in prism.voids)


def mass_of(parts: Iterable[Part]) -> float:
    return sum(part.mass for part in parts if isinstance(part, Piece))


def takeoff(parts: Iterable[Part], element: str) -> list[Item]:
    """An item for each piece of the joint `element`."""
    return [Item(element, p.role, p.description, p.material, p.mass) for p in parts if isinstance(p, Piece)]


def facing(origin: Any, normal: Any, across: Any = (0.0, 1.0, 0.0)) -> Axes:
    """Axes with x along `normal`. An outline's u then runs along `across`, and its v along normal × across."""
    return Axes(point(origin), point(unit_vector(normal)), point(unit_vector(across)))


def elevation(y: float = 0.0) -> Axes:
    """Axes for an outline drawn in the joint's (x, z), which is drawn out from `y` towards -y."""
    return Axes((0.0, y, 0.0), (0.0, -1.0, 0.0), (1.0, 0.0, 0.0))


def holes(diameter: float, centres: Iterable[Point2]) -> tuple[Loop, ...]:
    return tuple(circle(diameter, centre) for centre in centres)


def slot(width: float, start: Point2, end: Point2) -> Loop:
    """A slotted hole between the centres of its two round ends."""
    a, b = complex(*start), complex(*end)
    side = 1j * (b - a) / abs(b - a) * width / 2
    return tuple(
        (p.real, p.imag, bulge) for p, bulge in ((a - side, 0.0), (b - side, 1.0), (b + side, 0.0), (a + side, 1.0))
    )


def plate(
    name: str,
    outline: Outline,
    axes: Axes,
    thickness: float,
    material: Material,
    explode: Any = STILL,
    role: str = "plate",
    butt: str = "",
) -> Piece:
    """A flat plate from x = 0 to `thickness` of `axes`."""
    sides = sorted(np.ptp(points_of(outline.outer, math.pi / 36), axis=0).tolist())
    description = f"Plate {figures(thickness)} x {round(sides[0])} x {round(sides[1])}"
    prism = Prism(outline, axes, 0.0, thickness)
    return Piece(name, role, (prism,), "", description, point(explode), material.name, material.density, butt=butt)


def hexagon(across_flats: float) -> Loop:
    radius = across_flats / math.sqrt(3)
    return polygon([(radius * math.cos(k * math.pi / 3), radius * math.sin(k * math.pi / 3)) for k in range(6)])


def _washer(bolt: Bolt, axes: Axes, start: float) -> Prism:
    ring = Outline(circle(bolt.washer_diameter), (circle(bolt.d + 1),))
    return Prism(ring, axes, start, start + bolt.washer_thickness)


def _spanner(bolt: Bolt, axes: Axes, start: float, end: float) -> tuple[Prism, ...]:
    return (Prism(Outline(circle(bolt.spanner_diameter)), axes, start, end),)


def nut(label: str, bolt: Bolt, axes: Axes, seat: float, explode: Any = STILL) -> Piece:
    """`nut <label>` and its washer, which rests at x = `seat` of `axes`."""
    start = seat + bolt.washer_thickness
    end = start + bolt.nut_height
    # A little play in the thread keeps the two solids apart.
    body = Prism(Outline(hexagon(bolt.across_flats), (circle(bolt.d + 0.2),)), axes, start, end)
    prisms, description = (_washer(bolt, axes, seat), body), f"Nut {bolt.size} with washer"
    room = _spanner(bolt, axes, start, end)
    return Piece(f"nut {label}", "nut", prisms, "", description, point(explode), bolt.grade, room=room)


def bolt_set(label: str, bolt: Bolt, axes: Axes, grip: float, spread: tuple[float, float] = (0.0, 0.0)) -> list[Piece]:
    """`bolt <label>` and `nut <label>`, each with a washer. The plies lie from x = 0 to `grip`, the head before them.

    `spread` is how far the first and the last ply move along x when exploded; bolt and nut are drawn clear of them.
    """
    under_head, length = -bolt.washer_thickness, bolt.length(grip)
    head = Prism(Outline(hexagon(bolt.across_flats)), axes, under_head - bolt.head_height, under_head)
    prisms = (
        head,
        _washer(bolt, axes, under_head),
        Prism(Outline(circle(bolt.d)), axes, under_head, under_head + length),
    )
    description = f"Bolt {bolt.size} x {figures(length)}{' HV' if bolt.preloaded else ''} with washer"
    back, forth = (axes.direction((x, 0, 0)) for x in (spread[0] - length - bolt.d / 2, spread[1] + 1.5 * bolt.d))
    # The nut is turned. The head is only held, by a flat spanner on its lower half.
    room = _spanner(bolt, axes, (head.start + head.end) / 2, head.end)
    screw = Piece(f"bolt {label}", "bolt", prisms, "", description, back, bolt.grade, room=room)
    return [screw, nut(label, bolt, axes, grip, forth)]


def bolt_names(labels: Iterable[str]) -> tuple[str, ...]:
    """The names of the parts that `bolt_set` makes, for a check's `parts`."""
    return tuple(f"{piece} {label}" for label in labels for piece in ("bolt", "nut"))


def leg(throat: float, angle: float = math.pi / 2) -> float:
    """How far a bead reaches along each of two faces that meet at `angle`. A butt weld has the throat 0."""
    return (throat or BUTT_BEAD) / math.cos(angle / 2)


def bead(start: Any, end: Any, face_1: Any, face_2: Any, throat: float) -> Prism:
    """A fillet whose root runs from `start` to `end`. `face_1` and `face_2` point from the root along the two faces."""
    run = np.subtract(end, start)
    x = unit_vector(run)
    one, two = (unit_vector(np.subtract(face, np.dot(face, x) * x)) for face in (face_1, face_2))
    axes = Axes(point(start), point(x), point(one))
    angle = math.atan2(np.dot(two, axes.z), np.dot(two, one))
    reach = leg(throat, angle)
    corners = [(0.0, 0.0), (reach, 0.0), (reach * math.cos(angle), reach * math.sin(angle))]
    outline = Outline(polygon([(round(u, 9), round(v, 9)) for u, v in (corners if angle > 0 else corners[::-1])]))
    return Prism(outline, axes, 0.0, float(np.linalg.norm(run)))


def weld(name: str, beads: Sequence[Prism], throat: float, explode: Any = STILL) -> Piece:
    """The beads of one weld, which need not touch each other."""
    size = f"Fillet weld a = {figures(throat)}" if throat else "Butt weld"
    description = f"{size}, {round(sum(b.end - b.start for b in beads))} long"
    return Piece(name, "weld", tuple(beads), "", description, point(explode), "weld metal")
