"""`type: joint`: one joint under given design forces."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Choice, Group, param
from freecad_ec.core.findings import Findings, Notes
from freecad_ec.core.geometry import Geometry, Line, View
from freecad_ec.core.slips import slips_in
from freecad_ec.joints.base import Joint
from freecad_ec.joints.elements import joint_elements, parts_with_stubs
from freecad_ec.joints.hardware import takeoff
from freecad_ec.joints.registry import KINDS, joint_class, write_joint
from freecad_ec.structures.base import Progress

ELEMENT = "joint"


@dataclass(frozen=True, kw_only=True)
class Selector:
    joint: str = param(Choice(*KINDS), "Kind of joint; it decides the other fields")


class JointFields(Group[Any]):
    """The field `joint`, followed by those of the kind that `data` names."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        super().__init__(Selector)
        try:
            self.params = self.params | self._fields(data).params
        except InputError:
            return  # reading reports it

    @staticmethod
    def _fields(data: Mapping[str, Any]) -> Group[Joint]:
        return Group(joint_class(Group(Selector).read({key: data[key] for key in data if key == "joint"}).joint))

    def read(self, raw: Any) -> SingleJoint:
        return SingleJoint(self._fields(raw).read({key: raw[key] for key in raw if key != "joint"}))

    def write(self, value: SingleJoint) -> dict[str, Any]:
        return write_joint(value.joint)


@dataclass(frozen=True)
class SingleJoint:
    joint: Joint

    fields_for = JointFields

    def verify(self, annex: Annex) -> None:
        # Stating the sheet looks up every strength, and evaluates next to nothing.
        self.joint.check(self.joint.demand(), annex, Notes())

    def slips(self) -> Iterator[Mistake]:
        return slips_in(self.joint, None, (), {})

    def geometry(self) -> Geometry:
        lines = []
        for end in self.joint.member_ends().values():
            stub = end.stub(end.section.h)
            start = stub.start if end.through else 0.0
            lines.append(Line(ELEMENT, ELEMENT, end.axes.at((start, 0, 0)), end.axes.at((stub.end, 0, 0))))
        elevation = View("Elevation", (1.0, 0.0, 0.0), (0.0, 0.0, 1.0), (ELEMENT,))
        return Geometry(parts=parts_with_stubs(self.joint, ELEMENT), lines=lines, views=[elevation])

    def assess(self, annex: Annex, progress: Progress) -> Findings:
        findings, demand = Findings(), self.joint.demand()
        count = demand.forces.shape[-1]
        sets = [f"set {i + 1}" for i in range(count)] if count > 1 else []
        findings.elements = joint_elements(self.joint, [ELEMENT], ELEMENT, demand, sets, annex, findings.notes)
        findings.takeoff = takeoff(self.joint.parts(), ELEMENT)
        findings.notes.assume("The forces are design values at the joint, with any second-order effects included.")
        findings.notes.exclude("The members away from the joint; fatigue, brittle fracture, lamellar tearing and fire.")
        return findings
