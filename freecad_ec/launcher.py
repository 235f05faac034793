"""Finds FreeCAD, starts it and installs the workbench in it, from a Python that need not be FreeCAD's own."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import IO, Any

from freecad_ec.core.errors import InputError
from freecad_ec.files.atomic import publish
from freecad_ec.resources import ADDON, PACKAGE

NAME = "freecad_ec"
_ADDON_FILES = ("Init.py", "InitGui.py", "package.xml", "LICENSE", "icons", "examples")
_LIBRARIES = {"numpy": "python3-numpy", "scipy": "python3-scipy", "yaml": "python3-yaml"}
# The program within the folder that an installer, an archive or a macOS bundle makes.
_PROGRAMS = ("bin/FreeCAD.exe", "bin/freecad.exe", "Contents/MacOS/FreeCAD", "bin/FreeCAD", "bin/freecad", "AppRun")
# The Start page needs a web engine, which will not run as root.
_SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
<FCParamGroup Name="Document"><FCBool Name="CreateBackupFiles" Value="0"/><FCBool Name="AutoSaveEnabled" Value="0"/>
</FCParamGroup>
<FCParamGroup Name="View"><FCInt Name="AntiAliasing" Value="3"/></FCParamGroup>
<FCParamGroup Name="Mod"><FCParamGroup Name="Start"><FCBool Name="ShowOnStartup" Value="0"/>
<FCBool Name="Migration2024Complete" Value="1"/></FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""
# Loads the package alone: the folder around it may hold libraries built for another Python.
_STARTER = """
import importlib.util, sys
if {name!r} not in sys.modules:
    spec = importlib.util.spec_from_file_location({name!r}, {init!r})
    sys.modules[{name!r}] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[{name!r}])
importlib.import_module("freecad_ec.workbench.startup").{call}
"""


def _program_at(path: Path) -> str | None:
    """`path` is the program, or the folder that FreeCAD is installed in."""
    return next(filter(None, (shutil.which(str(path / inner)) for inner in ("", *_PROGRAMS))), None)


def _usual_places() -> Iterator[Path]:
    """The installers' folders of Windows and macOS, and AppImages; in each folder the newest version first."""
    variables = {"PROGRAMW6432": "", "PROGRAMFILES": "", "LOCALAPPDATA": "Programs", "HOME": "Applications"}
    folders = [Path(os.environ[name], inner) for name, inner in variables.items() if os.environ.get(name)]
    for folder in [*folders, Path("/Applications")]:
        found = folder.glob("[Ff]ree[Cc][Aa][Dd]*")
        yield from sorted(found, key=lambda path: [int(n) for n in re.findall(r"\d+", path.name)], reverse=True)


def find_freecad() -> str:
    """The program that the variable FREECAD names, or else the first one found."""
    if named := os.environ.get("FREECAD", "").strip('" '):  # `set` on Windows keeps the quotes
        if found := shutil.which(named) or _program_at(Path(os.path.expanduser(named)).absolute()):
            return found
        raise InputError(f"the variable FREECAD is {named!r}, which is not a program, nor FreeCAD's folder")
    on_path = map(shutil.which, ("freecad", "FreeCAD", "org.freecad.FreeCAD"))
    if found := next(filter(None, chain(on_path, map(_program_at, _usual_places()))), None):
        return found
    raise InputError(
        "FreeCAD was not found. Get it from https://www.freecad.org/downloads.php, "
        "or set the variable FREECAD to the path of its program."
    )


def has_screen() -> bool:
    return sys.platform in ("win32", "darwin") or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def place_addon(target: Path) -> None:
    """Makes `target` the addon's folder: a link to a clone, which then follows its updates, or else a copy."""
    target.parent.mkdir(parents=True, exist_ok=True)
    if PACKAGE.parent == ADDON and sys.platform != "win32":
        target.symlink_to(ADDON, target_is_directory=True)
        return
    shutil.copytree(PACKAGE, target / NAME, ignore=shutil.ignore_patterns("__pycache__", "addon"))
    for name in _ADDON_FILES:
        (shutil.copytree if (ADDON / name).is_dir() else shutil.copy)(ADDON / name, target / name)


@contextmanager
def _scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="freecad-ec-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)


def _starter(folder: Path, call: str) -> str:
    script = folder / "start_freecad_ec.py"
    script.write_text(_STARTER.format(name=NAME, init=str(PACKAGE / "__init__.py"), call=call), encoding="utf-8")
    return str(script)


def _run(command: Sequence[str], **options: Any) -> int:
    try:
        return subprocess.run(command, stdin=subprocess.DEVNULL, check=False, **options).returncode
    except OSError as error:
        raise InputError(f"{command[0]} cannot be started: {error.strerror}") from None


def run_unattended(target: str, arguments: Sequence[str] = (), log: IO[Any] | None = None, limit: float = 3600) -> int:
    """Calls a function in the GUI of a new FreeCAD that has this addon and none of the user's settings.

    `target` is `module:function` or `path.py:function`. It gets `arguments`, and what it returns is the exit status.
    A virtual screen is used where there is one. After `limit` seconds FreeCAD ends itself.
    """
    command, environment = [find_freecad()], dict(os.environ)
    if sys.platform not in ("win32", "darwin") and shutil.which("xvfb-run"):
        command = ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24", *command]
        environment["QT_QPA_PLATFORM"] = "xcb"
    elif not has_screen():
        raise InputError("FreeCAD needs a screen. Install a virtual one: apt-get install xvfb xauth libgl1-mesa-dri")
    with _scratch() as home:
        place_addon(home / "Mod" / NAME)
        (home / "user.cfg").write_text(_SETTINGS, encoding="utf-8")
        # With its own temporary folder, FreeCAD does not offer to recover the documents of another one.
        for variable in ("FREECAD_USER_HOME", "FREECAD_USER_DATA", "FREECAD_USER_TEMP", "XDG_CONFIG_HOME"):
            environment[variable] = str(home)
        environment.setdefault("XDG_RUNTIME_DIR", str(home))
        script = _starter(home, f"unattended({target!r}, {list(arguments)!r}, {limit!r})")
        return _run([*command, script], env=environment, stdout=log, stderr=log)


