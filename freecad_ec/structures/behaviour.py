"""Reads diagrams, shapes and loads from a solved framework, on demand. `core.behaviour` says what each is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from freecad_ec.analysis.along import M_Y, M_Z, Along, with_peaks
from freecad_ec.analysis.model import BarLoads
from freecad_ec.analysis.static import Solution
from freecad_ec.codes.en1990.combinations import ULS
from freecad_ec.core.behaviour import BUCKLING_MODES, Curve, Diagram, Freedom, LineLoad, PointLoad
from freecad_ec.structures.framework import Framework
from freecad_ec.structures.member_checks import DesignMember
from freecad_ec.structures.stations import Stations

_EVEN = 17  # stations on a member, besides those at its nodes and loads
_POINTS = 200_000  # stations times combinations in one batch, to bound the memory


class Reader:
    """`loose` is the node and direction of a mechanism that left no `solution`."""

    def __init__(self, framework: Framework, solution: Solution | None, loose: tuple[str, str] | None = None) -> None:
        self.framework, self.model, self.solution, self._loose = framework, framework.loads.model, solution, loose
        self._envelopes: dict[str, Diagram] = {}
        self._buckling: dict[str, list[tuple[float, list[Curve]]]] = {}

    @cached_property
    def combinations(self) -> Collection[str]:
        return {variant.name for variant in self.framework.variants}

    @property
    def cases(self) -> Collection[str]:
        return self.framework.loads.cases

    @cached_property
    def _nodes(self) -> np.ndarray:
        return np.array(self.model.points, dtype=float)

    @cached_property
    def _member_of(self) -> dict[int, str]:
        return {bar: member.id for member in self.framework.members for bar in member.pieces}

    def _at(self, bar: np.ndarray | int, x: np.ndarray) -> np.ndarray:
        points: np.ndarray = self._nodes[self.model.ends[bar, 0]] + self.model.axes[bar, 0] * x[..., None]
        return points

    def _columns(self, combination: str | None) -> np.ndarray:
        wanted = [
            variant.combination.limit_state == ULS if combination is None else variant.name == combination
            for variant in self.framework.variants
        ]
        return np.setdiff1d(np.flatnonzero(wanted), list(self.solution.faults)) if self.solution else np.zeros(0, int)

    @cached_property
    def _stations(self) -> Stations:
        assert self.solution
        return Stations(self.solution)

    def _places(self, members: Sequence[DesignMember]) -> np.ndarray:
        """The distances of each member's stations from its start, in order; the last is repeated to fill the row."""
        rows = [np.union1d(self._stations.of(m)[0], np.linspace(0, m.length, _EVEN)) for m in members]
        return np.array([np.pad(row, (0, max(map(len, rows)) - len(row)), "edge") for row in rows])

    def _locate(self, members: Sequence[DesignMember], x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The bar of each station, and the distance along it."""
        bars, local = np.zeros(x.shape, int), np.zeros(x.shape)
        for k, member in enumerate(members):
            lengths = self.model.lengths[list(member.pieces)]
            starts = np.concatenate([[0], np.cumsum(lengths[:-1])])
            # With a margin for rounding, which must not put a station before its node or point load.
            piece = np.searchsorted(starts, x[k] + 1e-8, "right") - 1
            bars[k], local[k] = np.take(member.pieces, piece), np.clip(x[k] + 1e-8 - starts[piece], 0, lengths[piece])
        return bars, local

    def forces(self, combination: str | None, members: Collection[str] | None = None) -> list[Diagram]:
        columns = self._columns(combination)
        if not self.solution or not len(columns):
            return []
        known = self._envelopes if combination is None else {}
        wanted = [member for member in self.framework.members if members is None or member.id in members]
        if missing := [member for member in wanted if member.id not in known]:
            along, size = Along(self.solution, columns), max(1, _POINTS // (2 * _EVEN * len(columns)))
            for first in range(0, len(missing), size):
                known |= {diagram.member: diagram for diagram in self._diagrams(along, missing[first : first + size])}
        return [known[member.id] for member in wanted]

    def _diagrams(self, along: Along, members: Sequence[DesignMember]) -> list[Diagram]:
        def forces_at(x: np.ndarray) -> np.ndarray:
            bars, local = self._locate(members, x)
            return along.forces(bars.ravel(), local.ravel()).reshape(8, *x.shape, -1)

        x = self._places(members)
        forces = forces_at(x)
        # Further stations where the moments are least and greatest, so that the diagram has the values checked.
        places, peaks = with_peaks(x, forces)
        moments = peaks[[M_Y, M_Z]].reshape(2, len(x), -1)
        extremes = np.concatenate([moments.argmin(axis=2), moments.argmax(axis=2)]).T
        extra = np.take_along_axis(places.reshape(len(x), -1), extremes, axis=1)
        x, forces = np.hstack([x, extra]), np.concatenate([forces[:6], forces_at(extra)[:6]], axis=2)
        points, low, high = self._at(*self._locate(members, x)), forces.min(axis=3), forces.max(axis=3)
        found = []
        for k, member in enumerate(members):
            own, order = np.unique(x[k], return_index=True)
            axes = self.model.axes[member.pieces[0]]
            found.append(Diagram(member.id, own, points[k, order], axes, low[:, k, order], high[:, k, order]))
        return found

    def _even(self, count: int) -> tuple[np.ndarray, np.ndarray]:
        """`count` stations on every bar."""
        lengths = self.model.lengths
        return np.repeat(np.arange(len(lengths)), count), np.outer(lengths, np.linspace(0, 1, count)).ravel()

    def _curves(self, moved: np.ndarray) -> list[Curve]:
        """From the displacements at evenly spaced stations, bar after bar."""
        moved = moved.reshape(len(self.model.bars), -1, 3)
        points = self._at(*self._even(moved.shape[1])).reshape(moved.shape)
        return [
            Curve(member.id, *(each[list(member.pieces)].reshape(-1, 3) for each in (points, moved)))
            for member in self.framework.members
        ]

    def deflected(self, combination: str) -> list[Curve]:
        if not self.solution or not len(columns := self._columns(combination)):
            return []
        return self._curves(Along(self.solution, columns).displacements(*self._even(_EVEN)))

    def buckling(self, combination: str) -> list[tuple[float, list[Curve]]]:
        from freecad_ec.analysis.buckling_modes import buckling_modes

        variants = self.framework.variants
        # A tilted combination shares the alpha_cr of its perfect one.
        perfect = next((v.combination.name for v in variants if v.name == combination), None)
        if not self.solution or perfect is None:
            return []
        if perfect not in self._buckling:
            column = [variant.name for variant in variants].index(perfect)
            factors, u, a = buckling_modes(self.solution, column, BUCKLING_MODES)
            moved = Along(self.solution, np.array([column])).shape(*self._even(_EVEN), u, a)
            moved /= np.linalg.norm(moved, axis=1).max(axis=0)
            self._buckling[perfect] = [(float(f), self._curves(moved[..., k])) for k, f in enumerate(factors)]
        return self._buckling[perfect]

    def vibration(self, along: np.ndarray) -> list[Curve]:
        from scipy.interpolate import CubicSpline

        spline = CubicSpline(np.linspace(0, 1, along.shape[1]), along, axis=1)
        return self._curves(spline(np.linspace(0, 1, max(_EVEN, 2 * along.shape[1] - 1))))

    @cached_property
    def _loads(self) -> tuple[BarLoads, BarLoads, np.ndarray]:
        loads = self.framework.loads
        return loads.on_bars(lines=True), loads.on_bars(lines=False), loads.nodal()

    def loads(self, case: str) -> tuple[list[LineLoad], list[PointLoad]]:
        if case not in self.framework.loads.cases:
            return [], []
        index, (lines, points, nodal) = self.framework.loads.cases.index(case), self._loads
        lines, points = (
            each.where((each.case == index) & np.isin(each.bar, list(self._member_of))) for each in (lines, points)
        )
        spread = [load for bar in np.unique(lines.bar) for load in self._summed(bar, lines.where(lines.bar == bar))]
        single = [
            PointLoad((self._member_of[bar],), self._at(bar, x), *(np.array([force, moment]) @ self.model.axes[bar]))
            for bar, x, force, moment in zip(points.bar, points.start, points.first, points.second, strict=True)
        ]
        meeting = defaultdict(list)
        for bar, member in self._member_of.items():
            for node in self.model.ends[bar]:
                meeting[node].append(member)
        for node in np.flatnonzero(nodal[..., index].any(axis=1)):
            single.append(PointLoad(tuple(meeting[node]), self._nodes[node], *nodal[node, :, index].reshape(2, 3)))
        return spread, single

    def _summed(self, bar: int, lines: BarLoads) -> list[LineLoad]:
        found = []
        for start, end in pairwise(np.union1d(lines.start, lines.end)):
            ends = np.array([start, end])
            acting = lines.where((lines.start <= start) & (lines.end >= end))
            share = (ends[:, None] - acting.start) / (acting.end - acting.start)
            q = acting.first.sum(axis=0) + share @ (acting.second - acting.first)
            if q.any() and end - start > 1e-6:
                found.append(LineLoad(self._member_of[bar], self._at(bar, ends), q @ self.model.axes[bar]))
        return found

    def mechanism(self) -> Freedom | None:
        loose = next(iter(self.solution.loose.values()), None) if self.solution else self._loose
        return Freedom(*loose, self._nodes[self.model.nodes.index(loose[0])]) if loose else None
