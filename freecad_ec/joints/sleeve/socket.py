"""Half a sleeve: a steel insert that is bolted into the end of a member which cannot be welded, near its hinge."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Cell
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Axes, Prism
from freecad_ec.joints.base import Demand, MemberEnd
from freecad_ec.joints.fitting import Design, in_order, lightest, require, round_up
from freecad_ec.joints.hardware import Piece, leg
from freecad_ec.joints.metals import give_metal_section, note_alloy
from freecad_ec.joints.sleeve import Sleeve, checks, inserts_for, solids
from freecad_ec.joints.sleeve.fields import Insert, SleeveBolts

INSERT = "insert"
# In mm, from the toe of the insert's weld to the member's end. It lets water out.
CLEARANCE = 5.0
# Over the depth of the member.
OVERLAPS, PADS = (1.25, 1.5, 2.0, 2.5, 3.0, 4.0), (0.2, 0.3, 0.4, 0.5, 0.75, 1.0)


@dataclass(frozen=True, kw_only=True)
class Socket(Sleeve):
    """Along x from the hinge, the insert begins at `start`, where it has a fillet `weld` all round."""

    kind: ClassVar[str] = "socket"

    name: str
    start: float
    weld: float

    @classmethod
    def of(
        cls, name: str, section: Section, metal: Material, insert: Insert, bolts: SleeveBolts, start: float, weld: float
    ) -> Socket:
        """In the member whose part and field are called `name`."""
        require(isinstance(section, cls.shapes), "must be a keder or a rectangular hollow section", name)
        require(insert.material and insert.material.family == "steel", "must be a steel", "insert", "material")
        assert isinstance(section, Cell)
        place = {"position": "splice", "name": name, "start": start, "weld": weld}
        return cls(material=metal, section=section, insert=insert, bolts=bolts, **place)  # type: ignore[arg-type]

    @property
    def members(self) -> tuple[str, str]:
        return self.name, self.name

    @property
    def mouth(self) -> float:
        return float(round_up(self.start + leg(self.weld) + CLEARANCE, 1))

    def bolts_of(self, member: int) -> dict[str, float]:
        """By letter, as the joint's other bolts have the numbers."""
        return {chr(ord("A") + i): x for i, x in enumerate(super().bolts_of(member).values())}

    def pieces(self, axes: Axes, explode: tuple[float, ...]) -> list[Piece]:
        """The insert, pads and bolts, with the hinge at `axes`. They move together by `explode`."""
        section, end = self.insert.section, self.mouth + self.insert.length
        prism = Prism(section.outline, Axes(), self.start, end)
        insert = solids.insert_piece(self, prism, [0], f"{section.name}, {round(end - self.start)} long")
        placed = [piece.placed(axes) for piece in (insert, *solids.fittings(self, 0))]
        return [replace(piece, explode=tuple(np.add(piece.explode, explode).tolist())) for piece in placed]

    def end(self, axes: Axes) -> MemberEnd:
        reach = self.mouth + self.insert.length
        bores = tuple(self.drilled(0, x, self.bolts.d_0).placed(axes) for x in self.bolts_of(0).values())
        clear = axes.direction((reach + 1.5 * self.section.h, 0.0, 0.0))
        return MemberEnd(self.section, axes, self.mouth, reach, voids=bores, explode=clear)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c = self.sheet(demand, annex, notes)
        self.check_on(c, annex, notes, demand.spatial)
        return c

    def check_on(self, c: Calc, annex: Annex, notes: Notes, spatial: bool) -> None:
        """`c` is a scope with the member's forces at the hinge."""
        give_metal_section(c, self.section, self.material, annex)
        checks.give_sizes(self, c)
        c.given("l_0", self.mouth, "mm", "from the hinge to the member's end")
        c.take("N_t_Ed", c, "N_Ed")
        c.take("M_z_0", c, "M_z_Ed")
        checks.give_contact(c, "V_z_Ed * (l_0 + l_pad / 2)", "(M_z_0 + V_y_Ed * (l_0 + l_pad / 2))")
        c.let("M_y_Ed", "V_z_Ed * (l_0 + L)", "kNm", "at the insert's tip")
        c.let("M_z_Ed", "M_z_0 + V_y_Ed * (l_0 + L)", "kNm", "at the insert's tip")
        checks.check_overlap(self, c, 0, annex, spatial)
        checks.note(self, notes)
        note_alloy(notes, self.material, self.section)


def sockets(
    name: str, section: Section, metal: Material, steel: Material, start: float, demand: Demand, annex: Annex
) -> list[Socket]:
    """The two lightest that pass if they begin at `start`, each with its shortest overlap; or near misses."""
    require(isinstance(section, Socket.shapes), "must be a keder or a rectangular hollow section", name)
    L, l_pad = np.ix_(round_up(section.h * np.array(OVERLAPS), 25), round_up(section.h * np.array(PADS), 10))
    found: list[tuple[Design, Socket]] = []
    for inner in inserts_for(section):
        insert = Insert(section=inner, material=steel, length=float(L.max()), pad=float(l_pad.min()))
        sample = Socket.of(name, section, metal, insert, SleeveBolts(size="M12", count=1), start, 6.0)
        sample = replace(sample, bolts=sample.bolted(demand, annex).bolts)
        utilisation = sample.check(demand, annex, Notes()).trial(L=L, l_pad=l_pad)
        for design in lightest(utilisation, sample.volumes(L, l_pad), 1, length=L, pad=l_pad):
            sized = replace(insert, length=design.sizes["length"], pad=design.sizes["pad"])
            found.append((design, replace(sample, insert=sized)))
        if sum(design.rank[0] == 1 for design, _ in found) == 2:
            break
    return in_order(found)[:2]
