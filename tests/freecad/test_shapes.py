import math

import pytest

from freecad_ec.core.outline import Outline, circle, rectangle
from freecad_ec.core.solids import Axes, Part, Plane, Prism
from freecad_ec.workbench import pictures, shapes
from freecad_ec.workbench.qt import QtGui

TUBE = Outline(rectangle(100, 200, 10), (rectangle(90, 190, 5),))
TUBE_AREA = 100 * 200 - 90 * 190 - (4 - math.pi) * (10**2 - 5**2)
UPRIGHT = Axes((1000.0, 2000.0, 0.0), (0.0, 0.0, 1.0), (0.0, 1.0, 0.0))


def bolt(axes):
    head, shank = Prism(Outline(circle(30)), Axes(), -10, 0), Prism(Outline(circle(20)), Axes(), 0, 50)
    return Part("bolt", "bolt", (head, shank)).placed(axes)


def test_arcs_are_true_arcs_and_the_prism_stands_in_its_axes():
    shape = shapes.prism_shape(Prism(TUBE, UPRIGHT, 100, 3100))
    box = shape.BoundBox
    assert shape.isValid()
    assert shape.Volume == pytest.approx(TUBE_AREA * 3000, rel=1e-9)
    assert (box.XMin, box.XMax, box.YMin, box.YMax, box.ZMin, box.ZMax) == pytest.approx(
        (900, 1100, 1950, 2050, 100, 3100)
    )


def test_a_mitre_through_the_axis_keeps_the_volume_up_to_it():
    shape = shapes.prism_shape(Prism(TUBE, UPRIGHT, 0, 3500).cut(Plane((1000, 2000, 3000), (0.6, 0, 0.8))))
    assert shape.Volume == pytest.approx(TUBE_AREA * 3000, rel=1e-6)
    assert shape.BoundBox.ZMax == pytest.approx(3000 + 100 * 0.6 / 0.8, abs=0.01)


def test_a_void_drills_both_walls():
    drill = Prism(Outline(circle(22)), Axes((1000.0, 2000.0, 500.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)), -80, 80)
    shape = shapes.prism_shape(Prism(TUBE, UPRIGHT, 0, 1000).less(drill))
    assert shape.Volume == pytest.approx(TUBE_AREA * 1000 - 2 * 5 * math.pi * 11**2, rel=1e-6)


def test_equal_parts_share_one_fused_solid():
    here, there = shapes.part_shape(bolt(Axes())), shapes.part_shape(bolt(UPRIGHT))
    assert here.isPartner(there)
    assert len(there.Solids) == 1
    assert there.Volume == pytest.approx(math.pi * (15**2 * 10 + 10**2 * 50))
    assert (there.BoundBox.ZMin, there.BoundBox.ZMax, there.BoundBox.Center.y) == pytest.approx((-10, 50, 2000))


def test_parts_are_rendered_in_their_colours(tmp_path):
    pictures.render_parts([bolt(Axes())], tmp_path / "bolt.png", [(1.0, 0.0, 0.0)], size=(200, 200))
    image = QtGui.QImage(str(tmp_path / "bolt.png"))
    middle = image.pixelColor(100, 100)
    assert middle.red() > 100 > middle.green()
    assert image.pixelColor(1, 1).name() == "#ffffff"
