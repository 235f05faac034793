"""The snow and wind zones of an annex."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice
from freecad_ec.core.findings import Notes

T = TypeVar("T")


def zone_of(zones: Mapping[str, T], name: str, altitude: float | None, annex: Annex, notes: Notes) -> tuple[T, float]:
    """A zone's data and the altitude to read it at. Raises InputError at the key `zone`."""
    if not zones:
        raise InputError(f"annex {annex.name} has no zones; choose one that has, such as SI, or give the value", "zone")
    try:
        zone = zones[Choice(*zones).read(name)]
    except InputError as error:
        raise error.under("zone") from None
    if altitude is None:
        raise InputError("a zone needs the site's `altitude` in m, at the top level of the project", "zone")
    if annex.caution:
        notes.warn(annex.caution)
    return zone, max(altitude, 0.0)
