"""The colours of a contour, for the 3D view and the sheets alike."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from freecad_ec.core.surfaces import Surface
from freecad_ec.core.units import figures, scale
from freecad_ec.output import palette
from freecad_ec.output.palette import RGB

# Stresses get sand to violet, so that they are never taken for a verdict.
_SHADES = np.array([(0.98, 0.95, 0.85), (0.93, 0.72, 0.5), (0.75, 0.4, 0.5), (0.3, 0.12, 0.45)])


class Bands:
    """Of one contour over all surfaces. `rows` has the label and the colour of each band, upward."""

    def __init__(self, surfaces: Sequence[Surface], name: str) -> None:
        self.name, unit = name, surfaces[0].contours[name].unit
        self.title = f"{name}, {unit}" if unit else name
        self.rows: list[tuple[str, RGB]]
        if not unit:
            self._limits, self.rows = [limit for limit, _ in palette.BANDS], palette.legend()[:-1]
            return
        top = max(1e-3, *(float(surface.contours[name].values.max()) / scale(unit) for surface in surfaces))
        decade = 10.0 ** math.floor(math.log10(top / 8))
        step = next(decade * factor for factor in (1, 2, 2.5, 5, 10) if 8 * decade * factor >= top)
        count = math.ceil(top / step)
        self._limits = [k * step * scale(unit) for k in range(1, count)]
        shades = [np.interp(np.linspace(0, 3, count), range(4), channel).tolist() for channel in _SHADES.T]
        labels = [f"{figures(k * step, 3)} - {figures(min((k + 1) * step, top), 3)}" for k in range(count)]
        self.rows = list(zip(labels, zip(*shades, strict=True), strict=True))

    def of(self, surface: Surface) -> np.ndarray:
        """The band of each quad."""
        return np.searchsorted(self._limits, surface.contours[self.name].values)
