"""Plans, elevations and sections of the members, to scale."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS, Status
from freecad_ec.core.findings import Findings, severity
from freecad_ec.core.geometry import Geometry, View
from freecad_ec.output import palette
from freecad_ec.output.drawing import dimensions
from freecad_ec.output.drawing.canvas import MEDIUM, NORMAL, THIN, WHITE, XY, Box, Canvas, Text
from freecad_ec.output.drawing.labels import WIDE, Labeller, tag
from freecad_ec.output.drawing.projection import Model, Projection, isometric
from freecad_ec.output.schedules import marks
from freecad_ec.output.table import counted, ratio

STEEL = "#e4e4e4"
LEAST_WIDTH = 0.6  # of a coloured member on paper, for its colour to show
NEAR = 600.0  # a joint is shown in the views of the members that pass this close to it
_SHORT_ID = 10
_FEW_LINES = 30  # in a view with more, members seen end on get a utilisation only if they do not pass
_FEW_JOINTS = 40
_TIGHT = 10.0  # mm of paper for a label, under which it goes without its mark
Outlines = dict[str, list[list[XY]]]


@dataclass(frozen=True)
class Look:
    """How an element is drawn. `wordings` are its possible labels, the best first. A higher `rank` lies on top."""

    wordings: tuple[str, ...] = ()
    colour: str = STEEL
    status: Status = PASS
    rank: tuple[int, float] = (0, 0.0)

    @property
    def mark(self) -> str:
        return self.wordings[0].partition(":")[0]


def result_looks(findings: Findings) -> dict[str, Look]:
    mark, looks = marks(findings), {}
    named = set(findings.members) if all(len(name) <= _SHORT_ID for name in findings.members) else set()
    for element in findings.elements:
        name, figure = element.id if element.id in named else mark[element.id], ratio(element.utilisation)
        wordings = {
            PASS: (f"{name}: {figure}", figure),
            FAIL: (f"{name}: {figure} FAIL", f"{figure} FAIL", figure),
            NOT_CHECKED: (f"{name}: n.c.", "n.c."),
        }[element.status]
        colour = palette.css(palette.colour(element.status, element.utilisation))
        looks[element.id] = Look(wordings, colour, element.status, severity(element))
    return looks


def mark_looks(findings: Findings) -> dict[str, Look]:
    return {element: Look((mark,)) for element, mark in marks(findings).items()}


class Figure:
    """One view of a model."""

    def __init__(self, model: Model, view: View) -> None:
        self.model, self.view = model, view
        shown = set(view.elements)
        self.lines = [line for line in model.geometry.lines if line.element in shown]
        self.ends = np.array([(line.start, line.end) for line in self.lines]).reshape(-1, 2, 3)

    @cached_property
    def size(self) -> XY:
        box = Box.around(Projection(self.view).all(self.ends))
        return box.width, box.height

    @cached_property
    def elbow_room(self) -> float:
        """What a label has, as a length in the model: that of the shorter members, or their spacing if less."""
        lengths = np.linalg.norm((self.ends[:, 1] - self.ends[:, 0]) @ Projection(self.view).matrix, axis=1)
        seen = lengths > 0.2 * np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)  # not nearly end on
        short = float(np.quantile(lengths[seen], 0.2)) if seen.any() else math.inf
        places = len(np.unique((self.ends.mean(axis=1) @ Projection(self.view).matrix).round(), axis=0))
        spacing = math.sqrt(math.prod(self.size) / places)
        return min(short, spacing) if places > _FEW_LINES and spacing > 1 else short

    def _touches(self, location: Sequence[float], reach: float) -> bool:
        start, run = self.ends[:, 0], self.ends[:, 1] - self.ends[:, 0]
        share = np.clip(((location - start) * run).sum(axis=1) / np.maximum((run**2).sum(axis=1), 1e-9), 0, 1)
        return bool(np.linalg.norm(start + share[:, None] * run - location, axis=1).min() <= reach)

    def draw(self, looks: Mapping[str, Look], scale: int, to_scale: bool = True) -> Canvas:
        """With grid, dimensions, labels and caption."""
        bare, project = Canvas(), Projection(self.view, scale)
        outlines = self._outlines(project)
        nodes = project.all(self.ends)
        box = Box.around([*nodes, *(p for shapes in outlines.values() for shape in shapes for p in shape)])
        annotate(bare, self.model.geometry, project, scale, nodes, box.grown(3.5))
        self._members(bare, project, outlines, looks, by_rank=True)
        self._supports(bare, project)
        # A crowded view gets shorter labels, and then one label for each cross of braces.
        for terse, crosses in ((False, False), (True, False), (True, True))[self.elbow_room / scale < _TIGHT :]:
            c = bare.copy()
            if not (missing := self._labels(c, project, outlines, looks, terse, crosses)):
                break
        dimensions.caption(c, self.view.title, f"1:{scale}" if to_scale else "", box.left)
        remarks = (
            ["Crossing members share the label of the worse."]
            if crosses and any(look.colour != STEEL for look in looks.values())
            else []
        )
        remarks += [f"No room for {counted(missing, 'label')}: see the schedule."] if missing else []
        for remark in remarks:
            c.write(Text(remark, box.left, c.box.bottom + 2))
        return c

    def sketch(self, looks: Mapping[str, Look], room: XY) -> Canvas:
        """The members alone, filling `room`."""
        width, height = self.size
        c, project = Canvas(), Projection(self.view, max(width / room[0], height / room[1], 1.0))
        for x, y, z in self.model.geometry.supports.values():
            pad = [(x + u, y + v, z) for u, v in Box(0, 0, 0, 0).grown(0.008 * max(width, height)).corners]
            c.polygon(project.all(pad), WHITE, MEDIUM)
        self._members(c, project, self._outlines(project), looks, by_rank=False)
        return c

    def _outlines(self, project: Projection) -> Outlines:
        return {e.element: list(map(project.silhouette, self.model.prisms.get(e.element, ()))) for e in self.lines}

    def _members(
        self,
        c: Canvas,
        project: Projection,
        outlines: Outlines,
        looks: Mapping[str, Look],
        by_rank: bool,
    ) -> None:
        depths = (self.ends.mean(axis=1) @ project.towards).tolist()
        # Where members cover each other in a plan or an elevation, the worst must be the one that shows.
        order = [
            (looks.get(line.element, Look()).rank if by_rank else (), depths[i], i) for i, line in enumerate(self.lines)
        ]
        for line in self.lines:  # it bridges the gap where a member stops short for a joint
            c.line(project(line.start), project(line.end))
        for *_, i in sorted(order):
            line = self.lines[i]
            look = looks.get(line.element, Look())
            member(c, project(line.start), project(line.end), outlines[line.element], look)

    def _supports(self, c: Canvas, project: Projection) -> None:
        if abs(project.up[2]) > 0.99:
            places = [project(p) for p in self.model.geometry.supports.values() if self._touches(p, 1.0)]
            for x, y in dict.fromkeys(places):
                # Hatched ground: a triangle would claim a pin, and the geometry does not say what a support holds.
                c.line((x - 3, y), (x + 3, y), width=0.35)
                for step in range(5):
                    c.line((x - 1.8 + 1.2 * step, y), (x - 3 + 1.2 * step, y + 1.3))
                c.reserve(Box(x - 3, y, x + 3, y + 1.3))

    def _joints(self, project: Projection, looks: Mapping[str, Look]) -> list[tuple[Look, float, float]]:
        """Those of the members that lie in the view, and any near them that does not pass; the worst comes last.

        A plan would be lost under them: there a mark is shown once, and a utilisation only if it does not pass.
        A crowded elevation shows the worst of each mark.
        """
        upright, places = abs(project.up[2]) > 0.99, self.model.geometry.joints
        lying = {line.element for line in self.lines if math.dist(project(line.start), project(line.end)) > 2}
        found = {}
        for element in sorted(self.model.spots.keys() & looks.keys(), key=lambda e: (looks[e].rank, e)):
            look, spot = looks[element], self.model.spots[element]
            members = list(places[element].members.values()) if element in places else []
            own = members[0] in lying if members else upright
            wanted = look.status != PASS or (own and (upright or look.colour == STEEL))
            if wanted and look.wordings and self._touches(spot, NEAR):
                (x, y), mark = project(spot), look.mark
                found[(mark, round(x / 3), round(y / 3)) if upright or look.status != PASS else mark] = (look, x, y)
        shown = sorted(found.values(), key=lambda joint: joint[0].rank)
        if len(shown) > _FEW_JOINTS:
            shown = list({(j[0].mark, j[0].status != PASS and j[1:]): j for j in shown}.values())
        return sorted(shown, key=lambda joint: joint[0].rank)

    def _labels(
        self, c: Canvas, project: Projection, outlines: Outlines, looks: Mapping[str, Look], terse: bool, crosses: bool
    ) -> int:
        """Returns for how many there was no room. Of members that cover each other, the worst is labelled."""
        labeller, stretches = Labeller(c), dict[object, tuple[Look, XY, XY, float]]()
        for line in sorted((e for e in self.lines if e.element in looks), key=lambda e: looks[e.element].rank):
            start, end, look = project(line.start), project(line.end), looks[line.element]
            half, length = _half_width(start, end, outlines[line.element]), math.dist(start, end)
            labeller.avoid(*(_tips(start, end, outlines[line.element]) if half > 1 else (start, end)), half)
            place = np.sort([start, end], axis=0) if crosses else np.array(sorted(np.round([start, end], 1).tolist()))
            if look.wordings and (
                length > 2 or look.status != PASS or look.colour == STEEL or len(self.lines) < _FEW_LINES
            ):
                mark = look.wordings if crosses and look.colour == STEEL else ()
                stretches[mark, tuple(place.round(1).flat)] = (look, start, end, half)
        joints = self._joints(project, looks)
        for look, x, y in joints:
            c.circle(x, y, 1.2, look.colour)
            c.reserve(Box(x, y, x, y).grown(1.1))

        def urgency(stretch: tuple[Look, XY, XY, float]) -> tuple[bool, bool, int]:
            """What does not pass chooses first, then what is square to the paper, and the short before the long."""
            look, (x0, y0), (x1, y1), _ = stretch
            return look.status == PASS, min(abs(x1 - x0), abs(y1 - y0)) > 0.5, round(math.hypot(x1 - x0, y1 - y0))

        def wordings(look: Look, half: float) -> Sequence[str]:
            return look.wordings[1:] or look.wordings if terse and half <= WIDE else look.wordings

        queue = sorted(stretches.values(), key=urgency)
        placed = [
            labeller.along(wordings(look, half), start, end, half, look.status) for look, start, end, half in queue
        ]
        named = set()
        for look, x, y in reversed(joints):
            # Of the joints of one mark that pass, the worst has its figure and the others only their colour.
            if look.status != PASS or look.colour == STEEL or look.mark not in named:
                placed.append(labeller.beside(look.wordings, (x, y), 1.2, look.status, leader=True))
            named.add(look.mark)
        return placed.count(False)


def _half_width(start: XY, end: XY, shapes: Sequence[Sequence[XY]]) -> float:
    """From the outlines' area, since a member may lie a little beside its centre line."""
    if (length := math.dist(start, end)) < 1e-6:
        return max((math.dist(start, p) for shape in shapes for p in shape), default=0.0)
    twice = sum(abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise([*shape, *shape[:1]]))) for shape in shapes)
    return max(LEAST_WIDTH, twice / 2 / length) / 2


