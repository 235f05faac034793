"""The Timoshenko beam element with end springs, for all bars at once.

In each bending plane the slope of the axis is a series of shifted Legendre polynomials, w' = Σ a_k P_k(x/L), so a_0
is the chord's rotation. Second-order effects are the forces g_k = -∫ N w' P_k dx that do work on the a_k. The
flexibilities between end moments, loads and the g_k are exact; only the series is cut, after DEGREE. That costs
0.01 % of the buckling load of a member clamped at both ends, and adds no unknown to the factorisation.
"""

from __future__ import annotations

import numpy as np
from numpy.polynomial import Legendre, Polynomial
from scipy import sparse

from freecad_ec.analysis.model import BEAM, PINNED, BarLoads, Model

DEGREE = 5
TERMS = DEGREE + 1
# Each plane's dofs (w, theta at the start; w, theta at the end) among the twelve, their signs, and its stiffnesses.
PLANES = (
    (np.array([1, 5, 7, 11]), np.array([1.0, 1.0, 1.0, 1.0]), "EI_z", "GA_y"),
    (np.array([2, 4, 8, 10]), np.array([1.0, -1.0, 1.0, -1.0]), "EI_y", "GA_z"),
)
_P = [Legendre.basis(k, domain=[0, 1]).convert(kind=Polynomial) for k in range(2 * DEGREE + 1)]
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_XI, _W = (_NODES + 1) / 2, _WEIGHTS / 2


def _table(polynomials: list[Polynomial]) -> np.ndarray:
    return np.array([np.pad(p.coef, (0, 2 * TERMS - len(p.coef))) for p in polynomials]).T


def evaluate(table: np.ndarray, xi: np.ndarray) -> np.ndarray:
    """The polynomials of a table at each x/L: one row a point."""
    values: np.ndarray = np.vander(xi, len(table), increasing=True) @ table
    return values


def _pinned(curvature: Polynomial) -> Polynomial:
    deflection = curvature.integ(2)
    return deflection - Polynomial([0, deflection(1)])


LEGENDRE = _table(_P)
INTEGRALS = _table([p.integ() for p in _P])
# Moment and shear (times L) on a simple span under each end moment and each g_k from k = 1, and their deflections.
_MOMENTS = [Polynomial([-1, 1]), Polynomial([0, 1]), *(-(2 * k + 1) * _P[k].integ() for k in range(1, TERMS))]
_SHEARS = [-moment.deriv() for moment in _MOMENTS]
_BENDING, _SHEAR = (evaluate(_table(p), _XI).T * _W @ evaluate(_table(p), _XI) for p in (_MOMENTS, _SHEARS))
_BENT, _TURNED = _table([_pinned(p) for p in _MOMENTS]), _table([_pinned(p).deriv() for p in _MOMENTS])
_SHEARED = _table([_pinned(shear.deriv()) for shear in _SHEARS])
# TRIPLE[k, i, j] = ∫ P_k P_i P_j: what the k-th term of a varying axial force adds to the geometric stiffness.
_FINE, _FINE_W = np.polynomial.legendre.leggauss(2 * DEGREE + 1)
_AT_FINE = np.polynomial.legendre.legvander(_FINE, 2 * DEGREE)
TRIPLE = np.einsum("g,gk,gi,gj->kij", _FINE_W / 2, _AT_FINE, _AT_FINE[:, :TERMS], _AT_FINE[:, :TERMS])
TRIPLE[np.abs(TRIPLE) < 1e-12] = 0


def _transposed(matrices: np.ndarray) -> np.ndarray:
    return matrices.swapaxes(-1, -2)


def _cleaned(matrices: np.ndarray, size: np.ndarray) -> np.ndarray:
    """Without the rounding errors of a cancellation, which would hide a mechanism and fill the sparse matrices."""
    return np.where(np.abs(matrices) < 1e-11 * size, 0.0, matrices)


