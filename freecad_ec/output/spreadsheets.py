"""Tables as CSV."""

from __future__ import annotations

import csv
import io

from freecad_ec.output.table import Cell, Rating, Table, printable


def _field(cell: Cell) -> str:
    if isinstance(cell, Rating):
        return "" if cell.value is None else f"{cell.value:.6g}"
    if not isinstance(cell, str):
        return str(cell)
    # A spreadsheet would run text that starts like a formula.
    text = printable(cell)
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def csv_text(table: Table) -> str:
    stream = io.StringIO()
    csv.writer(stream).writerows([map(_field, row) for row in (table.columns, *table.rows)])
    return stream.getvalue()
