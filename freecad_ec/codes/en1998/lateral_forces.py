"""The lateral force method, EN 1998-1:2004 4.3.3.2. Levels count upward, and z is their height above the base."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from freecad_ec.codes.en1998.spectrum import design_acceleration
from freecad_ec.core.calc import Calc

CLAUSE = "EN 1998-1 4.3.3.2"
ACCIDENTAL_ECCENTRICITY = 0.05  # of the floor's dimension across the action, (4.3)
OTHER_DIRECTION = 0.3  # (4.18), (4.19)


def force_shares(masses: ArrayLike, z: ArrayLike) -> np.ndarray:
    """The part of the base shear at each level, (4.11)."""
    weights: np.ndarray = np.multiply(masses, z)
    return weights / float(weights.sum())


def rayleigh_period(masses: ArrayLike, forces: ArrayLike, displacements: ArrayLike) -> float:
    """From the displacements of the levels under any lateral forces, 4.3.3.2.2(2)."""
    return 2 * math.pi * math.sqrt(np.dot(masses, np.square(displacements)) / np.dot(forces, displacements))


def give_masses(c: Calc, masses: Sequence[float], z: Sequence[float], note: str = "") -> None:
    """States m_1, z_1, m_2, ..., and defines `m_total` and `sum_zm`."""
    levels = range(1, len(masses) + 1)
    for i, mass, height in zip(levels, masses, z, strict=True):
        c.given(f"m_{i}", mass, "t", note)
        c.given(f"z_{i}", height, "m")
    c.given("n_storeys", len(masses))
    c.let("m_total", " + ".join(f"m_{i}" for i in levels), "t")
    c.let("sum_zm", " + ".join(f"z_{i} * m_{i}" for i in levels), "t m")


def lateral_forces(c: Calc, axis: str, T_1: float, note: str = "") -> np.ndarray:
    """The force at each level, on a site's sheet with masses.

    Defines T_1_x, S_d_x, lambda_x, F_b_x, F_1_x, F_2_x, ... and M_b_x, or the same for y.
    """
    levels = range(1, int(c["n_storeys"]) + 1)
    c.given(f"T_1_{axis}", T_1, "s", note)
    design_acceleration(c, f"S_d_{axis}", f"T_1_{axis}")
    c.let(f"lambda_{axis}", f"0.85 if T_1_{axis} <= 2 * T_C and n_storeys > 2 else 1", "", "4.3.3.2.2(1)")
    c.let(f"F_b_{axis}", f"S_d_{axis} * m_total * lambda_{axis}", "kN", "EN 1998-1 (4.5)")
    for i in levels:
        c.let(f"F_{i}_{axis}", f"F_b_{axis} * z_{i} * m_{i} / sum_zm", "kN", "(4.11)")
    c.let(f"M_b_{axis}", " + ".join(f"F_{i}_{axis} * z_{i}" for i in levels), "kNm", "at the base")
    return np.array([c[f"F_{i}_{axis}"] for i in levels])


def longest_period(c: Calc) -> float:
    """Up to which the method applies, (4.4), on a site's sheet."""
    return float(c["min(4 * T_C, 2 * second)"])
