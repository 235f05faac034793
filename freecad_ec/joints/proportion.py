"""Proportioning: the lightest joint of a kind that carries a demand."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.core.check import FAIL, PASS, RANK, Check
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Notes
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.joints.elements import fit_of
from freecad_ec.joints.forces import extremes, flattened
from freecad_ec.joints.registry import joint_class, write_joint

MOST_CANDIDATES, MOST_ROUNDS = 400, 12


@dataclass(frozen=True)
class Proposal:
    """A joint, and its `fields` as a project file has them beside those that the structure supplies.

    If no candidate passes, `joint` is the nearest miss and `obstacle` the check that stops it. If the kind has no
    candidate at all for these members, `joint` is None.
    """

    joint: Joint | None
    fields: dict[str, Any]
    obstacle: Check | None = None
    reason: str = ""

    @property
    def passes(self) -> bool:
        return self.joint is not None and self.obstacle is None


def proportion(kind: str, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Proposal:
    """The first of the kind's candidates in which nothing fails, for all of the demand's joints and combinations.

    Candidates are tried on a few extreme sets of forces. One that survives meets the whole demand; the sets that
    it fails under join those few, and the search begins again.
    """
    whole = flattened(demand)
    few = extremes(whole)
    for _ in range(MOST_ROUNDS):
        try:
            joint, worst = _first_sound(joint_class(kind), setting, few, annex)
        except InputError as error:
            return Proposal(None, {}, reason=f"No {kind} joint suits these members: {error}")
        if joint is None or worst is None:
            return Proposal(None, {}, reason=f"No {kind} joint in stock sizes fits these members")
        if worst.status == FAIL or few is whole:
            break
        checks = _checks(joint, whole, annex)
        worst = max([worst, *checks], key=_severity)
        if worst.status != FAIL:
            break
        few = _extended(few, whole, [int(check.combination or 0) for check in checks if check.status == FAIL])
    assert joint and worst
    fields = write_joint(joint, setting)
    if worst.status == PASS:
        return Proposal(joint, fields)
    detail = worst.reason or f"utilisation {worst.utilisation:.2f}"
    outcome = f"No {kind} joint in stock sizes passes" if worst.status == FAIL else "The joint is not wholly checked"
    return Proposal(joint, fields, worst, f"{outcome}. {worst.name} ({worst.clause}): {detail}")


def _checks(joint: Joint, demand: Demand, annex: Annex) -> list[Check]:
    """Each names its combination by its index."""
    indices: Any = range(demand.forces.shape[-1])
    return joint.check(demand, annex, Notes()).results(1, indices)[0]


def _first_sound(
    cls: type[Joint], setting: Mapping[str, Any], demand: Demand, annex: Annex
) -> tuple[Joint | None, Check | None]:
    """The first candidate without a failure, or else the nearest miss, with its worst check."""
    nearest: tuple[Joint | None, Check | None] = None, None
    for joint in islice(cls.candidates(setting, demand, annex), MOST_CANDIDATES):
        worst = max(_checks(joint, demand, annex), key=_severity)
        if worst.status != FAIL:
            worst = max([worst, *fit_of(joint)], key=_severity)
        if worst.status != FAIL:
            return joint, worst
        if nearest[1] is None or _severity(worst) < _severity(nearest[1]):
            nearest = joint, worst
    return nearest


def _severity(check: Check) -> tuple[int, float]:
    """Rounded, so that a component is named before the total that repeats it.

    A clash has no utilisation, which makes it the nearest miss: that joint is strong enough.
    """
    return RANK[check.status], round(check.utilisation or 0.0, 6)


def _extended(few: Demand, whole: Demand, sets: list[int]) -> Demand:
    def joined(some: np.ndarray | None, every: np.ndarray | None) -> Any:
        return None if some is None or every is None else np.concatenate([some, every[..., sorted(set(sets))]], axis=3)

    # A failure in service has no index among the design forces, so from now on all service forces count.
    forces, support = joined(few.forces, whole.forces), joined(few.support, whole.support)
    return replace(whole, forces=forces, support=support)
