"""Formulas: text in Python's notation that is both evaluated on arrays and printed, so the two cannot differ.

Allowed are numbers, symbols, `+ - * / **`, comparisons, `and`, `or`, `a if condition else b`, FUNCTIONS and CONSTANTS.
A symbol that is a Python keyword takes a trailing underscore (`class_`). Formulas come from the source, never from
users, and are interpreted here rather than by `eval`.
"""

from __future__ import annotations

import ast
import copy
import math
import operator
from collections.abc import Callable
from functools import cache, reduce
from typing import Any

import numpy as np

from freecad_ec.core import units

Lookup = Callable[[str], Any]
Evaluator = Callable[[Lookup], Any]

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sqrt": np.sqrt, "abs": np.abs, "exp": np.exp, "ln": np.log, "log10": np.log10,
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "atan": np.arctan, "floor": np.floor, "ceil": np.ceil,
    "min": lambda *values: reduce(np.minimum, values), "max": lambda *values: reduce(np.maximum, values),
}  # fmt: skip
# All but pi are units, for the dimensioned numbers of a standard: `235 * MPa`. A plain `m` is too common a symbol.
CONSTANTS = {
    "pi": math.pi, "mm": units.mm, "cm": units.cm, "metre": units.m, "newton": units.N, "kN": units.kN,
    "MPa": units.MPa, "deg": units.deg, "kg": units.kg, "second": 1.0,
}  # fmt: skip
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply, ast.Div: np.divide, ast.Pow: operator.pow,
    ast.Lt: np.less, ast.LtE: np.less_equal, ast.Gt: np.greater, ast.GtE: np.greater_equal,
    ast.Eq: np.equal, ast.NotEq: np.not_equal, ast.And: np.logical_and, ast.Or: np.logical_or, ast.USub: np.negative,
}  # fmt: skip
_OPPOSITE: dict[type, type] = {
    ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq,
    ast.And: ast.Or, ast.Or: ast.And,
}  # fmt: skip


def _choose(test: Evaluator, then: Evaluator, otherwise: Evaluator) -> Evaluator:
    def evaluate(lookup: Lookup) -> Any:
        chosen = test(lookup)
        # A branch that no point takes is not evaluated, nor is anything that only it needs.
        if chosen.all():
            return then(lookup)
        return np.where(chosen, then(lookup), otherwise(lookup)) if chosen.any() else otherwise(lookup)

    return evaluate


def _compile(node: ast.expr) -> Evaluator:
    match node:
        case ast.Constant(value=int() | float() as number):
            constant = np.float64(number)
            return lambda lookup: constant
        case ast.Name(id=name) if name in CONSTANTS:
            return _compile(ast.Constant(CONSTANTS[name]))
        case ast.Name(id=name):
            symbol = name.removesuffix("_")
            return lambda lookup: lookup(symbol)
        case ast.BinOp(left=left, op=ast.Pow(), right=ast.Constant(value=2)):
            return _apply(np.square, [left])
        case ast.BinOp(left=left, op=op, right=right):
            return _apply(_OPERATORS[type(op)], [left, right])
        case ast.Compare(left=left, ops=[comparison], comparators=[right]):
            return _apply(_OPERATORS[type(comparison)], [left, right])
        case ast.UnaryOp(op=sign, operand=operand):
            return _apply(_OPERATORS[type(sign)], [operand])
        case ast.BoolOp(op=logic, values=values):
            return _apply(lambda *truths: reduce(_OPERATORS[type(logic)], truths), values)
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            return _apply(FUNCTIONS[name], arguments)
        case ast.IfExp(test=test, body=body, orelse=orelse):
            return _choose(_compile(test), _compile(body), _compile(orelse))
    raise SyntaxError(f"not allowed in a formula: {ast.unparse(node)}")


def _apply(function: Callable[..., Any], arguments: list[ast.expr]) -> Evaluator:
    parts = [_compile(argument) for argument in arguments]
    return lambda lookup: function(*[part(lookup) for part in parts])


def _negated(test: ast.expr) -> ast.expr:
    if isinstance(test, ast.BoolOp):
        return ast.BoolOp(_OPPOSITE[type(test.op)](), [_negated(value) for value in test.values])
    assert isinstance(test, ast.Compare)
    return ast.Compare(test.left, [_OPPOSITE[type(test.ops[0])]()], test.comparators)


class _Replace(ast.NodeTransformer):
    """Puts one branch in the place of the first conditional."""

    def __init__(self, taken: bool) -> None:
        self.taken, self.done = taken, False

    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        if self.done:
            return node
        self.done = True
        self.test = node.test if self.taken else _negated(node.test)
        return node.body if self.taken else node.orelse


class Formula:
    """A parsed formula. Get one from `formula`."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tree = ast.parse(text, mode="eval").body
        self.evaluate = _compile(self.tree)
        nodes = list(ast.walk(self.tree))
        names = sorted((n for n in nodes if isinstance(n, ast.Name)), key=lambda n: n.col_offset)
        used = [n.id.removesuffix("_") for n in names if n.id not in FUNCTIONS and n.id not in CONSTANTS]
        self.symbols = tuple(dict.fromkeys(used))
        self.branches = any(isinstance(n, ast.IfExp) for n in nodes)

    def at_point(self, holds: Callable[[Formula], bool]) -> tuple[Formula, tuple[Formula, ...]]:
        """The formula without conditionals that applies at one point, and the conditions that are true there."""
        plain, conditions = self, []
        while plain.branches:
            condition, then = _branch(plain, True)
            condition, plain = (condition, then) if holds(condition) else _branch(plain, False)
            conditions.append(condition)
        return plain, tuple(conditions)


@cache
def formula(text: str) -> Formula:
    return Formula(text)


@cache
def _branch(whole: Formula, taken: bool) -> tuple[Formula, Formula]:
    replace = _Replace(taken)
    rest = replace.visit(copy.deepcopy(whole.tree))
    return formula(ast.unparse(replace.test)), formula(ast.unparse(rest))
