"""The fire design: the zones, and the critical temperatures of the members that are protected."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from freecad_ec.codes.en1991 import fire as actions
from freecad_ec.codes.en1993 import fire as steel
from freecad_ec.codes.en1993.cross_section import give_steel_section
from freecad_ec.codes.en1994 import fire as composite
from freecad_ec.codes.en1994 import membrane
from freecad_ec.codes.en1994.beams import give_shear_area
from freecad_ec.codes.en1994.membrane import CLAUSE
from freecad_ec.codes.member import MemberFields
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import NOT_CHECKED, Check, worst_status
from freecad_ec.core.findings import Element, Findings
from freecad_ec.core.fire_design import FireDesign, Protection
from freecad_ec.structures.composite_floor.actions import CASES, IN_FIRE, load
from freecad_ec.structures.composite_floor.beams import FloorBeams, sections_of
from freecad_ec.structures.composite_floor.layout import Beam, Node, step
from freecad_ec.structures.composite_floor.members import Members, Piece
from freecad_ec.structures.composite_floor.records import shared
from freecad_ec.structures.composite_floor.zones import Heating, ZoneKind, drawn, zone_id

# The checks at 20 degC, and the critical temperature.
Finding = tuple[list[Check], float | None]
Ratios = Sequence[tuple[str, str]]
DEMANDS = (
    "The mesh is of ductility class B or C, lapped by 40 diameters and at least 250 mm.",
    "The slab is tied to the edge beams, with U-bars round studs, also where these beams are not composite.",
    "The protection keeps each listed member, and the joints on it, below its critical temperature.",
)


def _critical(sheet: Callable[[Any], Calc], clause: str, ratios: Ratios, slender: str = "") -> Finding:
    """`sheet` is made for a temperature, or an array of them. `ratios` are the names and formulas of its checks."""
    worst = f"max({', '.join(ratio for _, ratio in ratios)}, 0)"
    theta_cr, c = steel.critical_temperature(lambda theta: sheet(theta)[worst]), sheet(actions.AMBIENT)
    note = "the uniform temperature at which the resistance falls to the load"
    if slender and c[slender] and theta_cr > steel.SLENDER_LIMIT:
        theta_cr, note = steel.SLENDER_LIMIT, "class 4, EN 1993-1-2 4.2.3.6"
    c.given("theta_cr", theta_cr, "degC", note)
    for name, ratio in ratios:
        c.check(clause, name, ratio, show=["theta_cr"])
    return shared(replace(check, combination="Fire") for check in c.results()[0]), theta_cr


class InFire:
    """Adds the zones to `findings`, the checks in fire to its members, and its `fire`."""

    def __init__(self, beams: FloorBeams, members: Members, findings: Findings) -> None:
        self.beams, self.members, self.layout, self.findings = beams, members, beams.layout, findings
        floor, notes = self.layout.floor, findings.notes
        assert floor.fire
        self.fire, self.elements = floor.fire, {element.id: element for element in findings.elements}
        self.design = findings.fire = FireDesign(f"{self.fire.curve.title}, {self.fire.duration / 60:g} min")
        self.design.demands = list(DEMANDS)
        self.design.unprotected = [beam.id for beam in self.layout.beams if beam.inside]
        self._known: dict[object, Any] = {}
        self._note()
        if steps := self.fire.curve.derive(notes):
            findings.derivations["Parametric fire"] = steps
        self.beyond = membrane.outside_scope(
            floor.slab, floor.beams.secondary.composite is not False or floor.beams.secondary.spaces == 1
        )
        self.zones: dict[tuple[int, Node], ZoneKind] = {}
        self._add_zones()
        self._line_loads: dict[Beam, float] = {}
        for beam in self.layout.on_grid.values():
            self._perimeter_beam(beam)
        self._frames_and_columns()

    def _once(self, key: object, make: Callable[[], Any]) -> Any:
        if key not in self._known:
            self._known[key] = make()
        return self._known[key]

    def _note(self) -> None:
        notes, slab = self.findings.notes, self.layout.floor.slab
        notes.cite(actions.EDITION, steel.EDITION, composite.EDITION, membrane.SOURCE)
        notes.assume(
            "In fire each bay is a zone; all may burn at once. The deck carries nothing, the slab holds the protected "
            "beams sideways, columns buckle over a whole storey, and no wind acts.",
            *DEMANDS,
        )
        if not 15 <= slab.h_c - slab.mesh.depth <= 45:
            notes.warn("The mesh should lie 15 to 45 mm above the deck for membrane action in fire.")
        if self.fire.temperatures:
            notes.warn("The temperatures in fire are the given ones; no heat transfer is computed.")

    def _add_zones(self) -> None:
        layout, slab, notes = self.layout, self.layout.floor.slab, self.findings.notes
        heating = None if self.beyond else Heating(layout.floor)
        if heating:
            common = heating.insulation(slab.h_eff)
        else:
            common = [Check(CLAUSE, "Membrane action", NOT_CHECKED, reason=self.beyond)]
            if isinstance(self.fire.curve, actions.Standard):
                (c := Calc()).given("h_eff", slab.h_eff, "mm")
                composite.check_insulating_depth(c, self.fire.duration)
                common += c.results()[0]
        kinds: dict[object, ZoneKind] = {}
        for level, bay in product(layout.levels, layout.bays):
            kind, size = None, (layout.widths[0][bay[0]], layout.widths[1][bay[1]])
            if heating:
                if (key := (size, layout.actions.is_roof(level))) not in kinds:
                    kinds[key] = ZoneKind(self.beams, heating, level, bay, notes)
                kind = self.zones[level, bay] = kinds[key]
            checks = [*(kind.checks if kind else ()), *common]
            name = f"{size[0] / 1000:g} x {size[1] / 1000:g} m"
            self.findings.elements.append(Element(zone_id(level, bay), "fire-zone", checks, name, slab.concrete))
            self.design.zones.append(drawn(layout, level, bay, kind.n if kind else None))
        if heating and len(heating.times) > 1:
            ranked = sorted(kinds.values(), key=lambda kind: -kind.utilisation)
            self.design.plots = [heating.plot(), *(kind.plot() for kind in ranked[:7])]

    def _protect(self, id: str, fields: Any, found: Sequence[Finding], under_slab: bool) -> None:
        temperatures = [theta for _, theta in found]
        theta_cr = None if None in temperatures else min(t for t in temperatures if t is not None)
        factor = self._once(
            ("A/V", fields.section, under_slab), lambda: steel.section_factor(fields.section, under_slab)
        )

        def against_protection() -> list[Check]:
            c = Calc()
            c.given("theta_cr", theta_cr, "degC", "the lowest of this member")
            c.given("theta_p", self.fire.protected_to, "degC", "guaranteed by the protection")
            c.given("A_p_V", factor, "1/m", "section factor")
            c.check(f"{steel.CODE} 4.2.4", "Critical temperature", "theta_p / theta_cr", show=["A_p_V"])
            return shared(c.results()[0])

        checks = [check for some, _ in found for check in some]
        if self.fire.protected_to and theta_cr:
            checks += self._once(("protection", theta_cr, factor), against_protection)
        self.elements[id].checks += checks
        self.design.protected[id] = Protection(theta_cr, factor, worst_status(check.status for check in checks))

    def _beam(self, beam: Beam, give_demand: Callable[[Calc], None], x: float, clause: str, name: str) -> Finding:
        """`give_demand` states M_fi_Ed at the section `x`, and V_fi_Ed."""

        def sheet(theta: Any) -> Calc:
            c = self.beams.sheet(beam)
            give_demand(c)
            steel.give_temperature(c, theta)
            if beam.fields.composite:
                c.given("n_sc", self.beams.connection(beam).up_to(x), "", "studs up to the section")
                composite.composite_resistance(c, theta)
            else:
                c.given("N_fi_Ed", 0, "kN")
                steel.classify_in_fire(c, beam.fields.section)
                steel.bending_resistance(c)
            give_shear_area(c)
            c.let("V_fi_Rd", "A_v * f_y_theta / sqrt(3)", "kN", "EN 1993-1-2 (4.16)")
            return c

        ratios = [(name, "M_fi_Ed / M_fi_Rd"), (f"{name}: shear", "V_fi_Ed / V_fi_Rd")]
        return _critical(sheet, clause, ratios, "" if beam.fields.composite else "class_ == 4")

    def _own_share(self, beam: Beam) -> list[Finding]:
        def demand_at(x: float) -> Callable[[Calc], None]:
            def give(c: Calc) -> None:
                moments = beam.line * x * (beam.length - x) / 2 + beam.point * beam.lever(x)
                c.given("M_fi_Ed", moments @ IN_FIRE, "kNm", "under the beam's ordinary share of the load")
                c.given("V_fi_Ed", beam.reaction @ IN_FIRE, "kN")

            return give

        clause = f"{composite.CODE} 4.3.4" if beam.fields.composite else f"{steel.CODE} 4.2.3"
        sections = sections_of(beam)[0 if beam.fields.composite else -1 :]
        return [self._beam(beam, demand_at(x), x, clause, f"In fire, {place}") for place, x in sections]

    def _from_zone(self, beam: Beam, bay: Node, zone: ZoneKind) -> tuple[object, Callable[[Calc], None]]:
        """What states the largest moment that a zone asks of a beam on its perimeter, and a key for equal ones."""
        across = 1 - beam.axis
        pair = [self.layout.on_grid[beam.level, beam.axis, step(bay, across, k)] for k in (0, 1)]
        S = sum(min(b.length / 8, b.sides[1 - k] / 2) for k, b in enumerate(pair) if b.fields.composite)
        edges, facade, history = sum(b.edge for b in pair), float(beam.line @ load(G_walls=1)), zone.history

        def state(c: Calc, at: Any) -> Calc:
            for symbol, source, unit, note in (
                ("t", "t", "min", "when the moment is largest"),
                ("M_fi_0", "M_fi_0", "kNm/m", "slab"),
                ("M_fi_ub", "M_fi_Rd", "kNm", "an unprotected beam"),
                ("b_ub", "b_eff", "m", "its effective width"),
                *((symbol, symbol, unit, "") for symbol, unit in (("q_fi_Ed", "kN/m2"), ("L_1", "m"), ("L_2", "m"))),
                ("n_u", "n_u", "", "unprotected beams"),
            ):
                c.given(symbol, np.broadcast_to(history[source], zone.heating.times.shape)[at], unit, note)
            c.given("S", S, "m", "effective widths of the pair, within the zone")
            c.given("g_facade", facade, "kN/m")
            membrane.perimeter_moment(c, beam.axis == 1, edges)
            return c

        def give(c: Calc) -> None:
            part = state(c.scope("zone"), int(np.argmax(state(Calc(), slice(None))["M_fi_Ed"])))
            c.take("M_fi_Ed", part)
            c.take("V_fi_Ed", part)

        return (zone.id, S, edges, facade), give

    def _perimeter_beam(self, beam: Beam) -> None:
        layout, across = self.layout, 1 - beam.axis
        found: list[Finding] = [] if beam.bay else list(self._once(beam.kind, lambda: self._own_share(beam)))
        for side in (0, 1):
            if (bay := step(beam.node, across, side - 1)) not in layout.bays:
                continue
            name = f"Perimeter of the zone to the {(('south', 'north'), ('west', 'east'))[beam.axis][side]}"
            zone = self.zones.get((beam.level, bay))
            if not zone or zone.doubt:
                found.append(([Check(CLAUSE, name, NOT_CHECKED, reason=zone.doubt if zone else self.beyond)], None))
            if not zone:
                continue
            key, give = self._from_zone(beam, bay, zone)
            if beam.bay:
                give(c := Calc())
                self._line_loads[beam] = max(self._line_loads.get(beam, 0.0), 8 * c["M_fi_Ed"] / beam.length**2)
            else:
                make = partial(self._beam, beam, give, beam.length / 2, CLAUSE, name)
                found.append(self._once((key, beam.kind, side), make))
        if beam.bay:
            self._known["doubts", beam.id] = found
        else:
            self._protect(beam.id, beam.fields, found, under_slab=True)

    def _member(self, fields: MemberFields, length: float, N: float, M: float, V: float, clause: str) -> Finding:
        """A column or a member of a braced bay. Tension counts as compression."""

        def sheet(theta: Any) -> Calc:
            c = Calc()
            give_steel_section(c, fields.section, fields.material, self.layout.annex)  # type: ignore[arg-type]
            c.given("L_y", length, "m")
            c.given("L_z", fields.buckling.L_z or length, "m")
            for symbol, value, unit in (("N_fi_Ed", N, "kN"), ("M_fi_Ed", M, "kNm"), ("V_fi_Ed", V, "kN")):
                c.given(symbol, value, unit)
            steel.give_temperature(c, theta)
            steel.classify_in_fire(c, fields.section)
            steel.buckling_resistance(c)
            steel.bending_resistance(c)
            steel.interaction_factor(c)
            if V:
                give_shear_area(c)
                c.let("V_fi_Rd", "A_v * f_y_theta / sqrt(3)", "kN", "EN 1993-1-2 (4.16)")
            return c

        ratios = [("In fire, buckling", "N_fi_Ed / N_b_fi_Rd")]
        if M:
            ratios = [("In fire, bending and axial force", "N_fi_Ed / N_b_fi_Rd + k_yy * M_fi_Ed / M_fi_Rd")]
        ratios += [("In fire, shear", "V_fi_Ed / V_fi_Rd")] * bool(V)
        key = repr(fields), length, round(N), round(M / 1000), round(V), clause
        return self._once(key, lambda: _critical(sheet, clause, ratios, "class_ == 4"))  # type: ignore[no-any-return]

    def _frame_forces(self, piece: Piece) -> np.ndarray:
        """With the axes (force, station). Each beam's load is raised to what its zones ask of it."""
        layout, bay = self.layout, piece.frame.bay
        factors = np.zeros(len(CASES) + 2 * len(layout.levels))
        factors[: len(CASES)] = IN_FIRE
        for level in layout.levels:
            beam = layout.on_grid[level, bay.axis, bay.node]
            own = (beam.line + 8 * beam.point * beam.lever(beam.length / 2) / beam.length**2) @ IN_FIRE
            factors[level - 1 - len(layout.levels)] = max(self._line_loads.get(beam, 0.0) - own, 0)
        return np.asarray(piece.frame.forces[piece.member] @ factors)

    def _frames_and_columns(self) -> None:
        layout, columns = self.layout, self.layout.floor.columns
        by_id: dict[str, list[Piece]] = {}
        for piece in self.members.pieces:
            if piece.member[0] != "column":
                by_id.setdefault(piece.id, []).append(piece)
        for id, pieces in by_id.items():
            role, member = pieces[0].member[0], pieces[0].design_member
            N, _, V, _, M, _ = np.max([np.abs(self._frame_forces(piece)).max(axis=1) for piece in pieces], axis=0)
            # The beam's two pieces may differ in their restraints.
            free = max(piece.design_member.fields.buckling.L_z or 0.0 for piece in pieces)
            fields = replace(member.fields, buckling=replace(member.fields.buckling, L_z=free))
            clause = CLAUSE if role == "beam" else f"{steel.CODE} 4.2.3.5"
            found = self._member(fields, member.length, N, M, V * (role != "brace"), clause)
            doubts = self._known["doubts", pieces[0].beam.id]
            self._protect(id, fields, [found, *doubts], under_slab=role != "brace")
        fields = MemberFields(section=columns.section, material=columns.material)
        for level, node in product(layout.levels, layout.nodes):
            N = layout.column_load(level, node) @ IN_FIRE
            N -= sum(self._frame_forces(piece)[0, 0] for piece in self.members.frames_at(level, node))
            found = self._member(fields, layout.floor.storeys[level - 1], N, 0.0, 0.0, f"{steel.CODE} 4.2.3.2")
            self._protect(layout.column_id(level, node), fields, [found], under_slab=False)
