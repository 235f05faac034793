"""Numbered balloons and weld symbols in a column beside a view, with leaders that do not cross."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from freecad_ec.output.drawing import welds
from freecad_ec.output.drawing.canvas import BLACK, SMALL, XY, Canvas, Text, wrapped
from freecad_ec.output.drawing.edges import Stroke

BALLOON = 2.4
PITCH = 2 * BALLOON + 1.8


class Callout(NamedTuple):
    """Its leader ends on one of `strokes`."""

    number: int
    words: str
    strokes: Sequence[Stroke]
    seam: welds.Seam | None = None


def _target(strokes: Sequence[Stroke], taken: Sequence[XY]) -> XY:
    """Rather on a long edge than on the rim of a hole; in sight, apart from other leaders, and near the balloons."""
    spots = []
    for stroke in strokes:
        (x0, y0), (x1, y1) = max(pairwise(stroke.points), key=lambda piece: math.dist(*piece))
        long = math.hypot(x1 - x0, y1 - y0) > 3
        for share in (0.5, 0.25, 0.75) if long else (0.5,):
            x, y = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
            apart = all(abs(y - v) > 1.5 for _, v in taken), all(math.dist((x, y), p) > 2 for p in taken)
            spots.append(((long, stroke.visible, apart[1], round(x) + 10 * apart[0], share == 0.5), x, y))
    return max(spots)[1:]


def _spread(wanted: Sequence[float]) -> list[float]:
    """Rising places at least PITCH apart, each cluster centred on where its members want to be."""
    clusters: list[list[float]] = []
    for k, place in enumerate(wanted):
        clusters.append([place - k * PITCH])
        while len(clusters) > 1 and np.mean(clusters[-2]) > np.mean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    return [place + k * PITCH for k, place in enumerate(float(np.mean(c)) for c in clusters for _ in c)]


def _untangled(targets: Sequence[XY], knees: Sequence[XY]) -> list[int]:
    """Which target each knee gets. Two leaders that cross grow shorter if they change knees, so this ends."""
    order, changed = sorted(range(len(targets)), key=lambda i: targets[i][1]), True
    while changed:
        changed = False
        for i, k in combinations(range(len(order)), 2):
            a, b = targets[order[i]], targets[order[k]]
            if math.dist(a, knees[k]) + math.dist(b, knees[i]) < math.dist(a, knees[i]) + math.dist(b, knees[k]) - 1e-9:
                order[i], order[k], changed = order[k], order[i], True
    return order


def draw_callouts(c: Canvas, callouts: Sequence[Callout], left: float, lowest: float = math.inf) -> None:
    """The leaders bend at x = `left`, and above y = `lowest`."""
    callouts, targets = [callout for callout in callouts if callout.strokes], list[XY]()
    for callout in callouts:
        targets.append(_target(callout.strokes, targets))
    heights = _spread(sorted(y for _, y in targets))
    knees = [(left, min(y, lowest - PITCH * (len(heights) - 1 - k))) for k, y in enumerate(heights)]
    x = left + BALLOON + (welds.LENGTH if any(callout.seam for callout in callouts) else 2)
    for i, (_, y) in zip(_untangled(targets, knees), knees, strict=True):
        number, words, _, seam = callouts[i]
        if seam:
            welds.draw_symbol(c, seam, targets[i], (left, y))
        else:
            c.line(targets[i], (left, y), (x, y))
            c.circle(*targets[i], 0.35, BLACK, 0)
        c.circle(x, y, BALLOON)
        c.write(Text(str(number), x, y, SMALL, 0.5))
        lines = wrapped(words, 40)[:2]
        for k, line in enumerate(lines):
            c.write(Text(line, x + BALLOON + 1, y + 3 * k - 1.5 * (len(lines) - 1)))
