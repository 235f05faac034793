"""The places along a member at which its forces are read."""

from __future__ import annotations

from collections import defaultdict

from freecad_ec.analysis.static import Solution
from freecad_ec.structures.member_checks import DesignMember

EVEN = 9
_JUST_BEFORE = 1e-6


class Stations:
    """Where members are checked: at EVEN points, on both sides of each node and point load, and where loads end."""

    def __init__(self, solution: Solution) -> None:
        self.lengths = solution.model.lengths.tolist()
        self._marks: dict[int, set[float]] = defaultdict(set)
        lines, points, L = solution.loading.lines, solution.loading.points, solution.model.lengths
        marks = [(lines.bar, lines.start), (lines.bar, lines.end)]
        for bar, x in [*marks, (points.bar, points.start), (points.bar, points.start - _JUST_BEFORE)]:
            inside = (x > _JUST_BEFORE) & (x < L[bar] - 2 * _JUST_BEFORE)
            for index, place in zip(bar[inside].tolist(), x[inside].tolist(), strict=True):
                self._marks[index].add(place)

    def of(self, member: DesignMember) -> tuple[tuple[float, ...], ...]:
        """Each station's distance along the member, its bar, and its distance along that bar."""
        wanted = [member.length * k / (EVEN - 1) for k in range(EVEN)] + member.fields.stations_within(member.length)
        wanted += [x for x in (member.inserts[0], member.length - member.inserts[1]) if 0 < x < member.length]
        placed: dict[int, tuple[float, int, float]] = {}
        extra, offset = [], 0.0
        for bar in member.pieces:
            L = self.lengths[bar]
            placed |= {k: (x, bar, min(x - offset, L)) for k, x in enumerate(wanted) if x >= offset}
            joints = [0.0] * (bar != member.pieces[0]) + [L - _JUST_BEFORE] * (bar != member.pieces[-1])
            extra += [(offset + x, bar, x) for x in (*joints, *self._marks.get(bar, ()))]
            offset += L
        return tuple(zip(*placed.values(), *extra, strict=True))
