"""The way from a composite floor building's parameters to its result."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex, load_annex
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1990 import combinations
from freecad_ec.codes.en1994 import slabs
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Findings, Item, Notes, Outcome
from freecad_ec.core.geometry import Geometry
from freecad_ec.core.units import GRAVITY, m, show
from freecad_ec.joints.hardware import takeoff
from freecad_ec.structures.base import Progress
from freecad_ec.structures.composite_floor.beams import FloorBeams
from freecad_ec.structures.composite_floor.drawing import Drawing, link_stiffeners
from freecad_ec.structures.composite_floor.joints import Connections
from freecad_ec.structures.composite_floor.layout import Layout, name_of
from freecad_ec.structures.composite_floor.parameters import FloorParameters

if TYPE_CHECKING:
    from freecad_ec.structures.composite_floor.members import Members


class Building:
    """All that is known without an analysis, which the model and the checks share."""

    def __init__(self, floor: FloorParameters, annex: Annex) -> None:
        self.layout = Layout(floor, annex)
        self.beams, self.connections = FloorBeams(self.layout), Connections(self.layout)

    @cached_property
    def geometry(self) -> Geometry:
        return Drawing(self.beams, self.connections).geometry


@dataclass(frozen=True, kw_only=True)
class CompositeFloor(FloorParameters):
    # Studs and joints depend on the annex, so the model is that of the annex last used.
    _latest: list[Building] = field(default_factory=list, init=False, repr=False, compare=False)

    def building(self, annex: Annex) -> Building:
        if not self._latest or self._latest[0].layout.annex is not annex:
            self._latest[:] = [Building(self, annex)]
        return self._latest[0]

    def verify(self, annex: Annex) -> None:
        building = self.building(annex)
        building.connections.verify()
        try:
            if self.loads.wind:
                building.layout.actions.wind(Notes())
        except InputError as error:
            raise error.under("loads", "wind") from None

    def geometry(self) -> Geometry:
        return (self._latest[0] if self._latest else self.building(load_annex("EN"))).geometry

    def assess(self, annex: Annex, progress: Progress) -> Findings:
        from freecad_ec.structures.composite_floor.lateral import Lateral
        from freecad_ec.structures.composite_floor.members import Members

        building, findings = self.building(annex), Findings()
        layout, notes = building.layout, findings.notes
        self._note(layout, notes)
        progress(0.05, "Checking slabs and beams")
        findings.elements += map(building.beams.slab, layout.levels)
        findings.elements += building.beams.elements(notes).values()
        progress(0.2, "Analysing the bracing")
        members = Members(Lateral(layout, findings), building.beams, notes)
        findings.elements += members.columns()
        findings.elements += members.braced()
        _record_combinations(members, findings)
        _take_off(building, findings)
        if self.fire:
            from freecad_ec.structures.composite_floor.fire import InFire

            progress(0.45, "Following the fire")
            InFire(building.beams, members, findings)
        progress(0.7, "Checking joints")
        building.connections.check(members, findings)
        # The steel checks leave fire out, and say so.
        notes.exclusions[:] = [text.replace(" and fire.", ".") if self.fire else text for text in notes.exclusions]
        return findings

    def _note(self, layout: Layout, notes: Notes) -> None:
        notes.cite(combinations.EDITION, "EN 1991-1-1:2002", "EN 1991-1-6:2005", slabs.EDITION)
        notes.assume(
            "Beams are simply supported, with their tops at the storey's level. Imposed loads act on all bays, and are "
            "not reduced for area or storeys. Props under the deck do not relieve the beams.",
            "Columns are continuous and buckle over one storey. Beams' reactions act 100 mm off their faces.",
            "Studs are counted from the support's centre line; those that a notch displaces join the next ones.",
        )
        notes.exclude("Openings, concentrated loads, crack widths, robustness and foundations.")
        if spans := self.slab.deck.spans:
            notes.warn(f"The span tables of {self.slab.deck.name} ({spans['source']}) predate EN 1994.")
            notes.assume(
                "Edge beams and braced beams across the ribs also have a stud in every rib, to anchor the deck."
            )
        if any(beam.edge and beam.fields.composite for beam in layout.beams):
            notes.warn(
                f"Composite edge beams need U-bars of at least {show(self.studs.d / 2, 'mm')} round their studs."
            )
        if self.bracing:
            notes.assume(
                "The floors are rigid diaphragms. The braced bays of one direction take equal shares, half at each "
                "column, as plane frames with pinned braces. Their beams are not composite.",
                "Both flanges of a link are held sideways at its ends, for F_lateral of EN 1998-1 6.8.2(14). "
                "Restraints and secondary beams hold a braced bay's beam against twist.",
            )
            notes.warn(
                "Gussets, holding-down and shear keys need their own design, and are not drawn. They take a braced "
                "bay's axial forces, uplift and base shear; its fin plates carry only shear, and its base plates "
                "compression."
            )
            notes.exclude("The diaphragms' strength and their connection to the braced bays; sway in service.")
        for action, given in (("Fire", self.fire), ("Earthquake", self.seismic), ("Wind", self.loads.wind)):
            if not given:
                notes.exclude(f"{action}, which is not given.")


def _record_combinations(members: Members, findings: Findings) -> None:
    layout, lateral = members.layout, members.lateral
    findings.supports, findings.load_cases = list(map(name_of, layout.nodes)), layout.actions.descriptions()
    reactions = np.array([members.base_reaction(node) for node in layout.nodes])
    for k, variant in enumerate(lateral.variants):
        alpha_cr = min((float(direction.alpha_cr[k]) for direction in lateral.directions), default=math.inf)
        findings.combinations[variant.name] = Outcome(
            variant.combination.limit_state,
            variant.combination.factors,
            "amplified" if alpha_cr < 10 else "first",
            alpha_cr if math.isfinite(alpha_cr) else None,
            f"sway towards {variant.sway}" if variant.sway else "",
            reactions=reactions[..., k],
        )
    if layout.actions.seismic:
        findings.notes.assume("The seismic reactions are those at the links' overstrength (EN 1998-1 4.4.2.6).")


def _take_off(building: Building, findings: Findings) -> None:
    layout, floor, items = building.layout, building.layout.floor, findings.takeoff

    def add(id: str, role: str, section: Any, steel: Steel, length: float) -> None:
        items.append(Item(id, role, section.name, steel.name, section.A * length * steel.density, length))

    for beam in layout.beams:
        steel, storey = beam.fields.material, beam.bay.storeys[beam.level - 1] if beam.bay else None
        add(beam.id, beam.role, beam.fields.section, steel, beam.length - (storey.e if storey else 0))
        if beam.bay and storey:
            add(link := f"L{beam.level}/link-{beam.bay.name}", "link", storey.link_section, steel, storey.e)
            items += takeoff(link_stiffeners(beam), link)
            for side in (1, 2):
                length = layout.brace_length(beam.bay, beam.level)
                add(f"L{beam.level}/brace-{beam.bay.name}.{side}", "brace", storey.brace, steel, length)
        if beam.fields.composite:
            studs, count = floor.studs, building.beams.connection(beam).count(beam.length)
            findings.studs[beam.id] = count
            mass = count * math.pi / 4 * studs.d**2 * (studs.h + 0.86 * studs.d) * Steel.density
            items.append(Item(beam.id, "stud", f"{count} studs {studs.d:g} x {studs.h:g}", "", mass))
    slab, area = floor.slab, layout.lines[0][-1] * layout.lines[1][-1]
    for level in layout.levels:
        for node in layout.nodes:
            add(
                layout.column_id(level, node),
                "column",
                floor.columns.section,
                floor.columns.material,
                floor.storeys[level - 1],
            )
        mesh = 2 * slab.mesh.A_s * Steel.density
        for role, name, material, mass in (
            ("deck", slab.deck.name or "Deck", "", slab.deck.weight / GRAVITY),
            ("mesh", f"Mesh {show(slab.mesh.A_s, 'mm2/m')}", "", mesh),
            ("slab", "Concrete", slab.concrete, (slab.weight - slab.deck.weight) / GRAVITY - mesh),
        ):
            items.append(Item(f"L{level}/slab", role, f"{name}, {area / m**2:.0f} m2", material, mass * area))
