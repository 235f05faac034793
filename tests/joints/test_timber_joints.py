"""The timber joints beyond their published cases, against values computed here."""

import math

import numpy as np
import pytest

import freecad_ec
from freecad_ec.joints.registry import read_joint
from tests.joints.timber_samples import CLT, SAMPLES


def element(name, **changes):
    project = freecad_ec.Project({"format": 1, "type": "joint", **SAMPLES[name], **changes})
    return freecad_ec.run(project).findings.elements[0]


def values(found, name):
    return {step.symbol: step.value for check in found.checks if check.name == name for step in check.steps}


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_passes_fails_under_ten_times_its_forces_and_is_written_back(name):
    found, forces = element(name), SAMPLES[name]["forces"]
    assert found.status == "pass", found.reason
    larger = {key: 10 * force for key, force in (forces[0] if isinstance(forces, list) else forces).items()}
    assert element(name, forces=larger).status == "fail"
    assert read_joint(found.fields["joint"], found.fields, {}) == read_joint(found.fields["joint"], SAMPLES[name], {})


def test_the_rigid_mode_of_single_shear_is_the_plastic_limit_of_a_turning_dowel():
    """The least work of a straight dowel, over the two points about which it turns in the members."""
    v = values(element("beam"), "Fasteners in shear")
    a, b = np.meshgrid(np.linspace(1, v["t_1"], 600), np.linspace(1, v["t_2"], 600))
    work = v["f_h_1_k"] * (a**2 + (v["t_1"] - a) ** 2) + v["f_h_2_k"] * (b**2 + (v["t_2"] - b) ** 2)
    assert v["F_v_Rk_c"] == pytest.approx((12 * work / (2 * (a + b))).min(), rel=1e-4)
    # With a hinge at the depth a, or b, in one member. The standard adds 5 %.
    for mode, hinged in (("d", v["f_h_1_k"] * (a**2 + (v["t_1"] - a) ** 2) + v["f_h_2_k"] * b**2),
                         ("e", v["f_h_1_k"] * a**2 + v["f_h_2_k"] * (b**2 + (v["t_2"] - b) ** 2))):  # fmt: skip
        assert v[f"F_v_Rk_{mode}"] == pytest.approx(1.05 * ((6 * hinged + v["M_y_Rk"]) / (a + b)).min(), rel=1e-4)


@pytest.mark.parametrize(("thickness", "factor"), [(10, 1.15 * 2**0.5), (15, (1.15 * 2**0.5 + 2.3) / 2), (20, 2.3)])
def test_outer_plates_go_from_thin_to_thick(thickness, factor):
    v = values(element("anchorage", plates={"thickness": thickness}), "Bolts under uplift")
    assert v["F_v_Rk"] == pytest.approx(factor * math.sqrt(0.3 * 800 * 20**2.6 * 22.4 * 20))


def test_the_worst_bolt_takes_the_moment_of_the_shear_about_the_group():
    bolts = {"size": "M20", "rows": 2, "per_row": 2, "a_1": 200, "a_2": 100, "a_3": 200}
    found = element("anchorage", bolts=bolts, forces={"N": 40, "V_z": 8, "M_y": 1})
    turn = (1e6 + 8000 * 300) / (4 * (50**2 + 100**2))
    assert values(found, "Worst bolt")["F_v_Ed"] == pytest.approx(math.hypot(10_000 + 50 * turn, 2000 + 100 * turn))
    assert values(found, "Tension of the anchors")["F_t_Ed"] == pytest.approx(10_000 + 1e6 / 160 / 2)


def test_one_cover_bends_the_panel():
    v = values(element("splice", covers={"count": 1}), "Net section of the panels")
    W = (182**3 - 114**3 + 34**3) / 12 / 91 * 1200
    assert v["sigma_m_d"] == pytest.approx(25_000 * 106 / W)


def test_a_lap_has_two_thirds_of_its_net_section():
    v = values(element("lap"), "Net section, first member")
    assert v["utilisation"] == pytest.approx(25_000 / (90 * (240 - 34)) / (2 / 3 * 0.9 * 19.2 / 1.25))


