"""The utilisation along a member."""

from __future__ import annotations

from itertools import pairwise

from freecad_ec.core.check import FAIL, PASS
from freecad_ec.core.findings import Element
from freecad_ec.core.units import figures, m
from freecad_ec.output import palette
from freecad_ec.output.drawing.canvas import MEDIUM, SMALL, Box, Canvas, Text, shortened
from freecad_ec.output.table import ratio

WIDTH, HEIGHT = 110.0, 12.0


def utilisation_plot(element: Element) -> Canvas:
    """Each stretch between two stations has the larger of their utilisations, as in the 3D view."""
    c, length, peak = Canvas(), element.along[-1][0], max(u for _, u in element.along)
    top = max(peak, 1.0)
    for (start, one), (end, other) in pairwise(element.along):
        u = max(one, other)
        colour = palette.css(palette.colour(FAIL if u > 1 else PASS, u))
        c.polygon(Box(WIDTH * start / length, -HEIGHT * u / top, WIDTH * end / length, 0).corners, colour, 0)
    c.line((0, -HEIGHT), (0, 0), (WIDTH, 0), width=MEDIUM)
    c.line((0, -HEIGHT / top), (WIDTH, -HEIGHT / top), dashes="1.5,1")
    c.write(Text("1.0", -1, -HEIGHT / top, anchor=1))
    c.write(Text(f"largest {ratio(peak)}", WIDTH + 1.5, -HEIGHT * peak / top))
    c.write(Text("0", 0, 2.6, anchor=0.5))
    c.write(Text(f"{figures(length / m)} m", WIDTH, 2.6, anchor=0.5))
    c.write(
        Text(f"Utilisation of the cross-sections along {shortened(element.id, 60, SMALL)}", WIDTH / 2, 2.6, anchor=0.5)
    )
    return c
