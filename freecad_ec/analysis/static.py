"""The static analysis of all combinations: stability, equilibrium, reactions and end forces."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from freecad_ec.analysis.buckling import Buckling
from freecad_ec.analysis.cables import Cables
from freecad_ec.analysis.loading import Loading
from freecad_ec.analysis.model import Loads
from freecad_ec.analysis.second_order import Equilibrium, State
from freecad_ec.analysis.system import System

# With `order: auto`, second order is used where alpha_cr is below this.
SENSITIVE = 10.0
# The largest force out of balance at a node, over the largest force, that a solution may have.
BALANCE = 1e-3
# Below this, imperfections and the forces of second order could change the verdict on stability.
_NEAR_BUCKLING = 2.0
_BLOCK = 300_000  # numbers in the largest array of a block of combinations: few enough to stay in the cache


@dataclass(frozen=True)
class Combinations:
    """`factors` has a row for each load case and a column for each combination.

    `sway` is the tilt towards +X and +Y of each. `perfect` is the column of the same loads without tilt, whose alpha_cr
    and order it shares. `following` gives further factors for the tilted columns from the end forces of the perfect
    ones, for imperfections that grow with those forces.
    """

    factors: np.ndarray
    sway: np.ndarray
    perfect: np.ndarray
    following: Callable[[np.ndarray], np.ndarray] | None = None


class Solution:
    """Solves on construction; raises Mechanism. `faults` says why a column has no result, and its forces are NaN.

    `ends` are the forces on each bar's ends in its own axes; `reactions` and `displacements` are by node and dof.
    """

    def __init__(
        self, loads: Loads, combinations: Combinations, order: str, progress: Callable[[float], None] | None = None
    ) -> None:
        self.model, self.system = loads.model, System(loads.model)
        self.system.factor  # noqa: B018 (finds a mechanism before any load is looked at)
        self.loading, self.cables = Loading(self.system, loads), Cables(self.system)
        self.equilibrium, self._buckling = Equilibrium(self.loading, self.cables), Buckling(self.loading, self.cables)
        own, (along_x, along_y), perfect = combinations.factors, combinations.sway, combinations.perfect
        count, system = own.shape[1], self.system
        sizes = (len(system.free), len(self.model.bars), len(system.rows))
        slack = np.zeros((len(self.cables.bars), count), dtype=bool)
        u, N, g = (np.zeros((size, count)) for size in sizes)
        self.state = State(np.vstack([own, own * along_x, own * along_y]), u, N, g, slack)
        self.alpha_cr, self.residual = np.full(count, np.inf), np.zeros(count)
        self.second = np.zeros(count, dtype=bool)
        self.ends = np.zeros((len(self.model.bars), 12, count))
        self.reactions = np.zeros((len(self.model.nodes), 6, count))
        self.faults: dict[int, str] = {}
        self.loose: dict[int, tuple[str, str]] = {}  # the node and direction, where the fault is that nothing holds one

        width, done = max(100, _BLOCK // len(system.rows)), 0
        is_perfect = perfect == np.arange(count)
        for columns in (np.flatnonzero(is_perfect), np.flatnonzero(~is_perfect)):
            if done and combinations.following:
                self.state.factors[: len(own), columns] += combinations.following(self.ends)[:, columns]
            for block in np.array_split(columns, -(-len(columns) // width)) if len(columns) else []:
                self._solve(block, perfect[block], order)
                self.cables.forget()
                done += len(block)
                if progress:
                    progress(done / count)
        self.displacements = system.expand(self.state.u)
        for array in (self.ends, self.reactions, self.displacements):
            array[..., list(self.faults)] = np.nan

    def _solve(self, block: np.ndarray, perfect: np.ndarray, order: str) -> None:
        equilibrium = self.equilibrium
        # A tilted combination starts from the geometric forces and slack cables of its perfect one.
        start = self.state.columns(perfect)
        state = equilibrium.under(self.state.factors[:, block], start.g, start.slack)
        if (perfect == block).all():
            self.alpha_cr[block] = self._buckling.critical_factors(state)
        self.alpha_cr[block] = alpha_cr = self.alpha_cr[perfect]
        self.second[block] = second = (
            alpha_cr < SENSITIVE if order == "auto" else np.full(len(block), order == "second")
        )
        for column in np.flatnonzero(alpha_cr <= 1):
            self.faults[int(block[column])] = f"alpha_cr = {alpha_cr[column]:.3g}"

        if len(chosen := np.flatnonzero(second & (alpha_cr > 1))):
            part = state.columns(chosen)
            converged = equilibrium.iterate(part)
            state.put(chosen, part)
            for column in block[chosen[~converged]]:
                self.faults[int(column)] = "the second-order analysis does not converge"
        # Convergence never proves stability: the equations have solutions beyond the critical load too.
        if len(chosen := np.flatnonzero((alpha_cr > 1) & (alpha_cr < _NEAR_BUCKLING))):
            for column in block[chosen[self._buckling.critical_factors(state.columns(chosen)) <= 1]]:
                self.faults.setdefault(int(column), "it buckles under the forces of its deformed shape")
        self.state.put(block, state)
        self._balance(block, state)

    def _balance(self, block: np.ndarray, state: State) -> None:
        """Sums the end forces at each node: that gives the reactions, and must leave nothing anywhere else."""
        system, loading, bars = self.system, self.loading, self.cables.bars
        ends = system.end_forces @ state.u - loading.p @ state.factors[: loading.cases] - system.to_ends @ state.g
        ends[12 * bars], ends[12 * bars + 6] = -state.N[bars], state.N[bars]
        self.ends[..., block] = ends.reshape(-1, 12, len(block))
        applied = loading.nodal @ state.factors
        left = system.to_local.T @ ends - applied
        supported = system.springs.reshape(-1, 1) > 0
        self.reactions[..., block] = (left * supported).reshape(-1, 6, len(block))

        arm = np.tile([1, 1, 1, *[self.model.lengths.mean()] * 3], len(self.model.nodes))[:, None]
        largest = np.maximum(np.abs(left / arm).max(axis=0), np.abs(applied / arm).max(axis=0))
        largest = np.maximum(largest, np.abs(ends[::2]).reshape(-1, 3, len(block))[:, :2].max(axis=(0, 1)))
        error = np.abs(left[system.free] + system.springs.ravel()[system.free, None] * state.u) / arm[system.free]
        self.residual[block] = error.max(axis=0, initial=0) / np.maximum(largest, 1e-30)
        for column in np.flatnonzero(~(self.residual[block] <= BALANCE)):
            node, direction = system.place(int(error[:, column].argmax()))
            cause = " once tension-only members go slack" if state.slack[:, column].any() else ""
            if block[column] not in self.faults:
                self.loose[int(block[column])] = node, direction
            self.faults.setdefault(int(block[column]), f"nothing holds node {node} in {direction}{cause}")
