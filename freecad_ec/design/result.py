"""The result of a project. Everything downstream only reads it."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from freecad_ec.core.check import NOT_CHECKED, Check, Status, Step, largest, worst_status
from freecad_ec.core.findings import FORCE_UNITS, FORCES, Element, Findings, Outcome
from freecad_ec.core.geometry import Geometry
from freecad_ec.core.slips import warnings_about
from freecad_ec.core.units import kg, kN, kNm, m, scale
from freecad_ec.design.project import FORMAT, Project
from freecad_ec.structures.base import Progress, no_progress

_SIX = [kN, kN, kN, kNm, kNm, kNm]


@dataclass(frozen=True)
class Result:
    """What `run` found for `project`."""

    project: Project
    findings: Findings

    @cached_property
    def status(self) -> Status:
        """`pass` only if every check that applies was made and passed; else `fail`, or `not-checked`."""
        elements = worst_status(element.status for element in self.findings.elements)
        return worst_status([elements, *(check.status for check in self.findings.checks)])

    @cached_property
    def utilisation(self) -> float | None:
        """The largest of all checks, or None if none could be made."""
        holders: list[Element | Check] = [*self.findings.elements, *self.findings.checks]
        return largest(holder.utilisation for holder in holders)

    @cached_property
    def geometry(self) -> Geometry:
        """The model, with the joints that the run proportioned."""
        return (self.findings.geometry or self.project.structure.geometry)()

    @property
    def mass(self) -> float:
        """In kg."""
        return sum(item.mass for item in self.findings.takeoff) / kg

    @property
    def warnings(self) -> list[str]:
        return list(self.findings.notes.warnings)

    @property
    def reason(self) -> str:
        """Why the project does not pass, where the elements' utilisations do not say."""
        reasons = [check.reason for check in self.findings.checks if check.reason]
        if unchecked := [element for element in self.findings.elements if element.status == NOT_CHECKED]:
            roles = ", ".join(dict.fromkeys(element.role for element in unchecked))
            reasons.append(f"{len(unchecked)} of {len(self.findings.elements)} elements are not checked ({roles})")
        return "; ".join(reasons)

    def to_dict(self, full: bool = False) -> dict[str, Any]:
        """The result as `check --json` prints it; `full` adds displacements and end forces."""
        findings, notes = self.findings, self.findings.notes
        # Equal elements share their checks, and a building has hundreds of them.
        unlike = {id(check): check for element in findings.elements for check in element.checks}
        written = {key: _check(check) for key, check in unlike.items()}
        return {
            "format": FORMAT,
            "type": self.project.type,
            "name": self.project.name,
            "fingerprint": self.project.fingerprint,
            **_verdict(self),
            "mass": self.mass,
            "warnings": self.warnings,
            "assumptions": list(notes.assumptions),
            "outside_scope": list(notes.exclusions),
            "standards": list(notes.standards),
            "values": _values(step for steps in findings.derivations.values() for step in steps),
            "checks": [_check(check) for check in findings.checks],
            "elements": [_element(element, written) for element in findings.elements],
            "combinations": {name: self._outcome(outcome, full) for name, outcome in findings.combinations.items()},
            "modes": [{"period": mode.period, "mass_ratio": list(mode.mass_ratio)} for mode in findings.modes],
        }

    def _outcome(self, outcome: Outcome, full: bool) -> dict[str, Any]:
        data: dict[str, Any] = {
            "limit_state": outcome.limit_state,
            "factors": dict(outcome.factors),
            "order": outcome.order,
            "alpha_cr": outcome.alpha_cr,
            **({"imperfection": outcome.imperfection} if outcome.imperfection else {}),
        }
        tables = [("reactions", self.findings.supports, outcome.reactions, _SIX)]
        if full:
            tables.append(("displacements", self.findings.nodes, outcome.displacements, [1.0] * 6))
            tables.append(("end_forces", self.findings.members, outcome.end_forces, _SIX))
        for key, names, rows, units in tables:
            data[key] = {} if rows is None else dict(zip(names, (rows / units).round(9).tolist(), strict=True))
        return data


def run(project: Project, progress: Progress = no_progress) -> Result:
    """Analyses and checks a project. `progress` is called with the fraction done and a few words; it may raise."""
    findings = project.structure.assess(project.annex, progress)
    findings.notes.warnings[:0] = warnings_about(project.structure)
    return Result(project, findings)


def _verdict(holder: Result | Element | Check) -> dict[str, Any]:
    reason = holder.reason
    return {"status": holder.status, "utilisation": holder.utilisation, **({"reason": reason} if reason else {})}


def _values(steps: Iterable[Step]) -> dict[str, Any]:
    """By symbol; of two steps with one symbol, the one nearer to the utilisation stands."""
    return {
        step.symbol: {"value": step.value / scale(step.unit) if math.isfinite(step.value) else None, "unit": step.unit}
        for step in steps
        if step.symbol != "utilisation"
    }


def _check(check: Check) -> dict[str, Any]:
    return {
        "clause": check.clause,
        "name": check.name,
        "combination": check.combination,
        **({} if check.position is None else {"position": check.position / m}),
        **_verdict(check),
        **({"adopted": True} if check.adopted else {}),
        **({"parts": list(check.parts)} if check.parts else {}),
        "values": _values(check.steps),
    }


def _element(element: Element, written: dict[int, dict[str, Any]]) -> dict[str, Any]:
    units = dict(zip(FORCES, map(scale, FORCE_UNITS), strict=True))
    return {
        "id": element.id,
        "role": element.role,
        "section": element.section,
        "material": element.material,
        **_verdict(element),
        "envelope": {name: [end / units[name] for end in ends] for name, ends in element.envelope.items()},
        **({"fields": element.fields} if element.fields else {}),
        "checks": [written[id(check)] for check in element.checks],
    }
