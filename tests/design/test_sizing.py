"""Sizing, against trying every choice with `run` alone, and against closed forms."""

from itertools import product
from pathlib import Path

import pytest

import freecad_ec
from freecad_ec import InputError, Project, run
from freecad_ec.cli import main
from freecad_ec.design.sizing.groups import groups_of
from freecad_ec.design.sizing.options import options_of, write_option
from freecad_ec.design.sizing.search import size
from freecad_ec.output.sizing import sizing_summary

EXAMPLES = Path(__file__).parents[2] / "examples"
ROD = {"format": 1, "type": "member", "section": "rod 30", "material": "S235", "length": 3, "forces": {"N": 100}}
TENT = {
    "format": 1, "type": "tent", "span": 10, "eaves_height": 3, "pitch": 18, "bay_spacing": 3, "bays": 2,
    "material": "S235", "sections": {"frame": "RHS 200x100x5"}, "snow": {"s": 0.6, "drifted": False},
    "wind": {"method": "EN 13782"}, "analysis": {"model": "frame"},
}  # fmt: skip
TUBES = ["RHS 120x60x3", "RHS 120x80x4", "RHS 140x80x4", "RHS 160x80x4", "RHS 180x100x4", "RHS 200x100x5"]


def portal(column="HEB 300", beam="IPE 500", load=12, wind=10, bases="fixed", **more):
    def member(start, end, section, role):
        return {"from": start, "to": end, "section": section, "material": "S235", "role": role, "buckling": {"L_LT": 1}}

    loads = [{"member": "top", "line": [0, 0, -load]}, {"node": "B", "force": [wind, 0, 0]}]
    return {
        "format": 1,
        "type": "frame",
        "nodes": {"A": [0, 0, 0], "B": [0, 0, 4], "C": [8, 0, 4], "D": [8, 0, 0]},
        "members": {
            "left": member("A", "B", column, "column"),
            "top": member("B", "C", beam, "beam"),
            "right": member("D", "C", column, "column"),
        },
        "supports": {"A": bases, "D": bases, "B": ["uy"], "C": ["uy"]},
        "load_cases": {"G": {"action": "permanent", "self_weight": True, "loads": loads}},
        "combinations": {"ULS": {"limit_state": "ULS", "factors": {"G": 1.35}}},
        **more,
    }


def sized(data, **limits):
    return size(Project(data | {"sizing": limits}))


def sections(sizing):
    return {change.name: change.after.option.section.name for change in sizing.changes}


def members_hold(result, target=1.0):
    members = [element for element in result.findings.elements if element.section]
    return result.status != "fail" and all(e.status == "pass" and e.utilisation <= target for e in members)


@pytest.mark.parametrize(
    ("start", "fields", "target"),
    [
        (("HEB 300", "IPE 500"), {"wind": 0}, 1),
        (("HEA 100", "IPE 120"), {"load": 20, "wind": 30}, 1),
        (("HEA 160", "IPE 240"), {"bases": ["ux", "uy", "uz", "rz"]}, 0.8),
        (("HEA 140", "IPE 220"), {"load": 15, "wind": 2, "analysis": {"order": "first"}}, 1),
    ],
)
def test_a_portal_gets_the_optimum_of_trying_every_choice(start, fields, target):
    columns, beams = [f"HEA {h}" for h in range(140, 241, 20)], [f"IPE {h}" for h in (200, 220, 240, 270, 300, 330)]
    every = {pair: run(Project(portal(*pair, **fields))) for pair in product(columns, beams)}
    passing = {pair: result.mass for pair, result in every.items() if members_hold(result, target)}
    assert 0 < len(passing) < len(every)
    groups = {"column": {"stock": columns}, "beam": {"stock": beams}}
    sizing = sized(portal(*start, **fields), utilisation=target, groups=groups)
    assert tuple(sections(sizing).values()) == min(passing, key=passing.get)
    assert sizing.after.status == "pass" and sizing.finished and sizing.analyses < len(every) / 2


@pytest.mark.parametrize("more", [{}, {"limits": {"sway": 100, "deflection": 400}}])
def test_a_tied_tent_gets_the_optimum_of_trying_every_choice(more):
    ties = ["rod 8", "rod 10", "rod 14", "rod 20"]

    def tent(frame, tie):
        return TENT | more | {"sections": {"frame": frame, "tie": tie}}

    every = {pair: run(Project(tent(*pair))) for pair in product(TUBES, ties)}
    passing = {pair: result.mass for pair, result in every.items() if members_hold(result)}
    assert 0 < len(passing) < len(every)
    sizing = sized(tent("RHS 300x100x5", "rod 30"), groups={"frame": {"stock": TUBES}, "tie": {"stock": ties}})
    assert tuple(sections(sizing).values()) == min(passing, key=passing.get)


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ({}, "rod 24"),  # 100 kN / 235 MPa = 426 mm2; rod 22 has 380 and rod 24 has 452
        ({"utilisation": 0.7}, "rod 30"),  # 608 mm2; rod 27 has 573
        ({"families": "CHS"}, "CHS 48.3x3"),  # pi * 45.3 * 3 = 427 mm2
        ({"families": "CHS", "max_depth": 40}, None),  # 33.7x3 has 289 mm2
        ({"stock": ["rod 20", "rod 36", "SHS 50x3"]}, "SHS 50x3"),  # 541 mm2
    ],
)
def test_limits_on_a_tension_member(limits, expected):
    sizing = sized(ROD, **limits)
    assert (sections(sizing)["member"] if sizing.found else None) == expected


