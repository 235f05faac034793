"""Joints within a structure: what the user asks for, which joint that becomes, and its solids in their place."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.concrete import CONCRETE_CLASS
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import Catalogue, in_use, using
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS, Check
from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Choice, Group, Kind, param, params_of
from freecad_ec.core.findings import Element, Findings, severity
from freecad_ec.core.geometry import Geometry, JointPlace
from freecad_ec.core.slips import slips_in
from freecad_ec.core.solids import Axes, Part, Plane, Prism, point
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.elements import joint_elements
from freecad_ec.joints.fitting import ANCHOR_HOLD
from freecad_ec.joints.hardware import takeoff
from freecad_ec.joints.proportion import Proposal, proportion
from freecad_ec.joints.registry import joint_class, read_joint, write_joint
from freecad_ec.structures.member_parts import cut_prism

ROLE = "joint"
_ON_CONCRETE = (("base-plate",), ("foot",))


@dataclass(frozen=True, kw_only=True)
class Ground:
    """What a `base-plate` that is left to the program may be told."""

    concrete: str | None = param(CONCRETE_CLASS, "Strength class of the foundation", default=None)
    N_Rd: float | None = param(ANCHOR_HOLD, "The concrete's hold on the anchors in tension", default=None)
    V_Rd: float | None = param(ANCHOR_HOLD, "The concrete's hold on the anchors in shear", default=None)


@dataclass(frozen=True)
class Wish:
    """The kinds to try, in order. `data` are the joint's own fields, or those of `Ground`, or none."""

    kinds: tuple[str, ...]
    data: Mapping[str, Any] = field(default_factory=dict)
    catalogue: Catalogue = field(default_factory=in_use, compare=False, repr=False)

    @property
    def given(self) -> bool:
        """Whether the fields are the user's, and nothing is left to proportion."""
        return bool(self.data.keys() - (Group(Ground).params.keys() if self.kinds in _ON_CONCRETE else ()))

    def read(self, setting: Mapping[str, Any]) -> Joint:
        with using(self.catalogue):
            return read_joint(self.kinds[0], self.data, setting)

    def slips(self) -> Iterator[Mistake]:
        params = params_of(joint_class(self.kinds[0]) if self.given else Ground)
        for key in filter(params.__contains__, self.data):
            with suppress(InputError):  # reported when the joint is read in its setting
                yield from slips_in(params[key].kind.read(self.data[key]), params[key].kind, (key,), {})


class JointChoice(Kind):
    """A kind's name, or a mapping of `joint` and that kind's fields. `auto` stands for the kinds in `automatic`."""

    def __init__(self, *kinds: str, automatic: Sequence[str] | None = None) -> None:
        self.kinds, self.auto = kinds, Wish(tuple(kinds if automatic is None else automatic))

    def read(self, raw: Any) -> Wish:
        if not isinstance(raw, dict):
            word = Choice(*self.kinds, *["auto"] * bool(self.auto.kinds)).read(raw)
            return Wish(self.auto.kinds if word == "auto" else (word,))
        if "joint" not in raw:
            raise InputError(f"is missing; expected {' | '.join(self.kinds)}", "joint")
        try:
            kind = Choice(*self.kinds).read(raw["joint"])
        except InputError as error:
            raise error.under("joint") from None
        wish = Wish((kind,), {key: entry for key, entry in raw.items() if key != "joint"})
        if not wish.given:
            Group(Ground).read(wish.data)
        return wish

    def write(self, value: Wish) -> Any:
        if value.data:
            return {"joint": value.kinds[0], **value.data}
        return "auto" if value == self.auto else value.kinds[0]

    @property
    def allowed(self) -> str:
        words = " | ".join([*["auto"] * bool(self.auto.kinds), *self.kinds])
        return f"{words}, or a mapping of `joint` and that kind's fields"


def steel_for(material: Material) -> Material:
    """Of the plates on a member."""
    return material if isinstance(material, Steel) else Steel(name="S355")


def propose(kind: str, wish: Wish, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Proposal:
    told = {key: value for key, value in vars(Group(Ground).read(dict(wish.data))).items() if value}
    with using(wish.catalogue):
        return proportion(kind, {**setting, **told}, demand, annex)


def holds(proposal: Proposal) -> bool:
    """Whether there is a joint in which nothing fails."""
    return bool(proposal.joint) and (proposal.obstacle is None or proposal.obstacle.status != FAIL)


def nearest_miss(proposals: Sequence[Proposal]) -> Proposal:
    """Of kinds that all fail, with the reasons of all."""
    made = [p for p in proposals if p.joint] or proposals
    best = min(made, key=lambda p: severity(p.obstacle or Check("", "", PASS)))
    return replace(best, reason=". ".join(dict.fromkeys(p.reason for p in (best, *proposals) if p.reason)))


def unchecked(ids: Iterable[str], reason: str) -> list[Element]:
    return [Element(id, ROLE, [Check("EN 1993-1-8", "Joint", NOT_CHECKED, reason=reason)]) for id in ids]


def checked(
    joint: Joint,
    setting: Mapping[str, Any],
    ids: Sequence[str],
    demand: Demand,
    names: Sequence[str],
    annex: Annex,
    findings: Findings,
) -> list[Element]:
    """Their `fields` leave out what the structure supplies, so that they can be pasted into its `joints`."""
    elements, fields = (
        joint_elements(joint, ids, ROLE, demand, names, annex, findings.notes),
        write_joint(joint, setting),
    )
    return [replace(element, fields=fields) for element in elements]


def add_mass(findings: Findings, joint: Joint, ids: Iterable[str]) -> None:
    items = takeoff(joint.parts(), "")
    findings.takeoff += [replace(item, element=id) for id in ids for item in items]


def add_parts(geometry: Geometry, id: str, place: JointPlace, parts: Iterable[Part]) -> None:
    geometry.joints[id] = place
    geometry.parts += [replace(part.placed(place.axes), element=id) for part in parts]


def placed_end(end: MemberEnd, axes: Axes) -> MemberEnd:
    """In the structure's axes, from those of a joint that lies at `axes`."""
    cuts = tuple(Plane(axes.at(cut.point), axes.direction(cut.normal)) for cut in end.cuts)
    return replace(end, axes=axes.place(end.axes), cuts=cuts, voids=tuple(void.placed(axes) for void in end.voids))


def cut_to_suit(section: Section, axes: Axes, length: float, ends: Sequence[MemberEnd | list[Plane]]) -> Prism:
    """A member whose start and end are each shaped by a placed joint, or else by plain cuts."""

    def planes(end: MemberEnd | list[Plane]) -> list[Plane]:
        if not isinstance(end, MemberEnd):
            return end
        return [Plane(end.axes.at((end.start, 0.0, 0.0)), point(np.negative(end.axes.x))), *end.cuts]

    prism = cut_prism(section, axes, length, (planes(ends[0]), planes(ends[1])))
    return reduce(Prism.less, (void for end in ends if isinstance(end, MemberEnd) for void in end.voids), prism)
