"""`welded-mitre`: two hollow sections, mitred and butt-welded to a division plate."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import PLATE_THICKNESSES
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import RHS, Box
from freecad_ec.codes.en1993.bolts import CODE
from freecad_ec.codes.en1993.cross_section import check_cross_section
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import param
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Outline, rectangle
from freecad_ec.core.solids import Part
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.fitting import THICKNESS, corner_radii
from freecad_ec.joints.hardware import facing, plate
from freecad_ec.joints.hollow import HollowJoint

DIVISION = "division plate"


@dataclass(frozen=True, kw_only=True)
class WeldedMitre(HollowJoint):
    kind: ClassVar[str] = "welded-mitre"
    shapes: ClassVar[tuple[type[Section], ...]] = (RHS, Box)
    families: ClassVar[tuple[str, ...]] = ("steel",)
    positions: ClassVar[tuple[str, ...]] = ("eaves", "ridge")

    plate: float = param(THICKNESS, "Thickness of the division plate")

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c = self.sheet(demand, annex, notes)
        for name, sheet in zip(self.members, self.member_sheets(c, demand), strict=True):
            tube = sheet.about(name.capitalize(), [name])
            check_cross_section(tube, self.section)
            # With the resistances of the section's own class, where the table has the plastic ones.
            ratio = "abs(N_Ed) / N_c_Rd + M_y_Ed / M_y_Rd + M_z_Ed / M_z_Rd"
            tube.check(f"{CODE} 7.5.2", "Welded knee", ratio, note="Table 7.16", adopted=True, parts=[name, DIVISION])
        c.given("t_p", self.plate, "mm", "division plate")
        ratio, reason = "max(1.5 * max(t_w, t_f), 10 * mm) / t_p", "The division plate is thinner than Table 7.16 asks"
        c.check(f"{CODE} 7.5.2", "Division plate", ratio, f"{ratio} > 1", parts=[DIVISION], reason=reason)
        notes.assume(
            "A welded mitre has butt welds of full penetration, ground flush, which are as strong as the tubes "
            "(EN 1993-1-8 4.7.1). Its division plate is free of laminations (EN 1993-1-10)."
        )
        return c

    def parts(self) -> list[Part]:
        face, section, half = self.mitre(0, self.plate / 2), self.section, self.kink / 2
        outline = Outline(rectangle(section.b, section.h / math.cos(half), corner_radii(section)[0]))
        axes = facing(face.point, face.normal)
        # It covers the tubes' ends, which meet it a little inside the node.
        inward = -math.copysign(self.plate / 2 * math.tan(half), axes.z[2])
        axes = replace(axes, origin=axes.at((0, 0, inward)))
        return [plate(DIVISION, outline, axes, self.plate, self.material, butt="all round, to both tubes")]

    def member_ends(self) -> dict[str, MemberEnd]:
        reach = float(self.mitre_at(self.section.h / 2)) + self.plate
        return {name: self.mitred_end(k, reach, (), self.plate / 2) for k, name in enumerate(self.members)}

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        least = max(1.5 * setting["section"].t_max, 10)
        yield from [cls(**setting, plate=t) for t in PLATE_THICKNESSES if t >= least][:1]
