import math
from dataclasses import replace

import numpy as np
import pytest

import freecad_ec
from freecad_ec.core.errors import InputError
from freecad_ec.core.units import kg
from freecad_ec.joints.clashes import find_clashes
from tests.structures.jointed import SECTIONS, TENT, TENTS, project, result_of

PLANE = {"model": "frame", "imperfections": False}
# The published joint, whose plates are too weak (Prevc 2013).
WEAK = {
    "joint": "pinned-plates",
    "plates": {"width": 100, "thickness": 4, "end": 60},
    "pins": {"diameter": 20, "spacing": 200, "first": 100},
}


def plane(**changes):
    return freecad_ec.run(project(TENT, **{"analysis": PLANE} | changes))


def elements(result):
    return {element.id: element for element in result.findings.elements}


def end_forces(result, member):
    """With the axes (ULS combination, end, force)."""
    row = result.findings.members.index(member)
    return np.array([o.end_forces[row] for o in result.findings.combinations.values() if o.limit_state == "ULS"])


@pytest.mark.parametrize("name", ["auto", "bolted"])
def test_a_whole_tent_passes_with_a_joint_at_every_member_end(name):
    result = result_of(name)
    assert result.status == "pass"
    joints = {id for id, element in elements(result).items() if element.role == "joint"}
    assert joints == set(result.geometry.joints)
    met = [member for place in result.geometry.joints.values() for member in place.members.values()]
    assert all(met.count(member) >= 2 for member in result.findings.members)


def test_the_example_passes():
    assert freecad_ec.run(freecad_ec.load(freecad_ec.resources.EXAMPLES / "tent.yaml")).status == "pass"


def test_chosen_fields_pasted_back_give_the_same_result_and_model():
    result = result_of("auto")
    assert elements(result)["F2/eaves-left"].fields == result.findings.chosen["joints"]["eaves"]
    pasted = project(TENT, **result.findings.chosen)
    again = freecad_ec.run(pasted)
    assert not again.findings.chosen and again.mass == pytest.approx(result.mass)
    assert [e.utilisation for e in again.findings.elements] == [e.utilisation for e in result.findings.elements]
    assert pasted.structure.geometry().parts == result.geometry.parts


@pytest.mark.parametrize("name", TENTS)
def test_checks_name_parts_that_are_there_and_nothing_clashes(name):
    result = result_of(name)
    geometry = result.geometry
    for id, place in geometry.joints.items():
        names = {part.name for part in geometry.parts if part.element == id} | set(place.members)
        assert {part for check in elements(result)[id].checks for part in check.parts} <= names
    near = [p for p in geometry.parts if p.element.startswith(("F1", "F2", "B1"))]
    assert find_clashes([replace(p, name=f"{p.name} of {p.element}") for p in near]) == ([], [])


def test_nothing_protrudes_through_the_roof():
    from freecad_ec.structures.tent.connections import _corners

    result, pitch = result_of("auto"), math.radians(18)
    solids = [prism for p in result.geometry.parts if p.element in result.geometry.joints for prism in p.prisms]
    x, _, z = np.concatenate([_corners(prism) for prism in solids if not prism.cuts]).T
    assert ((z - 3000) * math.cos(pitch) - np.minimum(x, 10000 - x) * math.sin(pitch)).max() <= 100 + 1e-6


def test_the_joints_take_the_signed_forces_of_their_members():
    result = plane()
    found, rafter = elements(result), end_forces(result, "F1/rafter-right")
    moments = rafter[:, 0, 4]
    assert moments.min() < 0 < moments.max()
    low, high = found["F1/eaves-right"].envelope["M_y"]
    assert 1.15 * moments.min() <= low <= moments.min() and high >= moments.max()
    largest = max(abs(m) for id in result.findings.members for m in found[id].envelope["M_y"])
    assert max(map(abs, found["F1/splice-left"].envelope["M_y"])) >= largest / 2 * (1 - 1e-9)
    assert found["F1/tie-start"].envelope["N"][1] == pytest.approx(found["F1/tie"].envelope["N"][1])
    row = result.findings.supports.index("F1/base-left")
    down = [o.reactions[row, 2] for o in result.findings.combinations.values() if o.limit_state != "SLS"]
    assert found["F1/base-left"].envelope["N"] == pytest.approx((-max(down), -min(down)))


def test_the_tie_passes_its_force_through_the_eaves_joint():
    """Its lug is on the rafter, so the joint has the column's forces, turned by 72 degrees."""
    result, pitch = plane(), math.radians(18)
    N, _, V = end_forces(result, "F1/column-left")[:, 1, :3].T
    shear = np.abs(-N * math.cos(pitch) + V * math.sin(pitch)).max()
    assert max(map(abs, elements(result)["F1/eaves-left"].envelope["V_z"])) == pytest.approx(shear, rel=0.03)


