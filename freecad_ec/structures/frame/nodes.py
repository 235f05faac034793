"""Which members a joint on a frame's node joins, what the frame supplies to it, and where it lies."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from freecad_ec.analysis.model import BEAM, CABLE, RIGID, Model
from freecad_ec.catalogue.sections import Profile
from freecad_ec.core.entries import entry_at
from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Quantity
from freecad_ec.core.solids import Axes, point
from freecad_ec.joints.base import Joint
from freecad_ec.joints.end_plate.fields import Column
from freecad_ec.joints.fin_plate.fields import Support
from freecad_ec.joints.fitting import require, round_up
from freecad_ec.structures.frame.fields import FrameMember
from freecad_ec.structures.member_parts import bar_axes
from freecad_ec.structures.placing import Wish, steel_for

UP = np.array([0.0, 0.0, 1.0])
_TRUE = 2e-3  # in radians: what still counts as level, plumb or square


@dataclass(frozen=True)
class Arm:
    """A member at a node. `end` is 0 at its start, and `own` are its axes."""

    name: str
    member: FrameMember
    bar: int
    end: int
    own: Axes
    length: float

    @property
    def away(self) -> np.ndarray:
        return np.multiply(self.own.x, 1 - 2 * self.end)

    @property
    def spring(self) -> float:
        """Against turning about the member's y, as analysed."""
        return self.member.springs[6 * self.end + 4] if self.member.behaviour == BEAM else 0.0

    @property
    def slides(self) -> bool:
        return any(spring != RIGID for spring in self.member.springs[6 * self.end :][:3])

    @property
    def profile(self) -> Profile:
        return Profile(section=self.member.section, material=self.member.material)


@dataclass
class Node:
    """`joined` are the members whose forces the joint takes, each with the joint's axes as that member sees them.

    `carrying` are the pieces of the member that they are fixed to, or the second member of a pair of hollow sections.
    """

    name: str
    index: int
    wish: Wish
    setting: dict[str, Any]
    joined: list[tuple[Arm, Axes]]
    carrying: list[Arm] = field(default_factory=list)
    others: list[Arm] = field(default_factory=list)
    joint: Joint | None = None

    @property
    def id(self) -> str:
        return f"{self.name}/joint"

    @property
    def kind(self) -> str:
        return self.wish.kinds[0]


def _along(one: Any, other: Any) -> bool:
    return bool(np.linalg.norm(np.cross(one, other)) < _TRUE)


def _names(arms: list[Arm]) -> str:
    return " and ".join(arm.name for arm in arms)


def _level(arms: list[Arm]) -> list[Arm]:
    """The horizontal members whose webs are upright."""
    return [arm for arm in arms if _along(arm.own.z, UP) and arm.member.behaviour != CABLE]


def _one_member(pieces: list[Arm]) -> None:
    first = pieces[0]
    alike = all(
        a.profile == first.profile and _along(a.own.x, first.own.x) and _along(a.own.y, first.own.y) for a in pieces
    )
    require(alike and len(pieces) <= 2, f"{_names(pieces)} must be alike and in one line to share this joint")


def _facing(at: np.ndarray, beam: Arm) -> tuple[Arm, Axes]:
    return beam, Axes(point(at), point(beam.away), point(np.cross(UP, beam.away)))


def _base(at: np.ndarray, arms: list[Arm], wish: Wish) -> tuple[Any, ...]:
    columns = [arm for arm in arms if _along(arm.away, UP) and arm.away[2] > 0]
    require(len(columns) == 1, f"a {wish.kinds[0]} needs one vertical column above it; here meet {_names(arms)}")
    column = columns[0]
    setting = {"material": steel_for(column.member.material), "column": column.profile}
    return setting, [(column, Axes(point(at), point(np.cross(column.own.y, UP)), column.own.y))], []


def _end_plate(at: np.ndarray, arms: list[Arm], wish: Wish) -> tuple[Any, ...]:
    columns = sorted((arm for arm in arms if _along(arm.away, UP)), key=lambda arm: arm.away[2])
    require(columns and columns[0].away[2] < 0, f"an end-plate needs a vertical column below; here meet {_names(arms)}")
    _one_member(columns)
    beams = [arm for arm in _level(arms) if _along(arm.away, columns[0].own.z)]
    require(beams, f"an end-plate needs a level beam on a flange of {columns[0].name}; here meet {_names(arms)}")
    _one_member(beams)
    above = None
    if len(columns) == 1:  # it ends above an extended plate
        above = float(round_up(0.4 * beams[0].member.section.h, 10))
        with suppress(InputError):
            above = max(above, Quantity("mm").read(entry_at(dict(wish.data), ("plate", "above"))))
    setting = {"material": steel_for(beams[0].member.material), "beam": beams[0].profile, "sides": len(beams)}
    setting["column"] = Column(**vars(columns[0].profile), above=above)
    if "span" not in wish.data:
        setting["span"] = min(max(min(beam.length for beam in beams), 500.0), 100_000.0)
    return setting, [_facing(at, beam) for beam in beams], columns


