"""Files in format 1 keep their meaning. The fixtures are never changed: a later format gets a folder of its own."""

import json

import pytest

import freecad_ec
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.core.entries import entry_at
from freecad_ec.core.fields import Group
from freecad_ec.design.project import structure_kind
from freecad_ec.files.studies import load_study
from freecad_ec.output.field_reference import field_reference
from freecad_ec.resources import EXAMPLES
from tests.fuzzing import FIXTURES, TYPES, paths_in

# What release 0.1 read from each file: every field that differs from its default, in the field's own unit.
MEANINGS = FIXTURES.with_name("format-1-meanings.json")
# All the keys that format 1 has, by their heading in docs/fields.md.
KEYS = FIXTURES.with_name("format-1-keys.json")
ANNEX_KEYS = ("name", "steel", "aluminium", "psi", "snow_zones", "wind_zones")


def meaning(project):
    structure = structure_kind(project.type, project.to_dict()).write(project.structure)
    own = Group(Annex).write(project.annex) if "annex" in project.to_dict() else {}
    return {"name": project.name, "structure": structure, "annex": {k: v for k, v in own.items() if k in ANNEX_KEYS}}


def assert_whole(project):
    """A later version may know more fields, but not fewer."""
    then, now = json.loads(MEANINGS.read_text(encoding="utf-8"))[project.type], meaning(project)
    leaves = [path for path in paths_in(then) if not isinstance(entry_at(then, path), dict | list)]
    assert len(leaves) > 20
    assert {path: entry_at(now, path) for path in leaves} == {path: entry_at(then, path) for path in leaves}


def keys():
    tables = [table.splitlines() for table in field_reference().split("\n## ")[1:]]
    return {title: [row.split("`")[1] for row in rows if row.startswith("| `")] for title, *rows in tables}


@pytest.mark.parametrize("name", TYPES)
def test_a_project_of_each_type_opens_whole(name):
    assert_whole(freecad_ec.load(FIXTURES / f"{name}.yaml"))


def test_its_units_and_the_files_that_it_names():
    """In N, mm, s and t, from the fixtures' text."""
    member, frame, joint, tent, floor, tower = (freecad_ec.load(FIXTURES / f"{name}.yaml").structure for name in TYPES)
    assert (member.length, member.forces.M_y, member.section.I_y) == (3000, (0, 20e6), 1900e4)
    assert (frame.nodes["C"], frame.supports["D"][4], frame.masses["B"]) == ((6000, 0, 4500), 5e9, 2)
    assert (joint.joint.plate.thickness, joint.joint.span) == (20, 7000)
    assert (tent.span, tent.wind.v_b_0, tent.anchorage.ballast) == pytest.approx((6000, 25_000, 3))
    assert (floor.slab.depth, floor.loads.imposed, *floor.fire.curve.points[1]) == pytest.approx(
        (120, 3e-3, 150, 450.5)
    )
    assert (tower.height, tower.seismic.a_g) == pytest.approx((6000, 981))
    variants = load_study(FIXTURES / "study.yaml").variants
    assert [(v.data["forces"]["N"], v.data["length"]) for v in variants] == [
        (N, L) for N in ("-10", "-30") for L in "34"
    ]


def test_no_key_of_format_1_is_gone():
    now = keys()
    then = json.loads(KEYS.read_text(encoding="utf-8"))
    assert [(title, key) for title in then for key in then[title].split() if key not in now.get(title, ())] == []


@pytest.mark.parametrize(
    "file",
    [
        *(FIXTURES / f"{name}.yaml" for name in TYPES),
        *(f for f in sorted(EXAMPLES.rglob("*.yaml")) if "study" not in f.name),
    ],
    ids=lambda file: f"{file.parent.name}/{file.stem}",
)
def test_saving_elsewhere_and_loading_loses_nothing(file, tmp_path):
    project = freecad_ec.load(file)
    freecad_ec.save(project, tmp_path / "copy.yaml")
    copy = freecad_ec.load(tmp_path / "copy.yaml")
    assert (copy.name, copy.annex, copy.sizing) == (project.name, project.annex, project.sizing)
    assert copy.structure == project.structure
