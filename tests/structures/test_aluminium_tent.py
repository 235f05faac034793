"""The example of an aluminium tent, with its joints proportioned."""

from pathlib import Path

import pytest
import yaml

from freecad_ec.design.project import Project
from freecad_ec.design.result import run
from freecad_ec.joints.clashes import find_clashes

EXAMPLE = yaml.safe_load((Path(__file__).parents[2] / "examples" / "aluminium-tent.yaml").read_text())


@pytest.fixture(scope="module")
def result():
    return run(Project(EXAMPLE))


def test_it_passes_with_nothing_welded_to_aluminium(result):
    assert result.status == "pass"
    joints = result.findings.chosen["joints"]
    assert [joints[key]["joint"] for key in ("eaves", "ridge", "base")] == [*["pinned-plates"] * 2, "ground-foot"]
    assert all("mount" in joints[key] for key in ("purlin", "tie", "roof_brace", "wall_brace", "post_head"))
    assert "insert" in joints["post_head"]
    assert any("galvanic" in warning for warning in result.warnings)
    assert not any("the tie runs into" in warning for warning in result.warnings)


def test_the_holes_of_the_pins_weaken_a_rafter_in_buckling(result):
    rafter = next(element for element in result.findings.elements if element.id == "F4/rafter-left")
    *plain, drilled = [check.utilisation for check in rafter.checks if check.clause.startswith("EN 1999-1-1 6.3")]
    d_0 = 1 + max(result.findings.chosen["joints"][key]["pins"]["diameter"] for key in ("eaves", "ridge"))
    omega_0 = (3000 - 2 * d_0 * 4) / 3000 * (260 / 1.25) / (240 / 1.1)
    assert drilled == pytest.approx(max(plain) / omega_0**1.3)


def test_nothing_overlaps_on_a_braced_frame(result):
    parts = [part for part in result.geometry.parts if part.element.startswith(("F1/", "B1/"))]
    named = [type(part)(**vars(part) | {"name": f"{part.name} of {part.element}"}) for part in parts]
    assert find_clashes(named)[0] == []


def test_a_tie_that_meets_the_head_of_a_post_draws_a_warning():
    """At 15° the rafter lies 0.5 m above the tie at the first post, and the head with its insert is longer."""
    closer = run(Project(EXAMPLE | {"pitch": 15, "bays": 2}))
    assert any("the tie runs into" in warning for warning in closer.warnings)
