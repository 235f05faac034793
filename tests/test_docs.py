"""The manual is in step with the program."""

import re
import shutil
from pathlib import Path

import pytest

import freecad_ec
from freecad_ec.core import yamltext
from freecad_ec.output.field_reference import field_reference

ROOT = Path(__file__).parent.parent
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def test_the_field_reference_is_current():
    assert PAGES[ROOT / "docs" / "fields.md"] == field_reference(), "run scripts/field-reference"


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    links = [(page, link) for page, text in PAGES.items() for link in re.findall(r"\]\(([\w./-]+)[#)]", text)]
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
    assert {ROOT / link for page, link in links if page.name == "README.md"} >= set(PAGES) - {ROOT / "README.md"}


@pytest.mark.parametrize("page", ["README.md", "docs/frames.md"])
def test_the_projects_shown_can_be_analysed(page):
    blocks = re.findall(r"```yaml\n(format: .*?)```", PAGES[ROOT / page], re.DOTALL)
    results = [freecad_ec.run(freecad_ec.Project(yamltext.parse(block))) for block in blocks]
    assert results and all(result.utilisation > 0 and "unstable" not in result.reason for result in results)


def test_the_api_example(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", PAGES[ROOT / "docs" / "api.md"], re.DOTALL)[1], {})
    assert freecad_ec.load("out/wider.yaml").to_dict()["span"] == "22 m"
    assert sorted(re.findall(r"^\| `(\w+)", PAGES[ROOT / "docs" / "api.md"], re.MULTILINE)) == sorted(
        freecad_ec.__all__
    )
