# Two steel angles that hold down a CLT wall.
format: 1
type: joint
joint: clt-anchorage
service_class: 2
load_duration: short
clt: {layers: [34, 40, 34, 40, 34]}
bolts: {size: M20, grade: 6.8, rows: 6, per_row: 3, a_1: 200, a_2: 100, a_3: 220, stagger: true}
anchors: {size: M16, grade: 6.8, count: 6, spacing: 160, N_Rd: 320, V_Rd: 120}
forces: [{N: 200}, {V_z: 40}]
