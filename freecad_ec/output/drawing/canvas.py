"""A piece of drawing in millimetres of paper, y downwards, that knows where its text is.

It writes only the SVG that Qt renders in every FreeCAD: no markers, patterns, clip paths or subscripts.
"""

from __future__ import annotations

import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from html import escape
from typing import NamedTuple

from freecad_ec.output.table import printable

XY = tuple[float, float]
FONT = "DejaVu Sans, Verdana, Arial, sans-serif"
SMALL, NORMAL, LARGE = 2.3, 2.8, 3.5
THIN, MEDIUM, THICK = 0.13, 0.25, 0.5
BLACK, GREY, WHITE = "#000000", "#707070", "#ffffff"
# Advances of DejaVu Sans in ems, rounded up. It is the widest of the fonts that may stand in.
_ADVANCES = {
    0.32: "'ijlIJ ,.·", 0.42: "/:;\\|f-()[]t!r²³", 0.56: '"*_`?szLc°', 0.64: "FkvxyPTYaeo$0123456789ESbdghnpqu{}",
    0.7: "KABCRVXZ", 0.84: "UHN&DGOQw#+<=>^~×±",
}  # fmt: skip
_ADVANCE = {letter: advance for advance, letters in _ADVANCES.items() for letter in letters}
_BUCKET = 10.0


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = SMALL, bold: bool = False) -> float:
    ems = sum(_ADVANCE.get(unicodedata.normalize("NFD", letter)[0], 1.0) for letter in text)
    return ems * size * (1.16 if bold else 1.0)


def wrapped(text: str, width: float, size: float = SMALL, bold: bool = False) -> list[str]:
    """Lines that fit in `width`. A word that is too long for one is broken."""
    lines = [""]
    for word in text.split():
        if text_width(joined := f"{lines[-1]} {word}".lstrip(), size, bold) <= width + 1e-6:
            lines[-1] = joined
            continue
        lines += [""] if lines[-1] else []
        for letter in word:
            if lines[-1] and text_width(lines[-1] + letter, size, bold) > width + 1e-6:
                lines.append("")
            lines[-1] += letter
    return lines


def shortened(text: str, width: float, size: float, bold: bool = False) -> str:
    if text_width(text, size, bold) <= width:
        return text
    while text and text_width(text + "...", size, bold) > width:
        text = text[:-1]
    return text + "..."


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[XY]) -> Box:
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def corners(self) -> list[XY]:
        return [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def inside(self, other: Box) -> bool:
        return (
            other.left <= self.left
            and other.top <= self.top
            and self.right <= other.right
            and self.bottom <= other.bottom
        )

    def meets(self, other: Box) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )


class Text(NamedTuple):
    """One line. `y` is at half the height of its capitals; `anchor` is the share of it that lies before `x`."""

    text: str
    x: float
    y: float
    size: float = SMALL
    anchor: float = 0.0
    angle: float = 0.0
    bold: bool = False

    def at(self, along: float, across: float) -> XY:
        """A point of its rectangle: `along` from 0 to 1, `across` from -1 at the top to 1."""
        u, v = (along - self.anchor) * text_width(self.text, self.size, self.bold), 0.61 * across * self.size
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return self.x + u * cos - v * sin, self.y + u * sin + v * cos

    @property
    def corners(self) -> list[XY]:
        return [self.at(0, -1), self.at(1, -1), self.at(1, 1), self.at(0, 1)]


def _pen(width: float, colour: str, dashes: str) -> str:
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'stroke="{colour}" stroke-width="{width:g}"{dashed}' if width else 'stroke="none"'


