"""The report's figures of wind zones and internal forces."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from freecad_ec.core.behaviour import Diagram, WindPattern
from freecad_ec.core.findings import FORCE_UNITS, FORCES, Element, Findings
from freecad_ec.core.geometry import View
from freecad_ec.core.solids import point
from freecad_ec.core.units import figures, kN_m2, m
from freecad_ec.design.result import Result
from freecad_ec.output import markup, palette
from freecad_ec.output.drawing.canvas import GREY, MEDIUM, THICK, XY, Box, Canvas, Text
from freecad_ec.output.drawing.labels import Labeller
from freecad_ec.output.drawing.projection import ELEVATION, PLAN, Projection
from freecad_ec.output.overlays.actions import wind_patterns, zone_colour
from freecad_ec.output.overlays.forces import draw_forces, largest
from freecad_ec.output.overlays.sketch import Sketch
from freecad_ec.output.table import Cell, Number, Table, some

WIDTH = 160.0  # mm of paper
_SIDES = "Moments are drawn on the side in tension. N is positive in tension."


def _towards(pattern: WindPattern) -> str:
    return f"{'+' if pattern.towards.sum() > 0 else '-'}{'XYZ'[np.abs(pattern.towards).argmax()]}"


def _chain(c: Canvas, stops: Sequence[float], scale: float, at: float, upright: bool) -> None:
    """Dimensions in m between coordinates of the model, along X or, `upright`, along Y."""

    def place(stop: float, off: float) -> XY:
        return (at + off, -stop / scale) if upright else (stop / scale, at + off)

    c.line(place(stops[0], 0), place(stops[-1], 0))
    for stop in stops:
        c.line(place(stop, -1), place(stop, 1))
    for low, high in pairwise(stops):
        spots = (place((low + high) / 2, off) for off in (2.2, -2.2, 5))
        c.write_first(*(Text(figures((high - low) / m, 3), *xy, 2.3, 0.5, -math.pi / 2 * upright) for xy in spots))


def zone_plan(pattern: WindPattern, title: str) -> Canvas:
    """The roof in plan, with the walls and gables folded out around it."""
    points = np.vstack([zone.corners for zone in pattern.zones])
    gap = 0.03 * np.ptp(points, axis=0).max()
    flat = [z.corners + (abs(z.outward[2]) < 1e-9) * np.outer(z.corners[:, 2] + gap, z.outward) for z in pattern.zones]
    width, depth, _ = np.ptp(np.vstack(flat), axis=0)
    c, scale = Canvas(), max(width / 62, depth / 95)
    project, labeller, middles = Projection(PLAN, scale), Labeller(c), defaultdict(list)
    for zone, corners in zip(pattern.zones, flat, strict=True):
        c.polygon(project.all(corners), palette.css(zone_colour(zone, pattern)))
        middles[zone.name, zone.number].append(corners)
    outline = c.box
    for (name, _), patches in middles.items():
        middle = project(max(patches, key=lambda corners: np.ptp(corners[:, :2], axis=0).prod()).mean(axis=0))
        if not c.write_first(Text(name, *middle, anchor=0.5, bold=True)):
            labeller.beside([name], middle, 1)
    along = int(np.abs(pattern.towards).argmax())
    for axis, at in ((0, outline.bottom + 4), (1, outline.right + 5)):
        spans = [np.vstack(patches)[:, axis] for patches in middles.values()]
        stops = sorted({round(float(end)) for span in spans for end in (span.min(), span.max())})
        low, high = points[:, axis].min(), points[:, axis].max()
        _chain(c, [stop for stop in stops if low - 1 <= stop <= high + 1], scale, at, bool(axis))
    # The wind's arrow, in the free corner of the plan.
    x, y, (dx, dy) = outline.left, outline.bottom, ((1, 0), (0, -1))[along]
    c.line((x, y), (x + 5 * dx, y + 5 * dy), width=THICK)
    c.polygon(
        [(x + 7.5 * dx, y + 7.5 * dy), (x + 5 * dx - dy, y + 5 * dy + dx), (x + 5 * dx + dy, y + 5 * dy - dx)],
        "#000000",
    )
    c.write(Text(title, (outline.left + outline.right) / 2, outline.top - 4, anchor=0.5, bold=True))
    return c


def _in_rows(pieces: Sequence[Canvas]) -> Canvas:
    c, left, top = Canvas(), 0.0, 0.0
    for piece in pieces:
        if left and left + piece.box.width > WIDTH:
            left, top = 0.0, c.box.bottom + 4
        c.put(piece, left, top)
        left += piece.box.width + 5
    return c


def wind_figures(result: Result, for_qt: bool) -> Iterator[str]:
    if not (patterns := wind_patterns(result)):
        return
    first = {_towards(pattern): name for name, pattern in reversed(patterns.items())}
    plans = [
        zone_plan(patterns[first[way]], f"Wind towards {way} ({first[way]})") for way in ("+X", "+Y") if way in first
    ]
    yield "<h4>Wind zones</h4>" + markup.drawing(_in_rows(plans), "The wind zones", for_qt)
    yield markup.paragraph(
        "The roof in plan, X to the right, with the walls folded out; dimensions in m. Orange is suction and teal is "
        "pressure, in the case named. Wind from the other side has the mirrored zones.",
        "note",
    )
    names = sorted({zone.name for pattern in patterns.values() for zone in pattern.zones})
    rows: list[list[Cell]] = []
    for case, pattern in patterns.items():
        net = {zone.name: zone.pressure / kN_m2 for zone in sorted(pattern.zones, key=lambda zone: abs(zone.pressure))}
        rows.append([case, _towards(pattern), Number(pattern.c_pi, 2), *(Number(net.get(name), 2) for name in names)])
    note = "q_p (c_pe - c_pi) for a large area, positive inwards; where q_p steps with height, the zone's largest."
    yield markup.table(Table("Net wind pressure [kN/m²]", ["Case", "Towards", "c_pi", *names], rows, note))


def _plot(
    diagrams: Sequence[Diagram], force: str, view: View, room: XY, reach: float, others: Sequence[np.ndarray] = ()
) -> Canvas:
    """`room` is the paper for the members, and `reach` that for the largest ordinate."""
    members = [diagram.points[[0, -1]] for diagram in diagrams]
    size = Box.around(Projection(view).all(members))
    scale = max(size.width / room[0], size.height / room[1])
    c, project, sketch = Canvas(), Projection(view, scale), Sketch()
    draw_forces(sketch, diagrams, force, reach * scale)
    labeller = Labeller(c)
    for (colour, _), outlines in sketch.lines.items():
        for outline in outlines:
            red, green, blue = (0.7 + 0.3 * part for part in colour)
            c.polygon(project.all(outline), palette.css((red, green, blue)), 0)
    for (colour, _), outlines in sketch.lines.items():
        for outline in outlines:
            c.line(*project.all(outline), width=MEDIUM, colour=palette.css(colour))
            for start, end in pairwise(project.all(outline)):
                labeller.avoid(start, end)
    for ends in others:
        c.line(*project.all(ends), colour=GREY)
    for ends in members:
        c.line(*project.all(ends), width=THICK)
        labeller.avoid(project(ends[0]), project(ends[1]), 0.5)
    written: list[tuple[str, XY]] = []
    for label in sorted(sketch.labels, key=lambda label: -label.weight):
        place = project(label.point)
        if not any(text == label.text and math.dist(place, other) < 3 * reach for text, other in written):
            written.append((label.text, place))
            labeller.beside([label.text], place, 0)
    whole = Canvas()
    whole.write(Text(f"{force.replace('_', '')} [{FORCE_UNITS[FORCES.index(force)]}]", 0, 0, bold=True))
    whole.put(c, 0, 2.5)
    return whole


def governing_frame(result: Result) -> tuple[View, list[str]] | None:
    """Of the planes parallel to that of the greatest M_y, the one in which members of those roles are most utilised.

    The view's elements are the members that bend in the plane about y; the others that lie in it are listed beside.
    """
    findings = result.findings
    elements = {element.id: element for element in findings.elements if element.envelope}
    # Any one combination tells where the members lie.
    solved = next((name for name, outcome in findings.combinations.items() if outcome.reactions is not None), None)
    diagrams = findings.behaviour.forces(solved, elements) if findings.behaviour and solved else []
    if len(diagrams) < 2:
        return None

    def lying_with(one: Diagram, bending: bool = True) -> list[Diagram]:
        flat = [d for d in diagrams if np.abs((d.points[[0, -1]] - one.points[0]) @ one.axes[1]).max() < 1]
        return [d for d in flat if (abs(d.axes[1] @ one.axes[1]) > 0.999) == bending]

    main = max(diagrams, key=lambda d: np.abs(elements[d.member].envelope["M_y"]).max())
    roles = {elements[d.member].role for d in lying_with(main) if any(elements[d.member].envelope["M_y"])}
    alike = [d for d in diagrams if elements[d.member].role in roles and abs(d.axes[1] @ main.axes[1]) > 0.999]
    worst = max(alike or [main], key=lambda d: elements[d.member].utilisation or 0)
    right = np.cross(worst.axes[1], (0, 0, 1)) if abs(worst.axes[1, 2]) < 0.999 else np.eye(3)[0]
    right *= np.sign(right[np.abs(right).argmax()])
    up = np.cross(right, worst.axes[1])
    up *= np.sign(up[np.abs(up).argmax()])
    view = View(worst.member, point(right), point(up), tuple(d.member for d in lying_with(worst)))
    return view, [d.member for d in lying_with(worst, False)]


def frame_figures(result: Result, for_qt: bool) -> Iterator[str]:
    behaviour, found = result.findings.behaviour, governing_frame(result)
    if not behaviour or not found or not (diagrams := behaviour.forces(None, found[0].elements)):
        return
    view, beside = found
    others = [np.array([line.start, line.end]) for line in result.geometry.lines if line.element in beside]
    title = f"Envelope of the ULS combinations, in the plane of {view.title}"
    yield f"<h4>{markup.text(title)}</h4>"
    for force in ("M_y", "V_z", "N"):
        if largest(diagrams, force):
            yield markup.drawing(_plot(diagrams, force, view, (115, 50), 9, others), f"{force}: {title}", for_qt)
    unsolved = some(name for name, outcome in result.findings.combinations.items() if outcome.reactions is None)
    yield markup.paragraph(_SIDES + (f" Left out, as they have no result: {unsolved}." if unsolved else ""), "note")


def member_figures(findings: Findings, element: Element, for_qt: bool) -> Iterator[str]:
    """The forces along a member in the combination of its most utilised check, from its start on the left."""
    check = max((c for c in element.checks if c.combination), key=lambda c: c.utilisation or 0, default=None)
    if not (findings.behaviour and check and check.combination):
        return
    for diagram in findings.behaviour.forces(check.combination, [element.id]):
        # Laid along X, with both y and z upwards.
        laid = Diagram(
            element.id, diagram.x, np.outer(diagram.x, (1, 0, 0)), np.eye(3)[[0, 2, 2]], diagram.low, diagram.high
        )
        plots = [
            _plot([laid], f, ELEVATION, (38, 1), 6)
            for f in ("N", "V_z", "M_y", "V_y", "M_z", "T")
            if largest([laid], f)
        ]
        if plots:
            title = f"Forces along {element.id} in {check.combination}"
            yield markup.drawing(_in_rows(plots), title, for_qt) + markup.paragraph(
                f"{title}, from its start on the left.", "note"
            )
