"""How an entry of each kind can be given in a panel: as one line, or opened up into fields of its own."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any, TypeGuard

from freecad_ec.analysis.model import DOFS
from freecad_ec.catalogue.materials import MaterialKind
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION, SHAPES, Profile, SectionKind, section_names
from freecad_ec.core.fields import TEXT, Choice, Flag, Group, Kind, ListOf, MapOf, Param, WordOr, params_of
from freecad_ec.core.yamltext import as_text
from freecad_ec.structures.frame.fields import SPRINGS, Restraint
from freecad_ec.structures.placing import JointChoice
from freecad_ec.workbench.entries import value_of
from freecad_ec.workbench.joint_kinds import fields_in_structure

_SHAPE = Param(Choice(*SHAPES), "A section by its dimensions, instead of its name", None, "shape")


class Name(Kind):
    """The `name` within an opened section or material, which cannot be opened again."""

    def __init__(self, whole: Kind) -> None:
        self.whole = whole

    @property
    def allowed(self) -> str:
        return "a name from the list"


def bare(kind: Kind) -> Kind:
    """Without the words that may stand for a value."""
    return bare(kind.other) if isinstance(kind, WordOr) else kind


def words(kind: Kind) -> list[str]:
    """What to offer in a list."""
    if isinstance(kind, Name):
        return words(kind.whole)
    if isinstance(kind, WordOr):
        return [*kind.words, *words(kind.other)]
    if is_section(kind):
        return section_names()
    if hasattr(kind, "names"):
        return list(kind.names())
    if isinstance(kind, Restraint):
        return list(kind.words)
    if isinstance(kind, JointChoice):
        return [*["auto"] * bool(kind.auto.kinds), *kind.kinds]
    return ["true", "false"] if isinstance(kind, Flag) else list(getattr(kind, "options", ()))


def unit(kind: Kind) -> str:
    kind = bare(kind)
    return unit(kind.item) if isinstance(kind, ListOf) else str(getattr(kind, "unit", ""))


def section_of(kind: Kind, raw: Any) -> Section | None:
    """The section to draw beside an entry."""
    found = value_of(kind.whole if isinstance(kind, Name) else kind, raw) if is_section(kind) else None
    return getattr(found, "section", found)


def is_section(kind: Kind) -> bool:
    kind = kind.whole if isinstance(kind, Name) else kind
    return isinstance(kind, SectionKind) or _is_profile(kind)


def _is_profile(kind: Kind) -> TypeGuard[Group[Any]]:
    """Whether a section alone may stand for the mapping."""
    return isinstance(kind, Group) and issubclass(kind.cls, Profile)


def inner_fields(kind: Kind, raw: Any) -> dict[str, Param]:
    """The fields of an entry given as the mapping `raw`; none if its kind has no such spelling."""
    kind, raw = bare(kind), raw if isinstance(raw, dict) else {}
    if isinstance(kind, SectionKind) or (_is_profile(kind) and raw.keys() - kind.params.keys()):
        if shape := value_of(_SHAPE.kind, raw.get("shape")):
            return {"shape": _SHAPE} | params_of(SHAPES[shape])
        return {"name": Param(Name(SECTION), "Name of the section", None), "shape": _SHAPE} | params_of(Section)
    if isinstance(kind, MaterialKind):
        named = value_of(kind, raw.get("name"))
        own = params_of(type(named) if named else kind.families[0])
        return own | {"name": replace(own["name"], kind=Name(kind))}
    if isinstance(kind, Restraint):
        unnamed = SPRINGS[0].write(kind.unnamed)
        return {
            dof: Param(spring, "Fixed, free, or a spring", unnamed) for dof, spring in zip(DOFS, SPRINGS, strict=True)
        }
    if isinstance(kind, JointChoice):
        return fields_in_structure(kind, raw)
    return kind.params if isinstance(kind, Group) else {}


def opened(kind: Kind, raw: Any) -> dict[str, Any]:
    """The entry as a mapping, with the same meaning where that is possible."""
    kind = bare(kind)
    if is_section(kind) or isinstance(kind, MaterialKind):
        return {"section" if _is_profile(kind) else "name": raw} if raw else {}
    if isinstance(kind, JointChoice) and not isinstance(raw, dict):
        return {"joint": raw if raw in kind.kinds else kind.kinds[0]}
    if isinstance(kind, Restraint) and (value := value_of(kind, raw)):
        raw = as_text({dof: spring.write(k) for dof, spring, k in zip(DOFS, SPRINGS, value, strict=True)})
    elif isinstance(kind, Group) and kind.short and value_of(kind, raw) is not None:
        raw = as_text(kind.short(raw))
    return raw if isinstance(raw, dict) else {}


def is_table(kind: Kind) -> bool:
    """Whether the entries are too many or too rich for one line."""
    kind = bare(kind)
    if isinstance(kind, ListOf):
        return isinstance(bare(kind.item), ListOf | MapOf) or bool(inner_fields(kind.item, None))
    return isinstance(kind, MapOf)


def inferred(raw: Any) -> Kind:
    """A stand-in for a kind that does not say what is inside it, so that what was typed can still be edited."""
    if isinstance(raw, dict):
        return MapOf(TEXT)
    return ListOf(MapOf(TEXT) if any(isinstance(entry, dict) for entry in raw) else ListOf(TEXT))


def to_line(raw: Any) -> str:
    if isinstance(raw, dict):
        return ", ".join(f"{key} {to_line(value)}" for key, value in raw.items())
    return "; ".join(map(to_line, raw)) if isinstance(raw, list | tuple) else as_text(raw) or ""


def from_line(kind: Kind, text: str) -> Any:
    """Entries of a list are parted by semicolons, or by a comma and a space: `12,5` is one number."""
    text, plain = text.strip(), bare(kind)
    takes_list = isinstance(plain, ListOf | Restraint) or bool(getattr(plain, "short", None))
    entries = [entry.strip() for entry in re.split(r";|,\s", text) if entry.strip()] if takes_list else [text]
    if len(entries) > 1 or (takes_list and text and value_of(kind, text) is None and value_of(kind, entries)):
        return entries
    return entries[0] if entries and entries[0] else None
