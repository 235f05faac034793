"""Snow on a duopitch roof, EN 1991-1-3:2003 5.2 and 5.3.3, and the options of EN 13782."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1991.zones import zone_of
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import FLAG, TEXT, Choice, Group, Quantity, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import kN_m2, show

_LOAD = Quantity("kN/m2", 0, 30, usual=(0.05, 30))
_CONDITIONS = {
    "reduced": "The snow load is reduced to 0.2 kN/m2 (EN 13782): snow must be cleared before it is 8 cm deep.",
    "none": "There is no snow load (EN 13782): the tent must stand out of the snow season only, or be heated so that "
    "its outer surface stays at +2 °C or more.",
}


@dataclass(frozen=True, kw_only=True)
class Snow:
    s_k: float | None = param(_LOAD, "Characteristic snow load on the ground", default=None)
    zone: str | None = param(TEXT, "Snow zone of the annex, in place of s_k; needs the altitude", default=None)
    s: float | None = param(_LOAD, "Snow load on the roof, in place of s_k", default=None)
    relief: str | None = param(Choice(*_CONDITIONS), "EN 13782: cleared or no snow, in place of s_k", default=None)
    C_e: float = param(Quantity("", 0.5, 2), "Exposure coefficient", default=1, rare=True)
    C_t: float = param(Quantity("", 0.1, 1.5), "Thermal coefficient", default=1, rare=True)
    drifted: bool = param(FLAG, "Also the arrangements with one slope halved", default=True, rare=True)

    def __post_init__(self) -> None:
        if sum(source is not None for source in (self.s_k, self.zone, self.s, self.relief)) != 1:
            raise InputError("give exactly one of s_k, zone and s, or the word reduced or none")
        if (self.s is not None or self.relief) and (self.C_e, self.C_t) != (1, 1):
            raise InputError(
                "applies to s_k or a zone, not to a load that is already on the roof", "C_e" if self.C_e != 1 else "C_t"
            )

    @property
    def arrangements(self) -> list[tuple[float, float]]:
        """The share of `s` on each slope, Figure 5.3."""
        if self.relief == "none" or 0 in (self.s, self.s_k):
            return []
        return [(1.0, 1.0), (0.5, 1.0), (1.0, 0.5)][: 3 if self.drifted else 1]

    def load(self, pitch: float, altitude: float | None, annex: Annex, notes: Notes) -> Calc:
        """`s`, undrifted and on the plan."""
        c = Calc()
        if self.relief:
            c.given("s", 0.2 * kN_m2 if self.relief == "reduced" else 0, "kN/m2", f"EN 13782, {self.relief}")
            notes.warn(_CONDITIONS[self.relief])
            notes.cite("EN 13782:2005")
        elif self.s is not None:
            c.given("s", self.s, "kN/m2", "given on the roof")
        else:
            self._on_ground(c, altitude, annex, notes)
            c.given("pitch", pitch, "deg")
            c.given("C_e", self.C_e)
            c.given("C_t", self.C_t)
            c.let("mu_1", "0.8 if pitch <= 30 * deg else 0.8 * (60 * deg - pitch) / (30 * deg)", "", "Table 5.2")
            c.let("s", "mu_1 * C_e * C_t * s_k", "kN/m2", "EN 1991-1-3 (5.1)")
            notes.cite("EN 1991-1-3:2003 + AC:2009")
            if c["mu_1"] < 0.8:
                notes.assume("Nothing stops snow from sliding off the roof (EN 1991-1-3 5.3.3(2)).")
        if len(self.arrangements) == 1:
            notes.warn("Drifted snow is switched off, although EN 1991-1-3 5.3.3 asks for it.")
        return c

    def _on_ground(self, c: Calc, altitude: float | None, annex: Annex, notes: Notes) -> None:
        if self.zone is None:
            c.given("s_k", self.s_k, "kN/m2", "given")
            return
        zone, altitude = zone_of(annex.snow_zones, self.zone, altitude, annex, notes)
        if altitude > zone.highest:
            raise InputError(f"zone {self.zone} holds up to an altitude of {show(zone.highest, 'm')}; give s_k", "zone")
        c.given("altitude", altitude, "m")
        c.given("s_0", zone.factor, "kN/m2", f"zone {self.zone}, annex {annex.name}")
        c.given("altitude_0", zone.scale, "m")
        c.given("s_k_min", zone.least, "kN/m2")
        c.let("s_k", "max(s_0 * (1 + (altitude / altitude_0)**2), s_k_min)", "kN/m2")


def _short(raw: Any) -> Any:
    word = raw.strip().casefold() if isinstance(raw, str) else None
    if word is not None and word not in _CONDITIONS:
        raise InputError(f"{raw[:60]!r} is not allowed; expected reduced, none, or a mapping such as {{s_k: 0.75}}")
    return {"relief": word} if word else raw


SNOW = Group(Snow, _short)
