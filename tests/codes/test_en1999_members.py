"""The rules for aluminium members that no published example covers. Expected values are computed here, in N and mm."""

from math import pi, sin, sqrt

import numpy as np
import pytest

from freecad_ec import InputError, Project, run

BOX = {"shape": "box", "h": 120, "b": 80, "t_w": 6, "t_f": 6}
BOX_A, BOX_I = 120 * 80 - 108 * 68, (80 * 120**3 - 68 * 108**3) / 12
BOX_W_PL = (80 * 120**2 - 68 * 108**2) / 4
STOCKY = {"shape": "I", "h": 160, "b": 80, "t_w": 8, "t_f": 12}
SLENDER = {"shape": "I", "h": 300, "b": 120, "t_w": 5, "t_f": 12}
F_D, EPSILON = 240 / 1.1, sqrt(250 / 240)  # EN AW-6061 T6


def project(section, forces, **fields):
    data = {"format": 1, "type": "member", "material": "EN AW-6061 T6", "length": 2}
    return Project(data | {"section": section, "forces": forces} | fields)


class Checked:
    def __init__(self, section, forces, **fields):
        self.result = run(project(section, forces, **fields))
        self.checks = self.result.findings.elements[0].checks
        self.warnings = " ".join(self.result.warnings)

    def named(self, name):
        (check,) = [check for check in self.checks if check.name == name]
        return check

    def __getitem__(self, name):
        """The values of one check, its utilisation among them."""
        return {step.symbol: step.value for step in self.named(name).steps}


def chi(slenderness, alpha=0.2, plateau=0.1):
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + slenderness**2)
    return min(1 / (phi + sqrt(phi**2 - slenderness**2)), 1)


def test_a_member_reports_its_classes_also_for_forces_that_do_not_act():
    """The web's 276 / 5 is class 4 under compression, and 0.4 of it class 3 in bending."""
    values = run(project(SLENDER, {"N": 10})).to_dict()["values"]
    assert (values["class_N"]["value"], values["class_y"]["value"]) == (4, 3)


def test_torsion_of_a_box_takes_from_its_shear_resistance():
    member = Checked(BOX, {"T": 4, "V_z": 50})
    T_Rd, V_Rd = 2 * 114 * 74 * 6 * F_D / sqrt(3), 2 * 108 * 6 * F_D / sqrt(3)
    assert member["Torsion"]["utilisation"] == pytest.approx(4e6 / T_Rd)
    assert member["Shear along z"]["utilisation"] == pytest.approx(50e3 / (V_Rd * (1 - 4e6 / T_Rd)))
    assert member.named("Torsion").adopted


def test_torsion_of_a_keder_passes_inside_the_channels_and_buckles_its_webs():
    member = Checked("keder 235x100x4", {"T": 19})
    T_Rd = 2 * (231 * 96 - 4 * 20 * 20) * 4 * F_D / sqrt(3)
    v_1 = 17 * EPSILON * sqrt(5.34) * 4 / 187
    assert member["Torsion"]["utilisation"] == pytest.approx(19e6 / T_Rd)
    buckling = member["Shear buckling under torsion and shear along z"]["utilisation"]
    assert buckling == pytest.approx(19e6 / (v_1 * T_Rd))
    assert member["Torsion"]["utilisation"] < 1 < buckling


@pytest.mark.parametrize(("T", "status"), [(0.02, "pass"), (0.2, "not-checked")])
def test_torsion_of_an_open_section_is_not_checked_unless_slight(T, status):
    assert Checked(STOCKY, {"T": T, "M_y": 1}).result.status == status


def test_shear_weakens_the_web_in_bending():
    V_Rd = 136 * 8 * F_D / sqrt(3)
    f_o_V = F_D * (1 - (2 * 110e3 / V_Rd - 1) ** 2)
    M_v_Rd = 80 * 12 * 148 * F_D + 8 * 136**2 / 4 * f_o_V
    member = Checked(STOCKY, {"V_z": 110, "M_y": 20})
    assert member["Bending about y and shear"]["utilisation"] == pytest.approx(20e6 / M_v_Rd)
    low = Checked(STOCKY, {"V_z": 0.499 * V_Rd / 1000, "M_y": 20})
    assert "Bending about y and shear" not in [check.name for check in low.checks]


