"""The checks of one element, each with its clause, combination, position, formulas, numbers and result."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from freecad_ec.core.check import Check
from freecad_ec.core.findings import Element, severity
from freecad_ec.design.result import Result
from freecad_ec.output import markup, report, schedules
from freecad_ec.output.workings import Workings
from freecad_ec.workbench.qt import Qt, QtWidgets, tr


class Explanation(QtWidgets.QTextBrowser):
    """Reads like the report, and so is on white in any theme."""

    def __init__(self) -> None:
        super().__init__()
        self.setStyleSheet("QTextBrowser {background: white; color: black}")
        self.document().setDefaultStyleSheet(report.stylesheet(for_qt=True))

    def explain(self, result: Result | None, element: Element | None) -> None:
        """Without an element, what concerns the whole structure."""
        if result is None:
            self.clear()
            return
        if element:
            place, checks = element.id, element.checks
            parts = [f"<h3>{markup.text(', '.join(filter(None, [place, element.section, element.material])))}</h3>"]
        else:
            place, checks = schedules.WHOLE, result.findings.checks
            parts = [
                markup.paragraph(tr("Choose an element, in the list or in the model, to see its checks."), "place")
            ]
            parts.append(markup.bullets(tr("Warnings"), result.warnings))
        self._write(parts, place, checks)

    def show_checks(
        self, title: str, place: str, checks: Iterable[Check], remark: str, notes: Iterable[str] = ()
    ) -> None:
        head = [f"<h3>{markup.text(title)}</h3>", markup.paragraph(remark, "place"), markup.bullets("", notes)]
        self._write(head, place, checks)

    def _write(self, parts: list[str], place: str, checks: Iterable[Check]) -> None:
        checks, workings = sorted(checks, key=severity, reverse=True), Workings(for_qt=True)
        parts.append(markup.table(schedules.check_table((place, check) for check in checks).without("Element")))
        parts += [
            workings.check(place, check).replace(">", f'><a name="check-{row}"></a>', 1)
            for row, check in enumerate(checks, 1)
        ]
        self.setHtml(f"<body>{''.join(parts)}</body>")

    def _row_at(self, point: Any) -> int:
        """In the table of checks, which is the first one; 0 for its heading and anywhere else."""
        cursor = self.cursorForPosition(point)
        table = cursor.currentTable()
        if not table or table.firstPosition() != self.document().rootFrame().childFrames()[0].firstPosition():
            return 0
        return int(table.cellAt(cursor).row())

    def mouseMoveEvent(self, event: Any) -> None:
        super().mouseMoveEvent(event)
        self.viewport().setCursor(Qt.PointingHandCursor if self._row_at(event.pos()) else Qt.ArrowCursor)

    def mouseReleaseEvent(self, event: Any) -> None:
        """A click on a check's row goes to its formulas."""
        super().mouseReleaseEvent(event)
        if not self.textCursor().hasSelection() and (row := self._row_at(event.pos())):
            self.scrollToAnchor(f"check-{row}")
