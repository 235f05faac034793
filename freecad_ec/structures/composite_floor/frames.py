"""One eccentrically braced bay as a plane frame, solved to first order for each load case."""

from __future__ import annotations

import math

import numpy as np

from freecad_ec.analysis.along import Along
from freecad_ec.analysis.model import JOINED, PINNED, RIGID, Bar, Loads, Model
from freecad_ec.analysis.static import Combinations, Solution
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.steels import Steel
from freecad_ec.structures.composite_floor.actions import CASES
from freecad_ec.structures.composite_floor.beams import EVEN
from freecad_ec.structures.composite_floor.layout import BracedBay, Layout, weight
from freecad_ec.structures.framework import AnalysisOptions, stiffness_of

# A member is named by its role, its level, and 0 or 1 for the side of the bay.
Member = tuple[str, int, int]
_IN_PLANE = (0.0, RIGID, 0.0, RIGID, 0.0, RIGID)
_BASE = (RIGID, RIGID, RIGID, RIGID, 0.0, RIGID)
# The cases are solved at this part of their size, since only their sums can be judged for stability.
_SMALL = 1e-3


class Frame:
    """The last axis of its arrays has CASES, then a unit force at each level, then a unit line load on each beam.

    `forces` has the axes (force, station, case) for each member, at the stations `x`. `sways` are the levels'
    displacements and `reactions` the two bases' forces along the bay and upward. `on_columns` is what each beam's end
    puts on its column.
    """

    def __init__(self, layout: Layout, bay: BracedBay) -> None:
        self.layout, self.bay, self.model = layout, bay, Model()
        self.bars: dict[Member, int] = {}
        self.joints = [[self._node(x, z, not z) for x in (0.0, bay.width)] for z in layout.z]
        for level in layout.levels:
            self._add_storey(level)
        loads = self._loads()
        count = len(loads.cases)
        solution = Solution(
            loads, Combinations(_SMALL * np.eye(count), np.zeros((2, count)), np.arange(count)), "first"
        )
        along = Along(solution, np.arange(count))
        self.x = {member: self._stations(member) for member in self.bars}
        bars = np.concatenate([np.full(len(x), self.bars[member]) for member, x in self.x.items()])
        every = along.forces(bars, np.concatenate(list(self.x.values())))[:6] / _SMALL
        self.forces = {member: every[:, bars == bar] for member, bar in self.bars.items()}
        self.sways = np.array([solution.displacements[nodes, 0].mean(axis=0) for nodes in self.joints[1:]]) / _SMALL
        self.reactions = solution.reactions[self.joints[0]][:, [0, 2]] / _SMALL
        self.on_columns = {
            (level, side): solution.ends[bar, 2 + 6 * side] / _SMALL
            for (role, level, side), bar in self.bars.items()
            if role == "beam"
        }

    def _node(self, x: float, z: float, is_base: bool = False) -> int:
        node = self.model.add_node(f"{self.bay.name} at {x:g}, {z:g}", (x, 0.0, z))
        self.model.supports[node] = _BASE if is_base else _IN_PLANE
        return node

    def _bar(self, member: Member, ends: tuple[int, int], section: Section, steel: Steel, **more: object) -> None:
        stiffness = stiffness_of(section, steel, AnalysisOptions())
        self.bars[member] = self.model.add_bar(Bar(str(member), *ends, stiffness, **more))  # type: ignore[arg-type]

    def _add_storey(self, level: int) -> None:
        floor, bay, storey = self.layout.floor, self.bay, self.bay.storeys[level - 1]
        assert floor.bracing
        steel, (below, above) = floor.bracing.material, self.joints[level - 1 : level + 1]
        link = [self._node((bay.width + sign * storey.e) / 2, self.layout.z[level]) for sign in (-1, 1)]
        self._bar(("beam", level, 0), (above[0], link[0]), storey.beam, steel, springs=PINNED[:6] + JOINED[6:])
        self._bar(("link", level, 0), (link[0], link[1]), storey.link_section, steel)
        self._bar(("beam", level, 1), (link[1], above[1]), storey.beam, steel, springs=JOINED[:6] + PINNED[6:])
        for side, node in enumerate(bay.nodes):
            roll = 0.0 if self.layout.web_axis(node) == bay.axis else math.pi / 2
            ends, columns = (below[side], above[side]), floor.columns
            self._bar(("column", level, side), ends, columns.section, columns.material, roll=roll)
            self._bar(("brace", level, side), (below[side], link[side]), storey.brace, steel, springs=PINNED)

    def reach(self, member: Member) -> tuple[float, float]:
        """Where a piece of a beam starts and ends along the bay."""
        start, end = (self.model.points[node][0] for node in self.model.ends[self.bars[member]])
        return start, end

    def _points_on(self, member: Member) -> list[float]:
        if member[0] not in ("beam", "link"):
            return []
        (start, end), beam = self.reach(member), self.layout.on_grid[member[1], self.bay.axis, self.bay.node]
        margin = 1e-6 if member[0] == "link" else -1e-6  # a load at a link's end counts for the beam beside it
        return [min(max(x - start, 0), end - start) for x in beam.places if start + margin < x < end - margin]

    def _stations(self, member: Member) -> np.ndarray:
        length = self.model.lengths[self.bars[member]]
        marks = [x + shift for x in self._points_on(member) for shift in (-1e-3, 1e-3)]
        return np.array([*np.linspace(0, length, EVEN), *np.clip(marks, 0, length)])

    def _loads(self) -> Loads:
        layout, loads = self.layout, Loads(self.model)
        for name in (*CASES, *(f"{kind} {level}" for kind in ("force", "line") for level in layout.levels)):
            loads.add_case(name)
        for member, bar in self.bars.items():
            role, level, side = member
            beam = layout.on_grid[level, self.bay.axis, self.bay.node]
            if role == "column":
                loads.at_node(loads.cases.index(f"force {level}"), self.joints[level][side], (0.5, 0.0, 0.0))
            elif role == "brace":
                loads.line(CASES.index("G_steel"), bar, (0.0, 0.0, -weight(self.bay.storeys[level - 1].brace)))
            else:
                loads.line(loads.cases.index(f"line {level}"), bar, (0.0, 0.0, -1.0))
                for case, (q, P) in enumerate(zip(beam.line, beam.point, strict=True)):
                    loads.line(case, bar, (0.0, 0.0, -q))
                    for x in self._points_on(member):
                        loads.point(case, bar, x, (0.0, 0.0, -P))
        return loads
