"""Combinations of actions, EN 1990:2002 6.4.3.2 and 6.5.3."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from freecad_ec.catalogue.annexes import SNOW_AT_ALTITUDE, Annex

EDITION = "EN 1990:2002 + A1:2005"
PERMANENT = "permanent"
ULS, SLS, EQU = "ULS", "SLS", "EQU"
_ROOF = "imposed-H"


@dataclass(frozen=True)
class Combination:
    name: str
    limit_state: str
    factors: Mapping[str, float]


@dataclass(frozen=True)
class Action:
    """A variable action. Its load `cases` are alternatives: at most one acts at a time."""

    category: str
    cases: tuple[str, ...]

    def goes_with(self, other: Action) -> bool:
        """EN 1991-1-1 3.3.2(1): the imposed load on a roof never acts with snow or wind."""
        pair = {self.category, other.category}
        return not (_ROOF in pair and pair & {"snow", SNOW_AT_ALTITUDE, "wind"})


def count_bound(actions: Sequence[Action]) -> int:
    """At least the number of variable patterns, without making them."""
    return 1 + len(actions) * math.prod(len(action.cases) + 1 for action in actions)


def variable_patterns(actions: Sequence[Action], annex: Annex) -> Iterator[dict[str, float]]:
    """None; then each action leading, with each other action present at psi_0 or absent.

    Absent matters, since a variable action may be favourable. The imposed loads of one category are one action
    (EN 1991-1-1 3.3.1(2)), so they lead together.
    """
    yield {}
    for choice in product(*[(None, *action.cases) for action in actions]):
        present = [(action, case) for action, case in zip(actions, choice, strict=True) if case]
        if all(a.goes_with(b) for a, _ in present for b, _ in present):
            for leading in dict.fromkeys(action.category for action, _ in present):
                factors = {case: 1.0 if a.category == leading else annex.psi[a.category][0] for a, case in present}
                yield {case: factor for case, factor in factors.items() if factor}


def numbered(limit_state: str, factor_sets: Sequence[Mapping[str, float]]) -> list[Combination]:
    """Named `ULS 1`, `ULS 2`, ..., without repeats and without the empty one."""
    unique = {frozenset(factors.items()): factors for factors in factor_sets if factors}
    return [Combination(f"{limit_state} {k}", limit_state, factors) for k, factors in enumerate(unique.values(), 1)]


def factored(
    permanent: Sequence[str], gamma_G: float, pattern: Mapping[str, float], gamma_Q: float
) -> dict[str, float]:
    return dict.fromkeys(permanent, gamma_G) | {case: round(gamma_Q * psi, 9) for case, psi in pattern.items()}


def ultimate(permanent: Sequence[str], actions: Sequence[Action], annex: Annex) -> list[dict[str, float]]:
    """Expression (6.10). The permanent cases are one source: all unfavourable, or all favourable."""
    factors, patterns = annex.actions, list(variable_patterns(actions, annex))
    return [
        factored(permanent, gamma_G, pattern, factors.gamma_Q)
        for gamma_G in (factors.gamma_G_sup, factors.gamma_G_inf)
        for pattern in patterns
    ]


def characteristic(permanent: Sequence[str], actions: Sequence[Action], annex: Annex) -> list[dict[str, float]]:
    """Expression (6.14b)."""
    return [factored(permanent, 1.0, pattern, 1.0) for pattern in variable_patterns(actions, annex)]
