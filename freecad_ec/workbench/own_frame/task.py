"""The task panel that the frame's commands share: a few generated fields, and a model that follows them."""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence
from copy import deepcopy
from dataclasses import replace
from pathlib import Path as File
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_ec.core.entries import Path
from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Param
from freecad_ec.core.yamltext import as_text
from freecad_ec.design.project import Project
from freecad_ec.structures.frame.editing import Data
from freecad_ec.workbench import panel, properties, structure
from freecad_ec.workbench.form import Form
from freecad_ec.workbench.library import icon
from freecad_ec.workbench.own_frame import sources
from freecad_ec.workbench.qt import QtCore, QtGui, QtWidgets, tr
from freecad_ec.workbench.widgets import RED, box, label

current: Task | None = None


def listed(names: Collection[str], most: int = 8) -> str:
    return ", ".join(list(names)[:most]) + (f" … ({len(names)})" if len(names) > most else "")


def mistakes_of(data: Data, frame: Any) -> list[Mistake]:
    try:
        Project(data, structure.folder_of(frame) if frame else ".")
    except InputError as error:
        return error.mistakes
    return []


class _Form(Form):
    def set(self, path: Path, raw: Any, rebuild: bool = False) -> None:
        if path[1:] == ("joint",):  # the fields of one kind of joint mean little in another
            path, rebuild = path[:1], True
        super().set(path, raw, rebuild)


class Task:
    """One undo step. Each `apply` starts again from the frame as it was when the panel opened.

    A subclass gives `params`, the fields for its `values` so far, and `edit`, which changes the frame's plain data.
    """

    icon, title = "", ""

    def __init__(self, frame: Any) -> None:
        self.document, self.values, self.hint = FreeCAD.ActiveDocument, dict[str, Any](), ""
        self._pause = QtCore.QTimer()
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self.apply)
        self._written = ""
        self.take(frame)

    def take(self, frame: Any) -> None:
        self.frame, self.trace = frame, sources.trace_of(frame)
        self.before = structure.data_of(frame) if frame else {}
        # The frame may have mistakes that are none of this panel's business, and must not stop it.
        self._known = mistakes_of(self.before, frame) if frame else []

    def params(self, values: Data) -> dict[str, Param]:
        return {}

    def edit(self, data: Data) -> None:
        raise NotImplementedError

    def extras(self) -> Sequence[Any]:
        """Widgets under the fields."""
        return ()

    def begin(self) -> None:
        global current
        self.banner, self.heading = label(style=f"color: {RED}; font-weight: bold"), label(self.hint)
        self.values = as_text(self.values) | {"catalogue": self.before.get("catalogue")}
        folder = structure.folder_of(self.frame) if self.frame else File()
        self.fields = _Form(self.values, {}, self.changed, folder, self.params)
        del self.values["catalogue"]  # the form has read it, for its lists of sections
        self.form = box([self.heading, self.banner, self.fields, *self.extras()])
        self.form.layout().setContentsMargins(6, 6, 6, 6)
        self.form.layout().setSpacing(8)
        self.form.setWindowTitle(tr(self.title))
        self.form.setWindowIcon(QtGui.QIcon(icon(self.icon)))
        FreeCADGui.Selection.clearSelection()  # its faces are about to be replaced
        FreeCAD.setActiveTransaction(tr(self.title), True)
        current = self
        FreeCAD.addDocumentObserver(self)
        FreeCADGui.Control.showDialog(self)
        panel.widen(self.form)
        self.apply()

    def changed(self, *_: Any) -> None:
        self._pause.start(panel.PAUSE)

    def apply(self) -> bool:
        """Gives the frame the panel's input, or shows what is wrong with it."""
        self._pause.stop()
        params, data = self.params(self.values), deepcopy(self.before)
        mistakes = [
            Mistake(f"is missing; expected {p.kind.allowed}", (key,))
            for key, p in params.items()
            if p.required and key not in self.values
        ]
        try:
            if mistakes:
                raise InputError(mistakes=mistakes)
            self.edit(data)
            self.verify(data)
        except InputError as error:
            mistakes = [self._at_field(mistake, params) for mistake in error.mistakes]
        else:
            self.write(data)
        mistakes = list(dict.fromkeys(mistakes))
        self.fields.show_mistakes([mistake for mistake in mistakes if mistake.path])
        self.banner.setText("\n".join([mistake.message for mistake in mistakes if not mistake.path][:3]))
        self.banner.setVisible(bool(self.banner.text()))
        return not mistakes

    def verify(self, data: Data) -> None:
        if new := [mistake for mistake in mistakes_of(data, self.frame) if mistake not in self._known]:
            raise InputError(mistakes=new)

    def field_of(self, path: Path) -> Path:
        """Where an entry of the project is in the panel, if it is."""
        return path

    def _at_field(self, mistake: Mistake, params: dict[str, Param]) -> Mistake:
        path = mistake.path if mistake.path[:1] and mistake.path[0] in params else self.field_of(mistake.path)
        return replace(mistake, path=path) if path and path[0] in params else Mistake(str(mistake))

    def write(self, data: Data) -> None:
        if (text := json.dumps(data)) != self._written:
            self._written = text
            if sources.is_traced(self.frame):
                sources.link(self.frame, self.trace)
                self.frame.Remarks = []
            properties.write_data(self.frame, data)
            self.document.recompute()

    def accept(self) -> bool:
        if not self.apply():
            return False
        if sources.is_traced(self.frame):  # which lets go of the lines whose members were removed
            sources.link(self.frame, sources.trace_of(self.frame))
            self.document.recompute()
        FreeCAD.closeActiveTransaction()
        self._close()
        return True

    def reject(self) -> bool:
        FreeCAD.closeActiveTransaction(True)
        self._close()
        self.document.recompute()
        return True

    def _close(self) -> None:
        global current
        current = None
        self._pause.stop()
        FreeCAD.removeDocumentObserver(self)
        FreeCADGui.Control.closeDialog()

    def slotDeletedDocument(self, document: Any) -> None:
        if document is self.document and current is self:
            self._pause.stop()
            QtCore.QTimer.singleShot(0, self._abandon)

    slotUndoDocument = slotRedoDocument = slotDeletedDocument  # they end the panel's own undo step

    def _abandon(self) -> None:
        if current is self:
            FreeCAD.closeActiveTransaction(True)
            self._close()

    def isAllowedAlterDocument(self) -> bool:
        return False


def check_list(texts: Sequence[str]) -> Any:
    """A list that is as tall as its rows, up to a dozen."""
    made = QtWidgets.QListWidget()
    made.setWordWrap(True)
    made.addItems(list(texts))
    made.setFixedHeight((made.fontMetrics().height() + 8) * min(max(len(texts), 3), 12) + 6)
    return made
