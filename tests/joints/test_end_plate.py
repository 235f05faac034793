"""The options of `end-plate`. Each expected value is worked out here from the standard's formula."""

import math
from pathlib import Path

import numpy as np
import pytest

from freecad_ec.catalogue.annexes import load_annex
from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.sections import PROFILE
from freecad_ec.cli import main
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import kN, kNm
from freecad_ec.joints.base import Demand
from freecad_ec.joints.end_plate.response import responses
from freecad_ec.joints.forces import ForceSet, stacked
from freecad_ec.joints.proportion import proportion
from freecad_ec.joints.registry import read_joint, write_joint
from tests.joints.end_plate_samples import SAMPLES
from tests.joints.samples import checked, find, project, value

ANNEX = load_annex("EN")
FLUSH, EXTENDED, RIBBED, HAUNCHED = (SAMPLES[name] for name in ("flush", "extended", "ribbed", "haunched"))
HOGGING, PANEL = "Moment resistance, hogging", "Column web panel in shear, hogging"
PRESSED = "Column web in compression, hogging"


def near(number, within=2e-3):
    return pytest.approx(number, rel=within)


def checks(result):
    return result.findings.elements[0].checks


def test_the_example_is_full_strength():
    assert main(["check", str(Path(__file__).parents[2] / "examples" / "seismic-joint.yaml")]) == 0


@pytest.mark.parametrize("name", SAMPLES)
def test_every_part_has_a_check_and_the_fields_read_back(name):
    joint = project(SAMPLES[name]).structure.joint
    named = {part for check in joint.check(joint.demand(), ANNEX, Notes()).results()[0] for part in check.parts}
    assert named == {part.name for part in joint.parts()} | set(joint.member_ends())
    fields = write_joint(joint)
    assert read_joint(fields.pop("joint"), fields, {}) == joint


def test_the_row_outside_the_flange():
    check = find(checked(EXTENDED), "End plate in bending, row 1, hogging")
    # m_x = 50 to a butt weld and e_x = 40; half the plate's width is the least of Table 6.6.
    M_pl = 90 * 20**2 * 235 / 4
    assert value(check, "F_T_1_Rd") == near(4 * M_pl / 50)
    assert value(check, "F_T_2_Rd") == near((2 * M_pl + 40 * 282240) / 90)


def test_two_rows_in_a_projection_without_a_rib_are_not_checked():
    result = checked(RIBBED, ribs=None, seismic=None, forces={"M_y": -100})
    assert result.status == "not-checked"
    assert "add ribs" in find(result, "Projection, rows 1 to 2").reason


def test_each_sign_has_its_own_resistance():
    result = checked(EXTENDED, forces=[{"M_y": -70}, {"M_y": 70}])
    hogging, sagging = find(result, HOGGING), find(result, "Moment resistance, sagging")
    assert (hogging.combination, hogging.status, sagging.combination, sagging.status) == (
        "set 1",
        "pass",
        "set 2",
        "fail",
    )
    assert (value(hogging, "h_1"), value(sagging, "h_1")) == near((350 - 5.35, 240 - 5.35))
    assert sagging.reason.startswith("The resistance to sagging is limited by: column flange in bending")


def test_no_component_is_used_more_than_the_joint_and_the_governing_one_as_much():
    result = checked(FLUSH)
    components = [check.utilisation for check in checks(result) if check.name.endswith("hogging")]
    assert max(components) == near(45 / 63.0)
    assert find(result, PANEL).utilisation == near(45 / 63.0)


@pytest.mark.parametrize(("beta", "k"), [(0, 0), (0.5, 0), (1, 1.3), (2, 5.2)])
def test_beta_sets_omega_and_the_panel(beta, k):
    result = checked(FLUSH, sides=2, beta=beta)
    b_eff = 10.7 + 2 * 6 * math.sqrt(2) + 5 * (15 + 18) + 15 + (20 - 6 * math.sqrt(2))
    assert value(find(result, PRESSED), "F_c_wc_Rd") == near(
        b_eff * 9 * 235 / math.sqrt(1 + k * (b_eff * 9 / 2483) ** 2)
    )
    limits = [value(check, "F_wp_Rd") for check in checks(result) if check.name == PANEL]
    assert limits == ([near(0.9 * 2483 * 235 / math.sqrt(3) / beta)] if beta else [])


def test_stress_in_the_column_lowers_k_wc():
    check = find(checked(FLUSH, column={"section": "HEB 200", "N": -1200, "M_y": 50}), PRESSED)
    assert value(check, "k_wc") == near(1.7 - (1200e3 / 7808 + 50e6 * 67 / 5696e4) / 235)


