# Uses the rarer spellings, which a document must keep.
format: 1
type: frame
name: Canopy <b>&
parameters: {gamma_M1: 1.1}
nodes: {A: [0, 0, 0], B: [0, 0, 450 cm], C: [6, 0, 4.5], D: [6, 0, 0]}
members:
  left: {from: A, to: B, section: hea200, material: {name: S235, f_y: 225}, role: column}
  beam: {from: B, to: C, section: {shape: I, h: 300, b: 150, t_w: 7, t_f: 11, r: 15}, material: S235, releases: {end: [ry]}}
  right: {from: D, to: C, section: {name: HEA 200, A: 50 cm2}, material: S235, role: column}
supports: {A: fixed, D: {ux: fixed, uy: fixed, uz: fixed, rx: fixed, ry: 5000 kNm/rad, rz: fixed}}
load_cases:
  G:
    action: permanent
    self_weight: yes
    loads:
      - {member: beam, line: [0, 0, -2]}
      - {member: beam, point: [0, 0, -4], at: "2,5 m"}
  W: {action: wind, loads: [{node: B, force: [8, 0, 0]}]}
