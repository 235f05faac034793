"""The welds of an end-plate joint. They must not limit M_j_Rd (EN 1993-1-8 6.2.3(4))."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from freecad_ec.codes.en1993.bolts import CODE
from freecad_ec.codes.en1993.welds import check_least_size, fillet, required_throat
from freecad_ec.core.calc import Calc
from freecad_ec.joints.end_plate.assembly import Connection
from freecad_ec.joints.end_plate.beam import BeamSide
from freecad_ec.joints.end_plate.components import Names
from freecad_ec.joints.end_plate.layout import ROOT_2, Layout


@dataclass(frozen=True)
class Fillets:
    """A weld that was checked. `flange` is the sign that compresses the beam flange that it holds, if it does.

    `cramped` is true where the plate's edge leaves no seat for the whole fillet.
    """

    name: str
    sheet: Calc
    parts: Names
    flange: str = ""
    cramped: bool = False


def check_fillets(
    weld: Fillets, forces: Mapping[str, Any], lengths: Mapping[str, float], normal: str, along: str = "0"
) -> None:
    """The weld is as strong as its part, or else carries `normal` and `along`, formulas for one fillet's length."""
    c, name = weld.sheet, weld.name.capitalize()
    for symbol, value in forces.items():
        c.given(symbol, value, "kN/m" if symbol == "f_t_Ed" else "kN", "under M_j_Rd" if symbol[0] in "Ff" else "")
    for symbol, length in lengths.items():
        c.given(symbol, length, "mm", "length of fillet")
    required_throat(c, normal, along)
    reason = f"The {weld.name} fails before the joint reaches its resistance"
    if weld.cramped:
        reason += ". The plate ends too near the flange to seat the whole fillet: extend it, or use `butt`"
    c.check(f"{CODE} 6.2.3", name, "min(a_min, a_req) / a", parts=weld.parts, reason=reason)
    check_least_size(c, name, weld.parts)


def flange_force(connection: Connection, force: Any, width: float) -> Any:
    """`force`, with the shares of a flange in N and M_z; the latter as the force that gives its stress at the tips."""
    c = connection.c
    return force + np.where(c["u_N > 0"], c["abs(N_j_Ed)"] / 2, 0.0) + 3 * c["M_z_Ed"] / width


def axial_pull(connection: Connection, length: float) -> Any:
    """The tension per length that N and M_z may add to a web."""
    c = connection.c
    return c["u_t * 2 * F_t_Rd"] * len(connection.rows) / length


