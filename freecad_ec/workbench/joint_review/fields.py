"""The page of a joint's fields."""

from __future__ import annotations

from typing import Any

from freecad_ec.core.findings import Element
from freecad_ec.core.yamltext import dump
from freecad_ec.design.result import Result
from freecad_ec.workbench import panel
from freecad_ec.workbench.qt import QtGui, QtWidgets, tr
from freecad_ec.workbench.widgets import box, button, label


class FieldsPage(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.note, self.text = label(), QtWidgets.QPlainTextEdit()
        self.text.setReadOnly(True)
        self.text.setFont(QtGui.QFontDatabase.systemFont(QtGui.QFontDatabase.FixedFont))
        self.edit = button(tr("Edit…"), tr("Opens the panel"), lambda: panel.edit(self.obj))
        layout = QtWidgets.QVBoxLayout(self)
        for part in (self.note, box([self.edit], across=True), self.text):
            layout.addWidget(part)

    def fill(self, obj: Any, result: Result, element: Element) -> None:
        self.obj = obj
        self.text.setPlainText(dump(element.fields))
