"""The manual's page of fields, written from their declarations."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import yaml

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.sections import ProfileKind
from freecad_ec.core.fields import Group, Kind, ListOf, MapOf, Param, params_of
from freecad_ec.design.project import Header
from freecad_ec.joints.registry import KINDS, joint_class
from freecad_ec.structures.registry import TYPES, structure_class

_INTRODUCTION = """# Fields

Written by `scripts/field-reference`. `a.b` is the key `b` in the mapping `a`; `*` stands for a name of your own, and
`[]` for each entry of a list. A required key within an optional mapping is needed only if that mapping is given.
[Project files](projects.md) explains units and spelling.
"""


def _nested(kind: Kind) -> tuple[str, Group[Any]] | None:
    """The group of fields within a kind, and what leads to it."""
    if isinstance(kind, ListOf | MapOf):
        inner = _nested(kind.item)
        return inner and (("[]" if isinstance(kind, ListOf) else ".*") + inner[0], inner[1])
    return ("", kind) if isinstance(kind, Group) and not isinstance(kind, ProfileKind) else None


def _default(p: Param) -> str:
    if p.required:
        return "required"
    if p.default is None or p.default in ({}, [], ""):
        return ""
    return "`" + yaml.safe_dump([p.default], default_flow_style=True, sort_keys=False, width=999).strip()[1:-1] + "`"


def _rows(params: dict[str, Param], prefix: str = "") -> Iterator[str]:
    for key, p in params.items():
        nested = _nested(p.kind)
        own = not nested or (not nested[0] and type(p.kind).allowed is not Group.allowed)
        cells = [f"`{prefix}{key}`", p.help, p.kind.allowed if own else "", _default(p)]
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
        if nested:
            yield from _rows(nested[1].params, f"{prefix}{key}{nested[0]}.")


def field_reference() -> str:
    tables = {
        "Every project": Header,
        **{f"`type: {name}`": structure_class(name) for name in TYPES if name != "joint"},
        **{f"`type: joint` with `joint: {kind}`": joint_class(kind) for kind in KINDS},
        "An annex file": Annex,
    }
    head = "| Key | Meaning | Allowed | Default |\n| --- | --- | --- | --- |\n"
    sections = [f"\n## {title}\n\n{head}" + "\n".join(_rows(params_of(cls))) + "\n" for title, cls in tables.items()]
    return _INTRODUCTION + "".join(sections)
