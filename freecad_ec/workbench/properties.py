"""A project's fields as FreeCAD properties.

The hidden property `Data` holds the project as it was typed. Each single value also has a property of its own, which
counts where it differs from `Data`. So nothing is lost or reworded, and undo needs no help.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from freecad_ec.core.entries import Path, entry_at, set_entry
from freecad_ec.core.fields import Choice, Flag, Group, Integer, ListOf, MapOf, Param, Quantity, WordOr
from freecad_ec.core.units import scale
from freecad_ec.core.yamltext import as_text
from freecad_ec.workbench.entries import caption, is_symbol, project_fields, value_of
from freecad_ec.workbench.spellings import words

# FreeCAD's own unit for each kind of property. Forces and pressures stay text: FreeCAD would show 12 kNm as 12 kJ.
_MEASURES = {"Length": "mm", "Distance": "mm", "Angle": "deg"}
# Fields whose names FreeCAD or the object itself has taken.
_TAKEN = (
    "Name",
    "Label",
    "Placement",
    "Visibility",
    "Document",
    "State",
    "Data",
    "Format",
    "Status",
    "Roles",
    "Sheets",
)


def add(obj: Any, kind: str, name: str, help: str, hidden: bool = False, read_only: bool = False) -> None:
    """Adds a property that is not a field of the project."""
    obj.addProperty(f"App::Property{kind}", name, "Eurocode", help, 0, read_only, hidden)


def _word(key: str) -> str:
    return re.sub(r"\W", "_", key, flags=re.ASCII) if is_symbol(key) else caption(key).title().replace(" ", "")


@dataclass(frozen=True)
class Leaf:
    """A single value of the project. `raw` is what was typed, or None."""

    path: Path
    param: Param
    raw: str | None

    @property
    def name(self) -> str:
        name = "_".join(_word(str(key)) for key in self.path)
        return f"Project{name}" if name in _TAKEN else name

    @property
    def group(self) -> str:
        return _word(str(self.path[0])) if len(self.path) > 1 else "Parameters"

    @property
    def meant(self) -> Any:
        given = self.raw is not None or self.param.required
        return value_of(self.param.kind, self.raw if given else self.param.default)

    @property
    def type(self) -> str:
        """A field that may be left out is text, where nothing stands for that."""
        kind = self.param.kind
        if self.meant is None:
            return "String"
        if isinstance(kind, Quantity):
            lengths = dict.fromkeys(("m", "cm", "mm"), "Length" if kind.low >= 0 else "Distance")
            return {**lengths, "deg": "Angle"}.get(kind.unit, "String")
        types = ((Integer, "Integer"), (Flag, "Bool"), (Choice, "Enumeration"))
        return next((name for cls, name in types if isinstance(kind, cls)), "String")

    @property
    def shown(self) -> Any:
        """The property's value while it agrees with `raw`."""
        if self.type in _MEASURES:
            return self.meant / scale(_MEASURES[self.type])
        return self.raw or "" if self.type == "String" else self.meant

    def read(self, obj: Any) -> str | None:
        """What the property says, as a project file would."""
        value = getattr(obj, self.name)
        if self.type in _MEASURES:
            if abs(value.Value - self.shown) <= 1e-11 * abs(self.shown):
                return self.raw
            unit = self.param.kind.unit  # type: ignore[attr-defined]
            return f"{value.Value * scale(_MEASURES[self.type]) / scale(unit):.12g} {unit}"
        return self.raw if value == self.shown else as_text(value).strip() or None


def _leaves(params: Mapping[str, Param], data: Mapping[str, Any], path: Path) -> Iterator[Leaf]:
    for key, p in params.items():
        raw, kind = data.get(key), p.kind.other if isinstance(p.kind, WordOr) else p.kind
        inner = {} if raw is None and p.default == {} else raw
        if isinstance(kind, Group) and isinstance(inner, dict) and inner.keys() <= kind.params.keys():
            yield from _leaves(kind.params, inner, (*path, key))
        elif isinstance(raw, str) or (raw is None and (words(p.kind) or not isinstance(kind, Group | ListOf | MapOf))):
            yield Leaf((*path, key), p, raw)


def leaves(obj: Any) -> list[Leaf]:
    data = json.loads(obj.Data or "{}")
    return list(_leaves(project_fields(data), data, ())) if data else []


def read_data(obj: Any) -> dict[str, Any]:
    """The project as the object states it now."""
    data: dict[str, Any] = json.loads(obj.Data)
    for leaf in leaves(obj):
        # A document from an earlier release lacks the properties of newer fields.
        if _has(obj, leaf) and (raw := leaf.read(obj)) != entry_at(data, leaf.path):
            set_entry(data, leaf.path, raw)
    return data


def _has(obj: Any, leaf: Leaf) -> bool:
    return leaf.name in obj.PropertiesList and obj.getTypeIdOfProperty(leaf.name) == f"App::Property{leaf.type}"


def write_data(obj: Any, data: Mapping[str, Any]) -> None:
    before = {leaf.name for leaf in leaves(obj)}
    obj.Data = json.dumps(as_text(dict(data)))
    now = leaves(obj)
    for name in before - {leaf.name for leaf in now if _has(obj, leaf)}:
        if name in obj.PropertiesList:
            obj.setExpression(name, None)
            obj.removeProperty(name)
    for leaf in now:
        kind = leaf.param.kind
        if not _has(obj, leaf):
            obj.addProperty(f"App::Property{leaf.type}", leaf.name, leaf.group, f"{leaf.param.help} ({kind.allowed})")
            if leaf.type == "Enumeration":
                setattr(obj, leaf.name, list(kind.options))  # type: ignore[attr-defined]
        if leaf.read(obj) != leaf.raw:
            setattr(obj, leaf.name, leaf.shown)


def expressions(obj: Any) -> dict[Path, str]:
    """The fields that an expression drives."""
    bound = {name.lstrip("."): text for name, text in obj.ExpressionEngine}
    return {leaf.path: bound[leaf.name] for leaf in leaves(obj) if leaf.name in bound}
