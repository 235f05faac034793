"""The views of a joint, and of each part that is cut or drilled."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from freecad_ec.core.geometry import View
from freecad_ec.core.outline import Outline
from freecad_ec.core.solids import Part, Prism, point, unit_vector
from freecad_ec.core.units import deg, figures
from freecad_ec.output.assemblies import Assembly, Position
from freecad_ec.output.drawing import dimensions, welds
from freecad_ec.output.drawing.callouts import Callout, draw_callouts
from freecad_ec.output.drawing.canvas import GREY, XY, Box, Canvas, Text
from freecad_ec.output.drawing.edges import Stroke, strokes
from freecad_ec.output.drawing.projection import ELEVATION, END, PLAN, Projection, X, basis, corners, ends, isometric

FASTENERS = ("bolt", "pin", "anchor", "dowel", "screw", "stud")
MANY = 30  # of more equal fasteners one is drawn, and the others are marked by their axes
ROOM, LESS_ROOM, SKETCH = (200.0, 180.0), (200.0, 125.0), 85.0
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
        owned = [(pos, k, prism) for pos, part in drawn for k, prism in enumerate(part.prisms)]
        self.owners, self.prisms = [pos for pos, *_ in owned], tuple(prism for *_, prism in owned)
        self.places = [k for _, k, _ in owned]  # of each prism within its part

    def scale(self, view: View) -> int:
        """The elevation is drawn as large as it can be. The other two share a scale, and give way down to 1:10."""
        if view is ELEVATION:
            return dimensions.fitting_scale(extent(self.prisms, view), ROOM)
        sizes = [extent(self.prisms, other) for other in (ELEVATION, END, PLAN)]
        large, small = (max(dimensions.fitting_scale(size, room) for size in sizes) for room in (ROOM, LESS_ROOM))
        return min(small, max(large, 10))

    def _strokes(self, view: View, scale: float) -> list[Stroke]:
        """Hidden lines take long to find, so all sizes of a view share those of the sheet."""
        usual = self.scale(view) if view in (ELEVATION, END, PLAN) else max(extent(self.prisms, view)) / SKETCH
        k, found = usual / scale, strokes(self.prisms, view, usual)
        return [stroke._replace(points=[(k * x, k * y) for x, y in stroke.points]) for stroke in found]

    def for_report(self) -> list[Canvas]:
        """The elevation and the axonometric view, to the width of A4."""
        width, height = extent(self.prisms, ELEVATION)
        return [self.draw(ELEVATION, math.ceil(max(width / 80, height / 90)), False), self.sketch(55)]

    def draw(self, view: View, scale: int, to_scale: bool = True) -> Canvas:
        """With hidden lines, dimensions to the plates and fasteners, and in the elevation a callout for each item."""
        c, project = Canvas(), Projection(view, scale)
        found = self._strokes(view, scale)
        _ink(c, found, [owner.part.role not in ("weld", "nut") for owner in self.owners])
        box, stops = c.box, self._stops(c, project, view is ELEVATION)
        dimensions.chains(c, stops[0], box.bottom, 1, False, scale)
        dimensions.chains(c, stops[1], box.left, -1, True, scale)
        if view is ELEVATION:
            draw_callouts(c, list(self._callouts(found, True)), box.right + 4, box.bottom)
        dimensions.caption(c, view.title, f"1:{scale}" if to_scale else "not to scale", box.left)
        for remark in self._remarks() if view is ELEVATION else ():
            c.write(Text(remark, box.left, c.box.bottom + 2))
        return c

    def sketch(self, size: float = SKETCH) -> Canvas:
        """In the round, with the items' numbers."""
        c, view = Canvas(), isometric()
        found = self._strokes(view, max(extent(self.prisms, view)) / size)
        _ink(c, found, [False] * len(self.prisms))
        box = c.box
        draw_callouts(c, list(self._callouts([stroke for stroke in found if stroke.visible], False)), box.right + 3)
        dimensions.caption(c, view.title, "not to scale", box.left)
        return c

    def _stops(self, c: Canvas, project: Projection, members: bool) -> tuple[list[float], list[float]]:
        """Draws the fasteners' centre lines. Returns them, and the edges that lie square of plates and `members`."""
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
                    if members and part.role == "screw" and _slope(shank):
                        stops[0].append(project(shank.axes.at((shank.start, 0, 0)))[0])  # where it is driven in
                elif (position.flat or part.role == "cover") and np.abs(basis(shank)).max(axis=1).min() > 0.9999:
                    plates += (rim := project.all(corners(shank, FINE)))
                    if (shank.outline.holes or shank.voids) and abs(shank.axes.x @ project.right) > 0.99:
                        stops[1].extend(pick(y for _, y in rim) for pick in (min, max))
                elif members and part.role == "member":
                    for k, faces in _faces(part, project):
                        stops[k].extend(faces)
        for k in (0, 1):
            stops[k].extend(pick(p[k] for p in plates) for pick in (min, max) if plates)
        return stops

    def _callouts(self, found: Sequence[Stroke], worded: bool) -> Iterator[Callout]:
        """Without words there are only the items' numbers. A nut goes with its bolt."""
        own = defaultdict(list)
        for stroke in found:
            own[self.owners[stroke.prism].number].append(stroke)
        for position in self.assembly.positions:
            number, role = position.number, position.part.role
            if role != "nut" and not (worded and role == "weld"):
                yield Callout(number, _called(position) * worded, own[number])
            for seam in welds.seams(position.part) if worded else ():
                count = f"{len(position.parts)} ×" * (len(position.parts) > 1)
                words = " ".join(filter(None, [count, position.name, seam.remark and f"({seam.remark})"]))
                yield Callout(number, words, [s for s in own[number] if self.places[s.prism] in seam.beads], seam)

    def _remarks(self) -> Iterator[str]:
        members = [part for position in self.assembly.positions for part in position.parts if part.role == "member"]
        if len(members) == 2:
            one, other = (part.prisms[0].axes.x for part in members)
            angle = math.acos(np.clip(np.dot(one, other), -1, 1)) / deg
            if 0.05 < angle % 90 < 89.95:
                yield f"The axes of {members[0].name} and {members[1].name} meet at {figures(angle)}°."
        if any(welds.seams(position.part) for position in self.assembly.positions):
            yield "Weld symbols to ISO 2553, system A. Butt welds have full penetration."


