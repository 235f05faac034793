"""The panels that make members of edges, change members, and review how they are connected."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

import FreeCAD
from FreeCAD import Vector

from freecad_ec.core.entries import Path, entry_at, set_entry
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Param, Quantity, params_of
from freecad_ec.core.units import figures
from freecad_ec.design.project import FORMAT, Project
from freecad_ec.structures.frame.editing import Data
from freecad_ec.structures.frame.fields import FrameMember
from freecad_ec.structures.frame.meeting import Miss
from freecad_ec.structures.frame.tracing import NewMember
from freecad_ec.workbench import pictures, preferences, structure
from freecad_ec.workbench.own_frame import geometry, sources
from freecad_ec.workbench.own_frame.picking import Picked, frames
from freecad_ec.workbench.own_frame.symbols import misses_of
from freecad_ec.workbench.own_frame.task import Task, check_list, listed
from freecad_ec.workbench.qt import QtWidgets, to_translate, tr
from freecad_ec.workbench.spellings import inner_fields
from freecad_ec.workbench.widgets import RED, label

_FIELDS = {key: p for key, p in params_of(FrameMember).items() if key not in ("from", "to", "releases")}
# What can be changed in several members at once without touching the rest.
_GROUPS = ("buckling", "limits")
_SEPARATE: list[Path] = [(key,) for key in _FIELDS if key not in _GROUPS]
_SEPARATE += [(key, inner) for key in _GROUPS for inner in inner_fields(_FIELDS[key].kind, None)]
_EMPTY = {"format": str(FORMAT), "type": "frame", "nodes": {}, "members": {}, "supports": {}}
_OWN_WEIGHT = {"load_cases": {"G": {"action": "permanent", "self_weight": "true"}}}
_TOLERANCE = Quantity("mm", 1, 1000)
_last = {"section": "IPE 200", "material": "S235"}  # the next members start like the last ones


class ChangeMembers(Task):
    """Only the fields that the user changes are given to all."""

    icon, title = "members", *to_translate("Members")

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked.frame)
        self.names = list(picked.members)
        self.common: dict[Path, Any] = {}
        self.mixed: set[Path] = set()
        for path in _SEPARATE:
            first, *others = (entry_at(self.before, ("members", name, *path)) for name in self.names)
            if any(other != first for other in others):
                self.mixed.add(path)
            elif first is not None:
                self.common[path] = first
                set_entry(self.values, path, deepcopy(first))
        self.hint = tr("Changes {}.").format(listed(self.names))
        if self.mixed:
            self.hint += " " + tr("They differ in {}; that stays so unless you fill it in.").format(
                listed([str(path[-1]) for path in _SEPARATE if path in self.mixed])
            )

    def params(self, values: Data) -> dict[str, Param]:
        return {key: replace(p, default=tr("various")) if (key,) in self.mixed else p for key, p in _FIELDS.items()}

    def edit(self, data: Data) -> None:
        for path in _SEPARATE:
            raw = entry_at(self.values, path)
            for name in self.names if raw != self.common.get(path) else ():
                set_entry(data, ("members", name, *path), deepcopy(raw))

    def field_of(self, path: Path) -> Path:
        return path[2:] if path[:1] == ("members",) else path


class NewMembers(Task):
    icon, title = "members", *to_translate("Members")

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked.frame)
        self.loose, self.objects = picked.loose, list(dict.fromkeys(source for source, _ in picked.loose))
        self.edges = {source: geometry.edges_of(source) for source in self.objects}
        self.sections = [self.edges[source][k].section for source, k in self.loose]
        self.choices = {frame.Label: frame for frame in frames(self.document)} | {tr("a new frame"): None}
        self.chosen = next(name for name, frame in self.choices.items() if frame is picked.frame)
        self.values = ({"frame": self.chosen} if len(self.choices) > 1 else {}) | _last
        self.hint = tr("Makes members of {}.").format(listed([source.Label for source in self.objects]))
        if all(self.sections):
            del self.values["section"]
            self.hint += " " + tr("Sections of the solids: {}.").format(listed(dict.fromkeys(self.sections)))
        if picked.curves:
            self.hint += " " + tr("Curved edges are left out: {}.").format(picked.curves)
        self.found = label(style=f"color: {RED}")

    def params(self, values: Data) -> dict[str, Param]:
        own = {"frame": Param(Choice(*self.choices), tr("The frame that gets the members"), self.chosen)}
        solids = {"section": replace(_FIELDS["section"], default=tr("as the solids"))} if all(self.sections) else {}
        return (own if len(self.choices) > 1 else {}) | _FIELDS | solids

    def extras(self) -> Sequence[Any]:
        return [self.found]

    def apply(self) -> bool:
        if (chosen := self.values.get("frame", self.chosen)) != self.chosen:
            FreeCAD.closeActiveTransaction(True)
            self.document.recompute()
            FreeCAD.setActiveTransaction(tr(self.title), True)
            self.chosen, self._written = chosen, ""
            self.take(self.choices[chosen])
        return super().apply()

    def take(self, frame: Any) -> None:
        super().take(frame)
        self.untouched = self.trace

    def edit(self, data: Data) -> None:
        if self.frame and any(self.frame in source.OutListRecursive for source in self.objects):
            raise InputError(tr("These lines depend on the frame, so the frame cannot follow them."))
        fields = {key: raw for key, raw in self.values.items() if key in _FIELDS}
        new = [
            NewMember(source.Name, k, f"{source.Label}/{k + 1}" if self.edges[source][1:] else source.Label, fields)
            for source, k in self.loose
        ]
        made, self.trace, self.remarks = sources.traced(
            self.frame, data or _EMPTY | _OWN_WEIGHT, self.untouched, self.objects, new
        )
        data.update(made)

    def field_of(self, path: Path) -> Path:
        return path[2:] if path[:1] == ("members",) else path

    def write(self, data: Data) -> None:
        if not self.before:
            data = preferences.with_annex(Project(data)).to_dict()
        if self.frame is None:
            self.frame = structure.create(self.document, Project(data))
            self.frame.Folder = ""  # paths count from the document
        sources.link(self.frame, self.trace)
        self._written = ""
        super().write(data)
        self.frame.Remarks = self.remarks
        used = Counter(line.source for line in self.trace.lines)
        for source in self.objects:  # it would hide its members' colours
            if used[source.Name] == len(self.edges[source]):
                source.Visibility = False
        self.document.recompute()
        self.found.setText("\n".join(miss.text for miss in misses_of(self.frame)[:8]))

    def accept(self) -> bool:
        if accepted := super().accept():
            _last.update({key: self.values[key] for key in _last if isinstance(self.values.get(key), str)})
        return accepted


class Connections(Task):
    """Lists the near misses, and lets wider gaps close."""

    icon, title = "connections", *to_translate("Connections")

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked.frame)
        self.is_traced, self.misses = sources.is_traced(self.frame), list[Miss]()
        self.values = {"join_within": figures(self.frame.JoinWithin.Value)} if self.is_traced else {}
        self.told = list(getattr(self.frame, "Remarks", ()))
        self.list, self.follows = check_list([""] * 5), QtWidgets.QCheckBox(tr("Follow the lines"))
        self.list.currentRowChanged.connect(self._zoom)
        self.follows.setChecked(True)
        self.follows.setToolTip(tr("Without this the frame stays as it is, and its nodes can be typed"))

    def params(self, values: Data) -> dict[str, Param]:
        tip = tr("Ends that are this close to a line are moved onto it")
        return {"join_within": Param(_TOLERANCE, tip, "1")} if self.is_traced else {}

    def extras(self) -> Sequence[Any]:
        return [self.list, *[self.follows] * self.is_traced, *map(label, self.told)]

    def edit(self, data: Data) -> None:
        try:
            self.tolerance = _TOLERANCE.read(self.values.get("join_within", 1))
        except InputError as error:
            raise error.under("join_within") from None

    def write(self, data: Data) -> None:
        if self.is_traced and (self.frame.JoinWithin.Value != self.tolerance or self.frame.Remarks == self.told != []):
            self.frame.JoinWithin, self._written = self.tolerance, ""
            super().write(data)
        self.misses = misses_of(self.frame)
        self.list.clear()
        self.list.addItems([miss.text for miss in self.misses])
        self.list.setVisible(bool(self.misses))
        said = tr("These only look joined. Click one to see it.") if self.misses else tr("No near misses were found.")
        obstacle = getattr(self.frame, "Obstacle", "")
        self.heading.setText(tr("The frame cannot follow its lines: {}.").format(obstacle) if obstacle else said)

    def accept(self) -> bool:
        if self.is_traced and not self.follows.isChecked() and self.apply():
            sources.let_go(self.frame)
            self.is_traced = False
            self.document.recompute()
        return super().accept()

    def _zoom(self, row: int) -> None:
        if row >= 0 and (view := pictures.view_of(self.document)):
            place = geometry.placement_of(self.frame)
            camera, size = view.getCameraNode(), 2000.0
            back = view.getCameraOrientation().multVec(Vector(0, 0, size))
            camera.position, camera.focalDistance = tuple(place.multVec(Vector(*self.misses[row].here)) + back), size
            if hasattr(camera, "height"):  # an orthographic one
                camera.height = size
