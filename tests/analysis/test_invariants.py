"""What must hold for any frame, tried on seeded random ones with braces that go slack."""

import copy
import itertools
import math

import numpy as np
import pytest

import freecad_ec
from freecad_ec.analysis import band


def random_frame(seed):
    rng = np.random.default_rng(seed)
    corners = [(0, 0), (5, 0), (5, 4), (0, 4)]
    nodes = {
        f"N{level}{k}": (np.array([x, y, 3 * level]) + rng.uniform(-0.3, 0.3, 3)).tolist()
        for level in range(3)
        for k, (x, y) in enumerate(corners)
    }
    members = {}
    for level, k in itertools.product((1, 2), range(4)):
        here, beside, below, diagonal = (
            f"N{a}{b % 4}" for a, b in ((level, k), (level, k + 1), (level - 1, k), (level - 1, k + 1))
        )
        members[f"c{level}{k}"] = {"from": below, "to": here, "section": "RHS 160x80x6", "roll": rng.uniform(0, 90)}
        members[f"b{level}{k}"] = {"from": here, "to": beside, "section": "RHS 200x100x5"}
        if rng.random() < 0.6:
            members[f"b{level}{k}"]["releases"] = {"start": ["ry", "rz"], "end": {"ry": 500}}
            for name, ends in (("x", (below, beside)), ("y", (diagonal, here))):
                members[f"{name}{level}{k}"] = {
                    "from": ends[0],
                    "to": ends[1],
                    "section": "rod 12",
                    "behaviour": "tension-only",
                }
    loads = [{"node": name, "force": (rng.uniform(-6, 6, 3) - [0, 0, 40]).tolist()} for name in nodes if name[1] != "0"]
    loads += [{"member": name, "line": rng.uniform(-3, 3, 3).tolist()} for name in members if name[0] in "bc"]
    return {
        "format": 1,
        "type": "frame",
        "nodes": nodes,
        "members": {name: {**member, "material": "S355"} for name, member in members.items()},
        "supports": {f"N0{k}": "fixed" for k in range(4)},
        "load_cases": {"G": {"action": "permanent", "loads": loads}},
        "combinations": {"U": {"limit_state": "ULS", "factors": {"G": 1}}},
        "analysis": {"order": "second", "imperfections": False},
    }


def run(project):
    result = freecad_ec.run(freecad_ec.Project(project)).to_dict(full=True)
    return {element["id"]: element for element in result["elements"]}, result["combinations"]["U"]


def assert_same(one, other):
    assert one[1]["alpha_cr"] == pytest.approx(other[1]["alpha_cr"], rel=2e-3)
    for name, element in one[0].items():
        assert element["utilisation"] == pytest.approx(other[0][name]["utilisation"], rel=1e-3, abs=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_reactions_balance_the_loads_and_no_cable_is_compressed_or_left_slack_when_stretched(seed):
    project = random_frame(seed)
    _, found = run(project)
    nodes, total = {name: np.array(point) for name, point in project["nodes"].items()}, np.zeros(3)
    spans = {name: nodes[member["to"]] - nodes[member["from"]] for name, member in project["members"].items()}
    for load in project["load_cases"]["G"]["loads"]:
        total += load["force"] if "node" in load else np.multiply(load["line"], np.linalg.norm(spans[load["member"]]))
    assert np.sum(list(found["reactions"].values()), axis=0)[:3] == pytest.approx(-total, abs=1e-3)
    for name, member in project["members"].items():
        if "behaviour" in member:
            moved = np.subtract(found["displacements"][member["to"]], found["displacements"][member["from"]])[:3]
            strain = moved @ spans[name] / (spans[name] @ spans[name]) / 1000
            assert found["end_forces"][name][0][0] == pytest.approx(max(strain, 0) * 210 * math.pi * 36, abs=2e-3)


@pytest.mark.parametrize("seed", range(3))
def test_turning_and_reordering_the_model_changes_nothing(seed):
    project = random_frame(seed)
    turned, rotation = copy.deepcopy(project), np.array([[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, 1]])
    turned["nodes"] = {
        name: (rotation @ point + [7, -3, 2]).tolist() for name, point in reversed(project["nodes"].items())
    }
    turned["members"] = dict(reversed(project["members"].items()))
    for load in turned["load_cases"]["G"]["loads"]:
        key = "force" if "node" in load else "line"
        load[key] = (rotation @ load[key]).tolist()
    assert_same(run(project), run(turned))


def test_one_member_gives_what_it_gives_in_pieces():
    project = random_frame(0)
    divided = copy.deepcopy(project)
    for name, member in project["members"].items():
        if name[0] == "c":
            divided["nodes"][name] = np.mean([project["nodes"][member[end]] for end in ("from", "to")], axis=0).tolist()
            divided["members"] |= {name: {**member, "to": name}, f"{name}+": {**member, "from": name}}
            loads = divided["load_cases"]["G"]["loads"]
            loads += [{**load, "member": f"{name}+"} for load in loads if load.get("member") == name]
    (_, whole), (_, pieces) = run(project), run(divided)
    assert pieces["alpha_cr"] == pytest.approx(whole["alpha_cr"], rel=2e-3)
    for node, moved in whole["displacements"].items():
        assert pieces["displacements"][node] == pytest.approx(moved, rel=1e-3, abs=1e-4)


def test_the_sparse_factor_of_wide_models_agrees_with_the_banded_one(monkeypatch):
    banded = run(random_frame(1))
    monkeypatch.setattr(band, "_LARGEST_BLOCK", 1)
    assert_same(banded, run(random_frame(1)))


@pytest.mark.parametrize("bays", [1, 30])
def test_under_gravity_one_diagonal_of_each_cross_holds_the_sway(bays):
    """Pinned columns 3 m high with 100 kN each, and 4 m bays: alpha_cr = bays k h / (P (bays + 1))."""
    stiff = {"section": "SHS 300x10", "material": "S355", "behaviour": "truss"}
    rod = {"section": "rod 8", "material": "S355", "behaviour": "tension-only"}
    members = {f"c{k}": {"from": f"A{k}", "to": f"B{k}", **stiff} for k in range(bays + 1)}
    for k in range(bays):
        members[f"b{k}"] = {"from": f"B{k}", "to": f"B{k + 1}", **stiff}
        members[f"x{k}"] = {"from": f"A{k}", "to": f"B{k + 1}", **rod}
        members[f"y{k}"] = {"from": f"A{k + 1}", "to": f"B{k}", **rod}
    nodes = {f"{row}{k}": [4 * k, 0, z] for row, z in (("A", 0), ("B", 3)) for k in range(bays + 1)}
    loads = [{"node": f"B{k}", "force": [0, 0, -100]} for k in range(bays + 1)]
    supports = {name: "pinned" if name[0] == "A" else ["uy"] for name in nodes}
    cases = {"G": {"action": "permanent", "loads": loads}}
    _, found = run(random_frame(0) | {"nodes": nodes, "members": members, "supports": supports, "load_cases": cases})
    k = 210 * math.pi * 16 / 5 * 0.8**2
    assert found["alpha_cr"] == pytest.approx(bays * k * 3 / (100 * (bays + 1)), rel=0.01)
