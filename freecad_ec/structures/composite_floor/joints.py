"""A fin plate at every beam end and a base plate under every column, given or proportioned.

They are proportioned without an analysis, so that the model can show them: in a braced bay, for the most that its
links can deliver. They are then checked for the forces of the analysis.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from freecad_ec.catalogue.sections import Profile
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import FORCES, Element, Findings
from freecad_ec.core.solids import Axes, point
from freecad_ec.core.units import show
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.joints.base_plate import BasePlate
from freecad_ec.joints.elements import joint_elements
from freecad_ec.joints.fin_plate import FinPlate
from freecad_ec.joints.fin_plate.fields import SUPPORT, Support
from freecad_ec.joints.hardware import takeoff
from freecad_ec.joints.proportion import Proposal, proportion
from freecad_ec.structures.composite_floor.actions import matrix
from freecad_ec.structures.composite_floor.layout import Beam, BracedBay, Layout, Node, name_of, step
from freecad_ec.structures.composite_floor.records import shared, step_of

if TYPE_CHECKING:
    from freecad_ec.structures.composite_floor.members import Members


@dataclass(frozen=True)
class End:
    """The start (0) or the end (1) of a beam."""

    beam: Beam
    side: int

    @property
    def id(self) -> str:
        return f"{self.beam.id.replace('beam', 'joint')}/{self.side + 1}"

    @property
    def axes(self) -> Axes:
        beam = self.beam
        x = np.eye(3)[beam.axis] * (1 - 2 * self.side) + 0.0
        return Axes(beam.at(self.side * beam.length, -beam.fields.section.h / 2), point(x), (0.0 - x[1], x[0], 0.0))


def base_id(node: Node) -> str:
    return f"base-{name_of(node)}"


def _demand(**forces: Any) -> Demand:
    """Each force has the axes (joint, combination)."""
    shape = np.shape(next(iter(forces.values())))
    return Demand(np.array([np.broadcast_to(forces.get(name, 0.0), shape) for name in FORCES])[:, :, None])


class Connections:
    """`fins` groups the beam ends that share a fin plate, and `bases` the columns that share a base plate."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.given = layout, layout.floor.joints
        self._factors = matrix([*layout.actions.gravity, layout.actions.casting])
        self._groups: dict[tuple[Profile, Support, str], list[End]] = defaultdict(list)
        for beam in layout.beams:
            profile = Profile(section=beam.fields.section, material=beam.fields.material)
            for end in (End(beam, 0), End(beam, 1)):
                self._groups[profile, self._support(end), self._key(beam)].append(end)

    def _support(self, end: End) -> Support:
        layout, beam, columns = self.layout, end.beam, self.layout.floor.columns
        if not beam.inside:
            face = "flange" if layout.web_axis(step(beam.node, beam.axis, end.side)) == beam.axis else "web"
            return Support(section=columns.section, material=columns.material, face=face)
        primary = layout.supports_of(beam)[end.side]
        section = primary.fields.section
        if primary.bay:
            storey = primary.bay.storeys[beam.level - 1]
            if abs(beam.start[0] - primary.at(primary.length / 2)[0]) < storey.e / 2:
                section = storey.link_section
        return Support(section=section, material=primary.fields.material, face="beam")

    def _key(self, beam: Beam) -> str:
        """The field that may give its joints."""
        if beam.bay or beam.fields.section != self.layout.floor.beams.of(beam.axis, False).section:
            return ""
        return "primary" if beam.axis == 0 else "secondary" if beam.inside else "secondary_at_column"

    def _own(self, cls: type[Joint], key: str, setting: dict[str, Any]) -> Proposal | None:
        given = getattr(self.given, key) if key else None
        try:
            return given and Proposal(cls(**setting, **vars(given)), {})
        except InputError as error:
            raise error.under("joints", key) from None

    def _fin_settings(self) -> Iterator[tuple[dict[str, Any], str, list[End]]]:
        for (beam, support, key), ends in self._groups.items():
            yield {"material": self.given.material, "beam": beam, "support": support}, key, ends

    @property
    def _base_setting(self) -> dict[str, Any]:
        columns, given = self.layout.floor.columns, self.given
        column = Profile(section=columns.section, material=columns.material)
        block = {"foundation": given.foundation} if given.foundation else {}
        return {"material": given.material, "column": column, "concrete": given.concrete, **block}

    def verify(self) -> None:
        """Raises InputError for a given joint that does not fit its members."""
        for setting, key, _ in self._fin_settings():
            self._own(FinPlate, key, setting)
        self._own(BasePlate, "base", self._base_setting)

    def _link_shear(self, bay: BracedBay, level: int) -> float:
        """The most that capacity design can ask for, EN 1998-1 6.8.3."""
        floor, storey = self.layout.floor, bay.storeys[level - 1]
        assert floor.bracing
        link = storey.link_section
        strength = floor.bracing.material.f_y(link.t_max) * (link.h - link.t_f)
        plastic = strength * min(link.t_w / math.sqrt(3), 2 * link.b * link.t_f / storey.e)
        return plastic * (1.1 * floor.seismic.gamma_ov * 1.5 if floor.seismic else 1.0)

    def _end_bound(self, beam: Beam) -> float:
        reaction = float((beam.reaction @ self._factors).max())
        if not beam.bay:
            return reaction
        e = beam.bay.storeys[beam.level - 1].e
        return 0.6 * reaction + self._link_shear(beam.bay, beam.level) * e / (beam.length - e)

    def _base_bound(self, node: Node) -> float:
        layout, bays = self.layout, [bay for bay in self.layout.braced if node in bay.nodes]
        gravity = layout.column_load(1, node, braced_too=True)
        lateral = sum(self._link_shear(bay, level) for bay in bays for level in layout.levels)
        factors = matrix(layout.actions.seismic or layout.actions.gravity)
        return float(max((gravity @ self._factors).max(), (gravity @ factors).max() + lateral))

    @cached_property
    def fins(self) -> list[tuple[Proposal, list[End]]]:
        found = []
        for setting, key, ends in self._fin_settings():
            demand = _demand(V_z=[[max(map(self._end_bound, {end.beam for end in ends}))]])
            own = self._own(FinPlate, key, setting)
            found.append((own or proportion("fin-plate", setting, demand, self.layout.annex), ends))
        return found

    @cached_property
    def bases(self) -> list[tuple[Proposal, list[Node]]]:
        """One plate serves the columns outside the braced bays, and one those in them."""
        layout, found = self.layout, []
        braced = {node for bay in layout.braced for node in bay.nodes}
        for nodes in filter(None, ([n for n in layout.nodes if (n in braced) == inside] for inside in (False, True))):
            demand, setting = _demand(N=[[-max(map(self._base_bound, nodes))]]), self._base_setting
            own = self._own(BasePlate, "base", setting)
            found.append((own or proportion("base-plate", setting, demand, layout.annex), nodes))
        return found

    def check(self, members: Members, findings: Findings) -> None:
        for proposal, ends in self.fins:
            shears = [members.end_reaction(end.beam, end.side, capacity=True) for end in ends]
            ids = [end.id for end in ends]
            added = self._add(proposal, ids, "fin-plate", shears, lambda V: _demand(V_z=V), members, findings)
            self._from_both_sides(ends, added, members)
        for proposal, nodes in self.bases:
            # In a braced bay, uplift and shear go to the holding-down and the shear key.
            pressing = [np.minimum(-members.base_reaction(node)[2], 0) for node in nodes]
            ids = list(map(base_id, nodes))
            self._add(proposal, ids, "base-plate", pressing, lambda N: _demand(N=N), members, findings)
        findings.elements += self._of_bracing(members)

    def _add(
        self,
        proposal: Proposal,
        ids: Sequence[str],
        role: str,
        forces: Sequence[np.ndarray],
        demand: Callable[[np.ndarray], Demand],
        members: Members,
        findings: Findings,
    ) -> list[Element]:
        """Joints under equal forces are checked once."""
        if not (joint := proposal.joint):
            missing = Check("EN 1993-1-8", "Joint", NOT_CHECKED, reason=proposal.reason)
            findings.elements += [Element(id, role, [missing]) for id in ids]
            return []
        unlike, which = np.unique(np.round(forces, 3), axis=0, return_inverse=True)
        names, annex = members.lateral.names, self.layout.annex
        checked = joint_elements(joint, [""] * len(unlike), role, demand(unlike), names, annex, findings.notes)
        for element in checked:
            element.checks = shared(element.checks)
        added = [
            replace(checked[k], id=id, checks=list(checked[k].checks)) for id, k in zip(ids, which.flat, strict=True)
        ]
        items = takeoff(joint.parts(), "")
        findings.elements += added
        findings.takeoff += [replace(item, element=id) for id in ids for item in items]
        return added

    def _from_both_sides(self, ends: Sequence[End], elements: Sequence[Element], members: Members) -> None:
        """A web with a fin plate on each side takes the shear of both."""
        layout, known = self.layout, dict[object, list[Check]]()
        for end, element in zip(ends, elements, strict=False):
            beam, node = end.beam, step(end.beam.node, end.beam.axis, end.side)
            facing = layout.bay_beside(beam.axis, node[beam.axis], end.side)
            alone = next((check for check in element.checks if check.name == "Shear of the supporting web"), None)
            if facing is None or not alone or not (resistance := step_of(alone, "V_Rd_support")):
                continue
            node = step(node, beam.axis, facing - node[beam.axis])
            other = layout.inner[beam.level, node][0] if beam.inside else layout.on_grid[beam.level, beam.axis, node]
            shears = [
                float(members.end_reaction(b, s, True).max()) for b, s in ((beam, end.side), (other, 1 - end.side))
            ]
            if (key := tuple(shears)) not in known:
                c = Calc()
                c.given("V_Ed_1", shears[0], "kN", "this beam")
                c.given("V_Ed_2", shears[1], "kN", "the beam opposite")
                c.given("V_Rd_support", resistance.value, "kN")
                name = "Shear of the supporting web, from both sides"
                c.check(alone.clause, name, "(V_Ed_1 + V_Ed_2) / V_Rd_support", parts=[SUPPORT])
                known[key] = shared(c.results()[0])
            element.checks += known[key]

    def _of_bracing(self, members: Members) -> Iterator[Element]:
        """Gussets, holding-down and shear keys are designed elsewhere; their resistances are the user's."""
        for direction in members.lateral.directions:
            for frame in direction.frames:
                for level in self.layout.levels:
                    forces = {
                        role: np.abs([direction.forces(frame, (role, level, side))[0] for side in (0, 1)]).max(
                            axis=(0, 1)
                        )
                        for role in ("brace", "beam")
                    }
                    yield self._given(f"L{level}/gussets-{frame.bay.name}", "gussets", forces, members)
        for node in dict.fromkeys(node for bay in self.layout.braced for node in bay.nodes):
            x, y, z = members.base_reaction(node)[:3]
            forces = {"uplift": np.maximum(-z, 0), "shear": np.hypot(x, y)}
            yield self._given(f"holding-down-{name_of(node)}", "holding-down", forces, members)

    def _given(self, id: str, role: str, forces: dict[str, np.ndarray], members: Members) -> Element:
        floor, sheet = self.layout.floor, Calc()
        assert floor.bracing
        clause = "EN 1998-1 6.8.4" if floor.seismic else "EN 1993-1-8 2.4"
        for key, force in forces.items():
            c, name = sheet.scope(), f"Axial force at the ends of the {key}" if role == "gussets" else key.title()
            c.given("F_Ed", force, "kN", "at the links' overstrength" if floor.seismic else "")
            if resistance := getattr(floor.bracing.joints, key):
                c.given("F_Rd", resistance, "kN", "given")
                c.check(clause, name, "F_Ed / F_Rd")
            else:
                reason = f"Design it for {show(force.max(), 'kN')}, and give its resistance as bracing.joints.{key}"
                c.not_checked(clause, name, reason, "F_Ed > 0", ["F_Ed"])
        return Element(id, role, sheet.results(1, members.lateral.names)[0])
