"""The dimensions that follow from an end plate's fields. Checks and solids both read them here.

Depths `y` run downward from the top of the beam.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.sections import Profile
from freecad_ec.catalogue.shapes import ISection
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.t_stub import Bay, Border
from freecad_ec.core.errors import InputError
from freecad_ec.joints.end_plate.fields import EndPlateFields, Flat, Haunch
from freecad_ec.joints.fitting import steel_of
from freecad_ec.joints.hardware import bolt_names, leg

ROOT_2 = math.sqrt(2)
FAR = ", far side"
# The spacer ends this far short of the holes.
SPACER_CLEARANCE = 5.0


@dataclass(frozen=True)
class Wall:
    """A flange or stiffener across a plate, between the depths `top` and `bottom`, welded with the throat `a`."""

    name: str
    top: float
    bottom: float
    a: float

    @property
    def centre(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def t(self) -> float:
        return self.bottom - self.top

    def distance(self, y: float) -> float:
        return max(self.top - y, y - self.bottom)

    def m(self, y: float) -> float:
        """Figure 6.2."""
        return self.distance(y) - 0.8 * ROOT_2 * self.a


@dataclass(frozen=True)
class Stretch:
    """A bay, with the index of its first row and the walls above and below it."""

    bay: Bay
    first: int
    above: Wall | None
    below: Wall | None


def stretches(rows: Sequence[float], walls: Sequence[Wall], top: float | None, bottom: float | None) -> list[Stretch]:
    """The bays with bolts that `walls` cut a plate into. `top` and `bottom` are its free ends, if it has any."""

    def border(wall: Wall | None, end: float | None, y: float) -> Border:
        if wall:
            return Border("stiffener", wall.m(y))
        return Border() if end is None else Border("end", abs(end - y))

    found = []
    for above, below in zip([None, *walls], [*walls, None], strict=True):
        inside = tuple(y for y in rows if (not above or y > above.centre) and (not below or y < below.centre))
        if inside:
            bay = Bay(inside, border(above, top, inside[0]), border(below, bottom, inside[-1]))
            found.append(Stretch(bay, rows.index(inside[0]), above, below))
    return found


def i_section(profile: Profile, field: str) -> ISection:
    if not isinstance(profile.section, ISection):
        raise InputError("an end-plate joint needs an I-section; tubes take hollow-end-plate", field)
    return profile.section


class Layout:
    """Raises InputError for a geometry that cannot be made."""

    def __init__(self, joint: EndPlateFields) -> None:
        self.joint = joint
        self.beam = beam = i_section(joint.beam, "beam")
        self.column = i_section(joint.column, "column")
        for field in ("beam", "column"):
            steel_of(getattr(joint, field), joint.material, field)
        self.top, self.bottom = -joint.plate.above, beam.h + joint.plate.below
        self.column_end = None if joint.column.above is None else -joint.column.above
        self.packing = joint.spacer.thickness if joint.spacer else 0.0
        self.beta = joint.sides if joint.beta is None else joint.beta

        self.flanges = [
            Wall("top flange", 0.0, beam.t_f, joint.welds.flange[0]),
            Wall("bottom flange", beam.h - beam.t_f, beam.h, joint.welds.flange[-1]),
        ]
        self.slope = math.atan2(joint.haunch.depth, joint.haunch.length) if joint.haunch else 0.0
        if haunch := joint.haunch:
            under = beam.h + haunch.depth
            self.flanges.append(Wall("haunch flange", under - haunch.flange / math.cos(self.slope), under, haunch.weld))
        # The outermost flange under each sign's compression, and how far the plate projects beyond it.
        self.pressed = {"hog": self.flanges[-1], "sag": self.flanges[0]}
        self.projection = {"hog": self.bottom - self.flanges[-1].bottom, "sag": joint.plate.above}

        rows = joint.bolts.rows
        bolted = {"sag": rows[0] < 0, "hog": rows[-1] > beam.h and not joint.haunch}
        # The ribs, by the sign that compresses them.
        self.ribs = {
            sign: name for sign, name in (("sag", "top rib"), ("hog", "bottom rib")) if joint.ribs and bolted[sign]
        }
        self.stiffeners = self._stiffeners()
        self._verify()
        self.plate_bays = stretches(rows, self.flanges, self.top, self.bottom)
        self.column_bays = stretches(rows, self.stiffeners, self.column_end, None)

    def _stiffeners(self) -> list[Wall]:
        if not (stiffeners := self.joint.stiffeners):
            return []
        t = stiffeners.thickness
        upper, lower = (wall.centre - t / 2 for wall in (self.flanges[0], self.flanges[-1]))
        if self.column_end is not None:
            upper = max(upper, self.column_end)
        return [
            Wall(f"{name} stiffeners", y, y + t, stiffeners.weld) for name, y in (("top", upper), ("bottom", lower))
        ]

    def _verify(self) -> None:
        joint, bolts, radius = self.joint, self.joint.bolts, self.joint.bolts.d_0 / 2
        if joint.plate.width < self.beam.b:
            raise InputError(f"the plate is narrower than the beam's {self.beam.b:g} mm", "plate", "width")
        if joint.haunch and self.projection["hog"] < 0:
            raise InputError("the plate ends above the haunch's flange", "plate", "below")
        if joint.haunch and self.flanges[2].top - self.beam.h < self.flanges[2].t:
            raise InputError("the haunch is too shallow for its flange", "haunch", "depth")
        if joint.ribs and not self.ribs:
            raise InputError("no bolt row lies in a projection that could take a rib", "ribs")
        if min(joint.plate.width, self.column.b) <= bolts.gauge + 2 * radius:
            raise InputError("the holes lie outside the plate or the column's flange", "bolts", "gauge")
        webs = self._webs()
        thickest = max(self.column.t_w + 2 * self.web_plate_thickness, *(t for t, _ in webs))
        if bolts.gauge <= thickest + 2 * radius or min(self.m_column, *(self.m(t, a) for t, a in webs)) <= 0:
            raise InputError("the holes run into a web, its root radius or its weld", "bolts", "gauge")
        if joint.spacer and self.spacer_width < self.beam.t_w:
            raise InputError("there is no room for a spacer between the holes", "bolts", "gauge")
        top = max(self.top, -math.inf if self.column_end is None else self.column_end)
        for index, y in enumerate(bolts.rows):
            if not top + radius < y < self.bottom - radius:
                raise InputError(f"the holes at {y:g} mm lie outside the plate or the column", "bolts", "rows", index)
            for wall in (*self.flanges, *self.stiffeners):
                if wall.distance(y) <= radius or wall.m(y) <= 0:
                    raise InputError(f"the holes at {y:g} mm run into the {wall.name}", "bolts", "rows", index)
        if bolts.rows[0] > self.flanges[-1].centre or bolts.rows[-1] < self.flanges[0].centre:
            raise InputError("all rows lie beyond one flange, so nothing holds the other", "bolts", "rows")
        if joint.seismic and not joint.span:
            raise InputError("is missing; seismic design needs the beam's span", "span")
        if joint.seismic and joint.span and joint.span <= self.column.h + 2 * self.s_h:
            raise InputError("the span is too short for the beam's two plastic hinges", "span")

    def _webs(self) -> list[tuple[float, float]]:
        """The thickness and the throat of all that is welded along the plate's axis."""
        joint = self.joint
        webs = [(self.beam.t_w, joint.welds.web)]
        if joint.ribs:
            webs.append((joint.ribs.thickness, joint.ribs.weld))
        if joint.haunch:
            webs.append((joint.haunch.web, joint.haunch.weld))
        return webs

    def steel(self, part: Flat | Haunch | Profile) -> Steel:
        material: Material = part.material or self.joint.material
        assert isinstance(material, Steel)
        return material

    def names(self, *names: str) -> tuple[str, ...]:
        """The parts called `names` on the beam's side, with their twins on the far side."""
        return (*names, *(name + FAR for name in names if self.joint.sides == 2))

    def butt_welded(self, part: str, throat: float, *welds: str) -> tuple[str, ...]:
        """`part`, with its `welds` if they are butt welds: those are as strong as the part, 4.7.1."""
        return (part,) if throat else (part, *(welds or [f"{part} weld"]))

    def bolt_names(self, row: int) -> tuple[str, ...]:
        return self.names(*bolt_names(self.joint.bolts.labels(row)))

    def z(self, y: float) -> float:
        """The level of a depth, in the joint's axes."""
        return self.beam.h / 2 - y

    def m(self, t_w: float, a: float) -> float:
        """From a bolt to a web welded on the plate, Figure 6.2."""
        return (self.joint.bolts.gauge - t_w) / 2 - 0.8 * ROOT_2 * a

    def web_of(self, stretch: Stretch) -> tuple[str, float, float] | None:
        """The name, thickness and throat of what is welded along the axis of one of the plate's bays."""
        joint = self.joint
        if stretch.above and stretch.below:
            if joint.haunch and stretch.below is self.flanges[2]:
                return "haunch web", joint.haunch.web, joint.haunch.weld
            return "beam", self.beam.t_w, joint.welds.web
        rib = self.ribs.get("hog" if stretch.above else "sag")
        return (rib, joint.ribs.thickness, joint.ribs.weld) if rib and joint.ribs else None

    @property
    def m_column(self) -> float:
        return (self.joint.bolts.gauge - self.column.t_w) / 2 - 0.8 * self.column.r

    @property
    def e_column(self) -> float:
        return (self.column.b - self.joint.bolts.gauge) / 2

    @property
    def e_plate(self) -> float:
        return (self.joint.plate.width - self.joint.bolts.gauge) / 2

    @property
    def spacer_width(self) -> float:
        return self.joint.bolts.gauge - self.joint.bolts.d_0 - 2 * SPACER_CLEARANCE

    @property
    def web_plate_thickness(self) -> float:
        return self.joint.web_plate.thickness if self.joint.web_plate else 0.0

    @property
    def web_plates(self) -> tuple[float, float]:
        """The thickness of the web plate at +y and at -y of the column's web."""
        count = self.joint.web_plate.count if self.joint.web_plate else 0
        return self.web_plate_thickness * (count == 2), self.web_plate_thickness

    @property
    def b_st(self) -> float:
        """The width over which a pair of stiffeners bears on the column's flange."""
        return self.column.b - self.column.t_w - sum(max(self.column.r, t) for t in self.web_plates)

    def welded_faces(self, stiffeners: Wall) -> int:
        """At the column's end there is no room for a fillet on top."""
        return 1 if self.column_end is not None and stiffeners.top - self.column_end < leg(stiffeners.a) else 2

    @property
    def grip(self) -> float:
        backing = self.joint.backing_plates.thickness if self.joint.backing_plates else 0.0
        return self.joint.plate.thickness + self.packing + self.column.t_f + backing

    def rib_length(self, sign: str) -> float:
        assert self.joint.ribs
        return self.projection[sign] / math.tan(self.joint.ribs.angle)

    @property
    def reinforced_length(self) -> float:
        """That of the longest rib or haunch, along the beam."""
        return max([*map(self.rib_length, self.ribs), self.joint.haunch.length if self.joint.haunch else 0.0])

    @property
    def hinge_offset(self) -> float:
        given = self.joint.seismic.hinge_offset if self.joint.seismic else None
        return given if given is not None else 0.0 if self.reinforced_length else self.beam.h / 2

    @property
    def s_h(self) -> float:
        return self.packing + self.joint.plate.thickness + self.reinforced_length + self.hinge_offset

    def s_p(self, sign: str) -> float:
        """The spread of compression through the plate, 6.2.6.2(1)."""
        t_p = self.joint.plate.thickness
        return t_p + min(t_p, max(self.projection[sign] - ROOT_2 * self.pressed[sign].a, 0.0))

    def b_eff(self, sign: str) -> float:
        """(6.11) in a column that runs on."""
        wall = self.pressed[sign]
        return wall.t + 2 * ROOT_2 * wall.a + 5 * (self.column.t_f + self.column.r) + self.s_p(sign)

    def clipped(self, top: float, bottom: float) -> tuple[float, float]:
        """A range of depths, within the column."""
        return top if self.column_end is None else max(top, self.column_end), bottom

    @property
    def yield_reach(self) -> float:
        """How far the yield lines of the column's flange reach beyond a row."""
        return 2 * self.m_column + 0.625 * self.e_column

    @property
    def web_plate_ends(self) -> tuple[float, float]:
        """It covers the end plate and the web's effective widths, 6.2.6.1(10)."""
        rows, top, bottom = self.joint.bolts.rows, self.pressed["sag"].centre, self.pressed["hog"].centre
        upper = min(self.top, rows[0] - self.yield_reach, top - self.b_eff("sag") / 2)
        lower = max(self.bottom, rows[-1] + self.yield_reach, bottom + self.b_eff("hog") / 2)
        return self.clipped(math.floor(upper), math.ceil(lower))
