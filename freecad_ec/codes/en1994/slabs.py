"""Composite slabs on profiled decks, EN 1994-1-1:2004 section 9. All is per unit width."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.concrete import CONCRETE_CLASS, E_cm, f_ck
from freecad_ec.catalogue.decks import DECK, Deck
from freecad_ec.codes.member import give_factors
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import TEXT, Choice, Group, Integer, Quantity, param, params_of, squeeze
from freecad_ec.core.units import cm, kN, kN_m2, m

CODE, EDITION = "EN 1994-1-1", "EN 1994-1-1:2004 + AC:2009"
DRY, WET = 25 * kN / m**3, 26 * kN / m**3  # EN 1991-1-1 Table A.1
_MESH_NAME = re.compile(r"[qa]([1-9]\d{1,3})", re.ASCII)


@dataclass(frozen=True, kw_only=True)
class Mesh:
    name: str | None = param(TEXT, "A square mesh such as Q257, whose number is its area", default=None)
    area: float | None = param(Quantity("mm2/m", 20, 5000), "Each way; the smaller if they differ", default=None)
    depth: float = param(Quantity("mm", 5, 300), "Of its axis, below the top of the slab")
    f_y: float = param(Quantity("MPa", 200, 700), "Yield strength", default=500, rare=True)
    ductility: str = param(Choice(*"ABC"), "Ductility class; membrane action needs B or C", default="B", rare=True)

    def __post_init__(self) -> None:
        if (self.name is None) == (self.area is None):
            raise InputError("give exactly one of name and area")
        if self.name is not None and not _MESH_NAME.fullmatch(squeeze(self.name)):
            raise InputError("is not a square mesh such as Q257 or A252; give its `area` instead", "name")

    @property
    def A_s(self) -> float:
        return self.area or int(squeeze(self.name)[1:]) / m


@dataclass(frozen=True, kw_only=True)
class Slab:
    deck: Deck = param(DECK, "Profiled steel deck; its ribs run along x")
    depth: float = param(Quantity("mm", 40, 500), "Overall depth")
    concrete: str = param(CONCRETE_CLASS, "Strength class, of normal weight")
    mesh: Mesh = param(Group(Mesh), "Reinforcement")
    props: int = param(Integer(0, 10), "Rows of props in each deck span while casting", default=0)
    given_weight: float | None = param(
        Quantity("kN/m2", 0.5, 20, usual=(1.5, 20)),
        "With the deck; by default from 25 kN/m3",
        default=None,
        key="weight",
        rare=True,
    )

    def __post_init__(self) -> None:
        if self.h_c < 10:
            raise InputError("leaves no concrete above the deck", "depth")
        if self.mesh.depth >= self.h_c:
            raise InputError(f"must lie above the deck, less than {self.h_c:g} mm deep", "mesh", "depth")
        if self.weight <= self.deck.weight:
            raise InputError("must exceed the weight of the deck, which it includes", "weight")

    @property
    def h_c(self) -> float:
        return self.depth - self.deck.h_p

    @property
    def h_eff(self) -> float:
        return self.h_c + self.deck.h_p * (self.deck.b_top + self.deck.b_bottom) / 2 / self.deck.pitch

    @property
    def weight(self) -> float:
        return self.given_weight or DRY * self.h_eff + self.deck.weight

    @property
    def wet(self) -> float:
        """The fresh concrete."""
        return WET / DRY * (self.weight - self.deck.weight)

    @property
    def working_load(self) -> float:
        """EN 1991-1-6 Table 4.2. That of the working area is taken to act everywhere."""
        return min(max(0.1 * self.wet, 0.75 * kN_m2), 1.5 * kN_m2)


def give_slab(c: Calc, slab: Slab, annex: Annex) -> None:
    deck = slab.deck
    give_factors(c, annex.concrete)
    give_factors(c, annex.composite)
    c.given("h_t", slab.depth, "mm", "overall depth of the slab")
    c.given("h_p", deck.h_p, "mm", "depth of the deck")
    c.given("b_0", deck.b_0, "mm", "width of a rib")
    c.given("pitch", deck.pitch, "mm", "of the ribs")
    c.given("f_ck", f_ck(slab.concrete), "MPa", slab.concrete)
    c.given("E_cm", E_cm(slab.concrete), "MPa", "EN 1992-1-1 Table 3.1")
    c.given("A_s", slab.mesh.A_s, "mm2/m", "mesh, each way")
    c.given("f_sk", slab.mesh.f_y, "MPa", "mesh")
    c.let("h_c", "h_t - h_p", "mm")
    c.let("f_cd", "f_ck / gamma_c", "MPa", "EN 1994-1-1 (2.1)")


def check_slab(c: Calc, slab: Slab, annex: Annex, anchor: float) -> None:
    """On a sheet with the span L, the flange width b_a, the loads q_Ed, q_k (without the slab) and the ratio `limit`.

    `anchor` is the diameter of the studs if every rib has one, else 0.
    """
    give_slab(c, slab, annex)
    give_factors(c, annex.actions)
    c.given("n_props", slab.props)
    c.given("g_slab", slab.weight, "kN/m2")
    c.let("L_deck", "L / (n_props + 1)", "m", "between props")
    c.check(f"{CODE} 9.2.1", "Depth of the slab", "max(90 * mm / h_t, 50 * mm / h_c)")
    reason = "EN 1994-1-1 covers concrete from C20/25"
    c.not_checked(f"{CODE} 3.1", "Concrete class", reason, "f_ck < 20 * MPa")
    c.let("A_s_min", "0.004 * h_c if n_props > 0 else 0.002 * h_c", "mm2/m", "9.8.1(2)")
    c.check(f"{CODE} 9.8.1", "Reinforcement over the supports", "A_s_min / A_s")
    if slab.deck.spans:
        _by_tables(c, slab, anchor)
        return
    for name, p in params_of(Deck).items():
        if not p.required and (value := getattr(slab.deck, name)) is not None:
            c.given(name, value, getattr(p.kind, "unit", ""), "deck")
    c.given("E_a", 210_000, "MPa")
    _while_casting(c.scope(), slab)
    _composite(c.scope(), annex)


def _by_tables(c: Calc, slab: Slab, anchor: float) -> None:
    """A load below a table's first takes that one's span."""
    tables = slab.deck.spans
    casting, final, source = tables["casting"], tables["composite"], tables["source"]

    def allowed(symbol: str, at: float, keys: Any, spans: Any, clause: str, name: str, span: str, why: str) -> None:
        if why or at > keys[-1] * (1 + 1e-9):
            c.not_checked(clause, name, f"The span tables of {slab.deck.name} {why or 'end at a lower load'}")
        else:
            c.given(symbol, np.interp(at, keys, spans) * cm, "m", source)
            c.check(
                clause, name, f"{span} / {symbol}", show={"L_max_ULS": ["q_Ed"], "L_max_SLS": ["q_k"]}.get(symbol, ())
            )

    depths, why = casting["depths"], ""
    if not depths[0] <= slab.depth <= depths[-1]:
        why = f"cover slabs {depths[0]} to {depths[-1]} mm deep"
    elif c["b_a"] < casting["support"]:
        why = f"need supports at least {casting['support']} mm wide"
    allowed("L_max_deck", slab.depth, depths, casting["spans"], f"{CODE} 9.5", "Deck while casting", "L_deck", why)

    why = ""
    if abs(slab.depth - final["depth"]) > 1e-6 or c["f_ck"] < final["f_ck"]:
        why = f"cover the composite slab only {final['depth']} mm deep, with f_ck of at least {final['f_ck']} MPa"
    loads, spans = final["service"].values()
    allowed("L_max_SLS", c["q_k"] / kN_m2, loads, spans, f"{CODE} 9.8.2", "Deflection of the slab", "L", why)
    if not why and (anchor < final["stud"] or slab.mesh.A_s * m < final["mesh"] - 1e-6):
        why = f"need a {final['stud']} mm stud in every rib, and a mesh of at least {final['mesh']} mm2/m"
    loads, spans = final["factored"].values()
    allowed("L_max_ULS", c["q_Ed"] / kN_m2, loads, spans, f"{CODE} 9.7", "Resistance of the slab", "L", why)


def _has(c: Calc, clause: str, name: str, *symbols: str) -> bool:
    """Whether the deck's data allow a check; if not, that is recorded."""
    if missing := [symbol for symbol in symbols if symbol not in c]:
        c.not_checked(f"{CODE} {clause}", name, f"The deck has no {', '.join(missing)}")
    return not missing


