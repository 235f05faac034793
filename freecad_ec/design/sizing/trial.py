"""One choice of sections with its full check, reduced to what the search needs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from freecad_ec.core.check import FAIL, LARGEST_UTILISATION, NOT_CHECKED, PASS, Check
from freecad_ec.core.findings import Element, severity
from freecad_ec.core.units import kg
from freecad_ec.design.project import Project
from freecad_ec.design.result import Result, run
from freecad_ec.design.sizing.forecast import Sampler, follows_section, gain
from freecad_ec.design.sizing.groups import MemberGroup
from freecad_ec.design.sizing.options import Option, price
from freecad_ec.structures.base import Progress
from freecad_ec.structures.member_checks import WATCHER

Design = tuple[Option, ...]
WHOLE = "whole structure"


@dataclass(frozen=True)
class Obstacle:
    """A check in the way, at an element or the WHOLE structure."""

    place: str
    check: Check


def _costs(result: Result) -> list[float | None]:
    prices = {name: price(result.project, name) for name in {item.material for item in result.findings.takeoff}}
    return [
        item.cost if item.cost is not None or (per_kg := prices[item.material]) is None else per_kg * item.mass / kg
        for item in result.findings.takeoff
    ]


def cost_of(result: Result) -> float | None:
    """None unless everything in the take-off has a price."""
    costs = _costs(result)
    return sum(filter(None, costs)) if costs and None not in costs else None


def watched_run(project: Project, progress: Progress) -> tuple[Result, Sampler]:
    sampler = Sampler()
    token = WATCHER.set(sampler)
    try:
        return run(project, progress), sampler
    finally:
        WATCHER.reset(token)


def _bare(check: Check) -> Check:
    """Without its record, which would keep the analysis in memory."""
    return replace(check, record=tuple)


class Standing:
    """How one group fares in one trial."""

    def __init__(self, group: MemberGroup, option: Option, result: Result, sampler: Sampler) -> None:
        self.option, self._annex = option, result.project.annex
        elements = [element for element in result.findings.elements if group.has(element)]
        self.ids = {element.id for element in elements}
        shared = result.findings.checks  # doubts about the analysis are repeated on every member
        checks = [(e.id, check) for e in elements for check in e.checks if check.reason == "" or check not in shared]
        self.utilisation = max((check.utilisation or 0.0 for _, check in checks), default=0.0)
        if any(check.status == FAIL and (check.utilisation or 0) <= 1 for _, check in checks):
            self.utilisation = max(self.utilisation, 2.0)  # a rule that is broken, and has no ratio
        self.failures = [Obstacle(place, _bare(check)) for place, check in checks if check.status == FAIL]
        self.complete = all(check.status != NOT_CHECKED for _, check in checks)
        worst = max(checks, key=lambda pair: severity(pair[1]), default=None)
        self.governing = worst and Obstacle(worst[0], _bare(worst[1]))
        self.axial = not any(any(e.envelope.get(name, (1,))) for e in elements for name in ("M_y", "M_z"))
        M_y, M_z = (max((abs(M) for e in elements for M in e.envelope.get(n, ())), default=0) for n in ("M_y", "M_z"))
        curvatures = M_z / option.section.I_z, M_y / option.section.I_y
        self._sideways = curvatures[0] / math.hypot(*curvatures) if M_z else 0.0  # its share of a deflection
        self._samples = sampler.worst_of(elements)
        repeated = {name for e in elements for name in sampler.repeatable.get(e.id, ())}
        rated = sorted(
            (c for _, c in checks if c.utilisation and c.name not in repeated), key=lambda c: c.utilisation or 0
        )
        self._scaled = [_bare(check) for check in {check.name: check for check in rated}.values()]
        self._forecasts: dict[Option, tuple[float, float, int]] = {}

    def holds(self, target: float, kept: bool) -> bool:
        """No section is chosen on which a check cannot be made, but the user may keep one."""
        return self.option.allowed and self.utilisation <= target and (self.complete or kept)

    def forecast(self, option: Option, beyond: float) -> tuple[float, float]:
        """The likely utilisation with another option under the same forces, and the least that can be hoped for.

        The work stops, and both may be too low, as soon as the least is known to lie `beyond` a value.
        """
        if option is self.option:
            return self.utilisation, self.utilisation
        if option not in self._forecasts:
            likely, least = 0.0, max((sample.bound(option) for sample in self._samples), default=0.0)
            for check in self._scaled:
                times = gain(check, self.option, option, self.axial)
                scaled = (check.utilisation or 0.0) / times
                if follows_section(check):
                    likely, least = max(likely, scaled), max(least, scaled / max(times, 1 / times) ** 0.5)
                    if self._sideways and "deflection" in check.name.lower():
                        weaker = self.option.rigidity("I_z") / option.rigidity("I_z")
                        likely = max(likely, (check.utilisation or 0.0) * self._sideways * weaker)
                elif check.status == FAIL:
                    likely = max(likely, scaled)
            self._forecasts[option] = likely, least, len(self._samples)
        likely, least, left = self._forecasts[option]
        while left and least <= beyond:
            left -= 1
            least = max(least, self._samples[left].recheck(option, self._annex))
        self._forecasts[option] = likely, least, left
        return max(likely, least), least


class Trial:
    """`others` are the checks that do not pass outside the groups: of joints, anchorage and the whole structure.

    `clear` are the ids of the elements outside the groups that do not fail. `joints` is what the joints add to
    the objective, if the program proportions any.
    """

    def __init__(self, design: Design, groups: Sequence[MemberGroup], result: Result, sampler: Sampler) -> None:
        findings = result.findings
        self.design, self.mass = design, result.mass
        by_cost = result.project.sizing.objective == "cost"
        amounts = [cost or 0.0 for cost in _costs(result)] if by_cost else [item.mass / kg for item in findings.takeoff]
        self.objective = sum(amounts)
        joints = {element.id for element in findings.elements if element.fields and "joints" in findings.chosen}
        self.joints = sum(a for a, item in zip(amounts, findings.takeoff, strict=True) if item.element in joints)
        self.stable = not any(check.name == "Stability" and check.status == FAIL for check in findings.checks)
        self.standings = [
            Standing(group, option, result, sampler) for group, option in zip(groups, design, strict=True)
        ]
        grouped = set().union(*(standing.ids for standing in self.standings))
        outside: list[Element] = [element for element in findings.elements if element.id not in grouped]
        found = [(WHOLE, check) for check in findings.checks]
        found += [(e.id, check) for e in outside for check in e.checks if check not in findings.checks]
        self.others = [Obstacle(place, _bare(check)) for place, check in found if check.status != PASS]
        self.clear = {element.id for element in outside if element.status != FAIL}
        self.unchecked = {(o.place, o.check.name) for o in self.others if o.check.status == NOT_CHECKED}
        self._alpha_cr = min((o.alpha_cr or math.inf for o in findings.combinations.values()), default=math.inf)

    def obstacles(self, trials: Sequence[Trial]) -> list[Obstacle]:
        """Those of `others` that rule this design out.

        A check that no choice of sections gets made, such as that of a joint that is not given, does not. One that
        was made in any of the `trials` does: sizing must not trade a verdict for a gap.
        """
        return [
            o
            for o in self.others
            if o.check.status == FAIL
            or o.place == WHOLE
            or any(t.stable and o.place in t.clear and (o.place, o.check.name) not in t.unchecked for t in trials)
        ]

    @cached_property
    def failures(self) -> dict[tuple[str, str, float], Obstacle]:
        """Those that have a ratio, by place, name and ratio."""
        found = [*self.others, *(failure for standing in self.standings for failure in standing.failures)]
        rated = [(o, o.check.utilisation or 0) for o in found if o.check.status == FAIL]
        return {(o.place, o.check.name, round(u, 9)): o for o, u in rated if 1 < u < LARGEST_UTILISATION}

    def shortfall(self, obstacle: Obstacle) -> float:
        """By roughly what factor the members must grow to get past it."""
        if obstacle.check.name == "Global analysis":  # first order needs alpha_cr of 10
            return max(10 / self._alpha_cr, 1.01)
        return min(obstacle.check.utilisation or 1.1, 1.5)
