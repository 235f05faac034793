"""Every kind of input file gives the same, however it was saved; and YAML's traps change nothing silently."""

import shutil
import unicodedata

import pytest

import freecad_ec
from freecad_ec import InputError
from freecad_ec.codes.en1991.fire import points_in
from freecad_ec.core import yamltext
from freecad_ec.files.studies import load_study
from tests.fuzzing import FIXTURES, TYPES

WAYS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1250"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "accents apart": lambda text: unicodedata.normalize("NFD", text).encode(),
    "pasted": lambda text: text.replace(" ", "\u00a0").replace("e", "e\u200b").encode(),
}
BEAM = "format: 1\ntype: member\nsection: IPE 300\nmaterial: S235\nlength: 4.5\nforces: {M_y: [0, 78.5]}\n"


def meaning(folder):
    projects = [freecad_ec.load(folder / f"{name}.yaml") for name in TYPES]
    study = load_study(folder / "study.yaml")
    return [(p.name, p.annex, p.structure) for p in projects], study.file, study.variants


def load(folder, text, encoding="utf-8"):
    (folder / "p.yaml").write_bytes(text.encode(encoding))
    return freecad_ec.load(folder / "p.yaml")


@pytest.mark.parametrize("way", WAYS)
def test_projects_studies_annexes_catalogues_and_curves(tmp_path, way):
    for file in FIXTURES.iterdir():
        (tmp_path / file.name).write_bytes(WAYS[way](file.read_text(encoding="utf-8")))
    assert meaning(tmp_path) == meaning(FIXTURES)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(("cp1252", name) for name in ("Pièce à Genève", "Søren Håkon", "São João", "Año 3 m³", "Größe Ø20", "Caffè")),
        *(("cp1250", name) for name in ("Šotor čez", "Kovač", "Petrović", "Dvořák", "Łódź wieża", "Győr", "Słup")),
    ],
)
def test_names_in_the_western_and_the_central_code_page(tmp_path, encoding, name):
    assert load(tmp_path, f"{BEAM}name: {name}\n", encoding).name == name


def test_a_code_page_that_had_to_be_guessed_is_told_of(tmp_path, caplog):
    load(tmp_path, f"{BEAM}name: Größe\n", "cp1252")  # the same in both
    assert not caplog.text
    load(tmp_path, f"{BEAM}name: Kovač\n", "cp1250")
    assert "If 'Kovač' is misread, save it as UTF-8" in caplog.text


@pytest.mark.parametrize(("encoding", "name"), [("cp1251", "Палатка"), ("cp1253", "Σκηνή"), ("gbk", "帐篷")])
def test_other_code_pages_are_refused_unless_in_a_comment(tmp_path, encoding, name):
    with pytest.raises(InputError, match=r"line 7: .*save it as UTF-8"):
        load(tmp_path, f"{BEAM}name: {name}\n", encoding)
    assert load(tmp_path, f"{BEAM}name: Beam # {name}\n", encoding).name == "Beam"


@pytest.mark.parametrize(
    ("data", "cause"),
    [("name: für".encode() + b"\nx: \xeb", "line 2: mixes UTF-8"),
     (b"PK\3\4\xff", "a spreadsheet"), (b"\x89P\0", "not text")],
)  # fmt: skip
def test_what_is_not_text_in_one_encoding(tmp_path, data, cause):
    (tmp_path / "p.yaml").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        freecad_ec.load(tmp_path / "p.yaml")


def test_paths_as_typed_on_windows_and_names_in_any_case(tmp_path):
    shutil.copytree(FIXTURES, tmp_path / "own")
    (tmp_path / "own" / "annex.yaml").write_text("based_on: si\npsi: {Wind: [0.7, 0.2, 0]}\n")
    text = BEAM.replace("IPE 300", "ACME-220").replace("S235", "6082 t6").replace("member", "Member")
    project = load(tmp_path, text + "annex: own\\annex.yaml\ncatalogue: .\\own\\catalogue.yaml\n")
    assert (project.annex.psi["wind"][0], project.structure.section.A) == (0.7, pytest.approx(2910))


@pytest.mark.parametrize("word", ["NO", "on", "1e3", "010", "0x10", "1:30", "1_000", "2024-01-02", ".inf", "1.10"])
def test_yaml_guesses_nothing(tmp_path, word):
    assert load(tmp_path, f"{BEAM}name: {word}\n").name == word


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("{s: 0,75, t: −1,5 kN}", {"s": "0,75", "t": "−1,5 kN"}),
        ("{section: CHS 42,4x3,2, roll: 90}", {"section": "CHS 42,4x3,2", "roll": "90"}),
        ("A: [0,0,4]", {"A": ["0", "0", "4"]}),
        ("a: [0,78.5]\nb: [[0,20],[5,900]]", {"a": ["0", "78.5"], "b": [["0", "20"], ["5", "900"]]}),
        ("a: ['0,5', '21,5']", {"a": ["0,5", "21,5"]}),
        ("a: {<<: [{x: 1}, {x: 2, y: 2}], y: 3}", {"a": {"x": "1", "y": "3"}}),
    ],
)
def test_commas_that_can_be_read_only_one_way(text, data):
    assert yamltext.parse(text) == data


@pytest.mark.parametrize(
    "text", ["a: [0, 21,5]", "a: [7,5]", "a: [0, 1 500,5]", "a: [0,21,5]\nb: 4,5", "a: [0, 2,5 m]"]
)
def test_commas_that_can_be_read_two_ways(text):
    with pytest.raises(InputError, match=r"line 1: .* in a list is ambiguous"):
        yamltext.parse(text)


@pytest.mark.parametrize(
    ("old", "new", "hint"),
    [
        ("length: ", "length:", "put a space after the colon"),
        ("M_y: [0, 78.5]", "M_y:78.5", "put a space after the colon"),
        ("length", "\tlength", "not tabs"),
        ("format", "```yaml\nformat", "take out the lines of ```"),
        ("length", "name: Hall: east\nlength", "put quotes around"),
        ("format: 1", "format: 2.0", "from a newer"),
        ("member", "Study", "freecad-ec study"),
    ],
)
def test_the_usual_slips_of_syntax_are_explained(tmp_path, old, new, hint):
    with pytest.raises(InputError, match=hint):
        load(tmp_path, BEAM.replace(old, new))


@pytest.mark.parametrize(
    "text",
    ["0 min,20 °C\n7.5 min,900 °C", "2024 furnace test\n\nt,T\nmin,°C\n0, 20\n7,5, 900", '"0";"20"\n"7,5";"900"'],
)
def test_more_fire_curves(text):
    assert points_in(text) == ((0, 20), (450, 900))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Čas [s];T\n0;20\n60;300", "in minutes"),
        ("time,gas\ns,°C\n0,20\n60,300", "in minutes"),
        ("t (min),T (K)\n0,293\n5,900", "in degC"),
        ('0,20\n30,"1,100"', "ambiguous"),
        ("0,20\n5,hot\n6,7,8", r"(?s)line 2 .*line 3 "),
    ],
)
def test_fire_curves_that_would_be_misread(text, cause):
    with pytest.raises(InputError, match=cause):
        points_in(text)
