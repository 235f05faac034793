"""The mesh of the core's walls."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from scipy import sparse

from freecad_ec.analysis.walls import Membranes
from freecad_ec.structures.timber_tower.layout import Layout

WINDOW = 300.0  # of wall, over which stresses are averaged: their peaks grow without end as the mesh is refined


def divided(marks: Iterable[float], size: float) -> np.ndarray:
    """Lines through the marks, at most about `size` apart. Marks within a millimetre are one."""
    ordered = sorted(marks)
    kept = [ordered[0], *(high for low, high in pairwise(ordered) if high - low > 1)]
    runs = [np.linspace(a, b, math.ceil((b - a) / size - 0.05) or 1, endpoint=False) for a, b in pairwise(kept)]
    return np.concatenate([*runs, kept[-1:]])


def overlaps(lines: np.ndarray, low: np.ndarray | float, high: np.ndarray | float) -> np.ndarray:
    """The length of each interval between `lines` that lies from `low` to `high`."""
    lengths: np.ndarray = np.maximum(np.minimum(lines[1:], high) - np.maximum(lines[:-1], low), 0)
    return lengths


def to_nodes(of_intervals: np.ndarray) -> np.ndarray:
    return np.convolve(of_intervals, [0.5, 0.5])


class WallMesh:
    """A grid on the lines `x` and `z`. A splice doubles a row of nodes.

    `rows` has the lower and the upper row of each layer of elements. `along` and `up` are the unknowns of each
    (row, column), from `first` on. `solid` marks the (layer, column) that are no door; they are the elements.
    """

    def __init__(self, layout: Layout, wall: int, z: np.ndarray, first: int) -> None:
        doors, clt = layout.doors(wall), layout.tower.core.clt
        self.z, self.x = (
            z,
            divided([0, layout.width, *(x for door in doors for x in door[:2])], layout.tower.analysis.mesh),
        )
        self.spliced = [self.line_at(at) for at, _ in layout.splices[wall]]
        layers = np.arange(len(z) - 1)
        self.panel = np.searchsorted(self.spliced, layers, "right")  # of each layer
        self.rows = (layers + self.panel)[:, None] + np.arange(2)
        self.heights = np.sort(np.append(z, z[self.spliced]))  # of each row
        self.along = first + 2 * np.arange(len(self.heights) * len(self.x)).reshape(-1, len(self.x))
        self.up, self.end = self.along + 1, first + 2 * self.along.size

        x_mid, z_mid = (self.x[1:] + self.x[:-1]) / 2, (z[1:] + z[:-1])[:, None] / 2
        self.solid = np.ones((len(layers), len(x_mid)), dtype=bool)
        for left, right, sill, head in doors:
            self.solid &= ~((left < x_mid) & (x_mid < right) & (sill < z_mid) & (z_mid < head))
        self.layer, self.column = np.nonzero(self.solid)
        corners = self.along[self.rows[self.layer][:, [0, 0, 1, 1]], self.column[:, None] + [0, 1, 1, 0]]
        self.quads = (corners - first) // 2
        unknowns = (corners[:, :, None] + np.arange(2)).reshape(-1, 8)
        stiffness = clt.material.E * clt.horizontal.t, clt.material.E * clt.vertical.t, clt.material.G * clt.t
        self.membranes = Membranes(unknowns, np.diff(self.x)[self.column], np.diff(z)[self.layer], stiffness)

    def line_at(self, z: float) -> int:
        return int(np.abs(self.z - z).argmin())

    def edge_at(self, z: float) -> tuple[int, np.ndarray]:
        """The row of nodes on top of the wall below `z`, and the length that each of them stands for."""
        line = self.line_at(z)
        layer = max(line - 1, 0)
        return int(self.rows[layer, min(line, 1)]), to_nodes(np.diff(self.x) * self.solid[layer])

    def means(self) -> tuple[sparse.csr_matrix, sparse.csr_matrix]:
        """From a value in each element to its mean over WINDOW around each: along the wall, and up it."""
        index = np.full(self.solid.shape, -1)
        index[self.solid] = np.arange(len(self.layer))
        return _means(index, self.x, len(self.layer)), _means(index.T, self.z, len(self.layer))


def _means(index: np.ndarray, lines: np.ndarray, size: int) -> sparse.csr_matrix:
    """A window that would pass an edge or a door is moved back."""
    entries, known = [], {}
    for strip in index:
        steps = np.flatnonzero(np.diff(np.concatenate([[0], strip >= 0, [0]])))
        for start, end in steps.reshape(-1, 2).tolist():
            if (start, end) not in known:
                run = lines[start : end + 1]
                length = min(WINDOW, run[-1] - run[0])
                low = np.clip((run[1:] + run[:-1] - length) / 2, run[0], run[-1] - length)[:, None]
                known[start, end] = sparse.coo_matrix(overlaps(run, low, low + length) / length)
            block = known[start, end]
            entries.append((block.data, strip[start + block.row], strip[start + block.col]))
    weights, rows, columns = map(np.concatenate, zip(*entries, strict=True))
    return sparse.csr_matrix((weights, (rows, columns)), shape=(size, size))
