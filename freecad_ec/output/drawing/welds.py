"""Weld symbols to ISO 2553, system A, worked out from where a weld's beads lie."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from freecad_ec.core.outline import points_of
from freecad_ec.core.solids import Part, Prism
from freecad_ec.output.drawing.canvas import BLACK, MEDIUM, XY, Canvas, Text

LENGTH, HEIGHT = 15.0, 2.6  # of the reference line and of the sign on it
REACH = 45.0  # mm; beads that are further apart are neither on the two faces of one plate, nor around one corner


class Seam(NamedTuple):
    """What one symbol says. `throat` is empty for a butt weld of full penetration. `beads` index a part's prisms."""

    throat: str
    both_sides: bool
    all_round: bool
    remark: str
    beads: tuple[int, ...]


def _roots(bead: Prism) -> np.ndarray:
    return np.array([bead.axes.at((x, 0, 0)) for x in (bead.start, bead.end)])


def _parallel(one: Prism, other: Prism) -> bool:
    return abs(float(np.dot(one.axes.x, other.axes.x))) > 0.999


def _opposite(one: Prism, other: Prism) -> bool:
    """Whether two beads lie back to back, with a plate between them."""
    along = (_roots(other) - one.axes.origin) @ one.axes.x
    if not _parallel(one, other) or min(along.max(), one.end) - max(along.min(), one.start) < 1:
        return False
    across = _roots(other)[0] - one.axes.at((along[0], 0, 0))
    bulges = (bead.axes.direction((0, *points_of(bead.outline.outer).mean(axis=0))) for bead in (one, other))
    first, second = (float(across @ bulge) for bulge in bulges)
    return math.hypot(*across) < REACH and first < 0 < second


def _closed(beads: Sequence[Prism]) -> bool:
    """Whether each bead goes on around a corner at both its ends."""

    def goes_on(bead: Prism, end: np.ndarray) -> bool:
        return any(not _parallel(bead, b) and math.dist(end, root) < REACH for b in beads for root in _roots(b))

    return all(goes_on(bead, end) for bead in beads for end in _roots(bead))


def seams(part: Part) -> list[Seam]:
    """One for the beads that are paired across a plate, and one for the rest."""
    every = tuple(range(len(part.prisms)))
    if butt := getattr(part, "butt", ""):
        return [Seam("", False, "all round" in butt, butt.removeprefix("all round").lstrip(", "), every)]
    if part.role != "weld":
        return []
    throat = "".join(re.findall(r"a = ([\d.]+)", part.description))
    if "all round" in part.description:
        return [Seam(throat, False, True, "", every)]
    pairs = [(i, k) for i, k in product(every, every) if i != k and _opposite(part.prisms[i], part.prisms[k])]
    paired = tuple(dict.fromkeys(i for i, _ in pairs))
    found = [Seam(throat, True, False, "typical" * (len(paired) > 3), paired)] if paired else []
    if single := tuple(i for i in every if i not in paired):
        ring = _closed([part.prisms[i] for i in single])
        found.append(Seam(throat, False, ring, f"{len(single)} runs" * (len(single) > 1 and not ring), single))
    return found


def draw_symbol(c: Canvas, seam: Seam, target: XY, knee: XY) -> None:
    """An arrow from `knee` to `target`, and from there the reference line to the right."""
    (x, y), tip = knee, complex(*target)
    back = (complex(*knee) - tip) / abs(complex(*knee) - tip)
    c.line(target, knee)
    c.polygon([(p.real, p.imag) for p in (tip, tip + back * (2.2 + 0.45j), tip + back * (2.2 - 0.45j))], BLACK, 0)
    c.line(knee, (x + LENGTH, y), width=MEDIUM)
    if seam.all_round:
        c.circle(x, y, 1.0, "none")
    if not seam.both_sides:  # the sign on the full line, away from the broken one, is for the arrow's side
        c.line((x + 1.5, y + 0.9), (x + LENGTH - 0.5, y + 0.9), dashes="1.4,0.7")
    left = x + LENGTH - HEIGHT - 2.5
    for side in (-HEIGHT, HEIGHT)[: 1 + seam.both_sides]:
        if seam.throat:
            c.line((left, y), (left, y + side), (left + HEIGHT, y), width=MEDIUM)
            c.write(Text(f"a{seam.throat}", left - 0.6, y + 0.6 * side, anchor=1))
        else:  # a single bevel
            c.line((left, y + side), (left, y), (left + HEIGHT, y + side), width=MEDIUM)
