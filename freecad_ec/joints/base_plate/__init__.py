"""`base-plate`: a pinned column base on grout, with two or four anchors."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import PLATE_THICKNESSES, Bolt
from freecad_ec.catalogue.section import Section
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Part
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.base_plate import checks, solids
from freecad_ec.joints.base_plate.fields import Anchors, BaseFields, Slab
from freecad_ec.joints.fitting import lightest, round_down, round_up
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
        """`setting` has `material` and `column`. It may have `concrete`, `foundation`, `N_Rd` and `V_Rd`."""
        demand, section, block = extremes(flattened(demand)), setting["column"].section, setting.get("foundation")
        hold = {key: setting[key] for key in ("N_Rd", "V_Rd") if key in setting}
        given = {"concrete": "C25/30", **{key: value for key, value in setting.items() if key not in hold}}
        weld = max(3, math.ceil(0.6 * section.t_w))
        t, extra = np.ix_([t for t in PLATE_THICKNESSES if t >= THINNEST], EXTRAS)
        found: list[tuple[float, float, Joint]] = []
        for rows in (1, 2):
            for size in SIZES:
                try:
                    anchors = replace(
                        _anchors(section, Bolt(size=size), weld, rows, block.depth if block else 1e9), **hold
                    )
                    margin = 2 * float(round_up(leg(weld) + 10))
                    width = float(round_up(max(section.b + margin, anchors.gauge + 3 * anchors.d_0), 10))
                    plate = Slab(length=float(round_up(section.h + margin, 10)), width=width, thickness=THINNEST)
                    grout = min(30.0, float(round_down(0.2 * min(plate.length, width))))
                    sample = cls(**{"grout": grout, **given}, plate=plate, weld=weld, anchors=anchors)
                except InputError:
                    continue  # these anchors do not fit the column or the foundation
                l_p, b_p = plate.length + extra, plate.width + extra
                f_y = np.vectorize(sample.material.f_y)(t)
                # Bearing and punching are those of the thinnest plate here, so the screen errs on the safe side.
                utilisation = sample.check(demand, annex, Notes()).trial(t=t, l_p=l_p, b_p=b_p, f_y=f_y)
                fits = (l_p <= block.length) & (b_p <= block.width) if block else True
                volume = np.where(
                    fits, t * l_p * b_p + 2 * rows * anchors.d**2 * (anchors.embedment + 10 * anchors.d), np.inf
                )
                for best in lightest(utilisation, volume, t=t, l_p=l_p, b_p=b_p, miss=utilisation, volume=volume)[:2]:
                    sized = replace(sample, plate=Slab(length=best["l_p"], width=best["b_p"], thickness=best["t"]))
                    found.append((max(round(best["miss"], 2), 1), best["volume"], sized))
        yield from (joint for *_, joint in sorted(found, key=lambda entry: entry[:2]))


def _anchors(section: Section, bolt: Bolt, weld: float, rows: int, depth: float) -> Anchors:
    """As near to the web as a spanner allows."""
    room = max(leg(weld), getattr(section, "r", 0.0)) + bolt.spanner_diameter / 2 + 3
    inside = not section.closed and section.h - 2 * section.t_f >= 2 * room + (rows - 1) * 4 * bolt.d
    gauge = round_up(max((section.t_w if inside else section.b) + 2 * room, 4 * bolt.d), 10)
    pitch = float(round_down(section.h - 2 * (section.t_f + room) if inside else section.h - 3 * bolt.d_0, 10))
    if rows == 2 and pitch < 3.5 * bolt.d:
        raise InputError("no room for two rows")
    embedment = float(min(round_up(15 * bolt.d, 50), round_down(depth - 50 - bolt.d, 10)))
    if embedment < 5 * bolt.d:
        raise InputError("no room in the foundation")
    return Anchors(
        size=bolt.size, grade=GRADE, gauge=float(gauge), pitch=pitch if rows == 2 else None, embedment=embedment
    )
