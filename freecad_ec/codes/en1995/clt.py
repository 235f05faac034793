"""CLT walls and decks. EN 1995-1-1:2004 lacks the product, so its rules are applied to the layers along the stress."""

from __future__ import annotations

from typing import Any

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.clt import Clt
from freecad_ec.catalogue.timbers import Layup
from freecad_ec.codes.en1995.factors import CODE, give_buckling_factor, give_timber
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError, Key

BOARD_WIDTH = 150.0
G_ROLLING = 50.0  # MPa


def verify_dry(service_class: int | None, *path: Key) -> None:
    if service_class == 3:
        raise InputError("CLT is not approved for service class 3; clad it, and give 1 or 2", *path, "service_class")


def give_clt(c: Calc, clt: Clt, annex: Annex, service_class: int, duration: Any) -> None:
    give_timber(c, clt.material, annex, service_class, duration, clt=True)
    c.given("t", clt.t, "mm", clt.name)
    c.given("t_v", clt.vertical.t, "mm", "vertical layers")
    c.given("t_h", clt.horizontal.t, "mm", "horizontal layers")


def give_strip(c: Calc, clt: Clt, layup: Layup, span: str) -> None:
    """For bending along the layers `layup`: I_net, W_net and S_net per width, and I_ef, which allows for shear."""
    c.given("I_net", layup.I, "cm4/m")
    c.given("W_net", layup.W, "cm3/m")
    c.given("S_net", layup.S, "cm3/m", "of the layers beyond the innermost cross layer")
    c.given("GA_ef", layup.shear_stiffness(clt.material.G, G_ROLLING), "kN/m", f"with G_r = {G_ROLLING:g} MPa")
    c.let("I_ef", f"I_net / (1 + pi**2 * E_0_mean * I_net / (GA_ef * ({span})**2))", "cm4/m")


def check_wall(c: Calc, clt: Clt) -> None:
    """For forces per length: n_t_v, n_c_v, n_t_h, n_c_h and n_xy. A strip `L_y` high also takes `w_Ed` on its face."""
    for suffix, layers in (("v", "vertical"), ("h", "horizontal")):
        part = c.scope(layers)
        part.let("sigma_t_0_d", f"n_t_{suffix} / t_{suffix}", "MPa")
        part.let("sigma_c_0_d", f"n_c_{suffix} / t_{suffix}", "MPa")
        part.check(f"{CODE} 6.1.2", f"Tension, {layers} layers", "sigma_t_0_d / f_t_0_d", "sigma_t_0_d > 0")
        part.check(f"{CODE} 6.1.4", f"Compression, {layers} layers", "sigma_c_0_d / f_c_0_d", "sigma_c_0_d > 0")
    c.let("tau_net_d", "n_xy / min(t_v, t_h)", "MPa")
    c.check(f"{CODE} 6.1.7", "Shear of the net section", "tau_net_d / f_v_net_d")
    c.given("n_glue", len(clt.layers) - 1, "", "glue lines")
    c.given("b_board", BOARD_WIDTH, "mm", "least width of the boards")
    c.let("tau_tor_d", "3 * n_xy / (n_glue * b_board)", "MPa")
    c.let("f_tor_d", "k_mod * 2.5 * MPa / gamma_M", "MPa")
    c.check(f"{CODE} 6.1.7", "Torsion of the glued crossings", "tau_tor_d / f_tor_d", adopted=True)

    give_strip(c, clt, clt.vertical, "L_y")
    give_buckling_factor(c, "y", "L_y / sqrt(I_ef / t_v)")
    c.let("sigma_m_d", "w_Ed * L_y**2 / (8 * W_net)", "MPa", "wind on the face")
    c.check(
        f"{CODE} 6.3.2", "Buckling of a strip", "n_c_v / (t_v * k_c_y * f_c_0_d) + sigma_m_d / f_m_d", note="(6.23)"
    )
    c.check(f"{CODE} 6.2.3", "Bending and tension", "n_t_v / (t_v * f_t_0_d) + sigma_m_d / f_m_d", "n_t_v > 0")


def check_recess(c: Calc, clt: Clt, depth: float) -> None:
    """For n_t_v, n_c_v and n_xy where a groove runs across the wall. What it leaves is eccentric to the force."""
    left, e = clt.vertical.below(clt.t / 2 - depth)
    c.given("t_v_net", left.t, "mm", f"the vertical layers behind a recess of {depth:g} mm")
    c.given("t_h_net", clt.horizontal.below(clt.t / 2 - depth)[0].t, "mm", "the horizontal layers")
    c.given("e", e, "mm", "from their centroid to the wall's middle")
    c.given("W_net", left.I / max(z + t / 2 for t, z in left.layers), "cm3/m", "on the side of the recess")
    for clause, name, n, f in (("6.2.3", "Tension", "n_t_v", "f_t_0_d"), ("6.2.4", "Compression", "n_c_v", "f_c_0_d")):
        ratio = f"({n} / (t_v_net * {f})){'**2' * (n == 'n_c_v')} + {n} * e / (W_net * f_m_d)"
        c.check(f"{CODE} {clause}", f"{name} at a recess", ratio, f"{n} > 0")
    c.check(f"{CODE} 6.1.7", "Shear at a recess", "n_xy / (min(t_v_net, t_h_net) * f_v_net_d)")


def check_strip(c: Calc, layup: Layup, name: str) -> None:
    """For m_Ed and v_Ed per width, on a scope with `give_strip`."""
    c.let("sigma_m_d", "m_Ed / W_net", "MPa")
    c.check(f"{CODE} 6.1.6", f"Bending, {name}", "sigma_m_d / f_m_d")
    if layup.S:
        c.let("tau_r_d", "v_Ed * S_net / I_net", "MPa")
        c.check(f"{CODE} 6.1.7", f"Rolling shear, {name}", "tau_r_d / f_r_d")
    else:
        c.given("t_net", layup.t, "mm", "the one layer")
        c.check(f"{CODE} 6.1.7", f"Shear, {name}", "1.5 * v_Ed / (t_net * f_v_d)")
