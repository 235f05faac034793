# A portal frame under the combinations of EN 1990, with joints that the program proportions.
format: 1
type: frame
name: Portal frame
nodes: {A: [0, 0, 0], B: [0, 0, 4], C: [8, 0, 4], D: [8, 0, 0]}
members:
  left: {from: A, to: B, section: HEA 220, material: S235, role: column}
  beam:
    from: B
    to: C
    section: IPE 300
    material: S235
    role: beam
    buckling: {L_z: 2, L_LT: 2}
    releases: {start: {ry: 10000}, end: {ry: 10000}}   # the end plates are semi-rigid
  right: {from: D, to: C, section: HEA 220, material: S235, role: column}
supports: {A: [ux, uy, uz, rx, rz], D: [ux, uy, uz, rx, rz]}
joints:
  A: {joint: base-plate, concrete: C25/30, N_Rd: 60, V_Rd: 40}
  B: end-plate
  C: end-plate
  D: {joint: base-plate, concrete: C25/30, N_Rd: 60, V_Rd: 40}
load_cases:
  G: {action: permanent, self_weight: true, loads: [{member: beam, line: [0, 0, -4]}]}
  S: {action: snow, loads: [{member: beam, line: [0, 0, -5]}]}
  W: {action: wind, loads: [{member: left, line: [2.5, 0, 0]}, {member: right, line: [1.5, 0, 0]}]}
