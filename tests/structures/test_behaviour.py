"""Diagrams, shapes, loads and wind zones, against closed forms."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import freecad_ec

L, EI_Y, EI_Z = 6000, 210e3 * 8356e4, 210e3 * 603.8e4  # IPE 300
OPTIONS = {"order": "first", "imperfections": False, "shear_deformation": False}


def beam(*loads, **changes):
    data = {
        "format": 1,
        "type": "frame",
        "nodes": {"A": [0, 0, 0], "B": [6, 0, 0]},
        "members": {"beam": {"from": "A", "to": "B", "section": "IPE 300", "material": "S235"}},
        "supports": {"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz", "rx"]},
        "load_cases": {"G": {"action": "permanent", "loads": list(loads)}},
        "combinations": {
            "down": {"limit_state": "ULS", "factors": {"G": 1}},
            "up": {"limit_state": "ULS", "factors": {"G": -0.5}},
        },
        "analysis": OPTIONS,
    }
    return freecad_ec.run(freecad_ec.Project(data | changes)).findings


def test_a_triangular_load_peaks_between_the_stations():
    reader = beam({"member": "beam", "line": [0, 0, 0], "line_end": [0, 0, -9]}).behaviour
    (one,), (envelope,) = reader.forces("down"), reader.forces(None)
    M = 9 * L * one.x / 6 * (1 - (one.x / L) ** 2)
    assert one.high[4] == approx(M, abs=1) and one.low[4] == approx(M, abs=1)
    peak = 9 * L**2 / (9 * math.sqrt(3))
    assert (envelope.high[4].max(), envelope.low[4].min()) == approx((peak, -peak / 2), rel=1e-5)


def test_the_shear_jumps_at_a_point_load():
    (diagram,) = beam({"member": "beam", "point": [0, 0, -12], "at": 2}).behaviour.forces("down")
    assert diagram.high[2, np.abs(diagram.x - 2000) < 1e-3][[0, -1]] == approx([8000, -4000])
    assert diagram.high[4].max() == approx(16e6)


def test_the_deflected_shape():
    (curve,) = beam({"member": "beam", "line": [0, 0, -5]}).behaviour.deflected("down")
    x = curve.points[:, 0]
    assert curve.moved[:, 2] == approx(-5 * x * (L**3 - 2 * L * x**2 + x**3) / 24 / EI_Y, rel=1e-3, abs=1e-9)


@pytest.mark.parametrize("pieces", [1, 24])  # the dense solver and the sparse one
def test_euler_modes_also_beyond_the_critical_load(pieces):
    names = ["A", *(f"n{k}" for k in range(1, pieces)), "B"]
    findings = beam(
        {"node": "B", "force": [-500, 0, 0]},
        nodes={name: [6 * k / pieces, 0, 0] for k, name in enumerate(names)},
        members={a: {"from": a, "to": b, "section": "IPE 300", "material": "S235"} for a, b in pairwise(names)},
    )
    modes, alpha_cr = findings.behaviour.buckling("down"), math.pi**2 * EI_Z / L**2 / 500e3
    assert [factor for factor, _ in modes[:2]] == approx([alpha_cr, 4 * alpha_cr], rel=5e-3)
    for curve in modes[0][1]:
        assert np.abs(curve.moved[:, 1]) == approx(np.sin(math.pi * curve.points[:, 0] / L), abs=2e-3)
    assert findings.behaviour.forces("down") == findings.behaviour.deflected("down") == []
    assert findings.behaviour.buckling("up") == []


def test_a_member_vibrates_between_its_nodes():
    findings = beam({"member": "beam", "line": [0, 0, -5]}, analysis=OPTIONS | {"modes": 1})
    (curve,) = findings.behaviour.vibration(findings.modes[0].along)
    assert np.abs(curve.moved[:, 1]) == approx(np.sin(math.pi * curve.points[:, 0] / L), abs=0.02)


def test_line_loads_are_summed():
    lines, points = beam(
        {"member": "beam", "line": [0, 0, -2]},
        {"member": "beam", "line": [0, 0, 0], "line_end": [0, 0, -4], "start": 2},
        {"node": "B", "force": [3, 0, 0]},
    ).behaviour.loads("G")
    assert [[*line.points[:, 0], *line.q[:, 2]] for line in lines] == [[0, 2000, -2, -2], [2000, L, -2, -6]]
    assert [(*point.point, *point.force) for point in points] == [(L, 0, 0, 3000, 0, 0)]


def test_a_mechanism_has_its_place_and_no_forces():
    load = {"member": "beam", "line": [0, 0, -5]}
    reader = beam(load, supports={"A": ["ux", "uy", "uz", "rx", "rz"]}).behaviour
    freedom = reader.mechanism()
    assert (freedom.node, freedom.direction, *freedom.point) == ("B", "uz", L, 0, 0)
    assert reader.forces(None) == reader.buckling("down") == [] and reader.loads("G")[0]
    assert beam(load).behaviour.mechanism() is None


@pytest.mark.parametrize("wind", [{"v_b_0": 25, "terrain": "II"}, {"method": "EN 13782"}])
def test_a_tent_s_zones_add_up_to_its_loads_and_its_envelopes_are_those_checked(wind):
    data = freecad_ec.load("examples/tent.yaml").to_dict()
    data.pop("joints", None)
    data |= {"span": 12, "bays": 2, "wind": wind, "analysis": {"imperfections": False}}
    result = freecad_ec.run(freecad_ec.Project(data))
    findings = result.findings
    for case, pattern in findings.wind_patterns(result.geometry.panels).items():
        areas = [np.linalg.norm(np.cross(z.corners, np.roll(z.corners, 1, 0)).sum(axis=0)) / 2 for z in pattern.zones]
        painted = sum(-zone.pressure * area * zone.outward for zone, area in zip(pattern.zones, areas, strict=True))
        lines, points = findings.behaviour.loads(case)
        applied = sum(line.q.mean(axis=0) * math.dist(*line.points) for line in lines) + sum(p.force for p in points)
        assert painted == approx(applied, abs=2e-3 * np.abs(applied).max())
    checked = {element.id: element.envelope for element in findings.elements if element.role == "column"}
    for diagram in findings.behaviour.forces(None, checked):
        assert (diagram.low[4].min(), diagram.high[4].max()) == approx(checked[diagram.member]["M_y"], rel=1e-3)
