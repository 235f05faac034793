"""What there is to review in a result: the types of joint, and the parts of one joint with their checks."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from freecad_ec.core.check import Check
from freecad_ec.core.findings import Element, severity
from freecad_ec.core.geometry import Geometry
from freecad_ec.core.solids import Axes, Part, Point, point
from freecad_ec.design.result import Result
from freecad_ec.output.palette import RGB
from freecad_ec.output.schedules import Family, families
from freecad_ec.output.table import Rating, some
from freecad_ec.workbench import shapes
from freecad_ec.workbench.verdicts import UNRATED

NEAR = 60.0  # mm


def is_joint(element: Element | None) -> bool:
    """A joint that was not given has nothing to show."""
    return element is not None and element.solids is not None


def _load(element: Element) -> list[tuple[int, float]]:
    """Where a rule of spacing governs them all, the next check tells equal joints apart."""
    return [severity(element), *sorted(map(severity, element.checks), reverse=True)]


def joint_types(result: Result) -> list[Family]:
    """Equal joints, the worst type first and the worst joint first within it."""
    found = [
        replace(family, elements=tuple(sorted(family.elements, key=_load, reverse=True)))
        for family in families(result.findings)
        if is_joint(family.worst)
    ]
    return sorted(found, key=lambda family: severity(family.worst), reverse=True)


@dataclass(frozen=True)
class Component:
    """Like parts that have the same checks, worst first. Some parts, such as packs, have none."""

    parts: tuple[Part, ...]
    checks: tuple[Check, ...]

    @property
    def rating(self) -> Rating | None:
        whole = Element("", "", list(self.checks))
        return Rating(whole.status, whole.utilisation) if self.checks else None

    @property
    def colour(self) -> RGB:
        return self.rating.colour if self.rating else UNRATED

    @property
    def names(self) -> list[str]:
        """Without the nuts that go with bolts."""
        return [part.name for part in self.parts if part.role == self.parts[0].role]

    @property
    def description(self) -> str:
        what = ", ".join(filter(None, [self.parts[0].description, getattr(self.parts[0], "material", "")]))
        return what if len(self.names) == 1 else f"{what}: {some(self.names)}"

    @property
    def title(self) -> str:
        """`Bolt 1 left`, or for several the words that their names share, such as `2 × bolt 1`."""
        first, *others = self.names
        shared = [word for word in first.split() if all(word in other.split() for other in others)]
        name = " ".join(shared) or self.parts[0].role
        return f"{len(others) + 1} × {name}" if others else name[:1].upper() + name[1:]


def components(element: Element, parts: Sequence[Part]) -> list[Component]:
    """Worst first."""
    checks, alike = sorted(element.checks, key=severity, reverse=True), defaultdict(list)
    rank = {id(check): index for index, check in enumerate(checks)}
    keys: dict[str, tuple[tuple[int, ...], str, str]] = {}
    for part in sorted(parts, key=lambda part: part.role == "nut"):
        ranks = tuple(sorted(rank[id(check)] for check in element.about(part.name).checks))
        key = keys[part.name] = ranks, part.role, part.description
        # `nut 3` goes with `bolt 3`, unless a check tells them apart.
        sets = [keys.get(part.name.replace("nut", role, 1)) for role in ("bolt", "anchor") if part.role == "nut"]
        alike[next((other for other in sets if other and other[0] == ranks), key)].append(part)
    ranked = sorted(alike, key=lambda key: key[0][:1] or (len(checks),))
    return [Component(tuple(alike[key]), tuple(checks[index] for index in key[0])) for key in ranked]


def joint_at(model: Geometry, element: str, at: Point) -> str:
    """The joint of the member `element` that lies at a point of the model, or else that element.

    From afar a joint's own parts are too small to click, and those within a tube are hidden.
    """
    own = [id for id, place in model.joints.items() if element in place.members.values()]
    for id in sorted(own, key=lambda id: math.dist(model.joints[id].axes.origin, at))[:3]:
        parts = [part for part in model.parts if part.element == id]
        if any(shapes.distance(part, at) <= NEAR for part in parts):
            return id
    return element


def axes_of(id: str, parts: Sequence[Part], model: Geometry) -> Axes:
    """Where a joint stands in a model: as that says, or else by a part that both have, or else at the origin."""
    if id in model.joints:
        return model.joints[id].axes
    there = {part.name: part.prisms[0].axes for part in model.parts if part.element == id}
    for part in parts:
        if part.role != "member" and (to := there.get(part.name)):
            own = part.prisms[0].axes
            turn = np.array([own.x, own.y, own.z]).T @ np.array([to.x, to.y, to.z])
            return Axes(point(to.origin - np.array(own.origin) @ turn), point(turn[0]), point(turn[1]))
    return Axes()
