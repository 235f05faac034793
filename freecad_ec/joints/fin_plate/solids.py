"""The solids of `fin-plate`. The plate lies against the -y side of the beam's web."""

from __future__ import annotations

from dataclasses import replace

from freecad_ec.core.outline import Outline, circle, polygon, rectangle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.joints.base import MemberEnd
from freecad_ec.joints.fin_plate.fields import BEAM, PLATE, SUPPORT, WELD, FinFields
from freecad_ec.joints.hardware import bead, bolt_set, elevation, facing, holes, plate, weld

# The radius in the corner of a notch, in mm (EN 1090-2 6.7 asks for 5).
NOTCH_RADIUS = 8.0


def member_ends(j: FinFields) -> dict[str, MemberEnd]:
    beam, support, start = j.web, j.support.section, j.face + j.gap

    def through_beam(outline: Outline) -> Prism:
        return Prism(outline, elevation(), -beam.b, beam.b)

    voids = [through_beam(Outline(circle(j.bolts.d_0, centre))) for centre in j.centres.values()]
    length = j.notch.length if j.notch else 0.0
    for side, depth in zip((1, -1), j.cuts, strict=True):
        if depth:
            radius = min(NOTCH_RADIUS, depth / 2, length / 2)
            voids.append(through_beam(Outline(rectangle(2 * length, 2 * depth, radius, (start, side * beam.h / 2)))))
    if j.chamfer:
        # The triangle overshoots both faces of the web, so that none of its own coincides with them.
        x, y, size, top = start - 1, -beam.t_w / 2 - 1, j.chamfer + 2, beam.h / 2 - j.plate.top
        corner, plan = polygon([(x, y), (x + size, y), (x, y + size)]), facing((0, 0, 0), (0, 0, 1), (1, 0, 0))
        voids.append(Prism(Outline(corner), plan, top - j.h_p - 1, top + 1))
    if j.support.face == "beam":
        axes, reach = Axes((0.0, 0.0, (beam.h - support.h) / 2), (0.0, 1.0, 0.0), (-1.0, 0.0, 0.0)), 1.0
    else:
        across = (0.0, 1.0, 0.0) if j.support.face == "flange" else (1.0, 0.0, 0.0)
        axes, reach = Axes(x=(0.0, 0.0, 1.0), y=across), beam.h / 2
    return {
        BEAM: MemberEnd(beam, Axes(), start, max(j.face + j.b_p, start + length), voids=tuple(voids)),
        SUPPORT: MemberEnd(support, axes, -reach, reach, through=True),
    }


def parts(j: FinFields) -> list[Part]:
    t, near, top = j.plate.thickness, j.web.t_w / 2, j.web.h / 2 - j.plate.top
    face = rectangle(j.b_p, j.h_p, centre=(j.face + j.b_p / 2, top - j.h_p / 2))
    outline = Outline(face, holes(j.bolts.d_0, j.centres.values()))
    shift = j.support.section.b / 2 if j.support.face != "flange" else j.b_p / 2
    made: list[Part] = [plate(PLATE, outline, elevation(-near), t, j.plate.material or j.material, (shift, 0, 0))]
    beads = [
        bead((j.face, y, top - j.h_p), (j.face, y, top), (1.0, 0.0, 0.0), (0.0, side, 0.0), j.weld)
        for y, side in ((-near, 1.0), (-near - t, -1.0))
    ]
    made.append(weld(WELD, beads, j.weld))
    for label, (x, z) in j.centres.items():
        axes, clear = facing((x, -near - t, z), (0.0, 1.0, 0.0), (1.0, 0.0, 0.0)), j.web.b / 4
        for piece in bolt_set(label, j.bolts, axes, j.web.t_w + t, (-clear, clear)):
            made.append(replace(piece, explode=(shift, piece.explode[1], 0.0)))
    return made
