"""What FreeCAD does first when `launcher` starts it."""

from __future__ import annotations

import faulthandler
import os
import runpy
import sys
import traceback
from importlib import import_module
from pathlib import Path

import FreeCAD
import FreeCADGui

from freecad_ec.core.errors import InputError
from freecad_ec.workbench.qt import QtCore, QtWidgets

BROKEN = 70  # the exit status for a fault in the program, as in sysexits.h


def _refuse_dialogs() -> None:
    """Nobody is there to answer a dialog, which would wait for ever."""
    dialog = QtWidgets.QApplication.activeModalWidget()
    # One that is modal for its window alone was opened with `open`, which does not wait.
    if not dialog or isinstance(dialog, QtWidgets.QProgressDialog) or dialog.windowModality() == QtCore.Qt.WindowModal:
        return
    if not dialog.property("seen"):
        dialog.setProperty("seen", True)  # a script gets a moment to answer
    else:
        texts = [label.text() for label in dialog.findChildren(QtWidgets.QLabel)]
        print(f"FreeCAD opened the dialog {dialog.windowTitle()!r}:", *texts, file=sys.__stderr__, flush=True)
        os._exit(BROKEN)


def unattended(target: str, arguments: list[str], limit: float) -> None:
    """Calls `target` once the GUI is up, and ends FreeCAD with its status: FreeCAD's own is 0 whatever happens."""

    def call() -> None:
        status = BROKEN
        sys.stdout, sys.stderr = sys.__stdout__ or sys.stdout, sys.__stderr__ or sys.stderr
        try:
            place, _, name = target.rpartition(":")
            names = runpy.run_path(place) if place.endswith(".py") else vars(import_module(place))
            status = int(names[name](*arguments) or 0)
        except BaseException:
            traceback.print_exc()
        finally:
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)

    if sys.__stderr__:
        errors = os.dup(sys.__stderr__.fileno())
        faulthandler.enable(errors)
        faulthandler.dump_traceback_later(limit, exit=True, file=errors)
    watch = QtCore.QTimer(QtWidgets.QApplication.instance())
    watch.timeout.connect(_refuse_dialogs)
    watch.start(4000)
    QtCore.QTimer.singleShot(0, call)


def show_workbench(file: str) -> None:
    """Switches to the workbench, which need not be installed, and opens a project file or a document."""
    from freecad_ec.workbench import bench

    if bench.NAME not in FreeCADGui.listWorkbenches():
        FreeCADGui.addWorkbench(bench.EurocodeWorkbench())
    FreeCADGui.activateWorkbench(bench.NAME)
    from freecad_ec.workbench import commands, dialogs

    try:
        if Path(file).suffix.lower() == ".fcstd":
            # Without the addon, FreeCAD restores objects only from modules that are already imported.
            import_module("freecad_ec.workbench.stored")
            FreeCAD.openDocument(file)
        elif file:
            commands.open_project(Path(file))
    except InputError as error:
        dialogs.complain(error)


def attended(file: str) -> None:
    QtCore.QTimer.singleShot(0, lambda: show_workbench(file))
