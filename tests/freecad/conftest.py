"""These tests run inside the GUI of the real FreeCAD: `scripts/test --freecad [FILE ...]`."""

import sys
import time

import FreeCAD
import FreeCADGui
import pytest
from pivy import coin

from freecad_ec.output import palette
from freecad_ec.workbench import commands, panel, pictures, startup, structure
from freecad_ec.workbench.dock import results_dock
from freecad_ec.workbench.qt import Qt, QtCore, QtGui, QtWidgets, settle


def pytest_runtest_logreport(report):
    """At once, since a crash of FreeCAD would take pytest's summary with it."""
    if report.failed:
        print(f"\nFAILED {report.nodeid}\n{report.longreprtext[-1500:]}", file=sys.__stdout__, flush=True)


def complaints(view):
    """The report view tells errors and warnings from mere messages only by their colours, red and orange."""
    found, block = [], view.document().begin()
    while block.isValid():
        colours = [span.format.foreground().color() for span in block.layout().formats()]
        if "Traceback" in block.text() or any(colour.red() > 200 > colour.blue() for colour in colours):
            found.append(block.text())
        block = block.next()
    # Debian's FreeCAD 1.0 leaves out two fonts that TechDraw asks for.
    return [text for text in found if "TechDraw failed to load font file" not in text]


@pytest.fixture(autouse=True)
def report_view(monkeypatch):
    """FreeCAD and Qt swallow exceptions, so a test fails here on any that they only reported, and on warnings."""
    view, raised = FreeCADGui.getMainWindow().findChild(QtWidgets.QTextEdit, "Report view"), []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: raised.append(error))
    settle()
    view.clear()
    yield view
    FreeCADGui.Control.closeDialog()
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    settle()
    if raised:
        raise raised[0]
    assert complaints(view) == []


@pytest.fixture
def document():
    """A new, active document that records undo steps."""
    made = FreeCAD.newDocument("Test")
    made.UndoMode = 1
    return made


class User:
    """Works the real commands, panel and dock."""

    def __init__(self):
        startup.show_workbench("")
        self.dock = results_dock()

    @property
    def panel(self):
        return panel.current

    def wait(self, until=lambda: True):
        deadline = time.monotonic() + 300
        while True:
            loop = QtCore.QEventLoop()
            QtCore.QTimer.singleShot(10, loop.quit)
            loop.exec_()
            if until():
                return
            assert time.monotonic() < deadline

    def click(self, document, place, keys=Qt.NoModifier):
        """With the mouse, on a point of the model."""
        view = pictures.view_of(document)
        self.wait()
        widget = view.graphicsView().viewport()
        aspect = widget.width() / widget.height()
        volume = view.getCameraNode().getViewVolume(aspect)
        volume.scale(1 / min(aspect, 1))
        x, y, _ = volume.projectToScreen(coin.SbVec3f(*place)).getValue()
        pixel = QtCore.QPointF(x * widget.width(), (1 - y) * widget.height())
        for kind, button, held in (
            (QtCore.QEvent.MouseMove, Qt.NoButton, Qt.NoButton),
            (QtCore.QEvent.MouseButtonPress, Qt.LeftButton, Qt.LeftButton),
            (QtCore.QEvent.MouseButtonRelease, Qt.LeftButton, Qt.NoButton),
        ):
            QtWidgets.QApplication.sendEvent(widget, QtGui.QMouseEvent(kind, pixel, button, held, keys))
        self.wait()

    def press(self, name):
        """Runs a command to its end, and returns the document's newest structure."""
        assert commands.ALL[f"Eurocode_{name}"].IsActive()
        FreeCADGui.runCommand(f"Eurocode_{name}")
        self.wait(lambda: self.dock.job is None)
        return next(reversed(structure.structures(FreeCAD.ActiveDocument)), None)

    def enter(self, text, *path):
        editor = self.panel.fields.inputs[path]
        (editor.setCurrentText if isinstance(editor, QtWidgets.QComboBox) else editor.setText)(text)
        self.wait()

    def _click(self, standard):
        self.wait()
        boxes = FreeCADGui.getMainWindow().findChildren(QtWidgets.QDialogButtonBox)
        next(box for box in boxes if box.isVisible() and box.button(standard)).button(standard).click()
        self.wait()

    def ok(self):
        self._click(QtWidgets.QDialogButtonBox.Ok)

    def cancel(self):
        self._click(QtWidgets.QDialogButtonBox.Cancel)

    def answer(self, reply):
        """Calls `reply` with the next dialog that opens."""

        def look():
            if dialog := QtWidgets.QApplication.activeModalWidget():
                reply(dialog)
            else:
                QtCore.QTimer.singleShot(10, look)

        QtCore.QTimer.singleShot(0, look)

    def choose_file(self, path):
        def choose(dialog):
            dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

        self.answer(choose)

    @staticmethod
    def colours(obj):
        """By element, the colours of its faces in the 3D view, as #rrggbb."""
        found = {}
        for child in obj.Roles:
            pieces = zip(child.Elements, child.Shape.childShapes(), strict=True)
            owners = [element for element, piece in pieces for _ in piece.Faces]
            if any(owners):
                for element, colour in zip(owners, child.ViewObject.DiffuseColor, strict=True):
                    found.setdefault(element, set()).add(palette.css(colour[:3]))
        found.pop("", None)
        return found


@pytest.fixture
def user():
    return User()