def check_welds(layout: Layout, side: BeamSide, connection: Connection) -> list[Fillets]:
    """Checks all fillets, and returns them. Butt welds are as strong as the parts."""
    joint, beam, c = layout.joint, layout.beam, connection.c
    plate, steel = (layout.steel(joint.plate), joint.plate.thickness), layout.steel(joint.beam)
    total, shear = connection.worst(lambda b: b.total), np.maximum(c["V_j_Ed"], connection.V_least)
    sideways = c["V_y_Ed"] / 2 + c["T_Ed"] / (beam.h - beam.t_f)
    found: list[Fillets] = []

    def add(name: str, a: float, part: Any, base: Any, parts: Names, flange: str = "", single: bool = False) -> Fillets:
        found.append(Fillets(name, fillet(c, a, part, base, name, single), parts, flange))
        return found[-1]

    for sign, wall, room in zip(("sag", "hog"), layout.flanges, (joint.plate.above, joint.plate.below), strict=False):
        if wall.a:
            # The outer fillet is no larger than the plate's projection can seat.
            name, throat = f"{wall.name} weld", (wall.a + min(wall.a, room / ROOT_2)) / 2
            weld = add(name, throat, (steel, beam.t_f), plate, layout.names(name), sign)
            weld = replace(weld, cramped=throat < wall.a)
            forces = {"F_f_Ed": flange_force(connection, total, beam.b), "V_f_Ed": sideways}
            check_fillets(weld, forces, {"l_f": beam.b + 2 * beam.c_f}, "F_f_Ed / l_f", "V_f_Ed / l_f")

    def pull(part: str) -> Any:
        bays = zip(side.zones, layout.plate_bays, strict=True)
        zones = [zone for zone, bay in bays if (layout.web_of(bay) or [""])[0] == part]
        return connection.web_pull(zones) + axial_pull(connection, beam.h)

    if joint.welds.web:
        weld = add("web weld", joint.welds.web, (steel, beam.t_w), plate, layout.names("web weld"))
        check_fillets(
            weld, {"f_t_Ed": pull("beam"), "V_Ed": shear}, {"l_web": beam.c_w}, "f_t_Ed / 2", "V_Ed / (2 * l_web)"
        )

    if (ribs := joint.ribs) and ribs.weld:
        for sign, rib in layout.ribs.items():
            weld = add(
                f"{rib} weld", ribs.weld, (layout.steel(ribs), ribs.thickness), plate, layout.names(f"{rib} weld")
            )
            strut = connection.worst(lambda b, sign=sign: (b.sign == sign) * (b.total - side.flange_forces[sign]))  # type: ignore[misc]
            forces = {"F_rib_Ed": np.maximum(side.rib_pull(connection, sign), strut)}
            # The force runs along the free edge; the shorter leg of the triangle takes it with the larger stresses.
            h_rib, l_rib = layout.projection[sign], layout.rib_length(sign)
            across, along = ("F_rib_Ed / (2 * h_rib)", "F_rib_Ed / (2 * l_rib)")
            normal = across if h_rib <= l_rib else f"{along} * h_rib / l_rib"
            check_fillets(weld, forces, {"h_rib": h_rib, "l_rib": l_rib}, normal, along)

    if (haunch := joint.haunch) and haunch.weld:
        own, force = layout.steel(haunch), side.haunch_force(connection)
        weld = add("haunch flange weld", haunch.weld, (own, haunch.flange), plate, layout.names("haunch flange weld"))
        forces = {"F_f_Ed": flange_force(connection, force / math.cos(layout.slope), beam.b)}
        check_fillets(weld, forces, {"l_f": 2 * beam.b - haunch.web}, "F_f_Ed / l_f")
        weld = add("haunch web weld", haunch.weld, (own, haunch.web), plate, layout.names("haunch web weld"))
        forces = {"f_t_Ed": pull("haunch web"), "F_h_Ed": force}
        check_fillets(weld, forces, {"l_h": haunch.length}, "f_t_Ed / 2", "F_h_Ed / (2 * l_h)")
        if haunch.stiffener:
            name = "beam stiffeners weld"
            weld = add(name, haunch.weld, (own, haunch.stiffener), (steel, beam.t_f), layout.names(name))
            _check_stiffener_weld(weld, force * math.tan(layout.slope), 2 * beam.c_f, beam.c_w, 2)

    if (stiffeners := joint.stiffeners) and stiffeners.weld:
        part, base = (layout.steel(stiffeners), stiffeners.thickness), (layout.steel(joint.column), layout.column.t_f)
        for wall in layout.stiffeners:
            faces, name = layout.welded_faces(wall), f"{wall.name} weld"
            weld = add(name, wall.a, part, base, (name,), single=faces == 1)
            _check_stiffener_weld(
                weld,
                flange_force(connection, total, beam.b),
                layout.b_st,
                layout.column.c_w / max(layout.beta, 1),
                faces,
            )
    return found


def _check_stiffener_weld(weld: Fillets, force: Any, b_st: float, d_c: float, faces: int) -> None:
    """The pair takes the whole force from the flange, and hands it to the web. The worse of both welds counts.

    `d_c` is the length of web that there is for each beam.
    """
    lengths = {"l_f": faces * b_st, "l_web": 2 * faces * d_c}
    on_flange = 2 / b_st**2 >= 3 / (2 * d_c) ** 2
    check_fillets(
        weld, {"F_st_Ed": force}, lengths, *(("F_st_Ed / l_f", "0") if on_flange else ("0", "F_st_Ed / l_web"))
    )
