"""The shapes of sections. `c_w` and `c_f` are the flat widths of a web, and of a flange or outstand."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.section import SIZE, WALL, Section
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Quantity, param
from freecad_ec.core.outline import Outline, circle, polygon, rectangle

_FINISH = Choice("cold", "hot")


def require_room(flat_width: float, field: str) -> None:
    if flat_width <= 0:
        raise InputError("the walls and radii do not fit within the section's depth and width", field)


@dataclass(frozen=True, kw_only=True)
class ISection(Section):
    shape: ClassVar[str] = "I"

    h: float = param(SIZE, "Depth")
    b: float = param(SIZE, "Width")
    t_w: float = param(WALL, "Thickness of the web")
    t_f: float = param(WALL, "Thickness of the flanges")
    r: float = param(Quantity("mm", 0, 100), "Root radius; a steel section without one counts as welded", default=0)

    def __post_init__(self) -> None:
        require_room(self.c_w, "h")
        require_room(self.c_f, "b")

    @property
    def c_w(self) -> float:
        return self.h - 2 * self.t_f - 2 * self.r

    @property
    def c_f(self) -> float:
        return (self.b - self.t_w) / 2 - self.r

    def draw(self) -> Outline:
        tip, web, top, under = self.b / 2, self.t_w / 2, self.h / 2, self.h / 2 - self.t_f
        right = [(tip, -top), (tip, -under), (web, -under), (web, under), (tip, under), (tip, top)]
        return Outline(polygon([*right, *((-y, -z) for y, z in right)], [0, 0, self.r, self.r, 0, 0] * 2))

    def torsion_constant(self) -> float:
        """The rolling mills' formula, with the circle that fits into the junction."""
        t_w, t_f, r = self.t_w, self.t_f, self.r
        plates = 2 / 3 * max(self.b - 0.63 * t_f, 0.37 * self.b) * t_f**3 + (self.h - 2 * t_f) * t_w**3 / 3
        D = ((r + t_w / 2) ** 2 + (r + t_f) ** 2 - r**2) / (2 * r + t_f)
        return plates + 2 * min(t_w / t_f, t_f / t_w) * (0.145 + 0.1 * r / t_f) * D**4

    def warping_constant(self) -> float:
        return self.t_f * self.b**3 * (self.h - self.t_f) ** 2 / 24

    def shear_stiffness_areas(self) -> tuple[float, float]:
        return 5 / 3 * self.b * self.t_f, (self.h - self.t_f) * self.t_w


class Cell(Section):
    """A closed section of two webs and two flanges."""

    closed: ClassVar[bool] = True

    @property
    def c_w(self) -> float:
        return self.h - 2 * self.t_f

    @property
    def c_f(self) -> float:
        return self.b - 2 * self.t_w

    @property
    def A_m(self) -> float:
        """The area inside the walls' centre line."""
        return (self.h - self.t_f) * (self.b - self.t_w)

    def torsion_constant(self) -> float:
        return 2 * self.A_m**2 / ((self.h - self.t_f) / self.t_w + (self.b - self.t_w) / self.t_f)

    def shear_stiffness_areas(self) -> tuple[float, float]:
        return 2 * self.c_f * self.t_f, 2 * self.c_w * self.t_w


@dataclass(frozen=True, kw_only=True)
class Box(Cell):
    """Sharp corners; in steel, welded from plates."""

    shape: ClassVar[str] = "box"

    h: float = param(SIZE, "Depth")
    b: float = param(SIZE, "Width")
    t_w: float = param(WALL, "Thickness of the webs")
    t_f: float = param(WALL, "Thickness of the flanges")

    def __post_init__(self) -> None:
        require_room(self.c_w, "h")
        require_room(self.c_f, "b")

    def draw(self) -> Outline:
        return Outline(rectangle(self.b, self.h), (rectangle(self.c_f, self.c_w),))


