"""Projects with expected values from published examples, closed forms and other solvers: `tests/cases/*.yaml`.

A case has a `name`, a `source`, a `project` and a list `expect`. An expectation picks numbers from the result of
`check --json --full`, and bounds them by `is` (`within` 1 % unless stated) or by `min` and `max`:

    {value: N_b_z_Rd, is: 168.5 kN}               a check's value or a top-level one; one match is enough
    {envelope: M_y, role: column, is: 201 kNm}    the largest magnitude, or with `side: min` or `max` the signed one
    {utilisation: true, clause: EN 1993-1-1 6.3}  the largest utilisation
    {path: [combinations, ULS1, alpha_cr]}        any number; `abs: true` drops the sign
    {status: fail}  {exit: 2}  {message: text}    the outcome; text in the error, a warning or a reason

`element`, `role` and `clause` (a prefix) narrow the choice.
"""

import json
import math
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest
import yaml

from freecad_ec.cli import main
from freecad_ec.core.units import scale

CASES = [
    pytest.param(case, id=f"{file.stem}: {case['name']}")
    for file in sorted((Path(__file__).parent / "cases").glob("*.yaml"))
    for case in yaml.safe_load(file.read_text(encoding="utf-8"))
]


def limits(rule):
    """The lower and upper bound, and their unit."""
    number = {key: float(str(rule[key]).split()[0]) for key in ("is", "min", "max") if key in rule}
    unit = max(str(rule[key]).partition(" ")[2] for key in number)
    if "is" not in rule:
        return number.get("min", -math.inf), number.get("max", math.inf), unit
    within = str(rule.get("within", "1%"))
    margin = abs(number["is"]) * float(within[:-1]) / 100 if "%" in within else float(within)
    return number["is"] - margin, number["is"] + margin, unit


def picked(rule, result, elements, checks, unit):
    if "path" in rule:
        number = reduce(getitem, rule["path"], result)
        return [abs(number) if rule.get("abs") else number]
    if "envelope" in rule:
        ends = [end for element in elements for end in element["envelope"][rule["envelope"]]]
        return [{"min": min(ends), "max": max(ends), None: max(map(abs, ends))}[rule.get("side")]]
    if "utilisation" in rule:
        return [max(check["utilisation"] for check in checks if check["utilisation"] is not None)]
    values = [holder["values"].get(rule["value"]) for holder in [*checks, result]]
    return [v["value"] * scale(v["unit"]) / scale(unit) for v in values if v and v["value"] is not None]


def miss(rule, result, status, error):
    """What was found, if the rule does not hold."""
    elements = [
        element
        for element in result.get("elements", [])
        if rule.get("element", element["id"]) == element["id"] and rule.get("role", element["role"]) == element["role"]
    ]
    checks = [check for e in elements for check in e["checks"] if check["clause"].startswith(rule.get("clause", ""))]
    if "exit" in rule:
        return None if status == rule["exit"] else f"exit status {status} {error}"
    if "message" in rule:
        reasons = [holder.get("reason", "") for holder in (result, *elements, *checks)]
        said = " ".join([error, *result.get("warnings", []), *reasons])
        return None if rule["message"].lower() in said.lower() else said or "no message"
    if not result:
        return error
    if "status" in rule:
        found = {holder["status"] for holder in (elements if "element" in rule or "role" in rule else [result])}
        return None if found == {rule["status"]} or rule["status"] in found - {"pass"} else str(found)
    low, high, unit = limits(rule)
    numbers = picked(rule, result, elements, checks, unit)
    return None if any(low <= number <= high for number in numbers) else str(sorted(set(numbers))[:8])


@pytest.mark.parametrize("case", CASES)
def test_case(case, tmp_path, capsys):
    file = tmp_path / "project.yaml"
    file.write_text(yaml.safe_dump(case["project"], allow_unicode=True, sort_keys=False), encoding="utf-8")
    status = main(["check", str(file), "--json", *(["--full"] if any("path" in r for r in case["expect"]) else [])])
    printed = capsys.readouterr()
    result = json.loads(printed.out) if printed.out else {}
    assert status == (int(result["status"] != "pass") if result else 2)
    assert [(rule, found) for rule in case["expect"] if (found := miss(rule, result, status, printed.err))] == []
