"""FreeCAD's selection, as the nodes and members of a frame and the edges that could become members."""

from __future__ import annotations

import json
import math
import re
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

import FreeCAD
import FreeCADGui
import numpy as np
import Part as occ

from freecad_ec.core.solids import Point, point
from freecad_ec.structures.frame.edges import Edge
from freecad_ec.structures.frame.meeting import SAME
from freecad_ec.structures.frame.tracing import members_along, places_of
from freecad_ec.workbench import roles, structure
from freecad_ec.workbench.own_frame import geometry, sources


def frames(document: Any) -> list[Any]:
    return [obj for obj in structure.structures(document) if structure.type_of(obj) == "frame"]


def subnames(nodes: Any) -> dict[str, str]:
    """Each node by the name of its dot in FreeCAD's selection."""
    return {f"Node_{n}" if re.fullmatch(r"\w+", n, re.ASCII) else f"Node{k}": n for k, n in enumerate(nodes, 1)}


@dataclass
class Picked:
    """`members` has the share of its length at which each was clicked, or None. `loose` edges are no members yet."""

    frame: Any = None
    nodes: list[str] = field(default_factory=list)
    members: dict[str, float | None] = field(default_factory=dict)
    loose: list[tuple[Any, int]] = field(default_factory=list)
    curves: int = 0

    def places(self) -> list[str]:
        """The nodes; or without any, the end of each member that is nearest to where it was clicked."""
        if self.nodes or not self.members:
            return self.nodes
        members = json.loads(self.frame.Data)["members"]
        clicked = [(name, share) for name, share in self.members.items() if share is not None]
        return list(dict.fromkeys(members[name]["from" if share < 0.5 else "to"] for name, share in clicked))


class _Reader:
    """Of what is selected in one frame."""

    def __init__(self, frame: Any) -> None:
        self.picked, self.data, self.trace = Picked(frame), json.loads(frame.Data), sources.trace_of(frame)
        self.places, lines = places_of(self.data), self.trace.lines
        along = zip(lines, members_along(self.data, lines), strict=True)
        self.on_edges = {(line.source, line.edge): (line, names) for line, names in along if all(names)}

    def _share(self, name: str, click: Any) -> float | None:
        if click is None or not click.Length:  # FreeCAD gives the origin for no point
            return None
        start, end = (np.array(self.places[self.data["members"][name][key]]) for key in ("from", "to"))
        place = geometry.placement_of(self.picked.frame).inverse()
        return float((point(place.multVec(click)) - start) @ (end - start) / math.dist(start, end) ** 2)

    def _node(self, name: str) -> None:
        self.picked.nodes += [name] * (name not in self.picked.nodes)

    def own(self, obj: Any, subname: str, click: Any) -> None:
        """A node's dot, or a solid of the frame."""
        if obj is self.picked.frame:
            if name := subnames(self.places).get(subname):
                self._node(name)
            return
        for element in [roles.element_at(obj, subname)] if subname else obj.Elements:
            if element in self.data["members"]:
                self.picked.members[element] = self._share(element, click)
            elif element.removesuffix("/joint") in self.places:
                self._node(element.removesuffix("/joint"))

    def corner(self, source: Any, place: Point) -> None:
        for (name, k), (line, members) in self.on_edges.items():
            if name == source.Name:
                edge = self.trace.drawings[name][k].flipped() if line.flipped else self.trace.drawings[name][k]
                for end, member, key in ((edge.start, members[0], "from"), (edge.end, members[-1], "to")):
                    if math.dist(end, place) <= SAME:
                        self._node(self.data["members"][member][key])

    def edge(self, source: Any, index: int, click: Any) -> bool:
        """Whether the edge has members. A click chooses one of them."""
        _, names = self.on_edges.get((source.Name, index), (None, []))
        shares = {str(name): self._share(str(name), click) for name in names}
        hit = {name: share for name, share in shares.items() if share is not None and 0 <= share <= 1}
        self.picked.members |= hit or shares
        return bool(names)


def _chosen_edges(source: Any, subname: str) -> tuple[list[int], int]:
    """The indices of its straight edges that are selected, and the number of curves."""
    edges = geometry.edges_of(source)
    if geometry.is_solid(source):
        return list(range(len(edges))), 0
    shape = occ.getShape(source, subname, needSubElement=True)
    if shape.isNull() or not edges:
        return [], 0
    chosen = geometry.straight(shape, geometry.surroundings(source, None))

    def is_chosen(edge: Edge) -> bool:
        ways = (way for other in chosen for way in (other, other.flipped()))
        return any(math.dist(edge.start, way.start) + math.dist(edge.end, way.end) < SAME for way in ways)

    return [k for k, edge in enumerate(edges) if not subname or is_chosen(edge)], len(shape.Edges) - len(chosen)


def picked() -> Picked:
    """Of the frame that has most to do with the selection; with none, `frame` is the document's only one, or None."""
    document = FreeCAD.ActiveDocument
    readers, loose, curves = [_Reader(frame) for frame in frames(document)], [], 0
    named = []
    for selected in FreeCADGui.Selection.getSelectionEx() if document else ():
        obj, names, clicks = selected.Object, selected.SubElementNames, selected.PickedPoints
        owner = structure.owner(obj)
        named.append(owner)
        for subname, click in zip_longest(names or [""], clicks if len(clicks) == len(names) else ()):
            if owner:
                for reader in readers:
                    if reader.picked.frame is owner and obj in (owner, *owner.Roles):
                        reader.own(obj, subname, click)
            elif obj.hasExtension("App::GroupExtension"):
                continue
            elif subname.startswith("Vertex") and not geometry.is_solid(obj):
                corner = occ.getShape(obj, subname, needSubElement=True).Point
                for reader in readers:
                    reader.corner(obj, point(geometry.surroundings(obj, reader.picked.frame).multVec(corner)))
            else:
                indices, count = _chosen_edges(obj, subname)
                curves += count
                loose += [(obj, k) for k in indices if not any(reader.edge(obj, k, click) for reader in readers)]
    found = [r.picked for r in readers if r.picked.nodes or r.picked.members or r.picked.frame in named]
    result = next(iter(found or [r.picked for r in readers if len(readers) == 1]), Picked())
    if any(other.nodes or other.members for other in found[1:]):  # a command works on one frame
        return Picked()
    result.loose, result.curves = list(dict.fromkeys(loose)), curves
    return result