def _fin_plate(at: np.ndarray, arms: list[Arm], wish: Wish) -> tuple[Any, ...]:
    level, columns = _level(arms), [arm for arm in arms if _along(arm.away, UP)]
    beams = [arm for arm in level if not arm.spring] or (level if columns else [])
    require(beams, f"a fin-plate needs a level beam with a pinned end; here meet {_names(arms)}")
    _one_member(beams)
    carrying = columns or [arm for arm in level if abs(arm.away @ beams[0].away) < _TRUE]
    require(carrying, f"a fin-plate needs a column, or a beam square to {beams[0].name}; here meet {_names(arms)}")
    _one_member(carrying)
    support, face = carrying[0], "beam"
    if columns:
        face = "flange" if _along(beams[0].away, support.own.z) else "web"
        require(face == "flange" or _along(beams[0].away, support.own.y), f"{beams[0].name} is skew to {support.name}")
    else:  # their tops are level
        at = at + UP * (support.member.section.h - beams[0].member.section.h) / 2
    setting = {"material": steel_for(beams[0].member.material), "beam": beams[0].profile}
    setting["support"] = Support(**vars(support.profile), face=face)
    return setting, [_facing(at, beam) for beam in beams], carrying


def _hollow(at: np.ndarray, arms: list[Arm], wish: Wish) -> tuple[Any, ...]:
    pair, kind = sorted((a for a in arms if a.member.behaviour == BEAM), key=lambda arm: -arm.away[2]), wish.kinds[0]
    require(len(pair) == 2, f"a {kind} joint is for two members in bending; here meet {_names(arms)}")
    first, second = pair
    require(first.profile == second.profile, f"{_names(pair)} must have the same section and material")
    require(_along(first.own.y, second.own.y), f"the depths of {_names(pair)} must lie in one plane")
    setting = {"material": first.member.material, "section": first.member.section, "position": "splice", "pitch": None}
    if _along(first.away, second.away):
        y = np.multiply(first.own.y, -1 if np.cross(first.away, first.own.y)[2] < 0 else 1)
        return setting, [(first, Axes(point(at), point(first.away), point(y)))], [second]
    slope, eaves = math.asin(first.away[2]), _along(second.away, UP) and second.away[2] < 0
    fits = slope > -_TRUE if eaves else slope < 0 and abs(first.away[2] - second.away[2]) < _TRUE
    shapes = "a straight line, an eaves on a vertical column, or a symmetrical ridge"
    require(fits and abs(first.own.y[2]) < _TRUE and abs(slope) <= math.pi / 3, f"{_names(pair)} must form {shapes}")
    x = first.away * (1, 1, 0) / math.cos(slope)
    setting |= {"position": "eaves" if eaves else "ridge", "pitch": abs(slope)}
    return setting, [(first, Axes(point(at), point(x), point(np.cross(UP, x))))], [second]


BASES = ("base-plate", "foot")
HOLLOW = ("pinned-plates", "sleeve", "hollow-end-plate", "welded-mitre")
PAIRINGS = (
    {"end-plate": _end_plate, "fin-plate": _fin_plate} | dict.fromkeys(BASES, _base) | dict.fromkeys(HOLLOW, _hollow)
)


def nodes_of(model: Model, members: Mapping[str, FrameMember], wishes: Mapping[str, Wish]) -> list[Node]:
    """With the joints whose fields are given. Raises InputError where a kind does not suit what meets at its node."""
    arms: dict[str, list[Arm]] = {name: [] for name in wishes}
    for bar, (name, member) in enumerate(members.items()):
        for end, place in enumerate((member.start, member.end)):
            if place in arms:
                arms[place].append(Arm(name, member, bar, end, bar_axes(model, bar), float(model.lengths[bar])))
    nodes: list[Node] = []
    mistakes: list[Mistake] = []
    for name, wish in wishes.items():
        index, kind = model.nodes.index(name), wish.kinds[0]
        try:
            require(kind not in BASES or index in model.supports, f"a {kind} needs a support at its node")
            node = Node(name, index, wish, *PAIRINGS[kind](np.array(model.points[index]), arms[name], wish))
            used = [*(arm for arm, _ in node.joined), *node.carrying]
            _verify_members(kind, used)
            joint = wish.read(node.setting) if wish.given else None
            nodes.append(replace(node, joint=joint, others=[arm for arm in arms[name] if arm not in used]))
        except InputError as error:
            mistakes += error.under("joints", name).mistakes
    rises: dict[str, float] = {}
    for node in nodes:
        for arm, axes in node.joined:
            rise = round(axes.origin[2] - model.points[node.index][2], 3)
            if rises.setdefault(arm.name, rise) != rise:
                text = f"a fin plate on a beam makes the tops level, so the two joints of {arm.name} differ in height"
                mistakes.append(Mistake(text, ("joints", node.name)))
    if mistakes:
        raise InputError(mistakes=mistakes)
    return nodes


def _verify_members(kind: str, arms: list[Arm]) -> None:
    for arm in arms:
        section, material = arm.member.section, arm.member.material
        hollow = section.closed and not section.round
        shapes = {"base-plate": hollow or section.shape == "I"}
        suits = shapes.get(kind, hollow if kind in (*HOLLOW, "foot") else section.shape == "I")
        metal = material.family == "steel" or (material.family == "aluminium" and kind in (*HOLLOW, "foot"))
        require(suits and metal, f"a {kind} joint does not suit {arm.name}, of {section.name} in {material.name}")
