"""What the timber joints share: their climate, patterns of fasteners, and the solids of wood and fasteners."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from freecad_ec.catalogue.clt import Clt
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.materials import STEEL
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Rect
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1995.factors import DURATIONS, EDITION, LOAD_DURATION, SERVICE_CLASS
from freecad_ec.codes.en1995.fasteners import check_distances, least_distances
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import Integer, Quantity, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.outline import Outline, Point2, circle
from freecad_ec.core.solids import Axes, Point, Prism
from freecad_ec.core.units import figures
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.fitting import DISTANCE, require
from freecad_ec.joints.hardware import Piece, facing

DOWEL_DIAMETER, SCREW_DIAMETER = Quantity("mm", 6, 30), Quantity("mm", 4, 14)
ALONG_Y: Point = (0.0, 1.0, 0.0)


@dataclass(frozen=True, kw_only=True)
class TimberJoint(Joint):
    service_class: int = param(SERVICE_CLASS, "1, 2 or 3")
    load_duration: str = param(LOAD_DURATION, "Of the shortest action")

    def duration(self, demand: Demand) -> Any:
        return DURATIONS.index(self.load_duration) if demand.duration is None else demand.duration

    @staticmethod
    def note(notes: Notes) -> None:
        notes.cite(EDITION)
        notes.assume("Timber joints: the rope effect is left out, and every end and edge counts as loaded.")
        notes.warn("The foundation and fire are outside this product, and need their own design.")


@dataclass(frozen=True, kw_only=True)
class Pattern:
    """`rows` lines along the force, centred, each of `per_row` fasteners."""

    rows: int = param(Integer(1, 40), "Lines along the force")
    per_row: int = param(Integer(1, 20), "Fasteners in each line")
    a_1: float | None = param(DISTANCE, "Spacing within a line", default=None)
    a_2: float | None = param(DISTANCE, "Spacing of the lines", default=None)
    a_3: float | None = param(DISTANCE, "End distance; defaults to its minimum", default=None)

    def verify_pattern(self, d: float) -> None:
        require(d <= 30, "EN 1995-1-1 8.5.1.1 covers diameters up to 30 mm", "size")
        for key, count in (("a_1", self.per_row), ("a_2", self.rows)):
            require(count == 1 or getattr(self, key), f"is missing; expected {DISTANCE.allowed}", key)
            require(count == 1 or getattr(self, key) > d + 3, "the holes run into each other", key)
        require(not self.a_3 or self.a_3 > d, "puts a hole at the very end", "a_3")

    @property
    def count(self) -> int:
        return self.rows * self.per_row

    @property
    def extent(self) -> float:
        return (self.per_row - 1) * (self.a_1 or 0.0)

    @property
    def width(self) -> float:
        return (self.rows - 1) * (self.a_2 or 0.0)

    @property
    def pitches(self) -> tuple[float | None, float | None]:
        """a_1 and a_2, where there is a second fastener."""
        return self.a_1 if self.per_row > 1 else None, self.a_2 if self.rows > 1 else None

    def end_distance(self, d: float) -> float:
        return self.a_3 or max(7 * d, 80.0)

    def centres(self, first: float, stagger: float = 0.0) -> dict[str, Point2]:
        """Across and along the force, by label. The lines start at `first`, and every other one `stagger` later."""
        across = [row * (self.a_2 or 0.0) - self.width / 2 for row in range(self.rows)]
        return {
            f"{row + 1}.{k + 1}": (x, first + k * (self.a_1 or 0.0) + stagger * (row % 2))
            for row, x in enumerate(across)
            for k in range(self.per_row)
        }

    def give(self, c: Calc) -> None:
        c.given("n_rows", self.rows)
        c.given("n", self.per_row, "", "in a row")
        c.given("a_1", self.a_1 or 0.0, "mm")
        c.given("a_2", self.a_2 or 0.0, "mm")

    def check_along_grain(self, c: Calc, clause: str, member: str, edge: float | None, dowels: bool = False) -> None:
        """The spacing in a member whose grain follows the lines, on a sheet with the force's angle `alpha` to it."""
        least, (a_1, a_2) = least_distances(dowels, "alpha"), self.pitches
        provided = {"a_1": (a_1, "along"), "a_2": (a_2, "across"), "a_3": (self.a_3, "end"), "a_4": (edge, "edge")}
        check_distances(c, clause, member, {key: (a, least[rule]) for key, (a, rule) in provided.items()}, [member])