def _while_casting(c: Calc, slab: Slab) -> None:
    """The laying plan is not known, so the span is that of a single sheet and the support that of a double one."""
    c.given("g_p", slab.deck.weight, "kN/m2", "deck")
    c.given("q_c", slab.wet, "kN/m2", "wet concrete")
    c.given("q_ca", slab.working_load, "kN/m2", "EN 1991-1-6 4.11.2")
    if _has(c, "9.6", "Deflection of the deck, and ponding", "I_eff"):
        c.given("gamma_wet", WET, "kN/m3")
        c.let("delta_0", "5 * (g_p + q_c) * L_deck**4 / (384 * E_a * I_eff)", "mm")
        c.let("q_c", "q_c + 0.7 * delta_0 * gamma_wet if delta_0 > h_t / 10 else q_c", "kN/m2", "ponding, 9.3.2(2)")
        c.let("delta_s", "5 * (g_p + q_c) * L_deck**4 / (384 * E_a * I_eff)", "mm")
        c.check(f"{CODE} 9.6", "Deflection of the deck", "delta_s / (L_deck / 180)")
    c.let("q_Ed", "gamma_G_sup * g_p + gamma_Q * (q_c + q_ca)", "kN/m2")
    c.let("M_Ed", "q_Ed * L_deck**2 / 8", "kNm/m")
    c.let("F_Ed", "1.25 * q_Ed * L_deck", "kN/m", "at an inner support")
    for name, ratio, needs in (
        ("Bending of the deck in the span", "M_Ed / M_Rd", ["M_Rd"]),
        ("Bending of the deck over a support", "M_Ed / M_Rd_support", ["M_Rd_support"]),
        ("Web crippling of the deck", "F_Ed / R_w_Rd", ["R_w_Rd"]),
        ("Bending and web crippling", "(M_Ed / M_Rd_support + F_Ed / R_w_Rd) / 1.25", ["M_Rd_support", "R_w_Rd"]),
    ):
        if _has(c, "9.5", name, *needs):
            c.check(f"{CODE} 9.5", name, ratio)


