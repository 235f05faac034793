"""Structural steels (EN 1993-1-1 3.2)."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.material import STRENGTH, Material
from freecad_ec.catalogue.tables import table
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import param, squeeze
from freecad_ec.core.units import kg, m, show


@dataclass(frozen=True, kw_only=True)
class Steel(Material):
    family: ClassVar[str] = "steel"
    density: ClassVar[float] = 7850 * kg / m**3
    moduli: ClassVar[tuple[float, float]] = 210_000.0, 81_000.0

    given_f_y: float | None = param(STRENGTH, "Yield strength, in place of Table 3.1", default=None, key="f_y")
    given_f_u: float | None = param(STRENGTH, "Ultimate strength, in place of Table 3.1", default=None, key="f_u")

    def __post_init__(self) -> None:
        if self.f_y(0) > 700:
            raise InputError("EN 1993 covers steels up to 700 MPa", "f_y")
        if self.f_u(0) < self.f_y(0):
            raise InputError(f"f_u = {show(self.f_u(0), 'MPa')} is below f_y; give both", "f_u")

    @staticmethod
    def names() -> list[str]:
        return list(table("steels"))

    @classmethod
    def recognise(cls, name: str) -> str | None:
        """The quality (J2, NL, ...) may follow the grade; it does not change the strengths."""
        match = re.fullmatch(r"(s\d{3})(jr|j0|j2|k2|nl?|ml?)?h?", squeeze(name))
        return match[1].upper() if match and match[1].upper() in cls.names() else None

    def f_y(self, thickness: float) -> float:
        return self.given_f_y or self._band(thickness)[1]

    def f_u(self, thickness: float) -> float:
        return self.given_f_u or self._band(thickness)[2]

    @property
    def beta_w(self) -> float:
        return float(table("steels")[self.name]["beta_w"])

    def _band(self, thickness: float) -> list[float]:
        bands = table("steels")[self.name]["bands"]
        for band in bands:
            if thickness <= band[0] + 1e-9:
                return [float(value) for value in band]
        raise InputError(
            f"{self.name} has tabulated strengths up to {bands[-1][0]} mm thick, not {show(thickness, 'mm')}; "
            f"give them as {{name: {self.name}, f_y: ..., f_u: ...}}"
        )