def test_shear_weakens_the_webs_under_axial_force_too():
    rho = (2 * 130e3 / (2 * 108 * 6 * F_D / sqrt(3)) - 1) ** 2
    n, m = 100e3 / ((BOX_A - rho * 2 * 108 * 6) * F_D), 8e6 / ((BOX_W_PL - rho * 2 * 6 * 108**2 / 4) * F_D)
    member = Checked(BOX, {"N": 100, "V_z": 130, "M_y": 8}, exponents="simple")
    assert member["Bending, shear and axial force"]["utilisation"] == pytest.approx(n + m**1.02)


def test_a_slender_web_in_bending_and_shear():
    V_Rd = 17 * EPSILON * sqrt(5.34) * 5 / 276 * 276 * 5 * F_D / sqrt(3)
    M_f = 120 * 12 * 288 * F_D
    M_pl = M_f + 5 * 276**2 / 4 * F_D
    member = Checked(SLENDER, {"V_z": 110, "M_y": 95})
    expected = (95e6 + M_f) / (2 * M_pl) + 110e3 / V_Rd * (1 - M_f / M_pl)
    assert member["Bending and shear of the web"]["utilisation"] == pytest.approx(expected)
    limit = 0.4 * 70000 / 240 * sqrt(276 * 5 / (120 * 12))
    assert member["Flange-induced buckling"]["utilisation"] == pytest.approx(276 / 5 / limit)


@pytest.mark.parametrize(
    ("spacing", "k_tau"), [(0.552, 5.34 + 4 / 2**2), (0.207, 4 + 5.34 / 0.75**2)], ids=["long panel", "short panel"]
)
def test_stiffened_web_with_a_non_rigid_end_post(spacing, k_tau):
    member = Checked(SLENDER, {"V_z": 50}, web={"end_post": "non-rigid", "stiffener_spacing": spacing})
    rho_v = min(0.83 / (0.81 * 276 / 5 * sqrt(240 / (70000 * k_tau))), 1)
    assert member["Shear and shear buckling along z"]["V_z_Rd"] == pytest.approx(rho_v * 276 * 5 * F_D / sqrt(3))
    assert "stiffeners" in member.warnings


@pytest.mark.parametrize(
    ("section", "axis", "area"),
    [(STOCKY, "y", 0.8 * 2 * 80 * 12), (BOX, "y", 2 * 68 * 6), ("rect 20x60", "z", 0.8 * 1200)],
)
def test_shear_areas(section, axis, area):
    found = Checked(section, {f"V_{axis}": 10})[f"Shear along {axis}"]
    assert found[f"V_{axis}_Rd"] == pytest.approx(area * F_D / sqrt(3))


def test_a_welded_column_of_buckling_class_b():
    section = {"shape": "box", "h": 150, "b": 150, "t_w": 6, "t_f": 6}
    material = {"name": "EN AW-5754 H24", "form": "plate"}
    member = Checked(section, {"N": -150}, material=material, length=4, welds={"longitudinal": {}})
    slender = 138 / 6 / sqrt(250 / 160)
    rho_c = 25 / slender - 150 / slender**2
    A, I = 150**2 - 138**2, (150**4 - 138**4) / 12
    A_eff = A - 4 * (1 - rho_c) * 138 * 6
    s = sqrt(A_eff * 160 / (pi**2 * 70000 * I / 4000**2))
    kappa = 1 + 0.04 * (4 * s) ** (0.5 - s) - 0.22 * s ** (1.4 * (1 - s))
    assert member["Flexural buckling about y"]["N_b_y_Rd"] == pytest.approx(kappa * chi(s, 0.32, 0) * A_eff * 160 / 1.1)
    # In the HAZ the smaller factor holds, not the product: four corners, and 20 mm at both ends of each wall.
    left = A - (1 - 100 / 160) * (4 * 36 + 8 * 20 * 6) - (1 - rho_c) * 4 * 98 * 6
    assert member["Compression"]["N_c_Rd"] == pytest.approx(left * 160 / 1.1)
    assert "Confirm the strengths of EN AW-5754 H24" in member.warnings


def test_a_wide_outstand_softens_only_beside_the_weld():
    member = Checked(STOCKY | {"b": 160, "t_w": 6, "t_f": 6}, {"N": 50}, welds={"longitudinal": {}})
    A_haz = 2 * (2 * 20 + 6) * 6 + 2 * 20 * 6
    assert member["Tension"]["N_t_Rd"] == pytest.approx((2 * 160 * 6 + 148 * 6 - (1 - 115 / 240) * A_haz) * F_D)