def test_a_heavier_member_is_chosen_for_its_lighter_joints():
    def tent(frame):
        data = freecad_ec.load(EXAMPLES / "tent.yaml").to_dict() | {"span": 12, "bays": 3}
        sections = data["sections"] | {"frame": frame, "tie": "rod 14"}
        return data | {"sections": sections, "analysis": {"model": "frame"}}

    thin, thick = stock = ["RHS 250x100x4", "RHS 200x100x5"]  # 21.3 and 22.3 kg/m
    sizing = sized(tent(thin), groups={"frame": {"stock": stock}, "tie": "keep"})
    assert sizing.before.status == sizing.after.status == "pass"
    assert sections(sizing)["frame"] == thick and sizing.after.mass < sizing.before.mass


def test_the_cheapest_is_not_the_lightest():
    # S355 needs 282 mm2 (rod 20, 314 mm2) and S235 needs rod 24 (452 mm2): S355 is cheaper up to 1.44 times the price.
    for price, material, section in ((1.4, "S355", "rod 20"), (1.5, "S235", "rod 24")):
        sizing = sized(ROD, objective="cost", materials=["S235", "S355"], prices={"S235": 1, "s 355": price})
        data = sizing.after.project.to_dict()
        assert (data["material"], data["section"]) == (material, section)


def test_timber_gets_the_smallest_glulam():
    beam = {"section": "rect 200x600", "material": "GL24h", "service_class": 1, "load_duration": "medium", "k_h": False}
    forces = {"length": 4, "buckling": {"L_LT": 0.5}, "forces": {"M_y": 30}}
    # f_m_d = 0.8 * 24 / 1.25 = 15.36 MPa needs W = 1953 cm3: 80x360 has 1728, and 80x400 has 2133.
    assert sections(sized(ROD | beam | forces))["member"] == "rect 80x400"


def test_an_unstable_start_is_sized():
    start = portal("HEA 100", "IPE 80", load=60, bases=["ux", "uy", "uz", "rz"])
    assert "unstable" in run(Project(start)).reason
    sizing = sized(start)
    assert sizing.found and sizing.after.status == "pass" and sizing.after.utilisation > 0.8


def test_a_mechanism_is_named():
    sizing = sized(portal(bases=["uz"]))
    assert not sizing.found and "unstable" in sizing_summary(sizing)


def test_kept_groups_and_own_dimensions_stay():
    column = {"shape": "I", "h": 200, "b": 200, "t_w": 8, "t_f": 12}
    assert sized(portal(column)).after.project.to_dict()["members"]["left"]["section"]["t_f"] == "12"
    assert sections(sized(portal(), groups={"beam": "keep"}))["beam"] == "IPE 500"


def test_a_section_stays_with_its_given_critical_moment():
    sizing = sized(ROD | {"section": "IPE 400", "buckling": {"M_cr": 900}, "forces": {"M_y": 20}})
    assert sections(sizing) == {"member": "IPE 400"} and "its given M_cr" in sizing_summary(sizing)


def test_no_section_is_chosen_on_which_a_check_cannot_be_made():
    # The I-section is the lighter and strong enough, but its warping torsion is not checked.
    twisted = ROD | {"section": "SHS 200x8", "forces": {"M_y": 5, "T": 0.2}}
    assert run(Project(twisted | {"section": "IPE 160"})).status == "not-checked"
    assert sections(sized(twisted, stock=["IPE 160", "SHS 150x6"])) == {"member": "SHS 150x6"}


def test_a_whole_tent_is_sized_and_its_gaps_are_stated():
    others = {"purlin": "SHS 100x4", "roof_brace": "rod 20", "wall_brace": "rod 20", "gable_post": "RHS 160x80x4"}
    tent = TENT | {"analysis": {}, "sections": {"frame": {"section": "RHS 250x100x5", "material": "S355"}, **others}}
    sizing = sized(tent, analyses=6)
    again = run(Project(sizing.after.project.to_dict()))
    assert members_hold(again) and again.mass == sizing.after.mass < 0.7 * sizing.before.mass
    assert all(change.after.option.rate < change.before.option.rate for change in sizing.changes)
    assert again.project.to_dict()["sections"]["frame"]["material"] == "S355"
    text = sizing_summary(sizing)
    assert again.status == "not-checked" and "this is no pass" in text and "PASS" not in text
    assert "No anchorage is given" in " ".join(text.split())


