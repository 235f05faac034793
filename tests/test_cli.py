"""The program as a user calls it. `build` and `install` start the real FreeCAD."""

import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import freecad_ec

ROOT = Path(__file__).parents[1]
BEAM = (ROOT / "examples" / "member.yaml").read_text()
FILES = ["drawings.pdf", "model.FCStd", "model.png", "report.html", "report.pdf", "result.json", "takeoff.csv"]


@pytest.fixture
def call(tmp_path):
    (tmp_path / "beam.yaml").write_text(BEAM)
    (tmp_path / "weak.yaml").write_text(BEAM.replace("IPE 300", "IPE 200"))
    (tmp_path / "bad.yaml").write_text(BEAM.replace("length: 6 m", "length: 6 kN"))

    def run(*arguments, **variables):
        screenless = {key: value for key, value in os.environ.items() if not key.endswith("DISPLAY")}
        environment = screenless | {"PYTHONPATH": str(ROOT)} | {key: str(value) for key, value in variables.items()}
        command = [sys.executable, "-m", "freecad_ec", *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")

    return run


def poppler(*command):
    return subprocess.check_output(command, encoding="utf-8")


@pytest.mark.parametrize(("file", "status", "word"), [("beam.yaml", 0, "pass"), ("weak.yaml", 1, "fail")])
def test_check_and_report_exit_with_the_verdict(call, tmp_path, file, status, word):
    checked, reported = call("check", file, "--json"), call("report", file, "--out", "new/report.html")
    assert (checked.returncode, reported.returncode) == (status, status)
    assert json.loads(checked.stdout)["status"] == word
    assert f">{word.upper()}<" in (tmp_path / "new" / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("command", [["check"], ["report", "--out", "x.html"], ["build", "--out", "x"], ["open"]])
def test_bad_input_gets_one_message_with_file_line_field_and_what_is_allowed(call, tmp_path, command):
    done = call(*command, "bad.yaml")
    assert (done.returncode, done.stdout) == (2, "")
    assert re.fullmatch(r"bad.yaml, line 7: length: '6 kN' has the wrong unit; expected a number in m.*\n", done.stderr)
    assert not list(tmp_path.glob("x*"))


@pytest.mark.parametrize(
    ("arguments", "variables", "message"),
    [
        ([], {}, "usage:"),
        (["check", "absent.yaml"], {}, "absent.yaml: cannot be read"),
        (["report", "beam.yaml", "--out", "beam.yaml"], {}, "ends in .html"),
        (["report", "beam.yaml", "--out", "beam.yaml/x.html"], {}, "cannot be written"),
        (["build", "beam.yaml", "--out", "weak.yaml"], {}, "expected a folder"),
        (["build", "beam.yaml", "--out", "x"], {"PATH": "", "FREECAD": "", "HOME": "."}, "freecad.org/downloads"),
        (["build", "beam.yaml", "--out", "x"], {"FREECAD": "false"}, "FreeCAD stopped with status 1"),
        (["install"], {"FREECAD": "absent"}, "FREECAD is 'absent'"),
        (["open", "absent.FCStd"], {}, "no such file"),
        (["open", "beam.yaml"], {}, "no screen"),
    ],
)
def test_a_wrong_call_gets_status_2_and_no_traceback(call, arguments, variables, message):
    done = call(*arguments, **variables)
    assert done.returncode == 2
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_build_writes_everything_for_a_failing_structure_without_a_screen(call, tmp_path):
    out = tmp_path / "šotor's files"
    done = call("build", "weak.yaml", "--out", out.name)
    assert (done.returncode, done.stderr) == (1, "")
    assert sorted(path.name for path in out.iterdir()) == sorted([*FILES, "tables", "tables.xlsx"])
    assert all(name in done.stdout for name in FILES)
    result = json.loads((out / "result.json").read_text())
    assert result["utilisation"] == pytest.approx(freecad_ec.run(freecad_ec.load(tmp_path / "weak.yaml")).utilisation)
    assert "TechDraw::DrawPage" in zipfile.ZipFile(out / "model.FCStd").read("Document.xml").decode()
    for name in ("drawings.pdf", "report.pdf"):
        assert all(word in poppler("pdftotext", out / name, "-") for word in ("IPE 200", "FAIL", "Floor beam"))
    assert "(A3)" in poppler("pdfinfo", out / "drawings.pdf")
    assert len(poppler("pdfimages", "-list", out / "drawings.pdf").splitlines()) == 2  # the heading alone

    # The grid labels stand over the ends of the 6 m beam, so on paper they are 6000 mm over the scale apart.
    words = poppler("pdftotext", "-bbox", "-l", "1", out / "drawings.pdf", "-")
    scale = int(re.search(r">1:(\d+)<", words)[1])
    a, b = (re.search(rf'xMin="([\d.]+)"[^>]*xMax="([\d.]+)"[^>]*>{label}<', words).groups() for label in "AB")
    assert (sum(map(float, b)) - sum(map(float, a))) / 2 * 25.4 / 72 == pytest.approx(6000 / scale, abs=0.1)


def test_install_links_a_clone_and_spares_a_folder_that_it_did_not_make(call, tmp_path):
    target = tmp_path / "Mod" / "freecad_ec"
    target.mkdir(parents=True)
    (target / "notes.txt").write_text("mine")
    home = dict.fromkeys(["HOME", "FREECAD_USER_HOME", "FREECAD_USER_DATA"], tmp_path)
    assert call("install", **home).returncode == 2
    target.rename(tmp_path / "kept")
    assert call("install", **home).returncode == 0
    assert target.resolve() == ROOT.resolve()


def test_package_xml_has_the_version_of_the_code():
    assert f"<version>{freecad_ec.__version__}</version>" in (ROOT / "package.xml").read_text()
