"""What a building with floors adds to the output: floor plans, and the fire protection plan with its schedule."""

from __future__ import annotations

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS
from freecad_ec.core.findings import Element, Findings, severity
from freecad_ec.core.fire_design import FireDesign, Protection
from freecad_ec.core.geometry import Line
from freecad_ec.core.units import m, show
from freecad_ec.output import markup, palette
from freecad_ec.output.drawing import dimensions, views
from freecad_ec.output.drawing.blocks import Strips, note_strips, table_strips
from freecad_ec.output.drawing.canvas import GREY, MEDIUM, NORMAL, SMALL, XY, Box, Canvas, Text
from freecad_ec.output.drawing.labels import Labeller
from freecad_ec.output.drawing.paper import A3, Page, Series
from freecad_ec.output.drawing.projection import Model, Projection
from freecad_ec.output.drawing.time_plots import time_plot
from freecad_ec.output.drawing.views import Figure, Look
from freecad_ec.output.table import WORDS, Cell, Number, Table, ratio

_TINT = 0.3  # of a zone's colour on paper, so that what lies over it can be read
_DETAILS = "EN 1994-1-1 6.6.5"
_MOST_NAMES = 12  # in one row of the schedule
_LEFT_TO_OTHERS = {
    "holding-down": "In a braced bay the base plate carries compression only. It needs a holding-down and a shear key",
    "gussets": "In a braced bay the fin plate carries shear only. The beam and the braces need gussets",
}


def _is_plan(figure: Figure) -> bool:
    return not figure.view.up[2]


def _level(figure: Figure) -> str:
    """The start of its elements' ids, such as `L2/`."""
    return figure.view.elements[0].partition("/")[0] + "/"


def _scale(figures: Sequence[Figure], paper: XY) -> int:
    """One for all, that leaves room for the dimensions and the title block."""
    area = Page(paper).area
    return max(dimensions.fitting_scale(f.size, (area.width - 70, area.height - 100)) for f in figures)


def _with_columns(figure: Figure, looks: dict[str, Look], scale: int, to_scale: bool = True) -> Canvas:
    """A view; in a plan, also the labels of the passing columns, which a crowded view leaves out."""
    columns = [line for line in figure.lines if line.role == "column" and _is_plan(figure)]
    quiet = {line.element: looks[line.element] for line in columns if line.element in looks}
    unlabelled = {id: replace(look, wordings=()) if id in quiet else look for id, look in looks.items()}
    c = figure.draw(unlabelled, scale, to_scale)
    project, labeller = Projection(figure.view, scale), Labeller(c)
    for line in figure.lines:
        labeller.avoid(project(line.start), project(line.end), 150 / scale)
    if columns:  # the dimensions on the right
        box = Box.around([project(line.start) for line in columns])
        labeller.avoid((box.right + 12, box.top - 5), (box.right + 12, box.bottom + 5), 4)
    for line in columns:
        if look := quiet.get(line.element):
            labeller.beside(look.wordings, project(line.start), 200 / scale, look.status)
    return c


def _length(line: Line) -> float:
    return math.dist(line.start, line.end)


def _without_met_details(element: Element) -> Element:
    """A stud's height is the same on every beam, and would hide how hard each one works."""
    return replace(element, checks=[c for c in element.checks if c.status != PASS or not c.clause.startswith(_DETAILS)])


