"""The final deformation of a frame with timber, EN 1995-1-1:2004 2.2.3."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from freecad_ec.analysis.along import Along
from freecad_ec.codes.en1995.factors import K_DEF
from freecad_ec.structures.analysed import Analysed, solve
from freecad_ec.structures.base import no_progress
from freecad_ec.structures.framework import Variant


def crept(analysed: Analysed, columns: np.ndarray, psi_2: Mapping[str, float]) -> Along | None:
    """These characteristic combinations with creep, by (2.3) to (2.5); None if one is then unstable.

    `psi_2` is by variable load case. The whole frame creeps as its wettest timber does, which is safe for steel parts.
    """
    framework = analysed.framework
    k_def = max(K_DEF[each.fields.service_class] for each in framework.members if each.fields.service_class)

    def final(case: str, factor: float) -> float:
        return factor + k_def * float(np.sign(factor) * psi_2[case] if case in psi_2 else factor)

    combinations = [framework.variants[column].combination for column in columns]
    variants = [
        Variant(replace(c, factors={case: final(case, f) for case, f in c.factors.items()})) for c in combinations
    ]
    solution = solve(replace(framework, variants=variants), no_progress)
    analysed.findings.notes.assume(
        f"Final deflections add k_def = {k_def:g} times the quasi-permanent loads, with no slip of joints."
    )
    return None if solution.faults else Along(solution, np.arange(len(variants)))
