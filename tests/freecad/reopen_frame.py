"""Run by a fresh FreeCAD: opens a drawn portal, raises its eaves, and writes down what it saw."""

import json
from pathlib import Path

import FreeCAD


def main(file, answer):
    document = FreeCAD.openDocument(file)

    def seen():
        return {"status": document.Frame.Status, "data": json.loads(document.Frame.Data)}

    reopened, up = seen(), FreeCAD.Vector(0, 0, 1000)
    left, beam, right = (document.getObjectsByLabel(name)[0] for name in ("left", "beam", "right"))
    left.End, right.End = left.End + up, right.End + up
    beam.Placement.Base += up
    document.recompute()
    Path(answer).write_text(json.dumps([reopened, seen()]))
