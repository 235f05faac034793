"""A list or a mapping in a panel: a table of its entries, and under it all the fields of the chosen one."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import MISSING
from itertools import count
from typing import TYPE_CHECKING, Any

from freecad_ec.core.entries import Path, entry_at, set_entry
from freecad_ec.core.errors import Key
from freecad_ec.core.fields import Kind, MapOf, Param
from freecad_ec.structures.frame.editing import rename_uses
from freecad_ec.workbench import spellings
from freecad_ec.workbench.entries import caption
from freecad_ec.workbench.qt import Qt, QtCore, QtWidgets, tr
from freecad_ec.workbench.widgets import box, button

if TYPE_CHECKING:
    from freecad_ec.workbench.form import Form

MOST_COLUMNS, MOST_ROWS_SHOWN = 4, 8


class _Entries(QtCore.QAbstractTableModel):
    """Reads the form's data as it is needed, so that a frame of thousands of members opens at once."""

    def __init__(self, form: Form, path: Path, kind: Any) -> None:
        super().__init__()
        self.form, self.path, self.kind, self.named = form, path, kind, isinstance(kind, MapOf)
        raw = entry_at(form.data, path) or ()
        self.keys: list[Key] = list(raw) if self.named else list(range(len(raw)))
        rows = [raw[key] for key in self.keys[:50]]  # type: ignore[index]
        fields = spellings.inner_fields(kind.item, None)
        used = [key for key, p in fields.items() if p.required]
        used = used or [key for key in fields if any(entry_at(row, (key,)) for row in rows)]
        is_uniform = all(isinstance(row, dict) for row in rows)
        # Each column's path within an entry; None is the entry's name.
        within: list[Path] = [(key,) for key in used[:MOST_COLUMNS]] if used and is_uniform else [()]
        self.columns: list[Path | None] = [*([None] if self.named else []), *within]
        self.kinds: dict[Path, Kind] = {(): kind.item} | {(key,): p.kind for key, p in fields.items()}

    def rowCount(self, parent: Any = None) -> int:
        return len(self.keys)

    def columnCount(self, parent: Any = None) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Any, role: Any = Qt.DisplayRole) -> Any:
        if role != Qt.DisplayRole:
            return None
        if orientation == Qt.Vertical:
            return str(section + 1)
        if (column := self.columns[section]) is None:
            return tr("Name")
        unit = spellings.unit(self.kinds[column])
        return (tr(caption(str(column[0]))) if column else tr("Value")) + (f" [{unit}]" if unit else "")

    def _raw(self, index: Any) -> Any:
        key, column = self.keys[index.row()], self.columns[index.column()]
        return key if column is None else entry_at(self.form.data, (*self.path, key, *column))

    def data(self, index: Any, role: Any = Qt.DisplayRole) -> Any:
        if role == Qt.ToolTipRole and (*self.path, self.keys[index.row()]) in self.form.driven:
            return tr("Follows the lines that the frame is drawn with")
        return spellings.to_line(self._raw(index)) if role in (Qt.DisplayRole, Qt.EditRole) else None

    def flags(self, index: Any) -> Any:
        column = self.columns[index.column()]
        is_rich = column is not None and (isinstance(self._raw(index), dict) or spellings.is_table(self.kinds[column]))
        is_driven = column is not None and (*self.path, self.keys[index.row()]) in self.form.driven
        return super().flags(index) if is_rich or is_driven else super().flags(index) | Qt.ItemIsEditable

    def setData(self, index: Any, text: str, role: Any = Qt.EditRole) -> bool:
        key, column = self.keys[index.row()], self.columns[index.column()]
        if text == self.data(index):
            return False
        if column is not None:
            raw = spellings.from_line(self.kinds[column], text)
            self.form.set((*self.path, key, *column), raw if column else raw or "", rebuild=True)
            return True
        entries, name = entry_at(self.form.data, self.path), text.strip()
        if not name or name in entries:
            return False
        self.keys[index.row()] = name
        if (*self.path, key) in self.form.driven:
            self.form.driven = {**self.form.driven, (*self.path, name): ""}
        if self.form.data.get("type") == "frame" and len(self.path) == 1:
            rename_uses(self.form.data, self.path[0], {str(key): name})
        self.form.set(self.path, {name if old == key else old: raw for old, raw in entries.items()}, rebuild=True)
        return True