def test_compression_does_not_spread_past_the_columns_end():
    result = checked(FLUSH, column={"section": "HEB 200", "above": 20}, forces={"M_y": 20})
    assert value(find(result, "Column web in compression, sagging"), "b_eff") == near(219.2 / 2 + 20 + 5.35)


def test_a_second_web_plate_helps_in_compression_only():
    one, two = (checked(FLUSH, web_plate={"thickness": 10, "count": count}) for count in (1, 2))
    assert [value(find(result, PANEL), "A_vc") for result in (one, two)] == near([2483 + 134 * 9] * 2)
    assert [value(find(result, PRESSED), "t_w_c") for result in (one, two)] == [13.5, 18]


def test_a_spacer_takes_away_prying_and_weakens_the_bolts_in_shear():
    result = checked(FLUSH, spacer={"thickness": 10})
    m = (100 - 9) / 2 - 0.8 * 18
    flange = find(result, "Column flange in bending, row 1, hogging")
    assert value(flange, "F_T_12_Rd") == near(2 * (4 * m + 1.25 * 50) * 15**2 * 235 / 4 / m)
    assert value(find(result, "Shear resistance"), "V_j_Rd") == near(295.7 * kN * 180 / 190)


def test_punching_limits_a_thin_plate():
    check = find(checked(FLUSH, plate__thickness=6), "Bolts in tension and punching, row 1, hogging")
    assert value(check, "F_bolts_Rd") == near(2 * 0.6 * math.pi * 31.5 * 6 * 360 / 1.25)


def test_a_deep_beams_web_takes_a_fifth_at_most():
    beam = {"shape": "I", "h": 700, "b": 180, "t_w": 14, "t_f": 16}
    result = checked(FLUSH, beam=beam, bolts__rows=[70, 160, 630])
    assert value(find(result, "Beam flange in compression, hogging"), "F_c_fb_Rd") == near(180 * 16 * 235 / 0.8)


def test_high_shear_weakens_the_beams_compression_zone():
    check = find(checked(FLUSH, forces={"V_z": 280, "M_y": -20}), "Beam flange in compression, hogging")
    rho = (2 * 280e3 / (2568 * 235 / math.sqrt(3)) - 1) ** 2
    assert value(check, "M_c_Rd") == near((628.4e3 - rho * 278.6**2 * 7.1 / 4) * 235)


def test_the_haunch():
    result, slope = checked(HAUNCHED), math.atan2(230, 345)
    depth = 20 / math.cos(slope)
    # The plastic moment of the section at the plate, summed over thin fibres.
    y = np.arange(0.005, 630, 0.01)
    area = 0.01 * np.select([y < 13.5, y < 400, y < 630 - depth], [180, 8.6, 20], 180 * math.cos(slope) ** 2)
    axis = y[np.searchsorted(np.cumsum(area), area.sum() / 2)]
    flange = find(result, "Haunch flange in compression, hogging")
    assert value(flange, "M_c_Rd") == near(355 * np.sum(area * abs(y - axis)))
    assert value(flange, "F_c_fb_Rd") == near(180 * 20 * math.cos(slope) * 355 / 0.8)
    moment = find(result, "Full strength in bending, hogging")
    assert (value(moment, "h_1"), value(moment, "s_h")) == near((66 + 630 - depth / 2, 40 + 345))
    assert value(find(result, "Beam web at the haunch's tip"), "b_eff") == near(20 / math.sin(slope) + 5 * 34.5)
    assert result.status == "pass"


def test_a_rib_takes_its_share_of_each_row():
    m, m_2 = 79 - 0.8 * math.sqrt(2) * 12, np.array([160, 61]) - 0.8 * math.sqrt(2) * 8
    pull = np.sum(np.array([773.3, 634.8]) * kN * m_2 / (m + m_2))
    assert find(checked(RIBBED), "Top rib in tension").utilisation == near(pull / (210 * 20 * 355))


@pytest.mark.parametrize(("N", "counts"), [(-63, False), (-64, True)])
def test_axial_force_counts_above_a_twentieth(N, counts):
    result = checked(FLUSH, forces={"N": N, "M_y": -45})
    found = [check.utilisation for check in checks(result) if check.name == "Moment and axial force, hogging"]
    assert found == ([near(45 / 63.0 + 64 / (2 * 343.6))] if counts else [])


