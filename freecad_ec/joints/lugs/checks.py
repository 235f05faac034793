"""The checks that `cleat` and `lug` share: the bolt, the welded plates, and the wall under them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1993 import pins
from freecad_ec.codes.en1993.bolts import CODE, EDITION, Ply, Spacing, bearing, check_shear_and_tension, give_bolt
from freecad_ec.codes.en1993.stability import reduction_factor
from freecad_ec.codes.en1993.welds import check_least_size, fillet, required_throat
from freecad_ec.codes.en1999.fasteners import BOLT_CLAUSE, BOLT_TABLE
from freecad_ec.codes.en1999.members import check_unwelded_section
from freecad_ec.codes.member import give_factors, give_forces
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Notes
from freecad_ec.joints import metals
from freecad_ec.joints.base import Demand
from freecad_ec.joints.fitting import give_steel, steel_of
from freecad_ec.joints.forces import give_demand
from freecad_ec.joints.lugs.common import BOLT, MEMBER, PLAY, SUPPORT, WallJoint
from freecad_ec.joints.lugs.mount import BACKING, MOUNT


def sheet(j: WallJoint, demand: Demand, annex: Annex, notes: Notes) -> Calc:
    """A new sheet with the member's forces, the bolt and the plates' sizes. A pinned end takes no moment."""
    c = Calc()
    give_factors(c, annex.steel)
    give_bolt(c, j.bolt)
    give_steel(c, j.material, j.plate.thickness)
    c.given("E", j.material.E, "MPa")
    give_demand(c, Demand(demand.forces), [MEMBER], ("N", "V_y", "V_z"))
    c.given("n_p", len(j.plates), "", "plates")
    c.given("t_p", j.plate.thickness, "mm", "thickness of a plate")
    c.given("l_p", j.plate.length, "mm", "its length on the wall")
    c.given("e", j.stand_off, "mm", "from its root to the bolt")
    c.given("e_p", j.edge, "mm", "from the bolt to its edges")
    notes.cite("EN 1993-1-1:2005 + AC:2009", EDITION)
    notes.assume(
        "The wall under a cleat or lug is checked by the yield lines of EN 1993-1-8 7.5, also where it is more "
        "slender than Table 7.8 allows (adopted). Its deflection is not limited."
    )
    for key in (MEMBER, SUPPORT):
        if isinstance(j.metal(key), Alloy):
            metals.note_alloy(notes, j.metal(key), getattr(j, key).section)
            notes.warn(metals.GALVANIC)
    if demand.support is None:
        notes.warn("Without support_forces, the wall under the plates is taken to have no stress of its own.")
    return c


def check_bolt(j: WallJoint, c: Calc, outer: float, inner: float) -> None:
    """Under F_Ed across it and Q_Ed along it. It also bends as a pin, between plies that are not clamped."""
    bolt = c.scope("bolt")
    bolt.let("F_v_Ed", "F_Ed / 2", "kN", "each plane")
    bolt.take("F_t_Ed", c, "Q_Ed")
    check_shear_and_tension(bolt, "Shear and tension of the bolt", BOLT)
    bolt.given("a", outer, "mm", "each outer ply")
    bolt.given("b", inner, "mm", "the inner plies")
    bolt.given("c", PLAY, "mm", "gap")
    bolt.let("M_Rd", "1.5 * A_s * sqrt(4 * A_s / pi) / 8 * f_yb / gamma_M0", "kNm", "Table 3.10, in the thread")
    pins.check_pin(bolt, BOLT)


def check_hole(c: Calc, name: str, ply: Ply, spacing: Spacing, force: str, parts: Sequence[str]) -> None:
    """Bearing, with `force` on one ply in any direction."""
    hole = bearing(c, ply, spacing, name)
    clause = BOLT_CLAUSE if ply.table == BOLT_TABLE else f"{CODE} 3.6.1"
    hole.check(clause, f"Bearing on the {name}", f"{force} / F_b_Rd", parts=parts)


def check_strut(c: Calc, name: str, count: str, t: str, length: str, bending: str, parts: Sequence[str]) -> None:
    """Plates under the member's compression sway sideways, as nothing holds the bolt."""
    strut = c.scope(name)
    strut.let("lambda_z", f"2 * {length} * sqrt(12 * f_y / E) / (pi * {t})", "", "as a cantilever")
    reduction_factor(strut, "z", "c")
    strut.let("N_b_Rd", f"{count} * chi_z * 2 * e_p * {t} * f_y / gamma_M1", "kN")
    ratio = f"-N_Ed / N_b_Rd + {bending}"
    strut.check("EN 1993-1-1 6.3.1", f"Buckling of the {name}", ratio, "N_Ed < 0", adopted=True, parts=parts)


