"""Wind, sway imperfections and the earthquake, shared among the braced bays."""

from __future__ import annotations

import math

import numpy as np

from freecad_ec.codes.en1993.cross_section import give_steel_section
from freecad_ec.codes.en1993.imperfections import sway_imperfection
from freecad_ec.codes.en1998 import lateral_forces as method
from freecad_ec.codes.en1998.links import give_link
from freecad_ec.codes.en1998.spectrum import EDITION
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.findings import FORCES, Findings
from freecad_ec.core.units import GRAVITY, m
from freecad_ec.structures.composite_floor.actions import AXES, CASES, factors_of, load, matrix
from freecad_ec.structures.composite_floor.frames import Frame, Member
from freecad_ec.structures.composite_floor.layout import Layout
from freecad_ec.structures.framework import SWAYS

STABILITY = "EN 1993-1-1 5.2.2"
LARGEST_Q = 6.0  # EN 1998-1 Table 6.2, with alpha_u / alpha_1 = 1.2
# What counts as an abrupt change from one storey to the next; EN 1998-1 4.2.3.3 gives no figures.
MASS_JUMP, STIFFNESS_DROP = 1.5, 0.7


def from_above(values: np.ndarray) -> np.ndarray:
    """For each storey, the sum over the levels that it carries."""
    return np.asarray(np.cumsum(values[::-1], axis=0)[::-1])


