"""Pictures of the 3D view. Needs the GUI."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from FreeCAD import Vector

from freecad_ec.core.solids import Part, Point
from freecad_ec.workbench import shapes

Colour = tuple[float, float, float]
STEEL: Colour = (0.68, 0.71, 0.75)
EYE: Point = (0.8, -1.0, 0.6)
SIZE = (1600, 1000)


def views_of(document: Any) -> list[Any]:
    return list(FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"))


def view_of(document: Any) -> Any:
    """The document's 3D view, also while one of its sheets is in front; None if it has none."""
    return next(iter(views_of(document)), None)


def look_from(view: Any, eye: Point = EYE) -> None:
    """Turns the camera to look from the direction `eye` with Z up, and fits the model in the view."""
    back = Vector(*eye).normalize()
    right = Vector(0, 0, 1).cross(back)
    right = right.normalize() if right.Length > 1e-9 else Vector(1, 0, 0)
    animated = view.isAnimationEnabled()
    view.setAnimationEnabled(False)
    view.setCameraOrientation(FreeCAD.Rotation(right, back.cross(right), back, "ZXY").Q)
    view.fitAll()
    view.setAnimationEnabled(animated)


def fit(view: Any, shapes_shown: Sequence[Any]) -> None:
    """Like FreeCAD's own fit, but for these shapes alone."""
    from pivy import coin

    from freecad_ec.workbench import nodes

    box = FreeCAD.BoundBox()
    for shape in shapes_shown:
        box.add(shape.BoundBox)
    if box.isValid():
        cube = nodes.node(coin.SoCube, width=box.XLength, height=box.YLength, depth=box.ZLength)
        placed = nodes.group(nodes.node(coin.SoTranslation, translation=tuple(box.Center)), cube)
        view.getCameraNode().viewAll(placed, view.getViewer().getSoRenderManager().getViewportRegion())


def frame(view: Any, shapes_shown: Sequence[Any], aspect: float = SIZE[0] / SIZE[1]) -> None:
    """Fills a picture with the shapes. FreeCAD's own fit takes the sphere around them, and leaves half of it empty."""
    from pivy import coin

    view.setCameraType("Orthographic")
    camera, turn = view.getCameraNode(), view.getCameraOrientation()
    back, seen = turn.inverted(), FreeCAD.BoundBox()
    for box in (piece.BoundBox for shape in shapes_shown for piece in shape.childShapes()):
        for corner in range(8):
            seen.add(back.multVec(box.getPoint(corner)))
    if seen.isValid():
        camera.position = coin.SbVec3f(*turn.multVec(seen.Center + Vector(0, 0, seen.DiagonalLength)))
        camera.focalDistance = seen.DiagonalLength
        camera.nearDistance, camera.farDistance = 0.4 * seen.DiagonalLength, 1.6 * seen.DiagonalLength
        camera.height = 1.12 * max(seen.YLength, seen.XLength / aspect)


def face_colours(shape: Any, colours: Sequence[Colour]) -> list[Colour]:
    """A colour for each face of a compound, from one for each of its children."""
    return [colour for colour, count in zip(colours, shapes.face_counts(shape), strict=True) for _ in range(count)]


def render_parts(
    parts: Sequence[Part],
    path: str | Path,
    colours: Sequence[Colour] | None = None,
    eye: Point = EYE,
    size: tuple[int, int] = SIZE,
) -> None:
    """Writes a PNG of `parts`, each in its colour, seen from the direction `eye`. Open documents are not touched."""
    active = FreeCAD.ActiveDocument
    document = FreeCAD.newDocument("Picture")
    try:
        feature = document.addObject("Part::Feature", "Parts")
        feature.Shape = shapes.compound(parts)
        feature.ViewObject.LineWidth = feature.ViewObject.PointSize = 1
        feature.ViewObject.DiffuseColor = face_colours(feature.Shape, colours or [STEEL] * len(parts))
        view = view_of(document)
        look_from(view, eye)
        frame(view, [feature.Shape], size[0] / size[1])
        view.saveImage(str(path), *size, "White")
    finally:
        FreeCAD.closeDocument(document.Name)
        if active:
            FreeCAD.setActiveDocument(active.Name)
