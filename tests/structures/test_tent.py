"""The loads of a tent against sums over its surfaces, and its options. In kN and m."""

import math

import numpy as np
import pytest

import freecad_ec
from freecad_ec import InputError
from freecad_ec.analysis.loading import Loading
from freecad_ec.analysis.system import System
from freecad_ec.core.findings import Findings
from freecad_ec.structures.tent.actions import Actions
from freecad_ec.structures.tent.layout import Layout

TENT = {
    "format": 1, "type": "tent", "span": 10, "eaves_height": 3, "pitch": 15, "bay_spacing": 3, "bays": 4,
    "material": "S355", "snow": {"s_k": 1}, "wind": {"q_p": 1},
    "sections": {"frame": "RHS 200x100x5", "purlin": "SHS 80x3", "roof_brace": "rod 12", "wall_brace": "rod 16",
                 "gable_post": "RHS 100x60x4"},
}  # fmt: skip
PLANE = {"sections": {"frame": "RHS 200x100x5"}, "analysis": {"model": "frame"}}
QUICK = {"analysis": {"imperfections": False}, "snow": "none", "wind": {"method": "EN 13782"}}
TAN = math.tan(math.radians(15))
H = 3 + 5 * TAN
GABLE, SLOPE = 10 * (3 + H) / 2, math.hypot(5, 5 * TAN)


def run(**changes):
    return freecad_ec.run(freecad_ec.Project(TENT | changes)).to_dict()


def value(result, name):
    return result["values"][name]["value"]


def checks(result, element):
    return {check["name"]: check for e in result["elements"] if e["id"] == element for check in e["checks"]}


def resultants(**changes):
    """The total force of each load case, by its name and by its description."""
    project, findings = freecad_ec.Project(TENT | changes), Findings()
    loads = Actions(Layout(project.structure), project.annex, findings).loads
    system = System(loads.model)
    loading = Loading(system, loads)
    total = (loading.nodal[:, : loading.cases] + system.to_local.T @ loading.p).reshape(-1, 6, loading.cases)
    forces = dict(zip(loads.cases, total[:, :3].sum(axis=0).T / 1000, strict=True))
    return forces | {findings.load_cases[name]: force for name, force in forces.items()}


def wind(forces, *words):
    (found,) = [force for text, force in forces.items() if all(word in text for word in words)]
    return found


def test_weight_snow_and_imposed_load():
    forces = resultants(self_weight_factor=0, cladding={"roof": "sandwich", "walls": 0}, snow={"s_k": 1, "C_e": 1.2})
    assert [forces[name][2] for name in ("G", "Q", "S1", "S2")] == pytest.approx(
        [-0.2 * 24 * SLOPE, -12, -115.2, -86.4]
    )
    walls = resultants(self_weight_factor=0, cladding={"roof": 0, "walls": 1})["G"][2]
    assert -walls == pytest.approx(2 * 36 + 2 * GABLE)


def test_cross_wind_by_tables_7_1_and_7_4a():
    e, share = 2 * H, (H / 10 - 0.25) / 0.75
    windward = e / 10 * (-0.9 * e / 2 - 0.8 * (12 - e / 2)) - 0.3 * (5 - e / 10) * 12
    leeward = 12 * (-1.0 * e / 10 - 0.4 * (5 - e / 10))
    expected = [(1.0 + 0.3 * share) * 36 + (windward - leeward) * TAN, 0, -(windward + leeward) + 0.2 * 120]
    forces = resultants()
    assert wind(forces, "+X", "suction and suction", "c_pi +0.2") == pytest.approx(expected, abs=1e-6)
    assert wind(forces, "-X", "suction and suction", "c_pi +0.2") == pytest.approx(
        np.multiply(expected, [-1, 1, 1]), abs=1e-6
    )


def test_lengthwise_wind_by_table_7_4b_and_friction_on_a_long_tent():
    e = 2 * H
    for bays, friction in ((5, 0), (7, 0.02 * (21 - 2 * e) * 2 * (3 + SLOPE))):
        length = 3 * bays
        _, along, up = wind(resultants(bays=bays), "-Y", "c_pi -0.3")
        assert up == pytest.approx(10 * (1.3 * e / 10 + 0.6 * 0.4 * e + 0.5 * (length - e / 2) - 0.3 * length))
        assert -along == pytest.approx(GABLE * (1 + 0.4 * max(H / length - 0.25, 0)) + friction)


def test_the_pressure_of_en_13782_steps_with_the_height():
    across, _, up = resultants(**PLANE, eaves_height=6, wind={"method": "EN 13782"})["W1"]
    slope = 1.2 * math.sin(math.radians(15)) - 0.4
    assert across == pytest.approx(3 * (1.2 * (0.5 * 5 + 0.6 * 1) + 0.6 * (slope + 0.4) * 5 * TAN))
    assert up == pytest.approx(3 * 0.6 * 5 * (0.4 - slope))


