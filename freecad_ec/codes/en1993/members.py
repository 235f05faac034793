"""The checks of steel members."""

from __future__ import annotations

from freecad_ec.catalogue.shapes import Cell, ISection
from freecad_ec.catalogue.steels import Steel
from freecad_ec.catalogue.threads import stress_area
from freecad_ec.codes.en1993.cross_section import check_cross_section, give_steel_section
from freecad_ec.codes.en1993.stability import check_stability
from freecad_ec.codes.member import UNTHREADED, Batch, give_forces
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes


def check_members(batch: Batch, notes: Notes) -> Calc:
    section, steel = batch.fields.section, batch.fields.material
    assert isinstance(steel, Steel)
    c = Calc()
    give_steel_section(c, section, steel, batch.annex)
    at_stations = c.scope()
    give_forces(at_stations, batch.section_forces)
    check_cross_section(at_stations, section)
    check_stability(c.scope(), batch)

    if batch.fields.rod_ends == "threaded":
        at_stations.given("A_s", stress_area(section.h), "mm2", "stress area of the thread")
        at_stations.let("F_t_Rd", "0.9 * f_u * A_s / gamma_M2", "kN", "Table 3.4")
        at_stations.check("EN 1993-1-8 3.6.1", "Tension in the thread", "N_Ed / F_t_Rd", "N_Ed > 0")
        notes.cite("EN 1993-1-8:2005 + AC:2009")
        notes.assume("The threads of rods comply with EN 1090; cut threads that do not have 15 % less resistance.")
    elif section.shape == "rod" and not batch.fields.rod_ends:
        notes.warn(UNTHREADED)
    if isinstance(section, ISection | Cell) and c["c_w / t_w > 124 * epsilon"]:
        webs = "2 * " if section.closed else ""
        limit = f"0.55 * E / f_y * sqrt({webs}(h - 2 * t_f) * t_w / (b * t_f))"
        name, ratio = "Flange-induced buckling", f"(h - 2 * t_f) / t_w / ({limit})"
        at_stations.check("EN 1993-1-5 8", name, ratio, "M_y_Ed > 0", note="(8.1)")

    notes.cite("EN 1993-1-1:2005 + AC:2009", "EN 1993-1-5:2006 + AC:2009")
    notes.assume(
        "Steel members have no holes, and are held against twist and sideways movement at the ends of their buckling "
        "lengths. Their buckling checks use the class under the largest compression and moments together."
    )
    notes.exclude("Webs under concentrated forces, shear lag, fatigue, brittle fracture and fire.")
    return c
