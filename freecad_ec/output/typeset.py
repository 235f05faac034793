"""Formulas in HTML: once in symbols, and once with the numbers put in."""

from __future__ import annotations

import ast
import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import cache
from html import escape

import numpy as np

from freecad_ec.core.check import Step
from freecad_ec.core.formula import CONSTANTS, formula
from freecad_ec.core.units import figures, scale

# How tightly a piece of a formula holds together. A QUANTITY is a number with its unit.
LOGIC, COMPARISON, SUM, PRODUCT, QUANTITY, POWER, ATOM = range(7)
Piece = tuple[str, int]
_GREEK = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
_LETTERS = {
    spelling: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda')}")
    for name in _GREEK.split()
    for spelling, case in ((name, "SMALL"), (name.capitalize(), "CAPITAL"))
}
_SIGNS: dict[type, str] = {
    ast.Add: "+", ast.Sub: "−", ast.Lt: "&lt;", ast.LtE: "≤", ast.Gt: "&gt;", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠",
    ast.And: "and", ast.Or: "or",
}  # fmt: skip
_UNIT_NAMES = {"metre": "m", "newton": "N", "second": "s"}
# A reader's result from the printed numbers is this close to the true one.
AGREEMENT = 1e-3


@cache
def symbol(name: str) -> str:
    """`chi_LT_mod` as χ with the subscript LT,mod. A name that is a word stays one."""
    head, *indices = name.split("_")
    if head == "Delta" and indices:
        return "Δ" + symbol("_".join(indices))
    word = head not in _LETTERS and len(head) > 3
    if word and any(len(index) > 3 for index in indices):
        return escape(name.replace("_", " "))
    below = ",".join(index if index == "pi" else _LETTERS.get(index, index) for index in indices)
    letter = escape(_LETTERS.get(head, head))
    return (letter if word else f"<var>{letter}</var>") + (f"<sub>{escape(below)}</sub>" if below else "")


def prose(text: str) -> str:
    """The program's own text, with symbols such as `alpha_cr` in it typeset."""
    pattern = (
        rf"(?<![\w/-])(?:[A-Za-z]|{'|'.join(_LETTERS)})(?:_[A-Za-z0-9]{{1,4}}(?:,[A-Za-z0-9]{{1,3}})?)+(?![\w/:-])"
    )
    return re.sub(pattern, lambda match: symbol(match[0].replace(",", "_")), escape(text))


@cache
def unit(name: str) -> str:
    text = re.sub(r"(?<=[a-zA-Z])[2346]", lambda digit: "²³⁴⁶"["2346".index(digit[0])], name)
    return f'<span class="unit">{escape(text.replace("degC", "°C").replace("deg", "°"))}</span>'


def _number(value: float, unit_name: str = "", count: int = 4) -> Piece:
    mantissa, _, exponent = figures(value / scale(unit_name), count).partition("e")
    text = mantissa.replace("-", "−") + (f"×10<sup>{int(exponent)}</sup>".replace("-", "−") if exponent else "")
    text += ("" if unit_name == "deg" else "&nbsp;") + unit(unit_name) if unit_name else ""
    return text, SUM if value < 0 else QUANTITY if unit_name or exponent else ATOM


def quantity(value: float, unit_name: str, count: int = 4) -> str:
    return "undefined" if math.isnan(value) else _number(value, unit_name, count)[0]


