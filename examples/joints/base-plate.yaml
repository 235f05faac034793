# The pinned base of a column, under compression and under uplift.
format: 1
type: joint
joint: base-plate
material: S235
column: RHS 300x100x5
plate: {length: 360, width: 280, thickness: 15}
weld: 5
concrete: C25/30
anchors: {size: M20, grade: 5.6, gauge: 190, embedment: 300, N_Rd: 70, V_Rd: 40}
forces: [{N: -120, V_z: 20}, {N: 35, V_z: 15}]
