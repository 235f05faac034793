"""The checks of slabs and simply supported beams at normal temperature."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from freecad_ec.codes.en1993.cross_section import give_steel_section
from freecad_ec.codes.en1994 import beams as composite
from freecad_ec.codes.en1994.slabs import CODE, check_slab, give_slab
from freecad_ec.codes.en1994.studs import check_anchoring, check_studs, give_studs
from freecad_ec.codes.member import Buckling, MemberFields
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import Check
from freecad_ec.core.findings import FORCES, Element, Notes
from freecad_ec.core.units import show
from freecad_ec.structures.composite_floor.actions import PERMANENT, WET_STAGE, load, matrix
from freecad_ec.structures.composite_floor.layout import Beam, Layout
from freecad_ec.structures.composite_floor.records import shared, with_design_moment
from freecad_ec.structures.framework import Variant
from freecad_ec.structures.member_checks import DesignMember, check_batch

EVEN = 9
OVERHANG = 150.0  # of the slab past the outer grid lines, in mm
_SPACING_ALONG_RIBS = 150.0
_VIBRATING = load(**dict.fromkeys(PERMANENT, 1), Q=0.1, H=0.1)


class Connection(NamedTuple):
    """The studs of a beam. `needed` of them give a stated degree of connection, and are all that count then."""

    spacing: float
    rows: int
    needed: int | None = None

    def up_to(self, x: float) -> int:
        """Between the support and a section."""
        return self.needed or math.floor(x / self.spacing + 1e-9) * self.rows

    def count(self, length: float) -> int:
        return 2 * math.floor(length / 2 / self.spacing + 1e-9) * self.rows


def sections_of(beam: Beam) -> list[tuple[str, float]]:
    """Where bending is checked, in the first half: at every point load, and at mid-span."""
    loads = [(f"at point load {k}", x) for k, x in enumerate(beam.places, 1) if 2 * k < beam.spaces]
    return [*loads, ("at mid-span", beam.length / 2)]


class FloorBeams:
    """Works out each kind of beam once."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.floor = layout, layout.floor
        self._connections: dict[object, Connection] = {}
        self._frequencies: dict[object, float] = {}

    def sheet(self, beam: Beam) -> Calc:
        """A new sheet with the beam's steel, span and slab; if it is composite, also its width and studs."""
        c, fields = Calc(), beam.fields
        give_steel_section(c, fields.section, fields.material, self.layout.annex)
        give_slab(c, self.floor.slab, self.layout.annex)
        c.given("L", beam.length, "m", "span")
        if fields.composite:
            composite.give_effective_width(c, (min(beam.sides), max(beam.sides)))
            give_studs(c, self.floor.studs, self.floor.slab.deck, fields.stud_rows or 1, across=beam.axis == 1)
            composite.give_full_connection(c)
        return c

    def connection(self, beam: Beam) -> Connection:
        if beam.kind not in self._connections:
            self._connections[beam.kind] = self._connect(beam)
        return self._connections[beam.kind]

    def _connect(self, beam: Beam) -> Connection:
        fields, slab, rows = beam.fields, self.floor.slab, beam.fields.stud_rows or 1
        if not fields.eta:
            return Connection(fields.stud_spacing or (slab.deck.pitch if beam.axis else _SPACING_ALONG_RIBS), rows)
        c, module = self.sheet(beam), slab.deck.pitch if beam.axis else 5.0
        needed = math.ceil(min(fields.eta * c["N_c_f / P_l_Rd"], 1000) - 1e-9)
        widest = min(sections_of(beam)[0][1] / math.ceil(needed / rows), 6 * slab.depth, 800)
        # Studs that do not fit the ribs keep their spacing, and fail the check on it.
        return Connection(math.floor(widest / module + 1e-9) * module or widest, rows, needed)

    def _give_frequency(self, c: Calc, beam: Beam) -> None:
        c.given("K_f", beam.flexure @ _VIBRATING, "kN m3", "E I w under G + 0.1 Q")
        if beam.fields.composite:
            c.let("n_0", "E / E_cm")
            composite.give_stiffness(c, "I_0", "n_0")
        c.let("w_f", f"K_f / (E * {'I_0' if beam.fields.composite else 'I_y'})", "mm")
        c.let("f_1", "18 / sqrt(w_f / mm) / second", "Hz", "of the beam alone")

    def frequency(self, beam: Beam) -> float:
        """Of the beam on rigid supports. In a braced bay it spans only as far as its link."""
        if beam.bay:
            reach = (beam.length + beam.bay.storeys[beam.level - 1].e) / 2
            line = beam.line + beam.point * beam.spaces / beam.length * (beam.spaces > 1)
            beam = replace(beam, length=reach, line=line, point=load(), spaces=1)
        if beam.kind not in self._frequencies:
            self._give_frequency(c := self.sheet(beam), beam)
            self._frequencies[beam.kind] = float(c["f_1"])
        return self._frequencies[beam.kind]

    def _partner_frequency(self, beam: Beam) -> float | None:
        """The lowest of the beams that it rests on, or that rest on it."""
        layout, partners = self.layout, self.layout.supports_of(beam)
        if beam.axis == 0:
            rows = {layout.bay_beside(1, beam.node[1], side) for side in (0, 1)}
            partners = [b for j in rows if j is not None for b in layout.inner[beam.level, (beam.node[0], j)][:1]]
        return min(map(self.frequency, partners), default=None)

    def check_frequency(self, c: Calc, beam: Beam) -> None:
        """Of the floor that the beam is a part of."""
        partner = self._partner_frequency(beam)
        if "f_1" not in c:
            c.given("f_1", self.frequency(beam), "Hz", "simply supported from the column to the far end of the link")
        c.given("f_min", self.floor.limits.frequency, "Hz")
        if partner:
            c.given("f_2", partner, "Hz", f"of the {'primary' if beam.axis else 'secondary'} beams alone")
        c.let("f", "1 / sqrt(1 / f_1**2 + 1 / f_2**2)" if partner else "f_1", "Hz", "of the floor")
        c.check(f"{CODE} 7.3.2", "Natural frequency", "f_min / f")

    def elements(self, notes: Notes) -> dict[str, Element]:
        """Of all beams outside the braced bays."""
        known, found = dict[object, Element](), {}
        for beam in self.layout.beams:
            if not beam.bay:
                key = beam.kind, self._partner_frequency(beam)
                if key not in known:
                    known[key] = self._element(beam, notes)
                found[beam.id] = replace(known[key], id=beam.id, checks=list(known[key].checks))
        return found

    def _element(self, beam: Beam, notes: Notes) -> Element:
        actions, fields, c = self.layout.actions, beam.fields, self.sheet(beam)
        service = actions.service(beam.flexure)
        c.given("limit", self.floor.limits.deflection, "", "span over the allowed deflection")
        c.given("K_a", beam.flexure @ WET_STAGE, "kN m3", "E I w under the slab and the steel")
        c.given("K_c", beam.flexure @ (service - WET_STAGE), "kN m3", "E I w under the other characteristic loads")
        stages = [] if fields.composite and fields.propped else [actions.casting]
        stages += [] if fields.composite else actions.gravity
        checks = self._bare_steel(beam, stages, notes) if stages else []
        if fields.composite:
            self._composite(c, beam)
        else:
            c.let("w_a", "K_a / (E * I_y)", "mm")
            c.let("w_c", "K_c / (E * I_y)", "mm")
            c.let("w_max", "w_a + w_c", "mm")
            c.check(f"{CODE} 7.3.1", "Deflection", "w_max / (L / limit)")
        self._give_frequency(c, beam)
        self.check_frequency(c, beam)
        checks += c.results(1, [variant.name for variant in actions.gravity])[0]

        forces = self._forces(beam, np.array([0, beam.length / 2, beam.length]), [*stages, *actions.gravity])
        envelope = {name: (float(force.min()), float(force.max())) for name, force in zip(FORCES, forces, strict=True)}
        return Element(beam.id, beam.role, shared(checks), fields.section.name, fields.material.name, envelope)

    @staticmethod
    def _forces(beam: Beam, x: np.ndarray, variants: Sequence[Variant]) -> np.ndarray:
        """With the axes (force, station, variant)."""
        q, P, x = beam.line @ matrix(variants), beam.point @ matrix(variants), x[:, None]
        forces = np.zeros((len(FORCES), len(x), len(variants)))
        forces[FORCES.index("V_z")] = q * (beam.length / 2 - x) + P * beam.passed(x)
        forces[FORCES.index("M_y")] = q * x * (beam.length - x) / 2 + P * beam.lever(x)
        return forces

    def _bare_steel(self, beam: Beam, variants: Sequence[Variant], notes: Notes) -> list[Check]:
        fields, free = beam.fields, beam.unrestrained(0, beam.length)
        buckling = Buckling(L_z=free, L_LT=free, k_c=1.0, M_cr=fields.M_cr)
        member = DesignMember(
            beam.id,
            beam.role,
            MemberFields(section=fields.section, material=fields.material, buckling=buckling),
            beam.length,
        )
        x, names = np.array([*np.linspace(0, beam.length, EVEN), *beam.places]), [v.name for v in variants]
        forces = self._forces(beam, x, variants)[:, None]
        (element,) = check_batch([member], x[None, :, None], EVEN, forces, names, self.layout.annex, notes)
        return [with_design_moment(check) if check.clause.endswith("6.3.2") else check for check in element.checks]

    def _composite(self, c: Calc, beam: Beam) -> None:
        floor, fields, studs, across = self.floor, beam.fields, self.connection(beam), beam.axis == 1
        factors, sections = matrix(self.layout.actions.gravity), sections_of(beam)
        c.given("s", studs.spacing, "mm", "spacing of the studs")
        width = show(sum(beam.sides) / 2, "m")
        carried = "own weight" + f", {width} of floor" * across + ", facade" * beam.edge
        c.given("q_Ed", beam.line @ factors, "kN/m", carried)
        if beam.places:
            c.given("P_Ed", beam.point @ factors, "kN", f"at {len(beam.places)} points, from {width} of secondary beam")

        def give_forces(c: Calc, x: float) -> None:
            c.given("x", x, "m", "from the support")
            c.given("x_P", beam.lever(x), "m", "moment of unit point loads")
            c.given("n_P", beam.passed(x), "", "shear of unit point loads")
            c.let("M_Ed", "q_Ed * x * (L - x) / 2" + " + P_Ed * x_P" * bool(beam.places), "kNm")
            c.let("V_Ed", "q_Ed * (L / 2 - x)" + " + P_Ed * n_P" * bool(beam.places), "kN")

        give_forces(c, 0.0)
        composite.check_shear(c)
        parts = []
        for place, x in sections:
            parts.append(part := c.scope())
            give_forces(part, x)
            if fields.eta:
                part.given("eta_given", fields.eta)
                part.let("N_c", "eta_given * N_c_f", "kN")
            else:
                part.let("n_sc", "floor(x / s + 1e-9) * n_r", "", "studs up to the section")
                part.let("N_c", "min(n_sc * P_l_Rd, N_c_f)", "kN")
            composite.check_bending(part, place, floor.beams.partial_connection == "interpolation", across)
        # Between two point loads the moment hardly grows, so the studs must be there by the last load before mid-span.
        peak = parts[-2 if beam.spaces % 2 and beam.places else -1]
        composite.check_connection(peak)
        for (place, _), part in zip(sections, parts, strict=True):
            composite.check_longitudinal_shear(part, f", up to {place.removeprefix('at ')}" * (len(parts) > 1))
        composite.check_deflection(peak, bool(fields.propped))
        check_studs(c, floor.studs, across)
        if across and floor.slab.deck.spans:
            peak.given("n_half", max(studs.count(beam.length) // 2, 1), "", "studs in half the span")
            needed = "min(max(M_Ed - M_pl_a_Rd, 0) / (M_pl_Rd - M_pl_a_Rd) * N_c_f, N_c) / n_half"
            peak.let("F_l", needed, "kN", "what the moment needs of a stud, by (6.1)")
            check_anchoring(peak, floor.slab.deck)
        if beam.edge:
            c.given("c_edge", OVERHANG, "mm", "from the studs to the slab's edge")
            c.let("d_U", "0.5 * d", "mm", "least diameter of the U-bars round the studs")
            c.check(f"{CODE} 6.6.5.3", "Studs at the slab's edge", "6 * d / c_edge", show=["d_U"])

    def slab(self, level: int) -> Element:
        """In its longest span."""
        layout, floor, c = self.layout, self.floor, Calc()
        area, variants = layout.actions.on_floor(level), layout.actions.gravity
        under = [beam for beam in layout.beams if beam.level == level and beam.axis]
        inner = [beam for beam in under if not beam.edge and not beam.bay]
        every_rib = all(b.fields.composite and self.connection(b).spacing < floor.slab.deck.pitch + 0.01 for b in inner)
        governing = int(np.argmax(area @ matrix(variants)))
        c.given("L", max(floor.grid.x) / floor.beams.secondary.spaces, "m", "between the beams")
        c.given("b_a", min(beam.fields.section.b for beam in inner or under), "mm", "width of the supports")
        c.given("q_Ed", (area @ matrix(variants))[governing], "kN/m2", variants[governing].name)
        c.given("q_k", area @ (layout.actions.service(area) - WET_STAGE), "kN/m2", "characteristic, without the slab")
        c.given("limit", floor.limits.deflection, "", "span over the allowed deflection")
        check_slab(c, floor.slab, layout.annex, floor.studs.d * every_rib)
        section = f"{floor.slab.depth:g} mm on {floor.slab.deck.name or 'own deck'}"
        return Element(f"L{level}/slab", "slab", c.results()[0], section, floor.slab.concrete)
