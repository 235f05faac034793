"""Expected values are worked out here, in N and mm, from the clauses."""

import math

import numpy as np
import pytest

from freecad_ec.core.findings import Notes
from freecad_ec.joints.base import Demand
from tests.joints.samples import checked, find, project, value

COS, SIN = math.cos(math.radians(18)), math.sin(math.radians(18))


def spatial(name, N=0, V_y=0, V_z=0, T=0, M_y=0, M_z=0):
    """A sample's checks by name, under forces in kN and kNm as a structure passes them."""
    made = project(name)
    forces = np.array([N * 1e3, V_y * 1e3, V_z * 1e3, T * 1e6, M_y * 1e6, M_z * 1e6]).reshape(6, 1, 1, 1)
    sheet = made.structure.joint.check(Demand(forces, spatial=True), made.annex, Notes())
    return {check.name: check for check in sheet.results()[0]}


def test_the_column_takes_the_rafters_forces_turned_unless_its_own_are_given():
    N, V = 105e3 * SIN + 30.3e3 * COS, 105e3 * COS + 30.3e3 * SIN
    pin = find(checked("pinned eaves"), "Column: shear of the pin")
    assert value(pin, "F_Ed") == pytest.approx(math.hypot(89.4e6 / 500 + V / 2, N / 2))
    pin = find(checked("pinned eaves", column_forces={"N": -60, "V_z": 20}), "Column: shear of the pin")
    assert value(pin, "F_Ed") == pytest.approx(math.hypot(89.4e6 / 500 + 10e3, 30e3))
    assert pin.parts == ("pin 3", "pin 4")


def test_a_ridge_turns_the_forces_by_twice_the_pitch():
    pin = find(checked("pinned ridge"), "Other rafter: shear of the pin")
    kink = math.radians(36)
    assert value(pin, "F_Ed") == pytest.approx(math.hypot(50e6 / 500 + 20e3 * math.sin(kink), 20e3 * math.cos(kink)))


def test_plates_lose_strength_to_shear_above_a_half():
    result = checked("pinned splice", forces={"N": 50, "V_z": 20, "M_y": 25}, pins__spacing=100)
    rho = (2 * (25e6 / 100 + 10e3) / (24 * 139.5 * 235 / math.sqrt(3)) - 1) ** 2
    M_Rd, N_Rd = (1 - rho) * 24 * (170**2 - 30.5**2) * 235 / 4, (1 - rho) * 24 * 139.5 * 235
    expected = (25e6 + 20e3 * 50) / M_Rd + (50e3 / N_Rd) ** 2
    assert find(result, "Rafter: bending of the plates through a hole").utilisation == pytest.approx(expected)


def test_a_first_pin_near_the_mitre_tears_out():
    result = checked("pinned eaves", doublers=None, pins__first=70)
    check = find(result, "Column: distance to the tube's end")
    assert value(check, "a_edge") == pytest.approx(70 * math.cos(math.radians(36)) - 20.5)
    assert (check.status, check.adopted, check.parts) == ("fail", True, ("column",))


def test_thin_plates_tip_sideways():
    check = find(checked("pinned eaves", plates__thickness=8, pins__first=400), "Lateral buckling of the plates")
    M_cr = math.pi / (0.7 * 800) * math.sqrt(210e3 * 250 * 8**3 / 12 * 81e3 * 250 * 8**3 / 3)
    assert value(check, "M_cr") == pytest.approx(M_cr)
    assert check.status == "fail"


def test_service_forces_may_have_fewer_sets_than_the_design_forces():
    forces = [{"M_y": -10}, {"M_y": -20}, {"M_y": -30}, {"M_y": -80}]
    result = checked("pinned eaves", forces=forces, service_forces=[{"M_y": 60}, {"M_y": -40}])
    assert value(find(result, "Rafter: bending of the pin in service"), "F_Ed_ser") == pytest.approx(60e6 / 500)
    assert find(result, "Rafter: bending of the pin").combination == "set 4"
    assert not any("replaceable" in warning for warning in result.warnings)


def test_welds_across_a_wide_gap_are_not_checked():
    result = checked("pinned and welded", gap=3)
    assert result.status == "not-checked"
    assert any("access" in warning for warning in result.warnings)


def test_forces_out_of_the_plane_pass_between_the_plates_as_couples():
    # The plates' middles are 100 - 2 (6 + 1) - 15 = 71 apart, and the pins' centre 400 from the node.
    pin = spatial("pinned eaves", V_y=1, T=0.5, M_z=2)["Rafter: shear of the pin"]
    N, V = 2e6 / 71, 0.5e6 / 71
    assert value(pin, "F_v_Ed") == pytest.approx(math.hypot(V * 400 / 500 + V / 2, N / 2))


@pytest.mark.parametrize("name", ["pinned eaves", "sleeve splice", "fin on a flange", "tube base"])
@pytest.mark.parametrize("force", [{"V_y": 900}, {"T": 40}, {"M_z": 90}])
def test_every_force_out_of_the_plane_can_fail_a_part(name, force):
    failed = {part for check in spatial(name, **force).values() if check.status == "fail" for part in check.parts}
    assert failed - {"rafter", "column", "other rafter", "beam"}


@pytest.mark.parametrize("name", ["pinned eaves", "sleeve splice", "fin on a flange", "tube base"])
@pytest.mark.parametrize("force", ["V_y", "T", "M_z"])
def test_a_single_joint_leaves_those_forces_not_checked(name, force):
    result = checked(name, forces={"V_z": 5, force: 0.1})
    assert result.status == "not-checked"
    assert force in result.findings.elements[0].reason


def test_a_short_sleeve_fails_at_the_mouth():
    result = checked("sleeve splice", insert__length=280, bolts__pitch=60)
    check = find(result, "Rafter: mouth, contact along z")
    assert check.utilisation == pytest.approx((50e6 / 180 + 25e3) / (2 * 5 * 112.5 * 235))
    assert check.status == "fail"
    assert value(find(result, "Rafter: shear along z"), "F_Ed") == pytest.approx(50e6 / 180 + 25e3)


def test_a_narrow_insert_bends_the_flange():
    result = checked("sleeve splice", insert__section="RHS 250x54x8")
    F_Rd = 235 * 25 * (2 * 100 / 90 + 2 * math.sqrt(0.4)) / 0.4
    check = find(result, "Rafter: wall under a narrow pad, contact along z")
    assert check.utilisation == pytest.approx((50e6 / 600 + 25e3) / F_Rd)


def test_a_sleeves_bolts_carry_the_axial_force():
    result = checked("sleeve splice")
    assert find(result, "Rafter: shear of the bolts").utilisation == pytest.approx(20e3 / (0.6 * 800 * 157 / 1.25))
    assert find(result, "Rafter: bearing on the tube").utilisation == pytest.approx(20e3 / (2.5 * 360 * 16 * 5 / 1.25))
