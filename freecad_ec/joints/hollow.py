"""What the joints between two equal hollow sections have in common: at the eaves, in a splice, or at the ridge."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import METAL
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.catalogue.shapes import RHS, Cell
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.member import give_forces
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Group, Quantity, param
from freecad_ec.core.findings import FORCES, Notes
from freecad_ec.core.outline import Outline, circle
from freecad_ec.core.solids import Axes, Plane, Prism, point, unit_vector
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.forces import FORCE, ForceSets, forces_param, give_demand, stated_demand, turn_forces
from freecad_ec.joints.metals import check_metal_section, give_metal_section, note_alloy, verify_alloy


@dataclass(frozen=True, kw_only=True)
class ColumnForces:
    N: float = param(FORCE, "Axial force, positive in tension", default=0)
    V_z: float = param(FORCE, "Shear", default=0)


@dataclass(frozen=True, kw_only=True)
class HollowJoint(Joint):
    """The first member is the rafter, whose forces are given. The second is the column, or the other rafter."""

    # What a kind has rules for.
    shapes: ClassVar[tuple[type[Section], ...]] = (RHS,)
    families: ClassVar[tuple[str, ...]] = ("steel",)
    positions: ClassVar[tuple[str, ...]] = ("eaves", "splice", "ridge")

    material: Material = param(METAL, "Material of the members, and the default for all parts")
    section: Cell = param(SECTION, "Hollow section of both members")
    position: str = param(Choice("eaves", "splice", "ridge"), "On a vertical column, straight, or between two slopes")
    pitch: float | None = param(
        Quantity("deg", 0, 60, usual=(1.1, 60)), "Slope of the rafter, at the eaves or the ridge", default=None
    )
    forces: ForceSets | None = forces_param("The rafter's design forces: one set, or a list of sets")
    column_forces: ColumnForces | None = param(
        Group(ColumnForces), "At the eaves, in place of those derived from the rafter's", default=None, rare=True
    )

    def __post_init__(self) -> None:
        if not isinstance(self.section, self.shapes):
            raise InputError(f"a {self.kind} joint needs a rectangular hollow section", "section")
        if self.material.family not in self.families:
            raise InputError(f"a {self.kind} joint is checked for {' or '.join(self.families)} members", "material")
        if isinstance(self.section, Keder) and not self.aluminium:
            raise InputError("a keder profile is extruded; give an aluminium alloy", "material")
        verify_alloy(self.material, self.section, "material")
        if self.position not in self.positions:
            raise InputError(f"a {self.kind} joint serves as {' or '.join(self.positions)} only", "position")
        if self.pitch is None and self.position != "splice":
            raise InputError(f"is missing; the {self.position} needs the rafter's slope in degrees", "pitch")
        if self.column_forces and self.position != "eaves":
            raise InputError("applies at the eaves only", "column_forces")

    def verify_part(self, metal: Material, of: Section | float, key: str) -> None:
        """The material of the part under `key`, which is a section or so thick."""
        if isinstance(metal, Alloy) and not self.aluminium:
            raise InputError("must be a steel, as the members are", key, "material")
        verify_alloy(metal, of, key, "material")

    @property
    def aluminium(self) -> bool:
        return isinstance(self.material, Alloy)

    @property
    def steel(self) -> Steel:
        assert isinstance(self.material, Steel)
        return self.material

    @property
    def theta(self) -> float:
        """The rafter's slope in the joint's axes. Those of a splice lie along its members."""
        return 0.0 if self.position == "splice" else self.pitch or 0.0

    @property
    def kink(self) -> float:
        """The angle by which the second member turns away from the first one's line."""
        return math.pi / 2 - self.theta if self.position == "eaves" else 2 * self.theta

    @property
    def members(self) -> tuple[str, str]:
        """Their part names."""
        return "rafter", "column" if self.position == "eaves" else "other rafter"

    def member_axes(self) -> tuple[Axes, Axes]:
        """At the node, with x along each member away from the joint and z towards its outer face."""
        cos, sin = math.cos(self.theta), math.sin(self.theta)
        if self.position == "eaves":
            return Axes(x=(cos, 0.0, sin)), Axes(x=(0.0, 0.0, -1.0), y=(0.0, -1.0, 0.0))
        return Axes(x=(cos, 0.0, -sin)), Axes(x=(-cos, 0.0, -sin), y=(0.0, -1.0, 0.0))

    def mitre(self, member: int, offset: float = 0.0) -> Plane:
        """The cut that ends a member at `offset` before the plane that halves the joint, in the joint's axes."""
        first, second = (axes.x for axes in self.member_axes())
        normal = unit_vector([b - a for a, b in zip(first, second, strict=True)]) * (-1 if member else 1)
        return Plane(point(-offset * normal), point(normal))

    def mitred_end(self, member: int, reach: float, voids: Sequence[Prism], offset: float = 0.0) -> MemberEnd:
        """The end of a member that is cut on the mitre, or square where there is no kink."""
        axes = self.member_axes()[member]
        if not self.kink:
            return MemberEnd(self.section, axes, offset, reach, voids=tuple(voids))
        start = -self.mitre_at(self.section.h / 2) - 1
        clear = axes.direction((reach - start + self.section.h / 3, 0.0, 0.0))
        return MemberEnd(self.section, axes, start, reach, (self.mitre(member, offset),), tuple(voids), explode=clear)

    def mitre_at(self, depth: Any) -> Any:
        """How far along a member the mitre lies, at `depth` from its axis towards the inner face."""
        return depth * math.tan(self.kink / 2)

    def across(self, member: int, x: float, y: float) -> Axes:
        """Axes at a point of a member's middle plane, with x through its webs along the joint's y."""
        axes = self.member_axes()[member]
        return Axes(point(np.add(axes.at((x, 0.0, 0.0)), (0.0, y, 0.0))), (0.0, 1.0, 0.0), axes.x)

    def drilled(self, member: int, x: float, diameter: float) -> Prism:
        """The void of a hole through both webs, on a member's axis."""
        return Prism(Outline(circle(diameter)), self.across(member, x, 0.0), -self.section.b, self.section.b)

    def demand(self) -> Demand:
        demand = stated_demand(self.forces)
        if not self.column_forces:
            return demand
        support = demand.forces.copy()
        support[FORCES.index("N")], support[FORCES.index("V_z")] = self.column_forces.N, self.column_forces.V_z
        return replace(demand, support=support)

    def sheet(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        """A new sheet with the tube's properties, the partial factors, `theta` and the rafter's forces."""
        c = Calc()
        give_metal_section(c, self.section, self.material, annex)
        note_alloy(notes, self.material, self.section)
        c.given("theta", self.theta, "deg", "slope of the rafter")
        give_demand(c, demand, self.members)
        notes.cite("EN 1993-1-1:2005 + AC:2009", "EN 1993-1-8:2005 + AC:2009")
        return c

    def member_sheets(self, c: Calc, demand: Demand) -> tuple[Calc, Calc]:
        """A scope of `c` for each member, in which N_Ed, V_z_Ed, M_y_Ed and the rest are that member's.

        N_t_Ed is the tension that it may have: the turned N_Ed is always a compression, as the shear's sign is open.
        """
        first, second = (c.scope(name) for name in self.members)
        if demand.support is None:
            turn_forces(second, c, self.kink)
        else:
            give_forces(second, demand.support)
        for sheet in (first, second):
            sheet.take("N_t_Ed", sheet, "N_Ed")
        if demand.support is None and self.kink:
            second.let("N_t_Ed", "N_r * abs(cos(phi)) + V_z_r * sin(phi)", "kN", "from the rafter's forces")
        return first, second

    def check_tubes(self, c: Calc, demand: Demand) -> None:
        """The sections of both members at the joint."""
        for name, sheet in zip(self.members, self.member_sheets(c, demand), strict=True):
            check_metal_section(sheet.about(name.capitalize(), [name]), self.section, self.material)
