"""The fields of `sleeve`, and the geometry that follows from them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.keder import Keder
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.catalogue.shapes import RHS, Box, Cell
from freecad_ec.core.fields import Group, Integer, param
from freecad_ec.core.units import show
from freecad_ec.joints.fitting import DISTANCE, corner_radii, require
from freecad_ec.joints.hollow import HollowJoint
from freecad_ec.joints.metals import own_metal

# In mm: what the pads leave of the gap on each face, and the thinnest pad.
SLACK, THINNEST_PAD = 1.0, 0.5
DIVISION = "division plate"


@dataclass(frozen=True, kw_only=True)
class Insert:
    section: Cell = param(SECTION, "Rectangular hollow section, or a box welded from plates")
    material: Material | None = own_metal()
    length: float = param(DISTANCE, "Length inside each member, from where its section is whole")
    pad: float = param(DISTANCE, "Length of the pads at both ends of each overlap")


@dataclass(frozen=True, kw_only=True)
class SleeveBolts(Bolt):
    count: int = param(Integer(1, 20), "In each member, on its axis, centred on the overlap")
    pitch: float | None = param(DISTANCE, "Between the bolts of a member", default=None)


@dataclass(frozen=True, kw_only=True)
class SleeveFields(HollowJoint):
    kind: ClassVar[str] = "sleeve"
    shapes: ClassVar[tuple[type[Section], ...]] = (RHS, Box, Keder)
    families: ClassVar[tuple[str, ...]] = ("steel", "aluminium")

    insert: Insert = param(Group(Insert), "The inner member")
    bolts: SleeveBolts = param(Group(SleeveBolts), "Through both webs; they carry the axial force")

    def __post_init__(self) -> None:
        super().__post_init__()
        insert, bolts = self.insert, self.bolts
        require(isinstance(insert.section, RHS | Box), "must be an RHS or a box", "insert", "section")
        require(min(self.gap("y"), self.gap("z")) >= 0, "does not fit inside the members", "insert", "section")
        if isinstance(self.section, Keder):
            between = insert.section.h <= self.section.c_w or insert.section.b <= self.section.c_f
            room = f"{show(self.section.c_w, 'mm')} deep or {show(self.section.c_f, 'mm')} wide"
            require(between, f"must pass between the channels: at most {room}", "insert", "section")
        self.verify_part(self.insert_metal, insert.section, "insert")
        unwelded = "the insert is welded at a kink, which is checked for steel only; give one such as S355"
        require(self.insert_metal.family == "steel" or not self.kink, unwelded, "insert", "material")
        require(2 * insert.pad <= insert.length, "the pads of one overlap run into each other", "insert", "pad")
        require(bolts.pitch or bolts.count == 1, "is missing; expected the distance in mm", "bolts", "pitch")
        require(bolts.count == 1 or (bolts.pitch or 0) > bolts.d_0, "the holes run into each other", "bolts", "pitch")
        require(self.end_distance > bolts.d_0 / 2, "a hole lies outside the overlap", "bolts", "pitch")
        flat = insert.section.h - 2 * max(corner_radii(insert.section)[0], insert.section.t_f)
        require(bolts.d_0 < flat, "the holes are wider than the flat of the insert's web", "bolts", "size")
        require(bolts.d_0 < self.section.c_w, "the holes are wider than the flat of the members' web", "bolts", "size")

    @property
    def insert_metal(self) -> Material:
        return self.insert.material or self.material

    def clear(self, axis: str) -> float:
        """The inside of the members along y or z."""
        return self.section.b - 2 * self.section.t_w if axis == "y" else self.section.h - 2 * self.section.t_f

    def outside(self, axis: str) -> float:
        """The size of the insert along y or z."""
        return self.insert.section.b if axis == "y" else self.insert.section.h

    def gap(self, axis: str) -> float:
        return (self.clear(axis) - self.outside(axis)) / 2

    def pad_width(self, axis: str) -> float:
        """Of the pads that push along `axis`: the insert's side, as far as the member's wall is flat."""
        other = "z" if axis == "y" else "y"
        if isinstance(self.section, Keder):
            return min(self.outside(other), (self.section.c_w if axis == "y" else self.section.c_f) - 2 * SLACK)
        return min(self.outside(other), self.clear(other) - 2 * corner_radii(self.section)[1])

    @property
    def bearing_width(self) -> float:
        """Over which a flange is pressed. An insert that fills a keder's depth bears on the channels' rings too."""
        section, inner = self.section, self.insert.section
        if isinstance(section, Keder) and inner.h >= section.c_w - 2 * SLACK:
            between_rings = section.b - 2 * section.R
            if inner.b - 2 * corner_radii(inner)[0] >= between_rings:
                return between_rings
        return self.pad_width("z")

    @property
    def division(self) -> float:
        """The thickness of the plate in the mitre (EN 1993-1-8 Table 7.16); a straight insert has none."""
        return max(math.ceil(1.5 * self.insert.section.t_max), 10.0) if self.kink else 0.0

    @property
    def mouth(self) -> float:
        """From the node to where the overlap begins."""
        return float(self.mitre_at(self.section.h / 2) + self.division / 2 / math.cos(self.kink / 2))

    @property
    def end_distance(self) -> float:
        return (self.insert.length - (self.bolts.count - 1) * (self.bolts.pitch or 0.0)) / 2

    def bolts_of(self, member: int) -> dict[str, float]:
        """Each bolt's distance from the node, by its label."""
        first, count = self.mouth + self.end_distance, self.bolts.count
        return {str(member * count + i + 1): first + i * (self.bolts.pitch or 0.0) for i in range(count)}

    def insert_name(self, member: int) -> str:
        return f"insert in {self.members[member]}" if self.kink else "insert"

    def pads(self, member: int, axis: str) -> dict[str, tuple[float, float]]:
        """By name, the distance from the node to each pad's centre, and its side along the member's `axis`."""
        left = -1.0 if member else 1.0
        faces = {"left": left, "right": -left} if axis == "y" else {"outer": 1.0, "inner": -1.0}
        centres = (self.mouth + self.insert.pad / 2, self.mouth + self.insert.length - self.insert.pad / 2)
        return {
            f"pad {2 * member + i + 1} {face}": (x, side)
            for i, x in enumerate(centres)
            for face, side in faces.items()
            if self.gap(axis) - SLACK >= THINNEST_PAD
        }
