"""The assembly of components into the resistances of a bolted moment connection, EN 1993-1-8 6.2.2 and 6.2.7.

Each component's formulas are recorded in its own check. The assembly takes over their results as given numbers, and
a component's demand is the plastic distribution of row forces, scaled down to the design moment.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any

import numpy as np

from freecad_ec.codes.en1993 import t_stub
from freecad_ec.codes.en1993.bolts import CODE, Ply, Spacing, bearing
from freecad_ec.core.calc import Calc
from freecad_ec.joints.end_plate.components import Component, Names, Zone, rows_label

SIGNS = {"hog": "hogging", "sag": "sagging"}
# Rows nearer to the centre of compression than this part of the longest lever arm carry shear only.
SHEAR_ROWS = 0.4

Limit = tuple[range, Component]


@dataclass(frozen=True)
class BoltRow:
    """`y` runs downward. `punching` is the sheet of the weaker ply's B_p_Rd."""

    y: float
    parts: Names
    punching: Calc
    takes_shear: bool = True


@dataclass
class Bending:
    """The connection under one sign of moment. `order` lists the tension rows, the farthest first.

    `acts` is true where the moment has this sign. `compression` limits the sum of all rows, and `governing` has the
    component that limits each row.
    """

    sign: str
    sheet: Calc
    acts: Any
    order: list[int]
    compression: Sequence[Component]
    limits: list[Limit]
    governing: list[Component] = field(default_factory=list)

    @property
    def word(self) -> str:
        return SIGNS[self.sign]

    def force(self, rows: Iterable[int]) -> Any:
        """The sum of F_tr_Rd over those of `rows` that are in tension."""
        return sum(self.sheet[f"F_t{self.order.index(row) + 1}_Rd"] for row in rows if row in self.order)

    @property
    def total(self) -> Any:
        return self.force(self.order)

    @property
    def compression_force(self) -> Any:
        """Under the design moment."""
        return np.where(self.total > 0, self.sheet["u_M"], 0.0) * self.total


