"""End plates for the tests: each kind, with each of its options."""

import yaml

SAMPLES = yaml.safe_load("""
flush: &flush
  {joint: end-plate, material: S235, beam: IPE 300, column: HEB 200, span: 6, braced: true,
   plate: {width: 180, thickness: 15, above: 20, below: 20}, welds: {flange: 6, web: 4},
   bolts: {size: M20, gauge: 100, rows: [60, 150, 240]}, forces: {V_z: 80, M_y: -45}}
extended: &extended
  {<<: *flush, plate: {width: 180, thickness: 20, above: 90, below: 20}, welds: {flange: [butt, 6], web: butt},
   bolts: {size: M20, gauge: 100, rows: [-50, 60, 240]}, stiffeners: {thickness: 12, weld: 6}}
knee:
  {<<: *flush, column: {section: HEB 200, above: 0}, plate: {width: 180, thickness: 15, above: 0, below: 20},
   stiffeners: {thickness: 12, weld: 6}, web_plate: {thickness: 10}, backing_plates: {thickness: 10}}
two sides:
  {<<: *extended, sides: 2, web_plate: {thickness: 10, count: 2}, backing_plates: {thickness: 12},
   stiffeners: {thickness: 12, weld: butt}}
ribbed: &ribbed
  {joint: end-plate, material: S355, beam: IPE 400, column: HEM 300, span: 5.41, seismic: {gamma_ov: 1.25},
   plate: {width: 310, thickness: 35, above: 210, below: 210}, welds: {flange: 8, web: 5},
   bolts: {size: M30, grade: 10.9, preload: true, gauge: 178, rows: [-160, -61, 83.5, 316.5, 461, 560]},
   ribs: {thickness: 20, angle: 45, weld: 12}, stiffeners: {thickness: 20, weld: 12}, web_plate: {thickness: 21}}
spacer:
  {<<: *ribbed, plate: {width: 310, thickness: 50, above: 140, below: 140}, spacer: {thickness: 15}, span: 5.44,
   bolts: {size: M36, grade: 10.9, preload: true, gauge: 178, rows: [-70, 83.5, 316.5, 470]},
   ribs: {thickness: 20, angle: 30, weld: 12}, welds: {flange: 9, web: 6}}
haunched:
  {<<: *ribbed, plate: {width: 310, thickness: 40, above: 132, below: 250}, span: 5.42,
   bolts: {size: M30, grade: 10.9, preload: true, gauge: 178, rows: [-66, 83.5, 316.5, 461, 560]},
   ribs: {thickness: 20, angle: 30, weld: 12},
   haunch: {depth: 230, length: 345, flange: 20, web: 20, weld: 12, stiffener: 20}}
tube splice: &splice
  {joint: hollow-end-plate, material: S235, section: RHS 300x100x5, position: splice,
   plate: {width: 230, height: 320, thickness: 20}, bolts: {size: M16, grade: 10.9, gauge: 160, rows: [40, 160, 280]},
   weld: 5, forces: {N: -30, V_z: 30.3, M_y: -44.7}}
tube ridge: {<<: *splice, position: ridge, pitch: 18, weld: butt, forces: {N: 20, V_z: 5, M_y: 30}}
tube eaves: &eaves
  {joint: hollow-end-plate, material: S235, section: RHS 300x100x5, position: eaves, pitch: 18,
   plate: {width: 260, height: 320, thickness: 25}, bolts: {size: M20, gauge: 180, rows: [40, 160, 280]},
   keyholes: {rows: [1, 3]}, stiffeners: {thickness: 10}, forces: {N: -50, V_z: 20, M_y: -50}}
tall tube eaves:
  {<<: *eaves, plate: {width: 260, height: 380, thickness: 25}, weld: 5, keyholes: {rows: 1, length: 60},
   bolts: {size: M20, gauge: 180, rows: [70, 190, 310]}}
hooked studs:
  {joint: hooked-studs, material: S235, section: RHS 300x100x5, position: eaves, pitch: 18,
   plate: {width: 80, height: 320, thickness: 40}, studs: {size: M22, gauge: 40, rows: [40, 280]},
   forces: {N: -105, V_z: 30.3, M_y: -89.4}}
wide hooked studs:
  {joint: hooked-studs, material: S235, section: RHS 300x100x5, position: splice,
   plate: {width: 140, height: 320, thickness: 25}, studs: {size: M20, gauge: 70, rows: [100, 260]},
   forces: {M_y: -20}}
""")
