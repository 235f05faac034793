"""The seismic forces on a tower's levels, EN 1998-1:2004 4.3.3.2 and 4.3.3.3."""

from __future__ import annotations

import numpy as np

from freecad_ec.codes.en1998 import lateral_forces as method
from freecad_ec.codes.en1998.spectrum import EDITION, SeismicSite, design_acceleration
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import Check
from freecad_ec.structures.timber_tower.actions import Actions

_DAMPING = 0.05
_LOW_DUCTILITY = 1.5  # its q


def add_earthquake(actions: Actions, site: SeismicSite, periods: np.ndarray, shapes: np.ndarray) -> None:
    """`shapes` are all the modes, of unit modal mass, with the axes (level, direction, mode)."""
    c, masses, z, notes = site.sheet(), actions.masses, actions.layout.levels[1:], actions.findings.notes
    method.give_masses(c, masses.tolist(), z.tolist(), "given" if site.masses else "G + phi psi_2 Q")
    for k, axis in enumerate("xy"):
        participation, stated = masses @ shapes[:, k], getattr(site.period, axis)
        T_1 = stated or float(periods[np.abs(participation).argmax()])
        if method.longest_period(c) >= T_1:
            forces = method.lateral_forces(c, axis, T_1, "given" if stated else "of the mode with the most mass")
        else:
            # A given period stretches all modes alike.
            stretched = periods * T_1 / periods[np.abs(participation).argmax()]
            modal = masses[:, None] * shapes[:, k] * participation * site.S_d(stretched)
            forces = _superposed(c, axis, T_1, stretched, modal, z)
            notes.assume(
                f"Along {axis.upper()} the period is too long for the lateral force method. The storey shears of all "
                "modes are combined by CQC (EN 1998-1 4.3.3.3), and applied as static forces."
            )
        actions.add_earthquake(axis, forces)
    actions.findings.derivations["Earthquake"] = c.steps()
    notes.cite(EDITION)


def check_ductility(actions: Actions) -> list[Check]:
    """A q above 1.5 counts on joints that dissipate energy, unless the wind asks more of every storey anyway."""
    site = actions.tower.seismic
    if not site or site.q <= _LOW_DUCTILITY:
        return []
    forces = dict(zip(actions.cases, np.abs(actions.lateral[:0:-1, :2].cumsum(axis=0)).max(axis=1).T, strict=True))
    c, clause, name = Calc(), "EN 1998-1 8.3", "Behaviour factor"
    c.given("q", site.q)
    c.given("V_E", np.maximum(forces["E x"], forces["E y"])[:, None], "kN", "a storey's shear in the earthquake")
    c.given("V_W_Ed", actions.annex.actions.gamma_Q * forces["W +X up"][:, None], "kN", "the same in the wind")
    c.let("V_E_low", f"V_E * q / {_LOW_DUCTILITY}", "kN", "with low ductility, Table 8.1")
    c.check(clause, name, "V_E_low / V_W_Ed", "V_E_low <= V_W_Ed", adopted=True)
    reason = f"q = {site.q:g} needs the dissipative joints of EN 1998-1 8.3 and 8.6, whose rules are not checked"
    c.not_checked(clause, name, f"{reason}; give q: {_LOW_DUCTILITY}", "V_E_low > V_W_Ed", ["V_E_low", "V_W_Ed"])
    return c.results()[0]


def _superposed(c: Calc, axis: str, T_1: float, periods: np.ndarray, modal: np.ndarray, z: np.ndarray) -> np.ndarray:
    r = periods[:, None] / periods
    correlation = 8 * _DAMPING**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * _DAMPING**2 * r * (1 + r) ** 2)
    each = modal[::-1].cumsum(axis=0)[::-1]
    shears = np.sqrt(np.einsum("li,ij,lj->l", each, correlation, each))
    forces: np.ndarray = shears - np.append(shears[1:], 0.0)
    c.given(f"T_1_{axis}", T_1, "s")
    design_acceleration(c, f"S_d_{axis}", f"T_1_{axis}")
    c.given(f"F_b_{axis}", shears[0], "kN", "CQC of all modes")
    c.given(f"M_b_{axis}", forces @ z, "kNm", "of the combined storey shears")
    return forces
