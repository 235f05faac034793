format: 1
type: timber-tower
name: Small tower
height: 6
storeys: 2
core:
  width: 2.4
  clt: {layers: [40, 40, 40], material: C24}
  doors: {width: 0.8, height: 2}
  dowels: {length: 300, spacing: [[4, 150], [6, 300]]}
  splices: [{walls: west, at: 4.5, screws: {rows: 20, per_row: 2}}]
  anchorage: {bolts: {rows: 3, per_row: 2}, anchors: {count: 4, N_Rd: 300, V_Rd: 100}}
frame: {width: [6, 5]}
platform: {width: 6}
snow: {s_k: 1.2}
wind: {v_b_0: 22, terrain: II, directions: 4}
seismic: {a_g: 0.1, ground: A}
analysis: {mesh: 0.5, modes: 3}