def build(file: Path, out: Path, depth: str) -> tuple[str, str, list[Path]]:
    """Has FreeCAD make a project's files. Returns the status, the summary and the files.

    They are moved to `out` only when all are made, so that a failure never leaves those of two runs side by side.
    """
    if out.exists() and not out.is_dir():
        raise InputError(f"{out}: is a file; expected a folder")
    with _scratch() as scratch:
        made, reply, log = scratch / "made", scratch / "reply.json", scratch / "log.txt"
        made.mkdir()
        with log.open("wb") as stream:
            arguments = [str(file.absolute()), str(made), depth, str(reply)]
            status = run_unattended("freecad_ec.workbench.publish:build_for_launcher", arguments, stream)
        if not reply.exists():
            last = log.read_text(encoding="utf-8", errors="replace").splitlines()[-15:]
            raise InputError("\n".join([f"FreeCAD stopped with status {status}; its last words were:", *last]))
        answer = json.loads(reply.read_text(encoding="utf-8"))
        if "error" in answer:
            raise InputError(answer["error"])
        publish(made, out)
        # A cutting file of an earlier design must not reach the workshop among the new ones.
        for path in out.glob("plates/*.dxf"):
            if not (made / path.relative_to(out)).exists():
                path.replace(path.with_suffix(".dxf.superseded"))
        return answer["status"], answer["summary"], [out / path.name for path in sorted(made.iterdir())]


def open_in_freecad(path: Path | None) -> int:
    """Starts the user's FreeCAD in the workbench, installed or not, and waits until it is closed."""
    program = find_freecad()
    if not has_screen():
        raise InputError("there is no screen to open FreeCAD on; `freecad-ec build` works without one")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        # The web engine of FreeCAD 0.20's Start page has no sandbox for root, and ends FreeCAD unless told so.
        os.environ.setdefault("QTWEBENGINE_DISABLE_SANDBOX", "1")
    with _scratch() as folder:
        return _run([program, _starter(folder, f"attended({str(path.absolute()) if path else ''!r})")])


def _ask_freecad() -> tuple[Path, list[str]]:
    """The user's Mod folder, which differs by system, build and version; and the libraries that FreeCAD lacks."""
    program = find_freecad()
    with _scratch() as folder:
        answer, script = folder / "answer.json", folder / "ask_freecad.py"
        script.write_text(
            "import FreeCAD, importlib.util, json, os, pathlib\n"
            f"lacking = list(set({list(_LIBRARIES)!r}) - set(filter(importlib.util.find_spec, {list(_LIBRARIES)!r})))\n"
            f"pathlib.Path({str(answer)!r}).write_text(json.dumps([FreeCAD.getUserAppDataDir(), lacking]))\n"
            "os._exit(0)\n",
            encoding="utf-8",
        )
        _run([program, "-c", str(script)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        if not answer.exists():
            raise InputError(f"{program} did not say where its addons are; put a copy of the source in its Mod folder")
        home, lacking = json.loads(answer.read_text(encoding="utf-8"))
        return Path(home, "Mod"), sorted(lacking)


def _replace_addon(target: Path) -> None:
    if target.is_dir() and not target.is_symlink():
        # Only a copy made by `place_addon` is replaced: anything else may hold the user's own work.
        if {entry.name for entry in target.iterdir()} - {"__pycache__", ".DS_Store", NAME, *_ADDON_FILES}:
            raise InputError(f"{target} is there already and was not made by this command; move it away first")
    elif target.is_file():
        raise InputError(f"{target} is a file; move it away first")
    target.parent.mkdir(parents=True, exist_ok=True)
    # Made beside Mod and then moved, so that FreeCAD never finds half an addon.
    with tempfile.TemporaryDirectory(prefix=f".{NAME}-", dir=target.parent.resolve().parent) as scratch:
        place_addon(Path(scratch, "new"))
        if os.path.lexists(target):
            target.rename(Path(scratch, "old"))
        Path(scratch, "new").rename(target)


def install() -> tuple[Path, list[str]]:
    """Puts the workbench among the user's addons, in place of an earlier one. Returns its folder, and warnings."""
    addons, lacking = _ask_freecad()
    target = addons / NAME
    try:
        for other in addons.glob(f"*/{NAME}/__init__.py"):
            if other.parents[1] != target:
                raise InputError(f"the workbench is already in {other.parents[1]}; FreeCAD must not find it twice")
        if target.resolve() != PACKAGE.parent:
            _replace_addon(target)
    except OSError as error:
        raise InputError(f"{target} cannot be written: {error.strerror or error}") from None
    packages = " ".join(_LIBRARIES[name] for name in lacking)
    advice = f"FreeCAD's own Python lacks {' and '.join(lacking)}. On Debian or Ubuntu: apt-get install {packages}"
    return target, [advice] if lacking else []
