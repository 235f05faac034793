"""Frames drawn with Draft, Sketcher and Arch, and built with the real commands, panels and mouse."""

import json
from pathlib import Path

import Arch
import Draft
import FreeCAD
import FreeCADGui
import Part
import pytest
import Sketcher
from FreeCAD import Vector
from pivy import coin

import freecad_ec
from freecad_ec import launcher
from freecad_ec.core.yamltext import parse
from freecad_ec.resources import EXAMPLES
from freecad_ec.workbench import commands, pictures, structure
from freecad_ec.workbench.own_frame import task
from freecad_ec.workbench.own_frame.symbols import symbols
from freecad_ec.workbench.qt import Qt, QtWidgets

PORTAL = """
format: 1
type: frame
nodes: {N1: [0, 0, 0], N2: [0, 0, 4], N3: [8, 0, 4], N4: [8, 0, 0]}
members:
  left: {from: N1, to: N2, section: HEA 220, material: S355}
  beam: {from: N2, to: N3, section: IPE 330, material: S355, releases: {end: pinned}}
  right: {from: N4, to: N3, section: HEA 220, material: S355}
supports: {N1: fixed, N4: fixed}
joints: {N3: fin-plate}
load_cases:
  G: {action: permanent, self_weight: true, loads: [{member: beam, line: [0, 0, -2.5]}]}
  W: {action: wind, loads: [{node: N2, force: [8, 0, 0]}, {member: beam, point: [0, 0, 3], at: 2}]}
"""


def at(x, z, y=0):
    return Vector(x, y, z) * 1000


def line(name, start, end):
    made = Draft.make_line(at(*start), at(*end))
    made.Label = name
    made.Document.recompute()
    return made


class Drafter:
    def __init__(self, user, document):
        self.user, self.document = user, document

    @property
    def frame(self):
        return structure.structures(self.document)[-1]

    @property
    def data(self):
        return structure.data_of(self.frame)

    @property
    def shown(self):
        self.user.wait()
        return symbols().shown[self.frame][1]

    def nodes(self):
        return {name: tuple(round(float(x), 4) for x in raw) for name, raw in self.data["nodes"].items()}

    def select(self, *chosen):
        """Objects, pairs of an object and a part of it, and the names of nodes."""
        FreeCADGui.Selection.clearSelection()
        for each in chosen:
            each = (self.frame, f"Node_{each}") if isinstance(each, str) else each
            FreeCADGui.Selection.addSelection(*(each if isinstance(each, tuple) else (each,)))

    def begin(self, command, /, *chosen, **entries):
        if chosen:
            self.select(*chosen)
        self.user.press(command)
        for key, text in entries.items():
            editor = task.current.fields.inputs[key,]
            (editor.setCurrentText if isinstance(editor, QtWidgets.QComboBox) else editor.setText)(text)
            self.user.wait()
        return task.current

    def do(self, command, /, *chosen, **entries):
        steps = self.document.UndoCount
        panel = self.begin(command, *chosen, **entries)
        self.user.ok()
        assert task.current is None, [label.text() for label in (panel.banner, *panel.fields.notes.values())]
        assert self.document.UndoCount == steps + 1

    def change(self, *edits):
        with structure.undo_step(self.document, "Move"):
            for obj, name, value in edits:
                setattr(obj, name, value)
            self.document.recompute()

    def click(self, place, keys=Qt.NoModifier):
        self.user.click(self.document, place, keys)

    def portal(self):
        lines = line("left", (0, 0), (0, 4)), line("beam", (0, 4), (8, 4)), line("right", (8, 0), (8, 4))
        self.do("Members", *lines, section="HEA 220", material="S355")
        return lines


@pytest.fixture
def drafter(user, document):
    yield Drafter(user, document)
    if task.current:
        task.current.reject()


def enabled():
    return {name.removeprefix("Eurocode_") for name, command in commands.FRAME.items() if command.IsActive()}