class Connection:
    """Works on a sheet with the bolt, the signed M_y, N_j_Ed (tension positive), N_pl_Rd and the other forces.

    `M_least` and `V_least` are demands of either sign besides the sheet's: those of capacity design.
    """

    def __init__(
        self, c: Calc, rows: Sequence[BoltRow], zones: Sequence[Zone], parts: Names, prying: bool = True,
        M_least: float = 0.0, V_least: float = 0.0,
    ) -> None:  # fmt: skip
        self.c, self.rows, self.zones, self.parts, self.prying = c, rows, zones, parts, prying
        self.M_least, self.V_least = M_least, V_least
        self.adopted = all(zone.adopted for zone in zones)
        self.bolts = tuple(name for row in rows for name in row.parts)
        self.bendings: list[Bending] = []
        self._components: dict[tuple[Zone, range], list[Component]] = {}
        self._bolts = [self._bolt_row(index) for index in range(len(rows))]

    def _bolt_row(self, index: int) -> Component:
        row = self.rows[index]
        c = row.punching.scope()
        c.let("F_bolts_Rd", "2 * min(F_t_Rd, B_p_Rd)", "kN", "two bolts")
        return Component("Bolts in tension and punching", f"{CODE} 3.6.1", "bolts", c, "F_bolts_Rd", row.parts)

    def components(self, zone: Zone, run: range) -> list[Component]:
        """The flange in bending, and its web in tension, for one row or group."""
        if (zone, run) not in self._components:
            c = zone.sheet.scope(rows_label(run))
            if zone.projection:
                t_stub.projection_lengths(c)
            else:
                t_stub.effective_lengths(c, zone.bay, run[0] - zone.first, run[-1] - zone.first)
            each = [float(self._bolts[row].resistance) for row in run]
            if min(each) < 2 * c["F_t_Rd"]:
                c.given("F_bolts_Rd", sum(each), "kN", "the bolts, limited by punching")
            t_stub.resistance(
                c, "F_bolts_Rd" if "F_bolts_Rd" in c else f"{2 * len(run)} * F_t_Rd", self.prying, zone.backing
            )
            # Mode 3 is the bolts' own check, so that it does not colour the plate.
            c.let("F_flange_Rd", "min(F_T_1_Rd, F_T_2_Rd)" if self.prying else "F_T_12_Rd", "kN", "Table 6.2")
            pried = self.prying and c["F_T_2_Rd"] == c["F_T_Rd"]
            parts = zone.parts + tuple(name for row in run if pried for name in self.rows[row].parts)
            name = f"{zone.name.capitalize()} in bending"
            flange = Component(name, zone.clause, zone.tag, c, "F_flange_Rd", parts, zone.adopted, ("F_T_3_Rd",))
            self._components[zone, run] = [flange, *([zone.web(c, zone, run)] if zone.web else [])]
        return self._components[zone, run]

    def runs(self, zone: Zone, rows: Iterable[int]) -> list[range]:
        """Each of `rows` in the zone, and every group of adjacent ones."""
        inside = sorted(set(rows) & set(zone.rows))
        return [range(a, b + 1) for a in inside for b in inside if a == b or (a < b and not zone.projection)]

    def _limits(self, rows: Sequence[int]) -> list[Limit]:
        bolts = [(range(row, row + 1), self._bolts[row]) for row in sorted(rows)]
        return bolts + [
            (run, one) for zone in self.zones for run in self.runs(zone, rows) for one in self.components(zone, run)
        ]

    @staticmethod
    def _shares(c: Calc, order: Sequence[int], limits: Sequence[Limit]) -> list[dict[str, Component]]:
        """For each row in turn, what every component that it completes leaves to it, as formulas in F_tr_Rd."""
        shares: list[dict[str, Component]] = [{} for _ in order]
        for run, one in limits:
            *earlier, last = sorted(order.index(row) for row in run)
            symbol = f"F_{one.tag}_{'_'.join(dict.fromkeys(str(row + 1) for row in (run[0], run[-1])))}_Rd"
            c.given(symbol, one.resistance, "kN", f"{one.name.lower()}, {rows_label(run)}")
            shares[last][" - ".join([symbol, *(f"F_t{r + 1}_Rd" for r in earlier)])] = one
        return shares

    def bend(self, sign: str, centre: float, level: float, compression: Sequence[Component]) -> Bending:
        """6.2.7.2, about the centre of compression at y = `centre`, which is z = `level` in the joint's axes."""
        side = 1 if sign == "hog" else -1
        arms = {index: side * (centre - row.y) for index, row in enumerate(self.rows)}
        order = [
            row for row in sorted(arms, key=lambda row: -arms[row]) if arms[row] >= SHEAR_ROWS * max(arms.values())
        ]
        c, M_y = self.c.scope(SIGNS[sign]), self.c["M_y"]
        acts = (M_y <= 0 if sign == "hog" else M_y > 0) | (self.M_least > 0)
        bending = Bending(sign, c, acts, order, compression, self._limits(order))
        c.given("acts", acts)
        c.given("z_c", level, "mm", "level of the centre of compression")
        c.let("M_Ed", "max(-M_y, 0)" if sign == "hog" else "max(M_y, 0)", "kNm")
        for one in compression:
            c.given(f"F_{one.tag}_Rd", one.resistance, "kN", one.name.lower())

        for r, (row, shares) in enumerate(zip(order, self._shares(c, order, bending.limits), strict=True), 1):
            c.given(f"h_{r}", arms[row], "mm", f"lever arm of row {row + 1}")
            earlier = [f"F_t{x}_Rd" for x in range(1, r)]
            shares |= {" - ".join([f"F_{one.tag}_Rd", *earlier]): one for one in compression}
            # Of equal shares the last stands, so that a row that has nothing left blames what took it.
            least = min(reversed(shares), key=lambda text: np.min(c[text]))
            bending.governing.append(shares[least])
            plastic, note = f"min({', '.join(shares)})", f"row {row + 1}: {shares[least].name.lower()}"
            if r > 1:
                c.let(f"F_t{r}_pl_Rd", plastic, "kN", note)
                steps = [
                    f"min(F_t{r}_pl_Rd, F_t{x}_Rd * h_{r} / h_{x}) if F_t{x}_Rd > 1.9 * F_t_Rd" for x in range(1, r)
                ]
                plastic = " else ".join([*steps, f"F_t{r}_pl_Rd"])
            c.let(f"F_t{r}_Rd", plastic, "kN", note)
            if r > 1 and np.any(c[f"F_t{r}_Rd"] < c[f"F_t{r}_pl_Rd"]):
                c.let(f"F_t{r}_Rd", plastic, "kN", f"row {row + 1}: triangular limit of 6.2.7.2(9)")
                bending.governing[-1] = self._bolts[order[0]]
        moment = " + ".join(f"F_t{r}_Rd * h_{r}" for r in range(1, len(order) + 1))
        c.let(f"M_j_Rd_{sign}", moment, "kNm", "(6.25)")
        c.given("M_d", np.maximum(c["M_Ed"], self.M_least), "kNm", f"largest {SIGNS[sign]} moment")
        c.let("u_M", f"M_d / M_j_Rd_{sign} if M_d > 0 else 0")
        self.bendings.append(bending)
        return bending

    def worst(self, value: Callable[[Bending], Any]) -> Any:
        """The largest of a value over the signs that act."""
        return reduce(np.maximum, (np.where(b.acts, value(b), 0.0) for b in self.bendings if np.any(b.acts)))

    def web_pull(self, zones: Iterable[Zone]) -> Any:
        """The largest tension per length that M_j_Rd puts into the web behind `zones`."""

        def pull(b: Bending) -> Any:
            runs = [(run, self.components(zone, run)[0].sheet) for zone in zones for run in self.runs(zone, b.order)]
            return reduce(np.maximum, (b.force(run) / max(stub["l_eff_1"], 1.0) for run, stub in runs), 0.0)

        return self.worst(pull)

    def moment_check(self, bending: Bending, c: Calc, clause: str, name: str, demand: str, where: str = "") -> None:
        """Compares `demand` with M_j_Rd on `c`, a scope of the bending's sheet, with the stiffness beside it."""
        shown = ["z_c", *(s for s in (f"S_j_ini_{bending.sign}", "S_j_rigid", "M_full_Rd") if s in c)]
        for other in self.bendings:
            if other is not bending:
                for symbol, unit in ((f"M_j_Rd_{other.sign}", "kNm"), (f"S_j_ini_{other.sign}", "kNm/rad")):
                    c.given(symbol, other.sheet[symbol], unit, f"{other.word}, by the same rules")
                    shown.append(symbol)
        causes = dict.fromkeys(one.name.lower() for one in bending.governing)
        parts = tuple(dict.fromkeys(name for one in bending.governing for name in one.parts))
        reason = f"The resistance to {bending.word} is limited by: {'; '.join(causes)}"
        ratio, adopted = (
            f"{demand} / M_j_Rd_{bending.sign}",
            self.adopted or any(one.adopted for one in bending.governing),
        )
        c.check(clause, f"{name}, {bending.word}", ratio, where, shown, adopted=adopted, parts=parts, reason=reason)

    def check_moments(self) -> None:
        """The moment of each sign, and every component under its share of it."""
        for b in self.bendings:
            if not np.any(b.acts):
                continue
            # A joint without any moment still states its resistance.
            where = "M_Ed > 0" if self.M_least or np.any(self.c["M_y"]) else ""
            self.moment_check(b, b.sheet.scope(), f"{CODE} 6.2.7.2", "Moment resistance", "M_Ed", where)
            everything = range(min(b.order), max(b.order) + 1)
            for run, one in b.limits:
                self._check_component(b, run, replace(one, name=f"{one.name}, {rows_label(run)}"))
            for one in b.compression:
                self._check_component(b, everything, one)
        for zone in self.zones:
            if zone.projection and len(zone.rows) > 1:
                reason = "Table 6.6 covers one bolt row beyond a flange; add ribs for more"
                self.c.not_checked(zone.clause, f"Projection, {rows_label(zone.rows)}", reason, parts=zone.parts)

    @staticmethod
    def _check_component(b: Bending, run: range, one: Component) -> None:
        c = one.sheet.scope()
        c.take("acts", b.sheet)
        c.given("u_M", b.sheet["u_M"], "", f"design moment over M_j_Rd, {b.word}")
        symbols = {f"F_t{b.order.index(row) + 1}_Rd": row for row in b.order if row in run}
        for symbol, row in symbols.items():
            c.given(symbol, b.sheet[symbol], "kN", f"row {row + 1} under M_j_Rd")
        c.let("F_Ed", f"u_M * ({' + '.join(symbols)})" if len(symbols) > 1 else f"u_M * {next(iter(symbols))}", "kN")
        name = f"{one.name}, {b.word}"
        c.check(one.clause, name, f"F_Ed / {one.symbol}", "acts > 0", one.show, adopted=one.adopted, parts=one.parts)

    def check_axial(self, lever_z: float) -> None:
        """6.2.7.1, with an adopted N_j_Rd. M_z is a couple, `lever_z` apart, of one line of bolts and the web."""
        c, top = self.c.scope(), self.c
        pressed = [one for b in self.bendings for one in b.compression if one.tag != "wp"]
        c.given("F_c_Rd", reduce(np.minimum, (one.resistance for one in pressed)), "kN", "the weaker compression zone")
        c.let("N_j_c_Rd", "2 * F_c_Rd", "kN")
        twisted = np.any(c["M_z_Ed"])
        if twisted or np.any(c["N_j_Ed > 0"]):
            pulled, order = c.scope("tension"), range(len(self.rows))
            for r, shares in enumerate(self._shares(pulled, order, self._limits(order)), 1):
                pulled.let(f"F_t{r}_Rd", f"min({', '.join(shares)})", "kN", f"row {r}")
            pulled.let("N_j_t_Rd", " + ".join(f"F_t{r + 1}_Rd" for r in order), "kN", "all rows")
            c.take("N_j_t_Rd", pulled)
        c.let("N_j_Rd", "N_j_t_Rd if N_j_Ed > 0 else N_j_c_Rd" if "N_j_t_Rd" in c else "N_j_c_Rd", "kN")
        clause, parts = f"{CODE} 6.2.7.1", self.parts + self.bolts
        c.check(clause, "Axial force", "abs(N_j_Ed) / N_j_Rd", "N_j_Ed != 0", adopted=True, parts=self.parts)
        c.let("u_N", "abs(N_j_Ed) / N_j_Rd if abs(N_j_Ed) > 0.05 * N_pl_Rd else 0", "", "6.2.7.1(2)")
        u_z = 0.0
        if twisted:
            c.given("h_z", lever_z, "mm", "one line of bolts to the web that is pressed")
            c.let("M_z_j_Rd", "0.5 * min(N_j_t_Rd, N_j_c_Rd) * h_z", "kNm")
            u_z = c["M_z_Ed / M_z_j_Rd"]
        top.given("u_N", c["u_N"], "", "axial force over N_j_Rd")
        tension = np.minimum(np.where(c["N_j_Ed > 0"], c["u_N"], 0.0) + u_z, 1.0)
        top.given("u_t", tension, "", "use of the other bolts in tension, by N and M_z")
        for b in self.bendings:
            both = c.scope(b.word)
            both.take("acts", b.sheet)
            both.given("M_j_Ed", b.sheet["M_d"], "kNm", b.word)
            both.given("M_j_Rd", b.sheet[f"M_j_Rd_{b.sign}"], "kNm", b.word)
            ratio = "M_j_Ed / M_j_Rd + u_N" + (" + M_z_Ed / M_z_j_Rd" if twisted else "")
            name = f"{'Moments' if twisted else 'Moment'} and axial force, {b.word}"
            both.check(clause, name, ratio, "acts > 0 and (u_N > 0 or M_z_Ed > 0)", (), "(6.24)", True, parts)

    def bearing(self, name: str, ply: Ply, spacing: Spacing) -> Calc:
        """The sheet of a ply's F_b_Rd; where the bolts are also pushed sideways, for the worse direction."""
        directions = [spacing, spacing.turned()] if np.any(self.c["V_y_Ed + T_Ed"]) else [spacing]
        return min((bearing(self.c, ply, one, name) for one in directions), key=lambda sheet: sheet["F_b_Rd"])

    def assumptions(self) -> list[str]:
        prying = "Prying always develops." if self.prying else "The spacer prevents prying."
        return [
            f"Adopted for end plates: bolt rows with less than {SHEAR_ROWS} of the longest lever arm carry shear only. "
            f"Each component is checked for the row forces of M_j,Rd, scaled to the design moment. {prying}",
            "The threads of bolts lie in the shear plane, and butt welds have full penetration.",
        ]

    def check_shear(self, plies: Sequence[tuple[str, Calc, Names]], gauge: float, packing: float = 0.0) -> Calc:
        """6.2.2, after `check_axial`; returns the sheet of V_j_Rd. A ply is its name, sheet of F_b_Rd, and parts."""
        c = self.c.scope()
        carrying = {index for index, row in enumerate(self.rows) if row.takes_shear}
        n_t = self.worst(lambda b: 2 * len(carrying & set(b.order)))
        c.given("n_t", n_t, "", "bolts in tension rows that take shear")
        c.given("n_v", 2 * len(carrying) - n_t, "", "other bolts that take shear")
        c.let("n_eff", "0.4 / 1.4 * n_t + (n_v * (1 - u_t / 1.4) if u_t > 0 else n_v)", "", "6.2.2(2)")
        bolt = "F_v_Rd"
        if packing > c["d"] / 3:
            c.given("t_p", packing, "mm", "spacer")
            c.let("beta_p", "9 * d / (8 * d + 3 * t_p)", "", "(3.3)")
            bolt = "beta_p * F_v_Rd"
        c.given("F_b_Rd", min(ply["F_b_Rd"] for _, ply, _ in plies), "kN", "the weaker ply")
        c.let("V_j_Rd", f"n_eff * min({bolt}, F_b_Rd)", "kN", "6.2.2")
        demand, sideways = "V_j_Ed", bool(np.any(c["V_y_Ed + T_Ed"]))
        if sideways:
            c.given("w", gauge, "mm", "gauge")
            c.let("V_eq_Ed", "sqrt((V_j_Ed + 2 * T_Ed / w)**2 + V_y_Ed**2)", "kN", "T as a couple of the bolt lines")
            demand = "V_eq_Ed"
        reason = "" if carrying else "Every bolt lies in a keyhole, so nothing carries the shear"
        adopted, parts = (
            self.adopted or sideways,
            tuple(name for row in sorted(carrying) for name in self.rows[row].parts),
        )
        c.check(
            f"{CODE} 6.2.2",
            "Shear resistance",
            f"{demand} / V_j_Rd",
            "" if carrying and not self.V_least else f"{demand} > 0",
            (),
            "",
            adopted,
            parts or self.bolts,
            reason,
        )
        for name, ply, about in plies if carrying else ():
            ply.given("V_Ed", np.maximum(c[demand], self.V_least), "kN")
            ply.given("n_eff", c["n_eff"], "", "bolts that count, 6.2.2(2)")
            ply.check(f"{CODE} 3.6.1", f"Bearing, {name}", "V_Ed / (n_eff * F_b_Rd)", parts=about)
        return c
