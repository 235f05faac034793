"""A project in a document. These functions need no GUI: the commands call them, and so can a script."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import FreeCAD

from freecad_ec.core.errors import InputError
from freecad_ec.core.geometry import Geometry
from freecad_ec.design.project import Project
from freecad_ec.design.result import Result, run
from freecad_ec.output import palette
from freecad_ec.structures.registry import TYPES
from freecad_ec.workbench import drawings, properties, roles, storeys
from freecad_ec.workbench.entries import caption
from freecad_ec.workbench.own_frame import sources
from freecad_ec.workbench.verdicts import UNRATED, Verdicts, stamp

DOCUMENT_FORMAT = 1
NOT_ANALYSED, OUT_OF_DATE, MISTAKE = "Not analysed", "Out of date", "Mistake: "
# The latest results by their stamps. A document keeps only the verdicts; the calculations are large and quick to redo.
_results: dict[str, Result] = {}
_KEPT = 4


@contextmanager
def undo_step(document: Any, name: str) -> Iterator[None]:
    """One step to undo, or a part of the one that an open panel has begun."""
    if FreeCAD.getActiveTransaction():
        yield
        return
    document.openTransaction(name)
    try:
        yield
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


def create(document: Any, project: Project) -> Any:
    """Adds the project to a document, and builds its model."""
    from freecad_ec.workbench.stored import Structure

    obj = document.addObject("App::FeaturePython", caption(project.type).title().replace(" ", ""))
    obj.Label = caption(project.type)
    obj.addProperty("App::PropertyPlacement", "Placement", "Base", "Where the structure stands")
    properties.add(obj, "Integer", "Format", "Version of this object's layout", hidden=True)
    properties.add(obj, "String", "Data", "The project as it was typed", hidden=True)
    properties.add(obj, "String", "Verdicts", "What the last analysis found", hidden=True)
    properties.add(obj, "LinkList", "Roles", "The parts, by role", hidden=True)
    properties.add(obj, "LinkList", "Sheets", "The drawings", hidden=True)
    properties.add(obj, "Path", "Folder", "Paths in the project, such as that of an annex file, count from here")
    properties.add(obj, "Bool", "AutoAnalyse", "Analyse again after each edit")
    properties.add(obj, "String", "Status", "The outcome of the analysis", read_only=True)
    obj.Format, obj.Folder, obj.Proxy = DOCUMENT_FORMAT, str(project.folder.absolute()), Structure()
    properties.write_data(obj, project.to_dict())
    dress(obj)
    document.recompute()
    return obj


def dress(obj: Any) -> None:
    """Gives the object and its children their view providers, which those made without the GUI lack."""
    from freecad_ec.workbench.stored import StructureView

    if FreeCAD.GuiUp and not isinstance(obj.ViewObject.Proxy, StructureView):
        obj.ViewObject.Proxy = StructureView()
        obj.ViewObject.Visibility = True
        for child in roles.every(obj):
            roles.dress(child)


def structures(document: Any) -> list[Any]:
    from freecad_ec.workbench.stored import Structure

    candidates = document.findObjects("App::FeaturePython") if document else []
    return [obj for obj in candidates if isinstance(getattr(obj, "Proxy", None), Structure)]


def owner(obj: Any) -> Any:
    """The structure that `obj` is, or is a role or a sheet of; else None."""
    return next((s for s in structures(obj.Document) if obj in (s, *s.Roles, *s.Sheets)), None)


def type_of(obj: Any) -> str:
    return str(json.loads(obj.Data or "{}").get("type", ""))


def folder_of(obj: Any) -> Path:
    """On another machine the project's folder is gone, and its files are looked for beside the document."""
    folder = Path(obj.Folder)
    return folder if obj.Folder and folder.is_dir() else Path(obj.Document.FileName or "unsaved").absolute().parent


def data_of(obj: Any) -> dict[str, Any]:
    """The project's plain data, right or wrong."""
    if obj.Format > DOCUMENT_FORMAT or type_of(obj) not in TYPES:
        raise InputError(f"{obj.Label} was made by a newer freecad-ec; update the workbench to work on it")
    return properties.read_data(obj)


def project_of(obj: Any) -> Project:
    """Raises InputError if the object's properties make no valid project."""
    sources.verify(obj)
    return Project(data_of(obj), folder_of(obj))


def change(obj: Any, project: Project) -> None:
    properties.write_data(obj, project.to_dict())
    obj.Document.recompute()
    roles.sweep(obj)


def geometry_of(project: Project, verdicts: Verdicts) -> Geometry:
    """With the joints that the analysis proportioned, for as long as that is up to date."""
    if not verdicts.chosen or verdicts.stamp != stamp(project):
        return project.structure.geometry()
    if result := _results.get(verdicts.stamp):
        return result.geometry
    return Project(project.to_dict() | verdicts.chosen, project.folder).structure.geometry()


def rebuild(obj: Any) -> None:
    """Brings the parts, their colours, the sheets and the status into line with the properties."""
    current = ""
    try:
        if sources.is_traced(obj):
            sources.follow(obj, data_of(obj))
        project = project_of(obj)
        geometry = geometry_of(project, Verdicts.from_json(obj.Verdicts))
    except InputError as error:
        status = f"{MISTAKE}{error.mistakes[0]}"
        roles.grey_out(obj)
        if status != obj.Status:
            FreeCAD.Console.PrintError(f"{obj.Label}: {error}\n")
    else:
        verdicts, current = Verdicts.from_json(obj.Verdicts), stamp(project)
        if verdicts.stamp == current:
            status, coloured = verdicts.headline, verdicts.coloured(geometry)
        else:
            status, grey = (OUT_OF_DATE, palette.STALE) if verdicts.stamp else (NOT_ANALYSED, UNRATED)
            coloured = [(part, grey) for part in geometry.parts]
        coloured = [(part, palette.MARKS.get(part.role, colour)) for part, colour in coloured]
        coloured = storeys.arranged(obj, geometry, coloured, verdicts if verdicts.stamp == current else None)
        roles.show(obj, coloured, geometry.panels)
    drawings.mark(obj, current)
    if obj.Status != status:
        obj.Status = status


def rebuild_or_grey(obj: Any) -> None:
    """Whatever goes wrong, the colours of an earlier input do not stay."""
    try:
        rebuild(obj)
    except Exception:
        roles.grey_out(obj)
        drawings.mark(obj, "")
        obj.Status = OUT_OF_DATE
        raise


def is_rated(obj: Any) -> bool:
    """Whether the model shows verdicts, as of its last recompute."""
    return bool(obj.Status) and not obj.Status.startswith((NOT_ANALYSED, OUT_OF_DATE, MISTAKE))


def result_of(obj: Any) -> Result | None:
    """The whole result for the object as it is now, if it was analysed since FreeCAD started."""
    try:
        current = stamp(project_of(obj))
    except InputError:
        return None
    return _results.get(current) if Verdicts.from_json(obj.Verdicts).stamp == current else None


def record(obj: Any, result: Result) -> None:
    """Shows a result on the model, and on the sheets if there are any."""
    verdicts = Verdicts.of(result)
    _results.pop(verdicts.stamp, None)
    _results[verdicts.stamp] = result
    for old in list(_results)[:-_KEPT]:
        del _results[old]
    roles.sweep(obj)
    obj.Verdicts = verdicts.to_json()
    if obj.Sheets:
        drawings.draw(obj, result)
    obj.Document.recompute()


def analyse(obj: Any) -> Result:
    """Analyses and records, without a thread."""
    obj.Document.recompute()  # so that expressions have their values
    result = run(project_of(obj))
    record(obj, result)
    return result