def _composite(c: Calc, annex: Annex) -> None:
    """Simply supported between the beams, under the whole load."""
    c.given("gamma_M0", annex.steel.gamma_M0)
    c.let("V_Ed", "q_Ed * L / 2", "kN/m")
    c.let("M_Ed", "q_Ed * L**2 / 8", "kNm/m")
    if "e" in c:
        c.let("d_p", "h_t - e", "mm")
    if _has(c, "9.7.2", "Bending", "f_yp", "A_p", "e"):
        c.let("N_p", "A_p * f_yp / gamma_M0", "kN/m")
        c.let("N_c_f", "min(N_p, 0.85 * f_cd * h_c)", "kN/m")
        c.let("M_pl_Rd", _slab_moment(c, "N_c_f"), "kNm/m", "Figures 9.5 and 9.6")
        c.check(f"{CODE} 9.7.2", "Bending", "M_Ed / M_pl_Rd")
    name = "Longitudinal shear"
    if "tau_u_Rd" in c:
        if _has(c, "9.7.3", name, "f_yp", "A_p", "e", "M_pa"):
            part = c.scope()
            part.given("x", np.linspace(0.005, 0.5, 100)[None, :, None] * c["L"], "m", "from the support")
            part.let("M_Ed", "q_Ed * x * (L - x) / 2", "kNm/m")
            part.let("N_c", "min(tau_u_Rd * x, N_c_f)", "kN/m", "(9.8)")
            part.let("M_Rd", _slab_moment(part, "N_c"), "kNm/m", "9.7.3(8)")
            part.check(f"{CODE} 9.7.3", f"{name}, partial connection", "M_Ed / M_Rd")
    elif _has(c, "9.7.3", name, "A_p", "e", "m", "k"):
        c.let("L_s", "L / 4", "m", "9.7.3(5)")
        c.let("V_l_Rd", "d_p * (m * A_p / L_s + k) / gamma_Vs", "kN/m", "(9.7)")
        c.check(f"{CODE} 9.7.3", f"{name}, m-k method", "V_Ed / V_l_Rd")
    if _has(c, "9.7.5", "Vertical shear", "e"):
        c.let("k_v", "min(1 + sqrt(200 * mm / d_p), 2)")
        c.let("v_min", "0.035 * k_v**1.5 * sqrt(f_ck * MPa)", "MPa", "EN 1992-1-1 (6.3N); the deck is not anchored")
        c.let("V_v_Rd", "v_min * b_0 / pitch * d_p", "kN/m", "EN 1992-1-1 (6.2b)")
        c.check(f"{CODE} 9.7.5", "Vertical shear", "V_Ed / V_v_Rd")
    if _has(c, "9.8.2", "Deflection of the slab", "A_p", "e"):
        c.let("n", "2 * E_a / E_cm", "", "5.4.2.2(11)")
        c.let("x_c", "min(n * A_p * (sqrt(1 + 2 * d_p / (n * A_p)) - 1), h_c)", "mm", "neutral axis, cracked")
        c.let("I_cr", "x_c**3 / (3 * n) + A_p * (d_p - x_c)**2", "cm4/m")
        c.let("A_r", "h_p * b_0 / pitch", "mm2/m", "ribs")
        c.let("x_u", "(h_c**2 / 2 + A_r * (h_c + h_p / 2) + n * A_p * d_p) / (h_c + A_r + n * A_p)", "mm")
        concrete = "h_c**3 / 12 + h_c * (x_u - h_c / 2)**2 + A_r * (h_p**2 / 12 + (h_c + h_p / 2 - x_u)**2)"
        c.let("I_u", f"({concrete}) / n + A_p * (d_p - x_u)**2", "cm4/m", "uncracked")
        c.let("q_ser", "q_k + g_slab if n_props > 0 else q_k", "kN/m2")
        c.let("w", "5 * q_ser * L**4 / (384 * E_a * (I_cr + I_u) / 2)", "mm", "9.8.2(5)")
        c.check(f"{CODE} 9.8.2", "Deflection of the slab", "w / (L / limit)")


def _slab_moment(c: Calc, N: str) -> str:
    """Under the force `N` in the concrete, with what (9.6) leaves of the deck's own moment."""
    own = f" + M_pa * min(1, 1.25 * (1 - {N} / N_p))" if "M_pa" in c else ""
    return f"{N} * (d_p - {N} / (2 * 0.85 * f_cd)){own}"
