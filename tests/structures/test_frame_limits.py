"""Deflection limits of frames, against the closed forms of beam theory. EI is 210000 MPa times 8000 cm4."""

import pytest

import freecad_ec

EI = 210e6 * 8e-5  # kNm2
SECTION = {"name": "SHS 200x10", "I_y": "8000 cm4", "I_z": "8000 cm4", "A": "100 cm2"}
FORK = ["ux", "uy", "uz", "rx"]


def checked(nodes, members, supports, loads, limits=None, **others):
    members = {
        name: {"from": name[0], "to": name[1], "section": SECTION, "material": "S355", **own}
        for name, own in ({name: {} for name in members.split()} if isinstance(members, str) else members).items()
    }
    data = {"format": 1, "type": "frame", "nodes": nodes, "members": members, "supports": supports}
    data["load_cases"] = {"G": {"action": "permanent", "loads": loads}}
    data["analysis"] = {"order": "first", "shear_deformation": False}
    data["limits"] = {"deflection": 250, "sway": 300} if limits is None else limits
    return freecad_ec.run(freecad_ec.Project(data | others)).to_dict()


def check(result, member, name):
    element = next(element for element in result["elements"] if element["id"] == member)
    return next((check for check in element["checks"] if check["name"] == name), None)


def values(result, member, name, *symbols):
    return [check(result, member, name)["values"][symbol]["value"] for symbol in symbols]


def along_x(**places):
    return {name: [x, 0, 0] for name, x in places.items()}


def spread(members, q):
    return [{"member": name, "line": [0, 0, -q]} for name in members.split()]


@pytest.mark.parametrize(("q", "status"), [(10, "pass"), (10.2, "fail")])
def test_a_span_counts_whole_however_it_is_divided(q, status):
    result = checked(along_x(A=0, B=3, C=8), "AB CB", {"A": FORK, "C": FORK}, spread("AB CB", q))
    w = 5 * q * 8**4 / 384 / EI * 1000
    for member in ("AB", "CB"):
        assert values(result, member, "Deflection", "w", "w_lim") == pytest.approx([w, 32], rel=2e-3)
    assert result["status"] == status
    assert not any("eflection" in warning for warning in result["warnings"])


def test_a_beam_over_a_girder_has_two_spans_and_the_girder_one():
    nodes = along_x(A=-6, B=0, C=6) | {"D": [0, -1, 0], "E": [0, 1, 0]}
    supports = {"A": FORK, "C": FORK, "D": "pinned", "E": "pinned"}
    result = checked(nodes, "AB BC DB BE", supports, spread("AB BC", 10))
    # The girder takes R, so that both deflect alike: 5 q 12^4 / 384 - R 12^3 / 48 = R 2^3 / 48.
    R = 5 * 10 * 12**4 / 8 / (12**3 + 2**3)
    assert values(result, "DB", "Deflection", "w", "L") == pytest.approx([R * 2**3 / 48 / EI * 1000, 2], rel=2e-3)
    # Nearly a propped cantilever, q L^4 / 185 EI; the girder's yield adds 10 %.
    w, L = values(result, "AB", "Deflection", "w", "L")
    assert L == 6 and 1 < w / (10 * 6**4 / 185 / EI * 1000) < 1.1


def test_an_overhang_is_measured_from_its_root():
    loads = [{"node": "D", "force": [0, 0, -20]}]
    result = checked(along_x(A=0, B=6, C=7, D=8), "AB BC CD", {"A": FORK, "B": FORK}, loads)
    w = 20 * 2**2 * (6 + 2) / 3 / EI * 1000
    assert values(result, "BC", "Deflection of the end", "w", "w_lim") == pytest.approx([w, 16], rel=1e-3)
    assert check(result, "AB", "Deflection of the end") is None


