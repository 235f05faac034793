"""Where FreeCAD is looked for. The folders are laid out as on each system, around a link to the real program."""

import pytest

from freecad_ec import InputError, launcher


@pytest.fixture
def place(tmp_path, monkeypatch):
    real = launcher.find_freecad()
    monkeypatch.delenv("FREECAD", raising=False)
    for variable in ("PATH", "HOME", "PROGRAMW6432", "PROGRAMFILES", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(tmp_path / variable))

    def link(path):
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).symlink_to(real)
        return str(tmp_path / path)

    return link


@pytest.mark.parametrize(
    "path",
    [
        "PATH/freecad",
        "PROGRAMFILES/FreeCAD 1.0/bin/freecad.exe",
        "LOCALAPPDATA/Programs/FreeCAD 0.21/bin/FreeCAD.exe",
        "HOME/Applications/FreeCAD.app/Contents/MacOS/FreeCAD",
        "HOME/Applications/FreeCAD_1.0.0-conda-Linux-x86_64-py311.AppImage",
    ],
)
def test_the_usual_places(place, path):
    with pytest.raises(InputError, match="not found"):
        launcher.find_freecad()
    assert place(path) == launcher.find_freecad()


def test_the_newest_version_is_taken_and_an_emptied_folder_is_not(place, tmp_path):
    programs = [place(f"PROGRAMFILES/FreeCAD {version}/bin/freecad.exe") for version in ("1.10", "0.21", "1.2")]
    (tmp_path / "PROGRAMFILES" / "FreeCAD 2.0").mkdir()
    assert launcher.find_freecad() == programs[0]


@pytest.mark.parametrize("named", ["~/My.app", '"~/My.app/Contents/MacOS/FreeCAD"'])
def test_the_setting_names_the_program_or_its_folder_and_comes_first(place, monkeypatch, named):
    place("PATH/freecad")
    monkeypatch.setenv("FREECAD", named)
    assert place("HOME/My.app/Contents/MacOS/FreeCAD") == launcher.find_freecad()
