"""A frame traced over a drawing. Drawings are given in m; the expected values are from plain statics."""

from copy import deepcopy
from itertools import pairwise

import numpy as np
import pytest

import freecad_ec
from freecad_ec.core.errors import InputError
from freecad_ec.core.yamltext import as_text, parse
from freecad_ec.structures.frame import editing
from freecad_ec.structures.frame.edges import Edge, successors
from freecad_ec.structures.frame.tracing import NewMember, Trace, follow

STEEL = {"section": "IPE 200", "material": "S235"}
EMPTY = {"format": "1", "type": "frame", "nodes": {}, "members": {}, "supports": {}}
PORTAL = {"left": [(0, 0), (0, 4)], "beam": [(0, 4), (6, 4)], "right": [(6, 0), (6, 4)]}
POST = [(2, 0), (2, 4)]


def edges(corners):
    """Along a wire; (x, z) stands for (x, 0, z)."""
    points = [tuple(1000.0 * c for c in (p if len(p) == 3 else (p[0], 0, p[1]))) for p in corners]
    return [Edge(*ends) for ends in pairwise(points)]


class Drawn:
    def __init__(self, wires, data=EMPTY, tolerance=1.0):
        self.data = as_text({"load_cases": {"G": {"action": "permanent", "loads": []}}} | data)
        self.trace, self.drawings, self.tolerance = Trace(), {}, tolerance
        self.draw(**wires)

    def draw(self, **wires):
        """New names become members, known ones move, and None deletes."""
        new = [
            NewMember(name, k, name, STEEL)
            for name in wires
            if name not in self.drawings
            for k in range(len(wires[name]) - 1)
        ]
        self.drawings |= {name: edges(corners or []) for name, corners in wires.items()}
        before = deepcopy(self.data)
        data, trace, notes = follow(self.data, self.trace, self.drawings, new, self.tolerance)
        assert self.data == before
        self.data, self.trace = data, Trace.from_json(trace.to_json())
        assert follow(self.data, self.trace, self.drawings, (), self.tolerance) == (self.data, self.trace, [])
        return " ".join(notes)

    def load(self, **load):
        self.loads.append(as_text(load))

    @property
    def loads(self):
        return self.data["load_cases"]["G"]["loads"]

    def at(self, node):
        x, _, z = map(float, self.data["nodes"][node])
        return x, z

    def ends(self):
        return {name: (self.at(m["from"]), self.at(m["to"])) for name, m in self.data["members"].items()}

    def misses(self):
        return [miss.text for miss in freecad_ec.Project(self.data).structure.near_misses()]


def test_meeting_ends_are_one_node():
    frame = Drawn(PORTAL | {"beam": [(0.0004, 4), (6, 4.0003)]})
    assert frame.data["nodes"] == as_text({"N1": [0, 0, 0], "N2": [0, 0, 4], "N3": [6, 0, 4], "N4": [6, 0, 0]})
    assert frame.data["members"]["right"] == {"from": "N4", "to": "N3", **STEEL}
    assert frame.misses() == []


def test_an_end_that_lands_on_a_member_divides_it():
    frame = Drawn({"rafter": [(0, 0), (9, 3)], "b": [(6, 0), (6, 2.0005)], "a": [(3, 0), (3, 1)]})
    assert list(frame.ends()) == ["rafter", "rafter-2", "rafter-3", "b", "a"]
    assert np.allclose(frame.ends()["rafter-2"], [(3, 1), (6, 2)], atol=6e-4)
    assert len(frame.data["nodes"]) == 6


def test_rounding_does_not_turn_a_column():
    frame = Drawn({"column": [(0, 0, 0), (0, 0.0004, 4)], "upper": [(0, 0.0004, 4), (0, 0.0009, 8)]})
    assert freecad_ec.Project(frame.data).structure.model().axes[:, 1].tolist() == [[0, 1, 0]] * 2


