"""The commands that build a frame in the 3D view."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from freecad_ec.workbench import structure
from freecad_ec.workbench.own_frame import attachments, members, picking
from freecad_ec.workbench.own_frame.picking import Picked
from freecad_ec.workbench.own_frame.symbols import CHOICES, Choice, symbols
from freecad_ec.workbench.own_frame.task import Task
from freecad_ec.workbench.qt import QtGui, QtWidgets, tr

Row = tuple[str, str, str, Callable[[], Any], Callable[[], bool]]
_seen: list[Any] = [None, Picked()]


def _picked() -> Picked:
    """FreeCAD asks each command whether it is active several times a second."""
    document = FreeCAD.ActiveDocument
    selection = [
        (each.ObjectName, each.SubElementNames, each.PickedPoints) for each in FreeCADGui.Selection.getSelectionEx()
    ]
    state = (
        document,
        selection,
        [(obj, obj.Data, getattr(obj, "Trace", "")) for obj in structure.structures(document)],
    )
    if state != _seen[0]:
        _seen[:] = state, picking.picked()
    return _seen[1]  # type: ignore[no-any-return]


def _can(wanted: Callable[[Picked], Any]) -> bool:
    return not FreeCADGui.Control.activeDialog() and bool(wanted(_picked()))


def _open(make: Callable[[Picked], Task]) -> None:
    FreeCAD.ActiveDocument.recompute()  # so that the frame is where its lines are
    picked = picking.picked()
    symbols().reveal()
    if make is _members or picked.frame:
        make(picked).begin()


def _members(picked: Picked) -> Task:
    return members.NewMembers(picked) if picked.loose else members.ChangeMembers(picked)


def _choose_symbols() -> None:
    menu, shown = QtWidgets.QMenu(FreeCADGui.getMainWindow()), symbols()
    cases = list(json.loads(_picked().frame.Data)["load_cases"])
    choices: list[Choice] = [*CHOICES, *([case] for case in cases)]
    for choice in choices:
        action = menu.addAction(tr(choice) if isinstance(choice, str) else choice[0].replace("&", "&&"))
        action.setCheckable(True)
        action.setChecked(choice == shown.choice)
        action.triggered.connect(lambda *_, choice=choice: shown.choose(choice))
    menu.insertSeparator(menu.actions()[len(CHOICES)])
    menu.aboutToHide.connect(menu.deleteLater)
    menu.popup(QtGui.QCursor.pos())


def _row(icon: str, text: str, tip: str, make: Callable[[Picked], Task], wanted: Callable[[Picked], Any]) -> Row:
    return icon, text, tip, partial(_open, make), partial(_can, wanted)


def _has_frame(picked: Picked) -> bool:
    return picked.frame is not None


def _has_something_to_remove(picked: Picked) -> bool:
    return bool(picked.members or (picked.nodes and attachments.removable(json.loads(picked.frame.Data), picked)))


# The arguments of each command, by its name.
ROWS: dict[str, Row] = {
    "Eurocode_Members": _row(
        "members",
        "Members…",
        "Makes members of the selected lines, sketch edges or BIM members, or changes the selected members",
        _members,
        lambda picked: picked.loose or picked.members,
    ),
    "Eurocode_Support": _row("support", "Support…", "Holds the selected nodes", attachments.Supports, Picked.places),
    "Eurocode_Release": _row(
        "release",
        "Release…",
        "Puts hinges or springs at the ends of the selected members",
        attachments.EndReleases,
        lambda picked: picked.members,
    ),
    "Eurocode_NodeJoint": _row(
        "add-joint", "Joint at nodes…", "Puts a joint on the selected nodes", attachments.Joints, Picked.places
    ),
    "Eurocode_LoadCase": _row("load-case", "Load case…", "Adds a load case", attachments.LoadCases, _has_frame),
    "Eurocode_Load": _row(
        "load",
        "Load…",
        "Puts a load on the selected nodes or members",
        attachments.Loads,
        lambda picked: picked.nodes or picked.members,
    ),
    "Eurocode_Remove": _row(
        "remove",
        "Remove…",
        "Removes the selected members, or what is on the selected nodes and members",
        attachments.Removal,
        _has_something_to_remove,
    ),
    "Eurocode_Connections": _row(
        "connections", "Connections…", "Lists the near misses, and closes gaps", members.Connections, _has_frame
    ),
    "Eurocode_Symbols": (
        "symbols",
        "Symbols",
        "Chooses the symbols and the load case that are drawn",
        _choose_symbols,
        partial(_can, _has_frame),
    ),
}
