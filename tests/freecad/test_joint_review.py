"""The review of joints, through the real commands, panel, dock and 3D view."""

import FreeCAD
import FreeCADGui
import numpy as np
import pytest
from pivy import coin

import freecad_ec
from freecad_ec.core.check import NOT_CHECKED, PASS, Check
from freecad_ec.core.findings import Element
from freecad_ec.joints.registry import KINDS
from freecad_ec.output import palette
from freecad_ec.resources import EXAMPLES
from freecad_ec.workbench import library, pictures, shapes, structure
from freecad_ec.workbench.joint_review.pane import FIELDS, RESPONSE
from freecad_ec.workbench.joint_review.subject import axes_of
from freecad_ec.workbench.qt import Qt, QtCore, QtGui

RED = palette.css(palette.FAILING)
BASE = {"joint": "base-plate", "concrete": "C25/30", "N_Rd": 60, "V_Rd": 40}
# The welds at B are too thin; the other joints are left to the program.
WEAK = {
    "joint": "end-plate",
    "plate": {"thickness": 15, "width": 160, "above": 80, "below": 20},
    "bolts": {"size": "M16", "gauge": 90, "rows": [-40, 50, 250]},
    "welds": {"flange": 3, "web": 3},
}


def add(user, document, example, **changes):
    obj = structure.create(document, freecad_ec.Project(freecad_ec.load(EXAMPLES / example).to_dict() | changes))
    pictures.look_from(pictures.view_of(document))
    user.press("Analyse")
    user.wait()
    return obj


@pytest.fixture
def frame(user, document):
    return add(user, document, "frame.yaml", joints={"A": BASE, "B": WEAK, "C": "end-plate", "D": BASE})


def click(user, point):
    user.click(FreeCAD.ActiveDocument, point)
    user.wait()


def body(review, name):
    return next(body for body in review.scene.bodies if body.part.name == name)


def colours(review):
    return {b.part.name: palette.css(b.look.material.diffuseColor[0].getValue()) for b in review.scene.bodies}


def drawn_box(review, node):
    """The least and greatest corner of what Coin draws for a node, in the document's axes."""
    search, measure = coin.SoSearchAction(), coin.SoGetBoundingBoxAction(coin.SbViewportRegion(100, 100))
    search.setNode(node)
    search.apply(review.scene.root)
    measure.apply(search.getPath())
    box = measure.getBoundingBox()
    return np.array([box.getMin().getValue(), box.getMax().getValue()])


def shown(obj):
    return [child.ViewObject.SwitchNode.whichChild.getValue() >= 0 for child in (obj, *obj.Roles)]


def camera(document):
    view = pictures.view_of(document)
    node = view.getCameraNode()
    return [*node.position.getValue().getValue(), *view.getViewDirection(), node.height.getValue()]


def test_every_kind_starts_as_a_sound_joint_and_is_reviewed(user, document):
    obj, review = user.press("Joint"), user.dock.review
    user.enter("Mine", "name")
    user.enter("25", "plate", "thickness")
    for kind in reversed(KINDS):
        assert library.joint_example(kind).is_file(), "each kind needs an example to start from"
        user.enter(kind, "joint")
        user.press("Analyse")
        assert not user.panel.banner.isVisible(), user.panel.banner.text()
        assert review.scene and review.element.fields["joint"] == kind
        assert review.element.status == (NOT_CHECKED if kind == "hooked-studs" else PASS), kind
        names = [body.part.name for body in review.scene.bodies]
        assert {name for check in review.element.checks for name in check.parts} <= set(names), kind
        assert review.tabs.isTabVisible(RESPONSE) or kind != "end-plate"
        assert not review.tabs.isTabVisible(RESPONSE) or "end-plate" in kind
    user.ok()
    data = structure.data_of(obj)
    assert (data["name"], data["joint"], data["plate"]["thickness"]) == ("Mine", "end-plate", "25")


def test_only_the_part_that_fails_is_red_and_a_click_tells_why(user, document):
    obj, review = add(user, document, "joints/end-plate.yaml", welds={"flange": [3, 10], "web": 5}), user.dock.review
    assert [name for name, colour in colours(review).items() if colour == RED] == ["top flange weld"]
    assert review.tree.topLevelItem(1).text(0) == "Top flange weld"
    bolt = body(review, "bolt 1 right")
    head = bolt.corners.mean(axis=0)
    head[0] = bolt.corners[:, 0].max()
    click(user, head)
    text = review.explanation.toPlainText()
    assert text.startswith("Bolt 1 right") and "M20" in text
    assert "Bolts in tension and punching, row 1" in text and "Top flange weld" not in text
    assert review.tree.currentItem().text(0) == "2 × bolt 1" and review.scene.marks.getNumChildren() == 1

    # The document has the same colours, and a click there comes back to the part.
    seen = set(colours(review).values())
    review.leave.click()
    assert user.colours(obj) == {"joint": seen}
    click(user, head)
    assert review.scene and review.explanation.toPlainText().startswith("Bolt 1 right")


