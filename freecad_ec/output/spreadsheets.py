"""Tables as CSV and as an Excel workbook."""

from __future__ import annotations

import csv
import io
import zipfile
from collections.abc import Mapping
from html import escape

from freecad_ec.output.table import Cell, Rating, Table, alarming, printable
from freecad_ec.structures.member_parts import grid_letter

_SCHEMAS, _TYPE = "http://schemas.openxmlformats.org", "application/vnd.openxmlformats"
_MAIN, _RELATIONS = f"{_SCHEMAS}/spreadsheetml/2006/main", f"{_SCHEMAS}/officeDocument/2006/relationships"
# Style 0 is plain and 1 is bold.
_STYLES = (
    '<fonts><font><sz val="10"/><name val="Arial"/></font><font><b/><sz val="10"/><name val="Arial"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill></fills><borders><border/></borders>'
    '<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/></cellXfs>'
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
)


def _field(cell: Cell) -> str:
    if isinstance(cell, Rating):
        return "" if cell.value is None else f"{cell.value:.6g}"
    if not isinstance(cell, str):
        return str(cell)
    # A spreadsheet would run text that starts like a formula.
    text = printable(cell)
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def csv_text(table: Table) -> str:
    stream = io.StringIO()
    csv.writer(stream).writerows([map(_field, row) for row in (table.columns, *table.rows)])
    return stream.getvalue()


def _xml_cell(cell: Cell, reference: str, bold: bool) -> str:
    """Text goes in as an inline string, which is never taken for a formula."""
    if isinstance(cell, str):
        words = escape(printable(cell))
        return words and f'<c r="{reference}" s="{int(bold)}" t="inlineStr"><is><t>{words}</t></is></c>'
    return (number := _field(cell)) and f'<c r="{reference}" s="{int(bold)}"><v>{number}</v></c>'


def _worksheet(table: Table) -> str:
    rows = [table.columns, *table.rows]
    widths = [min(60, max(len(str(cell)) for cell in column) + 3) for column in zip(*rows, strict=True)]
    columns = "".join(f'<col min="{i}" max="{i}" width="{w}" customWidth="1"/>' for i, w in enumerate(widths, 1))
    data = []
    for r, row in enumerate([*rows, [], [table.note]], 1):
        bold = r == 1 or alarming(row)
        cells = "".join(_xml_cell(cell, f"{grid_letter(i)}{r}", bold) for i, cell in enumerate(row))
        data.append(f'<row r="{r}">{cells}</row>')
    frozen = '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView>'
    body = f"<sheetViews>{frozen}</sheetViews><cols>{columns}</cols><sheetData>{''.join(data)}</sheetData>"
    return f'<worksheet xmlns="{_MAIN}">{body}</worksheet>'


def _relationships(targets: Mapping[str, str]) -> str:
    entries = "".join(
        f'<Relationship Id="r{i}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for i, (target, kind) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{entries}</Relationships>'


def xlsx_bytes(tables: Mapping[str, Table]) -> bytes:
    """A workbook with a sheet for each table, by its name. Written directly, as FreeCAD may come without openpyxl."""
    parts = {f"sheet{i}.xml": ("worksheet", _worksheet(table)) for i, table in enumerate(tables.values(), 1)}
    parts["styles.xml"] = ("styles", f'<styleSheet xmlns="{_MAIN}">{_STYLES}</styleSheet>')
    relations = _relationships({name: kind for name, (kind, _) in parts.items()})
    listed = "".join(
        f'<sheet name="{escape(name[:31])}" sheetId="{i}" r:id="r{i}"/>' for i, name in enumerate(tables, 1)
    )
    book = f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}"><sheets>{listed}</sheets></workbook>'
    parts["workbook.xml"] = ("sheet.main", book)
    types = f'<Default Extension="rels" ContentType="{_TYPE}-package.relationships+xml"/>' + "".join(
        f'<Override PartName="/xl/{name}" ContentType="{_TYPE}-officedocument.spreadsheetml.{kind}+xml"/>'
        for name, (kind, _) in parts.items()
    )
    files = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">{types}</Types>',
        "_rels/.rels": _relationships({"xl/workbook.xml": "officeDocument"}),
        "xl/_rels/workbook.xml.rels": relations,
        **{f"xl/{name}": text for name, (_, text) in parts.items()},
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, '<?xml version="1.0" encoding="UTF-8"?>\n' + text)
    return stream.getvalue()
