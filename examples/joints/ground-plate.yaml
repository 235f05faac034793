# The base of a tent's column, on the studs of its anchorage.
format: 1
type: joint
joint: ground-plate
material: S355
column: RHS 300x100x5
plate: {length: 330, width: 230, thickness: 12}
weld: 3
anchors: {size: M20, grade: 5.6, gauge: 160, pitch: 230}
forces: [{N: -60, V_z: 20}, {N: 25, V_z: 15}]
