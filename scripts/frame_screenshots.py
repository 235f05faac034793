"""Makes the pictures of docs/own-frames.md: `scripts/in-freecad scripts/frame_screenshots.py [FOLDER]`."""

from pathlib import Path
from typing import Any

import Draft
import FreeCAD
import FreeCADGui
from FreeCAD import Vector

from freecad_ec.workbench import pictures, startup
from freecad_ec.workbench.dock import results_dock
from freecad_ec.workbench.own_frame import task
from freecad_ec.workbench.qt import Qt, QtCore, QtWidgets

SIZE = (1400, 800)
LINES = {"left": [(0, 0), (0, 4)], "beam": [(0, 4), (8, 4)], "right": [(8, 0), (8, 4)]}


def pause() -> None:
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(700, loop.quit)
    loop.exec_()


def command(name: str, /, *selection: Any, **entries: str) -> None:
    """`selection` has objects, and the names of the frame's nodes."""
    FreeCADGui.Selection.clearSelection()
    for each in selection:
        chosen = (FreeCAD.ActiveDocument.Frame, f"Node_{each}") if isinstance(each, str) else (each,)
        FreeCADGui.Selection.addSelection(*chosen)
    FreeCADGui.runCommand(f"Eurocode_{name}")
    for key, text in entries.items():
        editor = task.current.fields.inputs[key,]
        (editor.setCurrentText if isinstance(editor, QtWidgets.QComboBox) else editor.setText)(text)
        pause()


def main(folder: str = str(Path(__file__).parents[1] / "docs" / "images")) -> None:
    def shoot(name: str, height: float = 9000, middle: float = 2500) -> None:
        pause()
        camera = pictures.view_of(document).getCameraNode()
        camera.position = tuple(Vector(3500, 0, middle) + Vector(0.3, -1, 0.2) * 20000)
        camera.height = height
        pause()
        QtWidgets.QApplication.primaryScreen().grabWindow(0, 0, 0, *SIZE).save(f"{folder}/frame-{name}.png")

    def do(name: str, /, *selection: Any, picture: str = "", **entries: str) -> None:
        command(name, *selection, **entries)
        if picture:
            shoot(picture)
        assert task.current.accept()

    window = FreeCADGui.getMainWindow()
    window.setFixedSize(*SIZE)
    window.move(0, 0)
    startup.show_workbench("")
    window.findChild(QtWidgets.QDockWidget, "Python console").hide()
    document, lines = FreeCAD.newDocument("Portal"), []
    for name, ends in LINES.items():
        lines.append(Draft.make_line(*(Vector(x, 0, z) * 1000 for x, z in ends)))
        lines[-1].Label = name
    document.recompute()
    pictures.look_from(pictures.view_of(document), (0.3, -1, 0.2))
    _, beam, right = lines

    do("Members", *lines, section="HEA 220", picture="members")
    do("Members", beam, section="IPE 330")
    do("Support", "N1", "N4", support="fixed")
    right.Placement.Base += Vector(60, 0, 0)
    document.recompute()
    do("Connections", picture="miss")
    right.Placement.Base -= Vector(60, 0, 0)
    document.recompute()
    do("Release", beam)
    do("NodeJoint", "N2", "N3", kind="fin-plate")
    do("Load", beam, line="0; 0; -2")
    do("LoadCase", name="S", action="snow")
    do("Load", beam, line="0; 0; -3")
    do("LoadCase", name="W", action="wind")
    do("Load", "N2", force="8; 0; 0", picture="loads")

    FreeCADGui.runCommand("Eurocode_Analyse")
    while results_dock().job:
        pause()
    tree = next(d for d in window.findChildren(QtWidgets.QDockWidget) if d.objectName() in ("Combo View", "Model"))
    window.resizeDocks([tree, results_dock()], [190, 400], Qt.Horizontal)
    shoot("result", 12500, 3800)