@pytest.mark.parametrize(
    ("material", "t", "welds", "f_u_haz", "b_haz"),
    [
        ("6061 T6", 15, {}, 175, 35),
        ("6061 T6", 16, {}, 0.8 * 175, 35),
        ("6061 T6", 8, {"process": "TIG", "b_haz": 40}, 0.64 * 175, 40),
        ({"name": "5754 H24", "form": "plate"}, 6, {"process": "TIG"}, 190, 30),
        ({"name": "5754 H24", "form": "plate"}, 20, {}, 0.9 * 190, 35),
        ("5083 H111", 30, {}, 240, 40),  # loses nothing, so the weld metal governs
    ],
)
def test_strength_across_a_weld(material, t, welds, f_u_haz, b_haz):
    member = Checked(f"rect {t}x100", {"N": 10}, material=material, welds=welds | {"transverse": [{"at": 1}]})
    found = member["Tension, weld at 1 m"]
    assert (found["N_u_haz_Rd"], found["b_haz"]) == pytest.approx((100 * t * f_u_haz / 1.25, b_haz))
    assert member.named("Tension, weld at 1 m").adopted == (f_u_haz == 240)


def test_a_weld_is_checked_with_the_forces_at_its_place():
    member = Checked(BOX, {"N": -40, "M_y": [0, 10]}, welds={"transverse": [{"at": 0.333}]})
    M, omega_0 = 10e6 * 0.333 / 2, 175 / 1.25 / F_D
    assert member["Bending about y, weld at 0.333 m"]["utilisation"] == pytest.approx(M / (BOX_I / 60 * 175 / 1.25))
    assert member.named("Bending about y, weld at 0.333 m").position == pytest.approx(333)
    haz = chi(sqrt(omega_0 * BOX_A * 240 / (pi**2 * 70000 * BOX_I / 2000**2)))
    omega_x = omega_0 / (haz + (1 - haz) * sin(pi * 0.333 / 2))
    found = member["Flexural buckling about y, weld at 0.333 m"]
    assert found["N_b_haz_y_Rd"] == pytest.approx(haz * omega_x * BOX_A * F_D)


def test_a_long_softened_zone_yields_and_has_its_worst_moment_at_an_end():
    member = Checked(BOX, {"N": -40, "M_y": [0, 10]}, welds={"transverse": [{"at": 0.5, "length": 222}]})
    found = member["Bending and compression, weld at 0.5 m"]
    assert (found["omega_0"], found["omega_x_y"], found["M_y_Ed"]) == pytest.approx((115 / 240, 115 / 240, 3.055e6))


def test_welds_close_together_make_one_long_zone():
    welds = {"transverse": [{"at": 1}, {"at": 1.03}, {"at": 1.06}]}
    assert Checked(BOX, {"N": -40}, welds=welds)["Flexural buckling about y, weld at 1 m"]["omega_0"] == 115 / 240


def test_holes_on_one_side_shift_the_neutral_axis():
    holes = [{"at": 1, "d_0": 20, "z": [35]}, {"at": 1, "d_0": 10, "y": [0]}]
    member = Checked(BOX, {"N": 50, "V_z": 20, "M_y": 5}, holes=holes)
    A_net = BOX_A - 240 - 120
    e = 240 * 35 / A_net
    I_net = BOX_I - 240 * (35**2 + 20**2 / 12) - 120 * (57**2 + 6**2 / 12) - A_net * e**2
    assert member["Tension, holes at 1 m"]["N_u_Rd"] == pytest.approx(0.9 * A_net * 260 / 1.25)
    assert member["Bending about y, holes at 1 m"]["M_u_y_Rd"] == pytest.approx(I_net / (60 + e) * 260 / 1.25)
    assert member["Shear along z, holes at 1 m"]["V_z_Rd"] == pytest.approx(2 * 88 * 6 * F_D / sqrt(3))
    assert member["Bending and axial force, holes at 1 m"]["omega_0"] == pytest.approx(A_net / BOX_A * 208 / F_D)


def test_a_hole_through_a_tube():
    def band(r):  # of a disc, within 10 mm of a diameter
        return 2 * (10 * sqrt(r**2 - 100) + r**2 * np.arcsin(10 / r))

    found = Checked("CHS 60x5", {"N": 50}, holes=[{"at": 1, "d_0": 20, "z": [0]}])["Tension, holes at 1 m"]
    assert found["A_net"] == pytest.approx(pi * 55 * 5 - band(30) + band(25), rel=1e-4)


