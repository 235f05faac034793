"""A frame's combinations, default buckling lengths and mistakes."""

import pytest

import freecad_ec
from freecad_ec import InputError


def beam(start, end, **fields):
    return {"from": start, "to": end, "section": "IPE 300", "material": "S235", **fields}


def case(action, member="left", **fields):
    return {"action": action, "loads": [{"member": member, "line": [0, 0, -2]}], **fields}


FRAME = {
    "format": 1,
    "type": "frame",
    "nodes": {"A": [0, 0, 0], "B": [4, 0, 0], "C": [9, 0, 0]},
    "members": {"left": beam("A", "B"), "right": beam("B", "C")},
    "supports": {"A": ["ux", "uy", "uz", "rx"], "C": ["uy", "uz", "rx"]},
    "load_cases": {"G": case("permanent")},
}


def run(**changes):
    return freecad_ec.run(freecad_ec.Project(FRAME | changes)).to_dict()


def ultimate(**changes):
    return [
        c["factors"]
        for c in run(**changes)["combinations"].values()
        if c["limit_state"] == "ULS" and c["factors"]["G"] > 1
    ]


def test_combinations_of_en_1990():
    cases = {"G": case("permanent"), "S": case("snow"), "W1": case("wind"), "W2": case("wind"), "R": case("imposed-H")}
    expected = [{}, {"R": 1.5}, {"S": 1.5}, {"W1": 1.5}, {"W2": 1.5}]
    expected += [{"S": s, name: w} for name in ("W1", "W2") for s, w in ((1.5, 0.9), (0.75, 1.5))]
    found = ultimate(load_cases=cases)
    assert len(found) == len(expected) and all({"G": 1.35, **factors} in found for factors in expected)


def test_imposed_cases_of_one_category_lead_together_unless_grouped():
    cases = {"G": case("permanent"), "Q1": case("imposed-B"), "Q2": case("imposed-B", "right")}
    assert {"G": 1.35, "Q1": 1.5, "Q2": 1.5} in ultimate(load_cases=cases)
    cases["Q1"]["group"] = cases["Q2"]["group"] = "crane"
    assert [len(factors) for factors in ultimate(load_cases=cases)] == [1, 2, 2]


def lateral_length(**changes):
    checks = run(**changes)["elements"][0]["checks"]
    return next(check["values"]["L_LT"]["value"] for check in checks if "L_LT" in check["values"])


def test_a_node_that_nothing_holds_does_not_shorten_the_buckling_length():
    assert lateral_length() == 9
    assert lateral_length(supports=FRAME["supports"] | {"B": ["uz"]}) == 9
    assert lateral_length(supports=FRAME["supports"] | {"B": ["uy"]}) == 4
    assert lateral_length(supports={"A": "fixed"}) == 18
    assert lateral_length(members=FRAME["members"] | {"left": beam("A", "B", buckling={"L_LT": 2})}) == 2


def test_a_cross_beam_holds_a_node_and_a_bracket_does_not():
    branched = {"nodes": FRAME["nodes"] | {"D": [4, 1, 0]}, "members": FRAME["members"] | {"side": beam("B", "D")}}
    assert lateral_length(**branched) == 9
    assert lateral_length(**branched, supports=FRAME["supports"] | {"D": "pinned"}) == 4


def test_nothing_passes_without_an_ultimate_combination():
    result = run(combinations={"S": {"limit_state": "SLS", "factors": {"G": 1}}})
    assert (result["status"], result["elements"][0]["reason"]) == ("not-checked", "There is no ULS combination")


def test_a_load_on_a_cable_is_not_passed():
    members = FRAME["members"] | {"cable": beam("A", "C", section="rod 20", behaviour="tension-only")}
    assert run(members=members, load_cases={"G": case("permanent", "cable")})["elements"][2]["status"] == "not-checked"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"nodes": FRAME["nodes"] | {"B": [0, 0, 0]}}, "members.left: is 0 m long"),
        ({"nodes": FRAME["nodes"] | {"D": [1, 1, 1]}}, "nodes.D: no member meets"),
        ({"supports": {"a": "fixed"}}, "supports.a: there is no node 'a'; did you mean 'A'"),
        ({"supports": {"A": {"uz": "5 kNm/rad"}}}, "supports.A.uz: .* wrong unit"),
        (
            {"load_cases": {"G": case("permanent", "lift")}},
            r"load_cases.G.loads\[1\].member: there is no member 'lift'",
        ),
        (
            {"load_cases": {"G": {"action": "wind", "loads": [{"member": "left", "point": [0, 0, 1], "at": 5}]}}},
            "at: lies beyond",
        ),
        (
            {"load_cases": {"G": {"action": "wind", "loads": [{"node": "A", "line": [0, 0, 1], "force": [1, 0, 0]}]}}},
            "line: does not go",
        ),
        ({"combinations": {"U": {"limit_state": "ULS", "factors": {"Q": 1}}}}, "factors.Q: there is no load case"),
        (
            {"members": FRAME["members"] | {"left": beam("A", "B", releases={"start": ["ux"], "end": ["ux"]})}},
            "releases: .* slide",
        ),
        ({"load_cases": {f"Q{k}": case("imposed-A") for k in range(40)}}, "too many combinations"),
    ],
)
def test_mistakes(changes, message):
    with pytest.raises(InputError, match=message):
        freecad_ec.Project(FRAME | changes)


