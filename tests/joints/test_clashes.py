import pytest

from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.core.outline import Outline, circle, rectangle
from freecad_ec.core.solids import Axes, Part, Plane, Prism
from freecad_ec.joints.clashes import find_clashes, fit_checks
from freecad_ec.joints.hardware import bolt_set

SQUARE = Outline(rectangle(100, 100))
ALONG_Y = Axes(x=(0.0, 1.0, 0.0), y=(0.0, 0.0, 1.0))


def clash(one, other):
    return bool(find_clashes([Part("a", "", (one,)), Part("b", "", (other,))])[0])


@pytest.mark.parametrize(("start", "expected"), [(10, False), (9.5, True), (0, True)])
def test_faces_may_touch(start, expected):
    assert clash(Prism(SQUARE, Axes(), 0, 10), Prism(SQUARE, Axes(), start, start + 10)) == expected


def test_thin_plates_that_cross_with_no_corner_inside_the_other():
    assert clash(Prism(Outline(rectangle(900, 50)), Axes(), 0, 2), Prism(Outline(rectangle(80, 900)), ALONG_Y, 0, 2))


@pytest.mark.parametrize(("offset", "expected"), [(0, False), (1, False), (1.5, True)])
@pytest.mark.parametrize("drilled", [False, True])
def test_a_shank_in_a_hole(offset, expected, drilled):
    plate = Prism(SQUARE.with_holes([circle(22)]), Axes(), 0, 10)
    if drilled:
        plate = Prism(SQUARE, Axes(), 0, 10).less(Prism(Outline(circle(22)), Axes(), -1, 11))
    assert clash(plate, Prism(Outline(circle(20, (0.6 * offset, 0.8 * offset))), Axes(), -20, 30)) == expected


@pytest.mark.parametrize(("shift", "expected"), [(0, False), (1, True)])
def test_mitres(shift, expected):
    one = Prism(SQUARE, Axes(), -60, 200).cut(Plane((-shift, 0, 0), (-1, 1, 0)))
    assert clash(one, Prism(SQUARE, ALONG_Y, -60, 200).cut(Plane((0, 0, 0), (1, -1, 0)))) == expected


@pytest.mark.parametrize(("distance", "statuses"), [(22, ["pass", "pass"]), (19.5, ["pass", "fail"])])
def test_a_wall_that_clears_the_washer_may_still_stop_the_spanner(distance, statuses):
    wall = Part("rib", "plate", (Prism(SQUARE, ALONG_Y, distance, distance + 10),))
    checks = fit_checks([*bolt_set("1", Bolt(size="M20"), Axes(), 20), wall])
    assert [check.status for check in checks] == statuses
    if "fail" in statuses:
        assert checks[1].parts == ("bolt 1", "rib", "nut 1")
        assert "a spanner on nut 1 meets rib" in checks[1].reason
