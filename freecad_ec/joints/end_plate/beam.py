"""The beam's side of an end-plate joint, with its ribs and haunch: EN 1993-1-8 6.2.6.5, 6.2.6.7 and 6.2.6.8."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from freecad_ec.codes.en1993.bolts import CODE
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import show
from freecad_ec.joints.end_plate.assembly import Connection
from freecad_ec.joints.end_plate.column import give_stiffeners
from freecad_ec.joints.end_plate.components import (
    Component,
    Zone,
    require,
    stress_factor,
    web_in_compression,
    web_in_tension,
)
from freecad_ec.joints.end_plate.layout import Layout, Stretch

DEEP_BEAM = 600.0
CLAUSE = f"{CODE} 6.2.6.7"


def _moment_of(strips: Sequence[tuple[float, float, float, float]], plastic: bool) -> float:
    """The moment that rectangles (top, bottom, width, f_y), listed from the top down, resist together."""
    top, bottom, width, f_y = np.array(strips).T
    if not plastic:
        axis = np.sum(width * (bottom**2 - top**2) / 2) / np.sum(width * (bottom - top))
        inertia = np.sum(width * ((bottom - axis) ** 3 - (top - axis) ** 3) / 3)
        return float(f_y.min() * inertia / max(axis - top[0], bottom[-1] - axis))
    forces = np.cumsum([0.0, *(width * f_y * (bottom - top))])
    axis = np.interp(forces[-1] / 2, forces, [top[0], *bottom])
    return float(np.sum(width * f_y * ((bottom - axis) * abs(bottom - axis) - (top - axis) * abs(top - axis)) / 2))


class BeamSide:
    """`member` is the beam's `section_sheet` under its shear."""

    def __init__(self, c: Calc, layout: Layout, member: Calc) -> None:
        self.c, self.layout, self.joint, self.member = c, layout, layout.joint, member
        self.zones = [self._zone(stretch) for stretch in layout.plate_bays]
        # What each sign's beam flange carries without a rib.
        self.flange_forces: dict[str, float] = {}

    def _zone(self, stretch: Stretch) -> Zone:
        layout, plate, c = self.layout, self.joint.plate, self.c.scope("end plate")
        c.given("t", plate.thickness, "mm")
        c.given("f_y", layout.steel(plate).f_y(plate.thickness), "MPa", layout.steel(plate).name)
        c.given("e", layout.e_plate, "mm")
        bay, behind, tension = stretch.bay, layout.web_of(stretch), None
        if behind:
            name, t_w, throat = behind
            c.given("m", layout.m(t_w, throat), "mm", f"to the {name}, Figure 6.10")
            c.given("e_c", layout.e_column, "mm", "edge distance in the column's flange")
            c.let("n", "min(e, e_c, 1.25 * m)", "mm", "Table 6.2")
            if name == "beam":
                steel = layout.steel(self.joint.beam)
                tension = web_in_tension(
                    t_w,
                    steel,
                    self.member["f_y"],
                    "Beam web",
                    layout.names(*layout.butt_welded(name, throat, "web weld")),
                )
            elif name == "haunch web" and self.joint.haunch:
                steel = layout.steel(self.joint.haunch)
                tension = web_in_tension(
                    t_w, steel, steel.f_y(t_w), "Haunch web", layout.names(*layout.butt_welded(name, throat))
                )
        else:
            flange, end = (bay.top, bay.bottom) if stretch.above else (bay.bottom, bay.top)
            c.given("m", flange.distance, "mm", "m_x, to the flange")
            c.given("e_x", end.distance, "mm", "to the plate's end")
            c.given("w", self.joint.bolts.gauge, "mm", "gauge")
            c.given("b_p", plate.width, "mm")
            c.let("n", "min(e_x, 1.25 * m)", "mm", "Table 6.2")
        parts, ribbed = layout.names("end plate"), bool(behind and not tension)
        return Zone(
            "end plate", f"{CODE} 6.2.6.5", "ep", parts, c, bay, stretch.first, tension, not behind, adopted=ribbed
        )

    def _rib_sheet(self, c: Calc, sign: str) -> Calc:
        ribs = self.joint.ribs
        assert ribs
        c.given("h_rib", self.layout.projection[sign], "mm")
        c.given("t_rib", ribs.thickness, "mm")
        c.given("f_y_rib", self.layout.steel(ribs).f_y(ribs.thickness), "MPa", self.layout.steel(ribs).name)
        c.given("theta", ribs.angle, "deg", "rib's edge to the beam")
        return c

    def _rib_parts(self, rib: str) -> tuple[str, ...]:
        assert self.joint.ribs
        return self.layout.butt_welded(rib, self.joint.ribs.weld)

    def compression(self, sign: str) -> Component:
        if sign == "hog" and self.joint.haunch:
            return self._haunch()
        layout, beam, c = self.layout, self.layout.beam, self.c.scope("beam")
        c.given("M_c_Rd", self.member["M_V_y_Rd"], "kNm", "EN 1993-1-1 6.2.5, 6.2.8")
        c.given("h", beam.h, "mm")
        c.given("t_fb", beam.t_f, "mm")
        flange = "M_c_Rd / (h - t_fb)"
        if beam.h > DEEP_BEAM:
            c.given("b", beam.b, "mm")
            c.given("f_y", self.member["f_y"], "MPa")
            flange = f"min({flange}, b * t_fb * f_y / (0.8 * gamma_M0))"
        self.flange_forces[sign] = c[flange]
        rib = layout.ribs.get(sign)
        if rib:
            self._rib_sheet(c, sign)
            flange += " + h_rib * t_rib * f_y_rib * cos(theta)**2 / gamma_M0"
        c.let("F_c_fb_Rd", flange, "kN", "(6.21), and the rib as a strut" if rib else "(6.21)")
        butts = [f"{wall.name} weld" for wall in layout.flanges[:2] if not wall.a]
        parts = layout.names("beam", *butts, *(self._rib_parts(rib) if rib else ()))
        return Component("Beam flange in compression", CLAUSE, "c_fb", c, "F_c_fb_Rd", parts, bool(rib))

    def _haunch(self) -> Component:
        layout, beam, haunch, c = self.layout, self.layout.beam, self.joint.haunch, self.c.scope("haunch")
        assert haunch
        wall, steel, f_y = layout.flanges[2], layout.steel(haunch), float(self.member["f_y"])
        strips = [
            (0.0, beam.t_f, beam.b, f_y),
            (beam.t_f, beam.h, beam.t_w, f_y),
            (beam.h, wall.top, haunch.web, steel.f_y(haunch.web)),
            (wall.top, wall.bottom, beam.b * math.cos(layout.slope) ** 2, steel.f_y(haunch.flange)),
        ]
        plastic = bool(np.all(self.member["class"] <= 2))
        note = f"{'plastic' if plastic else 'elastic'}, at the plate, without the middle flange"
        c.given("M_c_Rd", _moment_of(strips, plastic) * self.member["k_V_y / gamma_M0"], "kNm", note)
        c.given("z_f", wall.centre - beam.t_f / 2, "mm", "between the outer flanges")
        for symbol, value in (
            ("b", beam.b),
            ("t_f", haunch.flange),
            ("t_w", haunch.web),
            ("t_fb", beam.t_f),
            ("t_wb", beam.t_w),
        ):
            c.given(symbol, value, "mm")
        c.given("f_y", steel.f_y(haunch.flange), "MPa", steel.name)
        c.given("theta", layout.slope, "deg", "slope of the haunch")
        c.let("A_f", "b * t_f * cos(theta)", "cm2")
        deep = wall.bottom > DEEP_BEAM
        c.let(
            "F_c_fb_Rd", "min(M_c_Rd / z_f, A_f * f_y / (0.8 * gamma_M0))" if deep else "M_c_Rd / z_f", "kN", "(6.21)"
        )
        parts = layout.names(
            *layout.butt_welded("haunch flange", haunch.weld), *layout.butt_welded("haunch web", haunch.weld)
        )
        require(c, CLAUSE, "Slope of the haunch", "tan(theta)", "The haunch is steeper than 45°", parts)
        require(
            c,
            CLAUSE,
            "Thickness of the haunch",
            "max(t_fb / t_f, t_wb / t_w)",
            "The haunch's flange or web is thinner than the beam's",
            parts,
        )
        return Component("Haunch flange in compression", CLAUSE, "c_fb", c, "F_c_fb_Rd", parts, True)

    def rib_pull(self, connection: Connection, sign: str) -> float:
        """The tension that M_j_Rd puts into the rib that `sign` compresses: each row shares by its distances."""
        zone, wall = self.zones[-1 if sign == "hog" else 0], self.layout.pressed[sign]
        m, rows = zone.sheet["m"], self.joint.bolts.rows
        shares = {row: wall.m(rows[row]) / (m + wall.m(rows[row])) for row in zone.rows}
        pull: float = connection.worst(lambda b: sum(b.force([row]) * share for row, share in shares.items()))
        return pull

    def check_ribs(self, connection: Connection) -> None:
        for sign, name in self.layout.ribs.items():
            c, parts = self._rib_sheet(self.c.scope(name), sign), self.layout.names(*self._rib_parts(name))
            c.given("F_rib_Ed", self.rib_pull(connection, sign), "kN", "sum of F_tr_Rd m_2 / (m + m_2) over its rows")
            c.let("F_t_rib_Rd", "h_rib * t_rib * f_y_rib / gamma_M0", "kN")
            c.check(
                f"{CODE} 6.2.6.8",
                f"{name.capitalize()} in tension",
                "F_rib_Ed / F_t_rib_Rd",
                "F_rib_Ed > 0",
                adopted=True,
                parts=parts,
            )
            ratio = "h_rib / t_rib / (14 * sqrt(235 * MPa / f_y_rib))"
            c.check("EN 1993-1-1 5.5", f"Outstand of the {name}", ratio, parts=parts, reason=f"The {name} is too thin")

    def warn_of_yield(self, notes: Notes) -> None:
        """Ribs and a haunch let the joint carry more than the bare beam, where they end."""
        length = self.layout.reinforced_length
        M_Ed, M_Rd = abs(self.c["M_y"]) - self.c["V_z_Ed"] * length, self.member["M_V_y_Rd"]
        if length and np.any(M_Ed > M_Rd):
            notes.warn(
                f"The beam itself is overloaded where its ribs or haunch end: about {show(np.max(M_Ed), 'kNm')}, "
                f"against {show(np.min(M_Rd), 'kNm')}. That section is no part of the joint's status."
            )

    def haunch_force(self, connection: Connection, sign: str = "") -> float:
        """What M_j_Rd puts into the haunch: all the compression, or the tension of the rows below the beam.

        It is the larger of both, unless `sign` picks one.
        """
        below = [row for row, y in enumerate(self.joint.bolts.rows) if y > self.layout.beam.h]
        force: float = connection.worst(
            lambda b: (sign in ("", b.sign)) * (b.total if b.sign == "hog" else b.force(below))
        )
        return force

    def check_haunch_tip(self, connection: Connection) -> None:
        """The haunch's flange turns into the beam's, and presses on its web, 6.2.6.7(3), or pulls on it."""
        layout, beam, haunch, c = self.layout, self.layout.beam, self.joint.haunch, self.c.scope("haunch tip")
        if not haunch:
            return
        for symbol, value in (
            ("t_f", haunch.flange),
            ("t_fb", beam.t_f),
            ("r", beam.r),
            ("t_w_c", beam.t_w),
            ("d_c", beam.c_w),
        ):
            c.given(symbol, value, "mm")
        c.given("f_y_wb", self.member["f_y"], "MPa")
        c.given("I_b", beam.I_y, "cm4")
        c.given("theta", layout.slope, "deg", "slope of the haunch")
        c.given("omega", 1.0)
        c.given("M_d", connection.worst(lambda b: (b.sign == "hog") * b.sheet["M_d"]), "kNm", "the hogging moment")
        c.given("F_h_Ed", self.haunch_force(connection, "hog"), "kN", "compression in the haunch under M_j_Rd")
        c.let("b_eff", "t_f / sin(theta) + 5 * (t_fb + r)", "mm")
        stress_factor(c, "M_d * d_c / (2 * I_b)", "f_y_wb")
        stiffeners = layout.names(*layout.butt_welded("beam stiffeners", haunch.weld)) if haunch.stiffener else ()
        if haunch.stiffener:
            give_stiffeners(
                c, beam, 2 * beam.c_f, haunch.stiffener, layout.steel(haunch), "beam stiffeners", stiffeners
            )
        web_in_compression(c, "F_c_wb_Rd", "f_y_wb", "t_w_c", bool(stiffeners))
        ratio, parts = "F_h_Ed * tan(theta) / F_c_wb_Rd", layout.names("beam") + stiffeners
        c.check(CLAUSE, "Beam web at the haunch's tip", ratio, "F_h_Ed > 0", adopted=bool(stiffeners), parts=parts)
        c.given("F_h_t_Ed", self.haunch_force(connection, "sag"), "kN", "tension in the haunch under M_j_Rd")
        c.let("F_t_wb_Rd", f"(b_eff * t_w_c * f_y_wb{' + b_st * t_st * f_y_st' * bool(stiffeners)}) / gamma_M0", "kN")
        name, ratio = "Beam web in tension at the haunch's tip", "F_h_t_Ed * tan(theta) / F_t_wb_Rd"
        c.check(f"{CODE} 6.2.6.3", name, ratio, "F_h_t_Ed > 0", adopted=True, parts=parts)
