"""Makes the manual's pictures of the workbench: `scripts/in-freecad scripts/screenshots.py [tent] [joints]`."""

from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from PIL import Image, ImageOps  # it comes with matplotlib

from freecad_ec.core.findings import severity
from freecad_ec.joints.registry import KINDS
from freecad_ec.workbench import commands, library, panel, pictures, startup
from freecad_ec.workbench.dock import results_dock
from freecad_ec.workbench.joint_review.pane import RESPONSE
from freecad_ec.workbench.qt import Qt, QtCore, QtWidgets

IMAGES = Path(__file__).parents[1] / "docs" / "images"
SIZE, TILE = (1400, 860), (420, 380)
STEEL_KINDS = [kind for kind, place in KINDS.items() if not place.startswith("timber")]


def pause() -> None:
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(700, loop.quit)
    loop.exec_()


def save(image: Any, name: str) -> None:
    """In 256 colours, which takes a third of the space."""
    image.save(str(IMAGES / name))
    Image.open(IMAGES / name).convert("RGB").quantize(256, Image.FASTOCTREE).save(IMAGES / name, optimize=True)


def shoot(name: str, obj: Any = None) -> None:
    """The whole window, with `obj` filling the 3D view."""
    pause()
    if obj:
        view = pictures.view_of(obj.Document)
        width, height = view.getSize()
        pictures.frame(view, [child.Shape for child in obj.Roles], max(width / height, 1))
    pause()
    save(QtWidgets.QApplication.primaryScreen().grabWindow(0, 0, 0, *SIZE), name)


def press(name: str) -> None:
    FreeCADGui.runCommand(f"Eurocode_{name}")
    while results_dock().job:
        pause()
    pause()


def tent() -> None:
    press("Tent")
    obj, dock = FreeCAD.ActiveDocument.Tent, results_dock()
    shoot("panel.png", obj)
    panel.current.accept()
    press("Analyse")
    FreeCADGui.getMainWindow().resizeDocks([dock], [520], Qt.Horizontal)
    obj.ViewObject.Document.toggleTreeItem(obj, 2)
    dock.elements.role.setCurrentText("rafter")
    dock.elements.choose(max((e for e in dock.result.findings.elements if e.role == "rafter"), key=severity).id)
    shoot("results.png", obj)
    dock.elements.whole.click()
    dock.views.choose("Wind zones")
    shoot("wind-zones.png")
    dock.views.members.setCurrentIndex(dock.views.members.findText("frame", Qt.MatchContains))
    dock.views.choose("Moment M_y")
    shoot("diagram.png")
    press("ReviewJoints")
    dock.review.slider.setValue(40)
    shoot("review.png")


def joints() -> None:
    """Each kind whole and exploded, side by side."""
    review = results_dock().review
    for kind in STEEL_KINDS:
        obj = commands.open_project(library.joint_example(kind))
        press("Analyse")
        if kind == "end-plate":
            review.tabs.setCurrentIndex(RESPONSE)
            shoot("review-rows.png")
        review.scene.root.removeChild(review.scene.legend.node)
        both, path = Image.new("RGB", (2 * TILE[0], TILE[1])), str(IMAGES / f"review-{kind}.png")
        for k in range(2):
            review.slider.setValue(100 * k)
            pause()  # a redraw sets the camera's clipping planes
            review.scene.view.saveImage(path, 1100, 900, "White")
            picture = Image.open(path).convert("RGB")
            picture = ImageOps.expand(picture.crop(ImageOps.invert(picture).getbbox()), 24, "white")
            both.paste(ImageOps.pad(picture, TILE, Image.LANCZOS, "white"), (k * TILE[0], 0))
        save(both, Path(path).name)
        review.end()
        FreeCAD.closeDocument(obj.Document.Name)


def main(*chosen: str) -> None:
    window = FreeCADGui.getMainWindow()
    window.setFixedSize(*SIZE)
    window.move(0, 0)
    startup.show_workbench("")
    for name in ("Python console", "Report view"):
        window.findChild(QtWidgets.QDockWidget, name).hide()
    for make in (tent, joints):
        if make.__name__ in chosen or not chosen:
            make()