def check_plates(j: WallJoint, c: Calc, annex: Annex, free_length: str) -> None:
    """Under F_n_Ed square to the wall, F_s_Ed along it and Q_Ed sideways, all at the bolt."""
    names, t, name = tuple(j.plates), j.plate.thickness, j.kind
    c.let("M_in_Ed", "F_s_Ed * e", "kNm", "at the root, in the plates' plane")
    c.let("M_out_Ed", "Q_Ed * e", "kNm", "at the root, sideways")
    check_hole(c, name, Ply.of_steel(t, j.material, annex), Spacing(j.edge, j.edge), "F_Ed / n_p", names)
    c.let("N_u_Rd", "0.9 * n_p * (2 * e_p - d_0) * t_p * f_u / gamma_M2", "kN", "(6.7)")
    c.check("EN 1993-1-1 6.2.3", f"The {name} through its hole", "F_Ed / N_u_Rd", parts=names)
    c.let("sigma_out", "4 * M_out_Ed / (l_p * t_p**2)", "MPa", "plastic, on one plate")
    c.let("sigma", "(F_n_Ed + 4 * M_in_Ed / l_p) / (n_p * l_p * t_p) + sigma_out", "MPa", "plastic")
    c.let("tau", "(F_s_Ed + n_p * Q_Ed) / (n_p * l_p * t_p)", "MPa")
    ratio = "sqrt(sigma**2 + 3 * tau**2) * gamma_M0 / f_y"
    c.check("EN 1993-1-1 6.2.1", f"The {name} at its root", ratio, parts=names)
    check_strut(c, name, "n_p", "t_p", free_length, "sigma_out * gamma_M1 / f_y", names)

    base = (j.material, j.mount.thickness) if j.mount else (steel_of(j.support, j.material), j.wall[1])
    weld = fillet(c, j.weld, (j.material, t), base, "weld")
    normal = "(F_n_Ed + 6 * M_in_Ed / l_p) / (2 * n_p * l_p) + (M_out_Ed / (t_p + a) + Q_Ed / 2) / l_p"
    required_throat(weld, normal, "F_s_Ed / (2 * n_p * l_p)")
    weld.check(f"{CODE} 4.5.3.2", f"Welds of the {name}", "a_req / a", parts=j.plate_welds)
    check_least_size(weld, f"Welds of the {name}", j.plate_welds, j.plate.length)


def wall_sheet(j: WallJoint, c: Calc, demand: Demand, annex: Annex) -> Calc:
    """Checks the support's section. Returns a scope with its wall, b_0 by t_0, and the wall's stress ratio n."""
    tube = c.scope(SUPPORT).about("Support", [SUPPORT])
    metal = j.metal(SUPPORT)
    metals.give_metal_section(tube, j.support.section, metal, annex)
    give_forces(tube, np.zeros(6) if demand.support is None else demand.support)
    if demand.support is not None:
        metals.check_metal_section(tube.scope(), j.support.section, metal)
        if j.mounting and isinstance(metal, Alloy):
            check_unwelded_section(tube, j.support.section, metal, j.mounting.holes)
    whole, half = ("z", "y") if j.face == "web" else ("y", "z")
    stress = f"abs(N_Ed) / A + M_{whole}_Ed / W_el_{whole} + M_{half}_Ed / (2 * W_el_{half})"
    tube.let(
        "n",
        f"min(({stress}) / ({metals.design_strength(metal)}), 1)",
        "",
        "adopted: the mean over the wall, taken as compression",
    )
    wall = c.scope("wall")
    wall.take("n", tube)
    wall.take("f_y0", tube, "f_o" if isinstance(metal, Alloy) else "f_y")
    if isinstance(metal, Alloy):
        wall.take("E", tube)
        wall.given("gamma_M0", annex.aluminium.gamma_M1, "", "aluminium's gamma_M1, with f_o for f_y0")
    wall.given("b_0", j.wall[0], "mm", "width of the wall")
    wall.given("t_0", j.wall[1], "mm", "its thickness")
    return wall


