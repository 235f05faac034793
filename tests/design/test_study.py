"""Studies of a rod in tension, whose mass and utilisation have closed forms."""

import csv
import math
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import freecad_ec
from freecad_ec import InputError
from freecad_ec.cli import main
from freecad_ec.core import yamltext
from freecad_ec.files.studies import Journal, load_study
from freecad_ec.output import study_run
from freecad_ec.output.study_run import run_study

ROOT = Path(__file__).parents[2]
ROD = {"type": "member", "section": "rod 20", "material": "S235", "length": 2, "forces": {"N": [50, 40]}}
THREADS = ["--executor", "concurrent.futures:ThreadPoolExecutor", "--jobs", "1"]


@pytest.fixture
def study(tmp_path):
    def write(**fields):
        path = tmp_path / "study.yaml"
        path.write_text(yamltext.dump({"format": 1, "type": "study", "project": ROD, **fields}))
        return path

    return write


@pytest.fixture
def evaluated(monkeypatch):
    """The lengths of the variants that are really run."""
    seen, evaluate = [], study_run.evaluate

    def counting(data, *more):
        seen.append(data["length"])
        if data["length"] == "13":
            raise ZeroDivisionError
        return evaluate(data, *more)

    monkeypatch.setattr(study_run, "evaluate", counting)
    return seen


