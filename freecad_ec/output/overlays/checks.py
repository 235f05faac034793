"""The elements by their utilisation in all checks, or in one kind."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

from freecad_ec.core.check import NOT_CHECKED, RANK
from freecad_ec.core.findings import Findings, severity
from freecad_ec.core.geometry import Geometry
from freecad_ec.output import palette
from freecad_ec.output.overlays.sketch import MUTED, Label, Request, Sketch
from freecad_ec.output.table import Rating, ratio


def kinds(findings: Findings) -> list[str]:
    """The names of the checks, worst first."""
    worst: dict[str, tuple[int, float]] = defaultdict(lambda: (0, 0.0))
    for element in findings.elements:
        for check in element.checks:
            worst[check.name] = max(worst[check.name], severity(check))
    return sorted(worst, key=worst.__getitem__, reverse=True)


def _centres(geometry: Geometry) -> dict[str, np.ndarray]:
    centres = {part.element: np.array(part.prisms[0].axes.origin) for part in reversed(geometry.parts) if part.prisms}
    # Off the middle, where the braces of a cross would share one place.
    return centres | {line.element: 0.6 * np.array(line.start) + 0.4 * np.array(line.end) for line in geometry.lines}


def check_sketch(request: Request) -> Sketch:
    """A check that was not made counts in every kind: it may be the one asked for, or put its forces in doubt."""
    kind, centres, sketch, colours = request.subject, _centres(request.result.geometry), Sketch(colours=None), {}
    rated = []
    for element in request.result.findings.elements:
        if kind:
            own = [check for check in element.checks if check.name == kind or check.status == NOT_CHECKED]
            if element.checks and not own:
                continue
            element = replace(element, checks=own)
        rated.append(element)
        status, utilisation = element.status, element.utilisation
        colours[element.id] = colour = palette.colour(status, utilisation)
        if element.id in centres and request.wants(element.id):
            words = "n.c." if status == NOT_CHECKED and utilisation is None else str(Rating(status, utilisation))
            sketch.labels.append(Label(centres[element.id], words, 1e4 * RANK[status] + (utilisation or 0), colour))
    if kind:
        count, sketch.colours = Counter(colours.values()), colours
        bands = [(f"{text}  ({count[rgb]})" if count[rgb] else text, rgb) for text, rgb in reversed(palette.legend())]
        worst = max(rated, key=lambda element: element.utilisation or 0)
        largest = [] if worst.utilisation is None else [f"Largest {ratio(worst.utilisation)}  {worst.id}"]
        sketch.say(f"Only: {kind}", *largest).legend += [*bands, ("has no such check", MUTED)]
    return sketch
