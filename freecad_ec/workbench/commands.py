"""The commands. Each is a thin layer over functions that a script can call too."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_ec.core.errors import InputError
from freecad_ec.design.result import Result
from freecad_ec.design.sizing.groups import GROUPS
from freecad_ec.files.projects import load, save
from freecad_ec.workbench import (
    contours,
    dialogs,
    drawings,
    fire_view,
    library,
    panel,
    pictures,
    preferences,
    publish,
    sizer,
    structure,
)
from freecad_ec.workbench.dock import results_dock
from freecad_ec.workbench.entries import caption
from freecad_ec.workbench.joint_review.subject import joint_types
from freecad_ec.workbench.own_frame.commands import ROWS
from freecad_ec.workbench.qt import settle, tr
from freecad_ec.workbench.selection import chosen_structure

PROJECT_FILES = "Eurocode project (*.yaml *.yml)"


def _document() -> Any:
    return FreeCAD.ActiveDocument or FreeCAD.newDocument()


def _turn_to(obj: Any) -> None:
    """A new structure fills the view, and is the one that the commands act on."""
    if view := pictures.view_of(obj.Document):
        pictures.look_from(view)
        pictures.fit(view, [child.Shape for child in obj.Roles])
    if len(structure.structures(obj.Document)) > 1:
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addSelection(obj)


def new_structure(example: Path) -> None:
    """Adds a structure like the example and opens its panel. Cancel takes it away again."""
    project, document = preferences.with_annex(load(example)), _document()
    FreeCAD.setActiveTransaction(tr(caption(project.type)), True)
    obj = structure.create(document, project)
    obj.Folder = ""  # paths count from the document, not from the examples
    document.recompute()
    _turn_to(obj)
    panel.edit(obj)


def import_project(path: str | Path, document: Any = None) -> Any:
    project, document = load(path), document or _document()
    with structure.undo_step(document, tr("Import project")):
        obj = structure.create(document, project)
    _turn_to(obj)
    return obj


def open_project(path: Path) -> Any:
    """In a document of its own."""
    load(path)  # so that a mistake leaves no empty document
    return import_project(path, FreeCAD.newDocument(path.stem))


def _import() -> None:
    if path := dialogs.file_to_open(tr("Import project"), PROJECT_FILES):
        import_project(path)


def _export() -> None:
    obj = chosen_structure()
    project = structure.project_of(obj)
    if path := dialogs.file_to_save(tr("Export project"), f"{obj.Label}.yaml", PROJECT_FILES):
        save(project, path)


def _analyse() -> None:
    if panel.current is None or panel.current.apply():
        results_dock().analyse(panel.current.obj if panel.current else chosen_structure())


def _with_result(action: Callable[[Any, Result], None]) -> None:
    """Acts on a result that is up to date, analysing first if there is none."""
    obj = chosen_structure()
    if result := structure.result_of(obj):
        action(obj, result)
    else:
        results_dock().analyse(obj, action)


def _review(obj: Any, result: Result) -> None:
    if not joint_types(result):
        raise InputError(tr("This structure has no joints to review. Give some under Joints in its panel."))
    dock = results_dock()
    dock.show()
    dock.refresh()
    dock.review.begin(obj, result)


def _diagrams(obj: Any, result: Result) -> None:
    dock = results_dock()
    dock.show()
    dock.refresh()
    dock.review.end()
    dock.views.begin()


def _draw(obj: Any, result: Result) -> None:
    with structure.undo_step(obj.Document, tr("Drawings")):
        drawings.draw(obj, result)
        obj.Document.recompute()


def _show_drawings(obj: Any, result: Result) -> None:
    _draw(obj, result)
    obj.Sheets[0].ViewObject.doubleClicked()
    settle()
    FreeCADGui.SendMsgToActiveView("ViewFit")


def _save_drawings(obj: Any, result: Result) -> None:
    if path := dialogs.file_to_save(tr("Save drawings"), f"{obj.Label} drawings.pdf", "PDF (*.pdf)"):
        _draw(obj, result)
        publish.write_drawings(obj, result, path)


def _save_report(obj: Any, result: Result) -> None:
    if path := dialogs.file_to_save(tr("Save report"), f"{obj.Label} report.pdf", "PDF (*.pdf);;HTML (*.html)"):
        publish.write_report(result, publish.picture(obj), path)


def _fire_view() -> None:
    obj = chosen_structure()
    if obj.FireView and structure.is_rated(obj):
        fire_view.set_fire_view(obj, False)
        return
    fire_view.require_fire(obj)
    fire_view.set_fire_view(obj, True)
    if not structure.is_rated(obj):
        results_dock().analyse(obj)


def _has_storeys() -> bool:
    return _has_structure() and fire_view.has_storeys(chosen_structure())


def _is_free() -> bool:
    return not FreeCADGui.Control.activeDialog()


def _has_structure() -> bool:
    return _is_free() and chosen_structure() is not None


def _is_one_of(*types: str) -> bool:
    return _has_structure() and structure.type_of(chosen_structure()) in types


def _is_none_of(*types: str) -> bool:
    return _has_structure() and not _is_one_of(*types)


def _can_analyse() -> bool:
    return panel.current is not None or _has_structure()


@dataclass(frozen=True)
class Command:
    icon: str
    text: str
    tip: str
    action: Callable[[], Any]
    is_active: Callable[[], bool] = _has_structure

    def GetResources(self) -> dict[str, str]:
        # With a type given, FreeCAD leaves it to IsActive whether the command works beside an open panel.
        resources = {"Pixmap": library.icon(self.icon), "MenuText": tr(self.text), "ToolTip": tr(self.tip)}
        return resources | {"CmdType": "ForEdit"}

    def IsActive(self) -> bool:
        return self.is_active()

    def Activated(self) -> None:
        results_dock().review.end()  # pictures and new structures need the whole view
        if self.action is not _analyse:
            results_dock().views.choose()
        try:
            self.action()
        except InputError as error:
            dialogs.complain(error)


def _name(words: str) -> str:
    return "Eurocode_" + words.title().replace("-", "").replace("_", "").replace(" ", "")


def _new(name: str, example: Path) -> Command:
    return Command(name, caption(name), f"Adds a {caption(name).lower()}", partial(new_structure, example), _is_free)


def _example(path: Path) -> Command:
    return Command(
        "example", caption(path.stem), f"Opens the example {path.name}", partial(open_project, path), _is_free
    )


NEW = {_name(name): _new(name, example) for name, example in library.starting_points().items()}
EXAMPLES = {_name(f"example {path.stem}"): _example(path) for path in library.examples()}
RESULTS = {
    "Eurocode_Analyse": Command(
        "analyse", "Analyse", "Analyses, checks and colours the structure", _analyse, _can_analyse
    ),
    "Eurocode_Size": Command(
        "size",
        "Size…",
        "Finds the lightest or cheapest sections that pass",
        lambda: sizer.open_sizer(chosen_structure()),
        partial(_is_one_of, *GROUPS),
    ),
    "Eurocode_Results": Command(
        "results", "Results", "Lists the elements and their checks", lambda: results_dock().show(), _can_analyse
    ),
    "Eurocode_Diagrams": Command(
        "diagrams",
        "Diagrams",
        "Shows forces, deflections, modes, reactions and loads",
        partial(_with_result, _diagrams),
        partial(_is_none_of, "joint"),
    ),
    "Eurocode_ReviewJoints": Command(
        "review",
        "Review joints",
        "Shows each type of joint by itself, worst first",
        partial(_with_result, _review),
        partial(_is_none_of, "member"),
    ),
    "Eurocode_Contours": Command(
        "contours",
        "Contours and modes",
        "Shows the stresses in a tower's walls, and its mode shapes",
        partial(_with_result, contours.open_viewer),
        partial(_is_one_of, "timber-tower"),
    ),
    "Eurocode_FireView": Command(
        "fire-view", "Fire view", "Shows or leaves the fire zones and the protection", _fire_view, _has_storeys
    ),
    "Eurocode_Storeys": Command(
        "storeys",
        "Storeys",
        "Shows or hides storeys",
        lambda: fire_view.choose_storeys(chosen_structure()),
        _has_storeys,
    ),
    "Eurocode_Drawings": Command(
        "drawings", "Drawings", "Makes the drawing sheets, with the results", partial(_with_result, _show_drawings)
    ),
    "Eurocode_SaveDrawings": Command(
        "save-drawings", "Save drawings…", "Writes all sheets to one PDF file", partial(_with_result, _save_drawings)
    ),
    "Eurocode_Report": Command(
        "report", "Save report…", "Writes the calculation report as PDF or HTML", partial(_with_result, _save_report)
    ),
}
FILES = {
    "Eurocode_Import": Command("import", "Import project…", "Adds the structure of a project file", _import, _is_free),
    "Eurocode_Export": Command("export", "Export project…", "Writes the structure as a project file", _export),
}
FRAME = {name: Command(*row) for name, row in ROWS.items()}
ALL = NEW | FRAME | RESULTS | FILES | EXAMPLES
