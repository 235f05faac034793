"""A frame that is traced over a drawing, and follows it.

The frame's plain data stays the whole truth. A `Trace` only remembers where the nodes of each drawn line were, so
members and nodes can be renamed and edited freely. Whatever cannot be carried over without a guess stops `follow`.
"""

from __future__ import annotations

import json
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from copy import deepcopy
from dataclasses import asdict, dataclass, field, replace
from itertools import count, pairwise
from typing import Any

import numpy as np

from freecad_ec.core.entries import entry_at, set_entry
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Quantity
from freecad_ec.core.solids import Point, point
from freecad_ec.core.units import show
from freecad_ec.structures.frame import pieces
from freecad_ec.structures.frame.edges import Drawings, Edge, renamed, successors
from freecad_ec.structures.frame.editing import (
    ON_NODES,
    Data,
    carried,
    left_bare,
    loads_of,
    remove,
    rename_uses,
    unused_name,
)
from freecad_ec.structures.frame.fields import COORDINATES
from freecad_ec.structures.frame.meeting import SAME, connect

_ANGLE = Quantity("deg")
_FOR_ONE_SPAN = ("L_y", "L_z", "L_LT", "C_1", "k_c", "M_cr")


@dataclass(frozen=True)
class Line:
    """An edge of the drawing `source`, with its nodes in order. Without a source it is a typed member, divided."""

    source: str
    edge: int
    flipped: bool
    points: tuple[Point, ...]


@dataclass(frozen=True)
class Trace:
    """`anchors` are the typed nodes, which no line takes along."""

    drawings: Drawings = field(default_factory=dict)
    lines: tuple[Line, ...] = ()
    anchors: tuple[Point, ...] = ()

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> Trace:
        def frozen(raw: Any) -> Any:
            return tuple(map(frozen, raw)) if isinstance(raw, list) else raw

        raw = json.loads(text or "{}", object_hook=lambda entries: {k: frozen(v) for k, v in entries.items()})
        drawings = {name: tuple(Edge(**edge) for edge in edges) for name, edges in raw.get("drawings", {}).items()}
        return cls(drawings, tuple(Line(**line) for line in raw.get("lines", ())), raw.get("anchors", ()))


@dataclass(frozen=True)
class NewMember:
    """An edge that is to become a member with these `fields`."""

    source: str
    edge: int
    name: str
    fields: Data


def places_of(data: Data) -> dict[str, Point]:
    return {name: point(np.round(COORDINATES.read(raw), 3) + 0.0) for name, raw in data["nodes"].items()}


def members_along(data: Data, lines: Iterable[Line]) -> list[list[str | None]]:
    """The names of each line's members. One that was removed or given other nodes is None."""
    places, between = places_of(data), dict[tuple[Point, Point], str]()
    for name, member in data["members"].items():
        between.setdefault((places[member["from"]], places[member["to"]]), name)
    return [[between.get(ends) for ends in pairwise(line.points)] for line in lines]


def drawn_nodes(data: Data, trace: Trace) -> list[str]:
    """Those whose coordinates come from the drawing."""
    drawn = {place for line in trace.lines for place in line.points}
    return [name for name, place in places_of(data).items() if place in drawn]


@dataclass
class _Run:
    """A line while it is followed. `members` and `nodes` are those that it had, and `chain` has the new nodes."""

    line: Line
    members: list[str]
    nodes: list[str]
    edge: Edge | None = None
    chain: list[int] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.members[0]


def _listed(words: Iterable[str]) -> str:
    *others, last = list(dict.fromkeys(words))
    return f"{', '.join(others[:5])} and {'more' if others[5:] else last}" if others else last


def _lengths(names: list[str], points: list[Point]) -> dict[str, float]:
    """A new member has no points yet, and so no length."""
    return {name: math.dist(*ends) for name, ends in zip(names, pairwise(points), strict=False)}


