import re
import subprocess
from pathlib import Path

import FreeCAD
import FreeCADGui
import pytest

import freecad_ec
from freecad_ec import launcher
from freecad_ec.output import palette
from freecad_ec.resources import EXAMPLES, PACKAGE
from freecad_ec.workbench import commands, library, pdf, structure
from freecad_ec.workbench.qt import settle
from tests.freecad.conftest import complaints

HERE = Path(__file__).parent
PORTAL = HERE / "portal.yaml"
GREY = {palette.css(palette.STALE)}


def is_stale(page):
    return "OUT OF DATE" in Path(page.Template.PageResult).read_text("utf-8")


def distinct(compound):
    """One of each set of pieces that share their geometry: a floor has thousands of equal studs."""
    found = []
    for piece in compound.childShapes():
        if not any(piece.isPartner(other) for other in reversed(found)):
            found.append(piece)
    return found


@pytest.fixture
def beam(user, document):
    obj = commands.import_project(EXAMPLES / "member.yaml")
    user.press("Drawings")
    return obj


@pytest.mark.parametrize("file", [PORTAL, *library.examples()], ids=lambda path: path.stem)
def test_file_to_document_to_file_loses_nothing(user, document, file, tmp_path):
    user.choose_file(file)
    obj = user.press("Import")
    assert obj.Status == "Not analysed"
    assert all(piece.isValid() for child in obj.Roles for piece in distinct(child.Shape))
    obj.ViewObject.doubleClicked()
    user.ok()
    document.saveAs(str(tmp_path / "saved.FCStd"))
    FreeCAD.closeDocument(document.Name)
    FreeCAD.openDocument(str(tmp_path / "saved.FCStd"))
    user.choose_file(tmp_path / "out")
    user.press("Export")
    original, exported = freecad_ec.load(file), freecad_ec.load(tmp_path / "out.yaml")
    assert (exported.structure, exported.annex) == (original.structure, original.annex)
    paths = {"annex": "", "catalogue": ""}  # these count from the new folder
    assert exported.to_dict() | paths == original.to_dict() | paths


def test_a_bad_file_is_refused_with_its_line_and_field(user, document, tmp_path):
    (tmp_path / "bad.yaml").write_text((EXAMPLES / "member.yaml").read_text().replace("IPE 300", "IPE 301"))
    said = []

    def choose(dialog):
        user.answer(lambda message: (said.append(message.text()), message.accept()))
        dialog.selectFile(str(tmp_path / "bad.yaml"))
        dialog.accept()

    user.answer(choose)
    assert user.press("Import") is None
    assert "bad.yaml, line 5: section: 'IPE 301' is not a known section" in said[0]


def test_a_member_is_coloured_along_its_length(user, beam):
    # M = 108 kNm at midspan of an IPE 300 with M_pl = 147.7 kNm is 0.73; V = 72 kN at the ends, of 348 kN, is 0.21.
    (child,) = beam.Roles
    pieces = list(zip(child.Shape.childShapes(), child.Colours, strict=True))
    for x, utilisation in ((10, 0.21), (3000, 0.73), (5990, 0.21)):
        colour = next(colour for piece, colour in pieces if piece.BoundBox.XMin < x < piece.BoundBox.XMax)
        assert palette.css(colour[:3]) == palette.css(palette.colour("pass", utilisation))
    assert child.Shape.Volume == pytest.approx(5381 * 6000, rel=1e-3)


def test_a_member_that_fails_by_buckling_is_red_from_end_to_end(user, beam):
    beam.Buckling_L_LT = "6 m"
    user.press("Analyse")
    assert user.colours(beam) == {"member": {palette.css(palette.FAILING)}}


def test_an_edit_greys_the_model_and_the_sheets_and_undo_brings_them_back(user, beam):
    coloured = user.colours(beam)
    with structure.undo_step(beam.Document, "Edit"):
        beam.Section = "IPE 200"
        beam.Document.recompute()
    user.wait()
    assert user.colours(beam) == {"member": GREY}
    assert all(map(is_stale, beam.Sheets))
    assert beam.ViewObject.Proxy.legend.rows == [("Out of date", None)]
    assert not user.dock.elements.rows
    beam.Document.undo()
    user.wait()
    assert user.colours(beam) == coloured
    assert not any(map(is_stale, beam.Sheets))
    assert beam.ViewObject.Proxy.legend.rows[0][0].startswith("PASS")
    assert list(user.dock.elements.rows) == ["member"]
    beam.Document.redo()
    assert user.colours(beam) == {"member": GREY}
    assert all(map(is_stale, beam.Sheets))


def test_a_wrong_property_greys_the_model_and_names_the_field(user, beam, report_view):
    beam.Length = 0
    beam.Document.recompute()
    user.wait()
    assert "length" in complaints(report_view)[0]
    report_view.clear()
    assert beam.Status.startswith("Mistake: length:")
    assert user.colours(beam) == {"member": GREY}
    assert all(map(is_stale, beam.Sheets))


