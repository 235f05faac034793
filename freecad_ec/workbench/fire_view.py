"""The fire view's labels in the 3D view, and what the commands Fire view and Storeys do."""

from __future__ import annotations

from functools import partial
from typing import Any

import FreeCAD
from pivy import coin

from freecad_ec.core.errors import InputError
from freecad_ec.workbench import storeys, structure
from freecad_ec.workbench.qt import QtGui, QtWidgets, tr
from freecad_ec.workbench.verdicts import Verdicts


class Labels:
    """Each protected member's critical temperature, in front of all solids."""

    def __init__(self) -> None:
        self.node, self.texts = coin.SoAnnotation(), list[str]()

    def show(self, obj: Any) -> None:
        verdicts = Verdicts.from_json(obj.Verdicts) if structure.is_rated(obj) else None
        labels, font, colour, picking = (
            storeys.temperatures(obj, verdicts),
            coin.SoFont(),
            coin.SoBaseColor(),
            coin.SoPickStyle(),
        )
        self.texts = [words for words, _ in labels]
        font.size, colour.rgb, picking.style = 14, (0, 0, 0), coin.SoPickStyle.UNPICKABLE
        self.node.removeAllChildren()
        for node in (font, colour, picking):
            self.node.addChild(node)
        for words, place in labels:
            label, shift, text = coin.SoSeparator(), coin.SoTranslation(), coin.SoText2()
            shift.translation = tuple(obj.Placement.multVec(FreeCAD.Vector(*place) + FreeCAD.Vector(0, 0, 450)))
            text.string, text.justification = words, coin.SoText2.CENTER
            label.addChild(shift)
            label.addChild(text)
            self.node.addChild(label)


def has_storeys(obj: Any) -> bool:
    return hasattr(obj, "HiddenStoreys")


def require_fire(obj: Any) -> None:
    if not structure.data_of(obj).get("fire"):
        raise InputError("is not given, so there is no fire view; add it in the panel", "fire")


def set_fire_view(obj: Any, shown: bool) -> None:
    with structure.undo_step(obj.Document, tr("Fire view")):
        obj.FireView = shown
        obj.Document.recompute()


def hide_storeys(obj: Any, hidden: set[int]) -> None:
    with structure.undo_step(obj.Document, tr("Storeys")):
        obj.HiddenStoreys = sorted(hidden)
        obj.Document.recompute()


def storey_menu(obj: Any) -> Any:
    """Ticks the storeys that are shown."""
    heights = structure.data_of(obj).get("storeys")
    every, hidden = set(range(1, len(heights) + 1 if isinstance(heights, list) else 2)), set(obj.HiddenStoreys)
    menu = QtWidgets.QMenu()

    def add(to: Any, text: str, then_hidden: set[int]) -> Any:
        action = to.addAction(text)
        action.triggered.connect(partial(lambda chosen, *_: hide_storeys(obj, chosen), then_hidden))
        return action

    for level in sorted(every, reverse=True):
        action = add(menu, f"{tr('Storey')} {level}", hidden ^ {level})
        action.setCheckable(True)
        action.setChecked(level not in hidden)
    menu.addSeparator()
    add(menu, tr("Show all"), set())
    for level in sorted(every, reverse=True):
        add(menu, f"{tr('Only storey')} {level}", every - {level})
    return menu


def choose_storeys(obj: Any) -> None:
    menu = storey_menu(obj)
    (getattr(menu, "exec", None) or menu.exec_)(QtGui.QCursor.pos())
