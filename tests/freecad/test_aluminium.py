"""An aluminium member in a document: its true profile, its holes, and the marks of what weakens it."""

import math

import pytest

import freecad_ec
from freecad_ec.output import palette
from freecad_ec.output.table import ratio
from freecad_ec.resources import EXAMPLES
from freecad_ec.workbench import shapes

EXAMPLE = EXAMPLES / "aluminium-member.yaml"


def test_the_example_shows_its_marks_beside_its_result(user):
    user.choose_file(EXAMPLE)
    member = user.press("Import")
    user.press("Analyse")
    children = {child.Role: child for child in member.Roles}
    for role, colour in palette.MARKS.items():
        assert {palette.css(face[:3]) for face in children[role].ViewObject.DiffuseColor} == {palette.css(colour)}
    result = freecad_ec.run(freecad_ec.load(EXAMPLE))
    assert palette.css(palette.colour(result.status, result.utilisation)) in user.colours(member)["member"]
    drilled = result.project.structure.section.computed["A"] * 3000 - 4 * math.pi * 11**2 * 4
    assert children["member"].Shape.Volume == pytest.approx(drilled, rel=1e-4)


@pytest.mark.parametrize(
    "section",
    [
        "keder 170x88x3",
        "CHS 200x2",
        "RHS 200x100x3",
        "IPE 300",
        "rod 20",
        {"shape": "I", "h": 200, "b": 90, "t_w": 3, "t_f": 5},
    ],
    ids=str,
)
def test_every_mark_is_a_valid_solid(section):
    changes = {"section": section, "holes": [{"at": 1.2, "d_0": 8, "z": [0]}]}
    project = freecad_ec.Project(freecad_ec.load(EXAMPLE).to_dict() | changes)
    for part in project.structure.geometry().parts:
        shape = shapes.part_shape(part)
        assert shape.isValid() and shape.Volume > 0, part.name


def test_a_makers_catalogue_works_in_a_document(user, tmp_path):
    (tmp_path / "acme.yaml").write_text("sections: {Acme 220: {shape: keder, h: 220, b: 100, t_w: 4, t_f: 4}}")
    data = freecad_ec.load(EXAMPLE).to_dict() | {"catalogue": "acme.yaml", "section": "Acme 220"}
    project = freecad_ec.Project(data, tmp_path)
    freecad_ec.save(project, tmp_path / "column.yaml")
    user.choose_file(tmp_path / "column.yaml")
    member = user.press("Import")
    user.press("Analyse")
    assert member.Status == f"PASS, largest utilisation {ratio(freecad_ec.run(project).utilisation)}"
