"""The fire design: the zones, and the critical temperatures of the members that are protected."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from freecad_ec.codes.en1991 import fire as actions
from freecad_ec.codes.en1993 import fire as steel
from freecad_ec.codes.en1993.cross_section import give_steel_section
from freecad_ec.codes.en1994 import fire as composite
from freecad_ec.codes.en1994 import membrane
from freecad_ec.codes.en1994.beams import give_shear_area, weaken_web
from freecad_ec.codes.en1994.membrane import CLAUSE
from freecad_ec.codes.member import MemberFields
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import NOT_CHECKED, Check, worst_status
from freecad_ec.core.findings import Element, Findings
from freecad_ec.core.fire_design import FireDesign, Protection
from freecad_ec.core.units import show
from freecad_ec.structures.composite_floor.actions import CASES, IN_FIRE, load
from freecad_ec.structures.composite_floor.beams import FloorBeams, sections_of
from freecad_ec.structures.composite_floor.layout import Beam, BracedBay, Node, step
from freecad_ec.structures.composite_floor.members import Members, Piece
from freecad_ec.structures.composite_floor.records import shared
from freecad_ec.structures.composite_floor.zones import Heating, ZoneKind, drawn, zone_id

# The checks at 20 degC, and the critical temperature.
Finding = tuple[list[Check], float | None]
DEMANDS = (
    "The mesh is of ductility class B or C, lapped by 40 diameters and at least 250 mm.",
    "The slab is tied to the edge beams, with U-bars round studs, also where these beams are not composite.",
    "The protection keeps each listed member, and the joints on it, below its critical temperature.",
)


class Ratio(NamedTuple):
    clause: str
    name: str
    formula: str


def _critical(sheet: Callable[[Any], tuple[Calc, Sequence[Ratio]]]) -> Finding:
    """`sheet` is made for a temperature, or an array of them. Each of its ratios gets its own critical temperature."""
    hot, (c, ratios), found = sheet(steel.SCALE)[0], sheet(actions.AMBIENT), []
    for clause, name, formula in ratios:
        theta_cr = steel.critical_temperature(hot[formula])
        note = "the uniform temperature at which the resistance falls to the load"
        if "class" in c and c["class_ == 4"] and theta_cr > steel.SLENDER_LIMIT:
            theta_cr, note = steel.SLENDER_LIMIT, "class 4, EN 1993-1-2 4.2.3.6"
        c.given("theta_cr", theta_cr, "degC", note)
        c.check(clause, name, formula, show=["theta_cr"])
        found.append(theta_cr)
    return shared(replace(check, combination="Fire") for check in c.results()[0]), min(found)


def _give_shear_resistance(c: Calc) -> None:
    give_shear_area(c)
    c.let("V_fi_Rd", "A_v * f_y_theta / sqrt(3)", "kN", "EN 1993-1-2 (4.16)")


def _end_ratio(moments: np.ndarray) -> float:
    """psi of a straight diagram, without the gain of double curvature."""
    small, large = sorted(moments[[0, -1]], key=abs)
    return round(max(0.0, float(small / large)), 2) if abs(large) > 1000 else 0.0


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
        if (least := self.layout.actions.on_floor(1) @ load(Q_fi=1)) < 0:
            notes.warn(f"fire.load is {show(-least, 'kN/m2', 2)} less than the floor's own weight with its finishes.")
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
            c.given("theta_max", self.fire.protected_to, "degC", "guaranteed by the protection")
            c.given("A_p_V", factor, "1/m", "section factor")
            c.check(f"{steel.CODE} 4.2.4", "Critical temperature", "theta_max / theta_cr", show=["A_p_V"])
            return shared(c.results()[0])

        checks = [check for some, _ in found for check in some]
        if self.fire.protected_to and theta_cr:
            checks += self._once(("protection", theta_cr, factor), against_protection)
        self.elements[id].checks += checks
        self.design.protected[id] = Protection(theta_cr, factor, worst_status(check.status for check in checks))

    def _beam(self, beam: Beam, give_demand: Callable[[Calc], None], x: float, clause: str, name: str) -> Finding:
        """`give_demand` states M_fi_Ed at the section `x`, V_fi_Ed at the support, and any shear V_fi_x at `x`."""

        def sheet(theta: Any) -> tuple[Calc, list[Ratio]]:
            c = self.beams.sheet(beam)
            give_demand(c)
            steel.give_temperature(c, theta)
            _give_shear_resistance(c)
            if not beam.fields.composite:
                c.given("N_fi_Ed", 0, "kN")
                steel.classify_in_fire(c, beam.fields.section)
            if "V_fi_x" in c:
                weaken_web(c, "V_fi_x / V_fi_Rd")
                if "W_y" in c:
                    c.let("W_y", "min(W_y, W_pl_y)", "cm3")
            if beam.fields.composite:
                c.given("n_sc", self.beams.connection(beam).up_to(x), "", "studs up to the section")
                composite.composite_resistance(c, theta)
            else:
                steel.bending_resistance(c)
            shear = Ratio(clause, f"{name.removesuffix(', at mid-span')}: shear", "V_fi_Ed / V_fi_Rd")
            return c, [Ratio(clause, name, "M_fi_Ed / M_fi_Rd"), *[shear] * (x == beam.length / 2)]

        return _critical(sheet)

    def _own_share(self, beam: Beam) -> list[Finding]:
        def demand_at(x: float) -> Callable[[Calc], None]:
            def give(c: Calc) -> None:
                moments = beam.line * x * (beam.length - x) / 2 + beam.point * beam.lever(x)
                c.given("M_fi_Ed", moments @ IN_FIRE, "kNm", "under the beam's ordinary share of the load")
                c.given("V_fi_Ed", beam.reaction @ IN_FIRE, "kN", "at the support")
                if shear := (beam.line * (beam.length / 2 - x) + beam.point * beam.passed(x)) @ IN_FIRE:
                    c.given("V_fi_x", shear, "kN", "at the section")

            return give

        clause = f"{composite.CODE} 4.3.4" if beam.fields.composite else f"{steel.CODE} 4.2.3"
        return [self._beam(beam, demand_at(x), x, clause, f"In fire, {place}") for place, x in sections_of(beam)]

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

    def _member(self, fields: MemberFields, length: float, forces: np.ndarray, role: str) -> Finding:
        """A column or a member of a braced bay, whose `forces` have the axes (force, station).

        Tension counts as compression.
        """
        N, _, V, _, M_y, M_z = np.abs(forces).max(axis=1).round(-1).tolist()
        column, clause = role == "column", CLAUSE if role == "beam" else f"{steel.CODE} 4.2.3.5"
        psi = (_end_ratio(forces[4]), _end_ratio(forces[5])) if column else (1.0, 1.0)

        def sheet(theta: Any) -> tuple[Calc, list[Ratio]]:
            c = Calc()
            give_steel_section(c, fields.section, fields.material, self.layout.annex)  # type: ignore[arg-type]
            c.given("L_y", length, "m")
            c.given("L_z", fields.buckling.L_z or length, "m")
            c.given("N_fi_Ed", N, "kN")
            c.given("V_fi_Ed", V, "kN")
            c.given("M_fi_Ed", M_y, "kNm")
            c.given("M_z_fi_Ed", M_z, "kNm")
            steel.give_temperature(c, theta)
            steel.classify_in_fire(c, fields.section)
            steel.buckling_resistance(c)
            steel.bending_resistance(c)
            ratios = [Ratio(f"{steel.CODE} 4.2.3.2", "In fire, buckling", "N_fi_Ed / N_b_fi_Rd")] * column
            if M_y or M_z or not column:
                ratios.append(Ratio(clause, "In fire, bending and axial force", steel.interaction(c, psi, not column)))
            if role in ("beam", "link"):
                _give_shear_resistance(c)
                ratios.append(Ratio(clause, "In fire, shear", "V_fi_Ed / V_fi_Rd"))
            return c, ratios

        key = fields.section, fields.material, fields.buckling.L_z, length, N, V, round(M_y, -3), round(M_z, -3), psi
        return self._once((role, *key), lambda: _critical(sheet))  # type: ignore[no-any-return]

    def _frame_factors(self, bay: BracedBay) -> np.ndarray:
        """For the cases of its frame. Each beam's load is raised to what its zones ask of it."""
        layout = self.layout
        factors = np.zeros(len(CASES) + 2 * len(layout.levels))
        factors[: len(CASES)] = IN_FIRE
        for level in layout.levels:
            beam = layout.on_grid[level, bay.axis, bay.node]
            own = (beam.line + 8 * beam.point * beam.lever(beam.length / 2) / beam.length**2) @ IN_FIRE
            factors[level - 1 - len(layout.levels)] = max(self._line_loads.get(beam, 0.0) - own, 0)
        return factors

    def _in_frame(self, piece: Piece, per_case: np.ndarray) -> np.ndarray:
        bay = piece.frame.bay
        return np.asarray(per_case @ self._once(bay, lambda: self._frame_factors(bay)))

    def _frame_forces(self, piece: Piece) -> np.ndarray:
        """With the axes (force, station)."""
        return self._in_frame(piece, piece.frame.forces[piece.member])

    def _end_reaction(self, beam: Beam, end: int) -> np.ndarray:
        if not beam.bay:
            return np.asarray(beam.reaction @ IN_FIRE)
        piece = self.members.beam_piece(beam, end)
        return self._in_frame(piece, piece.frame.on_columns[beam.level, end])

    def _frames_and_columns(self) -> None:
        layout, columns = self.layout, self.layout.floor.columns
        by_id: dict[str, list[Piece]] = {}
        for piece in self.members.pieces:
            if piece.member[0] != "column":
                by_id.setdefault(piece.id, []).append(piece)
        for id, pieces in by_id.items():
            role, member = pieces[0].member[0], pieces[0].design_member
            # The beam's two pieces may differ in their restraints.
            free = max(piece.design_member.fields.buckling.L_z or 0.0 for piece in pieces)
            fields = replace(member.fields, buckling=replace(member.fields.buckling, L_z=free))
            found = self._member(fields, member.length, np.hstack(list(map(self._frame_forces, pieces))), role)
            doubts = self._known["doubts", pieces[0].beam.id]
            self._protect(id, fields, [found, *doubts], under_slab=role != "brace")
        fields = MemberFields(section=columns.section, material=columns.material)
        for level, node in product(layout.levels, layout.nodes):
            forces = self.members.under_beams(level, node, IN_FIRE[:, None], self._end_reaction)[..., 0]
            forces += sum(map(self._frame_forces, self.members.frames_at(level, node)))
            found = self._member(fields, layout.floor.storeys[level - 1], forces, "column")
            self._protect(layout.column_id(level, node), fields, [found], under_slab=False)
