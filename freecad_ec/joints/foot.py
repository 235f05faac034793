"""`foot`: a pinned base for a hollow column that cannot be welded. A steel insert on a base plate is bolted into it.

Below the column it is a `base-plate` under the insert, and inside the column one half of a `sleeve`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import METAL
from freecad_ec.catalogue.sections import PROFILE, Profile
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import Group, param, params_of
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Axes, Part
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.base_plate import BasePlate
from freecad_ec.joints.base_plate.fields import COLUMN, BaseFields, Foundation
from freecad_ec.joints.base_plate.ground import GroundPlate, Studs
from freecad_ec.joints.base_plate.solids import UP
from freecad_ec.joints.fitting import require
from freecad_ec.joints.forces import extremes, flattened
from freecad_ec.joints.metals import steel_for, verify_alloy
from freecad_ec.joints.sleeve.fields import Insert, SleeveBolts
from freecad_ec.joints.sleeve.socket import INSERT, Socket, sockets

# In mm: the plate under which an insert is chosen, before the plate is known.
THICK_PLATE = 30.0


@dataclass(frozen=True, kw_only=True)
class _Stand(BasePlate):
    post: ClassVar[str] = INSERT


@dataclass(frozen=True, kw_only=True)
class _GroundStand(GroundPlate):
    post: ClassVar[str] = INSERT


@dataclass(frozen=True, kw_only=True)
class Foot(BasePlate):
    kind: ClassVar[str] = "foot"
    under: ClassVar[type[BasePlate]] = _Stand

    material: Material = param(METAL, "Of the column. If it is aluminium, the other parts default to S355")  # type: ignore[assignment]
    column: Profile = param(PROFILE, "Keder, box or rectangular hollow section")
    insert: Insert = param(Group(Insert), "Of steel, welded to the plate with the fillet `weld`")
    bolts: SleeveBolts = param(Group(SleeveBolts), "Through both webs; they carry the axial force")

    def __post_init__(self) -> None:
        verify_alloy(self.metal, self.section, *[COLUMN] * bool(self.column.material), "material")
        _ = self.socket, self.stand
        require(self.to_column > self.anchors.d_0 / 2, "puts a hole under the column or inside it", "anchors", "gauge")

    @property
    def metal(self) -> Material:
        return self.column.material or self.material

    @cached_property
    def socket(self) -> Socket:
        insert = replace(self.insert, material=self.insert.material or steel_for(self.material))
        return Socket.of(COLUMN, self.section, self.metal, insert, self.bolts, self.plate.thickness, self.weld)

    @cached_property
    def stand(self) -> BasePlate:
        post = Profile(section=self.insert.section, material=self.socket.insert_metal)
        return self.under(**_base_fields(self) | {"material": steel_for(self.material), "column": post})

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c = self.stand.check(demand, annex, notes)
        self.socket.check_on(c.scope(), annex, notes, demand.spatial)
        notes.assume("A foot turns about its plate's underside. The column hangs on its bolts, clear of the plate.")
        return c

    def parts(self) -> list[Part]:
        below = self.stand.parts()
        return [*below, *self.socket.pieces(Axes(x=UP), below[0].explode)]

    def member_ends(self) -> dict[str, MemberEnd]:
        return {COLUMN: self.socket.end(Axes(x=UP))}

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        """The lightest inserts that carry the forces, each on the plates that suit it. `setting` is `base-plate`'s."""
        demand, column, material = extremes(flattened(demand)), setting["column"], setting["material"]
        steel = steel_for(material)
        for socket in sockets(COLUMN, column.section, column.material or material, steel, THICK_PLATE, demand, annex):
            under = {"material": steel, "column": Profile(section=socket.insert.section), "around": column.section}
            upper = {"material": material, "column": column, "bolts": socket.bolts}
            for stand in cls.under.candidates({**setting, **under}, demand, annex):
                yield cls(**_base_fields(stand) | upper, insert=replace(socket.insert, material=None))


@dataclass(frozen=True, kw_only=True)
class GroundFoot(Foot):
    """On a `ground-plate`, so that the fields of the concrete fall away."""

    kind: ClassVar[str] = "ground-foot"
    on_concrete: ClassVar[bool] = False
    under: ClassVar[type[BasePlate]] = _GroundStand

    concrete: str = ""
    foundation: Foundation | None = None
    grout: float = 0.0
    anchors: Studs = param(Group(Studs), "Two or four studs on the frame of the anchorage")


def _base_fields(joint: Joint) -> dict[str, Any]:
    return {name: getattr(joint, name) for name in params_of(BaseFields)}