def _faces(member: Part, project: Projection) -> Iterator[tuple[int, list[float]]]:
    """For each axis of the paper, where the member's faces lie if they are square to it; not where it is cut off."""
    prism = member.prisms[0]
    points, widest = corners(prism, FINE), 0 if member.description.startswith("CLT") else 1  # a wall runs on two ways
    limit = np.sort(np.ptp(points @ basis(prism).T, axis=0))[widest] + 0.01
    for k, direction in enumerate((project.right, project.up)):
        size = np.ptp(points @ direction)
        cut_off = widest and abs(prism.axes.x @ direction) > 0.9999 and size > limit - 0.02  # as long as it is deep
        if np.abs(basis(prism) @ direction).max() > 0.9999 and size < limit and not cut_off:
            places = (points @ project.matrix)[:, k]
            yield k, [float(places.min()), float(places.max())]


def _called(position: Position) -> str:
    count = f"{len(position.parts)} × " if len(position.parts) > 1 else ""
    grade = f", {position.material}" if position.part.role in FASTENERS else ""
    slope = _slope(position.part.prisms[0]) if position.part.role == "screw" else 0
    return count + position.part.description + grade + f", at {figures(slope, 3)}°" * bool(slope)


def _slope(prism: Prism) -> float:
    """In degrees from the horizontal; 0 also if it is upright."""
    return round(math.asin(min(1.0, abs(prism.axes.x[2]))) / deg, 1) % 90


def _centre(c: Canvas, a: XY, b: XY, arm: float = 2.0) -> None:
    if math.dist(a, b) > 0.01:
        c.line(a, b, colour=GREY, dashes="3,0.6,0.6,0.6")
    else:
        c.line((a[0] - arm, a[1]), (a[0] + arm, a[1]), colour=GREY)
        c.line((a[0], a[1] - arm), (a[0], a[1] + arm), colour=GREY)


