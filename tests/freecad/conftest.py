"""These tests run inside the GUI of the real FreeCAD: `scripts/test --freecad [FILE ...]`."""

import FreeCAD
import pytest

assert FreeCAD.GuiUp, __doc__


@pytest.fixture(autouse=True)
def _close_documents():
    yield
    import FreeCADGui

    FreeCADGui.Control.closeDialog()
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)


@pytest.fixture
def document():
    """A new, active document that records undo steps."""
    made = FreeCAD.newDocument("Test")
    made.UndoMode = 1
    return made
