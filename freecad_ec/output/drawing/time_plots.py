"""Curves against time."""

from __future__ import annotations

import math

from freecad_ec.core.fire_design import Plot
from freecad_ec.output.drawing.canvas import MEDIUM, NORMAL, SMALL, Box, Canvas, Text

WIDTH, HEIGHT = 110.0, 62.0
# Each curve has a dash pattern as well as a colour, so that a print in grey can be read.
PENS = (("#000000", ""), ("#1545b5", "3,1"), ("#c76b00", "1,1"), ("#8a3fa0", "5,1,1,1"), ("#2a7de1", ""))


def _ticks(largest: float, steps: tuple[float, ...]) -> list[float]:
    """From zero to at least `largest`, in at most eight round steps."""
    decade = 10.0 ** math.floor(math.log10(max(largest, 1e-3) / 8))
    step = next(decade * step for step in steps if 8 * decade * step >= largest)
    return [step * k for k in range(max(math.ceil(largest / step - 1e-9), 1) + 1)]


def time_plot(plot: Plot) -> Canvas:
    c = Canvas()
    highest = max(value for values in plot.curves.values() for value in values if math.isfinite(value))
    across, up = _ticks(plot.minutes[-1], (1, 1.5, 2, 3, 6, 10)), _ticks(highest, (1, 2, 2.5, 5, 10))
    c.write(Text(plot.title, 0, -8, NORMAL, bold=True))
    c.write(Text(plot.unit, -1.5, -3.5, SMALL, 1))
    c.write(Text("Time in minutes", WIDTH / 2, HEIGHT + 6.5, SMALL, 0.5))
    for tick in across:
        x = WIDTH * tick / across[-1]
        c.line((x, 0), (x, HEIGHT), colour="#cccccc")
        c.write(Text(f"{tick:g}", x, HEIGHT + 2.8, SMALL, 0.5))
    for tick in up:
        y = HEIGHT * (1 - tick / up[-1])
        c.line((0, y), (WIDTH, y), colour="#cccccc")
        c.write(Text(f"{tick:g}", -1.5, y, SMALL, 1))
    c.polygon(Box(0, 0, WIDTH, HEIGHT).corners, width=MEDIUM)
    for row, ((name, values), (colour, dashes)) in enumerate(zip(plot.curves.items(), PENS, strict=False)):
        pairs = [(t, value) for t, value in zip(plot.minutes, values, strict=True) if math.isfinite(value)]
        points = [(WIDTH * t / across[-1], HEIGHT * (1 - max(value, 0) / up[-1])) for t, value in pairs]
        c.line(*points, width=0.4, colour=colour, dashes=dashes)
        c.line((WIDTH + 3, 2 + 4.5 * row), (WIDTH + 11, 2 + 4.5 * row), width=0.4, colour=colour, dashes=dashes)
        c.write(Text(name, WIDTH + 12.5, 2 + 4.5 * row))
    return c
