"""Rectangular members of solid timber, glulam and CLT, EN 1995-1-1:2004 section 6."""

from __future__ import annotations

import numpy as np

from freecad_ec.catalogue.clt import Clt
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.codes.diagram import Diagram
from freecad_ec.codes.en1995.clt import give_clt, give_strip
from freecad_ec.codes.en1995.factors import CODE, EDITION, give_buckling_factor, give_timber
from freecad_ec.codes.member import Batch, give_buckling_lengths, give_forces, give_section
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import FORCES, Notes

# The bending terms of (6.11) and (6.12), which the other interactions repeat.
_BENDING = {
    "y": "sigma_m_y_d / f_m_y_d + k_m * sigma_m_z_d / f_m_z_d",
    "z": "k_m * sigma_m_y_d / f_m_y_d + sigma_m_z_d / f_m_z_d",
}
_BENT = "M_y_Ed + M_z_Ed > 0"


def check_members(batch: Batch, notes: Notes) -> Calc:
    fields, c = batch.fields, Calc()
    assert isinstance(fields.material, Timber) and fields.service_class and batch.duration is not None
    give_section(c, fields.section)
    if clt := fields.clt:
        give_clt(c, clt, batch.annex, fields.service_class, batch.duration)
        _check_clt(c, clt, batch)
        notes.assume("CLT: only the layers along the member count, and the strip is bent out of its plane.")
    else:
        give_timber(c, fields.material, batch.annex, fields.service_class, batch.duration)
        _give_strengths(c, fields.material.glued, fields.k_h is not False, fields.k_sys or 1.0)
        section = _stressed(c, batch.section_forces)
        _check_section(section)
        _check_shear(section)
        _check_tilting(_check_buckling(c, batch), batch)
    notes.cite(EDITION)
    notes.assume(
        "Timber members have no holes or notches, and are held against twist and sideways movement at the ends of "
        "their buckling lengths. Their buckling checks take the largest compression and moments together."
    )
    notes.exclude("Timber: bearing across the grain at supports, vibration, durability and fire.")
    return c


def _check_clt(c: Calc, clt: Clt, batch: Batch) -> None:
    """As a timber section of the layers along the member, with rolling shear in those across it."""
    layup = clt.vertical
    give_buckling_lengths(c, batch)
    give_strip(c, clt, layup, "L_y")
    c.let("A", "b * t_v", "cm2", "net")
    c.let("I_y", "b * I_ef", "cm4", "for buckling, with shear")
    c.let("W_el_y", "b * W_net", "cm3")
    c.let("I_z", "t_v * b**3 / 12", "cm4")
    c.let("W_el_z", "t_v * b**2 / 6", "cm3")
    _give_strengths(c, True, False, 1.0)
    section = _stressed(c, batch.section_forces)
    _check_section(section)
    section.let("tau_r_d", "V_z_Ed * S_net / (b * I_net)", "MPa")
    section.check(f"{CODE} 6.1.7", "Rolling shear", "tau_r_d / f_r_d", "V_z_Ed > 0")
    reason = "A strip of CLT is checked for N, V_z and M_y only"
    section.not_checked(f"{CODE} 6.1", "Bending in the plane, and torsion", reason, "V_y_Ed > 0 or T_Ed + M_z_Ed > 0")
    _check_buckling(c, batch)


def _give_strengths(c: Calc, glued: bool, size_effect: bool, k_sys: float) -> None:
    c.given("k_sys", k_sys, "", "6.6")
    c.given("k_m", 0.7, "", "6.1.6(2)")
    rule = "min(max((600 * mm / {})**0.1, 1), 1.1)" if glued else "min(max((150 * mm / {})**0.2, 1), 1.3)"
    for suffix, size in (("y", "h"), ("z", "b"), ("t", "max(b, h)")):
        if size_effect and not (glued and suffix == "z"):
            c.let(f"k_h_{suffix}", rule.format(size), "", "(3.2)" if glued else "(3.1)")
        else:
            c.given(f"k_h_{suffix}", 1.0, "", "no size effect")
    for symbol, k_h, f_k in (
        ("f_m_y_d", "k_h_y * ", "f_m_k"),
        ("f_m_z_d", "k_h_z * ", "f_m_k"),
        ("f_t_0_d", "k_h_t * ", "f_t_0_k"),
        ("f_c_0_d", "", "f_c_0_k"),
        ("f_v_d", "", "f_v_k"),
    ):
        c.let(symbol, f"k_mod * {k_h}k_sys * {f_k} / gamma_M", "MPa", "(2.14)")


def _stressed(sheet: Calc, forces: np.ndarray) -> Calc:
    c = sheet.scope()
    give_forces(c, forces)
    c.let("sigma_t_0_d", "max(N_Ed, 0) / A", "MPa")
    c.let("sigma_c_0_d", "max(-N_Ed, 0) / A", "MPa")
    c.let("sigma_m_y_d", "M_y_Ed / W_el_y", "MPa")
    c.let("sigma_m_z_d", "M_z_Ed / W_el_z", "MPa")
    return c


