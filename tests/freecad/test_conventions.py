"""What FreeCAD's users expect of any workbench: preferences, commands that know when they can act, translation."""

import runpy
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD
import FreeCADGui
import pytest

from freecad_ec.output import palette
from freecad_ec.resources import EXAMPLES
from freecad_ec.workbench import commands, pictures, preferences, structure
from freecad_ec.workbench.qt import QtCore, QtGui, QtWidgets, settle


@pytest.fixture
def no_preferences():
    yield
    preferences.stored().Clear()
    palette.use_scale("")


def corner(document, folder):
    settle()
    pictures.view_of(document).saveImage(str(folder / "view.png"), 800, 500, "#333366")
    return QtGui.QImage(str(folder / "view.png")).pixelColor(400, 3).name()


def test_preferences_go_into_new_structures_and_sheets(user, document, no_preferences):
    def fill(dialog):
        annex = next(box for box in dialog.findChildren(QtWidgets.QComboBox) if box.itemText(1) == "SI")
        annex.setCurrentText("SI")
        editors = annex.parentWidget().parentWidget().findChildren(QtWidgets.QLineEdit)
        next(editor for editor in editors if editor is not annex.lineEdit()).setText("Hall & Sons")
        dialog.accept()

    user.answer(fill)
    FreeCADGui.showPreferences("Eurocode")
    obj = user.press("Member")
    user.ok()
    assert structure.project_of(obj).annex.name == "SI"
    user.press("Drawings")
    assert {page.Template.EditableTexts["Client"] for page in obj.Sheets} == {"Hall & Sons"}
    assert FreeCAD.ActiveDocument is document


def test_the_colour_scale_and_the_background_change_at_once(user, document, no_preferences, tmp_path):
    beam = commands.import_project(EXAMPLES / "member.yaml")
    user.press("Analyse")
    assert "#1545b5" in user.colours(beam)["member"] and corner(document, tmp_path) == "#ffffff"
    page = preferences.Page()
    page.loadSettings()
    page.scale.setCurrentText("Green to yellow")
    page.white.setChecked(False)
    page.saveSettings()
    user.wait()
    assert "#11632b" in user.colours(beam)["member"] and corner(document, tmp_path) == "#333366"
    assert user.dock.elements.rows["member"].background(1).color().name() == "#11632b"
    assert "#11632b" in [palette.css(rgb) for _, rgb in beam.ViewObject.Proxy.legend.rows if rgb]
    assert structure.is_rated(beam) and document.UndoCount == 2


def test_commands_are_enabled_only_when_they_can_act(user, document):
    def enabled():
        return {name.removeprefix("Eurocode_") for name, command in commands.RESULTS.items() if command.IsActive()}

    assert enabled() == set()
    user.press("Member")
    assert enabled() == {"Analyse", "Results"}
    user.ok()
    assert enabled() == {"Analyse", "Results", "Size", "Diagrams", "Drawings", "SaveDrawings", "Report"}
    user.press("Joint")
    user.ok()
    FreeCADGui.Selection.clearSelection()
    assert enabled() == set()
    FreeCADGui.Selection.addSelection(document.Joint)
    assert enabled() == {"Analyse", "Results", "ReviewJoints", "Drawings", "SaveDrawings", "Report"}


class Marking(QtCore.QTranslator):
    """Translates the texts that it is given by putting them in guillemets."""

    def __init__(self, texts):
        super().__init__()
        self.texts = texts

    def isEmpty(self):
        return False

    def translate(self, context, text, *others):
        return f"«{text}»" if context == "Eurocode" and text in self.texts else text


def test_the_texts_of_the_panel_and_the_commands_are_offered_for_translation(user, document, tmp_path):
    runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "translate.py"))["main"]("de", str(tmp_path))
    translator = Marking({source.text for source in ElementTree.parse(tmp_path / "Eurocode_de.ts").iter("source")})
    QtCore.QCoreApplication.installTranslator(translator)
    try:
        user.press("Tent")
        widgets = [user.panel.form, preferences.Page().form]
        shown = [b.text() for widget in widgets for b in widget.findChildren(QtWidgets.QAbstractButton)]
        shown += [command.GetResources()[key] for command in commands.ALL.values() for key in ("MenuText", "ToolTip")]
        line = user.panel.fields.inputs["eaves_height",].parentWidget()
        assert line.findChild(QtWidgets.QLabel).text() == "«Eaves height»" and "«" in line.toolTip()
    finally:
        QtCore.QCoreApplication.removeTranslator(translator)
    assert len(shown) > 50
    assert [text for text in shown if " " in text and "«" not in text] == []