class _Follower:
    def __init__(self, data: Data, trace: Trace, drawings: Drawings, tolerance: float) -> None:
        self.data, self.trace, self.drawings, self.tolerance = deepcopy(data), trace, drawings, tolerance
        self.places, self.members = places_of(data), self.data["members"]
        self.loaded = {load.get("node") for _, load in loads_of(data)}.union(*(data.get(key, ()) for key in ON_NODES))
        self.runs: list[_Run] = []
        self.notes: list[str] = []
        self.typed: set[str] = set()  # the nodes that no drawn line made
        self.points: list[Point] = []  # of the new nodes
        self.names: list[str] = []
        self.heirs: dict[str, int] = {}  # the new node that each old one has become
        self.taken: set[str] = set()  # names of members
        self.placed: set[str | None] = set()  # members with loads at given distances

    def _on(self, node: str) -> str:
        return _listed(carried(self.data, [node]).values())

    def _run(self, line: Line, members: list[str]) -> _Run:
        return _Run(line, members, [self.members[members[0]]["from"], *(self.members[name]["to"] for name in members)])

    def find_lines(self) -> None:
        """Pairs the lines with their members and their edges, and drops those that are gone."""
        before, now = self.trace.drawings, self.drawings
        names = renamed(before, now)
        moved = {name: successors(edges, now.get(names[name], ())) for name, edges in before.items()}
        gone: list[str] = []
        for line, along in zip(self.trace.lines, members_along(self.data, self.trace.lines), strict=True):
            members = [name for name in along if name is not None]
            if len(members) < len(along):
                if members and line.source:
                    self.notes.append(
                        f"{_listed(members)}: a part of the line was changed, so it is no longer followed"
                    )
            elif not line.source:
                self.runs.append(self._run(line, members))
            elif line.edge not in moved[line.source]:
                gone += members
            else:
                index, turned = moved[line.source][line.edge]
                run = self._run(replace(line, source=names[line.source], edge=index), members)
                run.line, edge = replace(run.line, flipped=line.flipped != turned), now[run.line.source][index]
                run.edge = edge.flipped() if run.line.flipped else edge
                self._follow_solid(run, before[line.source][line.edge], edge)
                self.runs.append(run)
        if gone:
            self._drop(gone)
        traced = {name for run in self.runs for name in run.members}
        self.runs += [self._run(Line("", 0, False, ()), [name]) for name in self.members if name not in traced]

    def _drop(self, gone: list[str]) -> None:
        lost = carried(self.data, set(left_bare(self.data, set(gone))), set(gone))
        if lost or len(gone) == len(self.members):
            rest = _listed(lost.values()) if lost else "the whole frame"
            raise InputError(
                f"the line of {_listed(gone)} is gone, and {rest} would go with it. Undo that, or remove the member"
            )
        remove(self.data, [("members", name) for name in gone])
        self.notes.append(f"{_listed(gone)}: removed, since the line is gone")

    def _follow_solid(self, run: _Run, before: Edge, now: Edge) -> None:
        for name in run.members:
            member = self.members[name]
            if now.section != before.section:
                if now.section and member["section"] == before.section:
                    member["section"] = now.section
                else:
                    self.notes.append(f"{name} keeps its section, though the profile of its solid has changed")
            if turn := round((now.roll - before.roll + 90) % 180 - 90, 2):
                roll = math.degrees(_ANGLE.read(member.get("roll", 0))) + (-turn if run.line.flipped else turn)
                member["roll"] = f"{180 - (180 - roll) % 360:.6g}"

    def add(self, new: NewMember) -> None:
        if any((run.line.source, run.line.edge) == (new.source, new.edge) for run in self.runs):
            raise InputError(f"{new.name} is a member already")
        edge, name = self.drawings[new.source][new.edge], unused_name(new.name, self.members)
        own = {"section": edge.section, "roll": f"{edge.roll:g}" if edge.roll else ""}
        self.members[name] = {"from": "", "to": "", **{k: raw for k, raw in own.items() if raw}, **deepcopy(new.fields)}
        self.runs.append(_Run(Line(new.source, new.edge, False, ()), [name], [], edge))

    def _ends(self) -> list[tuple[Point, Point]]:
        """A typed member between drawn nodes goes with them, while the lines that end there agree."""
        leads, anchors = defaultdict(list), set(self.trace.anchors)
        for run in self.runs:
            for node, place in (
                ((run.nodes[0], run.edge.start), (run.nodes[-1], run.edge.end)) if run.edge and run.nodes else ()
            ):
                leads[node].append(place)

        def place_of(node: str) -> Point:
            led, old = leads.get(node), self.places[node]
            agreed = led and all(math.dist(place, led[0]) <= self.tolerance for place in led)
            return led[0] if led and agreed and old not in anchors else old

        self.typed = {node for run in self.runs if not run.edge for node in (run.nodes[0], run.nodes[-1])}
        self.typed = {node for node in self.typed if node not in leads or self.places[node] in anchors}
        return [
            (r.edge.start, r.edge.end) if r.edge else (place_of(r.nodes[0]), place_of(r.nodes[-1])) for r in self.runs
        ]

    def _kept(self, ends: list[tuple[Point, Point]]) -> dict[str, Point]:
        """Nodes within a line at which nothing ends any more, but which still mark something."""
        ended, kept = {node for run in self.runs for node in run.nodes[:1] + run.nodes[-1:]}, {}
        for run, (start, end) in zip(self.runs, ends, strict=True):
            for node, pair in zip(run.nodes[1:-1], pairwise(run.members), strict=True):
                if node not in ended and (node in self.loaded or not pieces.are_one(*map(self.members.get, pair))):
                    x, length = math.dist(self.places[run.nodes[0]], self.places[node]), math.dist(start, end)
                    if x > length - self.tolerance:
                        raise InputError(f"the line of {run.name} no longer reaches its node {node}")
                    kept[node] = point(start + np.subtract(end, start) * x / length)
        return kept

    def join(self) -> None:
        """Finds the new nodes, and their forerunners."""
        ends = self._ends()
        kept = self._kept(ends)
        self.points, chains, extra = connect(ends, list(kept.values()), self.tolerance)
        became: dict[str, set[int]] = defaultdict(set, {node: {k} for node, k in zip(kept, extra, strict=True)})
        between: dict[frozenset[int], _Run] = {}
        for run, chain in zip(self.runs, chains, strict=True):
            run.chain = chain
            if chain[0] == chain[-1]:
                raise InputError(f"the line of {run.name} is too short: its ends count as one node")
            for pair in pairwise(chain):
                if (other := between.setdefault(frozenset(pair), run)) is not run and (run.edge or other.edge):
                    raise InputError(f"the lines of {other.name} and {run.name} lie on top of each other")
            for k in (0, -1) if run.nodes else ():
                became[run.nodes[k]].add(chain[k])
        torn = {node for node, new in became.items() if len(new) > 1}
        torn |= {node for run in self.runs for node in run.nodes[1:-1] if not became[node] <= set(run.chain)}
        for node, new in became.items():
            stayed = [k for k in new if math.dist(self.points[k], self.places[node]) <= self.tolerance]
            if node in torn and node in self.loaded:
                self._tear(node, stayed)
            if new:
                self.heirs[node] = min(stayed or new)

    def _tear(self, node: str, stayed: list[int]) -> None:
        if not stayed:
            raise InputError(
                f"the lines at {node} have come apart, which leaves no place for {self._on(node)}. Join them again, or "
                "remove what is on the node"
            )
        names = _listed(run.name for run in self.runs if stayed[0] in run.chain)
        self.notes.append(f"The lines at {node} have come apart; the node stays on {names}, with {self._on(node)}")

    def name_nodes(self) -> None:
        """Of nodes that have met, one that carries something keeps its name, or else one that has not moved."""
        met: dict[int, list[str]] = defaultdict(list)
        for node in self.data["nodes"]:
            if node in self.heirs:
                met[self.heirs[node]].append(node)
        names, merged = dict[int, str](), dict[str, str]()
        for k, nodes in met.items():
            names[k] = min(nodes, key=lambda node: (node not in self.loaded, self.places[node] != self.points[k]))
            merged |= dict.fromkeys(nodes, names[k])
            for key in ON_NODES if nodes[1:] else ():
                given = [self.data[key][node] for node in nodes if node in self.data.get(key, ())]
                if given[1:] and (key == "masses" or any(raw != given[0] for raw in given)):
                    raise InputError(f"{_listed(nodes)} have met, and each has its own {ON_NODES[key]}. Remove one")
            if sum(node in self.loaded for node in nodes) > 1:
                self.notes.append(f"{_listed(nodes)} have met: {names[k]} now carries all that was on them")
        fresh = (name for n in count(1) if (name := f"N{n}") not in self.places)
        self.names = [names[k] if k in names else next(fresh) for k in range(len(self.points))]
        rename_uses(self.data, "nodes", merged)
        old, place = self.data["nodes"], dict(zip(self.names, self.points, strict=True))
        self.data["nodes"] = {
            name: old[name] if self.places.get(name) == place[name] else [pieces.written(x, "m") for x in place[name]]
            for name in dict.fromkeys([*old, *self.names])
            if name in place
        }

    def divide(self) -> None:
        """Between the nodes that a line has kept, its members stay. Elsewhere they are made anew."""
        self.taken, made = set(self.members), dict[str, Data]()
        self.placed = {load.get("member") for _, load in loads_of(self.data) if load.keys() & {"at", "start", "end"}}
        for run in self.runs:
            inner = {k: j for j, k in enumerate(run.chain[1:-1], 1)}
            common = [
                (i, inner[k]) for i, node in enumerate(run.nodes[1:-1], 1) if (k := self.heirs.get(node)) in inner
            ]
            if any(one[1] >= other[1] for one, other in pairwise(common)):  # they have passed each other
                common = []
            for (i, j), (m, n) in pairwise([(0, 0), *common, (len(run.members), len(run.chain) - 1)]):
                made[run.members[i]] = self._stretch(run.members[i:m], run.nodes[i : m + 1], run.chain[j : n + 1])
        self.data["members"] = {name: member for first in self.members for name, member in made.get(first, {}).items()}

    def _stretch(self, names: list[str], nodes: list[str], chain: list[int]) -> dict[str, Data]:
        old, new_names = [self.members[name] for name in names], names[: len(chain) - 1]
        while len(new_names) < len(chain) - 1:
            new_names.append(unused_name(names[0], self.taken))
            self.taken.add(new_names[-1])
        before = _lengths(names, [self.places[node] for node in nodes])
        after = _lengths(new_names, [self.points[k] for k in chain])
        new = old if len(names) == len(after) == 1 else self._anew(names, before, after)
        if before:
            self._tell(before, after, new, [self.names[k] for k in chain])
        for member, (a, b) in zip(new, pairwise(chain), strict=True):
            member["from"], member["to"] = self.names[a], self.names[b]
        return dict(zip(after, new, strict=True))

    def _tell(self, before: dict[str, float], after: dict[str, float], new: list[Data], nodes: list[str]) -> None:
        """Of what was given for the old length, and may not suit the new one."""
        (name, *_), length = before, show(sum(after.values()), "m")
        kept = [f"the distances of loads from {nodes[0]}"] if self.placed & before.keys() else []
        kept += ["the distances of welds and holes"] * pieces.has_distances(new[0])
        kept += [f"the given {key}" for key in _FOR_ONE_SPAN if entry_at(new[0], ("buckling", key))]
        if before.keys() != after.keys():
            ends = ((0, "start"), (-1, "end"))
            kept += [f"the release at the {end}, {nodes[k]}" for k, end in ends if entry_at(new[k], ("releases", end))]
            change = f"{_listed(before)} became {_listed(after)}"
        elif kept and any(abs(before[each] - after[each]) > SAME for each in before):
            change = f"{name} is now {length} long"
        else:
            return
        self.notes.append(change + (f". Unchanged, so check them: {_listed(kept)}" if kept else ""))

    def _anew(self, names: list[str], before: dict[str, float], after: dict[str, float]) -> list[Data]:
        old = [self.members[name] for name in names]
        if not all(pieces.are_one(*pair) for pair in pairwise(old)):
            raise InputError(
                f"the node between {_listed(names)} has left their line, but they differ or are hinged there. Bring it "
                "back, or make them alike"
            )
        if before and pieces.has_distances(old[0]):
            raise InputError(
                f"a line now ends on {names[0]}, whose welds or holes cannot be shared between two members"
            )
        for case in self.data["load_cases"].values():
            if own := [load for load in case.get("loads", ()) if load.get("member") in before]:
                shared = pieces.shared_out(own, before, after)
                first = case["loads"].index(own[0])
                others = [load for load in case["loads"] if load.get("member") not in before]
                set_entry(case, ("loads",), [*others[:first], *shared, *others[first:]])
                if any(load.keys() & {"at", "start", "end"} for load in shared):
                    self.placed.add(names[0])
        return pieces.divided(old, len(after))

    def traced(self) -> Trace:
        kept = [run for run in self.runs if run.edge or run.chain[2:]]
        lines = tuple(replace(run.line, points=tuple(self.points[k] for k in run.chain)) for run in kept)
        anchors = sorted({self.points[self.heirs[node]] for node in self.typed})
        return Trace(
            {line.source: tuple(self.drawings[line.source]) for line in lines if line.source}, lines, tuple(anchors)
        )


def follow(
    data: Data, trace: Trace, drawings: Drawings, new: Sequence[NewMember] = (), tolerance: float = SAME
) -> tuple[Data, Trace, list[str]]:
    """The frame and its trace for the drawings as they are now, and what the user should know of the change.

    Raises InputError where a support, joint, release or load would be lost, or could go to more than one place.
    """
    follower = _Follower(data, trace, drawings, tolerance)
    follower.find_lines()
    for member in new:
        follower.add(member)
    follower.join()
    follower.name_nodes()
    follower.divide()
    return follower.data, follower.traced(), follower.notes