def test_an_overhang_beyond_a_girder():
    nodes = along_x(A=0, B=6, C=8) | {"D": [6, -1, 0], "E": [6, 1, 0]}
    supports = {"A": FORK, "D": "pinned", "E": "pinned"}
    result = checked(nodes, "AB BC DB BE", supports, [{"node": "C", "force": [0, 0, -20]}])
    tilt = 20 * 8 / 6 * 2**3 / 48 / EI / 6
    w = (20 * 2**2 * 8 / 3 / EI + 2 * tilt) * 1000
    assert values(result, "BC", "Deflection of the end", "w", "L") == pytest.approx([w, 2], rel=1e-3)


def test_the_ridge_of_a_truss_deflects_against_the_whole_span():
    nodes, truss = {"A": [0, 0, 0], "B": [4, 0, 3 / 2], "C": [8, 0, 0]}, {"behaviour": "truss"}
    supports = {"A": "fixed", "B": ["uy", "rx", "ry", "rz"], "C": ["uy", "uz", "rx", "ry", "rz"]}
    loads = [{"node": "B", "force": [0, 0, -300]}]
    result = checked(nodes, {"AB": truss, "BC": truss, "AC": truss}, supports, loads)
    rafter = (4**2 + 1.5**2) ** 0.5
    w = 300 * (2 * (rafter / 3) ** 2 * rafter + (4 / 3) ** 2 * 8) / (210e6 * 0.01) * 1000  # by virtual work
    assert values(result, "AB", "Deflection", "w", "L") == pytest.approx([w, 8], rel=1e-3)
    result = checked(nodes, {"AB": truss, "BC": truss, "AC": truss}, supports, spread("AC", 1))
    assert [element["id"] for element in result["elements"] if element["status"] == "not-checked"] == ["AC"]


def test_steep_diagonals_do_not_count_as_columns():
    nodes = along_x(A=0, B=1, C=2) | {"D": [0.5, 0, 2], "E": [1.5, 0, 2]}
    members = {name: {"behaviour": "truss"} for name in ("AB", "BC", "DE", "AD", "DB", "BE", "EC")}
    in_plane = ["uy", "rx", "ry", "rz"]
    supports = dict.fromkeys(nodes, in_plane) | {"A": "fixed", "C": [*in_plane, "uz"]}
    result = checked(nodes, members, supports, [{"node": "B", "force": [0, 0, -1000]}])
    diagonal = (0.5**2 + 2**2) ** 0.5
    w = 1000 * (4 * (diagonal / 4) ** 2 * diagonal + 2 / 8**2 + 1 / 4**2) / (210e6 * 0.01) * 1000
    assert values(result, "AB", "Deflection", "w", "L") == pytest.approx([w, 2], rel=1e-3)


MAST = {"A": [0, 0, 0], "B": [0, 0, 1], "C": [0, 0, 4]}, "AB BC", {"A": "fixed"}, [{"node": "C", "force": [9, 12, 0]}]


def test_sway_in_any_direction():
    result = checked(*MAST)
    assert values(result, "AB", "Sway", "u", "u_lim") == pytest.approx([15 * 4**3 / 3 / EI * 1000, 4000 / 300], 1e-3)
    assert result["status"] == "fail"


def test_a_member_has_its_own_limit_or_none():
    nodes, _, supports, loads = MAST
    result = checked(nodes, {"AB": {"limits": {"sway": 150}}, "BC": {"limits": {"sway": "none"}}}, supports, loads)
    assert values(result, "AB", "Sway", "limit") == [150] and check(result, "BC", "Sway") is None
    assert result["status"] == "pass"


def test_what_is_not_stated_draws_a_warning_and_what_cannot_be_checked_does_not_pass():
    result = checked(*MAST, limits={"deflection": 250})
    assert result["status"] == "pass" and any("Sway is not checked" in text for text in result["warnings"])
    only_ultimate = {"U": {"limit_state": "ULS", "factors": {"G": 1}}}
    assert checked(*MAST, limits={"sway": 100}, combinations=only_ultimate)["status"] == "not-checked"
