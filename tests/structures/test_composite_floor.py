"""Composite floors, against statics and calculations shown here. Published values are among the cases."""

import copy
import math
from functools import cache

import numpy as np
import pytest

import freecad_ec
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.core.errors import InputError
from freecad_ec.core.units import kN, kNm, m
from freecad_ec.output.report import report_html
from freecad_ec.output.sheets import sheets
from freecad_ec.resources import EXAMPLES

BAY = freecad_ec.load(EXAMPLES / "composite-floor.yaml").to_dict()
STOREY = {"beam": "HEA 400", "brace": "HEB 240", "e": 1.2}
BRACED = {
    "grid": {"x": [9], "y": [8]},
    "fire": None,
    "columns.section": "HEB 300",
    "bracing": {
        "material": "S275",
        "x": {"bays": ["A1-B1", "A2-B2"], "storeys": [STOREY]},
        "y": {"bays": ["A1-A2", "B1-B2"], "storeys": [STOREY]},
    },
}
QUAKE = BRACED | {"seismic": {"a_g": 0.3, "ground": "C", "q": 4, "masses": [400]}}
OWN_DECK = {"h_p": 55, "pitch": 150, "b_top": 90, "b_bottom": 60, "t": 0.8, "weight": 0.1}
FLARING = [[0, 20], [10, 700], [20, 200], [30, 200], [60, 1100], [120, 20]]
ROOM = {"type": "parametric", "A_f": 160, "A_t": 536, "A_v": 19, "h_eq": 2, "q_f_d": 600, "b": 1500}
STEEL = 7850 * 9.81e-9  # N/mm3


def project(changes, folder="."):
    """The corner bay, with the fields at these dotted paths set or, by None, left out."""
    data = copy.deepcopy(BAY)
    for path, value in changes.items():
        *outer, key = path.split(".")
        holder = data
        for name in outer:
            holder = holder.setdefault(name, {})
        holder.pop(key, None) if value is None else holder.update({key: copy.deepcopy(value)})
    return freecad_ec.Project(data, folder)


def run(changes):
    return freecad_ec.run(project(changes))


def element(result, id):
    return next(e for e in result.findings.elements if e.id == id)


def check(result, id, name):
    return next(c for c in element(result, id).checks if name in c.name)


def value(result, id, name, symbol):
    return next(s.value for s in reversed(check(result, id, name).steps) if s.symbol == symbol)


def top(result, symbol):
    return next(s.value for steps in result.findings.derivations.values() for s in steps if s.symbol == symbol)


@cache
def office():
    return freecad_ec.run(freecad_ec.load(EXAMPLES / "office-floor.yaml"))


@cache
def shaken():
    return run(QUAKE)


def test_the_office_passes_and_has_every_joint():
    roles = [e.role for e in office().findings.elements]
    assert office().status == "pass"
    assert roles.count("fin-plate") == 2 * sum(role.endswith("beam") for role in roles) == 408
    assert (roles.count("base-plate"), roles.count("fire-zone"), roles.count("link")) == (24, 45, 12)


def test_equal_zones_and_beams_are_computed_once():
    for role, kinds in (("fire-zone", 2), ("primary-beam", 1)):
        assert len({id(e.checks[0]) for e in office().findings.elements if e.role == role}) == kinds


def test_the_reactions_balance_the_loads():
    findings = office().findings
    steel = sum(item.mass for item in findings.takeoff if item.length) * 9810
    G = 3 * (1250 * (25 * 0.0925 + 0.1 + 0.9) + 150 * 4 * 1.5) * kN + steel
    outcome = findings.combinations["ULS 2 +X"]
    assert outcome.factors == {"G": 1.35, "Q": 1.5}
    vertical = 1.35 * G + 1.5 * 3 * 1250 * 3.5 * kN
    assert outcome.reactions[:, 2].sum() == pytest.approx(vertical, rel=1e-3)
    assert outcome.reactions[:, 0].sum() == pytest.approx(-vertical * 2 / 3 * math.sqrt(0.625) / 200, rel=1e-3)


