"""Qt 5 or 6, as the running FreeCAD offers it."""

from __future__ import annotations

from PySide import QtCore, QtGui

try:
    from PySide import QtWidgets
except ImportError:  # FreeCAD 0.20 keeps the widgets in QtGui
    QtWidgets = QtGui

__all__ = ["Qt", "QtCore", "QtGui", "QtWidgets", "settle", "to_translate", "tr"]
Qt = QtCore.Qt


def tr(text: str) -> str:
    """`text` in the user's language, where there is a translation."""
    return str(QtCore.QCoreApplication.translate("Eurocode", text))


def to_translate(*texts: str) -> tuple[str, ...]:
    """Marks texts for scripts/translate.py that are given to `tr` later, when the language is known."""
    return texts


def settle() -> None:
    """Lets FreeCAD finish what it has put off: layout, redrawing and TechDraw's threads."""
    for _ in range(3):
        QtCore.QThreadPool.globalInstance().waitForDone()
        QtCore.QCoreApplication.processEvents()
