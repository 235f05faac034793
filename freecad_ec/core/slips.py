"""Warnings about values that are allowed, but look like a slip of units.

A field declares its usual range on its `Quantity`. For a rule across fields, a dataclass has a method `slips` that
yields a `Mistake` for each.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import is_dataclass
from typing import Any

from freecad_ec.core.errors import Key, Mistake
from freecad_ec.core.fields import Choice, Flag, Group, Kind, ListOf, MapOf, Param, Quantity, Text, WordOr, params_of
from freecad_ec.core.units import figures, scale, show

MOST_SHOWN = 10
_WATCHED: dict[type, list[Param]] = {}


def unusual(value: float, kind: Quantity, *path: Key) -> Iterator[Mistake]:
    low, high = kind.usual or (0, 0)
    if kind.usual and value and not low * (1 - 1e-9) <= abs(value) / scale(kind.unit) <= high * (1 + 1e-9):
        usual = f"{figures(low)} to {figures(high)} {kind.unit}".rstrip()
        yield Mistake(f"{show(value, kind.unit)} is outside the usual {usual}", path)


def far_from(value: float | None, expected: float, unit: str, source: str, key: str) -> Iterator[Mistake]:
    """For a value that replaces a tabulated or computed one."""
    if value and expected and not 0.2 < value / expected < 2:
        yield Mistake(f"{show(value, unit)} is far from the {show(expected, unit)} of {source}", (key,))


def slips_in(value: Any, kind: Kind | None, path: tuple[Key, ...], seen: dict[int, Any]) -> Iterator[Mistake]:
    """Of a value that `kind` has read. What many fields share, such as a section, counts once."""
    kind = kind.other if isinstance(kind, WordOr) else kind
    if isinstance(kind, Quantity):
        yield from unusual(value, kind, *path)
    elif isinstance(kind, ListOf | MapOf):
        for key, entry in value.items() if isinstance(value, dict) else enumerate(value):
            alone = isinstance(kind, ListOf) and kind.single and len(value) == 1
            yield from slips_in(entry, kind.item, path if alone else (*path, key), seen)
    elif is_dataclass(value) and id(value) not in seen:
        seen[id(value)] = value
        for p in _watched(type(value)):
            if entry := getattr(value, p.name):
                yield from slips_in(entry, p.kind, (*path, p.key), seen)
        if hasattr(value, "slips"):
            yield from (Mistake(slip.message, (*path, *slip.path)) for slip in value.slips())


def _watched(cls: Any) -> list[Param]:
    """The fields that can hold a slip. The others are passed over, as a frame may have a hundred thousand loads."""
    if cls not in _WATCHED:
        _WATCHED[cls] = [p for p in params_of(cls).values() if _can_slip(p.kind)]
    return _WATCHED[cls]


def _can_slip(kind: Kind) -> bool:
    if isinstance(kind, ListOf | MapOf):
        return _can_slip(kind.item)
    if type(kind) is Group:
        return hasattr(kind.cls, "slips") or bool(_watched(kind.cls))
    return bool(kind.usual) if isinstance(kind, Quantity) else not isinstance(kind, Text | Choice | Flag)


def warnings_about(structure: Any) -> list[str]:
    slips = list(slips_in(structure, None, (), {}))
    more = [f"Check the units of {len(slips) - MOST_SHOWN} more fields."] if len(slips) > MOST_SHOWN else []
    return [f"Check the unit of {slip}." for slip in slips[:MOST_SHOWN]] + more
