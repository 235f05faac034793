"""What another section would reach under the forces of one analysis. Forecasts steer the search, and pass nothing."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.steels import Steel
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Element, Notes
from freecad_ec.design.sizing.options import Option
from freecad_ec.structures.member_checks import DesignMember, check_batch

# For checks that cannot be repeated: the property that helps, by words in the check's name, and its power.
_HELPS = (
    (re.compile("deflection|sway|drift|global analysis", re.IGNORECASE), "I_y", 1.0),
    (re.compile("frequency", re.IGNORECASE), "I_y", 0.5),
    (re.compile("vertical shear|flexural|compression", re.IGNORECASE), "A", 1.0),
    (re.compile("bending|torsional", re.IGNORECASE), "W_pl_y", 1.0),
)


@dataclass(frozen=True)
class Sample:
    """One member with the forces of the few combinations that govern its checks."""

    member: DesignMember
    x: np.ndarray
    even: int
    forces: np.ndarray
    duration: Any
    utilisation: float

    @cached_property
    def _peaks(self) -> list[float]:
        """The largest N, M_y and M_z outside the inserts."""
        start, end = self.member.inserts
        outside = (self.x >= start) & (self.x <= self.member.length - end)
        return [float(np.abs(self.forces[k][outside]).max(initial=0)) for k in (0, 4, 5)]

    def bound(self, option: Option) -> float:
        """The utilisation is at least that of the fully plastic gross section. This costs next to nothing."""
        section, material = option.section, option.material
        if isinstance(material, Steel):
            strength = material.f_y(0)
        elif isinstance(material, Alloy):
            strength = material.of_section(section).f_o
        elif isinstance(material, Timber):
            strength = max(material["f_m_k"], material["f_c_0_k"])
        else:
            return 0.0
        sizes = (section.A, section.W_pl_y, section.W_pl_z)
        return float(max(force / size for force, size in zip(self._peaks, sizes, strict=True)) / strength)

    def recheck(self, option: Option, annex: Annex) -> float:
        """Through the real checks; infinite if one cannot be made."""
        fields, section = self.member.fields, option.section
        try:
            rod_ends = fields.rod_ends if section.shape == "rod" else None
            member = replace(
                self.member, fields=replace(fields, section=section, material=option.material, rod_ends=rod_ends)
            )
            (element,) = check_batch([member], self.x, self.even, self.forces.copy(), (), annex, Notes(), self.duration)
        except InputError:
            return math.inf
        return math.inf if any(c.status == NOT_CHECKED for c in element.checks) else element.utilisation or 0.0


class Sampler:
    """Watches the member checks of a run. By element id it has `samples`, and the `repeatable` checks' names."""

    def __init__(self) -> None:
        self.samples: dict[str, Sample] = {}
        self.repeatable: dict[str, set[str]] = {}

    def __call__(
        self,
        members: Sequence[DesignMember],
        elements: Sequence[Element],
        x: np.ndarray,
        even: int,
        forces: np.ndarray,
        combinations: Sequence[str],
        duration: Any,
    ) -> None:
        column = {name: k for k, name in enumerate(combinations)}
        for i, (member, element) in enumerate(zip(members, elements, strict=True)):
            self.repeatable.setdefault(member.id, set()).update(check.name for check in element.checks)
            if member.id in self.samples and self.samples[member.id].utilisation > (element.utilisation or 0):
                continue  # it was checked in another design situation too
            kept = sorted({column.get(check.combination or "", 0) for check in element.checks}) or [0]
            durations = np.asarray(duration)[..., kept] if np.ndim(duration) else duration
            self.samples[member.id] = Sample(
                member,
                x[i : i + 1][..., kept],
                even,
                forces[:, i : i + 1][..., kept],
                durations,
                element.utilisation or 0,
            )

    def worst_of(self, elements: Sequence[Element]) -> list[Sample]:
        """The most utilised member of each role."""
        found = [self.samples[element.id] for element in elements if element.id in self.samples]
        return list({s.member.role: s for s in sorted(found, key=lambda s: s.utilisation)}.values())


def follows_section(check: Check) -> bool:
    """Whether a smaller section surely does worse. With the spacing of studs, for one, it does not."""
    return any(words.search(check.name) for words, _, _ in _HELPS)


def gain(check: Check, old: Option, new: Option, axial: bool) -> float:
    """Roughly how many times better `new` does in a check than `old`. An `axial` member helps by its area alone."""
    name, power = next((rule[1:] for rule in _HELPS if rule[0].search(check.name)), ("A", 1.0))
    stiffness = new.material.E / old.material.E if name == "I_y" else 1.0
    name = "A" if axial else name
    return float((stiffness * new.section.properties[name] / old.section.properties[name]) ** power)
