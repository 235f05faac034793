"""The views of a result as sketches, and the report's figures."""

import re
from dataclasses import replace

import numpy as np
import pytest

import freecad_ec
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.output import palette
from freecad_ec.output.figures import frame_figures, governing_frame, member_figures, wind_figures
from freecad_ec.output.overlays.registry import OVERLAYS
from freecad_ec.output.overlays.sketch import NEGATIVE, POSITIVE, Request
from freecad_ec.output.report import report_html

STEEL = {"section": "IPE 300", "material": "S235"}
# Two spans of 6 m under 10 kN/m: M = -q L^2 / 8 and 9 q L^2 / 128; R = 3/8 and 10/8 of q L.
BEAM = {
    "format": 1,
    "type": "frame",
    "nodes": {"A": [0, 0, 0], "B": [6, 0, 0], "C": [12, 0, 0]},
    "members": {"<a>": {"from": "A", "to": "B", **STEEL}, "b": {"from": "B", "to": "C", **STEEL}},
    "supports": {"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz", "rx"], "C": ["uy", "uz", "rx"]},
    "load_cases": {"G": {"action": "permanent", "loads": [{"member": m, "line": [0, 0, -10]} for m in ("<a>", "b")]}},
    "combinations": {"one": {"limit_state": "ULS", "factors": {"G": 1}}},
    "analysis": {"shear_deformation": False},
}


@pytest.fixture(scope="module")
def beam():
    return freecad_ec.run(freecad_ec.Project(BEAM))


@pytest.fixture(scope="module")
def tent():
    data = freecad_ec.load("examples/tent.yaml").to_dict()
    data.pop("joints", None)
    changes = {"span": 12, "bays": 2, "bay_spacing": 5, "wind": {"method": "EN 13782"}}
    return freecad_ec.run(freecad_ec.Project(data | changes | {"analysis": {"imperfections": False}}))


def texts(html):
    return re.findall(r"<text[^>]*>([^<]*)</text>", html)


def test_moments_are_drawn_on_the_side_in_tension(beam):
    sketch = OVERLAYS["Moment M_y"].sketch(Request(beam, "one"))
    assert {label.text for label in sketch.labels} == {"-45", "25.3"}
    sagging, hogging = (np.vstack(sketch.lines[colour, 1.5]) for colour in (POSITIVE, NEGATIVE))
    assert sagging[:, 2].min() / hogging[:, 2].max() == pytest.approx(-9 / 16, rel=1e-3) and hogging[:, 2].min() == 0
    assert (hogging[:, 0].min(), hogging[:, 0].max()) == pytest.approx((4500, 7500))


def test_reactions_and_loads(beam):
    reactions = OVERLAYS["Reactions"].sketch(Request(beam, "one"))
    assert [label.text for label in reactions.labels] == ["F_z 22.5", "F_z 75.0", "F_z 22.5"]
    loads = OVERLAYS["Loads"].sketch(Request(beam, "G", {"b"}))
    assert [label.text for label in loads.labels] == ["10"]
    for sketch, sense in ((reactions, 1), (loads, -1)):
        shafts = [line for lines in sketch.lines.values() for line in lines if len(line) == 2]
        assert shafts and all(sense * (tip - tail)[2] > 0 for tail, tip in shafts)


def test_a_check_that_was_not_made_shows_in_every_kind(beam):
    one, other = beam.findings.elements
    doubted = replace(other, checks=[*other.checks, Check("", "Global analysis", NOT_CHECKED, reason="why")])
    result = replace(beam, findings=replace(beam.findings, elements=[one, doubted]))
    least = min(one.checks, key=lambda check: check.utilisation)
    colours = OVERLAYS["Utilisation"].sketch(Request(result, least.name)).colours
    assert colours == {"<a>": palette.BANDS[0][1], "b": palette.UNCHECKED}


def test_every_view_of_a_tent_has_something_to_show(tent):
    offered = {name: overlay for name, overlay in OVERLAYS.items() if overlay.subjects(tent)}
    assert OVERLAYS.keys() - offered.keys() == {"Mechanism", "Natural modes"}
    for overlay in offered.values():
        sketch = overlay.sketch(Request(tent, next(iter(overlay.subjects(tent)))))
        assert sketch.lines or sketch.labels


def test_the_report_s_diagrams(beam):
    frame = "".join(frame_figures(beam, False))
    assert {"-45", "25.3", "22.5", "-37.5", "37.5"} <= set(texts(frame)) and "<a>" not in frame
    member = "".join(member_figures(beam.findings, beam.findings.elements[0], False))
    assert set(texts(member)) == {"Vz [kN]", "22.5", "-37.5", "My [kNm]", "25.3", "-45"} and "<a>" not in member
    html = report_html(beam)
    assert frame.split("</figure>")[1] in html and member in html


def test_a_tent_s_figures(tent):
    view, _ = governing_frame(tent)
    frames = [element for element in tent.findings.elements if element.role in ("column", "rafter")]
    assert max(frames, key=lambda element: element.utilisation).id in view.elements
    assert len({member.split("/")[0] for member in view.elements}) == 1
    # e is the length of 10 m in cross wind, and the span of 12 m along the ridge; the edge strips are e/10 wide.
    assert {*"ABCDEGHIJ", "1", "1.2"} <= set(texts("".join(wind_figures(tent, False))))
