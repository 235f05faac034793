import base64
import csv
import io
import re
import struct
import zipfile
from xml.etree import ElementTree

import pytest

from freecad_ec import InputError
from freecad_ec.output.exports import extra_files
from freecad_ec.output.report import DEPTHS, report_html
from freecad_ec.output.summary import summary
from freecad_ec.output.takeoff import takeoff_csv


def test_the_summary_ends_with_the_verdict(result_of):
    assert summary(result_of("portal")).splitlines()[-1].startswith("PASS. ")
    failing = result_of("failing")
    assert f"- beam: {failing.utilisation:.2f}" in summary(failing)
    assert summary(failing).splitlines()[-1].startswith("FAIL. ")
    assert "Lowest alpha_cr" in summary(failing)
    assert re.search(r"Not checked:\n- left, beam, right: .*unstable", summary(result_of("mechanism")))


@pytest.mark.parametrize("depth", DEPTHS)
def test_the_report_opens_with_what_is_wrong(result_of, depth):
    opening = report_html(result_of("mechanism"), depth=depth).partition("Contents")[0]
    assert re.search('class="word"[^>]*>FAIL<', opening)
    assert "so not all combinations have forces" in opening
    assert "Every check" not in opening


def test_the_depths(result_of):
    result = result_of("portal")
    short, usual, full = (report_html(result, depth=depth).count('<tr class="final">') for depth in DEPTHS)
    made = sum(check.utilisation is not None for element in result.findings.elements for check in element.checks)
    assert 0 == short < usual < full == made
    assert all(name in report_html(result, depth="everything") for name in result.findings.combinations)
    with pytest.raises(InputError, match="depth"):
        report_html(result, depth="all")


def test_the_report_is_self_contained_and_lists_the_notes(result_of, project_name):
    result = result_of(project_name)
    html = report_html(result)
    assert not re.search(r'(src|href)="(?!#|data:)|<script|<link|url\(', html)
    assert all(standard in html for standard in result.findings.notes.standards)
    notes = result.findings.notes
    assert html.count("<li>") == sum(map(len, (notes.standards, notes.warnings, notes.assumptions, notes.exclusions)))


def test_a_picture_is_embedded(result_of):
    header = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", 1200, 600)
    assert f'{base64.b64encode(header).decode()}" width="600" height="300"' in report_html(result_of("portal"), header)


@pytest.mark.parametrize("for_qt", [False, True])
def test_names_stay_text(result_of, for_qt):
    html = report_html(result_of("awkward names"), depth="everything", for_qt=for_qt)
    assert "&lt;b&gt;&amp;&quot;x&quot;" in html
    assert '"x"</b>' not in html
    assert "<b>&amp;" not in html


def test_the_takeoff_counts_equal_pieces(result_of):
    columns, beam, total = csv.DictReader(io.StringIO(takeoff_csv(result_of("portal"))))
    assert (columns["Description"], columns["Quantity"], columns["Length [mm]"]) == ("HEA 200", "2", "4500")
    # The published masses are 42.3 and 42.2 kg/m.
    assert float(columns["Mass [kg]"]) == pytest.approx(9 * 42.3, abs=9 * 0.05)
    assert float(beam["Mass [kg]"]) == pytest.approx(6 * 42.2, abs=6 * 0.05)
    assert float(total["Mass [kg]"]) == pytest.approx(result_of("portal").mass, abs=0.05)


def test_spreadsheets_hold_numbers_as_numbers_and_no_formulas(result_of):
    result = result_of("awkward names")
    files, beam = extra_files(result), next(e for e in result.findings.elements if e.id.startswith("="))
    rows = {
        row["Element"]: row for row in csv.DictReader(io.StringIO(files["tables/elements.csv"].decode("utf-8-sig")))
    }
    assert float(rows["'" + beam.id]["Utilisation"]) == pytest.approx(beam.utilisation, rel=1e-5)

    with zipfile.ZipFile(io.BytesIO(files["tables.xlsx"])) as archive:
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
    assert [sheet.get("name") for sheet in parts["xl/workbook.xml"][0]][:2] == ["results", "elements"]
    sheet = parts["xl/sheet2.xml"]
    assert beam.id in [node.text for node in sheet.findall(".//{*}t")]
    assert pytest.approx(beam.utilisation, rel=1e-5) in [float(node.text) for node in sheet.findall(".//{*}v")]
    assert not sheet.findall(".//{*}f")