def rows(folder):
    with (folder / "study.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_command_sweeps_on_processes_and_goes_on_past_bad_variants(study, tmp_path):
    (tmp_path / "rod.yaml").write_text(yamltext.dump({"format": 1, **ROD}))
    vary = {"forces.N[1]": {"from": 50, "to": 90, "step": 20}, "section": ["rod 20", "rod 30", "=rod"]}
    path, out = study(project="rod.yaml", name="Rods $_{ <b>", vary=vary), tmp_path / "out"
    command = [sys.executable, "-m", "freecad_ec", "study", str(path), "--out", str(out)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert done.returncode == 1 and "9 of 9 variants" in done.stderr and "Traceback" not in done.stderr
    table = rows(out)
    assert [row["Status"] for row in table] == ["pass", "pass", "ERROR"] * 2 + ["FAIL", "pass", "ERROR"]
    for row in table:
        if row["Status"] == "ERROR":
            assert row["section"] == "'=rod" and "not a known section" in row["Remark"] and not row["Utilisation"]
            continue
        area = math.pi * int(row["section"][4:]) ** 2 / 4
        assert float(row["Utilisation"]) == pytest.approx(1000 * int(row["forces.N[1]"]) / area / 235, rel=1e-4)
        assert float(row["mass [kg]"]) == pytest.approx(area * 2 * 7.85e-3, rel=5e-4)
    assert zipfile.ZipFile(out / "study.xlsx").read("xl/sheet1.xml").count(b"rod 30") == 3
    assert all((out / f"plot-{name}.png").read_bytes().startswith(b"\x89PNG") for name in ("mass", "utilisation"))


def test_sized_variants_are_saved_and_pass(study, tmp_path):
    cases = [{"label": f"{N} kN", "set": {"forces.N": N}, "reference": {"mass": 5}} for N in (40, 100, 9000)]
    assert main(["study", str(study(task="size", cases=cases)), "--out", str(tmp_path), *THREADS]) == 1
    table = rows(tmp_path)
    assert [row["sized member"] for row in table] == ["rod 16", "rod 24", ""]  # 170 and 426 mm2 are needed
    assert table[2]["Status"] == "FAIL" and "No design found" in table[2]["Remark"] and not table[2]["mass [kg]"]
    assert table[0]["reference mass"] == "5"
    saved = sorted((tmp_path / "variants").iterdir())
    assert [freecad_ec.run(freecad_ec.load(path)).status for path in saved] == ["pass", "pass"]


def test_an_interrupted_study_resumes(study, tmp_path, evaluated):
    path, journal = study(vary={"length": [1, 2, 3, 4]}), tmp_path / "journal.jsonl"

    def interrupt(fraction, activity):
        if fraction == 0.5:
            raise KeyboardInterrupt

    with ThreadPoolExecutor(1) as executor, pytest.raises(KeyboardInterrupt):
        run_study(load_study(path), Journal(journal), executor, interrupt)
    journal.write_text(journal.read_text() + '\n{"key": "cut sh')
    evaluated.clear()
    arguments = ["study", str(path), "--out", str(tmp_path), *THREADS]
    assert main(arguments) == 0 and len(evaluated) == 2
    assert [float(row["mass [kg]"]) for row in rows(tmp_path)] == pytest.approx([2.466, 4.932, 7.398, 9.865], rel=5e-4)
    assert main(arguments) == 0 and len(evaluated) == 2
    assert main([*arguments, "--fresh"]) == 0 and len(evaluated) == 6


def test_a_mended_program_does_not_trust_its_old_journal(study, tmp_path, evaluated, monkeypatch):
    arguments, program = ["study", str(study()), "--out", str(tmp_path), *THREADS], tmp_path / "program"
    program.mkdir()
    monkeypatch.setattr(freecad_ec, "__file__", str(program / "__init__.py"))
    monkeypatch.setattr(study_run, "_program", study_run._program.__wrapped__)
    for rule, runs in (("gamma = 1.0", 1), ("gamma = 1.0", 1), ("gamma = 1.1", 2)):
        (program / "rule.py").write_text(rule)
        assert main(arguments) == 0 and len(evaluated) == runs


def test_changed_input_and_faults_are_run_again(study, tmp_path, evaluated):
    for material, expected in (("S235", ["13", "1"]), ("S235", ["13"]), ("S355", ["13", "1"])):
        evaluated.clear()
        path = study(project=ROD | {"material": material}, vary={"length": [13, 1]})
        assert main(["study", str(path), "--out", str(tmp_path), *THREADS]) == 1
        assert evaluated == expected and [row["Status"] for row in rows(tmp_path)] == ["ERROR", "pass"]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        (
            {"vary": {"lenght": [1, 2]}},
            "no variant is a valid project; in the first: lenght: unknown key; did you mean",
        ),
        ({"vary": {"length": 3}}, r"line \d+: vary.length: '3' is not allowed; expected a list"),
        ({"vary": {"forces.N[3]": [1]}}, r"the project has no entry \[3\]"),
        ({"vary": {"forces.N.x": [1]}}, "'N' is a list"),
        ({"vary": {"length": {"from": 5, "to": 1, "step": 1}}}, "gives 0 values"),
        ({"vary": dict.fromkeys(("a", "b", "c"), tuple(range(30)))}, "27000 variants"),
        ({"vary": {"length": [1]}, "cases": [{"set": {"length": 2}}]}, "is also in `vary`"),
        ({"project": "absent.yaml"}, "absent.yaml: cannot be read"),
        ({"type": "member"}, "expected `type: study`"),
    ],
)
def test_bad_studies_are_named(study, fields, message):
    with pytest.raises(InputError, match=message):
        load_study(study(**fields))


def test_the_published_frames_weigh_what_is_published():
    """So the study's masses and the published ones are counted alike. The thesis rounds, and differs in the ties."""
    loaded = load_study(ROOT / "examples" / "tent-study.yaml")
    assert len(loaded.variants) == 32
    for variant in loaded.variants[1::10]:
        variant.data["sections"]["frame"] = variant.case.reference["frame"]
        outcome = study_run.evaluate(variant.data, loaded.folder, "check")
        published = float(variant.case.reference["frames_per_area"])
        assert outcome.number("frames_per_area") == pytest.approx(published, rel=0.01)
        steel = {"S235": 0.70, "S355": 0.78}[variant.data["material"]] + 0.35
        assert outcome.number("cost_per_area") == pytest.approx(steel * outcome.number("mass_per_area"))


def test_every_variant_of_the_examples_is_valid():
    for path in (ROOT / "examples").glob("*study*.yaml"):
        loaded = load_study(path)
        assert len({freecad_ec.Project(variant.data).fingerprint for variant in loaded.variants}) == len(
            loaded.variants
        )
