import base64
import csv
import io
import re
import struct
import zipfile
from xml.etree import ElementTree

import pytest

import freecad_ec
from freecad_ec import InputError
from freecad_ec.output.exports import extra_files
from freecad_ec.output.markup import said
from freecad_ec.output.report import DEPTHS, report_html
from freecad_ec.output.schedules import all_checks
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


def test_the_report_is_self_contained_and_lists_the_notes(result_of, report_of, project_name):
    result = result_of(project_name)
    html = report_of(project_name)
    assert not re.search(r'(src|href)="(?!#|data:)|<script|<link|url\(', html)
    notes = result.findings.notes
    for note in (*notes.standards, *notes.warnings, *notes.assumptions, *notes.exclusions):
        assert f"<li>{said(note)}</li>" in html


def test_a_picture_is_embedded(result_of):
    header = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", 1200, 600)
    assert f'{base64.b64encode(header).decode()}" width="600" height="300"' in report_html(result_of("portal"), header)


def test_the_report_has_its_chapters_and_a_joint_its_pictures(report_of):
    html = report_of("6 m tent")
    assert re.findall(r'<h2 id="c\d+">\d+&nbsp; (\w+)', html) == [
        *("Standards", "Geometry", "Materials", "Loads", "Combinations", "Analysis", "Checks", "Joints"),
        *("Reactions", "Take", "Assumptions"),
    ]
    joints = html.partition("&nbsp; Joints")[2].partition("<h2")[0].split("<h3>")[1:]
    assert len(joints) > 5
    assert all(">Elevation<" in joint and ">Axonometric view<" in joint for joint in joints)


def test_the_materials_and_sections_are_those_in_use():
    member = {"format": 1, "type": "member", "section": "IPE 300", "length": 3, "forces": {"M_y": 20}}
    result = freecad_ec.run(freecad_ec.Project(member | {"material": {"name": "S355", "f_y": 340}}))
    chapter = report_html(result).partition("&nbsp; Materials")[2].partition("<h2")[0]
    words = " ".join(re.sub("<[^>]*>|&nbsp;", " ", chapter).split())
    assert "f y = 340 MPa" in words
    # The published A, I_y and I_z.
    assert "IPE 300 53.81 8356 603.8" in words


@pytest.mark.parametrize("for_qt", [False, True])
@pytest.mark.parametrize("name", ["awkward names", "awkward joint"])
def test_names_stay_text(result_of, name, for_qt):
    html = report_html(result_of(name), depth="everything", for_qt=for_qt)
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


def test_no_name_of_the_user_s_reaches_a_file_s_name_or_a_cutting_file(result_of):
    files = extra_files(result_of("awkward joint"))
    assert all(re.fullmatch(r"tables\.xlsx|tables/[\w-]+\.csv|plates/[A-Z]+\d+-\d+\.dxf", name) for name in files)
    cutting = [text.decode() for name, text in files.items() if name.endswith(".dxf")]
    assert cutting and all(re.fullmatch(r"[A-Z$\d.\n-]+", text) for text in cutting)
    tables = [text.decode("utf-8-sig") for name, text in files.items() if name.endswith(".csv")]
    cells = [cell for text in tables for row in csv.reader(io.StringIO(text)) for cell in row if "<b>" in cell]
    assert cells and not any(cell.startswith("=") for cell in cells)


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


def test_a_spacing_does_not_take_the_place_of_a_check_of_strength(report_of):
    """The column bases are at 0.93 by their end distance; the top ring's screws share their spacing's clause."""
    joints = {part.partition(":")[0]: part for part in report_of("lookout-tower").split("<h3>")}
    assert "<h4>Spacing, column" in joints["SP1"]
    assert re.search("<h4>(Worst bolt|Bolts under uplift)", joints["SP1"])
    assert re.search("<h4>(Buckling of the screws|Screws along and across)", joints["TS2"])


def test_an_end_plate_shows_its_forces_with_units_and_its_moment_resistance(report_of):
    html = report_of("joints/end-plate")
    assert "{V_z: 110 kN, M_y: -140 kNm}" in html
    assert "<h4>Top flange weld" in html and "<h4>Moment resistance" in html


@pytest.mark.parametrize("name", ["6 m tent", "frame", "joints/slotted-plate"])
def test_the_standard_of_every_check_is_listed(result_of, name):
    findings = result_of(name).findings
    used = {code for _, check in all_checks(findings) for code in re.findall(r"^EN [\d-]+", check.clause)}
    assert used <= {edition.partition(":")[0] for edition in findings.notes.standards}


def test_a_plan_that_is_fitted_to_the_page_claims_no_scale(report_of):
    chapter = report_of("composite-floor").partition("&nbsp; Fire protection")[2].partition("<h2")[0]
    assert ">Fire protection plan L1<" in chapter
    assert not re.search(r">1:\d+<", chapter)
