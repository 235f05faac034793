"""Strengths, and how welds soften them: EN 1999-1-1:2007 3.2 and 6.1.6."""

from __future__ import annotations

from collections.abc import Sequence

from freecad_ec.catalogue.alloys import Alloy, Strengths
from freecad_ec.catalogue.section import Section
from freecad_ec.codes.member_details import Welds
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Notes

CODE = "EN 1999-1-1"
EDITION = "EN 1999-1-1:2007 + A1:2009"
_THICKEST = {"MIG": 15, "TIG": 6}  # that Table 3.2 holds for, in mm
_MIG_WIDTHS = ((6, 20), (12, 30), (25, 35))  # 6.1.6.3(3): up to this thickness, b_haz


def give_alloy(c: Calc, alloy: Alloy, strengths: Strengths) -> None:
    c.given("f_o", strengths.f_o, "MPa", f"{alloy.name}, {alloy.form}")
    c.given("f_u", strengths.f_u, "MPa", f"{alloy.name}, {alloy.form}")
    c.given("E", alloy.E, "MPa")
    c.given("G", alloy.G, "MPa")
    c.let("epsilon", "sqrt(250 * MPa / f_o)", "", "Table 6.2")


def give_softening(c: Calc, alloy: Alloy, strengths: Strengths, process: str, thickness: float) -> None:
    """Defines f_o_haz, f_u_haz, rho_o_haz and rho_u_haz, on a sheet with `give_alloy`."""
    factor = 0.8 if process == "TIG" and alloy.precipitation_hardened else 1.0
    if thickness > _THICKEST[process] and not alloy.annealed:
        factor *= 0.8 if alloy.precipitation_hardened else 0.9
    c.given("k_haz", factor, "", f"{process} weld, {thickness:g} mm thick: Table 3.2, note 4")
    for k, tabulated in (("o", strengths.f_o_haz), ("u", strengths.f_u_haz)):
        c.given(f"f_{k}_haz_0", tabulated, "MPa", "MIG weld up to 15 mm thick")
        c.let(f"f_{k}_haz", f"min(k_haz * f_{k}_haz_0, f_{k})", "MPa")
        c.let(f"rho_{k}_haz", f"f_{k}_haz / f_{k}", "", "(6.13), (6.14)")


def limit_to_weld_metal(c: Calc, strengths: Strengths) -> None:
    """Across a weld the force passes through the weld metal too."""
    c.given("f_w", strengths.f_w, "MPa", "weld metal, Table 8.8")
    c.let("f_u_haz", "min(k_haz * f_u_haz_0, f_u, f_w)", "MPa", "the limit f_w is adopted")
    c.let("rho_u_haz", "f_u_haz / f_u", "", "(6.14)")


def haz_width(welds: Welds, thickness: float) -> float:
    """b_haz by 6.1.6.3(3)."""
    if welds.b_haz:
        return welds.b_haz
    if welds.process == "MIG":
        return next((width for limit, width in _MIG_WIDTHS if thickness <= limit), 40)
    if thickness > _THICKEST["TIG"]:
        raise InputError("is missing: 6.1.6.3 has no width for TIG welds over 6 mm thick", "welds", "b_haz")
    return 30


def junction_thickness(section: Section) -> float:
    """The mean of web and flange by 6.1.6.3(6); where they differ too much for that, the thicker."""
    mean = (section.t_w + section.t_f) / 2
    return mean if mean <= 1.5 * min(section.t_w, section.t_f) else section.t_max


def warn_unconfirmed(notes: Notes, alloy: Alloy, strengths: Strengths, used: Sequence[str] = ("f_o", "f_u")) -> None:
    """Asks to confirm those of the strengths `used` that were not compared with a published source."""
    if doubtful := [f"{name} = {getattr(strengths, name):g}" for name in strengths.unconfirmed if name in used]:
        notes.warn(
            f"Confirm the strengths of {alloy.name} ({alloy.form}) against {CODE} or the maker's certificate. "
            f"Not compared with a published source: {', '.join(doubtful)} MPa."
        )
