"""The tables of what a result rests on: the input, the annex, the combinations and the analysis."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.core.fields import Group, Kind, ListOf, MapOf, Quantity, WordOr, params_of
from freecad_ec.core.findings import Findings, Outcome
from freecad_ec.core.units import figures
from freecad_ec.design.project import Project, structure_kind
from freecad_ec.output.markup import Html, said
from freecad_ec.output.table import Cell, Number, Table, some, tidy
from freecad_ec.output.typeset import symbol


def written(raw: Any, kind: Kind | None = None) -> str:
    """A value of a project file on one line, with the units that its bare numbers stand for."""
    if isinstance(kind, WordOr):
        kind = kind.other
    kind = kind.item if isinstance(kind, ListOf) else kind
    if isinstance(raw, dict):
        kinds = {key: p.kind for key, p in kind.params.items()} if isinstance(kind, Group) else {}
        item = kind.item if isinstance(kind, MapOf) else None
        return "{" + ", ".join(f"{key}: {written(value, kinds.get(key, item))}" for key, value in raw.items()) + "}"
    if isinstance(raw, list | tuple):
        return "[" + ", ".join(written(value, kind) for value in raw) + "]"
    words = str(raw).lower() if isinstance(raw, bool) else str(raw)
    bare = isinstance(kind, Quantity) and not words.strip("+-0123456789.,eE ")
    return f"{words} {kind.unit}".rstrip() if bare and isinstance(kind, Quantity) else words


def _entries(group: Group[Any], data: Mapping[str, Any], path: str) -> Iterator[list[Cell]]:
    for key, p in group.params.items():
        raw = data.get(key, p.default)
        if raw is None or (key not in data and raw in ("", [], ())):
            continue
        if isinstance(p.kind, Group) and isinstance(raw, dict) and raw.keys() <= p.kind.params.keys():
            yield from _entries(p.kind, raw, f"{path}{key}.")
        elif isinstance(p.kind, MapOf) and isinstance(raw, dict):
            for i, (name, value) in enumerate(raw.items()):
                words = written(value, p.kind.item)
                yield [
                    f"{path}{key}.{name}",
                    words[1:-1] if isinstance(value, dict) else words,
                    said("" if i else p.help),
                ]
        else:
            yield [path + key, tidy(written(raw, p.kind)) + ("" if key in data else " (default)"), said(p.help)]


def input_table(project: Project) -> Table:
    """Every field that has a value, whether given or by default."""
    rows = list(_entries(structure_kind(project.type, project.to_dict()), project.to_dict(), ""))
    for row in (row for row in rows if len(str(row[0])) > 30):
        row[0] = str(row[0]).replace(".", ".\u200b")  # where the line may break
    return Table("", ["Field", "Value", "Meaning"], rows)


def annex_tables(project: Project, findings: Findings) -> list[Table]:
    """The factors of the standards that the result cites."""
    annex, overridden = project.annex, project.to_dict().get("parameters") or {}
    cited = " ".join(findings.notes.standards)
    rows: list[list[Cell]] = []
    for key, group in annex.factor_groups.items():
        standard = params_of(Annex)[key].help.rpartition(" of ")[2]
        if standard in cited or not standard.startswith("EN "):
            for name, p in params_of(type(group)).items():
                value = written(p.kind.write(getattr(group, p.name)), p.kind)
                rows.append(
                    [
                        standard,
                        Html(symbol(name)),
                        tidy(value) + (" (overridden)" if name in overridden else ""),
                        said(p.help),
                    ]
                )
    tables = [Table("", ["Standard", "Parameter", "Value", "Meaning"], rows)]
    if "EN 1990" in cited:
        alike = defaultdict(list)
        for action, psi in annex.psi.items():
            alike[psi].append(action)
        factors: list[list[Cell]] = [[", ".join(names), *(Number(f, 2) for f in psi)] for psi, names in alike.items()]
        tables.append(Table("Combination factors", ["Action", "psi_0", "psi_1", "psi_2"], factors))
    return tables


def written_factors(outcome: Outcome) -> str:
    return " + ".join(f"{figures(factor)} {case}" for case, factor in outcome.factors.items()).replace("+ -", "− ")


def _alpha_cr(outcomes: Collection[Outcome]) -> Number:
    return Number(min((o.alpha_cr for o in outcomes if o.alpha_cr is not None), default=None), 2)


def _orders(outcomes: Collection[Outcome]) -> str:
    return ", ".join(dict.fromkeys("unstable" if o.reactions is None else o.order for o in outcomes))


def combination_table(findings: Findings, names: Collection[str] | None = None) -> Table:
    """Of the combinations in `names`, or of all. Those that differ only in their imperfection share a row."""
    alike: dict[tuple[str, str], dict[str, Outcome]] = defaultdict(dict)
    for name, outcome in findings.combinations.items():
        if names is None or name in names:
            alike[outcome.limit_state, written_factors(outcome)][name] = outcome
    rows: list[list[Cell]] = []
    for (state, factors), variants in alike.items():
        sways = ", ".join(o.imperfection or "none" for o in variants.values())
        sways = re.sub(r"(?<=[XY]), sway towards", ",", sways)
        outcomes = variants.values()
        rows.append(
            [
                ", ".join(variants),
                state,
                factors,
                "" if sways == "none" else sways,
                _orders(outcomes),
                _alpha_cr(outcomes),
            ]
        )
    return Table("", ["Combination", "Limit state", "Factors", "Imperfection", "Order", "alpha_cr"], rows).without()


def analysis_table(findings: Findings) -> Table:
    states: dict[str, dict[str, Outcome]] = defaultdict(dict)
    for name, outcome in findings.combinations.items():
        states[outcome.limit_state][name] = outcome
    rows: list[list[Cell]] = []
    for state, named in states.items():
        outcomes = named.values()
        lowest = _alpha_cr(outcomes)
        where = next((name for name, o in named.items() if o.alpha_cr is not None and o.alpha_cr == lowest.value), "")
        residuals = [o.residual for o in outcomes if o.residual is not None]
        second = sum(o.order == "second" for o in outcomes)
        unsolved = some(name for name, o in named.items() if o.reactions is None)
        rows.append(
            [
                state,
                Number(len(named)),
                Number(second),
                lowest,
                where,
                f"{max(residuals):.1e}" if residuals else "",
                unsolved,
            ]
        )
    columns = [
        "Limit state",
        "Combinations",
        "To second order",
        "Lowest alpha_cr",
        "in",
        "Largest residual",
        "Not solved",
    ]
    note = "The residual checks equilibrium: it is the force out of balance over the largest force."
    return Table("", columns, rows, note * any(row[5] for row in rows)).without()


def mode_table(findings: Findings) -> Table:
    rows = [
        [str(i), Number(mode.period, 3), Number(1 / mode.period, 2), *(Number(100 * r, 1) for r in mode.mass_ratio)]
        for i, mode in enumerate(findings.modes, 1)
    ]
    columns = ["Mode", "Period [s]", "Frequency [Hz]", *(f"Mass in {axis} [%]" for axis in "XYZ")]
    return Table("Natural modes", columns, rows)  # type: ignore[arg-type]
