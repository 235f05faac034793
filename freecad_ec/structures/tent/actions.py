"""The load cases and combinations of a tent."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import partial
from itertools import product

import numpy as np

from freecad_ec.analysis.model import Loads
from freecad_ec.catalogue.annexes import SNOW_AT_ALTITUDE, Annex
from freecad_ec.codes.en1990 import combinations as en1990
from freecad_ec.codes.en1990.combinations import EQU, SLS, ULS, Action, Combination
from freecad_ec.codes.en1991.pressure_coefficients import C_FR
from freecad_ec.codes.en1993.imperfections import bracing_imperfection
from freecad_ec.codes.en13782.wind import EDITION as EN_13782
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Findings
from freecad_ec.core.units import GRAVITY, kN, m, show
from freecad_ec.structures.framework import Bow
from freecad_ec.structures.tent.cladding import EVERYWHERE, Cladding, Intensity
from freecad_ec.structures.tent.layout import Layout
from freecad_ec.structures.tent.wind_cases import GABLE, ROOF, WALL, TentWind, WindCase
from freecad_ec.structures.tent.wind_zones import wind_patterns

X, Y, Z = np.eye(3)
_BOW_FORCE = 100 * kN  # the compression of each rafter for which the load case of their bow is made


def _constant(load: float) -> Intensity:
    return lambda area: load


class Actions:
    """Builds `loads`, and describes each case in `findings`."""

    def __init__(self, layout: Layout, annex: Annex, findings: Findings) -> None:
        self.layout, self.annex, self.findings = layout, annex, findings
        self.tent = tent = layout.tent
        self.loads = Loads(layout.model)
        findings.derivations["Tributary widths"] = self._widths().steps()
        self._permanent()
        plan = math.cos(tent.pitch)
        if tent.imposed:
            self._case("Q", f"Imposed load of {show(tent.imposed, 'kN/m2')} on the roof").roof(
                _constant(tent.imposed * plan), -Z
            )

        snow = tent.snow.load(tent.pitch, tent.altitude, annex, findings.notes)
        findings.derivations["Snow"] = snow.steps()
        self.snows = tuple(f"S{k + 1}" for k in range(len(tent.snow.arrangements)))
        for name, shares in zip(self.snows, tent.snow.arrangements, strict=True):
            left, right = (share * float(snow["s"]) for share in shares)
            cladding = self._case(
                name, f"Snow: {show(left, 'kN/m2')} on the left slope, {show(right, 'kN/m2')} on the right"
            )
            cladding.roof(_constant(left * plan), -Z, (0.0, tent.span / 2))
            cladding.roof(_constant(right * plan), -Z, (tent.span / 2, tent.span))

        wind = TentWind(tent, annex, findings.notes)
        findings.derivations["Wind"] = wind.calc.steps()
        self.winds = tuple(f"W{k + 1}" for k in range(len(wind.cases)))
        findings.wind_patterns = partial(wind_patterns, wind, self.winds)
        for name, case in zip(self.winds, wind.cases, strict=True):
            self._wind(self._case(name, case.summary), case, wind)
        if tent.fabric_pull:
            self._fabric_pull(self._case("P", f"Pull of the fabric, {show(tent.fabric_pull, 'kN/m')} on its edges"))

    def _widths(self) -> Calc:
        c = Calc()
        c.given("span", self.tent.span, "m")
        c.given("pitch", self.tent.pitch, "deg")
        c.given("n_panels", self.tent.panels, "", "roof panels in a slope")
        c.given("b_frame", self.tent.bay_spacing, "m", "of an inner frame; half of it at the gables")
        c.let("b_post", "span / (2 * n_panels)", "m", "of a gable post, and of a purlin on plan")
        c.let("b_purlin", "b_post / cos(pitch)", "m", "along the slope; half of it at the eaves")
        c.let("A_purlin", "b_purlin * b_frame", "m2")
        return c

    def _case(self, name: str, description: str) -> Cladding:
        self.findings.load_cases[name] = description
        return Cladding(self.layout, self.loads, self.loads.add_case(name))

    def _permanent(self) -> None:
        tent, weights = self.tent, self.tent.cladding
        members = "Members" if tent.self_weight_factor == 1 else f"Members times {tent.self_weight_factor:g}"
        cladding = self._case(
            "G",
            f"{members}; cladding of {show(weights.roof, 'kN/m2')} (roof) and {show(weights.walls, 'kN/m2')} (walls)",
        )
        gravity = GRAVITY * tent.self_weight_factor
        self.loads.self_weight(cladding.case, gravity)
        cladding.roof(_constant(weights.roof), -Z)
        cladding.walls(_constant(weights.walls), -Z)
        cladding.gables(_constant(weights.walls), -Z)
        if tent.plane and tent.sections.purlin:
            purlin = self.layout.fields("purlin")
            for line in range(len(self.layout.lines)):
                cladding.on_purlins(line, -Z * purlin.section.A * purlin.material.density * gravity)

    def _wind(self, cladding: Cladding, case: WindCase, wind: TentWind) -> None:
        surfaces = {ROOF: cladding.roof, WALL: cladding.walls, GABLE: cladding.gables}
        for zone, (low, high, q_p) in product(case.zones, wind.bands):

            def net(area: float, q_p: float = q_p, c_pe: Intensity = zone.c_pe.on) -> float:
                return q_p * (c_pe(area) - case.c_pi)

            surfaces[zone.surface](net, None, zone.x, zone.y, (low, high))
        size = (self.tent.span, self.tent.length)[case.axis]
        if case.friction_from < size:
            swept = (case.friction_from, size) if case.sign > 0 else (0.0, size - case.friction_from)
            friction = _constant(C_FR * wind.bands[-1][2])
            if case.axis == 0:
                cladding.gables(friction, case.sign * X, swept)
            else:
                cladding.roof(friction, case.sign * Y, EVERYWHERE, swept)
                cladding.walls(friction, case.sign * Y, EVERYWHERE, swept)

    def _fabric_pull(self, cladding: Cladding) -> None:
        """Each slope, wall and gable pulls all its edges inward. The edges on the ground pull on the nearest bases."""
        tent, layout, pull = self.tent, self.layout, self.tent.fabric_pull
        sin, cos, ends = math.sin(tent.pitch), math.cos(tent.pitch), (layout.portals[0], layout.portals[-1])
        for side, inward in enumerate((1, -1)):
            uphill, normal = inward * cos * X + sin * Z, -inward * sin * X + cos * Z
            cladding.on_purlins(-side, pull * (uphill - Z))
            cladding.on_purlins(tent.panels, -pull * uphill)
            for portal, (low, high) in zip(layout.portals, cladding.along, strict=True):
                self.loads.at_node(
                    cladding.case, portal.bases[side], pull * (tent.bay_spacing if tent.plane else high - low) * Z
                )
            for portal, towards in () if tent.plane else zip(ends, (Y, -Y), strict=True):
                cladding.on_member(portal.rafters[side], pull * (towards - normal))
                cladding.on_member(portal.columns[side], pull * (towards + inward * X))
        for portal in () if tent.plane else ends:
            for line, (low, high) in enumerate(cladding.across):
                member = portal.posts.get(line) or portal.columns[bool(line)]
                self.loads.at_node(cladding.case, layout.model.ends[member.pieces[0], 0], pull * (high - low) * Z)

    def bow(self) -> Bow:
        """EN 1993-1-1 5.3.3: q_d on the rafters' nodes. It follows their compression, plus M/h in an open section."""
        tent, layout = self.tent, self.layout
        imperfection = bracing_imperfection(tent.span, max(1, len(layout.portals) // max(len(tent.braced), 1)))
        self.findings.derivations["Imperfection of the roof bracing"] = imperfection.steps()
        q_d = float(imperfection["q_per_N"]) * _BOW_FORCE
        cladding = self._case(
            "q_d",
            f"Bow of the rafters: {show(q_d, 'kN/m')} along +Y on each frame at N_Ed = {show(_BOW_FORCE, 'kN')}",
        )
        for portal in layout.portals:
            for node, (low, high) in zip(portal.roof, cladding.across, strict=True):
                self.loads.at_node(cladding.case, node, q_d * (high - low) * Y)
        rafters = np.array([[*portal.rafters[0].pieces, *portal.rafters[1].pieces] for portal in layout.portals])
        section = layout.fields("rafter").section

        def factor(ends: np.ndarray) -> np.ndarray:
            force = np.maximum(ends[rafters, 0], -ends[rafters, 6]).max(axis=1).clip(min=0)
            if not section.closed:
                force += np.maximum(np.abs(ends[rafters, 4]), np.abs(ends[rafters, 10])).max(axis=1) / section.h
            mean: np.ndarray = force.mean(axis=0) / _BOW_FORCE
            return mean

        return Bow("q_d", factor)

    def combinations(self) -> list[Combination]:
        tent, annex, factors = self.tent, self.annex, self.annex.actions
        actions = [
            Action(SNOW_AT_ALTITUDE if (tent.altitude or 0) > 1000 * m else "snow", self.snows),
            Action("wind", self.winds),
            Action("imposed-H", ("Q",) if tent.imposed else ()),
        ]
        ultimate = en1990.ultimate(["G"], actions, annex)
        self.findings.notes.cite(en1990.EDITION)
        if tent.combinations == "EN 13782":
            ultimate += [dict.fromkeys(["G", *pair], 1.35) for pair in product(self.snows, self.winds)]
            self.findings.notes.cite(EN_13782)
        equilibrium = [{"G": factors.gamma_G_stb, wind: factors.gamma_Q} for wind in self.winds]
        states = {ULS: ultimate, EQU: equilibrium, SLS: en1990.characteristic(["G"], actions, annex)}
        # The pull may be favourable, as on the anchors of a braced bay, so each combination also stands without it.
        return [c for state, sets in states.items() for c in en1990.numbered(state, [*map(self._pulled, sets), *sets])]

    def _pulled(self, factors: Mapping[str, float]) -> dict[str, float]:
        """The fabric pulls with the factor of the leading snow or wind."""
        weather = [factor for case, factor in factors.items() if case[0] in "SW"]
        return {**factors, **({"P": max(weather)} if weather and self.tent.fabric_pull else {})}