def test_tension_is_limited_by_the_group_of_all_rows_and_weakens_the_shear_bolts():
    result = checked(FLUSH, forces={"N": 200, "V_z": 50})
    l_eff = 4 * 31.1 + 1.25 * 50 + 180
    web = l_eff * 9 * 235 / math.sqrt(1 + 1.3 * (l_eff * 9 / 2483) ** 2)
    assert value(find(result, "Axial force"), "N_j_Rd") == near(web)
    shear = 94.08 * kN * (4 * 0.4 / 1.4 + 2 * (1 - 200 * kN / web / 1.4))
    assert value(find(result, "Shear resistance"), "V_j_Rd") == near(shear)


def test_a_small_weld_must_carry_the_forces_of_the_moment_resistance():
    check = find(checked(FLUSH, welds__flange=4), "Top flange weld")
    length = 150 + (150 - 7.1 - 30)
    assert check.utilisation == near(math.sqrt(2) * 303.2e3 / length * 0.8 * 1.25 / 360 / 4)


@pytest.mark.parametrize(
    ("sample", "changes", "name"),
    [
        (FLUSH, {"web_plate": {"thickness": 8}}, "Thickness of the web plate"),
        (RIBBED, {"web_plate__material": "S235"}, "Steel of the web plate"),
        (FLUSH, {"stiffeners": {"thickness": 6, "weld": 4}}, "Outstand of the stiffeners"),
        (FLUSH, {"bolts__rows": [35, 150, 240]}, "Seat of washers, end plate"),
        (FLUSH, {"bolts__gauge": 80}, "Seat of washers, column flange"),
        (FLUSH, {"bolts__rows": [60, 100, 240]}, "Spacing of holes, end plate"),
        (FLUSH, {"welds__web": 2}, "Web weld, least throat"),
        (FLUSH, {"plate__above": 0}, "Top flange weld"),
        (FLUSH, {"forces": {"V_z": 300}}, "Shear resistance"),
        (RIBBED, {"ribs__thickness": 15}, "Outstand of the top rib"),
        (RIBBED, {"bolts__preload": False}, "Slip under the hinges' shear"),
        (RIBBED, {"seismic__V_G": 260}, "Shear in the hinge"),
        (RIBBED, {"forces": {"N": -460}}, "Axial force in the hinge"),
        (RIBBED, {"column": {"section": "HEM 300", "N": -9000}}, "Strong column, weak beam"),
        (RIBBED, {"beam": {"shape": "I", "h": 400, "b": 220, "t_w": 8.6, "t_f": 13.5}}, "Class of the beam"),
        (RIBBED, {"ribs": None, "bolts__rows": [-61, 83.5, 316.5, 461]}, "Overstrength of the top flange weld"),
        (HAUNCHED, {"haunch__length": 200}, "Slope of the haunch"),
        (HAUNCHED, {"haunch__web": 8}, "Thickness of the haunch"),
        (HAUNCHED, {"haunch__stiffener": None}, "Beam web at the haunch's tip"),
    ],
)
def test_what_breaks_a_rule_fails(sample, changes, name):
    assert find(checked(sample, **changes), name).status == "fail"


def test_a_slender_column_web_is_not_checked():
    result = checked(FLUSH, column={"shape": "I", "h": 500, "b": 200, "t_w": 6, "t_f": 15})
    assert find(result, "Slender column web").status == "not-checked"


def test_without_ribs_the_hinge_lies_half_a_depth_from_the_plate():
    result = checked(RIBBED, ribs=None, bolts__rows=[-61, 83.5, 316.5, 461])
    shear = 2 * 464.0 * kNm / (5410 - 340 - 2 * 235)
    assert value(find(result, "Full strength in bending, sagging"), "M_j_Ed") == near(
        1.375 * (464.0 * kNm + shear * 235)
    )


