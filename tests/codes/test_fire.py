"""Fire curves, heating and hot steel, against closed forms and published values."""

import math

import numpy as np
import pytest

from freecad_ec.catalogue.sections import SECTION
from freecad_ec.codes.en1991.fire import CURVE, points_in
from freecad_ec.codes.en1993 import fire as steel
from freecad_ec.codes.en1994.fire import slab_temperatures
from freecad_ec.codes.en1994.slabs import Slab
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group
from freecad_ec.core.findings import Notes

ROOM = {"type": "parametric", "A_f": 100, "A_t": 320, "A_v": 12.8, "h_eq": 1, "q_f_d": 640, "b": 1160}
SLAB = {"deck": "HI-Bond 55", "depth": 120, "concrete": "C25/30", "mesh": {"name": "Q257", "depth": 40}}


def gas(curve, *minutes):
    return CURVE.read(curve).gas(60 * np.array(minutes, dtype=float))


def heating(t_star):
    terms = ((0.324, 0.2), (0.204, 1.7), (0.472, 19))
    return 20 + 1325 * (1 - sum(share * math.exp(-rate * t_star) for share, rate in terms))


def test_standard_curve():
    assert gas("iso834", 30, 60, 120) == pytest.approx([842, 945, 1049], abs=0.5)


def test_ventilation_controlled_fire_with_gamma_1():
    """O = 0.04 and q = 200, so it heats for an hour and cools by 250 (3 - 1) an hour."""
    assert gas(ROOM, 30, 60, 90, 300) == pytest.approx([heating(0.5), heating(1), heating(1) - 250, 20])


def test_fuel_controlled_fire():
    """O = 0.08 and q = 62.5: t_v = 0.156 h, O_lim = 0.01875, and k = 1 - 12.5 / 75 / 2."""
    peak = heating((0.01875 / 580 * 1160 / 0.04) ** 2 * (11 / 12) / 3)
    found = gas(ROOM | {"A_v": 25.6, "q_f_d": 200, "b": 580}, 20, 23)
    assert found == pytest.approx([peak, peak - 250 * 16 * 0.05])


@pytest.mark.parametrize("change", [{"A_f": 600, "A_t": 1700, "A_v": 80}, {"b": 2500}, {"q_f_d": 100}, {"A_v": 3}])
def test_a_parametric_fire_warns_outside_its_range(change):
    for room, count in ((ROOM, 0), (ROOM | change, 1)):
        CURVE.read(room).derive(notes := Notes())
        assert len(notes.warnings) == count


@pytest.mark.parametrize(
    "text",
    [
        "0,20\n7.5,900\n",
        "time (min),gas (°C)\r\n0,20\r\n7.5,900\r\n,\r\n",
        "sep=;\nČas;Temperatura\n0;20\n7,5;900,0\n",
        "0\t20\n7,500\t900\n",
        '"t","T"\n"0","20"\n"7,5",900\n',
        "# measured\n0 20\n\n  7,5   9e2 # peak\n",
        "0, 20\n7.5, 900",
    ],
)
def test_curve_files_as_spreadsheets_save_them(text):
    assert points_in(text) == ((0, 20), (450, 900))


@pytest.mark.parametrize(
    "text", ["0,20\n7,5,900", "0,20\n5,hot", "0,20\n5", "Time (s),T\n0,20\n60,300", "0;20\n5;5000"]
)
def test_a_doubtful_line_is_refused(text):
    with pytest.raises(InputError, match="line"):
        points_in(text)


@pytest.mark.parametrize(
    "points", [[[0, 20]], [[1, 20], [5, 90]], [[0, 20], [5, 90], [5, 99]], [[0, 20], [5]], "no.csv"]
)
def test_a_wrong_curve_is_refused(points):
    with pytest.raises(InputError):
        CURVE.read(points)


def test_heating_of_a_flange_agrees_with_an_ode_solver():
    from scipy.integrate import solve_ivp

    def rate(t, theta):
        hot = 20 + 345 * math.log10(8 * t / 60 + 1)
        flux = 25 * (hot - theta[0]) + 0.7 * 5.67e-8 * ((hot + 273) ** 4 - (theta[0] + 273) ** 4)
        return 0.9 * 490 / 661.4 * 2 * 193.5 / (180 * 13.5) * 1000 * flux / (7850 * steel.specific_heat(theta[0]))

    times = np.array([600.0, 900.0, 1800.0])
    expected = solve_ivp(rate, (0, 1800), [20.0], t_eval=times, max_step=2).y[0]
    found = steel.flange_temperatures(SECTION.read("IPE 400"), CURVE.read("ISO 834"), times)
    assert found == pytest.approx(expected, abs=2)


def test_the_slab_reaches_the_steady_state():
    """The top's loss is the flux through the slab, which is the integral of the conductivity over its depth."""
    found = slab_temperatures(Group(Slab).read(SLAB), CURVE.read([[0, 500], [600, 500]]), np.array([36000.0]))
    top, bottom = found.top[0], found.bottom[0]
    integral = [2 * t - 0.2451 * t**2 / 200 + 0.0107 * t**3 / 3e4 for t in (bottom, top)]
    assert (integral[0] - integral[1]) / 0.0925 == pytest.approx(9 * (top - 20), rel=0.01)


def test_the_mesh_keeps_its_highest_temperature():
    curve = CURVE.read([[0, 20], [5, 1000], [30, 1000], [31, 20], [120, 20]])
    found = slab_temperatures(Group(Slab).read(SLAB), curve, np.array([3600.0, 7200.0]))
    assert found.mesh[0] == found.mesh[1] > 2 * found.bottom[1]


def test_section_factors_of_the_tables():
    section = SECTION.read("IPE 400")
    assert [1000 * steel.section_factor(section, three) for three in (False, True)] == pytest.approx([174, 152], abs=1)


@pytest.mark.parametrize(("used", "expected"), [(0.47, 600), (0.625, 550), (1.0, 400), (1.01, 20), (math.nan, 20)])
def test_critical_temperature(used, expected):
    found = steel.critical_temperature(used / np.interp(steel.SCALE, steel.THETA, steel.K_Y))
    assert expected - 1 <= found <= expected
