"""Expected values are worked out here, in N and mm, from the clauses."""

import math

import pytest

from tests.joints.samples import checked, find, value

ROOT_3 = math.sqrt(3)


def test_two_lines_of_bolts_with_an_axial_force():
    result = checked("fin on a flange")
    polar, z = 6 * 30**2 + 4 * 70**2, 10 + 40 + 30
    force = math.hypot(80e3 / 6 + 80e3 * z * 30 / polar, 80e3 * z * 70 / polar + 40e3 / 6)
    assert find(result, "Shear of the bolts").utilisation == pytest.approx(force / (0.6 * 800 * 245 / 1.25))
    block = 0.5 * 360 * 10 * (100 - 33) / 1.25 + 235 * 10 * (180 - 55) / ROOT_3
    assert find(result, "Block tearing of the plate").utilisation == pytest.approx(80e3 / block)
    assert value(find(result, "Tension of the web, net section"), "N_u_Rd") == pytest.approx(0.9 * 7.1 * 154 * 288)


def test_a_long_fin_plate_buckles_and_bends_the_web():
    result = checked("long fin on a web", plate__thickness=6)
    slenderness = 2.8 * math.sqrt(150 * 220 / (1.5 * 36)) / 93.9
    phi = 0.5 * (1 + 0.76 * (slenderness - 0.2) + slenderness**2)
    chi, M_el = 1 / (phi + math.sqrt(phi**2 - slenderness**2)), 6 * 220**2 / 6 * 235
    assert find(result, "Buckling of the plate").utilisation == pytest.approx(40e3 * 150 / (M_el * min(1, chi / 0.6)))
    F = min(7.1 * 40 * 235 / ROOT_3, 7.1 * 29 * 288 / ROOT_3)
    M_Rd = 7.1 * 235 * 140**2 / 6 + F * 140
    assert find(result, "Bending of the web at the bolts").utilisation == pytest.approx(40e3 * 150 / M_Rd)


def test_two_notches_leave_the_web_alone():
    result = checked("fin with two notches", forces={"V_z": 120})
    V_Rd = 7.1 * 230 * 235 / ROOT_3
    M_Rd = (1 - (2 * 120e3 / V_Rd - 1) ** 2) * 7.1 * 230**2 / 6 * 235
    assert find(result, "Bending at the notch").utilisation == pytest.approx(120e3 * 90 / M_Rd)


def test_upward_shear_tears_towards_the_lower_notch():
    ends = [
        value(
            find(checked("fin with two notches", notch__bottom=50, forces={"V_z": V}), "Block tearing of the web"),
            "e_1",
        )
        for V in (50, -50)
    ]
    assert ends == [45, 30]


@pytest.mark.parametrize(
    ("name", "changes", "status", "word"),
    [
        ("fin on a beam", {"notch__length": 320, "forces": {"V_z": 20}}, "not-checked", "too long"),
        ("fin on a beam", {"forces": {"V_z": 20, "N": 5}}, "not-checked", "supporting web"),
        ("fin on a beam", {"forces": {"V_z": 20, "M_y": 5}}, "not-checked", "M_y"),
        ("fin on a beam", {"notch": None}, "fail", "does not clear"),
        ("fin on a beam", {"weld": 3}, "fail", "weaker"),
        ("fin on a flange", {"plate__top": 15}, "fail", "root radius"),
        ("fin on a beam", {"bolts__size": "M12", "forces": {"V_z": 30}}, "pass", "ductility"),
        ("fin on a beam", {"bolts__count": 2, "forces": {"V_z": 30}}, "pass", "0.6 times"),
        ("tube base", {"forces": {"N": -50, "M_y": 5}}, "not-checked", "M_y"),
        ("tube base", {"grout": 60}, "not-checked", "grout"),
        ("tube base", {"anchors__grade": 10.9}, "not-checked", "640"),
        ("tube base", {"anchors__V_Rd": None}, "not-checked", "EN 1992-4"),
        ("tube base", {"anchors__V_Rd": None, "anchors__N_Rd": None, "forces": {"N": -120, "V_z": 23}}, "pass", ""),
        ("tube base", {"anchors__V_Rd": None, "forces": {"N": -120, "V_z": 25}}, "not-checked", "EN 1992-4"),
        ("tube base", {"anchors__gauge": 140}, "fail", "washer"),
    ],
)
def test_verdicts(name, changes, status, word):
    result = checked(name, **changes)
    assert result.status == status
    assert word in " ".join([result.findings.elements[0].reason, *result.warnings])


def test_an_i_column_bears_on_its_grown_outline_cut_by_the_plate():
    f_jd = 2 / 3 * 30 / 1.5
    c = 20 * math.sqrt(235 / (3 * f_jd))
    flanges, web = 2 * 340 * (25 + 14 + c), (290 - 28 - 2 * c) * (8.5 + 2 * c)
    assert find(checked("I base"), "Compression").utilisation == pytest.approx(600e3 / ((flanges + web) * f_jd))


def test_four_anchors_lift_the_plate_as_a_group():
    m = (140 - 8.5) / 2 - 0.8 * math.sqrt(2) * 5
    # The free ends, 110 away, are nearer than 2 m + 0.625 e.
    F_Rd = 2 * 0.25 * (2 * 110 + 120) * 20**2 * 235 / m
    assert value(find(checked("I base"), "Uplift"), "N_t_Rd") == pytest.approx(F_Rd)
    assert F_Rd < 4 * 0.85 * 0.9 * 500 * 245 / 1.25


def test_anchors_beyond_the_flanges_bend_the_projection():
    m = (330 - 240) / 2 - 0.8 * math.sqrt(2) * 5
    check = find(checked("base with outer anchors"), "Bending of the plate under uplift, row")
    assert check.utilisation == pytest.approx(35e3 / 2 / (2 * 0.25 * 110 * 20**2 * 235 / m))


def test_the_given_hold_of_the_concrete_interacts():
    check = find(checked("tube base"), "Hold of the concrete in tension and shear")
    assert check.utilisation == pytest.approx((35 / 70) ** 1.5 + (15 / 40) ** 1.5)
    assert check.combination == "set 2"


@pytest.mark.parametrize("name", ["fin on a beam", "tube base", "I base"])
def test_a_butt_weld_needs_no_throat(name):
    result = checked(name, weld="butt")
    assert result.status == "pass"
    assert any("weld" in check.parts for check in result.findings.elements[0].checks)


def test_a_butt_weld_is_as_strong_as_the_columns_wall():
    check = find(checked("I base", weld="butt", forces={"N": -600, "V_z": 100}), "Butt weld of the column")
    assert check.utilisation == pytest.approx(100e3 / (208 * 8.5 * 235 / ROOT_3))


@pytest.mark.parametrize(
    ("gap", "status", "chamfered"), [(12, "pass", False), (10, "pass", True), (8, "pass", True), (7, "fail", False)]
)
def test_a_weld_that_reaches_a_little_past_the_gap_chamfers_the_web(gap, status, chamfered):
    # The weld's leg is 11.3 mm, and half the web 3.55 mm.
    result = checked("fin on a flange", weld=8, gap=gap)
    assert result.status == status
    assert any("chamfer" in warning for warning in result.findings.notes.warnings) == chamfered


def test_anchors_at_the_corners_fold_the_plate_along_the_flanges_tips():
    result = checked("base with outer anchors", plate__width=600, anchors__gauge=520, plate__thickness=15)
    # A hinge runs the plate's length on each side, 200 mm from the anchors.
    assert value(find(result, "Uplift"), "N_t_Rd") == pytest.approx(2 * 420 * 15**2 * 235 / 4 / 200)
