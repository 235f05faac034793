"""Quantities and project files as people type and save them."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import freecad_ec
from freecad_ec import InputError
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.core import yamltext
from freecad_ec.core.units import read_quantity

MEMBER = """format: 1
type: member
name: Šotor
section: RHS 300x100x5
material: S235
length: 4.5
forces: {N: -48.1, M_y: [0, 78.5]}
"""


def load(folder, text, encoding="utf-8"):
    (folder / "p.yaml").write_bytes(text.encode(encoding))
    return freecad_ec.load(folder / "p.yaml")


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("450 cm", "m", 4500),
        ("4,5", "m", 4500),
        ("010", "mm", 10),
        ("1e3", "mm", 1000),
        ("20 000 mm", "m", 20000),
        ("0,75 kN/m²", "kN/m2", 0.00075),
        ("0,750kPa", "kN/m2", 0.00075),
        ("120 km/h", "m/s", 1e5 / 3),
        ("18°", "deg", math.pi / 10),
        ("−5 kN·m", "kNm", -5e6),
        ("5000 KNM/RAD", "kNm/rad", 5e9),
        ("1 500,25", "mm", 1500.25),
        ("550 ℃", "degC", 550),
        ("500 kg", "t", 0.5),
        ("35 N/mm^2", "MPa", 35),
    ],
)
def test_quantities(text, unit, value):
    assert read_quantity(text, unit) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("1,500", "ambiguous"), ("1.500,5", "ambiguous"), ("5 kN", "wrong unit"), ("5 ft", "known unit"),
     ("1:30", "known unit"), ("10³", "not a number"), ("0 108", "not a number"), ("1.5 200", "not a number"),
     ("5 12", "not a number"), ("5 m 12", "known unit"),
     ("nan", "not a number"), ("1e999", "too large"), ("5 Mm", "known unit")],
)  # fmt: skip
def test_refused_quantities(text, cause):
    with pytest.raises(InputError, match=cause):
        read_quantity(text, "m")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1250"])
def test_encodings_and_line_ends(tmp_path, encoding):
    assert load(tmp_path, MEMBER.replace("\n", "\r\n"), encoding).fingerprint == load(tmp_path, MEMBER).fingerprint


def test_a_decimal_comma_in_braces_and_other_spellings(tmp_path):
    typed = (
        MEMBER.replace("-48.1", "−48,1 kN").replace("RHS 300x100x5", "rhs300 × 100 × 5,0").replace("S235", "s 235 JR")
    )
    assert load(tmp_path, typed).structure == load(tmp_path, MEMBER).structure


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("length:", "lenght:", r"p.yaml, line 6: lenght: unknown key; did you mean 'length'\?"),
        ("4.5", "4500", r"line 6: length: '4500' is out of range; expected 0.001 to 500 m"),
        ("78.5", "78,5", r"line 7: 78,5 in a list is ambiguous"),
        ("78.5", "abc", r"line 7: forces.M_y\[2\]: 'abc' is not a number"),
        ("4.5", "4.5\nlength: 3", r"line 7: the key 'length' is given twice"),
        ("x5", "x60", r"line 4: section: RHS 300x100x60: t: the walls"),
        (
            "RHS 300x100x5",
            "IPE 310",
            r"line 4: section: 'IPE 310' is not a known section; did you mean 'IPE 300' or 'IPE 330'",
        ),
        ("RHS 300x100x5", "{name: IPE 300, A: 53.8}", r"section.A: .* a bare number is in mm2"),
        ("RHS 300x100x5", "rod 100", r"line 5: material: S235 has tabulated strengths up to 80 mm"),
        ("format: 1", "format: 2", r"line 1: format: format 2 is from a newer"),
        ("S235", "S235\nparameters: {gamma_M1: 0.5}", r"line 6: parameters.gamma_M1: .* 1 to 3"),
        ("S235", "S235\nannex: DE", r"line 6: annex: 'DE' is not EN or SI"),
        ("S235", "!!python/object/apply:os.getcwd []", r"line 5: the tag .* is not allowed"),
        ("forces: {", "forces: {{", r"not valid YAML"),
        (MEMBER, "", r"p.yaml: expected a project"),
    ],
)
def test_a_mistake_names_its_place_and_cause(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path, MEMBER.replace(old, new))


def test_all_mistakes_are_reported_together(tmp_path):
    with pytest.raises(InputError) as raised:
        load(tmp_path, MEMBER.replace("S235", "S999").replace("4.5", "long").replace("N:", "X:"))
    assert [(m.line, m.field) for m in raised.value.mistakes] == [(5, "material"), (6, "length"), (7, "forces.X")]


def test_the_users_annex_and_overrides(tmp_path):
    (tmp_path / "own.yaml").write_text("based_on: SI\nsteel: {gamma_M1: 1.1}\npsi: {wind: [0.7, 0.2, 0]}\n")
    project = load(tmp_path, MEMBER + "annex: own.yaml\nparameters: {gamma_M2: 1.3, psi_0_snow: 0.6}\n")
    annex = project.annex
    assert (annex.name, annex.steel.gamma_M0, annex.steel.gamma_M1) == ("own", 1, 1.1)
    assert (annex.steel.gamma_M2, annex.aluminium.gamma_M2, annex.psi["wind"][0], annex.psi["snow"][0]) == (
        1.3,
        1.3,
        0.7,
        0.6,
    )
    assert "A2" in annex.snow_zones
    freecad_ec.save(project, tmp_path / "elsewhere" / "copy.yaml")
    assert freecad_ec.load(tmp_path / "elsewhere" / "copy.yaml").annex == annex
    (tmp_path / "own.yaml").write_text("steel:\n  gamma_M9: 1\n")
    with pytest.raises(InputError, match=r"own.yaml, line 2: steel.gamma_M9"):
        freecad_ec.load(tmp_path / "p.yaml")


@settings(derandomize=True, deadline=None, max_examples=200, database=None)
@given(
    st.recursive(
        st.text() | st.sampled_from(["0,5", "\x85", "1", "NO", "~", "<<"]),
        lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner),
        max_leaves=8,
    )
)
def test_what_is_saved_reads_back_the_same(data):
    assert yamltext.parse(yamltext.dump({"key": data})) == {"key": data}


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(
    st.lists(
        st.sampled_from([*"0159x.,/ -e²", "RHS", "SHS", "CHS", "rod", "HE", "A", "hot", "kN", "m", "0,5"]), max_size=9
    ).map("".join)
)
def test_parsers_give_a_value_or_an_input_error(text):
    for read in (lambda: read_quantity(text, "kN/m2"), lambda: SECTION.read(text).A):
        try:
            assert math.isfinite(read())
        except InputError as error:
            assert str(error)
