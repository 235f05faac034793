"""Places labels beside lines and points: never on other text, and off the members where there is room."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

from freecad_ec.core.check import FAIL, PASS, Status
from freecad_ec.output.drawing.canvas import BLACK, MEDIUM, SMALL, WHITE, XY, Canvas, Text, text_width

_CELL = 0.5
WIDE = 6.0  # half the width on paper of a member, such as a wall, that has its label on it


class Labeller:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self._inked: set[tuple[int, int]] = set()

    def avoid(self, start: XY, end: XY, half_width: float = 0.0) -> None:
        count, reach = (
            int(math.dist(start, end) / _CELL) + 1,
            range(-int(half_width / _CELL), int(half_width / _CELL) + 1),
        )
        for k in range(count + 1):
            i, j = (int((a + (b - a) * k / count) // _CELL) for a, b in zip(start, end, strict=True))
            self._inked.update(cell for d in reach for cell in ((i + d, j), (i, j + d)))

    def along(self, wordings: Sequence[str], start: XY, end: XY, half_width: float, status: Status = PASS) -> bool:
        """Labels a line with the first wording for which there is room. Says whether there was any."""
        (x0, y0), (x1, y1) = sorted([start, end], key=lambda p: (round(p[0], 2), -p[1]))
        length, angle = math.dist(start, end), math.atan2(y1 - y0, x1 - x0)
        if length < 2:
            # A wall seen from above is long, but thin.
            return self.beside(wordings, start, 1.5 if half_width > 2 * WIDE else half_width + 0.5, status)
        offset = half_width + (1.6 if status == PASS else 2.0)

        def spots(words: str) -> Iterator[Text]:
            for share in (0.5, 0.3, 0.7, 0.4, 0.6, 0.22, 0.78, 0.15, 0.85):
                for side in (0.0,) if half_width > WIDE else (offset, -offset):
                    x = x0 + share * (x1 - x0) + side * math.sin(angle)
                    y = y0 + share * (y1 - y0) - side * math.cos(angle)
                    yield Text(words, x, y, SMALL, 0.5, angle, status != PASS)

        fitting = [words for words in wordings if text_width(words, bold=status != PASS) < length] or wordings[-1:]
        return any(self._best(spots(words), status) for words in fitting)

    def beside(
        self, wordings: Sequence[str], point: XY, radius: float, status: Status = PASS, leader: bool = False
    ) -> bool:
        """With `leader` the label may lie further off, at the end of a line."""

        def spots(words: str) -> Iterator[Text]:
            for reach in (radius + 0.8, radius + 2.5, *(radius + 5.5, radius + 9) * leader):
                for right, down in ((1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1)):
                    x, y = point[0] + right * reach, point[1] + down * (reach + (0.6 if right else 1.4))
                    yield Text(words, x, y, SMALL, (1 - right) / 2, 0.0, status != PASS)

        text = next(filter(None, (self._best(spots(words), status) for words in wordings)), None)
        if text and leader and (far := math.dist(point, (text.x, text.y))) > radius + 2.4:
            shares = radius / far, 1 - (1.4 if text.anchor == 0.5 else 0.6) / far
            self.canvas.line(
                *((point[0] + k * (text.x - point[0]), point[1] + k * (text.y - point[1])) for k in shares)
            )
        return text is not None

    def _best(self, spots: Iterable[Text], status: Status) -> Text | None:
        best, least = None, math.inf
        for text in filter(self.canvas.free, spots):
            if (covered := self._covered(text)) < least:
                best, least = text, covered
            if not least:
                break
        if best:
            tag(self.canvas, best, status)
        return best

    def _covered(self, text: Text) -> int:
        count, found = int(text_width(text.text) / _CELL) + 1, 0
        for across in (-0.6, 0.0, 0.6):
            (x0, y0), (x1, y1) = text.at(0, across), text.at(1, across)
            points = ((x0 + (x1 - x0) * k / count, y0 + (y1 - y0) * k / count) for k in range(count + 1))
            found += sum((x // _CELL, y // _CELL) in self._inked for x, y in points)
        return found


def tag(c: Canvas, text: Text, status: Status) -> None:
    """Text on a ground that shows the status without colour: white on black fails, boxed is not checked."""
    if status == PASS:
        c.polygon([text.at(u, 0.72 * v) for u, v in ((0, -1), (1, -1), (1, 1), (0, 1))], WHITE, 0)
    else:
        pad = 0.3 / text_width(text.text)
        corners = [text.at(u, v) for u, v in ((-pad, -1), (1 + pad, -1), (1 + pad, 1), (-pad, 1))]
        c.polygon(corners, BLACK if status == FAIL else WHITE, MEDIUM)
    c.write(text, WHITE if status == FAIL else BLACK)
