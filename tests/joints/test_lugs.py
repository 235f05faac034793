"""Cleats, lugs, the welded mitre and the ground plate, against values computed here from EN 1993-1-8."""

import math

import pytest

import freecad_ec
from freecad_ec.core.errors import InputError

CLEAT = {
    "joint": "cleat",
    "member": "SHS 90x3",
    "support": "RHS 300x100x5",
    "plate": {"thickness": 6, "length": 120},
    "bolt": {"size": "M12"},
    "forces": {"N": 15, "V_z": 8},
}
LUG = {
    "joint": "lug",
    "member": "rod 16",
    "support": "RHS 300x100x5",
    "plate": {"thickness": 8, "length": 100},
    "bolt": {"size": "M12"},
    "fork": {"cheeks": 6, "cap": 10},
    "angle": 30,
    "forces": {"N": 20},
}
MITRE = {"joint": "welded-mitre", "section": "RHS 200x100x5", "position": "ridge", "pitch": 18, "plate": 10}
GROUND = {
    "joint": "ground-plate",
    "column": "RHS 200x100x5",
    "plate": {"length": 230, "width": 210, "thickness": 12},
    "weld": 3,
    "anchors": {"size": "M16", "grade": 5.6, "gauge": 150},
    "forces": {"N": 20, "V_z": 5},
}
SAMPLES = {
    "cleat": CLEAT,
    "lug": LUG,
    "lug on a seat": LUG | {"seat": 12, "face": "flange", "angle": 72},
    "sliding lug": LUG | {"member": "RHS 140x80x4", "turned": True, "slide": 40, "forces": {"V_z": 2}},
    "welded-mitre": MITRE | {"forces": {"M_y": 20}},
    "ground-plate": GROUND,
}


def run(fields, **changes):
    return freecad_ec.run(freecad_ec.Project({"format": 1, "type": "joint", "material": "S355", **fields, **changes}))


def used(fields, **changes):
    return {check.name: check.utilisation for check in run(fields, **changes).findings.elements[0].checks}


@pytest.mark.parametrize("name", SAMPLES)
def test_samples_pass_and_fail_under_ten_times_the_load(name):
    fields = SAMPLES[name]
    assert run(fields).status == "pass"
    assert run(fields, forces={key: 10 * value for key, value in fields["forces"].items()}).status == "fail"


def test_cleat():
    found, F = used(CLEAT), math.hypot(15e3, 8e3)
    assert found["Shear and tension of the bolt"] == pytest.approx(F / 2 / (0.6 * 800 * 84.3 / 1.25))
    assert found["Bearing on the member's webs"] == pytest.approx(F / 2 / (2.5 * 35 / 39 * 490 * 12 * 3 / 1.25))
    # Tables 7.11 and 7.14 for a patch 104 long and 120 wide, with the bolt 45 from the wall.
    beta, m = 120 / 300, 355 * 5**2
    N_Rd = m / (1 - beta) * (2 * 104 / 300 + 4 * math.sqrt(1 - beta))
    M_Rd = m * (104 * (1 + beta) / (2 * (1 - beta)) + math.sqrt(2 * 300 * 120 * (1 + beta) / (1 - beta)))
    assert found["Bending of the wall"] == pytest.approx(15e3 / N_Rd + 8e3 * 45 / M_Rd)


def test_the_wall_under_a_lug_weakens_with_its_own_stress():
    N_Rd = 355 * 5**2 * (2 * 100 / 300 + 4 * math.sqrt(1 - 8 / 300))  # Table 7.13
    bare = 20e3 * math.cos(math.pi / 6) / N_Rd + 20e3 * 0.5 * 30 / (0.5 * N_Rd * 100)
    assert used(LUG)["Bending of the wall"] == pytest.approx(bare)
    n = 500e3 / (3836 * 355)
    assert used(LUG, support_forces={"N": -500})["Bending of the wall"] == pytest.approx(bare / (1.3 * (1 - n)), 1e-3)


def test_forces_that_a_lug_does_not_pass_are_not_checked():
    assert run(LUG, forces={"N": 5, "M_y": 1}).status == "not-checked"
    assert run(LUG, slide=20, forces={"N": 2}).status == "not-checked"


def test_welded_mitre():
    # RHS 200x100x5: A = 28.36 cm2 and W_pl = 181.4 cm3 (EN 10219-2).
    found = used(MITRE, forces={"N": 100, "M_y": 40})
    assert found["Rafter: welded knee"] == pytest.approx(100e3 / (2836 * 355) + 40e6 / (181.4e3 * 355), rel=0.02)
    assert run(MITRE, plate=8, forces={"M_y": 10}).status == "fail"


def test_a_ground_plate_has_no_concrete():
    assert used(GROUND)["Tension of the anchors"] == pytest.approx(10e3 / (0.85 * 0.9 * 500 * 157 / 1.25))
    with pytest.raises(InputError, match="concrete: unknown key"):
        run(GROUND, concrete="C25/30")
