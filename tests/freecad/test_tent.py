"""The main job, from the Tent command to a reopened document."""

import json
from pathlib import Path

import FreeCAD
import pytest

import freecad_ec
from freecad_ec import launcher
from freecad_ec.output import palette
from freecad_ec.resources import EXAMPLES
from freecad_ec.workbench import pictures, roles, structure

GREY = palette.css(palette.STALE)


def outside_freecad(**changes):
    """The result of the example with some fields changed, by the way that needs no document."""
    return freecad_ec.run(freecad_ec.Project(freecad_ec.load(EXAMPLES / "tent.yaml").to_dict() | changes))


def expected_colours(result):
    return {e.id: palette.css(palette.colour(e.status, e.utilisation)) for e in result.findings.elements}


def shades(step):
    return {palette.css(colour) for faces in step["faces"] for colour in faces}


def test_create_change_analyse_save_reopen_change_and_analyse_again(user, tmp_path):
    tent = user.press("Tent")
    user.enter("3", "bays")
    user.ok()
    assert {"Columns", "Rafters", "Purlins", "Cladding"} <= {child.Label for child in tent.Roles}
    cladding = next(child for child in tent.Roles if child.Role == "cladding")
    assert cladding.ViewObject.Transparency >= 50

    tent.Span = "15 m"
    tent.Document.recompute()
    columns = next(child for child in tent.Roles if child.Role == "column")
    depth = structure.project_of(tent).structure.geometry().parts[0].prisms[0].outline
    assert columns.Shape.BoundBox.XLength == pytest.approx(15000 + 2 * max(v for _, v, _ in depth.outer))

    user.press("Analyse")
    result = outside_freecad(span=15, bays=3)
    expected, shown = expected_colours(result), user.colours(tent)
    assert shown == {id: {expected[id]} for id in shown}
    assert set(shown) >= set(result.findings.members)
    assert len(set(expected.values())) > 2
    assert f"{result.utilisation:.2f}" in tent.Status
    assert [text for text, colour in tent.ViewObject.Proxy.legend.rows if colour is None] == [tent.Status]

    user.press("Drawings")
    template = tent.Sheets[0].Template
    template.EditableTexts = template.EditableTexts | {"Client": "Novak & Co"}
    tent.Document.recompute()
    tent.Document.saveAs(str(tmp_path / "tent.FCStd"))

    script, answer = Path(__file__).with_name("reopen.py"), tmp_path / "seen.json"
    assert launcher.run_unattended(f"{script}:main", [str(tmp_path / "tent.FCStd"), "Span", "24 m", str(answer)]) == 0
    reopened, changed, analysed = steps = json.loads(answer.read_text())
    assert reopened["status"] == tent.Status
    assert shades(reopened) >= {colour for colours in shown.values() for colour in colours}
    assert changed["status"] == "Out of date"
    assert changed["width"] == pytest.approx(reopened["width"] + 9000, abs=100)
    assert GREY in shades(changed)
    assert not shades(changed) & {palette.css(colour) for _, colour in palette.legend()}
    wider = outside_freecad(span=24, bays=3)
    assert wider.status == "fail"
    assert analysed["status"] == f"FAIL, largest utilisation {wider.utilisation:.2f}"
    assert shades(analysed) >= {expected_colours(wider)[id] for id in wider.findings.members}
    assert [set(step["stale"]) for step in steps] == [{False}, {True}, {False}]
    assert all(step["visible"] and not step["invalid"] and step["clients"][0] == "Novak & Co" for step in steps)


def test_a_spreadsheet_drives_the_main_dimensions(user):
    tent = user.press("Tent")
    user.ok()
    sheet = tent.Document.addObject("Spreadsheet::Sheet", "Sizes")
    cells = {"Span": "=12 m", "EavesHeight": "=3.5 m", "Pitch": "=20 deg", "BaySpacing": "=3 m", "Bays": "2"}
    for row, (name, content) in enumerate(cells.items(), 1):
        sheet.set(f"A{row}", content)
        tent.setExpression(name, f"Sizes.A{row}")
    tent.Document.recompute()
    data = structure.data_of(tent)
    keys = ("span", "eaves_height", "pitch", "bay_spacing", "bays")
    assert [data[key] for key in keys] == ["12 m", "3.5 m", "20 deg", "3 m", "2"]
    assert len(next(child for child in tent.Roles if child.Role == "column").Elements) == 6
    tent.ViewObject.doubleClicked()
    assert not user.panel.fields.inputs["span",].isEnabled()


def test_a_role_comes_and_goes_with_its_section_and_undo_follows(user):
    tent = user.press("Tent")
    user.enter("2", "bays")
    user.ok()
    document = tent.Document
    with structure.undo_step(document, "No tie"):
        tent.Sections_Tie = ""
        document.recompute()
    (ties,) = document.getObjectsByLabel("Ties")
    assert not (ties in tent.Roles or ties.ViewObject.ShowInTree or ties.Visibility)
    document.undo()
    tent.touch()
    document.recompute()
    assert ties in tent.Roles and ties.ViewObject.ShowInTree and ties.Visibility and len(ties.Shape.Solids) == 3


def test_a_click_goes_through_the_cladding(user):
    tent = user.press("Tent")
    user.enter("2", "bays")
    user.ok()
    view = pictures.view_of(tent.Document)
    pictures.look_from(view, (-1, -0.1, 0.1))
    user.wait()
    hit = view.getObjectInfo(view.getPointOnScreen(FreeCAD.Vector(20000, 4000, 1000)))
    assert roles.element_at(tent.Document.getObject(hit["Object"]), hit["Component"]) == "F2/column-right"
