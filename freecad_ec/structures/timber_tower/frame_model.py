"""The glulam frame of the second model. It hangs on the core by springs, whose far ends move with the core's ports."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from freecad_ec.analysis.loading import Loading
from freecad_ec.analysis.model import JOINED, PINNED, RIGID, Bar, Loads, Model, Stiffness, local_axes
from freecad_ec.analysis.system import System
from freecad_ec.analysis.walls import Attached
from freecad_ec.catalogue.section import Section
from freecad_ec.codes.en1990.combinations import PERMANENT, Combination
from freecad_ec.codes.member import Buckling, MemberFields
from freecad_ec.core.units import GRAVITY
from freecad_ec.structures.framework import AnalysisOptions, Framework, Variant, stiffness_of
from freecad_ec.structures.member_checks import DesignMember
from freecad_ec.structures.timber_tower.actions import MEMBER_C_F, Actions
from freecad_ec.structures.timber_tower.core_model import CoreModel, slip_modulus
from freecad_ec.structures.timber_tower.layout import ALONG, COLUMNS, INWARD, RING, UP, Column, beam_columns, ring_name
from freecad_ec.structures.timber_tower.parameters import WALLS

OPTIONS = AnalysisOptions()
LANDING = 10_000.0  # N/mm, with which a landing holds a corner column in plan
HELD_EVERY = 500.0  # a landing or the deck holds a beam sideways at such distances
SHORTEST_OVERHANG = 100.0
_STUB = Stiffness(1e10, 1e13, 1e13, 1e13, math.inf, math.inf, 0.0)  # from a column's axis to its face
_RING = (*PINNED[:9], 0.0, 0.0, 0.0)
_CELLS, _STEPS = 64, 4  # of the deck along each side, and of its load along a bar


@dataclass(frozen=True)
class Bolting:
    """A bolt group on a main beam: the beam's node, and the bars of the beam that meet there."""

    name: str
    wall: int
    node: int
    bars: tuple[int | None, int | None]
    stub: int | None = None


