"""The wind at a site: peak velocity pressure, EN 1991-1-4:2005 section 4."""

from __future__ import annotations

from dataclasses import dataclass

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1991.zones import zone_of
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import TEXT, Choice, Quantity, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import m

EDITION = "EN 1991-1-4:2005 + A1:2010"
TERRAIN = {"0": (0.003, 1), "I": (0.01, 1), "II": (0.05, 2), "III": (0.3, 5), "IV": (1.0, 10)}  # Table 4.1, in m


@dataclass(frozen=True, kw_only=True)
class WindSite:
    v_b_0: float | None = param(Quantity("m/s", 5, 80, usual=(15, 55)), "Fundamental basic wind velocity", default=None)
    zone: str | None = param(TEXT, "Wind zone of the annex, in place of v_b_0; needs the altitude", default=None)
    terrain: str | None = param(Choice(*TERRAIN), "Terrain category, from 0 (sea) to IV (town)", default=None)
    q_p: float | None = param(
        Quantity("kN/m2", 0, 10, usual=(0.2, 5)), "Peak velocity pressure, in place of the above", default=None
    )
    c_dir: float = param(Quantity("", 0.5, 1.2), "Directional factor", default=1, rare=True)
    c_season: float = param(Quantity("", 0.5, 1.2), "Season factor", default=1, rare=True)
    c_o: float = param(Quantity("", 0.8, 2), "Orography factor", default=1, rare=True)

    def verify_site(self) -> None:
        """Demands just what EN 1991-1-4 needs."""
        if sum(source is not None for source in (self.v_b_0, self.zone, self.q_p)) != 1:
            raise InputError("give exactly one of v_b_0, zone and q_p")
        if self.q_p is None and self.terrain is None:
            raise InputError(f"is missing; expected {' | '.join(TERRAIN)}", "terrain")
        if self.q_p is not None and (unused := self.terrain_fields()):
            raise InputError("has no effect on a given q_p; leave out one of the two", unused[0])

    def terrain_fields(self) -> list[str]:
        """Those given of the fields that lead from the velocity to the pressure."""
        return ["terrain"] * bool(self.terrain) + [
            name for name in ("c_dir", "c_season", "c_o") if getattr(self, name) != 1
        ]

    def give_velocity(self, c: Calc, altitude: float | None, annex: Annex, notes: Notes) -> None:
        if self.zone is None:
            c.given("v_b_0", self.v_b_0, "m/s", "given")
            return
        bands, altitude = zone_of(annex.wind_zones, self.zone, altitude, annex, notes)
        ordered = sorted(bands, key=lambda band: band.altitude)
        band = [ordered[0], *(band for band in ordered if band.altitude <= altitude)][-1]
        c.given("v_b_0", band.v_b_0, "m/s", f"zone {self.zone} at {altitude / m:g} m, annex {annex.name}")

    def peak_pressure(self, height: float, altitude: float | None, annex: Annex, notes: Notes) -> Calc:
        """`q_p` at a height above the ground."""
        c = Calc()
        notes.cite(EDITION)
        if self.q_p is not None:
            c.given("q_p", self.q_p, "kN/m2", "given")
            return c
        self.give_velocity(c, altitude, annex, notes)
        for name in ("c_dir", "c_season", "c_o"):
            c.given(name, getattr(self, name))
        for name, value in zip(("z_0", "z_min"), TERRAIN[str(self.terrain)], strict=True):
            c.given(name, value * m, "m", f"terrain {self.terrain}, Table 4.1")
        c.given("z", height, "m", "reference height")
        c.given("rho", annex.actions.rho_air, "kg/m3")
        c.let("v_b", "c_dir * c_season * v_b_0", "m/s", "(4.1)")
        c.let("k_r", "0.19 * (z_0 / (0.05 * metre))**0.07", "", "(4.5)")
        c.let("c_r", "k_r * ln(max(z, z_min) / z_0)", "", "(4.4)")
        c.let("v_m", "c_r * c_o * v_b", "m/s", "(4.3)")
        c.let("I_v", "1 / (c_o * ln(max(z, z_min) / z_0))", "", "(4.7)")
        c.let("q_p", "(1 + 7 * I_v) * 0.5 * rho * v_m**2", "kN/m2", "EN 1991-1-4 (4.8)")
        return c