def test_a_hole_beside_a_weld_has_the_softened_strength():
    fields = {"holes": [{"at": 1.03, "d_0": 20, "z": [0]}], "welds": {"transverse": [{"at": 1}]}}
    found = Checked("rect 10x100", {"N": 50}, **fields)["Tension, holes beside a weld at 1.03 m"]
    assert found["N_t_Rd"] == pytest.approx(0.9 * 800 * 175 / 1.25)


def test_staggered_holes_draw_a_warning():
    first = {"at": 1, "d_0": 18, "z": [-25]}
    assert "Staggered" in Checked(BOX, {"N": 50}, holes=[first, {"at": 1.03, "d_0": 18, "z": [25]}]).warnings
    assert "Staggered" not in Checked(BOX, {"N": 50}, holes=[first, first | {"at": 1.03}]).warnings


def test_a_class_4_section_about_z_thins_its_compressed_outstands():
    section = {"shape": "I", "h": 150, "b": 150, "t_w": 6, "t_f": 6}
    lost = 2 * 72 * 6 * (1 - 10 * EPSILON / 12 + 24 * (EPSILON / 12) ** 2)
    A, I = 2 * 150 * 6 + 138 * 6, 2 * 6 * 150**3 / 12 + 138 * 6**3 / 12
    e = lost * 39 / (A - lost)
    W_eff = (I - lost * (39**2 + 72**2 / 12) - (A - lost) * e**2) / (75 + e)
    assert Checked(section, {"M_z": 2})["Bending about z"]["M_z_Rd"] == pytest.approx(W_eff * F_D)


def test_a_thin_tube_is_thinned_and_a_shell_is_not_checked():
    slender = 3 * sqrt(198 / 2) / EPSILON
    A_eff = (32 / slender - 220 / slender**2) * pi * 198 * 2
    assert Checked("CHS 200x2", {"N": -10})["Compression"]["A_eff"] == pytest.approx(A_eff, rel=1e-4)
    assert Checked("CHS 700x2", {"N": -10}).result.status == "not-checked"


@pytest.mark.parametrize("load", [{"type": "b"}, {"type": "c", "c": 10}])
def test_patch_loads_through_both_flanges_and_near_an_end(load):
    member = Checked(SLENDER, {"M_y": 30, "N": -20}, patch_loads=[{"F": 20, "at": 0.1, "s_s": 50} | load])
    m_1, m_2 = 120 / 5, 0.02 * 23**2
    k_F, l_y = 3.5 + 2 * (276 / 2000) ** 2, 50 + 24 * (1 + sqrt(m_1 + m_2))
    if load["type"] == "c":
        k_F = 2 + 6 * 60 / 276
        l_e = min(k_F * 70000 * 25 / (2 * 240 * 276), 60)
        l_y = min(l_e + 12 * sqrt(m_1 / 2 + (l_e / 12) ** 2 + m_2), l_e + 12 * sqrt(m_1 + m_2))
    F_Rd = 0.5 / sqrt(l_y * 5 * 240 / (0.9 * k_F * 70000 * 125 / 276)) * l_y * 5 * F_D
    found = member["Web with bending and axial force, patch load at 0.1 m"]
    assert member["Web, patch load at 0.1 m"]["utilisation"] == pytest.approx(20e3 / F_Rd)
    others = 30e6 / found["M_y_Rd"] + 20e3 / found["N_c_Rd"]
    assert found["utilisation"] == pytest.approx((20e3 / F_Rd + 0.8 * others) / 1.4)


def test_the_stocky_webs_of_a_welded_box_share_a_patch_load():
    member = Checked(BOX, {"V_z": 1}, patch_loads=[{"F": 40, "at": 1, "s_s": 30}], welds={"longitudinal": {}})
    l_y = 30 + 12 * (1 + sqrt(40 / 6))
    assert member["Web, patch load at 1 m"]["utilisation"] == pytest.approx(20e3 / (l_y * 6 * F_D))
    assert member["Crushing of the softened web, patch load at 1 m"]["F_haz_Rd"] == pytest.approx(l_y * 6 * 115 / 1.1)


