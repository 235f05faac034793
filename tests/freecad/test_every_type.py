"""Each type of project from its command to a reopened document, through the real panel and dock."""

import FreeCAD
import FreeCADGui
import pytest

import freecad_ec
from freecad_ec.core.entries import entry_at
from freecad_ec.output import palette
from freecad_ec.structures.registry import TYPES
from freecad_ec.workbench import structure
from tests.structures.small_tower import SMALL

# What is typed. Where the example is slow to analyse, it is first made smaller.
EDITS = {
    "tent": ("4,2", "eaves_height"),
    "frame": ("HEA 240", "members", "left", "section"),
    "member": ("IPE 330", "section"),
    "joint": ("25", "plate", "thickness"),
    "composite-floor": ("130", "slab", "depth"),
    "timber-tower": ("24", "wind", "v_b_0"),
}
SMALLER = {"tent": {"bays": 2, "analysis": {"model": "frame"}}}


@pytest.mark.parametrize("kind", TYPES)
def test_create_edit_analyse_inspect_undo_save_and_reopen(user, document, kind, tmp_path):
    text, *path = EDITS[kind]
    obj = user.press(kind.title().replace("-", ""))
    user.ok()
    before = SMALL if kind == "timber-tower" else structure.data_of(obj) | SMALLER.get(kind, {})
    structure.change(obj, freecad_ec.Project(before))
    before = structure.data_of(obj)
    obj.ViewObject.doubleClicked()
    user.enter(text, *path)
    user.ok()
    after = structure.data_of(obj)
    assert entry_at(after, path) == text != entry_at(before, path)

    user.press("Analyse")
    result, colours = user.dock.result, user.colours(obj)
    assert result.project.to_dict() == after and structure.is_rated(obj)
    assert set(colours) == {part.element for part in result.geometry.parts} - {""}
    assert all(child.ViewObject.Transparency > 50 for child in obj.Roles if child.Role in ("slab", "cladding"))
    element = next(e for e in result.findings.elements if e.id in colours and e.utilisation)
    assert palette.css(palette.colour(element.status, element.utilisation)) in colours[element.id]
    user.dock.review.end()
    user.dock.elements.tree.setCurrentItem(user.dock.elements.rows[element.id])
    assert all(check.clause in user.dock.explanation.toPlainText() for check in element.checks)
    FreeCADGui.Selection.clearSelection()

    status = obj.Status
    assert document.UndoCount == 3
    document.undo()
    assert (obj.Status, structure.data_of(obj)) == (structure.NOT_ANALYSED, after)
    document.undo()
    assert structure.data_of(obj) == before
    document.redo()
    document.redo()
    assert (obj.Status, user.colours(obj)) == (status, colours)

    document.saveAs(str(tmp_path / "saved.FCStd"))
    FreeCAD.closeDocument(document.Name)
    (obj,) = structure.structures(FreeCAD.openDocument(str(tmp_path / "saved.FCStd")))
    assert (obj.Status, structure.data_of(obj)) == (status, after)
    assert user.colours(obj) == colours