class _Setter:
    """`stacked` puts numerators over denominators, which needs CSS that Qt does not have."""

    def __init__(self, operand: Callable[[str], Piece], stacked: bool, in_fraction: bool = False) -> None:
        self.operand, self.stacked, self.in_fraction = operand, stacked, in_fraction

    def within(self, node: ast.expr, least: int) -> str:
        text, strength = self.set(node)
        return text if strength >= least else self.bracketed(text)

    def bracketed(self, text: str) -> str:
        return f'<span class="tall">{text}</span>' if 'class="over"' in text else f"({text})"

    def set(self, node: ast.expr) -> Piece:
        match node:
            case ast.Constant(value=int() | float() as number):
                return _number(number, count=12)
            case ast.Name(id="pi"):
                return "π", ATOM
            case ast.Name(id=name) if name in CONSTANTS:
                return unit(_UNIT_NAMES.get(name, name)), ATOM
            case ast.Name(id=name):
                return self.operand(name.removesuffix("_"))
            case ast.UnaryOp(operand=operand):
                return "−" + self.within(operand, PRODUCT), SUM
            case ast.BinOp(left=left, op=op, right=right):
                return self.binary(left, op, right)
            case ast.Compare(left=left, ops=[comparison], comparators=[right]):
                return f"{self.within(left, SUM)} {_SIGNS[type(comparison)]} {self.within(right, SUM)}", COMPARISON
            case ast.BoolOp(op=logic, values=values):
                return f" {_SIGNS[type(logic)]} ".join(self.within(value, COMPARISON) for value in values), LOGIC
            case ast.Call(func=ast.Name(id=name), args=arguments):
                inside = "; ".join(self.set(argument)[0] for argument in arguments)
                if name == "abs":
                    return f'<span class="abs">{inside}</span>' if self.stacked else f"|{inside}|", ATOM
                if name == "sqrt" and self.stacked:
                    return f'<span class="root">{inside}</span>', POWER
                return ("√" if name == "sqrt" else name) + self.bracketed(inside), POWER
        raise SyntaxError(f"cannot be typeset: {ast.unparse(node)}")

    def binary(self, left: ast.expr, op: ast.operator, right: ast.expr) -> Piece:
        match op, left, right:
            case ast.Pow(), _, _:
                return f"{self.within(left, ATOM)}<sup>{_Setter(self.operand, False).set(right)[0]}</sup>", POWER
            case ast.Mult(), ast.Constant(value=int() | float() as n), ast.Name(id=name) if name in CONSTANTS.keys() - {
                "pi"
            }:
                return _number(n * CONSTANTS[name], _UNIT_NAMES.get(name, name), 12)
            case ast.Mult(), _, _:
                return f"{self.within(left, PRODUCT)} · {self.within(right, PRODUCT)}", PRODUCT
            case ast.Div(), _, _ if self.stacked and not self.in_fraction:
                parts = "".join(
                    f"<span>{_Setter(self.operand, True, True).set(part)[0]}</span>" for part in (left, right)
                )
                return f'<span class="over">{parts}</span>', PRODUCT
            case ast.Div(), _, _:
                return f"{self.within(left, PRODUCT)} / {self.within(right, QUANTITY)}", PRODUCT
        return f"{self.summand(left, SUM)} {_SIGNS[type(op)]} {self.summand(right, PRODUCT)}", SUM

    def summand(self, node: ast.expr, least: int) -> str:
        """A unit that is added by itself needs its number: d + 1 mm."""
        if isinstance(node, ast.Name) and node.id in CONSTANTS.keys() - {"pi"}:
            node = ast.BinOp(ast.Constant(1), ast.Mult(), node)
        return self.within(node, least)


@cache
def in_symbols(text: str, stacked: bool) -> str:
    return _Setter(lambda name: (symbol(name), ATOM), stacked).set(formula(text).tree)[0]


def in_numbers(text: str, operands: Mapping[str, Step], count: int, stacked: bool) -> str:
    def operand(name: str) -> Piece:
        return _number(operands[name].value, operands[name].unit, count)

    return _Setter(operand, stacked).set(formula(text).tree)[0]


def printed_form(step: Step) -> tuple[str, int]:
    """The formula to print for a step, and the significant figures that its operands need to give its result.

    Four are too few where nearly equal numbers are subtracted or compared.
    """
    text = step.formula
    for count in (4, 5, 6, 8, 11, 17):
        rounded = {name: _as_printed(operand, count) for name, operand in step.operands.items()}
        with np.errstate(all="ignore"):
            value = float(formula(step.formula).evaluate(rounded.__getitem__))
            hold = all(formula(test).evaluate(rounded.__getitem__) for test in step.conditions)
        if value < -1e-6 and step.value == 0 and hold:  # a resistance, which a sheet keeps from turning negative
            return f"max({text}, 0)", count
        if hold and (math.isclose(value, step.value, rel_tol=AGREEMENT, abs_tol=1e-12) or math.isnan(step.value)):
            break
    return text, count


def _as_printed(step: Step, count: int) -> np.float64:
    size = scale(step.unit)
    return np.float64(float(figures(step.value / size, count)) * size if math.isfinite(step.value) else step.value)
