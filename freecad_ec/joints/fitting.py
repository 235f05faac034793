"""Small rules of fit and stock that several joint kinds use."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import STEEL
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import Profile
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError, Key
from freecad_ec.core.fields import Quantity, param

THICKNESS = Quantity("mm", 2, 80)
DISTANCE = Quantity("mm", 1, 5000)


def own_steel() -> Any:
    """Declares the field for a part's own material."""
    return param(STEEL, "Defaults to the joint's material", default=None, rare=True)


def require(condition: Any, message: str, *path: Key) -> None:
    """Refuses geometry that cannot be built."""
    if not condition:
        raise InputError(message, *path)


def round_up(length: Any, step: float = 5.0) -> Any:
    return step * np.ceil(np.divide(length, step) - 1e-9)


def round_down(length: Any, step: float = 5.0) -> Any:
    return step * np.floor(np.divide(length, step) + 1e-9)


def corner_radii(section: Section) -> tuple[float, float]:
    """The outer and the inner one of a hollow section."""
    return getattr(section, "r_o", 0.0), getattr(section, "r_i", 0.0)


def clear_height(section: Section, gap: float) -> float:
    """The height that is free inside a hollow section at `gap` from a web."""
    r = corner_radii(section)[1]
    return section.h - 2 * section.t_f - 2 * (r - math.sqrt(r**2 - max(r - gap, 0.0) ** 2))


def lightest(utilisation: np.ndarray, mass: Any, **sizes: Any) -> list[dict[str, float]]:
    """From a screened grid of designs, the `sizes` of the few lightest that pass, or else of the nearest miss.

    A design with infinite mass cannot be built.
    """
    utilisation, mass, *grids = np.broadcast_arrays(utilisation, mass, *sizes.values())
    possible = np.flatnonzero(np.isfinite(mass))
    miss = np.where(utilisation.flat[possible] <= 1, 0, np.maximum(utilisation.flat[possible].round(2), 1))
    best = possible[miss == miss.min(initial=np.inf)]
    chosen = best[np.argsort(mass.flat[best], kind="stable")][: 1 if miss.min(initial=1) else 8]
    return [{name: float(grid.flat[i]) for name, grid in zip(sizes, grids, strict=True)} for i in chosen]


def strong_steel(material: Material) -> Steel | None:
    """The `material` field of a proportioned pin or insert, which is of S355 unless the joint's steel is as good."""
    return None if isinstance(material, Steel) and material.f_y(0) >= 355 else Steel(name="S355")


def steel_of(member: Profile, default: Steel, *path: Key) -> Steel:
    """A member's own material, which must be a steel with strengths for its thickness, or else the joint's."""
    steel = member.material or default
    if not isinstance(steel, Steel):
        raise InputError("this joint is checked for steel members", *path, "material")
    try:
        steel.f_y(member.section.t_max)
    except InputError as error:
        raise error.under(*path) from None
    return steel


def give_steel(c: Calc, steel: Steel, thickness: float) -> None:
    c.given("f_y", steel.f_y(thickness), "MPa", steel.name)
    c.given("f_u", steel.f_u(thickness), "MPa", steel.name)