def _tips(start: XY, end: XY, shapes: Sequence[Sequence[XY]]) -> tuple[XY, XY]:
    """Of a member that may run on past its nodes, as a column does behind an end plate."""
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    if (square := dx**2 + dy**2) < 4:
        return start, end
    shares = [0.0, 1.0, *(((u - x) * dx + (v - y) * dy) / square for shape in shapes for u, v in shape)]
    return (x + min(shares) * dx, y + min(shares) * dy), (x + max(shares) * dx, y + max(shares) * dy)


def member(c: Canvas, start: XY, end: XY, shapes: Sequence[Sequence[XY]], look: Look) -> None:
    """In its true outline. A failing one gets cross ticks and one not checked is broken, to show without colour."""
    half, length = _half_width(start, end, shapes), math.dist(start, end)
    if half > LEAST_WIDTH / 2 or length < 1e-6:
        for shape in shapes:
            c.polygon(shape, look.colour, THIN if look.colour != STEEL else 0.18)
    elif look.colour == STEEL:
        c.line(start, end, width=MEDIUM)
    else:
        c.line(start, end, width=LEAST_WIDTH, colour=look.colour)
    if look.status == NOT_CHECKED and length:
        c.line(start, end, width=round(2 * half, 2), colour=WHITE, dashes="0.9,1.8")
    if look.status == FAIL and length:
        dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        for distance in np.arange(1.0, length, 2.0).tolist():
            x, y, reach = start[0] + dx * distance, start[1] + dy * distance, half + 0.5
            c.line((x - dy * reach, y + dx * reach), (x + dy * reach, y - dx * reach), width=MEDIUM)


