"""A study's plots. This module is imported only when they are drawn, as it needs matplotlib."""

from __future__ import annotations

import math
import re
import textwrap
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS
from freecad_ec.design.study import Study, Variant
from freecad_ec.files.atomic import replacing
from freecad_ec.output import palette
from freecad_ec.output.study_run import Outcome
from freecad_ec.output.study_table import as_line, headings, plain_number
from freecad_ec.output.table import printable, tidy

_COLOURS = ("#1545b5", "#e69f00", "#5fb2f2", "#8e44ad", "#7f5539", "#cc79a7", "#555555", "#0b2550")
_MOST_LINES, _MOST_LABELS = 16, 60
_WORDS = {PASS: "passes", NOT_CHECKED: "nothing fails, but not all is checked", FAIL: "fails"}
_TITLES = {"mass_per_area": "Mass [kg/m²]", "cost_per_area": "Cost per m²", "mass": "Mass [kg]", "cost": "Cost"}
Point = tuple[Variant, Outcome, float]


def _literal(text: str, width: int = 70) -> str:
    """matplotlib takes text between dollar signs for a formula, and drops legend entries that start with `_`."""
    return textwrap.shorten(printable(text), width, placeholder="…").replace("$", r"\$").lstrip("_")


def _marker(status: str, colour: str) -> dict[str, Any]:
    if status == FAIL:
        return {"marker": "x", "color": palette.css(palette.FAILING), "linestyle": "", "markeredgewidth": 2}
    return {"marker": "o", "color": colour, "markerfacecolor": colour if status == PASS else "white", "linestyle": ""}


def _abscissa(study: Study) -> tuple[str, str] | None:
    """The first varied field whose values are numbers of one unit, and that unit."""
    for path, values in study.file.vary.items():
        parts = [_split(value) for value in values]
        if len(values) > 1 and all(number is not None for number, _ in parts) and len({u for _, u in parts}) == 1:
            return path, parts[0][1]
    return None


def _split(raw: Any) -> tuple[float | None, str]:
    found = re.fullmatch(r"([-+]?[\d.,]+) *([^\d\s.,]\S*)?", raw) if isinstance(raw, str) else None
    return (plain_number(found[1]), found[2] or "") if found else (None, "")


def _name(variant: Variant, study: Study, *without: str) -> str:
    shown = study.file.vary if variant.case.label else variant.settings
    parts = [f"{path} {as_line(variant.settings[path])}" for path in shown if path not in without]
    return ", ".join(filter(None, [variant.case.label, *parts]))


def _curves(axes: Any, lines: dict[str, list[Point]], path: str, unit: str) -> list[Any]:
    handles = []
    for k, (name, points) in enumerate(lines.items()):
        colour = _COLOURS[k % len(_COLOURS)]
        placed = sorted(((_split(v.settings[path])[0], y, o.status) for v, o, y in points), key=lambda p: p[0] or 0)
        style = "-" if k < len(_COLOURS) else "--"
        handles += axes.plot([p[0] for p in placed], [p[1] for p in placed], style, color=colour, label=_literal(name))
        for x, y, status in placed:
            axes.plot([x], [y], **_marker(status, colour))
    axes.set_xlabel(_literal(f"{path} [{unit}]" if unit else path))
    if len(ticks := {x for line in axes.lines for x in line.get_xdata()}) <= 12:
        axes.set_xticks(sorted(ticks))
    axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    return handles if len(lines) > 1 else []


def _rows(axes: Any, study: Study, points: list[Point]) -> None:
    """A row for each variant, from the top."""
    for status in _WORDS:
        own = [(y, variant.number) for variant, outcome, y in points if outcome.status == status]
        axes.plot([y for y, _ in own], [number for _, number in own], **_marker(status, _COLOURS[0]), zorder=3)
    if len(points) <= _MOST_LABELS:
        names = [_literal(f"{_name(variant, study)}  ({variant.number})", 60) for variant, _, _ in points]
        axes.set_yticks([variant.number for variant, _, _ in points], names, fontsize=8)
    else:
        axes.set_ylabel("Variant")
    axes.set_ylim(len(points) + 0.7, 0.3)


def _figure(study: Study, outcomes: Sequence[Outcome], name: str, heading: str) -> Figure:
    numbers = (outcome.number(name) for outcome in outcomes)
    points = [(v, o, math.nan if y is None else y) for v, o, y in zip(study.variants, outcomes, numbers, strict=True)]
    references = [(plain_number(v.case.reference.get(name)), v.number) for v in study.variants]
    references = [pair for pair in references if pair[0] is not None]
    abscissa, lines = _abscissa(study), defaultdict(list)
    for point in points if abscissa else ():
        lines[_name(point[0], study, abscissa[0])].append(point)  # type: ignore[index]
    curved = abscissa and len(lines) <= _MOST_LINES and not references
    figure = Figure((8, 5.4 if curved else 2 + 0.2 * min(len(points), _MOST_LABELS)), dpi=130, layout="constrained")
    axes, handles = figure.add_subplot(), []
    if abscissa and curved:
        handles = _curves(axes, lines, *abscissa)
        axes.set_ylabel(_literal(heading))
    else:
        _rows(axes, study, points)
        if references:
            xs, rows = zip(*references, strict=True)
            handles = axes.plot(xs, rows, "|", color=_COLOURS[1], markersize=11, markeredgewidth=2.5, label="reference")
        axes.set_xlabel(_literal(heading))
        axes.set_xlim(left=min(0, axes.get_xlim()[0]))
    present = {outcome.status for _, outcome, y in points if not math.isnan(y)}
    handles += [Line2D([], [], **_marker(s, "#333333"), label=text) for s, text in _WORDS.items() if s in present]
    if gaps := sum(math.isnan(y) for _, _, y in points):
        handles.append(Line2D([], [], linestyle="", label=f"{gaps} without a result or a design: not shown"))
    axes.grid(color="#e2e2e2", linewidth=0.6)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(handles=handles, fontsize=8, ncol=2, frameon=False, loc="lower left", bbox_to_anchor=(0, 1))
    figure.suptitle(_literal(study.file.name, 90), fontsize=11, fontweight="bold")
    return figure


def write_plots(study: Study, outcomes: Sequence[Outcome], folder: Path) -> list[Path]:
    """Mass and cost, per m2 where the structure has a plan area; the utilisation of a check; and the listed values."""
    titles = {name: _TITLES.get(name, tidy(heading)) for name, heading in headings(study, outcomes).items()}
    titles = {name: title for name, title in titles.items() if f"{name}_per_area" not in titles}
    if study.file.task == "check" and any(outcome.utilisation is not None for outcome in outcomes):
        titles["utilisation"] = "Utilisation"
    paths = []
    for name, heading in titles.items():
        paths.append(path := folder / f"plot-{re.sub('[^A-Za-z0-9_]', '-', name)}.png")
        with replacing(path) as temporary:
            _figure(study, outcomes, name, heading).savefig(temporary)
    return paths
