"""The task panel of a structure. The model follows each valid edit; OK makes them one undo step, Cancel restores."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_ec.core.errors import InputError
from freecad_ec.design.project import Project
from freecad_ec.workbench import properties, structure
from freecad_ec.workbench.entries import caption
from freecad_ec.workbench.form import Form
from freecad_ec.workbench.library import icon
from freecad_ec.workbench.own_frame import sources
from freecad_ec.workbench.qt import Qt, QtCore, QtGui, QtWidgets, tr
from freecad_ec.workbench.widgets import RED, box, label

PAUSE = 400  # ms without typing, after which the model follows
WIDTH = 440
current: Panel | None = None


class Panel:
    def __init__(self, obj: Any) -> None:
        self.obj, self.is_edited = obj, False
        self.narrow: Callable[[], None] | None = None
        self._pause = QtCore.QTimer()
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self._follow)
        self.banner = label(style=f"color: {RED}; font-weight: bold")
        policy = self.banner.sizePolicy()
        policy.setRetainSizeWhenHidden(True)  # or the fields would jump under the user's typing
        self.banner.setSizePolicy(policy)
        data, self._trace = structure.data_of(obj), sources.trace_of(obj)
        driven = properties.expressions(obj) | sources.driven(obj, data)
        self.fields = Form(data, driven, self._edited, structure.folder_of(obj))
        self.form = box([self.banner, self.fields])
        self.form.layout().setContentsMargins(6, 6, 6, 6)
        self.form.setWindowTitle(tr(caption(structure.type_of(obj))))
        self.form.setWindowIcon(QtGui.QIcon(icon(structure.type_of(obj))))
        self.apply()

    def _edited(self) -> None:
        self.is_edited = True
        self._pause.start(PAUSE)

    def _follow(self) -> None:
        if QtWidgets.QApplication.activePopupWidget():  # half a name, typed to search a list, is no mistake
            self._pause.start(PAUSE)
        else:
            self.apply()

    def apply(self) -> bool:
        """Gives the object the panel's input, or shows what is wrong with it."""
        self._pause.stop()
        try:
            project = Project(self.fields.data, structure.folder_of(self.obj))
        except InputError as error:
            self.fields.show_mistakes(error.mistakes)
            names = ", ".join(dict.fromkeys(mistake.field for mistake in error.mistakes[:5] if mistake.field))
            unplaced = [str(mistake) for mistake in error.mistakes if mistake.path[:1] not in self.fields.notes]
            self.banner.setText("\n".join(unplaced[:3]) or f"{tr('To be corrected')}: {names}")
            self.banner.show()
            return False
        self.fields.show_mistakes([])
        self.banner.clear()
        self.banner.hide()
        if self.is_edited:
            self.is_edited = False
            if sources.is_traced(self.obj):  # the panel's nodes are where the lines were when it opened
                sources.link(self.obj, self._trace)
            structure.change(self.obj, project)
        return True

    def accept(self) -> bool:
        if not self.apply():
            return False
        self.obj.ViewObject.Document.resetEdit()
        FreeCAD.closeActiveTransaction()
        return True

    def reject(self) -> bool:
        self._pause.stop()
        document, view = self.obj.Document, self.obj.ViewObject.Document
        FreeCAD.closeActiveTransaction(True)
        view.resetEdit()
        close_panel()
        document.recompute()
        return True


def edit(obj: Any) -> None:
    """Opens the panel, within the undo step that is open or else a new one."""
    if FreeCADGui.Control.activeDialog():
        FreeCADGui.Control.showTaskView()
        return
    obj.ViewObject.Document.setEdit(obj, 0)


def open_panel(obj: Any) -> bool:
    global current
    try:
        current = Panel(obj)
    except InputError as error:
        FreeCAD.Console.PrintError(f"{error}\n")
        return False
    if not obj.Document.HasPendingTransaction:
        FreeCAD.setActiveTransaction(f"{tr('Edit')} {obj.Label}", True)
    FreeCADGui.Control.showDialog(current)
    current.narrow = widen(current.form)
    return True


def widen(form: Any) -> Callable[[], None] | None:
    """FreeCAD's task view starts too narrow for a section's name beside its picture. Returns what undoes this."""
    dock = form
    while dock and not isinstance(dock, QtWidgets.QDockWidget):
        dock = dock.parentWidget()
    if not dock or dock.width() >= WIDTH:
        return None
    narrow = partial(_resize, dock.objectName(), dock.width())
    _resize(dock.objectName(), WIDTH)
    return narrow


def _resize(name: str, width: int) -> None:
    window = FreeCADGui.getMainWindow()
    window.resizeDocks([window.findChild(QtWidgets.QDockWidget, name)], [width], Qt.Horizontal)


def close_panel() -> None:
    global current
    if current:
        current._pause.stop()
        narrow, current = current.narrow, None
        FreeCADGui.Control.closeDialog()
        if narrow:
            narrow()