def test_a_doubt_about_the_whole_joint_counts_against_every_part():
    bolt = Check("", "Shear", PASS, 0.2, parts=("bolt",))
    assert Element("j", "joint", [bolt, Check("", "Fit", PASS)]).about("bolt").status == PASS
    assert Element("j", "joint", [bolt, Check("", "Analysis", NOT_CHECKED)]).about("bolt").status == NOT_CHECKED


def test_exploding_and_seeing_through(user, document):
    add(user, document, "joints/pinned-plates.yaml")
    review = user.dock.review
    review.clear.setChecked(True)
    plates = [b for b in review.scene.bodies if b.part.role == "plate"]
    assert {b.part.role for b in review.scene.bodies if b.look.material.transparency[0] > 0.5} == {"member"}
    node = review.element.solids()[0].prisms[0].axes.origin  # where the plates lie within the tubes
    click(user, node)
    assert review.explanation.toPlainText().lower().startswith(tuple(b.part.name for b in plates))
    review.clear.click()
    assert not any(b.look.material.transparency[0] for b in review.scene.bodies)
    click(user, node)
    assert review.explanation.toPlainText().startswith(("Rafter", "Column"))
    review.clear.click()

    before, height = [drawn_box(review, b.node) for b in review.scene.bodies], camera(document)[-1]
    review.slider.setValue(50)
    for one, box in zip(review.scene.bodies, before, strict=True):
        assert drawn_box(review, one.node) == pytest.approx(box + np.array(one.part.explode) / 2, abs=0.05)
    assert camera(document)[-1] > height