def test_the_screws_of_a_corner_pull_through():
    assert values(element("corner"), "Screw in tension")["F_ax_Rd"] == pytest.approx(10 * 14.4**2 * 0.9 / 1.3)


def test_crossed_screws_are_a_truss_of_two_bars_at_45_degrees():
    """Two pairs fit in 140 mm. A screw of 380 has 198 mm in the beam and 182 in the column."""
    found = element("end")
    v = values(found, "Withdrawal of the screws")
    assert (v["n"], v["l_ef"]) == pytest.approx((4, 380 - 280 / 2**0.5))
    assert v["F_ax_Ed"] == pytest.approx(13_000 / math.sin(math.pi / 4) / 4**0.9)
    assert v["F_ax_Rk"] == pytest.approx(0.52 * 8**0.5 * 182**0.9 * 385**0.8 / (1.2 * 0.5 + 0.5), rel=1e-3)
    # N_pl = 14.48 kN and N_ki = 21.26 kN give a slenderness of 0.825, and 0.646 on curve c.
    assert values(found, "Buckling of the screws")["F_ki_Rd"] == pytest.approx(9360, rel=2e-3)


def test_crossed_screws_stay_within_both_members():
    parts = element("end", column="rect 100x240").solids()
    rods = [part.prisms[0] for part in parts if part.role == "screw"]
    tips = np.array([rod.axes.at((rod.end, 0, 0)) for rod in rods])
    assert len(tips) == 4 and (tips[:, 0] > -100).all() and (tips[:, 0] < -80).all()
    assert sorted(tips[:, 1]) == pytest.approx([-26, -14, 14, 26])


def test_an_angle_without_ribs_bends_under_its_anchors_and_a_thin_base_pries():
    v = values(element("anchorage", anchors={"count": 2}), "Bending of the uprights")
    assert v["M_up_Ed"] == pytest.approx(40_000 * 54 * (220 - 12) / 220)
    found = element("anchorage", plates={"base": 8}, anchors={"count": 4, "N_Rd": 85}, forces={"N": 80})
    v = values(found, "Hold of the concrete with prying")
    assert v["Q"] * 50 + v["l_eff_nc"] * 16 * 235 == pytest.approx(20_000 * v["m"]) and v["utilisation"] > 1
    assert values(found, "Hold of the concrete in tension")["utilisation"] == pytest.approx(80 / 85)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("corner", {"screws": {"d": 14, "length": 400}, "clt": {"layers": [40, 60, 40]}}),
        ("end", {"screws": {"pairs": 3}}),
        ("end", {"section": "rect 90x280", "forces": {"V_z": 1}}),
    ],
)
def test_screws_near_an_edge_fail(name, changes):
    assert [check.name[:7] for check in element(name, **changes).checks if check.status == "fail"] == ["Spacing"]


@pytest.mark.parametrize(
    ("name", "changes"),
    [("base", {"anchors": {}}), ("base", {"forces": {"N": 5, "M_y": 1}}), ("splice", {"forces": {"N": 5, "M_y": 1}})],
)
def test_what_no_check_covers_does_not_pass(name, changes):
    assert element(name, **changes).status == "not-checked"


@pytest.mark.parametrize(
    ("name", "changes", "said"),
    [
        ("corner", {"service_class": 3}, "service_class: CLT is not"),
        ("corner", {"clt": {"layers": [30, 20, 40]}}, "clt.layers"),
        ("corner", {"dowels": {"d": 20, "length": 150, "spacing": 150}}, "dowels.length"),
        ("splice", {"teeth": {"length": 400}}, "teeth.length"),
        ("beam", {"members": [{"clt": CLT, "angle": 45}] * 2}, r"members\[1\].angle"),
        ("beam", {"splitting_shear": 5}, "splitting_shear"),
        ("lap", {"bolts": {"size": "M16", "rows": 2, "per_row": 2, "a_1": 100}}, "bolts.a_2"),
        ("base", {"plate": {"width": 300}}, "plate.width"),
        ("end", {"screws": {"pairs": 5}}, "screws: do not fit"),
        ("end", {"column": "IPE 200"}, "column"),
    ],
)
def test_what_cannot_be_built_is_refused(name, changes, said):
    with pytest.raises(freecad_ec.InputError, match=said):
        element(name, **changes)
