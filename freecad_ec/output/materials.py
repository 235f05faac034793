"""The tables of the materials and sections that a result rests on."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import Any

from freecad_ec.catalogue.section import UNITS, Section
from freecad_ec.core.units import figures, scale
from freecad_ec.design.result import Result
from freecad_ec.output import typeset
from freecad_ec.output.markup import Html, said
from freecad_ec.output.schedules import Family
from freecad_ec.output.table import Cell, Number, Table, some

_PROPERTY = re.compile(r"(f_\w+?|[EG](?:_\w+)?|rho_k|rho_mean)(?:_\d)?")
_SHOWN = ("A", "I_y", "I_z", "I_t", "W_el_y", "W_el_z", "W_pl_y", "W_pl_z")


def material_table(families: Sequence[Family]) -> Table:
    """Read from the checks, so that it cannot differ from them."""
    values: dict[str, dict[str, None]] = defaultdict(dict)
    marks: dict[str, dict[str, None]] = defaultdict(dict)
    for family in families:
        for step in (step for _, check in family.checks() for step in check.steps if not step.formula):
            # Without a note it is the member's own material; a joint has several. The lesser of two is listed already.
            name = step.note or ("" if family.worst.fields else family.worst.material)
            symbol = _PROPERTY.fullmatch(step.symbol)
            if symbol and name and step.unit in ("MPa", "kg/m3") and not re.search("weaker|lower of", name):
                values[name][f"{typeset.symbol(symbol[1])}&nbsp;=&nbsp;{typeset.quantity(step.value, step.unit)}"] = (
                    None
                )
                marks[name][family.mark] = None
    rows = [[said(name), Html(", ".join(found)), some(marks[name], 8)] for name, found in values.items()]
    note = "Characteristic values, for the thickness of the part that is checked."
    return Table("Materials", ["Material or source", "Values in the checks", "Marks"], rows, note)


def _sections(value: Any) -> Iterator[Section]:
    if isinstance(value, Section):
        yield value
    elif is_dataclass(value):
        yield from _sections([getattr(value, field.name) for field in fields(value)])
    elif isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _sections(item)


def _figure(value: float) -> Number:
    return Number(value, len(figures(value).partition(".")[2]) if value > 1e-3 else 3)


def section_table(result: Result) -> Table:
    used = {element.section for element in result.findings.elements}
    rows: list[list[Cell]] = [
        [
            section.name + " *" * bool(section.overrides),
            *(_figure(section.properties[name] / scale(UNITS[name])) for name in _SHOWN),
        ]
        for section in dict.fromkeys(_sections(result.project.structure))
        if section.name in used or len(result.findings.elements) == 1
    ]
    note = "* With properties that the input gives." if any(str(row[0]).endswith("*") for row in rows) else ""
    return Table("Sections", ["Section", *(f"{name} [{UNITS[name]}]" for name in _SHOWN)], rows, note)
