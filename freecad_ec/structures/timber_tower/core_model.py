"""The finite-element model of the core: four walls, their joints as springs, and a rigid plane at each level."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from freecad_ec.analysis.walls import Links, WallSystem, weighted
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1990.combinations import PERMANENT
from freecad_ec.core.findings import Notes
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.structures.timber_tower.actions import Actions
from freecad_ec.structures.timber_tower.layout import ALONG, INWARD, Layout
from freecad_ec.structures.timber_tower.mesh import WallMesh, divided, overlaps, to_nodes

K_U = 2 / 3  # of K_ser, EN 1995-1-1 (2.1)
# The depths of wood whose stiffness a contact has, and the shear modulus of a splice's teeth.
BASE_BED, SPLICE_BED, TEETH_G = 10.0, 20.0, 370.0
_RIGID = 1e11  # N/mm: ten thousand times a wall's own stiffness


def slip_modulus(joint: Joint, annex: Annex) -> float:
    """K_ser of one fastener and shear plane, from the joint's own sheet."""
    checks = joint.check(Demand(np.ones((6, 1, 1, 1))), annex, Notes()).results()[0]
    return next(step.value for check in checks for step in check.steps if step.symbol == "K_ser")


@dataclass(frozen=True)
class Seam:
    """The links of a splice or an anchorage, on the nodes at `x`, which stand for `lengths` of wall."""

    normal: Links
    shear: Links
    x: np.ndarray
    lengths: np.ndarray


class Springs:
    """The links at `slip` times K_ser. A `fixed` base is for the modes."""

    def __init__(self, core: CoreModel, slip: float, fixed: bool = False) -> None:
        layout, size, walls = core.layout, core.size, core.walls
        self.slip, clt = slip, layout.tower.core.clt
        self.K_dowel, bearing = slip * core.K_dowel, clt.material.E * clt.vertical.t
        # Each layer of elements has a link at its foot and one at its head, so a splice in either wall fits.
        per_end = np.repeat(np.diff(core.z) / 2 / layout.spacing_at((core.z[1:] + core.z[:-1]) / 2), 2)
        self.corners = []
        for wall, before in zip(walls, [walls[-1], *walls[:-1]], strict=True):
            pairs = np.column_stack([wall.up[wall.rows.ravel(), 0], before.up[before.rows.ravel(), -1]])
            self.corners.append(Links(weighted(pairs, [1, -1], size), self.K_dowel * per_end))

        self.splices: list[list[Seam]] = [[] for _ in walls]
        self.anchorages: list[list[Seam]] = [[] for _ in walls]
        self.bases: list[Links] = []
        for k, wall in enumerate(walls):
            for line, (_, joint) in zip(wall.spliced, layout.splices[k], strict=True):
                lengths = to_nodes(np.diff(wall.x) * (wall.solid[line - 1] & wall.solid[line]))
                nodes, row = np.flatnonzero(lengths), wall.rows[line, 0]
                up, along = (weighted(each[[row, row - 1]].T[nodes], [1, -1], size) for each in (wall.up, wall.along))
                x, lengths = wall.x[nodes], lengths[nodes]
                screws = slip * core.K_screw[joint] * joint.screws.rows * joint.screws.per_row / 2 / layout.width
                normal = Links(up, screws * lengths, max(bearing / SPLICE_BED, 2 * screws) * lengths)
                self.splices[k].append(
                    Seam(normal, Links(along, TEETH_G * clt.vertical.t / SPLICE_BED * lengths), x, lengths)
                )

            bolts = layout.anchorage.bolts
            for centre in layout.anchorage_centres:
                half = max(bolts.width, bolts.d) / 2
                lengths = to_nodes(overlaps(wall.x, centre - half, centre + half))
                nodes = np.flatnonzero(lengths)
                stiffness = slip * core.K_bolt * 2 * bolts.count * lengths[nodes] / lengths.sum()
                normal, shear = (
                    Links(weighted(each[0, nodes, None], 1, size), stiffness) for each in (wall.up, wall.along)
                )
                self.anchorages[k].append(Seam(normal, shear, wall.x[nodes], lengths[nodes]))
            lengths = to_nodes(np.diff(wall.x))
            if fixed:
                held = np.append(wall.up[0], wall.along[0])[:, None]
                self.bases.append(Links(weighted(held, 1, size), np.full(len(held), _RIGID)))
            else:
                self.bases.append(
                    Links(weighted(wall.up[0, :, None], 1, size), 0 * lengths, bearing / BASE_BED * lengths)
                )

        seams = [seam for of_wall in (*self.splices, *self.anchorages) for seam in of_wall]
        self.links = [*self.corners, *self.bases, *(link for s in seams for link in (s.normal, s.shear)), core.planes]