def ritz_critical_moment(section, moments, L, z_g):
    """The energy solution with sine series for the twist, under the parabola through three moments in kNm."""
    x = (np.arange(400) + 0.5) / 400
    curve = np.polynomial.Polynomial.fit([0, 0.5, 1], np.multiply(moments, 1e6), 2)
    M, q = curve(x), -curve.deriv(2)(0.5) / L**2
    k = np.arange(1, 13) * pi / L
    waves = np.sin(np.outer(k, x * L))
    stiffness = np.diag(27000 * section.I_t * k**2 + 70000 * section.I_w * k**4) / 2
    bending, height = (waves * M**2) @ waves.T / 400 / (70000 * section.I_z), np.eye(12) * q * z_g / 2
    low, high = 0.0, 1e4
    for _ in range(50):
        factor = (low + high) / 2
        stable = np.linalg.eigvalsh(stiffness - factor**2 * bending - factor * height)[0] > 0
        low, high = (factor, high) if stable else (low, factor)
    return low * np.abs(curve(np.append(x, [0, 1]))).max()


@pytest.mark.parametrize("level", ["top", "centre", "bottom"])
@pytest.mark.parametrize("moments", [[10, 10, 10], [10, 5, 0], [10, 0, -10], [0, 10, 0], [-10, 5, -10], [-10, 5, 0]])
def test_the_critical_moment_is_never_much_above_a_ritz_solution(moments, level):
    member = Checked(SLENDER, {"M_y": moments}, length=4, buckling={"load_level": level})
    z_g = {"top": 150, "centre": 0, "bottom": -150}[level]
    exact = ritz_critical_moment(member.result.project.structure.section, moments, 4000, z_g)
    ratio = member["Lateral-torsional buckling"]["M_cr"] / exact
    hogging = moments[0] < 0
    assert (0.6 if hogging else 0.95) < ratio < 1.02


@pytest.mark.parametrize(("section", "warning"), [(STOCKY, "load's height"), (BOX, "is for I sections")])
def test_the_simplified_slenderness_gives_way_where_it_is_unsafe(section, warning):
    forces, name = {"M_y": [0, 5, 0]}, "Lateral-torsional buckling"
    member = Checked(section, forces, buckling={"LT_method": "simplified"})
    assert member[name]["lambda_LT"] == Checked(section, forces)[name]["lambda_LT"]
    assert warning in member.warnings


def test_a_column_held_sideways_but_not_against_twist_buckles_in_torsion():
    member = Checked(STOCKY, {"N": -100}, length=4, buckling={"L_z": 0.5})
    s = member.result.project.structure.section
    N_cr = (27000 * s.I_t + pi**2 * 70000 * s.I_w / 4000**2) / ((s.I_y + s.I_z) / s.A)
    expected = chi(sqrt(s.A * 240 / N_cr), 0.35, 0.4) * s.A * F_D
    assert member["Torsional buckling"]["N_b_T_Rd"] == pytest.approx(expected)


def test_a_threaded_rod():
    found = Checked("rod 16", {"N": 10}, rod_ends="threaded")["Tension in the thread"]
    assert found["F_t_Rd"] == pytest.approx(0.5 * 260 * 157 / 1.25, rel=0.003)  # ISO 898-1 rounds A_s


def test_partial_factors_come_from_the_annex():
    found = Checked(BOX, {"N": 10}, parameters={"gamma_M1": 1.2})["Tension"]
    assert found["N_t_Rd"] == pytest.approx(BOX_A * 240 / 1.2)


def test_warnings_for_estimates():
    assert Checked(BOX, {"N": 10}).warnings == ""
    assert "keder 170x88x3: Its properties are estimates" in Checked("keder 170x88x3", {"N": 10}).warnings
    assert "f_w = 190" in Checked(BOX, {"N": 10}, welds={"transverse": [{"at": 1}]}).warnings
    assert Checked(BOX, {"N": 10}, material={"name": "7020 T6", "f_o": 280, "f_u": 340}).warnings == ""


HOLE = {"at": 1, "d_0": 18}


