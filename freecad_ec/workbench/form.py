"""The inputs of a panel, generated from a project's fields. They edit its plain data in place."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from html import escape
from pathlib import Path as File
from typing import Any

from freecad_ec.catalogue.makers import load_catalogue
from freecad_ec.catalogue.sections import using
from freecad_ec.core.entries import Path, entry_at, set_entry
from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Choice, Flag, Integer, Param, WordOr
from freecad_ec.output import typeset
from freecad_ec.workbench import dialogs, spellings
from freecad_ec.workbench.entries import FIXED, caption, is_symbol, project_fields, value_of
from freecad_ec.workbench.form_table import EntryTable
from freecad_ec.workbench.joint_kinds import JointKinds
from freecad_ec.workbench.qt import Qt, QtCore, QtWidgets, settle, tr
from freecad_ec.workbench.widgets import RED, Fold, Picker, SectionPicture, box, button, label, reveal, scroll_to

CAPTION_WIDTH, UNIT_WIDTH = 104, 44
FILES = (("annex",), ("catalogue",))
Fields = Callable[[Any], dict[str, Param]]


class Form(QtWidgets.QWidget):
    """`inputs` has the widget, and `notes` the place for a mistake, by each entry's path.

    Only what the user edits is written to `data`. Entries in `driven` follow an expression, and cannot be edited.
    The project's own files count from `folder`.
    """

    def __init__(
        self,
        data: dict[str, Any],
        driven: Mapping[Path, str],
        changed: Callable[[], None],
        folder: File = File(),
        fields: Fields = project_fields,
    ) -> None:
        super().__init__()
        self.data, self.driven, self.changed, self.folder = data, driven, changed, folder
        self.catalogue, self._fields = self._own_sections(), fields
        self.inputs: dict[Path, Any] = {}
        self.notes: dict[Path, Any] = {}
        self.openers: dict[Path, Any] = {}
        self.current_rows: dict[Path, int] = {}
        self._mappings: dict[Path, tuple[Fields, list[str]]] = {}
        self._optional: set[Path] = set()
        self._unfolded: dict[Path, bool] = {}
        self._body: Any = None
        self._kinds = JointKinds()
        QtWidgets.QVBoxLayout(self).setContentsMargins(0, 0, 0, 0)
        self._again = QtCore.QTimer(self)  # later, since the widget that asks for it is about to go
        self._again.setSingleShot(True)
        self._again.timeout.connect(self._build)
        self._build()

    def _own_sections(self) -> Any:
        try:
            return load_catalogue(str(self.data.get("catalogue") or ""), self.folder)
        except InputError:  # which the panel shows at its field
            return {}

    def _build(self) -> None:
        focused = next((path for path, widget in self.inputs.items() if widget.hasFocus()), None)
        self.forget(())
        old, self._body = self._body, self._mapping((), self._fields)
        self.layout().addWidget(self._body)
        if old:
            old.hide()
            old.deleteLater()
        if focused in self.inputs:
            self.inputs[focused].setFocus()
            if isinstance(self.inputs[focused], QtWidgets.QLineEdit):
                self.inputs[focused].end(False)

    def forget(self, within: Path) -> None:
        """Drops the widgets below a path, which are about to be replaced."""
        for known in (self.inputs, self.notes, self.openers, self._mappings):
            for path in [path for path in known if len(path) > len(within) and path[: len(within)] == within]:
                del known[path]

    def set(self, path: Path, raw: Any, rebuild: bool = False) -> None:
        if path == ("joint",):
            self._kinds.switch(self.data, raw)
            rebuild = True
        elif path[0] == "joints" and path[2:] == ("joint",):
            path, rebuild = path[:2], True  # the kind's name alone, for the program to proportion
        set_entry(self.data, path, raw)
        if path == ("catalogue",) and (catalogue := self._own_sections()) != self.catalogue:
            self.catalogue, rebuild = catalogue, True
        holder = path[:-1]
        if holder in self._mappings:
            # A field such as `shape` or `joint` decides which others there are.
            fields, shown = self._mappings[holder]
            mapping = entry_at(self.data, holder)
            if (keys := list(fields(mapping))) != shown:
                rebuild = True
                for key in [key for key in mapping if key not in (*keys, *FIXED)]:
                    del mapping[key]
        while holder in self._optional and entry_at(self.data, holder) == {}:
            set_entry(self.data, holder, None)
            holder = holder[:-1]
        for length in range(1, len(path)):
            if isinstance(table := self.inputs.get(path[:length]), EntryTable):
                table.view.viewport().update()
        if rebuild:
            self._again.start(0)
        self.changed()

    def go_to(self, path: Path) -> None:
        """Opens an entry and scrolls to it, or to the nearest one around it."""
        for length in range(1, len(path)):
            if isinstance(table := self.inputs.get(path[:length]), EntryTable) and path[length] in table.model.keys:
                table.view.setCurrentIndex(table.model.index(table.model.keys.index(path[length]), 0))
        if note := next((self.notes[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self.notes), None):
            reveal(note)
            settle()
            scroll_to(note.parentWidget())

    def show_mistakes(self, mistakes: Iterable[Mistake]) -> None:
        """Each under its field, or under the nearest one around it that is shown."""
        texts: dict[Path, list[str]] = {}
        for mistake in mistakes:
            path = mistake.path
            while path and path not in self.notes:
                path = path[:-1]
            texts.setdefault(path, []).append(str(replace(mistake, path=mistake.path[len(path) :])))
        for path, note in self.notes.items():
            note.setText("\n".join(texts.get(path, [])[:3]))
            note.setVisible(path in texts)
            if path in texts:
                reveal(note)

    def _mapping(self, path: Path, fields: Fields) -> Any:
        """Single values first, then groups and tables, and last the rare fields that are not in use."""
        raw = entry_at(self.data, path)
        params = fields(raw or {})
        self._mappings[path] = fields, list(params)
        usual, rare = list[Any](), list[Any]()
        for key, p in params.items():
            unused = p.rare and entry_at(raw, (key,)) is None
            (rare if unused else usual).append(self.entry((*path, key), p, tr(caption(key))))
        usual.sort(key=lambda widget: isinstance(widget, Fold))
        more = [self._fold((*path, ""), tr("More"), box(rare), False, bold=False)] if rare else []
        return box([*usual, *more])

    def entry(self, path: Path, p: Param, title: str, is_row: bool = False) -> Any:
        """The widget for one entry. That of a table's row stays even when it is empty."""
        raw, kind = entry_at(self.data, path), p.kind
        note = self.notes[path] = label(style=f"color: {RED}")
        note.hide()
        opens = bool(spellings.inner_fields(kind, raw))
        extras = []
        if opens and (isinstance(raw, dict) or (raw is None and not self._starts_as_line(p))):
            if raw and raw.keys() - spellings.inner_fields(kind, raw).keys() and (long := spellings.opened(kind, raw)):
                set_entry(self.data, path, long if not spellings.is_section(kind) else raw)
            if not is_row:
                self._optional.add(path)
            body = self._mapping(path, partial(spellings.inner_fields, kind))
            if spellings.words(kind):
                extras.append(button("↩", tr("Back to one line"), partial(self._close, path, p)))
        elif spellings.is_table(kind) and not isinstance(raw, str):
            body = self.inputs[path] = EntryTable(self, path, spellings.bare(kind))
            if isinstance(kind, WordOr):
                extras.append(button("↩", tr("Back to one line"), partial(self._close, path, p)))
        elif isinstance(raw, dict) or (isinstance(raw, list) and any(isinstance(entry, dict | list) for entry in raw)):
            body = self.inputs[path] = EntryTable(self, path, spellings.inferred(raw))
        else:
            with using(self.catalogue):
                return box([self._line(path, p, title, opens or spellings.is_table(kind)), note])
        fold = self._fold(path, title, box([note, body]), raw is not None or p.required, extras)
        fold.heading.setToolTip(escape(tr(p.help)))
        return fold

    @staticmethod
    def _starts_as_line(p: Param) -> bool:
        if spellings.is_section(p.kind) or isinstance(p.default, str):
            return True
        return bool(spellings.words(p.kind)) and not isinstance(p.default, dict)

    def _fold(self, path: Path, title: str, body: Any, is_open: bool, extras: Any = (), bold: bool = True) -> Any:
        fold = Fold(title, body, self._unfolded.get(path, is_open), extras, bold)
        fold.heading.toggled.connect(lambda now: self._unfolded.update({path: now}))
        return fold

    def _open(self, path: Path, p: Param) -> None:
        raw = entry_at(self.data, path)
        self._unfolded[path] = True
        self.set(path, spellings.opened(p.kind, p.default if raw is None and not p.required else raw), rebuild=True)

    def _close(self, path: Path, p: Param) -> None:
        raw = entry_at(self.data, path)
        name = entry_at(raw, ("section",)) or entry_at(raw, ("name",)) or entry_at(raw, ("joint",))
        self.set(path, name if isinstance(name, str) else next(iter(spellings.words(p.kind)), ""), rebuild=True)

    def _line(self, path: Path, p: Param, title: str, opens: bool) -> Any:
        name = QtWidgets.QLabel(typeset.symbol(title) if is_symbol(title) and title.isidentifier() else escape(title))
        name.setTextFormat(Qt.RichText)
        name.setFixedWidth(CAPTION_WIDTH - 10 * min(len(path) - 1, 2))
        name.setWordWrap(True)
        editor = self.inputs[path] = self._editor(path, p)
        parts = [name, editor]
        if spellings.is_section(p.kind):
            parts.append(picture := SectionPicture())
            self._draw(picture, p, entry_at(self.data, path))
            editor.currentTextChanged.connect(partial(self._draw, picture, p))
        if path in FILES:
            parts.append(button("…", tr("Choose a file"), partial(self._browse, path, title)))
            self.openers[path] = parts[-1]
        elif opens:
            parts.append(button("…", tr("Give the details"), partial(self._open, path, p)))
            self.openers[path] = parts[-1]
        elif unit := spellings.unit(p.kind):
            parts.append(QtWidgets.QLabel(unit.translate(str.maketrans("2346", "²³⁴⁶")).replace("deg", "°")))
            parts[-1].setMinimumWidth(UNIT_WIDTH)
            _hide_beside_a_typed_unit(parts[-1], editor.lineEdit() if isinstance(editor, Picker) else editor)
        elif isinstance(p.kind, Integer):
            parts.append(QtWidgets.QLabel())  # so that numbers line up, with or without a unit
            parts[-1].setMinimumWidth(UNIT_WIDTH)
        line = box(parts, across=True)
        line.setToolTip(f"<p>{escape(tr(p.help))}</p><p><i>{escape(p.kind.allowed)}</i></p>")
        if path in self.driven:
            editor.setEnabled(False)
            line.setToolTip(f"<p>{tr('Follows the expression')} {escape(self.driven[path])}</p>")
        return line

    def _draw(self, picture: SectionPicture, p: Param, raw: Any) -> None:
        with using(self.catalogue):
            picture.draw(spellings.section_of(p.kind, raw))

    def _browse(self, path: Path, title: str) -> None:
        if file := dialogs.file_to_open(title, "YAML (*.yaml *.yml)"):
            self.set(path, str(file), rebuild=True)

    def _editor(self, path: Path, p: Param) -> Any:
        raw, kind = entry_at(self.data, path), p.kind
        default = "" if p.required else spellings.to_line(p.default)
        if isinstance(kind, Flag) and default:
            editor = QtWidgets.QCheckBox()
            editor.setChecked(bool(value_of(kind, raw or default)))
            editor.toggled.connect(lambda on: self.set(path, str(on).lower()))
            return editor

        def typed(text: str) -> None:
            entry = spellings.from_line(kind, text)
            self.set(path, "" if entry is None and path[:-1] in self.current_rows else entry)

        options, text = spellings.words(kind), spellings.to_line(raw)
        if isinstance(kind, Choice):
            chosen = value_of(kind, raw or default) or text
            blank = [""] if not default and not (p.required and chosen) else []
            editor = Picker(list(dict.fromkeys([*blank, *options, chosen])), free=False)
            editor.setCurrentText(chosen)
            editor.currentTextChanged.connect(typed)
        elif options:
            editor = Picker(options, free=True)
            editor.setCurrentIndex(editor.findText(text))
            editor.setEditText(text)
            editor.lineEdit().setPlaceholderText(default)
            editor.lineEdit().setCursorPosition(0)
            editor.currentTextChanged.connect(typed)
        else:
            editor = QtWidgets.QLineEdit(text)
            editor.setPlaceholderText(default)
            editor.setCursorPosition(0)
            editor.textChanged.connect(typed)
        return editor


def _hide_beside_a_typed_unit(unit: Any, line: Any) -> None:
    """The unit shown is that of a bare number, and would mislead beside `120 km/h`."""
    name = unit.text()

    def update(text: str) -> None:
        unit.setText("" if (text or line.placeholderText()).strip(" 0123456789.,;+-eE") else name)

    line.textChanged.connect(update)
    update(line.text())
