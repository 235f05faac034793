"""The assembled sparse operators of a model."""

from __future__ import annotations

from copy import copy
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from freecad_ec.analysis.band import Factor, Singular
from freecad_ec.analysis.beam import TERMS, Elements
from freecad_ec.analysis.model import BEAM, CABLE, DOFS, Model


class Mechanism(Exception):
    """Nothing holds a node in one of DOFS."""

    def __init__(self, node: str, direction: str) -> None:
        super().__init__(f"it is a mechanism, in which nothing holds node {node} in {direction}")
        self.node, self.direction = node, direction


def block_diagonal(blocks: np.ndarray) -> sparse.csr_matrix:
    count, rows, columns = blocks.shape
    block, row, column = np.nonzero(blocks)
    places = (block * rows + row, block * columns + column)
    return sparse.csr_matrix((blocks[block, row, column], places), shape=(count * rows, count * columns))


class System:
    """The unknowns u are the `free` dofs, in an order that keeps the band narrow.

    The slopes a have 2 TERMS rows for each of `beams`, then two, the chord's rotations, for each of `others`:
    a truss or tension-only member does not buckle between its nodes here.
    """

    def __init__(self, model: Model) -> None:
        self.model, self.elements = model, Elements(model)
        self.cables = model.having(CABLE)
        self.springs = np.zeros((len(model.nodes), 6))
        for node, stiffness in model.supports.items():
            self.springs[node] = stiffness

        graph = sparse.csr_matrix((np.ones(len(model.bars)), tuple(model.ends.T)), shape=(len(model.nodes),) * 2)
        dofs = (6 * reverse_cuthill_mckee((graph + graph.T).tocsr(), True)[:, None] + np.arange(6)).ravel()
        self.free = dofs[np.isfinite(self.springs.ravel()[dofs])]
        picked = (6 * model.ends[:, :, None] + np.arange(6)).ravel()
        pick = sparse.identity(6 * len(model.nodes), format="csr")[picked]
        self.to_local = block_diagonal(np.repeat(model.axes, 4, axis=0)) @ pick
        self._local = self.to_local[:, self.free]
        self._lay_out(model.having(BEAM))
        self.end_forces = block_diagonal(self.elements.stiffness) @ self._local
        self.axial = self.end_forces[6::12]
        self.stiffness = (self._local.T @ self.end_forces + self._held_nodes()).tocsr()

    def _lay_out(self, beams: np.ndarray) -> None:
        self.beams, self.others = beams, np.setdiff1d(np.arange(len(self.model.bars)), beams)
        self.rows = np.concatenate(
            [
                (2 * TERMS * self.beams[:, None] + np.arange(2 * TERMS)).ravel(),
                (2 * TERMS * self.others[:, None] + [0, TERMS]).ravel(),
            ]
        )
        local_slopes = block_diagonal(self.elements.slopes)[self.rows]
        self.slopes = local_slopes @ self._local
        self.to_nodes, self.to_ends = self.slopes.T.tocsr(), local_slopes.T.tocsr()
        self.flexibility = block_diagonal(self.elements.flexibility)[self.rows][:, self.rows]

    def with_straight(self, beams: np.ndarray) -> System:
        """The same, with only the chord's rotations of these beams among the slopes."""
        other = copy(self)
        other._lay_out(np.setdiff1d(self.beams, beams))
        return other

    def _held_nodes(self) -> sparse.csr_matrix:
        """The support springs, and a spring for each rotation that no member resists, as at the nodes of a truss.

        Such a rotation is coupled with nothing, so its spring changes nothing. A moment on it is left out of balance.
        """
        model = self.model
        springs = np.where(np.isfinite(self.springs), self.springs, 0.0)[:, :, None] * np.eye(6)
        turning = springs[:, 3:, 3:].copy()
        for end, block in enumerate((slice(3, 6), slice(9, 12))):
            own = model.axes.transpose(0, 2, 1) @ self.elements.stiffness[:, block, block] @ model.axes
            np.add.at(turning, model.ends[:, end], own)
        size = np.trace(turning, axis1=1, axis2=2)
        size = np.where(size > 0, size, 1.0)[:, None, None]
        fixed = np.isinf(self.springs[:, 3:])
        turning = turning / size * ~fixed[:, :, None] * ~fixed[:, None, :] + fixed[:, :, None] * np.eye(3)
        values, vectors = np.linalg.eigh(turning)
        springs[:, 3:, 3:] += size * (vectors * (values < 1e-12)[:, None, :]) @ vectors.transpose(0, 2, 1)
        return block_diagonal(springs)[self.free][:, self.free]

    @cached_property
    def factor(self) -> Factor:
        """Of the elastic stiffness with all cables taut. Raises Mechanism."""
        try:
            return Factor(self.stiffness)
        except Singular as singular:
            # Name a translation where the mode has one: it tells more than the rotations that go with it.
            weight = np.abs(singular.mode) * np.where(self.free % 6 < 3, 1e4, 1.0)
            raise Mechanism(*self.place(int(weight.argmax()))) from None

    def place(self, unknown: int) -> tuple[str, str]:
        """The node and direction of one of the unknowns."""
        node, dof = divmod(int(self.free[unknown]), 6)
        return self.model.nodes[node], DOFS[dof]

    def expand(self, u: np.ndarray) -> np.ndarray:
        """Displacements with the axes (node, dof, column)."""
        full = np.zeros((6 * len(self.model.nodes), u.shape[1]))
        full[self.free] = u
        return full.reshape(len(self.model.nodes), 6, -1)

    def by_beam(self, a: np.ndarray) -> np.ndarray:
        """A view of the beams' rows of a or g, with the axes (beam, plane, term, column)."""
        return a[: 2 * TERMS * len(self.beams)].reshape(len(self.beams), 2, TERMS, a.shape[1])