@dataclass(frozen=True, kw_only=True)
class RHS(Cell):
    """A rectangular or square hollow section, with the corner radii that EN 10219-2 and EN 10210-2 calculate with."""

    shape: ClassVar[str] = "RHS"

    h: float = param(SIZE, "Depth")
    b: float = param(SIZE, "Width")
    t: float = param(WALL, "Wall thickness")
    finish: str = param(_FINISH, "Cold-formed (EN 10219) or hot-finished (EN 10210)", default="cold")

    def __post_init__(self) -> None:
        require_room(min(self.h, self.b) - 2 * max(self.r_o, self.t + self.r_i), "t")

    @property
    def t_w(self) -> float:
        return self.t

    @property
    def t_f(self) -> float:
        return self.t

    @property
    def r_o(self) -> float:
        return self.t * (1.5 if self.finish == "hot" else 2 if self.t <= 6 else 2.5 if self.t <= 10 else 3)

    @property
    def r_i(self) -> float:
        return self.t if self.finish == "hot" else self.r_o - self.t

    @property
    def c_w(self) -> float:
        return self.h - 3 * self.t

    @property
    def c_f(self) -> float:
        return self.b - 3 * self.t

    @property
    def A_m(self) -> float:
        return super().A_m - ((self.r_o + self.r_i) / 2) ** 2 * (4 - math.pi)

    def draw(self) -> Outline:
        inner = rectangle(self.b - 2 * self.t, self.h - 2 * self.t, self.r_i)
        return Outline(rectangle(self.b, self.h, self.r_o), (inner,))

    def torsion_constant(self) -> float:
        """EN 10219-2 B.3."""
        perimeter = 2 * (self.h + self.b - 2 * self.t) - (self.r_o + self.r_i) * (4 - math.pi)
        return self.t**3 * perimeter / 3 + 4 * self.A_m**2 * self.t / perimeter


@dataclass(frozen=True, kw_only=True)
class Round(Section):
    round: ClassVar[bool] = True

    d: float = param(SIZE, "Outer diameter")

    @property
    def h(self) -> float:
        return self.d

    @property
    def b(self) -> float:
        return self.d

    @property
    def t_f(self) -> float:
        return self.t_w


@dataclass(frozen=True, kw_only=True)
class Tube(Round):
    shape: ClassVar[str] = "tube"
    closed: ClassVar[bool] = True

    t: float = param(WALL, "Wall thickness")
    finish: str = param(_FINISH, "Cold-formed (EN 10219) or hot-finished (EN 10210)", default="cold")

    def __post_init__(self) -> None:
        require_room(self.d - 2 * self.t, "t")

    @property
    def t_w(self) -> float:
        return self.t

    @property
    def A_m(self) -> float:
        return math.pi / 4 * (self.d - self.t) ** 2

    def draw(self) -> Outline:
        return Outline(circle(self.d), (circle(self.d - 2 * self.t),))

    def torsion_constant(self) -> float:
        return math.pi / 32 * (self.d**4 - (self.d - 2 * self.t) ** 4)

    def shear_stiffness_areas(self) -> tuple[float, float]:
        return self.A / 2, self.A / 2


@dataclass(frozen=True, kw_only=True)
class Rod(Round):
    shape: ClassVar[str] = "rod"
    solid: ClassVar[bool] = True

    @property
    def t_w(self) -> float:
        return self.d

    def draw(self) -> Outline:
        return Outline(circle(self.d))

    def torsion_constant(self) -> float:
        return math.pi / 32 * self.d**4

    def shear_stiffness_areas(self) -> tuple[float, float]:
        return 6 / 7 * self.A, 6 / 7 * self.A


@dataclass(frozen=True, kw_only=True)
class Rect(Section):
    shape: ClassVar[str] = "rect"
    solid: ClassVar[bool] = True

    b: float = param(SIZE, "Width")
    h: float = param(SIZE, "Depth")

    @property
    def t_w(self) -> float:
        return min(self.b, self.h)

    @property
    def t_f(self) -> float:
        return self.t_w

    def draw(self) -> Outline:
        return Outline(rectangle(self.b, self.h))

    def torsion_constant(self) -> float:
        long, short = max(self.b, self.h), min(self.b, self.h)
        return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))

    def shear_stiffness_areas(self) -> tuple[float, float]:
        return 5 / 6 * self.A, 5 / 6 * self.A
