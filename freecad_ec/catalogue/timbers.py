"""Solid timber and glulam, and cross-laminated timber (CLT) made of them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, ClassVar

from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.tables import table
from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Quantity, param, params_of, squeeze
from freecad_ec.core.slips import far_from
from freecad_ec.core.units import scale

_STRENGTH, _MODULUS, _DENSITY = Quantity("MPa", 0.1, 100), Quantity("MPa", 50, 30_000), Quantity("kg/m3", 200, 700)


def unit_of(symbol: str) -> str:
    return "kg/m3" if symbol.startswith("rho") else "MPa"


def _override(symbol: str, kind: Quantity, what: str) -> Any:
    return param(kind, f"{what}, in place of the class's", default=None, key=symbol)


@dataclass(frozen=True, kw_only=True)
class Timber(Material):
    """A strength class. `timber["f_m_k"]` is a property, the user's or else the table's."""

    family: ClassVar[str] = "timber"

    given_f_m_k: float | None = _override("f_m_k", _STRENGTH, "Bending strength")
    given_f_t_0_k: float | None = _override("f_t_0_k", _STRENGTH, "Tensile strength along the grain")
    given_f_c_0_k: float | None = _override("f_c_0_k", _STRENGTH, "Compressive strength along the grain")
    given_f_c_90_k: float | None = _override("f_c_90_k", _STRENGTH, "Compressive strength across the grain")
    given_f_v_k: float | None = _override("f_v_k", _STRENGTH, "Shear strength")
    given_f_v_net_k: float | None = _override("f_v_net_k", _STRENGTH, "CLT: shear strength of the net section")
    given_f_r_k: float | None = _override("f_r_k", _STRENGTH, "CLT: rolling shear strength")
    given_E_0_mean: float | None = _override("E_0_mean", _MODULUS, "Mean modulus along the grain")
    given_E_0_05: float | None = _override("E_0_05", _MODULUS, "Fifth percentile of that modulus")
    given_G_mean: float | None = _override("G_mean", _MODULUS, "Mean shear modulus")
    given_rho_k: float | None = _override("rho_k", _DENSITY, "Characteristic density")
    given_rho_mean: float | None = _override("rho_mean", _DENSITY, "Mean density")

    def __post_init__(self) -> None:
        for key, given, own in (("E", self.given_E, "E_0_mean"), ("G", self.given_G, "G_mean")):
            if given and getattr(self, f"given_{own}"):
                raise InputError(f"is the same as {own}; give one of the two", key)
        for low, mean in (("E_0_05", "E_0_mean"), ("rho_k", "rho_mean")):
            if self[low] > self[mean]:
                raise InputError(f"exceeds {mean}; give both", low)

    def slips(self) -> Iterator[Mistake]:
        listed = Timber(name=self.name)
        for symbol in [key for key in params_of(Timber) if key not in params_of(Material)]:
            yield from far_from(self[symbol], listed[symbol], unit_of(symbol), self.name, symbol)

    def __getitem__(self, symbol: str) -> float:
        alias = {"E_0_mean": self.given_E, "G_mean": self.given_G}.get(symbol)
        if given := getattr(self, f"given_{symbol}") or alias:
            return float(given)
        data = table("timbers")
        listed = data["clt"].get(symbol) or data["classes"][self.name][data["columns"].index(symbol)]
        return float(listed) * scale(unit_of(symbol))

    @property
    def E(self) -> float:
        return self["E_0_mean"]

    @property
    def G(self) -> float:
        return self["G_mean"]

    @property
    def density(self) -> float:  # type: ignore[override]
        return self["rho_mean"]

    @property
    def glued(self) -> bool:
        return self.name.startswith("GL")

    @staticmethod
    def names() -> list[str]:
        return list(table("timbers")["classes"])

    @classmethod
    def recognise(cls, name: str) -> str | None:
        return next((known for known in cls.names() if squeeze(known) == squeeze(name)), None)


@dataclass(frozen=True)
class Layup:
    """The layers of a CLT panel that run one way, as (thickness, distance of the middle from the panel's)."""

    layers: tuple[tuple[float, float], ...]

    @classmethod
    def of(cls, thicknesses: tuple[float, ...], first: int) -> Layup:
        middles = [
            top - t / 2 - sum(thicknesses) / 2 for t, top in zip(thicknesses, accumulate(thicknesses), strict=True)
        ]
        return cls(tuple(zip(thicknesses, middles, strict=True))[first::2])

    @property
    def t(self) -> float:
        return sum(t for t, _ in self.layers)

    @property
    def I(self) -> float:  # noqa: E743
        """Per width, as are W and S."""
        return sum(t**3 / 12 + t * z**2 for t, z in self.layers)

    @property
    def W(self) -> float:
        return self.I / max(abs(z) + t / 2 for t, z in self.layers)

    @property
    def S(self) -> float:
        """The first moment that the innermost cross layer passes on in rolling shear."""
        return sum(t * z for t, z in self.layers if z > 1e-9)

    def below(self, face: float) -> tuple[Layup, float]:
        """What a cut at `face` leaves, about its own centroid; and that centroid's distance from the panel's middle."""
        edges = [(z - t / 2, min(z + t / 2, face)) for t, z in self.layers if z - t / 2 < face]
        centroid = sum(high**2 - low**2 for low, high in edges) / 2 / sum(high - low for low, high in edges)
        return Layup(tuple((high - low, (low + high) / 2 - centroid) for low, high in edges)), abs(centroid)

    def shear_stiffness(self, G: float, G_rolling: float) -> float:
        """Per width, by the shear analogy: between the middles of the outer layers."""
        (t_outer, z), lever = self.layers[0], -2 * self.layers[0][1]
        if abs(z) < 1e-9:
            return 5 / 6 * G * t_outer
        along = self.t - t_outer
        return lever**2 / (along / G + (lever - along) / G_rolling)
