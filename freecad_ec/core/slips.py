"""Warnings about values that are allowed, but look like a slip of units.

A field declares its usual range on its `Quantity`. For a rule across fields, a dataclass has a method `slips` that
yields a `Mistake` for each.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import is_dataclass
from typing import Any

from freecad_ec.core.errors import Key, Mistake
from freecad_ec.core.fields import Kind, ListOf, MapOf, Quantity, WordOr, params_of
from freecad_ec.core.units import figures, scale, show

MOST_SHOWN = 10


def unusual(value: float, kind: Quantity, *path: Key) -> Iterator[Mistake]:
    low, high = kind.usual or (0, 0)
    if kind.usual and value and not low * (1 - 1e-9) <= abs(value) / scale(kind.unit) <= high * (1 + 1e-9):
        usual = f"{figures(low)} to {figures(high)}" if low else f"up to {figures(high)}"
        yield Mistake(f"{show(value, kind.unit)} is far from the usual {usual} {kind.unit}".rstrip(), path)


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
        for key, p in params_of(type(value)).items():
            # A frame has a hundred thousand loads, most of whose fields are absent or plain vectors.
            if (entry := getattr(value, p.name)) and (type(entry) is not tuple or not _plain(p.kind)):
                yield from slips_in(entry, p.kind, (*path, key), seen)
        if hasattr(value, "slips"):
            yield from (Mistake(slip.message, (*path, *slip.path)) for slip in value.slips())


def _plain(kind: Kind) -> bool:
    return isinstance(kind, ListOf) and isinstance(kind.item, Quantity) and not kind.item.usual


def warnings_about(structure: Any) -> list[str]:
    slips = list(slips_in(structure, None, (), {}))
    more = [f"Check the units of {len(slips) - MOST_SHOWN} more fields."] if len(slips) > MOST_SHOWN else []
    return [f"Check the unit of {slip}." for slip in slips[:MOST_SHOWN]] + more
