"""The load cases and their combinations. A load is a vector with an entry for each of CASES."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1990.combinations import ULS, Action, Combination, numbered, ultimate
from freecad_ec.codes.en1991.pressure_coefficients import walls
from freecad_ec.codes.en1998.lateral_forces import OTHER_DIRECTION
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import GRAVITY, show
from freecad_ec.structures.composite_floor.parameters import FloorParameters
from freecad_ec.structures.framework import SWAYS, Variant

# The first four are the permanent load G. `walls` are the facade and the columns; `C` is the casting stage's.
CASES = ("G_steel", "G_concrete", "G_finishes", "G_walls", "Q", "H", "S", "C", "Q_fi")
PERMANENT = CASES[:4]
AXES = "xy"


def load(**values: float) -> np.ndarray:
    return np.array([values.get(case, 0.0) for case in CASES])


def factors_of(factors: Mapping[str, float]) -> np.ndarray:
    """Of a combination's gravity loads."""
    return load(**{**dict.fromkeys(PERMANENT, factors.get("G", 0.0)), **factors})


def matrix(variants: Sequence[Variant]) -> np.ndarray:
    """With the axes (case, variant)."""
    return np.array([factors_of(variant.combination.factors) for variant in variants]).T


WET_STAGE = load(G_steel=1, G_concrete=1)
CHARACTERISTIC = factors_of({"G": 1, "Q": 1})
IN_FIRE = factors_of({"G": 1, "Q_fi": 1})


