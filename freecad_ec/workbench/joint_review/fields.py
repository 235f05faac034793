"""The page of a joint's fields. Those that the program chose can be kept in the project, and then changed."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

from freecad_ec.core.entries import Path, entry_at, set_entry
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import TEXT, Param
from freecad_ec.core.findings import Element
from freecad_ec.design.project import Project
from freecad_ec.design.result import Result
from freecad_ec.workbench import dialogs, panel, spellings
from freecad_ec.workbench.entries import caption
from freecad_ec.workbench.jobs import Change
from freecad_ec.workbench.joint_kinds import fields_of, is_given
from freecad_ec.workbench.qt import QtWidgets, tr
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


def _list(parent: Any, fields: dict[str, Any], params: dict[str, Param]) -> None:
    for key, raw in fields.items():
        row, p = QtWidgets.QTreeWidgetItem(parent, [tr(caption(key))]), params.get(key)
        row.setToolTip(0, tr(p.help) if p else "")
        kind = getattr(p.kind, "item", p.kind) if p else TEXT
        if isinstance(raw, dict):
            _list(row, raw, spellings.inner_fields(kind, raw))
        elif isinstance(raw, list) and any(isinstance(entry, dict) for entry in raw):
            entries = {f"no {number}": entry for number, entry in enumerate(raw, 1)}
            _list(row, entries, dict.fromkeys(entries, Param(kind, "", None)))
        else:
            text = spellings.to_line(raw)
            row.setText(1, f"{text} {spellings.unit(p.kind)}".strip() if p and text[-1:].isdigit() else text)


class FieldsPage(QtWidgets.QWidget):
    def __init__(self, change: Callable[[Change], None]) -> None:
        super().__init__()
        self._change, self.note, self.tree = change, label(), QtWidgets.QTreeWidget()
        self._own: list[Path] = []
        self._all: list[Path] = []
        self._entry: Path = ()
        self.tree.setHeaderLabels([tr("Field"), tr("Value")])
        self.tree.setAlternatingRowColors(True)
        self.keep = button(
            tr("Keep this type"), tr("Writes these fields to the project"), lambda: self._keep(self._own)
        )
        self.keep_all = button(tr("Keep all types"), tr("Writes those of every joint"), lambda: self._keep(self._all))
        self.edit = button(tr("Edit…"), tr("Opens the panel"), self._edit)
        buttons = box([self.keep, self.keep_all, self.edit], across=True)
        buttons.layout().addStretch()
        layout = QtWidgets.QVBoxLayout(self)
        for part in (self.note, buttons, self.tree):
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
        self.tree.clear()
        _list(self.tree, element.fields, fields_of(element.fields["joint"]))
        self.tree.expandAll()
        self.tree.resizeColumnToContents(0)

    def _edit(self) -> None:
        panel.edit(self.obj)
        if panel.current and panel.current.obj is self.obj:
            panel.current.fields.go_to(self._entry)

    def _keep(self, paths: list[Path]) -> None:
        try:
            self._change(Change(tr("Keep joints"), self.result.project, with_kept(self.result, paths)))
        except InputError as error:
            dialogs.complain(error)
