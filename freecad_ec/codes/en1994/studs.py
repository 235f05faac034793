"""Headed studs in a profiled deck, EN 1994-1-1:2004 6.6.3 to 6.6.5."""

from __future__ import annotations

from dataclasses import dataclass

from freecad_ec.catalogue.decks import Deck
from freecad_ec.codes.en1994.slabs import CODE
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import FLAG, Quantity, param

# Table 6.2, for one and for two studs in a rib.
K_T_MAX = {"thin": (0.85, 0.70), "thick": (1.0, 0.8), "holes": (0.75, 0.60)}


@dataclass(frozen=True, kw_only=True)
class Studs:
    d: float = param(Quantity("mm", 10, 30), "Diameter of the shank", default=19)
    h: float = param(Quantity("mm", 30, 400), "Overall height after welding", default=100)
    f_u: float = param(Quantity("MPa", 300, 800), "Ultimate strength", default=450, rare=True)
    holes: bool = param(FLAG, "The deck has holes for them; else they are welded through", default=False, rare=True)


def give_studs(c: Calc, studs: Studs, deck: Deck, rows: int, across: bool) -> None:
    """Defines `P_Rd` in a solid slab, and `P_l_Rd` in ribs that run `across` the beam or along it."""
    c.given("d", studs.d, "mm", "stud")
    c.given("h_sc", studs.h, "mm", "stud")
    c.given("n_r", rows, "", "studs side by side")
    c.given("f_u_sc", min(studs.f_u, 450 if across else 500), "MPa", "stud; at most 500, or 450 in ribs across")
    c.let("alpha", "min(0.2 * (h_sc / d + 1), 1)", "", "(6.20), (6.21)")
    c.let("P_1", "0.8 * f_u_sc * pi * d**2 / 4 / gamma_V", "kN", "(6.18)")
    c.let("P_2", "0.29 * alpha * d**2 * sqrt(f_ck * E_cm) / gamma_V", "kN", "(6.19)")
    c.let("P_Rd", "min(P_1, P_2)", "kN", "in a solid slab")
    c.let("k_l", "min(max(0.6 * b_0 / h_p * (min(h_sc, h_p + 75 * mm) / h_p - 1), 0), 1)", "", "(6.22)")
    if across:
        limit = K_T_MAX["holes" if studs.holes else "thin" if deck.t <= 1 else "thick"][rows - 1]
        c.given("k_t_max", limit, "", "Table 6.2")
        c.let("k_t", "min(max(0.7 / sqrt(n_r) * b_0 / h_p * (h_sc / h_p - 1), 0), k_t_max)", "", "(6.23)")
    c.take("k_rib", c, "k_t" if across else "k_l")
    c.let("P_l_Rd", "k_t * P_Rd" if across else "k_l * P_Rd", "kN", "6.6.4")


def check_studs(c: Calc, studs: Studs, across: bool) -> None:
    """The range of the rules, and the detailing, on a beam's sheet with the spacing `s`."""
    reason = "The rules cover studs of 16 to 25 mm, at least 3 diameters high"
    c.not_checked(f"{CODE} 6.6.3", "Resistance of the studs", reason, "d < 16 * mm or d > 25 * mm or h_sc < 3 * d")
    if across:
        largest = 22 if studs.holes else 20
        reason = f"k_t holds for h_p up to 85 mm, b_0 of at least h_p, and studs of up to {largest} mm"
        where = f"h_p > 85 * mm or b_0 < h_p or d > {largest} * mm"
        c.not_checked(f"{CODE} 6.6.4.2", "Studs in ribs across the beam", reason, where, ["k_t", "P_Rd"])
        c.check(f"{CODE} 6.6.5.8", "Studs stand in the ribs", "pitch / s", "s < pitch - 0.01 * mm")
    c.check(f"{CODE} 6.6.5.8", "Height of the studs above the deck", "(h_p + 2 * d) / h_sc")
    c.check(f"{CODE} 6.6.5.2", "Studs lie within the slab", "h_sc / h_t")
    c.check(f"{CODE} 6.6.5.7", "Least spacing of the studs", "5 * d / s")
    c.check(f"{CODE} 6.6.5.5", "Greatest spacing of the studs", "s / min(6 * h_t, 800 * mm)")
    c.check(f"{CODE} 6.6.5.7", "Diameter of the studs for the flange", "d / (2.5 * t_f)")
    c.check(f"{CODE} 6.6.5.6", "Room for the studs on the flange", "((n_r - 1) * 4 * d + d + 40 * mm) / b")


def check_anchoring(c: Calc, deck: Deck) -> None:
    """For studs that also anchor the deck, on a sheet with the force `F_l` along the beam.

    Span tables do not state the anchorage force, so the most that the sheet can bear on a stud is taken.
    """
    c.given("t_p", deck.t, "mm", "deck")
    c.given("f_yp", deck.f_yp or 0.0, "MPa", "deck")
    c.let("F_t", "6 * 1.1 * d * t_p * f_yp / gamma_M0 / n_r", "kN", "(9.10), with the largest k_phi")
    c.let("P_t_Rd", "k_l * P_Rd", "kN", "along the ribs")
    ratio = "(F_l / P_l_Rd)**2 + (F_t / P_t_Rd)**2"
    c.check(f"{CODE} 6.6.4.3", "Studs that also anchor the deck", ratio, note="(6.24)", adopted=True)
