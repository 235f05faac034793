import math

import pytest

from freecad_ec.joints.clashes import find_clashes
from tests.freecad.joint_solids import Solids, rounded
from tests.joints.samples import SAMPLES, sample

COS, SIN = math.cos(math.radians(18)), math.sin(math.radians(18))


@pytest.mark.parametrize("name", SAMPLES)
def test_solids_are_sound(name):
    Solids(sample(name)).assert_sound(plies=1 if name == "I base" else 2)


def test_pinned_plates_are_those_checked():
    joint = Solids(sample("pinned eaves"))
    centres = [(x * COS, x * SIN) for x in (150, 650)] + [(0, -150), (0, -650)]
    # The tube is 88 wide inside; a gap of 1 and a plate of 15 leave the faces at 28 and 43.
    assert joint.holes("plate left", 41) == sorted(rounded((x, y, z)) for x, z in centres for y in (28, 43))
    assert joint.holes("column", 41) == sorted((0, y, z) for y in (-50, -44, 44, 50) for z in (-150, -650))
    area = 250 * 2 * 750 - 4 * math.pi * 20.5**2 - (4 - math.pi) * (250 / 8) ** 2
    assert joint.shapes["plate right"].Volume == pytest.approx(15 * area)
    assert joint.size("doubler 3 left") == pytest.approx((100, 6, 100))
    assert joint.size("pin 1")[1] == pytest.approx(100 + 2 * 6 + 2 * 15)
    assert joint.plies("pin 4") == {"column", "plate left", "plate right", "doubler 4 left", "doubler 4 right"}
    assert [joint.checked(s) for s in ("b_p", "t_p", "r", "l_1", "d_0", "b_d")] == [
        {250}, {15}, {500}, {150}, {41}, {100}
    ]  # fmt: skip


def test_welded_plates_have_their_welds_in_the_column():
    joint = Solids(sample("pinned and welded"))
    assert joint.shapes["weld of plate left"].Volume == pytest.approx(2 * 6**2 * 300)
    assert joint.checked("l") == {300}
    assert joint.holes("column", 41) == []
    assert joint.shapes["weld of plate left"].distToShape(joint.shapes["column"])[0] < 1e-6


def test_a_sleeve_overlaps_by_the_length_checked():
    joint = Solids(sample("sleeve splice"))
    assert joint.size("insert") == pytest.approx((1400, 80, 250), abs=0.01)
    assert joint.size("pad 1 outer") == pytest.approx((100, 80, 19))
    assert joint.size("pad 4 left") == pytest.approx((100, 4, 250))
    assert joint.shapes["pad 2 inner"].distToShape(joint.shapes["rafter"])[0] == pytest.approx(1)
    assert sorted({x for x, _, _ in joint.holes("insert", 18)}) == [-450, -250, 250, 450]
    assert [joint.checked(s) for s in ("L", "l_pad")] == [{700}, {100}]


def test_nothing_of_a_kinked_sleeve_projects_from_the_outer_face():
    joint = Solids(sample("sleeve eaves"))
    corners = [vertex.Point for vertex in joint.shapes["division plate"].Vertexes]
    assert min(p.x for p in corners) == pytest.approx(-150)
    assert max(p.z * COS - p.x * SIN for p in corners) == pytest.approx(150)
    first, last = (joint.shapes[f"pad {n} inner"].BoundBox for n in (3, 4))
    assert first.ZMax - last.ZMin == pytest.approx(700)


def test_a_fin_plate_is_the_one_checked():
    joint = Solids(sample("fin on a beam"))
    assert joint.size("fin plate") == pytest.approx((90, 8, 220))
    assert joint.holes("fin plate", 22) == sorted((54.7, y, z) for y in (-3.55, -11.55) for z in (-70, 0, 70))
    assert joint.plies("bolt 2") == {"beam", "fin plate"}
    assert min(v.Point.x for v in joint.shapes["beam"].Vertexes if v.Point.z > 149) == pytest.approx(4.7 + 10 + 100)
    assert joint.shapes["support"].BoundBox.ZMax == pytest.approx(150)
    assert [joint.checked(s) for s in ("h_p", "t_p", "z")] == [{220}, {8}, {50}]


def test_a_base_plate_is_the_one_checked():
    joint = Solids(sample("tube base"))
    assert joint.size("base plate") == pytest.approx((360, 280, 15))
    assert joint.holes("base plate", 22) == sorted((0, y, z) for y in (-95, 95) for z in (0, 15))
    assert joint.size("column")[:2] == pytest.approx((300, 100), abs=0.01)
    assert joint.shapes["anchor 1"].BoundBox.ZMin == pytest.approx(-30 - 300 - 15)
    assert [joint.checked(s) for s in ("l_p", "b_p", "w")] == [{360}, {280}, {190}]


def test_a_web_is_chamfered_where_the_weld_reaches_past_the_gap():
    assert Solids(sample("fin on a beam", gap=4)).overlaps() == set()


@pytest.mark.parametrize(
    "fields",
    [
        sample("fin on a beam", notch__length=60),
        sample("fin on a flange", plate__top=15),
        sample("long fin on a web", gap=10, support={"section": "HEA 140", "face": "web"}),
        sample("tube base", anchors__gauge=140),
        sample("sleeve splice", insert__section={"shape": "box", "h": 289, "b": 89, "t_w": 6, "t_f": 6}),
    ],
)
def test_the_clash_finder_agrees_with_freecad(fields):
    joint = Solids(fields)
    overlaps, _ = find_clashes(list(joint.parts.values()))
    assert overlaps
    assert set(map(frozenset, overlaps)) == joint.overlaps()
    assert joint.result.status == "fail"
