"""Sections and materials as users write them."""

import pytest

from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.core.errors import InputError

KEDER = {"shape": "keder", "h": 200, "b": 100, "t_w": 4, "t_f": 4}


def I(t_w, t_f):  # noqa: E743
    return {"shape": "I", "h": 300, "b": 150, "t_w": t_w, "t_f": t_f}


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("he 320 a", "HEA 320"),
        ("ipe400", "IPE 400"),
        ("rhs 400 × 200 × 6", "RHS 400x200x6"),
        ("SHS 120x120x5 HOT", "SHS 120x5 hot"),
        ("CHS 42,4x3", "CHS 42.4x3"),
        ("Keder 235 × 100 × 4", "keder 235x100x4"),
    ],
)
def test_spellings_of_sections(typed, name):
    assert SECTION.read(typed).name == name


def test_a_listed_section_has_the_catalogues_properties_until_one_is_given():
    listed = SECTION.read("keder 235x100x4")
    assert (listed.A, listed.I_y, listed.W_el_y) == pytest.approx((3000, 2217e4, 2217e4 / 117.5))
    changed = SECTION.read({"name": "keder 235x100x4", "I_y": "2000 cm4"})
    assert (changed.A, changed.I_y, changed.W_el_y) == pytest.approx((3000, 2000e4, 2000e4 / 117.5))
    assert SECTION.write(changed) == {"name": "keder 235x100x4", "I_y": 2000e4}
    assert changed.caution == listed.caution != ""


@pytest.mark.parametrize(
    ("raw", "message"),
    [
        ("IPE 410", "did you mean"),
        ("keder 235x100x5", "did you mean 'keder 235x100x4'"),
        ({"name": "keder 235x100x4", "h": 240}, "h: cannot be given"),
        ({"name": "keder 235x100x4", "A": 30}, "A: .* a bare number is in mm2"),
        (KEDER | {"b": 48}, "b: .* do not fit"),
        (KEDER | {"slot": 12}, "slot: "),
        (KEDER | {"t_f": 13}, "t_f: "),
    ],
)
def test_wrong_sections(raw, message):
    with pytest.raises(InputError, match=message):
        SECTION.read(raw)


@pytest.mark.parametrize(
    ("grade", "thin", "thick"), [("S235", (235, 360), (215, 360)), ("s355 J2", (355, 490), (335, 470))]
)
def test_steel_weakens_above_40_mm(grade, thin, thick):
    steel = MATERIAL.read(grade)
    assert [(steel.f_y(t), steel.f_u(t)) for t in (40, 41)] == [thin, thick]


@pytest.mark.parametrize("typed", ["EN AW-6082 T6", "en aw 6082-t6", "AW-6082 T6", "6082 T6"])
def test_spellings_of_alloys(typed):
    assert MATERIAL.write(MATERIAL.read(typed)) == "EN AW-6082 T6"


@pytest.mark.parametrize(
    ("material", "section", "f_o", "f_u", "confirmed"),
    [
        ("6082 T6", I(5, 5), 250, 290, True),
        ("6082 T6", I(5.1, 15), 260, 310, True),
        ("6082 T6", I(4, 7), 250, 290, True),  # the lowest band of any wall
        ("6082 T6", "rect 20x100", 250, 295, True),
        ("6082 T6", "rod 24", 260, 310, False),
        ("6060 T66", I(3, 4), 150, 195, False),
        ("6005A T6", I(4, 4), 225, 270, False),
        ("6005A T6", "CHS 100x4", 215, 255, False),
        ({"name": "6061 T6", "form": "drawn"}, "CHS 100x4", 240, 290, True),
        ({"name": "5083 O", "form": "plate"}, I(10, 20), 125, 275, False),
        ({"name": "6060 T6", "f_o": 130, "f_u": 160}, I(10, 20), 130, 160, True),  # beyond the table
    ],
)
def test_strengths_by_product_and_thickness(material, section, f_o, f_u, confirmed):
    strengths = MATERIAL.read(material).of_section(SECTION.read(section))
    assert (strengths.f_o, strengths.f_u, "f_o" not in strengths.unconfirmed) == (f_o, f_u, confirmed)


@pytest.mark.parametrize(
    ("material", "message"),
    [
        ({"name": "6060 T6", "f_o": 130}, "up to 15 mm thick, not 20 mm"),
        ("5754 H24", "form: .* with plate"),
        ({"name": "6061 T6", "f_o": 280}, "f_u: .* below f_o"),
        ({"name": "6061 T6", "f_y": 280}, "f_y: unknown key"),
        ("EN AW-6082 T5", "did you mean 'EN AW-6082 T6'"),
    ],
)
def test_wrong_alloys(material, message):
    with pytest.raises(InputError, match=message):
        MATERIAL.read(material).of_section(SECTION.read(I(10, 20)))
