"""Small widgets for the panels."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from freecad_ec.catalogue.section import Section
from freecad_ec.core.outline import points_of
from freecad_ec.core.units import show
from freecad_ec.workbench.qt import Qt, QtCore, QtGui, QtWidgets

RED = "#e0341a"  # reads on light and dark backgrounds alike
STEEL = "#6f8fb5"


def label(text: str = "", style: str = "") -> Any:
    """Plain text that wraps: what users typed is never taken for markup."""
    made = QtWidgets.QLabel(text)
    made.setTextFormat(Qt.PlainText)
    made.setWordWrap(True)
    made.setStyleSheet(style)
    return made


def button(text: str, tip: str, action: Callable[[], None]) -> Any:
    made = QtWidgets.QToolButton()
    made.setText(text)
    made.setToolTip(tip)
    made.clicked.connect(lambda *_: action())
    return made


def box(parts: Sequence[Any], across: bool = False) -> Any:
    """A widget that holds others, without a margin."""
    made = QtWidgets.QWidget()
    layout = (QtWidgets.QHBoxLayout if across else QtWidgets.QVBoxLayout)(made)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for part in parts:
        layout.addWidget(part)
    return made


class Picker(QtWidgets.QComboBox):
    """A list to choose from. If it is `free`, any text goes, and typing searches the list."""

    def __init__(self, options: Sequence[str], free: bool) -> None:
        super().__init__()
        self.setEditable(free)
        self.addItems(list(options))
        self.setFocusPolicy(Qt.StrongFocus)
        self.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Fixed)
        if free:
            self.setInsertPolicy(QtWidgets.QComboBox.NoInsert)
            self.completer().setCompletionMode(QtWidgets.QCompleter.PopupCompletion)
            self.completer().setFilterMode(Qt.MatchContains)

    def wheelEvent(self, event: Any) -> None:
        event.ignore()  # scrolling the panel must not change a section


class SectionPicture(QtWidgets.QLabel):
    SIZE = 30

    def draw(self, section: Section | None) -> None:
        picture = QtGui.QPixmap(self.SIZE, self.SIZE)
        picture.fill(Qt.transparent)
        self.setToolTip("")
        if section:
            zoom, path = (self.SIZE - 3) / max(section.h, section.b), QtGui.QPainterPath()
            for loop in (section.outline.outer, *section.outline.holes):
                path.addPolygon(QtGui.QPolygonF([QtCore.QPointF(u, -v) for u, v in points_of(loop, 0.2) * zoom]))
                path.closeSubpath()
            painter, ink = QtGui.QPainter(picture), self.palette().color(QtGui.QPalette.WindowText)
            painter.setRenderHint(QtGui.QPainter.Antialiasing)
            painter.translate(self.SIZE / 2, self.SIZE / 2)
            painter.setPen(QtGui.QPen(ink, 0.6))
            painter.setBrush(QtGui.QColor(STEEL))
            painter.drawPath(path)
            painter.end()
            facts = (("A", "cm2"), ("I_y", "cm4"), ("I_z", "cm4"), ("W_pl_y", "cm3"))
            self.setToolTip("\n".join(f"{name} = {show(section.properties[name], unit)}" for name, unit in facts))
        self.setPixmap(picture)


class Fold(QtWidgets.QWidget):
    """A heading that shows or hides `body`."""

    def __init__(self, title: str, body: Any, is_open: bool, extras: Sequence[Any] = (), bold: bool = True) -> None:
        super().__init__()
        self.body, self.heading = body, QtWidgets.QToolButton()
        self.heading.setText(title.replace("&", "&&"))
        self.heading.setCheckable(True)
        self.heading.setToolButtonStyle(Qt.ToolButtonTextBesideIcon)
        self.heading.setIconSize(QtCore.QSize(9, 9))
        self.heading.setStyleSheet(
            f"QToolButton {{border: none; background: none; font-weight: {'bold' if bold else 'normal'}}}"
        )
        self.heading.toggled.connect(self._show)
        top = box([self.heading], across=True)
        top.layout().addStretch()
        for extra in extras:
            top.layout().addWidget(extra)
        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(0, 3, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(top)
        layout.addWidget(body)
        body.setContentsMargins(10, 0, 0, 0)
        self.heading.setChecked(is_open)
        self._show(is_open)

    def _show(self, is_open: bool) -> None:
        self.heading.setArrowType(Qt.DownArrow if is_open else Qt.RightArrow)
        self.body.setVisible(is_open)


def scroll_to(widget: Any) -> None:
    """Brings a widget near the top of the panel."""
    area = widget
    while area and not isinstance(area, QtWidgets.QScrollArea):
        area = area.parentWidget()
    if area:
        area.verticalScrollBar().setValue(widget.mapTo(area.widget(), QtCore.QPoint()).y() - 60)


def reveal(widget: Any) -> None:
    """Opens the folds around a widget."""
    while widget := widget.parentWidget():
        if isinstance(widget, Fold):
            widget.heading.setChecked(True)
