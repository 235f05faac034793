"""The catalogue against published tables, which print three significant figures."""

import csv
from pathlib import Path

import pytest

from freecad_ec.catalogue.section import UNITS
from freecad_ec.catalogue.sections import SECTION, section_names
from freecad_ec.core.units import scale

ROUNDING = 0.006  # half a unit in the third figure; the smallest sections have only two
# The mills now compute I_t with a finer formula for the junction than the classic one used here.
ROLLED = {"I_t": 0.045, "I_w": 0.02}


def rows(file):
    lines = (Path(__file__).parent / file).read_text(encoding="utf-8").splitlines()
    table = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {row.pop("name"): {key: float(value) for key, value in row.items()} for row in table}


def misses(table, tolerances):
    found = []
    for name, published in table.items():
        section = SECTION.read(name)
        for key, value in published.items():
            if key not in UNITS:
                found += [(name, key)] if getattr(section, key) != value else []
            elif section.properties[key] / scale(UNITS[key]) != pytest.approx(value, rel=tolerances.get(key, ROUNDING)):
                found.append((name, key))
    return found


def test_every_rolled_section_has_the_published_dimensions_and_properties():
    table = rows("rolled.csv")
    assert list(table) == [name for name in section_names() if name.startswith(("IPE", "HE"))]
    assert len(table) == 18 + 3 * 24
    assert misses(table, ROLLED) == []


def test_hollow_sections_have_the_published_properties():
    table = rows("hollow.csv")
    assert len({(name[:3], name.endswith("hot")) for name in table}) == 6
    assert misses(table, {}) == []


@pytest.mark.parametrize("name", [name for name in section_names() if name.startswith("keder")])
def test_the_assumed_corner_reproduces_the_published_keder_profiles(name):
    section = SECTION.read(name)
    for key in ("A", "I_y", "I_z", "W_pl_y", "W_pl_z"):
        assert section.computed[key] == pytest.approx(dict(section.listed)[key], rel=0.015), key
    assert section.computed["I_t"] == pytest.approx(section.I_t, rel=0.04)  # a thin-wall formula


def test_every_name_on_offer_reads_back_as_itself():
    assert [name for name in section_names() if SECTION.write(SECTION.read(name)) != name] == []
