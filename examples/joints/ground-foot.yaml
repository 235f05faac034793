# A steel foot that reaches into an aluminium column, on the studs of a tent's anchorage.
format: 1
type: joint
joint: ground-foot
material: EN AW-6082 T6
column: {shape: box, h: 200, b: 120, t_w: 4, t_f: 6}
plate: {length: 320, width: 280, thickness: 15}
weld: 5
anchors: {size: M20, grade: 5.6, gauge: 200}
insert: {section: RHS 160x80x6, length: 400, pad: 60}
bolts: {size: M16, count: 2, pitch: 120}
forces: [{N: -35, V_z: 10}, {N: 20, V_z: 8}]
