import re
import struct
from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

from freecad_ec.output import palette
from freecad_ec.output.drawing.blocks import table_strips
from freecad_ec.output.drawing.paper import A3, Series
from freecad_ec.output.table import Table


@cache
def advances(bold):
    """The width of each character in ems, from the font file that the sheets name."""
    data = next(Path("/usr/share/fonts").rglob(f"DejaVuSans{'-Bold' * bold}.ttf")).read_bytes()

    def number(form, at):
        return struct.unpack_from(">" + form, data, at)[0]

    tables = {data[at : at + 4]: number("I", at + 8) for at in range(12, 12 + 16 * number("H", 4), 16)}
    maps = [tables[b"cmap"] + number("I", tables[b"cmap"] + 8 + 8 * i) for i in range(number("H", tables[b"cmap"] + 2))]
    ranges = next(at for at in maps if number("H", at) == 12)
    groups = (struct.unpack_from(">III", data, ranges + 16 + 12 * i) for i in range(number("I", ranges + 12)))
    return {
        chr(code): number("H", tables[b"hmtx"] + 4 * (glyph + code - first)) / 2048
        for first, last, glyph in groups
        for code in range(first, min(last + 1, 0x2300))
    }


def extent(words):
    """The upright box around a text, from the font's own advances, ascent and descent."""
    width = sum(advances(words.bold)[letter] for letter in words.text) * words.size
    start = -width * {"start": 0, "middle": 0.5, "end": 1}[words.anchor]
    corners = np.array([complex(u, v * words.size) for u in (start, start + width) for v in (-0.93, 0.24)])
    corners = corners * np.exp(1j * words.angle) + complex(words.x, words.y)
    return corners.real.min(), corners.imag.min(), corners.real.max(), corners.imag.max()


def test_the_measure_of_text_is_true(drawn):
    words = drawn("portal")["Results"].words[0]._replace(text="0" * 10, size=10, angle=0, bold=False)
    left, _, right, _ = extent(words)
    assert right - left == pytest.approx(100 * 1303 / 2048, rel=1e-3)  # the advance of a digit in DejaVu Sans


def test_no_text_overlaps_and_nothing_leaves_the_frame(drawn, project_name):
    for name, sheet in drawn(project_name).items():
        width, height = map(float, sheet.root.get("viewBox").split()[2:])
        assert (sheet.root.get("width"), sheet.root.get("height")) == (f"{width:g}mm", f"{height:g}mm")
        boxes = np.array([extent(words) for words in sheet.words])
        points = np.array([*boxes.reshape(-1, 2), *(point for _, shape in sheet.shapes for point in shape)])
        assert (points >= (20, 10)).all(), name
        assert (points <= (width - 10, height - 10)).all(), name
        meets = (boxes[:, None, :2] < boxes[None, :, 2:]).all(axis=2)
        assert [(sheet.texts[i], sheet.texts[j]) for i, j in np.argwhere(np.triu(meets & meets.T, 1))] == [], name


def scales(sheet):
    return [int(text[2:]) for text in sheet.texts if re.fullmatch(r"1:\d+", text)]


@pytest.mark.parametrize(("name", "span"), [("portal", 6000), ("wide portal", 9350)])
def test_the_scale_measures_true_and_the_dimensions_are_the_models(drawn, name, span):
    for sheet in (drawn(name)["Results"], drawn(name)["Arrangement"]):
        (scale,) = scales(sheet)
        assert scale in (20, 25, 50, 100)
        (x_A, _), (x_B, _) = sheet.circles
        assert (x_B - x_A) * scale == pytest.approx(span, abs=0.02 * scale)
        assert {str(span), "4500", f"1:{scale} at A3"} <= set(sheet.texts)
        assert any(text.startswith("+4.500") for text in sheet.texts)


