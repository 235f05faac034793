"""`hollow-end-plate` and `hooked-studs`. Each expected value is worked out here from the adopted rule."""

import math

import pytest

from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.core.errors import InputError
from freecad_ec.core.units import deg, kN, kNm
from freecad_ec.joints.base import Demand
from freecad_ec.joints.forces import ForceSet, stacked
from freecad_ec.joints.hollow_end_plate.plates import Keyhole
from freecad_ec.joints.proportion import proportion
from tests.joints.end_plate_samples import SAMPLES
from tests.joints.samples import checked, find, project, value
from tests.joints.test_end_plate import ANNEX, HOGGING, PANEL, PRESSED, near

SPLICE, EAVES = SAMPLES["tube splice"], SAMPLES["tube eaves"]
COS, SIN = math.cos(18 * deg), math.sin(18 * deg)


def test_a_splice():
    check = find(checked(SPLICE), HOGGING)
    # m = 35 to the wall's inner face, e = n = 35; mode 2 governs row 1, and the tube's flange leaves row 2 the rest.
    l_eff, bolts = 40 + 2 * 35 + 0.625 * 35, 2 * 0.9 * 1000 * 157 / 1.25
    row_1, flange = (2 * l_eff * 20**2 * 235 / 4 + 35 * bolts) / 70, 81.8 * kNm / 295
    assert value(check, "M_j_Rd_hog") == near(row_1 * 267.5 + (flange - row_1) * 147.5)
    # Two plates and the bolts in series; in a group the rows have 40 + 60 and 60 + 2 m + 0.625 e.
    k_10 = 1.6 * 157 / (40 + 6 + (10 + 14.8) / 2)
    k = [1 / (2 * 35**3 / (0.9 * length * 20**3) + 1 / k_10) for length in (100, 60 + 91.875)]
    assert value(check, "S_j_ini_hog") == near(210_000 * (k[0] * 267.5**2 + k[1] * 147.5**2))


@pytest.mark.parametrize("N", [-50, 50])
def test_the_rafters_forces_are_resolved_into_the_plates(N):
    result = checked(EAVES, forces={"N": N, "V_z": 20, "M_y": -30})
    assert value(find(result, "Axial force"), "N_j_Ed") == near(math.copysign(50 * COS + 20 * SIN, N) * kN)
    assert value(find(result, "Shear resistance"), "V_j_Ed") == near((50 * SIN + 20 * COS) * kN)


def test_keyholes_halve_punching_and_carry_no_shear():
    thin = checked(EAVES, plate__thickness=12)
    keyed, plain = (value(find(thin, f"Bolts in tension and punching, row {row}, hogging"), "B_p_Rd") for row in (1, 2))
    assert (keyed, plain) == near((0.3 * math.pi * 31.5 * 12 * 360 / 1.25, 0.6 * math.pi * 31.5 * 12 * 360 / 1.25))
    assert value(find(thin, "Bearing, supporting plate"), "e_1") == near(120 - 66 - 20)
    check = find(checked(EAVES, keyholes={"rows": [1, 2, 3]}), "Shear resistance")
    assert (check.status, "keyhole" in check.reason) == ("fail", True)


def test_a_bare_column_buckles_and_its_own_stress_counts():
    result = checked(EAVES, stiffeners=None, forces={"M_y": -70})
    slenderness = 0.932 * math.sqrt(80 * 285 * 235 / (210_000 * 5**2))
    web = (slenderness - 0.2) / slenderness**2 * 800 * 235 / math.sqrt(1 + 1.3 * (800 / 2877) ** 2)
    assert value(find(result, PRESSED), "F_c_wc_Rd") == near(web)
    assert value(find(result, "Column web in compression with longitudinal stress"), "F_c_wc_Rd") == near(0.7 * web)


def test_a_slender_panel_is_reduced_for_shear_buckling():
    check = find(checked(EAVES, material="S355", section="RHS 300x100x4"), PANEL)
    chi_w = 0.83 / (288 / (86.4 * 4 * math.sqrt(235 / 355)))
    assert value(check, "V_wp_Rd") == near(0.9 * chi_w * 0.75 * 3095 * 355 / math.sqrt(3))


