"""FreeCAD's selection, in terms of structures and their elements."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from freecad_ec.workbench import roles, structure


def chosen_structure() -> Any:
    """The structure that is selected, or a part of which is; else the document's only one; else None."""
    found = structure.structures(FreeCAD.ActiveDocument)
    if len(found) <= 1:
        return next(iter(found), None)
    return next(filter(None, map(structure.owner, FreeCADGui.Selection.getSelection())), None)


def selected_element(obj: Any) -> str:
    """The id of the element of `obj` that was selected last; empty if there is none."""
    for selected in reversed(FreeCADGui.Selection.getSelectionEx(obj.Document.Name)):
        if selected.Object in obj.Roles and selected.SubElementNames:
            return roles.element_at(selected.Object, selected.SubElementNames[-1])
    return ""


def clicked_point() -> Any:
    """Where the latest selection was picked in the 3D view; None if it was made elsewhere."""
    points = [point for selected in FreeCADGui.Selection.getSelectionEx() for point in selected.PickedPoints]
    return points[-1] if points and points[-1].Length else None  # FreeCAD gives the origin for no point


def select_element(obj: Any, element: str) -> None:
    """By its edges: selected faces would lose the colour of their verdict."""
    FreeCADGui.Selection.clearSelection()
    for child in obj.Roles:
        if element and (edges := roles.edges_of(child, element)):
            FreeCADGui.Selection.addSelection(child, edges)
