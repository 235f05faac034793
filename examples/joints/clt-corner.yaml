# Dowels and screws at the corner of two CLT walls.
format: 1
type: joint
joint: clt-corner
service_class: 2
load_duration: short
clt: {layers: [34, 40, 34, 40, 34]}
dowels: {d: 20, length: 350, spacing: 150}
forces: {N: 1, V_z: 4, V_y: 2}
