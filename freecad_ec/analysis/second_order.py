"""Equilibrium of a block of combinations in first and in second order (the linearised theory, P-Delta and P-delta)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from freecad_ec.analysis.cables import Cables
from freecad_ec.analysis.complementarity import SLACK_STIFFNESS
from freecad_ec.analysis.loading import Geometric, Loading

_TOLERANCE = 1e-4
_MOST_PASSES = 25


@dataclass
class State:
    """A column for each combination: its case factors, displacements, mean axial forces, g, and slack cables."""

    factors: np.ndarray
    u: np.ndarray
    N: np.ndarray
    g: np.ndarray
    slack: np.ndarray

    def columns(self, chosen: np.ndarray) -> State:
        return State(*(np.take(array, chosen, axis=1) for array in vars(self).values()))

    def put(self, chosen: np.ndarray, other: State) -> None:
        for own, new in zip(vars(self).values(), vars(other).values(), strict=True):
            own[:, chosen] = new


class Equilibrium:
    def __init__(self, loading: Loading, cables: Cables) -> None:
        self.loading, self.cables, self.system = loading, cables, loading.system

    def under(self, factors: np.ndarray, g: np.ndarray, slack: np.ndarray) -> State:
        """The state under the loads and the given geometric forces, which are zero in first order."""
        u, _ = self.cables.solve(self.loading.total @ factors + self.system.to_nodes @ g, slack)
        return State(factors, u, self._axial(u, factors, slack), g, slack)

    def _axial(self, u: np.ndarray, factors: np.ndarray, slack: np.ndarray) -> np.ndarray:
        N: np.ndarray = self.system.axial @ u + self.loading.axial @ factors[: self.loading.cases]
        N[self.cables.bars] = np.maximum(N[self.cables.bars], 0) * ~slack
        return N

    def slopes(self, state: State) -> np.ndarray:
        a: np.ndarray = self.system.slopes @ state.u
        a += self.system.flexibility @ state.g
        a += self.loading.a_0 @ state.factors[: self.loading.cases]
        return a

    def geometric(self, state: State) -> Geometric:
        return Geometric(self.system, self.loading, state.N, state.factors)

    def _next(self, state: State) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The geometric forces that the state calls for, how far its own are from them, and whether that is nothing."""
        g = self.geometric(state).forces(self.slopes(state))
        change = np.abs(g - state.g).max(axis=0)
        rounding = 1e-11 * np.abs(state.N).max(axis=0) * self.system.model.lengths.max()
        return g, change, change <= _TOLERANCE * np.maximum(g.max(axis=0), -g.min(axis=0)) + rounding

    def iterate(self, state: State) -> np.ndarray:
        """Brings `state` to second order in place, and tells which columns have converged.

        Each pass puts the geometric forces on the right-hand side of the one factorisation, and gains a factor of
        alpha_cr. Columns near buckling, and those stiffened much by tension, get their own tangent instead.
        """
        converged = np.zeros(state.u.shape[1], dtype=bool)
        todo, trial, first = np.arange(len(converged)), state, None
        # In a long row of braced bays, each pass takes a change of slack cables only to the next few.
        passes = _MOST_PASSES + len(self.cables.bars) // 10
        for count in range(passes):
            g, change, done = self._next(trial)
            first = change if first is None else first
            diverging = ~(change <= 1e3 * first[todo])
            leaving = (done | (count == passes - 1)) & ~diverging
            if leaving.any():
                state.put(todo[leaving], trial.columns(np.flatnonzero(leaving)))
            converged[todo[done]] = True
            staying = np.flatnonzero(~(leaving | diverging))
            if not len(staying):
                break
            g = g if len(staying) == len(todo) else np.take(g, staying, axis=1)
            todo, trial = todo[staying], self.under(trial.factors[:, staying], g, trial.slack[:, staying])
        for column in np.flatnonzero(~converged)[:, None]:
            if found := self._with_tangent(state.columns(column)):
                state.put(column, found)
                converged[column] = True
        return converged

    def _with_tangent(self, state: State) -> State | None:
        """Solves one combination for displacements and slopes together, updating axial forces and cables."""
        system, cables, factors = self.system, self.cables, state.factors
        right = np.vstack([self.loading.total @ factors, self.loading.a_0 @ factors[: self.loading.cases]])
        scale = sparse.diags(np.concatenate([system.stiffness.diagonal() ** -0.5, np.ones(len(system.rows))]))
        seen = set()
        for _ in range(60):
            G, loose = self.geometric(state).matrix(), cables.stretch[np.flatnonzero(state.slack[:, 0])]
            stiffness = system.stiffness - (1 - SLACK_STIFFNESS) * loose.T @ loose
            within = sparse.identity(len(system.rows)) + system.flexibility @ G
            matrix = sparse.bmat([[stiffness, system.to_nodes @ G], [-system.slopes, within]])
            try:
                solved = scale @ splu((scale @ matrix @ scale).tocsc()).solve(scale @ right)
            except RuntimeError:
                return None
            u, a = np.split(solved, [len(system.free)])
            stretch = cables.stretch @ u
            wrong = np.where(state.slack, -stretch, stretch) < -1e-9 * np.abs(stretch).max(initial=0)
            if wrong.any() and (state.slack ^ wrong).tobytes() in seen:
                wrong[: np.flatnonzero(wrong)[-1]] = False
            seen.add(state.slack.tobytes())
            slack = state.slack ^ wrong
            # While cables change, a near-mechanism may give wild forces, so the former ones are kept.
            N = state.N if wrong.any() else self._axial(u, factors, slack)
            state = State(factors, u, N, -(G @ a), slack)
            if not wrong.any() and self._consistent(state, a):
                return state
        return None

    def _consistent(self, state: State, a: np.ndarray) -> bool:
        """Whether the axial forces that a tangent solution gives are those that it was made with."""
        g = self.geometric(state).forces(a)
        return bool(np.abs(g - state.g).max() <= 0.1 * _TOLERANCE * np.abs(g).max())
