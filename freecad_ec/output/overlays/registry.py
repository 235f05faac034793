"""The views of a result, and what each can be asked for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from freecad_ec.codes.en1990.combinations import SLS
from freecad_ec.core.units import figures
from freecad_ec.design.result import Result
from freecad_ec.output.basis import written_factors
from freecad_ec.output.overlays import actions, checks, shapes
from freecad_ec.output.overlays.forces import force_sketch
from freecad_ec.output.overlays.sketch import Request, Sketch

# By subject, its words in a list. The first is shown to begin with.
Subjects = dict[str | None, str]


@dataclass(frozen=True)
class Overlay:
    """It is offered only for a result in which it has subjects."""

    subjects: Callable[[Result], Subjects]
    sketch: Callable[[Request], Sketch]


def _kinds(result: Result) -> Subjects:
    return {None: "All checks", **{kind: kind for kind in checks.kinds(result.findings)}}


def _combinations(result: Result) -> Subjects:
    """The one that governs comes first."""
    findings = result.findings
    worst = max(findings.elements, key=lambda element: element.utilisation or 0, default=None)
    first = worst.governing.combination if worst and worst.governing else None
    solved = {name: outcome for name, outcome in findings.combinations.items() if outcome.reactions is not None}
    return {name: f"{name}: {written_factors(solved[name])}" for name in sorted(solved, key=lambda name: name != first)}


def _read(result: Result) -> Subjects:
    """Those of which the members' forces and shapes can be read."""
    behaviour = result.findings.behaviour
    return (
        {name: words for name, words in _combinations(result).items() if name in behaviour.combinations}
        if behaviour
        else {}
    )


def _with_envelope(found: Subjects) -> Subjects:
    return {None: "ULS envelope", **found} if found else {}


def _analysed(result: Result) -> Subjects:
    return _with_envelope(_read(result))


def _supported(result: Result) -> Subjects:
    return (
        _with_envelope(_combinations(result)) if result.geometry.supports.keys() & set(result.findings.supports) else {}
    )


def _by_movement(result: Result) -> Subjects:
    """Those in service first, and of them the one whose nodes move most."""
    outcomes, words = result.findings.combinations, _read(result)
    order = {
        name: (outcome.limit_state != SLS, -np.abs(outcome.displacements[:, :3]).max())
        for name, outcome in outcomes.items()
        if name in words and outcome.displacements is not None
    }
    return {name: words[name] for name in sorted(order, key=order.__getitem__)}


def _by_alpha_cr(result: Result) -> Subjects:
    outcomes = result.findings.combinations if result.findings.behaviour else {}
    rated = sorted((o.alpha_cr, name) for name, o in outcomes.items() if o.alpha_cr and not o.imperfection)
    return {name: f"{name} ({figures(alpha_cr, 3)}): {written_factors(outcomes[name])}" for alpha_cr, name in rated}


def _modes(result: Result) -> Subjects:
    modes = enumerate(result.findings.modes if result.findings.behaviour else (), 1)
    return {str(k): f"Mode {k}: {figures(1 / mode.period, 3)} Hz" for k, mode in modes if mode.along is not None}


def _cases(result: Result) -> Subjects:
    known = result.findings.behaviour.cases if result.findings.behaviour else ()
    return {name: f"{name}: {words}" for name, words in result.findings.load_cases.items() if name in known}


def _winds(result: Result) -> Subjects:
    return {name: f"{name}: {result.findings.load_cases[name]}" for name in actions.wind_patterns(result)}


def _freedom(result: Result) -> Subjects:
    freedom = result.findings.behaviour and result.findings.behaviour.mechanism()
    return {None: f"Node {freedom.node}, {freedom.direction}"} if freedom else {}


UTILISATION, BUCKLING, MECHANISM = "Utilisation", "Buckling modes", "Mechanism"
_FORCES = {"M_y": "Moment", "V_z": "Shear", "N": "Axial force", "M_z": "Moment", "V_y": "Shear", "T": "Torsion"}
OVERLAYS = {
    UTILISATION: Overlay(_kinds, checks.check_sketch),
    MECHANISM: Overlay(_freedom, actions.mechanism_sketch),
    **{f"{word} {force}": Overlay(_analysed, partial(force_sketch, force)) for force, word in _FORCES.items()},
    "Deflected shape": Overlay(_by_movement, shapes.deflected_sketch),
    BUCKLING: Overlay(_by_alpha_cr, shapes.buckling_sketch),
    "Natural modes": Overlay(_modes, shapes.vibration_sketch),
    "Reactions": Overlay(_supported, actions.reaction_sketch),
    "Loads": Overlay(_cases, actions.load_sketch),
    "Wind zones": Overlay(_winds, actions.zone_sketch),
}


def groups(result: Result) -> dict[str, set[str]]:
    """Members to which a view can be limited: those of each drawing, and of each role."""
    by_role = defaultdict(set)
    for line in result.geometry.lines:
        by_role[f"Role: {line.role}"].add(line.element)
    found = {view.title: set(view.elements) for view in result.geometry.views} | by_role
    count = len({line.element for line in result.geometry.lines})
    return {title: members for title, members in found.items() if 0 < len(members) < count}
