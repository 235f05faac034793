"""Dowel-type fasteners under lateral load, EN 1995-1-1:2004 8.2 and 8.5 to 8.7, without the rope effect.

A sheet states the fastener's `d`, and each member's thickness `t_1` or `t_2`. The formulas are empirical: in N and mm.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.codes.en1993.bolts import ROUNDING
from freecad_ec.codes.en1995.factors import CODE
from freecad_ec.core.calc import Calc

TIMBER_TO_TIMBER, STEEL_TO_TIMBER = f"{CODE} 8.2.2", f"{CODE} 8.2.3"


def give_fastener(c: Calc, d: float, f_u: float, name: str, annex: Annex) -> None:
    """Of a bolt or a dowel."""
    c.given("d", d, "mm", name)
    c.given("f_u_k", f_u, "MPa", name)
    c.given("gamma_M_joint", annex.timber.gamma_M_joint, "", "Table 2.3")
    c.let("M_y_Rk", "0.3 * f_u_k * d**2.6", "Nmm", "(8.30)")


def give_density(c: Calc, member: int, rho_k: float, rho_mean: float, name: str) -> None:
    c.given(f"rho_k_{member}", rho_k, "kg/m3", name)
    c.given(f"rho_mean_{member}", rho_mean, "kg/m3", name)


def give_wood(c: Calc, member: int, timber: Timber) -> None:
    give_density(c, member, timber["rho_k"], timber["rho_mean"], timber.name)


def _density(member: int) -> str:
    return f"rho_k_{member} / (kg / metre**3) * MPa"


def embed_in_timber(c: Calc, member: int, alpha: str = "", d: str = "d") -> None:
    """Defines f_h_1_k or f_h_2_k at the angle `alpha` to the grain of softwood; by default along it."""
    along = f"0.082 * (1 - 0.01 * {d} / mm) * {_density(member)}"
    if alpha:
        c.let("k_90", f"1.35 + 0.015 * {d} / mm", "", "(8.33)")
        along += f" / (k_90 * sin({alpha})**2 + cos({alpha})**2)"
    c.let(f"f_h_{member}_k", along, "MPa", "(8.31), (8.32)")


def embed_in_plywood(c: Calc, member: int, d: str) -> None:
    c.let(f"f_h_{member}_k", f"0.11 * (1 - 0.01 * {d} / mm) * {_density(member)}", "MPa", "(8.36)")


def embed_in_face(c: Calc, member: int, alpha: str) -> None:
    """Of CLT, at the angle `alpha` to the outer grain."""
    text = f"32 * MPa * (1 - 0.015 * d / mm) / (1.1 * sin({alpha})**2 + cos({alpha})**2)"
    c.let(f"f_h_{member}_k", text, "MPa", "CLT face, Blaß and Uibel 2007")


def embed_in_narrow_face(c: Calc, member: int) -> None:
    c.let(f"f_h_{member}_k", "9 * MPa * (1 - 0.017 * d / mm)", "MPa", "CLT narrow face, Blaß and Uibel 2007")


def embed_inclined(c: Calc, member: int) -> None:
    """Of a screw whose axis is at 45° to the grain; it goes with the thread's outer diameter."""
    c.let(f"f_h_{member}_k", f"0.082 * {_density(member)} * (d / mm)**-0.3 / 1.75", "MPa", "as in screws' approvals")


def _least(c: Calc, modes: Mapping[str, str], equation: str, symbol: str = "F_v_Rk") -> None:
    for mode, text in modes.items():
        c.let(f"F_v_Rk_{mode}", text, "kN", f"{equation}, mode {mode}")
    c.let(symbol, f"min({', '.join(f'F_v_Rk_{mode}' for mode in modes)})", "kN", f"{equation}, one shear plane")


def _design(c: Calc, planes: int) -> None:
    c.let("F_v_Rd", f"{'2 * ' * (planes - 1)}k_mod * F_v_Rk / gamma_M_joint", "kN", "(2.17), one fastener")


