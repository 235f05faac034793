"""A sketch in the 3D view. It is drawn by Coin alone, so the document knows nothing of it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from pivy import coin

from freecad_ec.output import palette
from freecad_ec.output.drawing.canvas import Box, Canvas
from freecad_ec.output.overlays.sketch import MUTED, Label, Pieces, Sketch
from freecad_ec.output.palette import RGB
from freecad_ec.workbench import pictures, roles
from freecad_ec.workbench.legend import font, show_image
from freecad_ec.workbench.nodes import group, indexed, node, transform
from freecad_ec.workbench.qt import Qt, QtCore, QtGui

FEW_LABELS, MOST_LABELS = 40, 250  # more than a few keep further apart, or they would hide the model
_PIXELS = 4.0  # to a unit of the canvas that keeps the labels apart


@lru_cache(maxsize=4096)
def _size(text: str) -> tuple[int, int]:
    size = QtGui.QFontMetrics(font()).size(0, text)
    return size.width() + 7, size.height() + 2


def tag(label: Label) -> Any:
    image = QtGui.QImage(*_size(label.text), QtGui.QImage.Format_RGB32)
    image.fill(QtGui.QColor(palette.css(label.ground)))
    painter = QtGui.QPainter(image)
    painter.setPen(Qt.gray)
    painter.drawRect(0, 0, image.width() - 1, image.height() - 1)
    painter.setFont(font())
    painter.setPen(QtGui.QColor(palette.ink(label.ground)))
    painter.drawText(image.rect().adjusted(3, 0, 0, 0), Qt.AlignVCenter, label.text)
    painter.end()
    picture = node(coin.SoImage, horAlignment=coin.SoImage.CENTER, vertAlignment=coin.SoImage.HALF)
    show_image(picture, image)
    return group(node(coin.SoTranslation, translation=tuple(label.point.tolist())), picture)


def _shapes(kind: Any, pieces: Sequence[np.ndarray]) -> list[Any]:
    ends = np.cumsum([len(piece) for piece in pieces]).tolist()
    runs: list[Sequence[int]] = [range(end - len(piece), end) for end, piece in zip(ends, pieces, strict=True)]
    return indexed(kind, np.vstack(pieces).tolist(), runs)


def _lines(by_pen: Pieces) -> Iterator[Any]:
    for (colour, width), lines in by_pen.items():
        pen = node(coin.SoMaterial, diffuseColor=colour), node(coin.SoDrawStyle, lineWidth=width)
        yield group(*pen, *_shapes(coin.SoIndexedLineSet, lines))


def _faces(by_paint: Pieces) -> Iterator[Any]:
    for (colour, opacity), faces in by_paint.items():
        paint = node(coin.SoMaterial, diffuseColor=colour, transparency=1 - opacity)
        yield group(paint, coin.SoPolygonOffset(), *_shapes(coin.SoIndexedFaceSet, faces))


def _recolour(child: Any, colours: Mapping[str, RGB]) -> Iterator[tuple[Any, Any]]:
    """Puts a material before each of FreeCAD's shape nodes, which still pick and highlight. Yields parent and node."""
    own = [colours.get(element, MUTED) for element in child.Elements]
    bind = coin.SoMaterialBinding
    for what, name, binding in (
        ("Face", "Face", bind.PER_PART),
        ("Edge", "Edge", bind.PER_FACE),
        ("Vertex", "Point", bind.PER_VERTEX),
    ):
        shades = roles.shades(child, own, what) if len(set(own)) > 1 else [roles.shade(own[0], what)]
        search, added = coin.SoSearchAction(), coin.SoGroup()
        material = node(coin.SoMaterial, transparency=child.ViewObject.Transparency / 100 * (what == "Face"))
        material.diffuseColor.setValues(0, len(shades), shades)
        added.addChild(material)
        added.addChild(node(bind, value=binding if len(shades) > 1 else bind.OVERALL))
        search.setType(coin.SoType.fromName(f"SoBrep{name}Set"))
        search.setInterest(coin.SoSearchAction.ALL)
        search.setSearchingAll(True)
        search.apply(child.ViewObject.RootNode)
        for parent, index in [(path.getNodeFromTail(1), path.getIndexFromTail(0)) for path in search.getPaths()]:
            if parent.findChild(added) < 0:  # display modes share their nodes
                parent.insertChild(added, index)
                parent.ref()  # it may outlive its object
                yield parent, added


