"""Where a QTextDocument is cut into pages. Qt's own cuts go through formulas and part a heading from its text."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from typing import Any, NamedTuple

from freecad_ec.workbench.qt import QtGui

WITH_HEADING = 50.0  # pixels of what follows a heading that stay on its page
Strip = tuple[float, float]  # from and to a height in the document


class Cut(NamedTuple):
    """A place where a page may start, and the head of the table that it must then repeat."""

    y: float
    welcome: bool
    head: Strip | None = None


def _cuts(document: Any) -> Iterator[Cut]:
    """Before each paragraph and each row of a table."""
    layout, block, clear = document.documentLayout(), document.begin(), 0.0
    while block.isValid():
        cursor = QtGui.QTextCursor(block)
        if table := cursor.currentTable():
            style = table.format()
            starts = (table.cellAt(row, 0).firstCursorPosition().block() for row in range(table.rows()))
            tops = [layout.blockBoundingRect(start).top() - style.cellPadding() for start in starts]
            head = (tops[0], tops[1]) if style.headerRowCount() and len(tops) > 1 else None
            for row, y in enumerate(tops):
                lonely = row in (1, 2 if head else 1, len(tops) - 1) and row > 0
                yield Cut(y, y >= clear and not lonely, head if row else None)
            block = table.lastCursorPosition().block()
        elif block.text():
            box = layout.blockBoundingRect(block)
            # Qt forgets a heading's level, but no other line outside the tables starts in bold.
            heading = cursor.charFormat().font().bold()
            yield Cut(box.top(), box.top() >= clear)
            clear = box.bottom() + WITH_HEADING if heading else clear
        block = block.next()


def pages(document: Any, height: float) -> list[list[Strip]]:
    """The strips of the document that each page shows, one under the other."""
    cuts, end = list(_cuts(document)), document.size().height()
    heights = [cut.y for cut in cuts]
    found, start = list[list[Strip]](), Cut(0.0, True)
    while True:
        heads = [start.head] if start.head and start.head[1] - start.head[0] < height / 4 else []
        limit = start.y + height - sum(bottom - top for top, bottom in heads)
        if end <= limit:
            return [*found, [*heads, (start.y, end)]]
        within = cuts[bisect_right(heights, start.y + 1) : bisect_right(heights, limit)]
        cut = ([cut for cut in within if cut.welcome] or within or [Cut(limit, True)])[-1]
        found.append([*heads, (start.y, cut.y)])
        start = cut
