"""Walls unfolded side by side, and plots over the height."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np

from freecad_ec.core.surfaces import Plot, Surface
from freecad_ec.core.units import figures, m, scale
from freecad_ec.output import palette
from freecad_ec.output.contours import Bands
from freecad_ec.output.drawing import dimensions
from freecad_ec.output.drawing.canvas import GREY, MEDIUM, NORMAL, SMALL, THICK, WHITE, XY, Box, Canvas, Text
from freecad_ec.output.drawing.views import Look

GAP = 5.0  # between the walls, on paper
_PENS = (("#1545b5", ""), ("#b5651d", ""), ("#1545b5", "2 1"), ("#b5651d", "2 1"))
_WOOD, _PLATE = "#f7f0e1", "#d0d0d0"


class Unfolded:
    """As seen from outside, at the largest usual scale that fits `room`."""

    def __init__(self, surfaces: Sequence[Surface], room: XY) -> None:
        self.surfaces = surfaces
        self.width, self.height = np.max([surface.flat.max(axis=0) for surface in surfaces], axis=0).tolist()
        count = len(surfaces)
        self.scale = dimensions.fitting_scale((count * self.width, self.height), (room[0] - count * GAP, room[1]))
        self.box = Box(0, -self.height / self.scale, self._at(count - 1, self.width, 0)[0], 0)

    def _at(self, wall: int, x: float, z: float) -> XY:
        return wall * GAP + (wall * self.width + x) / self.scale, -z / self.scale

    def _outline(self, wall: int, points: np.ndarray) -> list[XY]:
        return [self._at(wall, x, z) for x, z in points.tolist()]

    def _named(self, c: Canvas) -> None:
        for k, surface in enumerate(self.surfaces):
            middle = self._at(k, self.width / 2, 0)[0]
            c.write(Text(surface.name.capitalize(), middle, self.box.top - 3, NORMAL, 0.5, bold=True))

    def layout(self, looks: Mapping[str, Look], levels: Mapping[str, float]) -> Canvas:
        """Panels, openings and joints with their marks, and the fasteners of the corners."""
        c = Canvas()
        for k, surface in enumerate(self.surfaces):
            for feature in sorted(surface.features, key=lambda feature: feature.kind != "cover"):
                fill = {"panel": "none", "opening": WHITE}.get(
                    feature.kind, _WOOD if feature.kind == "cover" else _PLATE
                )
                c.polygon(self._outline(k, feature.outline), fill, MEDIUM if feature.kind == "panel" else 0.13)
                if feature.kind == "opening":
                    corners = self._outline(k, feature.outline)
                    c.line(corners[0], corners[2], colour=GREY)
                    c.line(corners[1], corners[3], colour=GREY)
            for x, z in surface.fasteners.values():
                at, up = self._at(k, x, z)
                c.line((at - 0.7, up), (at + 0.7, up))
            self._label(c, k, looks)
        self._named(c)
        zones = self.surfaces[0].zones
        dimensions.chains(c, [-z / self.scale for z in (0, *(top for top, _ in zones))], -5, -1, True, self.scale)
        for low, (top, words) in zip((0, *(top for top, _ in zones)), zones, strict=False):
            c.write_first(Text(words, -4, -(low + top) / 2 / self.scale, SMALL, 0.5, -math.pi / 2))
        dimensions.chains(c, [0, self.width / self.scale], 0, 1, False, self.scale)
        dimensions.level_marks(c, levels, self.box, self.scale)
        dimensions.caption(c, "Walls unfolded, from outside", f"1:{self.scale}", 0)
        return c

    def _label(self, c: Canvas, wall: int, looks: Mapping[str, Look]) -> None:
        """The joints first. A panel's label keeps clear of them and of the doors, or is cut down to its mark."""
        features = sorted(self.surfaces[wall].features, key=lambda feature: feature.kind == "panel")
        boxes = [Box.around(self._outline(wall, feature.outline)) for feature in features]
        for feature, box in zip(features, boxes, strict=True):
            if feature.kind in ("opening", "cover"):
                c.reserve(box)
        for feature, box in zip(features, boxes, strict=True):
            mark = looks[feature.element].wordings[0] if feature.element in looks else ""
            x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
            if feature.kind == "plate":
                c.write(Text(mark, x, y, 2.0, 0.5))
            elif feature.kind == "cover":
                places = (box.bottom + 1.8, box.top - 1.8)
                texts = [(f"{mark} {feature.note}", x, 0.5), (mark, box.right - 1, 1.0)]
                c.write_first(*(Text(words, at, z, 2.0, align) for words, at, align in texts for z in places))
            elif feature.kind == "panel":
                wordings = (f"{feature.element}: {mark}, {feature.note}", f"{mark}, {feature.note}", mark)
                c.write_first(*(Text(words, box.right - 3, y, SMALL, 0.5, -math.pi / 2) for words in wordings))

    def contour(self, name: str, looks: Mapping[str, Look], to_scale: bool = True) -> Canvas:
        """With each fastener of the corners in its own colour, where `looks` has it."""
        c, bands = Canvas(), Bands(self.surfaces, name)
        for k, surface in enumerate(self.surfaces):
            low, high = surface.flat[surface.quads[:, 0]], surface.flat[surface.quads[:, 2]]
            # Neighbours of one band in a row are one rectangle.
            band = bands.of(surface)
            run = np.cumsum(np.append(True, (band[1:] != band[:-1]) | (low[1:, 0] != high[:-1, 0])))
            for _, quads in groupby(range(len(band)), key=run.__getitem__):
                first, *rest = quads
                box = Box(*self._at(k, *low[first]), *self._at(k, *high[[first, *rest][-1]]))
                colour = palette.css(bands.rows[band[first]][1])
                c.polygon(box.corners, colour, 0.05, colour)
            for feature in surface.features:
                if feature.kind in ("panel", "opening"):
                    c.polygon(self._outline(k, feature.outline))
            for element, (x, z) in surface.fasteners.items():
                if element in looks:
                    at, up = self._at(k, x, z)
                    c.polygon(Box(at - 3, up - 0.3, at - 0.8, up + 0.3).corners, looks[element].colour, 0)
        self._named(c)
        left, top = self.box.right + 4, self.box.top
        for row, (label, rgb) in enumerate(reversed(bands.rows)):
            c.polygon(Box(left, top + 4 * row, left + 5, top + 4 * row + 4).corners, palette.css(rgb))
            c.write(Text(label, left + 6.5, top + 4 * row + 2))
        title = f"{bands.title}: panels and dowels" if looks else bands.title
        dimensions.caption(c, title, f"1:{self.scale}" if to_scale else "", 0)
        return c


