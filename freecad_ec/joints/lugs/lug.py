"""`lug`: a rod or tube with a forked end, bolted to one plate that lies along the wall of a hollow section."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.sections import Profile
from freecad_ec.catalogue.shapes import Cell
from freecad_ec.codes.en1993.bolts import CODE, Ply, Spacing
from freecad_ec.codes.en1993.welds import fillet, required_throat
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import FLAG, Group, Quantity, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Loop, Outline, circle, rectangle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.core.units import figures
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.fitting import THICKNESS, corner_radii, give_steel, require, round_down, round_up, steel_of
from freecad_ec.joints.forces import extremes, flattened
from freecad_ec.joints.hardware import Piece, bead, bolt_set, facing, leg, plate, slot, weld
from freecad_ec.joints.lugs import checks
from freecad_ec.joints.lugs.common import (
    MEMBER,
    PLAY,
    STOCK,
    SUPPORT,
    Ear,
    WallJoint,
    above,
    edge_of,
    least_mount,
    tapered,
)
from freecad_ec.joints.lugs.mount import BACKING, MOUNT
from freecad_ec.joints.sleeve.fields import Insert, SleeveBolts
from freecad_ec.joints.sleeve.socket import Socket, sockets

LUG, SEAT, CAP, CHEEKS = "lug", "seat", "cap", ("cheek left", "cheek right")
SEAT_WELD, MEMBER_WELD = "weld of seat", "weld of member"
_ANGLE = Quantity("deg", 0, 88)
_LONGEST = 400.0
_FAR_CAP = 200.0  # in mm from the bolt: an insert is chosen for it, before the fork is known


@dataclass(frozen=True, kw_only=True)
class Fork:
    cheeks: float = param(THICKNESS, "Thickness of the two plates beside the lug")
    cap: float = param(THICKNESS, "Thickness of the plate on the member's end, to which they are butt-welded")


@dataclass(frozen=True, kw_only=True)
class Lug(WallJoint):
    kind: ClassVar[str] = "lug"
    crosswise: ClassVar[bool] = False

    fork: Fork = param(Group(Fork), "On the member's end")
    seat: float | None = param(THICKNESS, "Thickness of a plate under the lug that spans the wall", default=None)
    insert: Insert | None = param(Group(Insert), "Welded to the cap, and bolted into aluminium", default=None)
    bolts: SleeveBolts | None = param(Group(SleeveBolts), "Through the member and the insert", default=None)
    angle: float = param(_ANGLE, "Between the member and the normal of the wall", default=0)
    least_angle: float | None = param(_ANGLE, "If the joint is to hold for a range of angles", default=None, rare=True)
    turned: bool = param(FLAG, "The member's depth lies along the bolt", default=False, rare=True)
    slide: float = param(Quantity("mm", 0, 500), "Travel each way in slots, which pass no N", default=0, rare=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        section = self.member.section
        require(section.round or isinstance(section, Cell), "must be a rod or a hollow section", "member")
        require(self.insert or self.metal(MEMBER).family == "steel", "is missing; aluminium is not welded", "insert")
        require(bool(self.bolts) == bool(self.insert), "goes with `insert`; give both or neither", "bolts")
        require(not (self.seat and self.mount), "is not needed on a mount", "seat")
        _ = self.socket
        require((self.least_angle or 0) <= self.angle, "is larger than `angle`", "least_angle")
        needed = self.plate.thickness + 2 * leg(self.weld)
        require(needed <= (self.seat_width if self.seat else self.flat), "the wall is too narrow", "plate", "thickness")

    @cached_property
    def socket(self) -> Socket | None:
        if not (self.insert and self.bolts):
            return None
        insert = replace(self.insert, material=self.insert.material or self.material)
        start = self.throat + self.fork.cap
        return Socket.of(MEMBER, self.member.section, self.metal(MEMBER), insert, self.bolts, start, self.weld)

    @property
    def stem(self) -> Profile:
        """What is welded to the cap."""
        return Profile(section=self.insert.section, material=self.insert.material) if self.insert else self.member

    @property
    def covered(self) -> tuple[float, float]:
        return self.plate.length, self.plate.thickness + 2 * leg(self.weld)

    @property
    def root(self) -> float:
        return super().root + (self.seat or 0.0)

    @property
    def stand_off(self) -> float:
        screws = self.mounting.head if self.mounting else 0.0
        return float(round_up(self.edge + 2 * self.slide + leg(self.weld) + 5 + screws))

    @property
    def seat_width(self) -> float:
        return float(round_down(self.flat - 2 * leg(self.weld), 1))

    @property
    def footprint(self) -> float:
        return self.mounting.length if self.mounting else self.plate.length + (20 if self.seat else 0)

    @property
    def plates(self) -> dict[str, float]:
        return {LUG: 0.0}

    @property
    def grip(self) -> float:
        return self.plate.thickness + 2 * (PLAY + self.fork.cheeks)

    @property
    def sides(self) -> tuple[float, float]:
        """Of the member: along the bolt, and in the lug's plane."""
        section = self.stem.section
        return (section.h, section.b) if self.turned else (section.b, section.h)

    @property
    def cap_sides(self) -> tuple[float, float]:
        along, across = (float(round_up(side + 2 * leg(self.weld))) for side in self.sides)
        return max(along, self.grip), max(across, 2 * self.edge)

    @property
    def throat(self) -> float:
        """From the bolt to the cap, which clears the lug and the wall."""
        clear = 8 + (self.mounting.head if self.mounting else 0.0)
        over_wall = (self.cap_sides[1] / 2 * math.sin(self.angle) + clear - self.stand_off) / math.cos(self.angle)
        over_root = self.plate.length / 2 * math.sin(self.angle) - self.stand_off * math.cos(self.angle)
        return float(round_up(max(over_wall, over_root + 5, 2 * self.edge) + self.slide))

    def _at_bolt(self, angle: float, offset: float) -> Axes:
        """With x along the member."""
        return Axes((self.root + self.stand_off, offset, 0.0), (math.cos(angle), 0.0, math.sin(angle)))

    def member_ends(self) -> dict[str, MemberEnd]:
        axes, start = self._at_bolt(self.angle, 0.0), self.throat + self.fork.cap
        end = MemberEnd(self.member.section, replace(axes, y=axes.z) if self.turned else axes, start, start + self.edge)
        end = self.socket.end(end.axes) if self.socket else end
        return {MEMBER: replace(end, explode=axes.direction((self.throat + start, 0, 0))), SUPPORT: self.support_end()}

    def parts(self) -> list[Part]:
        return self.parts_at(self.angle, 0.0)

    def parts_at(self, angle: float, offset: float) -> list[Part]:
        """With the fork turned about the bolt, and all but the seat moved across the wall by `offset`."""
        axes, t, d_0, steel = self._at_bolt(angle, offset), self.fork.cheeks, self.bolt.d_0, self.material
        away = axes.direction((self.throat + self.edge, 0.0, 0.0))
        hole = slot(d_0, (-self.slide, 0.0), (self.slide, 0.0)) if self.slide else circle(d_0)
        cheek = Outline(tapered(self.throat, self.cap_sides[1] / 2, -self.edge - self.slide, self.edge), (hole,))
        made: list[Part] = [*self.welded_plates(offset), *self._seat()]
        for name, y in zip(CHEEKS, (self.grip / 2, t - self.grip / 2), strict=True):
            made.append(plate(name, cheek, facing(axes.at((0, y, 0)), (0, -1, 0), axes.x), t, steel, away))
        cap = replace(axes, origin=axes.at((self.throat, 0.0, 0.0)))
        lid = Outline(rectangle(*self.cap_sides))
        made.append(plate(CAP, lid, cap, self.fork.cap, steel, away, butt="to both cheeks"))
        # A collar of the fillet's area stands for it.
        reach = leg(self.weld)
        collar = Prism(Outline(self._girth(reach / 2), (self._girth(0.05),)), cap, self.fork.cap, self.fork.cap + reach)
        description = f"Fillet weld a = {figures(self.weld)}, all round"
        made.append(Piece(MEMBER_WELD, "weld", (collar,), "", description, away, "weld metal"))
        if self.socket:
            made += self.socket.pieces(replace(axes, y=axes.z) if self.turned else axes, away)
        through = facing(axes.at((0.0, -self.grip / 2, 0.0)), (0, 1, 0), axes.x)
        return [*made, *bolt_set("1", self.bolt, through, self.grip)]

    def _girth(self, beyond: float) -> Loop:
        section, (along, across) = self.stem.section, self.sides
        if section.round:
            return circle(along + 2 * beyond)
        return rectangle(along + 2 * beyond, across + 2 * beyond, corner_radii(section)[0] + beyond)

    def _seat(self) -> list[Piece]:
        if not self.seat:
            return []
        x, y, z, shift = self.root - self.seat, self.seat_width / 2, self.footprint / 2, (self.edge / 4, 0.0, 0.0)
        seat = plate(SEAT, Outline(rectangle(2 * y, 2 * z)), Axes((x, 0.0, 0.0)), self.seat, self.material, shift)
        throat = min(self.weld, self.seat / math.sqrt(2))
        beads = [bead((x, s * y, -z), (x, s * y, z), (1, 0, 0), (0, s, 0), throat) for s in (-1, 1)]
        return [seat, weld(SEAT_WELD, beads, throat, shift)]

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c = checks.sheet(self, demand, annex, notes)
        c.take("V_Ed", c, "V_y_Ed" if self.turned else "V_z_Ed")
        c.take("Q_Ed", c, "V_z_Ed" if self.turned else "V_y_Ed")
        c.given("theta_1", self.angle if self.least_angle is None else self.least_angle, "deg", "least angle")
        c.given("theta_2", self.angle, "deg", "largest angle from the wall's normal")
        c.given("l_f", self.throat + self.slide, "mm", "from the bolt to the cap")
        c.let("F_Ed", "sqrt(N_Ed**2 + V_Ed**2)", "kN", "across the bolt")
        c.let("F_n_Ed", "abs(N_Ed) * cos(theta_1) + V_Ed * sin(theta_2)", "kN", "square to the wall")
        c.let("F_s_Ed", "abs(N_Ed) * sin(theta_2) + V_Ed * cos(theta_1)", "kN", "along the wall")
        if self.slide:
            reason = "A sliding end passes no axial force"
            c.not_checked(f"{CODE} 2.3", "Force N", reason, "abs(N_Ed) > 10 * newton", ["N_Ed"], CHEEKS)
        checks.check_bolt(self, c, self.fork.cheeks, self.plate.thickness)
        checks.check_plates(self, c, annex, "(e + l_f)")
        self._check_fork(c.scope("fork"), annex)
        if self.socket:
            self.socket.check_on(c.scope(), annex, notes, spatial=True)
        if self.mounting:
            checks.check_mounted(self, c, demand, annex, notes)
            return c
        wall = checks.wall_sheet(self, c, demand, annex)
        if self.seat:
            self._check_seat(wall, self.seat)
        else:
            wall.take("h_1", c, "l_p")
            wall.let("beta", "t_p / b_0")
            wall.let("k", "min(1.3 * (1 - n), 1) * (1 - beta)", "", "k_m of Table 7.13, for a plate along the wall")
            checks.check_face(wall, "M_in_Ed", "M_out_Ed", (SUPPORT, LUG))
            wall.let("f_p", "(F_n_Ed + 6 * M_in_Ed / l_p + 2 * M_out_Ed / t_p) / l_p", "kN/m", "on the wall")
            wall.let("f_p_Rd", "2 * t_0 * f_y0 / (sqrt(3) * gamma_M0)", "kN/m")
            wall.check(f"{CODE} 7.5.2", "Punching of the wall", "f_p / f_p_Rd", adopted=True, parts=(SUPPORT, LUG))
        return c

    def _check_fork(self, c: Calc, annex: Annex) -> None:
        steel, t, section = self.material, self.fork.cheeks, self.stem.section
        give_steel(c, steel, max(t, self.fork.cap))
        c.given("t_c", t, "mm", "each cheek")
        c.given("t_k", self.fork.cap, "mm", "cap")
        c.given("b_k", self.cap_sides[1], "mm", "width of the cap, and of the cheeks on it")
        force = "F_Ed / (2 * 0.6)" if self.slide else "F_Ed / 2"
        checks.check_hole(c, "cheeks", Ply.of_steel(t, steel, annex), Spacing(self.edge, self.edge), force, CHEEKS)
        c.let("N_u_Rd", "0.9 * 2 * (2 * e_p - d_0) * t_c * f_u / gamma_M2", "kN", "(6.7)")
        c.check("EN 1993-1-1 6.2.3", "The cheeks through their holes", "F_Ed / N_u_Rd", parts=CHEEKS)
        width = "(b_k - d_0)" if self.slide else "b_k"
        c.let("sigma_c", f"2 * l_f * (V_Ed / b_k + Q_Ed / t_c) / ({width} * t_c)", "MPa", "plastic bending of both")
        if self.slide:
            c.given("l_slot", 2 * self.slide + self.bolt.d_0, "mm", "length of the slots")
            c.let("V_slot_Rd", "4 * t_c * (e_p - d_0 / 2)**2 * f_y / (l_slot * gamma_M0)", "kN", "two clamped strips")
            c.check(
                "EN 1993-1-1 6.2.5", "The cheeks beside their slots", "V_Ed / V_slot_Rd", adopted=True, parts=CHEEKS
            )
        ratio = "(F_Ed / (2 * b_k * t_c) + sigma_c) * gamma_M0 / f_y"
        c.check("EN 1993-1-1 6.2.1", "The cheeks at the cap", ratio, parts=CHEEKS)
        checks.check_strut(c, "cheeks", "2", "t_c", "(e + l_f)", "sigma_c * gamma_M1 / f_y", CHEEKS)
        c.given("s", max(self.grip - t, self.sides[0]), "mm", "between the cheeks, or the member's walls")
        c.let("M_k_Ed", "F_Ed * s / 4 + Q_Ed * l_f / 2", "kNm")
        c.let("M_k_Rd", "b_k * t_k**2 * f_y / (4 * gamma_M0)", "kNm")
        c.let("V_k_Rd", "b_k * t_k * f_y / (sqrt(3) * gamma_M0)", "kN")
        ratio = "sqrt((M_k_Ed / M_k_Rd)**2 + (F_Ed / (2 * V_k_Rd))**2)"
        c.check("EN 1993-1-1 6.2.8", "Bending of the cap", ratio, adopted=True, parts=[CAP])
        seam = fillet(c, self.weld, (steel_of(self.stem, steel), section.t_max), (steel, self.fork.cap), "weld")
        seam.given("D", min(self.sides), "mm", "the weld counts as a circle within the member's outline")
        seam.let("f_w", "(F_Ed + Q_Ed + 4 * (V_Ed + Q_Ed) * (l_f + t_k) / D) / (pi * D)", "kN/m")
        seam.check(f"{CODE} 4.5.3.3", "Weld of the member", "f_w / (a * f_vw_d)", parts=[MEMBER_WELD])

    def _check_seat(self, c: Calc, t: float) -> None:
        """The seat spans the wall by itself, and hands the load to the side walls."""
        give_steel(c, self.material, t)
        c.given("t_s", t, "mm", "seat")
        c.given("l_s", self.footprint, "mm", "its length")
        c.given("b_s", self.seat_width, "mm", "its width")
        c.let("F_r_Ed", "2 * (M_in_Ed + F_s_Ed * t_s) / l_s + (M_out_Ed + Q_Ed * t_s) / b_s", "kN", "by the moments")
        c.let("F_e_Ed", "F_n_Ed / 2 + F_r_Ed", "kN", "on one edge, as if it were even")
        c.let("M_s_Rd", "l_s * t_s**2 * f_y / (4 * gamma_M0)", "kNm")
        c.check("EN 1993-1-1 6.2.5", "Bending of the seat", "F_e_Ed * b_s / (2 * M_s_Rd)", adopted=True, parts=[SEAT])
        steel, throat = steel_of(self.support, self.material), min(self.weld, t / math.sqrt(2))
        seam = fillet(c, throat, (self.material, t), (steel, self.wall[1]), "weld")
        required_throat(seam, "(F_e_Ed + Q_Ed / 2) / l_s", "F_s_Ed / (2 * l_s)")
        seam.check(f"{CODE} 4.5.3.2", "Welds of the seat", "a_req / a", parts=[SEAT_WELD])
        beside = (self.wall[0] - self.seat_width) / 2 - self.side_wall[1] / 2 - leg(throat)
        c.given("m", max(beside, 0.0), "mm", "from the seat's weld to the middle of the side wall")
        c.let("F_e_Rd", "l_s * t_0 * f_y0 / (max(2 * m / t_0, sqrt(3)) * gamma_M0)", "kN", "in bending or shear")
        c.check(f"{CODE} 7.5.2", "The wall beside the seat", "F_e_Ed / F_e_Rd", adopted=True, parts=(SUPPORT, SEAT))
        checks.check_side_walls(self, c, "l_s", "F_r_Ed", (SUPPORT, SEAT))

    @classmethod
    def smallest(cls, setting: Mapping[str, Any]) -> Lug:
        bolt, fork = Bolt(size="M12"), Fork(cheeks=STOCK[0], cap=STOCK[2])
        ear = Ear(thickness=STOCK[1], length=3 * edge_of(bolt))
        return cls(**setting, plate=ear, bolt=bolt, fork=fork, mount=least_mount(setting))

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        """An aluminium member first gets its insert."""
        member = setting["member"]
        if member.material and member.material.family != "steel":
            forces = replace(extremes(flattened(demand)), support=None, spatial=True)
            socket = sockets(MEMBER, member.section, member.material, setting["material"], _FAR_CAP, forces, annex)[0]
            setting = {**setting, "insert": replace(socket.insert, material=None), "bolts": socket.bolts}
        return super().candidates(setting, demand, annex)

    def remedies(self, parts: Sequence[str]) -> Iterator[dict[str, Any]]:
        first = parts[0]
        if first in CHEEKS:
            yield from ({"fork": replace(self.fork, cheeks=t)} for t in above(self.fork.cheeks))
        elif first == CAP:
            yield from ({"fork": replace(self.fork, cap=t)} for t in above(self.fork.cap))
        elif first == SEAT:
            yield from ({"seat": t} for t in above(self.seat or 0.0))
        elif (first == SUPPORT and MOUNT in parts) or (self.mount and first == BACKING and self.mount.backing >= 8):
            yield from self.longer(8 * self.edge)
        elif first == SUPPORT and LUG in parts:
            yield from self.longer(5 * self.edge)
            yield {"seat": STOCK[2]}
        elif first in (LUG, SEAT_WELD, *self.plate_welds):
            yield from self.longer(4 * self.edge)
        yield from super().remedies(parts)
        if SEAT in parts or first in (SEAT_WELD, *self.plate_welds):
            yield from self.longer(_LONGEST)