@pytest.mark.parametrize("eta", [0.1, 0.3, 0.7, 1])
def test_the_plastic_moment_agrees_with_the_outline(eta):
    """The neutral axis is sought on the real profile, from the web up to the slab."""
    result = run({"fire": None, "beams.secondary.eta": eta})
    section, N_c = SECTION.read("IPE 400"), value(result, "L1/beam-A1.1", "Bending at mid", "N_c")
    low, high = 0.0, 200.0
    for _ in range(30):
        area, moment, _ = section.outline.moments(1, middle := (low + high) / 2)
        low, high = (middle, high) if 235 * (section.A - 2 * area) < N_c else (low, middle)
    expected = 2 * 235 * moment + N_c * (320 - N_c / (0.85 * 25 / 1.5 * 2000) / 2)
    assert N_c == pytest.approx(eta * min(235 * section.A, 0.85 * 25 / 1.5 * 2000 * 65))
    assert value(result, "L1/beam-A1.1", "Bending at mid", "M_Rd") == pytest.approx(expected, rel=2e-3)


def test_a_primary_beam_is_checked_at_each_point_load_with_the_studs_up_to_there():
    result = run({"fire": None, "beams.secondary.spaces": 4, "beams.primary.stud_spacing": 200})
    q = 1.35 * (3.3125 * 2.5 + 0.6504) + 1.5 * 3.5 * 2.5
    own = 1.35 * 1.035
    for name, studs, M in (("load 1", 12, 8 * q * 3.75 + own * 9.375), ("mid-span", 25, 8 * q * 5 + own * 12.5)):
        assert value(result, "L1/beam-A2-B2", name, "n_sc") == studs
        assert value(result, "L1/beam-A2-B2", name, "M_Ed") == pytest.approx(M * kNm, rel=1e-3)


def test_a_corner_column_takes_the_reactions_off_its_faces():
    result = run({"fire": None, "grid": {"x": [10], "y": [8]}})
    primary, secondary = (element(result, id).envelope["V_z"][1] for id in ("L1/beam-A1-B1", "L1/beam-A1-A2"))
    envelope, section = element(result, "L1/column-A1").envelope, SECTION.read("HEA 240")
    assert -envelope["N"][0] == pytest.approx(primary + secondary + 1.35 * section.A * STEEL * 4000)
    assert max(map(abs, envelope["M_y"])) == pytest.approx(primary * (115 + 100))
    assert max(map(abs, envelope["M_z"])) == pytest.approx(secondary * (3.75 + 100))


def test_a_roof_takes_the_greater_of_imposed_load_and_snow():
    result = run({"fire": None, "loads.roof": {"imposed": 0.4, "snow": 1.2, "finishes": 0.5}})
    q = 1.35 * (2.9125 * 10 / 3 + 0.6504) + 1.5 * 1.2 * 10 / 3
    assert value(result, "L1/beam-A1.1", "Bending at mid", "M_Ed") == pytest.approx(8 * q * kNm, rel=1e-3)


def test_shrinkage_counts_beyond_twenty_depths():
    assert value(run({"fire": None}), "L1/beam-A1.1", "Deflection", "w_cs") == 0
    result = run({"fire": None, "grid.y": [11]})
    A_c, A = 2750 * 65 * 31 / 420, 8446
    force, lever = 325e-6 * A_c, 287.5 * A / (A + A_c)
    expected = force * lever / value(result, "L1/beam-A1.1", "Deflection", "I_1") * 11000**2 / 8
    assert value(result, "L1/beam-A1.1", "Deflection", "w_cs") == pytest.approx(expected, rel=1e-3)


