"""The calculation report, as one self-contained HTML file."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from pathlib import Path

from freecad_ec.core.check import NOT_CHECKED, PASS, Check
from freecad_ec.core.errors import InputError, quoted
from freecad_ec.core.findings import Element, severity
from freecad_ec.core.units import figures
from freecad_ec.design.result import Result
from freecad_ec.output import basis, floors, markup, materials, palette, reactions, schedules
from freecad_ec.output.assemblies import assemblies
from freecad_ec.output.drawing import views, walls
from freecad_ec.output.drawing.details import Detail
from freecad_ec.output.drawing.plots import utilisation_plot
from freecad_ec.output.drawing.projection import Model
from freecad_ec.output.figures import frame_figures, member_figures, wind_figures
from freecad_ec.output.markup import bullets, paragraph, said, table, text
from freecad_ec.output.schedules import WHOLE, Family
from freecad_ec.output.table import WORDS, Table, counted
from freecad_ec.output.takeoff import takeoff_table
from freecad_ec.output.workings import Workings

DEPTHS = ("summary", "governing", "everything")
FEW_COMBINATIONS, FEW_CHECKS = 40, 20  # so few are all shown
_UNITS = (
    "Each check is shown where it governs. Numbers carry their units; a formula that is not consistent in its units "
    "takes N and mm."
)
_BROWSERS_ONLY = "/* For browsers only"
_DETAILING = re.compile("spacing|seat of washers|flange weld|height of the studs|studs lie", re.IGNORECASE)


def report_html(result: Result, picture: bytes | None = None, depth: str = "governing", for_qt: bool = False) -> str:
    """`picture` is a PNG of the model. `for_qt` keeps to the HTML that QTextDocument can lay out."""
    if depth not in DEPTHS:
        raise InputError(f"{quoted(depth)} is not allowed; expected {' | '.join(DEPTHS)}", "depth")
    return _Report(result, picture, depth, for_qt).html()


def stylesheet(for_qt: bool) -> str:
    style = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    return style.partition(_BROWSERS_ONLY)[0] if for_qt else style


def _worked_out(family: Family) -> list[tuple[Element, Check]]:
    """The worst check under each heading of a standard, such as 6.2 and 6.3, and every kind that does not pass."""
    checks = family.worst_first()
    headings, chosen = set(), []
    # A deflection, however large, must not crowd out the checks of strength.
    ultimate = [c for _, c in checks if not c.clause.startswith("EN 1990")]
    highest = max((c.utilisation or 0 for c in ultimate), default=0)
    # Nor must a spacing or a full-strength weld, which is often close to its limit whatever the load.
    strength = max((c.utilisation or 0 for c in ultimate if not _DETAILING.search(c.name)), default=0) or highest
    for element, check in checks:
        detailing = bool(_DETAILING.search(check.name))
        heading = re.sub(r"(\d+\.\d+)[.(].*", r"\1", check.clause), detailing
        # A heading far from its limit is listed with its utilisation, and left for the full report.
        matters = heading not in headings and (check.utilisation or 0) >= 0.5 * (highest if detailing else strength)
        if matters or check.status != PASS:
            headings.add(heading)
            chosen.append((element, check))
    return chosen


class _Report:
    def __init__(self, result: Result, picture: bytes | None, depth: str, for_qt: bool) -> None:
        self.result, self.picture, self.depth, self.for_qt = result, picture, depth, for_qt
        self.findings, self.project = result.findings, result.project
        self.families = schedules.families(self.findings)
        self.joints = {assembly.family.mark: assembly for assembly in assemblies(self.findings)}
        self.model = Model(result.geometry)

    def html(self) -> str:
        chapters = {"Standards and national parameters": self.standards}
        if self.depth != "summary":
            chapters |= {"Geometry and input": self.input, "Materials and sections": self.materials}
            chapters |= {"Loads and derived values": self.loads, "Combinations": self.combinations}
        chapters["Analysis"] = self.analysis
        if self.depth != "summary":
            chapters |= {"Checks": self.checks, "Joints": self.joint_checks}
        chapters["Fire protection"] = lambda: floors.fire_chapter(self.findings, self.model, self.for_qt)
        chapters |= {"Reactions": self.reactions, "Take-off": self.takeoff, "Assumptions and scope": self.scope}
        written = {title: body for title, chapter in chapters.items() if (body := "\n".join(filter(None, chapter())))}
        contents = " · ".join(f'<a href="#c{i}">{i}&nbsp;{title}</a>' for i, title in enumerate(written, 1))
        parts = [*self.opening(), f"<h4>Contents</h4><p>{contents}</p>"]
        parts += [f'<h2 id="c{i}">{i}&nbsp; {title}</h2>\n{body}' for i, (title, body) in enumerate(written.items(), 1)]
        body = "\n".join(filter(None, parts))
        if self.for_qt:  # which ignores the size that a style sheet gives to a heading
            body = re.sub(r"</h\d>", "</p>", re.sub(r"<(h\d)", r'<p class="\1"', body))
        return (
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">\n'
            f"<title>{text(schedules.title(self.result))}: calculation report</title>\n"
            f"<style>\n{stylesheet(self.for_qt)}</style></head>\n"
            f"<body>\n{body}\n</body></html>\n"
        )

    def opening(self) -> Iterator[str]:
        result, findings = self.result, self.findings
        yield f"<h1>{text(schedules.title(result))}</h1>"
        extent = {"summary": "summary", "governing": "governing checks", "everything": "all checks"}[self.depth]
        source = schedules.origin(result)
        yield paragraph(f"Calculation report, {extent}. Annex {self.project.annex.name}. {source}.", "place")
        ground = palette.colour(result.status, 0.8)
        facts = f" Mass {figures(result.mass)} kg." if findings.takeoff else ""
        yield (
            '<table width="100%" cellspacing="0" cellpadding="8"><tr><td width="20%" align="center" class="word" '
            f'style="vertical-align:middle;background-color:{palette.css(ground)};color:{palette.ink(ground)}">'
            f'{WORDS[result.status].upper()}</td><td style="vertical-align:middle;background-color:#e6eaf0">'
            f"{said(schedules.verdict(result) + facts)}</td></tr></table>"
        )
        yield table(schedules.family_table(findings).without("Material", "Combination", "No."))
        yield table(schedules.unchecked_table(findings)) or paragraph(
            "Every check that applies within the scope was made."
        )
        if findings.notes.exclusions:
            yield paragraph(said("Outside the scope: " + " ".join(findings.notes.exclusions)))
        yield bullets("Warnings", result.warnings)
        yield markup.signatures("Prepared by", "Checked by")
        if self.picture:
            yield markup.png(self.picture, "The model")
        elif self.model.everything and not (self.joints and len(findings.elements) == 1):
            sketch = views.overview(self.model, views.result_looks(findings), (125, 80))
            sketch.put(views.legend(), sketch.box.right + 6, sketch.box.top)
            yield markup.drawing(sketch, "The members, coloured by utilisation", self.for_qt)

    def standards(self) -> Iterator[str]:
        annex = self.project.annex
        yield bullets("", sorted(self.findings.notes.standards))
        yield paragraph(f"National parameters: {annex.name}" + (f" ({annex.title})." if annex.title else "."))
        yield from map(table, basis.annex_tables(self.project, self.findings))

    def input(self) -> Iterator[str]:
        every = self.model.geometry.views if len(self.findings.elements) > 1 else []
        # The first view, and the first of the other kind: a plan and a section.
        others = [view for view in every[1:] if bool(view.up[2]) != bool(every[0].up[2])]
        for view in [*every[:1], *(others or every[1:])[:1]]:
            if (figure := views.Figure(self.model, view)).lines:
                scale = math.ceil(max(figure.size[0] / 130, figure.size[1] / 90, 1))
                yield markup.drawing(
                    figure.draw(views.mark_looks(self.findings), scale, False), view.title, self.for_qt
                )
        yield table(basis.input_table(self.project))

    def materials(self) -> Iterator[str]:
        yield table(materials.material_table(self.families))
        yield table(materials.section_table(self.result))

    def loads(self) -> Iterator[str]:
        workings = Workings(self.for_qt)
        for title, steps in self.findings.derivations.items():
            yield f"<h4>{said(title)}</h4>{workings.steps(steps)}"
        cases = [[name, said(description)] for name, description in self.findings.load_cases.items()]
        yield table(Table("Load cases", ["Case", "Description"], cases))
        yield from wind_figures(self.result, self.for_qt)

    def combinations(self) -> Iterator[str]:
        findings, names = self.findings, None
        if self.depth == "governing" and len(findings.combinations) > FEW_COMBINATIONS:
            checks = [*findings.checks, *(check for family in self.families for _, check in family.checks())]
            names = {check.combination or "" for check in checks}
            names |= {str(row[2]) for found in reactions.concurrent_tables(findings, False) for row in found.rows}
            names |= {lowest[1]} if (lowest := schedules.lowest_alpha_cr(findings)) else set()
            yield paragraph(
                f"All {len(findings.combinations)} combinations were analysed. These are the ones that this report "
                "cites; the report of all checks lists every one."
            )
        yield table(basis.combination_table(findings, names))

    def analysis(self) -> Iterator[str]:
        if self.findings.combinations:
            yield table(basis.analysis_table(self.findings))
        if self.depth != "summary":
            yield from frame_figures(self.result, self.for_qt)
        yield table(basis.mode_table(self.findings))
        for plot in self.findings.plots:
            yield markup.drawing(walls.plot(plot), plot.title, self.for_qt)
        if self.findings.surfaces:
            unfolded, looks = walls.Unfolded(self.findings.surfaces, (130, 170)), views.result_looks(self.findings)
            yield markup.drawing(unfolded.contour("Utilisation", looks, False), "The walls, unfolded", self.for_qt)
        yield table(schedules.envelope_table(((f.mark, f.elements) for f in self.families), "Mark"))

    def checks(self) -> Iterator[str]:
        families = [family for family in self.families if family.mark not in self.joints]
        if families or self.findings.checks:
            yield paragraph(f"{_UNITS} x is measured from the member's start.", "note")
        if self.findings.checks:
            yield "<h3>The whole structure</h3>"
            yield table(schedules.check_table((WHOLE, check) for check in self.findings.checks).without("Element"))
            yield from (Workings(self.for_qt).check(WHOLE, check) for check in self.findings.checks)
        for family in families:
            yield from self.family(family)

    def joint_checks(self) -> Iterator[str]:
        if self.joints:
            yield paragraph(_UNITS, "note")
        for assembly in self.joints.values():
            yield from self.family(assembly.family)

    def family(self, family: Family) -> Iterator[str]:
        yield f"<h3>{text(f'{family.mark}: {family.title}')} ({counted(len(family.elements), 'element')})</h3>"
        if fields := family.worst.fields:
            yield paragraph(basis.written(fields)[1:-1], "note") if len(self.findings.elements) > 1 else ""
        if assembly := self.joints.get(family.mark):
            yield from (markup.drawing(view, assembly.title, self.for_qt) for view in Detail(assembly).for_report())
            yield table(assembly.parts_list())
        yield from member_figures(self.findings, family.worst, self.for_qt)
        # Only where every check was made, and only if it varies: a buckling check counts for the whole length.
        worst = family.worst
        if all(c.status != NOT_CHECKED for c in worst.checks) and len({round(u, 2) for _, u in worst.along}) > 1:
            yield markup.drawing(utilisation_plot(worst), "Utilisation along the member", self.for_qt)
        if self.depth == "everything" or sum(len(e.checks) for e in self.findings.elements) <= FEW_CHECKS:
            for element in sorted(family.elements, key=severity, reverse=True):
                workings = Workings(self.for_qt)
                yield table(schedules.check_table(((element.id, check) for check in element.checks), element.id))
                yield from (workings.check(element.id, check) for check in element.checks)
        else:
            workings = Workings(self.for_qt)
            yield table(schedules.check_table((element.id, check) for element, check in family.checks()))
            yield from (workings.check(element.id, check) for element, check in _worked_out(family))

    def reactions(self) -> Iterator[str]:
        if self.depth != "summary":
            yield from map(table, reactions.envelope_tables(self.findings))
        yield from map(table, reactions.concurrent_tables(self.findings, self.depth == "everything"))

    def takeoff(self) -> Iterator[str]:
        if self.findings.takeoff:
            found = takeoff_table(self.findings).without()
            yield table(Table("", found.columns, found.rows, found.note))

    def scope(self) -> Iterator[str]:
        yield bullets("Assumptions", self.findings.notes.assumptions)
        yield bullets("Outside the scope", self.findings.notes.exclusions)
