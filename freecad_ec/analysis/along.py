"""Forces and deflections between the nodes."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from freecad_ec.analysis.beam import INTEGRALS, LEGENDRE, TERMS, evaluate
from freecad_ec.analysis.model import BarLoads
from freecad_ec.analysis.static import Solution

# The rows that `Along.forces` returns: the six forces, then the slopes of M_y and M_z.
N, V_Y, V_Z, T, M_Y, M_Z, SLOPE_Y, SLOPE_Z = range(8)
# By bending plane: its shear, moment and slope, and the sign of the moment about the bar's own axis.
_PLANES = ((V_Y, M_Z, SLOPE_Z, -1.0), (V_Z, M_Y, SLOPE_Y, 1.0))
_ODD = 2 * np.arange(TERMS) + 1


def _pairs(loads: BarLoads, bar: np.ndarray) -> tuple[np.ndarray, BarLoads]:
    """Each station with each load on its bar."""
    order = np.argsort(loads.bar, kind="stable")
    first, last = (np.searchsorted(loads.bar[order], bar, side) for side in ("left", "right"))  # type: ignore[call-overload]
    station = np.repeat(np.arange(len(bar)), last - first)
    within = np.arange(len(station)) - np.repeat(np.cumsum(last - first) - (last - first), last - first)
    return station, loads.where(order[first[station] + within])


class Along:
    """For the chosen columns of a solution. A station is a bar and a distance x from its start.

    A point load at a station counts as passed, so a station just short of it gives the forces before it.
    """

    def __init__(self, solution: Solution, columns: np.ndarray) -> None:
        self.solution, self.columns, self.model = solution, columns, solution.model
        system = solution.system
        self._factors = solution.state.factors[: solution.loading.cases, columns]
        self._starts = np.take(solution.ends[:, :6], columns, axis=2).reshape(-1, len(columns))
        self._g = np.take(solution.state.g, columns, axis=1)
        self._row = np.full(2 * TERMS * len(self.model.bars), -1)
        self._row[system.rows] = np.arange(len(system.rows))

    def _series(self, bar: np.ndarray, plane: int, weights: np.ndarray) -> sparse.csr_matrix:
        """Sums the terms of a or g in one plane of each station's bar, with these weights."""
        rows = self._row[2 * TERMS * bar[:, None] + plane * TERMS + np.arange(TERMS)]
        station, term = np.nonzero(rows >= 0)
        return sparse.csr_matrix((weights[station, term], (station, rows[station, term])), (len(bar), len(self._g)))

    def forces(self, bar: np.ndarray, x: np.ndarray) -> np.ndarray:
        """With the axes (force, station, column). Shears are along the undeformed axes."""
        L = self.model.lengths[bar]
        result = (self._from_loads(bar, x).reshape(-1, len(self._factors)) @ self._factors).reshape(8, len(bar), -1)
        result[N] -= self._starts[6 * bar]
        result[T] -= self._starts[6 * bar + 3]
        integrals, values = (evaluate(table, x / L)[:, :TERMS] * _ODD for table in (INTEGRALS, LEGENDRE))
        for plane, (shear, moment, slope, sign) in enumerate(_PLANES):
            at_start = self._starts[6 * bar + shear]
            result[shear] += at_start
            result[moment] += sign * self._starts[6 * bar + moment] + at_start * x[:, None]
            result[moment] -= self._series(bar, plane, integrals) @ self._g
            result[slope] = result[shear] - self._series(bar, plane, values / L[:, None]) @ self._g
            # The axial force of a tilted truss or cable has a part across the undeformed axis, but shears nothing.
            straight = np.isin(bar, self.solution.system.others)
            result[shear, straight] = result[slope, straight]
        return result

    def _from_loads(self, bar: np.ndarray, x: np.ndarray) -> np.ndarray:
        """What the loads between the start and each station add, with the axes (force, station, case)."""
        added = np.zeros((8, len(bar), len(self._factors)))

        def add(
            station: np.ndarray, case: np.ndarray, force: np.ndarray, lever: np.ndarray, moment: np.ndarray
        ) -> None:
            rows = [-force[:, 0], force[:, 1], force[:, 2], -moment[:, 0]]
            rows += [lever[:, 2] + moment[:, 1], lever[:, 1] - moment[:, 2]]
            for total, row in zip(added, rows, strict=False):
                total += np.bincount(station * total.shape[1] + case, row, total.size).reshape(total.shape)

        station, lines = _pairs(self.solution.loading.lines, bar)
        extent, beyond = (lines.end - lines.start)[:, None], (x[station] - lines.start)[:, None]
        s = np.clip(beyond, 0, extent)
        rise = (lines.second - lines.first) * s / np.maximum(extent, 1e-9)
        force = (lines.first + rise / 2) * s
        add(station, lines.case, force, force * beyond - (lines.first / 2 + rise / 3) * s**2, 0 * force)

        station, points = _pairs(self.solution.loading.points, bar)
        beyond = (x[station] - points.start)[:, None]
        # A load on the very end acts on the node: the bar's last section lies before it.
        passed = (beyond >= 0) & (points.start < self.model.lengths[points.bar])[:, None]
        add(station, points.case, points.first * passed, points.first * passed * beyond, points.second * passed)
        return added

    def displacements(self, bar: np.ndarray, x: np.ndarray) -> np.ndarray:
        """Global, with the axes (station, component, column). A truss or tension-only member stays straight."""
        a = self.solution.equilibrium.slopes(self.solution.state.columns(self.columns))
        return self.shape(bar, x, self.solution.displacements[:, :3][..., self.columns], a)

    def shape(self, bar: np.ndarray, x: np.ndarray, nodal: np.ndarray, a: np.ndarray) -> np.ndarray:
        """The same from any displacements of the nodes and slopes, such as those of a buckling mode."""
        L = self.model.lengths[bar]
        xi = (x / L)[:, None, None]
        start, end = (nodal[self.model.ends[bar, k], :3] for k in (0, 1))
        moved: np.ndarray = start * (1 - xi) + end * xi
        from_chord = evaluate(INTEGRALS, x / L)[:, :TERMS] * L[:, None] * (np.arange(TERMS) > 0)
        for plane in (0, 1):
            moved += self.model.axes[bar, plane + 1, :, None] * (self._series(bar, plane, from_chord) @ a)[:, None]
        return moved


