"""Walls in plane stress, joined by springs of which some are stiffer closed than open.

The element is the four-node rectangle, orthotropic and without Poisson effect. Its unknowns are the movements along x
and z of the corners, anticlockwise from the lower left. A link is a spring on any weighted sum of unknowns.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from freecad_ec.analysis.band import Factor
from freecad_ec.analysis.complementarity import SLACK_STIFFNESS, Complementarity

_XI, _ETA = np.array([-1.0, 1.0, 1.0, -1.0]), np.array([-1.0, -1.0, 1.0, 1.0])
_GAUSS = 1 / np.sqrt(3)
BALANCE = 1e-3  # the largest force out of balance, over the largest force in a link


def strains(widths: np.ndarray, heights: np.ndarray, xi: float = 0.0, eta: float = 0.0) -> np.ndarray:
    """From each element's eight unknowns to eps_x, eps_z and gamma, at a point from -1 to 1."""
    along, up = np.outer(0.5 / widths, _XI * (1 + _ETA * eta)), np.outer(0.5 / heights, _ETA * (1 + _XI * xi))
    B = np.zeros((len(widths), 3, 8))
    B[:, 0, 0::2] = B[:, 2, 1::2] = along
    B[:, 1, 1::2] = B[:, 2, 0::2] = up
    return B


@dataclass(frozen=True)
class Membranes:
    """Elements of one stiffness: E_x t, E_z t and G t. `unknowns` has a row of eight for each."""

    unknowns: np.ndarray
    widths: np.ndarray
    heights: np.ndarray
    stiffness: tuple[float, float, float]

    def matrix(self, size: int) -> sparse.csr_matrix:
        k = np.zeros((len(self.widths), 8, 8))
        for xi, eta in zip(_GAUSS * _XI, _GAUSS * _ETA, strict=True):
            B = strains(self.widths, self.heights, xi, eta)
            k += B.transpose(0, 2, 1) * self.stiffness @ B
        k *= (self.widths * self.heights / 4)[:, None, None]
        places = np.repeat(self.unknowns, 8, axis=1).ravel(), np.tile(self.unknowns, 8).ravel()
        return sparse.csr_matrix((k.ravel(), places), shape=(size, size))

    def forces(self, size: int) -> list[sparse.csr_matrix]:
        """From all unknowns to n_x, n_z and n_xz at the elements' centres."""
        B, count = strains(self.widths, self.heights), len(self.widths)
        return [weighted(self.unknowns, B[:, k] * self.stiffness[k], size) for k in range(3) if count]


def weighted(unknowns: Any, weights: Any, size: int) -> sparse.csr_matrix:
    """A row for each row of `unknowns`, which sums them with these weights."""
    unknowns = np.atleast_2d(unknowns)
    rows = np.repeat(np.arange(len(unknowns)), unknowns.shape[1])
    values = np.broadcast_to(weights, unknowns.shape).ravel()
    matrix = sparse.csr_matrix((values, (rows, unknowns.ravel())), shape=(len(unknowns), size), dtype=float)
    matrix.eliminate_zeros()
    return matrix


@dataclass(frozen=True)
class Links:
    """Springs whose opening is `rows` @ u. With `closed`, that is their stiffness where the opening is negative."""

    rows: sparse.csr_matrix
    stiffness: np.ndarray
    closed: np.ndarray | None = None

    def forces(self, u: np.ndarray) -> np.ndarray:
        """Positive in tension, with a column for each of u."""
        opening, k = self.rows @ u, self.stiffness[:, None]
        forces: np.ndarray = opening * (k if self.closed is None else np.where(opening < 0, self.closed[:, None], k))
        return forces


@dataclass(frozen=True)
class Attached:
    """Another structure on the ports: with their movements d, it exerts `held` - `stiffness` @ d on them."""

    stiffness: np.ndarray
    held: np.ndarray


