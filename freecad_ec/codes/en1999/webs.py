"""Webs of girders, EN 1999-1-1:2007 6.7.5 to 6.7.7. The sheet knows h_w and v_z from the shear check."""

from __future__ import annotations

from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Cell, ISection
from freecad_ec.codes.en1999.classification import Thinning
from freecad_ec.codes.en1999.places import Place, softened_spans
from freecad_ec.codes.en1999.softening import CODE
from freecad_ec.codes.en1999.zones import bent, losses, mirrored
from freecad_ec.codes.member import Batch
from freecad_ec.codes.member_details import PatchLoad
from freecad_ec.core.calc import Calc


def is_girder(c: Calc, section: Section, thinning: Thinning) -> bool:
    """Whether 6.7.6 replaces 6.2.8."""
    walled = isinstance(section, ISection | Cell)
    return walled and bool(thinning.haz or c["class_y == 4 or h_w / t_w > 39 * epsilon"])


def check_bending_and_shear_of_web(c: Calc, section: Section, thinning: Thinning) -> None:
    """6.7.6.1, with both flanges as weak as the compressed one and the webs fully effective."""
    zones = mirrored([zone for zone in thinning.under["y"] if zone.factor == "rho_c_f"], "z") + thinning.haz
    c.take("W_p", bent(c, "effective flanges", zones, "y"))
    c.let("M_pl_Rd", "W_p * f_d", "kNm", "effective flanges and whole webs")
    flange = c.scope("flange")
    lost = losses(flange, [zone for zone in zones if zone.z[0] >= section.h / 2 - section.t_f]).A
    flange.let("M_f_Rd", f"min((b * t_f - ({lost})) * (h - t_f) * f_d, M_pl_Rd)", "kNm", "the flanges alone")
    c.take("M_f_Rd", flange)
    ratio = "(M_y_Ed + M_f_Rd) / (2 * M_pl_Rd) + v_z * (1 - M_f_Rd / M_pl_Rd)"
    c.check(f"{CODE} 6.7.6", "Bending and shear of the web", ratio, "v_z > 0.5 and M_y_Ed > M_f_Rd")


def check_webs(c: Calc, batch: Batch) -> None:
    c.let("k", "0.4 if alpha_y > 1 else 0.55", "", "6.7.7")
    ratio = "h_w / t_w / (k * E / f_o * sqrt(h_w * t_w / (b * t_f)))"
    c.check(f"{CODE} 6.7.7", "Flange-induced buckling", ratio, "M_y_Ed > 0")
    for load in dict.fromkeys(batch.fields.patch_loads):
        place = Place("patch load", load.at)
        _patch_load(place.scope(c, batch.x), batch, place, load)


def _patch_load(c: Calc, batch: Batch, place: Place, load: PatchLoad) -> None:
    fields, section = batch.fields, batch.fields.section
    c.given("F_Ed", load.F / (2 if section.closed else 1), "kN", "on each web")
    c.given("s_s", min(load.s_s, float(c["h_w"])), "mm", "stiff bearing, at most h_w")
    spacing = fields.web and fields.web.stiffener_spacing
    c.given("a", spacing or batch.length, "m", "spacing of the stiffeners" if spacing else "no stiffeners")
    lengths = ["s_s + 2 * t_f * (1 + sqrt(m_1 + m_2))", "a"]
    if load.type == "c":
        c.given("c", load.c or 0, "mm", "from the end")
        c.let("k_F", "min(2 + 6 * (s_s + c) / h_w, 6)", "", "Figure 6.30, type c")
        c.let("l_e", "min(k_F * E * t_w**2 / (2 * f_o * h_w), s_s + c)", "mm")
        lengths += ["l_e + t_f * sqrt(m_1 / 2 + (l_e / t_f)**2 + m_2)", "l_e + t_f * sqrt(m_1 + m_2)"]
    else:
        c.let("k_F", f"{6 if load.type == 'a' else 3.5} + 2 * (h_w / a)**2", "", f"Figure 6.30, type {load.type}")
    c.let("F_cr", "0.9 * k_F * E * t_w**3 / h_w", "kN")
    c.let("m_1", "b / (2 * t_w)" if section.closed else "b / t_w")

    # m_2 counts only if the web is slender with it.
    c.let("m_2", "0.02 * (h_w / t_f)**2")
    c.let("lambda_F_0", f"sqrt(min({', '.join(lengths)}) * t_w * f_o / F_cr)", "", "with m_2")
    c.let("m_2", "0.02 * (h_w / t_f)**2 if lambda_F_0 > 0.5 else 0")
    c.let("l_y", f"min({', '.join(lengths)})", "mm", "6.7.5.5")
    c.let("lambda_F", "sqrt(l_y * t_w * f_o / F_cr)", "", "6.7.5.4")
    c.let("chi_F", "min(0.5 / lambda_F, 1)")
    c.let("F_Rd", "chi_F * l_y * t_w * f_d", "kN", "6.7.5.2")
    place.check(c, "6.7.5", "Web", "F_Ed / F_Rd", "F_Ed > 0")
    ratio = "(F_Ed / F_Rd + 0.8 * (M_y_Ed / M_y_Rd + abs(N_Ed) / N_c_Rd)) / 1.4"
    place.check(c, "6.7.6", "Web with bending and axial force", ratio, "M_y_Ed > 0 or N_Ed != 0")

    reach = float(c["l_y"].max()) / 2
    welded = any(start - reach < load.at < end + reach for start, end in softened_spans(fields))
    if welded or (fields.welds and fields.welds.longitudinal):
        c.let("F_haz_Rd", "rho_o_haz * l_y * t_w * f_d", "kN")
        place.check(c, "6.7.5", "Crushing of the softened web", "F_Ed / F_haz_Rd", "F_Ed > 0", adopted=True)
    if isinstance(section, Keder):
        reason = "The force reaches the webs through the slotted channels, for which 6.7.5 has no rule"
        c.not_checked(f"{CODE} 6.7.5", f"Corners, {place.label}", reason)
