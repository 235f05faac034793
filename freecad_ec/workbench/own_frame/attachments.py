"""The panels that put supports, releases, joints and loads on what is selected, and that take them away."""

from __future__ import annotations

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import MISSING, replace
from math import dist
from typing import Any

from freecad_ec.core.entries import Path, entry_at, set_entry
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import TEXT, Choice, Group, Kind, Param, params_of
from freecad_ec.core.units import m
from freecad_ec.structures.frame import editing
from freecad_ec.structures.frame.editing import Data, carried, left_bare, unused_name
from freecad_ec.structures.frame.fields import SUPPORT, Load, LoadCase, Releases
from freecad_ec.structures.frame.nodes import PAIRINGS
from freecad_ec.structures.frame.tracing import places_of
from freecad_ec.structures.placing import JointChoice
from freecad_ec.workbench import spellings
from freecad_ec.workbench.own_frame.picking import Picked
from freecad_ec.workbench.own_frame.task import Task, check_list, listed, mistakes_of
from freecad_ec.workbench.qt import Qt, to_translate, tr
from freecad_ec.workbench.widgets import label

_ENDS = {"start": "from", "end": "to"}
# What a new load is at first, so that the user sees how it is spelt.
_STARTS: dict[str, Data] = {
    "node": {"force": ["0", "0", "-10"]},
    "line": {"kind": "line", "line": ["0", "0", "-5"]},
    "point": {"point": ["0", "0", "-10"]},
}


def _read(kind: Kind, raw: Any, *path: str) -> None:
    """Whatever else is wrong with the frame, nothing unreadable goes into it."""
    try:
        kind.read(raw)
    except InputError as error:
        raise error.under(*path) from None


class _OnNodes(Task):
    """Sets the entry of each node in the frame's `table`, from the panel's one `field`."""

    table, field = "", ""

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked.frame)
        self.nodes = picked.places()
        self.given = next(filter(None, (entry_at(self.before, (self.table, node)) for node in self.nodes)), None)

    def edit(self, data: Data) -> None:
        _read(self.params(self.values)[self.field].kind, self.values[self.field], self.field)
        for node in self.nodes:
            set_entry(data, (self.table, node), deepcopy(self.values[self.field]))

    def field_of(self, path: Path) -> Path:
        return (self.field, *path[2:]) if path[:1] == (self.table,) and path[1] in self.nodes else ()


class Supports(_OnNodes):
    icon, title, table, field = "support", *to_translate("Support"), "supports", "support"

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked)
        self.values = {"support": self.given or "pinned"}
        self.hint = tr("Holds {}. Press … for single directions and springs.").format(listed(self.nodes))

    def params(self, values: Data) -> dict[str, Param]:
        return {"support": Param(SUPPORT, tr("What is held, in global axes"), MISSING)}


class Joints(_OnNodes):
    """Offers the kinds that suit what meets at the nodes; or all, so that each can say why it does not."""

    icon, title, table, field = "add-joint", *to_translate("Joint"), "joints", "kind"

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked)
        kinds = [kind for kind in PAIRINGS if self._suits(kind)]
        self.choice = JointChoice(
            *(kinds if kinds and not self.given else dict.fromkeys([*kinds, *PAIRINGS])), automatic=()
        )
        self.values = {"kind": self.given or self.choice.kinds[0]}
        self.hint = tr("A joint at {}. Analyse proportions it; or press … to give its parts.").format(
            listed(self.nodes)
        )

    def _suits(self, kind: str) -> bool:
        tried = self.before | {"joints": self.before.get("joints", {}) | dict.fromkeys(self.nodes, kind)}
        return all(mistake in self._known for mistake in mistakes_of(tried, self.frame))

    def params(self, values: Data) -> dict[str, Param]:
        return {"kind": Param(self.choice, tr("Kind of joint"), MISSING)}


class EndReleases(Task):
    icon, title = "release", *to_translate("Release")

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked.frame)
        members = {name: self.before["members"][name] for name in picked.members}
        every = [(name, end) for name in members for end in _ENDS]
        at_nodes = [(name, end) for name, end in every if members[name][_ENDS[end]] in picked.nodes]
        shares = picked.members.items()
        clicked = [
            (name, "start" if x < 0.5 else "end") for name, x in shares if x is not None and abs(x - 0.5) > 1 / 6
        ]
        nearest = at_nodes or (clicked if len(clicked) == len(members) else [])
        self.choices = {tr("both ends"): every}
        for ends in filter(None, (nearest, every[::2], every[1::2])):
            self.choices.setdefault(listed(dict.fromkeys(members[name][_ENDS[end]] for name, end in ends), 4), ends)
        at = next(words for words, ends in self.choices.items() if ends == (nearest or every))
        given = (entry_at(members[name], ("releases", end)) for name, end in self.choices[at])
        self.values = {"at": at, "release": next(filter(None, given), "pinned")}
        self.hint = tr("Releases {}. Press … for single directions and springs.").format(listed(members))

    def params(self, values: Data) -> dict[str, Param]:
        kind = params_of(Releases)["start"].kind
        return {
            "at": Param(Choice(*self.choices), tr("The ends that are released"), MISSING),
            "release": Param(kind, tr("What is free or sprung, in the member's axes"), MISSING),
        }

    def edit(self, data: Data) -> None:
        _read(params_of(Releases)["start"].kind, self.values["release"], "release")
        for name, end in self.choices[self.values["at"]]:
            set_entry(data, ("members", name, "releases", end), deepcopy(self.values["release"]))

    def field_of(self, path: Path) -> Path:
        return ("release", *path[4:]) if path[2:3] == ("releases",) else ()