class FrameModel:
    """With its bolts at `slip` times K_ser. `lateral` and `on_top` are what it leaves for the core to carry.

    `tied` has, for each spring to the core, its node, its direction among DOFS, and its far end's share of each port.
    """

    def __init__(self, core: CoreModel, actions: Actions, slip: float) -> None:
        self.core, self.layout, self.tower, self.actions, self.model = (
            core,
            core.layout,
            core.layout.tower,
            actions,
            Model(),
        )
        self.members: list[DesignMember] = []
        self.tied: list[tuple[int, int, np.ndarray]] = []
        self.at_core: list[Bolting] = []
        self.at_columns: list[Bolting] = []
        self.rings: dict[tuple[int, int], list[int]] = {}
        self._beside: dict[tuple[Column, int], int] = {}  # the main beam's node at a column and level
        self.overhangs: dict[int, int] = {}  # by bar, which of its ends is free
        self.on_walls: dict[int, int] = {}  # the top beams' bars beside a wall
        self.deck_bars: list[int] = []
        self.columns: dict[Column, list[int]] = {}
        self._slip = {
            joint: slip * joint.pattern.count * slip_modulus(joint, actions.annex)
            for joint in (self.layout.beam_core, self.layout.beam_column)
        }
        self._add_columns()
        for level in range(1, self.tower.storeys + 1):
            for wall in self.layout.beam_walls(level):
                self._add_beam(level, wall)
            self._add_ring(level)
        self.loads, self.lateral = Loads(self.model), actions.lateral
        self.on_top = np.zeros((4, len(actions.cases)))
        self._add_loads()

    def _bar(
        self, name: str, ends: Sequence[int], section: Section, springs: tuple[float, ...] = JOINED, roll: float = 0.0
    ) -> int:
        stiffness = stiffness_of(section, self.tower.frame.material, OPTIONS)
        return self.model.add_bar(Bar(name, ends[0], ends[1], stiffness, roll=roll, springs=springs))

    def _member(self, name: str, role: str, section: Section, bars: Sequence[int], buckling: Buckling) -> None:
        frame, points = self.tower.frame, self.model.points
        fields = MemberFields(
            section=section, material=frame.material, service_class=frame.service_class, buckling=buckling
        )
        length = math.dist(points[self.model.bars[bars[0]].start], points[self.model.bars[bars[-1]].end])
        self.members.append(DesignMember(name, role, fields, length, tuple(bars)))

    def _tie(self, node: int, direction: np.ndarray, stiffness: float, ports: np.ndarray) -> None:
        dof = int(np.abs(direction).argmax())
        springs = list(self.model.supports.get(node, (0.0,) * 6))
        springs[dof] = stiffness
        self.model.supports[node] = tuple(springs)
        self.tied.append((node, dof, ports * direction[dof]))

    def _add_columns(self) -> None:
        layout, model, section = self.layout, self.model, self.tower.frame.columns
        self.nodes = {
            (column, level): model.add_node(
                f"{column.name}/{level}" if level else column.name, layout.column_point(column, z)
            )
            for column in COLUMNS
            for level, z in enumerate(layout.levels)
        }
        for column in COLUMNS:
            model.supports[self.nodes[column, 0]] = (RIGID,) * 6
            span = layout.column_point(column, self.tower.storey) - layout.column_point(column, 0)
            _, y, z = local_axes(span[None], np.zeros(1))[0]
            tangent = np.cross(UP, column.radial)
            roll, length = math.atan2(tangent @ z, tangent @ y), float(np.linalg.norm(span))
            self.columns[column] = []
            for level in range(1, self.tower.storeys + 1):
                name, node = f"column/{column.name}/{level}", self.nodes[column, level]
                # The main beams hold a middle column against twist, far more stiffly than its thin base plate.
                foot = (*PINNED[:3], 0.0 if column.place else RIGID, 0.0, 0.0)
                springs = JOINED if level > 1 else (*foot, *JOINED[6:])
                self.columns[column].append(self._bar(name, (node - 1, node), section, springs, roll))
                buckling = Buckling(L_y=2 * length if column.place else None)
                self._member(name, "column", section, self.columns[column][-1:], buckling)
                for direction in () if column.place else ALONG[:2]:
                    self._tie(
                        node, direction, LANDING, self.core.in_plane(level, np.array(model.points[node]), direction)
                    )

    def _add_ring(self, level: int) -> None:
        """One that ends on the side of a main beam loads that beam's bolts."""
        top, section = level == self.tower.storeys, self.layout.ring_section(level)
        for column, following in RING:
            ends = [
                (self._beside if self.layout.beam_between(level, own, other) else self.nodes)[own, level]
                for own, other in ((column, following), (following, column))
            ]
            name = ring_name(level, column)
            bar = self._bar(name, ends, section, _RING)
            self._member(name, "platform" if top else "ring-beam", section, [bar], Buckling())
            self.rings.setdefault((level, column.side), []).append(bar)
            self.deck_bars += [bar] * top

    def _add_beam(self, level: int, wall: int) -> None:
        """It lies in the shear plane of its bolts at the columns, so the columns take that eccentricity."""
        layout, model, tower, z = self.layout, self.model, self.tower, float(self.layout.levels[level])
        section, top, name = tower.frame.main_beams, level == tower.storeys, f"beam/{WALLS[wall]}/{level}"
        reach, overhang = (tower.frame_width(z) - layout.width) / 2, (tower.platform.width - tower.frame.width[-1]) / 2
        places = [-reach, *layout.bolted_at, layout.width + reach]
        if first := int(top and overhang >= SHORTEST_OVERHANG):
            places = [places[0] - overhang, *places, places[-1] + overhang]
        points = [
            np.array(layout.wall_axes(wall, x, z, -tower.frame.columns.b / 2 - layout.packing).origin) for x in places
        ]
        nodes = [model.add_node(f"{name}.{k}", at) for k, at in enumerate(points, 1)]
        bars = [self._bar(name, ends, section) for ends in pairwise(nodes)]
        longest = max(np.diff(places).max(), 2 * overhang * first)
        buckling = Buckling(L_y=float(longest), L_z=HELD_EVERY, L_LT=HELD_EVERY)
        self._member(name, "platform" if top else "main-beam", section, bars, buckling)
        beside: list[int | None] = [None, *bars, None]
        if first:
            self.overhangs |= {bars[0]: 0, bars[-1]: 1}
        if top:
            self.deck_bars += bars
            self.on_walls[bars[first + 1]] = wall

        ports = np.eye(self.core.ports.shape[0])
        for end, column in enumerate(beam_columns(wall)):
            k, K, port = first + 1 + end, self._slip[layout.beam_core], self.core.bolted[level, wall, end]
            # The wall holds the beam against twist.
            model.supports[nodes[k]] = (0.0, 0.0, 0.0, *(RIGID if part else 0.0 for part in ALONG[wall]))
            self._tie(nodes[k], ALONG[wall], K, ports[port])
            self._tie(nodes[k], UP, K, ports[port + 1])
            self._tie(nodes[k], INWARD[wall], K, self.core.in_plane(level, points[k], INWARD[wall]))
            self.at_core.append(Bolting(f"{name}/core-{end + 1}", wall, nodes[k], (beside[k], beside[k + 1])))

            k, K = first + 3 * end, self._slip[layout.beam_column]
            springs = (K, K, K, 0.0, 0.0, K * layout.tower.frame.columns.h**2 / 12, *JOINED[6:])
            stub = model.add_bar(Bar(name, nodes[k], self.nodes[column, level], _STUB, springs=springs))
            self._beside[column, level] = nodes[k]
            self.at_columns.append(
                Bolting(f"{name}/column-{end + 1}", wall, nodes[k], (beside[k], beside[k + 1]), stub)
            )

    def _add_loads(self) -> None:
        actions, loads, layout, model = self.actions, self.loads, self.layout, self.model
        deck = self._deck_shares()
        for name, given in actions.cases.items():
            case, permanent = loads.add_case(name), given.action == PERMANENT
            if permanent:
                loads.self_weight(case, GRAVITY)
            for level in range(1, self.tower.storeys + 1) if given.stairs else ():
                bars = [bar for side in layout.stair_sides(level) for bar in self.rings[level, side]]
                force = given.stairs * layout.stair_area(level) / 2 + permanent * actions.stair_railing(level)
                for bar in bars:
                    loads.line(case, bar, -UP * force / model.lengths[bars].sum())
            # A pressure that falls linearly to leeward has its resultant a quarter of the width from the edge.
            slope = -3 * given.platform / self.tower.platform.width * np.array(given.wind)
            forces = deck @ [given.platform, *slope, permanent * self.tower.loads.railing]
            for bar, steps in zip(self.deck_bars, forces, strict=True) if forces.any() else ():
                if bar in self.on_walls:
                    self.on_top[self.on_walls[bar], case] += steps.sum()
                    continue
                step = model.lengths[bar] / _STEPS
                for k, force in enumerate(steps):
                    loads.line(case, bar, -UP * force / step, start=k * step, end=(k + 1) * step)
            if any(given.wind):
                self._blow(case, np.array([*given.wind, 0.0]))
        for port in range(self.core.ports.shape[0]):
            case = loads.add_case(f"port {port}")
            for node, dof, shares in self.tied:
                if shares[port]:
                    loads.at_node(case, node, np.eye(3)[dof] * model.supports[node][dof] * shares[port])

    def _blow(self, case: int, towards: np.ndarray) -> None:
        """The wind on columns and ring beams is a part of the levels' forces, so those lose as much."""
        model, frame = self.model, self.tower.frame
        for level, q_p in enumerate(self.actions.q_p, 1):
            pressure = MEMBER_C_F * q_p * towards
            for bars in self.columns.values():
                q = pressure * max(frame.columns.b, frame.columns.h)
                self.loads.line(case, bars[level - 1], q)
                self.lateral[level - 1 : level + 1, :2, case] -= q[:2] * model.lengths[bars[level - 1]] / 2
            for side in range(4):
                q = INWARD[side] * (INWARD[side] @ pressure) * self.layout.ring_section(level).h
                for bar in self.rings[level, side] if q.any() else ():
                    self.loads.line(case, bar, q)
                    self.lateral[level, :2, case] -= q[:2] * model.lengths[bar]

    def _deck_shares(self) -> np.ndarray:
        """Each cell of the deck loads the beams nearest to it.

        For each step of each deck bar: its area, the two first moments of that area, and its length of railing.
        """
        model, width, bars = self.model, self.tower.platform.width, self.deck_bars
        line, size = (np.arange(_CELLS) + 0.5) / _CELLS * width - width / 2, width / _CELLS
        cells = np.stack(np.meshgrid(line, line), axis=2).reshape(-1, 2)
        middles = (np.arange(_STEPS)[:, None] + 0.5) / _STEPS * model.spans[bars, None, :2]
        middles += np.array(model.points)[model.ends[bars, 0], None, :2]
        distances = np.linalg.norm(cells[:, None] - middles.reshape(-1, 2), axis=2)
        nearest = distances < distances.min(axis=1, keepdims=True) + 1e-3
        railing = (np.abs(cells) > width / 2 - size).sum(axis=1) * size
        measures = np.column_stack([np.full(len(cells), size**2), cells * size**2, railing])
        shares: np.ndarray = (nearest / nearest.sum(axis=1, keepdims=True)).T @ measures
        return shares.reshape(len(bars), _STEPS, 4)

    def attached(self, factors: np.ndarray) -> Attached:
        """The frame as the core's ports feel it, in each combination."""
        system, cases = System(self.model), len(self.actions.cases)
        total = Loading(system, self.loads).total[:, : len(self.loads.cases)]
        nodes, dofs, shares = map(np.array, zip(*self.tied, strict=True))
        pulls = shares.T * system.springs[nodes, dofs]
        moved = system.expand(system.factor.solve(total))[nodes, dofs]
        return Attached(pulls @ (shares - moved[:, cases:]), pulls @ moved[:, :cases] @ factors)

    def framework(self, combinations: list[Combination], ports: np.ndarray) -> Framework:
        """With the ports' movements in each combination as further load cases."""
        moved = self.loads.cases[len(self.actions.cases) :]
        variants = [
            Variant(replace(each, factors={**each.factors, **dict(zip(moved, column, strict=True))}))
            for each, column in zip(combinations, ports.T.tolist(), strict=True)
        ]
        actions = {name: case.action for name, case in self.actions.cases.items()}
        bases = [self.nodes[column, 0] for column in COLUMNS]
        return Framework(self.loads, self.members, variants, OPTIONS, reported=bases, actions=actions)
