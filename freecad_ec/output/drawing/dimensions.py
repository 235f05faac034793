"""Dimension chains, grid lines and levels, drawn around a view."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise

from freecad_ec.core.units import m
from freecad_ec.output.drawing.canvas import (
    BLACK,
    GREY,
    MEDIUM,
    NORMAL,
    SMALL,
    XY,
    Box,
    Canvas,
    Text,
    shortened,
    text_width,
)

SCALES = (1, 2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 5000, 10000)
CHAIN_LINE = "6,1,1,1"
STEP = 6.5  # between parallel chains


def fitting_scale(size: XY, room: XY) -> int:
    """The n of the largest standard scale 1:n at which a width and height fit in `room`."""
    needed = max(size[0] / room[0], size[1] / room[1])
    return next((n for n in SCALES if n >= needed), None) or 10 ** math.ceil(math.log10(needed))


def _xy(along: float, across: float, upright: bool) -> XY:
    return (across, along) if upright else (along, across)


def distinct(values: Sequence[float], tolerance: float) -> list[float]:
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value - kept[-1] > tolerance:
            kept.append(value)
    return kept


def chains(
    c: Canvas, stops: Sequence[float], edge: float, side: int, upright: bool, scale: int, finer: Sequence[float] = ()
) -> None:
    """A chain through `finer`, one through `stops` and one overall, beyond `edge` on the `side` (1 or -1).

    All is in paper mm.
    """
    stops, lines = distinct(stops, 0.4 / scale), []
    rows = [distinct([*stops, *finer], 0.6 / scale), stops, [stops[0], stops[-1]]] if len(stops) > 1 else []
    for row, points in enumerate({len(points): points for points in rows}.values()):
        across = edge + side * (STEP * (row + 1) + (1 if side > 0 else -1))
        c.line(_xy(points[0] - 1, across, upright), _xy(points[-1] + 1, across, upright))
        figures = _figures(points, scale, 0 if scale > 20 else 1)
        # A long run of screws has a tick at each end only.
        for along in points if len(points) < 40 else [points[0], *(end for _, end, _ in figures)]:
            c.line(_xy(along, across - side * 4, upright), _xy(along, across + side, upright))
            c.line(_xy(along - 0.8, across + 0.8, upright), _xy(along + 0.8, across - 0.8, upright), width=0.35)
        for start, end, words in figures:
            middle, half = (start + end) / 2, text_width(words) / 2 + 1
            spots = [(middle, -1.7)] if 2 * half - 1.6 <= end - start and "×" not in words else []
            spots += [(middle - 3 * half - 3, -1.7)] if 10 * half + 6 < end - start and "×" not in words else []
            spots += [(middle, 2.6 * side)] if "×" in words and 2 * half - 1.6 <= end - start else []
            spots += [(start - half, -1.7)] if start == points[0] else []
            spots += [(end + half, -1.7)] if end == points[-1] else []
            spots += [(middle + shift, out * side) for shift in (0, half, -half) for out in (2.6, 4.9)]
            spots += [(middle, -2.6 * side)]
            angle = -math.pi / 2 if upright else 0.0
            c.write_first(*(Text(words, *_xy(a, across + b, upright), SMALL, 0.5, angle) for a, b in spots))
        lines.append(Box.around(_xy(end, across, upright) for end in (points[0], points[-1])))
    for line in lines:
        c.reserve(line.grown(0.1))


def _figures(points: Sequence[float], scale: int, decimals: int) -> list[tuple[float, float, str]]:
    """Equal spaces that are too narrow for their figures share one, such as 8 × 4000."""
    found = []
    for size, run in groupby(pairwise(points), key=lambda pair: round((pair[1] - pair[0]) * scale + 1e-6, decimals)):
        spaces, words = list(run), f"{size:.10g}"
        if len(spaces) > 1 and text_width(words) + 0.4 > size / scale:
            found.append((spaces[0][0], spaces[-1][1], f"{len(spaces)} × {words}"))
        else:
            found += [(start, end, words) for start, end in spaces]
    return found


def grid_lines(c: Canvas, grid: Mapping[str, float], box: Box, upright: bool) -> None:
    """Lines at places along the width of `box`, or along its height if `upright`, with bubbles above or to the left."""
    near, far = (box.left, box.right) if upright else (box.top, box.bottom)
    for label, along in grid.items():
        words = shortened(label, 10, NORMAL)
        radius = max(2.8, text_width(words, NORMAL) / 2 + 0.7)
        end = near - 2
        for across in (near - 6 - radius, near - 6.5 - 3 * radius):
            x, y = _xy(along, across, upright)
            if c.free(bubble := Box(x, y, x, y).grown(radius)):
                c.circle(x, y, radius)
                c.write(Text(words, x, y, NORMAL, 0.5))
                c.reserve(bubble)
                end = across + radius
                break
        c.line(_xy(along, end, upright), _xy(along, far + 3, upright), colour=GREY, dashes=CHAIN_LINE)


def level_marks(c: Canvas, levels: Mapping[str, float], box: Box, scale: int) -> None:
    """To the right of `box`. `levels` are heights in the model, whose zero is at y = 0 on the paper."""
    for name, height in levels.items():
        x, y = box.right + 6, -height / scale
        figure = f"{height / m:+.3f}" if abs(height) >= 0.5 else "±0.000"
        words = figure if name.strip("+-±0123456789. m") == "" else f"{figure} {shortened(name, 20, SMALL)}"
        if c.write_first(Text(words, x + 2, y - 1.7), Text(words, x + 2, y + 1.7)):
            c.line((x - 3, y), (x + 2 + text_width(words), y))
            c.polygon([(x, y), (x - 1.2, y - 2), (x + 1.2, y - 2)], BLACK, 0)
            c.reserve(Box(x - 3, y - 2, x + 1.2, y))


def caption(c: Canvas, title: str, remark: str, left: float) -> None:
    """Under all that is drawn."""
    y, words = c.box.bottom + 4.5, shortened(title, 110, 3.2, bold=True)
    end = left + text_width(words, 3.2, bold=True)
    c.write(Text(words, left, y, 3.2, bold=True))
    c.write(Text(remark, end + 2.5, y, NORMAL))
    c.line((left, y + 2.3), (end + 2.5 + text_width(remark, NORMAL), y + 2.3), width=MEDIUM)