@pytest.mark.parametrize(
    ("sample", "changes", "said", "unsaid"),
    [
        (
            RIBBED,
            {},
            ["preload", "end plate's bending", "fillet welds", "hinge_offset"],
            ["panel", "haunch", "column flange"],
        ),
        (RIBBED, {"web_plate": None, "seismic__hinge_offset": 85}, ["bare panel"], ["hinge_offset"]),
        (RIBBED, {"sides": 2, "column": "HEB 300"}, ["both sides", "column flange"], []),
        (SAMPLES["spacer"], {}, [], ["preload"]),
        (HAUNCHED, {}, ["haunch"], ["semi-rigid"]),
        (FLUSH, {"span": None}, ["not classified"], ["Ambrožič"]),
        (FLUSH, {"span": 0.7}, ["semi-rigid"], []),
        (FLUSH, {"span": 0.5}, ["nominally pinned"], []),
        (FLUSH, {"span": 10}, [], ["rigid"]),
    ],
)
def test_warnings(sample, changes, said, unsaid):
    text = " ".join(checked(sample, **changes).findings.notes.warnings)
    assert [word for word in said + unsaid if word in text] == said


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"beam": "RHS 200x100x5"}, "beam"),
        ({"column": {"section": "HEB 200", "material": "EN AW-6082 T6"}}, "column.material"),
        ({"plate__width": 140}, "plate.width"),
        ({"bolts__gauge": 170}, "bolts.gauge"),
        ({"bolts__gauge": 30}, "bolts.gauge"),
        ({"bolts__rows": [15, 240]}, "bolts.rows[1]"),
        ({"bolts__rows": [240, 60]}, "bolts.rows"),
        ({"bolts__preload": True, "bolts__grade": 5.6}, "bolts.preload"),
        ({"plate__above": 90, "bolts__rows": [-50]}, "bolts.rows"),
        (
            {"plate__above": 90, "bolts__rows": [-50, 60], "column": {"section": "HEB 200", "above": 30}},
            "bolts.rows[1]",
        ),
        ({"ribs": {"thickness": 10, "weld": 5}}, "ribs"),
        ({"haunch": {"depth": 200, "length": 400, "flange": 12, "web": 8, "weld": 6}}, "plate.below"),
        ({"forces": None}, "forces"),
        ({"seismic": {}, "span": None}, "span"),
        ({"seismic": {}, "span": 0.5}, "span"),
    ],
)
def test_impossible_input_names_its_field(changes, field):
    with pytest.raises(InputError) as error:
        checked(FLUSH, **changes)
    assert [mistake.field for mistake in error.value.mistakes] == [field]


def test_forces_out_of_the_plane_are_checked_in_a_structure_only():
    assert checked(FLUSH, forces={"M_y": -10, "M_z": 1}).status == "not-checked"
    forces = stacked([ForceSet(V_z=30 * kN, M_y=-30 * kNm, V_y=20 * kN, T=0.5 * kNm, M_z=2 * kNm)])
    joint = project(FLUSH).structure.joint
    found = {check.name: check for check in joint.check(Demand(forces, spatial=True), ANNEX, Notes()).results()[0]}
    both, shear = found["Moments and axial force, hogging"], found["Shear resistance"]
    assert both.utilisation == near(30 / 63.0 + 2 * kNm / (value(both, "N_j_t_Rd") / 2 * 50))
    assert value(shear, "V_eq_Ed") == near(math.hypot(30 + 2 * 0.5 / 0.1, 20) * kN)
    assert both.adopted and shear.adopted


def test_joints_and_combinations_at_once_equal_one_by_one():
    joint, random = project(EXTENDED).structure.joint, np.random.default_rng(1)
    sizes = np.array([150 * kN, 5 * kN, 250 * kN, 0.2 * kNm, 60 * kNm, kNm])[:, None, None, None]
    forces = sizes * random.uniform(-1, 1, (6, 2, 1, 3))
    support = 8 * sizes * random.uniform(-1, 1, (6, 2, 1, 3))

    def worst(*index):
        part = (slice(None), *index)
        results = joint.check(Demand(forces[part], support[part], spatial=True), ANNEX, Notes()).results(
            len(forces[part][0])
        )
        return [{check.name: check.utilisation for check in found} for found in results]

    for element, together in enumerate(worst(slice(None))):
        alone = [worst(slice(element, element + 1), slice(None), slice(k, k + 1))[0] for k in range(3)]
        assert together == pytest.approx({name: max(one.get(name, 0) for one in alone) for name in together})
        assert set(together) == set().union(*alone)


def test_the_response_is_in_equilibrium_and_softens_above_two_thirds():
    (response,) = responses(checks(checked(FLUSH)))
    assert (response.sign, response.M_Ed, response.z_compression) == ("hogging", 45 * kNm, near(5.35 - 150))
    assert [(row.z, row.F_Rd) for row in response.rows] == [
        (near(90), near(212.9 * kN)),
        (pytest.approx(0), near(90.3 * kN, 0.01)),
    ]
    assert sum(row.F_Ed * row.lever_arm for row in response.rows) == near(45 * kNm)
    assert [row.note for row in response.rows] == ["row 1: end plate in bending", "row 2: column web panel in shear"]
    (_, (elastic, M_el), *_, (last, M_Rd)) = response.curve()
    assert (M_el / elastic, M_Rd / last) == near((response.S_j_ini, response.S_j_ini / 2.988))
    assert [one.sign for one in responses(checks(checked(RIBBED)))] == ["hogging", "sagging"]
    assert responses(checks(checked(SAMPLES["hooked studs"]))) == []


