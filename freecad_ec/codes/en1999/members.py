"""The checks of aluminium members."""

from __future__ import annotations

from freecad_ec.catalogue.alloys import Alloy, Strengths
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Cell, ISection, Tube
from freecad_ec.catalogue.threads import stress_area
from freecad_ec.codes.diagram import Diagram
from freecad_ec.codes.en1999.classification import Thinning, classify
from freecad_ec.codes.en1999.cross_section import check_cross_section, give_resistances
from freecad_ec.codes.en1999.places import EVERYWHERE, Drilled, softened_spans, staggered, weakened_places
from freecad_ec.codes.en1999.softening import (
    CODE,
    EDITION,
    give_alloy,
    give_softening,
    haz_width,
    junction_thickness,
    limit_to_weld_metal,
    warn_unconfirmed,
)
from freecad_ec.codes.en1999.stability import check_stability
from freecad_ec.codes.en1999.webs import check_webs
from freecad_ec.codes.en1999.zones import HOLE, Zone, heat_affected, losses
from freecad_ec.codes.member import UNTHREADED, Batch, MemberFields, give_factors, give_forces, give_section
from freecad_ec.codes.member_details import Holes
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import Step
from freecad_ec.core.findings import Notes

# Beyond this d/t the thinning of 6.1.5 would leave more than a shell's buckling stress.
_SHELL = 300


def give_member(c: Calc, fields: MemberFields) -> tuple[Strengths, Thinning]:
    """States all that depends on neither the forces nor the annex. Raises InputError for what cannot be checked."""
    section, alloy, welds = fields.section, fields.material, fields.welds
    assert isinstance(alloy, Alloy)
    strengths, haz = alloy.of_section(section), []
    give_section(c, section)
    give_alloy(c, alloy, strengths)
    if welds:
        give_softening(c, alloy, strengths, welds.process, section.t_max)
    if welds and welds.longitudinal:
        c.given("b_haz", haz_width(welds, junction_thickness(section)), "mm", "6.1.6.3")
        haz = heat_affected(section, float(c["b_haz"]), "rho_o_haz")
        part = c.scope()
        c.given("A_haz", part[losses(part, [Zone(zone.y, zone.z, HOLE) for zone in haz]).A], "cm2", "Figure 6.6")
    return strengths, classify(c, section, welds, (strengths.buckling_class, bool(haz)), haz)


def derive_section(fields: MemberFields) -> tuple[Step, ...]:
    """Its classes and effective properties under each force alone, whichever of them act."""
    give_member(c := Calc(), fields)
    return c.steps("class_N", "A_eff", "class_y", "alpha_y", "class_z", "alpha_z")


def verify_details(fields: MemberFields) -> None:
    """Raises InputError for welds that these rules do not cover."""
    if fields.welds:
        give_member(Calc(), fields)
        softened_spans(fields)


def check_members(batch: Batch, notes: Notes) -> Calc:
    fields, section, welds = batch.fields, batch.fields.section, batch.fields.welds
    c = Calc()
    strengths, plain = give_member(c, fields)
    give_factors(c, batch.annex.aluminium)
    c.let("f_d", "f_o / gamma_M1", "MPa")
    diagram = Diagram(batch.forces[4], batch.even)

    for place in (EVERYWHERE, *weakened_places(fields)):
        part, thinning = place.scope(c, batch.x), plain
        if welds and place.softened:
            part.given("b_haz", haz_width(welds, section.t_max), "mm", "6.1.6.3")
            limit_to_weld_metal(part, strengths)
            thinning = classify(part, section, welds, (strengths.buckling_class, True), plain.haz)
        give_resistances(part, fields, place, thinning)
        at_stations = part.scope()
        give_forces(at_stations, batch.forces if place.what else batch.section_forces)
        check_cross_section(at_stations, fields, place, thinning)
        check_stability(part.scope(), batch, place, diagram, strengths.buckling_class, notes)
        if place is EVERYWHERE:
            _check_by_shape(at_stations, batch)
    _note(notes, fields, strengths)
    return c


def give_unwelded_section(c: Calc, section: Section, alloy: Alloy, annex: Annex) -> None:
    """For a joint: states the section, its strengths and the partial factors."""
    give_section(c, section)
    give_alloy(c, alloy, alloy.of_section(section))
    give_factors(c, annex.aluminium)
    c.let("f_d", "f_o / gamma_M1", "MPa")


def check_unwelded_section(c: Calc, section: Section, alloy: Alloy, holes: Holes | None = None) -> None:
    """All checks of 6.2 under the sheet's forces, through the `holes` if there are any."""
    place = Drilled("holes", holes=(holes,)) if holes else EVERYWHERE
    part, fields = c.scope(place.label), MemberFields(section=section, material=alloy)
    part.given("here", 1)
    thinning = classify(part, section, None, (alloy.of_section(section).buckling_class, False), [])
    give_resistances(part, fields, place, thinning)
    check_cross_section(part, fields, place, thinning)


def _check_by_shape(c: Calc, batch: Batch) -> None:
    section = batch.fields.section
    if isinstance(section, ISection | Cell):
        check_webs(c, batch)
    elif isinstance(section, Tube) and section.d > _SHELL * section.t:
        reason = f"A round tube with d/t above {_SHELL} is a shell, which EN 1999-1-5 covers"
        where = "N_Ed < 0 or M_y_Ed + M_z_Ed + V_y_Ed + V_z_Ed + T_Ed > 0"
        c.not_checked(f"{CODE} 6.1.5", "Local buckling", reason, where)
    if batch.fields.rod_ends == "threaded":
        c.given("A_s", stress_area(section.h), "mm2", "stress area of the thread")
        c.let("F_t_Rd", "0.5 * f_u * A_s / gamma_M2", "kN", "Table 8.5")
        c.check(f"{CODE} 8.5.5", "Tension in the thread", "N_Ed / F_t_Rd", "N_Ed > 0")


def _note(notes: Notes, fields: MemberFields, strengths: Strengths) -> None:
    section, welds = fields.section, fields.welds
    assert isinstance(fields.material, Alloy)
    used = ["f_o", "f_u", *(["f_o_haz", "f_u_haz"] if welds else []), *(["f_w"] if welds and welds.transverse else [])]
    warn_unconfirmed(notes, fields.material, strengths, used)
    if section.shape == "rod" and not fields.rod_ends:
        notes.warn(UNTHREADED)
    if fields.web and (fields.web.end_post != "none" or fields.web.stiffener_spacing):
        notes.warn(
            "End posts and stiffeners of aluminium webs are relied on, but neither they nor their welds are checked."
        )
    if fields.material.form == "plate" and isinstance(section, ISection | Cell) and not (welds and welds.longitudinal):
        notes.warn(f"{section.name} is of plate but has no welds. If it is welded, give welds: {{longitudinal: {{}}}}.")
    if staggered(fields.holes):
        notes.warn("Staggered holes are checked section by section; a zig-zag line through them may be weaker.")
    if isinstance(section, Keder):
        notes.assume("The corners of keder profiles are fully effective rings, as thick as the thinner wall.")
    if welds:
        notes.assume("Welds are made with filler 5356, at interpass temperatures of at most 60 °C.")
    notes.cite(EDITION)
    notes.assume(
        "Aluminium members have no holes or welds but those given, and are held against twist and sideways movement at "
        "the ends of their buckling lengths. With first-order forces in a sway frame, L_y is the sway buckling length."
    )
    notes.exclude("For aluminium: fatigue, fire, the throats of welds, and webs under forces not given as patch loads.")
