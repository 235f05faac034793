"""The complementarity problem n = n_taut + M s, in which n and s are not negative and one of them is zero."""

from __future__ import annotations

import numpy as np
from scipy.linalg import lapack

# A slack cable keeps this part of its stiffness. Gravity slackens both diagonals of a bay, which is then singular.
SLACK_STIFFNESS = 1e-6
_KEPT = 200  # factors that are always kept: two for each combination of a block
_LARGE = 300  # slack cables, from which a factor costs more than amending another


def _block(M: np.ndarray, index: np.ndarray) -> np.ndarray:
    block = M.take(index, 0).take(index, 1)
    block.flat[:: len(index) + 1] += SLACK_STIFFNESS
    return block


class _Factor:
    """Gives the gaps that free one set of slack cables of their forces."""

    def __init__(self, M: np.ndarray, slack: np.ndarray) -> None:
        self.slack, self.index = slack.copy(), slack.nonzero()[0]
        # Should rounding ever break this factor, the check of equilibrium reports it.
        self.upper = lapack.dpotrf(_block(M, self.index).T, overwrite_a=True, clean=False)[0]
        self._M, self._borders = M, dict[int, np.ndarray]()

    def border(self, cables: list[int]) -> np.ndarray:
        """For `_Amended`, a row for each cable that leaves or joins the set, after the forward substitution."""
        if new := [cable for cable in cables if cable not in self._borders]:
            rows = np.where(self.slack[new, None], self.index == np.c_[new], self._M.take(new, 0).take(self.index, 1))
            self._borders.update(zip(new, lapack.dtrtrs(self.upper, rows.T, trans=True)[0].T, strict=True))
        return np.array([self._borders[cable] for cable in cables])

    def solve(self, forces: np.ndarray, gaps: np.ndarray) -> None:
        gaps[self.index] = lapack.dpotrs(self.upper, forces[self.index])[0]


class _Amended:
    """The same from the factor of a similar set, with a border: the gaps of further cables, and multipliers that close
    the gaps of those that are now taut. In a long hall each step of pivoting changes only a few of many."""

    def __init__(self, M: np.ndarray, slack: np.ndarray, base: _Factor) -> None:
        self.base, self.added, self.closed = base, np.flatnonzero(slack & ~base.slack), ~slack[base.index]
        self.border = base.border([*self.added.tolist(), *base.index[self.closed].tolist()]).T
        count, corner = len(self.added), -(self.border.T @ self.border)
        corner[:count, :count] += _block(M, self.added)
        self.corner = lapack.dgetrf(corner)[:2]

    def solve(self, forces: np.ndarray, gaps: np.ndarray) -> None:
        upper, index = self.base.upper, self.base.index
        half = lapack.dtrtrs(upper, forces[index] * ~self.closed, trans=True)[0]
        left = -(half @ self.border)
        left[: len(self.added)] += forces[self.added]
        more = lapack.dgetrs(*self.corner, left)[0]
        gaps[index] = lapack.dtrtrs(upper, half - self.border @ more)[0] * ~self.closed
        gaps[self.added] = more[: len(self.added)]


class Complementarity:
    """Finds the gaps s of cables, given M. The springs of walls that only bear are the same problem."""

    def __init__(self, M: np.ndarray) -> None:
        self.M = M
        self._factors: dict[bytes, _Factor | _Amended] = {}  # in the order of their last use

    def forget(self) -> None:
        """Frees the factors that were kept for each set of slack cables."""
        self._factors.clear()

    def _factor(self, slack: np.ndarray) -> _Factor | _Amended:
        key, known = slack.tobytes(), self._factors
        known[key] = factor = known.pop(key, None) or self._new_factor(slack)
        if len(known) > _KEPT and len(known) * self.M.size > 1e8:
            del known[next(iter(known))]
        return factor

    def _new_factor(self, slack: np.ndarray) -> _Factor | _Amended:
        if (count := np.count_nonzero(slack)) >= _LARGE and self._factors:
            bases = [each.base if isinstance(each, _Amended) else each for each in self._factors.values()]
            changes = [np.count_nonzero(base.slack ^ slack) for base in bases]
            if (fewest := min(changes)) < count / 6:
                base = bases[changes.index(fewest)]
                return _Amended(self.M, slack, base) if fewest else base
        return _Factor(self.M, slack)

    def gaps(self, taut: np.ndarray, slack: np.ndarray) -> np.ndarray:
        """The gaps that free the `slack` cables of their forces `taut`; a column for each combination."""
        gaps, forces, sets = np.zeros(taut.shape[::-1]), -taut.T, np.ascontiguousarray(slack.T)
        for column in np.flatnonzero(slack.any(axis=0)).tolist():
            self._factor(sets[column]).solve(forces[column], gaps[column])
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
