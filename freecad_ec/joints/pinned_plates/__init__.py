"""`pinned-plates`: two plates inside the webs of two hollow sections, held by pins."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import PLATE_THICKNESSES
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Part
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.fitting import Design, clear_height, in_order, lightest, round_down, round_up, strong_steel
from freecad_ec.joints.forces import extremes, flattened, stacked
from freecad_ec.joints.hardware import leg
from freecad_ec.joints.pinned_plates import checks, solids
from freecad_ec.joints.pinned_plates.fields import Doublers, PinnedFields, Pins, Plates

PIN_DIAMETERS = (12, 16, 20, 25, 30, 35, 40, 50, 60)
DOUBLERS = (0, 5, 6, 8, 10, 12, 15)
# The spacing of the pins, over the depth of the section.
SPACINGS = (0.6, 0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0)
# Aluminium webs have no doublers, and need a longer lever.
WIDE_SPACINGS = (3.5, 4.0)
# In mm, between a plate and the flanges, so that it slides in.
PLAY = 3.0


@dataclass(frozen=True, kw_only=True)
class PinnedPlates(PinnedFields):
    def demand(self) -> Demand:
        stated = super().demand()
        return Demand(stated.forces, stated.support, stacked(self.service_forces) if self.service_forces else None)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        return checks.check(self, demand, annex, notes)

    def parts(self) -> list[Part]:
        return solids.parts(self)

    def member_ends(self) -> dict[str, MemberEnd]:
        return solids.member_ends(self)

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        """Four pins of S355 or better; in aluminium members, the plates are of that steel too.

        `setting` may have `gap`, and `room`: a length that is to stay free between the washers of a member's pins.
        """
        demand = extremes(flattened(demand))
        if isinstance(setting["material"], Steel):
            return iter(in_order(cls._screened(setting, demand, annex, PIN_DIAMETERS)))
        # Aluminium's net section is worked out for one size of hole.
        sizes = [d for d in PIN_DIAMETERS if d == PIN_DIAMETERS[0] or 3 * d < clear_height(setting["section"], 1.0)]
        return iter(in_order([found for d in sizes for found in cls._screened(setting, demand, annex, (d,))])[:12])

    @classmethod
    def _screened(
        cls, setting: Mapping[str, Any], demand: Demand, annex: Annex, diameters: Sequence[float]
    ) -> list[tuple[Design, Joint]]:
        """One sheet screens every combination of stock sizes."""
        setting = dict(setting)
        section, material, room = setting["section"], setting["material"], setting.pop("room", 0.0)
        widest = float(round_down(clear_height(section, 1.0) - 2 * PLAY))
        weldable, pin_steel = isinstance(material, Steel), strong_steel(material)

        def joint(b_p: float, t_p: float, d: float, t_d: float, b_d: float, r: float, l_1: float, l_end: float) -> Any:
            plates = Plates(width=b_p, thickness=t_p, end=l_end, material=None if weldable else pin_steel)
            pins = Pins(diameter=d, spacing=r, first=l_1, material=pin_steel)
            return cls(**setting, plates=plates, pins=pins, doublers=Doublers(size=b_d, thickness=t_d) if t_d else None)

        hole = (8.0, 5.0) if weldable else (float(diameters[0]), 0.0)
        sample = joint(widest, 5.0, *hole, 10.0, 5 * section.h, section.h, section.h)
        b_p, t_p, d, t_d, r = np.ix_(
            round_down(widest * np.array([1.0, 0.85, 0.7])),
            [t for t in PLATE_THICKNESSES if t <= 40],
            diameters,
            DOUBLERS if weldable else (0,),
            round_up(section.h * np.array(SPACINGS if weldable else (*SPACINGS, *WIDE_SPACINGS)), 10),
        )
        d_0, b_d = d + 1, round_up(2 * d + 15)
        span = np.where(t_d > 0, b_d + 2 * leg(3.0), d_0 + 2 * solids.RIM) + 4
        # With these distances, Table 3.9 holds whenever bearing does.
        l_end = round_up(0.75 * d + 7 / 6 * d_0)
        to_mouth = (0.75 * d * (1 + t_d / section.t_w) + 7 / 6 * d_0) / math.cos(sample.kink / 2)
        l_1 = round_up(np.maximum(to_mouth, sample.past_mitre(span)))
        sizes = {"b_p": b_p, "t_p": t_p, "d": d, "t_d": t_d, "b_d": b_d, "r": r, "l_1": l_1, "l_end": l_end}
        sheet = sample.check(demand, annex, Notes())
        steel = pin_steel or material
        f_yp, f_up = (np.vectorize(strength)(d) for strength in (steel.f_y, steel.f_u))
        utilisation = sheet.trial(**sizes, d_0=d_0, f_yp=f_yp, f_up=f_up)
        volume = 4 * b_p * t_p * (l_1 + r + l_end) + 8 * t_d * b_d**2 + math.pi * d**2 * (section.b + 2 * t_d + 30)
        inside = section.b - 2 * (section.t_w + sample.gap)
        fits = (span <= sample.flat_web) & (span + room <= r) & (2 * d_0 < b_p) & (2 * t_p + 2 <= inside)
        designs = lightest(utilisation, np.where(fits, volume, np.inf), 8, **sizes)
        return [(design, joint(**design.sizes)) for design in designs]
