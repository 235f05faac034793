"""A file just past each limit, and what its refusal must say."""

import shutil

from tests.fuzzing import FIXTURES

FRAME = "format: 1\ntype: frame\nsupports: {n0: fixed}\n"


def _lines(pattern, count):
    return "".join(pattern.format(k=k, next=k + 1) + "\n" for k in range(count))


def _frame(members=1, cases=1, combinations=0):
    return (
        f"{FRAME}nodes:\n{_lines('  n{k}: [{k}e-1, 0, 0]', min(members + 1, 50_000))}members:\n"
        + _lines("  m{k}: {{from: n{k}, to: n{next}, section: IPE 300, material: S235}}", members)
        + f"load_cases:\n{_lines('  Q{k}: {{action: imposed-A}}', cases)}"
        + "combinations:\n" * bool(combinations)
        + _lines("  U{k}: {{limit_state: ULS, factors: {{Q0: 1}}}}", combinations)
    )


def _edited(name, *pairs):
    text = (FIXTURES / f"{name}.yaml").read_text(encoding="utf-8")
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return text


def _study(project, *counts):
    vary = "".join(f"  x{k}: {{from: 1, to: {count}, step: 1}}\n" for k, count in enumerate(counts))
    return f"format: 1\ntype: study\nproject: {project}\nvary:\n{vary}"


OVERSIZED = {
    "size": (lambda: "#" * 20_000_001, "limit of 20 MB"),
    "values": (lambda: "a: [" + "[1, 2], " * 700_000 + "]", "limit of 2000000 values"),
    "values in blocks": (lambda: "- " + "- ".join(["a: 1\n  b: 2\n"] * 510_000), "limit of 2000000 values"),
    "one value": (lambda: "name: " + "a" * 19_000_000, "limit of 5000 characters"),
    "one list": (lambda: "a: [" + "1, " * 1_900_000 + "]", "'a' has more than the limit of 100000 entries"),
    "nesting": (lambda: "[" * 1_000_000, "limit of 30 levels"),
    "nesting by aliases": (lambda: "a: &a0 []\n" + _lines("a{k}: &a{next} [*a{k}]", 1500), "limit of 30 levels"),
    "aliases": (lambda: "a: &a0 x\n" + _lines("a{k}: &a{next} [*a{k}, *a{k}, *a{k}]", 25), "aliases included"),
    "unknown keys": (lambda: FRAME + _lines("key{k}: 1", 49_000), "more mistakes"),
    "members": (lambda: _frame(members=50_001), "'members' has more than the limit of 50000"),
    "load cases": (lambda: _frame(cases=501), "1 to 500"),
    "combinations": (lambda: _frame(combinations=5001), "1 to 5000"),
    "combinations of EN 1990": (lambda: _frame(cases=40), "too many combinations"),
    "members times combinations": (lambda: _frame(members=801, combinations=5000), "too many combinations"),
    "bays": (lambda: _edited("tent", ("bays: 2", "bays: 1000000")), "2 to 100"),
    "purlins": (lambda: _edited("tent", ("bays: 2", "bays: 100\nroof_panels: 30")), "limit is 2000"),
    "beams": (lambda: _edited("composite-floor", ("[10]", str([10] * 30)), ("[8]", str([8] * 30)), ("[4]", "[4, 4]")),
              "limit is 5000"),
    "mesh": (lambda: _edited("timber-tower", ("mesh: 0.5", "mesh: 0.05"), ("height: 6", "height: 16"),
                             ("[6, 300]", "[16, 300]")), "more than 60000"),
    "fire curve": (lambda: _edited("composite-floor", ("fire.csv", "long.csv")), "limit of 50000 lines"),
    "study": (lambda: _study("member.yaml", *[10_000] * 20), "limit is 10000"),
    "study of a large project": (lambda: _study("large.yaml", 100, 100), "limit is 2000000 in all"),
    "study without a valid variant": (lambda: _study("member.yaml", 100, 100), "variants tried"),
}  # fmt: skip


def write(name, folder):
    shutil.copytree(FIXTURES, folder, dirs_exist_ok=True)
    (folder / "large.yaml").write_text(_frame(members=1000))
    (folder / "long.csv").write_text("0,20\n" * 50_001)
    (folder / "oversized.yaml").write_text(OVERSIZED[name][0](), encoding="utf-8")
    return folder / "oversized.yaml"
