"""Slips of units are refused or warned of by name, and a file's mistakes come together, in every type."""

import shutil

import pytest

import freecad_ec
from freecad_ec import InputError, Project
from freecad_ec.core.entries import set_entry
from freecad_ec.core.slips import warnings_about
from freecad_ec.design.study import entry_of
from freecad_ec.resources import EXAMPLES
from tests.fuzzing import FIXTURES, SAMPLES, data_of


def changed(name, changes):
    data = data_of(EXAMPLES / f"{name}.yaml" if "/" in name else FIXTURES / f"{name}.yaml")
    for path, value in changes.items():
        set_entry(data, entry_of(data, path), value)
    return Project(data, FIXTURES)


@pytest.mark.parametrize(
    ("name", "field", "value"),
    [
        ("tent", "span", 20000),
        ("tent", "pitch", 0.31),
        ("tent", "wind.v_b_0", 120),
        ("member", "length", 3000),
        ("member", "material.E", 70),
        ("frame", "nodes.C[1]", 60000),
        ("frame", "load_cases.G.loads[3].at", 200),
        ("joint", "plate.thickness", 0.012),
        ("joint", "bolts.gauge", 0.11),
        ("joints/slotted-plate", "plate.slot", 80),
        ("composite-floor", "slab.depth", 0.12),
        ("composite-floor", "grid.x[1]", 10000),
        ("composite-floor", "loads.imposed", 300),
        ("timber-tower", "core.width", 2400),
        ("timber-tower", "core.clt.layers[1]", 4),
        ("timber-tower", "seismic.a_g", 2.2),
    ],
)
def test_a_slip_is_refused_by_name(name, field, value):
    with pytest.raises(InputError) as raised:
        changed(name, {field: value})
    assert [mistake.field for mistake in raised.value.mistakes] == [field]


@pytest.mark.parametrize(
    ("name", "field", "value"),
    [
        ("member", "buckling.L_z", 0.0025),
        ("member", "length", 300),
        ("member", "material.f_u", 2000),
        ("frame", "members.beam.material.E", 21000),
        ("frame", "members.beam.section.W_pl_y", "2000 cm3"),
        ("frame", "members.beam.buckling.M_cr", 250000),
        ("frame", "members.right.roll", 1.57),
        ("tent", "anchorage.ballast", 150),
        ("tent", "wind.v_b_0", 8),
        ("composite-floor", "fire.duration", 1.5),
        ("composite-floor", "fire.curve", [[0, 20], [600, 680], [3600, 945]]),
        ("composite-floor", "loads.imposed", 0.003),
        ("timber-tower", "snow.s_k", 0.0012),
        ("timber-tower", "core.anchorage.anchors.V_Rd", 100000),
        ("joints/base-plate", "anchors.N_Rd", 70000),
        ("joints/base-plate", "anchors.embedment", 40),
        ("joints/foot", "insert.pad", 6),
        ("joints/welded-mitre", "pitch", 0.31),
        ("./frame", "joints.A.N_Rd", 60000),
    ],
)
def test_a_slip_within_the_range_is_warned_of_by_name(name, field, value):
    (warning,) = warnings_about(changed(name, {field: value}).structure)
    assert warning.startswith(f"Check the unit of {field}: ")


def test_the_result_has_those_warnings_first():
    result = freecad_ec.run(changed("joints/slotted-plate", {"material": {"name": "GL24h", "f_v_k": 35}}))
    assert result.warnings[0] == "Check the unit of material.f_v_k: 35 MPa is far from the 3.5 MPa of GL24h."


