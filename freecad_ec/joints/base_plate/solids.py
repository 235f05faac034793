"""The solids of `base-plate`. The node lies on the plate's underside, and the section's depth along x."""

from __future__ import annotations

import math
from functools import reduce

from freecad_ec.catalogue.section import Section
from freecad_ec.core.outline import Outline, Point2, circle, rectangle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.core.units import figures
from freecad_ec.joints.base import MemberEnd
from freecad_ec.joints.base_plate.fields import COLUMN, FOUNDATION, GROUT, PLATE, WELD, BaseFields
from freecad_ec.joints.fitting import corner_radii
from freecad_ec.joints.hardware import Piece, bead, facing, holes, leg, nut, plate, weld

UP = (0.0, 0.0, 1.0)


def _plan(x: float = 0.0, y: float = 0.0) -> Axes:
    """For an outline drawn in the joint's (x, y), and drawn out along z."""
    return facing((x, y, 0.0), UP, (1.0, 0.0, 0.0))


def member_ends(j: BaseFields) -> dict[str, MemberEnd]:
    t = j.plate.thickness
    return {COLUMN: MemberEnd(j.section, Axes(x=UP), t, t + 4 * j.anchors.d)}


def parts(j: BaseFields) -> list[Part]:
    anchors, t, (side, thick) = j.anchors, j.plate.thickness, j.anchors.end_plate
    lift = member_ends(j)[COLUMN].shift[2]
    outline = Outline(rectangle(j.plate.length, j.plate.width), holes(anchors.d_0, j.centres.values()))
    made: list[Part] = [plate(PLATE, outline, _plan(), t, j.plate.material or j.material, (0.0, 0.0, lift / 2))]
    beads = [
        bead((*a, t), (*b, t), UP, (b[1] - a[1], a[0] - b[0], 0.0), j.weld) for a, b in _runs(j.section, leg(j.weld))
    ]
    made.append(weld(WELD, beads, j.weld, (0.0, 0.0, 0.8 * lift)))

    top = t + anchors.washer_thickness + anchors.nut_height + anchors.d / 2
    bottom = -j.grout - anchors.embedment
    cast: list[Prism] = []
    for label, centre in j.centres.items():
        rod = Prism(Outline(circle(anchors.d)), _plan(*centre), bottom, top)
        cast += [rod, Prism(Outline(rectangle(side, side)), rod.axes, bottom - thick, bottom)]
        description = (
            f"Anchor {anchors.size} x {round(top - bottom)} with end plate {figures(thick)} x {side:g} x {side:g}"
        )
        made.append(Piece(f"anchor {label}", "anchor", tuple(cast[-2:]), "", description, material=anchors.grade))
        made.append(nut(label, anchors, rod.axes, t, (0.0, 0.0, 0.8 * lift)))
    if j.grout:
        bed = Outline(outline.outer, holes(anchors.d, j.centres.values()))
        made.append(Part(GROUT, "grout", (Prism(bed, _plan(), -j.grout, 0.0),), "", f"Grout {figures(j.grout)}"))
    if block := j.foundation:
        prism = Prism(Outline(rectangle(block.length, block.width)), _plan(), -j.grout - block.depth, -j.grout)
        down = (0.0, 0.0, -anchors.embedment - 4 * thick)
        made.append(Part(FOUNDATION, "concrete", (reduce(Prism.less, cast, prism),), "", j.concrete, down))
    return made


def _runs(section: Section, reach: float) -> list[tuple[Point2, Point2]]:
    """The roots of the beads, anticlockwise around the steel. `reach` keeps those in a corner apart."""
    x, y = section.h / 2, section.b / 2
    if section.closed:
        # A rounded corner is followed by one tangent.
        cut = corner_radii(section)[0] * (2 - math.sqrt(2))
        half = [((x, cut - y), (x, y - cut)), ((x, y - cut), (x - cut, y)), ((x - cut, y), (cut - x, y))]
        half.append(((cut - x, y), (-x, y - cut)))
    else:
        root, inner, web = max(getattr(section, "r", 0.0), reach), x - section.t_f, section.t_w / 2
        half = [((x, -y), (x, y)), ((inner - root, web), (root - inner, web))]
        if y > web + root:
            half += [((inner, y), (inner, web + root)), ((inner, -web - root), (inner, -y))]
    runs = [*half, *(((-a[0], -a[1]), (-b[0], -b[1])) for a, b in half)]
    return [(a, b) for a, b in runs if math.dist(a, b) > 1]
