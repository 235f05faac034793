"""Ties a frame in a document to the objects that it is traced over. Needs no GUI."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

import FreeCAD

from freecad_ec.core.entries import Path
from freecad_ec.core.errors import InputError
from freecad_ec.structures.frame import tracing
from freecad_ec.structures.frame.editing import Data
from freecad_ec.structures.frame.meeting import SAME
from freecad_ec.structures.frame.tracing import NewMember, Trace
from freecad_ec.workbench import properties
from freecad_ec.workbench.own_frame import geometry

_PROPERTIES = ("Sources", "JoinWithin", "Trace", "Obstacle", "Remarks")


def trace_of(obj: Any) -> Trace:
    return Trace.from_json(getattr(obj, "Trace", ""))


def is_traced(obj: Any) -> bool:
    return all(hasattr(obj, name) for name in _PROPERTIES)


def verify(obj: Any) -> None:
    """Raises InputError while the frame is not where its lines are."""
    if obstacle := getattr(obj, "Obstacle", ""):
        raise InputError(obstacle)


def driven(obj: Any, data: Data) -> dict[Path, str]:
    """The entries that come from the lines."""
    return {("nodes", name): "" for name in tracing.drawn_nodes(data, trace_of(obj))} if is_traced(obj) else {}


def traced(
    obj: Any, data: Data, trace: Trace, sources: Sequence[Any] = (), new: Sequence[NewMember] = ()
) -> tuple[Data, Trace, list[str]]:
    """`tracing.follow` over the frame's sources and further ones. `obj` is None for a frame that is yet to be made."""
    drawings = {source.Name: geometry.edges_of(source, obj) for source in (*_drawn(obj), *sources)}
    tolerance = max(obj.JoinWithin.Value, SAME) if is_traced(obj) else SAME
    return tracing.follow(data, trace, drawings, new, tolerance)


def link(obj: Any, trace: Trace) -> None:
    """Makes the frame depend on just those objects that the trace names."""
    if not is_traced(obj):
        properties.add(obj, "LinkListGlobal", "Sources", "The objects that the members follow", read_only=True)
        properties.add(obj, "Length", "JoinWithin", "Ends that are this close to a line are joined to it")
        properties.add(obj, "String", "Trace", "Where the lines were", hidden=True)
        properties.add(obj, "String", "Obstacle", "Why the frame cannot follow its lines", hidden=True)
        properties.add(obj, "StringList", "Remarks", "On the last change of the lines", hidden=True)
        obj.JoinWithin = SAME
        obj.setEditorMode("Placement", ["ReadOnly"])  # the members would stay on their lines, and gravity would turn
    _depend(obj, [source for name in trace.drawings if (source := obj.Document.getObject(name))])
    _set(obj, "Trace", trace.to_json())


def _drawn(obj: Any) -> list[Any]:
    return [source for source in getattr(obj, "Sources", ()) if not source.hasExtension("App::GroupExtension")]


def _depend(obj: Any, sources: list[Any]) -> None:
    """Also on the parts that hold them, since moving a part touches nothing within it."""
    around = [parent for source in sources for parent in geometry.containers(source)]
    sources += [parent for parent in dict.fromkeys(around) if parent not in obj.InListRecursive]
    _set(obj, "Sources", sources)


class _Regrouping:
    """Notices when a line or a frame is put into a part, or taken out of one."""

    def slotChangedObject(self, changed: Any, name: str) -> None:
        if name == "Group" and not (changed.Document.Restoring or changed.Document.Transacting):
            for obj in changed.Document.findObjects("App::FeaturePython"):
                if is_traced(obj) and changed.hasExtension("App::GeoFeatureGroupExtension"):
                    _depend(obj, _drawn(obj))


@cache
def _watch_parts() -> None:
    FreeCAD.addDocumentObserver(_Regrouping())


def let_go(obj: Any) -> None:
    """The frame stays as it is, and its nodes can be typed."""
    obj.Sources = []
    for name in _PROPERTIES:
        obj.removeProperty(name)
    obj.setEditorMode("Placement", [])
    obj.touch()


def follow(obj: Any, data: Data) -> None:
    """Brings the frame to its lines. Where that needs a guess, it stays as it is until lines or frame are mended."""
    _watch_parts()
    before = trace_of(obj)
    try:
        moved, trace, remarks = traced(obj, data, before)
    except InputError as error:
        _set(obj, "Obstacle", str(error))
        return
    for name, edges in trace.drawings.items():
        if len(edges) > len(before.drawings.get(name, edges)):
            remarks.append(f"{obj.Document.getObject(name).Label} has new edges, which are not members yet")
    _set(obj, "Obstacle", "")
    _set(obj, "Trace", trace.to_json())
    if moved != data:
        properties.write_data(obj, moved)
    if moved != data or remarks:
        obj.Remarks = remarks
    for remark in remarks:
        FreeCAD.Console.PrintMessage(f"{obj.Label}: {remark}.\n")


def _set(obj: Any, name: str, value: Any) -> None:
    """A change that changes nothing would still mark the document as modified."""
    if getattr(obj, name) != value:
        setattr(obj, name, value)
