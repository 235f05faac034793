"""Projects with expected values from published examples, closed forms and other solvers: `tests/cases/*.yaml`.

A case has a `name`, a `source`, a `project` and a list `expect`. An expectation picks numbers from the result of
`check --json --full`, and bounds them by `is` (`within` 1 % unless stated) or by `min` and `max`:

    {value: N_b_z_Rd, is: 168.5 kN}               a check's value or a top-level one; one match is enough
    {envelope: M_y, role: column, is: 201 kNm}    the largest magnitude, or with `side: min` or `max` the signed one
    {utilisation: true, clause: EN 1993-1-1 6.3}  the largest utilisation
    {path: [combinations, ULS1, alpha_cr]}        any number; `abs: true` drops the sign
    {status: fail}  {exit: 2}  {message: text}    the outcome; text in the error, a warning or a reason

`element`, `role` and `clause` (a prefix) narrow the choice. `published` is the number that the source prints, or true
if that is `is`; `why` explains a difference. Both are for docs/validation.md, which scripts/validation writes.
"""

import io
import json
import math
from contextlib import redirect_stderr, redirect_stdout
from functools import reduce
from operator import getitem
from pathlib import Path

import yaml

from freecad_ec.cli import main
from freecad_ec.core.units import scale

CASES = {
    file.stem: yaml.safe_load(file.read_text(encoding="utf-8"))
    for file in sorted((Path(__file__).parent / "cases").glob("*.yaml"))
}


def checked(case, folder):
    """The result of `check`, its exit status and its error message."""
    file = folder / "project.yaml"
    file.write_text(yaml.safe_dump(case["project"], allow_unicode=True, sort_keys=False), encoding="utf-8")
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as error:
        status = main(["check", str(file), "--json", *(["--full"] if any("path" in r for r in case["expect"]) else [])])
    return json.loads(out.getvalue() or "{}"), status, error.getvalue()


def limits(rule):
    """The lower and upper bound, and their unit."""
    number = {key: float(str(rule[key]).split()[0]) for key in ("is", "min", "max") if key in rule}
    unit = max(str(rule[key]).partition(" ")[2] for key in number)
    if "is" not in rule:
        return number.get("min", -math.inf), number.get("max", math.inf), unit
    within = str(rule.get("within", "1%"))
    margin = abs(number["is"]) * float(within[:-1]) / 100 if "%" in within else float(within)
    return number["is"] - margin, number["is"] + margin, unit


def narrowed(rule, result):
    elements = [
        element
        for element in result.get("elements", [])
        if rule.get("element", element["id"]) == element["id"] and rule.get("role", element["role"]) == element["role"]
    ]
    checks = [check for e in elements for check in e["checks"] if check["clause"].startswith(rule.get("clause", ""))]
    return elements, checks


def picked(rule, result, unit):
    elements, checks = narrowed(rule, result)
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


def nearest(rule, result):
    """Of the numbers that a rule picks, the one nearest to the middle of its bounds."""
    low, high, unit = limits(rule)
    return min(picked(rule, result, unit), key=lambda number: abs(number - (low + high) / 2))


def miss(rule, result, status, error):
    """What was found, if the rule does not hold."""
    elements, checks = narrowed(rule, result)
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
    numbers = picked(rule, result, unit)
    return None if any(low <= number <= high for number in numbers) else str(sorted(set(numbers))[:8])