def test_the_fabrics_pull_is_in_balance_and_bends_the_end_frames():
    assert resultants(fabric_pull=2)["P"] == pytest.approx([0, 0, 0], abs=1e-6)
    slack, pulled = (run(**QUICK, fabric_pull=pull)["elements"][0]["envelope"]["M_z"] for pull in (0, 2))
    assert max(map(abs, pulled)) > max(map(abs, slack)) + 0.8 * 1.5 * 2 * 3**2 / 8


def test_a_small_purlin_gets_the_pressure_of_its_own_area():
    result = run(
        roof_panels=4,
        snow="none",
        self_weight_factor=0,
        cladding={"roof": 0, "walls": 0},
        analysis={"order": "first", "imperfections": False},
    )
    strip = SLOPE / 8
    c_pe = -2.0 + 1.1 * math.log10(3 * strip)  # zone F covers 2.17 m of the eaves purlin, G the rest
    c_G = -1.5 + 0.7 * math.log10(3 * strip)
    (purlin,) = [e for e in result["elements"] if e["id"] == "B1/purlin-1"]
    assert 1.5 * (c_pe - 0.2) * strip * 9 / 8 <= purlin["envelope"]["M_y"][0] <= 1.5 * (c_G - 0.2) * strip * 9 / 8


def test_slovenian_zones():
    result = run(**PLANE, annex="SI", altitude=1100, snow={"zone": "a2"}, wind={"zone": 1, "terrain": "II"})
    log = math.log(H / 0.05)
    assert value(result, "s_k") == pytest.approx(1.293 * (1 + (1100 / 728) ** 2))
    assert value(result, "q_p") == pytest.approx((1 + 7 / log) * 0.625 * (0.19 * log * 25) ** 2 / 1000)
    assert {"G": 1.35, "S1": 1.05, "W1": 1.5} in [c["factors"] for c in result["combinations"].values()]


def test_combinations():
    result = run(**PLANE | {"analysis": {"model": "frame", "imperfections": False}}, combinations="EN 13782")
    ultimate = [c["factors"] for c in result["combinations"].values() if c["limit_state"] == "ULS"]
    assert len(ultimate) == 2 * (1 + 1 + 3 + 18 + 2 * 3 * 18) + 3 * 18
    assert {"G": 1.35, "S2": 1.35, "W3": 1.35} in ultimate
    assert [factors for factors in ultimate if "Q" in factors] == [{"G": 1.35, "Q": 1.5}, {"G": 1.0, "Q": 1.5}]


def test_anchorage_from_the_reactions():
    def worst(result, ratio):
        reactions = [
            c["reactions"]["F1/base-left"] for c in result["combinations"].values() if c["limit_state"] != "SLS"
        ]
        return max(ratio(-R[2], abs(R[0])) for R in reactions)

    result = run(**PLANE, anchorage={"ballast": "9 t", "friction": 0.5})
    found, held = checks(result, "F1/anchorage-left"), 0.9 * 9 * 9.81
    assert found["Uplift of the ballast"]["utilisation"] == pytest.approx(worst(result, lambda U, H: U / held))
    assert found["Sliding of the ballast"]["utilisation"] == pytest.approx(
        worst(result, lambda U, H: H / 0.5 / (held - U))
    )
    assert found["Uplift of the ballast"]["combination"].startswith("EQU")

    def pull(U, H):
        k = 6.5 + 3.5 * min(math.degrees(math.atan2(H, max(U, 0))) / 45, 1)
        return math.hypot(max(U, 0), H) / (4 * k * 3 * 100 / 1000)

    anchors = {"anchors": 4, "diameter": 30, "depth": 1.0, "soil": "stiff-cohesive"}
    result = run(**PLANE, anchorage=anchors)
    assert checks(result, "F1/anchorage-left")["Pull on the anchors"]["utilisation"] == pytest.approx(
        worst(result, pull)
    )
    assert (
        checks(run(**PLANE, anchorage=anchors | {"depth": 1.2}), "F1/anchorage-left")["Diameter of the anchors"][
            "status"
        ]
        == "fail"
    )
    assert (
        checks(run(**PLANE, anchorage=anchors, bases="fixed"), "F1/anchorage-left")["Moment on the anchorage"]["status"]
        == "not-checked"
    )


def test_without_joints_and_anchorage_a_sound_tent_is_not_checked():
    result = run(**QUICK)
    statuses = {(element["role"], element["status"]) for element in result["elements"]}
    assert result["status"] == "not-checked"
    assert {role for role, status in statuses if status != "pass"} == {"joint", "anchorage"}
    assert {"U", "H"} <= set(checks(result, "F1/anchorage-left")["Anchorage"]["values"])
    assert value(result, "cost") == pytest.approx(result["mass"] * (0.78 + 0.35))
    assert value(result, "mass_per_area") == pytest.approx(result["mass"] / 120)