def test_an_own_deck_while_casting():
    deck = OWN_DECK | {"I_eff": 10, "M_Rd": 3, "M_Rd_support": 4, "R_w_Rd": 20}
    result, L = run({"fire": None, "slab.deck": deck}), 10000 / 6
    sag = 5 * 2.505e-3 * L**4 / (384 * 210000 * 100)
    assert sag < 12
    assert check(result, "L1/slab", "Deflection of the deck").utilisation == pytest.approx(sag / (L / 180))
    q = 1.35 * 0.1 + 1.5 * (2.405 + 0.75)
    assert check(result, "L1/slab", "deck in the span").utilisation == pytest.approx(q * (L / m) ** 2 / 8 / 3)
    assert check(result, "L1/slab", "Web crippling").utilisation == pytest.approx(1.25 * q * L / m / 20)
    assert "f_yp" in element(result, "L1/slab").reason


@pytest.mark.parametrize(
    ("changes", "id", "words"),
    [
        ({"slab.depth": 140, "slab.mesh.name": "Q385"}, "L1/slab", "120 mm deep"),
        ({"loads.imposed": 16}, "L1/slab", "lower load"),
        ({"beams.secondary.stud_spacing": 300}, "L1/slab", "every rib"),
        ({"slab.deck": OWN_DECK | {"b_top": 50, "b_bottom": 40}}, "L1/beam-A1.1", "b_0"),
        ({"studs.d": 13}, "L1/beam-A2-B2", "16 to 25"),
        ({"beams.primary.section": {"shape": "I", "h": 1400, "b": 250, "t_w": 8, "t_f": 20}}, "L1/beam-A2-B2", "class"),
        ({"slab.depth": 110}, "L1/zone-A1", "60 to 130"),
        ({"slab.mesh.ductility": "A"}, "L1/beam-A1-B1", "ductility"),
        ({"beams.secondary.composite": False}, "L1/zone-A1", "composite"),
        ({"slab.mesh": {"area": 1000, "depth": 20}}, "L1/zone-A1", "g_0"),
        ({"fire": {"duration": 20, "curve": [[0, 20], [30, 900], [60, 20]]}}, "L1/zone-A1", "worst moment"),
        ({"fire": {"duration": 25, "curve": FLARING}}, "L1/zone-A1", "worst moment"),
        ({"fire": {"duration": 60, "curve": ROOM}}, "L1/zone-A1", "goes on heating"),
        (BRACED | {"bracing.x.bays": ["A1-B1"]}, "L1/link-A1-B1", "unsymmetrically"),
        (QUAKE | {"seismic.period": {"x": 2.1}}, "L1/brace-A1-B1.1", "4 T_C"),
        (QUAKE | {"seismic.q": 7}, "L1/link-A1-A2", "pushover"),
        (QUAKE, "holding-down-A1", "bracing.joints.uplift"),
    ],
)
def test_outside_a_scope_nothing_passes(changes, id, words):
    found = element(run(changes), id)
    assert any(c.status == "not-checked" and words in c.reason for c in found.checks)


@pytest.mark.parametrize("changes", [{"seismic": QUAKE["seismic"]}, {"loads.wind": 1}])
def test_a_lateral_action_without_bracing_is_not_checked(changes):
    assert run(changes | {"fire": None}).status == "not-checked"


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"slab.mesh.depth": 70}, "slab.mesh.depth"),
        ({"slab.mesh.name": "R257"}, "slab.mesh.name"),
        ({"slab.deck": "HI-Bond 56"}, "slab.deck"),
        ({"slab.deck": OWN_DECK | {"m": 100}}, "slab.deck.k"),
        ({"beams.primary.eta": 0.5}, "beams.primary.eta"),
        ({"beams.edge_primary.section": "RHS 400x200x8"}, "beams.edge_primary.section"),
        ({"fire.load": 5}, "fire.load"),
        ({"fire.curve": [[0, 20], [30, 900]]}, "fire.curve"),
        ({"loads.wind": {"zone": "1", "terrain": "II"}}, "loads.wind"),
        ({"bracing": BRACED["bracing"]}, "bracing"),
        (BRACED | {"bracing.x.bays": ["A1-A2"]}, "bracing.x.bays[1]"),
        (BRACED | {"bracing.x.bays": ["A1-B1", "b1-a1"]}, "bracing.x.bays[2]"),
        (BRACED | {"storeys": [4, 4]}, "bracing.x.storeys"),
        (BRACED | {"bracing.y.storeys": [STOREY | {"e": 7.5}]}, "bracing.y.storeys[1].e"),
        (QUAKE | {"seismic.masses": [1, 2]}, "seismic.masses"),
    ],
)
def test_a_mistake_names_its_field(changes, field):
    with pytest.raises(InputError) as raised:
        project(changes)
    assert raised.value.mistakes[0].field.startswith(field)


