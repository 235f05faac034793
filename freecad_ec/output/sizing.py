"""What sizing did, in a table and a few sentences, for the terminal and for FreeCAD."""

from __future__ import annotations

import textwrap

from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS
from freecad_ec.core.entries import entry_at
from freecad_ec.core.findings import severity
from freecad_ec.core.units import figures
from freecad_ec.design.sizing.groups import STAND_INS
from freecad_ec.design.sizing.search import Change, Sizing
from freecad_ec.design.sizing.trial import Obstacle, Standing, cost_of
from freecad_ec.output import schedules
from freecad_ec.output.summary import WIDTH, aligned, listed, unchecked_lines
from freecad_ec.output.table import WORDS, Cell, Number, Rating, Table, counted, printable, ratio, some


def section_text(standing: Standing, other: Standing) -> str:
    """With the material only where it changes."""
    section, material = standing.option.section, standing.option.material
    return section.name + ("" if material == other.option.material else f" in {material.name}")


def _rating(standing: Standing, stable: bool) -> Rating:
    status = FAIL if standing.utilisation > 1 else PASS if standing.complete and stable else NOT_CHECKED
    return Rating(status, standing.utilisation if standing.governing else None)


def change_table(sizing: Sizing) -> Table:
    # A member is only as well checked as the analysis behind its forces.
    sound = [all(check.status == PASS for check in r.findings.checks) for r in (sizing.before, sizing.after)]
    rows: list[list[Cell]] = [
        [
            change.name,
            section_text(change.before, change.after),
            _rating(change.before, sound[0]),
            section_text(change.after, change.before),
            _rating(change.after, sound[1]),
            change.after.governing.check.name if change.after.governing else "",
            Number(change.choices),
        ]
        for change in sizing.changes
    ]
    after = "After" if sizing.found else "Nearest"
    return Table("Sizing", ["Group", "Before", "Utilisation", after, "Utilisation", "Governing check", "Choices"], rows)


def totals(sizing: Sizing) -> str:
    before, after = sizing.before, sizing.after
    pairs = [("Mass", " kg", before.mass, after.mass), ("Cost", "", cost_of(before), cost_of(after))]
    return " ".join(
        f"{name} {figures(old)} -> {figures(new)}{unit} ({100 * (new / old - 1):+.1f} %)."
        for name, unit, old, new in pairs
        if old and new
    )


def _described(obstacle: Obstacle) -> str:
    check = obstacle.check
    amount = f" reaches {ratio(check.utilisation)}" if check.utilisation is not None else f": {WORDS[check.status]}"
    clause = f" ({check.clause})" if check.clause else ""
    return f"{obstacle.place}: {check.name}{clause}{amount}" + (f". {check.reason.rstrip('.')}" if check.reason else "")


def _worst(obstacles: list[Obstacle]) -> list[str]:
    """Each kind of check once, where it is worst."""
    ranked = sorted(obstacles, key=lambda obstacle: severity(obstacle.check))
    return [_described(obstacle) for obstacle in reversed({o.check.name: o for o in ranked}.values())][:6]


def _stopped(change: Change) -> str:
    name = change.after.option.section.name
    which = f"{name} is its only choice" if change.choices == 1 else f"{name} comes nearest of {change.choices} choices"
    limit = f", where the limit is {change.target:g}" if change.target < 1 else ""
    why = f"{_described(change.after.governing)}{limit}" if change.after.governing else "It has no forces"
    return f"Group {change.name}: {which}. {why}"


def stops(sizing: Sizing) -> list[str]:
    """Why nothing passes."""
    if sizing.immovable:
        return [f"{text}. The sections do not change this." for text in _worst(sizing.immovable)]
    groups = [_stopped(change) for change in sizing.changes if not change.passes]
    return [*groups, *_worst(sizing.obstacles), *(f"Other sections are refused: {r}" for r in sizing.refusals[:2])]


def remarks(sizing: Sizing) -> dict[str, list[str]]:
    """Lists by their headings; none is empty."""
    notes = [f"Not in this model, so not sized: {', '.join(sizing.absent)}."] if sizing.absent else []
    if fixed := [change.name for change in sizing.changes if change.choices == 1 and not change.held_by]:
        notes.append(f"Kept, or without another section to choose from: {some(fixed, 10)}.")
    notes += [
        f"{c.name} is kept, as its given {c.held_by} holds for this section only." for c in sizing.changes if c.held_by
    ]
    data = sizing.before.project.to_dict()
    if given := [".".join(path) for path in STAND_INS if entry_at(data, path)]:
        notes.append(f"Given, and so not following the sections: {', '.join(given)}. Confirm them for the new ones.")
    if not sizing.finished:
        notes.append("The search stopped before it had tried every design with a chance; `analyses` allows more.")
    if sizing.found:
        found = {
            "Not checked, with these or any other sections tried": unchecked_lines(sizing.after),
            "Members could be lighter, but for": _worst(sizing.obstacles),
            "Warnings": sizing.after.warnings,
        }
    else:
        found = {"What stops it": stops(sizing)}
    return {heading: texts for heading, texts in (found | {"Notes": notes}).items() if texts}


def headline(sizing: Sizing) -> str:
    """Only a design whose full check passes is called a pass."""
    effort = f"{sizing.analyses} analys{'i' if sizing.analyses == 1 else 'e'}s"
    if not sizing.found:
        return f"NO DESIGN FOUND within the limits, in {effort}."
    if sizing.after.status == PASS:
        return f"PASS. Sized in {effort}; the full check passes, at a utilisation of {ratio(sizing.after.utilisation)}."
    gaps = counted(sum(element.status == NOT_CHECKED for element in sizing.after.findings.elements), "element")
    return f"NOT CHECKED. Sized in {effort}, and nothing fails; but this is no pass, with {gaps} not checked."


def sizing_summary(sizing: Sizing) -> str:
    objective = "cheapest" if sizing.before.project.sizing.objective == "cost" else "lightest"
    lines = [f"{schedules.title(sizing.before)}: the {objective} sections", "", *aligned(change_table(sizing))]
    for heading, texts in remarks(sizing).items():
        lines += listed(heading, texts)
    lines += ["", *([totals(sizing)] if sizing.found else []), *textwrap.wrap(headline(sizing), WIDTH)]
    return "\n".join(map(printable, lines))
