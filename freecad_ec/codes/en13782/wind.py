"""The simplified wind pressures of EN 13782:2005."""

from __future__ import annotations

import math
from itertools import pairwise

from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import kN_m2, m, show

EDITION = "EN 13782:2005"
WINDWARD_WALL, SUCTION = 0.8, -0.4
_STEPS = {5: 0.50, 10: 0.60, 15: 0.66, 20: 0.71, 25: 0.76}  # kN/m2 up to each height in m
# The pressure between two heights.
Band = tuple[float, float, float]


def windward_slope(pitch: float) -> float:
    return 1.2 * math.sin(pitch) - 0.4


def verify_velocity(v_b_0: float, key: str) -> None:
    if v_b_0 > 28 * m * (1 + 1e-9):
        raise InputError(f"EN 13782 holds up to 28 m/s, not {show(v_b_0, 'm/s', 3)}; use method: EN 1991-1-4", key)


def pressure_bands(given: float | None, span: float, height: float, notes: Notes) -> list[Band]:
    """The pressure over the height of a tent. Raises InputError at a key of `wind`."""
    if height > 25 * m:
        raise InputError(f"EN 13782 gives pressures up to a height of 25 m, not {show(height, 'm')}", "method")
    notes.cite(EDITION)
    notes.warn("The wind pressures of EN 13782 assume temporary use, a return period of 10 years and v_b up to 28 m/s.")
    steps = [(low * m, high * m, _STEPS[high] * kN_m2) for low, high in pairwise([0, *_STEPS]) if low * m < height]
    if given is None:
        return steps
    small = span <= 10 * m and height <= 5 * m
    if given < (0.3 if small else 0.5) * kN_m2 * (1 - 1e-9):
        raise InputError("EN 13782 asks for at least 0.5 kN/m2, or 0.3 for a tent up to 10 m wide and 5 m high", "q_p")
    if not small and given < steps[-1][2] * (1 - 1e-9):
        notes.warn(f"The given q_p is below the {show(steps[-1][2], 'kN/m2')} that EN 13782 has at the ridge's height.")
    return [(0.0, math.inf, given)]
