"""`clt-corner`: dowels through one wall into the narrow face of the next, with screws against suction."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.clt import CLT, Clt
from freecad_ec.codes.en1995 import fasteners
from freecad_ec.codes.en1995.clt import verify_dry
from freecad_ec.codes.en1995.factors import CODE, give_k_mod
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import Choice, Group, ListOf, Quantity, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Axes, Part
from freecad_ec.joints.base import Demand, MemberEnd
from freecad_ec.joints.fitting import DISTANCE, require
from freecad_ec.joints.forces import FORCE, ForceSet, give_demand, stated_demand
from freecad_ec.joints.timber.common import (
    ALONG_Y,
    SCREW_DIAMETER,
    Dowel,
    TimberJoint,
    bore,
    panel_section,
    screw,
    through,
)

NARROW_FACE = Choice("clt", "solid")
WALL_1, WALL_2 = "first wall", "second wall"
_SHOWN = 4  # dowels of a joint by itself


@dataclass(frozen=True, kw_only=True)
class CornerDowels(Dowel):
    length: float = param(DISTANCE, "Flush with the first wall")
    spacing: float = param(DISTANCE, "Along the corner")


@dataclass(frozen=True, kw_only=True)
class CornerScrews:
    d: float = param(SCREW_DIAMETER, "Outer diameter of the thread", default=8)
    length: float = param(DISTANCE, "Threaded over all that enters the second wall", default=320)
    spacing: float = param(Quantity("mm", 30, 5000), "Along the corner, at most", default=300)
    d_head: float | None = param(Quantity("mm", 6, 60), "Of the head; defaults to 1.8 d", default=None, rare=True)
    f_head_k: float = param(Quantity("MPa", 1, 30), "Declared pull-through strength", default=10, rare=True)

    @property
    def head(self) -> float:
        return self.d_head or 1.8 * self.d

    def between(self, dowels: Sequence[float]) -> list[float]:
        """The heights of the screws among dowels at these heights."""
        found: list[float] = []
        for low, high in pairwise(dowels):
            gap = high - low
            if not found or low + 1.5 * gap - found[-1] > self.spacing + 1e-6:
                count = math.ceil(gap / self.spacing - 1e-9)
                found += [low + gap * (k + 0.5) / count for k in range(count)]
        return found


@dataclass(frozen=True, kw_only=True)
class CornerForces(ForceSet):
    N: float = param(FORCE, "Tension in one screw", default=0)
    V_z: float = param(FORCE, "On one dowel, along the corner", default=0)
    V_y: float = param(FORCE, "On one dowel, across the corner", default=0)


@dataclass(frozen=True, kw_only=True)
class CltCorner(TimberJoint):
    """The origin is where the walls' centre lines meet. The first runs towards +x, and the second towards +y."""

    kind: ClassVar[str] = "clt-corner"

    clt: Clt = param(CLT, "Of both walls")
    dowels: CornerDowels = param(Group(CornerDowels), "Through the first wall into the second")
    screws: CornerScrews = param(Group(CornerScrews), "Between the dowels", default={})
    narrow_face: str = param(NARROW_FACE, "solid takes the second wall as solid timber, which is unsafe", default="clt")
    forces: tuple[CornerForces, ...] | None = param(
        ListOf(Group(CornerForces), 1, 1000, single=True), "Design forces: one set, or a list of sets", default=None
    )

    def __post_init__(self) -> None:
        verify_dry(self.service_class)
        for key in ("dowels", "screws"):
            require(getattr(self, key).length > self.clt.t, "does not reach the second wall", key, "length")
        require(
            self.dowels.spacing > self.dowels.d + self.screws.head, "leaves no room for screws", "dowels", "spacing"
        )
        require(self.dowels.d < self.clt.t, "is more than the panel's thickness", "dowels", "d")

    def demand(self) -> Demand:
        return stated_demand(self.forces)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c, dowels, t = Calc(), self.dowels, self.clt.t
        names = [f"dowel {k + 1}" for k in range(_SHOWN)]
        give_demand(c, Demand(demand.forces), names, ("N", "V_y", "V_z"))
        give_k_mod(c, self.service_class, self.duration(demand))
        fasteners.give_fastener(c, dowels.d, dowels.f_u, dowels.name, annex)
        c.given("t_1", t, "mm", "the first wall")
        c.given("t_2", dowels.length - t, "mm", "penetration")
        c.let("F_v_Ed", "sqrt(V_z_Ed**2 + V_y_Ed**2)", "kN")
        c.let("alpha", "atan(V_y_Ed / V_z_Ed) if V_z_Ed > 0 else 90 * deg", "deg", "to the outer grain")
        for member in (1, 2):
            fasteners.give_wood(c, member, self.clt.material)
        fasteners.embed_in_face(c, 1, "alpha")
        if self.narrow_face == "solid":
            fasteners.embed_in_timber(c, 2, "alpha")
            notes.warn(
                "The narrow face of the CLT is taken as solid timber. Tests give a third of that embedment strength, "
                "so the dowels' resistance needs other evidence."
            )
        else:
            fasteners.embed_in_narrow_face(c, 2)
        fasteners.single_shear(c)
        c.check(fasteners.TIMBER_TO_TIMBER, "Dowel in shear", "F_v_Ed / F_v_Rd", show=["K_ser"], parts=names)

        least = fasteners.least_distances(True, "alpha")
        in_face = {"a_1": (dowels.spacing, least["along"]), "a_4": (t / 2, least["edge"])}
        in_edge = {"a_1": (dowels.spacing, "4 * d"), "a_4": (t / 2, "3 * d"), "t_pen": (dowels.length - t, "5 * d")}
        fasteners.check_distances(c, f"{CODE} 8.6", WALL_1, in_face, [WALL_1])
        fasteners.check_distances(c, f"{CODE} 8.6", WALL_2, in_edge, [WALL_2])
        self._check_screws(c.scope("screw"))
        self.note(notes)
        return c

    def _check_screws(self, c: Calc) -> None:
        screws, names = self.screws, [part.name for part in self.parts() if part.role == "screw"]
        c.given("d", screws.d, "mm")
        c.given("d_h", screws.head, "mm", "head")
        c.given("f_head_k", screws.f_head_k, "MPa")
        c.given("l_ef", screws.length - self.clt.t, "mm", "in the second wall")
        c.let("F_ax_Rk", "31 * d**0.8 * l_ef**0.9 / 1.5", "kN", "CLT narrow face, Blaß and Uibel 2007")
        c.let("F_head_Rk", "f_head_k * d_h**2 * (rho_k_1 / (350 * kg / metre**3))**0.8", "kN", "(8.40b)")
        c.let("F_tens_Rk", "600 * MPa * pi * (0.6 * d)**2 / 4", "kN", "the least root and steel of 8.7.2(4)")
        c.let("F_ax_Rd", "min(k_mod * min(F_ax_Rk, F_head_Rk), F_tens_Rk) / gamma_M_joint", "kN", "(2.17)")
        c.check(f"{CODE} 8.7.2", "Screw in tension", "N_Ed / F_ax_Rd", "N_Ed > 0", parts=names)
        distances = {"a_1": (screws.spacing, "4 * d"), "a_4": (self.clt.t / 2, "6 * d")}
        fasteners.check_distances(c, f"{CODE} 8.7.1", "screws", distances, names)
        short, reason = "6 * d / l_ef", "A screw's thread must enter the second wall by 6 d"
        c.check(f"{CODE} 8.7.2", "Penetration of the screws", short, f"{short} > 1", parts=names, reason=reason)

    def fasteners_at(self, heights: Sequence[float]) -> list[Part]:
        """Dowels at these heights, followed by the screws between them."""
        dowels, screws, face = self.dowels, self.screws, -self.clt.t / 2
        made: list[Part] = [
            dowels.piece(str(k), through((0.0, z), face), dowels.length) for k, z in enumerate(heights, 1)
        ]
        for k, z in enumerate(screws.between(heights), 1):
            made.append(screw(str(k), through((0.0, z), face), screws.d, screws.length))
        return made

    @property
    def _heights(self) -> list[float]:
        return [(k - (_SHOWN - 1) / 2) * self.dowels.spacing for k in range(_SHOWN)]

    def parts(self) -> list[Part]:
        return self.fasteners_at(self._heights)

    def member_ends(self) -> dict[str, MemberEnd]:
        t, dowels = self.clt.t, self.dowels
        section = panel_section(self.clt, (_SHOWN - 1) * dowels.spacing + 10 * dowels.d)
        voids = tuple(bore(through((0.0, z), -t / 2), dowels.d, dowels.length) for z in self._heights)
        return {
            WALL_1: MemberEnd(section, Axes(), -t / 2, 0.0, voids=voids, explode=(0.0, 0.0, 0.0)),
            WALL_2: MemberEnd(
                section, Axes(x=ALONG_Y, y=(-1.0, 0.0, 0.0)), t / 2, t / 2, voids=voids, explode=(0, t, 0)
            ),
        }
