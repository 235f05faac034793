"""The nodes and members of a tent."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

from freecad_ec.analysis.model import BEAM, CABLE, JOINED, PINNED, RIGID, TRUSS, Bar, Model
from freecad_ec.codes.member import Buckling, MemberFields
from freecad_ec.core.units import mm
from freecad_ec.structures.framework import stiffness_of
from freecad_ec.structures.member_checks import DesignMember
from freecad_ec.structures.tent.parameters import TentParameters

SIDES = ("left", "right")
_PINNED_BASE = (RIGID, RIGID, RIGID, 0.0, 0.0, RIGID)
_IN_PLANE = (0.0, RIGID, 0.0, RIGID, 0.0, RIGID)
_SLIDING_TOP = (*JOINED[:6], 0.0, RIGID, RIGID, 0.0, 0.0, 0.0)
_CLEATED = (*PINNED[:9], 0.0, 0.0, 0.0)  # a purlin's cleats pass no torque from frame to frame
_SNAP = 20 * mm  # a knee brace that ends this near a purlin's node takes that node


@dataclass
class Portal:
    """One frame. Pairs are left and right; `roof` has the node of each purlin line from the left eaves.

    Columns run up and rafters from the eaves to the ridge, each with its z towards the cladding.
    """

    name: str
    y: float
    roof: list[int] = field(default_factory=list)
    bases: list[int] = field(default_factory=list)
    columns: list[DesignMember] = field(default_factory=list)
    rafters: list[DesignMember] = field(default_factory=list)
    posts: dict[int, DesignMember] = field(default_factory=dict)


class Layout:
    """`lines` are the x of the purlin lines, and `purlins[bay][line]` the purlins, with bays counted from 0."""

    def __init__(self, tent: TentParameters) -> None:
        self.tent, self.model = tent, Model()
        self.members: list[DesignMember] = []
        self.bases: list[int] = []
        self._fields: dict[str, MemberFields] = {}
        self.lines = [tent.span * k / (2 * tent.panels) for k in range(2 * tent.panels + 1)]
        self.portals = [self._portal(k) for k in range(1 if tent.plane else tent.bays + 1)]
        self.purlins = [self._bay(k, *pair) for k, pair in enumerate(pairwise(self.portals), 1)]
        if tent.plane:
            for node in range(len(self.model.nodes)):
                self.model.supports[node] = tuple(map(max, self.model.supports.get(node, _IN_PLANE), _IN_PLANE))
        else:
            for portal in (self.portals[0], self.portals[-1]):
                self._gable(portal)

    def fields(self, key: str) -> MemberFields:
        """Of the members that a key of `sections` stands for."""
        if key not in self._fields:
            found = self.tent.profile(key)
            assert found and found[1].material
            section, material = found[1].section, found[1].material
            rod_ends = self.tent.rod_ends if section.shape == "rod" else None
            fields = MemberFields(section=section, material=material, rod_ends=rod_ends)
            if key == "rafter":
                spacing = self.tent.slope_length / self.tent.panels
                fields = replace(fields, buckling=Buckling(L_z=spacing, L_LT=spacing if section.closed else None))
            self._fields[key] = fields
        return self._fields[key]

    def _add(
        self,
        name: str,
        key: str,
        nodes: list[int],
        behaviour: str = BEAM,
        roll: float = 0.0,
        springs: tuple[float, ...] = JOINED,
        inserts: tuple[float, float] = (0.0, 0.0),
    ) -> DesignMember:
        fields, model = self.fields(key), self.model
        stiffness = stiffness_of(fields.section, fields.material, self.tent.analysis)
        if self.tent.plane:  # so that the frame buckles and vibrates in its plane only
            stiffness = replace(stiffness, EI_z=1e4 * stiffness.EI_y, GA_y=math.inf)
        pieces = [model.add_bar(Bar(name, *ends, stiffness, behaviour, roll, springs)) for ends in pairwise(nodes)]
        length = math.dist(model.points[nodes[0]], model.points[nodes[-1]])
        role = key.removeprefix("end_").replace("_", "-")
        self.members.append(DesignMember(name, role, fields, length, tuple(pieces), inserts))
        return self.members[-1]

    def _base(self, name: str, x: float, y: float, springs: tuple[float, ...]) -> int:
        self.bases.append(node := self.model.add_node(name, (x, y, 0.0)))
        self.model.supports[node] = springs
        return node

    def _portal(self, index: int) -> Portal:
        tent, model, knees = self.tent, self.model, self.tent.knee_braces
        portal = Portal(f"F{index + 1}", index * tent.bay_spacing)
        name, y, ridge = portal.name, portal.y, tent.panels
        named = {0: "eaves-left", ridge: "ridge", 2 * ridge: "eaves-right"}
        for k, x in enumerate(self.lines):
            portal.roof.append(model.add_node(f"{name}/{named.get(k, f'roof-{k + 1}')}", (x, y, tent.height_at(x))))
        for k, side in enumerate(SIDES):
            x, inward = k * tent.span, 1 - 2 * k
            base = self._base(f"{name}/base-{side}", x, y, JOINED[:6] if tent.bases == "fixed" else _PINNED_BASE)
            rafter = portal.roof[::inward][: ridge + 1]
            column, ends = [base, rafter[0]], []
            if knees:
                column.insert(1, model.add_node(f"{name}/knee-foot-{side}", (x, y, tent.eaves_height - knees.down)))
                place = knees.along / tent.slope_length * ridge
                at = round(place)
                if abs(place - at) * tent.slope_length / ridge > _SNAP:
                    at, head = math.ceil(place), x + inward * knees.along * math.cos(tent.pitch)
                    rafter.insert(at, model.add_node(f"{name}/knee-head-{side}", (head, y, tent.height_at(head))))
                ends = [column[1], rafter[at]]
            portal.bases.append(base)
            insert = tent.insert_length
            portal.columns.append(
                self._add(f"{name}/column-{side}", "column", column, roll=k * math.pi, inserts=(0, insert))
            )
            portal.rafters.append(self._add(f"{name}/rafter-{side}", "rafter", rafter, inserts=(insert, 0)))
            if ends:
                self._add(f"{name}/knee-brace-{side}", "knee_brace", ends, TRUSS)
        if tent.sections.tie:
            self._add(f"{name}/tie", "tie", [portal.roof[0], portal.roof[-1]], CABLE)
        return portal

    def _bay(self, number: int, front: Portal, back: Portal) -> list[DesignMember]:
        tent, name, braced = self.tent, f"B{number}", number in self.tent.braced
        purlins = []
        for k, ends in enumerate(zip(front.roof, back.roof, strict=True)):
            roll = tent.pitch * ((k > tent.panels) - (k < tent.panels + tent.bolted_ridge))
            purlins.append(
                self._add(f"{name}/purlin-{k + 1}", "end_purlin" if braced else "purlin", [*ends], BEAM, roll, _CLEATED)
            )
        if braced:
            for letter, (one, other) in zip("ab", ((front, back), (back, front)), strict=True):
                for k in range(2 * tent.panels):
                    self._add(
                        f"{name}/roof-brace-{k + 1}{letter}", "roof_brace", [one.roof[k], other.roof[k + 1]], CABLE
                    )
                for k, side in enumerate(SIDES):
                    self._add(f"{name}/wall-brace-{side}-{letter}", "wall_brace", [one.bases[k], other.roof[-k]], CABLE)
        return purlins

    def _gable(self, portal: Portal) -> None:
        for k in range(1, len(self.lines) - 1):
            base = self._base(f"{portal.name}/post-base-{k + 1}", self.lines[k], portal.y, _PINNED_BASE)
            name = f"{portal.name}/gable-post-{k + 1}"
            portal.posts[k] = self._add(name, "gable_post", [base, portal.roof[k]], BEAM, math.pi / 2, _SLIDING_TOP)
