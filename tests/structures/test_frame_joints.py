import numpy as np
import pytest
import yaml

import freecad_ec
from freecad_ec.core.errors import InputError
from freecad_ec.core.units import kN, kNm
from tests.structures.jointed import FRAME, project, result_of

PLATE = {
    "joint": "end-plate",
    "plate": {"thickness": 15, "width": 160, "above": 50, "below": 15},
    "bolts": {"size": "M16", "gauge": 80, "rows": [-25, 40, 260]},
    "welds": {"flange": 5, "web": 4},
}


def joint(result, node):
    return next(element for element in result.findings.elements if element.id == f"{node}/joint")


def cantilever(ends=("B", "C"), joints=None, **beam):
    """20 kN at 2 m from a column."""
    members = {
        "post": {"from": "A", "to": "B", "section": "HEB 200", "material": "S235"},
        "arm": {"from": ends[0], "to": ends[1], "section": "IPE 300", "material": "S235", **beam},
    }
    return project(
        FRAME,
        nodes={"A": [0, 0, 0], "B": [0, 0, 2], "C": [-2, 0, 2]},
        members=members,
        supports={"A": "fixed"},
        joints=joints or {"B": PLATE},
        load_cases={"G": {"action": "permanent", "loads": [{"node": "C", "force": [0, 0, -20]}]}},
        combinations={"U": {"limit_state": "ULS", "factors": {"G": 1}}},
        analysis={"order": "first", "imperfections": False},
    )


def test_the_example_passes_and_its_fields_can_be_pasted_back():
    result = result_of("example frame")
    assert result.status == "pass"
    pasted = freecad_ec.Project(result.project.to_dict() | result.findings.chosen)
    assert freecad_ec.run(pasted).utilisation == result.utilisation
    assert pasted.structure.geometry().parts == result.geometry.parts


@pytest.mark.parametrize(("ends", "roll"), [("BC", 0), ("CB", 0), ("BC", 180), ("CB", 180)])
def test_a_cantilever_hogs_whichever_way_its_member_runs(ends, roll):
    envelope = joint(freecad_ec.run(cantilever(ends, roll=roll)), "B").envelope
    assert envelope["M_y"] == pytest.approx((-40 * kNm,) * 2) and envelope["V_z"] == pytest.approx((20 * kN,) * 2)


def test_a_joint_has_the_utilisation_that_it_has_alone():
    column = {"section": "HEB 200", "above": 120, "N": -20, "M_y": 40}
    fields = {"material": "S235", "beam": "IPE 300", "column": column, "forces": {"V_z": 20, "M_y": -40}}
    alone = freecad_ec.run(freecad_ec.Project({"format": 1, "type": "joint", **PLATE, **fields}))
    placed = {check.name: check.utilisation for check in joint(freecad_ec.run(cantilever()), "B").checks}
    for check in alone.findings.elements[0].checks:
        assert placed[check.name] == pytest.approx(check.utilisation), check.name


def test_the_models_end_must_match_the_joints_stiffness():
    rigid = joint(freecad_ec.run(cantilever()), "B")
    assert rigid.status == "not-checked" and "is rigid in the analysis" in rigid.reason
    S_j = next(s.value for c in rigid.checks for s in c.steps if s.symbol == "S_j_ini_hog") / kNm
    for spring, status in ((S_j / 2, "pass"), (S_j, "not-checked"), (S_j / 4, "not-checked")):
        assert joint(freecad_ec.run(cantilever(releases={"start": {"ry": spring}})), "B").status == status


def test_pinned_kinds_do_not_pass_under_a_moment():
    result = freecad_ec.run(cantilever(joints={"A": "base-plate", "B": "fin-plate"}))
    assert joint(result, "A").status == joint(result, "B").status == "not-checked"
    assert "not released" in joint(result, "B").reason


