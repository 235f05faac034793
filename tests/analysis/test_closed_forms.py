"""The solver against closed forms (Timoshenko and Gere, Theory of Elastic Stability; beam tables)."""

import math

import pytest

import freecad_ec

# kN and m. The section is far stiffer about z, so that everything happens about y.
SECTION = {"shape": "box", "h": 200, "b": 200, "t_w": 8, "t_f": 8, "A": "60 cm2", "I_y": "4000 cm4", "I_z": "4e5 cm4"}
EI, EA, L = 210e6 * 4000e-8, 210e6 * 60e-4, 6.0
EULER = math.pi**2 * EI / L**2
PIN, ROLLER, GUIDE = ["ux", "uy", "uz", "rx", "rz"], ["uy", "uz", "rx", "rz"], ["uy", "uz", "rx", "ry", "rz"]


def solve(supports, loads, order="first", member=None, end=(L, 0, 0), **analysis):
    project = {
        "format": 1,
        "type": "frame",
        "nodes": {"A": [0, 0, 0], "B": list(end)},
        "members": {"m": {"from": "A", "to": "B", "section": SECTION, "material": "S355", **(member or {})}},
        "supports": supports,
        "load_cases": {"G": {"action": "permanent", "loads": loads}},
        "combinations": {"U": {"limit_state": "ULS", "factors": {"G": 1}}},
        "analysis": {"order": order, "imperfections": False, "shear_deformation": False, **analysis},
    }
    result = freecad_ec.run(freecad_ec.Project(project)).to_dict(full=True)
    return result, result["combinations"]["U"], result["elements"][0]["envelope"]


def thrust(force):
    return {"node": "B", "force": [-force, 0, 0]}


def uniform(q):
    return {"member": "m", "line": [0, 0, -q]}


@pytest.mark.parametrize(
    ("supports", "releases", "factor"),
    [
        ({"A": PIN, "B": ROLLER}, {}, 1),
        ({"A": "fixed", "B": GUIDE}, {"start": ["ry"], "end": ["ry"]}, 1),
        ({"A": "fixed"}, {}, 0.25),
        ({"A": "fixed", "B": ROLLER}, {}, 2.0457),
        ({"A": "fixed", "B": GUIDE}, {}, 4),
        ({"A": "fixed", "B": GUIDE}, {"end": ["uz"]}, 1),
    ],
)
def test_euler_loads(supports, releases, factor):
    _, found, _ = solve(supports, [thrust(100)], member={"releases": releases})
    assert found["alpha_cr"] == pytest.approx(factor * EULER / 100, rel=5e-4)


def test_shear_lowers_the_buckling_load_as_engesser_found():
    _, found, _ = solve({"A": PIN, "B": ROLLER}, [thrust(1000)], end=(1, 0, 0), shear_deformation=True)
    euler, shear = EULER * L**2, 81e6 * 2 * 0.184 * 0.008
    assert found["alpha_cr"] == pytest.approx(euler / (1 + euler / shear) / 1000, rel=1e-3)


def test_a_mast_buckles_under_its_own_weight_as_greenhill_found():
    _, found, _ = solve({"A": "fixed"}, [{"member": "m", "line": [-10, 0, 0]}])
    assert found["alpha_cr"] == pytest.approx(7.837 * EI / L**3 / 10, rel=1e-3)


def test_a_mast_loaded_half_way_up_buckles_like_one_of_half_the_height():
    _, found, _ = solve({"A": "fixed"}, [{"member": "m", "point": [-100, 0, 0], "at": L / 2}])
    # A step in the axial force is the worst case for the series of slopes, which is 0.27 % high here.
    assert found["alpha_cr"] == pytest.approx(EULER / 100, rel=3e-3)


@pytest.mark.parametrize("share", [0.2, 0.6, 0.95])
def test_a_compressed_beam_up_to_near_buckling(share):
    _, _, envelope = solve({"A": PIN, "B": ROLLER}, [thrust(share * EULER), uniform(2)], "second")
    k = math.sqrt(share * EULER / EI)
    assert envelope["M_y"][1] == pytest.approx(2 / k**2 * (1 / math.cos(k * L / 2) - 1), rel=1e-3)


@pytest.mark.parametrize("share", [0.5, 5])
def test_tension_stiffens_a_beam_even_where_plain_iteration_diverges(share):
    _, found, envelope = solve({"A": PIN, "B": ROLLER}, [thrust(-share * EULER), uniform(20)], "second")
    k = math.sqrt(share * EULER / EI)
    assert envelope["M_y"][1] == pytest.approx(20 / k**2 * (1 - 1 / math.cosh(k * L / 2)), rel=5e-3)
    assert found["alpha_cr"] is None


