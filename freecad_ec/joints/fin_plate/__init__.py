"""`fin-plate`: a beam's web bolted to a plate that is welded to its support."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.codes.en1993.bolts import give_bolt
from freecad_ec.codes.en1993.welds import LEAST_THROAT, fillet
from freecad_ec.codes.member import give_factors
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import FORCES, Notes
from freecad_ec.core.solids import Part
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.fin_plate import checks, solids
from freecad_ec.joints.fin_plate.fields import Fin, FinBolts, FinFields, Notch, Support
from freecad_ec.joints.fitting import round_down, round_up, steel_of
from freecad_ec.joints.forces import stated_demand
from freecad_ec.joints.hardware import leg

# Each size of bolt with the plates that are usual for it.
STOCK = {
    "M12": (5.0, 6.0),
    "M16": (6.0, 8.0),
    "M20": (6.0, 8.0, 10.0),
    "M24": (8.0, 10.0, 12.0),
    "M30": (12.0, 15.0, 20.0, 25.0),
}
# In mm, between the beam and the support's flange.
CLEARANCE = 10.0


@dataclass(frozen=True, kw_only=True)
class FinPlate(FinFields):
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
        """`setting` has `material`, `beam` and `support`. The plate is 0.6 times as deep as the beam if it can be."""
        beam, support, material = setting["beam"].section, setting["support"], setting["material"]
        c = Calc()
        give_factors(c, annex.steel)
        shear, found = np.abs(demand.forces[FORCES.index("V_z")]).max(), []
        for (size, thicknesses), lines in product(STOCK.items(), (1, 2)):
            bolt = Bolt(size=size)
            if bolt.d < min(beam.h / 15, 20):
                continue  # not what a fabricator puts in so deep a beam
            give_bolt(c, bolt)
            end, edge, least_pitch = (float(round_up(k * bolt.d)) for k in (1.5, 2, 3))
            for t in thicknesses:
                full_strength = fillet(c, 0, (material, t), (steel_of(support, material), t))["a_min"]
                weld = max(math.ceil(full_strength), LEAST_THROAT)
                gap, notch, top, depth = _layout(beam, support, weld)
                for count in range(2, min(int((depth - 2 * end) // least_pitch) + 2, 21)):
                    wanted = round_up((0.6 * beam.h - 2 * end) / (count - 1))
                    widest = min(round_down((depth - 2 * end) / (count - 1)), 5 * bolt.d)
                    pitch = float(max(min(wanted, widest), least_pitch))
                    pattern = {"count": count, "pitch": pitch, "end": end, "edge": edge, "beam_edge": edge}
                    bolts = FinBolts(size=size, **pattern, lines=lines, gauge=least_pitch if lines == 2 else None)  # type: ignore[arg-type]
                    joint = cls(
                        **setting, plate=Fin(thickness=t, top=top), bolts=bolts, gap=gap, weld=weld, notch=notch
                    )
                    # A bolt with its nut and washers has about the volume of 6 d³.
                    volume = t * joint.h_p * joint.b_p + 6 * bolt.d**3 * count * lines
                    found.append((joint.h_p < 0.6 * beam.h, volume, count * lines * c["F_v_Rd"], joint))
        found.sort(key=lambda entry: entry[:2])
        strong = [joint for *_, capacity, joint in found if capacity >= shear]
        yield from strong or [joint for *_, joint in sorted(found, key=lambda entry: entry[2])[-1:]]


def _layout(beam: Any, support: Support, weld: float) -> tuple[float, Notch | None, float, float]:
    """The gap, the notch, and the top and greatest depth of the plate."""
    section: Any = support.section
    gap, top = float(round_up(max(leg(weld) + 2, 10))), float(round_up(beam.t_f + beam.r))
    outstand, root = (section.b - section.t_w) / 2, float(round_up(section.t_f + section.r))
    if support.face != "beam":
        # A beam that is wider than the column is deep ends before the flanges' tips.
        outside = support.face == "web" and beam.b + 2 * CLEARANCE > section.h - 2 * section.t_f
        return float(round_up(outstand + CLEARANCE)) if outside else gap, None, top, beam.h - 2 * top
    depth, bottom = max(top, root), max(top, beam.h - section.h + root)
    length = float(round_up(max(outstand + CLEARANCE - gap, CLEARANCE)))
    both = beam.h + CLEARANCE > section.h - root
    notch = Notch(depth=depth, length=length, bottom=float(round_up(bottom)) if both else None)
    return gap, notch, depth, beam.h - depth - float(round_up(bottom))