def test_an_end_plate_shows_its_rows_and_its_curve(user, document):
    add(user, document, "joints/end-plate.yaml", forces=[{"M_y": -140}, {"M_y": 400}])
    page = user.dock.review.response
    hogging, _, sagging = page.toPlainText().partition("Sagging")
    assert "set 1" in hogging and "set 2" in sagging
    # The rows' forces, times their lever arms, are the moment.
    cells = hogging.split("\n")
    rows = [(float(cells[i + 1]), float(cells[i + 2])) for i, cell in enumerate(cells) if cell.startswith("row ")]
    assert sum(h * F for h, F in rows) / 1000 == pytest.approx(140, rel=0.005)  # both are rounded
    for name, is_red in (("curve-hogging", False), ("curve-sagging", True)):
        image = page.document().resource(QtGui.QTextDocument.ImageResource, QtCore.QUrl(name))
        pixels = {image.pixelColor(image.width() // 2, y).name() for y in range(image.height())}
        assert (RED in pixels) == is_red


def test_picking_isolates_a_joint_and_closing_leaves_no_trace(user, document, frame):
    review, hidden = user.dock.review, frame.Roles[-1]
    frame.Placement.Base = (500, 0, 300)
    hidden.Visibility = False
    document.recompute()
    user.dock.elements.choose("left")  # a member that stands on the origin
    user.wait()
    assert review.scene is None
    click(user, (4500, 0, 4300))
    assert review.scene is None and user.dock.elements.chosen.id == "beam"
    state = lambda: (document.UndoCount, document.Content, shown(frame), [c.Visibility for c in frame.Roles])  # noqa: E731
    before, eye = state(), camera(document)

    FreeCADGui.Selection.clearSelection()  # on 1.0, a second click on the same face selects its whole object
    click(user, (500 + 150, 0, 4300))  # on the beam, beside its end plate
    assert review.element.id == "B/joint" and not any(shown(frame))
    assert camera(document)[-1] < eye[-1] / 4
    placed = next(p for p in user.dock.result.geometry.parts if (p.element, p.name) == ("B/joint", "end plate"))
    box = shapes.part_shape(placed).BoundBox
    corners = np.array([[box.XMin, box.YMin, box.ZMin], [box.XMax, box.YMax, box.ZMax]]) + np.array([500, 0, 300])
    assert drawn_box(review, body(review, "end plate").node) == pytest.approx(corners, abs=0.05)
    review.slider.setValue(100)
    review.next.click()
    review.leave.click()
    assert state() == before and camera(document) == pytest.approx(eye, rel=1e-4)
    assert user.dock.body.isVisible() and not review.isVisible()


def test_the_types_come_worst_first(user, frame):
    review = user.dock.review
    user.press("ReviewJoints")
    assert review.element.id == "B/joint" and RED in colours(review).values() and not review.previous.isEnabled()
    seen = [review.element]
    while review.next.isEnabled():
        review.next.click()
        seen.append(review.element)
    assert [element.utilisation for element in seen] == sorted((e.utilisation for e in seen), reverse=True)
    assert {e.id for family in review.types for e in family.elements} == {f"{node}/joint" for node in "ABCD"}
    review.previous.click()
    assert review.element is seen[-2]

    # Where a model does not say how a joint is turned, its parts do.
    model, element = user.dock.result.geometry, user.dock.elements.rows["C/joint"].element
    found = axes_of("C/joint", element.solids(), type(model)(parts=model.parts))
    assert np.array(list(vars(found).values())) == pytest.approx(
        np.array(list(vars(model.joints["C/joint"].axes).values())), abs=1e-6
    )


def test_a_proportioned_joint_is_kept_in_one_step_and_then_changed(user, document, frame):
    review, tree = user.dock.review, user.dock.elements.tree
    user.press("ReviewJoints")
    assert review.fields.keep.isHidden()  # B is the user's own
    review.leave.click()
    tree.itemClicked.emit(user.dock.elements.rows["C/joint"], 0)
    review.tabs.setCurrentIndex(FIELDS)
    chosen, before, steps = review.element, structure.data_of(frame), document.UndoCount
    (size,) = review.fields.tree.findItems("Size", Qt.MatchRecursive)
    assert (size.parent().text(0), size.text(1)) == ("Bolts", chosen.fields["bolts"]["size"])
    review.fields.keep.click()
    user.wait(lambda: user.dock.job is None)
    joints = structure.data_of(frame)["joints"]
    assert joints["C"]["bolts"]["size"] == chosen.fields["bolts"]["size"]
    assert joints | {"C": "end-plate"} == before["joints"] and document.UndoCount == steps + 1
    assert (review.element.id, review.element.utilisation) == ("C/joint", pytest.approx(chosen.utilisation))
    assert review.fields.keep.isHidden()

    review.fields.edit.click()
    user.enter("6", "joints", "C", "plate", "thickness")
    user.ok()
    user.wait()
    assert review.scene is None and all(shown(frame))  # its colours were out of date
    user.press("Analyse")
    assert user.dock.elements.rows["C/joint"].element.status == "fail"
    for _ in range(3):
        document.undo()
    assert structure.data_of(frame) == before


def test_keeping_one_joint_of_a_tent_leaves_the_others_to_the_program(user, document):
    tent = add(user, document, "tent.yaml", joints="auto", analysis={"model": "frame"})
    review = user.dock.review
    user.press("ReviewJoints")
    while "eaves" not in review.element.id:
        review.next.click()
    fields, count = review.element.fields, len(review.types)
    review.fields.keep.click()
    user.wait(lambda: user.dock.job is None)
    joints = structure.data_of(tent)["joints"]
    assert joints["eaves"]["joint"] == fields["joint"] and joints["splice"] == joints["base"] == "auto"
    assert review.element.fields == fields and len(review.types) == count
    review.fields.keep_all.click()
    user.wait(lambda: user.dock.job is None)
    assert "auto" not in structure.data_of(tent)["joints"].values() and review.fields.keep_all.isHidden()

    review.fields.edit.click()
    user.enter("hollow-end-plate", "joints", "eaves", "joint")
    user.ok()
    assert structure.data_of(tent)["joints"]["eaves"] == "hollow-end-plate"


@pytest.mark.parametrize("ending", ["undo", "dock", "delete", "document", "other document"])
def test_the_review_ends_with_what_it_shows(user, document, ending):
    obj, review = add(user, document, "joints/fin-plate.yaml"), user.dock.review
    assert review.scene and not any(shown(obj))
    {
        "undo": document.undo,
        "dock": user.dock.close,
        "delete": lambda: document.removeObject(obj.Name),
        "document": lambda: FreeCAD.closeDocument(document.Name),
        "other document": FreeCAD.newDocument,
    }[ending]()
    user.wait()
    user.wait()
    assert review.scene is None
    assert ending in ("delete", "document") or all(shown(obj))
    assert not FreeCADGui.Control.activeDialog()


def test_a_structure_without_joints_says_so(user, document):
    add(user, document, "frame.yaml", joints={})
    said = []
    user.answer(lambda dialog: (said.append(dialog.text()), dialog.accept()))
    user.press("ReviewJoints")
    assert "no joints" in said[0] and user.dock.review.scene is None
