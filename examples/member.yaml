# One member under given design forces: a floor beam, held sideways every 2 m.
format: 1
type: member
name: Floor beam
section: IPE 300
material: S235
length: 6 m
buckling: {L_z: 2 m, L_LT: 2 m}
forces:
  V_z: [72, -72]
  M_y: [0, 108, 0]
