"""What acts on the structure: loads, wind zones and reactions; and where nothing holds it."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence

import numpy as np

from freecad_ec.codes.en1990.combinations import ULS
from freecad_ec.core.behaviour import LineLoad, WindPattern, WindZone
from freecad_ec.core.units import kN, kNm, show
from freecad_ec.design.result import Result
from freecad_ec.output.overlays.forces import NOTHING, UNSOLVED
from freecad_ec.output.overlays.sketch import ACCENT, NEGATIVE, POSITIVE, Label, Request, Sketch, amount
from freecad_ec.output.palette import FAILING, RGB
from freecad_ec.output.table import counted

INK: RGB = (0.15, 0.15, 0.18)
_MOST_ARROWS = 900
_COMPONENTS = ("F_x", "F_y", "F_z", "M_x", "M_y", "M_z")


def wind_patterns(result: Result) -> dict[str, WindPattern]:
    patterns = result.findings.wind_patterns
    return patterns(result.geometry.panels) if patterns else {}


def zone_colour(zone: WindZone, pattern: WindPattern) -> RGB:
    """Deeper with the size of the net pressure."""
    share = 0.1 + 0.75 * abs(zone.pressure) / (max(abs(other.pressure) for other in pattern.zones) or 1)
    red, green, blue = (1 - share * (1 - part) for part in (POSITIVE if zone.pressure > 0 else NEGATIVE))
    return red, green, blue


def _paint(sketch: Sketch, pattern: WindPattern, request: Request, alone: bool) -> None:
    points, reach = np.vstack([zone.on_cladding for zone in pattern.zones]), request.reach / request.zoom
    middle = (points.min(axis=0) + points.max(axis=0)) / 2 * (1, 1, 0)
    for zone in pattern.zones:
        corners = middle + 1.012 * (zone.on_cladding - middle)  # clear of the cladding, which would flicker through
        sketch.cladding[zone_colour(zone, pattern), 1.0 if alone else 0.7].append(corners)
        sketch.seams[INK, 1.5].append(np.vstack([corners, corners[0]]))
        words = f"{zone.name} {amount(zone.pressure, 'kN/m2')}" if alone else zone.name
        weight = 1e9 + abs(zone.pressure)
        sketch.labels.append(Label(corners.mean(axis=0), words, weight, zone_colour(zone, pattern), zone.outward))
    tip = middle + np.array([0, 0, points[:, 2].max() + 1.8 * reach]) + 0.75 * reach * pattern.towards
    sketch.arrow(tip - 1.5 * reach * pattern.towards, tip, INK, 0.5 * reach, 4)
    sketch.labels.append(Label(tip - 1.9 * reach * pattern.towards, "Wind", 2e9))
    sketch.legend += [("pressure", POSITIVE), ("suction", NEGATIVE)]


def _described(request: Request, pattern: WindPattern | None) -> list[str]:
    words = request.result.findings.load_cases[request.subject or ""]
    if pattern:  # whose coefficients would fill the legend
        words = words.partition(":")[0] + (f"; c_pi {pattern.c_pi:+g}" if pattern.c_pi else "")
    return textwrap.wrap(f"{request.subject}: {words}", 40)[:4]


def zone_sketch(request: Request) -> Sketch:
    pattern = wind_patterns(request.result)[request.subject or ""]
    sketch = Sketch().say("Net wind pressure in kN/m²", *_described(request, pattern))
    _paint(sketch, pattern, request, True)
    return sketch


def _line_loads(sketch: Sketch, lines: Sequence[LineLoad], reach: float) -> None:
    size = max(float(np.linalg.norm(line.q, axis=1).max()) for line in lines)
    step = max(0.5 * reach, sum(math.dist(*line.points) for line in lines) / _MOST_ARROWS)
    for line in lines:
        tails, ends = line.points - line.q * reach / size, np.linalg.norm(line.q, axis=1)
        sketch.lines[ACCENT, 1].append(np.array([line.points[0], *tails, line.points[1]]))
        count = max(1, round(math.dist(*line.points) / step))
        for share in (np.arange(count) + 0.5) / count:
            weights = np.array([1 - share, share])
            sketch.arrow(weights @ tails, weights @ line.points, ACCENT, 0.2 * reach, 1)
        uniform = np.ptp(ends) < 1e-3 * ends.max()
        for point, q in [(tails.mean(axis=0), ends[0])] if uniform else zip(tails, ends, strict=True):
            if q > 0.01 * size:
                sketch.labels.append(Label(point, amount(q, "kN/m"), q))
    sketch.legend.append((f"line loads in kN/m, up to {amount(size, 'kN/m')}", ACCENT))


def load_sketch(request: Request) -> Sketch:
    pattern = wind_patterns(request.result).get(request.subject or "")
    behaviour, sketch = request.result.findings.behaviour, Sketch().say(*_described(request, pattern))
    lines, points = behaviour.loads(request.subject or "") if behaviour else ([], [])
    if pattern:
        _paint(sketch, pattern, request, False)
    if lines := [line for line in lines if request.wants(line.member)]:
        _line_loads(sketch, lines, 0.7 * request.reach)
    points = [load for load in points if request.wants(*load.members)]
    for heads, unit, vectors in ((1, "kN", [p.force for p in points]), (2, "kNm", [p.moment for p in points])):
        sizes = [float(np.linalg.norm(vector)) for vector in vectors]
        for load, vector, size in zip(points, vectors, sizes, strict=True):
            if size > max(0.01 * max(sizes), NOTHING * (kN, kNm)[heads - 1]):
                tail = load.point - vector / size * request.reach * (0.4 + 0.7 * size / max(sizes))
                sketch.arrow(tail, load.point, INK, 0.22 * request.reach, 2, heads)
                sketch.labels.append(Label(tail, show(size, unit, 3), size / kN / (1, 1e3)[heads - 1]))
    return sketch


def reaction_sketch(request: Request) -> Sketch:
    """Of one combination, or without a subject the least and greatest of each component over the ULS."""
    findings, places = request.result.findings, request.result.geometry.supports
    sketch = Sketch().say(f"Reactions in kN and kNm, {request.subject or 'ULS envelope'}")
    due = [
        o
        for n, o in findings.combinations.items()
        if n == request.subject or (not request.subject and o.limit_state == ULS)
    ]
    solved = np.array([outcome.reactions for outcome in due if outcome.reactions is not None])
    if not len(solved):
        return sketch.say(UNSOLVED)
    if len(solved) < len(due):
        sketch.say(f"Without {counted(len(due) - len(solved), 'unstable combination')}")
    values, reach = solved / np.repeat([kN, kNm], 3), request.reach
    sizes = np.repeat(np.abs(values).reshape(-1, 2, 3).max(axis=(0, 2)), 3)
    ends = [
        end for line in request.result.geometry.lines if request.wants(line.element) for end in (line.start, line.end)
    ]
    for name, low, high in zip(findings.supports, values.min(axis=0), values.max(axis=0), strict=True):
        if name not in places or (
            request.members is not None and all(math.dist(places[name], end) > 1 for end in ends)
        ):
            continue
        point, rows = np.array(places[name]), []
        for k, component in enumerate(_COMPONENTS):
            value = max(low[k], high[k], key=abs)
            if abs(value) >= 0.05:
                span = [f"{round(end, 1) + 0.0:.1f}" for end in (low[k], high[k])]
                rows.append(f"{component} {' … '.join(dict.fromkeys(span))}")
                axis = np.eye(3)[k % 3] * reach
                # On one side of the support whatever the sense, so that no arrow lies within a column.
                near, far = point - 0.1 * axis, point - axis * (0.45 + 0.55 * abs(value) / sizes[k])
                near, far = (near, far) if k < 3 else (2 * point - near, 2 * point - far)
                tail, tip = (far, near) if (value > 0) == (k < 3) else (near, far)
                sketch.arrow(tail, tip, ACCENT if k < 3 else POSITIVE, 0.2 * reach, 2.5, 1 + k // 3)
        if rows:
            sketch.labels.append(Label(point - (0, 0, 1.1 * reach), "\n".join(rows), np.abs([low[:3], high[:3]]).max()))
    sketch.legend += [("forces on the structure", ACCENT), *([("moments", POSITIVE)] if sizes[3] >= 0.05 else [])]
    if request.subject:
        total = (
            f"{c} {round(v, 1) + 0.0:.1f}" for c, v in zip(_COMPONENTS, values[0, :, :3].sum(axis=0), strict=False)
        )
        sketch.say(f"Sum: {', '.join(total)}")
    return sketch


def mechanism_sketch(request: Request) -> Sketch:
    behaviour, sketch = request.result.findings.behaviour, Sketch()
    if freedom := behaviour and behaviour.mechanism():
        turns, axis = freedom.direction[0] == "r", freedom.direction[1].upper()
        words = f"Node {freedom.node} is free to {'turn about' if turns else 'move along'} {axis}"
        step = np.eye(3)["XYZ".index(axis)] * 1.3 * request.reach
        for tip in (freedom.point + step, freedom.point - step):
            sketch.arrow(freedom.point, tip, FAILING, 0.35 * request.reach, 5, 1 + turns)
        ring = np.exp(1j * np.linspace(0, 2 * math.pi, 25)) * 0.2 * request.reach
        circle = np.column_stack([ring.real, ring.imag, 0 * ring.real])
        sketch.lines[FAILING, 3] += [freedom.point + np.roll(circle, k, axis=1) for k in range(3)]
        sketch.labels.append(
            Label(freedom.point + np.array([0, 0, 1.7 if axis == "Z" else 0.9]) * request.reach, words, 1, FAILING)
        )
        sketch.say("Mechanism").legend.append((words, FAILING))
    return sketch