def _points(points: Iterable[XY]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


class Canvas:
    def __init__(self) -> None:
        self._shapes: list[str] = []
        self._reach: list[XY] = []
        self._taken: dict[tuple[int, int], list[Box]] = defaultdict(list)

    @property
    def box(self) -> Box:
        """Of all that is drawn."""
        self._reach = Box.around(self._reach or [(0.0, 0.0)]).corners
        return Box.around(self._reach)

    def copy(self) -> Canvas:
        twin = Canvas()
        twin._shapes, twin._reach = list(self._shapes), list(self._reach)
        twin._taken.update({bucket: list(boxes) for bucket, boxes in self._taken.items()})
        return twin

    def include(self, *points: XY) -> None:
        self._reach += points

    def line(self, *points: XY, width: float = THIN, colour: str = BLACK, dashes: str = "") -> None:
        self._shapes.append(f'<polyline points="{_points(points)}" fill="none" {_pen(width, colour, dashes)}/>')
        self.include(*points)

    def polygon(self, points: Sequence[XY], fill: str = "none", width: float = THIN, colour: str = BLACK) -> None:
        self._shapes.append(f'<polygon points="{_points(points)}" fill="{fill}" {_pen(width, colour, "")}/>')
        self.include(*points)

    def circle(self, x: float, y: float, radius: float, fill: str = WHITE, width: float = MEDIUM) -> None:
        self._shapes.append(
            f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:g}" fill="{fill}" {_pen(width, BLACK, "")}/>'
        )
        self.include((x - radius, y - radius), (x + radius, y + radius))

    def write(self, text: Text, colour: str = BLACK) -> None:
        if not text.text:
            return
        # Ten times the size, scaled down: Qt rounds small font sizes.
        turn = f" rotate({math.degrees(text.angle):.1f})" if text.angle else ""
        style = {0: "", 0.5: ' text-anchor="middle"', 1: ' text-anchor="end"'}[text.anchor]
        style += (' font-weight="bold"' if text.bold else "") + (f' fill="{colour}"' if colour != BLACK else "")
        self._shapes.append(
            f'<text transform="translate({text.x:.2f} {text.y:.2f}){turn} scale(.1)" y="{3.6 * text.size:.1f}" '
            f'font-size="{10 * text.size:.0f}"{style}>{escape(printable(text.text))}</text>'
        )
        self.reserve(Box.around(text.corners))

    def reserve(self, box: Box) -> None:
        """Keeps later text away."""
        self.include(*box.corners)
        for bucket in _buckets(box):
            self._taken[bucket].append(box)

    def free(self, subject: Text | Box) -> bool:
        box = (subject if isinstance(subject, Box) else Box.around(subject.corners)).grown(0.15)
        return not any(box.meets(other) for bucket in _buckets(box) for other in self._taken.get(bucket, ()))

    def write_first(self, *choices: Text) -> bool:
        """Writes the first for which there is room, if any."""
        found = next(filter(self.free, choices), None)
        if found:
            self.write(found)
        return found is not None

    def put(self, other: Canvas, left: float, top: float) -> None:
        """Draws another canvas, with the corner of its box at a point."""
        box = other.box
        self._shapes.append(f'<g transform="translate({left - box.left:.2f} {top - box.top:.2f})">{other.markup}</g>')
        self.include((left, top), (left + box.width, top + box.height))

    @property
    def markup(self) -> str:
        return "\n".join(self._shapes)

    def svg(self, zoom: float = 1) -> str:
        """As a picture by itself."""
        box = self.box.grown(1)
        size = f'width="{zoom * box.width:.1f}mm" height="{zoom * box.height:.1f}mm"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
            f'viewBox="{box.left:.1f} {box.top:.1f} {box.width:.1f} {box.height:.1f}">{styled(self.markup)}</svg>'
        )


def styled(markup: str) -> str:
    return f'<g font-family="{FONT}" stroke-linejoin="round">\n{markup}\n</g>'


def _buckets(box: Box) -> Iterator[tuple[int, int]]:
    for i in range(int(box.left // _BUCKET), int(box.right // _BUCKET) + 1):
        for j in range(int(box.top // _BUCKET), int(box.bottom // _BUCKET) + 1):
            yield i, j
