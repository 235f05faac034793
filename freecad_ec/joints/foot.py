"""`foot`: a pinned base for a hollow column that cannot be welded. A steel insert on a base plate is bolted into it.

Below the column it is a `base-plate` under the insert, and inside the column one half of a `sleeve`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import METAL
from freecad_ec.catalogue.sections import PROFILE, Profile
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group, param, params_of
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.base_plate import BasePlate
from freecad_ec.joints.base_plate.fields import COLUMN, BaseFields
from freecad_ec.joints.base_plate.solids import UP
from freecad_ec.joints.fitting import in_order, lightest, require, round_up
from freecad_ec.joints.forces import extremes, flattened
from freecad_ec.joints.hardware import leg
from freecad_ec.joints.metals import give_metal_section, note_alloy, verify_alloy
from freecad_ec.joints.sleeve import Sleeve, checks, inserts_for, solids
from freecad_ec.joints.sleeve.fields import Insert, SleeveBolts

INSERT, USUAL_STEEL = "insert", Steel(name="S355")
# In mm, from the toe of the insert's weld to the column's end. It lets water out.
CLEARANCE = 5.0
# Over the depth of the column.
OVERLAPS, PADS = (1.25, 1.5, 2.0, 2.5, 3.0, 4.0), (0.2, 0.3, 0.4, 0.5, 0.75, 1.0)


@dataclass(frozen=True, kw_only=True)
class _Stand(BasePlate):
    post: ClassVar[str] = INSERT


@dataclass(frozen=True, kw_only=True)
class _Socket(Sleeve):
    """Its first member is the column, which begins `lift` above the plate's underside."""

    kind: ClassVar[str] = "foot"

    lift: float = 0.0

    @property
    def members(self) -> tuple[str, str]:
        return COLUMN, COLUMN

    @property
    def mouth(self) -> float:
        return self.lift

    def member_axes(self) -> tuple[Axes, Axes]:
        return Axes(x=UP), Axes(x=UP)

    def bolts_of(self, member: int) -> dict[str, float]:
        """By letter, as the anchors have the numbers."""
        return {chr(ord("A") + i): x for i, x in enumerate(super().bolts_of(member).values())}

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c = self.sheet(demand, annex, notes)
        self.check_on(c, demand, annex, notes)
        return c

    def check_on(self, c: Calc, demand: Demand, annex: Annex, notes: Notes) -> None:
        """`c` has the forces at the plate's underside, where the hinge is."""
        give_metal_section(c, self.section, self.material, annex)
        checks.give_sizes(self, c)
        c.given("l_0", self.lift, "mm", "from the hinge to the column's end")
        c.take("N_t_Ed", c, "N_Ed")
        c.take("M_z_0", c, "M_z_Ed")
        checks.give_contact(c, "V_z_Ed * (l_0 + l_pad / 2)", "(M_z_0 + V_y_Ed * (l_0 + l_pad / 2))")
        c.let("M_y_Ed", "V_z_Ed * (l_0 + L)", "kNm", "at the insert's tip")
        c.let("M_z_Ed", "M_z_0 + V_y_Ed * (l_0 + L)", "kNm", "at the insert's tip")
        checks.check_overlap(self, c, 0, annex, demand.spatial)
        checks.note(self, notes)
        note_alloy(notes, self.material, self.section)


