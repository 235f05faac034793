"""The straight edges of FreeCAD's objects. Needs no GUI."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Any

import FreeCAD
import numpy as np
import Part as occ

from freecad_ec.analysis.model import local_axes
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.core.solids import Axes, point
from freecad_ec.structures.frame.edges import Edge
from freecad_ec.structures.frame.meeting import SAME
from freecad_ec.workbench import shapes
from freecad_ec.workbench.entries import value_of


def is_solid(source: Any) -> bool:
    """Whether it is a column or beam of the BIM or Arch workbench."""
    return hasattr(source, "Nodes") and getattr(source, "IfcType", "Slab") not in ("Slab", "Wall", "Footing", "Plate")


def containers(source: Any) -> list[Any]:
    """The parts and bodies whose placements move it."""
    parent = source.getParentGeoFeatureGroup()
    return [parent, *containers(parent)] if parent else []


def surroundings(source: Any, frame: Any) -> Any:
    """From the coordinates of the source's shape to those of the frame, which may be None."""
    outer = next((parent.getGlobalPlacement() for parent in containers(source)), FreeCAD.Placement())
    return outer if frame is None else placement_of(frame).inverse().multiply(outer)


def placement_of(frame: Any) -> Any:
    """From its coordinates to those of the document."""
    return surroundings(frame, None).multiply(frame.Placement)


def straight(shape: Any, outer: Any) -> list[Edge]:
    """The straight edges of a shape, moved by the placement `outer`."""
    found = []
    for edge in shape.Edges:
        start, end = (point(outer.multVec(edge.valueAt(u))) for u in (edge.FirstParameter, edge.LastParameter))
        if 0 < edge.Length < math.dist(start, end) + 1e-6:
            found.append(Edge(start, end))
    return found


def edges_of(source: Any, frame: Any = None) -> list[Edge]:
    """In the frame's coordinates. Curves, construction lines and the edges of solids are none."""
    outer = surroundings(source, frame)
    if source.isDerivedFrom("Sketcher::SketchObject"):
        # The edges of a sketch's shape change their order and direction as its lines meet and part.
        place = outer.multiply(source.Placement)
        return [
            Edge(point(place.multVec(line.StartPoint)), point(place.multVec(line.EndPoint)), line.Tag)
            for k, line in enumerate(source.Geometry)
            if isinstance(line, occ.LineSegment) and not source.getConstruction(k)
        ]
    if is_solid(source):
        return _axis(source, outer)
    shape = occ.getShape(source)
    if shape.isNull() or shape.Solids or shape.BoundBox.DiagonalLength > 1e50:  # the last is an axis or a datum
        return []
    return straight(shape, outer)


def _axis(source: Any, outer: Any) -> list[Edge]:
    """Between its structural nodes, which Arch's own tools can move."""
    nodes = [point(outer.multiply(source.Placement).multVec(node)) for node in source.Nodes]
    if len(nodes) != 2 or len(source.Shape.Solids) != 1 or math.dist(*nodes) <= SAME:
        return [Edge(*ends) for ends in pairwise(nodes)]
    span = np.subtract(nodes[1], nodes[0])
    if math.hypot(*span[:2]) <= SAME:
        span[:2] = 0
    x, y, z = local_axes(span[None], np.zeros(1))[0]
    solid = source.Shape.Solids[0].copy()
    solid.transformShape(outer.toMatrix())
    inertia = np.reshape(solid.MatrixOfInertia.A, (4, 4))[:3, :3]
    # The section's depth lies along the direction about which the inertia is least.
    difference, product, roll = y @ inertia @ y - z @ inertia @ z, y @ inertia @ z, 0.0
    if math.hypot(difference, 2 * product) > 0.01 * (x @ inertia @ x):
        roll = math.degrees(math.atan2(2 * product, difference)) / 2
        roll = abs(round(roll / 90)) * 90.0 if abs(roll - 90 * round(roll / 90)) < 0.5 else round(roll, 1)
    x, y, _ = local_axes(span[None], np.radians([roll]))[0]
    solid.transformShape(shapes.placement(Axes(nodes[0], point(x), point(y))).inverse().toMatrix())
    return [Edge(nodes[0], nodes[1], "", _section(source, solid), roll)]


def _section(source: Any, solid: Any) -> str:
    """The name of the section that has the size of `solid`, which lies in its own axes; empty if none is known."""
    box = solid.BoundBox
    if abs(solid.Volume - box.XLength * box.YLength * box.ZLength) < 1e-4 * solid.Volume:
        return f"rect {round(box.YLength, 1):g}x{round(box.ZLength, 1):g}"
    for name in (getattr(source, "Profile", ""), getattr(source.Base, "Label", "").partition("_")[0]):
        section = value_of(SECTION, name or None)
        if section and max(abs(section.h - box.ZLength), abs(section.b - box.YLength)) <= SAME:
            return str(section.name)
    return ""
