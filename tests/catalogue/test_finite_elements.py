"""Every shape against sectionproperties, on a geometry that is built there and not from our outline."""

import math

import pytest
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry, library

from freecad_ec.catalogue.sections import SECTION, SHAPES


def keder(h, b, t_w, t_f, channel=16, slot=6):
    """A rounded box, plus a disc in each corner, less its channel and slot."""
    R = channel / 2 + min(t_w, t_f)
    face = shapely.box(R - b / 2, R - h / 2, b / 2 - R, h / 2 - R).buffer(R, 8)
    face -= shapely.box(t_w - b / 2, t_f - h / 2, b / 2 - t_w, h / 2 - t_f)
    for i, j in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
        y, z = i * (b / 2 - R), j * (h / 2 - R)
        strip = shapely.LineString([(y, z), (y + i * R, z + j * R)]).buffer(slot / 2, cap_style="flat")
        face = (face | shapely.Point(y, z).buffer(R, 8)) - shapely.Point(y, z).buffer(channel / 2, 8) - strip
    return Geometry(shapely.set_precision(face, 1e-3).simplify(2e-3))


def hollow(h, b, t, r_o, r_i):
    def rounded(width, depth, r):
        return shapely.box(r - width / 2, r - depth / 2, width / 2 - r, depth / 2 - r).buffer(r, 8)

    return Geometry(rounded(b, h, r_o) - rounded(b - 2 * t, h - 2 * t, r_i))


# Each with the tolerance of its I_t, which comes from a formula for thin walls unless it is exact.
SECTIONS = [
    ("IPE 300", lambda: library.i_section(300, 150, 10.7, 7.1, 15, 8), 0.03),
    ({"shape": "I", "h": 240, "b": 120, "t_w": 8, "t_f": 12}, lambda: library.i_section(240, 120, 12, 8, 0, 1), 0.03),
    (
        {"shape": "box", "h": 200, "b": 100, "t_w": 5, "t_f": 8},
        lambda: Geometry(shapely.box(0, 0, 100, 200) - shapely.box(5, 8, 95, 192)),
        0.03,
    ),
    ("RHS 200x100x8", lambda: hollow(200, 100, 8, 20, 12), 0.03),
    ("SHS 100x5 hot", lambda: hollow(100, 100, 5, 7.5, 5), 0.03),
    ("CHS 88.9x5", lambda: library.circular_hollow_section(88.9, 5, 96), 0.003),
    ("rod 20", lambda: library.circular_section(20, 96), 0.003),
    ("rect 40x100", lambda: library.rectangular_section(100, 40), 0.005),
    ({"shape": "keder", "h": 170, "b": 88, "t_w": 3, "t_f": 3}, lambda: keder(170, 88, 3, 3), 0.04),
    ({"shape": "keder", "h": 270, "b": 100, "t_w": 7, "t_f": 4}, lambda: keder(270, 100, 7, 4), 0.04),
    (
        {"shape": "keder", "h": 200, "b": 120, "t_w": 4, "t_f": 8, "channel": 13, "slot": 4},
        lambda: keder(200, 120, 4, 8, 13, 4),
        0.04,
    ),
]


def test_no_shape_is_left_out():
    assert {SECTION.read(raw).shape for raw, _, _ in SECTIONS} == set(SHAPES)


@pytest.mark.parametrize(("raw", "build", "torsion"), SECTIONS, ids=[SECTION.read(raw).name for raw, _, _ in SECTIONS])
def test_properties(raw, build, torsion):
    section = SECTION.read(raw)
    mesh = Section(build().create_mesh([section.A / 100], min_angle=20))
    mesh.calculate_geometric_properties()
    mesh.calculate_plastic_properties()
    mesh.calculate_warping_properties()
    (I_y, I_z, _), (W_el_y, _, W_el_z, _), (W_pl_y, W_pl_z) = mesh.get_ic(), mesh.get_z(), mesh.get_s()
    expected = {"A": mesh.get_area(), "I_y": I_y, "I_z": I_z}
    expected |= {"W_el_y": W_el_y, "W_el_z": W_el_z, "W_pl_y": W_pl_y, "W_pl_z": W_pl_z}
    # The mesh has chords for arcs.
    assert {key: section.properties[key] for key in expected} == pytest.approx(expected, rel=0.003)
    assert section.I_t == pytest.approx(mesh.get_j(), rel=torsion)
    if section.shape == "I":
        assert section.I_w == pytest.approx(mesh.get_gamma(), rel=0.02)


def test_a_keder_is_one_cell_with_true_arcs():
    outline = SECTION.read("keder 235x100x4").outline
    assert len(outline.holes) == 1
    channels = [4 * math.atan(bulge) for _, _, bulge in outline.outer if bulge < 0]
    assert channels == pytest.approx([2 * math.asin(6 / 16) - 2 * math.pi] * 4)
