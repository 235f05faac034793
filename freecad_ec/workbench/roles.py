"""A structure's children in the tree: one compound for each role, so that each can be hidden."""

from __future__ import annotations

import hashlib
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import Any

import FreeCAD
import Part as occ

from freecad_ec.core.geometry import Panel
from freecad_ec.core.solids import Part
from freecad_ec.output.palette import RGB, STALE
from freecad_ec.workbench import properties, shapes
from freecad_ec.workbench.entries import caption

CLADDING = "cladding"
# The transparency of what would hide the beams under it.
SEE_THROUGH = {"slab": 92, "deck": 92}
FABRIC: RGB = (0.86, 0.87, 0.88)
KINDS = ("Face", "Edge", "Vertex")
_digests: dict[tuple[int, ...], tuple[str, Sequence[Any]]] = {}
_KEPT = 40


def show(obj: Any, coloured: Sequence[tuple[Part, RGB]], panels: Sequence[Panel]) -> None:
    """Makes the children of `obj` show these parts. A role whose parts are the same keeps its shape."""
    by_role = defaultdict(list)
    for part, colour in coloured:
        by_role[part.role].append((part, colour))
    known, children = {child.Role: child for child in every(obj)}, []
    for role, pairs in by_role.items():
        children.append(known.pop(role, None) or _new(obj, role))
        parts = [part for part, _ in pairs]
        _fill(children[-1], parts, shapes.part_shape, [part.element for part in parts], [c for _, c in pairs])
    if panels:
        children.append(known.pop(CLADDING, None) or _new(obj, CLADDING))
        _fill(children[-1], panels, shapes.panel_shape, [""] * len(panels), [FABRIC] * len(panels))
    if children != obj.Roles:
        obj.Roles = children
    _put_aside(obj, list(known.values()))
    for child in every(obj):
        if child.Placement != obj.Placement:
            child.Placement = obj.Placement
        _pass_on(child, obj)


def every(obj: Any) -> list[Any]:
    """With the children that have no parts at present."""
    return [*obj.Roles, *getattr(obj, "Spare", ())]


def _put_aside(obj: Any, unused: list[Any]) -> None:
    """They are hidden until `sweep`. After a deletion within a recompute, FreeCAD 0.20 deletes any later object of
    that name too; and to empty them would take it seconds, since it copies every solid for the undo step.
    """
    if not hasattr(obj, "Spare"):
        properties.add(obj, "LinkList", "Spare", "The roles that have no parts at present", hidden=True)
    if unused != obj.Spare:
        obj.Spare = unused
    for child in unused:
        if child.Elements:
            child.Digest, child.Elements, child.Colours = "", [], []


def sweep(obj: Any) -> None:
    """Deletes the children that have no parts. Not for use within a recompute."""
    if spare := getattr(obj, "Spare", []):
        was_touched, obj.Spare = "Touched" in obj.State, []
        for child in spare:
            obj.Document.removeObject(child.Name)
        if not was_touched:
            obj.purgeTouched()


def grey_out(obj: Any) -> None:
    """For input that gives no geometry: the last shapes stay, without their verdicts."""
    for child in obj.Roles:
        if child.Role != CLADDING:
            child.Colours = [STALE] * len(child.Colours)
            child.purgeTouched()


def _new(obj: Any, role: str) -> Any:
    child = obj.Document.addObject("Part::FeaturePython", "Role")
    properties.add(child, "String", "Role", "What these parts are", read_only=True)
    properties.add(child, "String", "Digest", "Changes with the parts", hidden=True)
    properties.add(child, "StringList", "Elements", "The element that each piece belongs to", hidden=True)
    properties.add(child, "ColorList", "Colours", "The colour of each piece", hidden=True)
    child.setEditorMode("Placement", ["Hidden"])
    child.Role, child.Label = role, caption(role) + ("" if role.endswith(("ing", "s")) else "s")
    dress(child)
    return child


def dress(child: Any) -> None:
    """Gives a child its view provider, which one made without the GUI lacks."""
    from freecad_ec.workbench.stored import RoleView

    view = child.ViewObject
    if not FreeCAD.GuiUp or isinstance(view.Proxy, RoleView):
        return
    view.Proxy = RoleView()
    view.LineWidth = view.PointSize = 1
    view.Visibility = view.ShowInTree = bool(child.Elements)
    if child.Role == CLADDING:
        view.ShapeColor, view.LineColor, view.Transparency, view.Selectable = FABRIC, STALE, 80, False
    if child.Role in SEE_THROUGH:
        view.Transparency, view.Selectable = SEE_THROUGH[child.Role], False
        view.DisplayMode = "Shaded"  # the edges of hundreds of ribs would fill the picture
    paint(child)