def annotate(c: Canvas, geometry: Geometry, project: Projection, scale: int, nodes: Sequence[XY], box: Box) -> None:
    """The grid lines and levels that cross a view of `nodes`, and the dimensions between them."""
    for upright, direction in ((False, project.right), (True, -project.up)):
        places = dimensions.distinct([node[upright] for node in nodes], 0.5 / scale)
        low, high = places[0] - 1 / scale, places[-1] + 1 / scale
        axis = int(np.argmax(np.abs(direction)))
        named = (geometry.grid_x, geometry.grid_y, geometry.levels)[axis] if abs(direction[axis]) > 0.9999 else {}
        on_paper = {name: float(direction[axis]) * value / scale for name, value in named.items()}
        on_paper = {name: place for name, place in on_paper.items() if low <= place <= high}
        if axis < 2:
            dimensions.grid_lines(c, on_paper, box, upright)
        elif upright:
            dimensions.level_marks(c, {name: named[name] for name in on_paper}, box, scale)
        stops = [places[0], *(on_paper.values() or (places if len(places) <= 12 else ())), places[-1]]
        edge, side = (box.bottom, 1) if not upright else (box.left, -1) if axis == 2 else (box.right, 1)
        # In a plan, also to the members between the grid lines, if there is room.
        roomy = abs(project.towards[2]) > 0.99 and min(np.diff(places), default=0) > 4
        dimensions.chains(c, stops, edge, side, upright, scale, places if roomy else ())


def overview(model: Model, looks: Mapping[str, Look], room: XY) -> Canvas:
    """The whole model: in the round, or in its first view if it is plane."""
    flat = [view for view in model.geometry.views if set(view.elements) >= set(model.everything)]
    view = flat[0] if flat and not model.spatial else isometric(model.everything)
    return Figure(model, view).sketch(looks, room)


def legend() -> Canvas:
    c = Canvas()
    c.write(Text("Utilisation", 0, 0, NORMAL, bold=True))
    entries = palette.legend()
    for row, (label, rgb) in enumerate(entries):
        y, status = 5 + 4.2 * row, {palette.FAILING: FAIL, palette.UNCHECKED: NOT_CHECKED}.get(rgb, PASS)
        member(c, (0, y), (12, y), [Box(0, y - 0.9, 12, y + 0.9).corners], Look((), palette.css(rgb), status))
        words = {FAIL: "FAIL", NOT_CHECKED: "n.c."}.get(status, label)
        tag(c, Text(words, 15, y, bold=status != PASS), status)
        c.write(Text("" if status == PASS else label, 23, y))
    return c
