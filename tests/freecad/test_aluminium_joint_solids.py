import math

import Part as occ
import pytest
from FreeCAD import Vector

from tests.freecad.joint_solids import Solids
from tests.joints.aluminium_samples import ALUMINIUM, aluminium


@pytest.mark.parametrize("name", ALUMINIUM)
def test_solids_are_sound(name):
    Solids(aluminium(name)).assert_sound(plies=1 if "foot" in name else 2)


def test_plates_lie_between_the_channels_of_a_keder():
    joint = Solids(aluminium("pinned eaves", plates__width=186, gap=3))
    # The rings, 12 mm in radius, leave 235 - 4 x 12 = 187 mm.
    assert joint.shapes["plate left"].distToShape(joint.shapes["column"])[0] == pytest.approx(0.5)
    assert joint.plies("pin 3") == {"column", "plate left", "plate right"}


def test_a_division_plate_leaves_the_channels_open():
    joint = Solids(aluminium("sleeve ridge"))
    along = Vector(math.cos(math.radians(18)), 0, -math.sin(math.radians(18)))
    up = Vector(-along.z, 0, along.x)
    for y, z in ((38, 105.5), (-38, -105.5)):
        bead = occ.makeCylinder(7.9, 400, Vector(0, y, 0) + up * z - along * 100, along)
        assert bead.common(joint.shapes["division plate"]).Volume == pytest.approx(0, abs=1e-6)
    assert joint.shapes["insert in rafter"].distToShape(joint.shapes["rafter"])[0] == pytest.approx(1)


def test_a_mount_clamps_the_wall():
    joint = Solids(aluminium("cleat"))
    assert joint.size("mount") == joint.size("backing plate") == pytest.approx((8, 105, 185))
    assert joint.plies("screw 1") == {"mount", "support", "backing plate"}
    for name in ("mount", "backing plate"):
        assert joint.shapes[name].distToShape(joint.shapes["support"])[0] == pytest.approx(0, abs=1e-6)
    assert [joint.checked(symbol) for symbol in ("l_m", "b_m")] == [{105}, {185}]


def test_a_column_hangs_on_the_bolts_of_its_foot():
    joint = Solids(aluminium("foot"))
    # Above the plate of 12, a leg of 4.2 and 5 mm of clearance.
    assert joint.shapes["column"].BoundBox.ZMin == pytest.approx(22)
    assert (joint.shapes["insert"].BoundBox.ZMin, joint.shapes["insert"].BoundBox.ZMax) == pytest.approx((12, 322))
    assert joint.shapes["weld"].distToShape(joint.shapes["column"])[0] > 5
    assert joint.plies("bolt A") == {"column", "insert"}
    assert sorted({z for _, _, z in joint.holes("column", 18)}) == [132, 212]
    assert [joint.checked(symbol) for symbol in ("l_0", "L")] == [{22}, {300}]