def _digest(sources: Sequence[Any]) -> str:
    """Remembered for the very same parts, which are shown again whenever only the colours change."""
    key = tuple(map(id, sources))
    if key not in _digests:
        _digests[key] = hashlib.sha256(repr(sources).encode()).hexdigest(), sources  # kept, so that no id is reused
        for old in list(_digests)[:-_KEPT]:
            del _digests[old]
    return _digests[key][0]


def _fill(child: Any, sources: Sequence[Any], make: Callable[[Any], Any], ids: list[str], colours: list[RGB]) -> None:
    if child.Digest != (digest := _digest(sources)):
        child.Digest, child.Elements, child.Colours = digest, ids, []
        child.Shape = occ.makeCompound([make(source) for source in sources])
    if _bytes(child.Colours) != _bytes(colours):
        child.Colours = colours


def _bytes(colours: Sequence[Sequence[float]]) -> list[int]:
    return [round(255 * channel) for colour in colours for channel in colour[:3]]


def _pass_on(child: Any, obj: Any) -> None:
    """The structure has just made the child, so only the user's own objects that are built on it need recomputing."""
    if "Touched" in child.State:
        for user in child.InList:
            if user != obj:
                user.touch()
        child.purgeTouched()


def lights() -> list[Any]:
    """Under FreeCAD's one headlight, a face seen at an angle looks a band darker than it is in the legend."""
    from pivy import coin

    made = []
    for direction, intensity in (((0, 0, -1), 0.4), ((-0.6, 0.8, 0), 0.15), ((0.6, -0.8, 0), 0.15)):
        made.append(coin.SoDirectionalLight())
        made[-1].direction, made[-1].intensity = direction, intensity
    return made


def paint(child: Any) -> None:
    """Edges and corners take their piece's colour, so that a rod thinner than a pixel still shows it."""
    if child.Role == CLADDING or not child.Colours or child.Shape.isNull():
        return
    colours = child.Colours
    if len(counts(child, "Face")) != len(colours):  # midway through an undo
        return
    transparency = child.ViewObject.Transparency
    for name, what in (("DiffuseColor", "Face"), ("LineColorArray", "Edge"), ("PointColorArray", "Vertex")):
        setattr(child.ViewObject, name, shades(child, colours, what))
    if transparency:  # which the faces' own colours have replaced
        child.ViewObject.Transparency = 0
        child.ViewObject.Transparency = transparency


def shade(colour: Sequence[float], what: str) -> tuple[float, ...]:
    return tuple((1 if what == "Face" else 0.7) * channel for channel in colour[:3])


def shades(child: Any, colours: Sequence[Sequence[float]], what: str) -> list[tuple[float, ...]]:
    """A colour for each Face, Edge or Vertex, from one for each piece."""
    known, found = {colour: shade(colour, what) for colour in set(colours)}, []
    for colour, count in zip(colours, counts(child, what), strict=True):
        found += [known[colour]] * count
    return found


def counts(child: Any, what: str) -> list[int]:
    """How many of a Face, Edge or Vertex each piece has. Counting takes longer than colouring, so it is done once."""
    view, shape = child.ViewObject.Proxy, child.Shape
    if not (hasattr(view, "counted") and view.counted[0].isPartner(shape)):
        pieces = shape.childShapes()
        view.counted = shape, {kind: [piece.countElement(kind) for piece in pieces] for kind in KINDS}
    return list(view.counted[1][what])


def element_at(child: Any, subname: str) -> str:
    """The id of the element that a clicked `Face12`, `Edge3` or `Vertex7` belongs to; empty if there is none."""
    name = subname.rpartition(".")[2]
    what = name.rstrip("0123456789")
    if what not in KINDS:
        return ""
    ends = list(accumulate(counts(child, what)))
    return str(child.Elements[bisect_left(ends, int(name[len(what) :]))])


def edges_of(child: Any, element: str) -> list[str]:
    if element not in child.Elements:
        return []
    edges = counts(child, "Edge")
    pieces = zip(child.Elements, edges, accumulate(edges), strict=True)
    return [f"Edge{end - i}" for id, count, end in pieces if id == element for i in range(count)]
