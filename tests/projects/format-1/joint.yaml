format: 1
type: joint
name: Beam to column
joint: end-plate
material: S355
beam: IPE 360
column: {section: HEB 260, N: -300}
plate: {width: 200, thickness: 20, above: 100, below: 25}
bolts: {size: M20, grade: 10.9, gauge: 110, rows: [-50, 60, 140, 300]}
welds: {flange: 8, web: 5}
span: 7
forces: [{V_z: 110, M_y: -130}, {V_z: 20, M_y: 15}]
