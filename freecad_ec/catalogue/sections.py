"""Sections by name or by dimensions."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.section import SIZE, Section
from freecad_ec.catalogue.shapes import RHS, Box, ISection, Rect, Rod, Tube
from freecad_ec.catalogue.tables import table
from freecad_ec.core.errors import InputError, quoted, suggestion
from freecad_ec.core.fields import Choice, Group, Kind, param
from freecad_ec.core.units import figures, read_quantity

SHAPES: dict[str, type[Section]] = {shape.shape: shape for shape in (ISection, Box, RHS, Tube, Rod, Rect)}
# The shape behind each prefix of a name, and the fields that its numbers fill, by how many there are.
_NAMES: dict[str, tuple[str, dict[int, tuple[str, ...]]]] = {
    "RHS": ("RHS", {3: ("h", "b", "t")}),
    "SHS": ("RHS", {2: ("h b", "t"), 3: ("h", "b", "t")}),
    "CHS": ("tube", {2: ("d", "t")}),
    "rod": ("rod", {1: ("d",)}),
    "rect": ("rect", {2: ("b", "h")}),
}
_EXAMPLES = "IPE 400, HEA 320, RHS 400x200x6, SHS 120x3 hot, CHS 42.4x3, rod 18 or rect 180x240"


def section_names() -> list[str]:
    """The catalogue: the rolled sections, and the usual sizes of hollow sections and rods."""
    stock = table("stock")
    hollow = [
        f"{family} {size}x{t}{suffix}"
        for finish, suffix in (("cold", ""), ("hot", " hot"))
        for family, sizes in stock[finish].items()
        for size, walls in sizes.items()
        for t in walls
    ]
    return [*table("rolled"), *hollow, *(f"rod {d}" for d in stock["rods"])]


def _named(name: str) -> tuple[str, dict[str, Any]]:
    """The catalogue's spelling of a name, and the mapping that it stands for."""
    text = re.sub(r"[×*]", "x", name.casefold().strip())
    if rolled := re.fullmatch(r"(ipe|he)[\s-]*([abm]?)[\s-]*(\d+)[\s-]*([abm]?)", text):
        label = f"{rolled[1]}{rolled[2]}{rolled[4]} {rolled[3]}".upper()
        if label in table("rolled"):
            return label, {
                "shape": "I",
                **dict(zip(("h", "b", "t_w", "t_f", "r"), table("rolled")[label], strict=True)),
            }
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


class SectionKind(Kind):
    """A name, `{name: ...}` or `{shape: ..., dimensions}`. Properties beside them replace the computed ones."""

    def read(self, raw: Any) -> Section:
        data = {"name": raw} if isinstance(raw, str) else raw
        if not isinstance(data, dict) or ("shape" in data) == ("name" in data):
            raise self.refuse(raw)
        if nested := next((key for key, value in data.items() if isinstance(value, dict | list)), None):
            raise InputError("expected a single value", nested)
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
    material: Material | None = param(MATERIAL, "Defaults to the project's material", default=None)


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
