"""The set of drawings: results, general arrangement, foundation plan, schedules and joint details."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, partial
from itertools import product

from freecad_ec.core.check import PASS
from freecad_ec.core.findings import Findings
from freecad_ec.core.geometry import Geometry
from freecad_ec.core.units import show
from freecad_ec.design.project import structure_kind
from freecad_ec.design.result import Result
from freecad_ec.output import floors, reactions, schedules
from freecad_ec.output.assemblies import Assembly, assemblies
from freecad_ec.output.basis import written
from freecad_ec.output.drawing import details, dimensions, views, walls
from freecad_ec.output.drawing.blocks import Strips, note_strips, table_strips
from freecad_ec.output.drawing.canvas import XY, Canvas, shortened
from freecad_ec.output.drawing.foundations import FoundationPlan
from freecad_ec.output.drawing.paper import A1, A3, Page, Series, Sheet
from freecad_ec.output.drawing.projection import ELEVATION, END, PLAN, Model
from freecad_ec.output.drawing.views import Figure, Look
from freecad_ec.output.table import WORDS, Table, counted, ratio
from freecad_ec.output.takeoff import takeoff_table

__all__ = ["Sheet", "sheets"]
LEGIBLE = 9.0  # mm of paper that a member needs for its label
NOTES_WIDTH = 130.0
TABLE_WIDTH = 275.0
MOST_CHECKS = 12  # that pass, on the sheet of a joint within a structure
FEW = 20  # elements, whose schedule needs no sheet of its own
# The input that a structure's notes quote, since no view shows it. Those of a single member or joint quote all.
GIVEN = ("loads", "slab", "studs", "fire", "seismic", "snow", "wind")
# The shares of a sheet's width and height that a view may take, in the order in which they are tried.
SHARES = ((1.0, 1.0), (0.62, 0.95), (0.62, 0.6), (0.53, 0.95), (0.45, 0.95), (0.45, 0.55))
SIZES = (0.5, 0.42, 0.35, 0.28, 0.22)  # the same for the axonometric view


def sheets(result: Result, geometry: Geometry) -> list[Sheet]:
    """On A3, or on A1 where the members would be too crowded to label."""
    findings, model = result.findings, Model(geometry)
    figures = [figure for view in geometry.views if (figure := Figure(model, view)).lines]
    width, height = _room(A3)
    cramped = any(f.elbow_room / dimensions.fitting_scale(f.size, (0.53 * width, height)) < LEGIBLE for f in figures)
    paper = A1 if cramped else A3
    joints = assemblies(findings)
    if joints and len(findings.elements) == 1:
        return _numbered(result, [_detail(findings, joints[0], [_notes(result)])])
    subjects = [_results(findings, model, figures, paper)]
    if figures:
        subjects.append(_arrangement(result, model, figures, paper))
    if findings.surfaces:
        subjects.append(_walls(findings, geometry))
    subjects += floors.floor_plans(findings, figures, paper) + floors.fire_sheets(findings, figures, paper)
    if geometry.supports:
        subjects.append(_foundations(findings, geometry, paper))
    if len(findings.elements) > FEW:
        subjects.append(Series("Schedule", "Schedule of elements", paper))
        subjects[-1].run_on(table_strips(schedules.element_table(findings, brief=True).without("Governing check"), 189))
    return _numbered(result, [*subjects, *(_detail(findings, joint) for joint in joints)])


def _numbered(result: Result, subjects: list[Series]) -> list[Sheet]:
    pages = [(series, i, page) for series in subjects for i, page in enumerate(series.pages, 1)]
    verdict = WORDS[result.status].upper()
    verdict += "" if result.utilisation is None else f", largest utilisation {ratio(result.utilisation)}"
    verdict += " (all sheets)" * (len(result.findings.elements) > 1)
    if warnings := result.findings.notes.warnings:
        verdict += f". See the {counted(len(warnings), 'warning').removeprefix('1 ')}" + " under Results" * (
            len(subjects) > 1
        )
    annex = shortened(result.project.annex.name, 30, 2)
    source = f"Dimensions in mm, levels in m. Annex {annex}. {schedules.origin(result)}."
    found = []
    for number, (series, i, page) in enumerate(pages, 1):
        fields = {
            "Project": schedules.title(result),
            "Title": series.title + (f" ({i} of {len(series.pages)})" if len(series.pages) > 1 else ""),
            "Number": f"S-{number:02}",
            "Date": date.today().isoformat(),
        }
        name = series.name + (f"_{i}" if i > 1 else "")
        found.append(page.finished(name, fields, result.status, verdict, f"{source} Sheet {number} of {len(pages)}."))
    return found


def _room(paper: XY) -> XY:
    """For the members of a view that has a sheet to itself, its dimensions and caption being outside."""
    area = Page(paper).area
    return area.width - 55, area.height - 85


def _add_to_scale(series: Series, draw: Callable[[int], Canvas], scale: int) -> None:
    """At `scale`, or at the next smaller one if its annotations would leave the frame."""
    while not Page(series.paper).take(piece := draw(scale)):
        scale = dimensions.fitting_scale((scale + 1, 0), (1, 1))
    series.add(piece, scale)


def _scale(figure: Figure, room: XY, share: XY) -> int:
    """That fills a share of `room`, or more of it if the labels need that."""
    filling = dimensions.fitting_scale(figure.size, (share[0] * room[0], share[1] * room[1]))
    legible = max((n for n in dimensions.SCALES if figure.elbow_room / n >= LEGIBLE), default=1)
    return max(min(filling, legible), dimensions.fitting_scale(figure.size, room))


def _laid_out(
    blank: Series, figures: list[Figure], looks: Mapping[str, Look], key: list[Strips], rest: list[Strips]
) -> Series:
    """At the largest scales that need no more sheets than smaller ones would. `key` follows the first two views."""
    room, tries = _room(blank.paper), []
    draw = cache(lambda figure, scale: figure.draw(looks, scale))
    options = [tuple(_scale(figure, room, share) for figure in figures) for share in SHARES]
    choices = dict.fromkeys(first[:2] + others[2:] for first, others in product(options, options))
    for scales, in_rows in product(choices, (False, True)):
        series = Series(blank.name, blank.title, blank.paper, in_rows)
        for figure, scale in zip(figures[:2], scales, strict=False):
            _add_to_scale(series, partial(draw, figure), scale)
        for strips in key:
            series.run_on(strips, keep_whole=True)
        spilt = len(series.pages) if key else 1
        for figure, scale in zip(figures[2:], scales[2:], strict=True):
            _add_to_scale(series, partial(draw, figure), scale)
        for strips in rest:
            series.run_on(strips)
        # A second sheet is a fair price for larger views.
        tries.append(
            ((spilt, max(len(series.pages), min(len(figures), 2)), math.prod(scales[:2]), math.prod(scales)), series)
        )
    return min(tries, key=lambda attempt: attempt[0])[1]


def _overview(model: Model, looks: Mapping[str, Look], paper: XY, share: float) -> Canvas:
    piece = views.overview(model, looks, (share * paper[0], share * paper[1]))
    dimensions.caption(piece, "Axonometric view", "not to scale", piece.box.left)
    return piece


def _add_overview(series: Series, model: Model, looks: Mapping[str, Look], shares: Sequence[float] = SIZES) -> bool:
    """As large as the space left allows. Says whether there was any."""
    pieces = (_overview(model, looks, series.paper, share) for share in shares if model.spatial)
    return any(page.take(piece) for piece in pieces for page in series.pages)


def _results(findings: Findings, model: Model, figures: list[Figure], paper: XY) -> Series:
    looks, legend = views.result_looks(findings), views.legend()
    key = [table_strips(schedules.family_table(findings), TABLE_WIDTH), Strips("", [], [legend])]
    tables = [schedules.unchecked_table(findings)]
    if len(findings.elements) == 1:
        tables.append(schedules.check_table(schedules.all_checks(findings), "Checks").without("Element"))
    elif len(schedules.families(findings)) < len(findings.elements) <= FEW:
        tables.append(schedules.element_table(findings).without("Governing check"))
    rest = [table_strips(table, 189) for table in tables if table.rows]
    rest.append(note_strips("Warnings", {"": findings.notes.warnings}, NOTES_WIDTH))
    series = _laid_out(Series("Results", "Results", paper), figures, looks, key, rest)
    for page in series.pages[1:]:
        page.take(legend)
    _add_overview(series, model, looks)
    return series


def _arrangement(result: Result, model: Model, figures: list[Figure], paper: XY) -> Series:
    looks, takeoff = (
        views.mark_looks(result.findings),
        takeoff_table(result.findings, whole_joints=True).without("Cost"),
    )
    blank = Series("Arrangement", "General arrangement", paper)
    series = _laid_out(blank, figures, looks, [], [table_strips(takeoff, 180), _notes(result)])
    if model.spatial and not _add_overview(series, model, looks, SIZES[:4]):
        series.add(_overview(model, looks, paper, SIZES[0]))
    return series


def _given(project_type: str, data: Mapping[str, object], keys: Container[str]) -> list[str]:
    """Fields of the input as sentences, with their units."""
    params, found = structure_kind(project_type, data).params, []
    for key in (key for key in data if key in keys and key in params and key != "joint"):
        words = written(data[key], params[key].kind)
        name = key if "_" in key[:2] else key.replace("_", " ").capitalize()  # L_y is a symbol
        found.append(f"{name}: {words[1:-1] if isinstance(data[key], dict | list) else words}.")
    return found


def _notes(result: Result) -> Strips:
    findings, notes, annex = result.findings, result.findings.notes, result.project.annex
    basis = [f"Standards: {'; '.join(sorted(notes.standards))}."] if notes.standards else []
    basis.append(f"National parameters: {annex.title or annex.name}.")
    if overrides := result.project.to_dict().get("parameters"):
        basis.append("Overridden: " + ", ".join(f"{name} = {value}" for name, value in overrides.items()) + ".")
    for title, steps in findings.derivations.items():
        if loads := [f"{s.symbol} = {show(s.value, s.unit, 3)}" for s in steps if s.unit in ("kN/m2", "m/s")]:
            basis.append(f"{title}: {', '.join(loads)}.")
    data = result.project.to_dict()
    given = _given(result.project.type, data, GIVEN)
    if len(findings.elements) == 1:  # in one paragraph, to save a sheet
        given = [" ".join(_given(result.project.type, data, data))]
    sections = {"Warnings": notes.warnings, "Design basis": basis, "Input": given, "Assumptions": notes.assumptions}
    return note_strips("Notes", {**sections, "Outside the scope": notes.exclusions}, NOTES_WIDTH)


def _conditions(findings: Findings, family: schedules.Family) -> list[str]:
    """What the sheet of a joint within a structure must say, since it may be read without the others."""
    fields, found = family.worst.fields, floors.left_to_others(findings, family.elements)
    if fields.get("joint") == "clt-corner":
        found.append("The parts are those of the length drawn. The schedules count each dowel as a joint.")
    if fields.get("joint") in ("ground-plate", "ground-foot"):
        return [*found, "The frame under the plate, which ties the studs to the anchorage, needs its own design."]
    return found + _given("joint", fields, ("concrete", "foundation", "anchors"))


def _detail(findings: Findings, assembly: Assembly, notes: Sequence[Strips] = ()) -> Series:
    """All but the elevation are drawn a step smaller if that saves a sheet."""
    family, detail = assembly.family, details.Detail(assembly)
    aspects = [(cache(partial(detail.draw, view)), detail.scale(view)) for view in (ELEVATION, END, PLAN)]
    pieces = []
    for position in assembly.positions:
        for face in details.workpiece_views(position):
            fitting = dimensions.fitting_scale(details.extent(position.part.prisms, face), (110, 110))
            pieces.append(
                (
                    cache(partial(details.workpiece, position, assembly.pads_on(position), face)),
                    max(fitting, min(aspects[0][1], 5)),
                )
            )
    sketch, parts = detail.sketch(), table_strips(assembly.parts_list(), 170)
    reasons = [f"{check.name}: {check.reason}" for _, check in family.checks() if check.reason]
    rest = [table_strips(_joint_checks(family, bool(notes)), 180)]
    rest += [note_strips("Failing or not checked", {"": reasons}, NOTES_WIDTH), *notes]
    conditions = note_strips("Notes", {"": [] if notes else _conditions(findings, family)}, 85)

    def laid_out(steps: Mapping[int, int], tables_first: bool) -> Series:
        series = Series(f"Joint{family.mark}", f"Joint {assembly.title}", A3, in_rows=True)
        _add_to_scale(series, *aspects[0])
        series.run_on(conditions)  # early, to be on the first sheet
        for draw, scale in aspects[1:]:
            _add_to_scale(series, draw, steps.get(scale, scale))
        series.add(sketch)
        for strips in rest if tables_first else ():
            series.run_on(strips, keep_whole=True)
        series.run_on(parts)
        for draw, scale in pieces:
            _add_to_scale(series, draw, steps.get(scale, scale))
        for strips in () if tables_first else rest:
            series.run_on(strips, keep_whole=True)
        return series

    tries = []
    for steps, tables_first in product(({}, {1: 2, 2: 5, 5: 10}), (False, True)):
        tries.append(laid_out(steps, tables_first))
        if len(tries[-1].pages) == 1:
            break
    return min(tries, key=lambda series: len(series.pages))


def _joint_checks(family: schedules.Family, alone: bool) -> Table:
    """All that do not pass, and the worst of the others."""
    checks = family.worst_first()
    count = len(checks) if alone else MOST_CHECKS + sum(check.status != PASS for _, check in checks)
    title = "Checks" if len(family.elements) == 1 else f"Checks: the worst in {len(family.elements)} joints"
    table = schedules.check_table(((element.id, check) for element, check in checks[:count]), title)
    note = f"The report has {counted(len(checks) - count, 'further check')}, passing and no more utilised."
    return replace(table.without(*["Element"] * alone), note=note * (len(checks) > count))


def _walls(findings: Findings, geometry: Geometry) -> Series:
    series, unfolded = Series("Walls", "Walls unfolded", A3), walls.Unfolded(findings.surfaces, (165, 205))
    series.add(unfolded.layout(views.mark_looks(findings), geometry.levels), unfolded.scale)
    series.add(unfolded.contour("Utilisation", views.result_looks(findings)), unfolded.scale)
    for plot in findings.plots:
        series.add(walls.plot(plot))
    small = walls.Unfolded(findings.surfaces, (80, 105))
    for name in [name for name, contour in findings.surfaces[0].contours.items() if contour.unit]:
        series.add(small.contour(name, {}), small.scale)
    return series


def _foundations(findings: Findings, geometry: Geometry, paper: XY) -> Series:
    """The plan is drawn smaller if that saves a sheet."""
    plan, room, tries = FoundationPlan(findings, geometry), _room(paper), []
    tables = [table_strips(plan.located(table), TABLE_WIDTH) for table in reactions.envelope_tables(findings)]
    anchorages = [
        f"{f.mark}: {f.worst.section} at each of {len(f.elements)} supports."
        for f in schedules.families(findings)
        if f.worst.role == "anchorage" and f.worst.section
    ]
    anchorages += floors.left_to_others(findings, [e for e in findings.elements if e.role == "base-plate"])
    tables.insert(1, note_strips("", {"Anchorage": anchorages, "Setting out": plan.offsets()}, NOTES_WIDTH))
    shares = (0.75, 0.62, 0.45) if paper == A1 else (0.62, 0.45)
    for scale in dict.fromkeys(dimensions.fitting_scale(plan.size, (k * room[0], room[1])) for k in shares):
        tries.append(series := Series("Foundations", "Foundation plan and reactions", paper, in_rows=True))
        _add_to_scale(series, plan.draw, scale)
        for strips in tables:
            series.run_on(strips, keep_whole=True)
    return min(tries, key=lambda series: len(series.pages))