def found(result):
    """The fingerprint is that of the spelling."""
    return result.to_dict() | {"fingerprint": ""}


def mistake(drafter, report_view):
    """The frame's status, which must have been reported as an error too."""
    drafter.user.wait()
    status = drafter.frame.Status.removeprefix(structure.MISTAKE)
    assert status != drafter.frame.Status and status in report_view.toPlainText()
    report_view.clear()
    return status


def test_a_portal_from_draft_lines_is_its_project_file(drafter, user, document, tmp_path):
    assert enabled() == set()
    drafter.portal()
    assert enabled() == {"LoadCase", "Connections", "Symbols"}
    pictures.look_from(pictures.view_of(document), (0.2, -1, 0.1))
    drafter.click(at(0, 0))
    drafter.click(at(8, 0), Qt.ControlModifier)
    assert FreeCADGui.Selection.getSelectionEx()[0].SubElementNames == ("Node_N1", "Node_N4")
    assert enabled() == {"Support", "NodeJoint", "Load", "LoadCase", "Connections", "Symbols"}
    drafter.do("Support", support="fixed")
    drafter.click(at(4, 4.05))
    drafter.do("Members", section="IPE 330")
    drafter.click(at(7, 4.05))
    drafter.do("Release")
    drafter.click(at(7, 4.05))
    drafter.do("NodeJoint", kind="fin-plate")
    drafter.click(at(4, 4.05))
    drafter.do("Load", line="0; 0; -2,5")
    drafter.do("LoadCase", name="W", action="wind")
    drafter.click(at(0, 4))
    drafter.do("Load", force="8 kN; 0; 0")
    drafter.click(at(2, 4.05))
    drafter.do("Load", kind="point", point="0; 0; 3")

    texts = {label.text for label in drafter.shown.sketch.labels}
    assert {"N1 fixed", "N4 fixed", "N3 fin-plate", "G 2.5 kN/m", "W 8 kN", "W 3 kN", "beam"} <= texts
    assert [len(drafter.shown.marks[name]) for name in ("node", "hinge", "joint", "miss")] == [4, 1, 1, 0]
    assert drafter.shown.marks["hinge"][0][0] > 7000

    frame = user.press("Analyse")
    expected = found(freecad_ec.run(freecad_ec.Project(parse(PORTAL))))
    assert found(structure.result_of(frame)) == expected and expected["utilisation"] > 0.3
    assert not any("kN" in label.text for label in drafter.shown.sketch.labels)
    user.choose_file(tmp_path / "portal.yaml")
    user.press("Export")
    assert found(freecad_ec.run(freecad_ec.load(tmp_path / "portal.yaml"))) == expected
    user.press("Diagrams")
    assert frame.ViewObject.Proxy.symbols.whichChild.getValue() == coin.SO_SWITCH_NONE

    final, steps = drafter.data, document.UndoCount
    for _ in range(steps):
        document.undo()
    user.wait()
    assert [(obj.Label, obj.Visibility) for obj in document.Objects] == [(n, True) for n in ("left", "beam", "right")]
    for _ in range(steps):
        document.redo()
    document.recompute()
    assert drafter.data == final and structure.is_rated(drafter.frame) and len(drafter.shown.marks["node"]) == 4


