"""The page in FreeCAD's preferences. What it holds goes into new structures and sheets, and changes no others."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD

from freecad_ec.catalogue.annexes import BUILT_IN, load_annex
from freecad_ec.core.errors import InputError
from freecad_ec.design.project import Project
from freecad_ec.output.table import printable

TITLE_FIELDS = ("Client", "Drawn", "Checked", "Revision")


def stored() -> Any:
    return FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Eurocode")


def annex() -> str:
    return str(stored().GetString("Annex", "")).strip() or "EN"


def with_annex(project: Project) -> Project:
    """Raises InputError rather than start a structure under another annex than the user expects."""
    if annex() == "EN":
        return project
    try:
        return Project(project.to_dict() | {"annex": annex()}, project.folder)
    except InputError as error:
        raise InputError(f"The annex in Edit > Preferences > Eurocode cannot be used: {error}") from None


def title_block() -> dict[str, str]:
    """The fields that the user has filled in."""
    texts = {name: printable(stored().GetString(name, "")).strip() for name in TITLE_FIELDS}
    return {name: text for name, text in texts.items() if text}


class Page:
    """FreeCAD calls the two methods by these names."""

    def __init__(self, parent: Any = None) -> None:
        from freecad_ec.workbench.qt import QtWidgets, tr
        from freecad_ec.workbench.widgets import RED, Picker, label

        self.form, self.annex = QtWidgets.QWidget(), Picker(BUILT_IN, free=True)
        self.mistake = label(style=f"color: {RED}")
        self.texts = {name: QtWidgets.QLineEdit() for name in TITLE_FIELDS}
        self.form.setWindowTitle(tr("General"))
        hint = label(tr("EN has the recommended values. For your own annex, type the full path of its file."))
        layout = QtWidgets.QVBoxLayout(self.form)
        for title, rows in (
            ("New structures", [("National annex", self.annex), ("", hint), ("", self.mistake)]),
            ("Title block of new sheets", list(self.texts.items())),
        ):
            part = QtWidgets.QGroupBox(tr(title))
            form = QtWidgets.QFormLayout(part)
            for caption, widget in rows:
                form.addRow(tr(caption), widget)
            layout.addWidget(part)
        layout.addStretch()
        self.annex.currentTextChanged.connect(self._verify)

    def _verify(self, name: str) -> None:
        try:
            load_annex(name.strip() or "EN", Path(Path.home().anchor))
            self.mistake.setText("")
        except InputError as error:
            self.mistake.setText(str(error))

    def loadSettings(self) -> None:
        self.annex.setCurrentText(annex())
        for name, editor in self.texts.items():
            editor.setText(stored().GetString(name, ""))

    def saveSettings(self) -> None:
        stored().SetString("Annex", self.annex.currentText().strip())
        for name, editor in self.texts.items():
            stored().SetString(name, editor.text())
