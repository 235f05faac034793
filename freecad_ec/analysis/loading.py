"""Load cases as the solver needs them: one column a case."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from freecad_ec.analysis.beam import TERMS, TRIPLE, as_points, lever_rule, load_moments
from freecad_ec.analysis.model import Loads
from freecad_ec.analysis.system import System, block_diagonal


def _columns(array: np.ndarray) -> np.ndarray:
    return array.reshape(-1, array.shape[-1])


def _as_slice(indices: np.ndarray) -> np.ndarray | slice:
    """Sorted indices without a gap need no copy of what they pick."""
    return slice(indices[0], indices[-1] + 1) if indices[-1] - indices[0] + 1 == len(indices) else indices


class Loading:
    """The cases of `loads`, followed by the same number again for each of X and Y.

    Those hold the case's downward loads turned to act along +X or +Y at the nodes: times phi, a sway imperfection.
    A load on a tension-only member goes straight to its nodes, as a cable carries it by sagging.
    """

    def __init__(self, system: System, loads: Loads) -> None:
        model, self.system, cases = system.model, system, len(loads.cases)
        lines, points = loads.on_bars(lines=True), loads.on_bars(lines=False)
        moments = load_moments(as_points(lines, points), model, cases)
        at_ends = lever_rule(moments, model) * np.isin(np.arange(len(model.bars)), system.cables)[:, None, None]
        nodal = _columns(loads.nodal()) + system.to_local.T @ _columns(at_ends)
        moments[:, system.cables] = 0
        p, a_0, axial = system.elements.load_terms(moments)
        total = nodal + system.to_local.T @ _columns(p)

        def with_sway(own: np.ndarray) -> np.ndarray:
            sway = np.zeros((len(own), 2, cases))
            sway[0::6, 0] = sway[1::6, 1] = -total[2::6]
            return np.hstack([own, sway.reshape(len(own), -1)])

        self.cases = cases
        self.nodal, self.total = with_sway(nodal), with_sway(total)[system.free]
        self.p, self.a_0, self.axial = _columns(p), _columns(a_0)[system.rows], axial[:, 0]
        self.lines, self.points = (each.where(~np.isin(each.bar, system.cables)) for each in (lines, points))
        # For each higher Legendre term of the axial force: its matrix, the beams that have it, and L times its size.
        of_beams = axial[system.beams] * model.lengths[system.beams, None, None]
        self.varying = [
            (TRIPLE[k], system.beams[having], of_beams[having, k])
            for k in range(1, len(TRIPLE))
            if len(having := np.flatnonzero(of_beams[:, k].any(axis=1)))
        ]


class Geometric:
    """The geometric stiffness G of several combinations, one a column, on the slopes of `system`. It holds -G."""

    def __init__(self, system: System, loading: Loading, N: np.ndarray, factors: np.ndarray) -> None:
        self.system, NL = system, N * -system.model.lengths[:, None]
        self.diagonal = np.empty((len(system.rows), N.shape[1]))
        np.multiply(NL[system.beams, None, None], np.diag(TRIPLE[0])[:, None], out=system.by_beam(self.diagonal))
        self.diagonal[2 * TERMS * len(system.beams) :] = np.repeat(NL[system.others], 2, axis=0)
        self.varying = [
            (-matrix, _as_slice(np.searchsorted(system.beams, beams)), size @ factors[: loading.cases])
            for matrix, beams, size in loading.varying
        ]

    def keep(self, columns: np.ndarray) -> None:
        self.diagonal = np.compress(columns, self.diagonal, axis=1)
        self.varying = [(matrix, beams, np.compress(columns, size, axis=1)) for matrix, beams, size in self.varying]

    def forces(self, a: np.ndarray) -> np.ndarray:
        """g = -G a."""
        g: np.ndarray = np.multiply(self.diagonal, a, order="C")
        for matrix, beams, size in self.varying:
            added = matrix @ self.system.by_beam(a)[beams]
            added *= size[:, None, None]
            self.system.by_beam(g)[beams] += added
        return g

    def matrix(self) -> sparse.csr_matrix:
        """G of the first column."""
        blocks = np.zeros((len(self.system.beams), 2, TERMS, TERMS))
        for matrix, beams, size in self.varying:
            blocks[beams] += size[:, 0, None, None, None] * matrix
        coupled = block_diagonal(blocks.reshape(-1, TERMS, TERMS))
        coupled.resize(len(self.diagonal), len(self.diagonal))
        return -(coupled + sparse.diags(self.diagonal[:, 0]))
