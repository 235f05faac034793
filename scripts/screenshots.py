"""Makes the manual's pictures of the workbench: `scripts/in-freecad scripts/screenshots.py`."""

from pathlib import Path

import FreeCAD
import FreeCADGui

from freecad_ec.core.findings import severity
from freecad_ec.workbench import panel, pictures, startup
from freecad_ec.workbench.dock import results_dock
from freecad_ec.workbench.qt import Qt, QtCore, QtWidgets

IMAGES = Path(__file__).parents[1] / "docs" / "images"
SIZE = (1500, 900)


def pause() -> None:
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(700, loop.quit)
    loop.exec_()


def shoot(name: str) -> None:
    pause()
    document = FreeCAD.ActiveDocument
    view = pictures.view_of(document)
    width, height = view.getSize()
    pictures.frame(view, [child.Shape for child in document.Tent.Roles], width / height)
    pause()
    IMAGES.mkdir(exist_ok=True)
    QtWidgets.QApplication.primaryScreen().grabWindow(0, 0, 0, *SIZE).save(str(IMAGES / name))


def main() -> None:
    look = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    look.SetBool("Gradient", False)
    look.SetUnsigned("BackgroundColor", 0xFFFFFFFF)
    window = FreeCADGui.getMainWindow()
    window.setFixedSize(*SIZE)
    window.move(0, 0)
    startup.show_workbench("")
    window.findChild(QtWidgets.QDockWidget, "Python console").hide()
    FreeCADGui.runCommand("Eurocode_Tent")
    shoot("panel.png")

    panel.current.accept()
    FreeCADGui.runCommand("Eurocode_Analyse")
    dock = results_dock()
    while dock.job:
        pause()
    tree = next(d for d in window.findChildren(QtWidgets.QDockWidget) if d.objectName() in ("Combo View", "Model"))
    window.resizeDocks([tree, dock], [230, 560], Qt.Horizontal)
    FreeCAD.ActiveDocument.Tent.ViewObject.Document.toggleTreeItem(FreeCAD.ActiveDocument.Tent, 2)
    dock.elements.role.setCurrentText("rafter")
    dock.elements.choose(max((e for e in dock.result.findings.elements if e.role == "rafter"), key=severity).id)
    shoot("results.png")
