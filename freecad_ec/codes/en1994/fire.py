"""Composite floors in fire, EN 1994-1-2:2005: the heating of the slab, its insulation, and hot composite beams."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from freecad_ec.codes.en1991.fire import AMBIENT, MINUTE, Curve, heat_flux
from freecad_ec.codes.en1993.fire import THETA
from freecad_ec.codes.en1994.beams import plastic_moment
from freecad_ec.codes.en1994.slabs import Slab
from freecad_ec.core.calc import Calc
from freecad_ec.core.units import m

CODE, EDITION = "EN 1994-1-2", "EN 1994-1-2:2005 + A1:2014"
K_U = (1.25, 1.25, 1.25, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0)  # Table 3.2, studs
K_C = (1, 0.95, 0.85, 0.75, 0.60, 0.45, 0.30, 0.15, 0.08, 0.04, 0.01, 0)  # Table 3.3, concrete
K_S = (1, 1, 1, 0.94, 0.67, 0.40, 0.12, 0.11, 0.08, 0.05, 0.03, 0)  # Table 3.4, cold-worked bars
INSULATING_DEPTH = {30: 60, 60: 80, 90: 100, 120: 120, 180: 150, 240: 175}  # Table D.6, mm by minutes
_LAYERS = 20


class SlabTemperatures(NamedTuple):
    """`mesh` is the highest so far, since cold-worked bars do not regain their strength."""

    mesh: np.ndarray
    top: np.ndarray
    bottom: np.ndarray


def slab_temperatures(slab: Slab, curve: Curve, times: np.ndarray) -> SlabTemperatures:
    """Conduction through h_eff in explicit steps of 1 s, which are stable from 60 mm. Concrete as in 3.3.2."""
    deck, dx = slab.deck, slab.h_eff / _LAYERS / m
    # The mesh lies close to the deck's crests, so its cover counts from them and not from the mean soffit.
    x_s = slab.h_c - slab.mesh.depth + 20 / math.pi * math.atan(2 * deck.h_p / (deck.pitch - deck.b_bottom))
    scale = np.arange(0.0, 1500.0, 0.5)
    heat = np.interp(scale, (100, 100.5, 115, 200, 400), (900, 1470, 1470, 1000, 1100))
    capacity = 2300 * np.interp(scale, (115, 200, 400, 1200), (1, 0.98, 0.95, 0.88)) * heat
    capped = np.minimum(scale, 1200) / 100
    conductance = (2 - 0.2451 * capped + 0.0107 * capped**2) / dx
    thickness = dx * np.array([0.5, *[1.0] * (_LAYERS - 1), 0.5])

    steps = np.arange(math.ceil(times[-1]) + 1.0)
    history, flux = np.full((len(steps), _LAYERS + 1), AMBIENT), np.zeros(_LAYERS + 2)
    for i, gas in enumerate(curve.gas(steps[1:]).tolist()):
        theta = history[i]
        flux[0], flux[-1] = heat_flux(gas, float(theta[0]), curve.alpha_c), 9 * (theta[-1] - AMBIENT)
        flux[1:-1] = conductance[(theta[:-1] + theta[1:]).astype(int)] * (theta[:-1] - theta[1:])
        history[i + 1] = theta + (flux[:-1] - flux[1:]) / (capacity[(2 * theta).astype(int)] * thickness)
    layer, part = divmod(min(x_s / slab.h_eff * _LAYERS, _LAYERS - 1e-9), 1)
    mesh = np.maximum.accumulate(history[:, int(layer)] * (1 - part) + history[:, int(layer) + 1] * part)
    return SlabTemperatures(*(np.interp(times, steps, row) for row in (mesh, history[:, -1], history[:, 0])))


def check_insulating_depth(c: Calc, duration: float) -> None:
    """In the standard fire, on a sheet with h_eff."""
    minutes = next((minutes for minutes in INSULATING_DEPTH if minutes * MINUTE >= duration - 1e-6), None)
    if minutes is None:
        c.not_checked(f"{CODE} 4.3.2", "Insulation", "Table D.6 ends at 240 minutes")
        return
    c.given("h_eff_min", INSULATING_DEPTH[minutes], "mm", f"Table D.6, {minutes} min")
    c.check(f"{CODE} 4.3.2", "Insulation", "h_eff_min / h_eff")


def composite_resistance(c: Calc, theta: np.ndarray | float) -> None:
    """Defines `M_fi_Rd` on a composite beam's sheet with its steel at `theta`, and `n_sc` studs up to the section."""
    c.given("k_u", np.interp(0.8 * theta, THETA, K_U), "", "studs at 0.8 theta, EN 1994-1-2 4.3.4.2.5")
    c.given("k_c", np.interp(0.4 * theta, THETA, K_C), "", "concrete at 0.4 theta")
    c.let("P_fi_Rd", "gamma_V * k_rib * min(0.8 * k_u * P_1, k_c * P_2)", "kN", "EN 1994-1-2 (4.11)")
    c.let("N_c_fi", "min(A * f_y_theta, 0.85 * f_ck * b_eff * h_c, n_sc * P_fi_Rd)", "kN")
    plastic_moment(c, "M_fi_Rd", "N_c_fi", "f_y_theta", "f_ck")