def check_mounted(j: WallJoint, c: Calc, demand: Demand, annex: Annex, notes: Notes) -> None:
    """In place of the checks of a welded wall. The yield lines at its edges form in the thinner wall."""
    assert j.mounting
    wall = wall_sheet(j, j.mounting.check(c, annex, SUPPORT), demand, annex)
    parts = (SUPPORT, MOUNT, BACKING)
    wall.given("t_0", min(j.wall[1], j.side_wall[1]), "mm", "the thinner of the wall and the side walls")
    wall.take("h_1", wall, "l_m")
    wall.let("beta", "b_m / b_0")
    wall.let("k", "max(min(1.3 - 0.4 * n / beta, 1), min(1.3 * (1 - n), 1))", "", "k_n, and at least k_m")
    check_face(wall, "M_l_Ed", "M_b_Ed", parts)
    wall.let("f_p", "F_n_Ed / (2 * h_1) + 3 * M_l_Ed / h_1**2 + M_b_Ed / (b_m * h_1)", "kN/m", "along the edges")
    wall.let("f_p_Rd", "t_0 * f_y0 / (sqrt(3) * gamma_M0)", "kN/m")
    wall.check(f"{CODE} 7.5.2", "Punching of the wall", "f_p / f_p_Rd", adopted=True, parts=parts)
    check_side_walls(j, wall, "h_1", "M_b_Ed / b_0 + 2 * M_l_Ed / h_1", [SUPPORT])
    notes.assume("A mount's tapped backing plate is slid in from the member's end, and its screws are secured.")


def check_face(wall: Calc, along: str, across: str, parts: Sequence[str]) -> None:
    """Yield lines around a rigid patch, h_1 along the support and b_1 across, with the factor k for the wall's stress.

    `along` and `across` name the moments that tilt the patch in those directions.
    """
    wall.let("N_1_Rd", "k * f_y0 * t_0**2 * (2 * h_1 / b_0 + 4 * sqrt(1 - beta)) / ((1 - beta) * gamma_M0)", "kN")
    wall.let("M_ip_Rd", "0.5 * N_1_Rd * h_1", "kNm", "Table 7.13")
    lines = "h_1 * (1 + beta) / (2 * (1 - beta)) + b_0 * sqrt(2 * beta * (1 + beta) / (1 - beta))"
    wall.let("M_op_Rd", f"k * f_y0 * t_0**2 * ({lines}) / gamma_M0", "kNm", "Table 7.14")
    ratio = f"F_n_Ed / N_1_Rd + {along} / M_ip_Rd + {across} / M_op_Rd"
    wall.check(f"{CODE} 7.5.2", "Bending of the wall", ratio, note="(7.4)", adopted=True, parts=parts)


def check_side_walls(j: WallJoint, wall: Calc, length: str, rocking: str, parts: Sequence[str]) -> None:
    """Each takes half of F_n_Ed over `length`, and the force `rocking` from the moments."""
    side = wall.scope("side wall")
    side.given("h_0", j.side_wall[0], "mm", "depth of the side walls")
    side.given("t_1", j.side_wall[1], "mm", "their thickness")
    side.let("lambda_z", "3.46 * (h_0 / t_1 - 2) / (pi * sqrt(E / f_y0))", "", "Table 7.11")
    reduction_factor(side, "z", "c")
    side.let("F_w_Rd", f"min(1.3 - 0.4 * n, 1) * f_y0 * t_1 * ({length} + 5 * t_0) / gamma_M0", "kN", "Table 7.11")
    ratio = f"(F_n_Ed / (2 * (chi_z if N_Ed < 0 else 1)) + {rocking}) / F_w_Rd"
    side.check(f"{CODE} 7.5.2", "Side walls of the support", ratio, adopted=True, parts=parts)