class Elements:
    """With u the twelve displacements of a bar's nodes in its own axes, and p, a_0 from `load_terms`:

    end forces on the bar = stiffness u - p - slopesᵀ g
    a = slopes u + flexibility g + a_0          (TERMS for the y plane, then TERMS for the z plane)
    """

    def __init__(self, model: Model) -> None:
        self.model, L = model, model.lengths
        count = len(L)
        k, slopes, flexibility = (
            np.zeros((count, 12, 12)),
            np.zeros((count, 2 * TERMS, 12)),
            np.zeros((count, 2 * TERMS, 2 * TERMS)),
        )
        for dof, name in ((0, "EA"), (3, "GI_t")):
            k[:, dof::6, dof::6] = (model.values(name) / L)[:, None, None] * [[1, -1], [-1, 1]]
        self._clamping = []
        for plane, (dofs, signs, EI, GA) in enumerate(PLANES):
            simple = (L / model.values(EI))[:, None, None] * _BENDING + (1 / (L * model.values(GA)))[
                :, None, None
            ] * _SHEAR
            basic = np.linalg.inv(simple[:, :2, :2])
            chord = np.outer(1 / L, [-1, 0, 1, 0])[:, None]
            rotations = (np.array([[0, 1, 0, 0], [0, 0, 0, 1]]) - chord) * signs
            carried = simple[:, 2:, :2] @ basic
            rows = slice(plane * TERMS + 1, (plane + 1) * TERMS)
            k[:, dofs[:, None], dofs] = _transposed(rotations) @ basic @ rotations
            slopes[:, plane * TERMS, dofs] = chord[:, 0]
            slopes[:, rows, dofs] = carried @ rotations
            flexibility[:, rows, rows] = simple[:, 2:, 2:] - carried @ simple[:, :2, 2:]
            self._clamping.append((_transposed(rotations) @ basic, carried))

        # An end spring lets the bar's end move by `give` times the force out of balance there.
        springs = np.array([bar.springs if bar.behaviour == BEAM else PINNED for bar in model.bars])
        springs[[bar.behaviour != BEAM for bar in model.bars], 9] = 0
        springs[(springs[:, 3] == 0) & (springs[:, 9] == 0), 3] = np.inf  # one release frees the torsion
        soft = np.isfinite(springs)
        both = soft[:, :, None] & soft[:, None, :]
        give = np.linalg.inv(k * both + np.where(soft, springs, 1.0)[:, :, None] * np.eye(12)) * both
        self.follow = np.eye(12) - give @ k
        self._give, self._k, self._slopes = give, k, slopes
        size = np.sqrt(np.einsum("bii->bi", k))
        self.stiffness = _cleaned(k @ self.follow, size[:, :, None] * size[:, None, :])
        reach = np.where(np.arange(12) % 6 < 3, 1 / L[:, None], 1.0)
        self.slopes = _cleaned(slopes @ self.follow, reach[:, None, :])
        flexibility += slopes @ give @ _transposed(slopes)
        self.flexibility = _cleaned(flexibility, np.abs(flexibility).max(axis=(1, 2), keepdims=True))

    def load_terms(self, moments: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """From `load_moments`, with the nodes held: p, a_0, and the Legendre terms of the axial force.

        Each has the axes (bar, term, case).
        """
        model, L = self.model, self.model.lengths[:, None, None]
        p = lever_rule(moments, model)
        a_0 = np.zeros((len(model.bars), 2 * TERMS, moments.shape[-1]))
        for plane, (dofs, signs, EI, GA) in enumerate(PLANES):
            P, C = moments[plane + 1], signs[1] * moments[5 - plane]
            simple = (L * (_BENT.T @ P) + _TURNED.T @ C) * L / model.values(EI)[:, None, None]
            simple += _SHEARED.T @ P / model.values(GA)[:, None, None]
            to_ends, carried = self._clamping[plane]
            p[:, dofs] += to_ends @ simple[:, :2]
            a_0[:, plane * TERMS + 1 : (plane + 1) * TERMS] = simple[:, 2:] - carried @ simple[:, :2]
        moved = self._give @ p
        axial = (INTEGRALS * (2 * np.arange(2 * DEGREE + 1) + 1)).T @ moments[0]
        axial = _cleaned(axial, 1e4 * np.abs(moments[:3]).max(axis=(0, 2))[:, None])
        axial[:, 0] = (self._k @ moved)[:, 6]
        return _transposed(self.follow) @ p, a_0 + self._slopes @ moved, axial


def load_moments(points: BarLoads, model: Model, cases: int) -> np.ndarray:
    """The sums of each load component times (x/L)^j, with the axes (component, bar, j, case).

    They are all that is needed for the work of the loads on any polynomial here.
    """
    count = len(model.bars)
    powers = np.vander(points.start / model.lengths[points.bar], 2 * TERMS, increasing=True)
    places, shape = (points.bar * cases + points.case, np.arange(len(powers))), (count * cases, len(powers))
    sums = [sparse.coo_matrix((size, places), shape) @ powers for size in (*points.first.T, *points.second.T)]
    return _transposed(np.reshape(sums, (6, count, cases, 2 * TERMS)))


def lever_rule(moments: np.ndarray, model: Model) -> np.ndarray:
    """The twelve forces that the loads put on the ends of simple spans, with the axes (bar, force, case)."""
    total, at_end = moments[:, :, 0], moments[:, :, 1].copy()
    at_end[1] += total[5] / model.lengths[:, None]
    at_end[2] -= total[4] / model.lengths[:, None]
    ends = np.stack([total - at_end, at_end])
    ends[:, 4:] = 0
    return ends.reshape(12, *total.shape[1:]).transpose(1, 0, 2).copy()


def as_points(lines: BarLoads, points: BarLoads) -> BarLoads:
    """All loads as point loads, the lines at enough Gauss points to do the same work on every polynomial here."""
    extent = (lines.end - lines.start)[:, None]
    x = (lines.start[:, None] + extent * _XI).ravel()
    q = lines.first[:, None] + (lines.second - lines.first)[:, None] * _XI[:, None]
    force = (q * (extent * _W)[:, :, None]).reshape(-1, 3)
    spread = (np.repeat(lines.case, len(_XI)), np.repeat(lines.bar, len(_XI)), x, x, force, 0 * force)
    return BarLoads(*(np.concatenate(pair) for pair in zip(spread, vars(points).values(), strict=True)))
