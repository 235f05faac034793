"""`base-plate`: a pinned column base on grout, with two or four anchors."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import PLATE_THICKNESSES, Bolt
from freecad_ec.catalogue.section import Section
from freecad_ec.codes.en1993.welds import LEAST_THROAT
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Part
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.base_plate import checks, solids
from freecad_ec.joints.base_plate.fields import Anchors, BaseFields, Slab
from freecad_ec.joints.fitting import Design, in_order, lightest, round_down, round_up
from freecad_ec.joints.forces import extremes, flattened, stated_demand
from freecad_ec.joints.hardware import leg

SIZES = ("M16", "M20", "M24", "M30", "M36")
# The usual grade of anchors: weldable, ductile, and within the range of 6.2.2(7).
GRADE = "5.6"
# In mm: by how much a plate may be larger than its anchors and welds need, and the thinnest that stays flat.
EXTRAS, THINNEST = (0.0, 40.0, 80.0, 140.0, 220.0, 320.0), 10.0


@dataclass(frozen=True, kw_only=True)
class BasePlate(BaseFields):
    def demand(self) -> Demand:
        return stated_demand(self.forces)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        return checks.check(self, demand, annex, notes)

    def parts(self) -> list[Part]:
        return solids.parts(self)

    def member_ends(self) -> dict[str, MemberEnd]:
        return solids.member_ends(self)

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        """`setting` has `material` and `column`. It may have `concrete`, `foundation`, `N_Rd` and `V_Rd`.

        It may also have `around`, a larger section above the plate that the anchors must clear.
        """
        setting = dict(setting)
        around = setting.pop("around", setting["column"].section)
        demand, section, block = extremes(flattened(demand)), setting["column"].section, setting.get("foundation")
        hold = {key: setting[key] for key in ("N_Rd", "V_Rd") if key in setting}
        given = {"concrete": "C25/30", **{key: value for key, value in setting.items() if key not in hold}}
        weld = max(LEAST_THROAT, math.ceil(0.6 * section.t_w))
        margin = 2 * round_up(leg(weld) + 10)
        found: list[tuple[Design, Joint]] = []
        for rows, size in product((1, 2), SIZES):
            anchors = _anchors(around, Bolt(size=size), weld, rows, block.depth if block else math.inf)
            if not anchors:
                continue
            sides = around.h + margin, max(around.b + margin, anchors.gauge + 3 * anchors.d_0)
            length, width = round_up(sides, 10).tolist()
            if block and (length > block.length or width > block.width):
                continue
            plate, grout = Slab(length=length, width=width, thickness=THINNEST), round_down(0.2 * min(length, width))
            fields = {"grout": float(min(30, grout)), **given}
            found += cls.sample(fields, plate, weld, replace(anchors, **hold))._sized(demand, annex)
        yield from in_order(found)

    @classmethod
    def sample(cls, fields: Mapping[str, Any], plate: Slab, weld: float, anchors: Anchors) -> BasePlate:
        return cls(**fields, plate=plate, weld=weld, anchors=anchors)

    def _sized(self, demand: Demand, annex: Annex) -> list[tuple[Design, Joint]]:
        """The best plates for these anchors, no smaller than this one."""
        t, extra = np.ix_([t for t in PLATE_THICKNESSES if t >= THINNEST], EXTRAS)
        l_p, b_p, block, anchors = self.plate.length + extra, self.plate.width + extra, self.foundation, self.anchors
        # Bearing, punching and the end distances stay those of this plate, so the screen errs on the safe side.
        sheet = self.check(demand, annex, Notes())
        utilisation = sheet.trial(t=t, l_p=l_p, b_p=b_p, f_y=np.vectorize(self.material.f_y)(t))
        volume = t * l_p * b_p + len(self.centres) * anchors.d**2 * (anchors.embedment + 10 * anchors.d)
        if block:
            volume = np.where((l_p <= block.length) & (b_p <= block.width), volume, np.inf)
        designs = lightest(utilisation, volume, 2, length=l_p, width=b_p, thickness=t)
        return [(design, replace(self, plate=Slab(**design.sizes, material=None))) for design in designs]


def _anchors(section: Section, bolt: Bolt, weld: float, rows: int, depth: float) -> Anchors | None:
    """As near to the web as a spanner allows; None if the column or the foundation has no room for them."""
    room = max(leg(weld), getattr(section, "r", 0.0)) + bolt.spanner_diameter / 2 + 3
    inside = not section.closed and section.h - 2 * section.t_f >= 2 * room + (rows - 1) * 4 * bolt.d
    gauge = float(round_up(max((section.t_w if inside else section.b) + 2 * room, 4 * bolt.d), 10))
    pitch = float(round_down(section.h - 2 * (section.t_f + room) if inside else section.h - 3 * bolt.d_0, 10))
    embedment = float(min(round_up(15 * bolt.d, 50), round_down(depth - 50 - bolt.d, 10)))
    if embedment < 5 * bolt.d or (rows == 2 and pitch < 3.5 * bolt.d):
        return None
    return Anchors(size=bolt.size, grade=GRADE, gauge=gauge, pitch=pitch if rows == 2 else None, embedment=embedment)
