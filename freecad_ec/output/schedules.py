"""The tables of elements and checks, with equal elements grouped under their worst."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from freecad_ec import __version__
from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS, Check
from freecad_ec.core.findings import FORCE_UNITS, FORCES, Element, Findings, severity
from freecad_ec.core.units import m, scale
from freecad_ec.design.result import Result
from freecad_ec.output.table import WORDS, Cell, Number, Rating, Table, bracket_note, counted, ratio, some

WHOLE = "whole structure"
_VERDICT = ("Governing check", "Clause", "Combination", "Utilisation", "Status")


@dataclass(frozen=True)
class Family:
    """The elements of one role, section and material. `mark` stands for them on the drawings."""

    mark: str
    elements: tuple[Element, ...]

    @cached_property
    def worst(self) -> Element:
        return max(self.elements, key=severity)

    @property
    def title(self) -> str:
        first = self.elements[0]
        return ", ".join(filter(None, [self.kind, first.section, _material(first)]))

    @property
    def kind(self) -> str:
        """The role; of joints their kind, with what their ids say of their place: `sleeve (eaves)`."""
        first = self.elements[0]
        if "joint" not in first.fields:
            return first.role
        kind = str(first.fields["joint"]).replace("-", " ").replace("clt", "CLT")
        named = (word for word in shared_words(e.id for e in self.elements) if len(word) > 2 and word != "joint")
        place = " ".join(named)[:30] if first.role == "joint" else first.role.replace("-", " ")
        return f"{kind} ({place})" if place and place.casefold() != kind.casefold() else kind

    def checks(self) -> list[tuple[Element, Check]]:
        """Each kind of check where it is worst. One that was made is listed apart from its like that was not."""
        kinds = defaultdict(list)
        for element in self.elements:
            for check in element.checks:
                kinds[check.clause, check.name, check.status == NOT_CHECKED].append((element, check))
        return [max(found, key=lambda pair: severity(pair[1])) for found in kinds.values()]

    def worst_first(self) -> list[tuple[Element, Check]]:
        return sorted(self.checks(), key=lambda pair: severity(pair[1]), reverse=True)


def _material(element: Element) -> str:
    """A joint has several, which its parts list gives."""
    return "" if element.solids else element.material


def shared_words(names: Iterable[str]) -> list[str]:
    """The words that are in each name, in the order of the first."""
    first, *others = (re.findall(r"[^\W\d_](?:[^\W\d_]|')+", name) for name in names)
    return [word for word in first if all(word in words for words in others)]


def families(findings: Findings) -> list[Family]:
    """Marks are the role's initials and a number: C1 for the first kind of column, RB1 for a roof brace."""
    alike = defaultdict(list)
    for element in findings.elements:
        alike[element.role, element.section, element.material, repr(element.fields)].append(element)
    used: Counter[str] = Counter()
    found = []
    for (role, *_), elements in alike.items():
        initials = "".join(word[0] for word in re.findall("[A-Z]+", role.upper()))[:3] or "E"
        used[initials] += 1
        found.append(Family(f"{initials}{used[initials]}", tuple(elements)))
    return found


def marks(findings: Findings) -> dict[str, str]:
    """By element id."""
    return {element.id: family.mark for family in families(findings) for element in family.elements}


def title(result: Result) -> str:
    return result.project.name.strip() or result.project.type.replace("-", " ").capitalize()


def origin(result: Result) -> str:
    """Ties a report and its drawings to the program and the input that made them."""
    return f"freecad-ec {__version__}, input {result.project.fingerprint[:10]}"


def verdict(result: Result) -> str:
    """The outcome in a sentence, to follow the word for the status."""
    findings = result.findings
    count = Counter(element.status for element in findings.elements)
    total = counted(len(findings.elements), "element")
    if result.status == PASS:
        parts = [f"Every check passes ({total})"]
    else:
        shares = {FAIL: "failing", NOT_CHECKED: "not checked", PASS: "passing"}
        parts = [f"{total}: " + ", ".join(f"{count[s]} {word}" for s, word in shares.items() if count[s])]
        parts += [f"{c.name}: {c.reason.rstrip('.') or WORDS[c.status]}" for c in findings.checks if c.status != PASS]
    if result.utilisation is not None:
        place = next((e.id for e in findings.elements if e.utilisation == result.utilisation), WHOLE)
        parts.append(f"Largest utilisation {ratio(result.utilisation)} ({place})")
    if result.warnings:
        parts.append(f"See the {counted(len(result.warnings), 'warning').removeprefix('1 ')}")
    return ". ".join(parts) + "."


