"""The solids of `sleeve`."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from freecad_ec.catalogue.keder import Keder
from freecad_ec.core.outline import Outline, circle, polygon, rectangle
from freecad_ec.core.solids import Part, Prism
from freecad_ec.joints.base import MemberEnd
from freecad_ec.joints.fitting import corner_radii
from freecad_ec.joints.hardware import STILL, Piece, bolt_set, facing, plate
from freecad_ec.joints.sleeve.fields import DIVISION, SLACK, SleeveFields


def member_ends(j: SleeveFields) -> dict[str, MemberEnd]:
    ends = {}
    for member, name in enumerate(j.members):
        bores = [j.drilled(member, x, j.bolts.d_0) for x in j.bolts_of(member).values()]
        ends[name] = j.mitred_end(member, j.mouth + j.insert.length, bores, j.division / 2)
    return ends


def parts(j: SleeveFields) -> list[Part]:
    return [*_insert(j), *fittings(j, 0), *fittings(j, 1)]


def fittings(j: SleeveFields, member: int) -> list[Piece]:
    """The pads and bolts in one member."""
    made, b = [*_pads(j, member, "z"), *_pads(j, member, "y")], j.section.b
    for label, x in j.bolts_of(member).items():
        made += bolt_set(label, j.bolts, j.across(member, x, -b / 2), b, (-b / 2, b / 2))
    return made


def insert_piece(j: SleeveFields, prism: Prism, members: Sequence[int], description: str) -> Piece:
    """The insert, drilled for the bolts of `members`."""
    section, metal = j.insert.section, j.insert_metal
    for member in members:
        for x in j.bolts_of(member).values():
            # A void in each wall, rather than one through both, keeps the mass exact.
            for start in (-section.b / 2, section.b / 2 - section.t_w):
                prism = prism.less(replace(j.drilled(member, x, j.bolts.d_0), start=start, end=start + section.t_w))
    return Piece(j.insert_name(members[0]), "insert", (prism,), "", description, STILL, metal.name, metal.density)


def _insert(j: SleeveFields) -> Iterator[Piece]:
    section, reach = j.insert.section, j.mouth + j.insert.length
    for member, axes in enumerate(j.member_axes()[: 2 if j.kink else 1]):
        prism, long = Prism(section.outline, axes, -reach, reach), 2 * reach
        if j.kink:
            prism = prism.cut(j.mitre(member, j.division / 2))
            long = reach + j.mitre_at(section.h / 2) - j.division / 2 / math.cos(j.kink / 2)
        description = f"{section.name}, {round(long)} long{', mitred and butt-welded' if j.kink else ''}"
        yield insert_piece(j, prism, [member] if j.kink else [0, 1], description)
    if j.kink:
        face = j.mitre(0, j.division / 2)
        centre = np.add(face.point, 0.0) - j.division / 2 * math.tan(j.kink / 2) * np.array(_outward(j))
        axes, butt = facing(centre, face.normal), "all round, to both inserts"
        yield plate(DIVISION, _division_outline(j), axes, j.division, j.insert_metal, butt=butt)


def _division_outline(j: SleeveFields) -> Outline:
    """It covers the tubes' mitre without projecting. Its corners spare the fabric and a keder's channels."""
    section, stretch = j.section, 1 / math.cos(j.kink / 2)
    if not isinstance(section, Keder):
        return Outline(rectangle(section.b, section.h * stretch, corner_radii(section)[0]))
    notch = [(section.b, section.c_w), (section.c_f, section.c_w), (section.c_f, section.h)]
    upper = [(u / 2, v / 2 * stretch) for u, v in (*notch, *((-u, v) for u, v in notch[::-1]))]
    return Outline(polygon([*upper, *((-u, -v) for u, v in upper)]))


def _outward(j: SleeveFields) -> np.ndarray:
    """Along the mitre, towards the outer face."""
    first, second = j.member_axes()
    return np.add(first.z, second.z) / (2 * math.cos(j.kink / 2))


def _pads(j: SleeveFields, member: int, axis: str) -> Iterator[Piece]:
    axes, length, t = j.member_axes()[member], j.insert.pad, j.gap(axis) - SLACK
    outline = Outline(rectangle(length, j.pad_width(axis)))
    for name, (x, side) in j.pads(member, axis).items():
        normal = side * np.array(getattr(axes, axis))
        seat = facing(axes.at((x, 0.0, 0.0)) + normal * j.outside(axis) / 2, normal, axes.x)
        pad = plate(name, outline, seat, t, j.insert_metal, normal * j.section.b / 2, "pad")
        prism = pad.prisms[0]
        for at in j.bolts_of(member).values():
            if axis == "y" and abs(at - x) < (length + j.bolts.d_0) / 2:
                prism = prism.less(Prism(Outline(circle(j.bolts.d_0, (at - x, 0.0))), seat, 0.0, t))
        yield replace(pad, prisms=(prism,))
