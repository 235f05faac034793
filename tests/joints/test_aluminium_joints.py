"""Joints of aluminium members. Each expected value is the rule's arithmetic, in N and mm.

The keder 235x100x4 of 6061 T6 has f_o = 240, f_u = 260, A = 3000, I_y = 2217e4, and flat webs of 187.
"""

from math import cos, hypot, pi, radians, sin, sqrt

import pytest

from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.sections import PROFILE
from freecad_ec.core.errors import InputError
from freecad_ec.joints.proportion import proportion
from freecad_ec.joints.registry import read_joint
from tests.joints.aluminium_samples import ALUMINIUM, aluminium
from tests.joints.samples import checked, find, project, value
from tests.joints.test_proportion import ANNEX, HOLD, demand, statuses, tubes

F_D = 240 / 1.1


def used(result, name):
    return find(result, name).utilisation


def test_a_steel_pin_in_a_keder():
    result = checked(aluminium("pinned eaves"))
    F = hypot(25e6 / 450 + 6e3, 15e3)
    assert result.status == "pass"
    web, plates = (find(result, f"Rafter: bearing on the {ply}") for ply in ("webs", "plates"))
    assert (web.clause, plates.clause) == ("EN 1999-1-1 8.5.14", "EN 1993-1-8 3.13.2")
    assert web.utilisation == pytest.approx(F / 2 / (1.5 * 4 * 40 * F_D))
    assert plates.utilisation == pytest.approx(F / 2 / (1.5 * 10 * 40 * 355))
    M_Rd = 1.5 * pi * 40**3 / 32 * 355 / 1.1
    assert used(result, "Rafter: bending of the pin") == pytest.approx(F * (20 + 4 + 8) / 8 / M_Rd)
    a = F / 2 / (2 * 4 * F_D) + 2 * 41 / 3
    assert used(result, "Rafter: distance to the tube's end") == pytest.approx(a / (110 * cos(radians(36)) - 20.5))


def test_steel_plates_keep_their_own_factors_and_modulus():
    check = find(checked(aluminium("pinned eaves")), "Lateral buckling of the plates")
    assert value(check, "M_cr") == pytest.approx(pi / 180 * 180 * 10**3 * sqrt(210e3 * 81e3) / 6)
    assert value(check, "gamma_M1") == 1


def test_the_keder_is_checked_through_its_holes():
    result = checked(aluminium("pinned eaves"))
    W_net = (2217e4 - 2 * 4 * 41**3 / 12) / 117.5
    M, V = 25e6 + 12e3 * 225, 25e6 / 450 + 6e3
    assert used(result, "Rafter: bending about y, at the holes") == pytest.approx(M / (W_net * 260 / 1.25))
    shear = find(result, "Rafter: shear and shear buckling along z, at the holes")
    assert shear.utilisation == pytest.approx(V / (2 * (187 - 41) * 4 * F_D / sqrt(3)))
    bent = checked(aluminium("pinned eaves", forces={"M_y": -40}))
    assert used(bent, "Rafter: bending about y") < 1 < used(bent, "Rafter: bending about y, at the holes")


def test_the_far_member_is_checked_in_tension():
    result = checked(aluminium("pinned eaves", position="ridge", forces={"N": 50, "V_z": 20}))
    N = 50e3 * cos(radians(36)) + 20e3 * sin(radians(36))
    N_u_Rd = 0.9 * (3000 - 2 * 41 * 4) * 260 / 1.25
    assert used(result, "Other rafter: tension through the holes") == pytest.approx(N / N_u_Rd)


