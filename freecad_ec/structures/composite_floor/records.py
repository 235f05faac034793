"""Small changes to the records of checks that other modules have made."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from freecad_ec.core.check import Check, Step
from freecad_ec.core.findings import severity


def shared(checks: Iterable[Check]) -> list[Check]:
    """For checks that stand for many equal elements: their steps are worked out once."""
    return [replace(check, record=cache(check.record)) for check in checks]


def step_of(check: Check, symbol: str) -> Step | None:
    return next((step for step in reversed(check.steps) if step.symbol == symbol), None)


def with_design_moment(check: Check) -> Check:
    """Also gives M_y_Ed the name that it has in the checks of the composite beam."""

    def record() -> tuple[Step, ...]:
        moment = step_of(check, "M_y_Ed")
        return (*([replace(moment, symbol="M_Ed")] if moment else []), *check.steps)

    return replace(check, record=record)


def under(clause: str, checks: Iterable[Check]) -> list[Check]:
    """As checks that `clause` calls for; each keeps its own clause in its name."""
    return [replace(check, clause=clause, name=f"{check.name} ({check.clause})") for check in checks if check.clause]


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    kinds: dict[tuple[str, str], list[Check]] = {}
    for check in checks:
        kinds.setdefault((check.clause, check.name), []).append(check)
    return [max(alike, key=severity) for alike in kinds.values()]