class Direction:
    """The braced bays along one axis, which take equal shares.

    `factors` has a row for each case of its frames, and a column for each variant. `capacity` is the same with the
    earthquake raised to the links' overstrength, and `quake` is the earthquake's part of `factors`.
    """

    def __init__(self, lateral: Lateral, axis: int) -> None:
        self.lateral, self.layout, self.axis, self.name = lateral, lateral.layout, axis, AXES[axis]
        layout = self.layout
        self.frames = [Frame(layout, bay) for bay in layout.braced if bay.axis == axis]
        self.heights = np.array(layout.floor.storeys)
        self.rows = slice(len(CASES), len(CASES) + len(self.heights))
        self.factors = np.zeros((len(CASES) + 2 * len(self.heights), len(lateral.variants)))
        self.factors[: len(CASES)] = matrix(lateral.variants)
        self.quake, self.capacity = np.zeros_like(self.factors), self.factors
        across = layout.lines[1 - axis]
        self.offsets = np.array([across[frame.bay.node[1 - axis]] - across[-1] / 2 for frame in self.frames])
        self.doubts: list[Check] = []
        self.seismic_doubts: list[Check] = []
        self.deltas, self.drifts, self.Omega_min = np.ones(len(self.frames)), 0 * self.heights, math.nan
        # Under the building's forces, of the most flexible bay.
        self.flexibility = np.max([frame.sways[:, self.rows] for frame in self.frames], axis=0) / len(self.frames)
        shares = method.force_shares(lateral.masses, layout.z[1:])
        self.sways = self.flexibility @ shares
        self.stiffness = from_above(shares) / np.diff(self.sways, prepend=0)
        self.period = method.rayleigh_period(lateral.masses, shares, self.sways)
        self.alpha_cr = np.full(len(lateral.variants), np.inf)

    @property
    def symmetric(self) -> bool:
        equal = len({frame.bay.width for frame in self.frames}) == 1
        return equal and bool(np.allclose(np.sort(self.offsets), -np.sort(self.offsets)[::-1], atol=1.0))

    def add_persistent(self, phi: float, pressure: float) -> None:
        """Second order is allowed for by amplifying the horizontal forces, EN 1993-1-1 5.2.2(5)B and (6)B."""
        variants, heights = self.layout.actions.persistent, self.heights
        vertical = self.layout.level_loads @ matrix(variants)
        face = self.layout.lines[1 - self.axis][-1] * (heights + np.append(heights[1:], 0)) / 2
        signs = np.array([SWAYS[variant.sway][self.axis] for variant in variants])
        wind = np.array([variant.combination.factors.get(f"W{variant.sway}", 0.0) for variant in variants])
        alpha_cr = ((self.stiffness * heights)[:, None] / from_above(vertical)).min(axis=0)  # (5.2)
        amplified = np.where(alpha_cr < 10, 1 / (1 - 1 / np.maximum(alpha_cr, 3)), 1)
        forces = signs * amplified * (phi * vertical + pressure * face[:, None] * wind)
        self.factors[self.rows, : len(variants)] = forces / len(self.frames)
        self.alpha_cr[: len(variants)] = alpha_cr
        c = Calc()
        c.given("alpha_cr", alpha_cr, "", "H h / (V delta) of the softest storey, (5.2)")
        c.check(STABILITY, f"Sway stability along {self.name}", "1 / alpha_cr", reason="The building is unstable")
        reason = "alpha_cr is below 3, where amplified first-order forces are not enough"
        c.not_checked(STABILITY, f"Second-order effects along {self.name}", reason, "alpha_cr < 3", ["alpha_cr"])
        checks = c.results(1, [variant.name for variant in variants])[0]
        self.lateral.findings.checks.append(checks[0])
        self.doubts += checks[1:]

    def add_earthquake(self, site: Calc) -> None:
        layout, lateral, seismic, a = self.layout, self.lateral, self.layout.floor.seismic, self.name
        assert seismic
        given = getattr(seismic.period, a)
        forces = method.lateral_forces(site, a, given or self.period, "given" if given else "Rayleigh's method")
        if (given or self.period) > method.longest_period(site):
            self.doubt(f"T_1 along {a} exceeds min(4 T_C, 2 s), the limit of the lateral force method")
        if given and not 2 / 3 < given / self.period < 1.5:
            lateral.findings.notes.warn(f"The given period along {a} is far from the frames' own, {self.period:.2f} s.")
        if (self.stiffness[:-1] < STIFFNESS_DROP * self.stiffness[1:]).any():
            self.doubt(f"A storey is much softer along {a} than the one above, so the building is not regular")
        apart = float(np.ptp(self.offsets))
        self.deltas = 1 + 1.2 * np.abs(self.offsets) / (apart or 1.0)  # 4.3.3.2.4(2)
        self.deltas = np.full_like(self.deltas, seismic.delta) if seismic.delta else self.deltas
        site.given(f"delta_{a}", self.deltas.max(), "", "torsion, on the outermost frames")
        drifts = seismic.q * from_above(forces) / self.stiffness
        self.P = from_above(lateral.seismic_weights)
        self.V, self.plain_drifts = from_above(forces), drifts
        theta = float((self.P * drifts / (self.V * self.heights)).max())
        site.given(f"theta_{a}", theta, "", "largest over the storeys, (4.28)")
        site.let(f"k_theta_{a}", f"1 / (1 - min(theta_{a}, 0.2)) if theta_{a} > 0.1 else 1", "", "4.4.2.2(3)")
        amplified = float(site[f"k_theta_{a}"])
        self.drifts = amplified * drifts
        acting = np.array([variant.combination.factors.get(f"E_{a}", 0.0) for variant in lateral.variants])
        self.quake[self.rows] = amplified * forces[:, None] * acting / len(self.frames)
        links = [(frame, level) for frame in self.frames for level in layout.levels]
        self.Omega_min = min(float(self.link_sheet(*link)["Omega"]) for link in links)
        site.given(f"Omega_min_{a}", self.Omega_min, "", "least of the links")
        self.overstrength = max(1.1 * seismic.gamma_ov * self.Omega_min, 1.0)

    def doubt(self, reason: str) -> None:
        self.seismic_doubts.append(Check(method.CLAUSE, "Lateral force method", NOT_CHECKED, reason=reason))

    def delta(self, frame: Frame) -> float:
        return float(self.deltas[self.frames.index(frame)])

    def seismic_part(self, frame: Frame, per_case: np.ndarray) -> np.ndarray:
        """Of some quantity that is known for each of the frame's cases."""
        return np.asarray(per_case @ self.quake * self.delta(frame))

    def combined(self, frame: Frame, per_case: np.ndarray, capacity: bool = False) -> np.ndarray:
        """In each variant. With `capacity`, the earthquake's part is raised as EN 1998-1 (6.30) asks."""
        raised = self.overstrength if capacity and self.quake.any() else 1.0
        return np.asarray(per_case @ self.factors + raised * self.seismic_part(frame, per_case))

    def forces(self, frame: Frame, member: Member) -> np.ndarray:
        """With the axes (force, station, variant). Outside the links, N is that of capacity design."""
        forces = self.combined(frame, frame.forces[member])
        forces[0] = self.combined(frame, frame.forces[member][0], capacity=member[0] != "link")
        return forces

    def link_sheet(self, frame: Frame, level: int) -> Calc:
        """With the largest forces of the seismic situation taken together."""
        c, storey, bracing = Calc(), frame.bay.storeys[level - 1], self.layout.floor.bracing
        assert bracing
        give_steel_section(c, storey.link_section, bracing.material, self.layout.annex)
        largest = np.abs(self.combined(frame, frame.forces["link", level, 0])[..., self.lateral.seismic]).max(
            axis=(1, 2)
        )
        for symbol, force, unit in (("N_Ed", "N", "kN"), ("V_Ed", "V_z", "kN"), ("M_Ed", "M_y", "kNm")):
            c.given(symbol, largest[FORCES.index(force)], unit, "seismic situation")
        c.given("e", storey.e, "m", "length of the link")
        give_link(c)
        return c


