"""The control that chooses what the 3D view shows of a result."""

from __future__ import annotations

from typing import Any

from freecad_ec.core.behaviour import BUCKLING_MODES
from freecad_ec.design.result import Result
from freecad_ec.output.overlays.registry import BUCKLING, MECHANISM, OVERLAYS, UTILISATION, Subjects, groups
from freecad_ec.output.overlays.sketch import Request
from freecad_ec.workbench import proxies
from freecad_ec.workbench.overlay import Shown
from freecad_ec.workbench.qt import Qt, QtWidgets, tr
from freecad_ec.workbench.widgets import Picker, box, label


def _fill(picker: Any, entries: Subjects, wanted: str | None) -> None:
    picker.clear()
    for key, words in entries.items():
        picker.addItem(words, key or "")
    picker.setCurrentIndex(max(picker.findData(wanted or ""), 0))
    picker.setEnabled(len(entries) > 1)


class ViewBar(QtWidgets.QWidget):
    """What the user has chosen stays chosen from one result to the next, where the new one has it."""

    def __init__(self) -> None:
        super().__init__()
        self.obj: Any = None
        self.result: Result | None = None
        self.shown: Shown | None = None
        self._subjects: dict[str, Subjects] = {}
        self._groups: dict[str, set[str]] = {}
        self._chosen: set[str] = set()
        self._view, self._subject, self._is_due = "", "", False
        self.view, self.subject, self.members = (Picker([], free=False) for _ in range(3))
        self.mode, self.zoom = QtWidgets.QSpinBox(), QtWidgets.QSlider(Qt.Horizontal)
        self.values = QtWidgets.QCheckBox(tr("Values"))
        self.mode.setRange(1, BUCKLING_MODES)
        self.mode.setPrefix(tr("Mode") + " ")
        self.zoom.setRange(-6, 6)
        self.zoom.setPageStep(1)
        self.zoom.setTracking(False)
        self.values.setChecked(True)
        self.subject.setMaxVisibleItems(25)
        self.view.setMaxVisibleItems(25)
        for widget, tip in (
            (self.view, tr("What the 3D view shows")),
            (self.subject, tr("The kind of check, combination, load case or mode")),
            (self.members, tr("The members on which it is drawn")),
            (self.zoom, tr("The size of diagrams, shapes and arrows")),
            (self.values, tr("Labels the largest values; zoom in for more")),
        ):
            widget.setToolTip(tip)
        layout = QtWidgets.QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        self._on = label(tr("on"))
        self._options = box([self.mode, label(tr("Size")), self.zoom, self.values], across=True)
        for row, widgets in enumerate(
            [(label(tr("Show")), self.view, self.subject), (self._on, self.members, self._options)]
        ):
            for column, widget in enumerate(widgets):
                layout.addWidget(widget, row, column)
        layout.setColumnStretch(1, 2)
        layout.setColumnStretch(2, 3)
        self.view.activated.connect(lambda *_: self.choose(self.view.currentData()))
        self.subject.activated.connect(lambda *_: self.choose(self._view, self.subject.currentData()))
        for signal in (self.members.activated, self.mode.valueChanged, self.zoom.valueChanged, self.values.toggled):
            signal.connect(lambda *_: self._draw())
        proxies.listeners.append(self._rebuilt)
        self.hide()

    def _rebuilt(self, obj: Any) -> None:
        """At once, since the parts or the input may have changed. `follow` draws again if the result still holds."""
        if obj is self.obj:
            self._clear()
            self._is_due = True

    def follow(self, obj: Any, result: Result | None) -> None:
        """`result` is None while there is none that is up to date."""
        if obj is self.obj and result is self.result:
            if self._is_due:
                self._draw()
            return
        if obj is not self.obj:
            self.members.setCurrentIndex(0)
            self._chosen.clear()
        self.obj, self.result = obj, result
        found = {name: overlay.subjects(result) for name, overlay in OVERLAYS.items()} if result else {}
        self._subjects = {name: subjects for name, subjects in found.items() if subjects}
        self._groups = groups(result) if result else {}
        if result and len(result.geometry.lines) > 1:
            self._groups = {tr("Chosen member"): self._chosen} | self._groups
        if result:
            _fill(
                self.members,
                {None: tr("All members"), **{title: title for title in self._groups}},
                self.members.currentData(),
            )
        self.setVisible(result is not None)
        self._present(MECHANISM if MECHANISM in self._subjects else self._view)

    def mark(self, element: str) -> None:
        """Tells of the element that the user has chosen, to which a view may be limited."""
        self._chosen.clear()
        self._chosen.add(element)
        if self.shown and self._groups.get(self.members.currentData()) is self._chosen:
            self._draw()

    def begin(self) -> None:
        """With the first diagram that the result has."""
        self.choose(next((name for name in self._subjects if name != UTILISATION), UTILISATION))

    def choose(self, view: str = "", subject: str | None = None) -> None:
        """Without a view, the model has its own colours back. Without a subject, that of the last view may stay."""
        if subject is not None:
            self._subject = subject
        elif view == BUCKLING or not view:
            self._subject = ""  # buckling begins with the lowest alpha_cr
        self._view = view
        self._present(view)

    def _present(self, view: str) -> None:
        _fill(self.view, {None: tr("Verdict colours"), **{name: tr(name) for name in self._subjects}}, view)
        _fill(self.subject, self._subjects.get(view, {}), self._subject)
        self._draw()

    def _clear(self) -> None:
        shown, self.shown = self.shown, None
        if shown:
            shown.close()

    def _draw(self) -> None:
        self._clear()
        self._is_due, overlay = False, OVERLAYS.get(self.view.currentData())
        self.mode.setVisible(overlay is OVERLAYS[BUCKLING])
        self.members.setEnabled(bool(overlay and self._groups))
        for widget in (self._on, self.members, self._options):
            widget.setVisible(overlay is not None)
        if not (overlay and self.result):
            return
        members, zoom = self._groups.get(self.members.currentData()), 2 ** (self.zoom.value() / 3)
        request = Request(self.result, self.subject.currentData() or None, members, zoom, self.mode.value() - 1)
        QtWidgets.QApplication.setOverrideCursor(Qt.WaitCursor)
        try:
            self.shown = Shown(self.obj, overlay.sketch(request), self.values.isChecked())
        finally:
            QtWidgets.QApplication.restoreOverrideCursor()
