"""`joint: hollow-end-plate`: two rectangular tubes, joined by bolted plates with the bolts beside their webs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any, ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.shapes import RHS
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Outline
from freecad_ec.core.solids import Axes, Part
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.joints.end_plate.candidates import (
    SIZES,
    Proposal,
    bolt_moment,
    moments,
    stock_joints,
    thicknesses,
    up_to,
)
from freecad_ec.joints.fitting import require
from freecad_ec.joints.hardware import bolt_set, facing, holes, leg, plate
from freecad_ec.joints.hollow_end_plate.checks import check_hollow_end_plate
from freecad_ec.joints.hollow_end_plate.fields import HollowEndPlateFields
from freecad_ec.joints.hollow_end_plate.plates import RAFTER_PLATE, SUPPORTING_PLATE


@dataclass(frozen=True, kw_only=True)
class HollowEndPlate(HollowEndPlateFields):
    kind: ClassVar[str] = "hollow-end-plate"

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        return check_hollow_end_plate(self, demand, annex, notes)

    def parts(self) -> list[Part]:
        bolts, centres = self.bolts, self.centres(self.bolts)
        plain = self.centres(bolts, [row for row in range(len(bolts.rows)) if row not in self.keyed])
        pieces: list[Part] = [
            self.ply(RAFTER_PLATE, 1, holes(bolts.d_0, centres)),
            self.ply(SUPPORTING_PLATE, 0, holes(bolts.d_0, plain), self.keyhole_shapes()),
            *self.tube_parts(),
        ]
        labels = [label for row in range(len(bolts.rows)) for label in bolts.labels(row)]
        for label, (y, z) in zip(labels, centres, strict=True):
            pieces += bolt_set(label, bolts, Axes((self.back, y, z)), self.stack, (self.step / 2, 1.5 * self.step))
        levels = (self.top - self.flange_centre, self.top - self.plate.height + self.flange_centre)
        for name, z, lift in zip(
            self.diaphragms, levels, (2.5 * self.step, self.plate.height + self.step), strict=False
        ):
            if self.stiffeners and name != "cap":
                t, inside = self.stiffeners.thickness, Outline(self.tube.outline.holes[0])
                axes = facing((0, 0, z - t / 2), (0, 0, 1))
                pieces.append(plate(name, inside, axes, t, self.stiffener_steel, (0, 0, lift), butt="all round"))
        return pieces

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        return stock_joints(cls.kind, _proposals(setting, demand, annex), setting)


def _proposals(setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Proposal]:
    """Flush, butt-welded plates, with the outer rows as far apart as they can be."""
    tube, eaves, moment = setting["section"], setting["position"] == "eaves", max(moments(demand))
    theta = 0.0 if setting["position"] == "splice" else setting.get("pitch") or 0.0
    height, steel = up_to(tube.h / math.cos(theta) + 4, 10), setting["material"]
    require(isinstance(steel, Steel) and isinstance(tube, RHS), "it joins rectangular hollow sections of steel")
    M_pl = tube.W_pl_y * steel.f_y(tube.t) / annex.steel.gamma_M0
    flange = M_pl * math.cos(theta) / (tube.h - tube.t)
    # A bare column's webs take only part of what the rafter's flange can press.
    diaphragms = [0.0] if not eaves or moment < 0.3 * M_pl else []
    diaphragms += [thicknesses(max(2 * tube.t_max, tube.b / 30))[0]] if eaves else []
    hopeful = 0
    for size, grade in product(SIZES, ("8.8", "10.9")):
        bolt, promising = Bolt(size=size, grade=grade), False
        end, pitch = up_to(1.33 * bolt.d_0), up_to(max(2.45 * bolt.d_0, bolt.spanner_diameter))
        gauge = up_to(tube.b + 2 * leg(0.0) + max(bolt.spanner_diameter, bolt.washer_diameter) + 2, 10)
        width = up_to(gauge + 2.8 * bolt.d_0, 10)
        for count, t_p, t_st in product((2, 4), thicknesses(0.75 * bolt.d, 3), diaphragms):
            if height - 2 * end < (count - 1) * pitch:
                continue
            upper = [end + pitch * row for row in range(count // 2)]
            rows = [*upper, *(height - y for y in reversed(upper))]
            fields = {
                "plate": {"width": width, "height": height, "thickness": t_p},
                "bolts": {"size": size, "grade": grade, "gauge": gauge, "rows": rows},
                **({"stiffeners": {"thickness": t_st}} if t_st else {}),
            }
            promise = bolt_moment(bolt, rows, annex, flange) / moment
            promising |= promise >= 1
            yield Proposal(fields, promise, 2 * width * height * t_p + count * 25 * bolt.d**3 + t_st * tube.A_m)
        hopeful += promising
        if hopeful == 5:
            return
