"""The Size dialog: the limits, the search off the GUI thread, before and after, and one undo step to accept."""

from __future__ import annotations

import traceback
from html import escape
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_ec.core.entries import Path, entry_at, set_entry
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import params_of
from freecad_ec.design.project import Project
from freecad_ec.design.result import Result
from freecad_ec.design.sizing.groups import groups_of
from freecad_ec.design.sizing.limits import FAMILIES, Limits
from freecad_ec.design.sizing.search import Sizing, size
from freecad_ec.output import palette
from freecad_ec.output.sizing import change_table, headline, remarks, totals
from freecad_ec.output.table import Rating, tidy
from freecad_ec.structures.base import Progress
from freecad_ec.workbench import properties, spellings, structure
from freecad_ec.workbench.dock import results_dock
from freecad_ec.workbench.jobs import Job
from freecad_ec.workbench.qt import Qt, QtGui, QtWidgets, to_translate, tr
from freecad_ec.workbench.widgets import RED, Picker, label

COLUMNS = to_translate(
    "Group", "Families", "Depth up to [mm]", "Before", "Utilisation", "After", "Utilisation", "Governing check"
)
BEFORE, AFTER = 3, 5
_LIMITS = {
    "objective": to_translate("Least", ""),
    "utilisation": to_translate("Utilisation up to", "1"),
    "max_depth": to_translate("Depth up to [mm]", "any"),
    "families": to_translate("Families", "as now; or such as RHS; SHS"),
    "stock": to_translate("Stock list", "the catalogue; or such as RHS 200x100x4; SHS 80x3; rod 16"),
}
current: SizeDialog | None = None


def accept_sizing(obj: Any, sizing: Sizing) -> None:
    """Gives the object the new sections and their result, as one undo step."""
    with structure.undo_step(obj.Document, tr("Size")):
        properties.write_data(obj, sizing.after.project.to_dict())
        structure.record(obj, sizing.after)


