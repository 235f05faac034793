"""Run by a fresh FreeCAD: opens a document, changes a property, analyses, and writes down what it saw."""

import json
from pathlib import Path

import FreeCAD


def main(file, name, value, answer):
    # Nothing of the workbench is imported yet: the installed addon alone must bring the objects back.
    document = FreeCAD.openDocument(file)
    obj = next(obj for obj in document.Objects if hasattr(obj, "Verdicts"))

    def seen():
        return {
            "status": obj.Status,
            "faces": [[list(colour[:3]) for colour in child.ViewObject.DiffuseColor] for child in obj.Roles],
            "visible": all(child.ViewObject.Visibility for child in obj.Roles),
            "width": max(child.Shape.BoundBox.XLength for child in obj.Roles),
            "stale": ["OUT OF DATE" in Path(page.Template.PageResult).read_text("utf-8") for page in obj.Sheets],
            "clients": [page.Template.EditableTexts["Client"] for page in obj.Sheets],
            "invalid": [other.Name for other in document.Objects if not other.isValid()],
        }

    steps = [seen()]
    setattr(obj, name, value)
    document.recompute()
    steps.append(seen())
    from freecad_ec.workbench import structure

    structure.analyse(obj)
    Path(answer).write_text(json.dumps([*steps, seen()]))
