"""A study's table, and the files of its folder."""

from __future__ import annotations

import math
import tempfile
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS
from freecad_ec.core.errors import InputError, suggestion
from freecad_ec.core.fields import Quantity
from freecad_ec.core.yamltext import dump
from freecad_ec.design.project import Project
from freecad_ec.design.study import Study
from freecad_ec.files.atomic import publish, replacing, write_text
from freecad_ec.files.projects import data_for
from freecad_ec.output.spreadsheets import csv_text, xlsx_bytes
from freecad_ec.output.study_run import ERROR, Outcome
from freecad_ec.output.summary import aligned, listed
from freecad_ec.output.table import WORDS, Cell, Number, Rating, Table, counted, printable, some

STATUSES: dict[str, str] = {PASS: WORDS[PASS], FAIL: WORDS[FAIL], NOT_CHECKED: WORDS[NOT_CHECKED], ERROR: "ERROR"}
_MEASURES = {"mass": "kg", "mass_per_area": "kg/m2", "cost": "", "cost_per_area": "per m2"}


def plain_number(raw: Any) -> float | None:
    with suppress(InputError):
        return Quantity().read(raw)
    return None


def as_line(raw: Any) -> str:
    if isinstance(raw, dict):
        return "{" + ", ".join(f"{key}: {as_line(value)}" for key, value in raw.items()) + "}"
    return f"[{', '.join(map(as_line, raw))}]" if isinstance(raw, list) else "none" if raw is None else str(raw)


def _typed(raw: Any) -> Cell:
    """A plain number becomes one, so that a spreadsheet can sort by it."""
    number = plain_number(raw)
    if number is None:
        return as_line(raw)
    return Number(number, next((d for d in range(12) if round(number, d) == number), 12))


def _measured(value: float | None) -> Number:
    """To four figures, or to whole units."""
    if value is None or not math.isfinite(value):
        return Number(None)
    return Number(value, max(0, 3 - math.floor(math.log10(abs(value)))) if abs(value) > 1e-9 else 0)


def headings(study: Study, outcomes: Sequence[Outcome]) -> dict[str, str]:
    """Of the numbers to list that some variant has, by name."""
    units = {name: unit for outcome in outcomes for name, (_, unit) in outcome.values.items()} | _MEASURES
    names = [n for n in (*_MEASURES, *study.file.values) if any(o.number(n) is not None for o in outcomes)]
    return {name: f"{name} [{units[name]}]" if units.get(name) else name for name in names}


def study_table(study: Study, outcomes: Sequence[Outcome]) -> Table:
    paths = dict.fromkeys(path for variant in study.variants for path in variant.settings)
    groups = dict.fromkeys(name for outcome in outcomes for name in outcome.sections)
    references = dict.fromkeys(name for case in study.file.cases for name in case.reference)
    numbers = headings(study, outcomes)
    rows: list[list[Cell]] = []
    for variant, outcome in zip(study.variants, outcomes, strict=True):
        status: Any = NOT_CHECKED if outcome.status == ERROR else outcome.status
        rows.append(
            [
                Number(variant.number),
                variant.case.label,
                *(_typed(variant.settings.get(path, "")) for path in paths),
                STATUSES[outcome.status],
                Rating(status, outcome.utilisation),
                *(outcome.sections.get(name, "") for name in groups),
                *(_measured(outcome.number(name)) for name in numbers),
                *(_typed(variant.case.reference.get(name, "")) for name in references),
                outcome.governing,
                outcome.remark,
            ]
        )
    columns = ["Variant", "Case", *paths, "Status", "Utilisation", *(f"sized {name}" for name in groups)]
    columns += [*numbers.values(), *(f"reference {name}" for name in references), "Governing check", "Remark"]
    note = "Where the status is NOT CHECKED, the utilisation covers only the checks that could be made."
    return Table(study.file.name, columns, rows, note).without()


def write_study(study: Study, outcomes: Sequence[Outcome], folder: Path) -> tuple[list[Path], list[str]]:
    """Writes the table, the plots and each sized project. Returns the paths, and warnings."""
    with tempfile.TemporaryDirectory(prefix="freecad-ec-") as scratch:
        written, warnings = _write(study, outcomes, Path(scratch), folder.absolute())
        # An earlier run's design or plot must not pass for one of this run.
        publish(Path(scratch), folder, [*folder.glob("variants/variant-[0-9]*.yaml"), *folder.glob("plot-*.png")])
    return [folder / path.name for path in written], warnings


def _write(study: Study, outcomes: Sequence[Outcome], folder: Path, home: Path) -> tuple[list[Path], list[str]]:
    """Into `folder`, from where the files go to `home`."""
    table, written = study_table(study, outcomes), [folder / "study.csv", folder / "study.xlsx"]
    write_text(written[0], csv_text(table), "utf-8-sig")
    with replacing(written[1]) as temporary:
        temporary.write_bytes(xlsx_bytes({"study": table}))
    for variant, outcome in zip(study.variants, outcomes, strict=True):
        if outcome.data:
            data = data_for(Project(outcome.data, study.folder), home / "variants")
            write_text(folder / "variants" / f"variant-{variant.number:03}.yaml", dump(data))
    written += [folder / "variants"] if any(outcome.data for outcome in outcomes) else []

    known = [*_MEASURES, *(name for outcome in outcomes for name in outcome.values)]
    missing = [name for name in study.file.values if name not in headings(study, outcomes)]
    warnings = [f"No variant has the value {name!r}{suggestion(name, known)}" for name in missing]
    try:
        from freecad_ec.output.study_plots import write_plots
    except ImportError as error:
        return written, [*warnings, f"There are no plots, as they need matplotlib: {error}."]
    return written + write_plots(study, outcomes, folder), warnings


def study_summary(study: Study, outcomes: Sequence[Outcome], warnings: Sequence[str]) -> str:
    # For a terminal's width, less what a case's label stands for, and totals that are also given per m2.
    labelled = [path for case in study.file.cases if case.label for path in case.set]
    numbers = headings(study, outcomes)
    totals = [heading for name, heading in numbers.items() if f"{name}_per_area" in numbers]
    table = study_table(study, outcomes).without("Governing check", "Remark", *labelled, *totals)
    remarks: dict[str, list[str]] = {}
    for variant, outcome in zip(study.variants, outcomes, strict=True):
        if outcome.remark:
            remarks.setdefault(outcome.remark, []).append(str(variant.number))
    texts = [f"{counted(len(which), 'variant')} ({some(which, 8)}): {text}" for text, which in remarks.items()]
    count = Counter(STATUSES[outcome.status] for outcome in outcomes)
    lines = [*([study.file.name, ""] if study.file.name else []), *aligned(table)]
    lines += [*listed("Remarks", texts[:20]), *listed("Warnings", warnings), ""]
    lines.append(f"{counted(len(outcomes), 'variant')}: {', '.join(f'{n} {word}' for word, n in count.items())}.")
    return "\n".join(map(printable, lines))
