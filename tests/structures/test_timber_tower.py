"""The tower beyond its published cases: equilibrium, the options, and what must not pass."""

import copy
import math

import numpy as np
import pytest

import freecad_ec
from freecad_ec.codes.en1991.tower_wind import Hill, TowerWind
from freecad_ec.core.units import GRAVITY, kN, m
from freecad_ec.output.report import report_html
from freecad_ec.output.sheets import sheets
from freecad_ec.resources import EXAMPLES
from tests.structures.small_tower import SMALL


def project(**changes):
    data = copy.deepcopy(SMALL)
    for key, change in changes.items():
        data[key] = data.get(key, {}) | change if isinstance(change, dict) else change
    return freecad_ec.Project(data)


def values(result):
    return {step.symbol: step.value for steps in result.findings.derivations.values() for step in steps}


def checks(result, name):
    return [check for element in result.findings.elements for check in element.checks if check.name == name]


def outcome(result, **factors):
    return next(o for o in result.findings.combinations.values() if o.factors == factors)


@pytest.fixture(scope="module")
def small():
    return freecad_ec.run(project())


def test_the_example_passes_with_nothing_switched_off():
    result = freecad_ec.run(freecad_ec.load(EXAMPLES / "lookout-tower.yaml"))
    assert result.status == "pass", result.reason
    assert not any(word in " ".join(result.warnings) for word in ("vortex", "narrow face", "diagonal"))


def test_the_core_alone_is_in_equilibrium_with_the_wind(small):
    v, tops = values(small), np.array([3, 6, 9]) * m
    q_p = [(1 + 7 / math.log(z / 50)) * 0.625e-12 * (0.19 * math.log(z / 50) * 22_000) ** 2 for z in tops]
    storeys = v["c_s_c_d"] * (v["c_f"] * 2520 + v["perimeter_cf_b"]) * np.array(q_p) * 3 * m
    uplift = (0.5 + 0.8 * 2.52 / 6) * q_p[-1] * 6000**2
    wind = outcome(small, **{"G": 1, "W +X up": 1.5}).reactions[0] - outcome(small, G=1).reactions[0]
    moment = storeys @ (tops - 1.5 * m) + v["F_fr"] * 9 * m + uplift * 1.5 * m
    expected = -1.5 * np.array([storeys.sum() + v["F_fr"], uplift, moment])
    assert wind[[0, 2, 4]] == pytest.approx(expected, rel=1e-4)


def test_the_columns_take_what_the_core_leaves_of_the_imposed_load(small):
    """The two models share the platform differently, so their sum is the whole load only roughly."""
    stairs = sum((6000 - 1000 * z / 9) ** 2 - 2520**2 for z in (1.5, 4.5, 7.5)) / 2
    whole = 5e-3 * (6000**2 + stairs) + 2e-3 * 2 * 2280**2
    imposed = outcome(small, G=1, Q=1.5).reactions - outcome(small, G=1).reactions
    assert imposed[0, 2] == pytest.approx(1.5 * (5e-3 * (3700**2 + stairs / 2) + 2e-3 * 2 * 2280**2), rel=1e-3)
    assert imposed[:, 2].sum() == pytest.approx(1.5 * whole, rel=0.15)
    assert 0.6 < values(small)["u_top_frame"] / values(small)["u_top"] < 1


def test_every_element_has_solids_and_every_solid_a_verdict(small):
    drawn = {part.element for part in small.project.structure.geometry().parts}
    assert drawn - {""} == {element.id for element in small.findings.elements} - {"core"}


def test_a_contour_peaks_near_its_panels_utilisation(small):
    peak = max(surface.contours["Utilisation"].values.max() for surface in small.findings.surfaces)
    assert peak == pytest.approx(max(e.utilisation for e in small.findings.elements if e.role == "core-panel"), rel=0.1)


def test_sheets_and_report_show_the_walls_and_the_plots(small):
    drawn = "".join(s.markup for s in sheets(small, small.project.structure.geometry()) if s.name.startswith("Walls"))
    for words in ("Ø20 at 150", "core/west/2", "at +4.500", "Peak velocity pressure", "Dowel force along the corners"):
        assert words in drawn
    assert "Dowel force along the corners" in report_html(small)


def test_vortex_resonance_is_a_load_case_and_leaves_fatigue_unchecked():
    wind, masses = {"n_1": 0.9, "m_e": 3}, [5, 5, 10]
    result = freecad_ec.run(project(wind=wind, seismic={"a_g": 0.05, "ground": "A", "masses": masses}))
    force = (2 * math.pi * 0.9) ** 2 * values(result)["y_F_max"] * np.dot(masses, [1 / 9, 4 / 9, 1])
    assert outcome(result, **{"G": 1, "V +Y": 1.5}).reactions[0, 1] == pytest.approx(-1.5 * force, rel=1e-3)
    assert [check.status for check in checks(result, "Fatigue under vortex shedding")] == ["not-checked"]


def test_a_long_period_takes_the_modes_and_the_joints_the_instantaneous_k_mod():
    seismic = {"a_g": 1.0, "ground": "A", "masses": [1e-3, 1e-3, 100], "period": {"x": 1.8}}
    result = freecad_ec.run(project(seismic=seismic, limits={"acceleration": 0.01}))
    assert values(result)["F_b_x"] == pytest.approx(100 * GRAVITY * 2.5 / 1.5 * 0.4 / 1.8, rel=0.01)
    assert values(result)["F_b_x"] > 300 * kN and "CQC" in " ".join(result.findings.notes.assumptions)
    assert {s.value for s in checks(result, "Bolts under uplift")[0].steps if s.symbol == "k_mod"} == {1.1}
    assert checks(result, "Acceleration in a yearly wind")[0].status == "fail"


def test_a_splice_through_a_door_and_crowded_angles_do_not_pass():
    core = {"splices": [{"walls": "south", "at": 4, "screws": {"rows": 40}}], "anchorage": {"offset": 400}}
    result = freecad_ec.run(project(core=core))
    assert [check.status for check in checks(result, "Splice at a door")] == ["not-checked"]
    assert {check.status for check in checks(result, "Room for the angles")} == {"fail"}


@pytest.mark.parametrize(("height", "z", "c_o"), [(4, 10, 1), (20, 10, 1.3354), (60, 20, 1.5031), (10, 250, 1)])
def test_orography(height, z, c_o):
    """At z / L_e = 0.1, (A.5) gives s = 0.8385."""
    wind = TowerWind(v_b_0=20 * m, terrain="II", hill=Hill(height=height * m, length=100 * m))
    assert wind.orography(z * m)["c_o"] == pytest.approx(c_o, abs=1e-4)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"core": {"service_class": 3}}, "core.service_class"),
        ({"core": {"dowels": {"spacing": [[5, 150]]}}}, "core.dowels.spacing: must reach the top"),
        ({"core": {"splices": [{"walls": "east", "at": 8.9}]}}, r"core.splices\[1\].at"),
        ({"core": {"doors": {"height": 3}}}, "core.doors.height"),
        ({"frame": {"width": 3}}, "frame.width"),
        ({"frame": {"main_beams": "rect 180x160"}}, "frame.joints.beam_core.bolts"),
        ({"platform": {"width": 4}}, "platform.width"),
        ({"wind": {"q_p": 1}}, "wind.q_p"),
        ({"snow": "reduced"}, "snow"),
        ({"seismic": {"a_g": 0.1, "ground": "A", "masses": [1]}}, "seismic.masses"),
    ],
)
def test_what_cannot_be_built_is_refused(changes, said):
    with pytest.raises(freecad_ec.InputError, match=said):
        project(**changes)
