"""Paper: the frame, the title block, and the packing of views and tables on to as many sheets as they need."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from html import escape

from freecad_ec.core.check import Status
from freecad_ec.output import palette
from freecad_ec.output.drawing.blocks import Strips, stacked
from freecad_ec.output.drawing.canvas import (
    FONT,
    GREY,
    LARGE,
    MEDIUM,
    NORMAL,
    THICK,
    XY,
    Box,
    Canvas,
    Text,
    shortened,
    styled,
    text_width,
)
from freecad_ec.output.drawing.labels import tag
from freecad_ec.output.table import printable

A3, A1 = (420.0, 297.0), (841.0, 594.0)
GAP = 6.0
# FreeCAD 0.20 knows editable text by this name only, and later versions still accept it.
_NAMESPACE = "http://www.freecadweb.org/wiki/index.php?title=Svg_Namespace"
_BLOCK, _ROW = (180.0, 36.0), 9.0
# Each cell of the title block: its row, left edge and width. The last row is the result's, and is not editable.
_CELLS = {
    "Project": (0, 0, 120), "Client": (0, 120, 60),
    "Title": (1, 0, 120), "Number": (1, 120, 42), "Revision": (1, 162, 18),
    "Drawn": (2, 0, 45), "Checked": (2, 45, 45), "Date": (2, 90, 30), "Scale": (2, 120, 60),
}  # fmt: skip


def frame(paper: XY) -> Box:
    """ISO 5457: 20 mm on the left for filing, 10 mm elsewhere."""
    return Box(20, 10, paper[0] - 10, paper[1] - 10)


def _title_box(paper: XY) -> Box:
    border = frame(paper)
    return Box(border.right - _BLOCK[0], border.bottom - _BLOCK[1], border.right, border.bottom)


@dataclass(frozen=True)
class Sheet:
    """`name` is an identifier that stays the same from run to run. `fields` are the title block's editable texts."""

    name: str
    title: str
    width: float
    height: float
    fields: Mapping[str, str]
    markup: str = field(repr=False)

    def svg(self, stale: bool = False) -> str:
        """A TechDraw template, one unit to the millimetre."""
        block, texts = _title_box((self.width, self.height)), []
        for name, (row, left, width) in _CELLS.items():
            words = printable(self.fields.get(name, "")).strip() or "-"
            size = 4 if row < 2 and text_width(words, 4) < width - 3 else 3
            texts.append(
                f'<text freecad:editable="{name}" x="{block.left + left + 1.5:g}" y="{block.top + _ROW * row + 7.4:g}" '
                f'font-family="{FONT}" font-size="{size}">'
                f"<tspan>{escape(shortened(words, width - 3, size))}</tspan></text>"
            )
        warning = _out_of_date((self.width, self.height)) if stale else ""
        return (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:freecad="{_NAMESPACE}" version="1.1" '
            f'width="{self.width:g}mm" height="{self.height:g}mm" viewBox="0 0 {self.width:g} {self.height:g}">\n'
            f"{styled(self.markup)}\n{chr(10).join(texts)}\n{warning}</svg>\n"
        )


def _out_of_date(paper: XY) -> str:
    """A veil over the sheet, and a notice across it and over the verdict."""
    c, block, red = Canvas(), _title_box(paper), palette.css(palette.FAILING)
    c.polygon(Box(block.left, block.bottom - _ROW, block.right, block.bottom).corners, "#ffffff", THICK)
    c.write(
        Text("The model has changed: this sheet is out of date", block.left + 2, block.bottom - 4.5, LARGE, bold=True),
        red,
    )
    c.write(Text("OUT OF DATE", paper[0] / 2, paper[1] / 2, paper[0] / 14, 0.5, -0.45, True), red)
    veil = f'<rect width="{paper[0]:g}" height="{paper[1]:g}" fill="#ffffff" fill-opacity="0.6"/>'
    return styled(veil + c.markup)


