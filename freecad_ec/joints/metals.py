"""Steel or aluminium: the choice between EN 1993 and EN 1999 for a part of a joint."""

from __future__ import annotations

from typing import Any

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import METAL
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993 import bolts
from freecad_ec.codes.en1993.cross_section import check_cross_section, give_steel_section
from freecad_ec.codes.en1999 import fasteners
from freecad_ec.codes.en1999.members import check_unwelded_section, give_unwelded_section
from freecad_ec.codes.en1999.softening import CODE, EDITION, warn_unconfirmed
from freecad_ec.codes.member_details import Holes
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError, Key
from freecad_ec.core.fields import param
from freecad_ec.core.findings import Notes

GALVANIC = (
    "Steel that touches aluminium causes galvanic corrosion where it is wet. Galvanise the steel parts, and keep the "
    "two metals apart with a coating or plastic washers (EN 1999-1-1 Annex D)."
)


def own_metal() -> Any:
    """Declares the field for the own material of a part that may be of aluminium."""
    return param(METAL, "Defaults to the joint's material", default=None, rare=True)


def steel_for(material: Material) -> Steel:
    """Of the parts on a member that must be steel."""
    return material if isinstance(material, Steel) else Steel(name="S355")


def verify_alloy(material: Material, of: Section | float, *path: Key) -> None:
    """Refuses an alloy without strengths for this section or thickness, and a section that would be welded."""
    if not isinstance(material, Alloy):
        return
    if isinstance(of, Section) and material.form == "plate":
        raise InputError("a section made of plates is welded, and joints are checked for unwelded aluminium", *path)
    try:
        fasteners.ply_strengths(material, of)
    except InputError as error:
        raise error.under(*path) from None


def note_alloy(notes: Notes, material: Material, of: Section | float) -> None:
    if isinstance(material, Alloy):
        notes.cite(EDITION)
        notes.assume("No aluminium is welded at or near a joint.")
        warn_unconfirmed(notes, material, material.of_section(of) if isinstance(of, Section) else material.of_plate(of))


def give_metal_section(c: Calc, section: Section, material: Material, annex: Annex) -> None:
    """States the section, its strengths and the partial factors of its metal."""
    if isinstance(material, Alloy):
        give_unwelded_section(c, section, material, annex)
    else:
        assert isinstance(material, Steel)
        give_steel_section(c, section, material, annex)


def check_metal_section(c: Calc, section: Section, material: Material) -> None:
    """6.2 of either standard, on a sheet with `give_metal_section` and the forces."""
    if isinstance(material, Alloy):
        check_unwelded_section(c, section, material)
    else:
        check_cross_section(c, section)


def check_drilled_section(c: Calc, section: Section, material: Material, d_0: float) -> None:
    """A tube with a hole `d_0` through both webs, on its axis. N_t_Ed is the tension that it may have.

    Steel yields around such a hole, so only tension matters. In aluminium every resistance falls.
    """
    clause, where, equation = "EN 1993-1-1 6.2.3", "N_t_Ed > 0", "(6.7)"
    if isinstance(material, Alloy):
        check_unwelded_section(c, section, material, Holes(at=0.0, d_0=d_0, z=(0.0,), y=()))
        clause, where, equation = f"{CODE} 6.2.3", "N_t_Ed > max(N_Ed, 0)", "(6.19a)"
    c.let("N_u_Rd", "0.9 * (A - 2 * d_0 * t_w) * f_u / gamma_M2", "kN", equation)
    c.check(clause, "Tension through the holes", "N_t_Ed / N_u_Rd", where)


def design_strength(material: Material) -> str:
    """The formula, on a sheet with `give_metal_section`."""
    return "f_o / gamma_M1" if isinstance(material, Alloy) else "f_y / gamma_M0"


def ply_of(material: Material, t: float, annex: Annex, section: Section | None = None) -> bolts.Ply:
    """A plate `t` thick, or such a wall of `section`."""
    if isinstance(material, Alloy):
        return fasteners.ply(t, material, annex, section)
    assert isinstance(material, Steel)
    return bolts.Ply.of_steel(t, material, annex)


def bolt_clause(material: Material) -> str:
    """Of shear and bearing, for bolts through this metal."""
    return fasteners.BOLT_CLAUSE if isinstance(material, Alloy) else f"{bolts.CODE} 3.6.1"
