"""The keder profile of tents: a box with a round channel in each corner that holds the beaded edge of the fabric."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.section import SIZE, WALL
from freecad_ec.catalogue.shapes import Cell, require_room
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Quantity, param
from freecad_ec.core.outline import Corner, Loop, Outline


@dataclass(frozen=True, kw_only=True)
class Keder(Cell):
    """Each corner is a ring around the channel, as thick as the thinner wall, and slotted outward at 45°."""

    shape: ClassVar[str] = "keder"

    h: float = param(SIZE, "Depth")
    b: float = param(SIZE, "Width")
    t_w: float = param(WALL, "Thickness of the webs")
    t_f: float = param(WALL, "Thickness of the flanges")
    channel: float = param(Quantity("mm", 4, 60), "Diameter of the channels", default=16)
    slot: float = param(Quantity("mm", 1, 40), "Width of the channels' openings", default=6)

    def __post_init__(self) -> None:
        require_room(self.c_w, "h")
        require_room(self.c_f, "b")
        if self.slot > 0.7 * self.channel:
            raise InputError("must be at most 0.7 of the channel's diameter, or no bead is held", "slot")
        if self.t_max > self.R:
            thicker = "t_w" if self.t_w > self.t_f else "t_f"
            raise InputError("may exceed the thinner wall by half the channel's diameter at most", thicker)

    @property
    def R(self) -> float:
        """The outer radius of a corner's ring."""
        return self.channel / 2 + min(self.t_w, self.t_f)

    @property
    def c_w(self) -> float:
        return self.h - 4 * self.R

    @property
    def c_f(self) -> float:
        return self.b - 4 * self.R

    @property
    def A_m(self) -> float:
        """The shear flow passes inside the channels."""
        return super().A_m - 4 * (2 * self.R - self.t_f) * (2 * self.R - self.t_w)

    def draw(self) -> Outline:
        R, r, diagonal = self.R, self.channel / 2, math.pi / 4
        lip, mouth = math.asin(self.slot / 2 / R), math.asin(self.slot / 2 / r)
        outer = [
            self._on_ring(R, 0, diagonal - lip),
            self._on_ring(R, diagonal - lip),
            self._on_ring(r, diagonal - mouth, 2 * mouth - 2 * math.pi),
            self._on_ring(r, diagonal + mouth),
            self._on_ring(R, diagonal + lip, diagonal - lip),
            self._on_ring(R, math.pi / 2),
        ]
        web, flange = -math.acos(1 - self.t_w / R), math.pi / 2 + math.acos(1 - self.t_f / R)
        inner = [self._on_ring(R, web, flange - web - 2 * math.pi), self._on_ring(R, flange)]
        return Outline(_four_corners(outer), (_four_corners(inner),))

    def _on_ring(self, radius: float, angle: float, sweep: float = 0.0) -> Corner:
        """A point around the upper right channel, from which an arc of `sweep` starts."""
        y, z = self.b / 2 - self.R, self.h / 2 - self.R
        return y + radius * math.cos(angle), z + radius * math.sin(angle), math.tan(sweep / 4)


def _four_corners(corner: list[Corner]) -> Loop:
    """The loop of one corner, which ends in a straight edge, and its three mirror images."""
    # Walked backward, each edge's bulge belongs to its other end.
    mirrored = [(-y, z, corner[i - 1][2]) for i, (y, z, _) in enumerate(corner)][::-1]
    upper = [*corner, *mirrored]
    return (*upper, *((-y, -z, bulge) for y, z, bulge in upper))