def _ticks(top: float) -> list[float]:
    decade = 10.0 ** math.floor(math.log10(top / 6))
    step = next(decade * factor for factor in (1, 2, 5, 10) if 6 * decade * factor >= top)
    return [k * step for k in range(math.ceil(top / step) + 1)]


def plot(subject: Plot, size: XY = (60.0, 85.0)) -> Canvas:
    c, unit, (width, height) = Canvas(), scale(subject.unit), size
    largest = np.max([curve.max(axis=1) for curve in subject.curves.values()], axis=0)
    values, heights = _ticks(max(largest[0] / unit, 1e-3)), _ticks(largest[1] / m)

    def at(value: float, z: float) -> XY:
        return width * value / values[-1], -height * z / heights[-1]

    for value in values:
        c.line(at(value, 0), at(value, heights[-1]), colour=_PLATE)
        c.write(Text(figures(value), at(value, 0)[0], 2.5, SMALL, 0.5))
    for z in heights:
        c.line(at(0, z), at(values[-1], z), colour=_PLATE)
        c.write(Text(figures(z), -1.5, at(0, z)[1], SMALL, 1))
    c.polygon(Box(0, -height, width, 0).corners, width=MEDIUM)
    c.write(Text("Height, m", -8, -height / 2, SMALL, 0.5, -math.pi / 2))
    c.write(Text(subject.unit.replace("2", "²"), width / 2, 6, SMALL, 0.5))
    for k, (name, curve) in enumerate(subject.curves.items()):
        (colour, dashes), x, y = _PENS[k % len(_PENS)], width / 2 * (k % 2), 10.5 + 3.5 * (k // 2)
        c.line(*(at(value / unit, z / m) for value, z in curve.T.tolist()), width=0.35, colour=colour, dashes=dashes)
        c.line((x, y), (x + 6, y), width=THICK, colour=colour, dashes=dashes)
        c.write(Text(name, x + 7.5, y))
    dimensions.caption(c, subject.title, "", 0)
    return c
