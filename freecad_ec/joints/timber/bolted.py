"""`timber-bolted`: two members of timber or CLT, joined by bolts or dowels in single shear."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce
from typing import ClassVar

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.clt import CLT, Clt
from freecad_ec.catalogue.materials import TIMBER
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.catalogue.shapes import Rect
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.codes.en1995 import fasteners
from freecad_ec.codes.en1995.clt import verify_dry
from freecad_ec.codes.en1995.factors import CODE, SERVICE_CLASS, give_timber
from freecad_ec.codes.member import give_forces
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import FLAG, Group, ListOf, Quantity, param
from freecad_ec.core.findings import FORCES, Notes
from freecad_ec.core.outline import Outline, Point2, polygon, rectangle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.joints.base import Demand, MemberEnd
from freecad_ec.joints.fitting import DISTANCE, require
from freecad_ec.joints.forces import FORCE
from freecad_ec.joints.hardware import bolt_set, elevation, holes
from freecad_ec.joints.timber.anchorage import CLT_N_EF
from freecad_ec.joints.timber.common import (
    DowelPattern,
    ShapedEnd,
    TimberBolts,
    TimberJoint,
    bore,
    give_worst_fastener,
    panel_section,
    row_efficiency,
    through,
)

NAMES = ("first member", "second member")


@dataclass(frozen=True, kw_only=True)
class JoinedMember:
    section: Section | None = param(SECTION, "A rectangle; the fasteners pass through b", default=None)
    material: Timber | None = param(TIMBER, "Goes with a section", default=None)
    clt: Clt | None = param(CLT, "A panel, in place of a section", default=None)
    thickness: float | None = param(DISTANCE, "What a recess leaves of the panel", default=None)
    angle: float = param(Quantity("deg", 0, 90), "Of the grain to the force: 0 or 90", default=0)
    service_class: int | None = param(SERVICE_CLASS, "Defaults to the joint's", default=None)

    def __post_init__(self) -> None:
        require(bool(self.section) != bool(self.clt), "give either section and material, or clt")
        require(self.angle == 0 or abs(self.angle - np.pi / 2) < 1e-9, "must be 0 or 90", "angle")
        if self.clt:
            require(not self.material, "goes with a section; a panel's is in clt", "material")
            require(self.t <= self.clt.t, "is more than the panel's", "thickness")
        else:
            require(isinstance(self.section, Rect), "must be a rectangle, such as rect 180x240", "section")
            require(self.material, f"is missing; expected {TIMBER.allowed}", "material")
            require(not self.thickness, "goes with clt; give the width that is left as the section's b", "thickness")

    @property
    def t(self) -> float:
        return self.section.b if self.section else self.thickness or (self.clt.t if self.clt else 0.0)

    @property
    def timber(self) -> Timber:
        timber = self.clt.material if self.clt else self.material
        assert timber
        return timber


@dataclass(frozen=True, kw_only=True)
class Force:
    F: float = param(FORCE, "Along the rows of fasteners, either way")


@dataclass(frozen=True, kw_only=True)
class BoltedDetails:
    bolts: TimberBolts | None = param(Group(TimberBolts), "Bolts with large washers", default=None)
    dowels: DowelPattern | None = param(Group(DowelPattern), "In place of bolts", default=None)
    clt_n_ef: str = param(CLT_N_EF, "full counts every fastener of a row in CLT", default="reduced", rare=True)

    @property
    def pattern(self) -> TimberBolts | DowelPattern:
        pattern = self.dowels or self.bolts
        assert pattern
        return pattern


@dataclass(frozen=True, kw_only=True)
class TimberBolted(BoltedDetails, TimberJoint):
    """The shear plane is x-z and the rows run along z. The first member lies towards -y.

    In the demand N acts along the rows. A structure's spatial one adds V_z across them, M_y in the shear plane, and
    V_y, T and M_z out of it; its `support` has the V_z, M_y and M_z of the member at 90°, beside the joint.
    """

    kind: ClassVar[str] = "timber-bolted"

    members: tuple[JoinedMember, ...] = param(ListOf(Group(JoinedMember), 2, 2), "The two members")
    lap: bool = param(FLAG, "A half lap, of which the members are the halves", default=False)
    splitting_shear: float | None = param(
        Quantity("kN", 0.001, 1e6), "The larger shear beside the joint; defaults to F", default=None
    )
    forces: tuple[Force, ...] | None = param(
        ListOf(Group(Force), 1, 1000, single=True), "Design force: one set, or a list of sets", default=None
    )

    def __post_init__(self) -> None:
        require(bool(self.bolts) != bool(self.dowels), "give either bolts or dowels")
        pattern, key = self.pattern, "bolts" if self.bolts else "dowels"
        for k, member in enumerate(self.members):
            if member.clt:
                verify_dry(member.service_class or self.service_class, "members", k)
            if member.section:
                needed = pattern.extent if member.angle else pattern.width
                require(needed + pattern.hole < member.section.h, f"do not fit the depth of the {NAMES[k]}", key)
        if self.lap:
            first, second = (member.section for member in self.members)
            along = not any(member.angle for member in self.members)
            require(first and second and first.h == second.h and along, "needs sections of one depth, at 0°", "lap")
        if self.splitting_shear and self.forces:
            half = max(abs(force.F) for force in self.forces) / 2
            require(self.splitting_shear >= half, "the larger of the two shears is at least F / 2", "splitting_shear")

    @property
    def centres(self) -> dict[str, Point2]:
        return self.pattern.centres(-self.pattern.extent / 2)

    def demand(self) -> Demand:
        require(self.forces, "is missing; expected a set such as {F: 40}, or a list of sets", "forces")
        forces = np.zeros((len(FORCES), 1, 1, len(self.forces or ())))
        forces[0] = [force.F for force in self.forces or ()]
        require(forces.any(), "all forces are zero", "forces")
        return Demand(forces)

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        c, pattern, names = Calc(), self.pattern, [part.name for part in self.parts()]
        give_forces(c, demand.forces)
        contact = self.lap and demand.spatial
        c.let("F_Ed", "max(N_Ed, 0)" if contact else "abs(N_Ed)", "kN", "a lap's ends bear" if contact else "")
        fasteners.give_fastener(c, pattern.d, pattern.f_u, pattern.name, annex)
        pattern.give(c)
        scopes = [c.scope(name) for name in NAMES]
        for k, (member, scope) in enumerate(zip(self.members, scopes, strict=True), 1):
            service_class = member.service_class or self.service_class
            give_timber(scope, member.timber, annex, service_class, self.duration(demand), bool(member.clt))
            c.take(f"k_mod_{k}", scope, "k_mod")
            c.given(f"t_{k}", member.t, "mm", NAMES[k - 1])
            c.given(f"alpha_{k}", member.angle, "deg", "of the grain to the force")
            fasteners.give_wood(c, k, member.timber)
        c.let("k_mod", "sqrt(k_mod_1 * k_mod_2)", "", "(2.6)")

        group = self._resistance(c.scope())
        reduced = any(not member.angle and self._reduces(member) for member in self.members)
        group.let("n_ef", fasteners.effective_number("n", "a_1") if reduced else "n", "", "(8.34), (8.35)")
        group.let("F_v_ef_Rd", "n_rows * n_ef * F_v_Rd", "kN", "(8.1)")
        shown = ["K_ser", "F_v_ef_Rd", "k_mod"]
        group.check(fasteners.TIMBER_TO_TIMBER, "Fasteners in shear", "F_Ed / F_v_ef_Rd", show=shown, parts=names)
        if demand.spatial:
            self._check_worst(c.scope("worst fastener"), names)
        for name, member, scope in zip(NAMES, self.members, scopes, strict=True):
            self._check_member(scope, name, member, demand, names)
        self.note(notes)
        return c

    def _reduces(self, member: JoinedMember) -> bool:
        return not (member.clt and self.clt_n_ef == "full")

    def _resistance(self, c: Calc) -> Calc:
        for k, member in enumerate(self.members, 1):
            (fasteners.embed_in_face if member.clt else fasteners.embed_in_timber)(c, k, f"alpha_{k}")
        fasteners.single_shear(c)
        return c

    def _check_worst(self, c: Calc, names: list[str]) -> None:
        give_worst_fastener(c, list(self.centres.values()), "F_Ed", "V_z_Ed", "M_y_Ed")
        for k, member in enumerate(self.members, 1):
            count, spacing = ("n_rows", "a_2") if member.angle else ("n", "a_1")
            c.let(f"alpha_{k}", "90 * deg - theta" if member.angle else "theta", "deg")
            c.let(f"n_ef_{k}", fasteners.effective_number(count, spacing) if self._reduces(member) else count)
            c.let(f"k_ef_{k}", row_efficiency(f"n_ef_{k}", count, f"alpha_{k}"), "", "8.5.1.1(6)")
        ratio = "F_v_Ed / (min(k_ef_1, k_ef_2) * F_v_Rd)"
        self._resistance(c).check(fasteners.TIMBER_TO_TIMBER, "Worst fastener", ratio, parts=names)

    def _check_member(self, c: Calc, name: str, member: JoinedMember, demand: Demand, names: list[str]) -> None:
        pattern, section = self.pattern, member.section
        clause = f"{CODE} 8.5.1.1" if self.bolts else f"{CODE} 8.6"
        across = pattern.extent if member.angle else pattern.width
        edge = (section.h - across) / 2 if section else None
        c.given("alpha", member.angle, "deg")
        if member.angle:
            least, (a_1, a_2) = fasteners.least_distances(not self.bolts, "alpha"), pattern.pitches
            distances = {"a_1": (a_1, least["across"]), "a_2": (a_2, least["along"]), "a_4": (edge, least["edge"])}
            fasteners.check_distances(c, clause, name, distances | {"a_3": (pattern.a_3, least["end"])}, [name])
        else:
            pattern.check_along_grain(c, clause, name, edge, not self.bolts)
        c.given("d_hole", pattern.hole, "mm")
        c.given("l_group", max(pattern.extent, pattern.d), "mm", "from the first fastener of a row to the last")
        if demand.spatial:
            self._check_pull(c, name, names)
        if not section:
            return
        c.given("b", section.b, "mm")
        c.given("h", section.h, "mm")
        c.given("h_e", (section.h + across) / 2, "mm", "from an edge to the farthest fastener")
        if member.angle:
            stated = self.splitting_shear if demand.support is None else np.abs(demand.support[FORCES.index("V_z")])
            c.given("V_90_Ed", c["F_Ed"] if stated is None else stated, "kN", "the larger shear beside the joint")
            fasteners.check_splitting(c, name, "V_90_Ed", [name])
            if demand.support is not None:
                self._check_beam(c.scope(), name, demand.support)
            return
        if demand.spatial:
            c.let("V_90_Ed", "V_z_Ed + M_y_Ed / l_group", "kN")
            fasteners.check_splitting(c, name, "V_90_Ed", [name])
        c.let("h_net", "h - n_rows * d_hole", "mm")
        c.let("sigma_t_0_d", "F_Ed / (b * h_net)", "MPa")
        ratio = "sigma_t_0_d / (2 / 3 * f_t_0_d)" if self.lap else "sigma_t_0_d / f_t_0_d"
        if self.lap and demand.spatial:
            c.let("sigma_c_0_d", "max(-N_Ed, 0) / (2 * b * h_net)", "MPa", "on both halves")
            c.let("sigma_m_d", "6 * M_y_Ed / (b * h * h_net) + 6 * M_z_Ed / (b**2 * h_net)", "MPa", "in one half")
            ratio += " + sigma_c_0_d / f_c_0_d + sigma_m_d / f_m_d"
        c.check(f"{CODE} 6.1.2", f"Net section, {name}", ratio, parts=[name])

    def _check_beam(self, c: Calc, name: str, forces: np.ndarray) -> None:
        """The member at 90°, on what the holes and any housing leave of it."""
        give_forces(c, forces)
        c.let("h_net", "h - n * d_hole", "mm")
        c.let("W_y_net", "b * (h**3 - n * d_hole * (d_hole**2 + (n**2 - 1) * a_1**2)) / (6 * h)", "cm3")
        c.let("sigma_m_net_d", "M_y_Ed / W_y_net + 6 * M_z_Ed / (b**2 * h_net)", "MPa")
        c.let("tau_net_d", "1.5 * V_z_Ed / (k_cr * b * h_net)", "MPa", "(6.13a)")
        c.check(f"{CODE} 6.1.6", f"Bending of the net section, {name}", "sigma_m_net_d / f_m_d", parts=[name])
        c.check(f"{CODE} 6.1.7", f"Shear of the net section, {name}", "tau_net_d / f_v_d", parts=[name])

    def _check_pull(self, c: Calc, name: str, names: list[str]) -> None:
        c.let("w_group", "max((n_rows - 1) * a_2, 3 * d)", "mm", "the lever across the rows")
        c.let(
            "F_ax_Ed",
            "V_y_Ed / (n_rows * n) + M_z_Ed / (n_rows * l_group) + T_Ed / (n * w_group)",
            "kN",
            "on one fastener",
        )
        if self.bolts:
            c.let("F_ax_Rd", "3 * f_c_90_d * pi / 4 * ((3 * d)**2 - d_hole**2)", "kN", "under a washer, 8.5.2(2)")
            c.check(f"{CODE} 8.5.2", f"Washers, {name}", "F_ax_Ed / F_ax_Rd", "F_ax_Ed > newton", parts=names)
        elif name == NAMES[0]:
            reason = "Dowels hold nothing along their axis; use bolts"
            c.not_checked(f"{CODE} 8.6", "Pull on the dowels", reason, "F_ax_Ed > newton", ["F_ax_Ed"], names)

    def parts(self) -> list[Part]:
        first, second = (member.t for member in self.members)
        made: list[Part] = []
        for label, centre in self.centres.items():
            axes = through(centre, -first)
            if self.bolts:
                made += bolt_set(label, self.bolts, axes, first + second, (-first, second))
            elif self.dowels:
                made.append(self.dowels.piece(label, axes, first + second))
        return made

    @property
    def half_length(self) -> float:
        """From the group's centre to the end of a member that runs along the rows."""
        return self.pattern.extent / 2 + self.pattern.end_distance(self.pattern.d)

    def member_ends(self) -> dict[str, MemberEnd]:
        return {name: self._end(k) for k, name in enumerate(NAMES)}

    def _end(self, k: int) -> MemberEnd:
        member, pattern, side = self.members[k], self.pattern, 2.0 * k - 1
        end = pattern.end_distance(pattern.d)
        section = member.section or panel_section(member.clt, pattern.width + 2 * end + 4 * member.t, member.t)  # type: ignore[arg-type]
        far = self.half_length + min(section.h, 400.0)
        if self.lap:
            own, other, near = side * member.t, -side * self.members[1 - k].t, self.half_length
            steps = [(0.0, -near), (own, -near), (own, far), (other, far), (other, near), (0.0, near)]
            whole = Prism(
                Outline(polygon([(y, -side * z) for y, z in steps[::-1]])), Axes(), -section.h / 2, section.h / 2
            )
            first, second = (each.t for each in self.members)
            voids = [
                bore(through(centre, -first), pattern.hole, first + second + 1) for centre in self.centres.values()
            ]
            solid = reduce(Prism.less, voids, whole)
        else:
            if member.clt:
                face = rectangle(section.h, 2 * far)
            elif member.angle:
                face = rectangle(pattern.width + 2 * end + 2 * section.h, section.h)
            else:
                face = rectangle(section.h, far + self.half_length, centre=(0.0, -side * (far - self.half_length) / 2))
            solid = Prism(
                Outline(face, holes(pattern.hole, self.centres.values())), elevation(k * member.t), 0.0, member.t
            )
        axes = Axes() if member.angle else Axes(x=(0.0, 0.0, -side))
        return ShapedEnd(section, axes, 0.0, self.half_length, explode=(0.0, side * member.t, 0.0), solid=solid)
