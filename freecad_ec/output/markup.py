"""The report's building blocks in HTML, for a browser or for Qt's QTextDocument."""

from __future__ import annotations

import base64
import struct
from collections.abc import Iterable
from html import escape

from freecad_ec.output import palette
from freecad_ec.output.drawing.canvas import Canvas
from freecad_ec.output.table import Cell, Rating, Table, alarming, printable, tidy
from freecad_ec.output.typeset import prose

PAGE_WIDTH = 600  # in pixels, within the margins of A4


class Html(str):
    """Text that is already markup. All other text is escaped."""


def text(words: str) -> str:
    return words if isinstance(words, Html) else escape(printable(words))


def said(words: str) -> Html:
    """A sentence of the program's, with its symbols typeset."""
    return Html(prose(tidy(printable(words))))


def paragraph(words: str, kind: str = "") -> str:
    return f'<p class="{kind}">{text(words)}</p>' if kind else f"<p>{text(words)}</p>"


def bullets(title: str, items: Iterable[str]) -> str:
    entries = "".join(f"<li>{said(item)}</li>" for item in items)
    return entries and (f"<h3>{text(title)}</h3>" if title else "") + f"<ul>{entries}</ul>"


def _cell(cell: Cell, numeric: bool, bold: bool) -> str:
    words = text(cell if isinstance(cell, str) else str(cell))
    attributes = ' align="right"' if numeric else ""
    if isinstance(cell, Rating) and cell.coloured:
        attributes += f' style="background-color:{palette.css(cell.colour)};color:{palette.ink(cell.colour)}"'
    # Clauses, sections and the like are harder to read broken than the sentences beside them.
    attributes += ' class="whole"' if len(str(cell)) <= 20 and ("-" in words or " " in words or numeric) else ""
    return f"<td{attributes}>{f'<b>{words}</b>' if bold else words}</td>"


def table(subject: Table) -> str:
    if not subject.rows:
        return ""
    numeric = subject.numeric
    head = "".join(
        f'<th align="{"right" if right else "left"}">{said(name)}</th>'
        for name, right in zip(subject.columns, numeric, strict=True)
    )
    rows = "\n".join(
        "<tr>" + "".join(_cell(cell, right, alarming(row)) for cell, right in zip(row, numeric, strict=True)) + "</tr>"
        for row in subject.rows
    )
    return (
        (f"<h4>{text(subject.title)}</h4>" if subject.title else "")
        + '<table class="list" width="100%" cellspacing="0" cellpadding="3">'
        + f"<thead><tr>{head}</tr></thead>\n{rows}</table>"
        + (paragraph(said(subject.note), "note") if subject.note else "")
    )


def signatures(*roles: str) -> str:
    cells = "".join(f'<td width="32%">{text(role)}<br><br></td><td width="18%">Date</td>' for role in roles)
    return f'<table class="sign" width="100%" cellspacing="0" cellpadding="3"><tr>{cells}</tr></table>'


def _image(data: bytes, kind: str, width: float, height: float, description: str, tallest: float = 800) -> str:
    shrink = min(1.0, PAGE_WIDTH / width, tallest / height)
    source = f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
    size = f'width="{width * shrink:.0f}" height="{height * shrink:.0f}"'
    return f'<p align="center"><img src="{source}" {size} alt="{text(description)}"></p>'


def png(data: bytes, description: str) -> str:
    width, height = struct.unpack(">II", data[16:24])
    return _image(data, "png", width, height, description, 0.7 * PAGE_WIDTH)


def drawing(canvas: Canvas, description: str, for_qt: bool) -> str:
    if not for_qt:
        return f'<figure role="img" aria-label="{text(description)}">{canvas.svg()}</figure>'
    box = canvas.box.grown(1)
    return _image(canvas.svg().encode(), "svg+xml", 3.6 * box.width, 3.6 * box.height, description)
