"""The views of a joint, and of each part that is cut or drilled."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from freecad_ec.core.geometry import View
from freecad_ec.core.outline import Outline
from freecad_ec.core.solids import Prism, point
from freecad_ec.core.units import deg, figures
from freecad_ec.output.assemblies import Assembly, Position
from freecad_ec.output.drawing import dimensions
from freecad_ec.output.drawing.canvas import BLACK, GREY, SMALL, XY, Box, Canvas, Text, wrapped
from freecad_ec.output.drawing.edges import Stroke, strokes
from freecad_ec.output.drawing.projection import ELEVATION, END, PLAN, Projection, basis, corners, ends, isometric

FASTENERS = ("bolt", "pin", "anchor", "dowel", "screw")
MANY = 30  # of more equal fasteners one is drawn, and the others are marked by their axes
BALLOON = 2.4
ROOM, SKETCH = (200.0, 125.0), 85.0
FINE = math.pi / 90  # on arcs, where a dimension goes to them


def extent(prisms: Sequence[Prism], view: View) -> XY:
    box = Box.around(Projection(view).all(np.concatenate([corners(prism) for prism in prisms])))
    return box.width, box.height


def _ink(c: Canvas, found: Sequence[Stroke], dashed: Sequence[bool]) -> None:
    """Each stretch once, the visible ones over the hidden: dashes drawn twice would close up."""
    lines: dict[frozenset[XY], Stroke] = {}
    for stroke in sorted(found, key=lambda stroke: stroke.visible):
        if stroke.visible or dashed[stroke.prism]:
            lines[frozenset((round(x, 1), round(y, 1)) for x, y in stroke.points)] = stroke
    for stroke in sorted(lines.values(), key=lambda stroke: stroke.visible):
        if stroke.visible:
            c.line(*stroke.points, width=0.25)
        else:
            c.line(*stroke.points, colour=GREY, dashes="1.2,0.7")


class Detail:
    def __init__(self, assembly: Assembly) -> None:
        self.assembly = assembly
        drawn = [
            (pos, part) for pos in assembly.positions for part in pos.parts[: 1 if len(pos.parts) > MANY else None]
        ]
        owned = [(pos, prism) for pos, part in drawn for prism in part.prisms]
        self.owners, self.prisms = [pos for pos, _ in owned], tuple(prism for _, prism in owned)

    def scale(self, view: View) -> int:
        """The elevation is drawn as large as it can be; the other two views share a scale."""
        if view is ELEVATION:
            return dimensions.fitting_scale(extent(self.prisms, view), (ROOM[0], 1.45 * ROOM[1]))
        return max(dimensions.fitting_scale(extent(self.prisms, other), ROOM) for other in (ELEVATION, END, PLAN))

    def draw(self, view: View, scale: int) -> Canvas:
        """With hidden lines, dimensions to the plates and fasteners, and in the elevation a callout for each item."""
        c, project = Canvas(), Projection(view, scale)
        found = strokes(self.prisms, view, scale)
        _ink(c, found, [owner.part.role not in ("weld", "nut") for owner in self.owners])
        box, stops = c.box, self._stops(c, project)
        dimensions.chains(c, stops[0], box.bottom, 1, False, scale)
        dimensions.chains(c, stops[1], box.left, -1, True, scale)
        if view is ELEVATION:
            self._callouts(c, found, box, True)
        dimensions.caption(c, view.title, f"1:{scale}", box.left)
        return c

    def sketch(self) -> Canvas:
        """In the round, with the items' numbers."""
        c, view = Canvas(), isometric()
        width, height = extent(self.prisms, view)
        scale = max(width, height) / SKETCH
        found = strokes(self.prisms, view, scale)
        _ink(c, found, [False] * len(self.prisms))
        box = c.box
        self._callouts(c, [stroke for stroke in found if stroke.visible], box, False)
        dimensions.caption(c, view.title, "not to scale", box.left)
        return c

    def _stops(self, c: Canvas, project: Projection) -> tuple[list[float], list[float]]:
        """Draws the fasteners' centre lines. Returns them and the plates' outer edges, where they lie square."""
        stops: tuple[list[float], list[float]] = ([], [])
        plates, marked = [], set()
        for position in self.assembly.positions:
            for part in position.parts:
                shank = max(part.prisms, key=lambda prism: prism.end - prism.start)
                if part.role in FASTENERS:
                    a, b = (project(shank.axes.at((x, 0, 0))) for x in (shank.start - 5, shank.end + 5))
                    if (axis := tuple(round(x, 2) for x in (*a, *b))) in marked:
                        continue
                    marked.add(axis)
                    _centre(c, a, b, 2.0 if len(position.parts) <= MANY else 0.7)
                    for k in (0, 1):
                        stops[k].extend([a[k]] if abs(a[k] - b[k]) < 0.01 else [])
                elif position.flat:
                    plates += project.all(corners(shank, FINE))
        for k in (0, 1):
            stops[k].extend(pick(p[k] for p in plates) for pick in (min, max) if plates)
        return stops

    def _callouts(self, c: Canvas, found: Sequence[Stroke], box: Box, worded: bool) -> None:
        """In a column on the right, each with a leader to the nearest edge of its item."""
        targets: dict[int, tuple[tuple[bool, bool], float, float]] = {}
        for stroke in found:
            (x0, y0), (x1, y1) = max(zip(stroke.points, stroke.points[1:], strict=False), key=lambda s: math.dist(*s))
            telling = math.hypot(x1 - x0, y1 - y0) > 3, stroke.visible  # rather a long edge than the rim of a hole
            spot, number = (telling, (x0 + x1) / 2, (y0 + y1) / 2), self.owners[stroke.prism].number
            targets[number] = max(spot, targets.get(number, spot))
        ordered = sorted(targets, key=lambda number: targets[number][2])
        pitch, x = 2 * BALLOON + 1.6, box.right + 8
        heights = _spread([targets[number][2] for number in ordered], pitch)
        for number, y in zip(ordered, heights, strict=True):
            position = self.assembly.positions[number - 1]
            c.line(targets[number][1:], (x - BALLOON - 2, y), (x, y))
            c.circle(*targets[number][1:], 0.35, BLACK, 0)
            c.circle(x, y, BALLOON)
            c.write(Text(str(number), x, y, SMALL, 0.5))
            lines = wrapped(_called(position), 38)[:2] if worded else []
            for k, words in enumerate(lines):
                c.write(Text(words, x + BALLOON + 1, y + 3 * k - 1.5 * (len(lines) - 1)))


