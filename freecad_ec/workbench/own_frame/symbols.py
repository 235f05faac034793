"""Shows the nodes, supports, releases, joints, loads and near misses of frames in the 3D view."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Collection, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from pivy import coin

from freecad_ec.core.errors import InputError
from freecad_ec.core.solids import Point
from freecad_ec.design.project import Project
from freecad_ec.output import palette
from freecad_ec.output.overlays.frame_symbols import HINGE, INK, JOINT, MISS, NODE, SPRING, frame_symbols
from freecad_ec.output.overlays.sketch import ACCENT, POSITIVE
from freecad_ec.structures.frame.meeting import Miss
from freecad_ec.structures.frame.tracing import places_of
from freecad_ec.workbench import proxies, structure
from freecad_ec.workbench.legend import on_screen, painted, show_image
from freecad_ec.workbench.nodes import group, node, transform
from freecad_ec.workbench.overlay import Drawn
from freecad_ec.workbench.own_frame.picking import frames, subnames
from freecad_ec.workbench.qt import Qt, QtCore, QtGui, to_translate, tr

CHOICES = to_translate("Loads until analysed", "All loads", "No loads", "No symbols")
UNTIL_ANALYSED, ALL_LOADS, NO_LOADS, NO_SYMBOLS = CHOICES
Choice = str | list[str]
SELECTED, UNDER_MOUSE = "selected", "under the mouse"
# Each mark's size in pixels, its rim and its filling.
_MARKS = {
    NODE: (11, "#ffffff", palette.css(ACCENT)),
    HINGE: (13, palette.css(INK), "#ffffff"),
    SPRING: (13, palette.css(INK), palette.css(POSITIVE)),
    JOINT: (21, palette.css(POSITIVE), None),
    MISS: (35, palette.css(palette.FAILING), None),
    SELECTED: (15, palette.css(INK), "#1cd41c"),
    UNDER_MOUSE: (15, palette.css(INK), "#e1e114"),
}


def misses_of(frame: Any) -> list[Miss]:
    data = structure.data_of(frame)
    # A gap is often the very reason why a joint or a load does not fit.
    bare = {key: data[key] for key in ("format", "type", "catalogue", "nodes", "members") if key in data}
    bare |= {"supports": {}, "load_cases": {"G": {"action": "permanent"}}}
    return _misses(json.dumps(bare), structure.folder_of(frame))


@lru_cache(maxsize=8)
def _misses(text: str, folder: Path) -> list[Miss]:
    try:
        return Project(json.loads(text), folder).structure.near_misses()  # type: ignore[attr-defined, no-any-return]
    except InputError:  # which the frame's status tells
        return []


@cache
def _mark(name: str) -> Any:
    size, rim, filling = _MARKS[name]
    image = QtGui.QImage(size, size, QtGui.QImage.Format_ARGB32)
    image.fill(Qt.transparent)
    painter, width = QtGui.QPainter(image), 1.5 if filling else 3.0
    painter.setRenderHint(QtGui.QPainter.Antialiasing)
    painter.setPen(QtGui.QPen(QtGui.QColor(rim), width))
    painter.setBrush(QtGui.QBrush(QtGui.QColor(filling)) if filling else QtGui.QBrush())
    (painter.drawRect if name == JOINT else painter.drawEllipse)(
        QtCore.QRectF(width / 2, width / 2, size - width, size - width)
    )
    painter.end()
    picture = node(coin.SoImage, horAlignment=coin.SoImage.CENTER, vertAlignment=coin.SoImage.HALF)
    show_image(picture, image)
    return picture


def _marks(name: str, places: Sequence[Any]) -> list[Any]:
    return [group(node(coin.SoTranslation, translation=tuple(map(float, place))), _mark(name)) for place in places]


def _note(frame: Any, misses: Sequence[Miss]) -> list[Any]:
    """In the lower left corner of the view."""
    texts = [*getattr(frame, "Remarks", ()), *(miss.text for miss in misses)]
    lines = [line for text in texts[:5] for line in textwrap.wrap(text, 64, subsequent_indent="    ")]
    lines += [tr("and {} more: see Connections").format(len(texts) - 5)] if texts[5:] else []
    if not lines:
        return []
    picture = coin.SoImage()
    show_image(picture, painted([(line, None) for line in lines]))
    return [on_screen(coin.SoAnnotation(), node(coin.SoTranslation, translation=(-0.98, -0.97, 0)), picture)]


class FrameSymbols:
    """Those of one frame, as it is now. `marks` has the places of each kind of mark."""

    def __init__(self, frame: Any, cases: Collection[str] | None) -> None:
        data, self.frame, self.misses = structure.data_of(frame), frame, misses_of(frame)
        self.sketch, self.marks = frame_symbols(data, self.misses, cases)
        places = places_of(data)
        self.places: dict[str, Point] = {subname: places[name] for subname, name in subnames(places).items()}
        self._switch, self._chosen = frame.ViewObject.Proxy.symbols, coin.SoGroup()
        in_front, dots = coin.SoAnnotation(), coin.SoCoordinate3()
        marks = [mark for name, where in self.marks.items() for mark in _marks(name, where)]
        unpickable = node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE)
        in_front.addChild(group(unpickable, node(coin.SoDepthBuffer, test=False), *marks, self._chosen))
        dots.point.setValues(0, len(places), list(places.values()))
        # A node lies within its members, so it has to be picked before them.
        on_top = node(coin.SoPickStyle, style=coin.SoPickStyle.SHAPE_ON_TOP)
        self.root = group(*_note(frame, self.misses))
        self.root.renderCulling = coin.SoSeparator.OFF
        self.drawn = Drawn(frame, self.sketch, True, self.root)
        self.root.addChild(group(transform(frame.Placement), in_front, on_top, dots, coin.SoPointSet()))
        self._switch.addChild(self.root)

    def highlight(self, selected: Collection[str], under_mouse: str) -> None:
        self._chosen.removeAllChildren()
        for name, chosen in ((UNDER_MOUSE, [under_mouse]), (SELECTED, selected)):
            for mark in _marks(name, [self.places[subname] for subname in chosen if subname in self.places]):
                self._chosen.addChild(mark)

    def close(self) -> None:
        self.drawn.close()
        self._switch.removeChild(self.root)


class Symbols:
    """Keeps the symbols of the active document's frames up to date. `choice` is one of CHOICES, or a case in a list."""

    def __init__(self) -> None:
        self.choice: Choice = UNTIL_ANALYSED
        self.shown: dict[Any, tuple[Any, FrameSymbols]] = {}
        self._under_mouse = ("", "")
        self._soon = QtCore.QTimer()  # FreeCAD tells of changes while it is in the midst of them
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self.refresh)
        proxies.listeners.append(self._later)
        FreeCADGui.Selection.addObserver(self)
        FreeCAD.addDocumentObserver(self)
        self._later()

    def _later(self, *_: Any) -> None:
        self._soon.start(0)

    slotActivateDocument = slotUndoDocument = slotRedoDocument = slotAbortTransaction = slotRecomputedDocument = _later

    def slotDeletedObject(self, obj: Any) -> None:
        if obj in self.shown:
            self.shown.pop(obj)[1].close()

    def slotDeletedDocument(self, document: Any) -> None:
        for frame in [frame for frame in self.shown if frame.Document is document]:
            self.slotDeletedObject(frame)

    def choose(self, choice: Choice) -> None:
        self.choice = choice
        self.refresh()

    def reveal(self) -> None:
        """What a command adds must be seen."""
        self.choose(self.choice if self.choice == ALL_LOADS else UNTIL_ANALYSED)

    def _cases(self, frame: Any) -> list[str] | None:
        """None is all. Many loads would hide the colours of a result."""
        if self.choice == ALL_LOADS or (self.choice == UNTIL_ANALYSED and not structure.is_rated(frame)):
            return None
        return self.choice if isinstance(self.choice, list) else []

    def refresh(self) -> None:
        states = {
            frame: (frame.Data, frame.Placement, getattr(frame, "Remarks", ()), self._cases(frame))
            for frame in (frames(FreeCAD.ActiveDocument) if self.choice != NO_SYMBOLS else ())
            if frame.Format <= structure.DOCUMENT_FORMAT and hasattr(frame.ViewObject.Proxy, "symbols")
        }
        for frame in [frame for frame, (state, _) in self.shown.items() if states.get(frame) != state]:
            self.slotDeletedObject(frame)
        for frame in states.keys() - self.shown.keys():
            self.shown[frame] = states[frame], FrameSymbols(frame, self._cases(frame))
        self._highlight()

    def _highlight(self, *_: Any) -> None:
        selected = (
            {each.Object: each.SubElementNames for each in FreeCADGui.Selection.getSelectionEx()} if self.shown else {}
        )
        name, subname = self._under_mouse
        for frame, (_, shown) in self.shown.items():
            shown.highlight(selected.get(frame, ()), subname if name == frame.Name else "")

    addSelection = removeSelection = setSelection = clearSelection = _highlight

    def setPreselection(self, document: str, name: str, subname: str) -> None:
        if subname.startswith("Node") or self._under_mouse[1]:
            self._under_mouse = name, subname if subname.startswith("Node") else ""
            self._highlight()

    def removePreselection(self, *_: Any) -> None:
        self.setPreselection("", "", "")

    def picked(self, frame: Any, picked_point: Any) -> str:
        """The name of the dot that Coin has picked."""
        index = coin.cast(picked_point.getDetail(), "SoPointDetail").getCoordinateIndex()
        return list(self.shown[frame][1].places)[index]


@cache
def symbols() -> Symbols:
    return Symbols()