class Drawn:
    """A sketch under the node `parent`, until it is closed."""

    def __init__(self, obj: Any, sketch: Sketch, with_labels: bool, parent: Any) -> None:
        self.obj, self.sketch = obj, sketch
        self._labels = sorted(sketch.labels if with_labels else (), key=lambda label: -label.weight)
        self._tags, self._made, self._seen = coin.SoAnnotation(), dict[int, Any](), b""
        self.labelled: list[Label] = []
        # In front of the solids, within which the centre lines lie.
        in_front = coin.SoAnnotation()
        in_front.addChild(group(node(coin.SoDepthBuffer, test=False), *_faces(sketch.faces), *_lines(sketch.lines)))
        self.root = group(
            transform(obj.Placement),
            node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
            node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR),
            *_faces(sketch.cladding),
            *_lines(sketch.seams),
            in_front,
            self._tags,
        )
        self._added = [(parent, self.root)]
        parent.ref()
        parent.insertChild(self.root, 0)
        # The camera is replaced with its type, so it is looked at rather than listened to.
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self.arrange)
        self._timer.start(200)
        self.arrange()

    def arrange(self) -> None:
        """Shows the weightiest labels that do not overlap from where the camera is. Zooming in brings out more."""
        try:
            view, place = pictures.view_of(self.obj.Document), np.reshape(self.obj.Placement.toMatrix().A, (4, 4))
        except (ReferenceError, RuntimeError, AttributeError, NameError):  # its document was closed
            return
        if not view or not self._labels or min(size := np.array(view.getSize())) < 2:
            return
        volume = view.getCameraNode().getViewVolume(size[0] / size[1])
        matrix = place.T @ np.array(volume.getMatrix().getValue())
        if (seen := matrix[:, [0, 1, 3]].tobytes() + size.tobytes()) == self._seen:
            return
        self._seen, self.labelled, taken = seen, [], Canvas()
        clip = np.array([[*label.point, 1] for label in self._labels]) @ matrix
        # In an upright view, Coin widens the camera's field to fit its width.
        pixels = clip[:, :2] / np.maximum(clip[:, 3:], 1e-9) * size / 2 * min(1.0, size[0] / size[1])
        ahead = place[:3, :3].T @ np.array(volume.getProjectionDirection().getValue())
        self._tags.removeAllChildren()
        for k in np.flatnonzero((np.abs(pixels) < size / 2).all(axis=1)).tolist():
            label = self._labels[k]
            half = np.array(_size(label.text)) / 2 + (2 if len(self._labels) < FEW_LABELS else 11)
            box = Box(*(pixels[k] - half) / _PIXELS, *(pixels[k] + half) / _PIXELS)
            if (label.facing is None or label.facing @ ahead < -0.01) and taken.free(box):
                taken.reserve(box)
                if k not in self._made:
                    self._made[k] = tag(label)
                self._tags.addChild(self._made[k])
                self.labelled.append(label)
                if len(self.labelled) == MOST_LABELS:
                    break

    def close(self) -> None:
        self._timer.stop()
        self._timer.timeout.disconnect()
        for parent, added in self._added:
            parent.removeChild(added)
            parent.unref()


class Shown(Drawn):
    """In place of the structure's colours, legend and symbols. It hangs under its node, so it is hidden with it."""

    def __init__(self, obj: Any, sketch: Sketch, with_labels: bool) -> None:
        self._legend, self._symbols = obj.ViewObject.Proxy.legend, obj.ViewObject.Proxy.symbols
        super().__init__(obj, sketch, with_labels, self._legend.node)
        self._symbols.whichChild = coin.SO_SWITCH_NONE
        if sketch.colours is not None:
            for child in obj.Roles:
                if child.Role != roles.CLADDING and child.Elements:
                    self._added += _recolour(child, sketch.colours)
        if sketch.legend:
            self._legend.show(obj, sketch.legend)

    def close(self) -> None:
        super().close()
        self._symbols.whichChild = coin.SO_SWITCH_ALL
        with suppress(ReferenceError, RuntimeError, AttributeError):  # the structure is gone, and its legend with it
            self._legend.show(self.obj)
