"""Timber members, against values computed here from the standard's expressions."""

import math

import pytest

import freecad_ec
from freecad_ec.catalogue.timbers import Layup

BEAM = {"section": "rect 100x200", "material": "C24", "service_class": 1}


def result(**fields):
    return freecad_ec.run(freecad_ec.Project({"format": 1, **fields})).to_dict()


def member(**fields):
    checks = result(**{"type": "member", **BEAM, "load_duration": "medium", "length": 2, **fields})["elements"][0][
        "checks"
    ]
    return {check["clause"].split()[-1]: check for check in reversed(checks)}


def test_tension_and_bending_of_a_small_section_have_the_size_effect():
    checks = member(section="rect 60x100", forces={"N": 20, "M_y": 0.5, "M_z": 0.2})
    k, k_h, k_h_z = 0.8 / 1.3, 1.5**0.2, 2.5**0.2
    tension, about_y, about_z = 20 / 6 / (k * k_h * 14.5), 5 / (k * k_h * 24), 10 / 3 / (k * k_h_z * 24)
    assert checks["6.1.2"]["utilisation"] == pytest.approx(tension)
    assert checks["6.2.3"]["utilisation"] == pytest.approx(tension + about_y + 0.7 * about_z)


def test_torsion_is_near_the_exact_solution_for_a_rectangle():
    exact = 1e6 / (0.246 * 200 * 100**2)  # Timoshenko and Goodier, for h / b = 2
    assert member(forces={"T": 1})["6.1.8"]["values"]["tau_tor_d"]["value"] == pytest.approx(exact, rel=0.05)


@pytest.mark.parametrize(
    ("buckling", "M_y", "l_ef"),
    [({}, [0, 2, 0], 2.2), ({}, 2, 2.0), ({"L_LT": 2}, [0, 2, 0], 2.0), ({"load_level": "centre"}, [0, 2, 0], 2.0)],
)
def test_a_load_on_top_lengthens_l_ef_unless_that_is_given(buckling, M_y, l_ef):
    assert member(buckling=buckling, forces={"M_y": M_y})["6.3.3"]["values"]["l_ef"]["value"] == pytest.approx(l_ef)


@pytest.mark.parametrize(
    ("action", "load", "k_mod", "q_Ed"), [("wind", 0.5, 0.6, 2.7), ("wind", 2, 0.9, 5.7), ("snow", 2, 0.8, 5.7)]
)
def test_each_combination_of_a_frame_has_the_k_mod_of_its_shortest_action(action, load, k_mod, q_Ed):
    found = result(
        type="frame",
        nodes={"A": [0, 0, 0], "B": [3, 0, 0]},
        members={"beam": {"from": "A", "to": "B", **BEAM}},
        supports={"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz"]},
        load_cases={
            name: {"action": name, "loads": [{"member": "beam", "line": [0, 0, -q]}]}
            for name, q in (("permanent", 2), (action, load))
        },
    )
    bending = next(check for check in found["elements"][0]["checks"] if check["name"] == "Bending")
    assert bending["utilisation"] == pytest.approx(q_Ed * 3000**2 / 8 / (100 * 200**2 / 6) / (k_mod * 24 / 1.3))


@pytest.mark.parametrize(
    ("service_class", "k_def", "limits", "final"),
    [
        (1, 0.6, {"deflection": 300}, 300),
        (3, 2.0, {"deflection": 300, "final": 200}, 200),
        (2, 0.8, {"final": 250}, 250),
    ],
)
def test_a_frames_timber_creeps_under_the_quasi_permanent_loads(service_class, k_def, limits, final):
    found = result(
        type="frame",
        nodes={"A": [0, 0, 0], "B": [3, 0, 0]},
        members={"beam": {"from": "A", "to": "B", **BEAM, "service_class": service_class}},
        supports={"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz"]},
        load_cases={
            name: {"action": name, "loads": [{"member": "beam", "line": [0, 0, -q]}]}
            for name, q in (("permanent", 1), ("imposed-A", 2), ("snow", 0.5))
        },
        limits=limits,
        analysis={"shear_deformation": False},
    )
    check = next(check for check in found["elements"][0]["checks"] if check["name"] == "Deflection, final")
    q = 1 * (1 + k_def) + 2 * (1 + 0.3 * k_def) + 0.5 * 0.5
    assert check["utilisation"] == pytest.approx(5 * q * 3000**4 / (384 * 11_000 * 100 * 200**3 / 12) / (3000 / final))


