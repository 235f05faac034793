"""Bolts, welds and the T-stub, against the standard's tables."""

import math

import pytest

from freecad_ec.catalogue.annexes import load_annex
from freecad_ec.catalogue.fasteners import BOLT_SIZES, Bolt
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993 import bolts, t_stub, welds
from freecad_ec.codes.en1993.bolts import Ply, Spacing
from freecad_ec.codes.en1993.t_stub import Bay, Border
from freecad_ec.codes.member import give_factors
from freecad_ec.core.calc import Calc
from freecad_ec.core.outline import Outline, rectangle
from freecad_ec.core.solids import Axes
from freecad_ec.joints.hardware import plate, slot

ANNEX = load_annex("EN")
S235, S355 = Steel(name="S235"), Steel(name="S355")
PI = math.pi


def sheet(size="M20", grade="8.8", **givens):
    c = Calc()
    give_factors(c, ANNEX.steel)
    bolts.give_bolt(c, Bolt(size=size, grade=grade))
    for symbol, number in givens.items():
        c.given(symbol, number)
    return c


def test_stress_areas_are_those_of_iso_898():
    assert [Bolt(size=size).A_s for size in BOLT_SIZES] == [84.3, 157, 245, 303, 353, 459, 561, 817]


@pytest.mark.parametrize(
    ("size", "grade", "tension", "shear"),
    [("M20", "8.8", 141.1, 94.1), ("M24", "10.9", 254.2, 141.2), ("M16", "4.6", 45.2, 30.1)],
)
def test_bolt_resistances(size, grade, tension, shear):
    c = sheet(size, grade)
    assert (c["F_t_Rd / kN"], c["F_v_Rd / kN"]) == pytest.approx((tension, shear), abs=0.05)


@pytest.mark.parametrize(
    ("spacing", "factor"),
    [
        (Spacing(40, 40, 70, 80), 2.5 * 40 / 66),
        (Spacing(80, 40, 60, 80), 2.5 * (60 / 66 - 0.25)),
        (Spacing(80, 30), 2.8 * 30 / 22 - 1.7),
        (Spacing(80, 40, None, 55), 1.4 * 55 / 22 - 1.7),
        (Spacing(80, 12, 10), 0),
    ],
)
def test_each_distance_can_limit_bearing(spacing, factor):
    found = bolts.bearing(sheet(), Ply.of_steel(10, S235, ANNEX), spacing)["F_b_Rd"]
    assert found == pytest.approx(factor * 360 * 20 * 10 / 1.25)


def test_a_ply_brings_its_own_strength_and_partial_factor():
    ply = Ply(4, 290, 1.35, "EN AW-6082 T6")
    assert bolts.bearing(sheet(), ply, Spacing(70, 40))["F_b_Rd"] == pytest.approx(2.5 * 290 * 20 * 4 / 1.35)
    assert bolts.punching(sheet(), ply)["B_p_Rd"] == pytest.approx(0.6 * PI * 31.5 * 4 * 290 / 1.35)


@pytest.mark.parametrize(("pitch", "status"), [(48.4, "pass"), (48.3, "fail")])
def test_a_pitch_of_just_the_limit_passes(pitch, status):
    c = sheet()
    bolts.check_spacing(c, "plate", Spacing(26.4, 26.4, pitch, 52.8), ["plate"])
    assert [check.status for check in c.results()[0]] == [status]


def test_full_strength_throats():
    """The known 0.46 t of S235; in S355 on S235 the weaker part's f_u and beta_w count."""
    assert welds.fillet(sheet(), 5, (S235, 10), (S235, 20))["a_min"] == pytest.approx(4.616, abs=1e-3)
    assert welds.fillet(sheet(), 5, (S235, 10), (S235, 20), single=True)["a_min"] == pytest.approx(9.232, abs=1e-3)
    assert welds.fillet(sheet(), 5, (S355, 10), (S235, 20))["a_min"] == pytest.approx(4.616 * 355 / 235, abs=1e-3)


def test_alpha_far_from_a_stiffener_is_the_free_pattern_and_stays_on_the_chart():
    assert t_stub.alpha(0.5, 2.0) == pytest.approx(4 + 1.25)
    assert (t_stub.alpha(0.9, 2.0), t_stub.alpha(0.2, 0.1)) == pytest.approx((4.45, 8))


M, E, P, E_1 = 40, 50, 90, 45
ALPHA = t_stub.alpha(M / (M + E), 30 / (M + E))
END, STIFFENER = Border("end", E_1), Border("stiffener", 30)


@pytest.mark.parametrize(
    ("top", "first", "last", "circular", "other"),
    [
        (Border(), 1, 1, 2 * PI * M, 4 * M + 1.25 * E),
        (END, 0, 0, PI * M + 2 * E_1, 2 * M + 0.625 * E + E_1),
        (STIFFENER, 0, 0, 2 * PI * M, ALPHA * M),
        (Border(), 0, 2, 2 * (PI * M + P) + 2 * P, 2 * (2 * M + 0.625 * E + 0.5 * P) + P),
        (END, 0, 1, (2 * E_1 + P) + (PI * M + P), (E_1 + 0.5 * P) + (2 * M + 0.625 * E + 0.5 * P)),
        (
            STIFFENER,
            0,
            1,
            2 * (PI * M + P),
            (0.5 * P + ALPHA * M - (2 * M + 0.625 * E)) + (2 * M + 0.625 * E + 0.5 * P),
        ),
    ],
)
def test_halves_sum_to_the_rows_of_tables_6_4_and_6_5(top, first, last, circular, other):
    c = sheet(m=M, e=E)
    t_stub.effective_lengths(c, Bay((0, P, 2 * P), top), first, last)
    assert (c["l_eff_cp"], c["l_eff_nc"]) == pytest.approx((circular, other))


def test_the_least_length_of_a_row_is_its_share_of_a_group():
    lengths = []
    for row in range(3):
        c = sheet(m=M, e=E)
        t_stub.least_length(c, Bay((0, P, 2 * P), END), row, 0, 2)
        lengths.append(c["l_eff"])
    assert lengths == pytest.approx([E_1 + P / 2, P, P / 2 + 2 * M + 0.625 * E])


def test_modes_of_table_6_2():
    c = sheet(m=40, n=50, t=10, f_y=235, l_eff_cp=200, l_eff_nc=240, t_bp=8, f_y_bp=235)
    plain, backed, free = c.scope(), c.scope(), c.scope()
    t_stub.resistance(plain, "2 * F_t_Rd")
    t_stub.resistance(backed, "2 * F_t_Rd", backing=True)
    t_stub.resistance(free, "2 * F_t_Rd", prying=False)
    M_1, M_2 = 200 * 100 * 235 / 4, 240 * 100 * 235 / 4
    assert plain["F_T_Rd"] == pytest.approx(4 * M_1 / 40)
    assert plain["F_T_2_Rd"] == pytest.approx((2 * M_2 + 50 * 282240) / 90)
    assert backed["F_T_Rd"] == pytest.approx((4 + 2 * 0.64) * M_1 / 40)
    assert free["F_T_Rd"] == pytest.approx(2 * M_1 / 40)


def test_a_slotted_plate_weighs_what_is_left_of_it():
    outline = Outline(rectangle(200, 100), (slot(22, (-30, -20), (10, 10)),))
    area = 200 * 100 - 22 * 50 - PI * 11**2
    assert plate("plate", outline, Axes(), 10, S235).mass == pytest.approx(7850e-12 * 10 * area, rel=1e-5)
