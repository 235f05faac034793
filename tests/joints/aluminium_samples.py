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
ground foot:
  {joint: ground-foot, material: EN AW-6082 T6, column: RHS 160x80x4, plate: {length: 200, width: 200, thickness: 10},
   weld: 3, anchors: {size: M16, grade: 5.6, gauge: 140}, bolts: {size: M12, count: 2, pitch: 60},
   insert: {section: RHS 140x70x3, length: 250, pad: 50}, forces: {N: 10, V_z: 5}}
cleat:
  {joint: cleat, material: S355, member: {section: {shape: box, h: 80, b: 80, t_w: 3, t_f: 3}, material: 6061 T6},
   support: &keder {section: keder 235x100x4, material: 6061 T6}, plate: {thickness: 5, length: 40}, bolt: {size: M12},
   mount: {size: M12, thickness: 8, backing: 8}, forces: {N: 8, V_z: 2}, support_forces: {M_y: 20}}
tie: &tie
  {joint: lug, material: S355, member: rod 12, support: *keder, face: flange, angle: 72, bolt: {size: M12},
   plate: {thickness: 6, length: 60}, fork: {cheeks: 5, cap: 8}, mount: {size: M12, thickness: 8, backing: 8},
   forces: {N: 10}}
post head:
  {<<: *tie, member: {section: keder 170x88x3, material: 6061 T6}, angle: 18, turned: true, forces: {N: -5, V_z: 1},
   insert: {section: RHS 120x80x3, length: 225, pad: 40}, bolts: {size: M12, count: 2, pitch: 60}}
""")


def aluminium(name, **changes):
    return sample(ALUMINIUM[name], **changes)