class LoadCases(Task):
    icon, title = "load-case", *to_translate("Load case")

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked.frame)
        self.values = {"name": unused_name("Q", self.before["load_cases"]), "action": "imposed-A"}
        self.hint = tr("Adds a load case beside {}.").format(listed(self.before["load_cases"]))
        if "combinations" in self.before:
            self.hint += " " + tr(
                "This frame has its own combinations: give the case its factors in the frame's panel."
            )

    def params(self, values: Data) -> dict[str, Param]:
        own = {key: p for key, p in params_of(LoadCase).items() if key != "loads"}
        return {"name": Param(TEXT, tr("Name of the load case"), MISSING)} | own

    def edit(self, data: Data) -> None:
        case = dict(self.values)
        if (name := case.pop("name")) in data["load_cases"]:
            raise InputError(tr("there is a load case of this name already"), "name")
        _read(Group(LoadCase), case)
        data["load_cases"][name] = case

    def field_of(self, path: Path) -> Path:
        return (path[2:] or ("name",)) if path[:1] == ("load_cases",) else ()


class Loads(Task):
    """The same load on each of the nodes, or else on each of the members."""

    icon, title = "load", *to_translate("Load")
    _KEYS = (("force", "moment"), ("line", "axes", "line_end", "start", "end"), ("point", "moment", "at", "axes"))

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked.frame)
        self.target, self.names = ("node", picked.nodes) if picked.nodes else ("member", list(picked.members))
        self.values = {"case": list(self.before["load_cases"])[-1]}
        self.values |= deepcopy(_STARTS["node" if picked.nodes else "line"])
        self.hint = tr("On {}. Give X; Y; Z, with Z upward.").format(listed(self.names))
        self.kind, self._at = "line", ""
        if not picked.nodes:
            places, (name, share), *others = places_of(self.before), *picked.members.items()
            start, end = (self.before["members"][name][key] for key in _ENDS.values())
            length = dist(places[start], places[end]) / m
            at = min(round(length * (0.5 if share is None else max(share, 0)), 1), round(length, 3))
            self._at = f"{at:g}"
            where = tr("the start of each") if others else start
            self.hint += " " + tr("Distances count from {}.").format(where)

    def params(self, values: Data) -> dict[str, Param]:
        own = {"case": Param(Choice(*self.before["load_cases"]), tr("The load case"), MISSING)}
        if self.target == "member":
            own["kind"] = Param(Choice("line", "point"), tr("Spread along the member, or at one point"), MISSING)
        keys = self._KEYS[{"line": 1, "point": 2}.get(values.get("kind", ""), 0)]
        return own | {key: replace(params_of(Load)[key], rare=False) for key in keys}

    def changed(self, *_: Any) -> None:
        if (kind := self.values.get("kind", self.kind)) != self.kind:
            self.kind = kind
            self.values |= deepcopy(_STARTS[kind]) | ({"at": self._at} if kind == "point" else {})
        super().changed()

    def edit(self, data: Data) -> None:
        fields = {key: raw for key, raw in self.values.items() if key not in ("case", "kind")}
        loads = [{self.target: name, **deepcopy(fields)} for name in self.names]
        _read(Group(Load), loads[0])
        data["load_cases"][self.values["case"]].setdefault("loads", []).extend(loads)

    def field_of(self, path: Path) -> Path:
        return path[4:] if path[:1] == ("load_cases",) else ()


def removable(data: Data, picked: Picked) -> dict[Path, str]:
    """What is on the selection, and last its members, in words."""
    found = {}
    for path, words in carried(data, {*picked.nodes}, picked.members).items():
        raw = entry_at(data, path)
        if path[0] == "load_cases":
            raw = {key: value for key, value in raw.items() if key not in ("node", "member")}
        found[path] = f"{words}: {spellings.to_line(raw)[:70]}"
    for name in picked.members:
        for end, key in _ENDS.items():
            if raw := entry_at(data, path := ("members", name, "releases", end)):
                words = tr("the release of {} at {}").format(name, data["members"][name][key])
                found[path] = f"{words}: {spellings.to_line(raw)}"
    return found | {("members", name): tr("the member {}").format(name) for name in picked.members}


class Removal(Task):
    icon, title = "remove", *to_translate("Remove")

    def __init__(self, picked: Picked) -> None:
        super().__init__(picked.frame)
        self.entries = removable(self.before, picked)
        self.hint, self.also = tr("Tick what is to go."), label()
        self.list = check_list([text[0].upper() + text[1:] for text in self.entries.values()])
        for row in range(self.list.count()):
            self.list.item(row).setCheckState(Qt.Checked if len(self.entries) == 1 else Qt.Unchecked)
        self.list.itemChanged.connect(self.changed)

    def extras(self) -> Sequence[Any]:
        return [self.list, self.also]

    def edit(self, data: Data) -> None:
        paths = [path for row, path in enumerate(self.entries) if self.list.item(row).checkState() == Qt.Checked]
        members = {str(path[1]) for path in paths if path[0] == "members" and len(path) == 2}
        if len(members) == len(data["members"]):
            raise InputError(tr("A frame needs a member. Delete the whole frame in the tree instead."))
        along = carried(data, {*left_bare(data, members)}, members)
        others = [words for path, words in along.items() if path not in paths]
        self.also.setText(tr("With them goes {}.").format(listed(others)) if others else "")
        editing.remove(data, paths)

    def verify(self, data: Data) -> None:
        """Taking things away is how a frame is mended, so it may leave mistakes behind."""
