"""`cleat`: a hollow section that ends between two plates on the wall of another, with one bolt through all."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.shapes import Cell
from freecad_ec.codes.en1993.bolts import CODE, Spacing, check_spacing
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Outline, circle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.joints.base import Demand, MemberEnd
from freecad_ec.joints.fitting import corner_radii, require, round_down, round_up, steel_of
from freecad_ec.joints.hardware import bolt_set, facing, leg
from freecad_ec.joints.lugs import checks
from freecad_ec.joints.lugs.common import MEMBER, PLAY, STOCK, SUPPORT, Ear, WallJoint, edge_of, least_mount
from freecad_ec.joints.metals import check_drilled_section, give_metal_section, ply_of


@dataclass(frozen=True, kw_only=True)
class Cleat(WallJoint):
    kind: ClassVar[str] = "cleat"
    crosswise: ClassVar[bool] = True

    def __post_init__(self) -> None:
        super().__post_init__()
        section = self.member.section
        require(isinstance(section, Cell), "must be a rectangular hollow section", "member")
        require(
            self.bolt.d_0 < (section.c_w if isinstance(section, Keder) else section.h - 2 * corner_radii(section)[0]),
            "is too large for the member",
            "bolt",
            "size",
        )
        require(self.plate.length <= self.longest, f"the wall has room for {self.longest:g} mm", "plate", "length")

    @property
    def longest(self) -> float:
        """The yield lines need some wall beside the plates."""
        return self.mounting.width if self.mounting else float(round_down(0.85 * self.flat))

    @property
    def gap(self) -> float:
        """From the wall to the member's end, which turns about the bolt."""
        return float(round_up(max(leg(self.weld), self.mounting.head if self.mounting else 0.0) + 5))

    @property
    def end_distance(self) -> float:
        return float(round_up(2.5 * self.bolt.d_0))

    @property
    def stand_off(self) -> float:
        return self.gap + self.end_distance

    @property
    def grip(self) -> float:
        return self.member.section.b + 2 * (PLAY + self.plate.thickness)

    @property
    def footprint(self) -> float:
        return self.mounting.length if self.mounting else self.covered[0]

    @property
    def covered(self) -> tuple[float, float]:
        return self.grip + 2 * leg(self.weld), self.plate.length

    @property
    def plates(self) -> dict[str, float]:
        y = (self.grip - self.plate.thickness) / 2
        return {"cleat left": y, "cleat right": -y}

    def _through(self, y: float) -> Axes:
        return facing((self.root + self.stand_off, y, 0.0), (0.0, 1.0, 0.0), (1.0, 0.0, 0.0))

    def parts(self) -> list[Part]:
        bolt = bolt_set("1", self.bolt, self._through(-self.grip / 2), self.grip, (-self.grip / 4, self.grip / 4))
        return [*self.welded_plates(), *bolt]

    def member_ends(self) -> dict[str, MemberEnd]:
        hole = Prism(Outline(circle(self.bolt.d_0)), self._through(0.0), -self.grip, self.grip)
        reach = self.root + self.stand_off + self.edge
        end = MemberEnd(self.member.section, Axes(), self.root + self.gap, reach, voids=(hole,))
        return {MEMBER: end, SUPPORT: self.support_end()}

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c, section, steel = checks.sheet(self, demand, annex, notes), self.member.section, self.material
        c.let("F_Ed", "sqrt(N_Ed**2 + V_z_Ed**2)", "kN", "across the bolt")
        c.let("F_n_Ed", "abs(N_Ed)", "kN", "square to the wall")
        c.take("F_s_Ed", c, "V_z_Ed")
        c.take("Q_Ed", c, "V_y_Ed")
        checks.check_bolt(self, c, self.plate.thickness, 2 * section.t_w)
        checks.check_plates(self, c, annex, "e")

        tube, own = c.scope(MEMBER), self.metal(MEMBER)
        nearest = min(self.end_distance, section.h / 2)
        ply, spacing = ply_of(own, section.t_w, annex, section), Spacing(nearest, nearest)
        checks.check_hole(tube, "member's webs", ply, spacing, "F_Ed / 2", [MEMBER])
        if nearest < 1.2 * self.bolt.d_0:
            check_spacing(tube, MEMBER, spacing, [MEMBER])
        give_metal_section(tube, section, own, annex)
        tube.take("N_t_Ed", c, "N_Ed")
        check_drilled_section(tube.about("Member", [MEMBER]), section, own, self.bolt.d_0)
        if self.mounting:
            checks.check_mounted(self, c, demand, annex, notes)
            return c

        wall, parts = checks.wall_sheet(self, c, demand, annex), (SUPPORT, *self.plates)
        wall.given("h_1", self.grip, "mm", "over both plates")
        wall.let("beta", "l_p / b_0")
        wall.let("k", "max(min(1.3 - 0.4 * n / beta, 1), min(1.3 * (1 - n), 1))", "", "k_n, and at least k_m")
        checks.check_face(wall, "M_out_Ed", "M_in_Ed", parts)
        wall.let("F_1_Ed", "F_n_Ed / 2 + M_in_Ed / l_p + M_out_Ed / h_1", "kN", "on one plate")
        wall.let("b_e_p", "min(10 * t_0 / b_0, 1) * l_p", "mm", "Table 7.13")
        wall.let("b_eff", "min(10 * t_0**2 * f_y0 / (b_0 * t_p * f_y), 1) * l_p", "mm", "Table 7.13")
        wall.let("F_p_Rd", "f_y0 * t_0 * (2 * t_p + 2 * b_e_p) / (sqrt(3) * gamma_M0)", "kN", "Table 7.13")
        wall.let("F_e_Rd", "f_y * t_p * b_eff / gamma_M0", "kN", "Table 7.13")
        wall.check(f"{CODE} 7.5.2", "Punching of the wall", "F_1_Ed / F_p_Rd", parts=parts)
        wall.check(f"{CODE} 7.5.2", "Effective width of the cleats", "F_1_Ed / F_e_Rd", parts=parts)
        wall.let("F_w_Ed", "sqrt(F_1_Ed**2 + (F_s_Ed / 2)**2)", "kN", "on the effective width")
        wall.given("a", self.weld, "mm", "throat")
        wall.given("beta_w", max(steel.beta_w, steel_of(self.support, steel).beta_w), "", "Table 4.1")
        wall.given("f_u", min(c["f_u"], steel_of(self.support, steel).f_u(self.wall[1])), "MPa", "the weaker part")
        wall.let("F_w_Rd", "2 * a * b_e_p * f_u / (sqrt(3) * beta_w * gamma_M2)", "kN", "(4.3)")
        wall.check(f"{CODE} 4.10", "Welds on the effective width", "F_w_Ed / F_w_Rd", parts=self.plate_welds)
        checks.check_side_walls(self, wall, "h_1", "M_in_Ed / b_0 + 2 * M_out_Ed / h_1", [SUPPORT])
        return c

    @classmethod
    def smallest(cls, setting: Mapping[str, Any]) -> Cleat:
        bolt = Bolt(size="M12")
        return cls(
            **setting, plate=Ear(thickness=STOCK[0], length=2 * edge_of(bolt)), bolt=bolt, mount=least_mount(setting)
        )

    def remedies(self, parts: Sequence[str]) -> Iterator[dict[str, Any]]:
        if parts[1:] and parts[0] in (*[SUPPORT] * (not self.mount), *self.plate_welds):
            yield from self.longer(self.longest)
        yield from super().remedies(parts)
