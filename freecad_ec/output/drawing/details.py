"""The views of a joint, and of each part that is cut or drilled."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from freecad_ec.core.geometry import View
from freecad_ec.core.outline import Loop, points_of
from freecad_ec.core.solids import Prism, point
from freecad_ec.core.units import deg, figures
from freecad_ec.output.assemblies import Assembly, Position
from freecad_ec.output.drawing import dimensions
from freecad_ec.output.drawing.canvas import BLACK, GREY, SMALL, XY, Box, Canvas, Text, wrapped
from freecad_ec.output.drawing.edges import Stroke, strokes
from freecad_ec.output.drawing.projection import ELEVATION, END, PLAN, Projection, basis, corners, ends, isometric

FASTENERS = ("bolt", "pin", "anchor")
BALLOON = 2.4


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
        owned = [(pos, prism) for pos in assembly.positions for part in pos.parts for prism in part.prisms]
        self.owners, self.prisms = [pos for pos, _ in owned], [prism for _, prism in owned]

    def scale(self, room: XY) -> int:
        """One for all three views."""
        return max(dimensions.fitting_scale(extent(self.prisms, view), room) for view in (ELEVATION, END, PLAN))

    def draw(self, view: View, scale: int) -> Canvas:
        """With hidden lines, dimensions to the plates and fasteners, and in the elevation a callout for each item."""
        c, project = Canvas(), Projection(view, scale)
        found = strokes(self.prisms, project, scale)
        _ink(c, found, [owner.part.role not in ("weld", "nut") for owner in self.owners])
        box, stops = c.box, self._stops(c, project)
        dimensions.chains(c, stops[0], box.bottom, 1, False, scale)
        dimensions.chains(c, stops[1], box.left, -1, True, scale)
        if view is ELEVATION:
            self._callouts(c, found, box, True)
        dimensions.caption(c, view.title, f"1:{scale}", box.left)
        return c

    def sketch(self, room: XY) -> Canvas:
        """In the round, with the items' numbers."""
        c, view = Canvas(), isometric()
        width, height = extent(self.prisms, view)
        scale = max(width / room[0], height / room[1])
        found = strokes(self.prisms, Projection(view, scale), scale)
        _ink(c, found, [False] * len(self.prisms))
        box = c.box
        self._callouts(c, [stroke for stroke in found if stroke.visible], box, False)
        dimensions.caption(c, view.title, "not to scale", box.left)
        return c

    def _stops(self, c: Canvas, project: Projection) -> tuple[list[float], list[float]]:
        """Draws the fasteners' centre lines. Returns them and the plates' outer edges, where they lie square."""
        stops: tuple[list[float], list[float]] = ([], [])
        plates = []
        for position in self.assembly.positions:
            for part in position.parts:
                shank = max(part.prisms, key=lambda prism: prism.end - prism.start)
                if part.role in FASTENERS:
                    a, b = (project(shank.axes.at((x, 0, 0))) for x in (shank.start - 5, shank.end + 5))
                    _centre(c, a, b)
                    for k in (0, 1):
                        stops[k].extend([a[k]] if abs(a[k] - b[k]) < 0.01 else [])
                elif part.role == "plate":
                    plates += project.all(corners(shank))
        for k in (0, 1):
            stops[k].extend(pick(p[k] for p in plates) for pick in (min, max) if plates)
        return stops

    def _callouts(self, c: Canvas, found: Sequence[Stroke], box: Box, worded: bool) -> None:
        """In a column on the right, each with a leader to the nearest visible edge of its item."""
        targets: dict[int, tuple[bool, float, float]] = {}
        for stroke in found:
            (x0, y0), (x1, y1) = max(zip(stroke.points, stroke.points[1:], strict=False), key=lambda s: math.dist(*s))
            spot, number = (stroke.visible, (x0 + x1) / 2, (y0 + y1) / 2), self.owners[stroke.prism].number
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


def _centre(c: Canvas, a: XY, b: XY) -> None:
    if math.dist(a, b) > 0.01:
        c.line(a, b, colour=GREY, dashes="3,0.6,0.6,0.6")
    else:
        c.line((a[0] - 2, a[1]), (a[0] + 2, a[1]), colour=GREY)
        c.line((a[0], a[1] - 2), (a[0], a[1] + 2), colour=GREY)


def _hole(loop: Loop, prism: Prism) -> tuple[np.ndarray, str]:
    """Its centre in the model, and its size."""
    points = points_of(loop, math.pi / 18)
    centre, (width, height) = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0)
    size = f"Ø{figures(width, 3)}" if len(loop) == 2 else f"{figures(width, 3)} × {figures(height, 3)}"
    return centre @ basis(prism)[1:] + prism.axes.origin, size


def workpiece_view(position: Position) -> View | None:
    """The view that shows the holes of a plate or a member end, if the item is one that the workshop shapes."""
    prism = position.part.prisms[0]
    if position.part.role == "plate":
        return View("", prism.axes.y, prism.axes.z, ())
    if position.part.role == "member" and prism.voids:
        up = np.cross(prism.axes.direction(prism.voids[0].axes.x), prism.axes.x)
        if np.linalg.norm(up) > 0.5:
            return View("", prism.axes.x, point(up if up[2] >= 0 else -up), ())
    return None


def workpiece(position: Position, view: View, scale: int) -> Canvas:
    """With dimensions to each corner and each hole."""
    c, project, prisms = Canvas(), Projection(view, scale), position.part.prisms
    _ink(c, strokes(prisms, project, scale), [True] * len(prisms))
    box, prism, holes, remarks = c.box, prisms[0], [], []
    stops = box.corners
    if position.part.role == "plate":
        holes = [_hole(loop, prism) for loop in prism.outline.holes]
        if not any(bulge for *_, bulge in prism.outline.outer):
            outline = ends(prism, np.array(prism.outline.outer)[:, :2])[0]
            stops += project.all(outline @ basis(prism) + prism.axes.origin)
    else:
        stops = [p for p in stops if p[0] == box.left]  # the other end runs on
        angles = [math.acos(min(1.0, abs(cut.normal[0]) / math.hypot(*cut.normal))) / deg for cut in prism.cuts]
        remarks += [f"End cut {figures(angle, 3)}° off square" for angle in angles if angle > 0.05]
    voids = [void.placed(prism.axes) for void in prism.voids]
    holes += [_hole(v.outline.outer, v) for v in voids if abs(np.dot(v.axes.x, project.towards)) > 0.999]
    centres = {(round(x, 3), round(y, 3)): size for centre, size in holes for x, y in [project(centre)]}
    for centre in centres:
        _centre(c, centre, centre)
    dimensions.chains(c, [x for x, _ in (*stops, *centres)], box.bottom, 1, False, scale)
    dimensions.chains(c, [y for _, y in (*stops, *centres)], box.left, -1, True, scale)
    dimensions.caption(c, f"Item {position.number}", f"1:{scale}", box.left)
    remarks += [f"{count} × hole {size}" for size, count in Counter(centres.values()).items()]
    for words in (", ".join(filter(None, [_called(position), position.material])), *remarks):
        c.write(Text(words, box.left, c.box.bottom + 2))
    return c