def test_every_kind_finds_its_members():
    result = result_of("frame")
    members = {id[0]: place.members for id, place in result.geometry.joints.items()}
    assert members["G"] == {"beam": "GH", "support": "BG"} and members["Q"] == {"rafter": "RQ", "column": "PQ"}
    assert {joint(result, node).status for node in "GQRST"} == {"pass"}
    # The eaves of a portal under gravity hog, and its ridge sags.
    assert np.max([joint(result, node).envelope["M_y"] for node in "QT"]) < 0 < min(joint(result, "R").envelope["M_y"])
    assert any("nodes without a joint: D, H, I, U" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("joints", "message"),
    [
        ({"Z": "end-plate"}, "joints.Z: there is no node"),
        ({"B": "auto"}, "joints.B: 'auto' is not known"),
        ({"B": "base-plate"}, "joints.B: a base-plate needs a support"),
        ({"A": "end-plate"}, "joints.A: an end-plate needs a vertical column below; here meet AB"),
        ({"H": "end-plate"}, "joints.H: an end-plate needs a level beam on a flange of IH"),
        ({"B": "sleeve"}, "here meet AB and CB and BG"),
        ({"C": "sleeve"}, "FC and CB must have the same section"),
        ({"Q": "fin-plate"}, "joints.Q: a fin-plate needs a level beam"),
        ({"B": PLATE | {"beam": "IPE 200"}}, "joints.B.beam: is supplied by the structure"),
    ],
)
def test_impossible_pairings_are_refused_by_name(joints, message):
    with pytest.raises(InputError, match=message):
        freecad_ec.Project(yaml.safe_load(FRAME) | {"joints": joints})


def small(nodes, members, supports, joints, loads):
    """Each member is (from, to, section, further fields)."""
    members = {
        a + b: {"from": a, "to": b, "section": section, "material": "S235", **more} for a, b, section, more in members
    }
    cases = {"G": {"action": "permanent", "loads": loads}}
    changes = {"nodes": nodes, "members": members, "supports": supports, "joints": joints, "load_cases": cases}
    return freecad_ec.run(freecad_ec.Project(cantilever().to_dict() | changes))


@pytest.mark.parametrize(
    ("release", "reason"), [({}, ""), ({"ry": 1}, "AS is a spring"), (["ry"], "AS is pinned"), (["uz"], "AS slides")]
)
def test_a_release_does_not_spare_a_sleeve_its_forces(release, reason):
    members = [("A", "S", "RHS 200x100x6", {"releases": {"end": release}}), ("S", "B", "RHS 200x100x6", {})]
    nodes, load = {"A": [0, 0, 0], "S": [2, 0, 0], "B": [4, 0, 0]}, {"node": "S", "force": [0, 0, -10]}
    sleeve = joint(small(nodes, members, {"A": "fixed", "B": "fixed"}, {"S": "sleeve"}, [load]), "S")
    assert sleeve.status == ("not-checked" if reason else "pass") and reason in sleeve.reason


def test_a_roller_is_no_base_plate_and_a_hinged_column_no_end_plate():
    nodes = {"A": [0, 0, 0], "B": [0, 0, 3], "C": [4, 0, 3], "D": [4, 0, 0]}
    members = [("A", "B", "HEB 200", {}), ("B", "C", "IPE 300", {})]
    members += [("D", "C", "HEB 200", {"releases": {"end": ["ry"]}})]
    joints, load = {"C": PLATE, "D": "base-plate"}, {"member": "BC", "line": [0, 0, -5]}
    result = small(nodes, members, {"A": "fixed", "D": ["uy", "uz", "rx", "ry", "rz"]}, joints, [load])
    assert "free in ux" in joint(result, "D").reason and "DC is pinned" in joint(result, "C").reason


@pytest.mark.parametrize(
    ("left", "above", "roll", "moments"),
    [
        (0, 0, 0, {"AB": 6}),  # 60 kN at 0.1 m
        (20, 0, 180, {"AB": 2}),  # less 40 kN on the other flange
        (0, 1.5, 0, {"AB": 2, "BT": 4}),  # the shorter piece is twice as stiff
        (0, 0, 90, {"AB": 0}),  # on the web
    ],
)
def test_a_column_takes_the_moment_of_its_fin_plates(left, above, roll, moments):
    nodes = {"A": [0, 0, 0], "B": [0, 0, 3], "L": [-4, 0, 3], "R": [4, 0, 3]} | (
        {"T": [0, 0, 3 + above]} if above else {}
    )
    hinged = {"releases": {"start": "pinned", "end": "pinned"}}
    members = [(*name, "HEB 200", {"roll": roll}) for name in moments]
    members += [("L", "B", "IPE 300", hinged), ("B", "R", "IPE 300", hinged)]
    loads = [{"member": "BR", "line": [0, 0, -30]}, {"member": "LB", "line": [0, 0, -left]}]
    result = small(nodes, members, dict.fromkeys("ALR", "fixed"), {"B": "fin-plate"}, loads)
    found = {e.id: max(map(abs, e.envelope["M_y"])) / kNm for e in result.findings.elements if e.id in moments}
    assert found == pytest.approx(moments, abs=1e-6)
