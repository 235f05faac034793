"""Documents saved by release 0.1 open whole, and every project goes through a document and back unchanged."""

import re
import shutil
import zipfile
from pathlib import Path

import FreeCAD
import pytest

import freecad_ec
from freecad_ec.core.entries import set_entry
from freecad_ec.resources import EXAMPLES
from freecad_ec.workbench import structure

DOCUMENTS = Path(__file__).parent / "documents"
PROJECTS = Path(__file__).parents[1] / "projects" / "format-1"
# Each document is its project file, imported, changed through this property, analysed and saved.
EDITS = {
    "member": ("Length", "3.2 m", ("length",)),
    "frame": ("Altitude", "400 m", ("altitude",)),
    "joint": ("Plate_Thickness", "22 mm", ("plate", "thickness")),
    "tent": ("EavesHeight", "2.6 m", ("eaves_height",)),
    "composite-floor": ("Slab_Depth", "121 mm", ("slab", "depth")),
    "timber-tower": ("Platform_Width", "6.2 m", ("platform", "width")),
}


@pytest.mark.parametrize("name", EDITS)
def test_a_document_of_each_type_opens_whole(user, name, tmp_path):
    shutil.copytree(PROJECTS, tmp_path, dirs_exist_ok=True)  # its annex, catalogue and fire curve lie beside it
    document = FreeCAD.openDocument(shutil.copy(DOCUMENTS / "format-1" / f"{name}.FCStd", str(tmp_path)))
    (obj,) = structure.structures(document)
    assert obj.Roles and all(child.Shape.Faces for child in obj.Roles)
    assert bool(obj.Sheets) == (name == "member")

    data, (_, value, path) = freecad_ec.load(PROJECTS / f"{name}.yaml").to_dict(), EDITS[name]
    set_entry(data, path, value)
    assert structure.data_of(obj) == data

    expected = freecad_ec.run(freecad_ec.Project(data, PROJECTS))
    assert structure.analyse(obj).utilisation == pytest.approx(expected.utilisation)
    assert structure.is_rated(obj) and user.colours(obj)
    assert all(other.isValid() for other in document.Objects)


@pytest.mark.parametrize("file", sorted(DOCUMENTS.rglob("*.FCStd")), ids=lambda path: path.stem)
def test_a_kept_document_names_no_folder_of_the_machine_that_saved_it(file):
    with zipfile.ZipFile(file) as archive:
        content = b"\n".join(map(archive.read, archive.namelist()))
    assert not re.findall(rb"/(?:tmp|home|root|work|usr|Users)/[\w/.-]*", content)


@pytest.mark.parametrize(
    "file",
    [*(PROJECTS / f"{name}.yaml" for name in EDITS), *sorted(EXAMPLES.glob("joints/*.yaml"))],
    ids=lambda path: path.stem,
)
def test_file_to_document_to_file_loses_nothing(document, file, tmp_path):
    """For the other examples, test_documents.py does this through the commands and the panel."""
    project = freecad_ec.load(file)
    structure.create(document, project)
    document.saveAs(str(tmp_path / "saved.FCStd"))
    FreeCAD.closeDocument(document.Name)
    (obj,) = structure.structures(FreeCAD.openDocument(str(tmp_path / "saved.FCStd")))
    assert structure.data_of(obj) == project.to_dict()
    freecad_ec.save(structure.project_of(obj), tmp_path / "out.yaml")
    assert freecad_ec.load(tmp_path / "out.yaml").structure == project.structure
