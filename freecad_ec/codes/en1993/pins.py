"""Pin connections, EN 1993-1-8:2005 3.13. The pin is in double shear, as in Figure 3.11."""

from __future__ import annotations

from collections.abc import Sequence

from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.calc import Calc

CLAUSE = "EN 1993-1-8 3.13.2"
TABLE = "Table 3.10"


def give_pin_size(c: Calc, diameter: float, hole: float) -> None:
    c.given("d", diameter, "mm", "diameter of the pin")
    c.given("d_0", hole, "mm", "diameter of the holes")
    c.let("A_pin", "pi * d**2 / 4", "mm2")
    c.let("W_el", "pi * d**3 / 32", "cm3")


def give_pin(c: Calc, diameter: float, hole: float, steel: Steel) -> None:
    """States the pin and its own resistances, on a sheet with the partial factors."""
    give_pin_size(c, diameter, hole)
    c.given("f_yp", steel.f_y(diameter), "MPa", f"pin, {steel.name}")
    c.given("f_up", steel.f_u(diameter), "MPa", f"pin, {steel.name}")
    c.let("F_v_Rd", "0.6 * A_pin * f_up / gamma_M2", "kN", f"{TABLE}, each plane")
    c.let("M_Rd", "1.5 * W_el * f_yp / gamma_M0", "kNm", TABLE)
    c.let("M_Rd_ser", "0.8 * W_el * f_yp / gamma_M6_ser", "kNm", TABLE)


def _give_moment(c: Calc, suffix: str) -> None:
    c.let(f"M_Ed{suffix}", f"F_Ed{suffix} * (b + 4 * c + 2 * a) / 8", "kNm", "Figure 3.11")


def check_pin(c: Calc, parts: Sequence[str], clause: str = CLAUSE, table: str = TABLE) -> None:
    """Under F_Ed, with the outer plies `a` thick, the inner ones `b` together, and the gaps `c` between them."""
    _give_moment(c, "")
    c.let("F_v_Ed", "F_Ed / 2", "kN", "each plane")
    c.let("pin_interaction", "(M_Ed / M_Rd)**2 + (F_v_Ed / F_v_Rd)**2", "", table)
    c.check(clause, "Shear of the pin", "F_v_Ed / F_v_Rd", parts=parts)
    c.check(clause, "Bending of the pin", "M_Ed / M_Rd", parts=parts)
    c.check(clause, "Shear and bending of the pin", "pin_interaction", parts=parts)


def check_pin_in_service(c: Calc, parts: Sequence[str], clause: str = CLAUSE) -> None:
    """A replaceable pin under F_Ed_ser."""
    _give_moment(c, "_ser")
    c.check(clause, "Bending of the pin in service", "M_Ed_ser / M_Rd_ser", parts=parts)


def check_ply(c: Calc, ply: str, parts: Sequence[str]) -> None:
    """Bearing on a ply, `t` thick and of strength `f_y`, that takes F_b_Ed."""
    c.let("F_b_Rd", "1.5 * t * d * min(f_y, f_yp) / gamma_M0", "kN", TABLE)
    c.check(CLAUSE, f"Bearing on {ply}", "F_b_Ed / F_b_Rd", parts=parts)


def check_ply_in_service(c: Calc, ply: str, parts: Sequence[str]) -> None:
    """The same for a replaceable pin, under F_b_Ed_ser."""
    c.let("F_b_Rd_ser", "0.6 * t * d * min(f_y, f_yp) / gamma_M6_ser", "kN", TABLE)
    c.check(CLAUSE, f"Bearing on {ply} in service", "F_b_Ed_ser / F_b_Rd_ser", parts=parts)
    c.let("sigma_h_Ed", "0.591 * sqrt(E * F_b_Ed_ser * (d_0 - d) / (d**2 * t))", "MPa", "(3.15)")
    c.let("f_h_Rd", "2.5 * min(f_y, f_yp) / gamma_M6_ser", "MPa", "(3.16)")
    c.check(CLAUSE, f"Contact stress on {ply} in service", "sigma_h_Ed / f_h_Rd", note="(3.14)", parts=parts)


def check_edge(c: Calc, edge: str, distance: str, parts: Sequence[str], adopted: bool = False) -> None:
    """The material beyond the hole of that ply. `distance` runs from the pin's centre to the edge."""
    c.let("a_req", "F_b_Ed * gamma_M0 / (2 * t * f_y) + 2 * d_0 / 3", "mm", "Table 3.9")
    c.let("a_edge", f"max({distance} - d_0 / 2, 0)", "mm", "from the edge of the hole")
    c.check("EN 1993-1-8 3.13.1", f"Distance to {edge}", "a_req / a_edge", adopted=adopted, parts=parts)
