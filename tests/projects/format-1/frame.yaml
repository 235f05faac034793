format: 1
type: frame
name: Canopy
annex: SI
nodes: {A: [0, 0, 0], B: [0, 0, 4.5], C: [6, 0, 4.5], D: [6, 0, 0]}
members:
  left: {from: A, to: B, section: HEA 200, material: S235, role: column}
  beam:
    from: B
    to: C
    section: {name: IPE 300, I_t: 20 cm4}
    material: {name: S235, E: 205000}
    releases: {end: [ry, rz]}
    buckling: {L_z: 2, L_LT: 2}
  right: {from: D, to: C, section: RHS 200x120x6 hot, material: S355, roll: 90}
  stay: {from: A, to: C, section: rod 16, material: S355, behaviour: tension-only, rod_ends: threaded}
supports: {A: fixed, D: {ux: fixed, uy: fixed, uz: fixed, rx: fixed, ry: 5000 kNm/rad, rz: fixed}}
masses: {B: 2 t}
load_cases:
  G:
    action: permanent
    self_weight: true
    loads:
      - {member: beam, line: [0, 0, -5], axes: projected}
      - {member: beam, line: [0, 0, -1], line_end: [0, 0, -4], start: 1 m, end: 5 m}
      - {member: beam, point: [0, 0, -10], at: 2 m}
  W: {action: wind, loads: [{node: B, force: [8, 0, 0], moment: [0, 1, 0]}]}
combinations:
  ULS1: {limit_state: ULS, factors: {G: 1.35, W: 1.5}}
  SLS1: {limit_state: SLS, factors: {G: 1, W: 1}}
analysis: {order: second, imperfections: true, shear_deformation: false, modes: 2}
