"""Each stated limit is enforced. `benchmarks/refusals.py` measures how soon, on the same files."""

import pytest

import freecad_ec
from freecad_ec import InputError
from freecad_ec.files.studies import load_study
from tests.oversized import OVERSIZED, write


@pytest.mark.parametrize("name", OVERSIZED)
def test_past_a_limit_a_file_is_refused_with_that_limit(tmp_path, name):
    with pytest.raises(InputError, match=OVERSIZED[name][1]):
        (load_study if name.startswith("study") else freecad_ec.load)(write(name, tmp_path))


def test_no_file_runs_code(tmp_path):
    for text in (f"!!python/object/apply:os.mkdir [{tmp_path}/made]", f"__import__('os').mkdir('{tmp_path}/made')"):
        (tmp_path / "p.yaml").write_text(f"format: 1\ntype: member\nlength: {text}\nparameters:\n  eta: {text}\n")
        with pytest.raises(InputError, match="line 3"):
            freecad_ec.load(tmp_path / "p.yaml")
    assert not (tmp_path / "made").exists()
