"""The fields of `joint: hollow-end-plate`, and the dimensions that follow from them."""

from __future__ import annotations

from dataclasses import dataclass

from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group, Integer, ListOf, Quantity, param
from freecad_ec.joints.end_plate.fields import BoltRows, Flat
from freecad_ec.joints.hollow_end_plate.plates import Keyhole, PlatedJoint


@dataclass(frozen=True, kw_only=True)
class Keyholes:
    rows: tuple[int, ...] = param(
        ListOf(Integer(1, 12), 1, 12, single=True), "The rows that have them, from 1 at the top"
    )
    length: float | None = param(
        Quantity("mm", 10, 500), "From the bolt to the opening's centre; by default 3 holes", default=None
    )


@dataclass(frozen=True, kw_only=True)
class HollowEndPlateFields(PlatedJoint):
    bolts: BoltRows = param(Group(BoltRows), "The bolts, beside the webs; rows are measured from the plate's top")
    keyholes: Keyholes | None = param(Group(Keyholes), "In the supporting plate, to hang the rafter in", default=None)
    stiffeners: Flat | None = param(Group(Flat), "Diaphragms in the column, at the rafter's flanges", default=None)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.verify_pattern(self.bolts, "bolts")
        if self.bolts.gauge <= self.section.b + self.bolts.d_0:
            raise InputError("the holes run into the tube; they belong beside its webs", "bolts", "gauge")
        rows, flange = self.bolts.rows, self.flange_centre
        if rows[-1] <= flange or rows[0] >= self.plate.height - flange:
            raise InputError("all rows lie beyond one flange, so nothing holds the other", "bolts", "rows")
        if self.stiffeners and not self.eaves:
            raise InputError("diaphragms apply at the eaves only", "stiffeners")
        if self.stiffeners and 3 * self.stiffeners.thickness > self.section.h:
            raise InputError("the diaphragms are too thick for the rafter's depth", "stiffeners", "thickness")
        if self.keyholes:
            self._verify_keyholes()

    def _verify_keyholes(self) -> None:
        bolts = self.bolts
        if self.keyed[-1] >= len(bolts.rows):
            raise InputError(f"there are only {len(bolts.rows)} bolt rows", "keyholes", "rows")
        if self.opening >= min(self.plate.width - bolts.gauge, bolts.gauge - self.section.b):
            raise InputError(f"openings of {self.opening:g} mm run into the plate's edge or the tube", "keyholes")
        if self.key_length < self.opening:
            raise InputError(
                f"the washer would lie over the opening; expected at least {self.opening:g} mm", "keyholes", "length"
            )
        for row in self.keyed:
            if row and self.above_opening(row) <= bolts.washer_diameter / 2:
                raise InputError(
                    f"the keyholes of row {row + 1} run under the washers of row {row}", "keyholes", "length"
                )

    @property
    def keyed(self) -> list[int]:
        """The indices of the rows with keyholes."""
        return sorted({row - 1 for row in self.keyholes.rows}) if self.keyholes else []

    @property
    def key_length(self) -> float:
        return (self.keyholes.length if self.keyholes else None) or 3 * self.bolts.d_0

    @property
    def opening(self) -> float:
        """3 mm wider than the washer, which must pass."""
        return self.bolts.washer_diameter + 3

    def above_opening(self, row: int) -> float:
        """From the opening of a keyhole in `row` to the bolt above it."""
        return self.bolts.rows[row] - self.bolts.rows[row - 1] - self.key_length - self.opening / 2

    def keyhole_shapes(self) -> list[Keyhole]:
        return [
            Keyhole(centre, self.bolts.d_0, self.key_length, self.opening)
            for centre in self.centres(self.bolts, self.keyed)
        ]

    @property
    def flange_centre(self) -> float:
        """The depth of the top flange's centre below the plate's top."""
        return self.margin + self.depth * self.tube.t / (2 * self.tube.h)

    @property
    def stiff_cap(self) -> bool:
        """Whether the rafter's top flange is so near the column's end that the cap is the upper diaphragm."""
        return bool(self.stiffeners and self.flange_centre < super().cap_thickness + self.stiffeners.thickness / 2)

    @property
    def cap_thickness(self) -> float:
        return self.stiffeners.thickness if self.stiffeners and self.stiff_cap else super().cap_thickness

    @property
    def cap_steel(self) -> Steel:
        return self.stiffener_steel if self.stiff_cap else self.steel

    @property
    def stiffener_steel(self) -> Steel:
        return (self.stiffeners.material if self.stiffeners else None) or self.steel

    @property
    def diaphragms(self) -> tuple[str, ...]:
        """The names of the upper and the lower one."""
        return ("cap" if self.stiff_cap else "top diaphragm", "bottom diaphragm") if self.stiffeners else ()
