"""The files that go out beside the report and the drawings."""

from __future__ import annotations

from freecad_ec.design.result import Result
from freecad_ec.output import basis, reactions, schedules
from freecad_ec.output.assemblies import assemblies
from freecad_ec.output.dxf import dxf_text, flat_outline
from freecad_ec.output.spreadsheets import csv_text, xlsx_bytes
from freecad_ec.output.table import WORDS, Cell, Number, Table
from freecad_ec.output.takeoff import takeoff_table


def tables(result: Result) -> dict[str, Table]:
    """Those that have rows, by a short name."""
    findings = result.findings
    found = {
        "results": schedules.family_table(findings),
        "elements": schedules.element_table(findings),
        "checks": schedules.check_table(schedules.all_checks(findings)),
        "not-checked": schedules.unchecked_table(findings),
        "forces": schedules.envelope_table(((e.id, [e]) for e in findings.elements), "Element"),
        "combinations": basis.combination_table(findings),
        **{f"reactions-{t.title.split()[-1]}": t for t in reactions.concurrent_tables(findings, each_support=True)},
        "takeoff": takeoff_table(findings),
        "plates": plates(result)[0],
    }
    return {name: table for name, table in found.items() if table.rows}


def plates(result: Result) -> tuple[Table, dict[str, str]]:
    """The cutting list, and the DXF files by name. The list also has the plates that need more than cutting."""
    rows: list[list[Cell]] = []
    files = {}
    for assembly in assemblies(result.findings):
        for position in assembly.positions:
            if position.flat or position.part.role == "plate":
                name, count = (
                    f"{assembly.family.mark}-{position.number}",
                    len(position.parts) * len(assembly.family.elements),
                )
                if outline := position.flat and flat_outline(position.part.prisms[0]):
                    files[f"{name}.dxf"] = dxf_text(outline)
                file = f"{name}.dxf" if outline else "bevelled or milled: see the joint's sheet"
                status = WORDS[assembly.family.worst.status]
                rows.append([name, Number(count), position.part.description, position.material, file, status])
    return Table("Plates", ["Item", "Quantity", "Description", "Material", "File", "Joint's status"], rows), files


def extra_files(result: Result) -> dict[str, bytes]:
    """By path within the output folder: `tables.xlsx`, `tables/*.csv` and `plates/*.dxf`."""
    found = tables(result)
    return {
        "tables.xlsx": xlsx_bytes(found),
        **{f"tables/{name}.csv": csv_text(table).encode("utf-8-sig") for name, table in found.items()},
        **{f"plates/{name}": text.encode("ascii") for name, text in plates(result)[1].items()},
    }
