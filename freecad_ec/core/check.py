"""The record of a check. Colours, tables and reports read it; none of them computes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

Status = Literal["pass", "fail", "not-checked"]
PASS: Status = "pass"
FAIL: Status = "fail"
NOT_CHECKED: Status = "not-checked"
RANK = {PASS: 0, NOT_CHECKED: 1, FAIL: 2}
# Stands for any larger utilisation, and for the infinite one where no resistance is left.
LARGEST_UTILISATION = 999.0


@dataclass(frozen=True)
class Step:
    """One line of a calculation: a symbol that was given, or worked out by `formula` from `operands`.

    `value` is in the program's units and `unit` is the one to show it in. `conditions` are the comparisons that led
    to this formula. `scope` tells equal symbols apart, such as the `l_eff` of two bolt rows.
    """

    symbol: str
    value: float
    unit: str = ""
    note: str = ""
    formula: str = ""
    conditions: tuple[str, ...] = ()
    operands: Mapping[str, Step] = field(default_factory=dict, repr=False, compare=False)
    scope: str = ""


@dataclass(frozen=True)
class Check:
    """One verification at its governing point.

    `position` is the distance from the member's start. `adopted` marks a rule that this project chose where the
    standard has none. `parts` names the solids of a joint that the check is about.
    """

    clause: str
    name: str
    status: Status
    utilisation: float | None = None
    combination: str | None = None
    position: float | None = None
    reason: str = ""
    adopted: bool = False
    parts: tuple[str, ...] = ()
    record: Callable[[], tuple[Step, ...]] = field(default=tuple, repr=False, compare=False)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The calculation, each step after those it uses. If the check was made, the last is `utilisation`."""
        return self.record()


def worst_status(statuses: Iterable[Status]) -> Status:
    """`fail` outranks `not-checked`, which outranks `pass`. Where nothing was checked, nothing has passed."""
    return max(statuses, key=RANK.__getitem__, default=NOT_CHECKED)


def largest(utilisations: Iterable[float | None]) -> float | None:
    return max((u for u in utilisations if u is not None), default=None)
