"""The wall element and its one-sided springs, against closed forms and OpenSeesPy."""

import json

import numpy as np
import pytest
from scipy import sparse

from freecad_ec.analysis.walls import Attached, Links, Membranes, WallSystem, weighted
from tests.analysis import opensees_wall as peer

E_X, E_Z, G = peer.STIFFNESS


def membranes(points, quads):
    quads = np.array(quads)
    sizes = points[quads[:, 2]] - points[quads[:, 0]]
    return Membranes((2 * quads[:, :, None] + np.arange(2)).reshape(-1, 8), *sizes.T, peer.STIFFNESS)


def grid(x, z):
    points = np.stack(np.meshgrid(x, z), axis=2).reshape(-1, 2)
    first = np.arange(len(points)).reshape(len(z), len(x))[:-1, :-1].reshape(-1, 1)
    return points, membranes(points, first + np.array([0, 1, len(x) + 1, len(x)]))


def springs(unknowns, size, stiffness, closed=None):
    ones = np.ones(len(unknowns))
    return Links(weighted(np.array(unknowns)[:, None], 1, size), stiffness * ones, closed and closed * ones)


def system(points, wall, links, ports=(0,)):
    return WallSystem([wall], links, np.repeat(points[:, 1], 2), weighted(np.array(ports)[:, None], 1, points.size))


def test_patch_of_unequal_elements_has_constant_forces():
    x, z = np.array([0, 130, 420, 500, 1000.0]), np.array([0, 310, 370, 900.0])
    points, wall = grid(x, z)
    n_x, n_z, n_xz = 70.0, -110.0, 40.0
    loads = np.zeros((len(z), len(x), 2))
    for edge, sign in ((0, -1), (-1, 1)):
        loads[:, edge] += sign * np.outer(np.convolve(np.diff(z), [0.5, 0.5]), [n_x, n_xz])
        loads[edge] += sign * np.outer(np.convolve(np.diff(x), [0.5, 0.5]), [n_xz, n_z])
    held = springs([0, 1, 2 * len(x) - 1], points.size, 1e9)
    u, _ = system(points, wall, [held]).solve(loads.reshape(-1, 1), np.ones((1, 1)))
    for operator, expected in zip(wall.forces(points.size), (n_x, n_z, n_xz), strict=True):
        assert operator @ u == pytest.approx(expected, rel=1e-9)
    assert u[-2:, 0] == pytest.approx([n_x / E_X * 1000 + n_xz / G * 900, n_z / E_Z * 900], rel=1e-9)


def test_pure_bending_converges_quadratically_on_the_beam_solution():
    width, height, M = 1000.0, 8000.0, 1e8
    exact, errors = M * height**2 / (2 * E_Z * width**3 / 12), []
    for n in (2, 4, 8, 16):
        x = np.linspace(-width / 2, width / 2, n + 1)
        points, wall = grid(x, np.linspace(0, height, 4 * n + 1))
        stress, loads = -12 * M * x / width**3, np.zeros((points.size, 1))
        top = loads[-2 * n - 1 :: 2, 0]
        top[:-1] += (2 * stress[:-1] + stress[1:]) * width / n / 6
        top[1:] += (stress[:-1] + 2 * stress[1:]) * width / n / 6
        u, _ = system(points, wall, [springs(range(2 * n + 2), points.size, 1e14)]).solve(loads, np.ones((1, 1)))
        errors.append(abs(u[-n - 2, 0] / exact - 1))
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx(2, abs=0.15)
    assert errors[-1] < 0.002


def wall_on_springs():
    points, _ = grid(np.arange(peer.COLUMNS + 1) * peer.WIDTH, np.arange(peer.LAYERS + 1) * peer.HEIGHT)
    base, loads = np.array(peer.BASE), np.zeros(points.shape)
    links = [springs(2 * base, points.size, peer.SLIDING), springs(2 * base + 1, points.size, peer.OPEN, peer.CLOSED)]
    loads[peer.TOP] = peer.LOAD
    return points, membranes(points, peer.QUADS), links, loads.reshape(-1, 1)


def test_a_wall_with_a_door_that_lifts_agrees_with_opensees():
    points, wall, links, loads = wall_on_springs()
    u, residual = system(points, wall, links).solve(loads, np.ones((1, 1)))
    expected = np.array(json.loads(peer.DATA.read_text(encoding="utf-8"))["displacements"])
    assert 0 < (expected[: len(peer.BASE), 1] > 0).sum() < len(peer.BASE)
    assert u.reshape(-1, 2)[peer.NODES] == pytest.approx(expected, abs=1e-6)  # mm
    assert residual < 1e-8


def test_an_attached_structure_acts_as_the_same_spring_within_the_model():
    points, wall, links, loads = wall_on_springs()
    port, k, pull, factors = 2 * peer.TOP[0], 2e4, 3e4, np.array([[1.0, -1.0]])
    attached, _ = system(points, wall, links, [port]).solve(loads, factors, Attached(np.array([[k]]), pull * factors))
    loads[port] += pull
    within, _ = system(points, wall, [*links, springs([port], points.size, k)]).solve(loads, factors)
    assert attached == pytest.approx(within, abs=1e-6)


def test_modes_take_one_sided_springs_as_open():
    _, wall = grid(np.array([0, 100.0]), np.array([0, 1000.0]))
    lift = Links(weighted([[1], [3]], 1, 8), np.full(2, 500.0), np.full(2, 1e6))
    top = sparse.csr_matrix(weighted([[5, 7]], 0.5, 8))
    periods, *_ = WallSystem([wall], [lift, springs([0], 8, 1e6)], np.zeros(8), top).modes(np.array([3.0]))
    assert periods == pytest.approx([2 * np.pi * np.sqrt(3 * (1 / 1000 + 1000 / (E_Z * 100)))])
