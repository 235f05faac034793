"""The Size command."""

from pathlib import Path

from freecad_ec.workbench import commands, sizer, structure
from freecad_ec.workbench.qt import Qt

PORTAL = Path(__file__).with_name("portal.yaml")


def find(user):
    sizer.current.start.click()
    user.wait(lambda: sizer.current.job is None)
    return sizer.current


def test_the_new_sections_are_accepted_as_one_undo_step(user, document):
    obj = commands.import_project(PORTAL, document)
    before, steps = structure.data_of(obj), document.UndoCount
    user.press("Size")
    assert not sizer.current.take.isEnabled()
    sizer.current.inputs["utilisation",].setText("0,5")
    sizer.current.inputs["families",].setText("HEA; IPE")
    dialog = find(user)
    shown = {row.text(sizer.AFTER) for row in dialog.rows.values()}
    assert dialog.verdict.text().startswith("PASS") and structure.data_of(obj) == before
    dialog.take.click()
    user.wait()

    after = structure.data_of(obj)
    assert {member["section"] for member in after["members"].values()} == shown
    assert after["members"] != before["members"] and after["sizing"] == {
        "utilisation": "0,5",
        "families": ["HEA", "IPE"],
    }
    assert obj.Status.startswith("PASS") and structure.result_of(obj).utilisation <= 0.5
    assert document.UndoCount == steps + 1
    document.undo()
    document.recompute()
    assert structure.data_of(obj) == before and obj.Status == structure.NOT_ANALYSED
    document.redo()
    document.recompute()
    assert structure.data_of(obj) == after and obj.Status.startswith("PASS")


def test_nothing_can_be_accepted_that_fails_or_was_found_with_other_limits(user, document):
    obj = user.press("Member")
    user.ok()
    before = structure.data_of(obj)
    user.press("Size")
    depth = sizer.current.inputs["groups", "member", "max_depth"]
    depth.setText("200")
    dialog = find(user)
    assert not dialog.take.isEnabled() and "IPE 200 comes nearest" in dialog.details.toPlainText()
    depth.setText("2 kN")
    assert "sizing.groups.member.max_depth" in find(user).verdict.text()
    dialog.rows["member"].setCheckState(0, Qt.Unchecked)
    assert find(user).take.isEnabled() and dialog.rows["member"].text(sizer.AFTER) == before["section"]
    dialog.inputs["utilisation",].setText("0.9")
    assert not dialog.take.isEnabled()
    dialog.start.click()
    dialog.reject()
    user.wait()
    assert sizer.current is None and structure.data_of(obj) == before