def floor_plans(findings: Findings, figures: Sequence[Figure], paper: XY) -> list[Series]:
    """Each member with its section, its studs and its utilisation."""
    slabs = {element.id.removesuffix("slab"): element for element in findings.elements if element.role == "slab"}
    if not slabs or not figures:
        return []
    findings = replace(findings, elements=list(map(_without_met_details, findings.elements)))
    looks = views.result_looks(findings)
    for element in findings.elements:
        look, studs = looks[element.id], findings.studs.get(element.id)
        name = element.section + (f" [{studs}]" if studs else "")
        looks[element.id] = replace(look, wordings=(f"{name}: {look.wordings[1]}", *look.wordings[1:]))
    looks = {id: look for id, look in looks.items() if any(id in figure.view.elements for figure in figures)}
    series, scale = Series("Floors", "Floor plans and elevations", paper, in_rows=True), _scale(figures, paper)
    for figure in figures:
        c = _with_columns(figure, looks, scale)
        if slab := _is_plan(figure) and slabs.get(_level(figure)):
            verdict = f"{ratio(slab.utilisation)}, {WORDS[slab.status]}"
            words = (
                f"Slab {slab.section}, {slab.material}, ribs along x: {verdict}. Labels: section [studs]: utilisation."
            )
            c.write(Text(words, 0, c.box.bottom + 2.5))
            c.write(Text("Detailing rules for the studs count here only where they are not met.", 0, c.box.bottom + 2))
        if links := [line for line in figure.lines if line.role == "link" and not _is_plan(figure)]:
            sections = {element.id: element.section for element in findings.elements}
            sizes = (f"{n.element[: n.element.find('/')]} {sections[n.element]}, e = {_length(n):.0f}" for n in links)
            for row in textwrap.wrap(f"Links, by level: {'; '.join(dict.fromkeys(sizes))}.", 110):
                c.write(Text(row, 0, c.box.bottom + 2.5))
        series.add(c, scale)
    for page in series.pages:
        page.take(views.legend())
    return [series]


def left_to_others(findings: Findings, joints: Sequence[Element]) -> list[str]:
    """What these joints do not carry where they lie in a braced bay, with the forces to design for."""
    names = {joint.id.replace("base-", "holding-down-") for joint in joints}
    names |= {joint.id.rpartition("/")[0].replace("joint-", "gussets-") for joint in joints}
    found = []
    for role, words in _LEFT_TO_OTHERS.items():
        forces: dict[str, list[float]] = defaultdict(list)
        for check in (c for e in findings.elements if e.role == role and e.id in names for c in e.checks):
            forces[check.name.lower()] += [step.value for step in check.steps if step.symbol == "F_Ed"]
        if forces:
            largest = ", ".join(f"{name} {show(max(values), 'kN')}" for name, values in forces.items() if values)
            found.append(f"{words}, which are NOT DESIGNED OR DRAWN here" + f": {largest}" * bool(largest) + ".")
    return found


def _temperature(protection: Protection) -> str:
    figure = "n.c." if protection.theta_cr is None else f"{protection.theta_cr:.0f} °C"
    return figure + " FAIL" * (protection.status == FAIL)


def _zone_verdicts(zone: Element) -> Iterator[str]:
    """By the criteria of EN 1991-1-2, since the insulation alone would often be all that shows."""
    for criterion, insulating in (("R", False), ("I", True)):
        if checks := [check for check in zone.checks if check.name.startswith("Insulation") == insulating]:
            worst = max(checks, key=severity)
            figure = "n.c." if worst.status == NOT_CHECKED else ratio(worst.utilisation)
            yield f"{criterion} {figure}" + " FAIL" * (worst.status == FAIL)


def fire_plan(findings: Findings, figure: Figure, scale: int, to_scale: bool = True) -> Canvas:
    """The zones with their yield lines, and the members with their critical temperatures."""
    design = findings.fire
    assert design
    looks = dict.fromkeys(design.unprotected, Look((), palette.css(palette.UNPROTECTED)))
    for id, protection in design.protected.items():
        looks[id] = Look(
            (_temperature(protection),), palette.css(palette.protection(protection.status)), protection.status
        )
    title = figure.view.title.replace("Floor plan", "Fire protection plan") + ("" if _is_plan(figure) else ", in fire")
    members = _with_columns(Figure(figure.model, replace(figure.view, title=title)), looks, scale, to_scale)
    c, project, elements = Canvas(), Projection(figure.view, scale), {e.id: e for e in findings.elements}
    for zone in design.zones if _is_plan(figure) else ():
        if zone.element.startswith(_level(figure)):
            element, corners = elements[zone.element], project.all(np.array(zone.corners))
            red, green, blue = (1 - _TINT * (1 - part) for part in palette.colour(element.status, element.utilisation))
            c.polygon(corners, palette.css((red, green, blue)), 0)
            for start, end in zone.yield_lines:
                c.line(project(start), project(end), width=MEDIUM, colour=GREY, dashes="2,1")
            box = Box.around(corners)
            for row, words in enumerate((zone.element.rpartition("-")[2], *_zone_verdicts(element))):
                x, y = box.left + box.width / 2, box.top + 0.25 * box.height + 3.6 * (row - 0.5)
                members.write(Text(words, x, y, SMALL if row else NORMAL, 0.5, bold=not row))
    c.put(members, members.box.left, members.box.top)
    return c


