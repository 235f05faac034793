"""The design spectrum and the lateral force method, against closed forms."""

import math

import pytest

from freecad_ec.codes.en1998 import lateral_forces as method
from freecad_ec.codes.en1998.spectrum import SeismicSite
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group
from freecad_ec.core.units import GRAVITY, kN


def site(**fields):
    return Group(SeismicSite).read({"a_g": 0.2, "ground": "C", "q": 2} | fields)


@pytest.mark.parametrize(
    ("T", "over_a_g"),
    [
        (0.0, 1.15 * 2 / 3),
        (0.1, 1.15 * (2 / 3 + 1.25) / 2),
        (0.4, 1.15 * 1.25),
        (1.2, 1.15 * 1.25 / 2),
        (2.5, 1.15 * 1.25 * 1.2 / 6.25),
        (4.0, 0.2),
    ],
)
def test_each_branch_of_the_spectrum(T, over_a_g):
    assert site().S_d(T) == pytest.approx(over_a_g * 0.2 * GRAVITY)


def test_type_2_spectrum():
    assert site(spectrum=2).S_d(0.5) == pytest.approx(0.2 * GRAVITY * 1.5 * 1.25 / 2)


def test_base_shear_of_the_published_office_building():
    """Plevel (2016), tables 1 to 3."""
    c = site(a_g=0.225, ground="B", q=6).sheet()
    method.give_masses(c, [645.6, 645.6, 411.8], [4000, 8000, 12000])
    forces = method.lateral_forces(c, "x", 0.58)
    assert forces.sum() == pytest.approx(1377 * kN, rel=1e-3)
    assert forces[1] == pytest.approx(2 * forces[0])
    assert method.longest_period(c) == 2


@pytest.mark.parametrize(("storeys", "T", "expected"), [(3, 1.2, 0.85), (3, 1.21, 1), (2, 0.5, 1)])
def test_correction_factor(storeys, T, expected):
    c = site().sheet()
    method.give_masses(c, [10] * storeys, range(1, storeys + 1))
    method.lateral_forces(c, "y", T)
    assert c["lambda_y"] == expected


def test_rayleigh_period_of_one_mass_is_exact():
    assert method.rayleigh_period([5], [300], [2]) == pytest.approx(2 * math.pi * math.sqrt(5 / 150))


def test_masses_must_match_the_levels():
    with pytest.raises(InputError, match="masses"):
        site(masses=[1, 2]).verify_levels(3)
