"""Sections by name or by dimensions."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import METAL
from freecad_ec.catalogue.section import SIZE, UNITS, Section
from freecad_ec.catalogue.shapes import RHS, Box, ISection, Rect, Rod, Tube
from freecad_ec.catalogue.tables import table
from freecad_ec.core.errors import InputError, quoted, suggestion
from freecad_ec.core.fields import Choice, Group, Kind, param, squeeze
from freecad_ec.core.units import figures, read_quantity

SHAPES: dict[str, type[Section]] = {shape.shape: shape for shape in (ISection, Box, Keder, RHS, Tube, Rod, Rect)}
# The shape behind each prefix of a name, and the fields that its numbers fill, by how many there are.
_NAMES: dict[str, tuple[str, dict[int, tuple[str, ...]]]] = {
    "RHS": ("RHS", {3: ("h", "b", "t")}),
    "SHS": ("RHS", {2: ("h b", "t"), 3: ("h", "b", "t")}),
    "CHS": ("tube", {2: ("d", "t")}),
    "rod": ("rod", {1: ("d",)}),
    "rect": ("rect", {2: ("b", "h")}),
}
_EXAMPLES = "IPE 400, HEA 320, RHS 400x200x6, SHS 120x3 hot, CHS 42.4x3, rod 18, rect 180x240 or keder 235x100x4"

# Sections that are listed with their properties, by `_key` of their names.
Catalogue = Mapping[str, Section]
_own: ContextVar[Catalogue | None] = ContextVar("own catalogue", default=None)


def _key(name: str) -> str:
    return re.sub(r"[×*]", "x", squeeze(name))


def catalogue_of(sections: Mapping[str, Section], caution: str) -> Catalogue:
    listed = {}
    for name, section in sections.items():
        try:
            if not _key(name) or _key(name) in listed:
                raise InputError("is empty, or differs from another name only in letter case, spaces or hyphens")
            listed[_key(name)] = section.as_listed(name, caution)
        except InputError as error:
            raise error.under(name) from None
    return listed


def in_use() -> Catalogue:
    """The project's own sections, for what is read later than the project."""
    return _own.get() or {}


@contextmanager
def using(catalogue: Catalogue) -> Iterator[None]:
    """Makes a project's own sections known by name, within this block and this thread only."""
    token = _own.set(catalogue)
    try:
        yield
    finally:
        _own.reset(token)


@cache
def _keders() -> Catalogue:
    sections = {name: _section(tuple(data.items())) for name, data in table("keder")["sections"].items()}
    return catalogue_of(sections, table("keder")["caution"])


def is_built_in(name: str) -> bool:
    try:
        return _key(name) in _keders() or bool(_named(name))
    except InputError:
        return False


def section_names() -> list[str]:
    """The catalogue: any of the project's own, the rolled sections, the usual hollow sections and rods, the keders."""
    stock = table("stock")
    hollow = [
        f"{family} {size}x{t}{suffix}"
        for finish, suffix in (("cold", ""), ("hot", " hot"))
        for family, sizes in stock[finish].items()
        for size, walls in sizes.items()
        for t in walls
    ]
    own = [section.label for section in (_own.get() or {}).values()]
    return [*own, *table("rolled"), *hollow, *(f"rod {d}" for d in stock["rods"]), *table("keder")["sections"]]


def _named(name: str) -> tuple[str, dict[str, Any]]:
    """The catalogue's spelling of a name, and the mapping that it stands for."""
    text = re.sub(r"[×*]", "x", re.sub("[–−‐_]", "-", name.casefold().strip()))
    if rolled := re.fullmatch(r"(ipe|he)[\s-]*([abm]?)[\s-]*(\d+)[\s-]*([abm]?)", text):
        family = f"{rolled[1]}{rolled[2]}{rolled[4]}".upper()
        label = f"{family} {rolled[3]}"
        if label in table("rolled"):
            return label, {
                "shape": "I",
                **dict(zip(("h", "b", "t_w", "t_f", "r"), table("rolled")[label], strict=True)),
            }
        if depths := [int(known.split()[1]) for known in table("rolled") if known.split()[0] == family]:
            depth = int(rolled[3][:9])
            near = [*[d for d in sorted(depths) if d < depth][-1:], *[d for d in sorted(depths) if d >= depth][:1]]
            names = " or ".join(f"'{family} {d}'" for d in near)
            raise InputError(f"{quoted(name)} is not a known section; did you mean {names}?")
    elif sized := re.fullmatch(r"([a-z]+)[\s-]*([\d.,]+(?:\s*x\s*[\d.,]+)*)\s*(?:mm)?\s*(hot|cold)?", text):
        prefix = next((prefix for prefix in _NAMES if prefix.casefold() == sized[1]), "")
        numbers = [read_quantity(number, SIZE.unit) for number in sized[2].split("x")]
        shape, layouts = _NAMES.get(prefix, ("", {}))
        if len(numbers) in layouts:
            data: dict[str, Any] = {
                k: n for ks, n in zip(layouts[len(numbers)], numbers, strict=True) for k in ks.split()
            }
            if prefix == "SHS" and data["h"] != data["b"]:
                raise InputError(f"{quoted(name)} is not square; name it RHS")
            sizes = "x".join(figures(number, 6) for number in numbers[-2 if prefix == "SHS" else 0 :])
            label = f"{prefix} {sizes}{' hot' if sized[3] == 'hot' else ''}"
            return label, {"shape": shape, **data, **({"finish": sized[3]} if sized[3] else {})}
    raise InputError(
        f"{quoted(name)} is not a known section{suggestion(name, section_names())} Names are like {_EXAMPLES}"
    )