@pytest.mark.parametrize(
    ("wires", "told"),
    [
        ({"beam": [(0, 4), (5.98, 4)]}, ["beam at N3 misses right by 20 mm"]),
        ({"post": [(2, 0), (2, 3.9)]}, ["post at N6 misses beam by 100 mm"]),  # it ends at the underside
        ({"post": [(2, 0), (2, 3.7)]}, []),
        ({"post": [(2, 0), (2, 3.9)], "link": [(2, 3.9), (2, 4)]}, []),
        ({"post": [(2, 0), (2, 6)]}, ["beam and post cross without a node"]),
        ({"post": [(2, 1, 0), (2, 1.005, 4)]}, ["post is 5 mm out of plumb, which turns its section"]),
        ({"post": [(2, 1, 0), (2.005, 1, 4)]}, []),
    ],
)
def test_near_misses(wires, told):
    assert Drawn(PORTAL | wires).misses() == told


def test_near_misses_are_among_the_warnings_of_a_project_file():
    data = Drawn(PORTAL).data
    data["nodes"] |= {"P": [2, 0, 0], "Q": [2, 0, 4]}
    data["members"]["post"] = {"from": "P", "to": "Q", **STEEL}
    warnings = freecad_ec.run(freecad_ec.Project(data)).to_dict()["warnings"]
    assert "Check the geometry: post at Q lies on beam, but is not joined to it." in warnings


def test_a_wider_tolerance_brings_beams_to_the_axes_of_columns():
    frame = Drawn({"beam": [(0.1, 3), (5.9, 3)], "left": PORTAL["left"], "right": PORTAL["right"]}, tolerance=120)
    assert frame.ends()["beam"] == ((0, 3), (6, 3))
    assert frame.ends()["left-2"] == ((0, 3), (0, 4))


@pytest.mark.parametrize("order", [("right", "beam"), ("beam", "right")])
def test_lines_that_are_moved_one_by_one_take_everything_along(order):
    frame, wider = Drawn(PORTAL), {"right": [(8, 0), (8, 4)], "beam": [(0, 4), (8, 4)]}
    frame.data["supports"] = {"N1": "fixed", "N4": "pinned"}
    frame.data["members"]["beam"]["releases"] = {"end": "pinned"}
    frame.load(node="N3", force=[5, 0, 0])
    frame.load(member="beam", line=[0, 0, -2])
    frame.load(member="beam", point=[0, 0, -9], at="250 cm")
    before = deepcopy(frame.data)
    notes = [frame.draw(**{name: wider[name]}) for name in order]
    assert "The lines at N3 have come apart" in notes[0]
    assert "Unchanged, so check them: the distances of loads from N2" in " ".join(notes)
    assert frame.data == before | {"nodes": before["nodes"] | as_text({"N3": [8, 0, 4], "N4": [8, 0, 0]})}


def test_loads_on_a_divided_member_have_the_same_effect():
    frame = Drawn(PORTAL)
    frame.data["supports"] = {"N1": "fixed", "N4": "fixed"}
    frame.data["members"]["beam"]["releases"] = {"start": "pinned", "end": ["ry"]}
    frame.data["combinations"] = {"C": {"limit_state": "ULS", "factors": {"G": "1"}}}
    frame.data["analysis"] = {"order": "first", "imperfections": "false"}
    frame.load(member="beam", line=[0, 0, -2])
    frame.load(member="beam", line=[0, 0, -1], line_end=[0, 0, -4], start=1, end=4)
    frame.load(member="beam", point=[0, 0, -9], at=5)
    assert "beam became beam and beam-2" in frame.draw(hanger=[(2, 4), (2, 3)])
    assert [frame.data["members"][name]["releases"] for name in ("beam", "beam-2")] == [
        {"start": "pinned"},
        {"end": ["ry"]},
    ]
    # A simple span: 12 kN at 3 m, 7.5 kN at 2.8 m and 9 kN at 5 m.
    reactions = freecad_ec.run(freecad_ec.Project(frame.data)).to_dict()["combinations"]["C"]["reactions"]
    assert [reactions[node][2] for node in ("N1", "N4")] == pytest.approx([11.5, 17.0], abs=1e-6)

    frame.draw(hanger=None)
    assert list(frame.data["members"]) == ["left", "beam", "right"]
    assert frame.loads[0] == as_text({"member": "beam", "line": [0, 0, -2]})
    reactions = freecad_ec.run(freecad_ec.Project(frame.data)).to_dict()["combinations"]["C"]["reactions"]
    assert [reactions[node][2] for node in ("N1", "N4")] == pytest.approx([11.5, 17.0], abs=1e-6)