class Page:
    """The drawing area of one sheet. Each piece goes to the first place where it fits, in columns or `in_rows`."""

    def __init__(self, paper: XY, in_rows: bool = False) -> None:
        self.paper, self.in_rows, self.canvas = paper, in_rows, Canvas()
        self.area = frame(paper).grown(-4)
        self.taken = [_title_box(paper).grown(GAP / 2 - 3)]
        self.scales: set[int] = set()

    def openings(self, width: float) -> Iterator[Box]:
        """Free rectangles of this width, each as deep as it can be."""
        lefts = sorted({self.area.left, *(box.right + GAP for box in self.taken)})
        tops = sorted({self.area.top, *(box.bottom + GAP for box in self.taken)})
        for left in (x for x in lefts if x + width <= self.area.right):
            column = [
                box for box in self.taken if box.left - GAP + 0.01 < left + width and left < box.right + GAP - 0.01
            ]
            for top in tops:
                bottom = min([self.area.bottom, *(box.top - 4 for box in column if box.bottom + GAP - 0.01 > top)])
                if bottom > top:
                    yield Box(left, top, left + width, bottom)

    def put(self, piece: Canvas, place: Box) -> None:
        self.canvas.put(piece, place.left, place.top)
        self.taken.append(place._replace(bottom=place.top + piece.box.height))

    def take(self, piece: Canvas) -> bool:
        box = piece.box
        fitting = (opening for opening in self.openings(box.width) if opening.height >= box.height)
        place = min(fitting, key=lambda o: (o.top, o.left) if self.in_rows else (o.left, o.top), default=None)
        if place:
            self.put(piece, place)
        return place is not None

    def finished(self, name: str, fields: Mapping[str, str], status: Status, verdict: str, source: str) -> Sheet:
        c, block = Canvas(), _title_box(self.paper)
        c.polygon(frame(self.paper).corners, width=0.7)
        c.polygon(block.corners, width=THICK)
        for label, (row, left, width) in _CELLS.items():
            x, y = block.left + left, block.top + _ROW * row
            c.polygon(Box(x, y, x + width, y + _ROW).corners, width=MEDIUM)
            c.write(Text(label, x + 1.5, y + 1.8, 1.8), GREY)
        tag(c, Text(verdict, block.left + 1.8, block.bottom - 6, NORMAL, bold=True), status)
        c.write(Text(source, block.left + 1.5, block.bottom - 2.2, 2.0))
        scales = ", ".join(f"1:{scale}" for scale in sorted(self.scales))
        size = "A3" if self.paper == A3 else "A1"
        fields = {**fields, "Scale": f"{scales} at {size}" if scales else f"none, {size}"}
        return Sheet(name, fields["Title"], *self.paper, fields, self.canvas.markup + "\n" + c.markup)


class Series:
    """The sheets of one subject."""

    def __init__(self, name: str, title: str, paper: XY, in_rows: bool = False) -> None:
        self.name, self.title, self.paper, self.in_rows = name, title, paper, in_rows
        self.pages: list[Page] = []

    def _new_page(self) -> Page:
        self.pages.append(Page(self.paper, self.in_rows))
        return self.pages[-1]

    def add(self, piece: Canvas, scale: int | None = None) -> None:
        page = next((page for page in self.pages if page.take(piece)), None)
        if page is None:
            page = self._new_page()
            if not page.take(piece):
                raise ValueError("a view is larger than the sheet")
        page.scales |= {scale} if scale else set()

    def run_on(self, strips: Strips, keep_whole: bool = False) -> None:
        """In one piece on a sheet that has the room; otherwise from the last sheet on, wherever some rows fit."""
        body, continued = list(strips.body), False
        whole = stacked([*strips.heading(False), *body]) if len(body) < 150 else None
        if not body or (whole and any(page.take(whole) for page in self.pages)):
            return
        if whole and keep_whole and Page(self.paper).take(whole):
            self.add(whole)
            return
        width = max(strip.box.width for strip in (*strips.heading(True), *body))
        page, after = self.pages[-1] if self.pages else self._new_page(), (0.0, 0.0)
        while body:
            head = strips.heading(continued)
            room = sum(strip.box.height for strip in head)
            least = room + max(body[0].box.height, min(60, sum(strip.box.height for strip in body[:20])))
            place = next((o for o in page.openings(width) if o.height >= least and o[:2] > after), None)
            if place is None:
                if len(page.taken) == 1:
                    raise ValueError("a table is larger than the sheet")
                page, after = self._new_page(), (0.0, 0.0)
                continue
            count = 0
            while count < len(body) and (room := room + body[count].box.height) <= place.height + 1e-6:
                count += 1
            page.put(stacked([*head, *body[:count]]), place)
            body, continued, after = body[count:], True, place[:2]
