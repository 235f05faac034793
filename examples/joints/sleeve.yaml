# An insert that splices a rafter.
format: 1
type: joint
joint: sleeve
material: S235
section: RHS 300x100x5
position: splice
insert: {section: RHS 250x80x8, material: S355, length: 700, pad: 100}
bolts: {size: M16, count: 2, pitch: 200}
forces: {N: -80, V_z: 25, M_y: -50}