def test_the_peak_between_stations_is_found():
    _, _, envelope = solve({"A": PIN, "B": ROLLER}, [{"member": "m", "line": [0, 0, 0], "line_end": [0, 0, -9]}])
    assert envelope["M_y"][1] == pytest.approx(9 * L**2 / (9 * math.sqrt(3)), rel=1e-4)


def test_a_moment_and_a_torque_on_a_member():
    load = {"member": "m", "moment": [3, 12, -6], "at": 2}
    _, found, envelope = solve({"A": "fixed"}, [load])
    assert found["reactions"]["A"] == pytest.approx([0, 0, 0, -3, -12, 6], abs=1e-6)
    assert found["displacements"]["B"][2] == pytest.approx(-1000 * 12 * 2 * (L - 1) / EI)
    assert [envelope[name] for name in ("T", "M_y", "M_z")] == [pytest.approx(e) for e in ([0, 3], [-12, 0], [-6, 0])]


def test_end_springs_share_the_fixed_end_moment():
    spring = {"ry": 2 * EI / L}
    _, found, envelope = solve(
        {"A": "fixed", "B": "fixed"}, [uniform(10)], member={"releases": {"start": spring, "end": spring}}
    )
    assert envelope["M_y"] == pytest.approx([-10 * L**2 / 24, 10 * L**2 / 12])
    assert found["end_forces"]["m"] == [pytest.approx([0, 0, 30, 0, -15, 0]), pytest.approx([0, 0, -30, 0, -15, 0])]


def test_a_sliding_end_passes_no_axial_force():
    loads = [{"member": "m", "line": [5, 0, 0]}]
    _, found, envelope = solve({"A": "fixed", "B": "fixed"}, loads, member={"releases": {"end": ["ux"]}})
    assert (found["reactions"]["A"][0], found["reactions"]["B"][0]) == pytest.approx((-30, 0))
    assert envelope["N"] == pytest.approx([0, 30])


def test_point_loads_on_the_very_ends_go_to_the_nodes():
    loads = [{"member": "m", "point": [0, 0, -force], "at": at} for force, at in ((50, 0), (7, L))]
    _, found, envelope = solve({"A": "fixed"}, loads)
    assert found["reactions"]["A"][2] == pytest.approx(57)
    assert envelope["V_z"] == pytest.approx([7, 7])


def test_a_load_on_a_truss_member_bends_it():
    _, _, envelope = solve({"A": "pinned", "B": "pinned"}, [uniform(4)], member={"behaviour": "truss"})
    assert envelope["M_y"] == pytest.approx([0, 4 * L**2 / 8])


def test_a_moment_on_a_truss_node_is_not_swallowed():
    result, _, _ = solve(
        {"A": "pinned", "B": "pinned"}, [{"node": "B", "moment": [0, 5, 0]}], member={"behaviour": "truss"}
    )
    assert result["status"] == "fail"
    assert "node B in ry" in result["reason"]


def test_a_lone_cable_in_compression_is_a_mechanism():
    supports, member = {"A": "pinned", "B": ["uy", "uz"]}, {"behaviour": "tension-only"}
    assert solve(supports, [thrust(-10)], member=member)[1]["displacements"]["B"][0] == pytest.approx(
        1000 * 10 * L / EA
    )
    result, _, _ = solve(supports, [thrust(10)], member=member)
    assert result["status"] == "fail"
    assert "node B in ux once tension-only members go slack" in result["reason"]


def test_sway_imperfection_of_a_mast():
    _, _, envelope = solve({"A": "fixed"}, [{"node": "B", "force": [0, 0, -40]}], end=(0, 0, L), imperfections=True)
    moment = 40 * L * 2 / math.sqrt(L) / 200
    assert envelope["M_y"] + envelope["M_z"] == pytest.approx([-moment, moment] * 2)


def test_first_order_cannot_pass_below_alpha_cr_10():
    statuses = {
        (order, alpha): solve({"A": PIN, "B": ROLLER}, [thrust(EULER / alpha)], order)[0]["elements"][0]["status"]
        for order in ("first", "auto")
        for alpha in (9.9, 10.1)
    }
    assert statuses == {
        ("first", 9.9): "not-checked",
        ("first", 10.1): "pass",
        ("auto", 9.9): "pass",
        ("auto", 10.1): "pass",
    }


def test_periods_of_a_simple_beam():
    result, _, _ = solve(
        {"A": "fixed", "B": "fixed"}, [uniform(1)], member={"releases": {"start": ["ry"], "end": ["ry"]}}, modes=3
    )
    first = 2 * L**2 / math.pi * math.sqrt(7.85 * 60e-4 / EI)
    assert [mode["period"] for mode in result["modes"]] == pytest.approx([first, first / 4, first / 9], rel=1e-3)
    assert result["modes"][0]["mass_ratio"] == pytest.approx([0, 0, 8 / math.pi**2], abs=1e-3)