def test_a_kink_a_soft_spring_and_a_link_to_a_twin_beam_hold_nothing_sideways():
    assert lateral_length(nodes=FRAME["nodes"] | {"B": [4, 0, 1]}) == pytest.approx(17**0.5 + 26**0.5)
    assert [lateral_length(supports=FRAME["supports"] | {"B": {"uy": k}}) for k in (100, 2000)] == [9, 4]
    twin = {
        "nodes": FRAME["nodes"] | {f"{name}2": [x, 3, 0] for name, (x, _, _) in FRAME["nodes"].items()},
        "members": FRAME["members"]
        | {"l2": beam("A2", "B2"), "r2": beam("B2", "C2"), "link": beam("B", "B2", behaviour="truss")},
        "supports": FRAME["supports"] | {f"{name}2": held for name, held in FRAME["supports"].items()},
    }
    assert lateral_length(**twin) == 9
    twin["members"]["diagonal"] = beam("A", "B2", behaviour="truss")
    assert lateral_length(**twin) == 4


def pushed(nodes, members, supports, forces, **analysis):
    loads = [{"node": node, "force": force} for node, force in forces.items()]
    return run(
        nodes=nodes,
        members=members,
        supports=supports,
        load_cases={"G": {"action": "permanent", "loads": loads}},
        combinations={"U": {"limit_state": "ULS", "factors": {"G": 1}}},
        analysis=analysis,
    )


def test_a_level_cantilever_strut_buckles_over_twice_its_length():
    """SHS 100x5 over 8 m: N_cr = 87.8 kN, lambda = 2.217, chi = 0.164 and N_b,Rd = 70.7 kN."""
    result = pushed(
        {"A": [0, 0, 0], "B": [4, 0, 0]}, {"m": beam("A", "B", section="SHS 100x5")}, {"A": "fixed"}, {"B": [-80, 0, 0]}
    )
    assert result["utilisation"] == pytest.approx(80 / 70.7, rel=0.01)


@pytest.mark.parametrize(("load", "L_y", "status"), [(80, 4, "not-checked"), (80, 8.1, "fail"), (60, 4, "pass")])
def test_a_sway_mode_that_no_imperfection_excites_is_not_passed(load, L_y, status):
    column = {"section": "SHS 100x5", "buckling": {"L_y": L_y}}
    members = {
        "l": beam("A", "B", **column),
        "r": beam("D", "C", **column),
        "b": beam("B", "C", section="RHS 300x200x8"),
    }
    nodes = {"A": [0, 0, 0], "B": [0, 0, 4], "C": [6, 0, 4], "D": [6, 0, 0]}
    supports = {"A": "pinned", "D": "pinned", "B": ["uy"], "C": ["uy"]}
    assert (
        pushed(nodes, members, supports, {node: [0, 0, -load] for node in "BC"}, imperfections=False)["status"]
        == status
    )


def test_a_mast_with_wind_along_one_of_its_three_guys_is_stable():
    nodes = {"A": [0, 0, 0], "T": [0, 0, 8], "G1": [5, 0, 0], "G2": [-2.5, 4.33, 0], "G3": [-2.5, -4.33, 0]}
    guys = {name: beam(name, "T", section="rod 10", behaviour="tension-only") for name in ("G1", "G2", "G3")}
    supports = dict.fromkeys(guys, "pinned") | {"A": ["ux", "uy", "uz", "rz"]}
    result = pushed(nodes, guys | {"mast": beam("A", "T", section="CHS 114.3x4")}, supports, {"T": [-5, 0, -20]})
    euler = 3.1416**2 * 210e6 * 211.1e-8 / 64
    assert (result["status"], result["combinations"]["U"]["alpha_cr"]) == ("pass", pytest.approx(euler / 28, rel=0.01))