class CoreModel:
    """The unknowns of the walls are followed by `floors`: u_x, u_y and the turn of each level above the ground.

    The turn counts as the movement that it gives the walls, so that all unknowns are lengths.
    """

    def __init__(self, layout: Layout, annex: Annex) -> None:
        self.layout, tower = layout, layout.tower
        marks = [z for wall in range(4) for z in (*layout.panels(wall), *(door[3] for door in layout.doors(wall)))]
        zones = [top for top, _ in tower.core.dowels.spacing if top < tower.height]
        self.z = divided([*layout.levels, *marks, *zones], tower.analysis.mesh)
        self.walls: list[WallMesh] = []
        for k in range(4):
            self.walls.append(WallMesh(layout, k, self.z, self.walls[-1].end if k else 0))
        self.floors = self.walls[-1].end + np.arange(3 * tower.storeys).reshape(-1, 3)
        self.size, self.arm = self.walls[-1].end + self.floors.size, layout.width / 2
        of_walls = [np.repeat(wall.heights, 2 * len(wall.x)) for wall in self.walls]
        self._heights = np.concatenate([*of_walls, np.repeat(layout.levels[1:], 3)]).round()

        ties = []
        for floor, z in zip(self.floors, layout.levels[1:], strict=True):
            for k, wall in enumerate(self.walls):
                row, lengths = wall.edge_at(z)
                weights = [*(lengths / lengths.sum()), *-ALONG[k, :2], -1.0]
                ties.append(weighted(np.append(wall.along[row], floor), weights, self.size))
        self.planes = Links(sparse.vstack(ties).tocsr(), np.full(len(ties), _RIGID))
        self.K_dowel = slip_modulus(next(iter(layout.corners.values())), annex)
        self.K_bolt = slip_modulus(layout.anchorage, annex)
        self.K_screw = {joint: slip_modulus(joint, annex) for joint in {j for wall in layout.splices for _, j in wall}}

        # The ports: the levels' planes, then the movements along and up a wall wherever a main beam is bolted.
        ports, self.bolted = [weighted(self.floors.reshape(-1, 1), 1, self.size)], dict[tuple[int, int, int], int]()
        for level in range(1, tower.storeys + 1):
            for k in layout.beam_walls(level):
                wall = self.walls[k]
                row, lengths = wall.edge_at(layout.levels[level])
                for end, x in enumerate(layout.bolted_at):
                    share = to_nodes(overlaps(wall.x, x - 150, x + 150)) * (lengths > 0)
                    self.bolted[level, k, end] = self.floors.size + 2 * (len(ports) - 1)
                    ports.append(weighted([wall.along[row], wall.up[row]], share / share.sum(), self.size))
        self.ports = sparse.vstack(ports).tocsr()

    def system(self, springs: Springs) -> WallSystem:
        return WallSystem([wall.membranes for wall in self.walls], springs.links, self._heights, self.ports)

    def in_plane(self, level: int, at: np.ndarray, direction: np.ndarray) -> np.ndarray:
        """From the ports to the horizontal movement of a point of a level's plane."""
        row = np.zeros(self.ports.shape[0])
        row[3 * level - 3 : 3 * level] = (
            direction[0],
            direction[1],
            (at[0] * direction[1] - at[1] * direction[0]) / self.arm,
        )
        return row

    def downward(self, z: float, force: np.ndarray, walls: tuple[int, ...] = (0, 1, 2, 3)) -> sparse.csr_matrix:
        """A force for each case, spread along some walls at a height."""
        edges = [(self.walls[k], *self.walls[k].edge_at(z)) for k in walls]
        lengths = np.concatenate([lengths for *_, lengths in edges])
        unknowns = np.concatenate([wall.up[row] for wall, row, _ in edges])
        return weighted(unknowns, -lengths / lengths.sum(), self.size).T @ sparse.csr_matrix(force[None])

    def loads(self, actions: Actions, lateral: np.ndarray, on_top: np.ndarray) -> np.ndarray:
        """With a column for each case. `on_top` is what the platform puts on each wall's top, downward."""
        layout, tower = self.layout, self.layout.tower
        loads, permanent = np.zeros((self.size, len(actions.cases))), actions.of_cases("action") == PERMANENT
        loads[self.floors] = lateral[1:] / np.array([1.0, 1.0, self.arm])[:, None]
        spread = sparse.csr_matrix(loads.shape)
        for k, wall in enumerate(self.walls):
            weights = np.repeat(wall.membranes.widths * wall.membranes.heights * actions.wall_weight / 4, 4)
            loads[:, permanent] -= np.bincount(wall.membranes.unknowns[:, 1::2].ravel(), weights, self.size)[:, None]
            loads[wall.along[0]] += np.outer(wall.edge_at(0)[1] / layout.width / 2, ALONG[k, :2] @ lateral[0, :2])
            spread += self.downward(tower.height, on_top[k], (k,))
        for level, z in enumerate(layout.levels[1:], 1):
            # The flights bear on two walls. Spread over all four, their weight cannot hold one of them down unduly.
            force = layout.stair_area(level) / 2 * actions.of_cases("stairs")
            spread += self.downward(z, force + actions.room_area * actions.of_cases("rooms") * (level < tower.storeys))
        loads += spread.toarray()
        return loads

    def platform_alone(self, actions: Actions) -> np.ndarray:
        """`on_top` for the core alone: its share of the weight, and all of the wind with its moment."""
        tower, pressure = self.layout.tower, actions.of_cases("platform")
        share = ((self.layout.width + tower.frame.width[-1]) / 2) ** 2
        force = pressure * np.where(actions.blowing, tower.platform.width**2, share)
        # The force acts a quarter of the width to windward, which makes a couple on the windward and leeward walls.
        couple = force * tower.platform.width / 4 / self.layout.width
        on_top: np.ndarray = force / 4 + INWARD[:, :2] @ actions.of_cases("wind").T * couple
        return on_top
