"""The mount of a cleat or lug on a wall that cannot be welded: a steel seat, screwed to a backing plate inside.

The wall is clamped between two equal plates, so that one patch bends it under both push and pull. The origin lies
on the support's axis, with x out of the wall. Rules without a clause of their own are adopted.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.steels import Steel
from freecad_ec.catalogue.threads import tapping_hole
from freecad_ec.codes.en1993.bolts import CODE, Ply, Spacing, bearing, check_shear_and_tension, give_bolt, punching
from freecad_ec.codes.member_details import Holes
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import param
from freecad_ec.core.outline import Outline, Point2, circle, rectangle
from freecad_ec.core.solids import Axes, Prism
from freecad_ec.core.units import figures
from freecad_ec.joints.fitting import THICKNESS, give_steel, require, round_down, round_up
from freecad_ec.joints.hardware import Piece, hexagon, holes, plate
from freecad_ec.joints.metals import bolt_clause, ply_of

MOUNT, BACKING = "mount", "backing plate"
# In mm: between the plates and the corners of the support, and the widest plate that is of use.
PLAY, WIDEST = 1.0, 240.0


@dataclass(frozen=True, kw_only=True)
class Mount(Bolt):
    thickness: float = param(THICKNESS, "Of the steel plate on the wall")
    backing: float = param(THICKNESS, "Thickness of the tapped steel plate inside")


@dataclass(frozen=True)
class Mounting:
    """A mount on a `face` of the support, `flat` wide, under welded plates that cover `along` by `across`."""

    mount: Mount
    steel: Steel
    section: Section
    metal: Material
    face: str
    flat: float
    along: float
    across: float
    crosswise: bool

    def __post_init__(self) -> None:
        require(self.width >= 2.4 * self.mount.d_0, "is too large for the wall", "mount", "size")

    @property
    def wall(self) -> tuple[float, float, float]:
        """Its width, its thickness, and the x of its outer face."""
        s = self.section
        return (s.h, s.t_w, s.b / 2) if self.face == "web" else (s.b, s.t_f, s.h / 2)

    @property
    def width(self) -> float:
        """The yield lines need some wall beside the plates."""
        return float(round_down(min(self.flat - 2 * PLAY, 0.85 * self.wall[0], WIDEST), 1))

    @property
    def edge(self) -> float:
        return float(round_up(1.5 * self.mount.d_0))

    @property
    def pitch(self) -> float:
        """The screws lie beside the welded plates where the wall is wide enough, and else beyond their ends."""
        room = max(self.mount.spanner_diameter, self.mount.washer_diameter) + 2
        if self.gauge >= self.across + room:
            return float(round_up(max(self.along - 2 * self.edge, 4.5 * self.mount.d_0)))
        return float(round_up(self.along + room))

    @property
    def gauge(self) -> float:
        """Zero where the wall has room for one screw in a row."""
        gauge = self.width - 2 * self.edge
        return gauge if gauge >= 3 * self.mount.d_0 else 0.0

    @property
    def length(self) -> float:
        return self.pitch + 2 * self.edge

    @property
    def head(self) -> float:
        """How far a screw stands out."""
        return self.mount.washer_thickness + self.mount.head_height

    @property
    def offsets(self) -> tuple[float, ...]:
        return (-self.gauge / 2, self.gauge / 2) if self.gauge else (0.0,)

    @property
    def screws(self) -> dict[str, Point2]:
        """The y and z of each, by its name."""
        points = [(row * self.pitch / 2, offset) for row in (-1, 1) for offset in self.offsets]
        return {f"screw {i + 1}": (u, v) if self.crosswise else (v, u) for i, (u, v) in enumerate(points)}

    @property
    def holes(self) -> Holes:
        """As if the opposite wall had them too, which it often has."""
        web = self.face == "web"
        return Holes(at=0.0, d_0=self.mount.d_0, z=self.offsets if web else (), y=() if web else self.offsets)

    def bores(self) -> tuple[Prism, ...]:
        _, t, x = self.wall
        return tuple(
            Prism(Outline(circle(self.mount.d_0)), Axes((0.0, *at)), x - t - 0.5, x + 0.5)
            for at in self.screws.values()
        )

    def pieces(self) -> list[Piece]:
        mount, (_, t, x), centres = self.mount, self.wall, self.screws.values()
        border = rectangle(self.length, self.width) if self.crosswise else rectangle(self.width, self.length)
        outside, inside = Outline(border, holes(mount.d_0, centres)), Outline(border, holes(mount.d + 0.2, centres))
        seat, tip = x + mount.thickness, x - t - mount.backing
        made = [
            plate(MOUNT, outside, Axes((x, 0.0, 0.0)), mount.thickness, self.steel, (self.edge / 4, 0.0, 0.0)),
            plate(BACKING, inside, Axes((tip, 0.0, 0.0)), mount.backing, self.steel, (-self.edge, 0.0, 0.0)),
        ]
        tapped = f"{made[1].description}, tapped {mount.size}"
        made[1] = replace(made[1], description=tapped, tapping=tapping_hole(mount.d))
        under, top = seat + mount.washer_thickness, seat + self.head
        for name, at in self.screws.items():
            axes = Axes((0.0, *at))
            prisms = (
                Prism(Outline(hexagon(mount.across_flats)), axes, under, top),
                Prism(Outline(circle(mount.washer_diameter), (circle(mount.d + 1),)), axes, seat, under),
                Prism(Outline(circle(mount.d)), axes, tip, under),
            )
            room = (Prism(Outline(circle(mount.spanner_diameter)), axes, under, top),)
            description, away = f"Screw {mount.size} x {figures(under - tip)} with washer", (2 * (top - tip), 0.0, 0.0)
            made.append(Piece(name, "bolt", prisms, "", description, away, mount.grade, room=room))
        return made

    def check(self, sheet: Calc, annex: Annex, support: str) -> Calc:
        """On a sheet with F_n_Ed, F_s_Ed, Q_Ed and their moments at the plates' root.

        Returns a scope with the patch, l_m by b_m, and the moments M_l_Ed and M_b_Ed that tilt it along and across.
        """
        c, mount, screws = sheet.scope(MOUNT), self.mount, tuple(self.screws)
        give_bolt(c, mount)
        give_steel(c, self.steel, max(mount.thickness, mount.backing))
        for symbol, value, note in (
            ("t_m", mount.thickness, "mount"),
            ("t_b", mount.backing, "backing plate"),
            ("l_m", self.length, "their length"),
            ("b_m", self.width, "their width"),
            ("p", self.pitch, "between the rows of screws"),
            ("w", self.gauge, "between the screws of a row"),
            ("m", np.hypot(self.pitch - self.along, max(self.gauge - self.across, 0)) / 2, "screw to the weld"),
        ):
            c.given(symbol, value, "mm", note)
        c.given("n_s", len(screws), "", "screws")
        moments = ("M_out_Ed + Q_Ed * t_m", "M_in_Ed + F_s_Ed * t_m")[:: 1 if self.crosswise else -1]
        c.let("M_l_Ed", moments[0], "kNm", "on the wall, along the support")
        c.let("M_b_Ed", moments[1], "kNm", "on the wall, across it")
        rocking = "M_b_Ed / (2 * w)" if self.gauge else "M_b_Ed / (0.8 * b_m)"
        c.let("F_t_Ed", f"F_n_Ed / n_s + 2 * M_l_Ed / (n_s * p) + {rocking}", "kN", "on the worst screw")
        c.let("F_v_Ed", "sqrt(F_s_Ed**2 + Q_Ed**2) / n_s", "kN", "on one screw")
        check_shear_and_tension(c, "Shear and tension of the screws", screws)

        c.let("b_s", "min(2 * b_m / n_s, l_m / 2)", "mm", "the strip of one screw")
        c.let("M_m_Rd", "(b_s - d_0) * t_m**2 * f_y / (4 * gamma_M0)", "kNm", "without prying")
        c.check("EN 1993-1-1 6.2.5", "Bending of the mount", "F_t_Ed * m / M_m_Rd", adopted=True, parts=[MOUNT])
        c.let("M_k_Rd", "b_s * t_b**2 * f_y / (4 * gamma_M0)", "kNm")
        ratio = "F_t_Ed * max(p, w) / (4 * M_k_Rd)"
        c.check("EN 1993-1-1 6.2.5", "Bending of the backing plate", ratio, adopted=True, parts=[BACKING])
        c.let("F_s_Rd", "0.6 * min(f_u, f_ub) * 0.5 * pi * d * t_b / gamma_M2", "kN", "half the tapped cylinder shears")
        c.check(f"{CODE} 3.6.1", "Thread of the backing plate", "F_t_Ed / F_s_Rd", adopted=True, parts=[BACKING])

        # The shear has any direction, so each distance counts both along and across it.
        apart, edge = min(self.pitch, self.gauge or self.pitch), min(self.edge, self.width / 2)
        seat = Ply.of_steel(mount.thickness, self.steel, annex)
        punching(c, seat).check(f"{CODE} 3.6.1", "Punching of the mount", "F_t_Ed / B_p_Rd", parts=[MOUNT])
        wall = ply_of(self.metal, self.wall[1], annex, self.section)
        for name, part, ply, spacing, metal in (
            ("mount", MOUNT, seat, Spacing(edge, edge, apart, apart), self.steel),
            ("wall", support, wall, Spacing(p_1=apart, p_2=apart), self.metal),
        ):
            hole = bearing(c, ply, spacing, name, single_lap=True)
            hole.check(bolt_clause(metal), f"Bearing on the {name}", "F_v_Ed / F_b_Rd", "F_v_Ed > 0", parts=[part])
        return c
