"""The row forces and the moment-rotation curve of an end plate, read from its recorded checks."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from freecad_ec.core.check import Check
from freecad_ec.joints.end_plate.assembly import SIGNS

# The exponent of (6.28b) for a bolted end plate, Table 6.8.
PSI = 2.7


@dataclass(frozen=True)
class RowForce:
    """A tension row at the level `z` of the joint's axes. `note` names the row and what limits it."""

    note: str
    z: float
    lever_arm: float
    F_Ed: float
    F_Rd: float


@dataclass(frozen=True)
class Response:
    """The joint under its governing moment of one sign, `hogging` or `sagging`. Moments are magnitudes."""

    sign: str
    combination: str | None
    M_Ed: float
    M_j_Rd: float
    S_j_ini: float
    z_compression: float
    rows: tuple[RowForce, ...]

    def rotation(self, moment: float) -> float:
        """6.3.1(6), for a moment up to M_j_Rd."""
        return moment / self.S_j_ini * max(1.5 * moment / self.M_j_Rd, 1.0) ** PSI

    def curve(self, points: int = 25) -> list[tuple[float, float]]:
        """Pairs of rotation and moment, from the origin up to M_j_Rd. The rotation capacity is not known."""
        moments = [0.0, *np.linspace(2 / 3 * self.M_j_Rd, self.M_j_Rd, points).tolist()]
        return [(self.rotation(moment), moment) for moment in moments]


def responses(checks: Iterable[Check]) -> list[Response]:
    """One for each sign of moment that an end plate was checked for; none for the checks of anything else."""
    found: dict[str, Response] = {}
    for check in sorted(checks, key=lambda check: check.utilisation or 0.0):
        steps = {step.symbol: step for step in check.steps} if check.name.endswith(tuple(SIGNS.values())) else {}
        if "z_c" not in steps or not check.utilisation:
            continue
        M_Ed, M_j_Rd = steps["utilisation"].operands.values()
        sign, level = M_j_Rd.symbol.removeprefix("M_j_Rd_"), steps["z_c"].value
        if not M_j_Rd.value:
            continue
        rows = []
        for r in range(1, len(M_j_Rd.operands) // 2 + 1):
            force, arm = M_j_Rd.operands[f"F_t{r}_Rd"], M_j_Rd.operands[f"h_{r}"].value
            z = level + arm if sign == "hog" else level - arm
            rows.append(RowForce(force.note, z, arm, check.utilisation * force.value, force.value))
        S_j_ini = steps[f"S_j_ini_{sign}"].value
        found[sign] = Response(SIGNS[sign], check.combination, M_Ed.value, M_j_Rd.value, S_j_ini, level, tuple(rows))
    return [found[sign] for sign in SIGNS if sign in found]
