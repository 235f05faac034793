# A toothed splice of a CLT wall, with screwed plywood covers.
format: 1
type: joint
joint: clt-splice
service_class: 2
load_duration: short
clt: {layers: [34, 40, 34, 40, 34]}
width: 1180
screws: {rows: 24, per_row: 3}
forces: {N: 100, V_z: 35}
