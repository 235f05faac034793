"""The shape of a moment diagram, as the equivalent-moment factors of the standards need it."""

from __future__ import annotations

from functools import cached_property

import numpy as np


class Diagram:
    """Moments with the axes (member, station, combination), of which the first `even` stations are equally spaced.

    Every attribute has one station. `even` - 1 is a multiple of four.
    """

    def __init__(self, moments: np.ndarray, even: int) -> None:
        self._all, self._even, self._xi = moments, moments[:, :even], np.linspace(0, 1, even)[:, None]
        self.start, self.quarter, self.middle, self.three_quarters, self.end = (
            moments[:, [k * (even - 1) // 4]] for k in range(5)
        )
        self.peak = np.abs(moments).max(axis=1, keepdims=True)
        first = np.abs(self.start) >= np.abs(self.end)
        self.larger_end = np.where(first, self.start, self.end)
        self.psi = _ratio(np.where(first, self.end, self.start), self.larger_end, 1.0)
        self._sag = self.middle - (self.start + self.end) / 2

    @cached_property
    def _from_chord(self) -> np.ndarray:
        return self._even - self.start - (self.end - self.start) * self._xi

    @cached_property
    def curved(self) -> np.ndarray:
        """The largest departure from a straight line, over the peak."""
        between = self.peak - np.abs(self.larger_end)
        return _ratio(np.maximum(np.abs(self._from_chord).max(axis=1, keepdims=True), between), self.peak)

    @cached_property
    def irregular(self) -> np.ndarray:
        """The largest departure from the parabola through the ends and the middle, over the peak."""
        departure = self._from_chord - 4 * self._sag * self._xi * (1 - self._xi)
        return _ratio(np.abs(departure).max(axis=1, keepdims=True), self.peak)

    @cached_property
    def span_moment(self) -> np.ndarray:
        """The middle moment, or the peak between the ends if the diagram is no parabola and that is the largest."""
        peak = np.take_along_axis(self._all, np.abs(self._all).argmax(axis=1)[:, None], axis=1)
        return np.where((self.irregular > 0.02) & (self.peak > np.abs(self.larger_end) * 1.001), peak, self.middle)

    @cached_property
    def load_work(self) -> np.ndarray:
        """L ∫ q sin²(πx/L) dx / (π² peak), positive for a load that sags: 4/π² for a uniform load on a simple span.

        By parts it follows from the moments alone. It is the ratio C_2/C_1 of a critical moment with one half-wave.
        """
        simpson = np.where(np.arange(len(self._xi)) % 2, 4.0, 2.0)[:, None] / (3 * (len(self._xi) - 1))
        return _ratio(-2 * (self._from_chord * simpson * np.cos(2 * np.pi * self._xi)).sum(1, keepdims=True), self.peak)


def _ratio(above: np.ndarray, below: np.ndarray, otherwise: float = 0.0) -> np.ndarray:
    return np.divide(above, below, out=np.full(above.shape, otherwise), where=below != 0)