def test_members_carry_their_colours_and_utilisations(drawn, result_of):
    sheet = drawn("portal")["Results"]
    for element in result_of("portal").findings.elements:
        assert f"{element.id}: {element.utilisation:.2f}" in sheet.texts
    beam = next(e for e in result_of("portal").findings.elements if e.id == "beam")
    (scale,) = scales(sheet)
    long = [style["fill"] for style, points in sheet.shapes if 5500 < np.ptp(points, axis=0)[0] * scale < 6500]
    assert palette.css(palette.colour(beam.status, beam.utilisation)) in long


def test_what_does_not_pass_is_said_in_words_on_every_sheet(drawn):
    assert any(re.fullmatch(r"beam: \d\.\d\d FAIL", text) for text in drawn("failing")["Results"].texts)
    assert "beam: n.c." in drawn("mechanism")["Results"].texts
    assert "unstable" in " ".join(drawn("mechanism")["Results"].texts)
    for sheet in (*drawn("failing").values(), *drawn("mechanism").values()):
        assert any(text.startswith("FAIL") for text in sheet.texts)
        assert not any(text.startswith("PASS") for text in sheet.texts)


def test_stale_sheets_say_so(drawn):
    assert all("out of date" in sheet.svg for sheet in drawn("portal", stale=True).values())
    assert not any("out of date" in sheet.svg.lower() for sheet in drawn("portal").values())


def test_the_title_block_is_editable_and_names_stay_text(drawn):
    sheet = drawn("awkward names")["Results"]
    namespace = "{http://www.freecadweb.org/wiki/index.php?title=Svg_Namespace}"
    fields = {node.get(namespace + "editable"): node[0].text for node in sheet.root if node.get(namespace + "editable")}
    assert {"Project", "Title", "Drawn", "Checked", "Date", "Revision", "Scale"} <= fields.keys()
    assert fields["Project"].startswith('<b>&"x"</b> long')


def test_the_foundation_plan_has_the_reactions(drawn, result_of):
    outcomes = [o for o in result_of("portal").findings.combinations.values() if o.limit_state == "ULS"]
    texts = drawn("portal")["Foundations"].texts
    for k in (0, 1):
        for pick in (min, max):
            assert f"{pick(o.reactions[k, 2] for o in outcomes) / 1000:.1f}" in texts


def test_the_foundation_plan_has_the_uplift_of_every_ultimate_state(drawn, result_of):
    outcomes = result_of("tent").findings.combinations.values()
    F_z = {state: np.array([o.reactions[:, 2] for o in outcomes if o.limit_state == state]) for state in ("ULS", "EQU")}
    both = np.vstack([*F_z.values()]) / 1000
    assert (F_z["EQU"].min(axis=0) < F_z["ULS"].min(axis=0) - 100).any()
    labels = {f"{high:.1f} / {low:.1f}" for high, low in zip(both.max(axis=0), both.min(axis=0), strict=True)}
    assert labels <= set(drawn("tent")["Foundations"].texts)
    assert "A1: 12 anchors 40x1200 at each of 36 supports." in drawn("tent")["Foundations"].texts


@pytest.mark.parametrize("name", ["6 m tent", "40 m tent", "tent", "composite-floor", "lookout-tower"])
def test_the_general_arrangement_is_complete(drawn, name):
    texts = {text for title, sheet in drawn(name).items() if title.startswith("Arrangement") for text in sheet.texts}
    assert {"Axonometric view", "Take-off", "Design basis"} <= texts


def test_a_long_table_runs_on_without_losing_a_row():
    series = Series("T", "T", A3)
    series.run_on(
        table_strips(Table("Long", ["Name", "Text"], [[f"row {i}", "word " * (i % 40)] for i in range(500)]), 180)
    )
    markup = [page.canvas.markup for page in series.pages]
    assert re.findall(r">row (\d+)<", "".join(markup)) == [str(i) for i in range(500)]
    assert len(markup) > 2
    assert all(">Long (continued)<" in page and ">Name<" in page for page in markup[1:])
    for page in series.pages:
        assert not any(one.meets(other) for one, other in combinations(page.taken, 2))
        assert all(box.bottom <= 287 for box in page.taken)