def with_peaks(x: np.ndarray, forces: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Adds two stations to each member and column, where M_y and M_z peak between the stations given.

    `x` has the axes (member, station) and `forces` (force, member, station, column), with the slopes of the moments.
    Every point where a load begins or ends must be a station: between them a moment is then a cubic.
    """
    member, column = np.arange(len(x))[:, None], np.arange(forces.shape[3])
    order = np.argsort(x, axis=1, kind="stable")
    places, found = [np.broadcast_to(x[:, :, None], forces.shape[1:])], [forces[:6]]
    for moment, slope in ((M_Y, SLOPE_Y), (M_Z, SLOPE_Z)):
        size, gradient = np.abs(forces[moment][member, order]), forces[slope][member, order]
        turns = gradient[:, :-1] * gradient[:, 1:] < 0
        interval = (turns * (size[:, :-1] + size[:, 1:] + 1)).argmax(axis=1)
        i, j = order[member, interval], order[member, interval + 1]
        left, right, h = forces[:, member, i, column], forces[:, member, j, column], x[member, j] - x[member, i]
        inside = (left[slope] * right[slope] < 0) & (h > 0)
        t = np.divide(left[slope], left[slope] - right[slope], out=np.zeros_like(h), where=inside)
        peak = left[:6] + t * (right[:6] - left[:6])
        for M, dM in ((M_Y, SLOPE_Y), (M_Z, SLOPE_Z)):
            rise = right[M] - left[M]
            peak[M] += t * (1 - t) * ((1 - t) * (h * left[dM] - rise) - t * (h * right[dM] - rise))
        places.append((x[member, i] + t * h)[:, None])
        found.append(peak[:, :, None])
    return np.concatenate(places, axis=1), np.concatenate(found, axis=2)
