# Studs that hook into slots. The resistance of this kind is never checked.
format: 1
type: joint
joint: hooked-studs
material: S235
section: RHS 300x100x5
position: eaves
pitch: 18
plate: {width: 140, height: 320, thickness: 25}
studs: {size: M20, gauge: 70, rows: [100, 260]}
forces: {N: -30, V_z: 15, M_y: -30}