def test_aluminium_plates_and_pins():
    result = checked(aluminium("all aluminium", service_forces={"M_y": 10}))
    # The bars of 6082 T6 have 250/295 MPa up to 20 mm, and 260/310 above.
    F, f_d = hypot(15e6 / 350 + 5e3, 10e3), 250 / 1.1
    assert used(result, "Rafter: shear of the pin") == pytest.approx(F / 2 / (0.6 * pi * 15**2 * 310 / 1.25))
    assert used(result, "Rafter: bearing on the plates") == pytest.approx(F / 2 / (1.5 * 15 * 30 * f_d))
    assert used(result, "Rafter: bearing on the webs in service") == pytest.approx(10e6 / 700 / (0.6 * 6 * 30 * 260))
    M_u = 2 * 15 * (170**3 - 31**3) / 12 / 85 * 295 / 1.25
    N_u = 2 * 15 * 139 * 295 / 1.25
    bending = used(result, "Rafter: bending of the plates through a hole")
    assert bending == pytest.approx(16.75e6 / M_u + (20e3 / N_u) ** 2)
    slenderness = sqrt(15 * 170**2 / 4 * 250 / (pi / 140 * 170 * 15**3 * sqrt(70e3 * 27e3) / 6))
    phi = 0.5 * (1 + 0.2 * (slenderness - 0.1) + slenderness**2)
    chi = value(find(result, "Lateral buckling of the plates"), "chi_LT")
    assert chi == pytest.approx(1 / (phi + sqrt(phi**2 - slenderness**2)))


@pytest.mark.parametrize("name", ALUMINIUM)
def test_steel_on_aluminium_draws_a_warning(name):
    warnings = checked(aluminium(name)).findings.notes.warnings
    assert any("galvanic" in warning for warning in warnings) == (name != "all aluminium")


@pytest.mark.parametrize(("name", "width"), [("sleeve ridge", 100 - 2 * 12), ("narrow insert", 50)])
def test_an_insert_bends_the_keders_flange(name, width):
    result, beta = checked(aluminium(name)), width / 100
    F_Rd = F_D * 4**2 * (2 * 150 / 100 + 2 * sqrt(1 - beta)) / (1 - beta)
    assert used(result, "Rafter: wall under a narrow pad, contact along z") == pytest.approx((15e6 / 550 + 5e3) / F_Rd)


def test_the_bolts_of_a_sleeve_bear_on_each_metal():
    result = checked(aluminium("sleeve ridge"))
    assert used(result, "Rafter: bearing on the tube") == pytest.approx(7.5e3 / (2.5 * 260 * 16 * 4 / 1.25))
    assert used(result, "Rafter: bearing on the insert") == pytest.approx(7.5e3 / (2.5 * 490 * 16 * 5 / 1.25))
    assert find(result, "Rafter: bearing on the tube").clause == "EN 1999-1-1 8.5.5"
    at_last_bolt = (15e6 / 550 + 5e3) * (550 + 100) / 2
    assert value(find(result, "Rafter: bending about y, at the holes"), "M_y_Ed") == pytest.approx(at_last_bolt)


def test_an_aluminium_insert_is_crushed_as_a_web():
    check = find(checked(aluminium("aluminium insert")), "Insert in rafter: crushing, contact along z")
    chi_F = 0.5 / sqrt(170 * 6 * 240 / (0.9 * 3.5 * 70e3 * 6**3 / 169))
    assert value(check, "F_c_wc_Rd") == pytest.approx(2 * 6 * 170 * chi_F * F_D)


def test_a_foot():
    result = checked(aluminium("foot"))
    assert result.status == "pass"
    # The pads' centres are 52 and 292 mm above the hinge; moments about the upper one give the force on the lower.
    mouth = find(result, "Column: mouth, contact along z")
    assert value(mouth, "F_Ed") == pytest.approx(10e3 * 292 / 240)
    assert used(result, "Column: bearing on the tube") == pytest.approx(10e3 / (2.5 * 260 * 16 * 4 / 1.25))
    assert used(result, "Tension of the anchors") == pytest.approx(7.5e3 / (0.85 * 0.9 * 500 * 157 / 1.25))
    assert value(find(result, "Compression"), "f_y") == 355
    assert find(result, "Tension in the insert's wall").parts == ("insert",)
    assert checked(aluminium("foot", forces={"N": -10, "M_y": 3})).status == "not-checked"
    assert checked(aluminium("foot", forces={"N": -140})).status == "fail"


