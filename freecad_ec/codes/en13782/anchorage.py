"""Ballast and rod anchors at the bases of a tent."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en13782.wind import EDITION
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Integer, Quantity, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import GRAVITY, N, cm, figures

CLAUSE = "EN 13782 8"
_FLAT_PULL = {"stiff-cohesive": 10 * N / cm**2, "dense-granular": 17 * N / cm**2}
_BALLAST, _ANCHORS = ("ballast", "friction"), ("anchors", "diameter", "depth", "soil")


@dataclass(frozen=True, kw_only=True)
class Anchorage:
    """What holds each base: ballast, or rod anchors."""

    ballast: float | None = param(
        Quantity("t", 0.001, 200, usual=(0, 20)), "Mass of the ballast on each base", default=None
    )
    friction: float | None = param(Quantity("", 0.05, 0.8), "Coefficient of friction under the ballast", default=None)
    anchors: int | None = param(Integer(1, 50), "Number of rod anchors at each base", default=None)
    diameter: float | None = param(Quantity("mm", 10, 200), "Diameter of an anchor", default=None)
    depth: float | None = param(Quantity("m", 0.1, 5), "Length of an anchor in the ground", default=None)
    soil: str | None = param(Choice(*_FLAT_PULL), "Kind of ground", default=None)

    def __post_init__(self) -> None:
        given = [name for name, value in vars(self).items() if value is not None]
        needed = _BALLAST if given and given[0] in _BALLAST else _ANCHORS
        either = f"give {' and '.join(_BALLAST)}, or else {', '.join(_ANCHORS)}"
        if extra := [name for name in given if name not in needed]:
            raise InputError(f"does not go with ballast; {either}", extra[0])
        if missing := [name for name in needed if name not in given]:
            raise InputError(f"is missing; {either}", missing[0])

    @property
    def description(self) -> str:
        """For the drawings."""
        if self.ballast:
            return f"{figures(self.ballast)} t of ballast"
        return f"{self.anchors} anchors {figures(self.diameter or 0)}x{figures(self.depth or 0)}"


def check_anchorage(anchorage: Anchorage | None, reactions: np.ndarray, annex: Annex, notes: Notes) -> Calc:
    """`reactions` has the axes (component, base, 1, combination), and acts on the structure."""
    c = Calc()
    c.given("U", -reactions[2], "kN", "uplift; negative where the base presses down")
    c.given("H", np.hypot(reactions[0], reactions[1]), "kN", "shear")
    if anchorage is None:
        c.given("U", c["U"].max(axis=2, keepdims=True), "kN", "largest uplift")
        c.given("H", c["H"].max(axis=2, keepdims=True), "kN", "largest shear")
        c.not_checked(CLAUSE, "Anchorage", "No anchorage is given", show=["U", "H"])
        return c
    notes.cite(EDITION)
    if anchorage.ballast:
        _ballast(c, anchorage, annex)
        notes.warn("Confirm the coefficient of friction for the ground on site. The ballast must be fixed to its base.")
    else:
        _anchors(c, anchorage)
        notes.warn(
            "Confirm the anchors' resistance by a pull-out test on site, and space them at least 5 diameters apart."
        )
    c.given("M", np.hypot(reactions[3], reactions[4]).round(), "kNm", "moment on the base")
    c.not_checked(
        CLAUSE, "Moment on the anchorage", "Ballast and rod anchors are checked for pinned bases only", "M > 0", ["M"]
    )
    notes.assume(
        "The anchorage is checked with the factors of EN 1990, which are stricter than those of EN 13782. Its "
        "resistance rules have not been compared with the text of EN 13782."
    )
    notes.exclude("The torque on ballast and rod anchors about the column's axis, which the reactions give as M_z.")
    return c


def _ballast(c: Calc, anchorage: Anchorage, annex: Annex) -> None:
    c.given("m_B", anchorage.ballast, "t", "ballast")
    c.given("g", GRAVITY, "m/s2")
    c.given("mu", anchorage.friction, "", "friction")
    c.given("gamma_G_stb", annex.actions.gamma_G_stb)
    c.let("B", "m_B * g", "kN")
    c.let("U_Rd", "gamma_G_stb * B", "kN")
    c.check(CLAUSE, "Uplift of the ballast", "max(U, 0) / U_Rd", show=["H"])
    c.let("H_Rd", "mu * (gamma_G_stb * B - U)", "kN")
    c.check(CLAUSE, "Sliding of the ballast", "H / H_Rd", "H > 0")


def _anchors(c: Calc, anchorage: Anchorage) -> None:
    c.given("n", anchorage.anchors, "", "anchors")
    c.given("d", anchorage.diameter, "cm")
    c.given("l", anchorage.depth, "cm")
    c.given("k_0", 6.5 * N / cm**2, "N/cm2", "vertical pull")
    c.given("k_45", _FLAT_PULL[str(anchorage.soil)], "N/cm2", f"pull at 45° or flatter, {anchorage.soil}")
    c.let("Z_Ed", "sqrt(max(U, 0)**2 + H**2)", "kN")
    c.let("beta", "atan(H / U) if U > 0 else 90 * deg", "deg", "angle of the pull from the vertical")
    c.let("k", "k_0 + (k_45 - k_0) * min(beta / (45 * deg), 1)", "N/cm2")
    c.let("Z_Rd", "n * k * d * l", "kN")
    c.check(CLAUSE, "Pull on the anchors", "Z_Ed / Z_Rd")
    # Rules of detailing: they are shown only when they are broken, so as not to pose as a utilisation.
    c.check(
        CLAUSE, "Depth of the anchors", "80 * cm / l", "l < 79.999 * cm", reason="Anchors must be at least 0.8 m deep"
    )
    c.let("d_min", "0.025 * l + 0.5 * cm", "cm")
    c.check(
        CLAUSE,
        "Diameter of the anchors",
        "d_min / d",
        "d < 0.99999 * d_min",
        reason="The anchors are too thin for their length",
    )
