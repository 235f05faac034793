"""Study files, and the journal from which an interrupted study resumes."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from freecad_ec.core import sources, yamltext
from freecad_ec.core.errors import InputError, Mistake, quoted
from freecad_ec.core.fields import Group, squeeze
from freecad_ec.design.project import FORMAT, Project
from freecad_ec.design.sizing.groups import groups_of
from freecad_ec.design.study import Study, StudyFile, variants_of


def load_study(path: str | Path) -> Study:
    """Raises InputError for a mistake in the study, or one that spoils every variant."""
    path = Path(path)
    return yamltext.read_file(path, lambda data: _study(data, path.absolute().parent))


def _study(data: Any, folder: Path) -> Study:
    if not isinstance(data, dict) or squeeze(str(data.get("type"))[:20]) != "study":
        raise InputError("expected `type: study`, with `project` naming the project to vary", "type")
    file = Group(StudyFile).read(data)
    project = file.project
    if isinstance(project, str):
        source = sources.path_of(project, folder)
        project, folder = yamltext.read_file(source, lambda data: data), source.parent
    if not isinstance(project, dict):
        raise InputError(f"expected a project file's path, or its fields, not {quoted(project)}", "project")
    study = Study(file, folder, variants_of(file, {"format": FORMAT} | project))
    _verify(study)
    return study


def _verify(study: Study) -> None:
    first = None
    # An even sample, as reading thousands of wrong variants would take minutes.
    tried = study.variants[:: len(study.variants) // 100 | 1]
    for variant in tried:
        try:
            project = Project(variant.data, study.folder)
            if study.file.task == "size":
                groups_of(project)
        except InputError as error:
            first = first or error
        else:
            return
    assert first
    none = "no variant" if len(tried) == len(study.variants) else f"none of {len(tried)} variants tried"
    raise InputError(mistakes=[Mistake(f"{none} is a valid project; in the first: {m}") for m in first.mistakes])


class Journal:
    """The outcomes so far, by the key of their input: one line of JSON each, added as soon as it is known."""

    def __init__(self, path: Path, fresh: bool = False) -> None:
        self.path = path
        self.outcomes: dict[str, dict[str, Any]] = {}
        sources.spare(path)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("w+b" if fresh else "a+b") as file:
                file.seek(0)
                lines = file.read().splitlines()
        except OSError as error:
            raise self._refusal(error) from None
        for line in lines:
            try:
                entry = json.loads(line)
                self.outcomes[entry["key"]] = dict(entry["outcome"])
            except (ValueError, KeyError, TypeError):  # a line that an interruption cut short
                continue

    def _refusal(self, error: OSError) -> InputError:
        return InputError(mistakes=[Mistake(f"cannot be written: {error.strerror or error}", file=str(self.path))])

    def add(self, key: str, outcome: Mapping[str, Any]) -> None:
        try:
            with self.path.open("a", encoding="utf-8") as file:
                # The line break comes first, to end a line that was cut short.
                file.write("\n" + json.dumps({"key": key, "outcome": outcome}))
        except OSError as error:
            raise self._refusal(error) from None
        self.outcomes[key] = dict(outcome)