def test_a_tent_without_bracing_is_unstable():
    result = run(**QUICK, braced_bays=[])
    assert result["status"] == "fail"
    assert "unstable" in result["reason"] and " uy" in result["reason"]
    assert "pass" not in {element["status"] for element in result["elements"]}


def test_an_insert_relieves_the_section_checks_only():
    plain, relieved = (run(**PLANE, insert_length=length) for length in (0, 0.4))
    bending, buckling = "Bending about y", "Bending and compression, buckling about y"
    before, after = checks(plain, "F1/column-left"), checks(relieved, "F1/column-left")
    assert after[bending]["position"] == pytest.approx(2.6)
    assert after[bending]["utilisation"] < 0.95 * before[bending]["utilisation"]
    assert after[buckling]["utilisation"] == pytest.approx(before[buckling]["utilisation"])
    assert relieved["elements"][0]["envelope"] == plain["elements"][0]["envelope"]
    assert any("insert" in warning for warning in relieved["warnings"])


@pytest.mark.parametrize(("section", "stocky"), [("RHS 200x100x5", True), ("IPE 200", False)])
def test_an_insert_counts_against_lateral_torsional_buckling_only_on_the_plateau(section, stocky):
    results = (run(**PLANE | {"sections": {"frame": section}}, insert_length=length) for length in (0, 0.4))
    before, after = (checks(result, "F1/column-left") for result in results)
    name = "Lateral-torsional buckling"
    assert (after[name]["values"]["lambda_LT"]["value"] <= 0.4) == stocky
    expected = after["Bending about y"] if stocky else before[name]
    assert after[name]["utilisation"] == pytest.approx(expected["utilisation"])


def test_knee_braces_stiffen_the_frame_and_limits_are_checked():
    knees = {"knee_braces": {"down": 1, "along": 1.5}, "sections": {"frame": "RHS 200x100x5", "knee_brace": "SHS 60x4"}}
    plain, braced = run(**PLANE, limits={"sway": 150, "deflection": 200}), run(**PLANE | knees)
    assert value(braced, "u_max") < 0.7 * value(plain, "u_max")
    assert checks(plain, "F1/column-left")["Sway of the eaves"]["utilisation"] == pytest.approx(
        value(plain, "u_max") / 20
    )
    assert checks(plain, "F1/rafter-left")["Vertical deflection"]["utilisation"] == pytest.approx(
        value(plain, "w_max") / 50
    )
    length = math.hypot(1.5 * 5 / SLOPE, 1 + 1.5 * 5 * TAN / SLOPE)
    assert checks(braced, "F1/knee-brace-right")["Flexural buckling about y"]["values"]["L_y"][
        "value"
    ] == pytest.approx(length)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"span": 20000}, "span: .* 2 to 100 m"),
        ({"sections": {"frame": "IPE 200"}}, "sections.purlin: is missing"),
        ({"snow": {"s_k": 1, "s": 1}}, "snow: give exactly one"),
        ({"snow": {"zone": "A2"}, "altitude": 300}, "snow.zone: annex EN has no zones"),
        ({"snow": {"zone": "A2"}, "annex": "SI"}, "snow.zone: .*altitude"),
        ({"snow": {"zone": "A2"}, "annex": "SI", "altitude": 1600}, "up to an altitude of 1500 m"),
        ({"wind": {"v_b_0": 25}}, "wind.terrain: is missing"),
        ({"wind": {"method": "EN 13782", "q_p": 0.3}, "span": 12}, "wind.q_p: .* at least 0.5"),
        ({"wind": {"method": "EN 13782", "zone": 3}, "annex": "SI", "altitude": 0}, "28 m/s"),
        ({"braced_bays": [1, 5]}, "braced_bays: .* 1 to 4"),
        ({"knee_braces": {"down": 1, "along": 1}}, "sections.knee_brace: is missing"),
        ({"anchorage": {"ballast": 2}}, "anchorage.friction: is missing"),
    ],
)
def test_mistakes(changes, message):
    with pytest.raises(InputError, match=message):
        freecad_ec.Project(TENT | changes)


def test_the_fabrics_pull_never_helps():
    anchorage = {"anchors": 4, "diameter": 30, "depth": 1.0, "soil": "stiff-cohesive"}
    slack, pulled = (run(**QUICK, anchorage=anchorage, fabric_pull=pull)["elements"] for pull in (0, 2))
    assert all((b["utilisation"] or 0) >= (a["utilisation"] or 0) - 1e-3 for a, b in zip(slack, pulled, strict=True))
