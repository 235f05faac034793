"""The support reactions, condensed from all combinations."""

from __future__ import annotations

import numpy as np

from freecad_ec.core.findings import Findings
from freecad_ec.core.units import kN, kNm
from freecad_ec.output.table import Cell, Number, Table, counted

COMPONENTS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
_SIGNS = "In kN and kNm, in global axes, acting on the structure: a negative Fz is uplift of the foundation."


def by_limit_state(findings: Findings) -> dict[str, tuple[list[str], np.ndarray]]:
    """The names of the combinations, and their reactions in kN and kNm by combination, support and component."""
    found: dict[str, dict[str, np.ndarray]] = {}
    for name, outcome in findings.combinations.items():
        if outcome.reactions is not None and findings.supports:
            found.setdefault(outcome.limit_state, {})[name] = outcome.reactions
    units = np.repeat([kN, kNm], 3)
    return {state: (list(rows), np.array(list(rows.values())) / units) for state, rows in found.items()}


def _acting(reactions: np.ndarray) -> list[int]:
    """The components that would not print as zero everywhere."""
    return [i for i in range(6) if i == 2 or np.abs(reactions[..., i]).max() >= 0.05]


def unsolved(findings: Findings, state: str) -> int:
    return sum(o.reactions is None and o.limit_state == state for o in findings.combinations.values())


def _note(findings: Findings, state: str, text: str) -> str:
    lost = unsolved(findings, state)
    missing = f" INCOMPLETE: {counted(lost, 'combination')} could not be solved." if lost else ""
    return f"{_SIGNS} {text}{missing}"


def envelope_tables(findings: Findings) -> list[Table]:
    tables = []
    for state, (_, reactions) in by_limit_state(findings).items():
        shown, low, high = _acting(reactions), reactions.min(axis=0).tolist(), reactions.max(axis=0).tolist()
        rows: list[list[Cell]] = [
            [support, *(Number(ends[k][i], 1) for i in shown for ends in (low, high))]
            for k, support in enumerate(findings.supports)
        ]
        columns = ["Support", *(f"{COMPONENTS[i]} {end}" for i in shown for end in ("min", "max"))]
        note = _note(findings, state, "The extremes need not act together.")
        tables.append(Table(f"Support reactions, {state}", columns, rows, note))
    return tables


def concurrent_tables(findings: Findings, each_support: bool) -> list[Table]:
    """The forces that act together with each extreme: at each support, or at the one where it is greatest."""
    tables = []
    for state, (names, reactions) in by_limit_state(findings).items():
        shown, count = _acting(reactions), len(findings.supports)
        rows: list[list[Cell]] = []
        for supports in [[k] for k in range(count)] if each_support else [list(range(count))]:
            for i in shown:
                values = reactions[:, supports, i]
                for end, pick in (("min", np.argmin), ("max", np.argmax)):
                    combination, k = divmod(int(pick(values)), len(supports))
                    forces = [Number(float(force), 1) for force in reactions[combination, supports[k], shown]]
                    rows.append([findings.supports[supports[k]], f"{COMPONENTS[i]} {end}", names[combination], *forces])
        columns = ["Support", "Extreme", "Combination", *(COMPONENTS[i] for i in shown)]
        tables.append(Table(f"Concurrent reactions, {state}", columns, rows, _note(findings, state, "").strip()))
    return tables
