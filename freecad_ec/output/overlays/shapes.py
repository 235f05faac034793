"""The deflected shape, and the modes of buckling and vibration."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from freecad_ec.core.behaviour import Curve
from freecad_ec.core.units import figures, show
from freecad_ec.output.overlays.forces import UNSOLVED
from freecad_ec.output.overlays.sketch import ACCENT, Label, Request, Sketch, amount


def _draw(sketch: Sketch, curves: Sequence[Curve], request: Request, measured: bool = False) -> Sketch:
    """A mode keeps the scale of the whole structure, or members that hardly move would seem to buckle."""
    sizes = {curve.member: np.linalg.norm(curve.moved, axis=1) for curve in curves}
    shown = [curve for curve in curves if request.wants(curve.member)]
    worst = max(shown if measured else curves, key=lambda curve: sizes[curve.member].max(), default=None)
    if worst is None or (size := sizes[worst.member].max()) < 1e-9:
        return sketch.say("Nothing moves")
    factor = float(f"{0.9 * request.reach / size:.2g}")
    for curve in shown:
        moved, own = curve.points + factor * curve.moved, sizes[curve.member]
        sketch.lines[ACCENT, 2.5 if own.max() > 0.1 * size else 1].append(moved)
        if measured and own.max() > 0.2 * size:
            sketch.labels.append(Label(moved[own.argmax()], amount(own.max(), "mm"), own.max()))
    sketch.labels = sorted(sketch.labels, key=lambda label: -label.weight)[:12]
    words = (
        f"max {show(size, 'mm', 3)}  {worst.member}, drawn {figures(factor)} times"
        if measured
        else f"largest in {worst.member}"
    )
    sketch.legend.append((words, ACCENT))
    return sketch


def deflected_sketch(request: Request) -> Sketch:
    behaviour, sketch = request.result.findings.behaviour, Sketch().say(f"Displacement in mm, {request.subject}")
    curves = behaviour.deflected(request.subject or "") if behaviour else []
    return _draw(sketch, curves, request, True) if curves else sketch.say(UNSOLVED)


def buckling_sketch(request: Request) -> Sketch:
    behaviour, sketch = request.result.findings.behaviour, Sketch()
    modes = behaviour.buckling(request.subject or "") if behaviour else []
    sketch.say(f"Buckling mode {request.mode + 1}, {request.subject}")
    if request.mode >= len(modes):
        return sketch.say("No such mode was found")
    factor, curves = modes[request.mode]
    return _draw(sketch.say(f"Critical load factor {figures(factor, 3)}"), curves, request)


def vibration_sketch(request: Request) -> Sketch:
    """The subject is the mode's number."""
    findings = request.result.findings
    mode = findings.modes[int(request.subject or 1) - 1]
    masses = ", ".join(f"{axis} {100 * share:.0f} %" for axis, share in zip("XYZ", mode.mass_ratio, strict=True))
    sketch = Sketch().say(
        f"Natural mode {request.subject}: {figures(1 / mode.period, 3)} Hz, {figures(mode.period, 3)} s",
        f"Mass in {masses}",
    )
    return (
        _draw(sketch, findings.behaviour.vibration(mode.along), request)
        if findings.behaviour and mode.along is not None
        else sketch
    )
