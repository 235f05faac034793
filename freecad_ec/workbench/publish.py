"""The files of an analysed structure: its picture, drawings and report, and all of them together for `build`."""

from __future__ import annotations

import json
import tempfile
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_ec.core.errors import InputError
from freecad_ec.design.result import Result
from freecad_ec.files.atomic import replacing, write_text
from freecad_ec.files.projects import load, save
from freecad_ec.output.exports import extra_files
from freecad_ec.output.schedules import title
from freecad_ec.output.summary import summary
from freecad_ec.output.takeoff import takeoff_csv
from freecad_ec.workbench import drawings, pdf, pictures, structure
from freecad_ec.workbench.jobs import require_scipy
from freecad_ec.workbench.qt import settle


def picture(obj: Any) -> bytes | None:
    """A PNG of the 3D view as the user has turned it."""
    view = pictures.view_of(obj.Document)
    if view is None:
        return None
    FreeCADGui.Selection.clearSelection()  # its highlight would pass for a result
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.png")
        view.saveImage(str(path), *pictures.SIZE, "White")
        return path.read_bytes()


def write_report(result: Result, image: bytes | None, path: Path, depth: str = "governing") -> None:
    """As PDF or HTML, by the file's suffix."""
    from freecad_ec.output.report import report_html

    if path.suffix.lower() == ".pdf":
        pdf.write_report(report_html(result, image, depth, for_qt=True), path, title(result))
    else:
        write_text(path, report_html(result, image, depth))


def write_drawings(obj: Any, result: Result, path: Path) -> None:
    pdf.write_sheets([drawings.svg_of(page) for page in obj.Sheets if page.Template], path, title(result))


def build(file: Path, folder: Path, depth: str = "governing") -> Result:
    """Writes all the files of a project into `folder`."""
    require_scipy()
    project = load(file)
    document = FreeCAD.newDocument("model")
    obj = structure.create(document, project)
    result = structure.analyse(obj)
    settle()
    view = pictures.view_of(document)
    pictures.look_from(view)
    pictures.frame(view, [child.Shape for child in obj.Roles])
    image = picture(obj)
    drawings.draw(obj, result)
    document.recompute()
    for page in obj.Sheets:
        page.Visibility = False  # so that the document opens on the model
    document.saveAs(str(folder / "model.FCStd"))
    with replacing(folder / "model.png") as temporary:
        temporary.write_bytes(image or b"")
    write_drawings(obj, result, folder / "drawings.pdf")
    for name in ("report.html", "report.pdf"):
        write_report(result, image, folder / name, depth)
    save(result, folder / "result.json")
    write_text(folder / "takeoff.csv", takeoff_csv(result))
    for name, content in extra_files(result).items():
        with replacing(folder / name) as temporary:
            temporary.write_bytes(content)
    return result


def build_for_launcher(file: str, folder: str, depth: str, reply: str) -> None:
    """FreeCAD's own output is mostly noise, so the answer goes to the file `reply`."""
    try:
        result = build(Path(file), Path(folder), depth)
        answer = {"status": result.status, "summary": summary(result)}
    except InputError as error:
        answer = {"error": str(error)}
    write_text(reply, json.dumps(answer))