@pytest.mark.parametrize(
    ("beam", "column", "hogging", "sagging"),
    [
        ("IPE 300", "HEB 200", 80, 10),
        ("IPE 300", "HEA 200", 130, 20),
        ("IPE 400", "HEB 300", 150, 200),
        ("IPE 160", "HEA 120", 15, 5),
    ],
)
def test_a_proportioned_joint_passes_as_a_project(beam, column, hogging, sagging):
    setting = {"material": MATERIAL.read("S235"), "beam": PROFILE.read(beam), "column": PROFILE.read(column)}
    sets = [ForceSet(V_z=hogging * kN, M_y=-hogging * kNm), ForceSet(M_y=sagging * kNm)]
    proposal = proportion("end-plate", setting, Demand(stacked(sets)), ANNEX)
    forces = [{"V_z": hogging, "M_y": -hogging}, {"M_y": sagging}]
    assert checked(proposal.fields, material="S235", beam=beam, column=column, forces=forces).status == "pass"


def test_proportioning_names_the_component_that_stops_it():
    setting = {"material": MATERIAL.read("S235"), "beam": PROFILE.read("IPE 300"), "column": PROFILE.read("HEB 200")}
    proposal = proportion("end-plate", setting, Demand(stacked([ForceSet(M_y=-400 * kNm)])), ANNEX)
    assert not proposal.passes
    assert "in bending" in proposal.reason or "compression" in proposal.reason or "panel" in proposal.reason


@pytest.mark.parametrize(("N", "M_y"), [(-2500, 0), (2500, 0), (-1200, 50), (-1200, 70)])
def test_the_column_must_carry_its_own_forces(N, M_y):
    result = checked(FLUSH, column={"section": "HEB 200", "N": N, "M_y": M_y}, forces={"M_y": -20})
    n, a = abs(N) * kN / (7808 * 235), (7808 - 2 * 200 * 15) / 7808
    used = max(n, M_y * kNm / (642.5e3 * 235 * (1 - n) / (1 - a / 2)))
    found = [check.utilisation for check in checks(result) if check.name == "Column under its own forces"]
    assert found == ([near(used)] if used > 1 else [])
    assert result.status == ("fail" if used > 1 else "pass")


def test_a_haunch_in_tension_does_not_buckle_the_beams_web():
    result = checked(HAUNCHED, seismic=None, forces={"M_y": 200}, haunch__stiffener=None)
    moment, slope = find(result, "Moment resistance, sagging"), math.atan(230 / 345)
    pull = (value(moment, "F_t1_Rd") + value(moment, "F_t2_Rd")) * math.tan(slope)
    web = (20 / math.sin(slope) + 5 * 34.5) * 8.6 * 355
    assert find(result, "Beam web in tension at the haunch's tip").utilisation == near(pull / web)
    assert "Beam web at the haunch's tip" not in [check.name for check in checks(result)]


@pytest.mark.parametrize(("M_y", "warned"), [(-530, False), (-540, True)])
def test_a_moment_that_the_bare_beam_cannot_carry_draws_a_warning(M_y, warned):
    # M_pl,Rd is 464 kNm, and the shear takes off 200 kN times 0.345 m.
    result = checked(HAUNCHED, seismic=None, forces={"M_y": M_y, "V_z": 200})
    assert any("overloaded" in warning for warning in result.findings.notes.warnings) == warned


@pytest.mark.parametrize(("beta", "warned"), [(0, True), (2, False)])
def test_balanced_moments_do_not_suit_capacity_design(beta, warned):
    assert any("`beta`" in warning for warning in checked(RIBBED, sides=2, beta=beta).findings.notes.warnings) == warned


def test_resistances_are_stated_without_their_forces():
    result = checked(FLUSH, forces={"N": -20})
    assert value(find(result, HOGGING), "M_j_Rd_hog") == near(63.0 * kNm)
    assert value(find(result, "Shear resistance"), "V_j_Rd") == near((4 * 0.4 / 1.4 + 2) * 0.6 * 800 * 245 / 1.25)


@pytest.mark.parametrize(
    ("sample", "changes", "name"),
    [
        (FLUSH, {"plate__above": 0}, "Top flange weld"),
        (SAMPLES["tube eaves"], {"weld": 5}, "Weld of the rafter's flanges"),
    ],
)
def test_a_fillet_without_a_seat_says_so(sample, changes, name):
    assert "seat" in find(checked(sample, **changes), name).reason
