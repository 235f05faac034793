"""`type: member`: one member under given design forces."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1995.factors import DURATIONS, LOAD_DURATION
from freecad_ec.codes.en1999.members import derive_section
from freecad_ec.codes.member import LENGTH, MemberFields
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group, ListOf, Quantity, param
from freecad_ec.core.findings import FORCES, Findings, Notes
from freecad_ec.core.geometry import Geometry, Line, View
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.core.units import show
from freecad_ec.structures.base import Progress
from freecad_ec.structures.member.marks import drilled, marks
from freecad_ec.structures.member_checks import DesignMember, check_batch, verify_member

STATIONS = 41
Course = tuple[float, ...]
_FORCE, _MOMENT = (ListOf(Quantity(unit, -1e6, 1e6), 1, 3, single=True) for unit in ("kN", "kNm"))


@dataclass(frozen=True, kw_only=True)
class Forces:
    """Each is a constant, [start, end], or [start, middle, end] for a parabola."""

    N: Course = param(_FORCE, "Axial force, positive in tension", default=0)
    V_y: Course = param(_FORCE, "Shear along y", default=0)
    V_z: Course = param(_FORCE, "Shear along z", default=0)
    T: Course = param(_MOMENT, "Torque", default=0)
    M_y: Course = param(_MOMENT, "Moment about y, positive when sagging", default=0)
    M_z: Course = param(_MOMENT, "Moment about z, positive with the -y side in tension", default=0)

    def __post_init__(self) -> None:
        if not any(any(getattr(self, name)) for name in FORCES):
            raise InputError(f"all forces are zero; give at least one of {', '.join(FORCES)}")

    def polynomial(self, name: str) -> np.polynomial.Polynomial:
        """A force as a function of x over the length."""
        course = getattr(self, name)
        start, end = course[0], course[-1]
        sag = course[1] - (start + end) / 2 if len(course) == 3 else 0.0
        return np.polynomial.Polynomial([start, end - start + 4 * sag, -4 * sag])


@dataclass(frozen=True, kw_only=True)
class Member(MemberFields):
    length: float = param(LENGTH, "Length of the member")
    forces: Forces = param(Group(Forces), "Design forces along the member")
    load_duration: str | None = param(LOAD_DURATION, "Timber, which needs it: of the shortest action", default=None)

    def verify(self, annex: Annex) -> None:
        if (self.material.family == "timber") != bool(self.load_duration):
            missing = f"is missing; expected {LOAD_DURATION.allowed}"
            raise InputError("applies to timber only" if self.load_duration else missing, "load_duration")
        verify_member(self, self.length)

    def geometry(self) -> Geometry:
        prism = drilled(Prism(self.section.outline, Axes(), 0.0, self.length), self)
        shown = marks(self, self.length, self.forces.polynomial) if self.material.family == "aluminium" else []
        return Geometry(
            parts=[Part("member", "member", (prism,), "member", self.section.name), *shown],
            lines=[Line("member", "member", (0.0, 0.0, 0.0), (self.length, 0.0, 0.0))],
            grid_x={"A": 0.0, "B": self.length},
            views=[View("Elevation", (1.0, 0.0, 0.0), (0.0, 0.0, 1.0), ("member",))],
        )

    def assess(self, annex: Annex, progress: Progress) -> Findings:
        curves = [self.forces.polynomial(name) for name in FORCES]
        peaks = [root for curve in curves for root in curve.deriv().trim().roots() if 0 < root < 1]
        own = np.divide(self.stations_within(self.length), self.length)
        xi = np.array([*np.linspace(0, 1, STATIONS), *peaks, *own])[None, :, None]
        member, findings = DesignMember("member", "member", self, self.length), Findings()
        forces = np.array([curve(xi) for curve in curves])
        duration = DURATIONS.index(self.load_duration) if self.load_duration else None
        findings.elements = check_batch(
            [member], xi * self.length, STATIONS, forces, (), annex, findings.notes, duration
        )
        findings.takeoff = [member.item]
        if self.material.family == "aluminium":
            findings.derivations["Classes of the section"] = derive_section(self)
        findings.notes.assume("The forces are design values, with any sway and second-order effects included.")
        findings.notes.exclude("The member's connections and deflections.")
        self._compare_shear(findings.notes)
        return findings

    def _compare_shear(self, notes: Notes) -> None:
        ends = np.array([0.0, 1.0])
        for shear, moment in (("V_z", "M_y"), ("V_y", "M_z")):
            implied = np.abs(self.forces.polynomial(moment).deriv()(ends)).max() / self.length
            if implied > 1.1 * max(map(abs, getattr(self.forces, shear))):
                notes.warn(
                    f"The slope of {moment} implies {shear} = {show(implied, 'kN', 3)}; the given one is checked."
                )