def test_the_frame_follows_its_lines_also_in_a_fresh_freecad(drafter, user, document, tmp_path):
    _, beam, right = drafter.portal()
    drafter.do("Support", "N1", (right, "Vertex1"), support="fixed")
    drafter.do("Load", beam, kind="point", at="3")
    frame = user.press("Analyse")
    before = drafter.data
    drafter.change((beam, "End", at(9, 4)), (right, "Start", at(9, 0)), (right, "End", at(9, 4)))
    assert (drafter.nodes()["N3"], drafter.nodes()["N4"], frame.Status) == ((9, 0, 4), (9, 0, 0), "Out of date")
    assert drafter.data == before | {"nodes": drafter.data["nodes"]}
    assert frame.Remarks == ["beam is now 9 m long. Unchanged, so check them: the distances of loads from N2"]
    assert drafter.shown.places["Node_N4"] == (9000, 0, 0)
    document.undo()
    document.recompute()
    assert drafter.data == before and structure.is_rated(frame)

    document.saveAs(str(tmp_path / "portal.FCStd"))
    script, answer = Path(__file__).with_name("reopen_frame.py"), tmp_path / "seen.json"
    assert launcher.run_unattended(f"{script}:main", [document.FileName, str(answer)], limit=300) == 0
    reopened, moved = json.loads(answer.read_text())
    assert reopened == {"status": frame.Status, "data": before}
    assert moved["status"] == "Out of date"
    assert moved["data"] == before | {"nodes": before["nodes"] | {"N2": ["0", "0", "5"], "N3": ["8", "0", "5"]}}


def test_a_load_is_never_dropped_with_its_line(drafter, user, document, report_view):
    left, *_ = drafter.portal()
    drafter.do("Load", left, line="2; 0; 0")
    with structure.undo_step(document, "Delete"):
        document.removeObject(left.Name)
        document.recompute()
    assert "left is gone, and a load of G on left would go with it" in mistake(drafter, report_view)
    assert structure.result_of(drafter.frame) is None and len(drafter.data["load_cases"]["G"]["loads"]) == 1
    with pytest.raises(freecad_ec.InputError, match="left is gone"):
        structure.analyse(drafter.frame)

    panel = drafter.begin("Remove", (drafter.frame.Roles[0], "Face1"))
    rows = [panel.list.item(row) for row in range(panel.list.count())]
    assert [row.text() for row in rows] == ["A load of G on left: line 2; 0; 0", "The member left"]
    rows[1].setCheckState(Qt.Checked)
    user.wait(panel.also.text)
    assert "a load of G on left" in panel.also.text()
    user.ok()
    assert list(drafter.data["members"]) == ["beam", "right"] and drafter.frame.Status == "Not analysed"


def test_near_misses_are_shown_and_can_be_closed(drafter, user, document):
    drafter.portal()
    panel = drafter.begin("Members", line("post", (3, 0), (3, 3.97)))
    assert panel.found.text() == "post at N6 misses beam by 30 mm"
    user.ok()
    assert [list(mark) for mark in drafter.shown.marks["miss"]] == [[3000, 0, 3985]]
    panel = drafter.begin("Connections")
    panel.list.setCurrentRow(0)
    assert pictures.view_of(document).getCameraNode().height.getValue() == 2000
    user.cancel()
    drafter.do("Connections", join_within="40")
    assert list(drafter.data["members"]) == ["left", "beam", "beam-2", "right", "post"]
    assert drafter.nodes()["N6"] == (3, 0, 4) and drafter.shown.misses == []

    drafter.begin("Connections").follows.setChecked(False)
    user.ok()
    assert drafter.frame.OutList == drafter.frame.Roles and drafter.nodes()["N6"] == (3, 0, 4)


def test_mistakes_are_shown_at_their_fields_and_cancel_restores(drafter, user, document):
    wire = Draft.make_wire([at(0, 0), at(0, 3), at(4, 3)])
    document.recompute()
    panel = drafter.begin("Members", wire, section="IPE 201")
    user.ok()
    assert task.current is panel and "IPE 200" in panel.fields.notes["section",].text()
    assert enabled() == set()
    user.cancel()
    assert document.Objects == [wire] and wire.Visibility and document.UndoCount == 0

    drafter.do("Members", wire)
    before = drafter.data
    for command, chosen, entries, field, text in (
        ("Load", (wire, "Edge2"), {"kind": "point", "at": "5"}, "at", "lies beyond the member"),
        ("Load", "N2", {"force": "1; 2"}, "force", "2 entries"),
        ("Support", "N1", {"support": "glued"}, "support", "not allowed"),
        ("Release", wire, {"release": "ux"}, "release", "unstable"),
        ("LoadCase", wire, {"name": "G"}, "name", "already"),
        ("NodeJoint", "N3", {}, "kind", "needs a vertical column"),
    ):
        panel = drafter.begin(command, chosen, **entries)
        user.ok()
        assert task.current is panel and text in panel.fields.notes[field,].text()
        user.cancel()
        assert drafter.data == before and document.UndoCount == 1

    panel = drafter.begin("Members", line("twin", (1, 3), (2, 3)))
    assert "lie on top of each other" in panel.banner.text()
    panel.fields.inputs["frame",].setCurrentText("a new frame")
    user.ok()
    assert [list(structure.data_of(obj)["members"]) for obj in structure.structures(document)] == [
        ["Wire/1", "Wire/2"],
        ["twin"],
    ]


