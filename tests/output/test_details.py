"""Hidden lines against lengths that follow from the shapes, and a joint's sheet and DXF against its input."""

import math
import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from freecad_ec.core.check import FAIL, NOT_CHECKED, Check
from freecad_ec.core.outline import Outline, circle, rectangle
from freecad_ec.core.solids import Axes, Plane, Prism
from freecad_ec.output.assemblies import assemblies
from freecad_ec.output.drawing.edges import strokes
from freecad_ec.output.drawing.projection import ELEVATION, Projection, isometric
from freecad_ec.output.drawing.welds import seams
from freecad_ec.output.dxf import dxf_text, flat_outline
from freecad_ec.output.exports import extra_files, plates
from freecad_ec.output.sheets import sheets

CUBE = Prism(Outline(rectangle(100, 100)), Axes(), 0, 100)


def length(found, visible, prism=0):
    chosen = [stroke for stroke in found if (stroke.visible, stroke.prism) == (visible, prism)]
    return sum(math.dist(*piece) for stroke in chosen for piece in pairwise(stroke.points))


def test_a_cube_hides_one_edge_of_each_four():
    view = isometric()
    one_of_each = np.linalg.norm(Projection(view).all(100 * np.eye(3)), axis=1).sum()
    found = strokes((CUBE,), view, 1)
    # A hidden edge shows for about a millimetre where it leaves the outline.
    assert length(found, False) == pytest.approx(one_of_each, abs=5)
    assert length(found, True) == pytest.approx(3 * one_of_each, abs=5)


def test_a_rod_is_hidden_behind_a_wall_but_for_the_window():
    rod = Prism(Outline(circle(10)), Axes((0, 200, 0)), -50, 150)
    window = Prism(Outline(rectangle(30, 30)), Axes((50, 0, 0), (0, 1, 0), (1, 0, 0)), -60, 60)
    assert length(strokes((CUBE, rod), ELEVATION, 1), False, 1) == pytest.approx(2 * 100, abs=2)
    assert length(strokes((CUBE.less(window), rod), ELEVATION, 1), False, 1) == pytest.approx(2 * 70, abs=4)


def entities(text):
    lines, found = text.splitlines(), []
    for code, value in zip(lines[::2], lines[1::2], strict=True):
        if code == "0":
            found.append({"kind": value})
        elif int(code) in (10, 20, 40, 42):
            found[-1][int(code)] = float(value)
    assert found[-1]["kind"] == "EOF"
    return lambda kind: [entity for entity in found if entity["kind"] == kind]


def test_the_dxf_of_a_fin_plate_measures_true(result_of):
    files = extra_files(result_of("fin plate"))
    (name,) = [name for name in files if name.endswith(".dxf")]
    of_kind = entities(files[name].decode())
    # 10 gap + 40 to the bolts + 35 edge; 45 end + 2 x 70 pitch + 45 end; an M20 has a hole of 22.
    assert {(v[10], v[20]) for v in of_kind("VERTEX")} == {(0, 0), (85, 0), (85, 230), (0, 230)}
    assert sorted((c[10], c[20], c[40]) for c in of_kind("CIRCLE")) == [(50, y, 11) for y in (45, 115, 185)]
    assert f"1,Plate 8 x 85 x 230,S235,{name.removeprefix('plates/')},pass" in files["tables/plates.csv"].decode()


def test_a_tapped_plate_is_cut_with_the_core_hole(result_of):
    table, files = plates(result_of("aluminium-tent"))
    tapped = [row[4] for row in table.rows if row[2].endswith("tapped M12")]
    # 12 less the coarse pitch of 1.75.
    assert {2 * hole[40] for name in tapped for hole in entities(files[name])("CIRCLE")} == {10.25}


def test_a_slot_is_dimensioned_without_its_bevels_and_the_holes_beside_it(drawn):
    texts = {text for sheet in drawn("joints/slotted-plate").values() for text in sheet.texts}
    assert {"1 × notch 386 × 12", "8 × hole Ø13"} <= texts