def fire_key(design: FireDesign) -> Canvas:
    c = Canvas()
    c.write(Text(f"Fire: {design.title}", 0, 0, NORMAL, bold=True))
    entries = ((palette.PROTECTED, "Protected, with its critical temperature"), (palette.UNPROTECTED, "Unprotected"))
    for row, (colour, words) in enumerate(entries, 1):
        c.polygon(Box(0, 4.5 * row - 0.9, 12, 4.5 * row + 0.9).corners, palette.css(colour))
        c.write(Text(words, 15, 4.5 * row))
    c.line((0, 13.5), (12, 13.5), width=MEDIUM, colour=GREY, dashes="2,1")
    c.write(Text("Yield line", 15, 13.5))
    c.write(Text("A zone's utilisations: R for resistance, I for insulation", 0, 18))
    return c


def protection_table(findings: Findings) -> Table:
    """Members that are alike share a row."""
    assert findings.fire
    alike = defaultdict(list)
    for element in findings.elements:
        if protection := findings.fire.protected.get(element.id):
            level, _, name = element.id.partition("/")
            alike[level, element.role, element.section, element.material, protection].append(name.partition("-")[2])
    rows: list[list[Cell]] = []
    for (*what, protection), names in sorted(alike.items(), key=lambda entry: entry[0][:3]):
        figures = Number(protection.theta_cr), Number(protection.section_factor * m)
        for first in range(0, len(names), _MOST_NAMES):
            listed = names[first : first + _MOST_NAMES]
            rows.append([*what, ", ".join(listed), Number(len(listed)), *figures, WORDS[protection.status]])
    columns = ["Level", "Role", "Section", "Material", "Members", "No.", "Critical [°C]", "Ap/V [1/m]", "Status"]
    note = (
        "The section factor Ap/V follows the profile, on three sides under the slab and on four elsewhere. "
        f"Beams that are not listed need no protection ({len(findings.fire.unprotected)}), if their zones pass."
    )
    return Table("Schedule of fire protection", columns, rows, note)


def fire_sheets(findings: Findings, figures: Sequence[Figure], paper: XY) -> list[Series]:
    if not (design := findings.fire) or not figures:
        return []
    plans, scale = Series("Fire", "Fire protection plan", paper, in_rows=True), _scale(figures, paper)
    for figure in figures:
        if _is_plan(figure) or any(line.role == "brace" for line in figure.lines):
            plans.add(fire_plan(findings, figure, scale), scale)
    for page in plans.pages:
        page.take(fire_key(design))
    schedule = Series("FireSchedule", "Fire protection schedule and plots", A3)
    schedule.run_on(table_strips(protection_table(findings), 200))
    schedule.run_on(note_strips("The fire design demands", {"": design.demands}, 130))
    for plot in design.plots:
        schedule.run_on(Strips("", [], [time_plot(plot)]), keep_whole=True)
    return [plans, schedule]


def fire_chapter(findings: Findings, model: Model, for_qt: bool) -> Iterator[str]:
    """Of the report."""
    if not (design := findings.fire):
        return
    yield markup.bullets("The fire design demands", design.demands)
    yield markup.drawing(fire_key(design), "Key to the plans", for_qt)
    for figure in filter(_is_plan, (Figure(model, view) for view in model.geometry.views)):
        scale = dimensions.fitting_scale(figure.size, (200, 130))
        yield markup.drawing(fire_plan(findings, figure, scale, False), figure.view.title, for_qt)
    yield markup.table(protection_table(findings))
    for plot in design.plots:
        yield markup.drawing(time_plot(plot), plot.title, for_qt)