def lowest_alpha_cr(findings: Findings) -> tuple[float, str] | None:
    """With its combination."""
    found = [(o.alpha_cr, name) for name, o in findings.combinations.items() if o.alpha_cr is not None]
    return min(found, default=None)


def _verdict(check: Check | None) -> list[Cell]:
    if check is None:
        return ["No check applies", "", "", Rating(NOT_CHECKED, None), WORDS[NOT_CHECKED]]
    rating = Rating(check.status, check.utilisation)
    name = check.name + (" (adopted rule)" if check.adopted else "")
    return [name, check.clause, check.combination or "", rating, WORDS[check.status]]


def _governing(element: Element) -> list[Cell]:
    *texts, _, word = _verdict(element.governing)
    return [*texts, Rating(element.status, element.utilisation), word]


def family_table(findings: Findings) -> Table:
    """A row for each family, the worst first, and one for each check of the whole structure."""
    rows: list[list[Cell]] = []
    for family in sorted(families(findings), key=lambda family: severity(family.worst), reverse=True):
        worst = family.worst
        count = Number(len(family.elements))
        rows.append([family.mark, family.kind, worst.section, _material(worst), count, worst.id, *_governing(worst)])
    for check in findings.checks:
        rows.insert(len(rows) if check.status == PASS else 0, ["", "", "", "", "", WHOLE, *_verdict(check)])
    columns = ["Mark", "Role", "Section", "Material", "No.", "Worst element", *_VERDICT]
    return Table("Results: the worst element of each mark", columns, rows, bracket_note(rows)).without()


def lengths(findings: Findings) -> dict[str, float]:
    """Of the members, by id."""
    members = {element.id for element in findings.elements if not element.fields}
    return {i.element: i.length for i in reversed(findings.takeoff) if i.length and i.element in members}


def element_table(findings: Findings, brief: bool = False) -> Table:
    """If `brief`, of the joints of a mark that pass only the worst is listed."""
    length = lengths(findings)
    rows = [
        [family.mark, e.id, e.section, _material(e), Number(length.get(e.id)), *_governing(e)]
        for family in families(findings)
        for e in family.elements
        if not (brief and (e.solids or e.role == "anchorage") and e.status == PASS and e is not family.worst)
    ]
    columns = ["Mark", "Element", "Section", "Material", "Length [mm]", *_VERDICT]
    left_out = len(findings.elements) - len(rows)
    note = f"Not listed: {left_out} joints or anchorages that pass, and are no worse than the one listed of the mark. "
    return Table("Schedule of elements", columns, rows, (note * bool(left_out) + bracket_note(rows)).strip()).without()


def check_table(checks: Iterable[tuple[str, Check]], title: str = "") -> Table:
    """Of checks, each with the id of its element."""
    rows = []
    for place, check in checks:
        name, clause, combination, *outcome = _verdict(check)
        x = Number(None if check.position is None else check.position / m, 2)
        rows.append([name, clause, place, combination, x, *outcome])
    return Table(title, ["Check", "Clause", "Element", "Combination", "x [m]", "Utilisation", "Status"], rows).without()


def all_checks(findings: Findings) -> list[tuple[str, Check]]:
    own = [(element.id, check) for element in findings.elements for check in element.checks]
    return [*((WHOLE, check) for check in findings.checks), *own]


def unchecked_table(findings: Findings) -> Table:
    """Every check that was due and not made, also on elements that fail another."""
    places = defaultdict(list)
    for place, check in all_checks(findings):
        if check.status == NOT_CHECKED:
            places[check.name, check.clause, check.reason].append(place)
    if bare := [element.id for element in findings.elements if not element.checks]:
        places["Any", "", "No check applies"] = bare
    rows = [[*what, some(dict.fromkeys(ids))] for what, ids in places.items()]
    return Table("Not checked", ["Check", "Clause", "Reason", "Elements"], rows)


def envelope_table(groups: Iterable[tuple[str, Sequence[Element]]], heading: str) -> Table:
    """The least and greatest forces in each named group of elements."""
    rows: list[list[Cell]] = []
    for name, elements in groups:
        if envelopes := [element.envelope for element in elements if any(map(any, element.envelope.values()))]:
            rows.append([name])
            for force, unit in zip(FORCES, FORCE_UNITS, strict=True):
                ends = [end / scale(unit) for envelope in envelopes for end in envelope.get(force, ())]
                rows[-1] += [Number(pick(ends, default=None), 1) for pick in (min, max)]
    columns = [heading, *(f"{force} {end}" for force in FORCES for end in ("min", "max"))]
    note = "In kN and kNm, over the ULS combinations. N is positive in tension, M_y when sagging."
    return Table("Internal forces", columns, rows, note)
