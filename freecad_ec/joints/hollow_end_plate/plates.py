"""What the joints of tubes with vertical plates share: where the plates stand, the tubes' ends, welds and keyholes."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.shapes import RHS
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.bolts import Spacing
from freecad_ec.codes.en1993.welds import BUTT, WELD
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group, param
from freecad_ec.core.outline import Corner, Loop, Outline, Point2, rectangle
from freecad_ec.core.solids import Axes, Plane, Point, Prism
from freecad_ec.joints.base import MemberEnd
from freecad_ec.joints.end_plate.fields import LENGTH, BoltRows, Flat
from freecad_ec.joints.hardware import STILL, Piece, bead, facing, plate, weld
from freecad_ec.joints.hollow import HollowJoint

SIDES = (1, -1)
RAFTER_PLATE, SUPPORTING_PLATE = "rafter's plate", "supporting plate"


@dataclass(frozen=True, kw_only=True)
class TubePlate(Flat):
    width: float = param(LENGTH, "Width")
    height: float = param(LENGTH, "Height, centred on the rafter")


@dataclass(frozen=True)
class Keyhole:
    """A slot `width` wide rises by `length` from `centre`, and ends in a round `opening` that is no narrower."""

    centre: Point2
    width: float
    length: float
    opening: float

    def breaks(self, top: float) -> bool:
        return self.centre[1] + self.length + self.opening / 2 >= top

    def corners(self, top: float) -> list[Corner]:
        """Clockwise, from the upper right. Where it breaks through the edge at `top`, it is open there."""
        (u, v), r, R = self.centre, self.width / 2, self.opening / 2
        middle = v + self.length
        neck = middle - math.sqrt(R**2 - r**2)
        bottom = [(u + r, v, -1.0), (u - r, v, 0.0)]
        if neck >= top:
            return [(u + r, top, 0.0), *bottom, (u - r, top, 0.0)]
        start = cmath.phase(complex(r, neck - middle))
        if not self.breaks(top):
            return [(u + r, neck, 0.0), *bottom, (u - r, neck, -math.tan((math.pi - 2 * start) / 4))]
        # A mouth of no width would leave two edges touching.
        mouth = max(math.sqrt(max(R**2 - (top - middle) ** 2, 0.0)), 0.1)
        bulge = -math.tan((cmath.phase(complex(mouth, top - middle)) - start) / 4)
        return [(u + mouth, top, bulge), (u + r, neck, 0.0), *bottom, (u - r, neck, bulge), (u - mouth, top, 0.0)]


@dataclass(frozen=True, kw_only=True)
class PlatedJoint(HollowJoint):
    """Equal vertical plates, face to face. At the eaves the first is welded on the column's inner face."""

    # How many plates the support has.
    plies: ClassVar[int] = 1

    plate: TubePlate = param(Group(TubePlate), "The plates, all alike")
    weld: float = param(WELD, "Throat of the welds between tubes and plates", default="butt")

    @property
    def tube(self) -> RHS:
        assert isinstance(self.section, RHS)
        return self.section

    @property
    def plate_steel(self) -> Steel:
        return self.plate.material or self.steel

    @property
    def eaves(self) -> bool:
        return self.position == "eaves"

    @property
    def depth(self) -> float:
        """That of the rafter, measured in the plate."""
        return self.section.h / math.cos(self.theta)

    @property
    def margin(self) -> float:
        """How far the plates project above and below the rafter."""
        return (self.plate.height - self.depth) / 2

    @property
    def back(self) -> float:
        """The x of the first plate's outer face."""
        return self.section.h / 2 if self.eaves else -self.stack / 2

    @property
    def stack(self) -> float:
        return (self.plies + 1) * self.plate.thickness

    @property
    def level(self) -> float:
        """The z of the plates' centre, where the rafter's axis meets them."""
        return (self.back + self.stack) * math.tan(self.theta) * (1 if self.eaves else -1)

    @property
    def top(self) -> float:
        return self.level + self.plate.height / 2

    @property
    def cap_thickness(self) -> float:
        return math.ceil(self.tube.t)

    @property
    def step(self) -> float:
        """The gap between plates in the exploded view."""
        return 3 * self.plate.thickness + 40

    def verify_pattern(self, pattern: BoltRows, field: str) -> None:
        if self.margin < -1e-6:
            raise InputError(f"the plate is lower than the rafter's cut end, {self.depth:.1f} mm", "plate", "height")
        if pattern.gauge + pattern.d_0 >= self.plate.width:
            raise InputError("the holes lie outside the plate", field, "gauge")
        for index, y in enumerate(pattern.rows):
            if not pattern.d_0 / 2 < y < self.plate.height - pattern.d_0 / 2:
                raise InputError(f"the holes at {y:g} mm lie outside the plate", field, "rows", index)

    def spacing(self, pattern: BoltRows) -> Spacing:
        end = min(pattern.rows[0], self.plate.height - pattern.rows[-1])
        return Spacing(end, (self.plate.width - pattern.gauge) / 2, pattern.pitch, pattern.gauge)

    def centres(self, pattern: BoltRows, rows: Sequence[int] | None = None) -> list[Point2]:
        """The (y, z) of the holes in `rows`, or in all."""
        chosen = range(len(pattern.rows)) if rows is None else rows
        return [(side * pattern.gauge / 2, self.top - pattern.rows[row]) for row in chosen for side in SIDES]

    def ply(self, name: str, index: int, holes: Sequence[Loop] = (), keyholes: Sequence[Keyhole] = ()) -> Piece:
        """The plate at `index`, counted from the support."""
        edge = rectangle(self.plate.width, self.plate.height, centre=(0.0, self.level))
        notches = sorted((one for one in keyholes if one.breaks(self.top)), key=lambda one: -one.centre[0])
        outer = (*edge[:3], *(corner for one in notches for corner in one.corners(self.top)), edge[3])
        # A hole's loop runs anticlockwise, so each arc is then described from its other end.
        closed = [one.corners(self.top) for one in keyholes if one not in notches]
        inner = [tuple((u, v, -corners[i - 1][2]) for i, (u, v, _) in enumerate(corners))[::-1] for corners in closed]
        axes, shift = Axes((self.back + index * self.plate.thickness, 0.0, 0.0)), (self.step * (index + 0.5), 0, 0)
        return plate(name, Outline(outer, (*holes, *inner)), axes, self.plate.thickness, self.plate_steel, shift)

    def member_ends(self) -> dict[str, MemberEnd]:
        tube, front, (rafter, other) = self.tube, self.back + self.stack, self.member_axes()
        slant, cos = self.depth * math.sin(self.theta) / 2, math.cos(self.theta)

        def cut_at(axes: Axes, x: float, shift: Point) -> MemberEnd:
            middle = abs(x) / cos
            if not self.theta:
                return MemberEnd(tube, axes, middle, middle, explode=shift)
            plane = Plane((x, 0.0, 0.0), (-math.copysign(1.0, x), 0.0, 0.0))
            return MemberEnd(tube, axes, middle - slant - 1, middle + slant, (plane,), explode=shift)

        ends = {self.members[0]: cut_at(rafter, front, (self.step * (self.plies + 2), 0.0, 0.0))}
        if self.eaves:
            column = MemberEnd(tube, other, self.cap_thickness - self.top, self.plate.height - self.top, explode=STILL)
            return ends | {self.members[1]: column}
        return ends | {self.members[1]: cut_at(other, self.back, (-self.step, 0.0, 0.0))}

    @property
    def flange_throat(self) -> float:
        """The fillet on a flange is no larger than the plate's margin can seat."""
        return min(self.weld, max(self.margin, 0.0) * math.cos(math.pi / 4 + self.theta / 2))

    def _seam(self, x: float, axes: Axes, flanges: bool = True) -> list[Prism]:
        """Beads along the flats of a tube that runs along `axes` from a plate's face at `x`."""
        tube, beads = self.tube, []
        y, z = tube.b / 2, (tube.h / 2 - tube.r_o) / math.cos(self.theta) if flanges else self.plate.height / 2
        for side in SIDES if self.plate.width > tube.b else ():
            ends = [(x, side * y, self.level + s * z) for s in SIDES]
            beads.append(bead(ends[0], ends[1], axes.x, (0, side, 0), self.weld))
        flat = min(y - tube.r_o, self.plate.width / 2)
        for side in SIDES if flanges and (self.weld == BUTT or self.flange_throat > 0.1) else ():
            ends = [(x, s * flat, self.level + side * self.depth / 2) for s in SIDES]
            beads.append(bead(ends[0], ends[1], axes.x, (0, 0, side), self.flange_throat))
        return beads

    def tube_parts(self) -> list[Piece]:
        """The welds of both tubes, and the column's cap."""
        tube, (rafter, other) = self.tube, self.member_axes()
        away = Axes(x=(-1.0, 0.0, 0.0))
        seams = [
            self._seam(self.back + self.stack, rafter),
            self._seam(self.back, away if self.eaves else other, not self.eaves),
        ]
        shifts = [(self.step * (self.plies + 1.7), 0, 0), STILL if self.eaves else (-self.step / 2, 0, 0)]
        pieces = [
            weld(f"{name} weld", beads, self.weld, shift)
            for name, beads, shift in zip(self.members, seams, shifts, strict=True)
            if beads
        ]
        if self.eaves:
            axes = facing((0, 0, self.top - self.cap_thickness), (0, 0, 1))
            lid, lift = Outline(tube.outline.outer), (0, 0, 3 * self.step)
            pieces.append(plate("cap", lid, axes, self.cap_thickness, self.cap_steel, lift, butt="all round"))
        return pieces

    @property
    def cap_steel(self) -> Steel:
        return self.steel
