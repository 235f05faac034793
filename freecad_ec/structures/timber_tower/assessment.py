"""The way through a tower's two models: modes, the core alone, and the core with its frame."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from freecad_ec.analysis.static import Solution
from freecad_ec.analysis.system import Mechanism
from freecad_ec.analysis.walls import BALANCE, WallSystem
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1995.factors import CODE
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.findings import Element, Findings, Mode, Outcome
from freecad_ec.core.surfaces import Contour, Plot, Surface
from freecad_ec.core.units import show
from freecad_ec.structures.analysed import Analysed, solve
from freecad_ec.structures.base import Progress, no_progress
from freecad_ec.structures.framework import Framework
from freecad_ec.structures.timber_tower.actions import Actions
from freecad_ec.structures.timber_tower.core_checks import CoreChecks, Situations, core_reactions
from freecad_ec.structures.timber_tower.core_model import K_U, CoreModel, Springs
from freecad_ec.structures.timber_tower.earthquake import add_earthquake, check_ductility
from freecad_ec.structures.timber_tower.frame_checks import check_deck, check_deflections, check_joints, warn_of_fixings
from freecad_ec.structures.timber_tower.frame_model import FrameModel
from freecad_ec.structures.timber_tower.layout import ALONG, INWARD, UP, Layout
from freecad_ec.structures.timber_tower.parameters import WALLS
from freecad_ec.structures.timber_tower.unfolding import dowels, features, zones

CORE = "core"
ANALYSIS = f"{CODE} 5.4"


class Models:
    """Both models, solved for some combinations with the joints at `slip` times K_ser. `u` is of the core alone."""

    def __init__(self, core: CoreModel, situations: Situations, springs: Springs, system: WallSystem) -> None:
        actions, factors = situations.actions, situations.factors
        self.springs, self.frame = springs, FrameModel(core, actions, springs.slip)
        self.u, self.residual = system.solve(
            core.loads(actions, actions.lateral, core.platform_alone(actions)), factors
        )
        shared = core.loads(actions, self.frame.lateral, self.frame.on_top)
        both, residual = system.solve(shared, factors, self.frame.attached(factors))
        self.residual = np.maximum(self.residual, residual)
        self.reactions = core_reactions(core, self.springs, self.u)
        self.top, self.top_framed = (np.hypot(*u[core.floors[-1, :2]]) for u in (self.u, both))
        self.framework: Framework = self.frame.framework(situations.combinations, core.ports @ both)


class Assessment:
    def __init__(self, layout: Layout, annex: Annex, findings: Findings, progress: Progress) -> None:
        self.layout, self.tower, self.annex, self.findings = layout, layout.tower, annex, findings
        progress(0.0, "Finding the modes")
        self.core, self.actions = CoreModel(layout, annex), Actions(layout, annex, findings)
        self._built: dict[tuple[float, bool], tuple[Springs, WallSystem]] = {}
        self._find_modes()
        self.actions.add_wind(1 / self.periods[0])
        if self.tower.seismic:
            add_earthquake(self.actions, self.tower.seismic, self.periods, self.shapes)
        findings.load_cases = {name: case.description for name, case in self.actions.cases.items()}
        self.uls, self.sls = (Situations(self.actions, each) for each in self.actions.combinations())
        self._report_wind()

        progress(0.15, "Analysing the core")
        service = Models(self.core, self.sls, *self._take(1.0))
        progress(0.3, "Analysing the core")
        ultimate = Models(self.core, self.uls, *self._take(K_U))
        progress(0.5, "Checking the core")
        checks = CoreChecks(self.core, ultimate.springs, ultimate.u, self.uls, annex)
        self._check_whole(ultimate, service, checks.summary)
        self._check_frame(ultimate, service, lambda done, activity: progress(0.65 + 0.35 * done, activity))
        findings.elements.append(check_deck(self.uls, self.sls))
        if not max(ultimate.residual.max(), service.residual.max()) <= BALANCE:
            doubt = Check(ANALYSIS, "Global analysis", NOT_CHECKED, reason="The open and closed joints do not settle")
            for element in findings.elements:
                element.checks.append(doubt)
        self._report_shapes(np.array(ultimate.frame.model.points), checks.contours)

    def _take(self, slip: float, fixed: bool = False) -> tuple[Springs, WallSystem]:
        """A factorised core. That of the modes serves once more; no other is kept, as each is large."""
        if (slip, fixed) in self._built:
            return self._built.pop((slip, fixed))
        springs = Springs(self.core, slip, fixed)
        return springs, self.core.system(springs)

    def _find_modes(self) -> None:
        options, masses = self.tower.analysis, self.actions.masses
        slip, fixed = K_U if options.modal_slip == "K_u" else 1.0, options.modal_base == "fixed"
        springs, system = self._take(slip, fixed)
        if not fixed:
            self._built[slip, fixed] = springs, system
        turning = masses * self.actions.sides**2 / 6 / self.core.arm**2
        self.periods, shapes, whole = system.modes(np.column_stack([masses, masses, turning]).ravel())
        self.shapes, self._whole = shapes.reshape(len(masses), 3, -1), whole[:, : options.modes].copy()

    def _report_wind(self) -> None:
        wind, derivations, levels = self.actions.wind, self.findings.derivations, self.layout.levels
        if self.tower.wind.hill:
            derivations["Orography at the top"] = self.tower.wind.orography(self.tower.height).steps()
        derivations["Wind at the top"] = wind.top.steps()
        derivations["Wind forces and dynamic response"] = wind.c.steps()
        z = np.linspace(0, self.tower.height, 41)
        curves = {
            "profile": np.array([[wind.at(height)["q_p"] for height in z], z]),
            "as applied": np.array([np.repeat(self.actions.q_p, 2), np.repeat(levels, 2)[1:-1]]),
        }
        self.findings.plots.append(Plot("Peak velocity pressure", "kN/m2", curves))

    def _check_whole(self, ultimate: Models, service: Models, summary: Calc) -> None:
        tower, wind, reactions = self.tower, self.actions.wind.c, ultimate.reactions
        V, M = np.hypot(*reactions[:2]), np.hypot(*reactions[3:5])
        summary.given("V_base_Ed", V.max(), "kN", "the largest shear at the base")
        summary.given("M_base_Ed", M.max(), "kNm", "the largest moment at the base")
        summary.given("u_top", service.top.max(), "mm", "characteristic")
        summary.given("u_top_frame", service.top_framed.max(), "mm", "the same with the frame")
        self.findings.derivations["The core alone"] = summary.steps()
        self.findings.derivations["Cross-check by the gamma method"] = self._gamma_method(V.max()).steps()

        sway = Calc()
        sway.given("H", tower.height, "m")
        sway.given("u_top", service.top, "mm", "of the core alone")
        sway.given("limit", tower.limits.sway)
        sway.check("EN 1990 A1.4.3", "Sway of the top", "u_top / (H / limit)")
        if tower.limits.acceleration:
            wind.given("a_lim", tower.limits.acceleration, "m/s2", "given")
            wind.check("EN 1990 A1.4.4", "Acceleration in a yearly wind", "a_peak / a_lim")
        else:
            self.findings.notes.warn(
                f"The top's acceleration in a yearly wind, {show(wind['a_peak'], 'm/s2', 2)}, is reported but not "
                "checked: `limits` has no acceleration."
            )

        # The core steadies the frame too, so the whole weight counts; half of it is taken to be at the top.
        order, factors, actions = Calc(), self.uls.factors, self.actions
        stairs = sum(map(self.layout.stair_area, range(1, tower.storeys + 1)))
        weight = actions.of_cases("platform") * tower.platform.width**2 + actions.of_cases("stairs") * stairs / 2
        seismic = np.abs(factors[actions.of_cases("action") == "earthquake"]).any(axis=0)
        order.given("P_top", weight @ factors + reactions[2] / 2, "kN", "the platform, and half of all below it")
        order.given("u_Ed", ultimate.top * np.where(seismic, tower.seismic.q if tower.seismic else 1, 1), "mm")
        order.given("M_Ed", M, "kNm")
        order.given("V_Ed", V, "kN")
        order.let("theta", "P_top * u_Ed / M_Ed", "", "the moment of second order over that of first")
        swayed, reason = "V_Ed > kN", "The core's second-order moment is over a tenth of the first-order one"
        name = "Second-order effects are negligible"
        order.check(ANALYSIS, name, "theta / 0.1", f"{swayed} and theta <= 0.1", adopted=True)
        order.not_checked(ANALYSIS, name, reason, f"{swayed} and theta > 0.1", ["theta"])

        checks = sway.results(1, self.sls.names)[0] + wind.results()[0] + order.results(1, self.uls.names)[0]
        checks += check_ductility(actions)
        self.findings.elements.insert(0, Element(CORE, CORE, checks, tower.core.clt.name, tower.core.clt.material.name))

    def _gamma_method(self, V_base: float) -> Calc:
        """EN 1995-1-1 Annex B, for a cantilever whose flanges are joined at two corners each."""
        c, core = Calc(), self.tower.core
        spacings = self.layout.spacing_at(self.layout.dowel_heights)
        for symbol, value, unit in (
            ("H", self.tower.height, "m"),
            ("b", core.outside, "m"),
            ("t", core.clt.t, "mm"),
            ("t_v", core.clt.vertical.t, "mm"),
            ("E_0_mean", core.clt.material.E, "MPa"),
            ("K_u", K_U * self.core.K_dowel, "N/mm"),
            ("s_min", spacings.min(), "mm"),
            ("s_max", spacings.max(), "mm"),
            ("V_base_Ed", V_base, "kN"),
        ):
            c.given(symbol, value, unit)
        c.let("A_1", "b * t_v", "cm2", "one flange")
        c.let("a_1", "(b - t) / 2", "m")
        c.let("s_ef", "(0.75 * s_min + 0.25 * s_max) / 2", "mm", "B.1.3")
        c.let("gamma_1", "1 / (1 + pi**2 * E_0_mean * A_1 * s_ef / (K_u * (2 * H)**2))", "", "(B.5)")
        c.let("EI_ef", "E_0_mean * (2 * gamma_1 * A_1 * a_1**2 + 2 * t_v * (b - 2 * t)**3 / 12)", "kNm2", "(B.1)")
        c.let("F_dowel_gamma", "gamma_1 * E_0_mean * A_1 * a_1 * s_ef * V_base_Ed / EI_ef", "kN", "(B.10)")
        return c

    def _check_frame(self, ultimate: Models, service: Models, progress: Progress) -> None:
        findings, own = self.findings, Findings()
        analysed = Analysed(ultimate.framework, self.annex, own, progress)
        findings.elements += own.elements
        findings.behaviour = own.behaviour
        findings.checks += [replace(check, clause=ANALYSIS) for check in own.checks]
        findings.nodes, findings.members, findings.supports = own.nodes, own.members, [CORE, *own.supports]
        findings.notes.assume(*own.notes.assumptions)
        findings.notes.exclude(*own.notes.exclusions)
        findings.notes.warn(*(check.reason for check in own.checks if check.reason))
        for k, combination in enumerate(self.uls.combinations):
            outcome = own.combinations[combination.name]
            held = None if outcome.reactions is None else np.vstack([ultimate.reactions[:, k], outcome.reactions])
            residual = None if outcome.residual is None else max(outcome.residual, float(ultimate.residual[k]))
            findings.combinations[combination.name] = replace(
                outcome, factors=combination.factors, reactions=held, residual=residual
            )
        if not analysed.solution or analysed.solution.faults:
            reason = "The frame is unstable, so its joints have no forces"
            findings.elements.append(
                Element("frame", "timber-bolted", [Check(ANALYSIS, "Joints", NOT_CHECKED, reason=reason)])
            )
            return
        check_joints(ultimate.frame, analysed.solution, self.uls)
        warn_of_fixings(ultimate.frame, analysed.solution, self.uls)
        try:
            solution: Solution | None = solve(service.framework, no_progress)
        except Mechanism:
            solution = None
        if not solution or solution.faults:
            findings.checks.append(
                Check(f"{CODE} 7.2", "Deflections", NOT_CHECKED, reason="The frame is unstable in service")
            )
            return
        check_deflections(service.frame, solution, self.sls)
        for k, combination in enumerate(self.sls.combinations):
            held = np.vstack([service.reactions[:, k], solution.reactions[list(service.framework.reported), :, k]])
            findings.combinations[combination.name] = Outcome(
                combination.limit_state,
                combination.factors,
                residual=float(max(solution.residual[k], service.residual[k])),
                reactions=held,
                displacements=solution.displacements[..., k],
            )

    def _carried(self, points: np.ndarray) -> np.ndarray:
        """The horizontal movement of points that follow the levels' planes, with the axes (mode, point, direction)."""
        levels, count = self.layout.levels, self._whole.shape[1]
        planes = np.concatenate([np.zeros((1, 3, count)), self.shapes[..., :count]]).transpose(1, 2, 0)
        u_x, u_y, turn = np.array([[np.interp(points[:, 2], levels, mode) for mode in each] for each in planes])
        turn /= self.core.arm
        return np.stack([u_x - turn * points[:, 1], u_y + turn * points[:, 0], 0 * turn], axis=2)

    def _report_shapes(self, nodes: np.ndarray, contours: list[dict[str, Contour]]) -> None:
        masses, moved = self.actions.masses, self._carried(nodes)
        size = np.abs(moved).max(axis=(1, 2), keepdims=True)
        for k, shape in enumerate(moved / size):
            x, y = ((masses @ self.shapes[:, :2, k]) ** 2 / masses.sum()).tolist()
            self.findings.modes.append(Mode(float(self.periods[k]), (x, y, 0.0), np.hstack([shape, 0 * shape])))
        for k, wall in enumerate(self.core.walls):
            x, z = (grid.reshape(-1, 1) for grid in np.meshgrid(wall.x, wall.heights))
            points = self.layout.wall_axes(k).origin + x * ALONG[k] + z * UP
            along, up = (self._whole[unknowns.ravel()].T[..., None] for unknowns in (wall.along, wall.up))
            modes = (self._carried(points) @ INWARD[k])[..., None] * INWARD[k] + along * ALONG[k] + up * UP
            drawn = features(self.layout, k), dowels(self.layout, k), zones(self.layout)
            surface = Surface(WALLS[k], points, wall.quads, np.hstack([x, z]), contours[k], modes / size, *drawn)
            self.findings.surfaces.append(surface)
