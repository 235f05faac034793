"""What holds for the solids of every joint, measured in FreeCAD. Tests of a kind add its own sizes."""

from itertools import combinations

import Part as occ
import pytest
from FreeCAD import Vector

from freecad_ec.design.project import Project
from freecad_ec.design.result import run
from freecad_ec.joints.clashes import find_clashes
from freecad_ec.joints.hardware import Piece
from freecad_ec.workbench.shapes import part_shape, prism_shape

# In mm3. Faces that touch leave less than this in common.
SLIVER = 0.5
FASTENERS = ("bolt", "pin", "anchor", "stud")


class Solids:
    """The joint that `fields` describe, checked and built."""

    def __init__(self, fields):
        project = Project({"format": 1, "type": "joint", **fields})
        self.result = run(project)
        self.checks = self.result.findings.elements[0].checks
        parts = project.structure.geometry().parts
        self.parts = {part.name: part for part in parts}
        assert len(self.parts) == len(parts), "two parts have one name"
        self.shapes = {part.name: part_shape(part) for part in parts}

    def size(self, name):
        """The sides of a part's box along the joint's axes."""
        box = self.shapes[name].BoundBox
        return box.XLength, box.YLength, box.ZLength

    def holes(self, name, diameter):
        """The centres of a part's circular edges of this diameter, sorted and rounded to 0.01 mm."""
        circles = [edge.Curve for edge in self.shapes[name].Edges if isinstance(edge.Curve, occ.Circle)]
        return sorted({rounded(c.Center) for c in circles if abs(2 * c.Radius - diameter) < 1e-4})

    def checked(self, symbol):
        """The values that the checks used for a symbol."""
        return {round(step.value, 6) for check in self.checks for step in check.steps if step.symbol == symbol}

    def overlaps(self):
        found = set()
        for (a, one), (b, other) in combinations(self.shapes.items(), 2):
            box = one.BoundBox
            box.enlarge(-0.01)
            if box.intersect(other.BoundBox) and one.common(other).Volume > SLIVER:
                found.add(frozenset((a, b)))
        return found

    def plies(self, fastener):
        """The parts with a hole or slot on the fastener's axis, within its length; nuts and washers apart."""
        shank = max(self.parts[fastener].prisms, key=lambda prism: prism.end - prism.start)
        origin, axis = Vector(*shank.axes.origin), Vector(*shank.axes.x)

        def on_axis(curve):
            offset = curve.Center - origin
            return offset.cross(axis).Length < 1e-3 and shank.start <= offset.dot(axis) <= shank.end

        return {
            name
            for name, shape in self.shapes.items()
            if self.parts[name].role not in (*FASTENERS, "nut", "washer")
            and any(isinstance(edge.Curve, occ.Circle) and on_axis(edge.Curve) for edge in shape.Edges)
        }

    def assert_sound(self, plies=2):
        """Valid solids that do not overlap, fasteners through holes in `plies` parts, and the mass that is reported."""
        for name, shape in self.shapes.items():
            assert shape.isValid() and shape.Solids and shape.Volume > 0, name
        assert self.overlaps() == set()
        assert find_clashes(list(self.parts.values())) == ([], [])
        for name, part in self.parts.items():
            if part.role in FASTENERS:
                assert len(self.plies(name)) >= plies, name
        pieces = [part for part in self.parts.values() if isinstance(part, Piece)]
        for piece in pieces:
            assert piece.mass == pytest.approx(piece.density * self.shapes[piece.name].Volume, rel=2e-3), piece.name
            for room in map(prism_shape, piece.room):
                others = [
                    s for name, s in self.shapes.items() if name != piece.name and room.BoundBox.intersect(s.BoundBox)
                ]
                assert sum(room.common(shape).Volume > SLIVER for shape in others) <= (piece.role == "nut"), piece.name
        densities = {piece.name: 2700e-9 if piece.material.startswith("EN AW") else 7850e-9 for piece in pieces}
        mass = sum(density * self.shapes[name].Volume for name, density in densities.items())
        assert self.result.mass == pytest.approx(mass, rel=1e-3)
        for check in self.checks:
            assert set(check.parts) <= set(self.parts), check.name
            assert check.parts or check.clause == "Detailing", check.name


def rounded(point):
    return tuple(round(coordinate, 2) + 0.0 for coordinate in point)
