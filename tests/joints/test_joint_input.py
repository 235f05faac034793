import pytest

from freecad_ec.core.errors import InputError
from freecad_ec.design.project import structure_kind
from freecad_ec.joints.registry import read_joint
from tests.joints.samples import SAMPLES, project, sample


@pytest.mark.parametrize(
    ("name", "changes", "field"),
    [
        ("pinned eaves", {"joint": "pinned"}, "joint"),
        ("pinned eaves", {"joint": None}, "joint"),
        ("pinned eaves", {"forces": None}, "forces"),
        ("pinned eaves", {"forces": {"N": 0}}, "forces"),
        ("pinned eaves", {"pitch": None}, "pitch"),
        ("pinned eaves", {"section": "IPE 300"}, "section"),
        ("pinned eaves", {"material": "EN AW-6082 T6"}, "doublers"),
        ("pinned eaves", {"plates__width": 290}, "plates.width"),
        ("pinned eaves", {"plates__thickness": 44}, "plates.thickness"),
        ("pinned eaves", {"plates__end": 20}, "plates.end"),
        ("pinned eaves", {"pins__hole": 39}, "pins.hole"),
        ("pinned eaves", {"pins__first": 80}, "pins.first"),
        ("pinned eaves", {"doublers__size": 40}, "doublers.size"),
        ("pinned ridge", {"column_forces": {"N": 1}}, "column_forces"),
        ("sleeve splice", {"material": "C24"}, "material"),
        ("sleeve splice", {"insert__section": "RHS 250x100x8"}, "insert.section"),
        ("sleeve splice", {"insert__section": "CHS 60.3x3"}, "insert.section"),
        ("sleeve splice", {"insert__pad": 400}, "insert.pad"),
        ("sleeve splice", {"bolts__pitch": 700}, "bolts.pitch"),
        ("sleeve splice", {"bolts__pitch": None}, "bolts.pitch"),
        ("fin on a beam", {"bolts__count": 4}, "bolts.count"),
        ("fin on a beam", {"bolts__lines": 2}, "bolts.gauge"),
        ("fin on a beam", {"bolts__edge": 10}, "bolts.edge"),
        ("fin on a beam", {"notch__depth": 75}, "notch.depth"),
        ("fin on a beam", {"beam": "RHS 300x100x5"}, "beam"),
        ("fin on a beam", {"beam": {"section": "IPE 300", "material": "EN AW-6082 T6"}}, "beam.material"),
        ("tube base", {"anchors__gauge": 270}, "anchors.gauge"),
        ("tube base", {"anchors__gauge": 60}, "anchors.gauge"),
        ("tube base", {"anchors__embedment": 600}, "anchors.embedment"),
        ("tube base", {"plate__length": 290}, "plate.length"),
        ("tube base", {"foundation__width": 200}, "foundation.width"),
        ("tube base", {"column": "CHS 168.3x5"}, "column"),
    ],
)
def test_what_cannot_be_built_names_its_field(name, changes, field):
    with pytest.raises(InputError) as error:
        project(name, **changes)
    assert [mistake.field for mistake in error.value.mistakes] == [field]


def test_the_kind_decides_which_fields_there_are():
    assert list(structure_kind("joint").params) == ["joint"]
    fields = list(structure_kind("joint", {"joint": "Fin plate"}).params)
    assert fields[:3] == ["joint", "material", "beam"]


@pytest.mark.parametrize("name", SAMPLES)
def test_fields_are_written_as_they_are_read(name):
    kind, structure = structure_kind("joint", sample(name)), project(name).structure
    assert kind.read(kind.write(structure)) == structure


def test_a_joint_in_a_structure_refuses_what_the_structure_supplies():
    joint = project("sleeve splice").structure.joint
    with pytest.raises(InputError) as error:
        read_joint("sleeve", sample("sleeve splice"), {"section": joint.section})
    assert {mistake.field for mistake in error.value.mistakes} == {"section", "forces"}