def test_a_given_fin_plate_is_checked_as_it_is():
    bolts = {"size": "M12", "count": 2, "pitch": 60, "end": 30, "edge": 30, "beam_edge": 30}
    given = {"plate": {"thickness": 8, "top": 60}, "bolts": bolts, "weld": 5}
    result = run({"fire": None, "joints.primary": given})
    assert element(result, "L1/joint-A2-B2/1").status == "fail"
    assert element(result, "L1/joint-A1.1/1").status == "pass"
    with pytest.raises(InputError, match=r"joints\.primary"):
        project({"joints.primary": given | {"bolts": bolts | {"count": 12}}})


def test_a_curve_file_counts_as_input_and_moves_with_the_project(tmp_path):
    (file := tmp_path / "gas.csv").write_text("min;°C\n0;20\n10;800\n60;20\n", encoding="utf-16")
    first = project({"fire.curve": "gas.csv"}, tmp_path)
    assert first.structure.fire.curve.points == ((0, 20), (600, 800), (3600, 20))
    (tmp_path / "sub").mkdir()
    freecad_ec.save(first, tmp_path / "sub" / "moved.yaml")
    assert freecad_ec.load(tmp_path / "sub" / "moved.yaml").structure.fire.curve.points[1] == (600, 800)
    file.write_text("0,20\n10,900\n60,20\n", encoding="utf-8")
    assert project({"fire.curve": "gas.csv"}, tmp_path).fingerprint != first.fingerprint


def test_the_protection_must_reach_the_lowest_critical_temperature():
    result = run({"fire.protected_to": 500})
    protected = result.findings.fire.protected
    assert protected["L1/beam-A1-A2"].theta_cr < 500 < protected["L1/beam-A2-B2"].theta_cr
    assert [element(result, id).status for id in ("L1/beam-A1-A2", "L1/beam-A2-B2")] == ["fail", "pass"]
    assert result.findings.fire.unprotected == ["L1/beam-A1.1", "L1/beam-A1.2"]


def test_a_column_just_carries_its_load_at_its_critical_temperature():
    section, N = SECTION.read("HEA 340"), value(office(), "L1/column-B2", "In fire", "N_fi_Ed")
    floor = 85 * (3.3125 + 0.5 * 3.5) + 3 * 8.5 * 0.6504 + 10 * 1.035 + 4 * section.A * STEEL
    assert N / kN == pytest.approx(3 * floor, rel=1e-3)
    theta = value(office(), "L1/column-B2", "In fire, buckling", "theta_cr")
    k_y, k_E = np.interp(theta, (500, 600), (0.78, 0.47)), np.interp(theta, (500, 600), (0.6, 0.31))
    slenderness = 4000 / math.sqrt(section.I_z / section.A) / math.pi * math.sqrt(275 * k_y / (210000 * k_E))
    phi = (1 + 0.65 * math.sqrt(235 / 275) * slenderness + slenderness**2) / 2
    assert section.A * k_y * 275 / (phi + math.sqrt(phi**2 - slenderness**2)) == pytest.approx(N, rel=6e-3)


