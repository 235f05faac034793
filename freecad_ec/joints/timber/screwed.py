"""`timber-screwed`: a beam's end, hung on the side of a column by crossed pairs of fully threaded screws."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.materials import TIMBER
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.codes.en1993.stability import reduction_factor
from freecad_ec.codes.en1995 import fasteners
from freecad_ec.codes.en1995.factors import CODE, give_k_mod
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import Group, Integer, ListOf, Quantity, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Axes, Part
from freecad_ec.joints.base import Demand, MemberEnd
from freecad_ec.joints.fitting import require
from freecad_ec.joints.forces import FORCE, ForceSet, give_demand, stated_demand
from freecad_ec.joints.hardware import facing
from freecad_ec.joints.timber.common import ALONG_Y, TimberJoint, screw
from freecad_ec.joints.timber.steelwork import UP

BEAM, COLUMN = "beam", "column"
# In diameters: between the pairs and to an edge (Table 8.6), and between the two screws of a pair.
PITCH, EDGE, CROSSING = 5.0, 4.0, 1.5
_ROOT_2 = math.sqrt(2)


@dataclass(frozen=True, kw_only=True)
class CrossedScrews:
    d: float = param(Quantity("mm", 6, 12), "Outer diameter of the thread", default=8)
    pairs: int | None = param(Integer(1, 12), "Side by side; by default as many as fit", default=None)
    f_u: float = param(Quantity("MPa", 300, 1200), "Declared strength; stainless screws have less", default=800)


@dataclass(frozen=True, kw_only=True)
class ScrewedDetails:
    screws: CrossedScrews = param(Group(CrossedScrews), "At 45°, from the beam's top and underside", default={})


@dataclass(frozen=True, kw_only=True)
class EndForces(ForceSet):
    V_y: float = param(FORCE, "Horizontal shear", default=0)


@dataclass(frozen=True, kw_only=True)
class TimberScrewed(ScrewedDetails, TimberJoint):
    """The origin is the centre of the beam's end, on the column's face, where the screws cross."""

    kind: ClassVar[str] = "timber-screwed"

    section: Section = param(SECTION, "Of the beam, a rectangle")
    column: Section = param(SECTION, "A rectangle, with b along the beam")
    material: Timber = param(TIMBER, "Of both")
    forces: tuple[EndForces, ...] | None = param(
        ListOf(Group(EndForces), 1, 1000, single=True), "N, V_z and V_y: one set, or a list", default=None
    )

    def __post_init__(self) -> None:
        for key in ("section", "column"):
            require(getattr(self, key).shape == "rect", "must be a rectangle, such as rect 180x240", key)
        require(self.edge > self.screws.d, "do not fit side by side", "screws")
        require(self.penetration > self.screws.d, "have no room in members so small", "screws")

    @property
    def width(self) -> float:
        return min(self.section.b, self.column.h)

    @property
    def pairs(self) -> int:
        return self.screws.pairs or max(1 + math.floor((self.width / self.screws.d - 2 * EDGE - CROSSING) / PITCH), 1)

    @property
    def edge(self) -> float:
        return (self.width - ((self.pairs - 1) * PITCH + CROSSING) * self.screws.d) / 2

    @property
    def in_beam(self) -> float:
        return self.section.h / _ROOT_2

    @property
    def penetration(self) -> float:
        """At most as much as in the beam, short of the column's far face, and of a screw in steps of 20 mm."""
        most = min(self.in_beam, (self.column.b - self.screws.d) * _ROOT_2)
        return 20 * math.floor((self.in_beam + most) / 20) - self.in_beam

    def demand(self) -> Demand:
        return stated_demand(self.forces)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c, names = Calc(), [part.name for part in self.parts()]
        give_demand(c, Demand(demand.forces), names, ("N", "V_y", "V_z"))
        give_k_mod(c, self.service_class, self.duration(demand))
        c.given("d", self.screws.d, "mm", "thread")
        c.given("f_u_k", self.screws.f_u, "MPa", "declared")
        c.given("n", 2 * self.pairs, "", "screws")
        c.given("t_1", self.in_beam, "mm", "along a screw, in the beam")
        c.given("t_2", self.penetration, "mm", "in the column")
        c.given("gamma_M_joint", annex.timber.gamma_M_joint, "", "Table 2.3")
        for member in (1, 2):
            fasteners.give_wood(c, member, self.material)
        c.let("d_root", "0.6 * d", "mm", "the least of 8.7.2(4)")
        self._check_along(c, annex, names)

        for member in (1, 2):
            fasteners.embed_inclined(c, member)
        c.let("M_y_Rk", "0.3 * f_u_k * (1.1 * d_root)**2.6", "Nmm", "(8.30)")
        fasteners.single_shear(c)
        ratio = "(F_ax_Ed / min(F_ax_Rd, F_t_Rd, F_ki_Rd))**2 + (V_y_Ed / (n * F_v_Rd))**2"
        c.check(f"{CODE} 8.7.3", "Screws along and across", ratio, "V_y_Ed > newton", note="(8.28)", parts=names)

        distances = {
            "a_1_CG": (self.penetration / _ROOT_2 / 2, "5 * d"),
            "a_2_CG": (self.edge, f"{EDGE:g} * d"),
            "t": (self.width, "12 * d"),
        }
        fasteners.check_distances(c, f"{CODE} 8.7.2", "members", distances, [BEAM, COLUMN])
        self.note(notes)
        notes.assume(
            "Crossed screws are fully threaded, and their approval allows 5 d from the centre of the thread to an "
            "end, and 1.5 d within a pair. Their buckling and embedment follow the usual rules of approvals."
        )
        return c

    def _check_along(self, c: Calc, annex: Annex, names: list[str]) -> None:
        """Under a shear, one screw of each pair is pulled and the other pushed."""
        c.let("n_ef", "n**0.9", "", "(8.41)")
        c.let("F_ax_Ed", "sqrt(2) * (V_z_Ed + abs(N_Ed)) / n_ef", "kN", "on one screw")
        c.let("l_ef", "min(t_1, t_2)", "mm")
        f_ax_k = "0.52 * MPa * (d / mm)**-0.5 * (l_ef / mm)**-0.1 * (rho_k_1 / (kg / metre**3))**0.8"
        c.let("f_ax_k", f_ax_k, "MPa", "(8.39)")
        c.let("F_ax_Rk", "f_ax_k * d * l_ef * min(d / (8 * mm), 1) / 1.1", "kN", "(8.38), at 45° to the grain")
        c.let("F_ax_Rd", "k_mod * F_ax_Rk / gamma_M_joint", "kN", "(2.17)")
        c.check(f"{CODE} 8.7.2", "Withdrawal of the screws", "F_ax_Ed / F_ax_Rd", parts=names)
        c.let("F_t_Rk", "f_u_k * pi * d_root**2 / 4", "kN")
        c.let("F_t_Rd", "F_t_Rk / gamma_M_joint", "kN", "(8.40c)")
        c.check(f"{CODE} 8.7.2", "Tension of the screws", "F_ax_Ed / F_t_Rd", parts=names)
        c.given("E", 210_000.0, "MPa", "steel")
        c.given("gamma_M1", annex.steel.gamma_M1)
        c.let("c_h", "0.75 * (0.19 + 0.012 * d / mm) * rho_k_1 / (kg / metre**3) * MPa", "MPa", "bedding at 45°")
        c.let("N_ki_k", "sqrt(c_h * E * pi * d_root**4 / 64)", "kN", "of a bar on an elastic bed")
        c.let("lambda_ki", "sqrt(F_t_Rk / N_ki_k)")
        reduction_factor(c, "ki", "c")
        c.let("F_ki_Rd", "chi_ki * F_t_Rk / gamma_M1", "kN")
        c.check(f"{CODE} 8.7.2", "Buckling of the screws", "F_ax_Ed / F_ki_Rd", adopted=True, parts=names)

    def parts(self) -> list[Part]:
        d, half, made = self.screws.d, self.section.h / 2, list[Part]()
        for pair in range(self.pairs):
            for name, side in (("a", 1.0), ("b", -1.0)):
                y = ((pair - (self.pairs - 1) / 2) * PITCH + side * CROSSING / 2) * d
                axes = facing((half, y, side * half), (-1 / _ROOT_2, 0.0, -side / _ROOT_2), ALONG_Y)
                made.append(screw(f"{pair + 1}{name}", axes, d, round(self.in_beam + self.penetration)))
        return made

    def member_ends(self) -> dict[str, MemberEnd]:
        half, axis = self.section.h / 2, Axes((-self.column.b / 2, 0.0, 0.0), UP, (1.0, 0.0, 0.0))
        return {
            BEAM: MemberEnd(self.section, Axes(), 0.0, half, explode=(half, 0.0, 0.0)),
            COLUMN: MemberEnd(self.column, axis, -half, half, through=True),
        }