@pytest.mark.parametrize(
    ("section", "fields", "message"),
    [
        (BOX, {"material": "S355", "holes": [HOLE | {"z": [0]}]}, "holes: applies to aluminium only"),
        (BOX, {"material": "S355", "exponents": "refined"}, "exponents: applies to aluminium only"),
        (BOX, {"material": "S355", "buckling": {"LT_method": "exact"}}, "buckling.LT_method: applies to aluminium"),
        ("keder 170x88x3", {"material": "S355"}, "material: .* give an alloy"),
        (BOX, {"buckling": {"k_c": 0.9}}, "buckling.k_c: applies to steel only"),
        (STOCKY, {"buckling": {"C_1": 1.2, "LT_method": "simplified"}}, "buckling.C_1: "),
        (BOX, {"holes": [HOLE]}, r"holes\[1\]: places no hole"),
        (BOX, {"holes": [HOLE | {"z": [50]}]}, r"holes\[1\].z: a hole leaves the wall"),
        (STOCKY, {"holes": [HOLE | {"y": [0]}]}, r"holes\[1\].y: .* 13 mm to 31 mm"),
        (BOX, {"holes": [HOLE | {"z": [0, 10]}]}, "overlap"),
        (BOX, {"holes": [HOLE | {"z": [0], "at": 2.1}]}, r"holes\[1\].at: lies beyond the member's end"),
        (BOX, {"welds": {"process": "TIG"}}, "welds: names no weld"),
        (STOCKY, {"welds": {"process": "TIG", "transverse": [{"at": 1}]}}, "welds.b_haz: is missing"),
        (STOCKY, {"welds": {"longitudinal": {"a": 30}}}, "welds.longitudinal.a: the welds leave no flat wall"),
        ("CHS 60x5", {"welds": {"longitudinal": {}}}, "welds.longitudinal: applies to"),
        ("rod 20", {"patch_loads": [{"F": 1, "at": 1, "s_s": 10}]}, "patch_loads: applies to"),
    ],
)
def test_wrong_input(section, fields, message):
    with pytest.raises(InputError, match=message):
        project(section, {"N": -10}, **fields)


def test_the_model_marks_softened_zones_holes_and_the_walls_that_a_moment_thins():
    section = {"shape": "box", "h": 150, "b": 150, "t_w": 4, "t_f": 4}
    fields = {"welds": {"transverse": [{"at": 0.5}]}, "holes": [HOLE | {"z": [-30, 30]}]}
    member, *marks = project(section, {"M_y": [3, -1]}, **fields).structure.geometry().parts
    assert len(member.prisms[0].voids) == 2

    def extents(role):
        prisms = [part.prisms[0] for part in marks if part.role == role]
        return [(round(p.start), round(p.end), round(max(z for _, z, _ in p.outline.outer))) for p in prisms]

    assert extents("heat-affected-zone") == [(480, 520, 76)]
    assert {(end < 1500, top) for _, end, top in extents("thinned-wall")} == {(True, 75), (False, -71)}
    assert len(extents("net-section")) == 1
    assert all(part.element == "" for part in marks)


def beam(**fields):
    """A simple span of 2 m under 20 kN at 0.7 m, with a steel beam beside it."""
    alloy = {"section": BOX, "material": "EN AW-6061 T6"} | fields
    loads = [{"member": name, "point": [0, 0, -20], "at": 0.7} for name in ("alloy", "steel")]
    held = ["ux", "uy", "uz", "rx"]
    data = {
        "format": 1,
        "type": "frame",
        "nodes": {"A": [0, 0, 0], "B": [2, 0, 0], "C": [0, 1, 0], "D": [2, 1, 0]},
        "members": {
            "alloy": {"from": "A", "to": "B"} | alloy,
            "steel": {"from": "C", "to": "D", "section": "IPE 120", "material": "S235"},
        },
        "supports": dict.fromkeys("ABCD", held),
        "load_cases": {"Q": {"action": "snow", "loads": loads}},
        "combinations": {"ULS": {"limit_state": "ULS", "factors": {"Q": 1}}},
        "analysis": {"imperfections": False},
    }
    return Project(data)


def test_welds_and_holes_of_a_frames_member_get_the_forces_at_their_places():
    fields = {"welds": {"transverse": [{"at": 1.234, "length": 50}]}, "holes": [{"at": 0.7, "d_0": 20, "z": [0]}]}
    alloy, steel = run(beam(**fields)).findings.elements
    found = {check.name: check.utilisation for check in alloy.checks}
    assert found["Bending about y, weld at 1.234 m"] == pytest.approx(7e3 * (2000 - 1209) / (BOX_I / 60 * 140))
    assert found["Shear along z, holes at 0.7 m"] == pytest.approx(13e3 / (2 * 88 * 6 * F_D / sqrt(3)))
    assert [{check.clause[:11] for check in e.checks} for e in (alloy, steel)] == [{"EN 1999-1-1"}, {"EN 1993-1-1"}]


def test_a_frame_refuses_a_weld_beyond_its_member():
    with pytest.raises(InputError, match=r"members.alloy.welds.transverse\[1\].at: lies beyond"):
        beam(welds={"transverse": [{"at": 2.1}]})
