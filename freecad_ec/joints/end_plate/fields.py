"""The fields of `joint: end-plate`."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.materials import STEEL
from freecad_ec.catalogue.sections import PROFILE, SECTION, Profile
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.welds import WELD
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import FLAG, Group, Integer, ListOf, Quantity, param
from freecad_ec.joints.base import Joint
from freecad_ec.joints.fitting import own_steel
from freecad_ec.joints.forces import FORCE, MOMENT, ForceSets, forces_param

THICKNESS, LENGTH, REACH = Quantity("mm", 2, 80), Quantity("mm", 20, 3000), Quantity("mm", 0, 3000)


@dataclass(frozen=True, kw_only=True)
class Flat:
    """A plate, of the joint's steel unless it has its own."""

    thickness: float = param(THICKNESS, "Thickness")
    material: Steel | None = own_steel()


@dataclass(frozen=True, kw_only=True)
class BoltRows(Bolt):
    """Two bolts in each row."""

    gauge: float = param(Quantity("mm", 10, 1000), "Distance between the two bolts of a row")
    rows: tuple[float, ...] = param(ListOf(Quantity("mm", -3000, 6000), 1, 12), "Position of each row, downward")

    def __post_init__(self) -> None:
        if self.gauge <= self.d_0:
            raise InputError("the two holes of a row run into each other", "gauge")
        if any(below - above <= self.d_0 for above, below in pairwise(self.rows)):
            raise InputError(f"list the rows from the top down, more than a hole ({self.d_0:g} mm) apart", "rows")

    @property
    def pitch(self) -> float | None:
        """The least distance between rows."""
        return min((below - above for above, below in pairwise(self.rows)), default=None)

    @staticmethod
    def labels(row: int) -> tuple[str, str]:
        """Those of the bolts at +y and -y, left and right as seen from the support."""
        return f"{row + 1} left", f"{row + 1} right"


@dataclass(frozen=True, kw_only=True)
class Bolts(BoltRows):
    preload: bool = param(FLAG, "Preloaded sets to EN 14399", default=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.preload and self.f_ub < 800:
            raise InputError("only grades 8.8 and 10.9 may be preloaded", "preload")

    @property
    def preloaded(self) -> bool:
        return self.preload


@dataclass(frozen=True, kw_only=True)
class Column(Profile):
    N: float = param(FORCE, "Axial force in the column, positive in tension", default=0)
    M_y: float = param(MOMENT, "Moment in the column", default=0)
    above: float | None = param(REACH, "Top of the beam to the column's end; by default it runs on", default=None)


class ColumnKind(Group[Column]):
    allowed = "a section such as HEB 200, or {section: ..., material: ..., N: ..., M_y: ..., above: ...}"

    def read(self, raw: Any) -> Column:
        if isinstance(raw, dict) and raw.keys() & self.params.keys():
            return super().read(raw)
        return Column(section=SECTION.read(raw))

    def write(self, value: Profile) -> Any:
        written = super().write(value if isinstance(value, Column) else Column(**vars(value)))
        return written if len(written) > 1 else written["section"]


@dataclass(frozen=True, kw_only=True)
class Plate(Flat):
    width: float = param(LENGTH, "Width")
    above: float = param(REACH, "Projection above the beam")
    below: float = param(REACH, "Projection below the beam")


@dataclass(frozen=True, kw_only=True)
class Welds:
    flange: tuple[float, ...] = param(ListOf(WELD, 1, 2, single=True), "Throat at the flanges, or [top, bottom]")
    web: float = param(WELD, "Throat at the web")


@dataclass(frozen=True, kw_only=True)
class Stiffeners(Flat):
    weld: float = param(WELD, "Throat, on both faces")


@dataclass(frozen=True, kw_only=True)
class Ribs(Stiffeners):
    angle: float = param(Quantity("deg", 15, 60), "Angle between the free edge and the beam", default=45)


@dataclass(frozen=True, kw_only=True)
class Haunch:
    depth: float = param(LENGTH, "Depth below the beam, at the plate")
    length: float = param(Quantity("mm", 20, 10000), "Length along the beam")
    flange: float = param(THICKNESS, "Thickness of its flange")
    web: float = param(THICKNESS, "Thickness of its web")
    weld: float = param(WELD, "Throat of its welds")
    stiffener: float | None = param(THICKNESS, "Thickness of stiffeners in the beam at its tip", default=None)
    material: Steel | None = own_steel()


@dataclass(frozen=True, kw_only=True)
class WebPlate(Flat):
    count: int = param(Integer(1, 2), "On one side of the web, or on both", default=1)


@dataclass(frozen=True, kw_only=True)
class Seismic:
    gamma_ov: float = param(Quantity("", 1, 2), "Overstrength of the beam's steel", default=1.25)
    V_G: float = param(Quantity("kN", 0, 1e6), "Shear from gravity in the seismic situation", default=0)
    hinge_offset: float | None = param(
        REACH, "Hinge beyond the rib or haunch; by default 0, or half the beam's depth with neither", default=None
    )


@dataclass(frozen=True, kw_only=True)
class EndPlateFields(Joint):
    material: Steel = param(STEEL, "Default steel of all parts")
    beam: Profile = param(PROFILE, "The beam, an I-section")
    column: Column = param(ColumnKind(Column), "The column, an I-section; the plate is bolted to its flange")
    plate: Plate = param(Group(Plate), "The end plate")
    bolts: Bolts = param(Group(Bolts), "The bolts; rows are measured down from the top of the beam")
    welds: Welds = param(Group(Welds), "Welds of the beam to the plate")
    ribs: Ribs | None = param(Group(Ribs), "A triangular rib in each projection that has bolts", default=None)
    haunch: Haunch | None = param(Group(Haunch), "A haunch below the beam, as wide as the beam", default=None)
    stiffeners: Stiffeners | None = param(Group(Stiffeners), "In the column, at the outermost flanges", default=None)
    web_plate: WebPlate | None = param(Group(WebPlate), "Supplementary plates on the column's web", default=None)
    backing_plates: Flat | None = param(Group(Flat), "Behind the column's flange", default=None, rare=True)
    spacer: Flat | None = param(
        Group(Flat), "A strip between plate and column, against prying", default=None, rare=True
    )
    sides: int = param(Integer(1, 2), "2 mirrors the beam", default=1)
    beta: float | None = param(
        Quantity("", 0, 2), "Transformation parameter of 5.3(7); defaults to `sides`", default=None, rare=True
    )
    span: float | None = param(Quantity("m", 0.5, 100), "The beam's span between column axes", default=None)
    braced: bool = param(FLAG, "Whether bracing takes at least 80 % of the frame's sway", default=False)
    forces: ForceSets | None = forces_param("The beam's design forces: one set, or a list of sets")
    seismic: Seismic | None = param(Group(Seismic), "Full-strength design to EN 1998-1 6.5.5", default=None)
