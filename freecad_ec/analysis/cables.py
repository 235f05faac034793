"""Tension-only members, as a complementarity problem on a stiffness matrix that has them all taut.

A slack cable is given a gap s >= 0 that takes its force away. With forces and gaps scaled by the root of each cable's
stiffness, the forces are n = n_taut + M s, and either n or s is zero.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy import sparse

from freecad_ec.analysis.complementarity import SLACK_STIFFNESS, Complementarity
from freecad_ec.analysis.system import System, block_diagonal

# Two guys are bound by 1, less where other members share their load; the ties of neighbouring frames by under 0.2.
_OPPOSED = 0.25


class Cables(Complementarity):
    def __init__(self, system: System) -> None:
        self.system, self.bars = system, system.cables
        self.root = np.sqrt(system.model.values("EA") / system.model.lengths)[self.bars, None]
        self.stretch = block_diagonal(1 / self.root[:, :, None]) @ system.axial[self.bars]
        self.pull = self.stretch.T.tocsr()
        super().__init__(np.eye(len(self.bars)))
        for first in range(0, len(self.bars), 128):
            columns = slice(first, first + 128)
            self.M[:, columns] -= self.stretch @ system.factor.solve(self.pull[:, columns].toarray())

    def solve(self, loads: np.ndarray, slack: np.ndarray, settle: bool = True) -> tuple[np.ndarray, np.ndarray]:
        """Displacements and gaps, with `slack` found, or else taken as it is."""
        u = self.system.factor.solve(loads)
        if not len(self.bars):
            return u, np.zeros(slack.shape)
        gaps = (self.settle if settle else self.gaps)(self.stretch @ u, slack)
        if gaps.any():
            u -= self.system.factor.solve(self.pull @ gaps)
        return u, gaps

    @cached_property
    def _opposition(self) -> np.ndarray:
        """Whether each cable (row) is opposed to each stiffer one (column): whether prestressing it pulls that."""
        size = np.sqrt(np.maximum(np.diag(self.M), 0) + SLACK_STIFFNESS)
        bond = self.M / size / size[:, None]
        np.fill_diagonal(bond, 0)
        # Many braced bays in a row weaken the bond of each cross without end, so a cross is known by its shape.
        model = self.system.model
        middle, along = np.array(model.points)[model.ends[self.bars]].mean(axis=1), model.axes[self.bars, 0]
        apart = sum(np.subtract.outer(coordinate, coordinate) ** 2 for coordinate in middle.T)
        crossed = (apart < (model.lengths[self.bars, None] / 4) ** 2) & (np.abs(along @ along.T) < 0.999) & (bond > 0)
        ring, bond = bond > 0.9, bond + 2 * _OPPOSED * crossed
        best = bond.argmax(axis=1)[:, None] == np.arange(len(bond))
        rank = np.argsort(np.argsort(self.root[:, 0], kind="stable"))
        opposed: np.ndarray = (ring | (best & best.T & (bond > _OPPOSED))) & (rank[:, None] < rank)
        return opposed

    def idle(self, slack: np.ndarray) -> np.ndarray:
        """The slack cables that give no stiffness against buckling or vibration.

        Where two opposed cables are both slack, as the diagonals of a bay are under gravity, the least sway tightens
        one of them. So the softer of the two counts, and all but one of a ring of guys.
        """
        if not len(self.bars):
            return slack
        idle: np.ndarray = slack & (sparse.csr_matrix(self._opposition, dtype=float) @ slack == 0)
        return idle

    def spare(self) -> np.ndarray:
        """Of each pair or ring of opposed cables, the one that does not count in the unloaded structure."""
        if not len(self.bars):
            return np.zeros(0, dtype=int)
        return np.flatnonzero(self._opposition.any(axis=0) & ~self._opposition.any(axis=1))
