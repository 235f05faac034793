"""Tables and notes as strips that can run on from one place to the next."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, product

from freecad_ec.output import palette
from freecad_ec.output.drawing.canvas import (
    BLACK,
    GREY,
    MEDIUM,
    NORMAL,
    SMALL,
    THIN,
    Box,
    Canvas,
    Text,
    text_width,
    wrapped,
)
from freecad_ec.output.table import Cell, Rating, Table, alarming, tidy

LEADING, PAD = 3.0, 1.1


@dataclass(frozen=True)
class Strips:
    """`head` is repeated under the title wherever `body` continues."""

    title: str
    head: Sequence[Canvas]
    body: Sequence[Canvas]

    def heading(self, continued: bool) -> list[Canvas]:
        c = Canvas()
        c.write(Text(self.title + (" (continued)" if continued else ""), 0, 2, NORMAL, bold=True))
        c.include((0, 0), (0, 5))
        return [c, *self.head] if self.title else [*self.head]


def stacked(strips: Sequence[Canvas]) -> Canvas:
    c, y = Canvas(), 0.0
    for strip in strips:
        c.put(strip, 0, y)
        y += strip.box.height
    return c


def table_strips(table: Table, most_width: float) -> Strips:
    rows = [(table.columns, True), *((row, alarming(row)) for row in table.rows)]
    columns = [{(str(row[i]), bold) for row, bold in rows} for i in range(len(table.columns))]
    whole = [max(text_width(text, bold=bold) for text, bold in column) for column in columns]
    words = [
        max(text_width(word, bold=bold) for text, bold in column for word in text.split(" ")) for column in columns
    ]
    # The widest columns are wrapped, and a word is broken only if that is not enough.
    for keep, limit in product((45, 0), range(90, 5, -1)):
        widths = [max(min(full, limit), min(word, keep)) for full, word in zip(whole, words, strict=True)]
        if sum(widths) + 2 * PAD * len(widths) <= most_width:
            break
    numeric = table.numeric
    body = [_row(row, widths, numeric, alarming(row)) for row in table.rows]
    if table.note and body:
        body[-1] = stacked([body[-1], _paragraph(table.note, max(sum(widths), 80), "")])
    return Strips(table.title, [_row(table.columns, widths, numeric, True, "#e8e8e8")], body)


def _row(cells: Sequence[Cell], widths: Sequence[float], numeric: Sequence[bool], bold: bool, fill: str = "") -> Canvas:
    c, edges = Canvas(), [0.0, *accumulate(width + 2 * PAD for width in widths)]
    texts = [wrapped(str(cell), width, bold=bold)[:12] for cell, width in zip(cells, widths, strict=True)]
    height = LEADING * max(map(len, texts)) + 0.9
    if fill:
        c.polygon(Box(0, 0, edges[-1], height).corners, fill, 0)
    for i, (cell, lines) in enumerate(zip(cells, texts, strict=True)):
        ink = BLACK
        if isinstance(cell, Rating) and cell.coloured:
            c.polygon(Box(edges[i], 0.1, edges[i + 1], height).corners, palette.css(cell.colour), 0)
            ink = palette.ink(cell.colour)
        x = edges[i + 1] - PAD if numeric[i] else edges[i] + PAD
        for k, words in enumerate(lines):
            c.write(Text(words, x, 1.95 + LEADING * k, SMALL, float(numeric[i]), bold=bold), ink)
    c.line((0, height), (edges[-1], height), width=MEDIUM if fill else THIN, colour=BLACK if fill else GREY)
    c.include((0, 0))
    return c


def _paragraph(text: str, width: float, number: str, bold: bool = False) -> Canvas:
    c, indent = Canvas(), 6.0 if number else 0.0
    c.write(Text(number, 0, 2.2))
    lines = wrapped(tidy(text), width - indent, bold=bold)[:40]
    for k, words in enumerate(lines):
        c.write(Text(words, indent, 2.2 + LEADING * k, bold=bold))
    c.include((0, 0), (width, LEADING * len(lines) + 0.8))
    return c


def note_strips(title: str, sections: Mapping[str, Sequence[str]], width: float) -> Strips:
    """Notes under their headings, numbered throughout."""
    body, number = [], 0
    for heading, texts in sections.items():
        for i, text in enumerate(texts):
            number += 1
            strip = _paragraph(text, width, f"{number}.")
            body.append(strip if i or not heading else stacked([_paragraph(heading, width, "", bold=True), strip]))
    return Strips(title, [], body)
