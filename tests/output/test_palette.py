from itertools import combinations

import numpy as np
import pytest

from freecad_ec.output import palette
from freecad_ec.output.table import Rating, ratio

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISION = {
    "normal": np.eye(3),
    "protanopia": [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
    "deuteranopia": [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.011820, 0.042940, 0.968881]],
    "tritanopia": [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.303900]],
}


def lab(rgb, vision):
    linear = np.clip(np.dot(VISION[vision], np.power(rgb, 2.2)), 0, 1)
    xyz = np.dot([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]], linear)
    x, y, z = np.cbrt(xyz / [0.9505, 1, 1.089])
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISION)
def test_colours_differ_for_every_kind_of_vision(vision):
    """In CIE 1976 differences, of which 2 is just noticeable."""
    for (one, a), (other, b) in combinations([*palette.legend(), ("stale", palette.STALE)], 2):
        alarming = {one, other} & {"fails", "not checked"}
        assert np.linalg.norm(lab(a, vision) - lab(b, vision)) > (30 if alarming else 15), (one, other)


def test_the_legend_explains_the_colours():
    legend = dict(palette.legend())
    for utilisation, label in [(0, "0.0 - 0.3"), (0.3, "0.0 - 0.3"), (0.301, "0.3 - 0.5"), (1, "0.9 - 1.0")]:
        assert palette.colour("pass", utilisation) == legend[label]
    assert palette.colour("fail", 0.1) == palette.colour("fail", None) == legend["fails"]
    assert palette.colour("not-checked", 0.1) == legend["not checked"]


def test_no_failure_prints_as_one():
    assert [ratio(u) for u in (0.999, 1, 1.00001, 1.004, 1.006, 999)] == [
        "1.00",
        "1.00",
        "1.001",
        "1.004",
        "1.01",
        ">999",
    ]
    assert str(Rating("not-checked", 0.5)) == "(0.50)"
