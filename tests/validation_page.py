"""Writes docs/validation.md from the cases, by running each of them."""

import tempfile
from pathlib import Path

from tests.expectations import CASES, checked, limits, miss, nearest

TITLES = {
    "frame": "Analysis",
    "steel-members": "Steel members",
    "tent": "Steel tents",
    "steel-joints": "Steel joints",
    "end-plates": "End plates",
    "aluminium": "Aluminium",
    "composite-floor": "Composite floors",
    "timber-tower": "Timber",
}
OPENING = """# Validation

`scripts/validation` writes this page by running the {cases} projects in `tests/cases/`. They bound {numbers} numbers,
and the tests fail if one leaves its bounds or this page is out of date. Below, {published} of them are compared with a
published figure: {close} agree within 2 %, and each of the others has its reason beside it.

*Recomputed* means a separate, model-made calculation by the same rules. It guards against mistakes in the program, but
not against a misread standard: [Coverage](coverage.md) says what each rule rests on, and lists the sources. Further
comparisons are on the pages of the [solver](analysis.md#accuracy), the [catalogue](catalogue.md) and the
[studies](studies.md).
"""
AGREE = 0.02
_AXES = {"reactions": ("F_x", "F_y", "F_z", "M_x", "M_y", "M_z"), "displacements": ("u_x", "u_y", "u_z")}


def quantity(rule):
    if "path" in rule and rule["path"][0] == "modes":
        return f"`T_{rule['path'][1] + 1}`, s"
    if "path" in rule:
        _, combination, kind, node, axis = rule["path"]
        name, place = _AXES[kind][axis], f" at {node} in {combination}"
    else:
        name, place = (
            rule.get("value") or rule.get("envelope") or "utilisation",
            rule.get("element") or rule.get("role"),
        )
        place = f" of {place}" if place else f" by {rule['clause']}" if "clause" in rule else ""
    return ", ".join(filter(None, [f"`{name}`{place}", limits(rule)[2]]))


def comparison(rule, result):
    """The row of a published figure, and whether it agrees."""
    printed = float(str(rule["is"]).split()[0]) if rule["published"] is True else rule["published"]
    ours = nearest(rule, result)
    apart = ours / printed - 1
    assert abs(apart) <= AGREE or "why" in rule, f"{rule} gives {ours}: say why"
    cells = [quantity(rule), f"{printed:g}", f"{float(f'{ours:.4g}'):g}", f"{round(100 * apart, 1) + 0:+.1f} %"]
    return f"| {' | '.join(cells)} | {rule.get('why', '')} |", abs(apart) <= AGREE


def page(folder):
    lines, agreeing, numbers = [], [], 0
    assert TITLES.keys() == CASES.keys()
    for name, title in TITLES.items():
        lines += ["", f"## {title}"]
        others = []
        for case in CASES[name]:
            result, status, error = checked(case, folder)
            assert not any(miss(rule, result, status, error) for rule in case["expect"]), case["name"]
            numbers += sum(bool({"is", "min", "max"} & rule.keys()) for rule in case["expect"])
            source = case["source"][0].upper() + case["source"][1:].rstrip(".") + "."
            if rows := [comparison(rule, result) for rule in case["expect"] if "published" in rule]:
                lines += ["", f"### {case['name']}", "", source, ""]
                lines += [
                    "| Quantity | Published | Computed | Difference | Why |",
                    "| --- | ---: | ---: | ---: | --- |",
                ]
                lines += [row for row, _ in rows]
                agreeing += [agrees for _, agrees in rows]
            else:
                others.append(f"| {case['name']} | {source} | {len(case['expect'])} |")
        if others:
            lines += ["", "### Without a published figure", "", "| Case | Expected values from | Expectations |"]
            lines += ["| --- | --- | ---: |", *others]
    counts = {"cases": sum(map(len, CASES.values())), "published": len(agreeing), "close": sum(agreeing)}
    return OPENING.format(numbers=numbers, **counts) + "\n".join(lines) + "\n"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        (Path(__file__).parent.parent / "docs" / "validation.md").write_text(page(Path(scratch)), encoding="utf-8")