def test_the_beams_moments_lower_a_columns_critical_temperature():
    """(4.21) for the corner column, of class 3 in fire, with the beams' reactions 100 mm off its faces."""
    result, section = run({}), SECTION.read("HEA 240")
    theta = result.findings.fire.protected["L1/column-A1"].theta_cr
    V_1, V_2 = (value(result, id, "In fire: shear", "V_fi_Ed") for id in ("L1/beam-A1-B1", "L1/beam-A1-A2"))
    k_y, k_E = np.interp(theta, (600, 700), (0.47, 0.23)), np.interp(theta, (600, 700), (0.31, 0.13))

    def chi(cold):
        hot = cold * math.sqrt(k_y / k_E)
        phi = (1 + 0.65 * math.sqrt(235 / 275) * hot + hot**2) / 2
        return 1 / (phi + math.sqrt(phi**2 - hot**2))

    N_cr = math.pi**2 * 210000 * section.I_z / 4000**2
    M_cr = N_cr * math.sqrt(section.I_w / section.I_z + 81000 * section.I_t / N_cr)
    stress = (V_1 + V_2 + section.A * STEEL * 4000) / section.A / chi(math.sqrt(section.A * 275 / N_cr))
    stress += V_1 * 215 / section.W_el_y / chi(math.sqrt(section.W_el_y * 275 / M_cr)) + V_2 * 103.75 / section.W_el_z
    assert stress == pytest.approx(k_y * 275, rel=6e-3)
    assert theta < value(result, "L1/column-A1", "In fire, buckling", "theta_cr") - 100


def test_shear_at_a_point_load_lowers_a_critical_temperature():
    """EN 1993-1-1 (6.30) with the hot strength, for a short edge beam with one load at mid-span."""
    changes = {"grid.x": [2], "beams.secondary.spaces": 2, "beams.edge_primary.section": "HEB 300", "loads.facade": 0}
    result, section = run(changes | {"loads.imposed": 20}), SECTION.read("HEB 300")
    M, V, theta = (value(result, "L1/beam-A1-B1", "In fire, at mid", s) for s in ("M_fi_Ed", "V_fi_x", "theta_cr"))
    f_y = 275 * np.interp(theta + 0.5, (800, 900, 1000), (0.11, 0.06, 0.04))
    used = V / (4743 * f_y / math.sqrt(3))
    assert used == pytest.approx(0.67, abs=0.02)
    M_Rd = (section.W_pl_y - (2 * used - 1) ** 2 * 262**2 * 11 / 4) * f_y
    assert M_Rd == pytest.approx(M, rel=5e-3)


def test_a_natural_fire_may_end_once_its_worst_moment_is_past():
    """The slab's top still warms after 60 minutes, but never by 200 K."""
    result = run({"fire": {"duration": 60, "curve": ROOM | {"q_f_d": 400}}})
    assert element(result, "L1/zone-A1").status == "pass"
    temperatures = result.findings.fire.plots[0]
    assert temperatures.minutes[-1] == 60 and np.diff(temperatures.curves["Slab, top"])[-1] > 0


def test_a_fire_load_below_the_floors_weight_draws_a_warning():
    assert any("fire.load is" in warning for warning in run({"fire": {"duration": 60, "load": 3}}).warnings)


def test_a_given_critical_moment_does_not_pass_to_an_edge_with_other_restraints():
    result = run({"fire": None, "beams.secondary.M_cr": 900, "beams.edge_secondary.restraints": 0})
    assert value(result, "L1/beam-A1.1", "Lateral-torsional", "M_cr") == 900 * kNm
    assert value(result, "L1/beam-A1-A2", "Lateral-torsional", "M_cr") < 200 * kNm


def test_the_period_of_one_storey_by_virtual_work():
    """A unit force: the link's shear is h/L, and its end moments fall to nothing at the columns."""
    beam, brace, column = map(SECTION.read, ("HEA 400", "HEB 240", "HEB 300"))
    L, h, e, E, GA = 9000, 4000, 1200, 210000, 81000 * 371 * 11
    a, V = (L - e) / 2, h / L
    M, length = V * e / 2, math.hypot(a, h)
    bending = M**2 * (e + 2 * a) / (3 * E * beam.I_y) + (V**2 * e + 2 * (M / a) ** 2 * a) / GA
    axial = 2 * ((length / a / 2) ** 2 * length / brace.A + a / 4 / beam.A + (M / a) ** 2 * h / column.A) / E
    assert top(shaken(), "T_1_x") == pytest.approx(2 * math.pi * math.sqrt(200 * (bending + axial)), rel=1e-3)