def test_chosen_edges_of_a_sketch_in_a_part(drafter, document):
    part, sketch = document.addObject("App::Part", "Hall"), document.addObject("Sketcher::SketchObject", "Sketch")
    part.addObject(sketch)
    sketch.Placement.Rotation = FreeCAD.Rotation(Vector(1, 0, 0), 90)
    corners = [Vector(0, 0), Vector(0, 3000), Vector(5000, 3000)]
    sketch.addGeometry(Part.LineSegment(Vector(-900, 0), Vector(-900, 500)))
    sketch.addGeometry([Part.LineSegment(*corners[:2]), Part.LineSegment(corners[2], corners[1])])
    sketch.addGeometry(Part.Circle(Vector(2000, 1000), Vector(0, 0, 1), 200))
    sketch.addConstraint([Sketcher.Constraint("Coincident", 1, 2, 2, 2), Sketcher.Constraint("Block", 1)])
    sketch.addConstraint(Sketcher.Constraint("Horizontal", 2))
    span = sketch.addConstraint(Sketcher.Constraint("Distance", 2, 5000))
    document.recompute()
    chosen = [(sketch, f"Edge{k}") for k, edge in enumerate(sketch.Shape.Edges, 1) if edge.Length > 1000]
    assert "Curved edges are left out: 1" in drafter.begin("Members", *chosen).heading.text()
    drafter.user.ok()
    assert drafter.nodes() == {"N1": (0, 0, 0), "N2": (0, 0, 3), "N3": (5, 0, 3)} and sketch.Visibility
    drafter.do("Load", "N3")

    sketch.setDatum(span, FreeCAD.Units.Quantity("6 m"))
    sketch.delGeometry(0)  # which renumbers the others
    document.recompute()
    assert drafter.nodes()["N3"] == (6, 0, 3)
    sketch.addGeometry(Part.LineSegment(Vector(6000, 0), Vector(6000, 3000)))
    document.recompute()
    assert drafter.frame.Remarks == ["Sketch has new edges, which are not members yet"]
    drafter.change((part, "Placement", FreeCAD.Placement(at(0, 1, y=2), FreeCAD.Rotation())))
    assert drafter.nodes() == {"N1": (0, 2, 1), "N2": (0, 2, 4), "N3": (6, 2, 4)}
    assert drafter.data["load_cases"]["G"]["loads"] == [{"node": "N3", "force": ["0", "0", "-10"]}]


def test_lines_that_are_put_into_a_part_later(drafter, document):
    _, beam, _ = drafter.portal()
    part = document.addObject("App::Part", "Roof")
    part.addObject(beam)
    document.recompute()
    drafter.change((part, "Placement", FreeCAD.Placement(at(0, -1), FreeCAD.Rotation())))
    assert drafter.nodes()[drafter.data["members"]["beam"]["to"]] == (8, 0, 3)