class WallSystem:
    """Factorises once with all links closed. Each combination is then a small problem in the gaps of the open ones.

    `ports` are the sums of unknowns at which masses or another structure act.
    `levels` orders the unknowns, so that the band is narrow. Unknowns that nothing touches are left out.
    """

    def __init__(
        self, walls: list[Membranes], links: list[Links], levels: np.ndarray, ports: sparse.csr_matrix
    ) -> None:
        size, self.links, self.ports = len(levels), links, ports
        self.membranes = sum(wall.matrix(size) for wall in walls)
        K, bearing = self.membranes, [sparse.csr_matrix((0, size))]
        for link in links:
            K = K + link.rows.T @ sparse.diags(link.stiffness if link.closed is None else link.closed) @ link.rows
            if link.closed is not None:
                bearing.append(sparse.diags(-np.sqrt(link.closed - link.stiffness)) @ link.rows)
        self.bearing, K = sparse.vstack(bearing).tocsr(), sparse.csr_matrix(K)
        order = np.argsort(levels, kind="stable")
        self._order = order[K.diagonal()[order] > 0]
        self._factor = Factor(K[self._order][:, self._order])
        self._opened, self._pushed = self.respond(self.bearing.T.toarray()), self.respond(ports.T.toarray())
        self.flexibility = ports @ self._pushed
        self._M = np.eye(self.bearing.shape[0]) - self.bearing @ self._opened

    def respond(self, loads: np.ndarray) -> np.ndarray:
        """The displacements with all links closed."""
        u = np.zeros(loads.shape)
        u[self._order] = self._factor.solve(loads[self._order])
        return u

    def solve(
        self, loads: np.ndarray, factors: np.ndarray, attached: Attached | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """`loads` has a column for each case, and `factors` one for each combination.

        Returns the displacements of each combination, and the part of its forces that is out of balance.
        """
        loaded = self.respond(loads)
        pressed, M = (self.bearing @ loaded) @ factors, self._M
        if attached:
            share = np.linalg.inv(np.eye(len(self.flexibility)) + attached.stiffness @ self.flexibility)
            on_ports = share @ (attached.held - attached.stiffness @ (self.ports @ loaded) @ factors)
            per_gap, pressing = share @ attached.stiffness @ (self.ports @ self._opened), self.bearing @ self._pushed
            pressed, M = pressed + pressing @ on_ports, M + pressing @ per_gap
        # Open joints need none of the stiffness that slack cables keep, which here would hold the walls down.
        M = (M + M.T) / 2 - SLACK_STIFFNESS * np.eye(len(M))
        gaps = Complementarity(M).settle(pressed, pressed < 0) if len(M) else pressed
        u, left = loaded @ factors, loads @ factors
        u -= self._opened @ gaps
        if attached:
            on_ports += per_gap @ gaps
            u += self._pushed @ on_ports
            left += self.ports.T @ on_ports
        largest = np.maximum(left.max(axis=0), -left.min(axis=0))
        forces = np.vstack([link.forces(u) for link in self.links])
        left -= self.membranes @ u
        left -= sparse.vstack([link.rows for link in self.links]).T @ forces
        largest = np.maximum(largest, np.abs(forces).max(axis=0))
        return u, np.abs(left, out=left).max(axis=0) / np.maximum(largest, 1e-30)

    def modes(self, masses: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """With a mass on each of the first ports and all links open: the periods, longest first, and the shapes.

        Those are the movements of these ports, scaled to a unit modal mass, and of all unknowns; a column a mode.
        """
        pushed, root = self._pushed[:, : len(masses)], np.sqrt(masses)[:, None]
        pushed = pushed + self._opened @ np.linalg.solve(self._M, self.bearing @ pushed)
        values, vectors = np.linalg.eigh(root * (self.ports[: len(masses)] @ pushed) * root.T)
        values, vectors = values[::-1], vectors[:, ::-1]
        return 2 * np.pi * np.sqrt(values), vectors / root, pushed @ (root * vectors / values)
