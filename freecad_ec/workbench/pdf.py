"""PDF files through Qt: vector graphics, with text that can be searched."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterator, Sequence
from copy import deepcopy
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from PySide import QtSvg

from freecad_ec.files.atomic import replacing
from freecad_ec.workbench.pagination import pages
from freecad_ec.workbench.qt import Qt, QtCore, QtGui

INCH = 25.4
_FIGURE = re.compile(r'<img src="data:image/svg\+xml;base64,([^"]*)"')
FONT, _EM = "DejaVu Sans", 200


def _layout(width: float, height: float, margin: float = 0.0) -> Any:
    size = QtGui.QPageSize(QtCore.QSizeF(min(width, height), max(width, height)), QtGui.QPageSize.Millimeter)
    turn = QtGui.QPageLayout.Landscape if width > height else QtGui.QPageLayout.Portrait
    return QtGui.QPageLayout(size, turn, QtCore.QMarginsF(margin, margin, margin, margin), QtGui.QPageLayout.Millimeter)


def _writer(path: Path, title: str) -> Any:
    path.touch()  # Qt would only log that it cannot write
    writer = QtGui.QPdfWriter(str(path))
    writer.setTitle(title)
    writer.setCreator("freecad-ec")
    return writer


class _Drawing:
    """An SVG, painted as lines and text."""

    def __init__(self, svg: str) -> None:
        shapes, self.texts = _without_texts(svg)
        self.renderer = QtSvg.QSvgRenderer(QtCore.QByteArray(shapes))
        self.box = self.renderer.viewBoxF()

    def paint(self, painter: Any, place: Any) -> None:
        self.renderer.render(painter, place)
        painter.save()
        painter.translate(place.topLeft())
        painter.scale(place.width() / self.box.width(), place.height() / self.box.height())
        painter.translate(-self.box.left(), -self.box.top())
        placed = painter.transform()
        for id, text in self.texts.items():
            painter.setTransform(self.renderer.transformForElement(id) * placed)
            _write(painter, text)
        painter.restore()


def write_sheets(sheets: Sequence[str], path: str | Path, title: str) -> None:
    """A page for each SVG, whose units are millimetres, at its true size."""
    with replacing(path) as temporary:
        writer, painter = _writer(temporary, title), QtGui.QPainter()
        dots = writer.resolution() / INCH
        for svg in sheets:
            drawing = _Drawing(svg)
            writer.setPageLayout(_layout(drawing.box.width(), drawing.box.height()))
            if painter.isActive():
                writer.newPage()
            else:
                painter.begin(writer)
            drawing.paint(painter, QtCore.QRectF(0, 0, drawing.box.width() * dots, drawing.box.height() * dots))
        painter.end()


def _without_texts(svg: str) -> tuple[bytes, dict[str, Element]]:
    """Qt 5 would turn the letters into outlines, so each text is taken out and a marker keeps its place."""
    root, texts = ElementTree.fromstring(svg), dict[str, Element]()
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    for element in list(root.iter("text")):
        id = f"text-{len(texts)}"
        texts[id] = deepcopy(element)
        element.clear()
        element.tag, element.attrib = "g", {"transform": texts[id].get("transform", "")}
        ElementTree.SubElement(element, "rect", id=id, width="1", height="1", fill="none")
    return ElementTree.tostring(root), texts


def _write(painter: Any, text: Element) -> None:
    """Set large and scaled down, since Qt's font sizes are whole numbers."""
    font, words = QtGui.QFont(FONT), "".join(text.itertext())
    font.setPixelSize(_EM)
    font.setBold(text.get("font-weight") == "bold")
    font.setHintingPreference(QtGui.QFont.PreferNoHinting)
    size = float(text.attrib["font-size"]) / _EM
    before = {"middle": 0.5, "end": 1.0}.get(text.get("text-anchor", ""), 0.0)
    painter.translate(float(text.get("x", 0)), float(text.get("y", 0)))
    painter.scale(size, size)
    painter.setFont(font)
    painter.setPen(QtGui.QColor(text.get("fill", "black")))
    painter.drawText(QtCore.QPointF(-before * painter.fontMetrics().horizontalAdvance(words), 0), words)


