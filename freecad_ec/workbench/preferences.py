"""The page in FreeCAD's preferences. The annex and the title block go into new structures and sheets, and no others."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD

from freecad_ec.catalogue.annexes import BUILT_IN, load_annex
from freecad_ec.core.errors import InputError
from freecad_ec.design.project import Project
from freecad_ec.output import palette
from freecad_ec.output.table import printable

TITLE_FIELDS = ("Client", "Drawn", "Checked", "Revision")
_SWATCHES = (84, 14)  # pixels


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


def colour_scale() -> str:
    return str(stored().GetString("ColourScale", ""))


# On import, since a document may be opened, and so coloured, before the workbench is chosen.
palette.use_scale(colour_scale())


def is_on_white() -> bool:
    return bool(stored().GetBool("WhiteBackground", True))


def title_block() -> dict[str, str]:
    """The fields that the user has filled in."""
    texts = {name: printable(stored().GetString(name, "")).strip() for name in TITLE_FIELDS}
    return {name: text for name, text in texts.items() if text}


def _swatches(scale: str) -> Any:
    from freecad_ec.workbench.qt import QtGui

    colours = [*(rgb for _, rgb in palette.SCALES[scale]), palette.FAILING]
    image = QtGui.QImage(len(colours), 1, QtGui.QImage.Format_RGB32)
    for x, rgb in enumerate(colours):
        image.setPixelColor(x, 0, QtGui.QColor(palette.css(rgb)))
    return QtGui.QIcon(QtGui.QPixmap.fromImage(image.scaled(*_SWATCHES)))


def _repaint() -> None:
    from freecad_ec.workbench import structure
    from freecad_ec.workbench.dock import results_dock

    results_dock().forget()
    for document in FreeCAD.listDocuments().values():
        for obj in structure.structures(document):
            obj.touch()
            obj.recompute()
            obj.ViewObject.Proxy.finishRestoring()


class Page:
    """FreeCAD calls the two methods by these names."""

    def __init__(self, parent: Any = None) -> None:
        from freecad_ec.workbench.qt import QtCore, QtWidgets, tr
        from freecad_ec.workbench.widgets import RED, Picker, label

        self.form, self.annex = QtWidgets.QWidget(), Picker(BUILT_IN, free=True)
        self.mistake = label(style=f"color: {RED}")
        self.texts = {name: QtWidgets.QLineEdit() for name in TITLE_FIELDS}
        self.scale, self.white = Picker([], free=False), QtWidgets.QCheckBox(tr("White background behind structures"))
        for name in palette.SCALES:
            self.scale.addItem(_swatches(name), tr(name), name)
        self.scale.setIconSize(QtCore.QSize(*_SWATCHES))
        self.form.setWindowTitle(tr("General"))
        hint = label(tr("EN has the recommended values. For your own annex, type the full path of its file."))
        layout = QtWidgets.QVBoxLayout(self.form)
        for title, rows in (
            (tr("New structures"), [(tr("National annex"), self.annex), ("", hint), ("", self.mistake)]),
            (tr("Colours"), [(tr("Colour scale"), self.scale), ("", self.white)]),
            (tr("Title block of new sheets"), [(tr(name), editor) for name, editor in self.texts.items()]),
        ):
            part = QtWidgets.QGroupBox(title)
            form = QtWidgets.QFormLayout(part)
            for caption, widget in rows:
                form.addRow(caption, widget)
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
        self.scale.setCurrentIndex(max(self.scale.findData(colour_scale()), 0))
        self.white.setChecked(is_on_white())
        for name, editor in self.texts.items():
            editor.setText(stored().GetString(name, ""))

    def saveSettings(self) -> None:
        stored().SetString("Annex", self.annex.currentText().strip())
        for name, editor in self.texts.items():
            stored().SetString(name, editor.text())
        scale, white = self.scale.currentData(), self.white.isChecked()
        if (scale, white) != (colour_scale() or self.scale.itemData(0), is_on_white()):
            stored().SetString("ColourScale", scale)
            stored().SetBool("WhiteBackground", white)
            palette.use_scale(scale)
            _repaint()