@dataclass(frozen=True, kw_only=True)
class Foot(BasePlate):
    kind: ClassVar[str] = "foot"

    material: Material = param(METAL, "Of the column. If it is aluminium, the other parts default to S355")  # type: ignore[assignment]
    column: Profile = param(PROFILE, "Keder, box or rectangular hollow section")
    insert: Insert = param(Group(Insert), "Of steel, welded to the plate with the fillet `weld`")
    bolts: SleeveBolts = param(Group(SleeveBolts), "Through both webs; they carry the axial force")

    def __post_init__(self) -> None:
        section, metal = self.section, self.column.material or self.material
        require(isinstance(section, Sleeve.shapes), "must be a keder or a rectangular hollow section", "column")
        verify_alloy(metal, section, *["column"] * bool(self.column.material), "material")
        require(self.steel_of_insert.family == "steel", "must be a steel: it is welded", "insert", "material")
        _ = self.socket, self.stand
        require(self.to_column > self.anchors.d_0 / 2, "puts a hole under the column or inside it", "anchors", "gauge")

    @property
    def steel(self) -> Steel:
        return self.material if isinstance(self.material, Steel) else USUAL_STEEL

    @property
    def steel_of_insert(self) -> Material:
        return self.insert.material or self.steel

    @cached_property
    def stand(self) -> BasePlate:
        post = Profile(section=self.insert.section, material=self.steel_of_insert)
        return _Stand(**_base_fields(self) | {"material": self.steel, "column": post})

    @cached_property
    def socket(self) -> _Socket:
        insert, lift = replace(self.insert, material=self.steel_of_insert), _lift(self.plate.thickness, self.weld)
        return _socket(self.section, self.column.material or self.material, insert, self.bolts, lift)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c = self.stand.check(demand, annex, notes)
        self.socket.check_on(c.scope(), demand, annex, notes)
        notes.assume("A foot turns about its plate's underside. The column hangs on its bolts, clear of the plate.")
        return c

    def parts(self) -> list[Part]:
        socket, section = self.socket, self.insert.section
        prism = Prism(section.outline, Axes(x=UP), self.plate.thickness, socket.lift + self.insert.length)
        insert = solids.insert_piece(socket, prism, [0], f"{section.name}, {round(prism.end - prism.start)} long")
        # The insert and its pads are welded to the plate, and rise with it.
        below = self.stand.parts()
        rise = np.array(below[0].explode)
        inside = [insert, *solids.fittings(socket, 0)]
        return [*below, *(replace(part, explode=tuple((part.explode + rise).tolist())) for part in inside)]

    def member_ends(self) -> dict[str, MemberEnd]:
        socket, reach = self.socket, self.socket.lift + self.insert.length
        bores = tuple(socket.drilled(0, x, self.bolts.d_0) for x in socket.bolts_of(0).values())
        clear = (0.0, 0.0, reach + 1.5 * self.section.h)
        return {COLUMN: MemberEnd(self.section, Axes(x=UP), socket.lift, reach, voids=bores, explode=clear)}

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        """The lightest inserts that carry the forces, each on the plates that suit it. `setting` is `base-plate`'s."""
        demand, column = extremes(flattened(demand)), setting["column"]
        if not isinstance(column.section, Sleeve.shapes):
            raise InputError("must be a keder or a rectangular hollow section", "column")
        steel = setting["material"] if isinstance(setting["material"], Steel) else USUAL_STEEL
        for socket in _sockets(column.section, column.material or setting["material"], steel, demand, annex):
            under = {**setting, "material": steel, "column": Profile(section=socket.insert.section)}
            upper = {"material": setting["material"], "column": column, "bolts": socket.bolts}
            for stand in _Stand.candidates(under | {"around": column.section}, demand, annex):
                yield cls(**_base_fields(stand) | upper, insert=replace(socket.insert, material=None))


def _base_fields(joint: Joint) -> dict[str, Any]:
    return {name: getattr(joint, name) for name in params_of(BaseFields)}


def _lift(thickness: float, weld: float) -> float:
    return float(round_up(thickness + leg(weld) + CLEARANCE, 1))


def _socket(section: Any, metal: Material, insert: Insert, bolts: SleeveBolts, lift: float) -> _Socket:
    return _Socket(material=metal, section=section, position="splice", insert=insert, bolts=bolts, lift=lift)


def _sockets(section: Any, metal: Material, steel: Steel, demand: Demand, annex: Annex) -> list[Any]:
    """The two lightest inserts that pass above a thick plate, with their shortest overlaps; or the nearest miss."""
    L, l_pad = np.ix_(round_up(section.h * np.array(OVERLAPS), 25), round_up(section.h * np.array(PADS), 10))
    found: list[Any] = []
    for inner in inserts_for(section):
        insert = Insert(section=inner, material=steel, length=float(L.max()), pad=float(l_pad.min()))
        sample = _socket(section, metal, insert, SleeveBolts(size="M12", count=1), _lift(30, 6)).bolted(demand, annex)
        utilisation = sample.check(demand, annex, Notes()).trial(L=L, l_pad=l_pad)
        for design in lightest(utilisation, sample.volumes(L, l_pad), 1, length=L, pad=l_pad):
            sized = replace(insert, length=design.sizes["length"], pad=design.sizes["pad"])
            found.append((design, replace(sample, insert=sized)))
        if sum(design.rank[0] == 1 for design, _ in found) == 2:
            break
    return in_order(found)[:2]
