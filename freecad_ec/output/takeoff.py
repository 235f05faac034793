"""The take-off: equal pieces counted, with their mass and cost."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from freecad_ec.core.findings import Findings, Item
from freecad_ec.core.units import kg, m
from freecad_ec.design.result import Result
from freecad_ec.output.schedules import families, marks
from freecad_ec.output.spreadsheets import csv_text
from freecad_ec.output.table import Cell, Number, Table


def _sums(items: Sequence[Item]) -> list[Cell]:
    costs = [item.cost for item in items if item.cost is not None]
    return [Number(sum(item.mass for item in items) / kg, 1), Number(sum(costs) if costs else None, 2)]


def _with_whole_joints(findings: Findings) -> Iterator[Item]:
    """One item for all the parts of each joint that has a sheet."""
    kinds = {e.id: family.kind for family in families(findings) if family.worst.solids for e in family.elements}
    masses: dict[str, float] = defaultdict(float)
    for item in findings.takeoff:
        if item.element in kinds:
            masses[item.element] += item.mass
        else:
            yield item
    yield from (Item(id, "joint", kinds[id], "", mass) for id, mass in masses.items())


def takeoff_table(findings: Findings, whole_joints: bool = False) -> Table:
    mark, alike = marks(findings), defaultdict(list)
    for item in _with_whole_joints(findings) if whole_joints else findings.takeoff:
        length = None if item.length is None else round(item.length)
        alike[mark.get(item.element, ""), item.role, item.description, item.material, length].append(item)
    order = {name: i for i, name in enumerate(dict.fromkeys(mark.values()))}
    rows: list[list[Cell]] = []
    for (*names, length), items in sorted(alike.items(), key=lambda entry: order.get(entry[0][0], len(order))):
        total = None if length is None else sum(item.length or 0.0 for item in items) / m
        rows.append([*names, Number(len(items)), Number(length), Number(total, 2), *_sums(items)])
    priced = [item.cost is not None for item in findings.takeoff]
    partly = "cost of the priced pieces only" if any(priced) and not all(priced) else ""
    rows.append(["Total", "", partly, "", "", "", "", *_sums(findings.takeoff)])
    columns = [
        "Mark",
        "Role",
        "Description",
        "Material",
        "Quantity",
        "Length [mm]",
        "Total length [m]",
        "Mass [kg]",
        "Cost",
    ]
    # A tower, which alone has walls, counts its timbers as they are cut.
    by_nodes = any(item.length for item in findings.takeoff) and not findings.surfaces
    notes = ["Members are measured along their centre lines, from node to node."] if by_nodes else []
    if any(element.role == "anchorage" for element in findings.elements):
        notes.append("Ground anchors and ballast are not counted.")
    return Table("Take-off", columns, rows, " ".join(notes))


def takeoff_csv(result: Result) -> str:
    return csv_text(takeoff_table(result.findings))
