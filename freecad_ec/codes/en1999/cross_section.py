"""Resistance of cross-sections to axial force and bending, EN 1999-1-1:2007 6.2."""

from __future__ import annotations

from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Cell, ISection
from freecad_ec.codes.en1999.classification import Thinning
from freecad_ec.codes.en1999.places import Place
from freecad_ec.codes.en1999.shear import check_shear_and_torsion
from freecad_ec.codes.en1999.webs import check_bending_and_shear_of_web, is_girder
from freecad_ec.codes.en1999.zones import Zone, bent, holed, reduced_area
from freecad_ec.codes.member import SLIGHT_TORSION, MemberFields
from freecad_ec.core.calc import Calc

STRENGTHS = ("f_o", "f_u", "epsilon")


def give_resistances(c: Calc, fields: MemberFields, place: Place, thinning: Thinning) -> None:
    """Defines what the checks of sections and of buckling share, on a sheet with `classify`."""
    reduced_area(c, "A_g", thinning.haz, "6.2.3(2)")
    c.let("N_o_Rd", "A_g * f_d" if thinning.haz else "A * f_d", "kN", "(6.18)")
    c.let("N_c_Rd", f"{'A_eff_haz' if thinning.haz else 'A_eff'} * f_d", "kN", "(6.22)")
    for a in "yz":
        c.let(f"M_{a}_Rd", f"alpha_{a} * W_el_{a} * f_d", "kNm", "(6.25)")
    if place.what:
        _net_section(c, fields.section, place, thinning)
    else:
        c.given("omega_0", 1, "", "no hole or transverse weld")

    exponents = {
        "xi_0": "min(max(alpha_y**2, 1), 1.56)",
        "gamma_0": "min(max(alpha_z**2, 1), 1.56)",
        "eta_0": "min(max(alpha_y**2 * alpha_z**2, 1), 2)",
        "psi": f"min(max(alpha_y * alpha_z, 1), {2 if fields.section.solid else 1.3})",
    }
    for symbol, refined in exponents.items():
        if fields.exponents == "simple":
            c.given(symbol, 1, "", "simple exponent")
        else:
            c.let(symbol, refined, "", "adopted after 6.2.9.2" if symbol == "psi" else "(6.42)")


def _net_section(c: Calc, section: Section, place: Place, thinning: Thinning) -> None:
    """Defines A_net, W_net about each axis and omega_0."""
    holes = holed(section, place.holes)
    # A transverse weld softens everything, and longitudinal ones then add nothing.
    haz = [] if place.softened else [Zone(zone.y, zone.z, "rho_u_haz") for zone in thinning.haz]
    reduced_area(c, "A_net", holes + haz, "6.2.2.2")
    tube = "rho_c_w * " if section.round and section.closed else ""
    for a, across in (("y", "z"), ("z", "y")):
        # The holes may lie on the compressed or on the other side.
        sides = [holes, [zone.flipped(across) for zone in holes]] if thinning.under[a] and holes else [holes]
        parts = [bent(c, f"W_net_{a}", side + haz + thinning.under[a], a) for side in sides]
        part = min(parts, key=lambda scope: float(scope["W_e"]))
        part.let(f"W_net_{a}", f"{'rho_u_haz * ' if place.softened else ''}{tube}W_e", "cm3", "6.2.5.1")
        c.take(f"W_net_{a}", part)
    strength = f"{'A_net / A * ' if holes else ''}{'f_u_haz' if place.softened else 'f_u'} / gamma_M2 / f_d"
    if is_long(section, place):
        c.let("omega_0", f"min(rho_o_haz, {strength})", "", "6.2.9.3: softened over more than the least width")
    else:
        c.let("omega_0", f"min({strength}, 1)", "", "6.2.9.3")


def is_long(section: Section, place: Place) -> bool:
    return place.softened > min(section.b, section.h)


def classification_values(c: Calc) -> list[str]:
    return [*STRENGTHS, "class_N", *(symbol for symbol in ("rho_c_w", "rho_c_f", "b_haz", "A_haz") if symbol in c)]


def check_cross_section(c: Calc, fields: MemberFields, place: Place, thinning: Thinning) -> None:
    """All checks of 6.2, on a sheet with `give_resistances` and `give_forces`."""
    shown = [*STRENGTHS, *(s for s in ("b_haz", "A_haz", "rho_o_haz", "rho_u_haz") if s in c and "b_haz" in c)]
    weld_metal = bool(place.softened and c["f_u_haz == f_w"])
    _axial(c.scope(), place, shown, weld_metal)
    for a in "yz":
        resistance, values = f"M_{a}_Rd", [*shown, f"class_{a}"]
        if place.what:
            c.let(f"M_u_{a}_Rd", f"W_net_{a} * f_u / gamma_M2", "kNm", "(6.24)")
            resistance = f"min(M_{a}_Rd, M_u_{a}_Rd)"
        c.let(f"m_{a}", f"M_{a}_Ed / {resistance}", "", "(6.23)")
        place.check(c, "6.2.5", f"Bending about {a}", f"m_{a}", f"M_{a}_Ed > 0", values, adopted=weld_metal)
    check_shear_and_torsion(c, fields, place)
    _bending_and_shear(c, fields, place, thinning)
    _bending_and_axial(c, fields, place)


