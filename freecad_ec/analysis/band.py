"""Cholesky factorisation of a narrow-banded matrix in dense blocks, so that solving is matrix multiplication."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, lapack
from scipy.sparse.linalg import splu

_SMALLEST_BLOCK = 24
_LARGEST_BLOCK = 1200  # beyond it, a sparse factor needs far less memory
# Of the matrix scaled to a unit diagonal. Rounding leaves a mechanism near 1e-16; a mast of 1000 elements has 1e-12.
_SINGULAR = 2e-14


class Singular(Exception):
    """The matrix has no stiffness for `mode`, whose entries are weighted by the stiffness of their own dofs."""

    def __init__(self, mode: np.ndarray) -> None:
        super().__init__("singular stiffness matrix")
        self.mode = mode


def _block_edges(matrix: sparse.csr_matrix) -> list[int]:
    """Cuts the unknowns so that each block is coupled with its neighbours only."""
    size = matrix.shape[0]
    reach = np.maximum.accumulate(np.maximum.reduceat(matrix.indices, matrix.indptr[:-1])) + 1
    edges = [0]
    while edges[-1] < size:
        coupled = reach[edges[-1] - 1] if edges[-1] else 0
        edges.append(min(size, max(int(coupled), edges[-1] + _SMALLEST_BLOCK)))
    return edges


class Factor:
    """Solves K x = b for many columns at once. Raises Singular unless K is positive definite."""

    def __init__(self, matrix: sparse.csr_matrix) -> None:
        diagonal = matrix.diagonal()
        if (diagonal <= 0).any():
            raise Singular((diagonal <= 0).astype(float))
        self._scale = 1 / np.sqrt(diagonal)[:, None]
        self._edges, self._sparse = [0], None
        self._forward: list[np.ndarray] = []
        self._backward: list[np.ndarray] = []
        if not len(diagonal):
            return
        scaled = sparse.csr_matrix(matrix.multiply(self._scale).multiply(self._scale.T))
        try:
            self._factorise(scaled)
            broke = False
        except (LinAlgError, RuntimeError):
            self._factorise(scaled + 1e-11 * sparse.identity(len(diagonal), format="csr"))
            broke = True
        # A pivot's size does not tell a mechanism from a slender member, but the softest mode's energy does.
        mode = np.random.default_rng(0).standard_normal((len(diagonal), 1))
        for _ in range(3):
            mode = self._solve_scaled(mode)
            mode /= np.linalg.norm(mode)
        if broke or not (mode.T @ (scaled @ mode)).item() > _SINGULAR:
            raise Singular(mode[:, 0])

    def _factorise(self, matrix: sparse.csr_matrix) -> None:
        self._edges, self._forward, self._backward = _block_edges(matrix), [], []
        if np.diff(self._edges).max() > _LARGEST_BLOCK:
            self._sparse = splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
            return
        # K = L D Lᵀ, where L has identity blocks on its diagonal and a `carry` block below each.
        before, inverse = 0, np.zeros((0, 0))
        for start, end in pairwise(self._edges):
            rows = matrix[start:end, before:end].toarray()
            coupling = rows[:, : start - before] @ inverse.T
            if start:
                carry = coupling @ inverse
                self._forward.append(carry)
                self._backward.append(np.hstack([inverse.T @ inverse, -carry.T]))
            lower, failed = lapack.dpotrf(rows[:, start - before :] - coupling @ coupling.T, lower=True)
            if failed:
                raise LinAlgError
            inverse, before = lapack.dtrtri(lower, lower=True)[0], start
        self._backward.append(inverse.T @ inverse)

    def _solve_scaled(self, x: np.ndarray) -> np.ndarray:
        if self._sparse:
            return np.ascontiguousarray(self._sparse.solve(x))
        blocks = list(pairwise(self._edges))
        for (start, end), carry in zip(blocks[1:], self._forward, strict=True):
            x[start:end] -= carry @ x[start - carry.shape[1] : start]
        for (start, end), step in zip(blocks[::-1], self._backward[::-1], strict=True):
            x[start:end] = step @ x[start : start + step.shape[1]]
        return x

    def solve(self, right: np.ndarray) -> np.ndarray:
        x = self._solve_scaled(right * self._scale)
        x *= self._scale
        return x
