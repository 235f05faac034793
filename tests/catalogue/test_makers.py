"""A project with a catalogue file of its own."""

import pytest

from freecad_ec import InputError, load, run, save
from freecad_ec.catalogue.sections import SECTION

PROJECT = """\
format: 1
type: member
catalogue: data/acme.yaml
section: acme-220
material: EN AW-6061 T6
length: 2
forces: {N: 100, M_y: 5}
"""
CATALOGUE = """\
caution: Nominal dimensions.
sections:
  Acme 220: {shape: keder, h: 220, b: 100, t_w: 4, t_f: 4, A: 29 cm2, I_y: 1980 cm4}
"""


def write(folder, catalogue=CATALOGUE, project=PROJECT):
    (folder / "data").mkdir(parents=True, exist_ok=True)
    (folder / "data" / "acme.yaml").write_text(catalogue, encoding="utf-8")
    (folder / "project.yaml").write_text(project, encoding="utf-8")
    return folder / "project.yaml"


def test_a_section_is_used_by_name_with_the_makers_properties(tmp_path):
    project = load(write(tmp_path))
    result = run(project)
    assert result.findings.elements[0].section == "Acme 220"
    assert result.mass == pytest.approx(29e-4 * 2 * 2700)
    assert project.structure.section.W_el_y == pytest.approx(1980e4 / 110)
    assert "Acme 220: Nominal dimensions." in result.warnings


def test_open_projects_keep_their_own_sections(tmp_path):
    first = load(write(tmp_path / "a"))
    second = load(write(tmp_path / "b", CATALOGUE.replace("29 cm2", "31 cm2")))
    assert run(second).mass / run(first).mass == pytest.approx(31 / 29)
    assert first.to_dict() == second.to_dict()
    assert first.fingerprint != second.fingerprint
    with pytest.raises(InputError, match="not a known section"):
        SECTION.read("Acme 220")


def test_a_project_saved_elsewhere_still_finds_its_catalogue(tmp_path):
    project = load(write(tmp_path / "a"))
    (tmp_path / "b").mkdir()
    save(project, tmp_path / "b" / "moved.yaml")
    moved = load(tmp_path / "b" / "moved.yaml")
    assert moved.to_dict()["catalogue"] == "../a/data/acme.yaml"
    assert moved.structure == project.structure


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("29 cm2", "29", r"acme.yaml, line 3: sections.Acme 220.A: .* bare number"),
        ("1980 cm4", "19800 cm4", r"acme.yaml, line 3: sections.Acme 220.I_y: .* far from"),
        ("Acme 220", "IPE 200", r"line 3: sections.IPE 200: is the name of a built-in section"),
        ("sections:", "sections:\n  ACME220: IPE 200", r"line 4: .* differs from another name only"),
        ("sections:", "section:", r"did you mean 'sections'"),
        (CATALOGUE, "", r"acme.yaml: an empty value is not allowed"),
        ("acme-220", "Acme 230", r"project.yaml, line 4: section: .* did you mean 'Acme 220'"),
        ("data/acme.yaml", "data", r"project.yaml, line 3: catalogue: there is no catalogue file"),
    ],
)
def test_mistakes_name_their_file_and_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        load(write(tmp_path, CATALOGUE.replace(old, new), PROJECT.replace(old, new)))
