"""Joints for the tests: each kind, with each of its options."""

import copy

import yaml

from freecad_ec.design.project import Project
from freecad_ec.design.result import run

SAMPLES = yaml.safe_load("""
pinned eaves: &pinned
  {joint: pinned-plates, material: S355, section: RHS 300x100x6, position: eaves, pitch: 18,
   plates: {width: 250, thickness: 15, end: 100}, pins: {diameter: 40, spacing: 500, first: 150},
   doublers: {size: 100, thickness: 6, weld: 3}, forces: {N: -105, V_z: 30.3, M_y: -89.4}}
pinned and welded: {<<: *pinned, welded: {throat: 6, length: 300}, gap: 0}
pinned ridge: {<<: *pinned, position: ridge, forces: {N: -40, M_y: 50}}
pinned splice:
  {joint: pinned-plates, material: S235, section: {shape: box, h: 200, b: 100, t_w: 6, t_f: 8}, position: splice,
   plates: {width: 170, thickness: 12, end: 70}, pins: {diameter: 30, hole: 30.5, spacing: 250, first: 80},
   forces: {N: 20, V_z: 10, M_y: 15}}
sleeve splice: &sleeve
  {joint: sleeve, material: S235, section: RHS 300x100x5, position: splice,
   insert: {section: RHS 250x80x8, material: S355, length: 700, pad: 100}, bolts: {size: M16, count: 2, pitch: 200},
   forces: {N: -80, V_z: 25, M_y: -50}}
sleeve eaves: {<<: *sleeve, position: eaves, pitch: 18}
sleeve ridge:
  {<<: *sleeve, position: ridge, pitch: 18, bolts: {size: M20, count: 3, pitch: 300},
   insert: {section: {shape: box, h: 280, b: 80, t_w: 6, t_f: 6}, length: 700, pad: 100}}
fin on a beam: &fin
  {joint: fin-plate, material: S235, beam: IPE 300, support: {section: IPE 450, face: beam},
   plate: {thickness: 8, top: 40}, bolts: {size: M20, count: 3, pitch: 70, end: 40, edge: 40, beam_edge: 40},
   gap: 10, weld: 5, notch: {depth: 40, length: 100}, forces: {V_z: 80}}
fin with two notches:
  {<<: *fin, support: {section: IPE 300, face: beam}, notch: {depth: 35, length: 80, bottom: 35}}
fin on a flange:
  {joint: fin-plate, material: S235, beam: IPE 300, support: {section: HEB 200, face: flange, material: S355},
   plate: {thickness: 10, top: 40}, weld: 6, forces: {V_z: 80, N: 40},
   bolts: {size: M20, count: 3, pitch: 70, end: 40, edge: 40, beam_edge: 40, lines: 2, gauge: 60}}
long fin on a web:
  {joint: fin-plate, material: S235, beam: IPE 300, support: {section: HEB 200, face: web}, gap: 110,
   plate: {thickness: 8, top: 40}, bolts: {size: M20, count: 3, pitch: 70, end: 40, edge: 40, beam_edge: 40},
   weld: 5, forces: {V_z: 40}}
tube base: &base
  {joint: base-plate, material: S235, column: RHS 300x100x5, plate: {length: 360, width: 280, thickness: 15}, weld: 5,
   concrete: C25/30, foundation: {length: 800, width: 800, depth: 600},
   anchors: {size: M20, grade: 5.6, gauge: 190, embedment: 300, N_Rd: 70, V_Rd: 40},
   forces: [{N: -120, V_z: 20}, {N: 35, V_z: 15}]}
I base:
  {joint: base-plate, material: S235, column: HEA 300, plate: {length: 340, width: 340, thickness: 20}, weld: 5,
   concrete: C30/37, grout: 0, forces: [{N: -600, V_z: 20}, {N: 100}],
   anchors: {size: M20, grade: 5.6, gauge: 140, pitch: 120, embedment: 300, N_Rd: 150}}
base with outer anchors:
  {<<: *base, column: IPE 240, plate: {length: 420, width: 220, thickness: 20},
   anchors: {size: M20, grade: 8.8, gauge: 120, pitch: 330, embedment: 300, N_Rd: 70, V_Rd: 40}}
""")


def sample(name, **changes):
    """A sample's fields. A change such as `pins__first=90` sets a nested one, and None removes a field."""
    fields = copy.deepcopy(SAMPLES[name] if isinstance(name, str) else name)
    for path, value in changes.items():
        *outer, key = path.split("__")
        holder = fields[outer[0]] if outer else fields
        holder[key] = value
        if value is None:
            del holder[key]
    return fields


def project(name, **changes):
    return Project({"format": 1, "type": "joint", **sample(name, **changes)})


def checked(name, **changes):
    return run(project(name, **changes))


def find(result, name):
    """The one check of that name."""
    (check,) = [check for check in result.findings.elements[0].checks if check.name == name]
    return check


def value(check, symbol):
    return [step.value for step in check.steps if step.symbol == symbol][-1]
