"""Results to show, each run once, and a reader for sheets that knows nothing of how they were made."""

import math
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import pytest
import yaml

import freecad_ec
from freecad_ec.output.report import report_html
from freecad_ec.output.sheets import sheets

ROOT = Path(__file__).parents[2]
MARKUP = '<b>&"x"</b>'


def portal(span=6, load=5, **changes):
    return {
        "format": 1,
        "type": "frame",
        "nodes": {"A": [0, 0, 0], "B": [0, 0, 4.5], "C": [span, 0, 4.5], "D": [span, 0, 0]},
        "members": {
            "left": {"from": "A", "to": "B", "section": "HEA 200", "material": "S235"},
            "beam": {"from": "B", "to": "C", "section": "IPE 300", "material": "S235"},
            "right": {"from": "D", "to": "C", "section": "HEA 200", "material": "S235"},
        },
        "supports": {"A": "fixed", "D": "fixed"},
        "load_cases": {
            "G": {"action": "permanent", "loads": [{"member": "beam", "line": [0, 0, -load]}]},
            "W": {"action": "wind", "loads": [{"node": "B", "force": [8, 0, 0]}]},
        },
        **changes,
    }


def with_awkward_names():
    project = yaml.safe_load(yaml.safe_dump(portal()).replace("beam", f"'={MARKUP}'"))
    project["members"]["W" * 300] = project["members"].pop("left")
    return project | {"name": MARKUP + " long" * 80}


def with_an_awkward_joint():
    text = (ROOT / "examples/frame.yaml").read_text("utf-8")
    return yaml.safe_load(re.sub(r"\bB\b", f"'=../{MARKUP}'", text))


def tent(span, bays, spacing, joints=None, **sections):
    """With few combinations, since they take most of the time and change nothing on a sheet."""
    example = yaml.safe_load((ROOT / "examples/tent.yaml").read_text("utf-8"))
    example.pop("joints", None)
    changes = {"span": span, "bays": bays, "bay_spacing": spacing, "analysis": {"imperfections": False}}
    changes |= {"snow": {"s_k": 0.75, "drifted": False}}
    changes |= {"joints": joints} if joints else {}
    return example | changes | {"sections": example["sections"] | sections}


FIN_PLATE = {
    "format": 1,
    "type": "joint",
    "joint": "fin-plate",
    "material": "S235",
    "beam": "IPE 300",
    "support": {"section": "IPE 450", "face": "beam"},
    "plate": {"thickness": 8, "top": 40},
    "bolts": {"size": "M20", "grade": "8.8", "count": 3, "pitch": 70, "end": 45, "edge": 35, "beam_edge": 40},
    "gap": 10,
    "weld": 5,
    "notch": {"depth": 40, "length": 100},
    "forces": {"V_z": 80},
}
EXAMPLES = {
    str(file.relative_to(ROOT / "examples").with_suffix("").as_posix()): data
    for file in sorted(ROOT.glob("examples/**/*.yaml"))
    if (data := yaml.safe_load(file.read_text("utf-8"))).get("type", "study") != "study"
}
PROJECTS = {
    "fin plate": lambda: FIN_PLATE,
    "6 m tent": lambda: tent(6, 2, 3, joints="auto"),
    "40 m tent": lambda: tent(40, 10, 5, frame="RHS 500x300x10"),
    "portal": portal,
    "wide portal": lambda: portal(span=9.35),
    "failing": lambda: portal(load=25),
    "mechanism": lambda: portal(supports={"A": "pinned", "D": "pinned"}),
    "awkward names": with_awkward_names,
    "awkward joint": with_an_awkward_joint,
    **{name: data.copy for name, data in EXAMPLES.items()},
}


@cache
def _run(name):
    return freecad_ec.run(freecad_ec.Project(PROJECTS[name](), ROOT / "examples"))


@pytest.fixture
def result_of():
    return _run


@cache
def _report(name, for_qt=False):
    return report_html(_run(name), for_qt=for_qt)


@pytest.fixture
def report_of():
    return _report


@pytest.fixture
def examples():
    return list(EXAMPLES)


@pytest.fixture(params=PROJECTS)
def project_name(request):
    return request.param


class Words(NamedTuple):
    text: str
    x: float
    y: float
    size: float
    angle: float
    anchor: str
    bold: bool


class Drawn:
    """A sheet's SVG, with everything in millimetres from its top left corner."""

    def __init__(self, svg):
        self.svg, self.words, self.shapes, self.circles = svg, [], [], []
        self.root = ElementTree.fromstring(svg.encode())
        self.read(self.root, 0, 0)
        self.texts = [words.text for words in self.words]

    def read(self, node, x, y):
        moves = dict(re.findall(r"(\w+)\(([^)]*)\)", node.get("transform", "")))
        dx, dy = map(float, moves.get("translate", "0 0").split())
        x, y, kind = x + dx, y + dy, node.tag.partition("}")[2]
        if kind == "text":
            size, angle = float(moves.get("scale", 1)), math.radians(float(moves.get("rotate", 0)))
            u, v = (size * float(node.get(axis, 0)) for axis in "xy")
            x, y = x + u * math.cos(angle) - v * math.sin(angle), y + u * math.sin(angle) + v * math.cos(angle)
            style = node.get("text-anchor", "start"), node.get("font-weight") == "bold"
            self.words.append(Words("".join(node.itertext()), x, y, size * float(node.get("font-size")), angle, *style))
        elif kind == "circle":
            self.circles.append((x + float(node.get("cx")), y + float(node.get("cy"))))
        elif "points" in node.attrib:
            points = [tuple(map(float, pair.split(","))) for pair in node.get("points").split()]
            self.shapes.append((node.attrib, [(x + u, y + v) for u, v in points]))
        for child in node:
            self.read(child, x, y)


@cache
def _drawn(name, stale=False):
    result = _run(name)
    return {sheet.name: Drawn(sheet.svg(stale)) for sheet in sheets(result, result.geometry)}


@pytest.fixture
def drawn():
    """The sheets of a project, by their names."""
    return _drawn
