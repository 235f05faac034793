"""A calculation sheet: each formula is written once, screens whole arrays, and is recorded where it governs.

    c = Calc()
    c.given("A", section.A, "cm2")
    c.given("N_Ed", forces, "kN")                       # a number, or an array
    c.let("N_t_Rd", "A * f_y / gamma_M0", "kN", "(6.6)")
    c.check("EN 1993-1-1 6.2.3", "Tension", "N_Ed / N_t_Rd", where="N_Ed > 0")
    checks_of_each_element = c.results(count, combination_names, positions)

Arrays broadcast to the shape (elements, stations, combinations). Values are worked out only when something needs them.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from freecad_ec.core.check import FAIL, LARGEST_UTILISATION, NOT_CHECKED, PASS, Check, Step
from freecad_ec.core.formula import CONSTANTS, Formula, formula

_RESISTANCE = re.compile(r"(^|_)Rd(_|$)")


@dataclass(eq=False)
class Term:
    """A symbol of a sheet and its formula, without any value."""

    symbol: str
    unit: str
    note: str
    scope: str
    formula: Formula | None = None
    operands: dict[str, Term] = field(default_factory=dict)


class _Symbols(dict[str, Term]):
    """Those of one scope, and behind them those of the scopes around it."""

    def __init__(self, outer: _Symbols | None = None) -> None:
        self.outer = outer

    def __missing__(self, symbol: str) -> Term:
        if self.outer is None:
            raise KeyError(symbol)
        return self.outer[symbol]

    def __contains__(self, symbol: object) -> bool:
        return super().__contains__(symbol) or (self.outer is not None and symbol in self.outer)

    def all(self) -> dict[str, Term]:
        return {**(self.outer.all() if self.outer is not None else {}), **self}


class _Values(dict[Term, Any]):
    """The values of terms, at all points or at the governing ones."""

    _quiet = False

    def __missing__(self, term: Term) -> Any:
        assert term.formula
        value = self.evaluate(term.formula, term)
        # A negative resistance must not turn a ratio negative, which would pass.
        self[term] = value = np.maximum(value, 0.0) if _RESISTANCE.search(term.symbol) else value
        return value

    def evaluate(self, expression: Formula, term: Term) -> Any:
        if self._quiet:  # silencing numpy again for each operand would cost more than most formulas
            return expression.evaluate(lambda symbol: self[term.operands[symbol]])
        self._quiet = True
        try:
            with np.errstate(all="ignore"):
                return self.evaluate(expression, term)
        finally:
            self._quiet = False

    def record(self, terms: Iterable[Term], point: tuple[int, int]) -> tuple[Step, ...]:
        """The steps that lead to `terms` at one point, along the branches taken there."""
        steps: dict[Term, Step] = {}

        def pick(value: Any) -> float:
            return float(value[point] if np.ndim(value) else value)

        def visit(term: Term) -> Step:
            if term not in steps:
                text, conditions, operands = "", tuple[str, ...](), {}
                if term.formula:
                    plain, tests = term.formula.at_point(lambda test: bool(pick(self.evaluate(test, term))))
                    text, conditions = plain.text, tuple(test.text for test in tests)
                    operands = {s: visit(term.operands[s]) for f in (*tests, plain) for s in f.symbols}
                value = pick(self[term])
                steps[term] = Step(term.symbol, value, term.unit, term.note, text, conditions, operands, term.scope)
            return steps[term]

        for term in terms:
            visit(term)
        return tuple(steps.values())


@dataclass
class _Rule:
    template: Check
    utilisation: Term | None
    where: Term | None
    shown: list[Term]
    screened: Any = None


class Calc:
    """The symbols and checks of one calculation, or of one scope in it."""

    def __init__(self) -> None:
        self._terms = _Symbols()
        self._values = _Values()
        self._rules: list[_Rule] = []
        self._label = ""
        self._subject, self._parts = "", tuple[str, ...]()

    def scope(self, label: str = "") -> Calc:
        """A part of this sheet, such as one bolt row. It sees the symbols here, and its own stay its own."""
        part = Calc()
        part._terms, part._values, part._rules = _Symbols(self._terms), self._values, self._rules
        part._label = ", ".join(filter(None, [self._label, label]))
        part._subject, part._parts = self._subject, self._parts
        return part

    def about(self, subject: str, parts: Sequence[str]) -> Calc:
        """A scope whose checks are named after `subject`, and are about `parts` unless they name their own."""
        part = self.scope()
        part._subject, part._parts = subject, tuple(parts)
        return part

    def given(self, symbol: str, value: Any, unit: str = "", note: str = "") -> None:
        """States a value in the program's units; `unit` is the one to show it in."""
        assert symbol not in CONSTANTS, symbol
        self._terms[symbol] = term = Term(symbol, unit, note, self._label)
        self._values[term] = np.asarray(value, dtype=float)[()]

    def let(self, symbol: str, text: str, unit: str = "", note: str = "") -> None:
        """Defines a symbol by a formula in the symbols as they now stand. `note` cites the equation or table."""
        assert symbol not in CONSTANTS, symbol
        self._terms[symbol] = self._term(symbol, text, unit, note)

    def take(self, symbol: str, source: Calc, name: str | None = None) -> None:
        """Makes the symbol `name` of another scope of this sheet known here as `symbol`."""
        self._terms[symbol] = source._terms[name or symbol]

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._terms

    def __getitem__(self, text: str) -> Any:
        """The value of a symbol, or of a formula in the symbols."""
        return self._values[self._terms[text] if text in self._terms else self._term("", text)]

    def _term(self, symbol: str, text: str, unit: str = "", note: str = "") -> Term:
        parsed = formula(text)
        return Term(symbol, unit, note, self._label, parsed, {s: self._terms[s] for s in parsed.symbols})

    def check(
        self,
        clause: str,
        name: str,
        utilisation: str,
        where: str = "",
        show: Sequence[str] = (),
        note: str = "",
        adopted: bool = False,
        parts: Sequence[str] = (),
        reason: str = "",
    ) -> None:
        """Demands `utilisation` <= 1 wherever the condition `where` holds.

        The record has all that the utilisation needs, and the symbols in `show`. `reason` is stated if it fails.
        """
        template = Check(clause, name, NOT_CHECKED, reason=reason, adopted=adopted, parts=tuple(parts))
        self._add(template, self._term("utilisation", utilisation, "", note), where, show)

    def not_checked(
        self, clause: str, name: str, reason: str, where: str = "", show: Sequence[str] = (), parts: Sequence[str] = ()
    ) -> None:
        """States that a check is due wherever `where` holds, and cannot be made."""
        self._add(Check(clause, name, NOT_CHECKED, reason=reason, parts=tuple(parts)), None, where, show)

    def _add(self, template: Check, utilisation: Term | None, where: str, show: Sequence[str]) -> None:
        condition = self._term("", where) if where else None
        if self._subject:
            name = f"{self._subject}: {template.name[0].lower()}{template.name[1:]}"
            template = replace(template, name=name, parts=template.parts or self._parts)
        self._rules.append(_Rule(template, utilisation, condition, [self._terms[symbol] for symbol in show]))

    def steps(self, *symbols: str) -> tuple[Step, ...]:
        """The record of `symbols`, or of all symbols, on a sheet of plain numbers."""
        return self._values.record([self._terms[s] for s in symbols or self._terms.all()], (0, 0))

    def _screen(self, rule: _Rule) -> Any:
        """The utilisation at every point: -1 where the rule does not apply, NaN where it cannot be evaluated."""
        if rule.screened is None:
            rule.screened = self._utilisations(rule)
        return rule.screened

    def _utilisations(self, rule: _Rule) -> Any:
        applies = self._values[rule.where] if rule.where else np.True_
        if not applies.any():
            return np.full((1, 1, 1), -1.0)
        ratio = self._values[rule.utilisation] if rule.utilisation else np.float64(0)
        if (ratio < 0).any():
            ratio = np.where(ratio < 0, np.nan, ratio)
        ratio = ratio if applies.all() else np.where(applies, ratio, -1.0)
        return np.reshape(ratio, (1,) * (3 - np.ndim(ratio)) + np.shape(ratio))

    def along(self, count: int, stations: int) -> np.ndarray:
        """The largest utilisation at each station of each element, without checks of the member as a whole."""
        worst = np.zeros((count, stations))
        for ratio in map(self._screen, self._rules):
            if ratio.shape[1] == stations:
                worst = np.fmax(worst, ratio.max(axis=2))
        return np.minimum(worst, LARGEST_UTILISATION)

    def trial(self, **values: Any) -> np.ndarray:
        """The largest utilisation over all checks and combinations, were some given symbols to have other `values`.

        These may span any number of axes, so that one sheet for one element screens a whole grid of designs.
        """
        other = Calc()
        other._values.update({term: value for term, value in self._values.items() if term.formula is None})
        for symbol, value in values.items():
            assert self._terms[symbol].formula is None, symbol
            other._values[self._terms[symbol]] = np.asarray(value, dtype=float)[..., None]
        worst = np.zeros(np.broadcast_shapes(*map(np.shape, values.values())))
        for rule in self._rules:
            worst = np.maximum(worst, other._screen(rule).max(axis=-1))
        return np.where(np.isnan(worst), np.inf, worst)

    def results(self, count: int = 1, combinations: Sequence[str] = (), positions: Any = None) -> list[list[Check]]:
        """The checks of each of `count` elements, each at its governing point."""
        elements = np.arange(count)
        screened = [(rule, ratio) for rule in self._rules if not ((ratio := self._screen(rule)) == -1).all()]
        station, combination = np.zeros((2, len(screened), count), dtype=int)
        for row, (_, ratio) in enumerate(screened):
            flat = ratio.reshape(len(ratio), -1)
            worst = flat.argmax(axis=1)  # the first NaN, if there is one
            if np.isnan(flat[np.arange(len(flat)), worst]).any():  # but a failure outranks it
                worst = np.where(np.isnan(flat), 1 + 1e-12, flat).argmax(axis=1)
            station[row], combination[row] = np.divmod(worst, ratio.shape[2])

        def gather(value: Any, row: Any = ...) -> Any:
            if not np.ndim(value):
                return value
            value = np.reshape(value, (1,) * (3 - np.ndim(value)) + np.shape(value))
            index = (elements, station[row], combination[row])
            return value[tuple(i if size > 1 else 0 * i for i, size in zip(index, value.shape, strict=True))]

        givens = {term: value for term, value in self._values.items() if term.formula is None}
        governing = _Values({term: gather(value) for term, value in givens.items()})
        checks = self._unknown(givens, count)
        for row, (rule, ratio) in enumerate(screened):
            terms = [*rule.shown, *([rule.utilisation] if rule.utilisation else [])]
            at = gather(positions, row) if positions is not None and ratio.shape[1] > 1 else None
            named = ratio.shape[2] == len(combinations)
            for element, value in enumerate(gather(ratio, row).tolist()):
                if value != -1:
                    found = {
                        **vars(rule.template),
                        **(_verdict(value, rule.template.reason) if rule.utilisation else {}),
                        "combination": combinations[combination[row, element]] if named else None,
                        "position": None if at is None else float(at[element]),
                        "record": partial(governing.record, terms, (row, element)),
                    }
                    checks[element].append(Check(**found))
        return checks

    @staticmethod
    def _unknown(givens: dict[Term, Any], count: int) -> list[list[Check]]:
        """A NaN makes every condition false, so it could drop a check unnoticed: it is reported by itself."""
        checks: list[list[Check]] = [[] for _ in range(count)]
        for term, value in givens.items():
            if (unknown := np.isnan(value)).any():
                affected = np.broadcast_to(unknown.any(axis=(1, 2)) if unknown.ndim == 3 else True, count)
                for element in np.flatnonzero(affected):
                    checks[element].append(Check("", "Input", NOT_CHECKED, reason=f"{term.symbol} is not a number"))
        return checks


def _verdict(utilisation: float, reason: str) -> dict[str, Any]:
    if np.isnan(utilisation):
        return {"status": NOT_CHECKED, "reason": "The formula is outside its range, or there is no resistance"}
    if utilisation <= 1:
        return {"status": PASS, "utilisation": utilisation, "reason": ""}
    reason = reason or ("No resistance is left" if np.isinf(utilisation) else "")
    return {"status": FAIL, "utilisation": min(utilisation, LARGEST_UTILISATION), "reason": reason}