class Lateral:
    """`variants` are all ULS combinations; `persistent` and `seismic` pick from them, the former with the casting."""

    def __init__(self, layout: Layout, findings: Findings) -> None:
        self.layout, self.findings, actions, floor = layout, findings, layout.actions, layout.floor
        self.variants = [*actions.persistent, actions.casting, *actions.seismic]
        self.names = [variant.name for variant in self.variants]
        self.persistent, self.seismic = slice(len(actions.persistent) + 1), slice(len(actions.persistent) + 1, None)
        self._lump_masses()
        self.directions = [Direction(self, AXES.index(axis)) for axis in actions.braced]
        self._state_what_is_unbraced()
        if not self.directions:
            return
        sway = sway_imperfection(layout.z[-1], min(map(len, layout.lines)))
        findings.derivations["Sway imperfection"] = sway.steps()
        wind = actions.wind(findings.notes) if floor.loads.wind else None
        if wind:
            findings.derivations["Wind"] = wind.steps()
        for direction in self.directions:
            direction.add_persistent(float(sway["phi"]), float(wind[f"w_{direction.name}"]) if wind else 0.0)
            if not direction.symmetric:
                reason = (
                    f"The bays along {direction.name} differ in width or lie unsymmetrically, so their shares differ"
                )
                direction.doubts.append(Check(STABILITY, "Shares of the braced bays", NOT_CHECKED, reason=reason))
        if len(self.directions) == 2 and not self._torsional_radius():
            for direction in self.directions:
                reason = "The braced bays lie on two lines that cross, so nothing stops the floors from twisting"
                direction.doubts.append(Check(STABILITY, "Torsional stability", NOT_CHECKED, reason=reason))
        if floor.seismic:
            self._earthquake()

    def _lump_masses(self) -> None:
        """EN 1998-1 3.2.4 and Table 4.2. Each level takes half the walls below it and half of those above."""
        layout, seismic = self.layout, self.layout.floor.seismic
        loads, factors = layout.level_loads, factors_of(layout.actions.quasi_permanent)
        walls = loads @ load(G_walls=1)
        imposed = loads @ (factors * load(Q=1))
        phi = np.full(len(walls), 0.8 if layout.floor.loads.category in "ABC" else 1.0)
        phi[-1] = 1.0
        weights = loads @ factors - walls / 2 + np.append(walls[1:], 0) / 2
        computed = (weights - (1 - phi) * imposed) / GRAVITY
        self.masses = np.array(seismic.masses) if seismic and seismic.masses else computed
        self.seismic_weights = np.maximum(weights, self.masses * GRAVITY)
        if self.masses.sum() < 0.9 * computed.sum():
            listed = ", ".join(f"{mass:.0f}" for mass in computed)
            self.findings.notes.warn(f"The given masses are lighter than the building's own loads give: {listed} t.")

    def _state_what_is_unbraced(self) -> None:
        floor, findings = self.layout.floor, self.findings
        if missing := " and ".join(axis for axis in AXES if axis not in self.layout.actions.braced):
            findings.notes.warn(f"No bracing is given along {missing}: stability must be provided elsewhere.")
            for action, clause, name in (
                (floor.seismic, method.CLAUSE, "Earthquake"),
                (floor.loads.wind, STABILITY, "Wind"),
            ):
                if action:
                    reason = f"There is no bracing along {missing} to carry the {name.lower()}"
                    findings.checks.append(Check(clause, name, NOT_CHECKED, reason=reason))

    def _torsional_radius(self) -> float:
        """The lesser of the two directions', from the lowest storey: EN 1998-1 4.2.3.2(6)."""
        torsional = sum(d.stiffness[0] * float(np.var(d.offsets)) for d in self.directions)
        return math.sqrt(torsional / max(d.stiffness[0] for d in self.directions)) // 1

    def _earthquake(self) -> None:
        layout, seismic, masses = self.layout, self.layout.floor.seismic, self.masses
        assert seismic
        site = seismic.sheet()
        method.give_masses(site, masses.tolist(), layout.z[1:], "given" if seismic.masses else "G + phi psi_2 Q")
        l_s = math.hypot(layout.lines[0][-1], layout.lines[1][-1]) / math.sqrt(12)
        ratios = masses[1:] / masses[:-1]
        for direction in self.directions:
            direction.add_earthquake(site)
            if (ratios > MASS_JUMP).any() or (ratios[:-1] < 1 / MASS_JUMP).any():
                direction.doubt("The mass changes abruptly between levels, so the building is not regular")
            if len(self.directions) == 2 and self._torsional_radius() < l_s:
                direction.doubt(f"The torsional radius is below l_s = {l_s / m:.1f} m, so plane frames do not suffice")
            if seismic.q > LARGEST_Q:
                direction.doubt(f"q above {LARGEST_Q:g} needs a pushover analysis")
        self.findings.derivations["Earthquake"] = site.steps()
        self.findings.notes.cite(EDITION)
