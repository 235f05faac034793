"""Diagrams of the internal forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from freecad_ec.codes.en1990.combinations import ULS
from freecad_ec.core.behaviour import Diagram
from freecad_ec.core.findings import FORCE_UNITS, FORCES
from freecad_ec.core.units import scale
from freecad_ec.output.overlays.sketch import NEGATIVE, POSITIVE, Label, Request, Sketch, amount
from freecad_ec.output.table import counted

# The member's axis along which each force is drawn, and the sense of positive values: moments on the side in tension.
_DRAWN = {"N": (2, 1), "V_y": (1, 1), "V_z": (2, 1), "T": (2, 1), "M_y": (2, -1), "M_z": (1, -1)}
NOTHING = 1e-3  # kN or kNm, below which a force is rounding
UNSOLVED = "No result: the structure is unstable"


def largest(diagrams: Sequence[Diagram], force: str) -> float:
    """In size, or 0 if it is only rounding."""
    k = FORCES.index(force)
    size = max((max(d.high[k].max(), -d.low[k].min()) for d in diagrams), default=0.0)
    return float(size) if size > NOTHING * scale(FORCE_UNITS[k]) else 0.0


def _lobes(points: np.ndarray, values: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The points and values of each stretch that is above zero, from one crossing to the next."""
    cuts = np.flatnonzero(values[:-1] * values[1:] < 0)
    share = (values[cuts] / (values[cuts] - values[cuts + 1]))[:, None]
    points = np.insert(points, cuts + 1, points[cuts] + share * (points[cuts + 1] - points[cuts]), axis=0)
    values = np.insert(values, cuts + 1, 0.0).clip(min=0)
    edges = np.flatnonzero(np.diff(np.concatenate([[0], values[:-1] + values[1:] > 0, [0]])))
    for first, last in edges.reshape(-1, 2):
        yield points[first : last + 1], values[first : last + 1]


def draw_forces(sketch: Sketch, diagrams: Sequence[Diagram], force: str, reach: float) -> None:
    """Each lobe is labelled with its extreme, and at a member's end if it is largest far from there."""
    k, (axis, sense), size = FORCES.index(force), _DRAWN[force], largest(diagrams, force)
    for diagram in diagrams if size else ():
        for sign, colour, row in ((1, POSITIVE, diagram.high[k]), (-1, NEGATIVE, diagram.low[k])):
            for base, values in _lobes(diagram.points, sign * row):
                if values.max() < 0.002 * size:
                    continue
                rim = base + np.outer(values * sign * sense * reach / size, diagram.axes[axis])
                sketch.lines[colour, 1.5].append(np.vstack([base[0], rim, base[-1]]))
                sketch.faces[colour, 0.35] += list(np.stack([base[:-1], base[1:], rim[1:], rim[:-1]], axis=1))
                peak = int(values.argmax())
                if np.ptp(values) < 1e-3 * values[peak]:
                    peak = len(values) // 2
                ends = [
                    i
                    for i in (0, len(values) - 1)
                    if abs(i - peak) > len(values) / 2 and 0.1 * size < values[i] and np.ptp(values) > 0.05 * size
                ]
                for i in (peak, *ends):
                    if values[i] > 0.02 * size:
                        sketch.labels.append(Label(rim[i], amount(sign * values[i], FORCE_UNITS[k]), values[i]))


def force_sketch(force: str, request: Request) -> Sketch:
    """Without a subject it is the envelope."""
    findings, k = request.result.findings, FORCES.index(force)
    unit, diagrams = (
        FORCE_UNITS[k],
        findings.behaviour.forces(request.subject, request.members) if findings.behaviour else [],
    )
    sketch = Sketch().say(f"{force} in {unit}, {request.subject or 'ULS envelope'}")
    unsolved = [n for n, o in findings.combinations.items() if o.limit_state == ULS and o.reactions is None]
    if not diagrams:
        return sketch.say(UNSOLVED if request.members is None or unsolved else "No member is shown")
    if unsolved and request.subject is None:
        sketch.say(f"Without {counted(len(unsolved), 'unstable combination')}")
    if not (size := largest(diagrams, force)):
        return sketch.say("Zero throughout")
    draw_forces(sketch, diagrams, force, request.reach)
    top, bottom = max(diagrams, key=lambda d: d.high[k].max()), min(diagrams, key=lambda d: d.low[k].min())
    for word, diagram, value in (("max", top, top.high[k].max()), ("min", bottom, bottom.low[k].min())):
        value = value if abs(value) > 1e-5 * size else 0.0
        sketch.legend.append(
            (
                f"{word} {amount(value, unit)}  {diagram.member}",
                NEGATIVE if value < 0 or (word, value) == ("min", 0) else POSITIVE,
            )
        )
    return sketch
