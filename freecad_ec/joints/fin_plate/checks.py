"""The checks of `fin-plate`, after *Steel Buildings in Europe*, Multi-Storey, part 5. The hinge is at the support."""

from __future__ import annotations

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1993.bolts import (
    CODE,
    EDITION,
    Ply,
    Spacing,
    bearing,
    check_shear_and_tension,
    check_spacing,
    check_washer_room,
    give_bolt,
    punching,
)
from freecad_ec.codes.en1993.stability import reduction_factor
from freecad_ec.codes.en1993.welds import check_full_strength, check_least_size, fillet
from freecad_ec.codes.member import give_factors, give_section
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import FORCES, Notes
from freecad_ec.core.units import show
from freecad_ec.joints.base import Demand
from freecad_ec.joints.fin_plate.fields import BEAM, PLATE, SUPPORT, WELD, FinFields
from freecad_ec.joints.fitting import give_steel, steel_of
from freecad_ec.joints.forces import give_demand
from freecad_ec.joints.hardware import bolt_names, leg

MEMBERS = "EN 1993-1-1"
BRITTLE = {"V_Rd_bolts": "shear of the bolts", "V_Rd_buckling_plate": "buckling of the plate"}


class Sheet:
    """The sheet of one fin plate. `resistances` collects the symbols of its components' shear resistances."""

    def __init__(self, j: FinFields, demand: Demand, annex: Annex) -> None:
        self.j, self.annex, self.c = j, annex, Calc()
        self.resistances: dict[str, tuple[str, ...]] = {}
        self.bolts = bolt_names(j.centres)
        self.steels = {
            PLATE: j.plate.material or j.material,
            BEAM: steel_of(j.beam, j.material),
            SUPPORT: steel_of(j.support, j.material),
        }
        c, bolts = self.c, j.bolts
        give_factors(c, annex.steel)
        give_demand(c, demand, [PLATE], ("N", "V_z"))
        give_bolt(c, bolts)
        c.given("n_1", bolts.count, "", "bolts in a line")
        c.given("n_2", bolts.lines, "", "lines of bolts")
        c.given("p_1", bolts.pitch, "mm")
        c.given("p_2", j.p_2, "mm")
        c.given("h_p", j.h_p, "mm", "height of the plate")
        c.given("t_p", j.plate.thickness, "mm", "thickness of the plate")
        c.given("z_p", j.z_p, "mm", "support to the first line")
        c.let("z", "z_p + p_2 / 2", "mm", "support to the centre of the bolts")
        c.let("n", "n_1 * n_2")
        c.let("L", "(n_1 - 1) * p_1", "mm", "height of the group")
        c.let("I_b", "n * ((n_1**2 - 1) * p_1**2 / 12 + p_2**2 / 4)", "mm2", "sum of r²")
        c.let("v", "1 / n + z * p_2 / (2 * I_b)", "", "vertical force on the worst bolt, per unit shear")
        c.let("u", "z * L / (2 * I_b)", "", "horizontal force on it")
        c.let("F_ver_Ed", "v * V_z_Ed", "kN")
        c.let("F_hor_Ed", "u * V_z_Ed + abs(N_Ed) / n", "kN")
        self.plate, self.web = c.scope("plate"), c.scope("beam")
        give_steel(self.plate, self.steels[PLATE], j.plate.thickness)
        self.plate.take("t", c, "t_p")
        give_section(self.web, j.web)
        give_steel(self.web, self.steels[BEAM], j.web.t_max)
        self.web.take("t", self.web, "t_w")
        # Shear that may act upwards tears the web towards its lower edge.
        upwards = demand.spatial or (demand.forces[FORCES.index("V_z")] < 0).any()
        self.web_end = min(j.web_ends) if upwards else j.web_ends[0]

    def resist(self, c: Calc, symbol: str, formula: str, clause: str, name: str, *parts: str, ratio: str = "") -> None:
        """A component's resistance to shear alone, and its check, by `ratio` where it also takes N."""
        c.let(symbol, formula, "kN")
        self.c.take(symbol, c)
        self.resistances[symbol] = parts
        c.check(clause, name, ratio or f"V_z_Ed / {symbol}", show=[symbol], parts=parts)

    def bolt_shear(self) -> None:
        self.c.let("F_v_Ed", "sqrt(F_ver_Ed**2 + F_hor_Ed**2)", "kN", "on the worst bolt")
        formula, name = "F_v_Rd / sqrt(v**2 + u**2)", "Shear of the bolts"
        self.resist(self.c, "V_Rd_bolts", formula, f"{CODE} 3.6.1", name, *self.bolts, ratio="F_v_Ed / F_v_Rd")

    def ply(self, c: Calc, label: str, part: str, ends: tuple[float, float], e_2: float) -> None:
        """Bearing, net section and block tearing of the plate or the web, whose shear area is A_v.

        `ends` are the end distance towards which the shear pushes the bolts, and the lesser of both.
        """
        bolts, ply = self.j.bolts, Ply.of_steel(float(c["t"]), self.steels[part], self.annex)
        along, least = (Spacing(e_1, e_2, bolts.pitch, bolts.gauge) for e_1 in ends)
        check_spacing(self.c, label, least, [part])
        c.take("F_b_ver_Rd", bearing(c, ply, along, "vertically"), "F_b_Rd")
        c.take("F_b_hor_Rd", bearing(c, ply, least.turned(), "horizontally"), "F_b_Rd")
        formula = "1 / sqrt((v / F_b_ver_Rd)**2 + (u / F_b_hor_Rd)**2)"
        ratio = "sqrt((F_ver_Ed / F_b_ver_Rd)**2 + (F_hor_Ed / F_b_hor_Rd)**2)"
        self.resist(c, f"V_Rd_bearing_{label}", formula, f"{CODE} 3.6.1", f"Bearing on the {label}", part, ratio=ratio)

        formula = "(A_v - n_1 * d_0 * t) * f_u / (sqrt(3) * gamma_M2)"
        self.resist(c, f"V_Rd_net_{label}", formula, f"{MEMBERS} 6.2.6", f"Shear of the {label}, net section", part)
        c.given("e_1", ends[0], "mm")
        c.given("e_2", e_2, "mm")
        c.let("l_net", "e_2 + p_2 - (n_2 - 0.5) * d_0", "mm", "from the last line to the edge")
        c.let("A_nt", "t * l_net", "mm2")
        c.let("A_nv", "t * (e_1 + L - (n_1 - 0.5) * d_0)", "mm2")
        formula = "0.5 * f_u * A_nt / gamma_M2 + f_y * A_nv / (sqrt(3) * gamma_M0)"
        self.resist(c, f"V_Rd_block_{label}", formula, f"{CODE} 3.10.2", f"Block tearing of the {label}", part)

        c.let("N_u_Rd", "0.9 * t * (h_p - n_1 * d_0) * f_u / gamma_M2", "kN", "(6.7), over the plate's height")
        between = "f_u * t * (n_1 - 1) * (p_1 - d_0) / gamma_M2 + 2 * f_y * t * l_net / (sqrt(3) * gamma_M0)"
        c.let("N_eff_Rd", between, "kN", "(3.9)")
        c.let("N_eff_2_Rd", "f_u * A_nv / gamma_M2 + f_y * A_nt / (sqrt(3) * gamma_M0)", "kN", "(3.9), to one end")
        # The same sections take the shear.
        ratio, name = f"sqrt((N_Ed / N_u_Rd)**2 + (V_z_Ed / V_Rd_net_{label})**2)", f"Tension of the {label}"
        c.check(f"{MEMBERS} 6.2.3", f"{name}, net section", ratio, "N_Ed > 0", adopted=True, parts=[part])
        ratio = f"sqrt((N_Ed / min(N_eff_Rd, N_eff_2_Rd))**2 + (V_z_Ed / V_Rd_block_{label})**2)"
        c.check(f"{CODE} 3.10.2", f"{name}, block tearing", ratio, "N_Ed > 0", adopted=True, parts=[part])

    def fin(self) -> None:
        c, bolts = self.plate, self.j.bolts
        c.let("A_v", "h_p * t_p", "mm2")
        formula = "A_v * f_y / (1.27 * sqrt(3) * gamma_M0)"
        parts = [PLATE] if self.j.weld else [PLATE, WELD]  # a butt weld is as strong as the plate, 4.7.1
        self.resist(c, "V_Rd_gross_plate", formula, f"{MEMBERS} 6.2.6", "Shear of the plate", *parts)
        self.ply(c, "plate", PLATE, (bolts.end, bolts.end), bolts.edge)
        c.let("W_el", "t_p * h_p**2 / 6", "cm3")
        c.let("epsilon", "sqrt(235 * MPa / f_y)")
        c.let("M_Rd", "W_el * f_y / gamma_M0", "kNm")
        if c["h_p < 2.73 * z"]:
            self.resist(c, "V_Rd_bending_plate", "M_Rd / z", f"{MEMBERS} 6.2.5", "Bending of the plate", PLATE)
        if c["z > t_p / 0.15"]:
            c.let("lambda_LT", "2.8 * sqrt(z_p * h_p / (1.5 * t_p**2)) / (93.9 * epsilon)")
            reduction_factor(c, "LT", "d")
            c.let("M_Rd", "W_el * f_y * min(1 / gamma_M0, chi_LT / (0.6 * gamma_M1))", "kNm")
            self.resist(c, "V_Rd_buckling_plate", "M_Rd / z", f"{MEMBERS} 6.3.2", "Buckling of the plate", PLATE)
        # In compression the plate may sway, and the lap bends it sideways.
        c.let("lambda_z", "2 * z_p * sqrt(12) / (t_p * 93.9 * epsilon)")
        reduction_factor(c, "z", "c")
        c.let("N_Rd", "A_v * f_y / gamma_M0 if N_Ed > 0 else chi_z * A_v * f_y / gamma_M1", "kN")
        c.let("u_p", "abs(N_Ed) / N_Rd + V_z_Ed * z / M_Rd", "", "share of the plate that is used in its plane")
        name = "Axial force and bending of the plate"
        c.check(f"{MEMBERS} 6.2.1", name, "u_p", "N_Ed != 0", adopted=True, parts=[PLATE])

    def beam(self) -> None:
        c, j = self.web, self.j
        top, bottom = j.cuts
        c.given("d_nt", top, "mm", "upper notch")
        c.given("d_nb", bottom, "mm", "lower notch")
        c.let("h_n", "h - d_nt - d_nb", "mm", "depth that is left")
        one_notch = "t_w * (h_n - t_f) + (t_w + 2 * r) * t_f / 2"
        c.let("A_v", "t_w * h_n" if bottom else one_notch if top else "A - 2 * b * t_f + (t_w + 2 * r) * t_f", "mm2")
        formula = "A_v * f_y / (sqrt(3) * gamma_M0)"
        self.resist(c, "V_Rd_gross_web", formula, f"{MEMBERS} 6.2.6", "Shear of the web", BEAM)
        self.ply(c, "web", BEAM, (self.web_end, min(j.web_ends)), j.bolts.beam_edge)
        rho = "min((2 * V_z_Ed / V_Rd_gross_web - 1)**2, 1) if V_z_Ed > 0.5 * V_Rd_gross_web else 0"
        c.let("rho", rho, "", "(6.29)")
        if c["z > t_p / 0.15"]:
            gross, net = "(e_2 + p_2) * f_y / gamma_M0", "l_net * f_u / gamma_M2"
            c.let("F_Rd", f"t_w * min({gross}, {net}) / sqrt(3)", "kN", "shear above and below the bolts")
            formula = "((1 - rho) * t_w * f_y * L**2 / (6 * gamma_M0) + F_Rd * L) / (z_p + p_2)"
            self.resist(c, "V_Rd_bending_web", formula, f"{MEMBERS} 6.2.8", "Bending of the web at the bolts", BEAM)
        c.let("N_c_Rd", "t_w * h_p * f_y / gamma_M0", "kN", "over the plate's height")
        name, ratio = "Axial force on the web", "sqrt((N_Ed / N_c_Rd)**2 + (V_z_Ed / V_Rd_gross_web)**2)"
        c.check(f"{MEMBERS} 6.2.1", name, ratio, "N_Ed != 0", adopted=True, parts=[BEAM])
        if j.notch:
            self.notch(c, j.notch.length, bool(bottom))

    def notch(self, c: Calc, length: float, both: bool) -> None:
        j = self.j
        c.given("l_n", length, "mm", "length of the notch")
        c.given("g", j.gap, "mm", "gap")
        c.given("z_b", j.web.h - j.plate.top - j.h_p / 2, "mm", "centre of the bolts, from the bottom")
        c.let("A_f", "0" if both else "(b - t_w) * t_f", "mm2", "outstands of the flange that is left")
        c.let("A_N", "t_w * h_n + A_f", "mm2")
        c.let("z_N", "(t_w * h_n**2 + A_f * t_f) / (2 * A_N)", "mm", "centroid, from the lower edge")
        c.let("I_N", "(t_w * h_n**3 + A_f * t_f**2) / 3 - A_N * z_N**2", "cm4")
        c.let("M_v_N_Rd", "(1 - rho) * I_N / (h_n - z_N) * f_y / gamma_M0", "kNm")
        c.let("l_v", "g + max(l_n, e_2 + p_2)", "mm", "lever arm")
        axial = "abs(N_Ed) * (abs(z_b - d_nb - z_N) / M_v_N_Rd + gamma_M0 / ((1 - rho) * A_N * f_y))"
        ratio = f"V_z_Ed * l_v / M_v_N_Rd + ({axial} if N_Ed != 0 else 0)"
        self.resist(c, "V_Rd_notch", "M_v_N_Rd / l_v", f"{MEMBERS} 6.2.8", "Bending at the notch", BEAM, ratio=ratio)
        c.let("K", "160000 if f_y <= 275 * MPa else 110000 * min((355 * MPa / f_y)**1.5, 1)")
        c.let("l_n_max", "min(h, K * h / (h / t_w)**3)", "mm")
        c.let("d_n_max", "h / 5" if both else "h / 2", "mm")
        beyond, name = "l_n > l_n_max or max(d_nt, d_nb) > d_n_max", "Stability at the notch"
        reason = "The notch is too long or too deep for the rule on its stability"
        c.not_checked(f"{MEMBERS} 6.3", name, reason, beyond, ["l_n", "l_n_max", "d_nt", "d_n_max"], [BEAM])

    def support(self) -> None:
        j, c, section = self.j, self.c.scope("support"), self.j.support.section
        t = section.t_f if j.support.face == "flange" else section.t_w
        give_steel(c, self.steels[SUPPORT], section.t_max)
        c.given("t_s", t, "mm", "the supporting wall")
        self.c.take("t_s", c)
        self.c.take("f_y_s", c, "f_y")
        if j.weld:
            weld = fillet(self.c, j.weld, (self.steels[PLATE], j.plate.thickness), (self.steels[SUPPORT], t), "weld")
            check_full_strength(weld, "Welds of the plate", [WELD])
            check_least_size(weld, "Welds of the plate", [WELD])
        if j.support.face == "flange":
            c.given("t_wc", section.t_w, "mm", "the column's web")
            c.let("F_wc_Rd", "h_p * t_wc * f_y / gamma_M0", "kN", "over the plate's height")
            name, ratio = "Axial force on the column's web", "abs(N_Ed) / F_wc_Rd"
            c.check(f"{CODE} 6.2.6.3", name, ratio, "N_Ed != 0", adopted=True, parts=[SUPPORT])
            return
        formula = "2 * h_p * t_s * f_y / (sqrt(3) * gamma_M0)"
        self.resist(c, "V_Rd_support", formula, f"{MEMBERS} 6.2.6", "Shear of the supporting web", SUPPORT)
        c.take("f_y_p", self.plate, "f_y")
        c.let("t_p_max", "t_s * f_u / (f_y_p * gamma_M2)", "mm", "the plate yields before it punches through")
        c.check(f"{MEMBERS} 6.2.6", "Punching of the supporting web", "t_p / t_p_max", parts=[SUPPORT])
        reason, name = "An axial force bends the supporting web, for which there is no rule", "Axial force on the web"
        c.not_checked(f"{CODE} 6.2.6", name, reason, "abs(N_Ed) > newton", ["N_Ed"], [SUPPORT])

    def sideways(self) -> None:
        """V_y, T and M_z bend and twist the thinnest wall over the plate's height, and pull on the bolts."""
        c, j, where = self.c.scope(), self.j, "V_y_Ed + T_Ed + M_z_Ed > 0"
        c.take("u_p", self.plate)
        c.take("f_y_p", self.plate, "f_y")
        c.take("f_y_b", self.web, "f_y")
        c.take("t_w", self.web)
        c.let("m_Rd", "min(t_p**2 * f_y_p, t_w**2 * f_y_b, 2 * t_s**2 * f_y_s) / (4 * gamma_M0)", "kNm/m")
        c.let("M_s_Ed", "M_z_Ed + V_y_Ed * z", "kNm")
        ratio = "u_p + (M_s_Ed + sqrt(3) * T_Ed / 2) / (h_p * m_Rd)"
        c.check(f"{MEMBERS} 6.2.1", "Sideways bending and torsion", ratio, where, adopted=True, parts=[PLATE, BEAM])
        c.given("e", min(j.bolts.edge, j.bolts.beam_edge), "mm", "to the edge that the plies lever on")
        c.let("F_t_Ed", "V_y_Ed / n + 2 * M_s_Ed / (n * e) + T_Ed / L", "kN", "adopted, with prying")
        check_shear_and_tension(c, "Shear and tension of the bolts", self.bolts, where)
        for part, t in ((PLATE, j.plate.thickness), (BEAM, j.web.t_w)):
            ply = punching(c, Ply.of_steel(t, self.steels[part], self.annex), part)
            ply.check(f"{CODE} 3.6.1", f"Punching of the {part}", "F_t_Ed / B_p_Rd", where, parts=[part])

    def detailing(self, notes: Notes) -> None:
        j, c, support = self.j, self.c, self.j.support.section
        root, length = j.web.t_f + j.web.r, j.notch.length if j.notch else 0.0
        # A notch that ends beyond the plate takes the root radius away.
        roots = [0.0 if cut >= root and j.gap + length >= j.b_p else root for cut in j.cuts]
        above, below = j.plate.top, j.web.h - j.plate.top - j.h_p
        room = min(above - roots[0], below - roots[1]) + j.bolts.end
        check_washer_room(c, "web", j.bolts, room, [BEAM])
        check_washer_room(c, "plate", j.bolts, j.z_p - leg(j.weld), [PLATE])
        needs = [
            ("The plate runs into a root radius of the beam", *pair) for pair in zip(roots, (above, below), strict=True)
        ]
        if j.support.face == "beam":
            assert isinstance(support, type(j.web))
            root, outstand = support.t_f + support.r, (support.b - support.t_w) / 2
            reason = "The plate runs into a root radius of the support"
            needs += [(reason, root, above), (reason, root, support.h - above - j.h_p)]
            if j.gap < outstand:
                reason = "The notch does not clear the flange of the support"
                needs += [(reason, outstand, j.gap + length), (reason, support.t_f, j.cuts[0])]
        for reason, need, there in needs:
            if there < need:
                part = c.scope()
                part.given("c_min", need, "mm", "needed")
                part.given("c", max(there, 0.0), "mm", "provided")
                part.check("Detailing", "Clearance", "c_min / c", adopted=True, parts=[PLATE, BEAM], reason=reason)
        if j.chamfer:
            notes.warn(
                f"The weld reaches past the gap, so the end of the beam's web needs a chamfer of "
                f"{show(j.chamfer, 'mm')} along the fin plate. A wider `gap` avoids it."
            )
        if j.h_p < 0.6 * j.web.h:
            notes.warn("The fin plate is less than 0.6 times as deep as the beam, which it then hardly holds in twist.")


def check(j: FinFields, demand: Demand, annex: Annex, notes: Notes) -> Calc:
    sheet = Sheet(j, demand, annex)
    sheet.bolt_shear()
    sheet.fin()
    sheet.beam()
    sheet.support()
    if demand.spatial:
        sheet.sideways()
    sheet.detailing(notes)
    c, resistances = sheet.c, sheet.resistances
    weakest = min(resistances, key=lambda symbol: np.min(c[symbol]))
    c.let("V_j_Rd", f"min({', '.join(resistances)})", "kN")
    c.check(f"{CODE} 6.2.2", "Shear resistance of the joint", "V_z_Ed / V_j_Rd", parts=resistances[weakest])
    if weakest in BRITTLE:
        notes.warn(f"The fin plate lacks ductility: {BRITTLE[weakest]} governs, before any ply yields in bearing.")
    notes.cite("EN 1993-1-1:2005 + AC:2009", EDITION)
    notes.assume("A fin plate's hinge is at the face of its support, and its beam is held against twist and sideways.")
    if not demand.spatial:  # a frame adds it to its columns
        notes.exclude("The moment or torque that a fin plate's eccentricity causes in its support.")
    notes.exclude("Tying forces.")
    return c