@lru_cache(maxsize=1024)
def _section(entries: tuple[tuple[str, Any], ...]) -> Section:
    """Equal sections are one object, so that their outline is worked out once."""
    data, label = dict(entries), ""
    if "shape" not in data:
        label, named = _named(str(data.pop("name")))
        if clash := next((key for key in data if key in named), None):
            raise InputError("is already set by the section's name", clash)
        try:
            _section(tuple(named.items()))
        except InputError as error:
            raise InputError(f"{label}: {error}") from None
        data = named | data
    try:
        shape = Choice(*SHAPES).read(data.pop("shape"))
    except InputError as error:
        raise error.under("shape") from None
    section = replace(Group(SHAPES[shape]).read(data), label=label)
    section.verify_overrides()
    return section


@lru_cache(maxsize=256)
def _overridden(listed: Section, label: str, entries: tuple[tuple[str, Any], ...]) -> Section:
    """A listed section with some properties replaced. `label` keeps equal sections of two names apart."""
    if clash := next((key for key, _ in entries if key not in UNITS), None):
        raise InputError(f"cannot be given beside this section's name{suggestion(clash, UNITS)}", clash)
    kind = Group(type(listed))
    section = replace(
        kind.read(kind.write(listed) | dict(entries)), label=label, listed=listed.listed, caution=listed.caution
    )
    section.verify_overrides()
    return section


class SectionKind(Kind):
    """A name, `{name: ...}` or `{shape: ..., dimensions}`. Properties beside them replace the computed ones."""

    def read(self, raw: Any) -> Section:
        data = {"name": raw} if isinstance(raw, str) else raw
        if not isinstance(data, dict) or ("shape" in data) == ("name" in data):
            raise self.refuse(raw)
        if nested := next((key for key, value in data.items() if isinstance(value, dict | list)), None):
            raise InputError("expected a single value", nested)
        key = _key(str(data.get("name", "")))
        if listed := (_own.get() or {}).get(key) or (key.startswith("keder") and _keders().get(key)):
            return _overridden(listed, listed.label, tuple(entry for entry in data.items() if entry[0] != "name"))
        return _section(tuple(data.items()))

    def write(self, value: Section) -> Any:
        if not value.label:
            return {"shape": value.shape, **Group(type(value)).write(value)}
        return {"name": value.label, **value.overrides} if value.overrides else value.label

    @property
    def allowed(self) -> str:
        return f"a section such as {_EXAMPLES}, or a mapping with either `name` or `shape` and its dimensions"


SECTION = SectionKind()


@dataclass(frozen=True, kw_only=True)
class Profile:
    """A section that may have a material of its own."""

    section: Section = param(SECTION, "Cross-section")
    material: Material | None = param(METAL, "Defaults to the project's material", default=None)


class ProfileKind(Group[Profile]):
    """A section alone, or `{section: ..., material: ...}`."""

    def read(self, raw: Any) -> Profile:
        if isinstance(raw, dict) and ("section" in raw or "material" in raw):
            return super().read(raw)
        return Profile(section=SECTION.read(raw))

    def write(self, value: Profile) -> Any:
        return super().write(value) if value.material else SECTION.write(value.section)

    @property
    def allowed(self) -> str:
        return "a section such as RHS 300x100x5, or {section: ..., material: ...}"


PROFILE = ProfileKind(Profile)
