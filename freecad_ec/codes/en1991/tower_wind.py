"""The wind on a square tower with a canopy: EN 1991-1-4:2005 7.3, 7.6, A.3, and Annexes B and E."""

from __future__ import annotations

from dataclasses import dataclass, replace

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1991.wind import TERRAIN, WindSite
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import FLAG, Choice, Group, Quantity, param
from freecad_ec.core.findings import Notes
from freecad_ec.core.units import m

CODE = "EN 1991-1-4"
_RARE = "In place of the computed "


@dataclass(frozen=True, kw_only=True)
class Hill:
    height: float = param(Quantity("m", 0, 5000), "Of the crest, where the tower stands, above the foot")
    length: float = param(Quantity("m", 1, 50_000), "Of the upwind slope")


@dataclass(frozen=True, kw_only=True)
class TowerWind(WindSite):
    hill: Hill | None = param(Group(Hill), "By default the ground is flat", default=None)
    directions: str = param(Choice("4", "8"), "4 leaves out the diagonals", default="8")
    vortex_shedding: bool = param(FLAG, "false: the engineer rules it out", default=True)
    delta_s: float = param(Quantity("", 0.005, 0.3), "Logarithmic decrement of the structure", default=0.05)
    psi_lambda: float | None = param(Quantity("", 0.5, 1), _RARE + "end-effect factor", default=None, rare=True)
    c_s_c_d: float | None = param(Quantity("", 0.7, 2), _RARE + "structural factor", default=None, rare=True)
    n_1: float | None = param(Quantity("Hz", 0.1, 50), _RARE + "first frequency", default=None, rare=True)
    m_e: float | None = param(Quantity("t/m", 0.05, 500), _RARE + "equivalent mass", default=None, rare=True)
    perimeter_cf_b: float | None = param(
        Quantity("m", 0, 100), _RARE + "sum of c_f A per metre of the frame and stair", default=None, rare=True
    )

    def __post_init__(self) -> None:
        if self.q_p is not None:
            raise InputError("a tower needs the wind's whole profile; give v_b_0 and terrain", "q_p")
        self.verify_site()
        if self.hill and self.c_o != 1:
            raise InputError("follows from the hill; give one of the two", "c_o")

    def orography(self, z: float) -> Calc:
        """`c_o` on the crest, A.3."""
        c = Calc()
        if not self.hill:
            c.given("c_o", self.c_o, "", "flat ground" if self.c_o == 1 else "given")
            return c
        c.given("H_hill", self.hill.height, "m")
        c.given("L_u", self.hill.length, "m", "upwind slope")
        c.given("z", max(z, TERRAIN[str(self.terrain)][1] * m), "m")
        c.let("Phi", "H_hill / L_u")
        c.let("L_e", "L_u if Phi <= 0.3 else H_hill / 0.3", "m", "Table A.2")
        c.let("r_z", "z / L_e")
        crest = "0.1552 * r_z**4 - 0.8575 * r_z**3 + 1.8133 * r_z**2 - 1.9115 * r_z + 1.0124"
        c.let("s_o", f"max({crest}, 0) if r_z <= 2 else 0", "", "(A.5)")
        c.let("c_o", "1 if Phi < 0.05 else 1 + 2 * s_o * min(Phi, 0.3)", "", "(A.1) to (A.3)")
        return c