class Actions:
    """`persistent` and `seismic` are the ULS combinations; `gravity` are those of the former that differ on a beam."""

    def __init__(self, floor: FloorParameters, annex: Annex) -> None:
        self.floor, self.annex, loads = floor, annex, floor.loads
        self.category = f"imposed-{loads.category}"
        self.braced = [axis for axis in AXES if getattr(floor.bracing, axis, None)]
        sways = [sway for sway in SWAYS if sway[1].lower() in self.braced]
        actions = [Action(self.category, ("Q",))] if len(floor.storeys) > 1 or not loads.roof else []
        if loads.roof:
            actions += [Action("imposed-H", ("H",)), *[Action("snow", ("S",))] * bool(loads.roof.snow)]
        if loads.wind and sways:
            actions.append(Action("wind", tuple(f"W{sway}" for sway in sways)))
        self.persistent = []
        for combination in numbered(ULS, ultimate(["G"], actions, annex)):
            # The building is taken to lean with the wind.
            windward = [sway for sway in sways if f"W{sway}" in combination.factors]
            self.persistent += [Variant(combination, sway) for sway in windward or sways or [""]]
        unlike = {factors_of(v.combination.factors).tobytes(): v for v in reversed(self.persistent)}
        self.gravity = [v for v in self.persistent if v in unlike.values()]
        gamma = annex.actions
        self.casting = Variant(Combination("Casting", ULS, {"G_steel": gamma.gamma_G_sup, "C": gamma.gamma_Q}))
        lasting = {a.cases[0]: annex.psi[a.category][2] for a in actions if a.category != "wind"}
        self.quasi_permanent = {"G": 1.0} | {case: psi_2 for case, psi_2 in lasting.items() if psi_2}
        self.seismic = [Variant(Combination(c.name, ULS, c.factors)) for c in numbered("Seismic", self._seismic())]

    def _seismic(self) -> list[dict[str, float]]:
        sets = []
        for lead, *signs in product(self.braced if self.floor.seismic else (), (1, -1), (1, -1)):
            shares = zip(AXES, signs, strict=True)
            acting = {f"E_{a}": sign * (1 if a == lead else OTHER_DIRECTION) for a, sign in shares if a in self.braced}
            sets.append(self.quasi_permanent | acting)
        return sets

    def service(self, loaded: np.ndarray) -> np.ndarray:
        """The characteristic factors for a load; on a roof, with the greater of its imposed load and snow."""
        on_roof = "H" if loaded @ load(H=1) >= loaded @ load(S=1) else "S"
        return np.asarray(CHARACTERISTIC + load(**{on_roof: 1}))

    def is_roof(self, level: int) -> bool:
        return self.floor.loads.roof is not None and level == len(self.floor.storeys)

    def psi_fire(self, category: str) -> float:
        fire = self.floor.fire
        given = fire.psi if fire and category != "snow" else None
        return self.annex.psi[category][int(self.annex.composite.psi_fire)] if given is None else given

    def beams_weight(self, L_1: float, L_2: float) -> float:
        """Of the inner beams, spread over a bay."""
        secondary, primary = self.floor.beams.secondary, self.floor.beams.primary
        area = secondary.section.A * secondary.spaces / L_2 + primary.section.A / L_1
        return area * primary.material.density * GRAVITY

    def on_floor(self, level: int) -> np.ndarray:
        """The load on an area of a level, counted from 1."""
        floor, slab, loads = self.floor, self.floor.slab, self.floor.loads
        values = {"G_steel": slab.deck.weight, "G_concrete": slab.weight - slab.deck.weight}
        values |= {"G_finishes": loads.finishes, "C": slab.wet + slab.working_load}
        if (roof := loads.roof) and self.is_roof(level):
            values |= {"H": roof.imposed, "S": roof.snow}
            values |= {} if roof.finishes is None else {"G_finishes": roof.finishes}
            values["Q_fi"] = self.psi_fire("imposed-H") * roof.imposed + self.psi_fire("snow") * roof.snow
        else:
            values["Q"] = loads.imposed + loads.partitions
            values["Q_fi"] = self.psi_fire(self.category) * values["Q"]
        if floor.fire and floor.fire.load:
            steel = self.beams_weight(max(floor.grid.y), max(floor.grid.x))
            values["Q_fi"] = floor.fire.load - slab.weight - values["G_finishes"] - steel
        return load(**values)

    def wind(self, notes: Notes) -> Calc:
        """The net pressures `w_x` and `w_y`, with that at the top acting over the whole height."""
        wind, grid, height = self.floor.loads.wind, self.floor.grid, sum(self.floor.storeys)
        assert wind
        c = Calc() if wind.pressure is not None else wind.peak_pressure(height, wind.altitude, self.annex, notes)
        for axis, depth in zip(AXES, (sum(grid.x), sum(grid.y)), strict=True):
            if wind.pressure is not None:
                c.given(f"w_{axis}", wind.pressure, "kN/m2", "given")
                continue
            for zone in "DE":
                c.given(f"c_pe_{zone}_{axis}", walls(height, depth)[zone].large, "", "EN 1991-1-4 Table 7.1")
            c.let(f"w_{axis}", f"q_p * (c_pe_D_{axis} - c_pe_E_{axis})", "kN/m2", "with c_s c_d = 1")
        return c

    def descriptions(self) -> dict[str, str]:
        slab, loads = self.floor.slab, self.floor.loads

        def area(value: float) -> str:
            return show(value, "kN/m2", 3)

        found = {
            "G": f"Steel, slab {area(slab.weight)}, finishes {area(loads.finishes)}, facade {area(loads.facade)}",
            "Q": f"Imposed load of category {loads.category} with partitions, {area(loads.imposed + loads.partitions)}",
            "H": f"Imposed load on the roof, {area(loads.roof.imposed if loads.roof else 0)}",
            "S": f"Snow, {area(loads.roof.snow if loads.roof else 0)}",
            "G_steel": "Steel and deck alone",
            "C": f"Wet concrete {area(slab.wet)}, and working load {area(slab.working_load)}",
            **{f"W{sway}": f"Wind towards {sway}" for sway in SWAYS},
            **{f"E_{axis}": f"Earthquake along {axis}" for axis in AXES},
        }
        used = {case for v in (*self.persistent, self.casting, *self.seismic) for case in v.combination.factors}
        return {case: text for case, text in found.items() if case in used}
