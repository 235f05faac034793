"""Makes the manual's picture of a timber tower: `scripts/in-freecad scripts/tower-picture.py`."""

import tempfile
from pathlib import Path

import FreeCAD

import freecad_ec
from freecad_ec.resources import EXAMPLES
from freecad_ec.workbench import contours, pictures, startup, structure
from freecad_ec.workbench.qt import QtGui

IMAGE = Path(__file__).parents[1] / "docs" / "images" / "timber-tower.png"
WIDTH, HEIGHT = 680, 960  # of each of the three views: the left part of a square one
COMPRESSION, FIRST_MODE = 2, 6  # rows of the viewer's list


def main() -> None:
    startup.show_workbench("")
    document, project = FreeCAD.newDocument(), freecad_ec.load(EXAMPLES / "lookout-tower.yaml")
    tower = structure.create(document, project)
    result = structure.analyse(tower)
    view, whole = pictures.view_of(document), QtGui.QImage(3 * WIDTH, HEIGHT, QtGui.QImage.Format_RGB32)
    pictures.look_from(view)
    pictures.frame(view, [child.Shape for child in tower.Roles], 1.0)
    painter = QtGui.QPainter(whole)
    with tempfile.TemporaryDirectory() as folder:
        for k, row in enumerate((None, COMPRESSION, FIRST_MODE)):
            if row is not None:
                if not contours.current:
                    contours.open_viewer(tower, result)
                contours.current.choice.setCurrentRow(row)
            view.saveImage(f"{folder}/{k}.png", HEIGHT, HEIGHT, "White")
            painter.drawImage(k * WIDTH, 0, QtGui.QImage(f"{folder}/{k}.png"))
    painter.end()
    contours.current.reject()
    whole.save(str(IMAGE))
