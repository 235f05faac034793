from pathlib import Path

import FreeCAD
import FreeCADGui
import pytest

from freecad_ec.workbench import commands, library, roles, structure
from freecad_ec.workbench.qt import Qt, QtCore
from freecad_ec.workbench.widgets import SectionPicture

PORTAL = Path(__file__).with_name("portal.yaml")


@pytest.fixture
def portal(user, document):
    return commands.import_project(PORTAL)


@pytest.mark.parametrize("kind", library.starting_points())
def test_each_type_is_made_in_one_undo_step_and_cancel_makes_nothing(user, document, kind):
    name = kind.title().replace("-", "")
    user.press(name)
    user.cancel()
    assert (document.Objects, user.panel) == ([], None)
    obj = user.press(name)
    user.enter("Mine", "name")
    user.ok()
    assert (obj.ProjectName, document.UndoCount) == ("Mine", 1)
    document.undo()
    assert document.Objects == []
    document.redo()
    assert structure.project_of(obj).name == "Mine"
    assert all(child.Shape.Faces for child in obj.Roles)


def test_the_model_follows_the_typing_and_cancel_restores(user, document):
    beam = user.press("Member")
    user.ok()
    user.press("Analyse")
    data, colours = structure.data_of(beam), user.colours(beam)
    beam.Roles[0].ViewObject.doubleClicked()
    user.enter("450 cm", "length")
    user.wait(lambda: beam.Status == "Out of date")
    assert beam.Roles[0].Shape.BoundBox.XLength == pytest.approx(4500)
    user.cancel()
    assert (structure.data_of(beam), user.colours(beam)) == (data, colours)
    assert beam.Roles[0].Shape.BoundBox.XLength == pytest.approx(6000)
    assert document.UndoCount == 2


def test_a_mistake_shows_at_its_field_and_keeps_the_panel_open(user, document):
    beam = user.press("Member")
    user.enter("3 kN", "buckling", "L_z")
    user.enter("7", "buckling", "C_1")
    user.ok()
    shown = {path: note.text() for path, note in user.panel.fields.notes.items() if note.isVisible()}
    assert set(shown) == {("buckling", "L_z"), ("buckling", "C_1")}
    assert "wrong unit" in shown["buckling", "L_z"]
    user.enter("", "buckling", "L_z")
    user.enter("1,2", "buckling", "C_1")
    user.ok()
    assert structure.data_of(beam)["buckling"] == {"L_LT": "2 m", "C_1": "1,2"}


@pytest.mark.parametrize("scheme", range(len(FreeCAD.Units.listSchemas())))
def test_a_decimal_comma_survives_a_german_locale_and_any_unit_scheme(user, document, scheme, tmp_path):
    QtCore.QLocale.setDefault(QtCore.QLocale("de_DE"))
    FreeCAD.Units.setSchema(scheme)
    try:
        user.press("Member")
        user.enter("12,5 kN", "forces", "N")
        user.ok()
        document.saveAs(str(tmp_path / "beam.FCStd"))
        FreeCAD.closeDocument(document.Name)
        (beam,) = structure.structures(FreeCAD.openDocument(str(tmp_path / "beam.FCStd")))
        member = structure.project_of(beam).structure
        assert (member.forces.N, member.length) == ((12500,), 6000)
    finally:
        FreeCAD.Units.setSchema(0)
        QtCore.QLocale.setDefault(QtCore.QLocale.c())


def test_a_section_is_given_by_its_dimensions(user, document):
    beam = user.press("Member")
    user.panel.fields.openers["section",].click()
    user.wait()
    user.enter("tube", "section", "shape")
    user.enter("200", "section", "d")
    user.enter("8", "section", "t")
    user.ok()
    assert structure.data_of(beam)["section"] == {"shape": "tube", "d": "200", "t": "8"}


def test_a_makers_own_sections_are_listed_and_drawn(user, document, tmp_path):
    (tmp_path / "acme.yaml").write_text("sections: {Acme 220: {shape: box, h: 220, b: 100, t_w: 4, t_f: 4}}")
    beam = user.press("Member")
    user.choose_file(tmp_path / "acme.yaml")
    user.panel.fields.openers["catalogue",].click()
    user.wait()
    picker = user.panel.fields.inputs["section",]
    picker.setCurrentIndex(picker.findText("Acme 220"))
    # 220 x 100 - 212 x 92 = 2496 mm2
    assert "A = 24.96 cm" in picker.parentWidget().findChild(SectionPicture).toolTip()
    user.ok()
    assert beam.Roles[0].Shape.BoundBox.ZLength == pytest.approx(220)


