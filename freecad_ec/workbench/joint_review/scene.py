"""A joint in the 3D view. It is drawn by Coin alone, so the document knows nothing of it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Any

import FreeCAD
import numpy as np
from pivy import coin

from freecad_ec.core.solids import Axes, Part
from freecad_ec.output.palette import RGB
from freecad_ec.workbench import nodes, pictures, shapes
from freecad_ec.workbench.legend import Rows, Strip
from freecad_ec.workbench.roles import lights

SAG = 0.1  # mm, of a facet from the round face that it stands for
SEE_THROUGH = 0.86
SELECTED: RGB = (0.1, 0.85, 0.1)
DRAG = 4  # pixels that the mouse may move within a click
MARGIN = 1.22


def _meshed(shape: Any) -> tuple[Any, Any]:
    """The faces and the edges."""
    points: list[Any] = []
    runs: list[Sequence[int]] = []
    for edge in shape.Edges:
        if not edge.Degenerated:
            along = edge.discretize(QuasiDeflection=SAG)
            runs.append(range(len(points), len(points) + len(along)))
            points += along
    hints = nodes.node(coin.SoShapeHints, vertexOrdering=coin.SoShapeHints.COUNTERCLOCKWISE, creaseAngle=0.6)
    hints.shapeType = coin.SoShapeHints.SOLID  # without back faces, a clear tube tints what it holds only half as much
    unlit = nodes.node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR)
    unpickable = nodes.node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE)
    faces = nodes.group(
        hints, coin.SoPolygonOffset(), *nodes.indexed(coin.SoIndexedFaceSet, *shape.copy().tessellate(SAG))
    )
    return faces, nodes.group(unlit, unpickable, *nodes.indexed(coin.SoIndexedLineSet, points, runs))


class Look:
    """What equal parts of one colour share. `part` is in the axes of its first prism."""

    def __init__(self, part: Part, colour: RGB) -> None:
        shape = shapes.part_shape(part)
        faces, self.edges = _meshed(shape)
        self.corners = [shape.BoundBox.getPoint(corner) for corner in range(8)]
        self.material = nodes.node(coin.SoMaterial, diffuseColor=colour)
        # A clear member shows its colour by its edges. Black parts need light ones.
        ink = nodes.node(coin.SoMaterial, diffuseColor=tuple(0.4 * c if max(colour) > 0.2 else 0.6 for c in colour))
        if part.role == "member":
            ink.diffuseColor = tuple(0.85 * c for c in colour)
        self.node = nodes.group(self.material, faces, ink, self.edges)


class Body:
    """One part in its place."""

    def __init__(self, part: Part, colour: RGB, looks: dict[Any, Look]) -> None:
        prisms, place = shapes.own_prisms(part), shapes.placement(part.prisms[0].axes)
        if (key := (prisms, colour, part.role)) not in looks:
            looks[key] = Look(replace(part, prisms=prisms), colour)
        self.part, self.look, self.shift, self.placed = part, looks[key], coin.SoTranslation(), nodes.transform(place)
        self.corners = np.array([tuple(place.multVec(corner)) for corner in self.look.corners])
        self.node = nodes.group(self.shift, self.placed, self.look.node)


class Scene:
    """Takes the place of all else in `view` until it is closed. `clicked` gets a part, or None beside the joint."""

    def __init__(self, document: Any, view: Any, clicked: Callable[[Part | None], None]) -> None:
        self.view, self._clicked, self._camera = view, clicked, view.getCamera()
        self._document = document.Name
        self.bodies: list[Body] = []
        self.amount, self.see_through, self._pressed = 0.0, False, (0, 0)
        self._placement = FreeCAD.Placement()
        # Their own switches hide the objects without a change of `Visibility`, which would be saved and undone.
        self._hidden = [
            (obj, switch, switch.whichChild.getValue())
            for obj in document.Objects
            if (switch := obj.ViewObject.SwitchNode) and switch.whichChild.getValue() >= 0
        ]
        for _, switch, _ in self._hidden:
            switch.ref()  # it may outlive its object
            switch.whichChild = coin.SO_SWITCH_NONE
        self.legend, self._place = Strip(), coin.SoTransform()
        self._parts, self.marks = coin.SoSeparator(), coin.SoAnnotation()
        pen = nodes.node(coin.SoDrawStyle, lineWidth=1.5), nodes.node(coin.SoMaterial, diffuseColor=SELECTED)
        self._joint = nodes.group(*lights(), self._place, self._parts, *pen, self.marks)
        self.root = nodes.group(self._joint, self.legend.node)
        view.getSceneGraph().addChild(self.root)
        self._mouse = view.addEventCallbackPivy(coin.SoMouseButtonEvent.getClassTypeId(), self._button)

    def close(self) -> None:
        """Puts the view back as it was, if it is still open."""
        for obj, switch, shown in self._hidden:
            try:
                switch.whichChild = shown if obj.ViewObject.Visibility else coin.SO_SWITCH_NONE
            except (ReferenceError, AttributeError, RuntimeError):  # deleted; an undo may bring it back
                switch.whichChild = shown
            switch.unref()
        if self.is_open:
            self.view.removeEventCallbackPivy(coin.SoMouseButtonEvent.getClassTypeId(), self._mouse)
            self.view.getSceneGraph().removeChild(self.root)
            self.view.setCamera(self._camera)

    @property
    def is_open(self) -> bool:
        """For a moment a closed view still answers, but has no scene graph, and asking for that crashes FreeCAD."""
        if self._document not in FreeCAD.listDocuments():
            return False
        return any(view is self.view for view in pictures.views_of(FreeCAD.getDocument(self._document)))

    @property
    def _viewport(self) -> Any:
        """In the pixels of mouse events, which on a scaled screen are not those of the view's size."""
        return self.view.getViewer().getSoRenderManager().getViewportRegion()

    def show(self, coloured: Sequence[tuple[Part, RGB]], legend: Rows, axes: Axes, placement: Any, turn: bool) -> None:
        """The parts are given in `axes`, and those in `placement`. Without `turn` the camera stays as it is."""
        self._placement, looks = placement.multiply(shapes.placement(axes)), dict[Any, Look]()
        self._joint.replaceChild(self._place, place := nodes.transform(self._placement))
        self._place, self.bodies = place, [Body(part, colour, looks) for part, colour in coloured]
        self._parts.removeAllChildren()
        for body in self.bodies:
            self._parts.addChild(body.node)
        self.legend.draw(legend)
        self.mark(())
        self._move()
        self.set_see_through(self.see_through)
        if turn:
            # From the side of the connected member, and a little from above however the joint is turned.
            x, y, z = pictures.EYE
            eyes = [self._placement.Rotation.multVec(FreeCAD.Vector(x, i * y, k * z)) for k in (1, -1) for i in (1, -1)]
            best = min(eyes, key=lambda eye: round(abs(eye.z - z), 3))
            pictures.look_from(self.view, tuple(best))
            self.view.setCameraType("Orthographic")
            centre, height = self._fit()
            camera = self.view.getCameraNode()
            camera.position = tuple(centre - 4 * height * np.array(self.view.getViewDirection()))
            camera.focalDistance, camera.height = 4 * height, height

    def _fit(self) -> tuple[np.ndarray, float]:
        """The middle of the joint as it is seen now, and the height of a camera that holds it."""
        corners = np.concatenate([body.corners + self.amount * np.array(body.part.explode) for body in self.bodies])
        seen = FreeCAD.Placement(FreeCAD.Vector(), self.view.getCameraOrientation()).inverse().multiply(self._placement)
        matrix = np.reshape(seen.toMatrix().A, (4, 4))
        corners = corners @ matrix[:3, :3].T + matrix[:3, 3]
        low, high = corners.min(axis=0), corners.max(axis=0)
        aspect = self._viewport.getViewportAspectRatio()
        # Coin takes the camera's height for the width where the view is upright.
        height = max((high - low)[1], (high - low)[0] / aspect) * min(aspect, 1)
        centre = self.view.getCameraOrientation().multVec(FreeCAD.Vector(*(low + high) / 2))
        return np.array(centre), MARGIN * float(height)

    def _move(self) -> None:
        for body in self.bodies:
            body.shift.translation = tuple(self.amount * shift for shift in body.part.explode)

    def explode(self, amount: float) -> None:
        """From 0 to 1. The camera draws back as the joint grows, from wherever the user has put it."""
        (centre, height), self.amount = self._fit(), amount
        self._move()
        now, grown = self._fit()
        camera, ratio = self.view.getCameraNode(), grown / height
        camera.position = tuple(now + ratio * (np.array(camera.position.getValue().getValue()) - centre))
        camera.focalDistance = ratio * camera.focalDistance.getValue()
        if hasattr(camera, "height"):
            camera.height = ratio * camera.height.getValue()

    def set_see_through(self, on: bool) -> None:
        self.see_through = on
        for body in self.bodies:
            body.look.material.transparency = SEE_THROUGH if self._is_clear(body) else 0.0

    def _is_clear(self, body: Body) -> bool:
        return self.see_through and body.part.role == "member"

    def mark(self, parts: Collection[Part]) -> None:
        """Outlines them, also where they are hidden. Their faces keep the colour of their checks."""
        self.marks.removeAllChildren()
        names = {part.name for part in parts}
        for body in self.bodies:
            if body.part.name in names:
                self.marks.addChild(nodes.group(body.shift, body.placed, body.look.edges))

    def part_at(self, x: int, y: int) -> Part | None:
        """At a pixel from the bottom left. A click goes through a clear member to what lies within."""
        pick = coin.SoRayPickAction(self._viewport)
        pick.setPoint(coin.SbVec2s(x, y))
        pick.setPickAll(True)
        pick.apply(nodes.group(self.view.getCameraNode(), self._joint))
        # The path runs through that group, the joint and its parts.
        hits = [self.bodies[hit.getPath().getIndex(3)] for hit in pick.getPickedPointList()]
        return min(hits, key=self._is_clear).part if hits else None

    def part_near(self, point: Any) -> Part:
        """The part nearest to a point of the document, in the joint as it is assembled."""
        at = tuple(self._placement.inverse().multVec(point))

        def to_box(body: Body) -> float:
            return float(np.linalg.norm(np.clip(at, body.corners.min(axis=0), body.corners.max(axis=0)) - at))

        near = [body.part for body in sorted(self.bodies, key=to_box)[:8]]
        return min(near, key=lambda part: shapes.distance(part, at))

    def _button(self, callback: Any) -> None:
        event = callback.getEvent()
        if event.getButton() != coin.SoMouseButtonEvent.BUTTON1:
            return
        at = tuple(event.getPosition().getValue())
        if event.getState() == coin.SoButtonEvent.DOWN:
            self._pressed = at
        elif np.hypot(*np.subtract(at, self._pressed)) <= DRAG:
            self._clicked(self.part_at(*at))