def test_mass_counts_the_joints_that_are_there():
    bare, jointed = plane(joints=None), plane()
    pieces = [part for part in jointed.geometry.parts if hasattr(part, "mass")]
    assert jointed.mass - bare.mass == pytest.approx(sum(piece.mass for piece in pieces) / kg)
    assert bare.status == "not-checked" and jointed.status == "pass"


def test_a_joint_that_is_not_given_is_not_checked():
    found = elements(plane(joints={"eaves": WEAK, "base": "auto"}))
    assert [found[f"F1/{id}"].status for id in ("eaves-left", "splice-left", "ridge")] == [
        "fail",
        "not-checked",
        "pass",
    ]


def test_auto_says_what_stops_it():
    result = plane(snow={"s": 4}, sections={"frame": "RHS 200x100x5"}, analysis=PLANE | {"order": "first"})
    assert elements(result)["F1/eaves-left"].status == "fail"
    assert any(w.startswith("joints.eaves: No ") and "EN 1993-1" in w for w in result.warnings)


def test_no_joint_passes_on_doubtful_forces():
    result = plane(sections={"frame": "RHS 120x60x4", "tie": "rod 16"}, analysis=PLANE | {"order": "first"})
    assert "alpha_cr" in result.reason
    assert "pass" not in {e.status for e in result.findings.elements if e.role == "joint"}


def test_an_insert_counts_only_as_far_as_the_joint_reaches():
    assert plane(insert_length=0.2).status == "pass"
    result = plane(insert_length=1.2)
    assert elements(result)["F1/rafter-left"].status == "not-checked"
    assert any("it reaches" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("hold", "status"), [({}, "not-checked"), ({"N_Rd": 50, "V_Rd": 40}, "pass"), ({"N_Rd": 1}, "fail")]
)
def test_a_base_on_concrete_decides_without_an_anchorage(hold, status):
    joints = {"eaves": "auto", "splice": "auto", "base": {"joint": "base-plate", **hold}}
    result = plane(joints=joints, anchorage=None)
    assert result.status == status and "anchorage" not in {e.role for e in result.findings.elements}


def test_posts_stand_on_the_columns_base_plate():
    joints = {"eaves": "sleeve", "splice": "sleeve", "base": {"joint": "base-plate", "N_Rd": 50, "V_Rd": 40}}
    result = freecad_ec.run(project(TENT, joints=joints, anchorage=None))
    assert result.status == "pass" and elements(result)["F1/post-base-2"].fields["anchors"]["V_Rd"] == 40


def test_a_ground_plate_needs_its_anchorage_and_a_pinned_base():
    assert elements(plane(anchorage=None))["F1/anchorage-left"].status == "not-checked"
    assert elements(plane(bases="fixed"))["F1/base-left"].status == "not-checked"


def test_members_that_no_kind_suits_are_not_checked():
    found = elements(plane(sections={"frame": "IPE 220", "tie": "rod 16"}))
    assert {found[f"F1/{id}"].status for id in ("eaves-left", "ridge", "tie-end")} == {"not-checked"}


def test_a_section_of_the_users_catalogue(tmp_path):
    (tmp_path / "own.yaml").write_text("sections: {Mine: {shape: RHS, h: 200, b: 100, t: 5}}")
    data = project(TENT, analysis=PLANE).to_dict() | {"catalogue": "own.yaml", "sections": {"frame": "Mine"}}
    data["joints"] = {"eaves": "hollow-end-plate", "splice": WEAK}
    found = elements(freecad_ec.run(freecad_ec.Project(data, tmp_path)))
    assert found["F1/eaves-left"].utilisation and found["F1/splice-left"].utilisation


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"joints": "all"}, "joints: "),
        ({"joints": {"eaves": "fin-plate"}}, "joints.eaves: 'fin-plate' is not known"),
        ({"joints": {"eaves": {"plates": {}}}}, "joints.eaves.joint: is missing"),
        ({"joints": {"eaves": WEAK | {"pitch": 10}}}, "joints.eaves.pitch: is supplied by the structure"),
        ({"joints": {"eaves": WEAK | {"gap": 90}}}, "joints.eaves.gap"),
        ({"joints": {"base": {"joint": "base-plate", "N_Rd": -1}}}, "joints.base.N_Rd"),
        ({"joints": {"eaves": WEAK}, "sections": SECTIONS | {"column": "RHS 250x100x5"}}, "same section"),
        ({"joints": {"knee_brace": {"joint": "lug", "weld": 4}}}, "joints.knee_brace: this tent has no such joint"),
    ],
)
def test_bad_input_names_its_field(changes, message):
    with pytest.raises(InputError, match=message):
        project(TENT, **changes)
