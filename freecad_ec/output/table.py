"""A table that the terminal, the sheets, the report and the spreadsheets each show in their own way."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from freecad_ec.core.check import FAIL, LARGEST_UTILISATION, NOT_CHECKED, PASS, Status
from freecad_ec.output import palette

WORDS = {PASS: "pass", FAIL: "FAIL", NOT_CHECKED: "NOT CHECKED"}
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """One line without control characters, which XML forbids and terminals obey."""
    return _UNPRINTABLE.sub(" ", text)


def tidy(sentence: str) -> str:
    """A sentence that was written for the terminal, for print: with raised powers, and quotes for backticks."""
    sentence = re.sub(r"(?<=[ /[])([cm]?m)([234])\b", lambda unit: unit[1] + "²³⁴"[int(unit[2]) - 2], sentence)
    sentence = sentence.replace("m/s2", "m/s²")
    return re.sub("`([^`]*)`", r"‘\1’", sentence)


def ratio(utilisation: float | None) -> str:
    """A utilisation to two decimals, or to more where two would make a failure look like 1.00."""
    if utilisation is None:
        return "-"
    if utilisation >= LARGEST_UTILISATION:
        return f">{LARGEST_UTILISATION:.0f}"
    return f"{max(utilisation, 1.001):.3f}" if 1 < utilisation < 1.0051 else f"{utilisation:.2f}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def some(names: Iterable[str], most: int = 4) -> str:
    """The first few names, and how many are left out."""
    listed = list(names)
    return ", ".join(listed[:most]) + (f" and {len(listed) - most} more" if len(listed) > most else "")


@dataclass(frozen=True)
class Number:
    value: float | None
    decimals: int = 0

    def __str__(self) -> str:
        return "" if self.value is None else f"{round(self.value, self.decimals) + 0.0:.{self.decimals}f}"


@dataclass(frozen=True)
class Rating:
    """A utilisation, shown in its colour."""

    status: Status
    value: float | None

    def __str__(self) -> str:
        # What is not checked may be worse than the checks that could be made.
        return f"({ratio(self.value)})" if self.status == NOT_CHECKED and self.value is not None else ratio(self.value)

    @property
    def coloured(self) -> bool:
        return self.status != PASS or self.value is not None

    @property
    def colour(self) -> palette.RGB:
        return palette.colour(self.status, self.value)


Cell = str | Number | Rating


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    note: str = ""

    @property
    def numeric(self) -> list[bool]:
        """Which columns are aligned to the right."""
        return [any(not isinstance(row[i], str) for row in self.rows) for i in range(len(self.columns))]

    def without(self, *names: str) -> Table:
        """Less the named columns, and those that are empty."""
        kept = [i for i, name in enumerate(self.columns) if name not in names and any(str(r[i]) for r in self.rows)]
        return replace(self, columns=[self.columns[i] for i in kept], rows=[[r[i] for i in kept] for r in self.rows])


def bracket_note(rows: Sequence[Sequence[Cell]]) -> str:
    partial = any(isinstance(cell, Rating) and str(cell).startswith("(") for row in rows for cell in row)
    return "A utilisation in brackets covers only the checks that could be made." if partial else ""


def alarming(row: Sequence[Cell]) -> bool:
    """Whether a row is about something that does not pass. Such rows are bold, to show in black and white too."""
    return any(isinstance(cell, Rating) and cell.status != PASS for cell in row)
