"""What every joint kind offers: one set of fields gives its checks and its solids."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any, ClassVar

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.section import Section
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Axes, Part, Plane, Point, Prism


@dataclass(frozen=True)
class Demand:
    """Concurrent forces on equal joints. Each array stacks FORCES and has the axes (force, joint, 1, combination).

    `forces` are those of the connected member, `support` those of the member that carries it, and `service` the
    former in the characteristic combinations. A structure's 3D analysis always leaves some V_y, T and M_z: there
    `spatial` is true, and adopted checks carry them. Otherwise they make the joint `not-checked`.
    """

    forces: np.ndarray
    support: np.ndarray | None = None
    service: np.ndarray | None = None
    spatial: bool = False
    duration: np.ndarray | None = None  # for timber: of each combination's shortest action

    def __post_init__(self) -> None:
        # Turning forces into the joint's axes leaves specks, which the report would print.
        for name in ("forces", "support"):
            if (forces := getattr(self, name)) is not None:
                object.__setattr__(self, name, np.where(np.abs(forces) < 1e-4, 0.0, forces))


@dataclass(frozen=True)
class MemberEnd:
    """How a member ends at the joint, all in the joint's axes.

    `axes` lie at the node, with x along the member and away from the joint. The member begins at x = `start`, less
    `cuts` and `voids`, and the joint's parts go as far as x = `reach`. A member that runs through has `through` set.
    """

    section: Section
    axes: Axes
    start: float
    reach: float
    cuts: tuple[Plane, ...] = ()
    voids: tuple[Prism, ...] = ()
    through: bool = False
    explode: Point | None = None

    @property
    def shift(self) -> Point:
        """In a fully exploded view: by `explode`, or else clear of the joint's parts."""
        clear = 0.0 if self.through else self.reach + self.section.h / 2
        return self.explode or self.axes.direction((clear, 0.0, 0.0))

    def stub(self, beyond: float) -> Prism:
        """The member's end as a solid, to `beyond` past the joint's parts."""
        prism = Prism(self.section.outline, self.axes, self.start - beyond * self.through, self.reach + beyond)
        return reduce(Prism.less, self.voids, reduce(Prism.cut, self.cuts, prism))


@dataclass(frozen=True, kw_only=True)
class Joint:
    """A kind subclasses this with its `param` fields, and is listed in `registry.KINDS`.

    In the joint's axes the origin is the node where the members' axes meet and z is up. The connected beam or rafter
    runs towards +x in the x-z plane; a column on a base runs up, with its section's y along y.
    """

    kind: ClassVar[str]

    def demand(self) -> Demand:
        """The forces that the fields state, for `type: joint`. A structure passes its own to `check`."""
        raise NotImplementedError

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        """Every check names in `parts` the solids and member ends that it is about."""
        raise NotImplementedError

    def parts(self) -> list[Part]:
        """Plates, bolts, pins and welds, with the roles `plate`, `bolt`, `pin`, `weld`, `anchor`, `grout`, ..."""
        raise NotImplementedError

    def member_ends(self) -> dict[str, MemberEnd]:
        """By the part name that checks use. The connected member comes first."""
        raise NotImplementedError

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        """Joints in stock sizes that may carry `demand`, lightest first and few enough to check one by one.

        `setting` has the values, by field name, that the structure supplies: sections, material, position and pitch.
        """
        raise NotImplementedError
