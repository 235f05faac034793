"""The gaps of many cables, against a plain dense solution and against the conditions that define them."""

import numpy as np
import pytest

from freecad_ec.analysis.complementarity import SLACK_STIFFNESS, Complementarity

COUNT = 900


@pytest.fixture
def M():
    """A projection, as that of rigid cables is: singular, like a bay with both diagonals slack."""
    basis = np.linalg.qr(np.random.default_rng(1).standard_normal((COUNT, 700)))[0]
    return basis @ basis.T


def test_a_set_that_differs_little_from_an_earlier_one(M):
    random = np.random.default_rng(2)
    first = random.random(COUNT) < 0.85
    flips = random.random(COUNT) < 0.05
    slack = np.column_stack([first, first ^ flips, first | flips, first & ~flips])
    taut = random.standard_normal(slack.shape)
    for gaps, chosen, forces in zip(Complementarity(M).gaps(taut, slack).T, slack.T, taut.T, strict=True):
        expected = np.zeros(COUNT)
        matrix = M[chosen][:, chosen] + SLACK_STIFFNESS * np.eye(chosen.sum())
        expected[chosen] = np.linalg.solve(matrix, -forces[chosen])
        assert np.abs(gaps - expected).max() < 1e-7 * np.abs(expected).max()


def test_each_cable_is_taut_or_slack(M):
    taut = M @ np.random.default_rng(3).standard_normal((COUNT, 3))
    gaps = Complementarity(M).settle(taut, np.zeros(taut.shape, dtype=bool))
    forces = taut + M @ gaps + SLACK_STIFFNESS * gaps
    assert (gaps > 0).sum(axis=0).min() > 300
    assert min(gaps.min(), forces.min()) > -1e-8
    assert np.abs(gaps * forces).max() < 1e-8
