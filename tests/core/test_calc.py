import math

import numpy as np
import pytest

from freecad_ec.core.calc import Calc


def verdict(demand, resistance, utilisation="F_Ed / F_Rd"):
    c = Calc()
    c.given("F_Ed", demand)
    c.given("R", resistance)
    c.let("F_Rd", "2 * R")
    c.check("1", "Force", utilisation)
    return {(check.status, check.utilisation) for check in c.results()[0]}


def test_passing_is_explicit():
    assert verdict(2, 1) == {("pass", 1)}
    assert verdict(2.5, 1) == {("fail", 1.25)}
    assert verdict(1, 0) == verdict(1, -5) == verdict(1, -5, "0.5 + F_Ed / F_Rd") == {("fail", 999)}
    assert verdict(0, 0) == verdict(-1, 1) == verdict(math.nan, 1) == {("not-checked", None)}
    assert verdict(1, 1, "sqrt(-F_Ed)") == {("not-checked", None)}


def test_a_nan_among_the_points_prevents_a_pass_but_does_not_hide_a_failure():
    assert verdict([1, -1], 1, "sqrt(F_Ed)") == {("not-checked", None)}
    assert verdict([1, -1, 4], 1, "sqrt(F_Ed)") == {("fail", 2)}


def test_a_nan_cannot_drop_a_check_through_its_condition():
    c = Calc()
    c.given("N", [0.5, math.nan])
    c.check("1", "Tension", "N", where="N > 0")
    assert "not-checked" in {check.status for check in c.results()[0]}


def test_the_record_is_that_of_each_elements_governing_point_and_branch():
    c = Calc()
    c.given("M", np.array([[[1, 2], [3, 9]], [[4, 1], [0, 2]], [[0, 0], [0, 0]]]), "kNm")
    c.given("unused", 7)
    c.let("k", "2 if M > 5 else 1")
    c.check("6.2", "Bending", "k * M / 10", where="M > 0")
    first, second, third = c.results(3, ["U1", "U2"], np.array([0, 500])[None, :, None])
    assert [(k.utilisation, k.combination, k.position) for k in first + second] == [(1.8, "U2", 500), (0.4, "U1", 0)]
    assert third == []
    assert [(s.symbol, s.value, s.formula, s.conditions) for s in second[0].steps] == [
        ("M", 4, "", ()),
        ("k", 1, "1", ("M <= 5",)),
        ("utilisation", 0.4, "k * M / 10", ()),
    ]


@pytest.mark.parametrize("text", ["x.real", "[x]", "'x'", "(lambda: 1)()"])
def test_a_formula_is_arithmetic_only(text):
    with pytest.raises(SyntaxError):
        Calc().let("y", text)
