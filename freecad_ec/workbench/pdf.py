"""PDF files through Qt: vector graphics, with text that can be searched."""

from __future__ import annotations

from collections.abc import Sequence
from copy import deepcopy
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from PySide import QtSvg

from freecad_ec.files.atomic import replacing
from freecad_ec.workbench.qt import Qt, QtCore, QtGui

INCH = 25.4
MOST_TIDIED = 80  # pages; the time to move headings grows with the square of their number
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


def write_sheets(sheets: Sequence[str], path: str | Path, title: str) -> None:
    """A page for each SVG, whose units are millimetres, at its true size."""
    with replacing(path) as temporary:
        writer, painter = _writer(temporary, title), QtGui.QPainter()
        dots = writer.resolution() / INCH
        for svg in sheets:
            shapes, texts = _without_texts(svg)
            renderer = QtSvg.QSvgRenderer(QtCore.QByteArray(shapes))
            box = renderer.viewBoxF()
            writer.setPageLayout(_layout(box.width(), box.height()))
            if painter.isActive():
                writer.newPage()
            else:
                painter.begin(writer)
            renderer.render(painter, QtCore.QRectF(0, 0, box.width() * dots, box.height() * dots))
            for id, text in texts.items():
                painter.setTransform(renderer.transformForElement(id) * QtGui.QTransform.fromScale(dots, dots))
                _write(painter, text)
            painter.resetTransform()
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


def _keep_headings_with_text(document: Any, height: float) -> None:
    """Qt knows no `break-after: avoid`: a heading at the foot of a page is moved to the next."""
    block, layout = document.begin(), document.documentLayout()
    while block.next().isValid():
        cursor = QtGui.QTextCursor(block)
        # Qt forgets a heading's level, but no other line outside the tables starts in bold.
        if block.text() and not cursor.currentTable() and cursor.charFormat().font().bold():
            top, below = layout.blockBoundingRect(block).top(), layout.blockBoundingRect(block.next()).bottom()
            if top % height > height / 2 and (below + 60) // height > top // height:
                style = block.blockFormat()
                style.setPageBreakPolicy(QtGui.QTextFormat.PageBreak_AlwaysBefore)
                cursor.setBlockFormat(style)
                document.setPageSize(document.pageSize())  # lays all out anew: Qt's own update loses later paragraphs
        block = block.next()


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
        document.setHtml(html)
        document.setPageSize(QtCore.QSizeF(width, height))
        if document.pageCount() <= MOST_TIDIED:
            _keep_headings_with_text(document, height)
        painter, count = QtGui.QPainter(writer), document.pageCount()
        for page in range(count):
            if page:
                writer.newPage()
            painter.save()
            painter.translate(0, -page * height)
            _paint_text(painter, document, QtCore.QRectF(0, page * height, width, height))
            painter.restore()
            foot = QtCore.QRectF(0, height, width, 24)
            painter.setFont(QtGui.QFont(FONT, 7))
            painter.setPen(Qt.darkGray)
            painter.drawText(
                foot, painter.fontMetrics().elidedText(title, Qt.ElideRight, width - 80), _foot(Qt.AlignLeft)
            )
            painter.drawText(foot, f"{page + 1} / {count}", _foot(Qt.AlignRight))
        painter.end()


def _foot(side: Any) -> Any:
    return QtGui.QTextOption(Qt.AlignBottom | side)


def _paint_text(painter: Any, document: Any, clip: Any) -> None:
    """In black, which the application's palette is not in a dark theme."""
    context = QtGui.QAbstractTextDocumentLayout.PaintContext()
    colours = QtGui.QPalette()
    colours.setColor(QtGui.QPalette.Text, Qt.black)
    context.palette, context.clip = colours, clip
    painter.setClipRect(clip)
    document.documentLayout().draw(painter, context)
