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
    for words in ("Ø20 at 150", "core/south/1", "+4.500", "Peak velocity pressure", "Dowel force along the corners"):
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


def test_a_splice_through_a_door_or_a_beam_and_crowded_angles_do_not_pass():
    core = {"splices": [{"walls": "south", "at": 3.2, "screws": {"rows": 40}}], "anchorage": {"offset": 400}}
    result = freecad_ec.run(project(core=core))
    for what in ("door", "main beam"):
        assert [check.status for check in checks(result, f"Splice at a {what}")] == ["not-checked"]
    assert {check.status for check in checks(result, "Room for the angles")} == {"fail"}


def steps(result, element, name):
    (found,) = (e for e in result.findings.elements if e.id == element)
    return {step.symbol: step.value for check in found.checks if check.name == name for step in check.steps}


def test_a_ring_beams_screws_carry_its_end_shear(small):
    by_id = {element.id: element for element in small.findings.elements}
    shear = np.abs(by_id["ring/west/1.2"].envelope["V_z"]).max()
    assert shear > 5 * kN
    assert np.abs(by_id["ring/west/1.2/end-2"].envelope["V_z"]).max() == pytest.approx(shear, rel=1e-3)
    assert sum(element.role == "timber-screwed" for element in by_id.values()) == 3 * 12 * 2


def test_a_recess_leaves_an_eccentric_section(small):
    """30 mm off 40-40-40 leave vertical layers of 40 and 10 mm, centred 40 mm before and 25 mm past the middle."""
    v = steps(small, "core/south/1", "Compression at a recess")
    inertia = (40**3 + 10**3) / 12 + 40 * 13**2 + 10 * 52**2
    assert (v["t_v_net"], v["e"], v["W_net"]) == pytest.approx((50, 27, inertia / 57))
    assert 0 < v["n_c_v"] <= steps(small, "core/south/1", "Buckling of a strip")["n_c_v"]


def test_the_dowels_of_a_zone_differ_by_their_own_force_and_its_spacing_is_checked_once(small):
    dowels = [e for e in small.findings.elements if e.id.startswith("corner/south-west/")]
    assert len({round(e.utilisation, 6) for e in dowels}) > 0.9 * len(dowels)
    assert sum(check.name == "Spacing, second wall" for e in dowels for check in e.checks) == 2


def test_bolts_keep_clear_of_the_top_and_laps_of_the_beams(small):
    """Three storeys put the third points on the levels."""
    geometry = small.project.structure.geometry()

    def heights(element):
        return [p.prisms[0].axes.origin[2] for p in geometry.parts if p.element == element and p.role == "bolt"]

    assert 9 * m - max(heights("beam/south/3/core-1")) == pytest.approx(7 * 16)
    assert min(heights("lap/south-1/1")) == pytest.approx(3 * m + 7 * 16, abs=3)  # the column leans
    assert geometry.joints.keys() == {element.id for element in small.findings.elements if element.solids}


@pytest.mark.parametrize(("a_g", "status"), [(0.05, "pass"), (0.8, "not-checked")])
def test_ductility_is_not_relied_on_without_its_rules(a_g, status):
    result = freecad_ec.run(project(seismic={"a_g": a_g, "ground": "A", "q": 3}, frame={"recess": 0}, snow="none"))
    assert [check.status for check in checks(result, "Behaviour factor")] == [status]
    assert not checks(result, "Shear at a recess")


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
        ({"frame": {"recess": 50}}, "frame.recess"),
        ({"frame": {"joints": {"ring_beam": {"screws": {"pairs": 9}}}}}, "frame.joints.ring_beam.screws"),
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
