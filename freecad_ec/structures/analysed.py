"""Analyses a framework, checks its members, and keeps the solution for the checks of its project type."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping

import numpy as np

from freecad_ec.analysis.along import M_Y, Along, with_peaks
from freecad_ec.analysis.modes import natural_modes
from freecad_ec.analysis.static import SENSITIVE, Combinations, Solution
from freecad_ec.analysis.system import Mechanism
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1990.combinations import SLS, ULS
from freecad_ec.codes.en1995.factors import shortest
from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS, Check
from freecad_ec.core.findings import Findings, Outcome
from freecad_ec.structures.base import Progress
from freecad_ec.structures.behaviour import Reader
from freecad_ec.structures.framework import SWAYS, Framework
from freecad_ec.structures.global_buckling import GlobalBuckling
from freecad_ec.structures.member_checks import check_batch
from freecad_ec.structures.stations import EVEN, Stations

STABILITY = "EN 1993-1-1 5.2.1"
_POINTS = 120_000  # in one batch of checks, to bound the memory
# From the forces on a bar's ends to the forces within it, in the order of FORCES.
_INTERNAL = np.array([[-1, 1, 1, -1, 1, -1], [1, -1, -1, 1, -1, 1]])


def solve(framework: Framework, progress: Progress) -> Solution:
    variants, bow = framework.variants, framework.bow
    row = {name: k for k, name in enumerate(framework.loads.cases)}
    column = {variant.name: k for k, variant in enumerate(variants) if not variant.sway}
    perfect = np.array([column[variant.combination.name] for variant in variants])
    factors = np.zeros((len(row), len(variants)))
    for k, variant in enumerate(variants):
        for case, factor in variant.combination.factors.items():
            factors[row[case], k] = factor
    tilt = np.array([SWAYS.get(variant.sway, (0, 0)) for variant in variants]).T

    def following(ends: np.ndarray) -> np.ndarray:
        extra = np.zeros_like(factors)
        if bow:
            extra[row[bow.case]] = bow.factor(ends)[perfect] * tilt[1]
        return extra

    combinations = Combinations(factors, framework.phi * tilt, perfect, following)
    return Solution(
        framework.loads, combinations, framework.options.order, lambda done: progress(0.6 * done, "Analysing")
    )


class Analysed:
    """Adds the combinations, modes, stability and members to `findings`. `solution` is None for a mechanism.

    `eccentric` gives, by member and for each ULS column, the size of an M_y that the analysis leaves out.
    """

    def __init__(
        self,
        framework: Framework,
        annex: Annex,
        findings: Findings,
        progress: Progress,
        eccentric: Callable[[Analysed], Mapping[str, np.ndarray]] = lambda _: {},
    ) -> None:
        self.framework, self.model, self.findings = framework, framework.loads.model, findings
        self._supports = list(framework.reported or self.model.supports)
        findings.nodes, findings.members = list(self.model.nodes), [member.id for member in framework.members]
        findings.supports = [self.model.nodes[node] for node in self._supports]
        findings.takeoff += [member.item for member in framework.members]
        self.solution: Solution | None = None
        try:
            self.solution = solve(framework, progress)
        except Mechanism as mechanism:
            self._unstable(f"The structure is unstable: {mechanism}.")
            findings.behaviour = Reader(framework, None, (mechanism.node, mechanism.direction))
            for variant in framework.variants:
                findings.combinations[variant.name] = Outcome(
                    variant.combination.limit_state, variant.combination.factors
                )
        else:
            findings.behaviour = Reader(framework, self.solution)
            self._record(self.solution)
            self._judge_stability(self.solution)
            if framework.options.modes:
                findings.modes = natural_modes(self.solution.cables, framework.options.modes)
        self._check_members(annex, progress, eccentric(self) if len(self.columns(ULS)) else {})

    def columns(self, *limit_states: str) -> np.ndarray:
        """The solution's columns of these limit states that have a result."""
        if not self.solution:
            return np.zeros(0, dtype=int)
        variants, faults = self.framework.variants, self.solution.faults
        return np.flatnonzero(
            [v.combination.limit_state in limit_states and k not in faults for k, v in enumerate(variants)]
        )

    def names(self, columns: np.ndarray) -> list[str]:
        return [self.framework.variants[column].name for column in columns]

    def durations(self, columns: np.ndarray) -> np.ndarray:
        """Of each column's shortest action, for timber."""
        return shortest([self.framework.variants[k].combination.factors for k in columns], self.framework.actions)

    def doubts(self, *limit_states: str) -> list[Check]:
        """Why nothing that was checked with the forces of these limit states can pass, if there is a reason."""
        due = [k for k, v in enumerate(self.framework.variants) if v.combination.limit_state in limit_states]
        if not self.solution or any(k in self.solution.faults for k in due):
            reason = "The structure is unstable, so not all combinations have forces"
        elif not due:
            reason = f"There is no {' or '.join(limit_states)} combination"
        elif ULS in limit_states and (~self.solution.second & (self.solution.alpha_cr < SENSITIVE))[due].any():
            reason = f"First-order forces are not enough where alpha_cr < {SENSITIVE:g}; use order: second or auto"
        else:
            return []
        return [Check(STABILITY, "Global analysis", NOT_CHECKED, reason=reason)]

    def _unstable(self, reason: str, combination: str | None = None) -> None:
        self.findings.checks.append(Check(STABILITY, "Stability", FAIL, combination=combination, reason=reason))
        self.findings.notes.warn(reason)

    def _record(self, solution: Solution) -> None:
        members = self.framework.members
        starts, ends = ([member.pieces[k] for member in members] for k in (0, -1))
        end_forces = np.stack([solution.ends[starts, :6], solution.ends[ends, 6:]], axis=1)
        end_forces *= _INTERNAL[:, :, None]
        reactions, bow = solution.reactions[self._supports], self.framework.bow
        bowed = solution.state.factors[self.framework.loads.cases.index(bow.case)].round(4).tolist() if bow else []
        for k, variant in enumerate(self.framework.variants):
            forces = (reactions[..., k], solution.displacements[..., k], end_forces[..., k])
            self.findings.combinations[variant.name] = Outcome(
                variant.combination.limit_state,
                {**variant.combination.factors, **({bow.case: bowed[k]} if bow and bowed[k] else {})},
                "second" if solution.second[k] else "first",
                float(solution.alpha_cr[k]) if np.isfinite(solution.alpha_cr[k]) else None,
                f"sway towards {variant.sway}" if variant.sway else "",
                *(() if k in solution.faults else (float(solution.residual[k]), *forces)),  # type: ignore[arg-type]
            )

    def _judge_stability(self, solution: Solution) -> None:
        variants, notes = self.framework.variants, self.findings.notes
        if solution.faults:
            worst = min(solution.faults, key=lambda column: solution.alpha_cr[column])
            others = f" and {len(solution.faults) - 1} other combinations" if len(solution.faults) > 1 else ""
            name = variants[worst].name
            self._unstable(f"The structure is unstable under {name}{others}: {solution.faults[worst]}.", name)
        elif doubts := self.doubts(ULS):
            self.findings.checks += doubts
            notes.warn(doubts[0].reason + ".")
        else:
            self.findings.checks.append(Check(STABILITY, "Stability", PASS))
        notes.assume(
            "The analysis is linear elastic on the members' centre lines. Second order is the linearised theory, with "
            "P-Delta and P-delta; it leaves out lateral-torsional buckling and warping."
        )
        if len(solution.cables.bars):
            notes.assume("Tension-only members have no prestress and no sag; their weight acts on their nodes.")
        if not self.framework.options.imperfections:
            notes.warn("Sway imperfections are switched off, so the loads must allow for them (EN 1993-1-1 5.3.2).")

    def _check_members(self, annex: Annex, progress: Progress, eccentric: Mapping[str, np.ndarray]) -> None:
        members, columns, doubts = self.framework.members, self.columns(ULS), self.doubts(ULS)
        elements = {member.id: member.element([]) for member in members}
        if self.solution and len(columns):
            along, names, done = Along(self.solution, columns), self.names(columns), 0
            duration = self.durations(columns)
            stations, groups = Stations(self.solution), defaultdict(list)
            for member in members:
                places = stations.of(member)
                groups[member.kind, len(places[0]) // 4].append((member, places))
            for group in groups.values():
                count = max(len(places[0]) for _, places in group)
                size = max(1, _POINTS // (count * len(columns)))
                for first in range(0, len(group), size):
                    batch, places_of = zip(*group[first : first + size], strict=True)
                    padded = [[[*row, *row[-1:] * (count - len(row))] for row in places] for places in places_of]
                    x, bar, local = np.array(padded).transpose(1, 0, 2)
                    forces = along.forces(bar.astype(int).ravel(), local.ravel()).reshape(8, *x.shape, -1)
                    x, forces = with_peaks(x, forces)
                    for member, M_y in zip(batch, forces[M_Y], strict=True):
                        if member.id in eccentric:
                            M_y += np.copysign(eccentric[member.id], M_y.max(axis=0) + M_y.min(axis=0))
                    for element in check_batch(batch, x, EVEN, forces, names, annex, self.findings.notes, duration):
                        elements[element.id] = element
                    done += len(batch)
                    progress(0.6 + 0.3 * done / len(members), "Checking members")
            whole = GlobalBuckling(self.solution, members, columns)
            if len(whole.columns):
                whole.warn_of_bow(self.findings.notes)
                for member, checks in zip(members, whole.doubts(self.names(whole.columns), annex), strict=True):
                    elements[member.id].checks += checks + whole.timber_doubts(
                        member, elements[member.id].checks, annex
                    )
        for element in elements.values():
            element.checks += doubts
        self.findings.elements += elements.values()

    def service(self) -> Along | None:
        """The characteristic combinations, if any has a result."""
        columns = self.columns(SLS)
        return Along(self.solution, columns) if self.solution and len(columns) else None