class SizeDialog(QtWidgets.QDialog):
    """`inputs` has the widgets by their paths within the project's `sizing`. Nothing changes before Accept."""

    def __init__(self, obj: Any) -> None:
        self.project = structure.project_of(obj)
        groups = groups_of(self.project)
        super().__init__(FreeCADGui.getMainWindow())
        self.obj, self.data = obj, self.project.to_dict()
        self.job: Job | None = None
        self.sizing: Sizing | None = None
        self.inputs: dict[Path, Any] = {}
        self.setWindowTitle(f"{tr('Size')} {obj.Label}")
        self.bar, self.verdict = QtWidgets.QProgressBar(), label(style="font-weight: bold")
        self.details = QtWidgets.QTextBrowser()
        buttons = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.Cancel)
        self.start = buttons.addButton(tr("Find sections"), QtWidgets.QDialogButtonBox.ActionRole)
        self.take = buttons.addButton(tr("Accept"), QtWidgets.QDialogButtonBox.AcceptRole)
        self.start.clicked.connect(lambda *_: self.job.cancel() if self.job else self.search())
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)

        self.limits = QtWidgets.QWidget()
        form = QtWidgets.QFormLayout(self.limits)
        form.setContentsMargins(0, 0, 0, 0)
        for key, (title, hint) in _LIMITS.items():
            form.addRow(tr(title), self._input((key,), ("mass", "cost") if key == "objective" else (), tr(hint)))
        self.table = QtWidgets.QTreeWidget()
        self.table.setHeaderLabels([tr(name) for name in COLUMNS])
        self.table.setRootIsDecorated(False)
        self.table.setSelectionMode(QtWidgets.QAbstractItemView.NoSelection)
        self.rows, driven = {}, properties.expressions(obj)
        for group in groups:
            row = self.rows[group.name] = QtWidgets.QTreeWidgetItem(
                self.table, [group.name, "", "", group.section.name]
            )
            row.setCheckState(0, Qt.Unchecked if self.project.sizing.of_group(group.name).keep else Qt.Checked)
            self.table.setItemWidget(row, 1, self._input(("groups", group.name, "families"), ("", *FAMILIES)))
            self.table.setItemWidget(row, 2, self._input(("groups", group.name, "max_depth")))
            if any(path in driven or (*path, "section") in driven for path in group.paths):
                row.setCheckState(0, Qt.Unchecked)  # the expression would undo any change
                row.setDisabled(True)
        self.table.itemChanged.connect(lambda _, column: None if column else self._edited())

        layout = QtWidgets.QVBoxLayout(self)
        for part, stretch in ((self.limits, 0), (self.table, 3), (self.bar, 0), (self.verdict, 0), (self.details, 2)):
            layout.addWidget(part, stretch)
        layout.addWidget(buttons)
        self.start.setDefault(True)
        self.resize(1020, 660)
        self._edited()

    def _input(self, path: Path, options: tuple[str, ...] = (), hint: str = "") -> Any:
        text, p = spellings.to_line(entry_at(self.data, ("sizing", *path))), params_of(Limits)[str(path[-1])]
        if options:
            editor = Picker(options, free=path != ("objective",))
            editor.setCurrentText(self.project.sizing.objective if path == ("objective",) else text)
            editor.currentTextChanged.connect(self._edited)
        else:
            editor = QtWidgets.QLineEdit(text)
            editor.setPlaceholderText(hint)
            editor.textChanged.connect(self._edited)
        editor.setToolTip(f"<p>{escape(p.help)}</p><p><i>{escape(p.kind.allowed)}</i></p>")
        self.inputs[path] = editor
        return editor

    def _limited(self) -> Project:
        """The project with the dialog's limits. Those that the dialog does not show stay as they are."""
        limits = self.project.to_dict().get("sizing") or {}
        for path, editor in self.inputs.items():
            text = editor.currentText() if isinstance(editor, Picker) else editor.text()
            set_entry(limits, path, spellings.from_line(params_of(Limits)[str(path[-1])].kind, text))
        for name, row in self.rows.items():
            own = limits["groups"][name]
            own.pop("keep", None)
            if row.checkState(0) == Qt.Unchecked:
                own = {"keep": "true", **{key: own[key] for key in own.keys() & {"utilisation"}}}
            set_entry(limits, ("groups", name), own or None)
        given = {key: value for key, value in limits.items() if value and (key, value) != ("objective", "mass")}
        data = self.project.to_dict()
        set_entry(data, ("sizing",), given or None)
        return Project(data, self.project.folder)

    def _edited(self, *_: Any) -> None:
        """An answer belongs to the limits that it was found with."""
        self.sizing = None
        self._show(tr("Set the limits, untick the groups to keep, and press Find sections."))

    def search(self) -> None:
        found: list[Sizing] = []

        def work(project: Project, progress: Progress) -> Result:
            found.append(size(project, progress))
            return found[0].after

        self.sizing = None
        try:
            self.job = Job(self._limited(), lambda job: self._tick(job, found), work)
        except InputError as error:
            self._show(str(error), is_bad=True)
        else:
            self.bar.setValue(0)
            self._show("")

    def _tick(self, job: Job, found: list[Sizing]) -> None:
        if not job.finished:
            self.bar.setValue(round(100 * job.fraction))
            self.bar.setFormat(job.activity)
            return
        self.job = None
        if job.cancelled:
            self._edited()
        elif isinstance(job.error, InputError):
            self._show(str(job.error), is_bad=True)
        elif job.error:
            FreeCAD.Console.PrintError("".join(traceback.format_exception(job.error)))
            self._show(f"{tr('Sizing stopped on a fault in the program')}: {job.error!r}", is_bad=True)
        else:
            sizing = self.sizing = found[0]
            figures = totals(sizing).replace("->", "→") if sizing.found else ""
            self._show(f"{headline(sizing)}\n{figures}".strip(), is_bad=not sizing.found)

    def _show(self, text: str, is_bad: bool = False) -> None:
        sizing, is_busy = self.sizing, self.job is not None
        self.verdict.setText(text)
        self.verdict.setStyleSheet("font-weight: bold" + (f"; color: {RED}" if is_bad else ""))
        self.bar.setVisible(is_busy)
        self.limits.setEnabled(not is_busy)
        self.table.setEnabled(not is_busy)
        self.start.setText(tr("Stop" if is_busy else "Find sections"))
        self.take.setEnabled(bool(sizing and sizing.found))
        self.table.headerItem().setText(AFTER, tr("Nearest" if sizing and not sizing.found else "After"))
        cells = {row[0]: row[1:-1] for row in change_table(sizing).rows} if sizing else {}
        for name, row in self.rows.items():
            for column, cell in enumerate(cells.get(name) or [row.text(BEFORE), "", "", "", ""], BEFORE):
                row.setText(column, str(cell))
                rated = isinstance(cell, Rating)
                row.setData(column, Qt.BackgroundRole, QtGui.QColor(palette.css(cell.colour)) if rated else None)  # type: ignore[union-attr]
                row.setData(column, Qt.ForegroundRole, QtGui.QColor(palette.ink(cell.colour)) if rated else None)  # type: ignore[union-attr]
        for column in (0, *range(BEFORE, len(COLUMNS))):
            self.table.resizeColumnToContents(column)
        self.table.setColumnWidth(2, 125)
        parts = [
            f"<b>{escape(tr(heading))}</b><ul>{''.join(f'<li>{escape(tidy(line))}</li>' for line in lines)}</ul>"
            for heading, lines in (remarks(sizing) if sizing else {}).items()
        ]
        self.details.setHtml("".join(parts))

    def done(self, code: int) -> None:
        global current
        sizing = self.sizing
        if self.job:
            self.job.cancel()
        super().done(code)
        current = None
        self.deleteLater()
        if code and sizing and sizing.found:
            accept_sizing(self.obj, sizing)
            results_dock().show()


def open_sizer(obj: Any) -> None:
    """The dialog is modal, so the input cannot change under the search."""
    global current
    obj.Document.recompute()
    current = SizeDialog(obj)
    current.open()
