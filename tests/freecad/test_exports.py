"""What `build` writes for a small tent with joints, read back as its recipient would."""

import csv
import json
import re
import subprocess
import zipfile
from html import unescape
from itertools import combinations
from typing import NamedTuple
from xml.etree import ElementTree

import FreeCAD
import pytest
import yaml

from freecad_ec.workbench import pdf, publish, structure

NAME = '=Hall <b>&"Ž"</b>'
TENT = {
    "format": 1, "type": "tent", "name": NAME,
    "span": 6, "eaves_height": 2.5, "pitch": 18, "bay_spacing": 3, "bays": 2, "roof_panels": 1, "material": "S355",
    "sections": {"frame": "RHS 140x80x4", "purlin": "SHS 70x3", "roof_brace": "rod 12", "wall_brace": "rod 12",
                 "gable_post": "RHS 120x60x4"},
    "snow": {"s": 0.6, "drifted": False}, "wind": {"method": "EN 13782"}, "analysis": {"imperfections": False},
    "joints": "auto",
}  # fmt: skip
MM = 25.4 / 72


class Word(NamedTuple):
    """In mm of paper."""

    text: str
    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self):
        return (self.left + self.right) / 2

    @property
    def y(self):
        return (self.top + self.bottom) / 2


def poppler(*command):
    return subprocess.check_output(command, encoding="utf-8")


def pages(path):
    pattern = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>'
    return [
        [Word(unescape(text), *(float(edge) * MM for edge in box)) for *box, text in re.findall(pattern, page)]
        for page in poppler("pdftotext", "-bbox", path, "-").split("<page ")[1:]
    ]


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def section_on_paper(sheet):
    """The scale of the frame's section, the distance between its outer grid bubbles, and the figures beneath them."""
    caption = next(word for word in sheet if word.text == "section")
    right_of = [w for w in sheet if abs(w.y - caption.y) < 1 and w.x > caption.x and re.fullmatch(r"1:\d+", w.text)]
    above = [w for w in sheet if w.y < caption.y and re.fullmatch("[A-Z]", w.text)]
    first = min((w for w in above if w.text == "A"), key=lambda w: (abs(w.x - caption.left) > 20, -w.y))
    bubbles = sorted((w for w in above if abs(w.y - first.y) < 0.1 and w.x >= first.x), key=lambda w: w.x)
    last = [w for k, w in enumerate(bubbles) if w.text == chr(ord("A") + k)][-1]
    chain = {w.text for w in sheet if first.x < w.x < last.x and caption.y - 20 < w.y < caption.y - 3}
    return int(min(right_of, key=lambda w: w.x).text[2:]), last.x - first.x, chain


def check_drawings(path, result, span):
    sheets = pages(path)
    scale, distance, chain = section_on_paper(sheets[0])
    assert distance == pytest.approx(span / scale, abs=0.1)
    assert str(span) in chain
    schedule = [sheet for sheet in sheets if "Schedule" in [word.text for word in sheet[:5]]]
    for element in result["elements"]:
        found = [(sheet, word) for sheet in schedule for word in sheet if word.text == element["id"]]
        if not found and (element["role"], element["status"]) == ("joint", "pass"):
            continue
        ((sheet, name),) = found
        row = [w.text for w in sorted(sheet, key=lambda w: w.x) if abs(w.y - name.y) < 0.5 and w.x > name.x]
        status = next(k for k, text in enumerate(row) if text in ("pass", "FAIL", "NOT"))
        assert element["status"].startswith(row[status].lower())
        if element["utilisation"] is not None:
            assert float(row[status - 1].strip("()")) == pytest.approx(element["utilisation"], abs=0.005)
    for sheet in sheets:
        level = [w for w in sheet if w.bottom - w.top < 3.4 and len(w.text) > 2]  # a slanting word's box is too large
        for a, b in combinations(level, 2):
            assert (
                min(a.right, b.right) - max(a.left, b.left) < 0.1 or min(a.bottom, b.bottom) - max(a.top, b.top) < 0.1
            ), (a, b)
    assert len(poppler("pdfimages", "-list", path).splitlines()) == 2  # the heading alone: all is lines and text


