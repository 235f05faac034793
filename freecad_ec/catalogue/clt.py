"""A panel of cross-laminated timber."""

from __future__ import annotations

from dataclasses import dataclass

from freecad_ec.catalogue.materials import TIMBER
from freecad_ec.catalogue.timbers import Layup, Timber
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group, ListOf, Quantity, param
from freecad_ec.core.units import figures

LAYERS = ListOf(Quantity("mm", 6, 80), 3, 11)


@dataclass(frozen=True, kw_only=True)
class Clt:
    layers: tuple[float, ...] = param(LAYERS, "Thicknesses; the odd layers are vertical")
    material: Timber = param(TIMBER, "Of the boards", default="C24")

    def __post_init__(self) -> None:
        if len(self.layers) % 2 == 0 or self.layers != self.layers[::-1]:
            raise InputError("must be an odd number of layers, symmetric about the middle one", "layers")

    @property
    def t(self) -> float:
        return sum(self.layers)

    @property
    def vertical(self) -> Layup:
        return Layup.of(self.layers, 0)

    @property
    def horizontal(self) -> Layup:
        return Layup.of(self.layers, 1)

    @property
    def name(self) -> str:
        return f"CLT {figures(self.t)} ({'-'.join(map(figures, self.layers))})"


CLT = Group(Clt)
