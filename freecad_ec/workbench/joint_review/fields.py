"""The page of a joint's fields. Those that the program chose can be kept in the project, and then changed."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

from freecad_ec.core.entries import Path, entry_at, set_entry
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Element
from freecad_ec.core.yamltext import dump
from freecad_ec.design.project import Project
from freecad_ec.design.result import Result
from freecad_ec.workbench import dialogs, panel
from freecad_ec.workbench.jobs import Change
from freecad_ec.workbench.joint_kinds import is_given
from freecad_ec.workbench.qt import QtGui, QtWidgets, tr
from freecad_ec.workbench.widgets import box, button, label


def proportioned(result: Result) -> dict[Path, dict[str, Any]]:
    """The fields of each joint that was left to the program, by their place in the project."""
    data = result.project.to_dict()
    return {
        (group, key): fields
        for group, joints in result.findings.chosen.items()
        for key, fields in joints.items()
        if isinstance(fields, dict) and not is_given(entry_at(data, (group, key)))
    }


def with_kept(result: Result, paths: Collection[Path]) -> Project:
    """The project with these joints as they were proportioned. The others are still left to the program."""
    data = result.project.to_dict()
    for group, joints in result.findings.chosen.items():
        if not isinstance(data.get(group), dict):
            data[group] = dict.fromkeys(joints, "auto")
    for path, fields in proportioned(result).items():
        if path in paths:
            set_entry(data, path, fields)
    return Project(data, result.project.folder)


def _entry_of(result: Result, element: Element) -> Path:
    """Where the project gives a joint: the entry that its id names, such as `B` or `eaves`, or else all of them."""
    joints, name = result.project.to_dict().get("joints"), element.id.replace("_", "-")
    keys = [key for key in joints if key.replace("_", "-") in name] if isinstance(joints, dict) else []
    alike = [key for key in keys if entry_at(joints, (key, "joint")) == element.fields["joint"]]
    return ("joints", max(alike, key=len)) if alike else ("joints",)


class FieldsPage(QtWidgets.QWidget):
    def __init__(self, change: Callable[[Change], None]) -> None:
        super().__init__()
        self._change, self.note, self.text = change, label(), QtWidgets.QPlainTextEdit()
        self._own: list[Path] = []
        self._all: list[Path] = []
        self._entry: Path = ()
        self.text.setReadOnly(True)
        self.text.setFont(QtGui.QFontDatabase.systemFont(QtGui.QFontDatabase.FixedFont))
        self.keep = button(
            tr("Keep this type"), tr("Writes these fields to the project"), lambda: self._keep(self._own)
        )
        self.keep_all = button(tr("Keep all types"), tr("Writes those of every joint"), lambda: self._keep(self._all))
        self.edit = button(tr("Edit…"), tr("Opens the panel"), self._edit)
        buttons = box([self.keep, self.keep_all, self.edit], across=True)
        buttons.layout().addStretch()
        layout = QtWidgets.QVBoxLayout(self)
        for part in (self.note, buttons, self.text):
            layout.addWidget(part)

    def fill(self, obj: Any, result: Result, element: Element) -> None:
        self.obj, self.result, chosen = obj, result, proportioned(result)
        self._all, self._own = list(chosen), [path for path, fields in chosen.items() if fields == element.fields]
        self._entry = self._own[0] if self._own else _entry_of(result, element)
        if self._own:
            note = tr("The program chose these for {}, and chooses again after each edit. Keep them to change them.")
            self.note.setText(note.format(", ".join(".".join(map(str, path)) for path in self._own)))
        else:
            self.note.setText(tr("These fields follow from the project, and were checked as they stand."))
        self.keep.setVisible(bool(self._own))
        self.keep_all.setVisible(len(self._all) > len(self._own))
        self.text.setPlainText(dump(element.fields))

    def _edit(self) -> None:
        panel.edit(self.obj)
        if panel.current and panel.current.obj is self.obj:
            panel.current.fields.go_to(self._entry)

    def _keep(self, paths: list[Path]) -> None:
        try:
            self._change(Change(tr("Keep joints"), self.result.project, with_kept(self.result, paths)))
        except InputError as error:
            dialogs.complain(error)