@pytest.mark.parametrize(("H", "L_y", "status"), [(0.5, 3, "pass"), (1.3, 3, "not-checked"), (0.3, 6, "pass")])
def test_a_sway_frame_does_not_pass_by_its_mean_stiffness_alone(H, L_y, status):
    """alpha_cr = 4.4: E / 1.3 would amplify its moment by 3.4 / 3.1 more. With its real L_y, k_c covers that."""
    found = result(
        type="frame",
        nodes={"A": [0, 0, 0], "B": [0, 0, 3]},
        members={"post": {"from": "A", "to": "B", **BEAM, "buckling": {"L_y": L_y, "L_z": 1, "L_LT": 1}}},
        supports={"A": "fixed", "B": ["uy"]},
        load_cases={"G": {"action": "permanent", "loads": [{"node": "B", "force": [H, 0, -45]}]}},
        combinations={"ULS": {"limit_state": "ULS", "factors": {"G": 1}}},
        analysis={"imperfections": False},
    )
    assert found["status"] == status and (found["utilisation"] > 0.92) == (H != 0.5)


STRIP = {"section": "rect 1000x140", "layers": [30, 20, 40, 20, 30]}
I_NET, GA = 1000 * (140**3 - 80**3 + 40**3) / 12, 1000 * 110**2 / (70 / 690 + 40 / 50)


def test_a_strip_of_clt_has_its_lengthwise_layers_and_rolling_shear():
    checks, k = member(**STRIP, length=3, forces={"N": -200, "V_z": 20, "M_y": 10}), 0.8 / 1.25
    bending = 10e6 * 70 / I_NET / (k * 24)
    assert checks["6.1.6"]["utilisation"] == pytest.approx(bending)
    assert checks["6.1.7"]["utilisation"] == pytest.approx(20_000 * 30 * 55 / I_NET / (k * 1.1))
    N_cr = 1 / (3000**2 / (math.pi**2 * 11_000 * I_NET) + 1 / GA) * 7400 / 11_000
    slenderness = math.sqrt(21 * 100_000 / N_cr)
    half = (1 + 0.1 * (slenderness - 0.3) + slenderness**2) / 2
    squashing = 2 / (k * 21) * (half + math.sqrt(half**2 - slenderness**2))
    assert checks["6.3.2"]["utilisation"] == pytest.approx(squashing + bending)
    assert member(**STRIP, forces={"M_z": 1})["6.1"]["status"] == "not-checked"


def test_a_strip_of_clt_in_a_frame_weighs_whole_and_deflects_in_rolling_shear():
    found = result(
        type="frame",
        nodes={"A": [0, 0, 0], "B": [4, 0, 0]},
        members={"floor": {"from": "A", "to": "B", **BEAM, **STRIP}},
        supports={"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz"]},
        load_cases={"G": {"action": "permanent", "loads": [{"member": "floor", "line": [0, 0, -3]}]}},
        limits={"deflection": 300},
    )
    w = next(check for check in found["elements"][0]["checks"] if check["name"] == "Deflection")["values"]["w"]
    assert w["value"] == pytest.approx(5 * 3 * 4000**4 / (384 * 11_000 * I_NET) + 3 * 4000**2 / (8 * GA))
    assert found["mass"] == pytest.approx(0.14 * 4 * 420) and found["status"] == "pass"


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"layers": [40, 40, 40]}, "section: must be a plain strip .* rect 1000x120"),
        ({**STRIP, "service_class": 3}, "service_class: CLT is not"),
        ({**STRIP, "layers": [60, 40, 40]}, "layers: must be an odd"),
        ({"section": "IPE 200"}, "rectangular"),
        ({"material": "S235"}, "service_class: applies to timber only"),
        ({"material": {"name": "C24", "E_0_mean": 6000}}, "E_0_05: exceeds"),
        ({"buckling": {"C_1": 1.2}}, "buckling.C_1"),
    ],
)
def test_what_timber_cannot_take_is_refused(fields, said):
    with pytest.raises(freecad_ec.InputError, match=said):
        member(forces={"N": 1}, **fields)


def test_the_layers_of_clt():
    vertical, horizontal = (Layup.of((30, 20, 40, 20, 30), first) for first in (0, 1))
    assert (vertical.t, vertical.S, horizontal.t, horizontal.S) == (100, 30 * 55, 40, 20 * 30)
    assert pytest.approx((140**3 - 80**3 + 40**3) / 12) == vertical.I
    assert pytest.approx((80**3 - 40**3) / 12 / 40) == horizontal.W
