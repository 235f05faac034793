"""Project files and result files."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any

from freecad_ec.catalogue.annexes import BUILT_IN
from freecad_ec.core import sources, yamltext
from freecad_ec.design.project import Project
from freecad_ec.design.result import Result
from freecad_ec.files.atomic import write_text


def load(path: str | Path) -> Project:
    """Reads a project file. Raises InputError, which names the file, line and field of each mistake."""
    path = Path(path)
    return yamltext.read_file(path, lambda data: Project(data, path.absolute().parent))


def data_for(project: Project, folder: Path) -> dict[str, Any]:
    """The project's data, with the paths in it counted from another folder."""
    data = project.to_dict()
    if data.get("annex", "EN").strip().upper() not in BUILT_IN:
        data["annex"] = _moved(data["annex"], project.folder, folder)
    if data.get("catalogue"):
        data["catalogue"] = _moved(data["catalogue"], project.folder, folder)
    if str((data.get("fire") or {}).get("curve")) in project.sources:
        data["fire"]["curve"] = _moved(data["fire"]["curve"], project.folder, folder)
    return data


def _moved(path: str, old: Path, new: Path) -> str:
    if Path(path).is_absolute():
        return path
    try:
        return Path(os.path.relpath(sources.path_of(path, old), new)).as_posix()
    except ValueError:  # on another drive
        return str(sources.path_of(path, old).absolute())


def result_json(result: Result, full: bool = False) -> str:
    return json.dumps(result.to_dict(full), allow_nan=False, check_circular=False)


def save(subject: Project | Result, path: str | Path) -> None:
    """Writes a project as YAML, or a result as JSON."""
    if isinstance(subject, Result):
        write_text(path, result_json(subject) + "\n")
    else:
        write_text(path, yamltext.dump(data_for(subject, Path(path).absolute().parent)))
