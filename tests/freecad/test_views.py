"""The views of a result, through the dock's control."""

from pathlib import Path

import freecad_ec
from freecad_ec.output import palette
from freecad_ec.output.overlays.sketch import MUTED
from freecad_ec.workbench import pictures, structure
from freecad_ec.workbench.qt import Qt, QtCore, QtGui, QtWidgets, settle

EXAMPLE = Path(__file__).parents[2] / "examples/frame.yaml"


def analysed(user, document, **changes):
    obj = structure.create(document, freecad_ec.Project(freecad_ec.load(EXAMPLE).to_dict() | {"joints": {}} | changes))
    pictures.look_from(pictures.view_of(document), (0, -1, 0))
    user.press("Analyse")
    return obj, user.dock.views


def pick(picker, key):
    index = picker.findData(key)
    assert index >= 0
    picker.setCurrentIndex(index)
    picker.activated.emit(index)


def seen(document, folder):
    settle()
    pictures.view_of(document).saveImage(str(folder / "view.png"), 800, 500, "White")
    return QtGui.QImage(str(folder / "view.png"))


def test_every_view_draws_and_leaves_the_document_alone(user, document, tmp_path):
    obj, views = analysed(user, document, analysis={"modes": 2})
    before, plain = (document.UndoCount, document.Content, user.colours(obj)), seen(document, tmp_path)
    names = [views.view.itemData(k) for k in range(1, views.view.count())]
    assert {"Moment M_y", "Deflected shape", "Buckling modes", "Natural modes", "Reactions", "Loads"} <= set(names)
    for name in names:
        pick(views.view, name)
        assert views.shown and seen(document, tmp_path) != plain
    assert (document.UndoCount, document.Content, user.colours(obj)) == before
    pick(views.view, "")
    assert seen(document, tmp_path) == plain


def test_a_diagram_shows_its_extreme_and_goes_with_the_result(user, document):
    obj, views = analysed(user, document)
    user.press("Diagrams")
    beam = next(element for element in user.dock.result.findings.elements if element.id == "beam")
    assert f"{beam.envelope['M_y'][1] / 1e6:.1f}" in [label.text for label in views.shown.labelled]
    legend, root = obj.ViewObject.Proxy.legend, views.shown.root
    root.ref()
    assert legend.rows[0] == (obj.Status, None) and legend.node.findChild(root) >= 0
    structure.change(obj, freecad_ec.Project(structure.data_of(obj) | {"annex": "SI"}))
    assert legend.node.findChild(root) < 0 and legend.rows == [(structure.OUT_OF_DATE, None)]
    user.wait()
    assert views.shown is None and not views.isVisible()
    user.press("Analyse")
    assert views.view.currentData() == "Moment M_y" and views.shown
    user.dock.close()
    assert views.shown is None


def test_a_diagram_follows_the_chosen_member(user, document):
    _, views = analysed(user, document)
    user.press("Diagrams")
    pick(views.members, "Chosen member")
    for member in ("left", "beam"):
        user.dock.elements.choose(member)
        assert [text.split()[-1] for text, colour in views.shown.sketch.legend if colour] == [member, member]


def test_a_click_on_a_check_goes_to_its_formulas(user, document):
    analysed(user, document)
    user.dock.elements.choose("beam")
    page = user.dock.explanation
    user.wait()
    at = QtCore.QPointF(page.cursorRect(page.document().find("Lateral-torsional buckling")).center())
    for kind, held in (
        (QtCore.QEvent.MouseButtonPress, Qt.LeftButton),
        (QtCore.QEvent.MouseButtonRelease, Qt.NoButton),
    ):
        QtWidgets.QApplication.sendEvent(
            page.viewport(), QtGui.QMouseEvent(kind, at, Qt.LeftButton, held, Qt.NoModifier)
        )
    assert page.cursorForPosition(QtCore.QPoint(20, 8)).block().text().startswith("Lateral-torsional buckling, EN")


def test_colour_by_one_kind(user, document, tmp_path):
    _, views = analysed(user, document)
    pick(views.view, "Utilisation")
    columns = next(element for element in user.dock.result.findings.elements if element.id == "right")
    least = min(columns.checks, key=lambda check: check.utilisation)
    pick(views.subject, least.name)
    assert views.shown.sketch.colours["right"] == palette.BANDS[0][1] != MUTED
    assert f"{least.utilisation:.2f}" in [label.text for label in views.shown.labelled]
    document.removeObject(user.dock.obj.Name)
    user.wait()
    assert views.shown is None


def test_a_mechanism_shows_itself(user, document):
    _, views = analysed(user, document, supports={"A": ["uy", "uz", "rx", "rz"], "D": ["uy", "uz", "rx", "rz"]})
    assert views.view.currentData() == "Mechanism" and views.view.findData("Moment M_y") < 0
    assert views.shown.labelled[0].text.endswith("is free to move along X")
