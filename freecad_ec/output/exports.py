"""The files that go out beside the report and the drawings."""

from __future__ import annotations

import re

from freecad_ec.core.units import figures
from freecad_ec.design.result import Result
from freecad_ec.output import basis, reactions, schedules
from freecad_ec.output.assemblies import assemblies
from freecad_ec.output.dxf import dxf_text, flat_outline
from freecad_ec.output.spreadsheets import csv_text, xlsx_bytes
from freecad_ec.output.table import Table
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
    }
    return {name: table for name, table in found.items() if table.rows}


def plates_dxf(result: Result) -> dict[str, str]:
    """By file name, which gives mark, item, thickness, material and the number to cut: `E1-3_t20_S355_x18.dxf`."""
    files = {}
    for assembly in assemblies(result.findings):
        for position in assembly.positions:
            prism, *others = position.part.prisms
            if position.part.role == "plate" and not others and (outline := flat_outline(prism)):
                count = len(position.parts) * len(assembly.family.elements)
                material = re.sub(r"[^A-Za-z0-9]+", "-", position.material)
                name = (
                    f"{assembly.family.mark}-{position.number}_t{figures(prism.end - prism.start)}_{material}_x{count}"
                )
                files[f"{name}.dxf"] = dxf_text(outline)
    return files


def extra_files(result: Result) -> dict[str, bytes]:
    """By path within the output folder: `tables.xlsx`, `tables/*.csv` and `plates/*.dxf`."""
    found = tables(result)
    return {
        "tables.xlsx": xlsx_bytes(found),
        **{f"tables/{name}.csv": csv_text(table).encode("utf-8-sig") for name, table in found.items()},
        **{f"plates/{name}": text.encode("ascii") for name, text in plates_dxf(result).items()},
    }
