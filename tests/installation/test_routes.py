"""The three ways to install, each outside the checkout and with a home folder of its own. pip needs its index."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from freecad_ec import launcher

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
SAVED = ROOT / "tests" / "freecad" / "documents" / "member-0.1.FCStd"
BUILT = {"drawings.pdf", "model.FCStd", "model.png", "report.html", "report.pdf", "result.json", "takeoff.csv"}
SPARE = (".pyc", ".ts")  # caches, and the sources of translations
PIP = ["-m", "pip", "--quiet", "--disable-pip-version-check"]
# Nothing may lead back to the checkout, to its environment, or to the folders of whoever runs the tests.
CLEAN = {
    name: value
    for name, value in os.environ.items()
    if not name.startswith(("PYTHON", "VIRTUAL_ENV", "FREECAD_", "XDG_", "GIT_")) and not name.endswith("DISPLAY")
}


def run(*command, cwd, status=0, **variables):
    environment = CLEAN | {name: str(value) for name, value in variables.items()}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True, timeout=900)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as one commit, so that changes not yet committed are tested too."""
    folder = tmp_path_factory.mktemp("source") / "freecad_ec"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "out", "build", "__pycache__", "*.egg-info"))
    shutil.copy(ROOT / ".gitignore", folder)
    for command in ("init -q", "add .", "-c user.name=test -c user.email=test@localhost commit -qm test"):
        run("git", *command.split(), cwd=folder, GIT_CONFIG_GLOBAL=os.devnull)
    return folder


class User:
    def __init__(self, home):
        self.home, self.addons = home, home / "FreeCAD" / "Mod"
        self.addons.mkdir(parents=True)
        (self.addons.parent / "user.cfg").write_text(launcher._SETTINGS)
        self.variables = {"HOME": home, "FREECAD": launcher.find_freecad()}
        self.variables |= {f"FREECAD_USER_{name}": self.addons.parent for name in ("HOME", "DATA", "TEMP")}

    def run(self, *command, **more):
        return run(*command, cwd=self.home, **self.variables, **more)

    def finds_the_workbench_and_edits(self, document):
        answer = self.home / "answer.json"
        command = ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24", launcher.find_freecad(), HERE / "probe.py"]
        self.run(*command, PROBE_DOCUMENT=shutil.copy(document, self.home), PROBE_ANSWER=answer, QT_QPA_PLATFORM="xcb")
        seen = json.loads(answer.read_text())
        assert Path(seen.pop("code", "")).resolve().is_relative_to(self.addons.resolve()), seen
        found = dict.fromkeys(["listed", "command", "icon", "examples"], True)
        assert seen == found | {"statuses": ["Out of date", "PASS"], "length": 5000}


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file() and path.suffix not in SPARE}


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_pip_then_build_and_install(repository, tmp_path, route):
    user, environment, source = User(tmp_path / "Žiga's home"), tmp_path / "venv", f"git+{repository.as_uri()}"
    if route == "wheel":
        run("git", "clone", "-q", repository, "clone", cwd=tmp_path)
        run(sys.executable, *PIP, "wheel", "--no-deps", "./clone", cwd=tmp_path)
        (source,) = tmp_path.glob("*.whl")
    run(sys.executable, "-m", "venv", environment, cwd=tmp_path)
    run(environment / "bin" / "python", *PIP, "install", "--no-compile", source, cwd=tmp_path)
    shutil.rmtree(tmp_path / "clone", ignore_errors=True)

    program, active = environment / "bin" / "freecad-ec", f"{environment / 'bin'}{os.pathsep}{CLEAN['PATH']}"
    shutil.copy(ROOT / "examples" / "member.yaml", user.home)
    shutil.copy(ROOT / "tests" / "projects" / "format-1" / "frame.yaml", user.home)
    assert "PASS" in user.run(program, "check", "frame.yaml")  # with the numpy and scipy that pip chose
    assert "PASS" in user.run(program, "build", "member.yaml", "--out", "beam", PATH=active)
    assert {path.name for path in (user.home / "beam").iterdir() if path.stat().st_size} >= BUILT
    assert not list(user.addons.iterdir())

    (user.addons / "freecad_ec" / "icons" / "of an earlier release").mkdir(parents=True)
    assert str(user.addons) in user.run(program, "install", PATH=active)
    for folder in ("freecad_ec", "icons", "examples"):
        assert files_in(user.addons / "freecad_ec" / folder) == files_in(repository / folder)
    assert not (user.addons / "freecad_ec" / "icons" / "of an earlier release").exists()
    shutil.rmtree(environment)  # the workbench does not depend on it
    user.finds_the_workbench_and_edits(user.home / "beam" / "model.FCStd")


def test_a_plain_copy_in_the_mod_folder(repository, tmp_path):
    user = User(tmp_path)
    shutil.copytree(repository, user.addons / "freecad_ec-main", ignore=shutil.ignore_patterns(".git"))
    user.finds_the_workbench_and_edits(SAVED)
    said = user.run(sys.executable, "-m", "freecad_ec", "install", status=2, PYTHONPATH=ROOT)
    assert "must not find it twice" in said