def _axial(c: Calc, place: Place, shown: list[str], adopted: bool) -> None:
    tension, compression = ["N_o_Rd"], []
    if place.holes:
        f_u = "f_u_haz" if place.softened else "f_u"
        c.let("N_u_Rd", f"0.9 * A_net * {f_u} / gamma_M2", "kN", "(6.19a)")
        c.let("N_c_u_Rd", f"A_net * {f_u} / gamma_M2", "kN", "(6.21a)")
        tension.append("N_u_Rd")
        compression.append("N_c_u_Rd")
    if place.softened:
        c.let("N_u_haz_Rd", "A * f_u_haz / gamma_M2", "kN", "(6.19b)")
        c.let("N_c_haz_Rd", "A_eff * f_u_haz / gamma_M2", "kN", "(6.21b)")
        tension.append("N_u_haz_Rd")
        compression.append("N_c_haz_Rd")
    if place.what:
        c.let("N_c_o_Rd", "N_c_Rd", "kN")
        c.let("N_c_Rd", f"min(N_c_o_Rd, {', '.join(compression)})", "kN", "6.2.4(2)")
    c.let("N_t_Rd", f"min({', '.join(tension)})" if place.what else "N_o_Rd", "kN", "6.2.3(2)")
    place.check(c, "6.2.3", "Tension", "N_Ed / N_t_Rd", "N_Ed > 0", shown, note="(6.17)", adopted=adopted)
    values = [*classification_values(c), "A_eff", *shown]
    place.check(c, "6.2.4", "Compression", "-N_Ed / N_c_Rd", "N_Ed < 0", values, note="(6.20)", adopted=adopted)


def _bending_and_shear(c: Calc, fields: MemberFields, place: Place, thinning: Thinning) -> None:
    """Shear weakens its own area. The part of the plastic resistance that is left scales every class's resistance."""
    section = fields.section
    for a in "yz":
        c.let(f"rho_V_{a}", f"min((2 * v_{a} - 1)**2, 1) if v_{a} > 0.5 else 0", "", "(6.38)")
    if isinstance(section, ISection | Cell):
        c.let("A_w", "2 * h_w * t_w" if section.closed else "h_w * t_w", "cm2", "the webs")
        c.let("W_w_y", "A_w * h_w / 4", "cm3", "(6.39)")
        c.let("W_w_z", "min(A_w * (b - t_w) / 2, W_pl_z)" if section.closed else "A_w * t_w / 4", "cm3")
        left = {a: f"1 - (rho_V_z * W_w_{a} + rho_V_y * (W_pl_{a} - W_w_{a})) / W_pl_{a}" for a in "yz"}
        left["N"] = "1 - (rho_V_z * A_w + rho_V_y * (A - A_w)) / A"
    else:
        left = dict.fromkeys("Nyz", "1 - max(rho_V_y, rho_V_z)")
    c.let("v", "max(v_y, v_z)")
    for a, part in left.items():
        c.let(f"k_V_{a}", f"max({part}, 0) if v > 0.5 else 1", "", "left after shear, 6.2.8(3)")
    girder = not place.what and is_girder(c, section, thinning)
    if girder:
        check_bending_and_shear_of_web(c.scope(), section, thinning)
    for a in "yz":
        resistance = f"min(M_{a}_Rd, M_u_{a}_Rd)" if place.what else f"M_{a}_Rd"
        c.let(f"M_v_{a}_Rd", f"k_V_{a} * {resistance}", "kNm", "6.2.8")
        where = f"{'v_y' if girder and a == 'y' else 'v'} > 0.5 and M_{a}_Ed > 0"
        place.check(c, "6.2.8", f"Bending about {a} and shear", f"M_{a}_Ed / M_v_{a}_Rd", where)


def _bending_and_axial(c: Calc, fields: MemberFields, place: Place) -> None:
    axial = "N_Ed / (omega_0 * k_V_N * N_o_Rd) if N_Ed > 0 else -N_Ed / (omega_0 * k_V_N * N_c_Rd) if N_Ed < 0 else 0"
    c.let("n", axial)
    for a in "yz":
        c.let(f"m_{a}", f"M_{a}_Ed / (omega_0 * k_V_{a} * M_{a}_Rd) if M_{a}_Ed > 0 else 0")
    is_open = isinstance(fields.section, ISection)
    if is_open:
        c.let("u_1", "n**xi_0 + m_y", "", "(6.40)")
        c.let("u_2", "n**eta_0 + m_y**gamma_0 + m_z**xi_0", "", "(6.41)")
        c.let("u_NM", "max(u_1, u_2)")
    else:
        c.let("u_NM", "n**psi + (m_y**1.7 + m_z**1.7)**0.6", "", "(6.43)")
    adopted = not is_open and fields.exponents != "simple"
    together = "(N_Ed != 0 and M_y_Ed + M_z_Ed > 0) or (M_y_Ed > 0 and M_z_Ed > 0)"
    place.check(c, "6.2.9", "Bending and axial force", "u_NM", f"v <= 0.5 and ({together})", adopted=adopted)
    where = "v > 0.5 and (N_Ed != 0 or (M_y_Ed > 0 and M_z_Ed > 0))"
    place.check(c, "6.2.10", "Bending, shear and axial force", "u_NM", where, adopted=adopted)
    # Torsion shears every wall, and 6.2.7.3 alone would let it pass beside a full moment.
    where = f"T_Ed > {SLIGHT_TORSION} * T_Rd and u_NM > 0"
    combined = "sqrt(max(u_NM, n)**2 + (T_Ed / T_Rd)**2)"
    place.check(c, "6.2.7", "Torsion with normal stress", combined, where, note="after (6.15)", adopted=True)