def test_a_floor_is_sized_with_its_joints():
    floor = freecad_ec.load(EXAMPLES / "office-floor.yaml").to_dict()
    floor = {key: value for key, value in floor.items() if key not in ("bracing", "seismic", "fire")}
    floor |= {"grid": {"x": [7.5], "y": [6, 6]}, "storeys": [4]}
    sizing = sized(floor, analyses=8)
    assert run(Project(sizing.after.project.to_dict())).status == "pass" and sizing.after.mass < sizing.before.mass
    assert {"secondary", "primary", "columns"} <= sections(sizing).keys()

    floor["slab"]["mesh"] = {"area": 60, "depth": 35}
    sizing = sized(floor)
    assert not sizing.found and sizing.analyses < 8
    assert "The sections do not change this" in " ".join(sizing_summary(sizing).split())


@pytest.mark.parametrize("name", ["tent", "composite-floor", "lookout-tower"])
def test_each_group_of_the_examples_is_written_where_the_model_reads_it(name):
    project = freecad_ec.load(EXAMPLES / f"{name}.yaml")
    data, groups, expected = project.to_dict(), groups_of(project), []
    for group in groups:
        present, options = options_of(group, project)
        wider = (o for o in options if o.rate > present.rate and o.section.h >= group.section.h)
        option = next((o for o in wider if o.section.b >= group.section.b), present)
        write_option(data, group, option)
        expected.append(option.section)
    assert [group.section for group in groups_of(Project(data))] == expected != [group.section for group in groups]


def test_what_no_section_can_mend_is_named():
    sizing = sized(TENT | {"anchorage": {"ballast": "0.01 t", "friction": 0.2}}, stock=TUBES)
    stops = sizing_summary(sizing).partition("What stops it")[2]
    assert not sizing.found and "anchorage" in stops and "Group" not in stops


def test_a_makers_catalogue(tmp_path):
    profiles = "".join(f"  Acme {h}: {{shape: keder, h: {h}, b: 80, t_w: 3, t_f: 3}}\n" for h in (100, 160, 240))
    (tmp_path / "acme.yaml").write_text("sections:\n" + profiles)
    # 160 x 80 x 3 has W_el of about 60 cm3, for 13 kNm at 240 / 1.1 MPa; 100 x 80 x 3 has half of that.
    beam = {"section": "Acme 240", "material": "EN AW-6061 T6", "forces": {"M_y": 10}, "catalogue": "acme.yaml"}
    assert sections(size(Project(ROD | beam, tmp_path))) == {"member": "Acme 160"}


@pytest.mark.parametrize(
    ("data", "limits", "message"),
    [
        (
            TENT,
            {"groups": {"frames": "keep"}},
            "sizing.groups.frames: there is no group 'frames'; did you mean 'frame'",
        ),
        (ROD, {"stock": ["rod 20", "IPE 333"]}, r"sizing.stock\[2\]: 'IPE 333' is not a known section"),
        (ROD, {"families": "HEA", "max_depth": 50}, "sizing: leaves no section for the group member"),
        (ROD, {"objective": "cost"}, "sizing.prices: has no price per kg for S235"),
        (ROD, {"utilisation": 1.2}, "sizing.utilisation: '1.2' is out of range"),
        (TENT, {"prices": {"S235": 1}}, "sizing.prices: a tent has its `prices` at the top level"),
    ],
)
def test_bad_limits_are_named(data, limits, message):
    with pytest.raises(InputError, match=message):
        sized(data, **limits)


@pytest.mark.parametrize(
    ("data", "status", "words", "written"),
    [
        (ROD, 0, "PASS.", True),
        (TENT | {"sizing": {"stock": TUBES}}, 1, "NOT CHECKED.", True),
        (ROD | {"sizing": {"max_depth": 20}}, 1, "rod 20 comes nearest of 7 choices. member: Tension", False),
    ],
)
def test_the_command_writes_only_a_design_in_which_nothing_fails(tmp_path, capsys, data, status, words, written):
    old, new = tmp_path / "old.yaml", tmp_path / "out" / "new.yaml"
    freecad_ec.save(Project(data), old)
    assert main(["size", str(old), "--out", str(new)]) == status
    assert words in capsys.readouterr().out and new.exists() == written
    if written:
        assert main(["check", str(new)]) == status and members_hold(run(freecad_ec.load(new)))
