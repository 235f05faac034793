"""The plain solids of `core.solids` as FreeCAD shapes. Needs no GUI."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, reduce
from typing import Any

import FreeCAD  # before Part, which crashes without it
import Part as occ
from FreeCAD import Vector

from freecad_ec.core.geometry import Panel
from freecad_ec.core.outline import Loop, Outline, edges
from freecad_ec.core.solids import Axes, Part, Plane, Point, Prism

Shape = Any


def placement(axes: Axes) -> Any:
    rows = zip(axes.x, axes.y, axes.z, axes.origin, strict=True)
    return FreeCAD.Placement(FreeCAD.Matrix(*(float(value) for row in rows for value in row), 0, 0, 0, 1))


def _wire(loop: Loop, x: float) -> Shape:
    pieces = []
    for start, middle, end in edges(loop):
        a, b = Vector(x, *start), Vector(x, *end)
        if not a.isEqual(b, 1e-6):
            pieces.append((occ.Arc(a, Vector(x, *middle), b) if middle else occ.LineSegment(a, b)).toShape())
    return occ.Wire(pieces)


def _drawn_out(outline: Outline, start: float, end: float) -> Shape:
    wires = [_wire(loop, start) for loop in (outline.outer, *outline.holes)]
    return occ.Face(wires, "Part::FaceMakerBullseye").extrude(Vector(end - start, 0, 0))


def _beyond(plane: Plane, solid: Shape) -> Shape:
    """A box that holds all of `solid` beyond the plane. Booleans with half spaces are less reliable."""
    size = 2 * (solid.BoundBox.DiagonalLength + solid.BoundBox.Center.distanceToPoint(Vector(*plane.point)))
    box = occ.makeBox(size, size, size, Vector(-size / 2, -size / 2, 0))
    box.Placement = FreeCAD.Placement(Vector(*plane.point), FreeCAD.Rotation(Vector(0, 0, 1), Vector(*plane.normal)))
    return box


@lru_cache(maxsize=2048)
def _in_own_axes(prism: Prism) -> Shape:
    solid = _drawn_out(prism.outline, prism.start, prism.end)
    tools = [*(_beyond(plane, solid) for plane in prism.cuts), *(prism_shape(void) for void in prism.voids)]
    for tool in tools:
        solid = solid.cut(tool)
        if not solid.Solids:
            break
    return _simplest(solid)


def _simplest(shape: Shape) -> Shape:
    solids = shape.Solids
    return solids[0] if len(solids) == 1 else occ.makeCompound(solids)


def _moved(shape: Shape, axes: Axes) -> Shape:
    """Shares the geometry of `shape`, so that it is meshed and stored once."""
    twin = occ.Shape(shape)
    twin.Placement = placement(axes).multiply(shape.Placement)
    return twin


def prism_shape(prism: Prism) -> Shape:
    # Rounded, so that lengths that differ only by floating-point noise share a shape.
    key = replace(prism, axes=Axes(), start=round(prism.start, 6), end=round(prism.end, 6))
    return _moved(_in_own_axes(key), prism.axes)


@lru_cache(maxsize=512)
def _fused(prisms: tuple[Prism, ...]) -> Shape:
    first, *others = (prism_shape(prism) for prism in prisms)
    return _simplest(first.fuse(others))


def part_shape(part: Part) -> Shape:
    """One solid, or a compound where the part falls into pieces."""
    first = part.prisms[0]
    if len(part.prisms) == 1:
        return prism_shape(first)
    # Fused in the axes of the first prism, so that equal bolts share a shape wherever they are.
    return _moved(_fused(own_prisms(part)), first.axes)


def own_prisms(part: Part) -> tuple[Prism, ...]:
    """In the axes of the first."""
    x, y, z = part.prisms[0].axes.origin
    return _turned(tuple(prism.shifted((-x, -y, -z)) for prism in part.prisms))


@lru_cache(maxsize=512)
def _turned(prisms: tuple[Prism, ...]) -> tuple[Prism, ...]:
    """Cached, since a building has thousands of bolts and studs that differ only in where they are."""
    return reduce(Prism.less, prisms, replace(prisms[0], voids=())).voids


def distance(part: Part, point: Point) -> float:
    return float(part_shape(part).distToShape(occ.Vertex(Vector(*point)))[0])


def compound(parts: Iterable[Part]) -> Shape:
    """A compound with one child for each part, in their order."""
    return occ.makeCompound([part_shape(part) for part in parts])


def face_counts(shape: Shape) -> list[int]:
    """The number of faces of each child of a compound."""
    return [child.countElement("Face") for child in shape.childShapes()]


def panel_shape(panel: Panel) -> Shape:
    corners = [Vector(*corner) for corner in panel.corners]
    return occ.Face(occ.makePolygon([*corners, corners[0]]))
