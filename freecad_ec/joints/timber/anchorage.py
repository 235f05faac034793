"""`clt-anchorage`: a welded steel angle on each face of a wall, bolted through it and anchored in the concrete."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.clt import CLT, Clt
from freecad_ec.catalogue.materials import STEEL
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993 import t_stub, welds
from freecad_ec.codes.en1993.bolts import CODE as STEEL_CODE
from freecad_ec.codes.en1993.bolts import Ply, Spacing
from freecad_ec.codes.en1995 import fasteners
from freecad_ec.codes.en1995.clt import give_clt, verify_dry
from freecad_ec.codes.en1995.factors import CODE
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import FLAG, Choice, Group, Integer, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Outline, Point2, polygon, rectangle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.joints.base import Demand, MemberEnd
from freecad_ec.joints.fitting import DISTANCE, THICKNESS, require
from freecad_ec.joints.forces import ForceSets, forces_param, give_demand, stated_demand
from freecad_ec.joints.hardware import bead, bolt_names, bolt_set, elevation, facing, holes, leg, plate, weld
from freecad_ec.joints.timber import steelwork
from freecad_ec.joints.timber.common import (
    BoltPattern,
    ShapedEnd,
    TimberJoint,
    give_worst_fastener,
    panel_section,
    row_efficiency,
    through,
)
from freecad_ec.joints.timber.steelwork import UP, Anchors

WALL, PLATES, BASES, WELDS = "wall", ("plate 1", "plate 2"), ("base 1", "base 2"), ("weld 1", "weld 2")
CLT_N_EF = Choice("reduced", "full")


@dataclass(frozen=True, kw_only=True)
class Angles:
    thickness: float = param(THICKNESS, "Of the upright plates", default=8)
    base: float = param(THICKNESS, "Thickness of the base plates", default=12)
    outstand: float = param(DISTANCE, "Of the base plates, from the uprights", default=100)
    ribs: float = param(THICKNESS, "Thickness of the ribs", default=8)
    weld: float = param(welds.THROAT, "Throat of the fillets", default=5)
    material: Steel = param(STEEL, "Steel", default="S235")


@dataclass(frozen=True, kw_only=True)
class WallBolts(BoltPattern):
    stagger: bool = param(FLAG, "Every other row is a_1 / 2 higher", default=False)


@dataclass(frozen=True, kw_only=True)
class WallAnchors(Anchors):
    count: int = param(Integer(2, 60), "Half of them on each side", default=12)
    spacing: float = param(DISTANCE, "Along the wall", default=160)

    def __post_init__(self) -> None:
        require(self.count % 2 == 0, "must be even, as half stand on each side", "count")


@dataclass(frozen=True, kw_only=True)
class AnchorageDetails:
    plates: Angles = param(Group(Angles), "The two angles", default={})
    bolts: WallBolts = param(Group(WallBolts), "Through the wall and both angles, in vertical rows")
    anchors: WallAnchors = param(Group(WallAnchors), "In the middle of the outstands, between ribs", default={})
    clt_n_ef: str = param(CLT_N_EF, "full counts every bolt of a row", default="reduced", rare=True)

    @property
    def centres(self) -> dict[str, Point2]:
        """Of the bolts, in the joint's (x, z)."""
        bolts = self.bolts
        return bolts.centres(bolts.end_distance(bolts.d), (bolts.a_1 or 0.0) / 2 * bolts.stagger)

    @property
    def anchor_row(self) -> list[float]:
        each = self.anchors.count // 2
        return [(k - (each - 1) / 2) * self.anchors.spacing for k in range(each)]

    @property
    def length(self) -> float:
        """Of the angles, along the wall."""
        return max(self.bolts.width + 4 * self.bolts.d, 2 * self.anchor_row[-1] + 4 * self.anchors.d)

    @property
    def height(self) -> float:
        return max(z for _, z in self.centres.values()) + 2 * self.bolts.d


