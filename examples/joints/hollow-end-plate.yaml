# Bolted end plates between a rafter and a column of hollow section.
format: 1
type: joint
joint: hollow-end-plate
material: S235
section: RHS 300x100x5
position: eaves
pitch: 18
plate: {width: 260, height: 320, thickness: 25}
bolts: {size: M20, gauge: 180, rows: [40, 160, 280]}
stiffeners: {thickness: 10}
forces: {N: -30, V_z: 15, M_y: -30}