def test_bim_members_bring_their_axes_sections_and_roll(drafter, document):
    column = Arch.makeStructure(Arch.makeProfile([0, "HEA", "HEA200", "H", 200.0, 190.0, 6.5, 10.0]), height=3000)
    beam = Arch.makeStructure(length=4000, width=60, height=240)
    beam.Placement.Base = at(0, 3)
    column.Label, beam.Label = "column", "beam"
    document.recompute()
    drafter.do("Members", column, beam, material="S235")
    assert drafter.nodes() == {"N1": (0, 0, 0), "N2": (0, 0, 3), "N3": (4, 0, 3)}
    assert [member["section"] for member in drafter.data["members"].values()] == ["HEA 200", "rect 60x240"]

    def sizes():
        box = drafter.frame.Roles[0].Shape.childShapes()[0].optimalBoundingBox()
        own = column.Shape.optimalBoundingBox()
        assert (box.XLength, box.YLength) == pytest.approx((own.XLength, own.YLength), abs=0.5)
        return round(box.XLength), round(box.YLength)

    assert sizes() == (200, 190) and not column.Visibility
    drafter.change((column, "Placement", FreeCAD.Placement(Vector(), FreeCAD.Rotation(Vector(0, 0, 1), 90))))
    assert sizes() == (190, 200)
    drafter.change((beam, "Length", 5000), (beam, "Height", 300))
    assert (drafter.nodes()["N3"], drafter.data["members"]["beam"]["section"]) == ((5, 0, 3), "rect 60x300")


def test_renaming_in_the_tables_renames_the_uses_and_keeps_the_lines(drafter, user):
    _, beam, right = drafter.portal()
    drafter.do("Support", "N4")
    drafter.do("Load", beam)
    drafter.frame.ViewObject.doubleClicked()
    for table, row, name in (("nodes", 3, "D"), ("members", 1, "girder")):
        model = user.panel.fields.inputs[table,].model
        model.setData(model.index(row, 0), name)
        user.wait()
    nodes = user.panel.fields.inputs["nodes",].model
    assert not nodes.flags(nodes.index(3, 1)) & Qt.ItemIsEditable
    user.ok()
    drafter.change((right, "Start", at(9, 0)))
    data = drafter.data
    assert (data["supports"], data["members"]["right"]["from"]) == ({"D": "pinned"}, "D")
    assert drafter.nodes()["D"] == (9, 0, 0) and data["load_cases"]["G"]["loads"][0]["member"] == "girder"


def test_changing_several_members_leaves_what_differs(drafter, user, document):
    left, beam, _ = drafter.portal()
    for chosen, key, text in (([left], "L_y", "9"), ([left, beam], "L_z", "2")):
        drafter.begin("Members", *chosen).fields.inputs["buckling", key].setText(text)
        user.ok()
    lengths = [member.get("buckling") for member in drafter.data["members"].values()]
    assert lengths == [{"L_y": "9", "L_z": "2"}, {"L_z": "2"}, None]

    before = drafter.data
    drafter.begin("Support", "N1")
    FreeCADGui.runCommand("Std_Undo")
    user.wait(lambda: task.current is None)
    assert drafter.data == before and not FreeCADGui.Control.activeDialog()


def test_a_typed_frame_takes_the_commands_too(drafter, user):
    commands.import_project(EXAMPLES / "frame.yaml")
    drafter.do("Members", line("brace", (0, 0), (8, 4)), section="rod 20", behaviour="tension-only")
    assert (drafter.data["members"]["brace"]["from"], drafter.data["members"]["brace"]["to"]) == ("A", "C")
    drafter.select("A")
    panel = drafter.begin("Remove")
    panel.list.item(1).setCheckState(Qt.Checked)
    user.ok()
    assert list(drafter.data["joints"]) == ["B", "C", "D"] and "A" in drafter.data["supports"]

    user.press("Symbols")
    menu = QtWidgets.QApplication.activePopupWidget()
    next(action for action in menu.actions() if action.text() == "S").trigger()
    menu.close()
    assert [label.text for label in drafter.shown.sketch.labels if "kN" in label.text] == ["S 5 kN/m"]
    symbols().reveal()
