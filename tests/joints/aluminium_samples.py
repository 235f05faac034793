"""Joints of aluminium members for the tests."""

import yaml

from tests.joints.samples import sample

ALUMINIUM = yaml.safe_load("""
pinned eaves: &pinned
  {joint: pinned-plates, material: EN AW-6061 T6, section: keder 235x100x4, position: eaves, pitch: 18,
   plates: {width: 180, thickness: 10, end: 80, material: S355},
   pins: {diameter: 40, spacing: 450, first: 110, material: S355}, forces: {N: -30, V_z: 12, M_y: -25}}
all aluminium:
  {joint: pinned-plates, material: EN AW-6082 T6, section: {shape: box, h: 200, b: 100, t_w: 6, t_f: 8},
   position: splice, plates: {width: 170, thickness: 15, end: 70}, pins: {diameter: 30, spacing: 350, first: 80},
   forces: {N: 20, V_z: 10, M_y: 15}}
sleeve ridge: &sleeve
  {joint: sleeve, material: EN AW-6061 T6, section: keder 235x100x4, position: ridge, pitch: 18,
   insert: {section: {shape: box, h: 185, b: 84, t_w: 5, t_f: 5}, material: S355, length: 700, pad: 150},
   bolts: {size: M16, count: 2, pitch: 100}, forces: {N: -30, V_z: 5, M_y: 15}}
narrow insert:
  {<<: *sleeve, position: eaves, insert: {section: RHS 200x50x5, material: S355, length: 700, pad: 150}}
aluminium insert:
  {<<: *sleeve, position: splice, insert: {section: {shape: box, h: 185, b: 90, t_w: 6, t_f: 8}, length: 700, pad: 150}}
foot:
  {joint: foot, material: EN AW-6061 T6, column: keder 235x100x4, plate: {length: 280, width: 230, thickness: 12},
   weld: 3, concrete: C25/30, anchors: {size: M16, grade: 5.6, gauge: 160, embedment: 250, N_Rd: 60, V_Rd: 40},
   insert: {section: {shape: box, h: 185, b: 84, t_w: 4, t_f: 4}, length: 300, pad: 60},
   bolts: {size: M16, count: 2, pitch: 80}, forces: [{N: -40, V_z: 10}, {N: 15, V_z: 6}]}
""")


def aluminium(name, **changes):
    return sample(ALUMINIUM[name], **changes)
