"""What must hold for projects of every type, tried on seeded random ones. Those of the solver are in tests/analysis."""

import random
import shutil

import numpy as np
import pytest

from freecad_ec.core.entries import entry_at, set_entry
from freecad_ec.core.fields import Quantity
from freecad_ec.design.project import structure_kind
from tests.analysis.test_invariants import random_frame
from tests.fuzzing import FIXTURES, SAMPLES, TYPES, data_of, fields_of, outcome, try_mutant, try_typos, with_forces

# Another unit for each, and how many of that make one.
OTHER_UNITS = {
    "m": ("mm", 1000), "mm": ("cm", 0.1), "kN": ("N", 1000), "kNm": ("kNcm", 100), "kN/m": ("N/cm", 10),
    "kN/m2": ("Pa", 1000), "MPa": ("kN/cm²", 0.1), "t": ("kg", 1000), "min": ("s", 60), "m/s": ("km/h", 3.6),
    "deg": ("rad", np.pi / 180), "g": ("m/s²", 9.81),
}  # fmt: skip
UNDER_GIVEN_FORCES = [file for file in SAMPLES if "forces" in data_of(file)]


def label(file):
    return f"{file.parent.name}/{file.stem}"


def utilisations(result):
    return {element.id: element.utilisation or 0 for element in result.findings.elements}


def shuffled(data, rng):
    if isinstance(data, dict):
        return {key: shuffled(data[key], rng) for key in rng.sample(list(data), len(data))}
    return [shuffled(entry, rng) for entry in data] if isinstance(data, list) else data


@pytest.mark.parametrize("name", TYPES)
def test_other_units_and_another_order_change_nothing(name):
    data = data_of(FIXTURES / f"{name}.yaml")
    retyped = shuffled(data, random.Random(1))
    for path, kind in fields_of(structure_kind(name, data), data):
        raw = entry_at(data, path)
        if isinstance(kind, Quantity) and kind.unit in OTHER_UNITS and raw and raw[-1].isdigit():
            unit, factor = OTHER_UNITS[kind.unit]
            set_entry(retyped, path, f"{float(raw) * factor:.14g} {unit}".replace(".", ","))
    assert retyped != data
    one, other = outcome(data, FIXTURES), outcome(retyped, FIXTURES)
    assert (other.status, other.mass) == (one.status, pytest.approx(one.mass))
    assert utilisations(other) == pytest.approx(utilisations(one), rel=1e-5)


def linear_frame(seed):
    frame = random_frame(seed)
    frame["members"] = {name: member for name, member in frame["members"].items() if "behaviour" not in member}
    return frame | {"analysis": {"order": "first", "imperfections": False}}


@pytest.mark.parametrize("seed", range(3))
def test_in_first_order_the_reactions_balance_the_moments_too(seed):
    frame = linear_frame(seed)
    nodes, total = {name: np.array(point) for name, point in frame["nodes"].items()}, np.zeros(3)
    for load in frame["load_cases"]["G"]["loads"]:
        if "node" in load:
            total += np.cross(nodes[load["node"]], load["force"])
        else:
            a, b = (nodes[frame["members"][load["member"]][end]] for end in ("from", "to"))
            total += np.cross((a + b) / 2, load["line"]) * np.linalg.norm(b - a)
    for name, reaction in outcome(frame, ".").to_dict()["combinations"]["U"]["reactions"].items():
        total += np.cross(nodes[name], reaction[:3]) + reaction[3:]
    assert total == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize("seed", range(3))
def test_more_load_never_lowers_a_utilisation_in_a_linear_frame(seed):
    frame, rows = linear_frame(seed), []
    for factor in (0.2, 0.5, 1, 1.5):
        frame["combinations"]["U"]["factors"]["G"] = factor
        rows.append(list(utilisations(outcome(frame, ".")).values()))
    assert (np.diff(rows, axis=0) >= 0).all() and (np.array(rows[-1]) > rows[0]).all()


@pytest.mark.parametrize("file", UNDER_GIVEN_FORCES, ids=label)
def test_more_force_never_helps_a_member_or_a_joint_and_too_much_fails(file):
    results = [outcome(with_forces(data_of(file), factor), file.parent) for factor in (0.3, 1, 1.3, 3, 100)]
    assert (np.diff([result.utilisation for result in results]) >= -1e-9).all()
    assert results[-1].status == "fail"


@pytest.mark.parametrize("file", SAMPLES, ids=label)
def test_a_project_with_random_slips_is_refused_or_gives_finite_results(file):
    rng = random.Random(file.stem)
    for _ in range(8 if file in UNDER_GIVEN_FORCES else 3):
        assert try_mutant(file, rng) in ("refused", "pass", "fail", "not-checked")


def test_files_with_random_typos_are_read_or_refused(tmp_path):
    shutil.copytree(FIXTURES, tmp_path, dirs_exist_ok=True)
    rng = random.Random(0)
    for _ in range(100):
        try_typos(tmp_path, rng)  # which raises any other error


@pytest.mark.parametrize(
    "changes",
    [
        {"section": "CHS 1000x1", "forces": {"N": -1}},  # class 4 tubes belong to EN 1993-1-6
        {"section": "IPE 300", "forces": {"T": 1}},  # warping
        {"section": "IPE 300", "length": 500, "forces": {"N": -1}},
    ],
)
def test_a_member_outside_a_rules_range_does_not_pass(changes):
    member = {"format": 1, "type": "member", "material": "S355", "length": 2}
    assert outcome(member | changes, ".").status != "pass"
