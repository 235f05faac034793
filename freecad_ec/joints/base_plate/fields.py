"""The fields of `base-plate`, and the geometry that follows from them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.concrete import CONCRETE_CLASS
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.materials import STEEL
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import PROFILE, Profile
from freecad_ec.catalogue.shapes import RHS, Box, ISection
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993 import welds
from freecad_ec.core.fields import Group, Quantity, param
from freecad_ec.core.outline import Point2
from freecad_ec.joints.base import Joint
from freecad_ec.joints.fitting import ANCHOR_HOLD, DISTANCE, THICKNESS, own_steel, require, steel_of
from freecad_ec.joints.forces import ForceSets, forces_param

COLUMN, PLATE, WELD, GROUT, FOUNDATION = "column", "base plate", "weld", "grout", "foundation"
_BLOCK = Quantity("mm", 50, 100_000)


@dataclass(frozen=True, kw_only=True)
class Slab:
    length: float = param(DISTANCE, "Along the depth of the column's section")
    width: float = param(DISTANCE, "Along its width")
    thickness: float = param(THICKNESS, "Thickness")
    material: Steel | None = own_steel()


@dataclass(frozen=True, kw_only=True)
class Foundation:
    length: float = param(_BLOCK, "Along the plate's length")
    width: float = param(_BLOCK, "Along the plate's width")
    depth: float = param(_BLOCK, "Depth")


@dataclass(frozen=True, kw_only=True)
class Anchors(Bolt):
    gauge: float = param(DISTANCE, "Between the two of a row, across the width")
    pitch: float | None = param(DISTANCE, "Between two rows, which makes four anchors", default=None)
    embedment: float = param(Quantity("mm", 40, 5000, usual=(80, 2500)), "Depth in the concrete, to the end plate")
    N_Rd: float | None = param(ANCHOR_HOLD, "The concrete's hold on the group in tension, by EN 1992-4", default=None)
    V_Rd: float | None = param(ANCHOR_HOLD, "The concrete's hold on the group in shear, by EN 1992-4", default=None)

    @property
    def end_plate(self) -> tuple[float, float]:
        """The side and the thickness with which it is drawn."""
        return 3 * self.d, math.ceil(0.75 * self.d)


@dataclass(frozen=True, kw_only=True)
class BaseFields(Joint):
    kind: ClassVar[str] = "base-plate"
    on_concrete: ClassVar[bool] = True
    # The name of the part that is welded to the plate.
    post: ClassVar[str] = COLUMN

    material: Steel = param(STEEL, "Default for all parts")
    column: Profile = param(PROFILE, "I section or rectangular hollow section")
    plate: Slab = param(Group(Slab), "Centred under the column")
    weld: float = param(welds.WELD, "Throat of the fillet all round the column")
    concrete: str = param(CONCRETE_CLASS, "Strength class of the foundation")
    foundation: Foundation | None = param(Group(Foundation), "Centred; its size raises the strength", default=None)
    grout: float = param(Quantity("mm", 0, 200), "Thickness of the grout", default=30)
    anchors: Anchors = param(Group(Anchors), "Two, or four")
    forces: ForceSets | None = forces_param("The column's N and V_z: one set, or a list. The base is pinned")

    def __post_init__(self) -> None:
        section, plate, anchors, block = self.section, self.plate, self.anchors, self.foundation
        require(isinstance(section, ISection | RHS | Box), "must be an I or a rectangular hollow section", "column")
        steel_of(self.column, self.material, "column")
        require(plate.length >= section.h, "is less than the depth of the column", "plate", "length")
        require(plate.width >= section.b, "is less than the width of the column", "plate", "width")
        for key, apart, side in (("gauge", anchors.gauge, plate.width), ("pitch", anchors.pitch, plate.length)):
            require(not apart or apart + anchors.d_0 < side, "puts a hole outside the plate", "anchors", key)
            require(not apart or apart > anchors.d_0, "the holes run into each other", "anchors", key)
        require(self.to_column > anchors.d_0 / 2, "puts a hole under the column or inside it", "anchors", "gauge")
        if block:
            require(block.length >= plate.length, "is less than the length of the plate", "foundation", "length")
            require(block.width >= plate.width, "is less than the width of the plate", "foundation", "width")
            deep = anchors.embedment + anchors.end_plate[1] < block.depth
            require(deep, "reaches below the foundation", "anchors", "embedment")

    @property
    def section(self) -> Section:
        return self.column.section

    @property
    def rows(self) -> tuple[float, ...]:
        """Along x."""
        return (-self.anchors.pitch / 2, self.anchors.pitch / 2) if self.anchors.pitch else (0.0,)

    @property
    def centres(self) -> dict[str, Point2]:
        """Each anchor's x and y, by its label."""
        points = [(x, side * self.anchors.gauge / 2) for x in self.rows for side in (-1, 1)]
        return {str(i + 1): centre for i, centre in enumerate(points)}

    @property
    def to_column(self) -> float:
        """From an anchor's axis to the nearest face of the column."""
        section, x, y = self.section, self.rows[-1], self.anchors.gauge / 2
        beyond, beside = max(x - section.h / 2, 0.0), max(y - section.b / 2, 0.0)
        if section.closed or beyond:
            return math.hypot(beyond, beside)
        to_flange = math.hypot(max(section.h / 2 - section.t_f - x, 0.0), beside)
        return min(to_flange, y - section.t_w / 2)