@dataclass(frozen=True, kw_only=True)
class BoltPattern(Pattern, Bolt):
    """Bolts whose heads and nuts rest on steel."""

    def __post_init__(self) -> None:
        self.verify_pattern(self.d)

    @property
    def hole(self) -> float:
        """In timber, 10.4.3(1)."""
        return self.d + 1

    @property
    def f_u(self) -> float:
        return self.f_ub


@dataclass(frozen=True, kw_only=True)
class TimberBolts(BoltPattern):
    """Bolts with the large washers of 10.4.3(2)."""

    @property
    def washer_diameter(self) -> float:
        return 3 * self.d

    @property
    def washer_thickness(self) -> float:
        return 0.3 * self.d


@dataclass(frozen=True, kw_only=True)
class Dowel:
    d: float = param(DOWEL_DIAMETER, "Diameter")
    material: Steel = param(STEEL, "Steel", default="S235")

    @property
    def name(self) -> str:
        return f"dowel of {self.material.name}"

    @property
    def hole(self) -> float:
        return self.d

    @property
    def f_u(self) -> float:
        return self.material.f_u(self.d)

    def piece(self, label: str, axes: Axes, length: float) -> Piece:
        prism, back = Prism(Outline(circle(self.d)), axes, 0.0, length), axes.direction((-1.3 * length, 0, 0))
        description = f"Dowel {figures(self.d)} x {figures(length)}"
        return Piece(f"dowel {label}", "dowel", (prism,), "", description, back, self.material.name)


@dataclass(frozen=True, kw_only=True)
class DowelPattern(Pattern, Dowel):
    def __post_init__(self) -> None:
        self.verify_pattern(self.d)


def give_worst_fastener(c: Calc, centres: list[Point2], along: str, across: str, moment: str) -> None:
    """Defines F_v_Ed and its angle theta to the lines, by an elastic distribution of these formulas' magnitudes."""
    middle = [sum(values) / len(centres) for values in zip(*centres, strict=True)]
    x, z = ([abs(centre[k] - middle[k]) for centre in centres] for k in (0, 1))
    c.given("n_total", len(centres))
    c.given("x_max", max(x), "mm", "across the lines, from the group's centre")
    c.given("z_max", max(z), "mm", "along them")
    c.given("I_p", sum(r**2 for r in (*x, *z)), "cm2", "sum of the squared distances")
    c.let("M_group", moment, "kNm", "about the group's centre")
    # One fastener has no lever, so any moment is too much for it.
    turn = "M_group * {} / I_p" if len(centres) > 1 else "M_group / mm"
    c.let("F_z", f"({along}) / n_total + {turn.format('x_max')}", "kN")
    c.let("F_x", f"({across}) / n_total + {turn.format('z_max')}", "kN")
    c.let("F_v_Ed", "sqrt(F_x**2 + F_z**2)", "kN", "on the worst fastener")
    c.let("theta", "atan(F_x / F_z) if F_z > 0 else 90 * deg", "deg")


def row_efficiency(n_ef: str, n: str, alpha: str) -> str:
    """The formula for n_ef / n at an angle to the grain, 8.5.1.1(6)."""
    return f"{n_ef} / {n} + (1 - {n_ef} / {n}) * {alpha} / (90 * deg)"


def screw(label: str, axes: Axes, d: float, length: float) -> Piece:
    """A plain rod, as there are thousands, that stands out before x = 0.

    It cuts its own thread, so the wood has no hole for it."""
    prisms = (Prism(Outline(circle(d)), axes, -d / 2, length),)
    description, back = f"Screw {figures(d)} x {figures(length)}", axes.direction((-2.5 * length, 0, 0))
    return Piece(f"screw {label}", "screw", prisms, "", description, back, "hardened steel")


def through(centre: Point2, y: float, sign: float = 1.0) -> Axes:
    """Of a fastener that enters at `y` and runs along y, at the joint's (x, z)."""
    return facing((centre[0], y, centre[1]), (0.0, sign, 0.0), (1.0, 0.0, 0.0))


def bore(axes: Axes, diameter: float, length: float) -> Prism:
    return Prism(Outline(circle(diameter)), axes, -1.0, length)


def panel_section(clt: Clt, width: float, thickness: float | None = None) -> Section:
    return Rect(b=thickness or clt.t, h=min(math.ceil(width), 5000), label=clt.name)


@dataclass(frozen=True)
class ShapedEnd(MemberEnd):
    """A member's end that is no cut length of its section, such as a toothed panel."""

    solid: Prism | None = None

    def stub(self, beyond: float) -> Prism:
        assert self.solid
        return self.solid
