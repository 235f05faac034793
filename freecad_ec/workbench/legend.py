"""The legend in the corner of the 3D view: the verdict on the whole structure, and what the colours mean."""

from __future__ import annotations

import textwrap
from collections import Counter
from typing import Any

from pivy import coin

from freecad_ec.output import palette
from freecad_ec.workbench import nodes, preferences, storeys, structure
from freecad_ec.workbench.qt import Qt, QtCore, QtGui, tr
from freecad_ec.workbench.verdicts import Verdicts

ROW, PAD, SWATCH = 18, 7, 24
Rows = list[tuple[str, palette.RGB | None]]


def on_screen(group: Any, *nodes: Any) -> Any:
    """Fills `group` with nodes that stay in the view, from -1 to 1 both ways, and that no click or fit takes in."""
    camera, unpickable, no_depth = coin.SoOrthographicCamera(), coin.SoPickStyle(), coin.SoDepthBuffer()
    camera.viewportMapping = coin.SoCamera.LEAVE_ALONE
    camera.position, camera.nearDistance, camera.farDistance = (0, 0, 5), 1, 10
    unpickable.style, no_depth.test = coin.SoPickStyle.UNPICKABLE, False
    # A camera would also redirect every later mouse pick. This holder shows its child to rendering alone.
    when_rendering = coin.SoVRMLAppearance()
    when_rendering.textureTransform = camera
    # Coin would leave them out once the model's origin is out of view.
    group.renderCulling = coin.SoSeparator.OFF
    for node in (when_rendering, unpickable, no_depth, *nodes):
        group.addChild(node)
    unmeasured = coin.SoType.fromName("SoSkipBoundingGroup").createInstance()
    unmeasured.addChild(group)
    return unmeasured


def backdrop() -> Any:
    """White behind everything. Dark blue and black cannot be told from FreeCAD's own dark blue background."""
    farthest = nodes.node(coin.SoDepthBuffer, test=True, write=False, function=coin.SoDepthBuffer.LEQUAL, range=(1, 1))
    unlit = nodes.node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR)
    sheet = nodes.indexed(coin.SoIndexedFaceSet, [(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)], [range(4)])
    return on_screen(coin.SoSeparator(), farthest, unlit, nodes.node(coin.SoBaseColor, rgb=(1, 1, 1)), *sheet)


class Legend:
    """Painted by Qt and shown as an image, since Coin's own text has few letters."""

    def __init__(self) -> None:
        self.node, self._image, self._corner = coin.SoSeparator(), coin.SoImage(), coin.SoTranslation()
        self._image.vertAlignment = coin.SoImage.TOP
        self.node.renderCulling = coin.SoSeparator.OFF
        self._backdrop = coin.SoSwitch()
        self._backdrop.addChild(backdrop())
        self.node.addChild(self._backdrop)
        self.node.addChild(on_screen(coin.SoAnnotation(), self._corner, self._image))
        self.rows: Rows = []

    def show(self, obj: Any, rows: Rows | None = None) -> None:
        """`rows` take the place of the colours', under the verdict."""
        others = structure.structures(obj.Document)
        title: Rows = [(obj.Label, None)] if len(others) > 1 else []
        self.draw(title + (_rows(obj)[:1] + rows if rows else _rows(obj)), others.index(obj) if obj in others else 0)

    def draw(self, rows: Rows, column: int = 0) -> None:
        """A row without a colour is a heading."""
        self._place(rows, (-0.98 + 0.4 * column, 0.97), painted(rows))

    def _place(self, rows: Rows, corner: tuple[float, float], image: Any) -> None:
        self.rows = rows
        self._backdrop.whichChild = 0 if preferences.is_on_white() else coin.SO_SWITCH_NONE
        self._corner.translation = (*corner, 0)
        show_image(self._image, image)


class Strip(Legend):
    """Along the bottom of the view, where it hides nothing of a joint that fills it."""

    def draw(self, rows: Rows, column: int = 0) -> None:
        self._place(rows, (-0.98, -0.97), _strip(rows))
        self._image.vertAlignment = coin.SoImage.BOTTOM