def _set_html(document: Any, html: str) -> dict[str, str]:
    """Qt would turn the figures into pixels, so a blank keeps the place of each. Returns their SVG by its name."""
    figures, blank = dict[str, str](), QtGui.QImage(1, 1, QtGui.QImage.Format_RGB32)
    blank.fill(Qt.white)

    def take_out(found: re.Match[str]) -> str:
        figures[name := f"figure-{len(figures)}"] = base64.b64decode(found[1]).decode()
        return f'<img src="{name}"'

    document.setHtml(_FIGURE.sub(take_out, html))
    for name in figures:
        document.addResource(QtGui.QTextDocument.ImageResource, QtCore.QUrl(name), blank)
    return figures


def _lay_out(document: Any, width: float) -> None:
    """Qt would cut a word that misses its room by a fraction of a pixel. It may only if a long name leaves the page."""
    option = document.defaultTextOption()
    for mode in (QtGui.QTextOption.WordWrap, QtGui.QTextOption.WrapAtWordBoundaryOrAnywhere):
        option.setWrapMode(mode)
        document.setDefaultTextOption(option)
        document.setTextWidth(width)
        if document.size().width() <= width + 2:
            break


def _pictures(document: Any) -> Iterator[tuple[str, Any]]:
    """The name and the rectangle of each, which has a centred paragraph to itself."""
    found = document.find("\ufffc")
    while not found.isNull():
        image, block = found.charFormat().toImageFormat(), found.block()
        if image.isValid():
            top = document.documentLayout().blockBoundingRect(block).top()
            width = block.layout().lineAt(0).naturalTextWidth()  # Qt scales it by the screen's resolution
            left = (document.textWidth() - width) / 2
            yield image.name(), QtCore.QRectF(left, top, width, width * image.height() / image.width())
        found = document.find("\ufffc", found)


def write_report(html: str, path: str | Path, title: str) -> None:
    """On A4, with the title and the page number at the foot of each page."""
    with replacing(path) as temporary:
        writer = _writer(temporary, title)
        writer.setPageLayout(_layout(210, 297, 16))
        # Laid out in CSS pixels, so that sizes in px and pt mean what they do in a browser.
        writer.setResolution(96)
        width, height = writer.width(), writer.height() - 24
        document = QtGui.QTextDocument()
        document.documentLayout().setPaintDevice(writer)
        document.setUseDesignMetrics(True)
        document.setDocumentMargin(0)
        figures = _set_html(document, html)
        _lay_out(document, width)
        places = {name: place for name, place in _pictures(document) if name in figures}
        painter, layout = QtGui.QPainter(writer), pages(document, height)
        for page, strips in enumerate(layout):
            if page:
                writer.newPage()
            y = 0.0
            for top, bottom in strips:
                painter.save()
                painter.translate(0, y - top)
                _paint_text(painter, document, QtCore.QRectF(-2, top, width + 4, bottom - top))
                for name, place in places.items():
                    if top <= place.center().y() < bottom:
                        _Drawing(figures[name]).paint(painter, place)
                painter.restore()
                y += bottom - top
            foot = QtCore.QRectF(0, height, width, 24)
            painter.setFont(QtGui.QFont(FONT, 7))
            painter.setPen(Qt.darkGray)
            painter.drawText(
                foot, painter.fontMetrics().elidedText(title, Qt.ElideRight, width - 80), _foot(Qt.AlignLeft)
            )
            painter.drawText(foot, f"{page + 1} / {len(layout)}", _foot(Qt.AlignRight))
        painter.end()


def _foot(side: Any) -> Any:
    return QtGui.QTextOption(Qt.AlignBottom | side)


def _paint_text(painter: Any, document: Any, clip: Any) -> None:
    """In black, which the application's palette is not in a dark theme."""
    context = QtGui.QAbstractTextDocumentLayout.PaintContext()
    colours = QtGui.QPalette()
    colours.setColor(QtGui.QPalette.Text, Qt.black)
    # What only touches the strip is left out: it would not show, but a search would find it.
    context.palette, context.clip = colours, clip.adjusted(0, 2, 0, -2)
    painter.setClipRect(clip)
    document.documentLayout().draw(painter, context)
