"""Small rules of fit and stock that several joint kinds use."""

from __future__ import annotations

import math
from typing import Any, NamedTuple, TypeVar

import numpy as np

from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import STEEL
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import Profile
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError, Key
from freecad_ec.core.fields import Quantity, param
from freecad_ec.joints.base import Joint

J = TypeVar("J", bound=Joint)

THICKNESS = Quantity("mm", 2, 80)
ANCHOR_HOLD = Quantity("kN", 0.1, 1e5, usual=(0, 4000))
DISTANCE = Quantity("mm", 1, 5000, usual=(10, 2500))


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
    """The height that is free inside a hollow section at `gap` from a web; in a keder, between its channels."""
    if isinstance(section, Keder):
        return section.c_w
    r = corner_radii(section)[1]
    return section.h - 2 * section.t_f - 2 * (r - math.sqrt(r**2 - max(r - gap, 0.0) ** 2))


class Design(NamedTuple):
    """Sizes from a screened grid. `rank` sorts those that pass first, by volume, and then the nearest misses."""

    rank: tuple[float, float]
    sizes: dict[str, float]


def lightest(utilisation: np.ndarray, volume: Any, count: int, **sizes: Any) -> list[Design]:
    """The `count` best designs of a grid, or one if none passes. Those of infinite volume cannot be built."""
    utilisation, volume, *grids = np.broadcast_arrays(utilisation, volume, *sizes.values())
    miss = np.maximum(round_up(utilisation, 0.01), 1).round(2).ravel()
    possible = np.flatnonzero(np.isfinite(volume))
    best = possible[miss[possible] == miss[possible].min(initial=np.inf)]
    chosen = best[np.argsort(volume.flat[best], kind="stable")][: count if (miss[best] == 1).all() else 1]
    return [
        Design((miss[i], volume.flat[i]), {name: float(grid.flat[i]) for name, grid in zip(sizes, grids, strict=True)})
        for i in chosen
    ]


def in_order(found: list[tuple[Design, J]]) -> list[J]:
    return [joint for _, joint in sorted(found, key=lambda pair: pair[0].rank)]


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
