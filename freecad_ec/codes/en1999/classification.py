"""Classes of cross-sections and their effective properties, EN 1999-1-1:2007 6.1.4, 6.1.5 and Table 6.4."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Cell, ISection
from freecad_ec.codes.en1999.zones import Zone, bent, flat_walls, reduced_area
from freecad_ec.codes.member_details import Welds
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError

# Tables 6.2 and 6.3 by buckling class and welding: beta_1, beta_2 and beta_3 over epsilon, C_1 and C_2.
_INTERNAL = {
    ("A", False): (11, 16, 22, 32, 220),
    ("A", True): (9, 13, 18, 29, 198),
    ("B", False): (13, 16.5, 18, 29, 198),
    ("B", True): (10, 13.5, 15, 25, 150),
}
_OUTSTAND = {
    ("A", False): (3, 4.5, 6, 10, 24),
    ("A", True): (2.5, 4, 5, 9, 20),
    ("B", False): (3.5, 4.5, 5, 9, 20),
    ("B", True): (3, 3.5, 4, 8, 16),
}


@dataclass
class Thinning:
    """The zones that local buckling thins under compression (`N`), and under a positive moment (`y` and `z`)."""

    haz: list[Zone]
    under: dict[str, list[Zone]] = field(default_factory=lambda: {"N": [], "y": [], "z": []})


def flat_widths(section: ISection | Cell, welds: Welds | None) -> tuple[float, float]:
    """Of a web, and of a flange or outstand, between root radii or the toes of welds (6.1.4.3)."""
    leg = welds.longitudinal.a * math.sqrt(2) if welds and welds.longitudinal else 0.0
    beyond = max(leg - section.r, 0) if isinstance(section, ISection) else leg
    b_w, b_f = section.c_w - 2 * beyond, section.c_f - (2 if section.closed else 1) * beyond
    if min(b_w, b_f) <= 0:
        raise InputError("the welds leave no flat wall", "welds", "longitudinal", "a")
    return b_w, b_f


def classify(c: Calc, section: Section, welds: Welds | None, row: tuple[str, bool], haz: list[Zone]) -> Thinning:
    """Defines class_N, A_eff and A_eff_haz, and class_, alpha_ and W_eff_ about each axis.

    `row` is the buckling class and whether the walls count as welded; `haz` is softened by longitudinal welds.
    """
    thinning = Thinning(haz)
    if isinstance(section, ISection | Cell):
        _walled(c, section, welds, row, thinning)
        return thinning
    if section.solid:
        for symbol, value in (("class_N", 2), ("class_y", 1), ("class_z", 1)):
            c.given(symbol, value, "", "a solid bar does not buckle locally")
        c.let("A_eff", "A", "cm2")
    else:
        _wall(c, "w", "3 * sqrt((d - t) / t)", _INTERNAL, row, "(6.10)")
        c.let("class_N", "max(class_w, 2)", "", "2 stands for 1 or 2")
        c.let("A_eff", "rho_c_w * A", "cm2", "6.1.5")
    c.take("A_eff_haz", c, "A_eff")
    for a in "yz":
        if section.solid:
            c.let(f"alpha_{a}", f"W_pl_{a} / W_el_{a}", "", "Table 6.4")
        else:
            c.let(f"class_{a}", "class_w")
            c.let(f"W_eff_{a}", f"rho_c_w * W_el_{a}", "cm3", "the whole wall is thinned")
            _shape_factor(c, a, ["w"], "")
    return thinning


def _wall(c: Calc, w: str, beta: str, table: dict, row: tuple[str, bool], note: str = "6.1.4.3") -> None:
    """Defines beta_<w>, its limits, class_<w> and rho_c_<w>."""
    *limits, C_1, C_2 = table[row]
    kind = f"{'internal' if table is _INTERNAL else 'outstand'}, class {row[0]}, {'with' if row[1] else 'no'} welds"
    c.let(f"beta_{w}", beta, "", note)
    for k, limit in enumerate(limits, 1):
        c.let(f"beta_{k}_{w}", f"{limit} * epsilon", "", f"Table 6.2: {kind}")
    c.let(f"class_{w}", " else ".join([*(f"{k} if beta_{w} <= beta_{k}_{w}" for k in (1, 2, 3)), "4"]), "", "6.1.4.4")
    reduced = f"min({C_1} / (beta_{w} / epsilon) - {C_2} / (beta_{w} / epsilon)**2, 1)"
    c.let(f"rho_c_{w}", f"1 if beta_{w} <= beta_3_{w} else {reduced}", "", "(6.11), (6.12)")


def _walled(c: Calc, section: ISection | Cell, welds: Welds | None, row: tuple[str, bool], thinning: Thinning) -> None:
    uniform = {}
    for w, width in zip("wf", flat_widths(section, welds), strict=True):
        c.given(f"b_{w}", width, "mm", "flat width")
        _wall(c, w, f"b_{w} / t_{w}", _INTERNAL if section.closed or w == "w" else _OUTSTAND, row)
        uniform[w] = flat_walls(section, w, width, f"rho_c_{w}") if c[f"class_{w}"] == 4 else []
    c.let("class_N", "max(class_w, class_f, 2)", "", "2 stands for 1 or 2")
    thinning.under["N"] = uniform["w"] + uniform["f"]
    reduced_area(c, "A_eff", thinning.under["N"], "6.1.5")
    if thinning.haz:
        reduced_area(c, "A_eff_haz", thinning.under["N"] + thinning.haz, "6.2.4(2)")
    else:
        c.take("A_eff_haz", c, "A_eff")

    # The wall that a moment compresses uniformly, or most at its tip, and the one across the neutral axis.
    for a, pressed, graded in (("y", "f", "w"), ("z", "w", "f") if section.closed else ("z", "f", "")):
        walls = [pressed]
        if graded:
            walls.append(f"{graded}{a}")
            _wall(c, walls[1], f"0.4 * b_{graded} / t_{graded}", _INTERNAL, row, "(6.2), pure bending")
        classes = ", ".join(f"class_{w}" for w in walls)
        c.let(f"class_{a}", f"max({classes})" if graded else classes, "", "6.1.4.2")
        if c[f"class_{a}"] == 4:
            zones = [zone for zone in uniform[pressed] if zone.across(a)[0] > 0]
            thinning.under[a] = zones + (_graded(c, section, a, graded, row, zones + thinning.haz) if graded else [])
        c.take(f"W_eff_{a}", bent(c, f"W_eff_{a}", thinning.under[a] + thinning.haz, a), "W_e")
        c.let(f"W_eff_{a}", f"W_eff_{a}", "cm3", "6.2.5.2")
        if thinning.haz:
            softened = bent(c, f"HAZ, about {a}", thinning.haz, a)
            for name, symbol in (("el", "W_e"), ("pl", "W_p")):
                softened.let(f"W_{name}_haz_{a}", symbol, "cm3", "6.2.5.1")
                c.take(f"W_{name}_haz_{a}", softened)
        _shape_factor(c, a, walls, "_haz" if thinning.haz else "")


def _graded(c: Calc, section: Section, a: str, w: str, row: tuple[str, bool], thinned: list[Zone]) -> list[Zone]:
    """The compressed part of the wall `w`, with the neutral axis that the flange leaves. 6.7.2(5): no iteration."""
    part, wall = bent(c, f"flange thinned, about {a}", thinned, a), f"{w}{a}"
    part.let(f"psi_{a}", f"(2 * e - b_{w}) / (2 * e + b_{w})", "", "ratio of the edge stresses")
    _wall(part, wall, f"(0.7 + 0.3 * psi_{a}) * b_{w} / t_{w}", _INTERNAL, row, "(6.2)")
    c.take(f"rho_c_{wall}", part)
    if not c[f"rho_c_{wall} < 1"]:
        return []
    half = float(c[f"b_{w}"]) / 2
    compressed = {"z" if a == "y" else "y": (max(-float(part["e"]), -half), half)}
    return [replace(zone, **compressed) for zone in flat_walls(section, w, 2 * half, f"rho_c_{wall}")]  # type: ignore[arg-type]


def _shape_factor(c: Calc, a: str, walls: list[str], haz: str) -> None:
    shares = ", ".join(f"(beta_3_{w} - beta_{w}) / (beta_3_{w} - beta_2_{w})" for w in walls)
    c.let(f"k_{a}", f"min({shares}, 1)", "", "of the wall with the least, (6.26)")
    elastic, plastic = f"W_el{haz}_{a}", f"W_pl{haz}_{a}"
    between = f"({elastic} + k_{a} * ({plastic} - {elastic})) / W_el_{a}"
    text = f"{plastic} / W_el_{a} if class_{a} <= 2 else {between} if class_{a} == 3 else W_eff_{a} / W_el_{a}"
    c.let(f"alpha_{a}", text, "", "Table 6.4")