def test_a_node_slides_along_a_member_with_its_load_and_the_load_of_its_span():
    frame = Drawn(PORTAL | {"post": POST})
    frame.load(node="N6", force=[0, 0, -1])
    frame.load(member="beam-2", line=[0, 0, -1])
    loads = deepcopy(frame.loads)
    assert frame.draw(post=[(3, 0), (3, 4)]) == ""
    assert (frame.at("N6"), frame.ends()["beam-2"], frame.loads) == ((3, 4), ((3, 4), (6, 4)), loads)


def test_a_node_that_still_marks_something_outlives_the_line_that_made_it():
    frame = Drawn(PORTAL | {"post": POST})
    frame.data["members"]["beam-2"]["section"] = "IPE 300"
    assert frame.draw(post=None) == "post: removed, since the line is gone"
    frame.draw(beam=[(0, 5), (6, 5)])
    assert frame.ends()["beam-2"] == ((2, 5), (6, 5))
    with pytest.raises(InputError, match="no longer reaches its node N6"):
        frame.draw(beam=[(0, 5), (1, 5)])


@pytest.mark.parametrize(
    ("entries", "wires", "message"),
    [
        ({"supports": {"N4": "fixed"}}, {"right": None}, "right is gone, and the support at N4 would go with it"),
        ({"load": {"member": "right", "line": [1, 0, 0]}}, {"right": None}, "a load of G on right would go"),
        (
            {"load": {"node": "N3", "force": [1, 0, 0]}},
            {"right": [(7, 0), (7, 4)], "beam": [(0, 4), (8, 4)]},
            "N3 have come apart, which leaves no place for a load of G on N3",
        ),
        ({"joints": {"N6": "end-plate"}}, {"post": [(2, 0), (2, 3)]}, "no place for the joint at N6"),
        ({"supports": {"N4": "fixed", "N5": "pinned"}}, {"post": [(6, 0), (2, 4)]}, "each has its own support"),
        ({"releases": {"end": "pinned"}}, {"post": [(2, 0), (2, 3)]}, "they differ or are hinged there"),
        (
            {"load": {"member": "beam-2", "point": [0, 0, 1], "at": 3}},
            {"beam": [(0, 4), (1, 4)]},
            "a load on beam-2 would lie beyond its end, at 5 m",
        ),
        ({}, {"twin": [(1, 4), (3, 4)]}, "beam and twin lie on top of each other"),
        ({}, {"post": [(2, 1), (2, 1.0005)]}, "too short"),
        ({}, dict.fromkeys([*PORTAL, "post"]), "the whole frame would go"),
    ],
)
def test_nothing_is_lost_or_placed_by_a_guess(entries, wires, message):
    frame = Drawn(PORTAL | {"post": POST})
    for key, raw in entries.items():
        if key == "load":
            frame.load(**raw)
        else:
            (frame.data["members"]["beam"] if key == "releases" else frame.data)[key] = raw
    with pytest.raises(InputError, match=message):
        frame.draw(**wires)


def test_a_corner_added_to_a_wire_does_not_pass_a_load_to_another_edge():
    frame = Drawn({"wire": [(0, 0), (0, 4), (6, 4), (6, 0)]})
    frame.load(member="wire-3", line=[1, 0, 0])
    assert frame.draw(wire=[(0, 0), (0, 4), (3, 5), (6, 4), (6, 0)]) == "wire-2: removed, since the line is gone"
    assert frame.ends() == {"wire": ((0, 0), (0, 4)), "wire-3": ((6, 4), (6, 0))}
    frame.draw(wire=[(6, 0), (6, 4), (3, 5), (0, 4), (0, 0)])
    frame.draw(wire=[(7, 0), (7, 4), (3, 5), (0, 4), (0, 0)])
    assert frame.ends()["wire-3"] == ((7, 4), (7, 0))


