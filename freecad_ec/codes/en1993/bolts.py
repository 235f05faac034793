"""Bolts, EN 1993-1-8:2005 3.5 to 3.9. The sheet must know the steel's partial factors (`give_factors`)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.calc import Calc

CODE = "EN 1993-1-8"
EDITION = "EN 1993-1-8:2005 + AC:2009"
# A distance typed as exactly its limit must not fail by the rounding of 2.2 * d_0.
ROUNDING = 1e-9


@dataclass(frozen=True)
class Ply:
    """What a bolt bears on. EN 1999-1-1 Table 8.5 has the same rules, with aluminium's own `f_u` and `gamma_M2`."""

    t: float
    f_u: float
    gamma_M2: float
    material: str
    table: str = "Table 3.4"

    @classmethod
    def of_steel(cls, t: float, steel: Steel, annex: Annex) -> Ply:
        return cls(t, steel.f_u(t), annex.steel.gamma_M2, steel.name)


@dataclass(frozen=True)
class Spacing:
    """The least end and edge distances and pitches in one ply, 1 along the force and 2 across. None: there is none."""

    e_1: float | None = None
    e_2: float | None = None
    p_1: float | None = None
    p_2: float | None = None

    @property
    def distances(self) -> dict[str, float]:
        return {symbol: value for symbol, value in vars(self).items() if value is not None}

    def turned(self) -> Spacing:
        """For a force at right angles."""
        return Spacing(self.e_2, self.e_1, self.p_2, self.p_1)


def give_bolt(c: Calc, bolt: Bolt) -> None:
    """States one bolt, and defines F_t_Rd, F_v_Rd per shear plane through the thread, and F_p_C."""
    c.given("d", bolt.d, "mm", bolt.size)
    c.given("d_0", bolt.d_0, "mm", "hole")
    c.given("d_m", bolt.d_m, "mm", "mean width of head or nut")
    c.given("A_s", bolt.A_s, "mm2", bolt.size)
    c.given("f_yb", bolt.f_yb, "MPa", f"grade {bolt.grade}")
    c.given("f_ub", bolt.f_ub, "MPa", f"grade {bolt.grade}")
    c.given("alpha_v", bolt.alpha_v, "", "thread in the shear plane")
    c.let("F_t_Rd", "0.9 * f_ub * A_s / gamma_M2", "kN", "Table 3.4")
    c.let("F_v_Rd", "alpha_v * f_ub * A_s / gamma_M2", "kN", "Table 3.4")
    c.let("F_p_C", "0.7 * f_ub * A_s", "kN", "(3.7)")


def _ply_scope(c: Calc, ply: Ply, label: str) -> Calc:
    part = c.scope(label)
    part.given("t", ply.t, "mm")
    part.given("f_u", ply.f_u, "MPa", ply.material)
    if ply.gamma_M2 != c["gamma_M2"]:
        part.given("gamma_M2", ply.gamma_M2, "", ply.material)
    return part


def bearing(c: Calc, ply: Ply, spacing: Spacing, label: str = "", single_lap: bool = False) -> Calc:
    """A scope with the F_b_Rd of the ply's worst bolt. `single_lap`: one shear plane and one row, 3.6.1(10)."""
    part, known = _ply_scope(c, ply, label), spacing.distances
    for symbol, value in known.items():
        part.given(symbol, value, "mm")
    along = {"e_1": "e_1 / (3 * d_0)", "p_1": "p_1 / (3 * d_0) - 0.25"}
    across = {"e_2": "2.8 * e_2 / d_0 - 1.7", "p_2": "1.4 * p_2 / d_0 - 1.7"}
    alpha_d, k_1 = ("".join(f"{text}, " for s, text in terms.items() if s in known) for terms in (along, across))
    part.let("alpha_b", f"min({alpha_d}f_ub / f_u, 1)", "", ply.table)
    # Two negative factors must not make a resistance.
    part.let("k_1", f"max(min({k_1}2.5), 0)" if k_1 else "2.5", "", ply.table)
    factor = "min(k_1 * alpha_b, 1.5)" if single_lap else "k_1 * alpha_b"
    part.let("F_b_Rd", f"{factor} * f_u * d * t / gamma_M2", "kN", f"{ply.table}, (3.2)" if single_lap else ply.table)
    return part


def punching(c: Calc, ply: Ply, label: str = "") -> Calc:
    """A scope with the B_p_Rd of the ply under a head or nut."""
    part = _ply_scope(c, ply, label)
    part.let("B_p_Rd", "0.6 * pi * d_m * t * f_u / gamma_M2", "kN", ply.table)
    return part


def check_shear_and_tension(
    c: Calc, name: str, parts: Sequence[str], where: str = "", clause: str = f"{CODE} 3.6.1", table: str = "Table 3.4"
) -> None:
    """For the sheet's F_v_Ed and F_t_Ed on one bolt."""
    ratio = "max(F_v_Ed / F_v_Rd + F_t_Ed / (1.4 * F_t_Rd), F_t_Ed / F_t_Rd)"
    c.check(clause, name, ratio, where, note=table, parts=parts)


def check_spacing(
    c: Calc, name: str, spacing: Spacing, parts: Sequence[str], clause: str = f"{CODE} 3.5", table: str = "Table 3.3"
) -> None:
    """The least distances of Table 3.3 in the ply called `name`."""
    part, known = c.scope(name), spacing.distances
    for symbol, value in known.items():
        part.given(symbol, value + ROUNDING, "mm")
        part.let(f"{symbol}_min", f"{ {'p_1': 2.2, 'p_2': 2.4}.get(symbol, 1.2) } * d_0", "mm", table)
    if known:
        ratios = ", ".join(f"{symbol}_min / {symbol}" for symbol in known)
        ratio = f"max({ratios})" if len(known) > 1 else ratios
        reason = f"The holes in the {name} are too close to an edge or to each other"
        part.check(clause, f"Spacing of holes, {name}", ratio, parts=parts, reason=reason)


def check_washer_room(c: Calc, name: str, bolt: Bolt, room: float, parts: Sequence[str]) -> None:
    """`room` runs from a bolt's axis to the nearest toe of a weld, root radius or wall on the ply called `name`."""
    part = c.scope(name)
    part.given("d_w", bolt.washer_diameter, "mm", "washer")
    part.given("c_w", max(room, 0.0) + ROUNDING, "mm", "bolt to the nearest weld, root radius or wall")
    reason = f"A washer on the {name} rides on a weld, a root radius or a wall"
    part.check(f"{CODE} 3.5", f"Seat of washers, {name}", "d_w / (2 * c_w)", adopted=True, parts=parts, reason=reason)
