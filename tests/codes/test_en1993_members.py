"""Steel members against calculations that are written out here, in N and mm, apart from the code under test."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh

import freecad_ec


def check(section, forces, material="S235", length=1, **fields):
    project = {"format": 1, "type": "member", "section": section, "material": material, "length": length}
    result = freecad_ec.run(freecad_ec.Project({**project, "forces": forces, **fields})).to_dict()
    checks = result["elements"][0]["checks"]
    values = {name: entry["value"] for c in checks for name, entry in c["values"].items()}
    return result, {c["name"]: c["utilisation"] for c in checks}, values


def chi(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return min(1, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def plates(h, b, t_w, t_f, shape="I"):
    return {"shape": shape, "h": h, "b": b, "t_w": t_w, "t_f": t_f}


@pytest.mark.parametrize(("forces", "limits"), [({"N": -10}, (33, 38, 42)), ({"M_y": 10}, (72, 83, 124))])
def test_both_sides_of_each_web_limit(forces, limits):
    for expected, limit in enumerate(limits, 1):
        for excess in (-1, 1):
            _, _, values = check(plates(5 * limit + excess + 40, 150, 5, 20), forces)
            assert values["class"] == expected + (excess > 0)


@pytest.mark.parametrize(("limit", "expected"), [(9, 1), (10, 2), (14, 3)])
def test_both_sides_of_each_outstand_limit(limit, expected):
    for excess in (-1, 1):
        assert check(plates(200, 20 * limit + 10 + excess, 10, 10), {"M_y": 10})[2]["class"] == expected + (excess > 0)


def test_class_4_column():
    _, _, values = check("RHS 300x100x4", {"N": -200}, "S355", 5)
    slender = 72 / (28.4 * math.sqrt(235 / 355) * 2)
    A_eff = 3095 - 2 * (1 - (slender - 0.22) / slender**2) * 288 * 4
    slenderness = math.sqrt(A_eff * 355 / (math.pi**2 * 210000 * values["I_z"] * 1e4 / 5000**2))
    assert (values["class"], values["A_eff"]) == (4, pytest.approx(A_eff / 100, rel=1e-3))
    assert values["N_b_z_Rd"] == pytest.approx(chi(slenderness, 0.49) * A_eff * 0.355, rel=1e-3)


def test_class_4_girder_against_a_sum_over_fibres():
    h, b, t_w, t_f, epsilon = 1200, 400, 6, 12, math.sqrt(235 / 355)
    z = np.arange(-h / 2 + 0.05, h / 2, 0.1)
    width = np.where(np.abs(z) > h / 2 - t_f, b, t_w).astype(float)
    outstand = 197 / t_f / (28.4 * epsilon * math.sqrt(0.43))
    width[z > h / 2 - t_f] = t_w + 2 * 197 * (outstand - 0.188) / outstand**2
    axis, top = width @ z / width.sum(), h / 2 - t_f
    psi = (-top - axis) / (top - axis)
    web = 2 * top / t_w / (28.4 * epsilon * math.sqrt(7.81 - 6.29 * psi + 9.78 * psi**2))
    effective = (web - 0.055 * (3 + psi)) / web**2 * (top - axis)
    width[(z < top - 0.4 * effective) & (z > axis + 0.6 * effective)] = 0
    axis = width @ z / width.sum()
    W_eff = 0.1 * width @ (z - axis) ** 2 / (h / 2 - axis)
    assert check(plates(h, b, t_w, t_f), {"M_y": 500}, "S355")[2]["M_y_Rd"] == pytest.approx(W_eff * 355e-6, rel=1e-3)


def test_a_class_4_round_tube_is_not_checked_unless_it_is_only_pulled():
    assert check("CHS 500x4", {"N": -10})[0]["status"] == "not-checked"
    assert check("CHS 500x4", {"N": 10})[0]["status"] == "pass"


def test_shear_buckling_of_each_web_by_itself():
    _, _, values = check("RHS 400x200x4", {"V_z": 100}, "S355")
    slenderness = 392 / (86.4 * 4 * math.sqrt(235 / 355))
    assert values["V_z_Rd"] == pytest.approx(2 * 0.83 / slenderness * 392 * 4 * 0.355 / math.sqrt(3))


def test_bending_with_shear_by_equation_6_30():
    V_pl = 2568 * 235 / math.sqrt(3)
    _, used, _ = check("IPE 300", {"V_z": 0.8 * V_pl / 1000, "M_y": 100})
    M_V = (628.4e3 - 0.36 * (278.6 * 7.1) ** 2 / (4 * 7.1)) * 235e-6
    assert used["Bending about y and shear"] == pytest.approx(100 / M_V, rel=1e-3)


def test_biaxial_bending_with_axial_force_by_equation_6_41():
    _, used, _ = check("HEB 200", {"N": 0.5 * 7808 * 0.235, "M_y": 65, "M_z": 45})
    a = 1 - 6000 / 7808
    M_y, M_z = 642.5 * 0.235 * 0.5 / (1 - a / 2), 305.8 * 0.235 * (1 - ((0.5 - a) / (1 - a)) ** 2)
    assert used["Bending and axial force"] == pytest.approx((65 / M_y) ** 2 + (45 / M_z) ** 2.5, rel=2e-3)


def test_class_3_adds_the_stresses():
    _, used, values = check("HEA 300", {"N": -500, "M_y": 100, "M_z": 30}, "S355")
    assert values["class"] == 3
    assert used["Bending and axial force"] == pytest.approx(
        (500e3 / 11250 + 100e6 / 1260e3 + 30e6 / 420.6e3) / 355, rel=2e-3
    )


def test_torsion():
    T_Rd = 2 * 190**2 * 10 * 235e-6 / math.sqrt(3)
    result, used, _ = check(plates(200, 200, 10, 10, "box"), {"T": T_Rd / 2, "V_z": 100})
    assert used["Torsion"] == pytest.approx(0.5)
    assert used["Shear along z"] == pytest.approx(100e3 / (0.5 * 3600 * 235 / math.sqrt(3)))
    assert check(plates(200, 200, 10, 10, "box"), {"T": 0.9 * T_Rd, "M_y": 110})[0]["status"] == "fail"
    assert (result["status"], check("IPE 300", {"T": 1})[0]["status"]) == ("pass", "not-checked")


@pytest.mark.parametrize(
    ("section", "material", "alphas"),
    [
        ("IPE 300", "S235", (0.21, 0.34)),
        ("IPE 300", "S460", (0.13, 0.13)),
        ("HEB 300", "S355", (0.34, 0.49)),
        (plates(300, 200, 10, 15), "S235", (0.34, 0.49)),
        (plates(300, 200, 10, 15, "box"), "S235", (0.34, 0.34)),
        ("SHS 100x5 hot", "S355", (0.21, 0.21)),
        ("CHS 88.9x4", "S355", (0.49, 0.49)),
        ("rod 40", "S355", (0.49, 0.49)),
    ],
)
def test_buckling_curves(section, material, alphas):
    _, _, values = check(section, {"N": -10}, material, 4)
    assert (values["chi_y"], values["chi_z"]) == pytest.approx(
        [chi(values[f"lambda_{a}"], k) for a, k in zip("yz", alphas, strict=True)]
    )


@pytest.mark.parametrize(
    ("moments", "C_m"),
    [([10, 10], 1), ([10, -10], 0.4), ([10, 5], 0.8), ([-10, 5, -10], 0.5), ([-10, 5, 5], 0.55), ([5, 10, 0], 0.975),
     ([-8, 10, 2], 0.93)],
)  # fmt: skip
def test_table_b3(moments, C_m):
    assert check("SHS 100x5", {"N": -10, "M_y": moments})[2]["C_my"] == pytest.approx(C_m)


def test_the_diagram_earns_nothing_for_other_buckling_lengths():
    _, _, values = check("IPE 300", {"N": -10, "M_y": [10, -10]}, length=6, buckling={"L_y": 12, "L_LT": 2})
    assert (values["C_my"], values["C_mLT"], values["C_1"], values["k_c"]) == (0.9, 1, 1, 1)


def ritz_moment(moments, z_g, length):
    """M_cr of an IPE 300 on fork supports, from twelve sine waves of twist."""
    EI_z, GI_t, EI_w = 210000 * 603.8e4, 81000 * 20.12e4, 210000 * 125.9e9
    xi = (np.arange(400) + 0.5) / 400
    curve = (
        np.polyfit([0, 0.5, 1], moments, 2) / np.abs(np.polyval(np.polyfit([0, 0.5, 1], moments, 2), [0, *xi, 1])).max()
    )
    k = np.arange(1, 13) * np.pi / length
    waves = np.sin(np.outer(k, xi * length))
    stiffness, sway = np.diag(GI_t * k**2 + EI_w * k**4) / 2, waves * np.polyval(curve, xi) ** 2 @ waves.T / 400 / EI_z
    drop = -2 * curve[0] / length**2 * z_g * np.eye(12) / 2
    low, high = 0, 1e10
    for _ in range(50):
        M = (low + high) / 2
        low, high = (M, high) if eigh(stiffness - M * drop - M**2 * sway, eigvals_only=True)[0] > 0 else (low, M)
    return low / 1e6


@pytest.mark.parametrize("level", ["top", "centre", "bottom"])
@pytest.mark.parametrize(
    "moments",
    [
        [1, 1, 1],
        [1, 0.75, 0.5],
        [1, 0.5, 0],
        [1, 0, -1],
        [0, 1, 0],
        [-1, 0.5, -1],
        [-1, 0.5, 0],
        [-1, 1, -1],
        [-1, 0.1, -1],
        [-1, 0, 0.3],
        [0.5, 1, 0],
    ],
)
def test_the_critical_moment_is_close_to_a_ritz_solution_and_not_above_it(moments, level):
    for length in (3, 9):
        found = check("IPE 300", {"M_y": moments}, length=length, buckling={"load_level": level})[2]["M_cr"]
        exact = ritz_moment(moments, {"top": 150, "centre": 0, "bottom": -150}[level], 1000 * length)
        # The published factors have three figures. Diagrams that peak only at the ends earn less than they could.
        tabulated = moments == [0, 1, 0] or 2 * moments[1] == moments[0] + moments[2]
        assert (0.92 if tabulated else 0.35) < found / exact < 1.005


def test_uplift_on_the_bottom_flange_destabilises():
    M_cr = [
        check("IPE 300", {"M_y": [0, M, 0]}, length=6, buckling={"load_level": level})[2]["M_cr"]
        for M, level in ((-9, "bottom"), (9, "top"))
    ]
    assert M_cr[0] == pytest.approx(M_cr[1])


def test_a_slender_section_bent_about_its_strong_z_axis_does_not_pass_unchecked():
    assert check("rect 300x10", {"M_z": 20}, length=6)[0]["status"] == "not-checked"
    assert check("rect 10x300", {"M_y": 20}, length=6)[0]["status"] == "fail"


def test_a_threaded_rod():
    _, _, values = check("rod 18", {"N": 40}, rod_ends="threaded")
    assert values["F_t_Rd"] == pytest.approx(0.9 * 360 * 192 / 1250, rel=3e-3)


def test_one_moment_with_axial_force_has_no_exponent():
    _, used, values = check("RHS 200x100x5", {"N": 500, "M_y": 20})
    assert used["Bending and axial force"] == pytest.approx(
        20 / (values["M_y_Rd"] * (1 - 500 / (2836 * 0.235)) / 0.75), rel=2e-3
    )
