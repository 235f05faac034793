"""Hexagon bolts with their nuts and washers."""

from __future__ import annotations

import math
from dataclasses import dataclass

from freecad_ec.catalogue.tables import table
from freecad_ec.catalogue.threads import stress_area
from freecad_ec.core.fields import Choice, param

BOLT_SIZES: tuple[str, ...] = tuple(table("fasteners")["sizes"])
BOLT_GRADES: tuple[str, ...] = tuple(table("fasteners")["grades"])
PLATE_THICKNESSES: tuple[float, ...] = tuple(map(float, table("fasteners")["plates"]))


@dataclass(frozen=True, kw_only=True)
class Bolt:
    """A joint's group of bolts subclasses this, and adds the fields of its pattern."""

    size: str = param(Choice(*BOLT_SIZES), "Thread")
    grade: str = param(Choice(*BOLT_GRADES), "Property class", default="8.8")

    @property
    def preloaded(self) -> bool:
        return False

    @property
    def name(self) -> str:
        return f"{self.size} {self.grade}"

    @property
    def d(self) -> float:
        return float(self.size[1:])

    @property
    def d_0(self) -> float:
        return float(table("fasteners")["sizes"][self.size]["hole"])

    @property
    def A_s(self) -> float:
        """The nominal stress area, which ISO 898-1 rounds to three figures."""
        return float(f"{stress_area(self.d):.3g}")

    @property
    def f_yb(self) -> float:
        return float(table("fasteners")["grades"][self.grade]["f_yb"])

    @property
    def f_ub(self) -> float:
        return float(table("fasteners")["grades"][self.grade]["f_ub"])

    @property
    def alpha_v(self) -> float:
        return float(table("fasteners")["grades"][self.grade]["alpha_v"])

    @property
    def washer_diameter(self) -> float:
        return float(table("fasteners")["sizes"][self.size]["washer"])

    def _set(self, column: int) -> float:
        return float(table("fasteners")["sizes"][self.size]["preloaded" if self.preloaded else "ordinary"][column])

    @property
    def across_flats(self) -> float:
        return self._set(0)

    @property
    def head_height(self) -> float:
        return self._set(1)

    @property
    def nut_height(self) -> float:
        return self._set(2)

    @property
    def washer_thickness(self) -> float:
        return self._set(3)

    @property
    def across_corners(self) -> float:
        return self.across_flats * 2 / math.sqrt(3)

    @property
    def d_m(self) -> float:
        """The mean of across flats and across points; chamfered points are at least 1.1 times the flats apart."""
        return 1.05 * self.across_flats

    @property
    def spanner_diameter(self) -> float:
        """The room that a ring spanner or a socket needs: the corners, and a wall of a ninth of the flats."""
        return self.across_corners + 2 * self.across_flats / 9

    def length(self, grip: float) -> float:
        """Under the head: the grip, two washers, the nut and 0.3 d, rounded up to 5 mm."""
        return 5.0 * math.ceil((grip + 2 * self.washer_thickness + self.nut_height + 0.3 * self.d) / 5 - 1e-9)
