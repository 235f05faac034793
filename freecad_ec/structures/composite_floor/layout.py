"""The members of the building, and the gravity loads that reach them. Levels count from 1; axis 0 is x and 1 is y."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, product

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.errors import InputError, quoted
from freecad_ec.core.solids import Point, point
from freecad_ec.core.units import GRAVITY, m
from freecad_ec.structures.composite_floor.actions import AXES, Actions, load
from freecad_ec.structures.composite_floor.parameters import BeamFields, BracedStorey, FloorParameters
from freecad_ec.structures.member_parts import grid_letter

Node = tuple[int, int]
_SIDES = (("west", "east"), ("south", "north"))


def weight(section: Section) -> float:
    """Of a length of steel."""
    return section.A * Steel.density * GRAVITY


def name_of(node: Node) -> str:
    return f"{grid_letter(node[0])}{node[1] + 1}"


def step(node: Node, axis: int, by: int = 1) -> Node:
    return node[0] + by * (axis == 0), node[1] + by * (axis == 1)


@dataclass(frozen=True)
class BracedBay:
    """From `node` to the next one along `axis`."""

    axis: int
    node: Node
    width: float
    storeys: tuple[BracedStorey, ...]

    @property
    def nodes(self) -> tuple[Node, Node]:
        return self.node, step(self.node, self.axis)

    @property
    def name(self) -> str:
        return "-".join(map(name_of, self.nodes))


@dataclass(frozen=True, eq=False)
class Beam:
    """Under a uniform load `line`, and a load `point` at each of the `spaces` - 1 evenly spaced beams that it carries.

    `sides` are the distances to the next parallel beams, and 0 at an edge. `node` is its first column or, `inside` a
    bay, that bay's lowest corner.
    """

    id: str
    level: int
    axis: int
    node: Node
    start: Point
    length: float
    fields: BeamFields
    sides: tuple[float, float]
    line: np.ndarray
    point: np.ndarray = field(default_factory=load)
    spaces: int = 1
    inside: bool = False
    bay: BracedBay | None = None

    @property
    def edge(self) -> bool:
        return 0 in self.sides

    @property
    def role(self) -> str:
        return "edge-beam" if self.edge else "secondary-beam" if self.axis else "primary-beam"

    @cached_property
    def kind(self) -> tuple[object, ...]:
        """Equal for beams that need only one calculation."""
        loads = self.line.tobytes(), self.point.tobytes()
        return self.axis, self.length, repr(self.fields), tuple(sorted(self.sides)), self.spaces, *loads

    @property
    def places(self) -> list[float]:
        """Of the point loads."""
        return [self.length * k / self.spaces for k in range(1, self.spaces)]

    @cached_property
    def reaction(self) -> np.ndarray:
        return self.line * self.length / 2 + self.point * (self.spaces - 1) / 2

    def at(self, x: float, up: float = 0.0) -> Point:
        """From a point of its top."""
        return point(np.add(self.start, (x * (self.axis == 0), x * (self.axis == 1), up)))

    def lever(self, x: np.ndarray | float) -> np.ndarray:
        """The moment of unit point loads."""
        return (
            np.asarray(sum(np.minimum(x * (self.length - a), a * (self.length - x)) for a in self.places)) / self.length
        )

    def passed(self, x: np.ndarray | float) -> np.ndarray:
        """The shear of unit point loads, just before `x`."""
        return (self.spaces - 1) / 2 - np.asarray(sum(np.greater(x, a + 1e-6) for a in self.places))

    @property
    def flexure(self) -> np.ndarray:
        """E I times the deflection at mid-span."""
        near = [min(a, self.length - a) for a in self.places]
        unit = sum(a * (3 * self.length**2 - 4 * a**2) / 48 for a in near)
        return 5 * self.line * self.length**4 / 384 + self.point * unit

    def unrestrained(self, start: float, end: float) -> float:
        """The longest length without lateral support between two supported points. The beams that it carries count."""
        restraints = self.fields.restraints or 0
        if restraints == np.inf:
            return 1.0
        places = [*self.places, *np.linspace(0, self.length, int(restraints) + 2)]
        return float(np.diff(sorted([start, end, *(x for x in places if start < x < end)])).max())


class Layout:
    """`on_grid` has the beams between columns by (level, axis, first node), and `inner` the others by (level, bay)."""

    def __init__(self, floor: FloorParameters, annex: Annex) -> None:
        self.floor, self.annex, self.actions = floor, annex, Actions(floor, annex)
        self.widths = floor.grid.x, floor.grid.y
        self.lines = [[0.0, *accumulate(widths)] for widths in self.widths]
        self.z = [0.0, *accumulate(floor.storeys)]
        self.levels = range(1, len(self.z))
        self.nodes: list[Node] = list(product(range(len(self.lines[0])), range(len(self.lines[1]))))
        self.bays = [(i, j) for i, j in self.nodes if i < len(floor.grid.x) and j < len(floor.grid.y)]
        self.braced = self._braced_bays()
        self.on_grid: dict[tuple[int, int, Node], Beam] = {}
        self.inner: dict[tuple[int, Node], list[Beam]] = {}
        for level in self.levels:
            self._add_beams(level)
        self.beams = [*self.on_grid.values(), *(beam for beams in self.inner.values() for beam in beams)]
        self.beams.sort(key=lambda beam: (beam.level, beam.edge, beam.axis, beam.start))

    def point(self, node: Node, level: int) -> Point:
        return self.lines[0][node[0]], self.lines[1][node[1]], self.z[level]

    def _braced_bays(self) -> list[BracedBay]:
        known, found = {name_of(node): node for node in self.nodes}, list[BracedBay]()
        for axis, key in enumerate(AXES):
            given = getattr(self.floor.bracing, key, None)
            for i, text in enumerate(given.bays if given else ()):
                nodes = sorted(known.get(name, (-9, -9)) for name in re.split("[-–]", text.upper().replace(" ", "")))
                if len(nodes) != 2 or step(nodes[0], axis) != nodes[1]:
                    message = (
                        f"{quoted(text)} is not two neighbouring columns along {key}, such as A1-{('B1', 'A2')[axis]}"
                    )
                    raise InputError(message, "bracing", key, "bays", i)
                assert given
                bay = BracedBay(axis, nodes[0], self.widths[axis][nodes[0][axis]], given.storeys)
                if bay in found:
                    raise InputError(f"{quoted(text)} is given twice", "bracing", key, "bays", i)
                for k, storey in enumerate(bay.storeys):
                    if storey.e > bay.width - 1.5 * m:
                        raise InputError(f"leaves no room for braces in {bay.name}", "bracing", key, "storeys", k, "e")
                found.append(bay)
        return found

    def bay_beside(self, axis: int, line: int, side: int) -> int | None:
        """The index of the bay before (0) or after (1) a grid line along `axis`; of its mirror if the floor goes on."""
        index, count = line - 1 + side, len(self.widths[axis])
        if 0 <= index < count:
            return index
        return min(max(index, 0), count - 1) if _SIDES[axis][side] in self.floor.grid.continuous else None

    def _add_beams(self, level: int) -> None:
        floor, area, spaces = self.floor, self.actions.on_floor(level), self.floor.beams.secondary.spaces
        inner = floor.beams.of(1, False)

        def inner_line(i: int) -> np.ndarray:
            return area * floor.grid.x[i] / spaces + load(G_steel=weight(inner.section))

        for i, j in self.bays:
            (x, y, z), apart = self.point((i, j), level), floor.grid.x[i] / spaces
            shared = floor.grid.y[j], inner, (apart, apart), inner_line(i)
            self.inner[level, (i, j)] = [
                Beam(
                    f"L{level}/beam-{name_of((i, j))}.{k}",
                    level,
                    1,
                    (i, j),
                    (x + k * apart, y, z),
                    *shared,
                    inside=True,
                )
                for k in range(1, spaces)
            ]
        kinds = {key: floor.beams.of(*key) for key in product((0, 1), (False, True))}
        braced = {(bay.axis, bay.node): bay for bay in self.braced}
        for axis, node in product((0, 1), self.nodes):
            if node[axis] == len(self.widths[axis]):
                continue
            beside = [self.bay_beside(1 - axis, node[1 - axis], side) for side in (0, 1)]
            low, high = (0.0 if k is None else self.widths[1 - axis][k] / (spaces if axis else 1) for k in beside)
            fields, bay = kinds[axis, None in beside], braced.get((axis, node))
            if bay and floor.bracing:
                section = bay.storeys[level - 1].beam
                fields = replace(fields, section=section, material=floor.bracing.material, composite=False, M_cr=None)
            facade = floor.loads.facade * floor.storeys[level - 1] * (None in beside)
            line = load(G_steel=weight(fields.section), G_walls=facade)
            id = f"L{level}/beam-{name_of(node)}-{name_of(step(node, axis))}"
            place = id, level, axis, node, self.point(node, level), self.widths[axis][node[axis]], fields, (low, high)
            self.on_grid[level, axis, node] = (
                Beam(*place, line + area * (low + high) / 2, bay=bay)
                if axis
                else Beam(*place, line, inner_line(node[0]) * (low + high) / 2, spaces, bay=bay)
            )

    def beams_at(self, level: int, node: Node) -> list[tuple[Beam, int]]:
        """Those that a column carries, each with the side (0 or 1) that it lies on. Mirrored ones are among them."""
        found = []
        for axis, side in product((0, 1), (0, 1)):
            if (index := self.bay_beside(axis, node[axis], side)) is not None:
                found.append((self.on_grid[level, axis, step(node, axis, index - node[axis])], side))
        return found

    def supports_of(self, beam: Beam) -> list[Beam]:
        """The primary beams at the two ends of one inside a bay."""
        return [self.on_grid[beam.level, 0, step(beam.node, 1, k)] for k in (0, 1)] if beam.inside else []

    def web_axis(self, node: Node) -> int:
        """A column's web lies along x, or in the plane of its braced bay."""
        return min((bay.axis for bay in self.braced if node in bay.nodes), default=0)

    def column_id(self, level: int, node: Node) -> str:
        return f"L{level}/column-{name_of(node)}"

    def column_weight(self, level: int) -> np.ndarray:
        return load(G_walls=weight(self.floor.columns.section) * self.floor.storeys[level - 1])

    def column_load(self, level: int, node: Node, braced_too: bool = False) -> np.ndarray:
        """At the foot of the column below a level. What stands on a braced bay comes down through its frame."""
        total = load()
        for above in range(level, len(self.z)):
            total += self.column_weight(above)
            total += sum(beam.reaction for beam, _ in self.beams_at(above, node) if braced_too or not beam.bay)
        return total

    def brace_length(self, bay: BracedBay, level: int) -> float:
        return float(np.hypot((bay.width - bay.storeys[level - 1].e) / 2, self.floor.storeys[level - 1]))

    @cached_property
    def level_loads(self) -> np.ndarray:
        """Of each level with the storey below it, with the axes (level, case)."""
        loads = np.array([len(self.nodes) * self.column_weight(level) for level in self.levels])
        for beam in self.on_grid.values():
            loads[beam.level - 1] += 2 * beam.reaction
        for bay, level in product(self.braced, self.levels):
            loads[level - 1] += load(G_walls=2 * weight(bay.storeys[level - 1].brace) * self.brace_length(bay, level))
        return loads
