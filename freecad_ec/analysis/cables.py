"""Tension-only members, as a complementarity problem on a stiffness matrix that has them all taut.

A slack cable is given a gap s >= 0 that takes its force away. With forces and gaps scaled by the root of each cable's
stiffness, the forces are n = n_taut + M s, and either n or s is zero.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from freecad_ec.analysis.system import System, block_diagonal

# A slack cable keeps this part of its stiffness. Gravity slackens both diagonals of a bay, which is then singular.
SLACK_STIFFNESS = 1e-6
# Two guys are bound by 1, less where other members share their load; the ties of neighbouring frames by under 0.2.
_OPPOSED = 0.25
_KEPT = 100  # factors that are always kept: two for each combination of a block


class Complementarity:
    """Finds the gaps s, given M. The springs of walls that only bear are the same problem."""

    def __init__(self, M: np.ndarray) -> None:
        self.M = M
        self._factors: dict[bytes, tuple[np.ndarray, np.ndarray]] = {}

    def forget(self) -> None:
        """Frees the factors that were kept for each set of slack cables."""
        self._factors.clear()

    def _factor(self, slack: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        key = slack.tobytes()
        if key not in self._factors:
            if len(self._factors) > _KEPT and len(self._factors) * self.M.size > 1e8:
                self.forget()
            index = slack.nonzero()[0]
            block = self.M.take(index, 0).take(index, 1)
            block.flat[:: len(index) + 1] += SLACK_STIFFNESS
            # Should rounding ever break this factor, the check of equilibrium reports it.
            self._factors[key] = index, lapack.dpotrf(block.T, overwrite_a=True, clean=False)[0]
        return self._factors[key]

    def gaps(self, taut: np.ndarray, slack: np.ndarray) -> np.ndarray:
        """The gaps that free the `slack` cables of their forces `taut`; a column for each combination."""
        gaps, forces, sets = np.zeros(taut.shape[::-1]), -taut.T, np.ascontiguousarray(slack.T)
        for column in np.flatnonzero(slack.any(axis=0)).tolist():
            index, factor = self._factor(sets[column])
            gaps[column][index] = lapack.dpotrs(factor, forces[column][index])[0]
        return gaps.T

    def settle(self, taut: np.ndarray, slack: np.ndarray) -> np.ndarray:
        """The gaps with which no cable is compressed. `slack` is the first guess, and is changed to the answer.

        Block pivoting can cycle, so where the violations stop falling only the last is exchanged (Júdice and Pires).
        """
        gaps, count = np.zeros_like(taut), len(self.M)
        tolerance = 1e-9 * np.abs(taut).max(axis=0)
        todo = np.arange(taut.shape[1])
        fewest, patience = np.full(len(todo), count + 1), np.zeros(len(todo), dtype=int)
        for _ in range(100 + 20 * count):
            gaps[:, todo] = trial = self.gaps(taut[:, todo], slack[:, todo])
            wrong = np.where(slack[:, todo], trial, taut[:, todo] + self.M @ trial) < -tolerance[todo]
            number = wrong.sum(axis=0)
            patience[todo] = np.where(number < fewest[todo], 3, patience[todo] - 1)
            fewest[todo] = np.minimum(fewest[todo], number)
            last = np.arange(count)[:, None] == count - 1 - wrong[::-1].argmax(axis=0)
            slack[:, todo] ^= wrong & (last | (patience[todo] >= 0))
            todo = todo[number > 0]
            if not len(todo):
                break
        return gaps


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
