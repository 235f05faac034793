"""Structures with joints, for the tests with and without FreeCAD."""

from functools import cache

import yaml

import freecad_ec
from freecad_ec.resources import EXAMPLES

# Small, and with few combinations.
TENT = """
format: 1
type: tent
span: 10
eaves_height: 3
pitch: 18
bay_spacing: 3
bays: 3
roof_panels: 2
material: S355
sections: {frame: RHS 200x100x5, tie: rod 16, purlin: SHS 80x3, roof_brace: rod 12, wall_brace: CHS 42.4x3,
           gable_post: RHS 120x60x4}
snow: {s: 0.6, drifted: false}
wind: {method: EN 13782}
analysis: {imperfections: false}
joints: auto
anchorage: {ballast: 6, friction: 0.6}
"""
SECTIONS = yaml.safe_load(TENT)["sections"]
KNEES = {key: value for key, value in SECTIONS.items() if key != "tie"} | {"knee_brace": "SHS 60x4"}
TENTS = {
    "auto": {},
    "sleeves": {"joints": {"eaves": "sleeve", "splice": "sleeve", "base": "base-plate"}, "pitch": 30},
    "bolted": {
        "joints": {"eaves": "hollow-end-plate", "splice": "hollow-end-plate", "base": "auto"},
        "knee_braces": {"down": 0.8, "along": 1.2},
        "sections": KNEES,
    },
}

# Two storeys with end plates, a secondary beam on fin plates, and a hollow portal beside them.
FRAME = """
format: 1
type: frame
nodes: {A: [0, 0, 0], B: [0, 0, 3], C: [0, 0, 6], D: [6, 0, 0], E: [6, 0, 3], F: [6, 0, 6], G: [3, 0, 3], H: [3, 4, 3],
        I: [3, 4, 0], P: [0, 8, 0], Q: [0, 8, 3], R: [4, 8, 4], S: [6, 8, 3.5], T: [8, 8, 3], U: [8, 8, 0]}
members:
  AB: {from: A, to: B, section: HEB 200, material: S235}
  CB: {from: C, to: B, section: HEB 200, material: S235}
  DE: {from: D, to: E, section: HEB 200, material: S235}
  EF: {from: E, to: F, section: HEB 200, material: S235}
  BG: {from: B, to: G, section: IPE 300, material: S235}
  GE: {from: G, to: E, section: IPE 300, material: S235}
  FC: {from: F, to: C, section: IPE 240, material: S235}
  GH: {from: G, to: H, section: IPE 200, material: S235, releases: {start: pinned, end: [rx, ry, rz]}}
  IH: {from: I, to: H, section: HEB 140, material: S235}
  PQ: {from: P, to: Q, section: RHS 200x100x5, material: S355}
  RQ: {from: R, to: Q, section: RHS 200x100x5, material: S355}
  RS: {from: R, to: S, section: RHS 200x100x5, material: S355}
  ST: {from: S, to: T, section: RHS 200x100x5, material: S355}
  TU: {from: T, to: U, section: RHS 200x100x5, material: S355}
supports: {A: [ux, uy, uz, rx, rz], D: [ux, uy, uz, rx, rz], I: fixed, P: [ux, uy, uz, rx, rz], U: [ux, uy, uz, rx, rz]}
joints: {A: base-plate, B: end-plate, C: end-plate, E: end-plate, F: end-plate, G: fin-plate, P: base-plate,
         Q: pinned-plates, R: welded-mitre, S: sleeve, T: hollow-end-plate}
load_cases:
  G:
    action: permanent
    loads: [{member: FC, line: [0, 0, -6]}, {member: GH, line: [0, 0, -5]}, {node: R, force: [0, 0, -12]}]
analysis: {imperfections: false}
"""


def project(text, **changes):
    data = yaml.safe_load(text) | changes
    return freecad_ec.Project({key: value for key, value in data.items() if value is not None})


@cache
def result_of(name):
    if name == "example frame":
        return freecad_ec.run(freecad_ec.load(EXAMPLES / "frame.yaml"))
    return freecad_ec.run(project(FRAME) if name == "frame" else project(TENT, **TENTS[name]))