def test_a_single_fillet_needs_twice_the_throat():
    check = find(checked(SPLICE, weld=4), "Weld of the rafter's flanges")
    assert (check.status, value(check, "a_min")) == ("fail", near(2 * 0.4616 * 5))


def test_a_row_beyond_the_tube_is_not_checked():
    result = checked(SPLICE, plate__height=420, bolts__rows=[30, 390])
    assert find(result, "Rows beyond the tube").status == "not-checked"
    assert "fabric" in " ".join(result.findings.notes.warnings)


@pytest.mark.parametrize(
    ("sample", "changes", "field"),
    [
        (EAVES, {"plate__height": 310}, "plate.height"),
        (EAVES, {"bolts__gauge": 110}, "bolts.gauge"),
        (EAVES, {"bolts__gauge": 250}, "bolts.gauge"),
        (EAVES, {"bolts__rows": [40, 160, 315]}, "bolts.rows[3]"),
        (SPLICE, {"plate__height": 960}, "bolts.rows"),
        (EAVES, {"keyholes__rows": [4]}, "keyholes.rows"),
        (EAVES, {"keyholes__length": 100}, "keyholes.length"),
        (EAVES, {"keyholes__length": 20}, "keyholes.length"),
        (SPLICE, {"stiffeners": {"thickness": 10}}, "stiffeners"),
        (SAMPLES["hooked studs"], {"studs__gauge": 60}, "studs.gauge"),
    ],
)
def test_impossible_input_names_its_field(sample, changes, field):
    with pytest.raises(InputError) as error:
        checked(sample, **changes)
    assert [mistake.field for mistake in error.value.mistakes] == [field]


@pytest.mark.parametrize("above", [100, 66, 40])
def test_a_keyhole_takes_its_area_out_of_the_plate(above):
    """Wholly inside, open across the middle of its opening, and open across its slot."""
    joint = project(EAVES).structure.joint
    (prism,) = joint.ply("plate", 0, (), [Keyhole((90, joint.top - above), 22, 66, 40)]).prisms
    neck = math.sqrt(20**2 - 11**2)
    segment = 20**2 * math.asin(11 / 20) - 11 * neck
    slot = math.pi * 11**2 / 2 + 22 * min(66 - neck, above)
    opening = {100: math.pi * 20**2 - segment, 66: math.pi * 20**2 / 2 - segment, 40: 0}[above]
    assert 260 * 320 - prism.outline.area == near(slot + opening, 1e-4)


def test_hooked_studs_never_pass():
    result = checked(SAMPLES["wide hooked studs"])
    assert (result.status, "uplift" in result.findings.elements[0].reason) == ("not-checked", True)
    assert "cannot be proportioned" in proportion("hooked-studs", {}, Demand(stacked([ForceSet(N=kN)])), ANNEX).reason


@pytest.mark.parametrize(("position", "moment"), [("eaves", 90), ("splice", 45), ("ridge", 60)])
def test_a_tents_joints_are_proportioned(position, moment):
    setting = {
        "material": MATERIAL.read("S355"),
        "section": SECTION.read("RHS 300x100x5"),
        "position": position,
        "pitch": 18 * deg,
    }
    sets = [ForceSet(N=-50 * kN, V_z=30 * kN, M_y=-moment * kNm), ForceSet(N=20 * kN, M_y=moment / 2 * kNm)]
    proposal = proportion("hollow-end-plate", setting, Demand(stacked(sets)), ANNEX)
    forces = [{"N": -50, "V_z": 30, "M_y": -moment}, {"N": 20, "M_y": moment / 2}]
    result = checked(
        proposal.fields, material="S355", section="RHS 300x100x5", position=position, pitch=18, forces=forces
    )
    assert (result.status, result.findings.notes.warnings) == ("pass", [])