def test_colours_saved_with_another_annex_file_are_out_of_date(user, document, tmp_path):
    (tmp_path / "own.yaml").write_text("steel: {gamma_M1: 1.05}")
    (tmp_path / "beam.yaml").write_text((EXAMPLES / "member.yaml").read_text() + "annex: own.yaml\n")
    commands.import_project(tmp_path / "beam.yaml")
    assert user.press("Analyse").Status.startswith("PASS")
    document.saveAs(str(tmp_path / "beam.FCStd"))
    FreeCAD.closeDocument(document.Name)
    (tmp_path / "own.yaml").write_text("steel: {gamma_M1: 1.5}")
    (obj,) = structure.structures(FreeCAD.openDocument(str(tmp_path / "beam.FCStd")))
    assert obj.Status == "Out of date"
    assert user.colours(obj) == {"member": GREY}


def test_a_newer_document_is_refused(beam):
    beam.Format = structure.DOCUMENT_FORMAT + 1
    with pytest.raises(freecad_ec.InputError, match="newer freecad-ec"):
        structure.project_of(beam)


@pytest.mark.parametrize("file", sorted((HERE / "documents").glob("*.FCStd")), ids=lambda path: path.stem)
def test_documents_of_earlier_releases_still_work(file):
    (obj,) = structure.structures(FreeCAD.openDocument(str(file)))
    obj.Length = "5 m"
    assert structure.analyse(obj).status == "pass"
    assert obj.Roles[0].Shape.BoundBox.XLength == pytest.approx(5000)


def test_a_document_made_without_the_gui_opens_in_colour(user, tmp_path):
    script = tmp_path / "headless.py"
    script.write_text(
        f"import os, sys, FreeCAD\nsys.path.append({str(PACKAGE.parent)!r})\n"
        "import freecad_ec\nfrom freecad_ec.workbench import structure\n"
        f"obj = structure.create(FreeCAD.newDocument(), freecad_ec.load({str(PORTAL)!r}))\n"
        f"structure.analyse(obj)\nobj.Document.saveAs({str(tmp_path / 'portal.FCStd')!r})\nos._exit(0)\n"
    )
    subprocess.run([launcher.find_freecad(), "-c", script], stdin=subprocess.DEVNULL, check=True)
    (obj,) = structure.structures(FreeCAD.openDocument(str(tmp_path / "portal.FCStd")))
    elements = freecad_ec.run(freecad_ec.load(PORTAL)).findings.elements
    assert user.colours(obj) == {e.id: {palette.css(palette.colour(e.status, e.utilisation))} for e in elements}
    assert all(shown.ViewObject.Visibility for shown in (obj, *obj.Roles))


def test_a_structure_moves_hides_and_is_deleted_as_a_whole(user, beam):
    document = beam.Document
    beam.Placement = FreeCAD.Placement(FreeCAD.Vector(1000, 0, 0), FreeCAD.Rotation())
    document.recompute()
    assert beam.Roles[0].Shape.BoundBox.XMin == pytest.approx(1000)
    assert beam.Status.startswith("PASS")
    beam.ViewObject.hide()
    assert not beam.Roles[0].ViewObject.Visibility
    beam.ViewObject.show()
    count, coloured = len(document.Objects), user.colours(beam)
    FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor")[0].fitAll()
    FreeCADGui.Selection.addSelection(beam)
    FreeCADGui.runCommand("Std_Delete")
    assert document.Objects == []
    document.undo()
    settle()
    assert len(document.Objects) == count
    assert user.colours(beam) == coloured


def test_saved_drawings_have_the_edited_title_block(user, beam, tmp_path):
    template = beam.Sheets[0].Template
    template.EditableTexts = template.EditableTexts | {"Client": "Žagar <d.o.o.>"}
    user.choose_file(tmp_path / "sheets.pdf")
    user.press("SaveDrawings")
    user.choose_file(tmp_path / "report.pdf")
    user.press("Report")
    sheets, report = (
        subprocess.check_output(["pdftotext", tmp_path / name, "-"], encoding="utf-8")
        for name in ("sheets.pdf", "report.pdf")
    )
    assert "Žagar <d.o.o.>" in sheets
    assert "Lateral-torsional buckling" in report


def test_a_pdf_report_keeps_every_heading_and_none_ends_a_page(tmp_path):
    rows = "<tr><td>cell</td></tr>"
    chapters = [f"<h2>Chapter {i}</h2><table>{rows * (3 + i % 7)}</table><p>End of {i}.</p>" for i in range(60)]
    pdf.write_report("".join(chapters), tmp_path / "report.pdf", "Title")
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "report.pdf", "-"], encoding="utf-8")
    assert re.findall(r"Chapter (\d+)\s+cell", text) == re.findall(r"End of (\d+)", text) == list(map(str, range(60)))


def test_a_pdf_report_cuts_a_name_that_would_leave_the_page(tmp_path):
    pdf.write_report(f"<p>{'W' * 300}</p><p>End</p>", tmp_path / "report.pdf", "Title")
    assert subprocess.check_output(["pdftotext", tmp_path / "report.pdf", "-"], encoding="utf-8").count("W") == 300


def test_examples_open_in_documents_of_their_own(user, document):
    assert not commands.ALL["Eurocode_Analyse"].IsActive()
    assert user.press("ExampleMember").Document is not document
