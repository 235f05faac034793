"""`ground-plate`: a pinned base without concrete, bolted to the steel frame of its ballast or ground anchors."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from freecad_ec.core.fields import Group, param
from freecad_ec.core.solids import Part
from freecad_ec.joints.base_plate import BasePlate
from freecad_ec.joints.base_plate.fields import Anchors, Foundation, Slab


@dataclass(frozen=True, kw_only=True)
class Studs(Anchors):
    """They stand on the anchorage's frame, so that the fields of cast-in anchors fall away."""

    embedment: float = 0.0
    N_Rd: float | None = None
    V_Rd: float | None = None


@dataclass(frozen=True, kw_only=True)
class GroundPlate(BasePlate):
    """The T-stubs of `base-plate` hold on steel too: prying would raise the plate's share, and mode 2 lies between."""

    kind: ClassVar[str] = "ground-plate"
    on_concrete: ClassVar[bool] = False

    concrete: str = ""
    foundation: Foundation | None = None
    grout: float = 0.0
    anchors: Studs = param(Group(Studs), "Two or four studs on the frame of the anchorage")

    def parts(self) -> list[Part]:
        def stud(part: Part) -> Part:
            rod = part.prisms[0]
            return replace(part, prisms=(rod,), description=f"Stud {self.anchors.size} x {round(rod.end)}")

        return [stud(part) if part.role == "anchor" else part for part in super().parts()]

    @classmethod
    def sample(cls, fields: Mapping[str, Any], plate: Slab, weld: float, anchors: Anchors) -> BasePlate:
        studs = Studs(size=anchors.size, grade=anchors.grade, gauge=anchors.gauge, pitch=anchors.pitch)
        return cls(material=fields["material"], column=fields["column"], plate=plate, weld=weld, anchors=studs)