def test_arcs_and_drilled_holes_are_cut_and_bevels_are_not():
    plate = Prism(Outline(rectangle(200, 100, 10)), Axes(), 0, 12)
    drill = Prism(Outline(circle(18)), Axes((0, 30, 20), (-1, 0, 0)), -20, 5)
    of_kind = entities(dxf_text(flat_outline(plate.less(drill))))
    assert [(c[10], c[20], c[40]) for c in of_kind("CIRCLE")] == [(130, 70, 9)]
    assert [v[42] for v in of_kind("VERTEX") if v[42]] == pytest.approx([math.tan(math.pi / 8)] * 4, abs=1e-6)
    assert flat_outline(plate.cut(Plane((6, 100, 0), (1, 1, 0)))) is None
    assert flat_outline(plate.less(Prism(drill.outline, Axes(), 0, 6))) is None


def test_the_sheet_of_a_joint_has_its_holes_parts_and_checks(drawn, result_of):
    texts = [text for sheet in drawn("fin plate").values() for text in sheet.texts]
    assert {"Elevation", "End view", "Plan", "Axonometric view", "3 × hole Ø22", "1 × notch 100 × 40"} <= set(texts)
    assert {"45", "70", "230", "50", "35", "85", "Plate 8 x 85 x 230"} <= set(texts)
    for check in result_of("fin plate").findings.elements[0].checks:
        assert check.name + " (adopted rule)" * check.adopted in texts
        assert check.utilisation is None or f"{check.utilisation:.2f}" in texts


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        # The throat, whether on both sides, and whether all round: a tube is welded from outside only.
        ("fin plate", {"weld": ("5", True, False)}),
        ("joints/end-plate", {"flange weld": ("8", True, False), "web weld": ("5", True, False)}),
        ("joints/ground-plate", {"weld": ("3", False, True)}),
        ("joints/pinned-plates", {"weld of doubler": ("3", False, True)}),
        ("joints/welded-mitre", {"division plate": ("", False, True)}),
    ],
)
def test_weld_symbols_say_where_the_beads_lie(result_of, drawn, name, expected):
    (assembly,) = assemblies(result_of(name).findings)
    assert {p.name: seam[:3] for p in assembly.positions for seam in seams(p.part)} == expected
    texts = [text for sheet in drawn(name).values() for text in sheet.texts if re.fullmatch(r"a\d+", text)]
    assert sorted(texts) == sorted(f"a{a}" for a, both, _ in expected.values() if a for _ in range(1 + both))


def test_a_joint_s_sheet_leaves_out_no_check_that_does_not_pass(result_of):
    result = result_of("frame")
    joint = next(e for e in result.findings.elements if e.solids)
    bad = [Check("EN 1", f"Own {k}", status, reason="why") for k in range(15) for status in (FAIL, NOT_CHECKED)]
    elements = [replace(e, checks=[*e.checks, *bad]) if e is joint else e for e in result.findings.elements]
    result = replace(result, findings=replace(result.findings, elements=elements))
    svg = "".join(sheet.svg() for sheet in sheets(result, result.geometry) if sheet.name.startswith("Joint"))
    assert all(svg.count(f">Own {k}<") == 2 for k in range(15))


def test_equal_joints_in_a_structure_share_a_mark_and_a_sheet(result_of):
    frame, single = result_of("portal"), result_of("fin plate")
    geometry, findings = frame.project.structure.geometry(), replace(frame.findings)
    findings.elements = [*findings.elements]
    for name, x in (("B", 0), ("C", 6000)):
        findings.elements.append(replace(single.findings.elements[0], id=name, role="eaves"))
        parts = single.project.structure.joint.parts()
        geometry.parts += [replace(part.placed(Axes((x, 0, 4500))), element=name) for part in parts]
    result = replace(frame, findings=findings)
    found = {sheet.name: sheet.svg() for sheet in sheets(result, geometry)}
    assert found["Results"].count(f">E1: {single.utilisation:.2f}<") == 1
    assert found["Arrangement"].count(">E1</text>") == 2
    assert "Joint E1: fin plate (eaves)" in found["JointE1"]
    assert ",2,Plate 8 x 85 x 230," in extra_files(result)["tables/plates.csv"].decode()
