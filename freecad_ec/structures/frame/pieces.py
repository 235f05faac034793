"""Divides a straight run of members anew, keeping its releases and loads where they are."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from freecad_ec.core.entries import entry_at, set_entry
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group
from freecad_ec.core.units import scale, show
from freecad_ec.structures.frame.editing import Data
from freecad_ec.structures.frame.fields import Load
from freecad_ec.structures.frame.meeting import SAME

_LOAD = Group(Load)
_AT_DISTANCES = (("welds", "transverse"), ("holes",), ("patch_loads",))


def written(value: float, unit: str) -> str:
    return f"{round(value / scale(unit), 6) + 0.0:.12g}"


def has_distances(member: Data) -> bool:
    return any(entry_at(member, path) for path in _AT_DISTANCES)


def are_one(first: Data, second: Data) -> bool:
    """Whether a single member can stand for two that follow each other."""
    own = [{key: raw for key, raw in m.items() if key not in ("from", "to", "releases")} for m in (first, second)]
    hinged = entry_at(first, ("releases", "end")) or entry_at(second, ("releases", "start"))
    return own[0] == own[1] and not hinged and not has_distances(first)


def divided(members: Sequence[Data], count: int) -> list[Data]:
    """`count` members in place of these, which `are_one`."""
    pieces = [{key: deepcopy(raw) for key, raw in members[0].items() if key != "releases"} for _ in range(count)]
    for k, end in ((0, "start"), (-1, "end")):
        if release := entry_at(members[k], ("releases", end)):
            set_entry(pieces[k], ("releases", end), release)
    return pieces


@dataclass(frozen=True)
class _Placed:
    """A load between two distances from the start of the run. Without an `end`, it reaches to the run's."""

    raw: Data
    load: Load
    start: float
    end: float | None

    def runs_into(self, other: _Placed) -> bool:
        uniform = self.load.line and not (self.load.line_end or other.load.line_end)
        alike = (self.load.line, self.load.axes) == (other.load.line, other.load.axes)
        return bool(uniform and alike and self.end is not None and abs(self.end - other.start) < SAME / 100)


def _gathered(loads: Sequence[Data], lengths: dict[str, float]) -> list[_Placed]:
    offsets, (*_, last) = dict(zip(lengths, accumulate(lengths.values(), initial=0.0), strict=False)), lengths
    placed = []
    for raw in loads:
        load, name = _LOAD.read(raw), raw["member"]
        end = None if load.end is None and name == last else offsets[name] + (load.end or lengths[name])
        placed.append(_Placed(raw, load, offsets[name] + (load.at or load.start or 0.0), end))
    joined: list[_Placed] = []
    for each in sorted(placed, key=lambda each: each.start):
        k = next((k for k, before in enumerate(joined) if before.runs_into(each)), None)
        if k is None:
            joined.append(each)
        else:
            joined[k] = replace(joined[k], end=each.end)
    return joined


def _shares(placed: _Placed, lengths: dict[str, float]) -> Iterator[Data]:
    cuts = list(accumulate(lengths.values(), initial=0.0))
    load, start = placed.load, placed.start
    end = start if not load.line else cuts[-1] if placed.end is None else placed.end
    if max(start, end) > cuts[-1] + SAME or (load.line and start > cuts[-1] - SAME):
        raise InputError(f"a load on {placed.raw['member']} would lie beyond its end, at {show(max(start, end), 'm')}")
    rest = {key: deepcopy(raw) for key, raw in placed.raw.items() if key not in ("start", "end")}
    for name, (low, high) in zip(lengths, pairwise(cuts), strict=True):
        if not load.line:
            if start <= high or high == cuts[-1]:
                yield rest | {"member": name} | ({} if start - low == load.at else {"at": written(start - low, "m")})
                return
        elif (b := min(end, high)) - (a := max(start, low)) > SAME / 100:
            share: dict[str, Any] = deepcopy(rest) | {"member": name}
            for key, x, edge in (("start", a, low), ("end", b, high)):
                if abs(x - edge) > SAME / 100:
                    share[key] = written(x - low, "m")
            for key, x in (("line", a), ("line_end", b)) if load.line_end else ():
                q = load.line + np.subtract(load.line_end or 0, load.line) * (x - start) / (end - start)
                share[key] = [written(value, "kN/m") for value in q]
            yield share


def shared_out(loads: Sequence[Data], before: dict[str, float], after: dict[str, float]) -> list[Data]:
    """The loads of one case on the members `before`, put on those `after`. Both have the lengths by name, in order."""
    return [share for placed in _gathered(loads, before) for share in _shares(placed, after)]