def test_tags_decide_where_a_drawing_has_them():
    def column(x, tag):
        return Edge((x, 0, 0), (x, 0, 1), tag)

    before = [column(0, "a"), column(6, "b"), column(12, "c")]
    assert successors(before, [column(0, "a"), column(12, "b"), column(24, "c")])[2] == (2, False)
    assert successors(before, [column(0, "a"), column(12, "c"), column(24, "d")]) == {0: (0, False), 2: (1, False)}


def test_copies_of_the_drawings_are_known_by_their_shapes_even_under_each_others_names():
    frame = Drawn(PORTAL)
    copies = dict(zip(("beam", "right", "other"), frame.drawings.values(), strict=True))
    data, trace, notes = follow(frame.data, frame.trace, copies)
    assert (data, notes, [line.source for line in trace.lines]) == (frame.data, [], list(copies))


def test_typed_and_drawn_members_in_one_frame():
    typed = {"nodes": {"A": [0, 0, 0], "B": [0, 0, "400 cm"]}, "members": {"mast": {"from": "A", "to": "B", **STEEL}}}
    frame = Drawn({"arm": [(0, 4), (2, 4)], "strut": [(0, 2), (2, 4)]}, EMPTY | typed)
    frame.data["members"]["tie"] = {"from": "A", "to": frame.data["members"]["arm"]["to"], **STEEL}
    frame.draw(arm=[(0, 3.5), (3, 4)], strut=[(0, 1), (3, 4)])
    assert frame.data["nodes"]["B"] == ["0", "0", "400 cm"]
    frame.data["nodes"]["B"][2] = "4"
    assert frame.ends()["tie"] == ((0, 0), (3, 4))
    assert sorted(ends for name, ends in frame.ends().items() if "mast" in name) == [
        ((0, 0), (0, 1)),
        ((0, 1), (0, 3.5)),
        ((0, 3.5), (0, 4)),
    ]


def test_renamed_nodes_and_members_still_follow():
    frame = Drawn(PORTAL)
    frame.load(member="beam", line=[0, 0, -1])
    for table, old, new in (("nodes", "N3", "C"), ("members", "beam", "girder")):
        frame.data[table] = {new if name == old else name: raw for name, raw in frame.data[table].items()}
        editing.rename_uses(frame.data, table, {old: new})
    frame.draw(beam=[(0, 4), (7, 4)], right=[(7, 0), (7, 4)])
    assert (frame.at("C"), frame.ends()["girder"], frame.loads[0]["member"]) == ((7, 4), ((0, 4), (7, 4)), "girder")


TYPED = """
nodes: {A: [0, 0, 0], B: [0, 0, 4], C: [3, 0, 4]}
members: {post: {from: A, to: B}, arm: {from: B, to: C, releases: {end: pinned}}}
supports: {A: fixed, C: pinned}
masses: {B: 1, C: 1}
joints: {C: sleeve}
load_cases: {G: {loads: [{node: C}, {member: post}, {member: arm}, {node: B}]}}
combinations: {U: {factors: {G: 1}}}
sizing: {groups: {arm: keep}}
"""


@pytest.mark.parametrize(("table", "name"), [("nodes", "C"), ("members", "arm"), ("load_cases", "G")])
def test_renaming_reaches_every_use(table, name):
    data, expected = parse(TYPED), parse(TYPED.replace(name, "new"))
    editing.rename_uses(data, table, {name: "new"})
    data[table] = {"new" if key == name else key: raw for key, raw in data[table].items()}
    assert data == expected


def test_removing_a_member_takes_along_only_what_was_on_it():
    data = parse(TYPED)
    editing.remove(data, [("members", "arm"), ("members", "arm", "releases", "end"), ("masses", "B")])
    assert (list(data["nodes"]), list(data["members"]), data["supports"]) == (["A", "B"], ["post"], {"A": "fixed"})
    assert data["load_cases"]["G"]["loads"] == [{"member": "post"}, {"node": "B"}]
    assert not data.keys() & {"masses", "joints"}
