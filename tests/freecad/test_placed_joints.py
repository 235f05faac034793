"""Joints in their structures, as solids."""

from collections import Counter

import numpy as np
import pytest

from freecad_ec.workbench import structure
from freecad_ec.workbench.shapes import part_shape
from tests.freecad.joint_solids import SLIVER, Solids
from tests.joints.test_lugs import SAMPLES
from tests.structures.jointed import TENT, TENTS, project, result_of


@pytest.mark.parametrize("name", SAMPLES)
def test_the_connections_are_sound_by_themselves(name):
    round_holes = {"ground-plate": 1, "sliding lug": 1}.get(name, 3)
    Solids({"material": "S355", **SAMPLES[name]}).assert_sound(plies=round_holes)


def out_of_reach(member, box):
    """The box of a sloping member holds much that lies far from its axis."""
    prism, offset = member.prisms[0], np.subtract(tuple(box.Center), member.prisms[0].axes.origin)
    radius = 1.1 * max(np.hypot(u, v) for u, v, _ in prism.outline.outer)
    return np.linalg.norm(np.cross(offset, prism.axes.x)) > radius + box.DiagonalLength / 2


@pytest.mark.parametrize("name", [*TENTS, "frame"])
def test_no_two_parts_overlap(name):
    """In a tent, around the front gable and its bay. A joint's own parts are tested with its kind."""
    geometry = result_of(name).geometry
    parts = [part for part in geometry.parts if name == "frame" or part.element.startswith(("F1", "B1"))]
    shapes = [part_shape(part) for part in parts]
    assert all(shape.isValid() and shape.Volume > 0 for shape in shapes)
    boxes = [shape.BoundBox for shape in shapes]
    low, high = np.array([[(b.XMin, b.YMin, b.ZMin), (b.XMax, b.YMax, b.ZMax)] for b in boxes]).transpose(1, 0, 2)
    near = np.argwhere(np.triu((low[:, None] + 0.01 < high).all(axis=2) & (high[:, None] - 0.01 > low).all(axis=2), 1))
    pairs = [(i, j) for i, j in near if parts[i].element != parts[j].element]
    pairs = [(i, j) for i, j in pairs if parts[i].element in geometry.joints or not out_of_reach(parts[i], boxes[j])]
    assert len(pairs) > 50
    if name != "frame":  # the right half is the left one turned round
        pairs = [(i, j) for i, j in pairs if max(low[i, 0], low[j, 0]) < 5300]
    clashes = [(parts[i], parts[j]) for i, j in pairs if shapes[i].common(shapes[j]).Volume > SLIVER]
    assert [(a.element, a.name, b.element, b.name) for a, b in clashes] == []


def test_a_document_keeps_the_joints_that_were_proportioned(document):
    def counts():
        return Counter({child.Role: len(child.Shape.childShapes()) for child in tent.Roles})

    tent = structure.create(document, project(TENT, analysis={"model": "frame"}))
    assert not counts()["bolt"]
    result = structure.analyse(tent)
    expected = Counter(part.role for part in result.geometry.parts)
    assert counts() == expected and expected["bolt"] and expected["rafter"] == 4
    structure._results.clear()  # as after a restart
    structure.rebuild(tent)
    assert counts() == expected