def test_a_cleat_on_a_mount():
    result = checked(aluminium("cleat"))
    assert result.status == "pass"
    # The mount is 105 x 185, with screws 65 and 145 apart. The bolt lies 50 mm above it, and 58 above the wall.
    M = 2e3 * 58
    F_t = 8e3 / 4 + M / (2 * 145)
    assert value(find(result, "Shear and tension of the screws"), "F_t_Ed") == pytest.approx(F_t)
    assert used(result, "Bending of the backing plate") == pytest.approx(F_t * 145 / 4 / (52.5 * 8**2 * 355 / 4))
    assert used(result, "Bearing on the wall") == pytest.approx(500 / (1.5 * 260 * 12 * 4 / 1.25))
    beta, n = 185 / 235, 20e6 / (2 * 2217e4 / 117.5) / F_D
    m_p = min(1.3 - 0.4 * n / beta, 1) * F_D * 4**2
    N_Rd = m_p * (2 * 105 / 235 + 4 * sqrt(1 - beta)) / (1 - beta)
    M_Rd = m_p * (105 * (1 + beta) / (2 * (1 - beta)) + 235 * sqrt(2 * beta * (1 + beta) / (1 - beta)))
    assert used(result, "Bending of the wall") == pytest.approx(8e3 / N_Rd + M / M_Rd)
    I_net = 2217e4 - 4 * 4 * (13 * 72.5**2 + 13**3 / 12)
    assert used(result, "Support: bending about y, at the holes") == pytest.approx(20e6 / (I_net / 117.5 * 260 / 1.25))
    F_b_Rd = 2.5 * 35 / 39 * 260 * 12 * 3 / 1.25
    assert used(result, "Bearing on the member's webs") == pytest.approx(hypot(8e3, 2e3) / 2 / F_b_Rd)


def test_a_lug_is_bolted_into_an_aluminium_member():
    result = checked(aluminium("post head"))
    assert used(result, "Member: bearing on the tube") == pytest.approx(1250 / (2.5 * 260 * 12 * 3 / 1.25))
    assert value(find(result, "Weld of the member"), "D") == 80


@pytest.mark.parametrize(
    ("name", "changes", "field"),
    [
        ("pinned eaves", {"doublers": {"size": 90, "thickness": 5}}, "doublers"),
        ("pinned eaves", {"welded": {"throat": 4, "length": 200}}, "welded"),
        ("pinned eaves", {"plates__width": 190}, "plates.width"),
        ("pinned eaves", {"material": "S355"}, "material"),
        ("pinned eaves", {"pins__material": None}, "pins.material"),
        ("all aluminium", {"material": {"name": "6082 T6", "form": "plate"}}, "material"),
        ("all aluminium", {"material": "S355", "plates__material": "6082 T6"}, "plates.material"),
        ("sleeve ridge", {"insert__material": None}, "insert.material"),
        ("sleeve ridge", {"insert__section": "RHS 200x80x5"}, "insert.section"),
        ("cleat", {"mount": None}, "mount"),
        ("tie", {"seat": 8}, "seat"),
        ("tie", {"mount__size": "M24"}, "mount.size"),
        ("post head", {"insert": None, "bolts": None}, "insert"),
        ("post head", {"bolts": None}, "bolts"),
        ("foot", {"insert__material": "6082 T6"}, "insert.material"),
        ("foot", {"column": "IPE 200"}, "column"),
        ("foot", {"anchors__gauge": 110}, "anchors.gauge"),
        ("foot", {"plate__length": 150}, "plate.length"),
    ],
)
def test_what_is_not_covered_names_its_field(name, changes, field):
    with pytest.raises(InputError) as raised:
        project(aluminium(name, **changes))
    assert [".".join(map(str, mistake.path)) for mistake in raised.value.mistakes] == [field]


@pytest.mark.parametrize(
    ("kind", "setting", "forces"),
    [
        ("pinned-plates", tubes("eaves", "keder 235x100x4"), demand(-40, 0.3, 15, 0.05, -28, 0.3)),
        ("sleeve", tubes("ridge", "keder 170x88x3"), demand(-20, 0.1, 5, 0.05, 9, 0.1)),
        ("foot", {**HOLD, "column": PROFILE.read("keder 235x100x4")}, demand(-40, 8, 10, 0.1, 0, 0)),
    ],
)
def test_the_fields_that_are_proposed_pass(kind, setting, forces):
    setting = setting | {"material": MATERIAL.read("EN AW-6061 T6")}
    proposal = proportion(kind, setting, forces, ANNEX)
    assert proposal.passes, proposal.reason
    assert statuses(read_joint(kind, proposal.fields, setting), forces) == {"pass"}
