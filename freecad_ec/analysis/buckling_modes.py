"""The shapes in which one combination buckles. Nothing is checked with them."""

from __future__ import annotations

import numpy as np
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigs

from freecad_ec.analysis.buckling import NO_BUCKLING
from freecad_ec.analysis.static import Solution

_DENSE = 200  # slopes, up to which all eigenvalues are found


def buckling_modes(solution: Solution, column: int, count: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The lowest critical factors under the column's first-order forces, with their displacements and slopes.

    It is the problem of `Buckling`: the slopes are the eigenvectors of -Φ G.
    """
    system, cables, equilibrium = solution.system, solution.cables, solution.equilibrium
    start, size = solution.state.columns(np.array([column])), len(system.rows)
    state = equilibrium.under(start.factors, np.zeros_like(start.g), start.slack)
    G, idle = equilibrium.geometric(state).matrix(), cables.idle(state.slack)

    def respond(a: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        g = -(G @ a)
        u = cables.solve(system.to_nodes @ g, np.repeat(idle, g.shape[1], axis=1), settle=False)[0]
        return u, system.slopes @ u + system.flexibility @ g

    if size <= _DENSE:
        values, vectors = np.linalg.eig(respond(np.eye(size))[1])
    else:
        operator = LinearOperator((size, size), lambda a: respond(a.reshape(-1, 1))[1], dtype=float)
        guess = np.random.default_rng(0).standard_normal(size)
        try:
            values, vectors = eigs(operator, count, which="LR", v0=guess, ncv=60, tol=1e-5, maxiter=60)
        except ArpackNoConvergence:  # those that have converged need not be the lowest
            values, vectors = np.zeros(0), np.zeros((size, 0))
    chosen = [k for k in np.argsort(-values.real)[:count] if values[k].real > 1 / NO_BUCKLING]
    if not chosen:
        return np.zeros(0), np.zeros((len(system.model.nodes), 6, 0)), np.zeros((size, 0))
    # Rounding can turn two equal eigenvalues into a complex pair, whose parts span the two modes.
    u, a = respond(vectors[:, chosen].real + vectors[:, chosen].imag)
    return 1 / values[chosen].real, system.expand(u), a
