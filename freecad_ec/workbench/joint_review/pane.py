"""The review's controls and pages, which take the place of the element list in the results dock."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCADGui

from freecad_ec.core.findings import Element
from freecad_ec.core.solids import Part
from freecad_ec.design.result import Result
from freecad_ec.output import markup, palette
from freecad_ec.output.schedules import Family
from freecad_ec.output.table import WORDS, Rating
from freecad_ec.workbench import pictures
from freecad_ec.workbench.element_list import show_rating
from freecad_ec.workbench.explanation import Explanation
from freecad_ec.workbench.jobs import Change
from freecad_ec.workbench.joint_review.fields import FieldsPage
from freecad_ec.workbench.joint_review.response import ResponsePage
from freecad_ec.workbench.joint_review.scene import Scene
from freecad_ec.workbench.joint_review.subject import Component, axes_of, components, joint_types
from freecad_ec.workbench.legend import Rows
from freecad_ec.workbench.qt import Qt, QtWidgets, to_translate, tr
from freecad_ec.workbench.verdicts import UNRATED, Verdicts
from freecad_ec.workbench.widgets import Picker, box, button, label

COLUMNS = to_translate("Part", "Utilisation", "Governing check")
CHECKS, RESPONSE, FIELDS = range(3)


class Review(QtWidgets.QWidget):
    """Open while it has a `scene`. `toggled` is called when it opens or closes."""

    def __init__(self, toggled: Callable[[], None], keep: Callable[[Change], None]) -> None:
        super().__init__()
        self._toggled = toggled
        self.scene: Scene | None = None
        self.types: list[Family] = []
        self.components: list[Component] = []
        self.number = 0
        self.previous = button(f"◀ {tr('Previous')}", tr("The next worse type of joint"), lambda: self.step(-1))
        self.next = button(f"{tr('Next')} ▶", tr("The next better type of joint"), lambda: self.step(1))
        self.leave = button(tr("Close review"), tr("Back to the whole structure, as it was"), self.end)
        self.count, self.title = label(), label(style="font-weight: bold")
        self.count.setAlignment(Qt.AlignCenter)
        self.joints = Picker([], free=False)
        self.joints.setToolTip(tr("The joints of this type, worst first"))
        self.joints.activated.connect(lambda index: self._show(self.number, index))
        self.steps = box([self.previous, self.count, self.next, self.joints], across=True)
        self.slider, self.clear = QtWidgets.QSlider(Qt.Horizontal), QtWidgets.QCheckBox(tr("See-through members"))
        self.slider.setRange(0, 100)
        self.slider.setPageStep(25)
        self.slider.valueChanged.connect(lambda value: self.scene and self.scene.explode(value / 100))
        self.clear.setChecked(True)
        self.clear.toggled.connect(lambda on: self.scene and self.scene.set_see_through(on))

        self.tree, self.explanation, self.response = QtWidgets.QTreeWidget(), Explanation(), ResponsePage()
        self.tree.setHeaderLabels([tr(name) for name in COLUMNS])
        self.tree.setRootIsDecorated(False)
        self.tree.currentItemChanged.connect(lambda *_: self._explain())
        self.tree.itemClicked.connect(lambda *_: self._explain())
        checks, self.fields, self.tabs = QtWidgets.QSplitter(Qt.Vertical), FieldsPage(keep), QtWidgets.QTabWidget()
        checks.addWidget(self.tree)
        checks.addWidget(self.explanation)
        checks.setSizes([350, 650])
        for page, name in (
            (checks, tr("Checks")),
            (self.response, tr("Rows and rotation")),
            (self.fields, tr("Fields")),
        ):
            self.tabs.addTab(page, name)
        layout, top = QtWidgets.QVBoxLayout(self), box([self.title, self.leave], across=True)
        layout.setContentsMargins(0, 4, 0, 0)
        for row in (top, self.steps, box([label(tr("Explode")), self.slider, self.clear], across=True)):
            layout.addWidget(row)
        layout.addWidget(self.tabs, 1)
        self.hide()

    def begin(self, obj: Any, result: Result, element: str = "", point: Any = None) -> None:
        """Shows a joint, or else the worst one. `point` is where the user clicked it."""
        self.end()
        self.types, view = joint_types(result), pictures.view_of(obj.Document)
        if not (self.types and view):
            return
        self.obj, self.result = obj, result
        _bring_to_front(obj.Document, view)
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.clearPreselection()
        self.scene = Scene(obj.Document, view, self._clicked)
        self.scene.set_see_through(self.clear.isChecked())
        self.tabs.setCurrentIndex(CHECKS)
        self._toggled()
        places = {e.id: (n, i) for n, family in enumerate(self.types) for i, e in enumerate(family.elements)}
        try:
            self._show(*places.get(element, (0, 0)))
        except Exception:
            self.end()  # or the structure would stay hidden
            raise
        if point is not None and self._is_alone:
            self._clicked(self.scene.part_near(point))

    def end(self) -> None:
        scene, self.scene = self.scene, None
        if scene:
            scene.close()
            self.slider.setValue(0)
            self._toggled()

    def step(self, by: int) -> None:
        self._show(self.number + by, 0)

    @property
    def _is_alone(self) -> bool:
        return len(self.result.findings.elements) == 1

    def _show(self, number: int, index: int) -> None:
        assert self.scene
        family = self.types[number]
        element = family.elements[index]
        self.number, self.element, parts = number, element, element.solids() if element.solids else []
        self.components = components(element, parts)
        coloured = [(part, component.colour) for component in self.components for part in component.parts]
        axes = axes_of(element.id, parts, self.result.geometry)
        self.scene.show(coloured, self._legend(), axes, self.obj.Placement, turn=not self._is_alone)

        title = ", ".join(filter(None, [element.fields["joint"], element.section, element.material]))
        title = title[:1].upper() + title[1:]
        self.title.setText(title if self._is_alone else f"{family.mark}: {title}")
        self.steps.setVisible(not self._is_alone)
        self.count.setText(tr("Type {} of {}").format(number + 1, len(self.types)))
        self.previous.setEnabled(number > 0)
        self.next.setEnabled(number + 1 < len(self.types))
        self.joints.clear()
        self.joints.addItems([f"{e.id}   {_rating(e)}, {WORDS[e.status]}" for e in family.elements])
        self.joints.setCurrentIndex(index)
        self._list_parts()
        self.tabs.setTabVisible(RESPONSE, self.response.fill(element))
        self.fields.fill(self.obj, self.result, element)

    def _legend(self) -> Rows:
        element = self.element
        bands = [(tr(text), rgb) for text, rgb in palette.legend()]
        bare = [(tr("no own check"), UNRATED)] if not all(c.checks for c in self.components) else []
        verdict = Verdicts(status=element.status, utilisation=element.utilisation).headline
        return [*([] if self._is_alone else [(element.id, None)]), (verdict, None), *bands, *bare]

    def _list_parts(self) -> None:
        self.tree.blockSignals(True)
        self.tree.clear()
        governing = self.element.governing
        self._add_row(tr("Whole joint"), _rating(self.element), governing.name if governing else "", "")
        for component in self.components:
            name = component.checks[0].name if component.checks else tr("No check of its own")
            self._add_row(component.title, component.rating, name, component.description)
        self.tree.blockSignals(False)
        for column in range(len(COLUMNS)):
            self.tree.resizeColumnToContents(column)
        self.tree.setCurrentItem(self.tree.topLevelItem(0))

    def _add_row(self, title: str, rating: Rating | None, check: str, tip: str) -> None:
        row = QtWidgets.QTreeWidgetItem(self.tree, [title, "", check])
        row.setToolTip(0, tip and markup.paragraph(tip))
        if rating:
            show_rating(row, 1, rating)

    def _clicked(self, part: Part | None) -> None:
        row = next((i for i, c in enumerate(self.components, 1) if any(part is own for own in c.parts)), 0)
        self.tree.blockSignals(True)
        self.tree.setCurrentItem(self.tree.topLevelItem(row))
        self.tree.blockSignals(False)
        self._explain(part)
        if part:
            self.tabs.setCurrentIndex(CHECKS)

    def _explain(self, part: Part | None = None) -> None:
        """The chosen row, or just one of its parts."""
        if not self.scene:
            return
        row = self.tree.indexOfTopLevelItem(self.tree.currentItem())
        if row < 1:
            self.scene.mark(())
            hint = tr("Click a bolt, plate or weld to see its own checks.")
            warnings = self.result.warnings if self._is_alone else []
            self.explanation.show_checks(tr("Whole joint"), self.element.id, self.element.checks, hint, warnings)
            return
        component = self.components[row - 1]
        shown = Component((part,), component.checks) if part else component
        self.scene.mark(shown.parts)
        remark = shown.description + ("" if shown.checks else f". {tr('No check is about this part.')}")
        self.explanation.show_checks(shown.title, self.element.id, shown.checks, remark)


def _rating(element: Element) -> Rating:
    return Rating(element.status, element.utilisation)


def _bring_to_front(document: Any, view: Any) -> None:
    """A sheet may be in front of the 3D view."""
    if FreeCADGui.getDocument(document.Name).ActiveView is not view:
        FreeCADGui.getMainWindow().setActiveWindow(view)
