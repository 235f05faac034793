"""The places along a member that are checked: all of it, and again each section with holes or a transverse weld."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from freecad_ec.codes.en1999.softening import CODE, haz_width
from freecad_ec.codes.member import MemberFields
from freecad_ec.codes.member_details import Holes
from freecad_ec.core.calc import Calc
from freecad_ec.core.units import show

_SAME = 0.5  # mm between a position and its station: a sloping member's length is typed rounded


@dataclass(frozen=True)
class Place:
    """`softened` is the length that transverse welds soften there. The forces count within `reach` of `at`."""

    what: str = ""
    at: float = 0.0
    reach: float = 0.0
    softened: float = 0.0
    holes: tuple[Holes, ...] = ()

    @property
    def label(self) -> str:
        return self.what and f"{self.what} at {show(self.at, 'm')}"

    def scope(self, c: Calc, x: np.ndarray) -> Calc:
        """The scope for this place's checks, among the stations `x`."""
        part = c.scope(self.label)
        if self.what:
            here = np.abs(x - self.at) <= self.reach + _SAME
            part.given("here", here)
            part.given("found", here.any(axis=1, keepdims=True))
            part.not_checked(f"{CODE} 6.2", self.label.capitalize(), "It lies beyond the member's end", "found == 0")
        return part

    def check(
        self, c: Calc, clause: str, name: str, ratio: str, where: str, show: Sequence[str] = (), **more: Any
    ) -> None:
        """As `Calc.check`, at this place only. `clause` is one of EN 1999-1-1."""
        if self.what:
            name, where = f"{name}, {self.label}", f"here == 1 and ({where})"
        c.check(f"{CODE} {clause}", name, ratio, where, show, **more)


class Drilled(Place):
    """The holes of a joint. Its sheet has the forces there, and no stations."""

    @property
    def label(self) -> str:
        return "at the holes"


EVERYWHERE = Place()


def softened_spans(fields: MemberFields) -> list[tuple[float, float]]:
    """From where to where transverse welds soften the member; zones that touch are one."""
    welds, spans = fields.welds, list[tuple[float, float]]()
    if welds and welds.transverse:
        least = haz_width(welds, fields.section.t_max)
        halves = [(weld.at, weld.length / 2 if weld.length else least) for weld in welds.transverse]
        for start, end in sorted((at - half, at + half) for at, half in halves):
            if spans and start <= spans[-1][1]:
                start, end = spans[-1][0], max(end, spans.pop()[1])
            spans.append((start, end))
    return spans


def weakened_places(fields: MemberFields) -> list[Place]:
    spans = softened_spans(fields)

    def softened(at: float, radius: float) -> float:
        return max((end - start for start, end in spans if start - radius < at < end + radius), default=0.0)

    welds = fields.welds.transverse if fields.welds else ()
    places = [Place("weld", weld.at, (weld.length or 0) / 2, softened(weld.at, 0)) for weld in welds]
    for group in fields.holes:
        # Entries that cut one section count together.
        holes = tuple(other for other in fields.holes if abs(other.at - group.at) < (other.d_0 + group.d_0) / 2)
        length = softened(group.at, group.d_0 / 2)
        places.append(Place("holes beside a weld" if length else "holes", group.at, 0.0, length, holes))
    return list(dict.fromkeys(places))


def staggered(holes: Sequence[Holes]) -> bool:
    """Whether a zig-zag line through two entries could be shorter than the straight ones, 6.2.2.2(4)."""
    return any(
        (first.d_0 + second.d_0) / 2 <= abs(first.at - second.at) < 2 * np.sqrt(abs(a - b) * second.d_0)
        for first in holes
        for second in holes
        for axis in "yz"
        for a in getattr(first, axis)
        for b in getattr(second, axis)
        if b not in getattr(first, axis)
    )
