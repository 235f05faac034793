"""`clt-splice`: two panels meet in square teeth. Screwed covers take tension, the teeth shear, contact compression."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.clt import CLT, Clt
from freecad_ec.codes.en1995 import fasteners
from freecad_ec.codes.en1995.clt import give_clt, verify_dry
from freecad_ec.codes.en1995.factors import CODE
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import Group, Integer, Quantity, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Outline, Point2, polygon, rectangle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.core.units import figures
from freecad_ec.joints.base import Demand, MemberEnd
from freecad_ec.joints.fitting import DISTANCE, require
from freecad_ec.joints.forces import ForceSets, forces_param, give_demand, stated_demand
from freecad_ec.joints.hardware import Piece, elevation
from freecad_ec.joints.timber.common import SCREW_DIAMETER, ShapedEnd, TimberJoint, panel_section, screw, through

UPPER, LOWER = "upper panel", "lower panel"
CLEAR, OVERHANG = 100.0, 50.0  # from the teeth to the first screws, and from the last to the cover's end


@dataclass(frozen=True, kw_only=True)
class Teeth:
    length: float = param(Quantity("mm", 50, 2000), "Of one tooth, along the joint", default=295)
    height: float = param(Quantity("mm", 20, 1000), "Of one tooth", default=250)


@dataclass(frozen=True, kw_only=True)
class Covers:
    thickness: float = param(Quantity("mm", 9, 100), "Of the plywood", default=30)
    count: int = param(Integer(1, 2), "On one face or on both", default=2)
    rho_k: float = param(Quantity("kg/m3", 300, 900), "Characteristic density, also taken as the mean", default=550)
    f_t_k: float = param(Quantity("MPa", 1, 100), "Tensile strength across the joint", default=36.5)


@dataclass(frozen=True, kw_only=True)
class CoverScrews:
    d: float = param(SCREW_DIAMETER, "Outer diameter of the thread", default=8)
    d_root: float = param(Quantity("mm", 2, 14), "Diameter of the root", default=5.4)
    length: float = param(DISTANCE, "Length", default=100)
    M_y_Rk: float = param(Quantity("Nmm", 1000, 200_000), "Declared yield moment", default=20000)
    rows: int = param(Integer(2, 400), "Of all covers together, on one side of the joint", default=115)
    per_row: int = param(Integer(1, 12), "Screws in each row", default=3)
    a_1: float = param(DISTANCE, "Spacing within a row", default=100)

    def __post_init__(self) -> None:
        require(self.d_root < self.d, "must be less than d", "d_root")
        strongest = 0.3 * 1500 * (1.1 * self.d_root) ** 2.6
        require(self.M_y_Rk < strongest, "is more than any steel gives with this root; give the declared one", "M_y_Rk")


@dataclass(frozen=True, kw_only=True)
class SpliceDetails:
    teeth: Teeth = param(Group(Teeth), "Square teeth, which take the shear", default={})
    covers: Covers = param(Group(Covers), "Plywood, as wide as the panel", default={})
    screws: CoverScrews = param(Group(CoverScrews), "Spread evenly, and mirrored about the joint", default={})

    @property
    def reach(self) -> float:
        """From the joint's middle to a cover's end."""
        return self.teeth.height / 2 + CLEAR + (self.screws.per_row - 1) * self.screws.a_1 + OVERHANG


@dataclass(frozen=True, kw_only=True)
class CltSplice(SpliceDetails, TimberJoint):
    """The panels lie in the x-z plane, and the origin is the joint's middle.

    A structure gives the tension of its worst row of screws as the N of the demand's `support`.
    """

    kind: ClassVar[str] = "clt-splice"

    clt: Clt = param(CLT, "Of both panels")
    width: float = param(Quantity("mm", 200, 20_000), "Of the panels")
    forces: ForceSets | None = forces_param("N and V_z on the whole joint: one set, or a list")

    def __post_init__(self) -> None:
        verify_dry(self.service_class)
        screws = self.screws
        require(self.working_teeth > 0, "leaves no tooth at work; at most a quarter of the width", "teeth", "length")
        require(self.penetration > 0, "does not reach through the cover", "screws", "length")
        require(self.penetration <= self.clt.t, "comes out of the panel's other face", "screws", "length")
        require(self.pitch > screws.d, "so many rows do not fit in the width", "screws", "rows")

    @property
    def working_teeth(self) -> int:
        return math.floor(self.width / (2 * self.teeth.length) + 1e-9) - 1

    @property
    def penetration(self) -> float:
        return self.screws.length - self.covers.thickness

    @property
    def pitch(self) -> float:
        """Of the rows, which go to the covers in turn."""
        return (self.width - 12 * self.screws.d) / (self.screws.rows - 1)

    def demand(self) -> Demand:
        return stated_demand(self.forces)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c, panels = Calc(), [UPPER, LOWER]
        give_demand(c, Demand(demand.forces), panels, ("N", "V_z"))
        give_clt(c, self.clt, annex, self.service_class, self.duration(demand))
        c.given("b", self.width, "mm", "width of the panels")
        c.let("F_t_Ed", "max(N_Ed, 0)", "kN", "sum of the tension along the joint")
        self._check_screws(c, demand, annex)
        self._check_sections(c, annex)

        c.given("n_teeth", self.working_teeth, "", "at work")
        c.given("l_tooth", self.teeth.length, "mm")
        c.given("h_tooth", self.teeth.height, "mm")
        c.let("tau_d", "V_z_Ed / (n_teeth * t_v * l_tooth)", "MPa")
        c.let("sigma_c_90_d", "V_z_Ed / (n_teeth * t_v * h_tooth)", "MPa")
        c.check(f"{CODE} 6.1.7", "Shear of the teeth", "tau_d / f_v_d", "V_z_Ed > 0", parts=panels)
        c.check(f"{CODE} 6.1.5", "Bearing of the teeth", "sigma_c_90_d / f_c_90_d", "V_z_Ed > 0", parts=panels)
        c.let("sigma_c_0_d", "-N_Ed / (t_v * b)", "MPa")
        c.check(f"{CODE} 6.1.4", "Compression by contact", "sigma_c_0_d / f_c_0_d", "N_Ed < 0", parts=panels)
        self.note(notes)
        return c

    def _check_screws(self, c: Calc, demand: Demand, annex: Annex) -> None:
        screws, covers, names = self.screws, self.covers, [f"screw {label}" for label in self._screws()]
        c.given("d", screws.d, "mm", "thread")
        c.given("d_root", screws.d_root, "mm")
        c.let("d_ef", "1.1 * d_root", "mm", "8.7.1(3)")
        c.given("M_y_Rk", screws.M_y_Rk, "Nmm", "declared")
        c.given("gamma_M_joint", annex.timber.gamma_M_joint, "", "Table 2.3")
        c.given("t_1", covers.thickness, "mm", "cover")
        c.given("t_2", self.penetration, "mm", "penetration")
        fasteners.give_density(c, 1, covers.rho_k, covers.rho_k, "plywood")
        fasteners.give_wood(c, 2, self.clt.material)
        fasteners.embed_in_plywood(c, 1, "d_ef")
        fasteners.embed_in_timber(c, 2, d="d_ef")
        fasteners.single_shear(c, "d_ef")
        c.given("n_rows", screws.rows)
        c.given("n", screws.per_row, "", "in a row")
        c.given("a_1", screws.a_1, "mm")
        c.let("n_ef", fasteners.effective_number("n", "a_1"), "", "(8.34)")
        c.let("F_v_ef_Rd", "n_rows * n_ef * F_v_Rd", "kN", "(8.1)")
        c.check(fasteners.TIMBER_TO_TIMBER, "Screws of the covers", "F_t_Ed / F_v_ef_Rd", show=["K_ser"], parts=names)
        if demand.support is not None:
            c.given("F_row_Ed", demand.support[0], "kN", "on the worst row")
            c.check(fasteners.TIMBER_TO_TIMBER, "Worst row of screws", "F_row_Ed / (n_ef * F_v_Rd)", parts=names)
        # Screws that pass each other in the panel are all neighbours.
        apart = self.pitch * (1 if 2 * self.penetration > self.clt.t else covers.count)
        distances = {
            "a_1": (screws.a_1 if screws.per_row > 1 else None, "4 * d"),
            "a_2": (apart, "2.5 * d"),
            "a_3": (CLEAR, "6 * d"),
            "t_pen": (self.penetration, "4 * d"),
        }
        fasteners.check_distances(c, f"{CODE} 8.7.1", "panels", distances, [UPPER, LOWER])

    def _check_sections(self, c: Calc, annex: Annex) -> None:
        covers, cover, panel = self.covers, c.scope("covers"), c.scope("panel")
        cover.given("n_covers", covers.count)
        cover.given("f_t_k", covers.f_t_k, "MPa", "plywood")
        cover.given("gamma_M", annex.timber.gamma_M_plywood, "", "Table 2.3")
        cover.let("A_net", "t_1 * (n_covers * b - n_rows * d)", "cm2")
        cover.let("f_t_d", "k_mod * f_t_k / gamma_M", "MPa", "(2.14)")
        names = [f"cover {k + 1}" for k in range(covers.count)]
        cover.check(f"{CODE} 6.1.2", "Net section of the covers", "F_t_Ed / (A_net * f_t_d)", "N_Ed > 0", parts=names)
        panel.let("sigma_t_0_d", "F_t_Ed / (t_v * b - n_rows * d * min(t_2, t_v))", "MPa")
        clause, ratio = "6.1.2", "sigma_t_0_d / f_t_0_d"
        if covers.count == 1:
            panel.given("W_net", self.clt.vertical.W, "cm3/m")
            panel.let("sigma_m_d", "F_t_Ed * (t + t_1) / 2 / (W_net * b)", "MPa", "the one cover is eccentric")
            clause, ratio = "6.2.3", f"{ratio} + sigma_m_d / f_m_d"
        panel.check(f"{CODE} {clause}", "Net section of the panels", ratio, "N_Ed > 0", parts=[UPPER, LOWER])

    def _screws(self) -> dict[str, tuple[Point2, float]]:
        """Each screw's (x, z), and the direction along y in which it is driven."""
        screws, first = self.screws, self.teeth.height / 2 + CLEAR
        return {
            f"{row + 1}.{name}{k + 1}": (
                (6 * screws.d - self.width / 2 + row * self.pitch, side * (first + k * screws.a_1)),
                -1.0 if row % self.covers.count else 1.0,
            )
            for row in range(screws.rows)
            for name, side in (("a", 1), ("b", -1))
            for k in range(screws.per_row)
        }

    def comb(self) -> list[Point2]:
        """The joint's line in (x, z), from -x to +x."""
        count = 2 * (self.working_teeth + 1)
        inner = [(k - count / 2) * self.teeth.length for k in range(1, count)]
        edges = [-self.width / 2, *inner, self.width / 2]
        return [(x, self.teeth.height * (k % 2 - 0.5)) for k in range(count) for x in edges[k : k + 2]]

    def parts(self) -> list[Part]:
        t, covers, screws = self.clt.t, self.covers, self.screws
        outline, made = Outline(rectangle(self.width, 2 * self.reach)), list[Part]()
        description = f"Plywood {figures(covers.thickness)} x {round(2 * self.reach)} x {round(self.width)}"
        for k, (y, side) in enumerate([(-t / 2, -1), (t / 2 + covers.thickness, 1)][: covers.count], 1):
            prism, away = Prism(outline, elevation(y), 0.0, covers.thickness), (0.0, side * screws.length, 0.0)
            made.append(Piece(f"cover {k}", "cover", (prism,), "", description, away, "birch plywood", covers.rho_k))
        for label, (centre, sign) in self._screws().items():
            axes = through(centre, -sign * (t / 2 + covers.thickness), sign)
            made.append(screw(label, axes, screws.d, screws.length))
        return made

    def member_ends(self) -> dict[str, MemberEnd]:
        t, half, ends = self.clt.t, self.width / 2, dict[str, MemberEnd]()
        for name, side in ((UPPER, 1.0), (LOWER, -1.0)):
            far = side * (self.reach + 2 * t)
            points = [*self.comb(), (half, far), (-half, far)][:: int(side)]
            solid = Prism(Outline(polygon(points)), elevation(t / 2), 0.0, t)
            axes, away = Axes(x=(0.0, 0.0, side)), (0.0, 0.0, side * self.reach)
            ends[name] = ShapedEnd(
                panel_section(self.clt, self.width), axes, 0.0, self.reach, explode=away, solid=solid
            )
        return ends
