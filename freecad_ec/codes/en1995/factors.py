"""Load duration, moisture and design strengths, EN 1995-1-1:2004 2.3, 2.4 and 3.1."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.timbers import Timber, unit_of
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import Choice, Integer

CODE = "EN 1995-1-1"
EDITION = "EN 1995-1-1:2004 + A1:2008 + A2:2014"
# A duration is an index into these, so the shortest of several is their maximum.
DURATIONS = ("permanent", "long", "medium", "short", "instantaneous")
LOAD_DURATION, SERVICE_CLASS = Choice(*DURATIONS), Integer(1, 3)
_DRY, _WET = (0.6, 0.7, 0.8, 0.9, 1.1), (0.5, 0.55, 0.65, 0.7, 0.9)  # Table 3.1
K_DEF = {1: 0.6, 2: 0.8, 3: 2.0}  # Table 3.2
_OF_ACTION = {"permanent": "permanent", "imposed-E": "long", "wind": "short", "earthquake": "instantaneous"}
_STRENGTHS = ("f_m", "f_t_0", "f_c_0", "f_c_90", "f_v", "f_v_net", "f_r")


def duration_of(action: str) -> int:
    """Table 2.2. Snow, and imposed loads other than storage, are of medium duration."""
    return DURATIONS.index(_OF_ACTION.get(action, "medium"))


def shortest(factor_sets: Sequence[Mapping[str, float]], actions: Mapping[str, str]) -> np.ndarray:
    """3.1.3(2): the duration of each combination, from the action of each load case."""
    of_case = {case: duration_of(action) for case, action in actions.items()}
    return np.array([max((of_case.get(case, 0) for case in f if f[case]), default=0) for f in factor_sets], dtype=int)


def give_k_mod(c: Calc, service_class: int, duration: Any, symbol: str = "k_mod") -> None:
    """`duration` is one index into DURATIONS, or one for each combination."""
    named = "the combination's shortest action" if np.ndim(duration) else f"{DURATIONS[duration]} duration"
    value = np.take(_WET if service_class == 3 else _DRY, duration)
    c.given(symbol, value, "", f"Table 3.1: service class {service_class}, {named}")


def give_timber(c: Calc, timber: Timber, annex: Annex, service_class: int, duration: Any, clt: bool = False) -> None:
    """States the class's properties, and defines f_m_d, f_t_0_d, f_c_0_d, f_c_90_d, f_v_d, f_v_net_d and f_r_d."""
    product = "clt" if clt else "glulam" if timber.glued else "solid"
    c.given("gamma_M", getattr(annex.timber, f"gamma_M_{product}"), "", "Table 2.3")
    c.given("k_cr", annex.timber.k_cr, "", "6.1.7(2)")
    c.given("beta_c", 0.2 if product == "solid" else 0.1, "", "(6.29)")
    give_k_mod(c, service_class, duration)
    for symbol in (*(f"{name}_k" for name in _STRENGTHS), "E_0_mean", "E_0_05", "rho_k", "rho_mean"):
        c.given(symbol, timber[symbol], unit_of(symbol), timber.name)
    for name in _STRENGTHS:
        c.let(f"{name}_d", f"k_mod * {name}_k / gamma_M", "MPa", "(2.14)")


def give_buckling_factor(c: Calc, axis: str, slenderness: str) -> None:
    """Defines lambda_rel and k_c about `axis`, from the formula for the slenderness ratio."""
    relative = f"lambda_rel_{axis}"
    c.let(relative, f"{slenderness} / pi * sqrt(f_c_0_k / E_0_05)", "", "(6.21), (6.22)")
    c.let(f"k_{axis}", f"0.5 * (1 + beta_c * ({relative} - 0.3) + {relative}**2)", "", "(6.27), (6.28)")
    c.let(f"k_c_{axis}", f"min(1 / (k_{axis} + sqrt(k_{axis}**2 - {relative}**2)), 1)", "", "(6.25), (6.26)")


def check_deflection(c: Calc, service_class: int, name: str = "Deflection", span: str = "L") -> None:
    """7.2, on a sheet with the span, w_inst, and the w_qp of the quasi-permanent loads, which creeps."""
    c.given("k_def", K_DEF[service_class], "", f"Table 3.2, service class {service_class}")
    c.let("w_fin", "w_inst + k_def * w_qp", "mm", "(2.2) to (2.5)")
    c.check(f"{CODE} 7.2", f"{name}, instantaneous", f"w_inst / ({span} / 300)")
    c.check(f"{CODE} 7.2", f"{name}, final", f"w_fin / ({span} / 250)")
