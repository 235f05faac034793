"""The printed formulas, read back from the HTML as a reader would and worked out again."""

import math
import re
from html import unescape
from pathlib import Path

import pytest
import yaml

import freecad_ec
from freecad_ec.core.calc import Calc
from freecad_ec.core.units import scale
from freecad_ec.joints.registry import KINDS
from freecad_ec.output.schedules import families
from freecad_ec.output.workings import Workings
from freecad_ec.structures.registry import TYPES

NAMES = {name: getattr(math, name) for name in ("sqrt", "exp", "log10", "sin", "cos", "tan", "atan", "floor", "ceil")}
NAMES |= {"ln": math.log, "pi": math.pi}
SIGNS = {"−": "-", "·": "*", "π": "pi", "√": "sqrt", " = ": " == ", "≤": "<=", "≥": ">=", "≠": "!=", ";": ","}
OPENING = {'<span class="root">': "sqrt(", '<span class="abs">': "abs(", "<sup>": "**("}
QUANTITY = re.compile(r'([\d.]+)(?:×10<sup>(−?\d+)</sup>)?(?:(?:&nbsp;)?<span class="unit">(.*?)</span>)?')


def size(unit):
    return scale(unit.translate(str.maketrans("²³⁴⁶", "2346")))


def value(html):
    def number(match):
        return f"({match[1]}e{match[2] or 0} * {size(match[3] or '')!r})" if match[2] or match[3] else match[0]

    html = re.sub(r'<span class="unit">(.*?)</span>', lambda m: repr(size(m[1])), QUANTITY.sub(number, html))
    html = re.sub(
        r"<[^>]*>", lambda m: OPENING.get(m[0], ")" if m[0][1] == "/" else "("), html.replace("</span><span>", ")/(")
    )
    text = re.sub(r"(?<![^\s(−])\|(?=[^\s)])", "abs(", unescape(html)).replace("|", ")")
    for sign, python in SIGNS.items():
        text = text.replace(sign, python)
    return eval(text, dict(NAMES))


def contents(html, opening):
    """What stands in each span that starts with `opening`."""
    for start in (match.end() for match in re.finditer(re.escape(opening), html)):
        depth = 1
        for tag in re.finditer("</?span", html[start:]):
            depth += -1 if "/" in tag[0] else 1
            if not depth:
                yield html[start : start + tag.start()]
                break


def recompute(html):
    """Asserts that every formula gives its printed result, and every condition holds. Returns how many there were."""
    count = 0
    for row in set(re.findall(r'<tr class="(?:step|final)">.*?</tr>', html)):
        if "∞" in row or "undefined" in row:
            continue
        for numbers in contents(row, '<span class="numbers">'):
            # The report promises 0.1 %, and its four figures of the result round by up to 0.05 % more.
            printed = value(re.search('<b class="result">(.*?)</b>', row)[1])
            assert value(numbers) == pytest.approx(printed, rel=1.5e-3, abs=1e-9), row
            count += 1
        for condition in contents(row, '<span class="holds">'):
            assert value(condition), row
    return count


@pytest.mark.parametrize("for_qt", [False, True])
def test_the_reports_of_the_examples(report_of, project_name, for_qt):
    assert recompute(report_of(project_name, for_qt)) > 5 or project_name == "mechanism"


def test_every_kind_of_check_in_the_examples(result_of, project_name):
    """Also those that a report of the governing checks only lists."""
    for family in families(result_of(project_name).findings):
        workings, checks = Workings(False), [check for _, check in family.checks()]
        html = "\n".join(workings.check("", check) for check in checks)
        assert html.count('<tr class="final">') >= sum(check.utilisation is not None for check in checks)
        recompute(html)


def test_the_examples_have_every_project_type_and_joint_kind(result_of, examples):
    results = list(map(result_of, examples))
    assert {result.project.type for result in results} >= set(TYPES)
    assert {e.fields.get("joint") for result in results for e in result.findings.elements} >= set(KINDS)


CASES = [
    pytest.param(case["project"], id=case["name"])
    for file in sorted((Path(__file__).parents[1] / "cases").glob("*.yaml"))
    for case in yaml.safe_load(file.read_text(encoding="utf-8"))
    if case["project"].get("type") in ("member", "joint") and not any(r.get("exit") == 2 for r in case["expect"])
]


@pytest.mark.parametrize("project", CASES)
def test_every_check_of_the_member_and_joint_cases(project):
    (element,) = freecad_ec.run(freecad_ec.Project(project)).findings.elements
    for for_qt in (False, True):
        html = "\n".join(Workings(for_qt).check("", check) for check in element.checks)
        assert recompute(html) or element.status != "pass"


@pytest.mark.parametrize("for_qt", [False, True])
@pytest.mark.parametrize(
    "text",
    [
        "a - b",  # nearly equal
        "a - (c - b) - (a + c)",
        "a / (b * c) / (c / a) * (a / c)",
        "-c**2 + (-c)**2 * 3 + c**-2 * a**4",
        "(a**2)**0.5 * 2**(a / c)",
        "abs(c + abs(c * 2)) + sqrt(a / b)**3 * mm",
        "a / (235 * mm) + (2 * metre)**2 / b / mm + a / mm",
        "a * sin(alpha) / cos(alpha + 5 * deg)**2",
        "c if a > b else a",  # true only in the sixth figure
        "a**5 * 1e-7",
    ],
)
def test_awkward_formulas(text, for_qt):
    c = Calc()
    for symbol, number, unit in [("a", 1234.567, "m"), ("b", 1234.561, "cm"), ("c", -870, "mm"), ("alpha", 0.3, "deg")]:
        c.given(symbol, number, unit)
    c.let("x", f"({text}) + 0")
    assert recompute(Workings(for_qt).steps(c.steps("x"))) == 1


def test_a_resistance_that_is_used_up_is_printed_as_limited_to_zero():
    c = Calc()
    c.given("n", 1.2)
    c.let("M_Rd", "5 * (1 - n)")
    html = Workings(False).steps(c.steps("M_Rd"))
    assert "max(" in html
    assert recompute(html) == 1


def test_the_reader_notices_a_wrong_number():
    c = Calc()
    c.given("N", 48100, "kN")
    c.let("x", "N / 2", "kN")
    with pytest.raises(AssertionError):
        recompute(Workings(False).steps(c.steps("x")).replace("24.05", "24.15"))


def test_adopted_rules_and_bare_failures_are_marked():
    c = Calc()
    c.given("n", 1.00002)
    c.check("EN 1", "Own", "n", adopted=True)
    c.check("EN 1", "Standard", "n / 2")
    own, standard = (Workings(False).check("", check) for check in c.results()[0])
    assert "Adopted rule" in own
    assert "1.00002</b> &gt; 1: <b>FAIL" in own
    assert "Adopted" not in standard
