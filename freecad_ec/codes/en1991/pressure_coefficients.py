"""External pressure coefficients of walls and duopitch roofs, EN 1991-1-4:2005 7.2."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from freecad_ec.core.units import deg, m

C_FR = 0.02  # Table 7.10, rough surface


class Coefficient(NamedTuple):
    """c_pe,10 and c_pe,1; positive towards the surface."""

    large: float
    small: float

    def on(self, area: float) -> float:
        """For a loaded area, Figure 7.2."""
        return self.small - (self.small - self.large) * min(max(math.log10(area / m**2), 0), 1)


Entry = float | tuple[float, float]  # one value for all areas, or c_pe,10 and c_pe,1
_RATIOS = (0.25, 1, 5)
_WALLS: dict[str, Sequence[Entry]] = {  # Table 7.1, by h/d
    "A": [(-1.2, -1.4)] * 3,
    "B": [(-0.8, -1.1)] * 3,
    "C": [-0.5] * 3,
    "D": [(0.7, 1.0), (0.8, 1.0), (0.8, 1.0)],
    "E": [-0.3, -0.5, -0.7],
}
_PITCHES = (5, 15, 30, 45)
_SUCTION: dict[str, Sequence[Entry]] = {  # Table 7.4a, by pitch
    "F": [(-1.7, -2.5), (-0.9, -2.0), (-0.5, -1.5), 0],
    "G": [(-1.2, -2.0), (-0.8, -1.5), (-0.5, -1.5), 0],
    "H": [(-0.6, -1.2), -0.3, -0.2, 0],
    "I": [-0.6, -0.4, -0.4, -0.2],
    "J": [-0.6, (-1.0, -1.5), -0.5, -0.3],
}
_PRESSURE: dict[str, Sequence[Entry]] = {
    "F": [0, 0.2, 0.7, 0.7],
    "G": [0, 0.2, 0.7, 0.7],
    "H": [0, 0.2, 0.4, 0.6],
    "I": [0, 0, 0, 0],
    "J": [0.2, 0, 0, 0],
}
_LENGTHWISE: dict[str, Sequence[Entry]] = {  # Table 7.4b
    "F": [(-1.6, -2.2), (-1.3, -2.0), (-1.1, -1.5), (-1.1, -1.5)],
    "G": [(-1.3, -2.0), (-1.3, -2.0), (-1.4, -2.0), (-1.4, -2.0)],
    "H": [(-0.7, -1.2), (-0.6, -1.2), (-0.8, -1.2), (-0.9, -1.2)],
    "I": [-0.6, -0.5, -0.5, -0.5],
}


def _interpolated(table: dict[str, Sequence[Entry]], keys: Sequence[float], at: float) -> dict[str, Coefficient]:
    pairs = {zone: [e if isinstance(e, tuple) else (e, e) for e in entries] for zone, entries in table.items()}
    return {
        zone: Coefficient(*(float(np.interp(at, keys, column)) for column in zip(*rows, strict=True)))
        for zone, rows in pairs.items()
    }


def walls(height: float, depth: float) -> dict[str, Coefficient]:
    """Zones A to E of a building `depth` long in the wind's direction."""
    return _interpolated(_WALLS, _RATIOS, height / depth)


def roof_across(pitch: float, suction: bool) -> dict[str, Coefficient]:
    """Zones F to J with the wind across the ridge, for 5° to 45°: the table's lower or its higher values."""
    return _interpolated(_SUCTION if suction else _PRESSURE, _PITCHES, pitch / deg)


def roof_along(pitch: float) -> dict[str, Coefficient]:
    """Zones F to I with the wind along the ridge, for 5° to 45°."""
    return _interpolated(_LENGTHWISE, _PITCHES, pitch / deg)
