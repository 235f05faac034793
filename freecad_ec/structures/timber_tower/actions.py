"""The load cases of a tower, its masses, and their combinations."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from freecad_ec.catalogue.annexes import SNOW_AT_ALTITUDE, Annex
from freecad_ec.codes.en1990 import combinations as en1990
from freecad_ec.codes.en1990.combinations import PERMANENT, SLS, ULS, Action, Combination
from freecad_ec.codes.en1991.tower_wind import Response
from freecad_ec.codes.en1998.lateral_forces import ACCIDENTAL_ECCENTRICITY, OTHER_DIRECTION
from freecad_ec.core.findings import Findings
from freecad_ec.core.units import GRAVITY, m
from freecad_ec.structures.timber_tower.layout import COLUMNS, Layout

IMPOSED, EARTHQUAKE = "imposed-C", "earthquake"
QUASI_PERMANENT = "SLS quasi-permanent"
STAIR_THICKNESS = 60.0  # of timber over the stair's plan: treads and stringers
MEMBER_C_F = 2.4
# On a wall's face: zone A of EN 1991-1-4 Table 7.1, with the internal pressure of 7.2.9(6).
WALL_C_P = 1.4
_DIAGONAL = 0.71
DIRECTIONS = {"+X": (1.0, 0.0), "+Y": (0.0, 1.0), "-X": (-1.0, 0.0), "-Y": (0.0, -1.0)}
DIAGONALS = {f"{x}X{y}Y": (_DIAGONAL * float(f"{x}1"), _DIAGONAL * float(f"{y}1")) for x, y in product("+-", "+-")}


@dataclass(frozen=True)
class Case:
    """`lateral` has F_x, F_y and M_z for each level from the ground. The pressures act downward.

    `wind` is the direction of a wind along which the platform's pressure falls, and which loads faces and members.
    """

    action: str
    description: str
    lateral: np.ndarray | None = None
    platform: float = 0.0
    stairs: float = 0.0
    rooms: float = 0.0
    wind: tuple[float, float] = (0.0, 0.0)


class Actions:
    """The cases of gravity exist from the start. Wind and earthquake are added once the modes are known."""

    def __init__(self, layout: Layout, annex: Annex, findings: Findings) -> None:
        self.layout, self.tower, self.annex, self.findings = layout, layout.tower, annex, findings
        tower, loads, clt = self.tower, self.tower.loads, self.tower.core.clt
        self.wall_weight = clt.t * clt.material.density * GRAVITY + loads.facade * tower.core.outside / layout.width
        self.room_area = (layout.width - clt.t) ** 2
        self.cases = {
            "G": Case(
                PERMANENT,
                "Self-weight, finishes, cladding and railings",
                platform=loads.platform.permanent + tower.deck.t * tower.deck.material.density * GRAVITY,
                stairs=loads.stairs.permanent + STAIR_THICKNESS * tower.frame.material.density * GRAVITY,
                rooms=loads.rooms.permanent + clt.t * clt.material.density * GRAVITY,
            ),
            "Q": Case(
                IMPOSED,
                "Imposed loads on the platform, the stair and the rooms",
                platform=loads.platform.imposed,
                stairs=loads.stairs.imposed,
                rooms=loads.rooms.imposed,
            ),
        }
        if tower.snow and tower.snow.arrangements:
            snow = tower.snow.load(0.0, tower.altitude, annex, findings.notes)
            findings.derivations["Snow"], s = snow.steps(), float(snow["s"])
            action = SNOW_AT_ALTITUDE if (tower.altitude or 0) > 1000 * m else "snow"
            self.cases["S"] = Case(action, "Snow on the platform and the stair", platform=s, stairs=s)
        self.wind = Response(tower.wind, tower.height, tower.core.outside, tower.altitude, annex, findings.notes)
        self.q_p = np.array([float(self.wind.at(z)["q_p"]) for z in layout.levels[1:]])  # of each storey
        self.masses = np.array(tower.seismic.masses if tower.seismic and tower.seismic.masses else self._masses())
        self.sides = np.append(tower.frame_width(layout.levels[1:-1]), tower.platform.width)

    def q_p_at(self, z: np.ndarray) -> np.ndarray:
        """Of the storey that each height lies in."""
        found: np.ndarray = self.q_p[np.searchsorted(self.layout.levels[1:-1], z)]
        return found

    def stair_railing(self, level: int) -> float:
        """The weight of the railing along the outside of one storey's stair."""
        return float(2 * self.tower.frame_width(self.layout.levels[level]) * self.tower.loads.railing)

    def _masses(self) -> list[float]:
        """G + phi psi_2 Q, EN 1998-1 3.2.4. A level has half of the storeys below and above it."""
        tower, layout, frame, top = self.tower, self.layout, self.tower.frame, self.tower.storeys
        unit_weight, weights = frame.material.density * GRAVITY, np.zeros(top + 1)

        def pressure(floor: str, phi: float) -> float:
            return sum(
                getattr(case, floor) * (1.0 if case.action == PERMANENT else phi * self.annex.psi[case.action][2])
                for case in self.cases.values()
            )

        for level in range(1, top + 1):
            storey = (4 * layout.width * self.wall_weight + len(COLUMNS) * frame.columns.A * unit_weight) * tower.storey
            storey += layout.stair_area(level) * pressure("stairs", 0.5) + self.stair_railing(level)
            weights[level - 1 : level + 1] += storey / 2
            side = tower.frame_width(layout.levels[level])
            if level < top:
                weights[level] += side * (4 * frame.ring_beams.A + 2 * frame.main_beams.A) * unit_weight
                weights[level] += self.room_area * pressure("rooms", 0.5)
        width = tower.platform.width
        weights[top] += 4 * (frame.width[-1] * tower.edge_beams.A + width * frame.main_beams.A) * unit_weight
        weights[top] += width**2 * pressure("platform", 1.0) + 4 * width * tower.loads.railing
        return list(weights[1:] / GRAVITY)

    def _perimeter(self) -> float:
        """The sum of c_f A per height outside the core's outline, at mid-height, and without any shielding."""
        tower, frame = self.tower, self.tower.frame
        beside = float(tower.frame_width(tower.height / 2)) - tower.core.outside
        columns = 4 * (frame.columns.b + frame.columns.h) / math.sqrt(2) + 4 * frame.columns.h
        beams = beside * (2 * frame.ring_beams.h + frame.main_beams.h) / tower.storey
        return MEMBER_C_F * (columns + beams) + 1.0 * beside / 4

    def add_wind(self, n_1: float) -> None:
        tower, levels, wind, c = self.tower, self.layout.levels, self.wind, self.wind.c
        # A level's mass is spread over the half storeys beside it.
        low, high = levels[1:] - tower.storey / 2, np.minimum(levels[1:] + tower.storey / 2, tower.height)
        share = np.clip((high - 2 * tower.height / 3) / (high - low), 0, 1)
        wind.give_forces(tower.platform.width, self._perimeter())
        wind.give_dynamics(n_1, float(self.masses @ share) / (tower.height / 3))
        amplitude = wind.across()

        storeys = c["c_s_c_d * (c_f * b + perimeter_cf_b)"] * self.q_p * tower.storey
        forces = np.convolve(storeys, [0.5, 0.5])
        forces[-1] += c["F_fr"]
        directions = DIRECTIONS | (DIAGONALS if tower.wind.directions == "8" else {})
        if len(directions) == 4:
            self.findings.notes.warn("The diagonal winds are left out; they put about 30 % more on an anchorage.")
        for (name, towards), (word, sign) in product(directions.items(), (("up", -1), ("down", 1))):
            pressure = sign * float(c[f"F_w_{word}"]) / tower.platform.width**2
            description = f"Wind towards {name}, {word}ward on the platform"
            lateral = np.outer(forces, [*towards, 0.0])
            self.cases[f"W {name} {word}"] = Case("wind", description, lateral, pressure, wind=towards)
        if amplitude:
            shape = (levels / tower.height) ** 2
            inertia = np.append(0.0, self.masses) * (2 * math.pi * c["n_1"]) ** 2 * amplitude * shape
            for name, towards in DIRECTIONS.items():
                description = f"Inertia forces of vortex shedding towards {name}, (E.6)"
                self.cases[f"V {name}"] = Case("wind", description, np.outer(inertia, [*towards, 0.0]))

    def add_earthquake(self, axis: str, forces: np.ndarray) -> None:
        along, torsion = np.zeros((2, len(forces) + 1, 3))
        along[1:, "xy".index(axis)], torsion[1:, 2] = forces, ACCIDENTAL_ECCENTRICITY * self.sides * forces
        self.cases[f"E {axis}"] = Case(EARTHQUAKE, f"Earthquake along {axis.upper()}", along)
        self.cases[f"T {axis}"] = Case(EARTHQUAKE, f"Its accidental torsion, for {axis.upper()}", torsion)

    def combinations(self) -> tuple[list[Combination], list[Combination]]:
        """Those of the ultimate limit states, and those in service, of which the last is quasi-permanent.

        Imposed loads and snow only add weight, so beside a wind they are all present, or all absent.
        """
        gravity = [name for name in ("Q", "S") if name in self.cases]
        winds = tuple(name for name, case in self.cases.items() if case.action == "wind")
        actions = [*(Action(self.cases[name].action, (name,)) for name in gravity), Action("wind", winds)]
        accompanying = {name for name in gravity if self.annex.psi[self.cases[name].action][0]}

        def needed(factors: dict[str, float], G: float) -> bool:
            present = factors.keys() & gravity
            return not (present and factors.keys() & winds) or (present >= accompanying and factors["G"] == G)

        ultimate = [f for f in en1990.ultimate(["G"], actions, self.annex) if needed(f, self.annex.actions.gamma_G_sup)]
        service = [f for f in en1990.characteristic(["G"], actions, self.annex) if needed(f, 1.0)]
        lasting = {"G": 1.0} | {name: psi for name in gravity if (psi := self.annex.psi[self.cases[name].action][2])}
        seismic = [
            lasting | {"E x": x * a, "E y": y * b, "T x": turn * a, "T y": turn * b}
            for a, b in ((1.0, OTHER_DIRECTION), (OTHER_DIRECTION, 1.0))
            for x, y, turn in product((1, -1), repeat=3)
            if self.tower.seismic
        ]
        in_service = [*en1990.numbered(SLS, service), Combination(QUASI_PERMANENT, SLS, lasting)]
        return en1990.numbered(ULS, ultimate + seismic), in_service

    def factors(self, combinations: list[Combination]) -> np.ndarray:
        """A row for each case, and a column for each combination."""
        return np.array([[combination.factors.get(name, 0.0) for combination in combinations] for name in self.cases])

    def of_cases(self, name: str) -> np.ndarray:
        return np.array([getattr(case, name) for case in self.cases.values()])

    @property
    def lateral(self) -> np.ndarray:
        """With the axes (level, force, case)."""
        none = np.zeros((self.tower.storeys + 1, 3))
        return np.stack([none if case.lateral is None else case.lateral for case in self.cases.values()], axis=2)

    @property
    def blowing(self) -> np.ndarray:
        """1 for each case whose wind presses on faces."""
        found: np.ndarray = self.of_cases("wind").any(axis=1).astype(float)
        return found
