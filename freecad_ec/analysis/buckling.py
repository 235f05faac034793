"""The elastic critical load factor alpha_cr, by Lanczos' method on all combinations together."""

from __future__ import annotations

import numpy as np

from freecad_ec.analysis.beam import TERMS, TRIPLE
from freecad_ec.analysis.cables import Cables
from freecad_ec.analysis.loading import Geometric, Loading
from freecad_ec.analysis.second_order import State

# Beyond this, alpha_cr is reported as infinite: nothing is compressed to speak of.
NO_BUCKLING = 1e6
_FEWEST_STEPS, _MOST_STEPS = 16, 400
_ACCURACY = 0.003


def _largest_ritz(diagonal: np.ndarray, beside: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The largest eigenvalue of each column's tridiagonal matrix, and a bound on its distance from a true one."""
    steps = np.arange(len(diagonal))
    matrices = np.zeros((diagonal.shape[1], len(steps), len(steps)))
    matrices[:, steps, steps], matrices[:, steps[1:], steps[:-1]] = diagonal.T, beside[:-1].T
    values, vectors = np.linalg.eigh(matrices)
    return values[:, -1], np.abs(beside[-1] * vectors[:, -1, -1])


class Buckling:
    """A pin-ended beam with a constant axial force buckles between its nodes by itself, whatever the rest does.

    Purlins are such struts, and half of a hall's slopes: they are left out of the iteration.
    """

    def __init__(self, loading: Loading, cables: Cables) -> None:
        self.loading, self.cables, system = loading, cables, loading.system
        bends = np.arange(2 * TERMS) % TERMS > 0
        slopes, flexibility = system.elements.slopes, system.elements.flexibility
        coupled = slopes[:, bends].any(axis=(1, 2)) | flexibility[:, ~bends].any(axis=(1, 2))
        for _, beams, _ in loading.varying:
            coupled[beams] = True
        self._struts = system.beams[~coupled[system.beams]]
        self._system = system.with_straight(self._struts)
        root = np.sqrt(np.tile(np.diag(TRIPLE[0]), 2))
        softest = np.linalg.eigvalsh(flexibility[self._struts] * root * root[:, None])[:, -1]
        self._N_cr = 1 / (softest * system.model.lengths[self._struts])[:, None]

    def critical_factors(self, state: State) -> np.ndarray:
        """alpha_cr of each column."""
        geometric = Geometric(self._system, self.loading, state.N, state.factors)
        of_struts = (-state.N[self._struts] / self._N_cr).max(axis=0, initial=0)
        inverse = _lanczos(self.cables, geometric, state.slack, of_struts)
        return np.divide(1, inverse, out=np.full(len(inverse), np.inf), where=inverse > 1 / NO_BUCKLING)


def _lanczos(cables: Cables, geometric: Geometric, slack: np.ndarray, least: np.ndarray) -> np.ndarray:
    """1/alpha_cr of each column, which is known to be `least` or more. `geometric` is used up.

    With Φ the flexibility from g to the slopes a, 1/alpha_cr is the largest eigenvalue of -Φ G. The Ritz value
    approaches it from the unsafe side, so a column goes on until its residual and its estimated error are small,
    and that error is added.
    """
    system, idle = geometric.system, cables.idle(slack)

    def respond(g: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """g and its slopes, both scaled to unit energy, and the scale."""
        a = system.slopes @ cables.solve(system.to_nodes @ g, idle, settle=False)[0]
        a += system.flexibility @ g
        norm = np.sqrt(np.maximum(np.einsum("ij,ij->j", g, a), 0))
        inverse = np.divide(1, norm, out=np.zeros_like(norm), where=norm > 0)
        g *= inverse
        a *= inverse
        return g, a, norm

    count = slack.shape[1]
    # Every column starts alike, so that its alpha_cr does not depend on which others it is solved with.
    start = np.random.default_rng(0).standard_normal((len(system.rows), 1))
    g, a, _ = respond(geometric.forces(np.repeat(start, count, axis=1)))
    before, beta = np.zeros_like(g), np.zeros(count)
    diagonal, beside = np.zeros((2, _MOST_STEPS, count))
    (inverse_alpha, former), todo, last, due = np.zeros((2, count)), np.arange(count), 0, 4
    for step in range(1, _MOST_STEPS + 1):
        ahead = geometric.forces(a)
        diagonal[step - 1, todo] = along = np.einsum("ij,ij->j", ahead, a)
        before *= beta
        ahead -= before
        ahead -= np.multiply(along, g, out=before)
        before, (g, a, beta) = g, respond(ahead)
        # The space is exhausted: what is left is rounding, and must not be scaled up.
        spent = beta <= 1e-7 * np.abs(diagonal[:step, todo]).max(axis=0)
        beta[spent], g[:, spent], a[:, spent] = 0, 0, 0
        beside[step - 1, todo] = beta
        if step < due and step < _MOST_STEPS:
            continue
        value, residual = _largest_ritz(diagonal[:step, todo], beside[:step, todo])
        # In a cluster of eigenvalues, as equal frames give, the error falls with the square of the steps.
        error = np.minimum((value - former[todo]) * last**2 / (step**2 - last**2), residual)
        # Above alpha_cr = 10 nothing hangs on the value, so the tolerance grows with its root.
        size = np.sqrt(np.maximum(value, 1e-4) * np.maximum(value, 0.1))
        accurate = (error < _ACCURACY * size) & (residual < 10 * _ACCURACY * size)
        done = (residual == 0) | ((step >= _FEWEST_STEPS) & (accurate | (value + 2 * residual < least[todo])))
        former[todo], inverse_alpha[todo] = value, value + np.where(done, error, residual)
        last, due = step, step + max(4, step // 5)
        if done.all():
            break
        if done.any():
            todo, beta, idle = todo[~done], beta[~done], idle[:, ~done]
            g, a, before = (np.compress(~done, each, axis=1) for each in (g, a, before))
            geometric.keep(~done)
    return np.asarray(np.maximum(inverse_alpha, least))
