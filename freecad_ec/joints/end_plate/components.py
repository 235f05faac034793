"""The basic components of a bolted moment connection (EN 1993-1-8 6.2.6), for I-sections and for tubes alike."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993 import t_stub
from freecad_ec.codes.en1993.bolts import CODE
from freecad_ec.codes.en1993.cross_section import check_cross_section, give_steel_section
from freecad_ec.codes.member import give_forces
from freecad_ec.core.calc import Calc

Names = tuple[str, ...]


@dataclass(frozen=True)
class Component:
    """The resistance `symbol` of `sheet`, which limits the summed forces of bolt rows. `tag` is its subscript."""

    name: str
    clause: str
    tag: str
    sheet: Calc
    symbol: str
    parts: Names
    adopted: bool = False
    show: Names = ()

    @property
    def resistance(self) -> Any:
        return self.sheet[self.symbol]


@dataclass(frozen=True, eq=False)
class Zone:
    """One bay of an end plate or a column flange. `first` is the joint's index of the bay's first bolt row.

    `sheet` has m, e, t and f_y, and n where it is the same in every row. `web` makes the component of the web behind
    a row or group, from its T-stub's sheet. A `projection` is the extension beyond a flange, of Table 6.6.
    """

    name: str
    clause: str
    tag: str
    parts: Names
    sheet: Calc
    bay: t_stub.Bay
    first: int
    web: Callable[[Calc, Zone, range], Component] | None = None
    projection: bool = False
    backing: bool = False
    adopted: bool = False

    @property
    def rows(self) -> range:
        return range(self.first, self.first + len(self.bay.rows))


def rows_label(rows: range) -> str:
    return f"row {rows[0] + 1}" if len(rows) == 1 else f"rows {rows[0] + 1} to {rows[-1] + 1}"


def require(c: Calc, clause: str, name: str, ratio: str, reason: str, parts: Names) -> None:
    """A condition that is listed only where it is broken: a plate of just the least thickness is not "fully used"."""
    c.check(clause, name, ratio, f"{ratio} > 1", parts=parts, reason=reason)


def section_sheet(section: Section, steel: Steel, annex: Annex, N: Any = 0.0, V: Any = 0.0) -> Calc:
    """A sheet apart from the joint's, to read a member's resistances to M_y from (EN 1993-1-1 6.2).

    The moment is the elastic limit, which sets the class as bending does.
    """
    c = Calc()
    give_steel_section(c, section, steel, annex)
    give_forces(c, [N, 0.0, V, 0.0, c["W_el_y * f_y"], 0.0])  # type: ignore[arg-type]
    check_cross_section(c, section)
    return c


def moment_resistance(section: Section, steel: Steel, annex: Annex, N: Any) -> Any:
    """A member's M_N_y_Rd under the axial force `N`, EN 1993-1-1 6.2.9."""
    return section_sheet(section, steel, annex, N)["M_N_y_Rd if class_ <= 2 else M_y_Rd * (1 - n)"]


def web_in_tension(
    t_w: float, steel: Steel, f_y: float, name: str, parts: Names
) -> Callable[[Calc, Zone, range], Component]:
    """6.2.6.8, for the web that an end plate is welded to."""

    def component(stub: Calc, zone: Zone, rows: range) -> Component:
        c = stub.scope()
        c.given("t_wb", t_w, "mm")
        c.given("f_y_wb", f_y, "MPa", steel.name)
        c.let("F_t_wb_Rd", "l_eff_1 * t_wb * f_y_wb / gamma_M0", "kN", "(6.22)")
        return Component(f"{name} in tension", f"{CODE} 6.2.6.8", f"w{zone.tag}", c, "F_t_wb_Rd", parts, zone.adopted)

    return component


def shear_interaction(c: Calc, width: str, thickness: str) -> None:
    """Defines omega of Table 6.3, on a sheet with beta and A_vc."""
    c.let("omega_1", f"1 / sqrt(1 + 1.3 * ({width} * {thickness} / A_vc)**2)", "", "Table 6.3")
    c.let("omega_2", f"1 / sqrt(1 + 5.2 * ({width} * {thickness} / A_vc)**2)", "", "Table 6.3")
    between = "omega_1 + 2 * (1 - beta) * (1 - omega_1) if beta <= 1 else omega_1 + (beta - 1) * (omega_2 - omega_1)"
    c.let("omega", f"1 if beta <= 0.5 else omega_1 if beta == 1 else {between}", "", "Table 6.3")


def column_web_in_tension(
    parts: Names, stiffeners: Names, beside: str = "stiffener"
) -> Callable[[Calc, Zone, range], Component]:
    """6.2.6.3, on a sheet with t_w_t, f_y_wc, beta and A_vc; with `stiffeners` also b_st, t_st and f_y_st.

    `stiffeners` help a bay's outer row where its border is of the kind `beside`.
    """

    def component(stub: Calc, zone: Zone, rows: range) -> Component:
        c, bay = stub.scope(), zone.bay
        ends = ((rows[0] == zone.rows[0], bay.top), (rows[-1] == zone.rows[-1], bay.bottom))
        helped = bool(stiffeners) and any(outer and border.kind == beside for outer, border in ends)
        shear_interaction(c, "l_eff_1", "t_w_t")
        web = "omega * l_eff_1 * t_w_t * f_y_wc / gamma_M0"
        c.let("F_t_wc_Rd", f"{web} + b_st * t_st * f_y_st / gamma_M0" if helped else web, "kN", "(6.15)")
        about = parts + stiffeners if helped else parts
        return Component(
            "Column web in tension", f"{CODE} 6.2.6.3", "wc", c, "F_t_wc_Rd", about, helped or zone.adopted
        )

    return component


def web_in_compression(c: Calc, symbol: str, f_y: str, wall: str, stiffened: bool) -> None:
    """Defines `symbol` by 6.2.6.2, on a sheet with omega, k_wc, b_eff, d_c, E and t_w_c; if `stiffened` also F_st_Rd.

    `wall` is the thickness that buckles.
    """
    c.let("lambda_p", f"0.932 * sqrt(b_eff * d_c * {f_y} / (E * {wall}**2))", "", "(6.13c)")
    c.let("rho", "1 if lambda_p <= 0.72 else min((lambda_p - 0.2) / lambda_p**2, 1)", "", "(6.13a), (6.13b)")
    web = f"omega * k_wc * b_eff * t_w_c * {f_y} * min(1 / gamma_M0, rho / gamma_M1)"
    c.let(symbol, f"{web} + F_st_Rd" if stiffened else web, "kN", "(6.9)")


def stress_factor(c: Calc, stress: str, f_y: str) -> None:
    """Defines k_wc from the longitudinal compression `stress` at the root of the web."""
    c.let("sigma_com_Ed", f"min(max({stress}, 0), {f_y})", "MPa", "at the root radius")
    c.let("k_wc", f"min(1, 1.7 - sigma_com_Ed / {f_y})", "", "(6.14)")
