"""What all materials have in common."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.core.errors import Mistake
from freecad_ec.core.fields import TEXT, Quantity, param
from freecad_ec.core.slips import far_from

STRENGTH = Quantity("MPa", 20, 2000, usual=(45, 900))


@dataclass(frozen=True, kw_only=True)
class Material:
    """A family of materials subclasses this, and is listed in `materials.FAMILIES`."""

    family: ClassVar[str]
    density: ClassVar[float]
    moduli: ClassVar[tuple[float, float]]

    name: str = param(TEXT, "Grade")
    given_E: float | None = param(Quantity("MPa", 1000, 1e6), "Modulus of elasticity", default=None, key="E")
    given_G: float | None = param(Quantity("MPa", 10, 1e6), "Shear modulus", default=None, key="G")

    @property
    def E(self) -> float:
        return self.given_E or self.moduli[0]

    @property
    def G(self) -> float:
        return self.given_G or self.moduli[1]

    def slips(self) -> Iterator[Mistake]:
        yield from far_from(self.given_E, self.moduli[0], "MPa", self.family, "E")
        yield from far_from(self.given_G, self.moduli[1], "MPa", self.family, "G")

    @staticmethod
    def names() -> list[str]:
        raise NotImplementedError

    @classmethod
    def recognise(cls, name: str) -> str | None:
        """The catalogue's spelling of a name, if it belongs to this family."""
        raise NotImplementedError
