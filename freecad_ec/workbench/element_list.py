"""The table of a result's elements: worst first, sortable, and filtered by role and status."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCADGui

from freecad_ec.core.findings import Element, severity
from freecad_ec.design.result import Result
from freecad_ec.output import palette
from freecad_ec.output.table import WORDS, Rating
from freecad_ec.workbench.qt import Qt, QtGui, QtWidgets, to_translate, tr
from freecad_ec.workbench.widgets import Picker, box, button

COLUMNS = to_translate("Element", "Utilisation", "Status", "Governing check", "Section")
RATING = 1


def show_rating(row: Any, column: int, rating: Rating) -> None:
    row.setText(column, str(rating))
    row.setBackground(column, QtGui.QColor(palette.css(rating.colour)))
    row.setForeground(column, QtGui.QColor(palette.ink(rating.colour)))
    row.setTextAlignment(column, Qt.AlignCenter)


class _Row(QtWidgets.QTreeWidgetItem):
    def __init__(self, element: Element, number: int) -> None:
        rating, check = Rating(element.status, element.utilisation), element.governing
        super().__init__([element.id, str(rating), WORDS[element.status], check.name if check else "", element.section])
        self.element, self.severity = element, (severity(element), -number)
        show_rating(self, RATING, rating)

    def __lt__(self, other: Any) -> bool:
        column = self.treeWidget().sortColumn()
        if column in (RATING, RATING + 1):
            return bool(self.severity < other.severity)
        return bool(self.text(column) < other.text(column))


class ElementList(QtWidgets.QWidget):
    def __init__(self, chosen: Callable[[], None]) -> None:
        super().__init__()
        self.rows: dict[str, _Row] = {}
        self.role, self.status = Picker([tr("All roles")], False), Picker([tr("Any status"), *WORDS.values()], False)
        self.tree = QtWidgets.QTreeWidget()
        self.tree.setHeaderLabels([tr(name) for name in COLUMNS])
        self.tree.setRootIsDecorated(False)
        self.tree.setUniformRowHeights(True)
        self.tree.setSortingEnabled(True)
        self.tree.sortByColumn(RATING, Qt.DescendingOrder)
        self.tree.itemSelectionChanged.connect(chosen)
        for picker in (self.role, self.status):
            picker.currentIndexChanged.connect(self._filter)
        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        self.whole = button(tr("Overview"), tr("The warnings, and the checks of the whole structure"), self._clear)
        layout.addWidget(box([self.role, self.status, self.whole], across=True))
        layout.addWidget(self.tree)

    @property
    def chosen(self) -> Element | None:
        return next((row.element for row in self.tree.selectedItems()), None)

    def fill(self, result: Result | None) -> None:
        self.tree.blockSignals(True)
        self.tree.clear()
        self.rows = {e.id: _Row(e, i) for i, e in enumerate(result.findings.elements if result else ())}
        self.tree.addTopLevelItems(list(self.rows.values()))
        self.tree.blockSignals(False)
        for column in range(len(COLUMNS)):
            self.tree.resizeColumnToContents(column)
        if result:
            role = self.role.currentText()
            self.role.clear()
            self.role.addItems([tr("All roles"), *dict.fromkeys(row.element.role for row in self.rows.values())])
            self.role.setCurrentText(role)
        if len(self.rows) == 1:
            self.choose(*self.rows)
        self._filter()

    def _filter(self, *_: Any) -> None:
        for row in self.rows.values():
            wanted = ((self.role, row.element.role), (self.status, WORDS[row.element.status]))
            row.setHidden(any(picker.currentIndex() > 0 and picker.currentText() != text for picker, text in wanted))

    def _clear(self) -> None:
        FreeCADGui.Selection.clearSelection()
        self.tree.clearSelection()

    def choose(self, id: str) -> None:
        if row := self.rows.get(id):
            if row.isHidden():
                self.role.setCurrentIndex(0)
                self.status.setCurrentIndex(0)
            self.tree.setCurrentItem(row)
            self.tree.scrollToItem(row)