def single_shear(c: Calc, d: str = "d") -> None:
    """Defines F_v_Rk, F_v_Rd and K_ser between two members of wood."""
    c.let("beta", "f_h_2_k / f_h_1_k", "", "(8.8)")
    c.let("r_t", "t_2 / t_1")
    turned = "(sqrt(beta + 2 * beta**2 * (1 + r_t + r_t**2) + beta**3 * r_t**2) - beta * (1 + r_t))"
    hinge = "1.05 * f_h_1_k * {t} * {d} / ({k}) * (sqrt(2 * {b} * (1 + beta) + 4 * beta * ({k}) * M_y_Rk / "
    hinge += "(f_h_1_k * {d} * {t}**2)) - beta)"
    modes = {
        "a": f"f_h_1_k * t_1 * {d}",
        "b": f"f_h_2_k * t_2 * {d}",
        "c": f"f_h_1_k * t_1 * {d} / (1 + beta) * {turned}",
        "d": hinge.format(t="t_1", d=d, k="2 + beta", b="beta"),
        "e": hinge.format(t="t_2", d=d, k="1 + 2 * beta", b="beta**2"),
        "f": f"1.15 * sqrt(2 * beta / (1 + beta)) * sqrt(2 * M_y_Rk * f_h_1_k * {d})",
    }
    _least(c, modes, "(8.6)")
    _design(c, 1)
    c.let("rho_m", "sqrt(rho_mean_1 * rho_mean_2)", "kg/m3", "(7.1)")
    c.let("K_ser", f"(rho_m / (kg / metre**3))**1.5 * {d} / 23 * MPa", "N/mm", "Table 7.1, one shear plane")


def _against_steel(c: Calc, member: int) -> None:
    _design(c, 2)
    c.let("K_ser", f"2 * (rho_mean_{member} / (kg / metre**3))**1.5 * d / 23 * MPa", "N/mm", "7.1(3), one shear plane")


def inner_plate(c: Calc) -> None:
    """The same for a steel plate between two members 1."""
    modes = {
        "f": "f_h_1_k * t_1 * d",
        "g": "f_h_1_k * t_1 * d * (sqrt(2 + 4 * M_y_Rk / (f_h_1_k * d * t_1**2)) - 1)",
        "h": "2.3 * sqrt(M_y_Rk * f_h_1_k * d)",
    }
    _least(c, modes, "(8.11)")
    _against_steel(c, 1)


def outer_plates(c: Calc) -> None:
    """The same for member 2 between two steel plates, each `t_p` thick."""
    crushed = "0.5 * f_h_2_k * t_2 * d"
    _least(c, {"j": crushed, "k": "1.15 * sqrt(2 * M_y_Rk * f_h_2_k * d)"}, "(8.12)", "F_v_Rk_thin")
    _least(c, {"l": crushed, "m": "2.3 * sqrt(M_y_Rk * f_h_2_k * d)"}, "(8.13)", "F_v_Rk_thick")
    between = "F_v_Rk_thin + (F_v_Rk_thick - F_v_Rk_thin) * (2 * t_p / d - 1)"
    c.let("F_v_Rk", f"F_v_Rk_thin if t_p <= 0.5 * d else F_v_Rk_thick if t_p >= d else {between}", "kN", "8.2.3(1)")
    _against_steel(c, 2)


def effective_number(count: str, spacing: str) -> str:
    """The formula for a row along the grain, (8.34)."""
    return f"min({count}, {count}**0.9 * ({spacing} / (13 * d))**0.25) if {count} > 1 else 1"


def least_distances(dowels: bool, alpha: str) -> dict[str, str]:
    """Formulas of Tables 8.4 and 8.5. Loads may reverse, so every end and edge counts as loaded."""
    return {
        "along": f"(3 + 2 * abs(cos({alpha}))) * d" if dowels else f"(4 + abs(cos({alpha}))) * d",
        "across": "3 * d" if dowels else "4 * d",
        "end": "max(7 * d, 80 * mm)",
        "edge": f"max((2 + 2 * sin({alpha})) * d, 3 * d)",
    }


def check_distances(
    c: Calc, clause: str, member: str, distances: Mapping[str, tuple[float | None, str]], parts: Sequence[str]
) -> None:
    """`distances` has, by symbol, what is provided (None: there is none) and the formula for the least allowed."""
    part, ratios = c.scope(member), []
    for symbol, (provided, least) in distances.items():
        if provided is not None:
            part.given(symbol, max(provided, 0.0) + ROUNDING, "mm", "provided")
            part.let(f"{symbol}_min", least, "mm")
            ratios.append(f"{symbol}_min / {symbol}")
    if ratios:
        reason = "The fasteners are too close to an edge or to each other"
        ratio = f"max({', '.join(ratios)})" if ratios[1:] else ratios[0]
        part.check(clause, f"Spacing, {member}", ratio, parts=parts, reason=reason)


def check_splitting(c: Calc, member: str, shear: str, parts: Sequence[str]) -> None:
    """8.1.4, on a scope with the member's b, h, h_e and k_mod."""
    c.let("F_90_Rk", "14 * b * sqrt(h_e / (1 - h_e / h))", "kN", "(8.4)")
    c.let("F_90_Rd", "k_mod * F_90_Rk / gamma_M_joint", "kN", "(2.17)")
    c.check(f"{CODE} 8.1.4", f"Splitting, {member}", f"{shear} / F_90_Rd", f"{shear} > 0", note="(8.2)", parts=parts)