class Response:
    """The sheet `c` of a tower `H` high and `b` wide under a platform, with its first frequency and equivalent mass."""

    def __init__(self, wind: TowerWind, H: float, b: float, altitude: float | None, annex: Annex, notes: Notes) -> None:
        self.wind, self.H, self._site, self.notes = wind, H, (altitude, annex, notes), notes
        self.top, self.c = self.at(H), Calc()
        self.c.given("H", H, "m")
        self.c.given("b", b, "m", "the core's outside")
        for symbol, unit in (("rho", "kg/m3"), ("z_0", "m"), ("z_min", "m"), ("v_m", "m/s"), ("q_p", "kN/m2")):
            self.c.given(symbol, self.top[symbol], unit, "at the top" if symbol in ("v_m", "q_p") else "")

    def at(self, z: float) -> Calc:
        """The profile at a height: v_m, I_v and q_p."""
        return replace(self.wind, hill=None, c_o=float(self.wind.orography(z)["c_o"])).peak_pressure(z, *self._site)

    def _stated(self, symbol: str, unit: str = "") -> bool:
        value = getattr(self.wind, symbol)
        if value is not None:
            self.c.given(symbol, value, unit, "given")
        return value is not None

    def give_forces(self, platform: float, perimeter: float) -> None:
        """Defines c_f and perimeter_cf_b, and the platform's F_w_up, F_w_down and F_fr."""
        c = self.c
        c.given("b_platform", platform, "m")
        if not self._stated("psi_lambda"):
            free = "min((2 - 0.6 * min(max((H - 15 * metre) / (35 * metre), 0), 1)) * H / b, 70)"
            c.let("lambda", f"70 if b_platform >= 2.5 * b else {free}", "", "Table 7.16")
            fit = "0.6 + 0.1 * log10(max(lambda_, 1)) if lambda_ <= 10 else 0.45 + 0.25 * log10(lambda_)"
            c.let("psi_lambda", fit, "", "fitted to Figure 7.36")
        c.let("c_f", "2.1 * psi_lambda", "", "(7.9)")
        if not self._stated("perimeter_cf_b", "m"):
            c.given("perimeter_cf_b", perimeter, "m", "2.4 on columns and beams, 1.0 on half a stair's outline")
        c.let("phi_block", "b / b_platform", "", "blockage, 7.3")
        c.let("F_w_up", "(0.5 + 0.8 * phi_block) * q_p * b_platform**2", "kN", "Table 7.6")
        c.let("F_w_down", "0.2 * q_p * b_platform**2", "kN", "Table 7.6")
        c.let("F_fr", "0.04 * q_p * (2 * b_platform**2 - b**2)", "kN", "(5.7)")

    def give_dynamics(self, n_1: float, m_e: float) -> None:
        """Defines c_s_c_d by Annex B, and a_peak in a yearly wind."""
        c, reference = self.c, self.at(0.6 * self.H)
        for symbol, value, unit, note in (("n_1", n_1, "Hz", "first mode"), ("m_e", m_e, "t/m", "of the top third")):
            if not self._stated(symbol, unit):
                c.given(symbol, value, unit, note)
        c.given("delta_s", self.wind.delta_s)
        c.let("z_s", "max(0.6 * H, z_min)", "m", "Figure 6.1")
        c.given("v_m_s", reference["v_m"], "m/s", "at z_s")
        c.given("I_v_s", reference["I_v"], "", "at z_s")
        c.let("L", "300 * metre * (z_s / (200 * metre))**(0.67 + 0.05 * ln(z_0 / metre))", "m", "(B.1)")
        c.let("B2", "1 / (1 + 0.9 * ((b + H) / L)**0.63)", "", "(B.3)")
        self._resonance("", "v_m_s")
        c.let("nu", "max(n_1 * sqrt(R2 / (B2 + R2)), 0.08 / second)", "Hz", "(B.5)")
        self._peak_factor("k_p", "nu")
        if not self._stated("c_s_c_d"):
            c.let("c_s_c_d", "(1 + 2 * k_p * I_v_s * sqrt(B2 + R2)) / (1 + 7 * I_v_s)", "", "(6.1)")

        c.let("v_m_1", "0.75 * v_m_s", "m/s", "in a yearly wind")
        self._resonance("_1", "v_m_1")
        self._peak_factor("k_p_1", "n_1")
        c.let("K_x", "5 * (3 * (ln(z_s / z_0) + 0.5) - 1) / (9 * ln(z_s / z_0))", "", "(B.12)")
        sigma = "(c_f * b + perimeter_cf_b) * rho * I_v_s * v_m_1**2 * sqrt(R2_1) * K_x / m_e"
        c.let("a_peak", f"k_p_1 * {sigma}", "m/s2", "(B.10)")

    def _resonance(self, k: str, v_m: str) -> None:
        c = self.c
        c.let(f"f_L{k}", f"n_1 * L / {v_m}")
        c.let(f"S_L{k}", f"6.8 * f_L{k} / (1 + 10.2 * f_L{k})**(5 / 3)", "", "(B.2)")
        for suffix, size in (("h", "H"), ("b", "b")):
            eta = f"eta_{suffix}{k}"
            c.let(eta, f"4.6 * {size} * f_L{k} / L")
            c.let(f"R_{suffix}{k}", f"1 / {eta} - (1 - exp(-2 * {eta})) / (2 * {eta}**2)", "", "(B.7), (B.8)")
        c.let(f"delta_a{k}", f"c_f * rho * b * {v_m} / (2 * n_1 * m_e)", "", "(F.18)")
        c.let(f"R2{k}", f"pi**2 * S_L{k} * R_h{k} * R_b{k} / (2 * (delta_s + delta_a{k}))", "", "(B.6)")

    def _peak_factor(self, symbol: str, nu: str) -> None:
        root = f"sqrt(2 * ln(600 * second * {nu}))"
        self.c.let(symbol, f"max({root} + 0.6 / {root}, 3)", "", "(B.4)")

    def across(self) -> float:
        """States vortex shedding and galloping with their checks; returns the amplitude y_F_max, or 0."""
        c = self.c
        c.let("v_crit", "b * n_1 / 0.12", "m/s", "(E.2)")
        c.let("Sc", "2 * delta_s * m_e / (rho * b**2)", "", "(E.4)")
        c.let("v_CG", "2 * Sc * n_1 * b / 1.2", "m/s", "(E.18)")
        c.check(f"{CODE} E.2", "Galloping", "1.25 * v_m / v_CG", note="(E.19)")
        reason, near = "Vortex shedding and galloping may interact", "v_CG > 0.7 * v_crit and v_CG < 1.5 * v_crit"
        c.not_checked(f"{CODE} E.2.2", "Galloping with vortex shedding", reason, near, ["v_CG", "v_crit"])
        if c["v_crit > 1.25 * v_m"]:
            c.check(f"{CODE} E.1.2", "No vortex resonance", "1.25 * v_m / v_crit", note="(E.1)")
            return 0.0
        if not self.wind.vortex_shedding:
            self.notes.warn(
                "The engineer rules out vortex shedding, although its critical velocity is within the wind's reach "
                "(EN 1991-1-4 E.1.2)."
            )
            return 0.0
        b, ratio = float(c["b"]), 6.0
        for _ in range(50):
            length = min(ratio * b, self.H)
            c.given("L_j", length, "m", "Table E.4, by iteration")
            c.given("v_m_Lj", self.at(self.H - length / 2)["v_m"], "m/s", "in the middle of L_j")
            c.let("c_lat", "1.1 * min(max(3 - 2.4 * v_crit / v_m_Lj, 0), 1)", "", "Tables E.2 and E.3")
            c.let("K_w", "min(3 * L_j / H * (1 - L_j / H + (L_j / H)**2 / 3), 0.6)", "", "Table E.5")
            c.let("y_F_max", "0.13 * b * K_w * c_lat / (0.12**2 * Sc)", "mm", "(E.7)")
            before, ratio = ratio, min(max(4.8 + 12 * float(c["y_F_max"]) / b, 6.0), 12.0)
            if abs(ratio - before) < 1e-4:
                break
        reason = "The tower resonates with vortex shedding, so its joints need a check of fatigue"
        c.not_checked(f"{CODE} E.1.5.2.6", "Fatigue under vortex shedding", reason, show=["y_F_max"])
        return float(c["y_F_max"])