def show_image(node: Any, image: Any) -> None:
    image = image.convertToFormat(QtGui.QImage.Format_RGBA8888).mirrored()
    node.image.setValue(coin.SbVec2s(image.width(), image.height()), 4, bytes(image.constBits()))


def _rows(obj: Any) -> Rows:
    if not structure.is_rated(obj):
        return [(line, None) for line in textwrap.wrap(tr(obj.Status or structure.NOT_ANALYSED), 50)[:5]]
    marks = [(child.Label, palette.MARKS[child.Role]) for child in obj.Roles if child.Role in palette.MARKS]
    verdicts = Verdicts.from_json(obj.Verdicts)
    if storeys.in_fire_view(obj, verdicts):
        members: Rows = [
            (tr("protected, to the °C shown"), palette.PROTECTED),
            (tr("unprotected"), palette.UNPROTECTED),
        ]
        zones: Rows = [(f"{tr('Zones in fire')}: {verdicts.fire['title']}", None), *reversed(palette.legend())]
        return [(verdicts.headline, None), *members, *zones]
    # The counts also tell of elements that are not drawn, such as a joint that was not given.
    count = Counter(map(verdicts.colour, verdicts.elements if len(verdicts.elements) > 1 else ()))
    bands = [(f"{tr(text)}  ({count[rgb]})" if count[rgb] else tr(text), rgb) for text, rgb in palette.legend()]
    return [(verdicts.headline, None), *reversed(bands), *marks]


def font(size: int = 12, bold: bool = False) -> Any:
    made = QtGui.QFont("DejaVu Sans")
    made.setPixelSize(size)
    made.setBold(bold)
    return made


def _strip(rows: Rows) -> Any:
    title, bands = ": ".join(text for text, rgb in rows if not rgb), [(text, rgb) for text, rgb in rows if rgb]
    widths = [QtGui.QFontMetrics(font(10)).horizontalAdvance(text) + PAD for text, _ in bands]
    width = max(sum(widths), QtGui.QFontMetrics(font(bold=True)).horizontalAdvance(title) + 2)
    image = QtGui.QImage(width, 2 * ROW, QtGui.QImage.Format_RGB32)
    image.fill(Qt.white)
    painter, left = QtGui.QPainter(image), 0
    painter.setPen(Qt.black)
    painter.setFont(font(bold=True))
    painter.drawText(QtCore.QRect(1, 0, width, ROW), Qt.AlignVCenter, title)
    painter.setFont(font(10))
    for (text, rgb), own in zip(bands, widths, strict=True):
        cell, left = QtCore.QRect(left, ROW, own, ROW), left + own
        painter.fillRect(cell, QtGui.QColor(palette.css(rgb)))
        painter.setPen(QtGui.QColor(palette.ink(rgb)))
        painter.drawText(cell, Qt.AlignCenter, text)
    painter.end()
    return image


def painted(rows: Rows) -> Any:
    plain, bold = font(), font(bold=True)
    widths = [QtGui.QFontMetrics(bold).horizontalAdvance(text) + (SWATCH + PAD if rgb else 0) for text, rgb in rows]
    image = QtGui.QImage(max(widths) + 2 * PAD, ROW * len(rows) + 2 * PAD, QtGui.QImage.Format_RGB32)
    image.fill(Qt.white)
    painter = QtGui.QPainter(image)
    painter.setPen(Qt.gray)
    painter.drawRect(0, 0, image.width() - 1, image.height() - 1)
    painter.setPen(Qt.black)
    for i, (text, rgb) in enumerate(rows):
        top, left = PAD + i * ROW, PAD + (SWATCH + PAD if rgb else 0)
        if rgb:
            painter.fillRect(PAD, top + 2, SWATCH, ROW - 4, QtGui.QColor(palette.css(rgb)))
        painter.setFont(plain if rgb else bold)
        painter.drawText(QtCore.QRect(left, top, image.width(), ROW), Qt.AlignVCenter, text)
    painter.end()
    return image