def _check_section(c: Calc) -> None:
    c.let("eta_m", f"max({_BENDING['y']}, {_BENDING['z']})", "", "(6.11), (6.12)")
    c.check(f"{CODE} 6.1.2", "Tension", "sigma_t_0_d / f_t_0_d", "N_Ed > 0", note="(6.1)")
    c.check(f"{CODE} 6.1.4", "Compression", "sigma_c_0_d / f_c_0_d", "N_Ed < 0", note="(6.2)")
    c.check(f"{CODE} 6.1.6", "Bending", "eta_m", _BENT)
    ratio = "sigma_t_0_d / f_t_0_d + eta_m"
    c.check(f"{CODE} 6.2.3", "Bending and tension", ratio, f"N_Ed > 0 and {_BENT}", note="(6.17), (6.18)")
    ratio = "(sigma_c_0_d / f_c_0_d)**2 + eta_m"
    c.check(f"{CODE} 6.2.4", "Bending and compression", ratio, f"N_Ed < 0 and {_BENT}", note="(6.19), (6.20)")


def _check_shear(c: Calc) -> None:
    c.let("tau_d", "1.5 * sqrt(V_y_Ed**2 + V_z_Ed**2) / (k_cr * A)", "MPa", "(6.13a)")
    c.check(f"{CODE} 6.1.7", "Shear", "tau_d / f_v_d", "tau_d > 0", note="(6.13)")
    c.let("W_t", "(b * h)**2 / (3 * max(b, h) + 1.8 * min(b, h))", "cm3")
    c.let("tau_tor_d", "T_Ed / W_t", "MPa")
    c.let("k_shape", "min(1 + 0.05 * max(b, h) / min(b, h), 1.3)", "", "(6.15)")
    c.check(f"{CODE} 6.1.8", "Torsion", "tau_tor_d / (k_shape * f_v_d)", "T_Ed > 0", note="(6.14)")
    ratio = "tau_tor_d / (k_shape * f_v_d) + (tau_d / f_v_d)**2"
    c.check(f"{CODE} 6.1.8", "Torsion and shear", ratio, "T_Ed > 0 and tau_d > 0", adopted=True)


def _check_buckling(sheet: Calc, batch: Batch) -> Calc:
    """Returns the scope with the largest forces and k_c."""
    largest = np.abs(batch.forces).max(axis=2, keepdims=True)
    largest[0] = batch.forces[0].min(axis=1, keepdims=True)
    c = _stressed(sheet, largest)
    give_buckling_lengths(c, batch)
    for axis in "yz":
        give_buckling_factor(c, axis, f"L_{axis} / sqrt(I_{axis} / A)")
    slender = "N_Ed < 0 and max(lambda_rel_y, lambda_rel_z) > 0.3"
    for axis, equation in (("y", "(6.23)"), ("z", "(6.24)")):
        ratio = f"sigma_c_0_d / (k_c_{axis} * f_c_0_d) + {_BENDING[axis]}"
        c.check(f"{CODE} 6.3.2", f"Buckling about {axis}", ratio, slender, note=equation)
    return c


def _check_tilting(c: Calc, batch: Batch) -> None:
    section, buckling = batch.fields.section, batch.fields.buckling
    strong, weak, depth, width = ("y", "z", "h", "b") if section.h >= section.b else ("z", "y", "b", "h")
    curved = Diagram(batch.forces[FORCES.index(f"M_{strong}")], batch.even).curved > 0.02
    # A span of several members may be loaded at their nodes, whatever this member's own diagram is.
    on_top = (batch.continues > 0) | (curved & (buckling.L_LT is None))
    c.given(
        "top", on_top & (buckling.load_level == "top"), "", "1 if l_ef must allow for a load on the compressed edge"
    )
    c.let("l_ef", f"max(L_LT, 0.9 * L_LT + 2 * {depth}) if top > 0 else L_LT", "m", "Table 6.1")
    c.let("sigma_m_crit", f"0.78 * {width}**2 * E_0_05 / ({depth} * l_ef)", "MPa", "(6.32)")
    c.let("lambda_rel_m", "sqrt(f_m_k / sigma_m_crit)", "", "(6.30)")
    k_crit = "1 if lambda_rel_m <= 0.75 else 1.56 - 0.75 * lambda_rel_m if lambda_rel_m <= 1.4 else 1 / lambda_rel_m**2"
    c.let("k_crit", k_crit, "", "(6.34)")
    bending, bent = f"sigma_m_{strong}_d / (k_crit * f_m_{strong}_d)", f"M_{strong}_Ed > 0"
    c.check(f"{CODE} 6.3.3", "Lateral-torsional buckling", bending, bent, note="(6.33)")
    ratio = f"({bending})**2 + sigma_c_0_d / (k_c_{weak} * f_c_0_d)"
    c.check(
        f"{CODE} 6.3.3", "Lateral-torsional buckling with compression", ratio, f"{bent} and N_Ed < 0", note="(6.35)"
    )
