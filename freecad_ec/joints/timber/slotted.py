"""`slotted-plate`: a timber column on a steel plate that is let into it, and welded on a base plate."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.materials import STEEL, TIMBER
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.catalogue.steels import Steel
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.codes.en1993 import t_stub, welds
from freecad_ec.codes.en1993.bolts import CODE as STEEL_CODE
from freecad_ec.codes.en1993.bolts import Ply, Spacing
from freecad_ec.codes.en1995 import fasteners
from freecad_ec.codes.en1995.factors import CODE, give_timber
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import Group, Integer, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Outline, Point2, polygon, rectangle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.joints.base import Demand, MemberEnd
from freecad_ec.joints.fitting import DISTANCE, THICKNESS, require
from freecad_ec.joints.forces import ForceSets, forces_param, give_demand, stated_demand
from freecad_ec.joints.hardware import bead, bolt_names, bolt_set, elevation, holes, leg, plate, weld
from freecad_ec.joints.timber import steelwork
from freecad_ec.joints.timber.common import TimberBolts, TimberJoint, bore, give_worst_fastener, row_efficiency, through
from freecad_ec.joints.timber.steelwork import UP, Anchors

COLUMN, PLATE, BASE, WELD = "column", "plate", "base plate", "weld"
OUTSTAND, EDGE = 80.0, 40.0  # of the base plate past the column's faces, and of the anchors


@dataclass(frozen=True, kw_only=True)
class Blade:
    thickness: float = param(THICKNESS, "Thickness", default=8)
    slot: float | None = param(THICKNESS, "Width of the slot; defaults to 2 mm more", default=None)
    width: float = param(DISTANCE, "Along the section's depth", default=160)
    material: Steel = param(STEEL, "Also of the base plate", default="S235")

    def __post_init__(self) -> None:
        require(self.gap >= self.thickness, "is narrower than the plate", "slot")
        snug = self.gap <= self.thickness + 4  # the modes of 8.2.3 have no gap between plate and timber
        require(snug, "may be at most 4 mm wider than the plate, or the bolts bend in the gap", "slot")

    @property
    def gap(self) -> float:
        return self.slot or self.thickness + 2


@dataclass(frozen=True, kw_only=True)
class Base:
    thickness: float = param(THICKNESS, "Thickness", default=20)
    weld: float = param(welds.THROAT, "Throat of the two fillets", default=5)


@dataclass(frozen=True, kw_only=True)
class ColumnAnchors(Anchors):
    count: int = param(Integer(2, 12), "Half of them on each side", default=4)

    def __post_init__(self) -> None:
        require(self.count % 2 == 0, "must be even, as half stand on each side", "count")


@dataclass(frozen=True, kw_only=True)
class SlottedDetails:
    plate: Blade = param(Group(Blade), "In the middle of the width, parallel to the depth", default={})
    bolts: TimberBolts = param(Group(TimberBolts), "In rows along the column")
    base: Base = param(Group(Base), "As wide as the plate, and 80 mm past both faces", default={})
    anchors: ColumnAnchors = param(Group(ColumnAnchors), "40 mm from the edges", default={})


@dataclass(frozen=True, kw_only=True)
class SlottedPlate(SlottedDetails, TimberJoint):
    """The origin lies on the base plate's underside, and the section's depth along x."""

    kind: ClassVar[str] = "slotted-plate"

    section: Section = param(SECTION, "Of the column, a rectangle")
    material: Timber = param(TIMBER, "Of the column")
    forces: ForceSets | None = forces_param("The column's N and V_z: one set, or a list. The base is pinned")

    def __post_init__(self) -> None:
        section, blade, bolts = self.section, self.plate, self.bolts
        require(section.shape == "rect", "must be a rectangle, such as rect 180x240", "section")
        require(self._groove < section.b / 2, "with its welds leaves too little of the column", "plate", "thickness")
        require(blade.width <= section.h, "is more than the column's depth", "plate", "width")
        require(bolts.width + bolts.d_0 < blade.width, "put a hole outside the plate", "bolts")
        each = self.anchors.count // 2
        require(each == 1 or blade.width - 2 * EDGE > (each - 1) * self.anchors.d_0, "do not fit the base", "anchors")

    @property
    def _groove(self) -> float:
        """The width over which the column's foot is chamfered, to clear the welds."""
        return max(self.plate.thickness + 2 * leg(self.base.weld), self.plate.gap)

    @property
    def centres(self) -> dict[str, Point2]:
        return self.bolts.centres(self.base.thickness + self.bolts.end_distance(self.bolts.d))

    @property
    def top(self) -> float:
        return max(z for _, z in self.centres.values()) + 2 * self.bolts.d

    @property
    def anchor_centres(self) -> dict[str, Point2]:
        each, span, y = self.anchors.count // 2, self.plate.width - 2 * EDGE, self.section.b / 2 + OUTSTAND - EDGE
        row = [span * (k / (each - 1) - 0.5) for k in range(each)] if each > 1 else [0.0]
        return {f"A{k}": at for k, at in enumerate(((x, side * y) for side in (-1, 1) for x in row), 1)}

    def demand(self) -> Demand:
        return stated_demand(self.forces)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c, bolts, blade = Calc(), self.bolts, self.plate
        give_demand(c, demand, [PLATE], ("N", "V_z"))
        give_timber(c, self.material, annex, self.service_class, self.duration(demand))
        fasteners.give_fastener(c, bolts.d, bolts.f_u, bolts.name, annex)
        fasteners.give_wood(c, 1, self.material)
        bolts.give(c)
        c.given("b", self.section.b, "mm")
        c.given("h", self.section.h, "mm")
        c.given("b_p", blade.width, "mm", "width of the plate")
        c.given("t_slot", blade.gap, "mm")
        c.given("a_3", bolts.end_distance(bolts.d), "mm")
        c.given("M_0", 0.0, "kNm", "the base is pinned")
        c.let("t_1", "(b - t_slot) / 2", "mm")
        c.let("N_t_Ed", "max(N_Ed, 0)", "kN", "compression passes by contact")
        c.let("n_ef", fasteners.effective_number("n", "a_1"), "", "(8.34)")
        give_worst_fastener(c, list(self.centres.values()), "N_t_Ed", "V_z_Ed", "V_z_Ed * (a_3 + (n - 1) * a_1 / 2)")
        self._check_column(c)

        steel = steelwork.steel_scope(c, "plate", bolts, blade.material, blade.thickness, annex)
        spacing = Spacing(2 * bolts.d, (blade.width - bolts.width) / 2, *bolts.pitches)
        ply = Ply.of_steel(blade.thickness, blade.material, annex)
        steelwork.check_bolted_plates(steel, bolts, ply, spacing, blade.width, [PLATE])
        if demand.spatial:
            steel.let("V_n_Ed", "V_y_Ed + 4 * T_Ed / b_p", "kN", "on the plate's face")
            steel.let("a_c", "V_n_Ed / (b_p * f_c_90_d)", "mm", "height over which the timber bears")
            ratio = "V_n_Ed * (a_c / 2 + t) / (b_p * t**2 / 4 * f_y / gamma_M0) + N_t_Ed / N_t_Rd"
            steel.check("EN 1993-1-1 6.2.9", "Plate under a force on its face", ratio, adopted=True, parts=[PLATE])
        self._check_base(c, annex, notes)
        self.note(notes)
        return c

    def _check_column(self, c: Calc) -> None:
        bolts, names, group, worst = self.bolts, bolt_names(self.centres), c.scope(), c.scope("worst bolt")
        group.given("alpha", 0.0, "deg")
        worst.take("alpha", c, "theta")
        for scope, alpha in ((group, ""), (worst, "alpha")):
            fasteners.embed_in_timber(scope, 1, alpha)
            fasteners.inner_plate(scope)
        group.let("F_v_ef_Rd", "n_rows * n_ef * F_v_Rd", "kN", "(8.1)")
        group.check(fasteners.STEEL_TO_TIMBER, "Bolts under uplift", "N_t_Ed / F_v_ef_Rd", show=["K_ser"], parts=names)
        worst.let("k_ef", row_efficiency("n_ef", "n", "alpha"), "", "8.5.1.1(6)")
        worst.check(fasteners.STEEL_TO_TIMBER, "Worst bolt", "F_v_Ed / (k_ef * F_v_Rd)", "V_z_Ed > 0", parts=names)
        bolts.check_along_grain(group, f"{CODE} 8.5.1.1", COLUMN, (self.section.h - bolts.width) / 2)
        split = c.scope()
        split.let("b", "2 * t_1", "mm", "beside the slot")
        split.let("h_e", "(h + (n_rows - 1) * a_2) / 2", "mm")
        split.let("V_90_Ed", "n_rows * F_x", "kN", "of the lowest bolts")
        fasteners.check_splitting(split, COLUMN, "V_90_Ed", [COLUMN])

        c.let("sigma_c_0_d", "-N_Ed / (b_p * (b - t_slot))", "MPa")
        c.check(f"{CODE} 6.1.4", "Compression by contact", "sigma_c_0_d / f_c_0_d", "N_Ed < 0", parts=[COLUMN])
        c.let("sigma_t_0_d", "N_t_Ed / (2 * t_1 * (h - n_rows * (d + mm)))", "MPa")
        c.check(f"{CODE} 6.1.2", "Net section", "sigma_t_0_d / f_t_0_d", "N_Ed > 0", parts=[COLUMN])
        group.let("L_t", "(n_rows - 1) * (a_2 - d - mm)", "mm", "(A.4)")
        group.let("L_v", "2 * (a_3 + (n - 1) * a_1 - (n - 0.5) * (d + mm))", "mm", "(A.5)")
        mode_g = "t_1 * (sqrt(2 + 4 * M_y_Rk / (f_h_1_k * d * t_1**2)) - 1)"
        group.let("t_ef", f"{mode_g} if F_v_Rk_g <= F_v_Rk_h else 2 * sqrt(M_y_Rk / (f_h_1_k * d))", "mm", "(A.7)")
        group.let("A_t", "2 * t_1 * L_t", "cm2", "(A.2)")
        group.let("A_v", "2 * t_1 * L_v if F_v_Rk_f <= F_v_Rk else L_v * (L_t + 2 * t_ef)", "cm2", "(A.3)")
        group.let("F_bs_Rk", "max(1.5 * A_t * f_t_0_k, 0.7 * A_v * f_v_k)", "kN", "(A.1)")
        group.let("F_bs_Rd", "k_mod * F_bs_Rk / gamma_M_joint", "kN", "(2.17)")
        group.check(f"{CODE} Annex A", "Block shear", "N_t_Ed / F_bs_Rd", "N_Ed > 0", parts=[COLUMN])

    def _check_base(self, sheet: Calc, annex: Annex, notes: Notes) -> None:
        blade, base, anchors, each = self.plate, self.base, self.anchors, self.anchors.count // 2
        c = steelwork.steel_scope(sheet, "base", anchors, blade.material, base.thickness, annex)
        c.given("n_a", anchors.count, "", "anchors")
        c.given("y_a", self.section.b / 2 + OUTSTAND - EDGE, "mm", "from the axis to the anchors")
        c.take("N_a_Ed", c, "N_t_Ed")
        c.let("V_a_Ed", "sqrt(V_y_Ed**2 + V_z_Ed**2) + T_Ed / y_a", "kN")
        c.let("F_t_Ed", "N_a_Ed / n_a", "kN")
        c.let("F_v_Ed", "V_a_Ed / n_a", "kN")
        spacing = Spacing(EDGE, EDGE, (blade.width - 2 * EDGE) / (each - 1) if each > 1 else None)
        ply = Ply.of_steel(base.thickness, blade.material, annex)
        steelwork.check_anchors(c, anchors, list(self.anchor_centres), ply, spacing, [BASE], notes)

        stub = c.scope("T-stub")
        stub.given("m", c["y_a"] - blade.thickness / 2 - 0.8 * leg(base.weld), "mm")
        stub.given("n", EDGE, "mm")
        stub.let("l_eff_nc", "min(b_p, n_a / 2 * (4 * m + 1.25 * n))", "mm", "the plate bends over its whole width")
        stub.let("l_eff_cp", "n_a * pi * m", "mm")
        t_stub.resistance(stub, "n_a * F_t_Rd", prying=False)
        stub.check(f"{STEEL_CODE} 6.2.6.11", "Base plate under uplift", "N_t_Ed / F_T_Rd", "N_Ed > 0", parts=[BASE])

        seam = welds.fillet(c, base.weld, (blade.material, blade.thickness), (blade.material, base.thickness), "weld")
        welds.required_throat(seam, "(N_t_Ed + V_y_Ed + 6 * T_Ed / b_p) / (2 * b_p)", "V_z_Ed / (2 * b_p)")
        seam.check(f"{STEEL_CODE} 4.5.3", "Weld of the plate", "a_req / a", parts=[WELD])
        welds.check_least_size(seam, "Weld of the plate", [WELD])

    def parts(self) -> list[Part]:
        blade, b, foot, a = self.plate, self.section.b, self.base.thickness, self.base.weld
        face = rectangle(blade.width, self.top - foot, centre=(0.0, (self.top + foot) / 2))
        upright = Outline(face, holes(self.bolts.d_0, self.centres.values()))
        sole = Outline(rectangle(blade.width, b + 2 * OUTSTAND), holes(self.anchors.d_0, self.anchor_centres.values()))
        x, y = blade.width / 2, blade.thickness / 2
        beads = [bead((-x, side * y, foot), (x, side * y, foot), UP, (0.0, side, 0.0), a) for side in (-1, 1)]
        made: list[Part] = [
            plate(PLATE, upright, elevation(y), blade.thickness, blade.material),
            plate(BASE, sole, steelwork.plan(), foot, blade.material),
            weld(WELD, beads, a),
        ]
        for label, centre in self.centres.items():
            made += bolt_set(label, self.bolts, through(centre, -b / 2), b)
        return made + steelwork.anchor_parts(self.anchors, self.anchor_centres, foot)

    def member_ends(self) -> dict[str, MemberEnd]:
        section, foot, gap, groove = self.section, self.base.thickness, self.plate.gap / 2, self._groove / 2
        half = [(groove, foot - 1), (groove, foot), (gap, foot + groove - gap), (gap, self.top + 2)]
        half = list(dict.fromkeys(half))
        cut = Outline(polygon([*half, *((-y, z) for y, z in half[::-1])]))
        voids = [Prism(cut, Axes(), -section.h / 2 - 1, section.h / 2 + 1)]
        voids += [bore(through(at, -section.b / 2), self.bolts.hole, section.b + 1) for at in self.centres.values()]
        return {COLUMN: MemberEnd(section, Axes(x=UP), foot, self.top, voids=tuple(voids))}
