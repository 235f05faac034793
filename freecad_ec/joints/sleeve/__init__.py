"""`sleeve`: an insert inside two hollow sections, which carries the moment by contact."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import PLATE_THICKNESSES
from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.sections import SECTION, section_names
from freecad_ec.catalogue.shapes import Box, Cell
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import FORCES, Notes
from freecad_ec.core.solids import Part
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.fitting import Design, corner_radii, in_order, lightest, round_down, round_up, strong_steel
from freecad_ec.joints.forces import extremes, flattened
from freecad_ec.joints.sleeve import checks, solids
from freecad_ec.joints.sleeve.fields import SLACK, Insert, SleeveBolts, SleeveFields

# Over the depth of the section. An overlap shorter than the first would wobble in its slack.
OVERLAPS = (1.5, 1.75, 2.0, 2.5, 3.0, 3.5, 4.0)
PADS = (0.2, 0.3, 0.4, 0.5)
# A keder's corners are soft, so the contact needs a longer lever and longer pads.
KEDER_OVERLAPS, KEDER_PADS = (*OVERLAPS, 4.5, 5.0), (*PADS, 0.75, 1.0)
BOLTS = (("M12", 2), ("M16", 2), ("M20", 2), ("M24", 2), ("M24", 3), ("M24", 4), ("M30", 4))


@dataclass(frozen=True, kw_only=True)
class Sleeve(SleeveFields):
    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        return checks.check(self, demand, annex, notes)

    def parts(self) -> list[Part]:
        return solids.parts(self)

    def member_ends(self) -> dict[str, MemberEnd]:
        return solids.member_ends(self)

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        """For each insert that is strong enough, the shortest overlap; the next is tried while it may be lighter."""
        section, demand = setting["section"], extremes(flattened(demand))
        overlaps, pads = (KEDER_OVERLAPS, KEDER_PADS) if isinstance(section, Keder) else (OVERLAPS, PADS)
        own_steel = strong_steel(setting["material"])
        f_y, moment = (own_steel or setting["material"]).f_y(0), np.abs(demand.forces[FORCES.index("M_y")]).max()
        inserts = inserts_for(section)
        L, l_pad = np.ix_(round_up(section.h * np.array(overlaps), 25), round_up(section.h * np.array(pads), 10))
        found: list[tuple[Design, Joint]] = []
        for inner in [s for s in inserts if s.W_pl_y * f_y >= moment] or inserts[-1:]:
            if any(design.rank <= (1, inner.A * L.min()) for design, _ in found):
                break
            if len(found) >= 4 and len({design.rank[0] for design, _ in found[-4:]}) == 1 and found[-1][0].rank[0] > 1:
                break  # the tube stops it, whatever the insert
            insert = Insert(section=inner, material=own_steel, length=float(L.max()), pad=float(l_pad.min()))
            sample = cls(**setting, insert=insert, bolts=SleeveBolts(size="M12", count=1)).bolted(demand, annex)
            utilisation = sample.check(demand, annex, Notes()).trial(L=L, l_pad=l_pad)
            for design in lightest(utilisation, sample.volumes(L, l_pad), 2, length=L, pad=l_pad):
                sized = replace(insert, length=design.sizes["length"], pad=design.sizes["pad"])
                found.append((design, replace(sample, insert=sized)))
        yield from in_order(found)

    def volumes(self, L: np.ndarray, l_pad: np.ndarray) -> np.ndarray:
        """Of insert and pads in one member, for a grid of lengths; infinite where the bolts have no room."""
        pads = sum((self.gap(axis) - SLACK) * self.pad_width(axis) for axis in "yz")
        bolts = self.bolts.count * (self.bolts.pitch or 0.0)
        return np.where(2 * l_pad + bolts <= L, self.insert.section.A * L + 4 * pads * l_pad, np.inf)

    def bolted(self, demand: Demand, annex: Annex) -> Sleeve:
        """The same sleeve with the fewest and smallest bolts that carry the axial force."""
        joint = self
        for size, count in BOLTS:
            bolts = SleeveBolts(size=size, count=count, pitch=float(round_up(4 * float(size[1:]) + 10, 10)))
            if 3 * bolts.d_0 > self.insert.section.h and joint is not self:
                break
            joint, c = replace(self, bolts=bolts), self.sheet(demand, annex, Notes())
            checks.give_sizes(joint, c)
            for member, sheet in enumerate(self.member_sheets(c, demand)):
                checks.check_bolts(joint, sheet, member, annex)
            if c.along(1, 1).max() <= 1:
                break
        return joint


@cache
def inserts_for(section: Cell) -> list[Cell]:
    """Stock sections that nearly fill `section`, and boxes welded to fill it, lightest first."""
    gap = SLACK + max(3, math.ceil(0.3 * corner_radii(section)[1]))
    h, b = section.c_w if isinstance(section, Keder) else section.h - 2 * section.t_f, section.b - 2 * section.t_w
    stock = [SECTION.read(name) for name in section_names() if name[:3] in ("RHS", "SHS") and _near(name, h)]
    fitting = [s for s in stock if 0.85 * b <= s.b <= b - 2 * SLACK and isinstance(s, Cell)]
    box_h, box_b = (float(round_down(side - 2 * gap, 1)) for side in (h, b))
    if isinstance(section, Keder):
        box_h = h - 2 * SLACK
    walls = [t for t in (3.0, 4.0, *PLATE_THICKNESSES) if min(box_h, box_b) / 4 >= t >= box_h / 70 and t <= 25]
    boxes = [Box(h=box_h, b=box_b, t_w=t_w, t_f=t_f) for t_w in walls for t_f in walls if t_f in (t_w, 2 * t_w)]
    return sorted([*fitting, *boxes], key=lambda inner: inner.A)


def _near(name: str, depth: float) -> bool:
    """Whether a cold-formed stock section is nearly as deep, without the cost of reading it."""
    return "hot" not in name and 0.8 * depth <= float(name[4:].partition("x")[0]) <= depth - 2 * SLACK
