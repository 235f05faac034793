"""The result in a few lines for the terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable

from freecad_ec.core.check import FAIL
from freecad_ec.core.findings import severity
from freecad_ec.core.units import figures
from freecad_ec.design.result import Result
from freecad_ec.output import schedules
from freecad_ec.output.table import WORDS, Table, printable, ratio

WIDTH = 120
MOST_FAILURES = 12


def summary(result: Result) -> str:
    findings = result.findings
    table = schedules.family_table(findings).without("Mark", "Material", "Combination")
    lines = [f"{schedules.title(result)} ({result.project.type}, annex {result.project.annex.name})", ""]
    lines += [*aligned(table), *filter(None, [table.note])]
    lines += listed("Failing", _failures(result))
    lines += listed("Not checked", unchecked_lines(result))
    lines += listed("Warnings", result.warnings)

    facts = [f"Mass {figures(result.mass)} kg"] if findings.takeoff else []
    if lowest := schedules.lowest_alpha_cr(findings):
        facts.append(f"Lowest alpha_cr {figures(lowest[0], 3)} ({lowest[1]})")
    if findings.modes:
        facts.append(f"First period {figures(findings.modes[0].period, 3)} s")
    lines += ["", *([". ".join(facts) + "."] if facts else [])]
    lines += textwrap.wrap(f"{WORDS[result.status].upper()}. {schedules.verdict(result)}", WIDTH)
    return "\n".join(map(printable, lines))


def unchecked_lines(result: Result) -> list[str]:
    rows = schedules.unchecked_table(result.findings).rows
    return [f"{ids}: {name} {clause}".rstrip() + f": {why}" for name, clause, why, ids in rows]


def aligned(table: Table) -> list[str]:
    rows = [list(table.columns), *([str(cell) for cell in row] for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    pads = [str.rjust if numeric else str.ljust for numeric in table.numeric]
    return ["  ".join(pad(cell, w) for pad, cell, w in zip(pads, row, widths, strict=True)).rstrip() for row in rows]


def _failures(result: Result) -> list[str]:
    failing = sorted((e for e in result.findings.elements if e.status == FAIL), key=severity, reverse=True)
    texts = []
    for element in failing[:MOST_FAILURES]:
        check = element.governing
        assert check
        where = ", ".join(filter(None, [check.name, check.clause, check.combination, check.reason]))
        texts.append(f"{element.id}: {ratio(check.utilisation)}, {where}")
    return texts + ([f"and {len(failing) - len(texts)} more"] if len(failing) > len(texts) else [])


def listed(heading: str, texts: Iterable[str]) -> list[str]:
    lines = [line for text in texts for line in textwrap.wrap(text, WIDTH, initial_indent="- ", subsequent_indent="  ")]
    return ["", f"{heading}:", *lines] if lines else []
