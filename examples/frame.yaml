# A portal frame with fixed bases, under the combinations of EN 1990.
format: 1
type: frame
name: Portal frame
nodes: {A: [0, 0, 0], B: [0, 0, 4], C: [8, 0, 4], D: [8, 0, 0]}
members:
  left: {from: A, to: B, section: HEA 200, material: S235, role: column}
  beam: {from: B, to: C, section: IPE 300, material: S235, role: beam, buckling: {L_z: 2, L_LT: 2}}
  right: {from: D, to: C, section: HEA 200, material: S235, role: column}
supports: {A: fixed, D: fixed}
load_cases:
  G: {action: permanent, self_weight: true, loads: [{member: beam, line: [0, 0, -4]}]}
  S: {action: snow, loads: [{member: beam, line: [0, 0, -5]}]}
  W: {action: wind, loads: [{member: left, line: [2.5, 0, 0]}, {member: right, line: [1.5, 0, 0]}]}
