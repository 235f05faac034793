"""The results dock: the progress of an analysis, then every element, worst first, with the checks of the chosen one."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_ec.core.errors import InputError
from freecad_ec.design.result import Result
from freecad_ec.output.schedules import verdict
from freecad_ec.output.table import WORDS
from freecad_ec.workbench import dialogs, properties, proxies, selection, structure
from freecad_ec.workbench.element_list import ElementList
from freecad_ec.workbench.explanation import Explanation
from freecad_ec.workbench.jobs import Change, Job
from freecad_ec.workbench.joint_review.pane import Review
from freecad_ec.workbench.joint_review.subject import is_joint, joint_at
from freecad_ec.workbench.qt import Qt, QtCore, QtWidgets, tr
from freecad_ec.workbench.view_bar import ViewBar
from freecad_ec.workbench.widgets import box, button, label

Then = Callable[[Any, Result], None]


def _exists(obj: Any) -> bool:
    try:
        return bool(obj and obj.Name and obj.Document.getObject(obj.Name) is obj)
    except (ReferenceError, AttributeError, RuntimeError):  # it was deleted, or its document closed
        return False


class ResultsDock(QtWidgets.QDockWidget):
    """Shows the result of `obj` only while it is up to date."""

    def __init__(self) -> None:
        super().__init__(tr("Eurocode results"))
        self.setObjectName("EurocodeResults")
        self.obj: Any = None
        self.result: Result | None = None
        self.job: Job | None = None
        self._is_selecting = False
        self.headline, self.bar = label(style="font-weight: bold"), QtWidgets.QProgressBar()
        self.cancel = button(tr("Cancel"), tr("Stops the analysis"), self.stop)
        self.progress = box([self.bar, self.cancel], across=True)
        self.progress.hide()
        self.again = button(tr("Analyse"), tr("Analyses, checks and colours the structure"), self._analyse)
        self.always = QtWidgets.QCheckBox(tr("Analyse after each edit"))
        self.always.clicked.connect(lambda *_: self._set_always(self.always.isChecked()))
        self.start = box([self.again, self.always], across=True)
        self.elements, self.explanation = ElementList(self._row_chosen), Explanation()
        self.body = QtWidgets.QSplitter(Qt.Vertical)
        self.body.addWidget(self.elements)
        self.body.addWidget(self.explanation)
        self.body.setSizes([400, 600])
        self.views = ViewBar()
        whole = box([self.headline, self.start, self.progress, box([self.views])])
        whole.layout().setContentsMargins(4, 4, 4, 4)
        whole.layout().addWidget(self.body, 1)
        self.review = Review(self._review_toggled, self._keep)
        whole.layout().addWidget(self.review, 1)
        for signal in (self.elements.tree.itemClicked, self.elements.tree.itemActivated):
            signal.connect(lambda row, *_: self._pick_joint(row.element.id))
        self.setWidget(whole)
        # FreeCAD tells of changes while it is in the midst of them.
        self._soon = QtCore.QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self.refresh)
        self._watcher = _Watcher(lambda: self._soon.start(0))
        FreeCADGui.Selection.addObserver(self._watcher)
        FreeCAD.addDocumentObserver(self._watcher)
        proxies.listeners.append(self._rebuilt)

    def analyse(self, obj: Any, then: Then | None = None, change: Change | None = None) -> None:
        """Starts the analysis, in place of one that is running. `then` is called if its result is still wanted.

        A `change` is analysed first, and then made together with its result, as one undo step.
        """
        obj.Document.recompute()
        project = change.after if change else structure.project_of(obj)
        self.stop()
        self.obj, self.job = obj, Job(project, partial(self._tick, obj, then, change))
        self.bar.setValue(0)
        self.progress.show()
        self.show()
        self.refresh()

    def _analyse(self) -> None:
        FreeCADGui.runCommand("Eurocode_Analyse")

    def _set_always(self, on: bool) -> None:
        with structure.undo_step(self.obj.Document, self.always.text()):
            self.obj.AutoAnalyse = on
            self.obj.Document.recompute()

    def stop(self) -> None:
        if self.job:
            self.job.cancel()

    def _tick(self, obj: Any, then: Then | None, change: Change | None, job: Job) -> None:
        if not job.finished:
            self.bar.setValue(round(100 * job.fraction))
            self.bar.setFormat(f"{job.activity}  %p%")
            return
        self.job = None
        self.progress.hide()
        try:
            if not job.cancelled and _exists(obj):
                self._finish(obj, then, change, job)
        except InputError as error:
            dialogs.complain(error)
        finally:
            self.refresh()

    def _finish(self, obj: Any, then: Then | None, change: Change | None, job: Job) -> None:
        if isinstance(job.error, InputError):
            raise job.error
        if job.error or not job.result:
            FreeCAD.Console.PrintError("".join(traceback.format_exception(job.error)))
            raise InputError(f"{tr('The analysis stopped on a fault in the program')}: {job.error!r}")
        if change and structure.project_of(obj).fingerprint != change.before.fingerprint:
            raise InputError(f"{change.name}: {tr('the input was edited meanwhile, and is left as it is')}")
        with structure.undo_step(obj.Document, change.name if change else tr("Analyse")):
            if change:
                properties.write_data(obj, change.after.to_dict())
            structure.record(obj, job.result)
        if then and structure.result_of(obj):  # not if the input was edited meanwhile
            then(obj, job.result)
        elif len(job.result.findings.elements) == 1:
            self.refresh()
            self._pick_joint(job.result.findings.elements[0].id)

    def _rebuilt(self, obj: Any) -> None:
        self._soon.start(0)
        if getattr(obj, "AutoAnalyse", False) and not (obj.Document.Restoring or obj.Document.Transacting):
            QtCore.QTimer.singleShot(0, partial(self._analyse_again, obj))

    def _analyse_again(self, obj: Any) -> None:
        # A running job is left to end: recording its result comes back here if that is out of date.
        if not self.job and _exists(obj) and obj.Status in (structure.OUT_OF_DATE, structure.NOT_ANALYSED):
            self.analyse(obj)

    def forget(self) -> None:
        """Has the result listed and drawn anew, as after a change of the colour scale."""
        self.review.end()
        self.result = None
        self._soon.start(0)

    def refresh(self) -> None:
        """Follows the active document, the selection and the input."""
        is_near = _exists(self.obj) and self.obj.Document is FreeCAD.ActiveDocument
        self.obj = obj = selection.chosen_structure() or (self.obj if is_near else None)
        result = structure.result_of(obj) if obj and self.isVisible() else None
        if result is not self.result:
            self.result = result
            self.review.end()
            self.elements.fill(result)
            self.explanation.explain(result, self.elements.chosen)
        self.views.follow(obj, result)
        self.body.setEnabled(result is not None)
        self.headline.setText(self._headline())
        self.start.setEnabled(obj is not None)
        self.again.setVisible(result is None and self.job is None)
        self.always.setChecked(bool(obj and obj.AutoAnalyse))
        if result:
            self._pick_joint(selection.selected_element(obj), selection.clicked_point())
        if (
            result
            and (element := selection.selected_element(obj))
            and element != getattr(self.elements.chosen, "id", "")
        ):
            self._is_selecting = True
            self.elements.choose(element)
            self._is_selecting = False

    def _headline(self) -> str:
        if self.obj is None:
            return tr("Select a structure.")
        if self.result:
            return f"{self.obj.Label}: {WORDS[self.result.status].upper()}. {verdict(self.result)}"
        advice = tr("Press Analyse to see the checks.") if not self.obj.Status.startswith(structure.MISTAKE) else ""
        return f"{self.obj.Label}: {tr(self.obj.Status)}. {'' if self.job else advice}"

    def _pick_joint(self, id: str, point: Any = None) -> None:
        if self.result and id and point is not None:
            id = joint_at(self.result.geometry, id, tuple(self.obj.Placement.inverse().multVec(point)))
        if self.result and (row := self.elements.rows.get(id)) and is_joint(row.element):
            self.elements.choose(id)
            self.review.begin(self.obj, self.result, id, point)

    def _keep(self, change: Change) -> None:
        element, page = self.review.element.id, self.review.tabs.currentIndex()

        def back(obj: Any, result: Result) -> None:
            self.refresh()
            self._pick_joint(element)
            self.review.tabs.setCurrentIndex(page)

        self.analyse(self.obj, back, change)

    def _review_toggled(self) -> None:
        self.body.setVisible(self.review.scene is None)
        self.views.parentWidget().setVisible(self.review.scene is None)
        self.review.setVisible(self.review.scene is not None)

    def hideEvent(self, event: Any) -> None:
        if self.isHidden():  # closed, not just behind another tab
            self.review.end()
            self.views.follow(None, None)

    def _row_chosen(self) -> None:
        element = self.elements.chosen
        self.explanation.explain(self.result, element)
        self.views.mark(element.id if element else "")
        if element and not self._is_selecting and len(self.elements.rows) > 1:
            # A selected joint would open its review, also for a user who only passes it with the arrow keys.
            selection.select_element(self.obj, "" if is_joint(element) else element.id)

    def showEvent(self, event: Any) -> None:
        self._soon.start(0)


class _Watcher:
    """Observes the selection and the documents."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self._changed = changed

    def _tell(self, *what: Any) -> None:
        self._changed()

    addSelection = setSelection = slotActivateDocument = slotDeletedDocument = slotDeletedObject = _tell


@cache
def results_dock() -> ResultsDock:
    dock, window = ResultsDock(), FreeCADGui.getMainWindow()
    window.addDockWidget(Qt.RightDockWidgetArea, dock)
    window.resizeDocks([dock], [480], Qt.Horizontal)
    dock.hide()
    return dock