def test_capacity_design_raises_the_braces_force():
    result, brace = shaken(), "L1/brace-A1-B1.1"
    F = 400 * 0.3 * 9810 * 1.15 * 2.5 / 4 / 2 * 1.6
    N_E = F / 2 * math.hypot(3900, 4000) / 3900
    assert value(result, brace, "overstrength", "N_Ed_E") == pytest.approx(N_E, rel=1e-3)
    V_Ed, V_p = value(result, "L1/link-A1-B1", "Shear of the link", "V_Ed"), 275 * 11 * 371 / math.sqrt(3)
    assert F * 4 / 9 < V_Ed < F * 4 / 9 + 6 * kN
    N_Ed = value(result, brace, "overstrength", "N_Ed_G") + 1.375 * 1.5 * V_p / V_Ed * N_E
    assert -element(result, brace).envelope["N"][0] == pytest.approx(N_Ed, rel=1e-3)
    assert 0 < value(result, brace, "overstrength", "N_Ed_G") < 200 * kN


def test_a_long_link_yields_in_bending_and_may_rotate_less():
    result = run(QUAKE | {"bracing.x.storeys": [STOREY | {"e": 3}]})
    M_Ed = value(result, "L1/link-A1-B1", "Bending of the link", "M_Ed")
    assert value(result, "L1/link-A1-B1", "Even", "Omega") == pytest.approx(1.5 * 275 * 300 * 19 * 371 / M_Ed)
    assert value(result, "L1/link-A1-B1", "Rotation", "theta_pR") == 0.02


def test_wind_reaches_the_bases():
    result = run(BRACED | {"loads.wind": {"q_p": 2}})
    name, outcome = next((n, o) for n, o in result.findings.combinations.items() if o.factors.get("W+Y") == 1.5)
    c_net = 0.7 + 0.1 / 3 + 0.3 + 0.2 / 3  # h/d = 0.5
    leaning = outcome.reactions[:, 2].sum() * math.sqrt(0.75) / 200
    assert name.endswith("+Y")
    assert -outcome.reactions[:, 1].sum() == pytest.approx(1.5 * 2 * c_net * 9 * 2 * kN + leaning, rel=1e-3)


def test_the_model_shows_what_was_checked():
    findings, geometry = office().findings, office().project.structure.geometry()
    drawn = {part.element for part in geometry.parts}
    assert {e.role for e in findings.elements if e.id not in drawn} == {"fire-zone", "gussets", "holding-down"}
    assert sum(len(part.prisms) for part in geometry.parts if part.role == "stud") == 2 * sum(findings.studs.values())
    assert findings.studs["L1/beam-B2.1"] == 60
    # An HEA 450 link of 1.4 m: stiffeners at most 30 x 11.5 - 440 / 5 = 257 mm apart, on both sides.
    assert sum(part.role == "stiffener" and part.element == "L1/link-C1-D1" for part in geometry.parts) == 14


def test_sheets_and_report_show_the_fire_design():
    result = run({})
    found = {sheet.name: sheet.svg() for sheet in sheets(result, result.project.structure.geometry())}
    theta_cr = result.findings.fire.protected["L1/beam-A1-B1"].theta_cr
    assert "IPE 400 [52]" in found["Floors"]
    assert not any("No room for" in found[name] for name in ("Floors", "Fire"))
    assert all(words in found["Fire"] for words in (f"{theta_cr:.0f} °C", "R 0.75", f"I {80 / 92.5:.2f}"))
    assert all(words in found["FireSchedule"] for words in ("Ap/V", "Resistance of L1/zone-A1", "Temperatures"))
    assert all(words in report_html(result) for words in ("Schedule of fire protection", "40 diameters"))


def test_a_braced_elevation_gives_the_size_of_its_links():
    drawn = sheets(shaken(), shaken().project.structure.geometry())
    assert any("by level: L1 HEA 400, e = 1200." in sheet.svg() for sheet in drawn if sheet.name.startswith("Floors"))