def check_plates(folder, result):
    """Each file against the size in the cutting list, and the list against the take-off."""
    plates = rows(folder / "tables/plates.csv")
    assert sorted(row["File"] for row in plates) == sorted(path.name for path in (folder / "plates").iterdir())
    takeoff = rows(folder / "takeoff.csv")
    assert float(takeoff[-1]["Mass [kg]"]) == pytest.approx(result["mass"], abs=0.05)
    cut = sum(int(row["Quantity"]) for row in takeoff if row["Description"].startswith("Plate "))
    assert sum(int(row["Quantity"]) for row in plates) == cut > 0
    for row in plates:
        text = (folder / "plates" / row["File"]).read_text()
        corners = re.findall(r"VERTEX\n8\nOUTLINE\n10\n(.*)\n20\n(.*)\n42\n(.*)", text)
        sides = sorted(max(float(corner[k]) for corner in corners) for k in (0, 1))
        listed = [float(size) for size in row["Description"].split(" x ")[1:]]
        # A rounded end stands out beyond the corners.
        assert all(side < size + 0.5 for side, size in zip(sides, listed, strict=True))
        assert any(float(bulge) for *_, bulge in corners) or sides == pytest.approx(listed, abs=0.5)


def check_tables(folder, result):
    elements = {row["Element"]: row for row in rows(folder / "tables/elements.csv")}
    assert elements.keys() == {element["id"] for element in result["elements"]}
    for element in (e for e in result["elements"] if e["utilisation"] is not None):
        assert float(elements[element["id"]]["Utilisation"]) == pytest.approx(element["utilisation"], rel=1e-5)
    with zipfile.ZipFile(folder / "tables.xlsx") as book:
        names = [sheet.get("name") for sheet in ElementTree.fromstring(book.read("xl/workbook.xml"))[0]]
        assert sorted(names) == sorted(path.stem for path in (folder / "tables").iterdir())
        for number, name in enumerate(names, 1):
            sheet = ElementTree.fromstring(book.read(f"xl/sheet{number}.xml")).findall(".//{*}row")[1:-2]
            written = [[cell for cell in row.values() if cell] for row in rows(folder / f"tables/{name}.csv")]
            assert [["".join(cell.itertext()) for cell in row] for row in sheet] == written


def test_the_files_of_a_build_and_the_drawings_after_a_change_of_span(tmp_path):
    (tmp_path / "tent.yaml").write_text(yaml.safe_dump(TENT), encoding="utf-8")
    publish.build(tmp_path / "tent.yaml", tmp_path)
    result = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))
    check_drawings(tmp_path / "drawings.pdf", result, 6000)
    check_plates(tmp_path, result)
    check_tables(tmp_path, result)
    for name in ("drawings.pdf", "report.pdf"):
        assert NAME in poppler("pdftotext", tmp_path / name, "-")
    report = " ".join(poppler("pdftotext", tmp_path / "report.pdf", "-").split())
    assert f"Largest utilisation {result['utilisation']:.2f}" in report
    assert all(words in report for words in ("Roof plan", "Wind towards +X", "My [kNm]", "Axonometric view"))

    (tent,) = structure.structures(FreeCAD.ActiveDocument)
    tent.Span = "7.35 m"
    tent.Document.recompute()
    publish.write_drawings(tent, structure.run(structure.project_of(tent)), tmp_path / "stale.pdf")
    assert all("changed:" in [word.text for word in sheet] for sheet in pages(tmp_path / "stale.pdf"))
    wider = structure.analyse(tent)
    publish.write_drawings(tent, wider, tmp_path / "wider.pdf")
    assert wider.utilisation != result["utilisation"]
    check_drawings(tmp_path / "wider.pdf", wider.to_dict(), 7350)
    assert "out of date" not in poppler("pdftotext", tmp_path / "wider.pdf", "-").lower()


def test_a_table_over_many_pages_repeats_its_head_and_cuts_no_row(tmp_path):
    body = "".join(f"<tr><td>top {i}<br>{'more<br>' * (i % 4)}bottom {i}</td></tr>" for i in range(120))
    html = f'<table cellspacing="0" cellpadding="3"><thead><tr><th>Head</th></tr></thead>{body}</table>'
    pdf.write_report(html, tmp_path / "table.pdf", "Title")
    found = poppler("pdftotext", "-layout", tmp_path / "table.pdf", "-").split("\f")[:-1]
    assert len(found) > 3
    assert re.findall(r"top (\d+)", "".join(found)) == list(map(str, range(120)))
    for page in found:
        assert page.split()[0] == "Head"
        assert re.findall(r"top (\d+)", page) == re.findall(r"bottom (\d+)", page)
