"""The projects of `tests/cases/` give their expected values, and the validation page shows what they give."""

from pathlib import Path

import pytest

from tests.expectations import CASES, checked, miss, nearest

PAGE = (Path(__file__).parent.parent / "docs" / "validation.md").read_text(encoding="utf-8")


def shown(case):
    """The computed values in the case's table."""
    section = PAGE.partition(f"### {case['name']}\n")[2].partition("\n#")[0]
    return [float(row.split("|")[3]) for row in section.splitlines() if row.startswith("| `")]


@pytest.mark.parametrize(
    "case", [pytest.param(case, id=f"{name}: {case['name']}") for name, cases in CASES.items() for case in cases]
)
def test_case(case, tmp_path):
    result, status, error = checked(case, tmp_path)
    assert status == (int(result["status"] != "pass") if result else 2)
    assert [(rule, found) for rule in case["expect"] if (found := miss(rule, result, status, error))] == []
    computed = [nearest(rule, result) for rule in case["expect"] if "published" in rule]
    assert shown(case) == pytest.approx(computed, rel=2e-3), "run scripts/validation"
    assert case["name"] in PAGE, "run scripts/validation"
