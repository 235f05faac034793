"""The column's side of an end-plate joint: EN 1993-1-8 6.2.6.1 to 6.2.6.4."""

from __future__ import annotations

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.shapes import ISection
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.bolts import CODE
from freecad_ec.codes.en1993.stability import reduction_factor
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import FORCES
from freecad_ec.joints.base import Demand
from freecad_ec.joints.end_plate.components import (
    Component,
    Names,
    Zone,
    column_web_in_tension,
    moment_resistance,
    require,
    shear_interaction,
    stress_factor,
    web_in_compression,
)
from freecad_ec.joints.end_plate.layout import Layout


def give_stiffeners(c: Calc, section: ISection, b_st: float, t: float, steel: Steel, name: str, parts: Names) -> None:
    """States a pair of stiffeners on a sheet with E, and defines F_st_Rd, their resistance as a strut."""
    c.given("b_st", b_st, "mm", "width of a pair that bears on the flange")
    c.given("t_st", t, "mm")
    c.given("f_y_st", steel.f_y(t), "MPa", steel.name)
    strut = c.scope(name)
    strut.given("b", section.b, "mm")
    strut.given("t_w", section.t_w, "mm")
    strut.given("h_w", section.h - 2 * section.t_f, "mm")
    strut.let("epsilon", "sqrt(235 * MPa / f_y_st)")
    strut.let("i_st", "sqrt(t_st * b**3 / 12 / (t_st * b + 30 * epsilon * t_w**2))", "mm", "EN 1993-1-5 9.1")
    strut.let("lambda_st", "h_w / (pi * i_st) * sqrt(f_y_st / E)", "", "EN 1993-1-5 9.4")
    reduction_factor(strut, "st", "c")
    strut.let("F_st_Rd", "b_st * t_st * f_y_st * (1 / gamma_M0 if chi_st >= 1 else chi_st / gamma_M1)", "kN")
    c.take("F_st_Rd", strut)
    ratio = "(b - t_w) / (2 * t_st) / (14 * epsilon)"
    strut.check("EN 1993-1-1 5.5", f"Outstand of the {name}", ratio, parts=parts, reason=f"The {name} are too thin")