def _openings(prisms: Sequence[Prism], project: Projection, within: Box) -> Iterator[tuple[Box, bool]]:
    """On paper, each hole and void that the view looks through, and whether it is round."""
    for prism in prisms:
        cutters = [replace(prism, outline=Outline(hole), cuts=()) for hole in prism.outline.holes]
        for cutter in (*cutters, *(void.placed(prism.axes) for void in prism.voids)):
            if abs(np.dot(cutter.axes.x, project.towards)) > 0.9999:
                box = Box.around(project.all(corners(cutter, FINE)))
                loop = project.all(np.array(cutter.outline.outer)[:, :2] @ basis(cutter)[1:] + cutter.axes.origin)
                inner = [y for x, y in loop if within.left + 0.01 < x < within.right - 0.01]
                if 1 < len(inner) < len(loop) and within.top < box.top and box.bottom < within.bottom:
                    box = box._replace(top=min(inner), bottom=max(inner))  # a slot, without the bevels at its mouth
                yield Box(*(round(edge, 4) for edge in box)), len(cutter.outline.outer) == 2


def _is_plain(prism: Prism) -> bool:
    """Whether a plate is a bare rectangle, of which its description says all."""
    loop = np.array(prism.outline.outer)
    square = len(loop) == 4 and not loop[:, 2].any() and all(len(set(loop[:, k].round(6))) == 2 for k in (0, 1))
    return square and not (prism.outline.holes or prism.voids or prism.cuts)


def _is_toothed(part: Part) -> bool:
    return part.description.startswith("CLT") and len(part.prisms[0].outline.outer) > 4


def workpiece_views(position: Position) -> list[View]:
    """Those that show the holes and cuts of a plate or a bar, if the item is one that the workshop shapes."""
    prism = position.part.prisms[0]
    if position.flat or (_is_toothed(position.part) and position.number == 1):  # the other panel is its mate
        return [] if _is_plain(prism) else [View("", prism.axes.y, prism.axes.z, ())]
    if position.part.role in (*FASTENERS, "concrete", "grout", "weld"):
        return []
    # Along each hole, or else along the plane of a mitre.
    mitres = [np.cross(cut.normal, X) for cut in prism.cuts[:1]]
    ways = [void.axes.x for void in prism.voids] or [point(unit_vector(way)) for way in mitres if abs(way).max() > 1e-3]
    ups = [np.cross(prism.axes.direction(way), prism.axes.x).round(9) for way in ways]
    ups = [up if tuple(up[::-1]) > (0, 0, 0) else -up for up in ups if np.linalg.norm(up) > 0.5]
    return [View("", prism.axes.x, up, ()) for up in dict.fromkeys(map(point, ups))]


def workpiece(position: Position, pads: tuple[Prism, ...], view: View, scale: int) -> Canvas:
    """With dimensions to each corner, hole, notch and pad."""
    c, project, prisms = Canvas(), Projection(view, scale), position.part.prisms
    _ink(c, strokes(prisms + pads, view, scale), [True] * len(prisms + pads))
    box = Box.around(project.all(np.concatenate([corners(prism, FINE) for prism in prisms])))
    stops, remarks, prism = box.corners, [], prisms[0]
    if (position.flat or _is_toothed(position.part)) and not any(bulge for *_, bulge in prism.outline.outer):
        stops += project.all(ends(prism, np.array(prism.outline.outer)[:, :2])[0] @ basis(prism) + prism.axes.origin)
    if position.part.role == "member" and not _is_toothed(position.part):
        stops = [p for p in stops if p[0] == box.left]  # the other end runs on
    if not position.flat:
        angles = [math.acos(min(1.0, abs(cut.normal[0]) / math.hypot(*cut.normal))) / deg for cut in prism.cuts]
        remarks += [f"End cut {figures(angle, 3)}° off square" for angle in angles if angle > 0.05]
    stops += [(x, box.top) for pad in pads for x in Box.around(project.all(corners(pad)))[::2]]
    remarks += [f"Shown with its {len(pads)} pads"] if pads else []
    sizes: Counter[str] = Counter()
    for opening, round_ in dict.fromkeys(_openings(prisms, project, box)):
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
