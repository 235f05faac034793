import math

import pytest

from tests.freecad.joint_solids import Solids, rounded
from tests.joints.end_plate_samples import SAMPLES

TAN = math.tan(math.radians(18))


def grid(xs, y, zs):
    return sorted(rounded((x, side * y, z)) for x in xs for side in (1, -1) for z in zs)


def flush(joint):
    assert joint.size("end plate") == pytest.approx((15, 180, 340))
    assert joint.holes("end plate", 22) == grid((100, 115), 50, (90, 0, -90))
    assert joint.holes("column", 22) == grid((85, 100), 50, (90, 0, -90))
    assert joint.shapes["end plate"].Volume == pytest.approx(15 * (180 * 340 - 6 * math.pi * 11**2))
    assert (joint.checked("h_1"), joint.checked("p_2"), joint.checked("d_0")) == ({90 + 150 - 5.35}, {100}, {22})
    assert joint.shapes["beam"].BoundBox.XMin == pytest.approx(115)


def extended(joint):
    assert joint.holes("end plate", 22) == grid((100, 120), 50, (200, 90, -90))
    assert (joint.shapes["end plate"].BoundBox.ZMax - 200, joint.size("end plate")[1]) == pytest.approx((40, 180))
    assert (joint.checked("e_x"), joint.checked("b_p"), joint.checked("t_st")) == ({40}, {180}, {12})
    assert joint.size("top stiffeners") == pytest.approx((170, 200, 12))
    levels = [joint.shapes[f"{end} stiffeners"].BoundBox.Center.z for end in ("top", "bottom")]
    assert joint.checked("d_s") == {round(levels[0] - levels[1], 6)}


def knee(joint):
    assert [joint.shapes[name].BoundBox.ZMax for name in ("column", "top stiffeners", "web plate")] == pytest.approx(
        [150] * 3
    )
    assert joint.plies("bolt 1 left") == {"end plate", "column", "backing plates"}
    assert joint.checked("t_bp") == {round(joint.size("backing plates")[0], 6)}


def two_sides(joint):
    assert joint.holes("end plate, far side", 22) == grid((-100, -120), 50, (200, 90, -90))
    assert joint.plies("bolt 3 right, far side") == {"end plate, far side", "column", "backing plates, far side"}
    assert joint.size("second web plate")[:2] == pytest.approx((134, 10))
    assert (joint.checked("d_c"), joint.checked("t_s")) == ({134}, {10})


def ribbed(joint):
    assert [joint.size("top rib"), joint.size("bottom rib")] == [pytest.approx((210, 20, 210))] * 2
    assert joint.checked("s_h") == {round(joint.shapes["top rib"].BoundBox.XMax - 170, 6)}
    assert (joint.checked("h_rib"), joint.checked("t_rib")) == ({210}, {20})


def spacer(joint):
    assert joint.size("spacer") == pytest.approx((15, 178 - 39 - 10, 680))
    assert joint.holes("end plate", 39) == grid((185, 235), 89, (270, 116.5, -116.5, -270))
    assert joint.checked("t_p") == {15}


def haunched(joint):
    assert joint.size("haunch flange") == pytest.approx((345, 180, 230))
    assert joint.size("beam stiffeners") == pytest.approx((20, 180, 373))
    levels = sorted({round(v.Z, 6) for v in joint.shapes["haunch flange"].Vertexes if abs(v.X - 210) < 1e-6})
    assert min(joint.checked("z_c")) == pytest.approx(sum(levels) / 2)


def tube_splice(joint):
    assert [joint.size("rafter's plate"), joint.size("supporting plate")] == [pytest.approx((20, 230, 320))] * 2
    assert joint.holes("supporting plate", 18) == grid((-20, 0), 80, (120, 0, -120))
    assert (joint.checked("h_1"), joint.checked("m")) == ({120 + 147.5}, {80 - 45})


def tube_ridge(joint):
    ends = [min(abs(v.X) for v in joint.shapes[name].Vertexes) for name in ("rafter", "other rafter")]
    assert ends == pytest.approx([20, 20])
    assert joint.shapes["rafter's plate"].BoundBox.Center.z == pytest.approx(-20 * TAN)


def tube_eaves(joint):
    top = 200 * TAN + 160
    assert joint.holes("rafter's plate", 22) == grid((175, 200), 90, (top - 40, top - 160, top - 280))
    assert joint.holes("supporting plate", 40) == grid((150, 175), 90, (top - 280 + 66,))
    assert (joint.checked("l_key"), joint.checked("t_st")) == ({66}, {10})
    assert (joint.shapes["cap"].BoundBox.ZMax, joint.size("cap")[2]) == pytest.approx((top, 10))
    assert joint.checked("z_c") == {round(joint.shapes["bottom diaphragm"].BoundBox.Center.z, 6)}


def tall_tube_eaves(joint):
    assert joint.size("top diaphragm") == pytest.approx((290, 90, 10))
    assert joint.holes("supporting plate", 40) == grid((150, 175), 90, (200 * TAN + 190 - 70 + 60,))


def hooked_studs(joint):
    assert [joint.size(name) for name in ("rafter's plate", "pocket plate")] == [pytest.approx((40, 80, 320))] * 2
    assert joint.holes("keyhole plate", 24) == grid((190, 230), 20, (270 * TAN + 120, 270 * TAN - 120))
    assert (joint.checked("b_p"), joint.checked("p_2")) == ({80}, {40})


def wide_hooked_studs(joint):
    assert joint.plies("stud 2 left") == {"keyhole plate", "pocket plate"}
    assert joint.size("keyhole plate") == pytest.approx((25, 140, 320))


@pytest.mark.parametrize("name", SAMPLES)
def test_solids_are_sound_and_are_those_checked(name):
    joint = Solids(SAMPLES[name])
    joint.assert_sound()
    globals()[name.replace(" ", "_")](joint)