@pytest.mark.parametrize("name", ["6 m tent", "40 m tent"])
def test_the_schedule_has_every_member_and_the_worst_joints(drawn, result_of, name):
    texts = [text for title, sheet in drawn(name).items() if title.startswith("Schedule") for text in sheet.texts]
    listed = [element for element in result_of(name).findings.elements if element.id in texts]
    joints = [element for element in result_of(name).findings.elements if element not in listed]
    for joint in joints:
        assert joint.status == "pass" and joint.role in ("joint", "anchorage")
        assert any(
            (e.role, e.fields) == (joint.role, joint.fields) and e.utilisation >= joint.utilisation for e in listed
        )
    for element in listed:
        row = texts[texts.index(element.id) :]
        status = next(i for i, text in enumerate(row) if text in ("pass", "FAIL", "NOT CHECKED"))
        assert row[status].lower() == element.status.replace("-", " ")
        if element.utilisation is not None:
            assert float(row[status - 1].strip("()")) == pytest.approx(element.utilisation, abs=0.005)


@pytest.mark.parametrize(("name", "span", "paper"), [("6 m tent", "6000", "420mm"), ("40 m tent", "40000", "841mm")])
def test_the_first_sheet_of_a_tent_has_plan_section_and_results(drawn, name, span, paper):
    sheet = drawn(name)["Results"]
    assert sheet.root.get("width") == paper
    assert {"Roof plan", span, "Results: the worst element of each mark", "not checked"} <= set(sheet.texts)
    assert any(text.startswith("Frame section") for text in sheet.texts)


def text_of(sheets, start=""):
    return " ".join(text for name, sheet in sheets.items() if name.startswith(start) for text in sheet.texts)


def test_joints_in_braced_bays_say_what_they_do_not_carry(drawn, result_of):
    sheets, outcomes = drawn("office-floor"), result_of("office-floor").findings.combinations.values()
    uplift = -min(o.reactions[:, 2].min() for o in outcomes if o.reactions is not None) / 1000
    for name in ("JointBP2", "Foundations"):
        assert f"NOT DESIGNED OR DRAWN here: uplift {uplift:.0f} kN" in " ".join(sheets[name].texts)
    assert "need gussets" in text_of(sheets, "JointFP6")
    assert "NOT DESIGNED" not in text_of(sheets, "JointBP1") + text_of(sheets, "JointFP2")


def test_the_foundation_plan_says_which_posts_stand_off_the_grid(drawn, result_of):
    post = next(part for part in result_of("aluminium-tent").geometry.parts if part.element == "F1/gable-post-5")
    shift = post.prisms[0].axes.origin[0] - result_of("aluminium-tent").geometry.grid_x["E"]
    assert abs(shift) > 100
    assert f"E/1, E/7: the post stands {shift:+.0f} mm along X" in text_of(drawn("aluminium-tent"), "Foundations")
    assert "Setting out" not in text_of(drawn("frame"))


def test_the_sheets_quote_what_was_given(drawn):
    assert "Forces: V_z: 80 kN." in text_of(drawn("fin plate"))
    assert "imposed: 3.0 kN/m²" in text_of(drawn("composite-floor"), "Arrangement")
    assert all(words in text_of(drawn("frame"), "JointJ1") for words in ("C25/30", "N_Rd: 60 kN"))
    assert all("See the warning" in text_of({name: sheet}) for name, sheet in drawn("frame").items())


def test_a_beam_that_is_cut_off_has_no_length(drawn):
    assert {"210", "15", "225"} <= set(drawn("frame")["JointJ2"].texts)  # the column's depth and the end plate
    assert "525" not in drawn("frame")["JointJ2"].texts
