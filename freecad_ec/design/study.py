"""A parameter study: the variants of one project, each checked or sized by itself."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

from freecad_ec.core.entries import Path as Entry
from freecad_ec.core.entries import entry_at, set_entry
from freecad_ec.core.errors import InputError, Key, quoted
from freecad_ec.core.fields import TEXT, Choice, Group, Integer, Kind, ListOf, MapOf, Quantity, param
from freecad_ec.core.yamltext import as_text
from freecad_ec.design.project import FORMAT

MOST_VARIANTS = 10_000
MOST_VALUES = 2_000_000  # of all variants together, as each is a whole project in memory
_NUMBER = Quantity()


class _Raw(Kind):
    """Left as it is, for the project to judge."""

    allowed = "a value as in a project file"

    def read(self, raw: Any) -> Any:
        return raw


@dataclass(frozen=True, kw_only=True)
class Steps:
    start: float = param(_NUMBER, "First value, in the field's usual unit", key="from")
    to: float = param(_NUMBER, "Last value")
    step: float = param(Quantity("", 1e-9), "Distance between the values")


class _Values(Kind):
    allowed = "a list of values, or {from: ..., to: ..., step: ...}"

    def read(self, raw: Any) -> tuple[Any, ...]:
        if isinstance(raw, list):
            return ListOf(_Raw(), 1, MOST_VARIANTS).read(raw)
        if not isinstance(raw, dict):
            raise self.refuse(raw)
        steps = Group(Steps).read(raw)
        count = math.floor((steps.to - steps.start) / steps.step + 1e-9) + 1
        if not 1 <= count <= MOST_VARIANTS:
            raise InputError(f"gives {max(count, 0)} values; expected 1 to {MOST_VARIANTS}, rising from `from` to `to`")
        return tuple(f"{steps.start + k * steps.step:.10g}" for k in range(count))


@dataclass(frozen=True, kw_only=True)
class Case:
    label: str = param(TEXT, "Name in the table and the plots", default="")
    set: dict[str, Any] = param(MapOf(_Raw(), 0, 200), "Fields of the project, by path", default={})
    reference: dict[str, str] = param(MapOf(TEXT, 0, 20), "Figures from elsewhere, to show beside ours", default={})


@dataclass(frozen=True, kw_only=True)
class StudyFile:
    format: int = param(Integer(1, FORMAT), "Version of the file format")
    type: str = param(Choice("study"), "Marks a study")
    name: str = param(TEXT, "Title of the table and the plots", default="")
    project: Any = param(_Raw(), "The path of a project file, or its fields")
    task: str = param(Choice("check", "size"), "What is done with each variant", default="check")
    cases: tuple[Case, ...] = param(ListOf(Group(Case), 1, MOST_VARIANTS), "Fields that change together", default=[{}])
    vary: dict[str, tuple[Any, ...]] = param(MapOf(_Values(), 0, 20), "Values by path, all with all", default={})
    values: tuple[str, ...] = param(ListOf(TEXT, 0, 50, single=True), "Top-level values to list too", default=[])


@dataclass(frozen=True)
class Variant:
    """`settings` are the fields that make it differ, by path, and `data` is the whole project."""

    number: int
    case: Case
    settings: dict[str, Any]
    data: dict[str, Any]


@dataclass(frozen=True)
class Study:
    """Paths in the variants' data count from `folder`."""

    file: StudyFile
    folder: Path
    variants: list[Variant]


def entry_of(data: Any, path: str) -> Entry:
    """Reads a path as messages write it: `wind.q_p`, `load_cases.G.loads[2].line`. List entries count from 1."""
    keys: list[Key] = []
    rest = path
    while rest:
        holder = entry_at(data, tuple(keys))
        if index := re.match(r"\[([0-9]{1,6})\]", rest):
            if not isinstance(holder, list) or not 1 <= int(index[1]) <= len(holder):
                raise InputError(f"the project has no entry {index[0]} there")
            keys.append(int(index[1]) - 1)
            used = index[0]
        elif isinstance(holder, list):
            raise InputError(f"{quoted(keys[-1])} is a list; name its entry like {keys[-1]}[1]")
        else:
            # Users' own names may hold dots.
            names = (
                [key for key in holder if re.match(re.escape(key) + r"($|[.\[])", rest)]
                if isinstance(holder, dict)
                else []
            )
            if not (used := max(names, key=len, default="") or re.split(r"[.\[]", rest)[0]):
                raise InputError("is not a path; expected one like wind.q_p or load_cases.G.loads[2].line")
            keys.append(used)
        rest = rest[len(used) :].removeprefix(".")
    if not keys:
        raise InputError("is empty; expected the path of a field, such as wind.q_p")
    return tuple(keys)


def _apply(data: dict[str, Any], settings: Mapping[str, Any], *place: Key) -> None:
    for path, value in settings.items():
        try:
            set_entry(data, entry_of(data, path), as_text(value))
        except InputError as error:
            raise error.under(*place, path) from None


def _count(data: Any) -> int:
    entries = data.values() if isinstance(data, Mapping) else data if isinstance(data, list) else ()
    return 1 + sum(map(_count, entries))


def variants_of(file: StudyFile, project: Mapping[str, Any]) -> list[Variant]:
    """Each case with every combination of the varied values. The last varied field changes fastest."""
    if (count := len(file.cases) * math.prod(map(len, file.vary.values()))) > MOST_VARIANTS:
        raise InputError(f"gives {count} variants, and the limit is {MOST_VARIANTS}", "vary")
    largest = [max(map(_count, values)) for values in ([c.set for c in file.cases], *file.vary.values())]
    if count * (size := _count(project) + sum(largest)) > MOST_VALUES:
        raise InputError(f"gives {count} variants of {size} values each, and the limit is {MOST_VALUES} in all", "vary")
    variants: list[Variant] = []
    for k, case in enumerate(file.cases):
        if both := next((path for path in case.set if path in file.vary), None):
            raise InputError("is also in `vary`, which would replace it", "cases", k, "set", both)
        for values in product(*file.vary.values()):
            data, varied = as_text(dict(project)), dict(zip(file.vary, values, strict=True))
            _apply(data, case.set, "cases", k, "set")
            _apply(data, varied, "vary")
            variants.append(Variant(len(variants) + 1, case, case.set | varied, data))
    return variants
