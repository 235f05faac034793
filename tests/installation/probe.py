"""Run by a FreeCAD that knows the workbench only from its Mod folder: writes down what a user would find there."""

import json
import os
import sys
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore


def look():
    listed = "EurocodeWorkbench" in FreeCADGui.listWorkbenches()
    # First, as the addon alone must bring the objects back.
    document = FreeCAD.openDocument(os.environ["PROBE_DOCUMENT"])
    obj = next(obj for obj in document.Objects if hasattr(obj, "Verdicts"))
    obj.Length = "5 m"
    document.recompute()
    edited = obj.Status
    FreeCADGui.activateWorkbench("EurocodeWorkbench")
    from freecad_ec.workbench import library, structure

    structure.analyse(obj)
    return {
        "listed": listed,
        "command": "Eurocode_Analyse" in FreeCADGui.listCommands(),
        "icon": Path(FreeCADGui.activeWorkbench().Icon).is_file(),
        "examples": bool(library.examples()),
        "code": sys.modules["freecad_ec"].__file__,
        "statuses": [edited, obj.Status[:4]],
        "length": round(obj.Roles[0].Shape.BoundBox.XLength),
    }


def answer():
    try:
        seen = look()
    except BaseException:
        seen = {"error": traceback.format_exc()}
    Path(os.environ["PROBE_ANSWER"]).write_text(json.dumps(seen))
    os._exit(0)


QtCore.QTimer.singleShot(0, answer)
