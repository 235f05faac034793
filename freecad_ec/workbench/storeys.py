"""What the model of a building shows: its storeys, each of which can be hidden, and its fire view. Needs no GUI."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from freecad_ec.core.geometry import Geometry
from freecad_ec.core.outline import Outline, polygon, rectangle
from freecad_ec.core.solids import Axes, Part, Prism, point, unit_vector
from freecad_ec.design.result import Result
from freecad_ec.output import palette
from freecad_ec.output.palette import RGB
from freecad_ec.workbench import properties

if TYPE_CHECKING:
    from freecad_ec.workbench.verdicts import Verdicts

Coloured = list[tuple[Part, RGB]]
ZONE, YIELD_LINE = "fire-zone", "yield-line"
_LEVEL = re.compile(r"L(\d+)/")
_LINE = Outline(rectangle(70, 40))


def storey_of(name: str) -> int:
    """Of a part or an element; 0 if it has none."""
    return int(found[1]) if (found := _LEVEL.match(name)) else 0


def fire_of(result: Result) -> dict[str, Any]:
    """What a document keeps of a fire design, as plain data."""
    if not (design := result.findings.fire):
        return {}
    lines = {line.element: line for line in reversed(result.project.structure.geometry().lines)}
    return {
        "title": design.title,
        "zones": {zone.element: (zone.corners, zone.yield_lines) for zone in design.zones},
        "protected": {
            id: (found.status, found.theta_cr, point(np.add(lines[id].start, lines[id].end) / 2))
            for id, found in design.protected.items()
        },
        "unprotected": design.unprotected,
    }


def in_fire_view(obj: Any, verdicts: Verdicts | None) -> bool:
    """`verdicts` are those that the model shows, if any."""
    return bool(verdicts and verdicts.fire and getattr(obj, "FireView", False))


def arranged(obj: Any, geometry: Geometry, coloured: Coloured, verdicts: Verdicts | None) -> Coloured:
    """The parts that the object shows. It gets the properties for that once it has slabs."""
    if not any(part.role == "slab" for part in geometry.parts):
        return coloured
    if not hasattr(obj, "HiddenStoreys"):
        properties.add(obj, "IntegerList", "HiddenStoreys", "Storeys that the model leaves out, counted from 1")
        properties.add(obj, "Bool", "FireView", "Show the fire zones and the protection in place of the utilisations")
    if verdicts and in_fire_view(obj, verdicts):
        coloured = list(_in_fire(geometry.parts, verdicts))
    hidden = set(obj.HiddenStoreys)
    return [pair for pair in coloured if storey_of(pair[0].name) not in hidden]


def _in_fire(parts: Sequence[Part], verdicts: Verdicts) -> Iterator[tuple[Part, RGB]]:
    colours = dict.fromkeys(verdicts.fire["unprotected"], palette.UNPROTECTED)
    colours |= {id: palette.protection(status) for id, (status, *_) in verdicts.fire["protected"].items()}
    yield from ((part, colours[part.element]) for part in parts if part.element in colours)
    for id, (corners, yield_lines) in verdicts.fire["zones"].items():
        x, y, z = corners[0]
        face = Outline(polygon([(corner[0] - x, corner[1] - y) for corner in corners]))
        yield Part(id, ZONE, (Prism(face, Axes((x, y, z), (0, 0, 1), (1, 0, 0)), -5, 5),), id), verdicts.colour(id)
        dark = palette.ink(verdicts.colour(id)) == "#ffffff"
        for start, end in yield_lines:
            if (length := float(np.linalg.norm(run := np.subtract(end, start)))) > 1:
                along = unit_vector(run)
                axes = Axes(point(start), point(along), point(np.cross((0, 0, 1), along)))
                yield (
                    Part(id, YIELD_LINE, (Prism(_LINE, axes, 0, length),)),
                    (1.0, 1.0, 1.0) if dark else palette.YIELD_LINE,
                )


def temperatures(obj: Any, verdicts: Verdicts | None) -> list[tuple[str, Any]]:
    """The critical temperatures that the model shows, each with its place."""
    if not verdicts or not in_fire_view(obj, verdicts):
        return []
    return [
        ("n.c." if theta_cr is None else f"{theta_cr:.0f}", place)
        for id, (_, theta_cr, place) in verdicts.fire["protected"].items()
        if storey_of(id) not in obj.HiddenStoreys
    ]
