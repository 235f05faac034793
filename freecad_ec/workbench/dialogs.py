"""The few dialogs that wait for an answer."""

from __future__ import annotations

import re
from pathlib import Path

import FreeCADGui

from freecad_ec.core.errors import InputError
from freecad_ec.workbench.qt import Qt, QtWidgets, tr


def complain(error: InputError) -> None:
    message = QtWidgets.QMessageBox(FreeCADGui.getMainWindow())
    message.setIcon(QtWidgets.QMessageBox.Warning)
    message.setWindowTitle(tr("Eurocode"))
    message.setTextFormat(Qt.PlainText)
    message.setText(str(error))
    message.exec_()
    message.deleteLater()


def file_to_open(title: str, kinds: str) -> Path | None:
    name, _ = QtWidgets.QFileDialog.getOpenFileName(FreeCADGui.getMainWindow(), title, "", kinds)
    return Path(name) if name else None


def file_to_save(title: str, proposal: str, kinds: str) -> Path | None:
    dialog = QtWidgets.QFileDialog(FreeCADGui.getMainWindow(), title, "", kinds)
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
    dialog.selectFile(proposal)
    # The dialog adds the suffix itself, so that it asks before it replaces a file.
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(re.findall(r"\*\.(\w+)", kind)[0]))
    dialog.setDefaultSuffix(proposal.rpartition(".")[2])
    path = Path(dialog.selectedFiles()[0]) if dialog.exec_() else None
    dialog.deleteLater()
    return path
