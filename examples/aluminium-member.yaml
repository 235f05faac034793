# The column of a tent frame: a keder profile, bolted at its foot and with a bracket welded on.
format: 1
type: member
name: Keder column
section: keder 235x100x4
material: EN AW-6061 T6
length: 3
buckling: {L_y: 6}                # the frame sways
forces: {N: -22, V_z: 11, M_y: [0, 33]}
holes:
  - {at: 0.15, d_0: 22, z: [-50, 50]}
welds:
  process: MIG
  transverse: [{at: 1.2}]
