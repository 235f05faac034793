"""The fire view's labels in the 3D view, and what the commands Fire view and Storeys do."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from pivy import coin

from freecad_ec.core.errors import InputError
from freecad_ec.output.overlays.sketch import Label
from freecad_ec.workbench import storeys, structure
from freecad_ec.workbench.nodes import group, node, transform
from freecad_ec.workbench.qt import QtGui, QtWidgets, tr
from freecad_ec.workbench.verdicts import Verdicts

# In mm: a label lies above its member's axis and towards the eye, and shows through what is just in front of it.
_OFF, _THROUGH = 300.0, 1000.0


def _before_its_member(words: str, place: np.ndarray) -> Any:
    from freecad_ec.workbench.overlay import tag

    facing = node(coin.SoVRMLBillboard, axisOfRotation=(0, 0, 0))
    facing.addChild(tag(Label(np.array([0, 0, _OFF]), words, 0)))
    return group(node(coin.SoTranslation, translation=tuple(place.tolist())), facing)


class Labels:
    """Each protected member's critical temperature. The floors hide those of the storeys beyond them."""

    def __init__(self) -> None:
        self.node, self.texts = coin.SoAnnotation(), list[str]()

    def show(self, obj: Any) -> None:
        verdicts = Verdicts.from_json(obj.Verdicts) if structure.is_rated(obj) else None
        labels = storeys.temperatures(obj, verdicts)
        self.texts = [words for words, _ in labels]
        self.node.removeAllChildren()
        if not labels:
            return
        places = np.array([place for _, place in labels]) + np.array([0, 0, _OFF])
        nearer = min(_THROUGH / float(np.linalg.norm(np.ptp(places, axis=0)) + 1), 0.2)
        for child in (
            transform(obj.Placement),
            node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
            # An annotation switches the depth test off unknown to Coin, which switches it on only after a change.
            node(coin.SoDepthBuffer, test=False),
            node(coin.SoDepthBuffer, test=True, range=(0, 1 - nearer)),
            *map(_before_its_member, self.texts, places),
        ):
            self.node.addChild(child)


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
