"""What `cleat` and `lug` share: plates on a wall, one bolt in double shear, and how both are proportioned.

The origin lies on the support's axis, and x points out of the wall. The bolt runs along y.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import BOLT_SIZES, Bolt
from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import STEEL
from freecad_ec.catalogue.sections import PROFILE, Profile
from freecad_ec.catalogue.shapes import Cell
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.welds import THROAT
from freecad_ec.core.check import FAIL
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Group, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Loop, Outline, circle, polygon
from freecad_ec.core.solids import Axes
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.fitting import DISTANCE, THICKNESS, corner_radii, require, round_up, steel_of
from freecad_ec.joints.forces import ForceSet, ForceSets, forces_param, stacked, stated_demand
from freecad_ec.joints.hardware import Piece, bead, elevation, plate, weld
from freecad_ec.joints.lugs.mount import BACKING, MOUNT, Mount, Mounting
from freecad_ec.joints.metals import verify_alloy

MEMBER, SUPPORT, BOLT = "member", "support", ("bolt 1", "nut 1")
PLAY = 1.0  # in mm, between the plies
STOCK = (5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 40.0)
THROATS = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0)
_MOST_STEPS = 60


@dataclass(frozen=True, kw_only=True)
class Ear:
    thickness: float = param(THICKNESS, "Thickness")
    length: float = param(DISTANCE, "Length on the wall; the plate tapers from there to the bolt")


@dataclass(frozen=True, kw_only=True)
class WallJoint(Joint):
    crosswise: ClassVar[bool]  # whether the plates lie across the support's axis

    material: Steel = param(STEEL, "Of the plates, and the default for both members")
    member: Profile = param(PROFILE, "The member that ends here")
    support: Profile = param(PROFILE, "The rectangular hollow section that carries it")
    face: str = param(Choice("web", "flange"), "The wall of the support", default="web")
    plate: Ear = param(Group(Ear), "Welded to the wall")
    bolt: Bolt = param(Group(Bolt), "One, in double shear")
    weld: float = param(THROAT, "Throat of all fillets", default=3)
    mount: Mount | None = param(Group(Mount), "A screwed seat for the plates; aluminium needs it", default=None)
    forces: ForceSets | None = forces_param("The member's N, V_y and V_z: one set, or a list of sets")
    support_forces: ForceSet | None = param(Group(ForceSet), "In the support; they weaken its wall", default=None)

    def __post_init__(self) -> None:
        require(isinstance(self.support.section, Cell), "must be a rectangular hollow section", "support")
        for key in (MEMBER, SUPPORT):
            profile = getattr(self, key)
            if self.metal(key).family == "steel":
                require(not isinstance(profile.section, Keder), "a keder needs an aluminium alloy", key)
                steel_of(profile, self.material, key)
            verify_alloy(self.metal(key), profile.section, key, "material")
        require(self.mount or self.metal(SUPPORT).family == "steel", "is missing; aluminium is not welded", "mount")
        require(self.plate.length >= 2 * self.edge, f"must be {2 * self.edge:g} mm for this bolt", "plate", "length")

    def metal(self, key: str) -> Material:
        """Of the member or the support."""
        profile: Profile = getattr(self, key)
        return profile.material or self.material

    @cached_property
    def mounting(self) -> Mounting | None:
        if not self.mount:
            return None
        support = self.support.section, self.metal(SUPPORT), self.face, self.flat
        return Mounting(self.mount, self.material, *support, *self.covered, self.crosswise)

    @property
    def covered(self) -> tuple[float, float]:
        """By the plates and their welds, along the support and across it."""
        raise NotImplementedError

    @property
    def edge(self) -> float:
        """From the bolt to the plates' edges."""
        return edge_of(self.bolt)

    @property
    def wall(self) -> tuple[float, float]:
        """Its width and thickness."""
        section = self.support.section
        return (section.h, section.t_w) if self.face == "web" else (section.b, section.t_f)

    @property
    def side_wall(self) -> tuple[float, float]:
        section = self.support.section
        return (section.b, section.t_f) if self.face == "web" else (section.h, section.t_w)

    @property
    def flat(self) -> float:
        if isinstance(section := self.support.section, Keder):
            return section.c_w if self.face == "web" else section.c_f
        return self.wall[0] - 2 * max(corner_radii(self.support.section)[0], self.side_wall[1])

    @property
    def root(self) -> float:
        """The x at which the plates begin."""
        return self.side_wall[0] / 2 + (self.mount.thickness if self.mount else 0.0)

    @property
    def stand_off(self) -> float:
        """From there to the bolt."""
        raise NotImplementedError

    @property
    def footprint(self) -> float:
        """The length of the support that the joint takes up."""
        raise NotImplementedError

    @property
    def plates(self) -> dict[str, float]:
        """The y of each plate's middle, by its name."""
        raise NotImplementedError

    @property
    def plate_welds(self) -> tuple[str, ...]:
        return tuple(f"weld of {name}" for name in self.plates)

    def demand(self) -> Demand:
        demand = stated_demand(self.forces)
        if not self.support_forces:
            return demand
        return replace(demand, support=stacked([self.support_forces]) + 0 * demand.forces)

    def support_end(self) -> MemberEnd:
        along, across = ((0.0, 1.0, 0.0), (0.0, 0.0, 1.0))[:: 1 if self.crosswise else -1]
        axes = Axes(x=along, y=(1.0, 0.0, 0.0) if self.face == "web" else across)
        half, bores = self.footprint / 2, self.mounting.bores() if self.mounting else ()
        return MemberEnd(self.support.section, axes, -half, half, voids=bores, through=True)

    def welded_plates(self, offset: float = 0.0) -> list[Piece]:
        t, half, x = self.plate.thickness, self.plate.length / 2, self.root
        bolt = x + self.stand_off
        outline = Outline(tapered(x, half, bolt + self.edge, self.edge), (circle(self.bolt.d_0, (bolt, 0.0)),))
        made = self.mounting.pieces() if self.mounting else []
        for (name, middle), seam in zip(self.plates.items(), self.plate_welds, strict=True):
            y, shift = middle + offset, (self.edge, middle / 2, 0.0)
            made.append(plate(name, outline, elevation(y + t / 2), t, self.material, shift))
            roots = {side: y + side * t / 2 for side in (-1, 1)}
            beads = [bead((x, at, -half), (x, at, half), (1, 0, 0), (0, s, 0), self.weld) for s, at in roots.items()]
            made.append(weld(seam, beads, self.weld, (self.edge / 2, middle / 2, 0.0)))
        return made

    @classmethod
    def smallest(cls, setting: Mapping[str, Any]) -> WallJoint:
        raise NotImplementedError

    def remedies(self, parts: Sequence[str]) -> Iterator[dict[str, Any]]:
        """Changes of the fields that relieve a check about these parts, the cheapest first."""
        if parts[0] in (*BOLT, MEMBER):
            for size in BOLT_SIZES[BOLT_SIZES.index(self.bolt.size) + 1 :][:1]:
                length = max(self.plate.length, 2 * edge_of(bolt := Bolt(size=size)))
                yield {"bolt": bolt, "plate": replace(self.plate, length=length)}
        elif self.mount and parts[0] == MOUNT:
            yield from ({"mount": replace(self.mount, thickness=t)} for t in above(self.mount.thickness))
        elif self.mount and parts[0] == BACKING:
            yield from ({"mount": replace(self.mount, backing=t)} for t in above(self.mount.backing))
        elif self.mount and parts[0].startswith("screw"):
            sizes = BOLT_SIZES[BOLT_SIZES.index(self.mount.size) + 1 :]
            yield from ({"mount": replace(self.mount, size=size)} for size in sizes[:1])
        elif parts[0] in self.plates:
            yield from ({"plate": replace(self.plate, thickness=t)} for t in above(self.plate.thickness))
        elif parts[0].startswith("weld"):
            yield from ({"weld": a} for a in above(self.weld, THROATS))

    def longer(self, most: float) -> Iterator[dict[str, Any]]:
        if (length := min(float(round_up(1.2 * self.plate.length, 10)), most)) > self.plate.length:
            yield {"plate": replace(self.plate, length=length)}

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        """From the smallest joint, the part that fails worst goes up one stock size at a time."""
        joint: WallJoint | None = cls.smallest(setting)
        for _ in range(_MOST_STEPS):
            if joint:
                last, joint = joint, joint._stronger(demand, annex)
        yield last

    def _stronger(self, demand: Demand, annex: Annex) -> WallJoint | None:
        failed = [check for check in self.check(demand, annex, Notes()).results()[0] if check.status == FAIL]
        for check in sorted(failed, key=lambda check: -(check.utilisation or 0)):
            for change in self.remedies(check.parts):
                try:
                    return replace(self, **change)
                except InputError:
                    continue
        return None


def least_mount(setting: Mapping[str, Any]) -> Mount | None:
    """For a support that cannot be welded."""
    metal = setting["support"].material
    return Mount(size="M12", thickness=STOCK[1], backing=STOCK[1]) if metal and metal.family != "steel" else None


def edge_of(bolt: Bolt) -> float:
    return float(round_up(1.5 * bolt.d_0))


def above(size: float, stock: Sequence[float] = STOCK) -> list[float]:
    """The next stock size, if there is one."""
    return [larger for larger in stock if larger > size][:1]


def tapered(root: float, half: float, tip: float, nose: float) -> Loop:
    """A plate that is 2 `half` wide at u = `root`, and 2 `nose` at its rounded tip."""
    corners, radius = [(root, -half), (tip, -nose), (tip, nose), (root, half)], 0.9 * nose
    return polygon(corners if tip > root else corners[::-1], [0.0, radius, radius, 0.0])
