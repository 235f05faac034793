"""`joint: hooked-studs`: headed studs on the rafter's plate drop into keyholes. It is drawn, and never passes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1993.bolts import CODE, ROUNDING, check_spacing, give_bolt
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Outline, circle
from freecad_ec.core.solids import Part, Prism
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.joints.end_plate.fields import BoltRows
from freecad_ec.joints.hardware import Piece, facing
from freecad_ec.joints.hollow_end_plate.plates import RAFTER_PLATE, Keyhole, PlatedJoint

PLATES = (RAFTER_PLATE, "keyhole plate", "pocket plate")
# The play, in mm, around a stud's head.
PLAY = 1.5


@dataclass(frozen=True, kw_only=True)
class HookedStuds(PlatedJoint):
    kind: ClassVar[str] = "hooked-studs"
    plies: ClassVar[int] = 2

    studs: BoltRows = param(Group(BoltRows), "The headed studs; rows are measured from the plate's top")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.verify_pattern(self.studs, "studs")

    @property
    def labels(self) -> list[str]:
        return [f"stud {label}" for row in range(len(self.studs.rows)) for label in self.studs.labels(row)]

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c = self.sheet(demand, annex, notes)
        give_bolt(c, self.studs)
        check_spacing(c, "keyhole plate", self.spacing(self.studs), PLATES[1:])
        c.given("b_p", self.plate.width + ROUNDING, "mm", "width of the plates")
        c.let("b_min", "4.8 * d_0", "mm", "2 e_2 + p_2 of Table 3.3")
        reason = "The plates are too narrow for two studs side by side"
        c.check(f"{CODE} 3.5", "Width of the plates", "b_min / b_p", parts=PLATES, reason=reason)
        reason = "Nothing holds the studs in their keyholes against uplift, and slack decides the path of the load"
        welds = [part.name for part in self.tube_parts()]
        c.not_checked(f"{CODE} 2.5", "Resistance of the hooked studs", reason, parts=[*self.labels, *PLATES, *welds])
        self.check_tubes(c, demand)
        return c

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        raise InputError("its resistance cannot be checked, so it cannot be proportioned")

    def parts(self) -> list[Part]:
        studs, t = self.studs, self.plate.thickness
        centres, spacing = self.centres(studs), self.spacing(studs)
        # Heads are about 1.6 d wide (ISO 13918), or as wide as a cramped pattern lets their openings be.
        room = min(
            spacing.distances["e_2"] * 2,
            studs.gauge,
            studs.pitch or studs.gauge,
            2 * (self.plate.height - studs.rows[-1]),
        )
        opening = max(min(1.6 * studs.d + 2 * PLAY, room - 1), min(studs.d_0 + 0.2, (studs.d_0 + room) / 2))
        length = max(min(3 * studs.d_0, (studs.pitch or self.plate.height) - opening - 0.5), 0.1)
        keyholes = [
            Keyhole(centre, studs.d_0, length, opening if length > opening / 2 else studs.d_0) for centre in centres
        ]
        pockets = [Keyhole(centre, opening, length, opening) for centre in centres]
        pieces = [self.ply(PLATES[0], 2), self.ply(PLATES[1], 1, (), keyholes), self.ply(PLATES[2], 0, (), pockets)]
        head = Outline(circle(max(opening - 2 * PLAY, studs.d + 0.5)))
        for label, (y, z) in zip(self.labels, centres, strict=True):
            axes = facing((self.back + 2 * t, y, z), (-1, 0, 0))
            prisms = (
                Prism(Outline(circle(studs.d)), axes, 0.0, t),
                Prism(head, axes, t, t + min(0.45 * studs.d, 0.8 * t)),
            )
            pieces.append(
                Piece(label, "stud", prisms, "", f"Headed stud {studs.name} x {t:g}", pieces[0].explode, studs.grade)
            )
        return [*pieces, *self.tube_parts()]
