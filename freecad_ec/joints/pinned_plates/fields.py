"""The fields of `pinned-plates`, and the geometry that follows from them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, ClassVar

from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import RHS, Box
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.welds import THROAT
from freecad_ec.core.fields import Group, Quantity, param
from freecad_ec.core.units import show
from freecad_ec.joints.fitting import DISTANCE, THICKNESS, clear_height, corner_radii, own_steel, require
from freecad_ec.joints.forces import ForceSets, forces_param
from freecad_ec.joints.hardware import leg
from freecad_ec.joints.hollow import HollowJoint
from freecad_ec.joints.metals import own_metal


@dataclass(frozen=True, kw_only=True)
class Plates:
    width: float = param(DISTANCE, "Width, in the joint's plane")
    thickness: float = param(THICKNESS, "Thickness of each")
    end: float = param(DISTANCE, "Length past the centre of the last pin")
    material: Material | None = own_metal()


@dataclass(frozen=True, kw_only=True)
class Pins:
    diameter: float = param(Quantity("mm", 8, 80), "Diameter")
    hole: float | None = param(Quantity("mm", 8, 90), "Diameter of the holes; defaults to 1 mm more", default=None)
    material: Material | None = own_metal()
    spacing: float = param(DISTANCE, "Between the two pins of a member")
    first: float = param(DISTANCE, "From the node to the first pin")

    @property
    def d_0(self) -> float:
        return self.hole or self.diameter + 1


@dataclass(frozen=True, kw_only=True)
class Doublers:
    size: float = param(DISTANCE, "Side of the square")
    thickness: float = param(THICKNESS, "Thickness")
    weld: float = param(THROAT, "Throat of the fillet all round", default=3)
    material: Steel | None = own_steel()


@dataclass(frozen=True, kw_only=True)
class Welded:
    throat: float = param(THROAT, "Throat of the fillets on both edges of both plates")
    length: float = param(DISTANCE, "Length of each fillet")


@dataclass(frozen=True, kw_only=True)
class PinnedFields(HollowJoint):
    kind: ClassVar[str] = "pinned-plates"
    shapes: ClassVar[tuple[type[Section], ...]] = (RHS, Box, Keder)
    families: ClassVar[tuple[str, ...]] = ("steel", "aluminium")

    plates: Plates = param(Group(Plates), "Two plates inside the webs, kinked at the mitre")
    pins: Pins = param(Group(Pins), "Two pins on the axis of each pinned member")
    doublers: Doublers | None = param(Group(Doublers), "Squares outside the webs, at each pin", default=None)
    gap: float = param(Quantity("mm", 0, 20), "Between a plate and its web", default=1)
    welded: Welded | None = param(Group(Welded), "Welds in the second member, in place of its pins", default=None)
    service_forces: ForceSets | None = forces_param("Characteristic forces, for pins that are to be replaceable")

    def __post_init__(self) -> None:
        super().__post_init__()
        plates, pins, section = self.plates, self.pins, self.section
        self.verify_part(self.plate_metal, plates.thickness, "plates")
        self.verify_part(self.pin_metal, pins.diameter, "pins")
        for key in ("doublers", "welded"):
            require(not (self.aluminium and getattr(self, key)), "needs steel members: aluminium is not welded", key)
        room = clear_height(section, self.gap)
        require(plates.width <= room, f"the tube has room for {show(room, 'mm')}", "plates", "width")
        require(self.lever >= plates.thickness, "two such plates do not fit in the tube", "plates", "thickness")
        require(pins.d_0 >= pins.diameter, "is smaller than the pin", "pins", "hole")
        require(pins.d_0 <= 1.1 * pins.diameter + 1, "is too slack for the rules of pins", "pins", "hole")
        require(pins.d_0 < plates.width, "the holes are wider than the plates", "pins", "diameter")
        require(plates.end > pins.d_0 / 2, "the last hole breaks through the plates' end", "plates", "end")
        require(pins.spacing > pins.d_0, "the holes run into each other", "pins", "spacing")
        mouth = pins.first * math.cos(self.kink / 2)
        require(mouth > pins.d_0 / 2, "the first hole breaks through the tube's end", "pins", "first")
        if self.doublers:
            size, span = self.doublers.size, self.doublers.size + 2 * leg(self.doublers.weld)
            require(size > pins.d_0, "is no larger than the hole", "doublers", "size")
            require(span <= self.flat_web, "with its weld, it is wider than the flat of the web", "doublers", "size")
            require(span <= pins.spacing, "the doublers run into each other", "doublers", "size")
            require(pins.first >= self.past_mitre(span), "the first doubler overhangs the tube's end", "pins", "first")
        if self.welded:
            fits = plates.width + 2 * leg(self.welded.throat) <= clear_height(section, 0.0)
            require(fits, "leaves no room for the welds on the flat of the web", "plates", "width")

    @property
    def plate_metal(self) -> Material:
        return self.plates.material or self.material

    @property
    def pin_metal(self) -> Material:
        return self.pins.material or self.material

    @property
    def flat_web(self) -> float:
        if isinstance(self.section, Keder):
            return self.section.c_w
        return self.section.h - 2 * corner_radii(self.section)[0]

    @property
    def lever(self) -> float:
        """Between the middles of the plates."""
        return self.section.b - 2 * (self.section.t_w + self.gap) - self.plates.thickness

    def past_mitre(self, size: Any) -> Any:
        """The least distance from the node to the centre of a square on the web."""
        return size / 2 + self.mitre_at(size / 2)

    @property
    def pinned(self) -> range:
        """The members that have pins."""
        return range(1 if self.welded else 2)

    def pins_of(self, member: int) -> dict[int, float]:
        """Each pin's distance from the node, by its number."""
        return {2 * member + 1 + i: self.pins.first + i * self.pins.spacing for i in range(2)}

    def reach(self, member: int) -> float:
        """From the node to the plates' end."""
        if member and self.welded:
            return float(self.mitre_at(self.plates.width / 2 + leg(self.welded.throat)) + self.welded.length)
        return self.pins.first + self.pins.spacing + self.plates.end


SIDES = {"left": 1.0, "right": -1.0}
PLATES = tuple(f"plate {side}" for side in SIDES)
PLATE_WELDS = tuple(f"weld of plate {side}" for side in SIDES)
