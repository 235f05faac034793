import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from freecad_ec.catalogue.annexes import load_annex
from freecad_ec.catalogue.fasteners import PLATE_THICKNESSES
from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.sections import PROFILE, SECTION
from freecad_ec.core.findings import Notes
from freecad_ec.joints.base import Demand
from freecad_ec.joints.elements import joint_elements
from freecad_ec.joints.fin_plate.fields import Support
from freecad_ec.joints.forces import extremes, flattened
from freecad_ec.joints.proportion import proportion
from freecad_ec.joints.registry import read_joint

ANNEX, S355 = load_annex("EN", Path()), MATERIAL.read("S355")
UNITS = np.array([1e3, 1e3, 1e3, 1e6, 1e6, 1e6])[:, None, None, None]


def demand(*largest):
    """Three joints in 200 combinations; each force varies by itself up to its largest, in kN and kNm."""
    shares = np.random.default_rng(1).uniform(-0.5, 1, (6, 3, 1, 200))
    return Demand(shares * np.reshape(largest, UNITS.shape) * UNITS, spatial=True)


def tubes(position, section="RHS 300x100x5"):
    return {"material": S355, "section": SECTION.read(section), "position": position, "pitch": math.radians(18)}


def fin(support, face):
    return {
        "material": S355,
        "beam": PROFILE.read("IPE 300"),
        "support": Support(section=SECTION.read(support), face=face),
    }


def statuses(joint, forces):
    ids = [str(i) for i in range(forces.forces.shape[1])]
    return {element.status for element in joint_elements(joint, ids, "joint", forces, [], ANNEX, Notes())}


EAVES, BASE = demand(-60, 0.5, 35, 0.1, -85, 0.5), demand(-300, 3, 25, 0.1, 0, 0)
HOLD = {"material": S355, "N_Rd": 300e3, "V_Rd": 100e3}


@pytest.mark.parametrize(
    ("kind", "setting", "forces"),
    [
        ("pinned-plates", tubes("eaves"), EAVES),
        ("pinned-plates", tubes("ridge"), replace(EAVES, service=EAVES.forces[..., :90] / 1.45)),
        ("pinned-plates", tubes("splice", "RHS 120x60x3"), demand(-10, 0, 4, 0, 6, 0)),
        ("sleeve", tubes("eaves"), EAVES),
        ("sleeve", tubes("splice", "RHS 120x60x3"), demand(-90, 0, 4, 0, 5, 0)),
        ("fin-plate", fin("IPE 300", "beam"), demand(0, 0.1, 90, 0, 0, 0)),
        ("fin-plate", fin("HEA 140", "web"), demand(0, 0, 60, 0, 0, 0)),
        ("fin-plate", fin("HEB 200", "flange"), demand(50, 0, 150, 0, 0, 0)),
        ("base-plate", {**HOLD, "column": PROFILE.read("RHS 300x100x5")}, BASE),
        ("base-plate", {**HOLD, "column": PROFILE.read("HEA 200")}, BASE),
    ],
)
def test_the_fields_that_are_proposed_pass(kind, setting, forces):
    proposal = proportion(kind, setting, forces, ANNEX)
    assert proposal.passes, proposal.reason
    assert not set(proposal.fields) & set(setting)
    assert statuses(read_joint(kind, proposal.fields, setting), forces) == {"pass"}


def test_the_next_thinner_plates_fail():
    joint = proportion("pinned-plates", tubes("eaves"), EAVES, ANNEX).joint
    thinner = PLATE_THICKNESSES[PLATE_THICKNESSES.index(joint.plates.thickness) - 1]
    assert "fail" in statuses(replace(joint, plates=replace(joint.plates, thickness=thinner)), EAVES)


def test_a_governing_set_that_is_extreme_in_nothing_is_found():
    # Uplift and shear of 95 % each interact in the anchors to more than either does alone.
    sets = [(1e5, 0), (0, 1.3e5), (-2e5, 1.3e5), (9.5e4, 1.235e5)] + [(1e3, 1e3)] * 100
    forces = np.zeros((6, 1, 1, len(sets)))
    forces[[0, 2], 0, 0] = np.transpose(sets)
    whole, setting = Demand(forces), {"material": S355, "column": PROFILE.read("HEA 300"), "N_Rd": 1e6, "V_Rd": 1e6}
    assert 9.5e4 not in extremes(flattened(whole)).forces
    assert statuses(proportion("base-plate", setting, extremes(whole), ANNEX).joint, whole) == {"fail"}
    assert statuses(proportion("base-plate", setting, whole, ANNEX).joint, whole) == {"pass"}


def test_what_stops_it_is_named():
    proposal = proportion("sleeve", tubes("splice"), demand(0, 0, 0, 0, 150, 0), ANNEX)
    assert not proposal.passes
    assert proposal.obstacle.parts == ("rafter",)
    assert "Rafter: bending" in proposal.reason


def test_an_unknown_hold_of_the_concrete_leaves_a_sound_but_unchecked_base():
    proposal = proportion("base-plate", {"material": S355, "column": PROFILE.read("HEA 200")}, BASE, ANNEX)
    assert statuses(proposal.joint, BASE) == {"not-checked"}
    assert "EN 1992-4" in proposal.reason


@pytest.mark.parametrize("kind", ["pinned-plates", "sleeve"])
@pytest.mark.parametrize("section", ["keder 235x100x4", "IPE 300"])
def test_members_without_rules_get_no_joint(kind, section):
    proposal = proportion(kind, tubes("eaves", section), EAVES, ANNEX)
    assert proposal.joint is None
    assert kind in proposal.reason