def test_tables_add_rename_edit_and_remove_entries(user, portal):
    portal.ViewObject.doubleClicked()
    inputs = user.panel.fields.inputs

    def edit(path, row, column, text):
        model = inputs[path].model
        assert model.setData(model.index(row, column), text, Qt.EditRole)
        user.wait()

    def add(*path):
        inputs[path].adder.click()
        user.wait()

    add("nodes")
    edit(("nodes",), 4, 0, "E")
    edit(("nodes",), 4, 1, "7,5; 0; 4.5")
    add("members")
    user.enter("C", "members", "4", "from")
    user.enter("E", "members", "4", "to")
    inputs["load_cases", "G", "loads"].remover.click()
    user.wait()
    user.panel.fields.openers["supports", "A"].click()
    user.wait()
    user.enter("free", "supports", "A", "ry")
    user.ok()
    frame = structure.project_of(portal).structure
    assert frame.nodes["E"] == (7500, 0, 4500)
    assert (frame.members["4"].start, frame.members["4"].end) == ("C", "E")
    assert [load.at for load in frame.load_cases["G"].loads] == [2500]
    assert [bool(stiffness) for stiffness in frame.supports["A"]] == [True, True, True, True, False, True]


def test_the_dock_lists_the_worst_first_filters_and_selects_both_ways(user, portal):
    user.press("Analyse")
    listed, elements = user.dock.elements, user.dock.result.findings.elements
    worst_first = [element.id for element in sorted(elements, key=lambda element: -element.utilisation)]
    assert [listed.tree.topLevelItem(i).text(0) for i in range(3)] == worst_first
    listed.role.setCurrentText("column")
    assert {id for id, row in listed.rows.items() if not row.isHidden()} == {"left", "right"}

    listed.tree.setCurrentItem(listed.rows["right"])
    (selected,) = FreeCADGui.Selection.getSelectionEx()
    assert min(edge.BoundBox.XMin for edge in selected.SubObjects) > 5000
    check = next(element for element in elements if element.id == "right").governing
    assert all(part in user.dock.explanation.toPlainText() for part in (check.clause, check.combination, "≤ 1"))

    beams = next(child for child in portal.Roles if child.Role == "member")
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(beams, "Face3")
    user.wait()
    assert listed.chosen.id == "beam"
    columns = next(child for child in portal.Roles if child.Role == "column")
    first = len(columns.Shape.childShapes()[0].Faces)
    assert [roles.element_at(columns, f"Face{n}") for n in (first, first + 1)] == ["left", "right"]


def test_a_cancelled_analysis_leaves_no_result(user, portal):
    user.dock.analyse(portal)
    job = user.dock.job
    assert user.dock.progress.isVisible()
    user.dock.cancel.click()
    job._thread.join()
    user.wait()
    assert (portal.Status, user.dock.job, portal.Document.UndoCount) == ("Not analysed", None, 1)


def test_a_result_for_input_that_was_edited_meanwhile_is_out_of_date(user, portal):
    user.dock.analyse(portal)
    portal.Analysis_Order = "second"
    user.wait(lambda: user.dock.job is None)
    assert (portal.Status, user.dock.result) == ("Out of date", None)


def test_closing_the_document_during_an_analysis_or_an_edit_is_harmless(user, portal):
    portal.ViewObject.doubleClicked()
    user.enter("Typed", "name")
    user.dock.analyse(portal)
    FreeCAD.closeDocument(portal.Document.Name)
    user.wait(lambda: user.dock.job is None)
    assert (user.dock.obj, user.panel, FreeCADGui.Control.activeDialog()) == (None, None, False)


def test_it_can_analyse_again_after_each_edit(user, document):
    beam = user.press("Member")
    user.ok()
    user.press("Results")
    user.dock.always.click()
    user.wait(lambda: beam.Status.startswith("PASS"))
    beam.Section = "IPE 200"
    document.recompute()
    user.wait(lambda: beam.Status.startswith("FAIL"))
    assert user.dock.result.project.structure.section.name == "IPE 200"