@dataclass(frozen=True, kw_only=True)
class CltAnchorage(AnchorageDetails, TimberJoint):
    """The wall lies in the x-z plane, and the origin is the centre of its underside."""

    kind: ClassVar[str] = "clt-anchorage"

    clt: Clt = param(CLT, "Of the wall")
    forces: ForceSets | None = forces_param("N, V_z and M_y at the centre of the underside: one set, or a list")

    def __post_init__(self) -> None:
        verify_dry(self.service_class)
        plates, hole = self.plates, self.anchors.d_0
        require(plates.outstand > hole + 2 * leg(plates.weld), "leaves no room for the anchors", "plates", "outstand")
        room = self.anchors.spacing > hole + plates.ribs + 2 * leg(plates.weld)
        require(room, "leaves no room for the ribs", "anchors", "spacing")
        require(self.rib_height > 3 * leg(plates.weld), "leaves no room for the ribs below the bolts", "bolts", "a_3")

    @property
    def rib_height(self) -> float:
        bolts = self.bolts
        return min(2 * self.plates.outstand, bolts.end_distance(bolts.d) - self.plates.base - 1.5 * bolts.d)

    @property
    def anchor_centres(self) -> dict[str, Point2]:
        y = self.clt.t / 2 + self.plates.thickness + self.plates.outstand / 2
        return {f"A{k}": at for k, at in enumerate(((x, side * y) for side in (-1, 1) for x in self.anchor_row), 1)}

    def demand(self) -> Demand:
        return stated_demand(self.forces)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c, bolts, plates, centres = Calc(), self.bolts, self.plates, list(self.centres.values())
        give_demand(c, Demand(demand.forces), PLATES)
        give_clt(c, self.clt, annex, self.service_class, self.duration(demand))
        fasteners.give_fastener(c, bolts.d, bolts.f_u, bolts.name, annex)
        fasteners.give_wood(c, 2, self.clt.material)
        bolts.give(c)
        c.given("t_2", self.clt.t, "mm", "the wall")
        c.take("M_0", c, "M_y_Ed")
        c.given("t_p", plates.thickness, "mm", "steel")
        c.given("z_g", sum(z for _, z in centres) / len(centres), "mm", "height of the bolts' centre")
        c.let("N_t_Ed", "max(N_Ed, 0)", "kN", "compression passes by contact")
        c.let("n_ef", "n" if self.clt_n_ef == "full" else fasteners.effective_number("n", "a_1"), "", "(8.34)")
        give_worst_fastener(c, centres, "N_t_Ed", "V_z_Ed", "M_y_Ed + V_z_Ed * z_g")
        self._check_wall(c)

        steel = steelwork.steel_scope(c, "plates", bolts, plates.material, plates.thickness, annex)
        spacing = Spacing(2 * bolts.d, (self.length - bolts.width) / 2, *bolts.pitches)
        ply = Ply.of_steel(plates.thickness, plates.material, annex)
        steelwork.check_bolted_plates(steel, bolts, ply, spacing, self.length, PLATES)
        self._check_uprights(steel)
        self._check_base(
            steelwork.steel_scope(c, "base", self.anchors, plates.material, plates.base, annex), annex, notes
        )
        self.note(notes)
        return c

    def _check_wall(self, c: Calc) -> None:
        names, group, worst = bolt_names(self.centres), c.scope(), c.scope("worst bolt")
        group.given("alpha", 0.0, "deg")
        worst.take("alpha", c, "theta")
        for scope in (group, worst):
            fasteners.embed_in_face(scope, 2, "alpha")
            fasteners.outer_plates(scope)
        group.let("F_v_ef_Rd", "n_rows * n_ef * F_v_Rd", "kN", "(8.1)")
        group.check(fasteners.STEEL_TO_TIMBER, "Bolts under uplift", "N_t_Ed / F_v_ef_Rd", show=["K_ser"], parts=names)
        worst.let("k_ef", row_efficiency("n_ef", "n", "alpha"), "", "8.5.1.1(6)")
        worst.check(fasteners.STEEL_TO_TIMBER, "Worst bolt", "F_v_Ed / (k_ef * F_v_Rd)", "M_group > 0", parts=names)
        self.bolts.check_along_grain(group, f"{CODE} 8.5.1.1", WALL, None)

        c.given("l_a", self.length, "mm", "length of the angles")
        c.given("n_holes", math.ceil(self.bolts.rows / (2 if self.bolts.stagger else 1)), "", "in one section")
        c.let("sigma_t_0_d", "N_t_Ed / (t_v * (l_a - n_holes * (d + mm)))", "MPa")
        c.check(f"{CODE} 6.1.2", "Net section of the wall", "sigma_t_0_d / f_t_0_d", "N_Ed > 0", parts=[WALL])
        c.let("sigma_c_0_d", "-N_Ed / (t_v * l_a)", "MPa")
        c.check(f"{CODE} 6.1.4", "Compression by contact", "sigma_c_0_d / f_c_0_d", "N_Ed < 0", parts=[WALL])

    def _check_uprights(self, c: Calc) -> None:
        """The anchors' pull turns each angle, which its lowest bolts and its bearing on the wall resist."""
        plates, ribbed = self.plates, len(self.anchor_row) > 1
        c.given("e_a", (plates.outstand + plates.thickness) / 2, "mm", "from the anchors to the upright's middle")
        c.given("a_3", self.bolts.end_distance(self.bolts.d), "mm")
        c.given("z_rib", plates.base + self.rib_height * ribbed, "mm", "up to which the upright is stiffened")
        c.let("M_up_Ed", "N_t_Ed / 2 * e_a * (1 - z_rib / a_3)", "kNm", "in one upright")
        c.let("M_up_Rd", "b_p * t**2 / 4 * f_y / gamma_M0", "kNm")
        ratio = "M_up_Ed / M_up_Rd + (N_t_Ed / N_t_Rd)**2"
        c.check("EN 1993-1-1 6.2.9", "Bending of the uprights", ratio, "N_Ed > 0", adopted=True, parts=PLATES)
        if ribbed:
            c.given("n_ribs", len(self.anchor_row) - 1, "", "of one angle")
            c.given("t_rib", plates.ribs, "mm")
            c.given("h_rib", self.rib_height, "mm")
            c.let("M_rib_Rd", "n_ribs * t_rib * h_rib**2 / 6 * f_y / gamma_M0", "kNm")
            ribs = [f"rib {k}.{i}" for k in (1, 2) for i in range(1, len(self.anchor_row))]
            ratio = "N_t_Ed / 2 * e_a / M_rib_Rd"
            c.check("EN 1993-1-1 6.2.5", "Bending of the ribs", ratio, "N_Ed > 0", adopted=True, parts=ribs)

    def _check_base(self, c: Calc, annex: Annex, notes: Notes) -> None:
        plates, anchors, row = self.plates, self.anchors, self.anchor_row
        c.given("n_a", anchors.count, "", "anchors")
        # A single pair turns about the angles' end.
        lever = 2 * sum(x**2 for x in row) / row[-1] if row[1:] else self.length
        c.given("W_a", lever, "mm", "the moment over the outermost anchor's force")
        c.let("F_t_Ed", "N_t_Ed / n_a + M_y_Ed / W_a", "kN", "on the worst anchor")
        c.let("F_v_Ed", "V_z_Ed / n_a", "kN")
        c.let("N_a_Ed", "n_a * F_t_Ed", "kN", "as if all were as loaded as the worst")
        c.take("V_a_Ed", c, "V_z_Ed")
        end = self.length / 2 - row[-1]
        spacing = Spacing(end, plates.outstand / 2, anchors.spacing if row[1:] else None)
        ply = Ply.of_steel(plates.base, plates.material, annex)
        steelwork.check_anchors(c, anchors, list(self.anchor_centres), ply, spacing, BASES, notes)

        # The two angles form one T-stub. Its end pair is the weakest, and the most loaded.
        stub, toe = c.scope("T-stub"), 0.8 * leg(plates.weld)
        stub.given("e", plates.outstand / 2, "mm")
        stub.given("m", plates.outstand / 2 - toe, "mm")
        stub.let("n", "min(e, 1.25 * m)", "mm")
        free, rib = t_stub.Border("end", end), t_stub.Border("stiffener", (anchors.spacing - plates.ribs) / 2 - toe)
        t_stub.effective_lengths(stub, t_stub.Bay((0.0,), free, rib if row[1:] else free), 0, 0)
        stretched = 8 * anchors.d + plates.base + anchors.washer_thickness + anchors.nut_height / 2
        stub.given("L_b", stretched, "mm", "of an anchor, Table 6.2")
        stub.let("L_b_lim", "8.8 * m**3 * A_s / (min(l_eff_cp, l_eff_nc) * t**3)", "mm", "prying develops up to this")
        prying = bool(stub["L_b <= L_b_lim"])
        t_stub.resistance(stub, "2 * F_t_Rd", prying=prying)
        name = "Base plates between the ribs"
        stub.check(f"{STEEL_CODE} 6.2.4", name, "2 * F_t_Ed / F_T_Rd", "F_t_Ed > 0", ["L_b", "L_b_lim"], parts=BASES)
        if prying and anchors.N_Rd:
            stub.let("Q", "(F_t_Ed * m - M_pl_2_Rd) / n", "kN", "the least prying force that the plate needs")
            name, held = "Hold of the concrete with prying", [f"anchor {label}" for label in self.anchor_centres]
            stub.check(f"{STEEL_CODE} 6.2.6.11", name, "n_a * (F_t_Ed + Q) / N_Rd", "Q > 0", parts=held)

        seam = welds.fillet(c, plates.weld, (plates.material, plates.thickness), (plates.material, plates.base), "weld")
        seam.given("l_w", min(anchors.spacing, self.length / len(row)), "mm", "of one fillet, for each anchor")
        welds.required_throat(seam, "F_t_Ed / l_w", "F_v_Ed / l_w")
        seam.check(f"{STEEL_CODE} 4.5.3", "Welds of the angles", "a_req / a", parts=WELDS)
        welds.check_least_size(seam, "Welds of the angles", WELDS)

    def parts(self) -> list[Part]:
        plates, bolts, made = self.plates, self.bolts, list[Part]()
        face, spread = self.clt.t / 2 + plates.thickness, 1.5 * plates.outstand
        # The second angle is the first, turned about z.
        for k, sign in enumerate((1.0, -1.0)):
            turn = Axes(x=(sign, 0.0, 0.0), y=(0.0, sign, 0.0))
            made += [part.placed(turn) for part in self._angle(k, sign, face, (0.0, -spread, 0.0))]
        for label, centre in self.centres.items():
            made += bolt_set(label, bolts, through(centre, -face), 2 * face, (-spread, spread))
        return made + steelwork.anchor_parts(self.anchors, self.anchor_centres, plates.base)

    def _angle(self, k: int, sign: float, face: float, away: tuple[float, float, float]) -> list[Part]:
        plates, length, steel, top = self.plates, self.length, self.plates.material, self.plates.base
        drilled = holes(self.bolts.d_0, [(sign * x, z) for x, z in self.centres.values()])
        upright = Outline(rectangle(length, self.height - top, centre=(0.0, (self.height + top) / 2)), drilled)
        width, a, toe = plates.thickness + plates.outstand, plates.weld, leg(plates.weld)
        anchored = holes(self.anchors.d_0, [(x, -face - plates.outstand / 2) for x in self.anchor_row])
        base = Outline(rectangle(length, width, centre=(0.0, -self.clt.t / 2 - width / 2)), anchored)
        made: list[Part] = [
            plate(PLATES[k], upright, elevation(-self.clt.t / 2), plates.thickness, steel, away),
            plate(BASES[k], base, steelwork.plan(), top, steel, away),
        ]
        out = (0.0, -1.0, 0.0)
        beads = [bead((-length / 2, -face, top), (length / 2, -face, top), UP, out, a)]
        # A rib's corner is sniped to clear the long fillet.
        snipe, high = toe + 2, self.rib_height
        rib = Outline(polygon([(snipe, 0.0), (plates.outstand, 0.0), (0.0, high), (0.0, snipe)]))
        for i, (left, right) in enumerate(pairwise(self.anchor_row), 1):
            x = (left + right) / 2
            axes = facing((x + plates.ribs / 2, -face, top), (-1.0, 0.0, 0.0), out)
            made.append(plate(f"rib {k + 1}.{i}", rib, axes, plates.ribs, steel, away))
            for side in (-1.0, 1.0):
                at, off = x + side * plates.ribs / 2, (side, 0.0, 0.0)
                beads.append(bead((at, -face - snipe, top), (at, -face - 0.9 * plates.outstand, top), UP, off, a))
                beads.append(bead((at, -face, top + snipe), (at, -face, top + 0.85 * high), out, off, a))
        return [*made, weld(WELDS[k], beads, a, away)]

    def member_ends(self) -> dict[str, MemberEnd]:
        t = self.clt.t
        width, height = self.length + 2 * t, self.height + t
        outline = Outline(
            rectangle(width, height, centre=(0.0, height / 2)), holes(self.bolts.hole, self.centres.values())
        )
        solid, section = Prism(outline, elevation(t / 2), 0.0, t), panel_section(self.clt, width)
        return {WALL: ShapedEnd(section, Axes(x=UP), 0.0, self.height, explode=(0.0, 0.0, 0.0), solid=solid)}
