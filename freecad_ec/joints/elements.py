"""From a joint and its demand to checked elements, and to the parts that show it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.core.check import Check
from freecad_ec.core.findings import FORCES, Element, Notes
from freecad_ec.core.solids import Part
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.joints.clashes import fit_checks
from freecad_ec.joints.registry import write_joint


def joint_elements(
    joint: Joint, ids: Sequence[str], role: str, demand: Demand, combinations: Sequence[str], annex: Annex, notes: Notes
) -> list[Element]:
    """An element for each of the demand's equal joints."""
    results = joint.check(demand, annex, notes).results(len(ids), combinations)
    low, high = (extreme(demand.forces, axis=(2, 3)).T.tolist() for extreme in (np.min, np.max))
    section, fields = next(iter(joint.member_ends().values())).section.name, write_joint(joint)
    material = getattr(getattr(joint, "material", None), "name", "")
    envelopes = [dict(zip(FORCES, zip(a, b, strict=True), strict=True)) for a, b in zip(low, high, strict=True)]
    solids = partial(parts_with_stubs, joint)
    fit = fit_of(joint)
    return [
        Element(id, role, [*checks, *fit], section, material, envelope, fields=fields, solids=solids)
        for id, checks, envelope in zip(ids, results, envelopes, strict=True)
    ]


def parts_with_stubs(joint: Joint, element: str = "") -> list[Part]:
    """The joint by itself: a short piece of each member, and its parts."""
    stubs = [
        Part(name, "member", (end.stub(end.section.h),), "", end.section.name, end.shift)
        for name, end in joint.member_ends().items()
    ]
    return [replace(part, element=element) for part in (*stubs, *joint.parts())]


@lru_cache(maxsize=64)
def fit_of(joint: Joint) -> tuple[Check, ...]:
    """The checks for clashes and spanner room, which do not depend on the forces."""
    # A screw cuts its own way into the wood.
    return tuple(fit_checks([part for part in parts_with_stubs(joint) if part.role != "screw"]))
