"""The fire zones: each bay of each floor, followed through the whole fire."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from freecad_ec.codes.en1991.fire import AMBIENT, MINUTE, Standard
from freecad_ec.codes.en1993.fire import flange_temperatures, give_temperature
from freecad_ec.codes.en1994 import membrane
from freecad_ec.codes.en1994.fire import CODE, check_insulating_depth, composite_resistance, slab_temperatures
from freecad_ec.codes.en1994.membrane import CLAUSE
from freecad_ec.codes.en1994.slabs import give_slab
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.findings import Notes
from freecad_ec.core.fire_design import Plot, Zone
from freecad_ec.core.solids import point
from freecad_ec.core.units import kN_m2
from freecad_ec.structures.composite_floor.actions import IN_FIRE
from freecad_ec.structures.composite_floor.beams import FloorBeams
from freecad_ec.structures.composite_floor.layout import Layout, Node, name_of
from freecad_ec.structures.composite_floor.parameters import FloorParameters
from freecad_ec.structures.composite_floor.records import shared

NAME = "Membrane action"
_FOLLOW = "a natural fire must be followed past its worst moment, so raise fire.duration"
_LONGEST = 600 * MINUTE


class Heating:
    """The temperatures at each of `times`, which all zones share. Given ones have a single time.

    A natural fire is followed to its end, to see whether its worst moment lies among the times that are `due`.
    """

    def __init__(self, floor: FloorParameters) -> None:
        assert floor.fire
        self.fire = fire = floor.fire
        self.standard = isinstance(fire.curve, Standard)
        if given := fire.temperatures:
            self.times = np.array([fire.duration])
            self.beam, self.mesh, self.top, self.bottom = np.array(
                [[given.beam, given.mesh, given.top, given.bottom]]
            ).T
        else:
            later = np.arange(fire.duration, min(fire.curve.end, _LONGEST) + 1e-6, MINUTE / 2)[1:]
            self.times = np.array([*np.arange(0, fire.duration - 1e-6, MINUTE / 2), fire.duration, *later])
            self.beam = flange_temperatures(floor.beams.secondary.section, fire.curve, self.times)
            self.mesh, self.top, self.bottom = slab_temperatures(floor.slab, fire.curve, self.times)
        self.gas = fire.curve.gas(self.times)
        self.natural = bool(fire.curve.end) and not given
        self.due = slice(int(np.searchsorted(self.times, fire.duration)) + 1)

    def insulation(self, h_eff: float) -> list[Check]:
        c, clause = Calc(), f"{CODE} 4.3.2"
        c.given("h_eff", h_eff, "mm")
        if self.standard:
            check_insulating_depth(c, self.fire.duration)
            return c.results()[0]
        c.given("theta_0", AMBIENT, "degC")
        heats = np.arange(len(self.gas)) < len(self.gas) - self.gas[::-1].argmax()

        def rise(c: Calc, top: np.ndarray) -> str:
            c.given("theta_1_heating", top[heats[: len(top)]].max(), "degC", "top of the slab, while the gas heats")
            c.given("theta_1_max", top.max(), "degC", "top of the slab, at any time")
            return "max((theta_1_heating - theta_0) / 140, (theta_1_max - theta_0) / 200, 0)"

        c.check(clause, "Insulation", ratio := rise(c, self.top[self.due]))
        if self.natural and c[ratio] <= 1:
            # If the top still heats when the curve ends, it is taken to go on at that rate for an hour.
            top, part = self.top.copy(), c.scope()
            top[-1] += np.diff(top)[-1] / np.diff(self.times)[-1] * 60 * MINUTE
            reason = f"The top of the slab goes on heating: {_FOLLOW}"
            part.not_checked(clause, "Insulation after the duration", reason, f"{rise(part, top)} > 1", ["theta_1_max"])
        return c.results()[0]

    def plot(self) -> Plot:
        curves = {"Gas": self.gas, "Unprotected beams": self.beam, "Slab, exposed face": self.bottom}
        curves |= {"Mesh, highest so far": self.mesh, "Slab, top": self.top}
        return self.plotted(f"Temperatures, {self.fire.curve.title}", "°C", curves)

    def plotted(self, title: str, unit: str, curves: dict[str, Any]) -> Plot:
        listed = {name: np.broadcast_to(values, self.times.shape)[self.due].tolist() for name, values in curves.items()}
        return Plot(title, unit, (self.times[self.due] / MINUTE).tolist(), listed)


class ZoneKind:
    """The calculation that equal zones share. `history` is its sheet over all times."""

    def __init__(self, beams: FloorBeams, heating: Heating, level: int, bay: Node, notes: Notes) -> None:
        self.beams, self.heating, self.id = beams, heating, zone_id(level, bay)
        layout = beams.layout
        self.L_1, self.L_2 = layout.widths[1][bay[1]], layout.widths[0][bay[0]]
        self.inner, self.area = layout.inner[level, bay], layout.actions.on_floor(level)
        self.history = self._sheet(slice(None))
        resistance = np.nan_to_num(np.broadcast_to(self.history["q_fi_Rd"], heating.times.shape), nan=0.0)
        worst, ever = int(resistance[heating.due].argmin()), int(resistance.argmin())
        c = self._sheet(worst)
        self.n, self.doubt = float(c["n"]), ""
        if np.min(self.history["g_0"]) <= 0:
            self.doubt = "The mesh is too heavy for its depth, so that g_0 is not positive"
        else:
            c.check(CLAUSE, NAME, "q_fi_Ed / q_fi_Rd", show=["t", "theta_a", "theta_s"])
            if heating.natural and (ever != worst or worst == len(resistance) - 1):
                self.doubt = f"The resistance is still falling at {heating.times[ever] / MINUTE:g} min: {_FOLLOW}"
                notes.warn(self.doubt + ".")
            if not heating.standard and 0.95 < c["q_fi_Ed / q_fi_Rd"] <= 1:
                notes.warn("A zone is used above 0.95 in a natural fire, where the method may be up to 3 % too high.")
        doubts = [Check(CLAUSE, NAME, NOT_CHECKED, reason=self.doubt)] if self.doubt else []
        self.checks = shared([*c.results()[0], *doubts])
        if c["a > 2"]:
            notes.warn("A fire zone is more than twice as long as it is wide, which leaves little membrane action.")

    def _sheet(self, at: Any) -> Calc:
        layout, heating = self.beams.layout, self.heating
        slab, fire = layout.floor.slab, heating.fire
        if self.inner:
            beam = self.inner[0]
            c = self.beams.sheet(beam)
            hot = c.scope("unprotected beam")
            give_temperature(hot, heating.beam[at], "theta_a")
            hot.given("n_sc", self.beams.connection(beam).up_to(beam.length / 2), "", "studs in half the span")
            composite_resistance(hot, heating.beam[at])
            c.take("M_fi_Rd", hot)
        else:
            give_slab(c := Calc(), slab, layout.annex)
            c.given("M_fi_Rd", 0, "kNm", "there is no inner beam")
            c.given("b_eff", 0, "m")
        c.given("t", heating.times[at], "min", "the moment of least resistance")
        c.given("theta_a", heating.beam[at], "degC", "unprotected beams")
        c.given("L_1", self.L_1, "m", "span of the inner beams")
        c.given("L_2", self.L_2, "m")
        c.given("n_u", len(self.inner), "", "unprotected beams")
        c.given("h_eff", slab.h_eff, "mm")
        c.given("d", slab.mesh.depth, "mm", "depth of the mesh")
        if fire.load:
            c.given("q_fi_Ed", fire.load, "kN/m2", "given")
        else:
            c.given("q_floor", self.area @ IN_FIRE, "kN/m2", "slab, finishes and psi times the imposed load")
            c.given("g_beams", layout.actions.beams_weight(self.L_1, self.L_2), "kN/m2", "steel")
            c.let("q_fi_Ed", "q_floor + g_beams", "kN/m2")
        membrane.slab_resistance(c, heating.mesh[at], heating.top[at], heating.bottom[at])
        membrane.zone_resistance(c)
        return c

    @property
    def utilisation(self) -> float:
        return self.checks[0].utilisation or 0.0

    def plot(self) -> Plot:
        names = {
            "Resistance": "q_fi_Rd",
            "of the slab": "q_fi_Rd_slab",
            "of the beams": "q_fi_Rd_ub",
            "Load": "q_fi_Ed",
        }
        title = f"Resistance of {self.id}, {self.L_2 / 1000:g} x {self.L_1 / 1000:g} m"
        return self.heating.plotted(title, "kN/m²", {name: self.history[s] / kN_m2 for name, s in names.items()})


def zone_id(level: int, bay: Node) -> str:
    return f"L{level}/zone-{name_of(bay)}"


def drawn(layout: Layout, level: int, bay: Node, n: float | None) -> Zone:
    """With the yield lines that meet at n L from its short sides, if `n` is known.

    It lies halfway down the secondary beams, so that they show from above and from below.
    """
    (i, j), drop = bay, np.array([0, 0, -layout.floor.beams.secondary.section.h / 2])
    corners = [drop + layout.point(node, level) for node in ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))]

    def lines() -> Iterator[tuple[np.ndarray, np.ndarray]]:
        a, b, c, d = corners if layout.widths[0][i] >= layout.widths[1][j] else [*corners[1:], corners[0]]
        near, far = (a + d) / 2 + (n or 0) * (b - a), (b + c) / 2 - (n or 0) * (b - a)
        yield from ((a, near), (d, near), (near, far), (b, far), (c, far))

    found = tuple((point(start), point(end)) for start, end in lines()) if n else ()
    return Zone(zone_id(level, bay), tuple(map(point, corners)), found)