def test_a_frame_drawn_in_centimetres_is_warned_of():
    nodes = {"A": [0, 0, 0], "B": [0, 0, 200], "C": [300, 0, 200], "D": [300, 0, 0]}
    assert "members.stay: 360.6 m" in warnings_about(changed("frame", {"nodes": nodes}).structure)[0]


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"members.twin": {"from": "C", "to": "B", "section": "rod 9", "material": "S235"}}, "beam and twin join"),
        ({"load_cases.G.loads": [{"member": "beam", "line": [0, 0, 5]}]}, "load case G act upward"),
        ({"load_cases.W.loads": [{"node": "B", "force": [0, 0, 0]}]}, "load case W are all zero"),
        ({"combinations.ULS1.factors": {"G": 0.135, "W": 0.15}}, "ULS1 has no factor of 0.9"),
        ({"combinations.ULS1.factors.G": -1.35}, "reverses the permanent load case G"),
    ],
)
def test_what_a_frame_seldom_means_is_warned_of(changes, warning):
    usual, odd = (freecad_ec.run(changed("frame", given)).warnings for given in ({}, changes))
    assert [text for text in odd if warning in text and text not in usual]


def test_sound_projects_draw_no_such_warning():
    files = [file for file in {*SAMPLES, *EXAMPLES.glob("*.yaml")} if "study" not in file.name]
    assert [warning for file in files for warning in warnings_about(freecad_ec.load(file).structure)] == []


@pytest.mark.parametrize(
    ("name", "changes", "fields"),
    [
        (
            "frame",
            {"members.left.section": "HEA 201", "members.right.to": "D", "nodes.E": [1, 1, 1], "name": [],
             "load_cases.W.loads[1].node": "X", "parameters.gamma_M9": 1},
            {"members.left.section", "members.right", "nodes.E", "name", "load_cases.W.loads[1].node",
             "parameters.gamma_M9"},
        ),
        ("frame", {"nodes.B[3]": "4 kN", "members.stay.to": "X"}, {"nodes.B[3]", "members.stay.to"}),
        (
            "tent",
            {"snow.C_e": 9, "sections.purlin": None, "braced_bays": [3], "material": "S999", "sizing.utilisation": 95},
            {"snow.C_e", "sections.purlin", "braced_bays", "material", "sizing.utilisation"},
        ),
        (
            "composite-floor",
            {"slab.depth": 0.12, "fire.load": 5, "columns.section": "rod 20", "format": None, "load": {}},
            {"slab.depth", "fire.load", "columns.section", "format", "load"},
        ),
        ("timber-tower", {"platform.width": 3, "wind.terrain": "V"}, {"platform.width", "wind.terrain"}),
        ("joint", {"plate.thickness": 0.02, "bolts.size": "M21"}, {"plate.thickness", "bolts.size"}),
    ],
)  # fmt: skip
def test_rules_across_fields_are_reported_with_the_wrong_fields(name, changes, fields):
    with pytest.raises(InputError) as raised:
        changed(name, changes)
    assert sorted(mistake.field for mistake in raised.value.mistakes) == sorted(fields)


@pytest.mark.parametrize(("key", "typed"), [("sections.purlin", "sections.purlins"), ("span", "Span")])
def test_a_misspelt_key_is_one_mistake(key, typed):
    with pytest.raises(InputError) as raised:
        changed("tent", {key: None, typed: 6})
    assert str(raised.value).startswith(f"{typed}: unknown key; did you mean '{key.split('.')[-1]}'?")
    assert len(raised.value.mistakes) == 1


def test_mistakes_of_the_yaml_of_the_fields_and_of_other_files_come_together(tmp_path):
    shutil.copytree(FIXTURES, tmp_path, dirs_exist_ok=True)
    text = (tmp_path / "member.yaml").read_text(encoding="utf-8")
    text = text.replace("[0, 20]", "[0, 20,5]").replace("300 cm", "3 kN") + "name: Again\n"
    (tmp_path / "member.yaml").write_text(text, encoding="utf-8")
    (tmp_path / "annex.yaml").write_text("steel:\n  gamma_M1: 11\n  gamma_M1: 1.1\n")
    with pytest.raises(InputError) as raised:
        freecad_ec.load(tmp_path / "member.yaml")
    places = [(mistake.file.removeprefix(str(tmp_path))[1:], mistake.line) for mistake in raised.value.mistakes]
    assert places == [
        ("annex.yaml", 2),
        ("annex.yaml", 3),
        ("member.yaml", 9),
        ("member.yaml", 11),
        ("member.yaml", 15),
    ]