def _spread(wanted: Sequence[float], pitch: float) -> list[float]:
    """Rising places at least `pitch` apart, each cluster centred on where its members want to be."""
    clusters: list[list[float]] = []
    for k, place in enumerate(wanted):
        clusters.append([place - k * pitch])
        while len(clusters) > 1 and np.mean(clusters[-2]) > np.mean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    return [place + k * pitch for k, place in enumerate(float(np.mean(c)) for c in clusters for _ in c)]


def _called(position: Position) -> str:
    count = f"{len(position.parts)} × " if len(position.parts) > 1 else ""
    grade = f", {position.material}" if position.part.role in FASTENERS else ""
    return count + position.part.description + grade


def _centre(c: Canvas, a: XY, b: XY, arm: float = 2.0) -> None:
    if math.dist(a, b) > 0.01:
        c.line(a, b, colour=GREY, dashes="3,0.6,0.6,0.6")
    else:
        c.line((a[0] - arm, a[1]), (a[0] + arm, a[1]), colour=GREY)
        c.line((a[0], a[1] - arm), (a[0], a[1] + arm), colour=GREY)


def _openings(prisms: Sequence[Prism], project: Projection) -> Iterator[tuple[Box, bool]]:
    """On paper, each hole and void that the view looks through, and whether it is round."""
    for prism in prisms:
        cutters = [replace(prism, outline=Outline(hole), cuts=()) for hole in prism.outline.holes]
        for cutter in (*cutters, *(void.placed(prism.axes) for void in prism.voids)):
            if abs(np.dot(cutter.axes.x, project.towards)) > 0.9999:
                box = Box.around(project.all(corners(cutter, FINE)))
                yield Box(*(round(edge, 4) for edge in box)), len(cutter.outline.outer) == 2


def workpiece_view(position: Position) -> View | None:
    """The view that shows the holes of a plate or a bar, if the item is one that the workshop shapes."""
    prism = position.part.prisms[0]
    if position.flat:
        return View("", prism.axes.y, prism.axes.z, ())
    if prism.voids and position.part.role not in (*FASTENERS, "concrete", "grout"):
        up = np.cross(prism.axes.direction(prism.voids[0].axes.x), prism.axes.x)
        if np.linalg.norm(up) > 0.5:
            return View("", prism.axes.x, point(up if up[2] >= 0 else -up), ())
    return None


def workpiece(position: Position, view: View, scale: int) -> Canvas:
    """With dimensions to each corner, hole and notch."""
    c, project, prisms = Canvas(), Projection(view, scale), position.part.prisms
    _ink(c, strokes(prisms, view, scale), [True] * len(prisms))
    box = Box.around(project.all(np.concatenate([corners(prism, FINE) for prism in prisms])))
    stops, remarks, prism = box.corners, [], prisms[0]
    if position.flat and not any(bulge for *_, bulge in prism.outline.outer):
        stops += project.all(ends(prism, np.array(prism.outline.outer)[:, :2])[0] @ basis(prism) + prism.axes.origin)
    if position.part.role == "member":
        stops = [p for p in stops if p[0] == box.left]  # the other end runs on
        angles = [math.acos(min(1.0, abs(cut.normal[0]) / math.hypot(*cut.normal))) / deg for cut in prism.cuts]
        remarks += [f"End cut {figures(angle, 3)}° off square" for angle in angles if angle > 0.05]
    sizes: Counter[str] = Counter()
    for opening, round_ in dict.fromkeys(_openings(prisms, project)):
        kept = Box(*map(max, opening[:2], box[:2]), *map(min, opening[2:], box[2:]))
        width, height = figures(kept.width * scale), figures(kept.height * scale)
        if opening.grown(0.01).inside(box):
            centre = (kept.left + kept.right) / 2, (kept.top + kept.bottom) / 2
            _centre(c, centre, centre)
            stops.append(centre)
            sizes[f"hole Ø{width}" if round_ else f"opening {width} × {height}"] += 1
        elif opening.meets(box):
            stops += kept.corners
            sizes[f"notch {width} × {height}"] += 1
    # A member that runs through the joint, and so stays put when it is exploded, has no end to measure from.
    endless = position.part.role == "member" and not any(position.part.explode)
    dimensions.chains(c, [x for x, _ in stops if not (endless and x == box.left)], box.bottom, 1, False, scale)
    dimensions.chains(c, [y for _, y in stops], box.left, -1, True, scale)
    dimensions.caption(c, f"Item {position.number}", f"1:{scale}", box.left)
    remarks += [f"{count} × {size}" for size, count in sizes.items()]
    for words in (", ".join(filter(None, [_called(position), position.material])), *remarks):
        c.write(Text(words, box.left, c.box.bottom + 2))
    return c
