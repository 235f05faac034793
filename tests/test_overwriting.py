"""No command overwrites its input, and a run that fails or is interrupted leaves the earlier files whole."""

import os
import shutil
from pathlib import Path

import pytest

from freecad_ec import InputError, cli
from freecad_ec.files import atomic
from tests.fuzzing import FIXTURES


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(FIXTURES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def content(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.name != "journal.jsonl"}


def study(project="member.yaml", length=3):
    Path("one.yaml").write_text(f"format: 1\ntype: study\nproject: {project}\nvary: {{length: [{length}]}}\n")
    return cli.main(["study", "one.yaml", "--out", ".", "--executor", "concurrent.futures:ThreadPoolExecutor"])


@pytest.mark.parametrize(
    "command",
    [
        "size frame.yaml --out frame.yaml",
        "size frame.yaml --out sub/../frame.yaml",
        "size link.yaml --out frame.yaml",
        "size member.yaml --out annex.yaml",
        "size member.yaml --out catalogue.yaml",
        "report frame.html --out frame.html",
        "build result.json --out .",
    ],
)
def test_no_command_overwrites_its_input(folder, capsys, command):
    (folder / "sub").mkdir()
    (folder / "link.yaml").symlink_to("frame.yaml")
    shutil.copy("frame.yaml", "frame.html")
    shutil.copy("member.yaml", "result.json")
    before = content(folder)
    assert cli.main(command.split()) == 2
    assert "is an input of this command" in capsys.readouterr().err
    assert content(folder) == before


@pytest.mark.parametrize("project", ["variants/variant-001.yaml", "study.csv"])
def test_a_study_spares_a_project_in_its_own_folder(folder, capsys, project):
    (folder / "variants").mkdir()
    text = "type: member\nsection: rod 20\nmaterial: S235\nforces: {N: 5}\n"
    (folder / project).write_text(text)
    assert study(project) == 2
    assert "is an input of this command" in capsys.readouterr().err
    assert (folder / project).read_text() == text


def test_a_study_that_cannot_write_one_file_changes_none(folder):
    assert study() == 0
    (folder / "study.xlsx").unlink()
    (folder / "study.xlsx").mkdir()
    before = content(folder)
    assert study(length=4) == 2
    assert content(folder) | {folder / "one.yaml": 0} == before | {folder / "one.yaml": 0}


@pytest.mark.parametrize("error", [KeyboardInterrupt, PermissionError])
@pytest.mark.parametrize("step", range(6))
def test_files_are_replaced_all_together_or_not_at_all(tmp_path, monkeypatch, error, step):
    made, out = tmp_path / "made", tmp_path / "out"
    for place, names in ((made, "abc"), (out, "acd")):
        for name in names:
            atomic.write_text(place / name, place.name)
    before, replace, calls = content(out), os.replace, iter(range(99))

    def failing(*paths):
        if next(calls) == step:
            raise error
        replace(*paths)

    monkeypatch.setattr(os, "replace", failing)
    with pytest.raises(InputError if error is PermissionError else error):
        atomic.publish(made, out, [out / "d"])
    assert content(out) == before
    atomic.publish(made, out, [out / "d"])
    assert content(out) == {out / name: b"made" for name in "abc"}


def test_a_file_that_is_interrupted_half_way_leaves_the_earlier_one(tmp_path):
    atomic.write_text(tmp_path / "report.html", "earlier")
    with pytest.raises(KeyboardInterrupt), atomic.replacing(tmp_path / "report.html") as temporary:
        temporary.write_text("ha")
        raise KeyboardInterrupt
    assert content(tmp_path) == {tmp_path / "report.html": b"earlier"}


def test_a_fault_of_the_program_is_no_pass_and_no_traceback(folder, monkeypatch, capsys):
    monkeypatch.setattr("freecad_ec.output.report.report_html", lambda *_, **__: 1 / 0)
    (folder / "r.html").write_text("earlier")
    assert cli.main(["report", "member.yaml", "--out", "r.html"]) == 1
    assert "stopped on a fault of its own: ZeroDivisionError" in capsys.readouterr().err
    assert (folder / "r.html").read_text() == "earlier"