class EntryTable(QtWidgets.QWidget):
    def __init__(self, form: Form, path: Path, kind: Any) -> None:
        super().__init__()
        self.form, self.path, self.kind = form, path, kind
        if not isinstance(kind, MapOf) and isinstance(raw := entry_at(form.data, path), dict):
            set_entry(form.data, path, [raw])  # one entry may stand without brackets
        self.model, self.view = _Entries(form, path, kind), QtWidgets.QTableView()
        self.view.setModel(self.model)
        self.view.setSelectionMode(QtWidgets.QAbstractItemView.SingleSelection)
        self.view.setSelectionBehavior(QtWidgets.QAbstractItemView.SelectRows)
        self.view.setHorizontalScrollBarPolicy(Qt.ScrollBarAlwaysOff)
        self.view.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.ResizeToContents)
        self.view.horizontalHeader().setDefaultAlignment(Qt.AlignLeft | Qt.AlignVCenter)
        self.view.horizontalHeader().setStretchLastSection(True)
        self.view.verticalHeader().setVisible(not self.model.named)
        height, rows = self.fontMetrics().height() + 7, len(self.model.keys)
        self.view.verticalHeader().setMinimumSectionSize(height)
        self.view.verticalHeader().setDefaultSectionSize(height)
        self.view.setFixedHeight(
            self.view.horizontalHeader().sizeHint().height() + height * min(rows, MOST_ROWS_SHOWN) + 4
        )
        self.adder = button(tr("Add"), tr("Adds an entry like the chosen one"), self._add)
        self.remover = button(tr("Remove"), tr("Removes the chosen entry"), self._remove)
        self.remover.setEnabled(bool(rows))
        tools = box([self.adder, self.remover], across=True)
        tools.layout().addStretch()
        self._details = QtWidgets.QWidget()
        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.view, tools, self._details):
            layout.addWidget(widget)
        self.view.setVisible(bool(rows))
        self.view.selectionModel().currentRowChanged.connect(self._choose)
        if rows:
            self.view.setCurrentIndex(self.model.index(min(form.current_rows.get(path, 0), rows - 1), 0))

    def _choose(self, index: Any, before: Any) -> None:
        self.form.current_rows[self.path] = index.row()
        key, item = self.model.keys[index.row()], self.kind.item
        path = (*self.path, key)
        self.form.forget(self.path)
        raw = entry_at(self.form.data, path)
        is_rich = isinstance(raw, dict) or spellings.words(item) or spellings.inner_fields(item, raw)
        title = str(key) if self.model.named else f"{tr('Entry')} {index.row() + 1}"
        details = self.form.entry(path, Param(item, "", MISSING), title, True) if is_rich else QtWidgets.QWidget()
        self.layout().replaceWidget(self._details, details)
        self._details.hide()
        self._details.deleteLater()
        self._details = details

    def _add(self) -> None:
        entries, row = entry_at(self.form.data, self.path), self.view.currentIndex().row()
        blank: Any = {} if spellings.inner_fields(self.kind.item, None) else ""
        new = deepcopy(entries[self.model.keys[row]]) if entries else blank
        self.form.current_rows[self.path] = len(self.model.keys)
        if not self.model.named:
            self.form.set(self.path, [*(entries or ()), new], rebuild=True)
            return
        offered = (word for word in spellings.words(self.kind.key) if word not in self.model.keys)
        numbered = (name for n in count(len(self.model.keys) + 1) if (name := str(n)) not in self.model.keys)
        self.form.set((*self.path, next(offered, None) or next(numbered)), new, rebuild=True)

    def _remove(self) -> None:
        key = self.model.keys[self.view.currentIndex().row()]
        self.form.set(self.path if len(self.model.keys) == 1 else (*self.path, key), None, rebuild=True)
