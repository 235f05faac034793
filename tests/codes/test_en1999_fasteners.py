"""Bolts and pins through aluminium. Each expected value is the rule's arithmetic, in N and mm."""

from math import pi, sqrt

import pytest

from freecad_ec.catalogue.annexes import load_annex
from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.codes.en1993.bolts import Spacing, bearing, punching
from freecad_ec.codes.en1999 import fasteners
from freecad_ec.codes.member import give_factors
from freecad_ec.core.calc import Calc

ANNEX, ALLOY = load_annex("EN"), MATERIAL.read("EN AW-6061 T6")


def sheet(**givens):
    c = Calc()
    give_factors(c, ANNEX.aluminium)
    for symbol, value in givens.items():
        c.given(symbol, value)
    return c


def bolted(**givens):
    c = sheet(**givens)
    fasteners.give_bolt(c, Bolt(size="M16"))
    return c


def utilisations(c):
    (checks,) = c.results()
    assert all(check.clause.startswith("EN 1999-1-1 8.5") for check in checks)
    return {check.name: check.utilisation for check in checks}


@pytest.mark.parametrize(
    ("grade", "kind", "threaded", "shear", "tension"),
    [
        ("8.8", "steel", True, 0.6 * 800 * 157, 0.9 * 800 * 157),
        ("10.9", "steel", True, 0.5 * 1000 * 157, 0.9 * 1000 * 157),
        ("10.9", "countersunk", False, 0.6 * 1000 * pi * 8**2, 0.63 * 1000 * 157),
        ("5.6", "stainless", True, 0.5 * 500 * 157, 0.9 * 500 * 157),
        ("4.6", "aluminium", True, 0.5 * 400 * 157, 0.5 * 400 * 157),
    ],
)
def test_one_bolt(grade, kind, threaded, shear, tension):
    c = sheet()
    fasteners.give_bolt(c, Bolt(size="M16", grade=grade), kind, threaded)
    assert (c["F_v_Rd"], c["F_t_Rd"]) == pytest.approx((shear / 1.25, tension / 1.25))


@pytest.mark.parametrize(
    ("spacing", "welded", "expected"),
    [
        (Spacing(e_1=60, e_2=30), "", 2.5 * 1 * 260),
        (Spacing(e_1=36, e_2=24), "", (2.8 * 24 / 18 - 1.7) * 36 / 54 * 260),
        (Spacing(e_1=60, e_2=30, p_1=45, p_2=45), "", (1.4 * 45 / 18 - 1.7) * (45 / 54 - 0.25) * 260),
        (Spacing(e_1=60, e_2=30), "MIG", 2.5 * 175),
        (Spacing(e_1=60, e_2=30), "TIG", 2.5 * 0.8 * 175),
    ],
)
def test_bearing_on_a_keders_web(spacing, welded, expected):
    ply = fasteners.ply(4, ALLOY, ANNEX, SECTION.read("keder 235x100x4"), welded)
    assert bearing(bolted(), ply, spacing)["F_b_Rd"] == pytest.approx(expected * 16 * 4 / 1.25)


def test_punching_takes_the_strength_of_the_plates_thickness():
    ply = fasteners.ply(10, MATERIAL.read({"name": "6082 T6", "form": "plate"}), ANNEX)
    assert punching(bolted(), ply)["B_p_Rd"] == pytest.approx(0.6 * pi * 25.2 * 10 * 300 / 1.25)


def test_a_bolted_connection():
    c = bolted(F_v_Ed=30e3, F_t_Ed=40e3, V_Ed=60e3, A_nt=120, A_nv=400, f_o=240, f_u=260)
    fasteners.check_shear_and_tension(c, "bolt", ())
    fasteners.check_spacing(c, "web", Spacing(e_1=30, e_2=25, p_1=36, p_2=50), ())
    fasteners.check_block_tearing(c, "concentric", ())
    fasteners.check_block_tearing(c, "eccentric", (), eccentric=True)
    sheared = 240 / 1.1 * 400 / sqrt(3)
    assert utilisations(c) == pytest.approx(
        {
            "bolt": 30e3 / 60288 + 40e3 / (1.4 * 90432),
            "Spacing of holes, web": 2.2 * 18 / 36,
            "Block tearing, concentric": 60e3 / (260 * 120 / 1.25 + sheared),
            "Block tearing, eccentric": 60e3 / (260 * 60 / 1.25 + sheared),
        }
    )


@pytest.mark.parametrize(("pin", "f_op", "f_up"), [("S355", 355, 490), ("EN AW-6060 T66", 150, 195)])
def test_a_pin(pin, f_op, f_up):
    c = sheet(F_Ed=20e3, F_Ed_ser=14e3, a=4, b=20, c=1, t=4, f_o=240, F_b_Ed=10e3, F_b_Ed_ser=7e3, e=40)
    fasteners.give_pin(c, 20, 21, MATERIAL.read(pin))
    fasteners.check_pin(c, ())
    fasteners.check_pin_in_service(c, ())
    fasteners.check_ply(c, "the web", ())
    fasteners.check_ply_in_service(c, "the web", ())
    fasteners.check_edge(c, "the end", "e", ())
    W, lever, weaker = pi * 20**3 / 32, (20 + 4 * 1 + 2 * 4) / 8, min(f_op, 240)
    shear, bending = 10e3 / (0.6 * pi * 10**2 * f_up / 1.25), 20e3 * lever / (1.5 * W * f_op / 1.1)
    assert utilisations(c) == pytest.approx(
        {
            "Shear of the pin": shear,
            "Bending of the pin": bending,
            "Shear and bending of the pin": shear**2 + bending**2,
            "Bending of the pin in service": 14e3 * lever / (0.8 * W * f_op),
            "Bearing on the web": 10e3 / (1.5 * 4 * 20 * weaker / 1.1),
            "Bearing on the web in service": 7e3 / (0.6 * 4 * 20 * weaker),
            "Distance to the end": (10e3 * 1.1 / (2 * 4 * 240) + 14) / (40 - 10.5),
        }
    )
