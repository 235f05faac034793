"""Shear, shear buckling and torsion, EN 1999-1-1:2007 6.2.6, 6.2.7, 6.5.5 and 6.7.4."""

from __future__ import annotations

from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.shapes import Cell, ISection
from freecad_ec.codes.en1999.places import Place
from freecad_ec.codes.en1999.softening import CODE
from freecad_ec.codes.en1999.zones import holed, reduced_area, softened_flange
from freecad_ec.codes.member import MemberFields, give_torsion_modulus, refuse_warping
from freecad_ec.codes.member_details import Web
from freecad_ec.core.calc import Calc

# The width and thickness of the walls that carry the shear along each axis.
_WALLS = {"z": ("h_w", "t_w"), "y": ("h_f", "t_f")}


def check_shear_and_torsion(c: Calc, fields: MemberFields, place: Place) -> None:
    """Also defines T_Rd, the parts v_y and v_z of the shear resistances that are used, and a web's h_w."""
    section = fields.section
    walled = isinstance(section, ISection | Cell)
    if walled:
        flat = isinstance(section, Keder)
        c.let("h_w", "b_w" if flat else "h - 2 * t_f", "mm", "depth of a web")
        c.let("h_f", "b_f" if flat else "b - 2 * t_w" if section.closed else "b", "mm", "width of a flange")
        for a in "yz":
            c.given(f"d_{a}", sum(g.d_0 * len(getattr(g, a)) for g in place.holes), "mm", "holes across one wall")
    else:
        reduced_area(c, "A_e", holed(section, place.holes), "less the holes")
    _torsion(c, fields, place)

    for a in "yz":
        part, name = c.scope(), f"Shear along {a}"
        if walled:
            part.let(f"A_v_{a}", _wall_area(part, fields, place, a), "cm2", "(6.30)")
        else:
            softened = " * rho_o_haz" if place.softened else ""
            part.let(f"A_v_{a}", f"{0.8 if section.solid else 0.6} * A_e{softened}", "cm2", "(6.31)")
        area, (width, t) = f"A_v_{a}", _WALLS[a]
        web = (fields.web if a == "z" else None) or Web()
        slender = walled and (a == "z" or section.closed) and c[f"{width} / {t} > 39 * epsilon"]
        if slender:
            factor = _buckling_factor(part, web, width, t)
            area = f"min({area}, {'2 * ' if section.closed else ''}{factor} * {width} * {t})"
            name = f"Shear and shear buckling along {a}"
        part.let(f"V_{a}_Rd", f"{area} * f_d / sqrt(3)", "kN", "(6.29)")
        demand = f"V_{a}_Ed" if walled else "sqrt(V_y_Ed**2 + V_z_Ed**2)"
        part.let(f"v_{a}", f"{demand} / (k_T * V_{a}_Rd) if V_{a}_Ed > 0 else 0", "", "(6.28)")
        adopted = section.solid or (walled and a == "y") or bool(slender and web.end_post != "none")
        place.check(part, "6.2.6", name, f"v_{a}", f"V_{a}_Ed > 0", adopted=adopted)
        if slender and section.closed:
            part.let("T_b_Rd", f"2 * A_m * {factor} * {t} * f_d / sqrt(3)", "kNm", "the wall buckles in shear")
            name = f"Shear buckling under torsion and shear along {a}"
            place.check(part, "6.2.7", name, f"V_{a}_Ed / V_{a}_Rd + T_Ed / T_b_Rd", "T_Ed > 0", adopted=True)
        c.take(f"v_{a}", part)


def _wall_area(c: Calc, fields: MemberFields, place: Place, a: str) -> str:
    """The flanges of an I count as two bars."""
    section, (width, t) = fields.section, _WALLS[a]
    net = f"{width} - d_{a}" if place.holes else width
    if place.softened:
        net = f"({net}) * rho_o_haz"
    elif fields.welds and fields.welds.longitudinal:
        if a == "z" or section.closed:
            c.let("h_haz", f"min(2 * b_haz, {width})", "mm", "softened")
        else:
            c.given("h_haz", softened_flange(section, float(c["b_haz"])), "mm", "softened")
        net += " - (1 - rho_o_haz) * h_haz"
    count = "2 * " if section.closed else "" if a == "z" else "0.8 * 2 * "
    return f"{count}({net}) * {t}"


def _buckling_factor(c: Calc, web: Web, width: str, t: str) -> str:
    """Defines what is left of a slender wall's shear resistance, and returns its symbol."""
    if web.stiffener_spacing:
        c.given("a", web.stiffener_spacing, "m", "spacing of the stiffeners")
        c.let("k_tau", "5.34 + 4 * (h_w / a)**2 if a >= h_w else 4 + 5.34 * (h_w / a)**2", "", "6.5.5")
    else:
        c.given("k_tau", 5.34, "", "no stiffeners")
    if web.end_post == "none":
        stocky = f"epsilon * {t} / {width}"
        c.let("v_1", f"min(1, 17 * sqrt(k_tau) * {stocky}, 430 * k_tau * ({stocky})**2)", "", "6.5.5")
        return "v_1"
    c.let("lambda_w", "0.81 * h_w / t_w * sqrt(f_o / (E * k_tau))", "", "6.7.4")
    anchored = "2.3 / (1.66 + lambda_w) if lambda_w >= 0.937 else " if web.end_post == "rigid" else ""
    c.let("rho_v", f"{anchored}min(0.83 / lambda_w, 1)", "", f"Table 6.13, {web.end_post} end post; flanges neglected")
    return "rho_v"


def _torsion(c: Calc, fields: MemberFields, place: Place) -> None:
    """The shear flow passes through every softened part of the section, and between its holes."""
    section = fields.section
    give_torsion_modulus(c, section)
    left = "rho_o_haz * " if place.softened or (fields.welds and fields.welds.longitudinal) else ""
    if place.holes:
        left += "A_e / A * " if section.round or section.solid else "min(1 - d_y / h_f, 1 - d_z / h_w) * "
    c.let("T_Rd", f"{left}W_t * f_d / sqrt(3)", "kNm", "6.2.7.2")
    place.check(c, "6.2.7", "Torsion", "T_Ed / T_Rd", "T_Ed > 0", note="(6.32)", adopted=True)
    c.let("k_T", "max(1 - T_Ed / T_Rd, 0) if T_Ed > 0 else 1", "", "6.2.7.3")
    if isinstance(section, ISection) and not place.what:
        refuse_warping(c, f"{CODE} 6.2.7")
