"""Timber members, against values computed here from the standard's expressions."""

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
    ("fields", "said"),
    [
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
