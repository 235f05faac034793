"""A project: one structure, with its name and its annex."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from pathlib import Path
from typing import Any

from freecad_ec.catalogue.annexes import load_annex
from freecad_ec.catalogue.makers import load_catalogue
from freecad_ec.catalogue.sections import using
from freecad_ec.core import sources
from freecad_ec.core.errors import InputError, Mistake, quoted
from freecad_ec.core.fields import TEXT, Choice, Group, Integer, MapOf, param, params_of, squeeze
from freecad_ec.core.yamltext import as_text
from freecad_ec.design.sizing.limits import Limits
from freecad_ec.structures.base import Structure
from freecad_ec.structures.registry import TYPES, structure_class

FORMAT = 1


@dataclass(frozen=True, kw_only=True)
class Header:
    """The fields of every project file."""

    format: int = param(Integer(1, FORMAT), "Version of the file format")
    type: str = param(Choice(*TYPES), "Kind of structure")
    name: str = param(TEXT, "Title for the report and the drawings", default="")
    annex: str = param(TEXT, "EN (recommended values), SI, or the path of an annex file", default="EN")
    catalogue: str = param(TEXT, "Path of a file of your own sections", default="", rare=True)
    parameters: dict[str, str] = param(MapOf(TEXT), "Overrides of single national parameters", default={}, rare=True)
    sizing: Limits | None = param(Group(Limits), "What sizing may choose from", default=None, rare=True)


def _header(data: dict[str, Any]) -> tuple[Header, list[Mistake]]:
    """Without the fields that are wrong, unless the rest of the file cannot be read without them."""
    if squeeze(data.get("type")) == "study":
        raise InputError("this is a study, not a project; run it with `freecad-ec study`", "type")
    try:
        return Group(Header).read(data), []
    except InputError as error:
        wrong = {mistake.path[0] for mistake in error.mistakes}
        if wrong & {"type", "catalogue"}:
            raise
        right = {key: entry for key, entry in data.items() if key not in wrong}
        return Group(Header).read({"format": FORMAT} | right), error.mistakes


def _verify_format(raw: Any) -> None:
    """Before all else, as a newer format may have other types and keys."""
    try:
        version = Integer(1, 10**6).read(raw)
    except InputError:
        return
    if version > FORMAT:
        raise InputError(f"format {version} is from a newer freecad-ec; this one reads format {FORMAT}", "format")


class Project:
    """A validated project, made from the plain data of a project file. Paths in it count from `folder`.

    Raises InputError with every mistake found. A project does not change: make a new one from an edited `to_dict()`.
    """

    def __init__(self, data: Mapping[str, Any], folder: str | Path = ".") -> None:
        if not isinstance(data, Mapping):
            raise InputError(
                f"expected a project that starts with `format: {FORMAT}` and `type: ...`, not {quoted(data)}"
            )
        self._data, self.folder = as_text(dict(data)), Path(folder)
        common = {key: value for key, value in self._data.items() if key in params_of(Header)}
        own = {key: value for key, value in self._data.items() if key not in common}
        _verify_format(common.get("format"))
        header, mistakes = _header(common)
        self.type, self.name, self.sizing = header.type, header.name, header.sizing or Limits()
        in_header = len(mistakes)
        try:
            field = "annex"
            self.annex = load_annex(header.annex, self.folder)
            field = "parameters"
            self.annex = self.annex.overridden(header.parameters)
        except InputError as error:
            mistakes += error.under(field).mistakes
        try:
            self.catalogue = load_catalogue(header.catalogue, self.folder)
        except InputError as error:  # every one of its sections would be reported as unknown
            raise InputError(mistakes=[*mistakes, *error.under("catalogue").mistakes]) from None
        try:
            with using(self.catalogue), sources.within(self.folder) as self.sources:
                self.structure: Structure = structure_kind(self.type, own).read(own)
            if len(mistakes) == in_header:
                self.structure.verify(self.annex)
        except InputError as error:
            mistakes += error.mistakes
        try:
            with using(self.catalogue):
                self.sizing.verify()
        except InputError as error:
            mistakes += error.under("sizing").mistakes
        if mistakes:
            raise InputError(mistakes=mistakes)

    def to_dict(self) -> dict[str, Any]:
        """A copy of the data as it was typed, with every value as text."""
        copy: dict[str, Any] = as_text(self._data)
        return copy

    @cached_property
    def fingerprint(self) -> str:
        """Changes with any of the input, the content of an annex or catalogue file included."""
        annex = [repr(getattr(self.annex, field.name)) for field in fields(self.annex)]
        sections = [repr(section) for section in self.catalogue.values()] + list(self.sources.values())
        return hashlib.sha256(json.dumps([self._data, annex, *sections], sort_keys=True).encode()).hexdigest()


def structure_kind(type_name: str, data: Mapping[str, Any] | None = None) -> Group[Any]:
    """Reads the fields of a project type, without those of the header.

    Where one field decides which others there are, as `joint` does, its value is taken from the project's `data`.
    """
    cls = structure_class(type_name)
    return cls.fields_for(data or {}) if hasattr(cls, "fields_for") else Group(cls)