class ColumnSide:
    def __init__(self, c: Calc, layout: Layout, demand: Demand) -> None:
        self.layout, joint, section = layout, layout.joint, layout.column
        self.steel = layout.steel(joint.column)
        self.sheet = c = c.scope("column")
        plates = ("web plate", "second web plate")[: joint.web_plate.count] if joint.web_plate else ()
        self.parts = ("column", *plates, *(f"{name} weld" for name in plates))
        self.pairs = [layout.butt_welded(wall.name, wall.a) for wall in layout.stiffeners]
        self.stiffeners = tuple(name for pair in self.pairs for name in pair)
        for symbol, value in (("b_c", section.b), ("t_wc", section.t_w), ("t_fc", section.t_f), ("r_c", section.r)):
            c.given(symbol, value, "mm")
        c.given("d_c", section.c_w, "mm", "web between the root radii")
        c.given("A_c", section.A, "cm2")
        c.given("I_c", section.I_y, "cm4")
        c.given("f_y_wc", self.steel.f_y(section.t_max), "MPa", self.steel.name)
        c.given("beta", layout.beta, "", "5.3(7)")
        support = demand.support
        c.given("N_c_Ed", 0.0 if support is None else support[FORCES.index("N")], "kN", "in the column")
        c.given("M_c_Ed", 0.0 if support is None else abs(support[FORCES.index("M_y")]), "kNm", "in the column")
        if stiffeners := joint.stiffeners:
            give_stiffeners(
                c, section, layout.b_st, stiffeners.thickness, layout.steel(stiffeners), "stiffeners", self.stiffeners
            )
        self._web()

    def _web(self) -> None:
        """Defines A_vc, and the web's thickness in tension and in compression."""
        c, plate = self.sheet, self.layout.joint.web_plate
        rolled = "A_c - 2 * b_c * t_fc + (t_wc + 2 * r_c) * t_fc" if self.layout.column.r else "d_c * t_wc"
        c.let("epsilon_c", "sqrt(235 * MPa / f_y_wc)")
        reason, where = "The column's web is too slender for the rules of 6.2.6.1", "d_c / t_wc > 69 * epsilon_c"
        c.not_checked(f"{CODE} 6.2.6.1", "Slender column web", reason, where, ["d_c", "t_wc", "epsilon_c"], ["column"])
        if not plate:
            c.let("A_vc", rolled, "cm2", "EN 1993-1-1 6.2.6(3)")
            c.let("t_w_t", "t_wc", "mm")
            c.let("t_w_c", "t_wc", "mm")
            return
        c.let("A_vc", f"{rolled} + d_c * t_wc", "cm2", "6.2.6.1(6); a second web plate adds nothing")
        c.let("t_w_t", "1.4 * t_wc" if c["f_y_wc"] <= 355 else "1.3 * t_wc", "mm", "6.2.6.3(8)")
        c.let("t_w_c", "1.5 * t_wc" if plate.count == 1 else "2 * t_wc", "mm", "6.2.6.2(6)")
        own, steel, clause = c.scope("web plate"), self.layout.steel(plate), f"{CODE} 6.2.6.1"
        own.given("t_s", plate.thickness, "mm")
        own.given("f_y_s", steel.f_y(0), "MPa", steel.name)
        own.given("f_y_c", self.steel.f_y(0), "MPa", self.steel.name)
        parts = self.parts[1:]
        require(own, clause, "Thickness of the web plate", "t_wc / t_s", "The web plate is thinner than the web", parts)
        require(
            own,
            clause,
            "Steel of the web plate",
            "f_y_c / f_y_s",
            "The web plate's steel is weaker than the column's",
            parts,
        )
        own.check(clause, "Slenderness of the web plate", "d_c / (40 * sqrt(235 * MPa / f_y_s) * t_s)", parts=parts)

    def check_section(self, annex: Annex) -> None:
        """The components presume a column that carries its own forces."""
        c, clause = self.sheet.scope(), "EN 1993-1-1 6.2.9"
        if not np.any(c["N_c_Ed != 0 or M_c_Ed > 0"]):
            return
        c.let("N_c_pl_Rd", "A_c * f_y_wc / gamma_M0", "kN", "EN 1993-1-1 (6.6)")
        c.given("M_c_N_Rd", moment_resistance(self.layout.column, self.steel, annex, c["N_c_Ed"]), "kNm", clause)
        ratio = "max(abs(N_c_Ed) / N_c_pl_Rd, M_c_Ed / M_c_N_Rd if M_c_N_Rd > 0 else 0)"
        reason = "The column's section does not carry its own N and M_y"
        require(c, clause, "Column under its own forces", ratio, reason, ("column",))

    def zones(self) -> list[Zone]:
        layout, c = self.layout, self.sheet.scope("flange")
        c.given("m", layout.m_column, "mm", "Figure 6.8")
        c.given("e", layout.e_column, "mm")
        c.given("e_p", layout.e_plate, "mm", "edge distance in the end plate")
        c.let("n", "min(e, e_p, 1.25 * m)", "mm", "Table 6.2")
        c.take("t", c, "t_fc")
        c.take("f_y", c, "f_y_wc")
        if backing := layout.joint.backing_plates:
            c.given("t_bp", backing.thickness, "mm", "backing plates")
            c.given("f_y_bp", layout.steel(backing).f_y(backing.thickness), "MPa", layout.steel(backing).name)
        parts = ("column", *(layout.names("backing plates") if backing else ()))
        web = column_web_in_tension(self.parts, self.stiffeners)
        return [
            Zone("column flange", f"{CODE} 6.2.6.4", "fc", parts, c, one.bay, one.first, web, backing=bool(backing))
            for one in layout.column_bays
        ]

    def panel(self) -> list[Component]:
        """The web panel in shear, unless balanced moments spare it."""
        c, walls = self.sheet.scope(), self.layout.stiffeners
        c.let("V_wp_Rd", "0.9 * A_vc * f_y_wc / (sqrt(3) * gamma_M0)", "kN", "(6.7)")
        if walls:
            c.given("d_s", walls[1].centre - walls[0].centre, "mm", "between the stiffeners")
            c.let("M_pl_fc_Rd", "b_c * t_fc**2 * f_y_wc / (4 * gamma_M0)", "kNm")
            c.let("M_pl_st_Rd", "b_st * t_st**2 * f_y_st / (4 * gamma_M0)", "kNm")
            c.let("V_wp_add_Rd", "min(4 * M_pl_fc_Rd, 2 * M_pl_fc_Rd + 2 * M_pl_st_Rd) / d_s", "kN", "(6.8)")
        c.let("F_wp_Rd", "(V_wp_Rd + V_wp_add_Rd) / beta" if walls else "V_wp_Rd / beta", "kN", "6.2.7.2(7)")
        panel = Component("Column web panel in shear", f"{CODE} 6.2.6.1", "wp", c, "F_wp_Rd", self.parts)
        return [panel] if self.layout.beta else []

    def compression(self, sign: str) -> Component:
        layout, c = self.layout, self.sheet.scope()
        wall, width = layout.pressed[sign], "t_fb + 2 * sqrt(2) * a_p + 5 * (t_fc + r_c) + s_p"
        c.given("t_fb", wall.t, "mm", wall.name)
        c.given("a_p", wall.a, "mm", "throat of its weld")
        c.given("s_p", layout.s_p(sign), "mm", "spread through the end plate")
        if layout.column_end is not None and wall.centre - layout.column_end < layout.b_eff(sign) / 2:
            c.given("e_c", wall.centre - layout.column_end, "mm", "flange to the column's end, where the spread stops")
            width = f"({width}) / 2 + e_c"
        c.let("b_eff", width, "mm", "(6.11)")
        shear_interaction(c, "b_eff", "t_w_c")
        stress_factor(c, "M_c_Ed * d_c / (2 * I_c) - N_c_Ed / A_c", "f_y_wc")
        web_in_compression(c, "F_c_wc_Rd", "f_y_wc", "t_w_c", bool(self.stiffeners))
        helping = self.pairs[sign == "hog"] if self.pairs else ()
        name, clause = "Column web in compression", f"{CODE} 6.2.6.2"
        return Component(name, clause, "c_wc", c, "F_c_wc_Rd", self.parts + helping, bool(helping))
