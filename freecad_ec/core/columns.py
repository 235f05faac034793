"""Columns of numbers, as spreadsheets and other programs save them."""

from __future__ import annotations

import re

from freecad_ec.core.errors import InputError

MAX_LINES = 50_000
MAX_LINE = 1000


def _cells(line: str) -> list[str]:
    if '"' in line and ";" not in line and "\t" not in line:
        return [a or b for a, b in re.findall(r'"([^"]*)"|([^,\s"]+)', line)]
    if ";" in line or "\t" in line:
        return [cell.strip(' "') for cell in re.split(r"[;\t]+", line)]
    if ", " in line:
        return line.split(", ")
    if re.search(r"[\d.] +[-+.\d]", line):
        return line.split()
    return line.split(",")


def rows_in(text: str) -> tuple[list[tuple[int, str]], list[tuple[int, list[str]]]]:
    """The lines above the numbers, and the cells of the others; each with the number of its line."""
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise InputError(f"the file has more than the limit of {MAX_LINES} lines")
    headings: list[tuple[int, str]] = []
    rows: list[tuple[int, list[str]]] = []
    for number, whole in enumerate(re.split(r"\r\n?|\n", text), 1):
        line = whole.partition("#")[0].strip().strip(",;\t ")
        if len(line) > MAX_LINE:
            raise InputError(f"line {number} of the file is longer than the limit of {MAX_LINE} characters")
        # A title may start with a digit too, but then has words in it.
        if not rows and (not re.match(r"""["']?[-+.\d]""", line) or re.search(r"\b(?!min|deg)[^\W\d]{3}", line)):
            headings.append((number, whole[:MAX_LINE]))
        elif line:
            # Once the cells are apart a comma can only be a decimal mark, but for 1,100, which may be a thousand.
            cells = [cell.strip() for cell in _cells(line)]
            rows.append((number, [cells[0].replace(",", "."), *cells[1:]]))
    return headings, rows
