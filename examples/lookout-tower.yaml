# A lookout tower on a hilltop, after the one in S. Vozel, Projektiranje lesenega razglednega stolpa (University of
# Ljubljana, 2011). The published design does not pass with the safe defaults: see tests/cases/timber-tower.yaml.
# This one has its height, site and stair, and differs as the comments say. No check is switched off.
format: 1
type: timber-tower
name: Lookout tower
height: 24.5
storeys: 8
core:
  # Published: 2.95 m and 182 mm. The wider core meets the sway limit, and is stiff enough to escape vortex shedding.
  width: 3.9
  clt: {layers: [40, 40, 40, 40, 40], material: C24}
  doors: {width: 0.8, height: 2.0, corner: 0.45}
  # Published: S235, 350 long, at 150 and 300. The narrow face of CLT holds far less than solid timber does.
  dowels: {d: 20, length: 420, material: S355, spacing: [[19, 105], [24.5, 210]]}
  screws: {length: 340, spacing: 210}
  splices:  # more screws and longer teeth, for the computed structural factor and the wind on the frame
    - {walls: [east, west], at: 6.9, teeth: {length: 325, height: 300}, screws: {rows: 150, per_row: 3}}
    - {walls: [south, north], at: 11.7, teeth: {length: 325, height: 250}, screws: {rows: 120, per_row: 3}}
    - {walls: [east, west], at: 17.0, teeth: {length: 325, height: 250}, screws: {rows: 80, per_row: 2}}
  anchorage:  # published: 12 anchors M16 on 12 mm bases, for winds along the axes only
    offset: 300
    plates: {thickness: 10, base: 20, outstand: 120, ribs: 10, weld: 6}
    bolts: {rows: 13, a_2: 90}
    # N_Rd and V_Rd are what the foundation's designer must provide by EN 1992-4, here with anchor plates in a raft.
    anchors: {size: M24, count: 12, spacing: 200, N_Rd: 1900, V_Rd: 700}
frame:
  width: [8.8, 6.6]  # published: 7.8 and 5.4, around the narrower core
  columns: rect 200x280  # published: 180x240
  main_beams: rect 200x440  # published: 180x320; the deeper beams have room for larger bolts
  ring_beams: rect 140x300
  recess: 0  # published: 32 mm, which cuts most of the outer layer and overloads the wall beside the lowest door
  joints:
    beam_core: {bolts: {size: M20, rows: 2, per_row: 3, a_1: 130, a_2: 120}}
    beam_column: {bolts: {size: M20, rows: 2, per_row: 3, a_1: 130, a_2: 120}}
    column_splice: {bolts: {a_2: 100}}
    column_base:
      plate: {thickness: 12, width: 220}
      bolts: {a_2: 100}
      base: {thickness: 30}
      anchors: {size: M20, N_Rd: 220, V_Rd: 60}  # to be provided by EN 1992-4, as for the core
platform: {width: 8.4, clt: {layers: [40, 60, 40, 60, 40]}}  # thick cross layers, to span the wider core both ways
snow: {s_k: 2.56, C_e: 0.8}
wind: {v_b_0: 20, terrain: II, hill: {height: 120, length: 540}}
seismic: {a_g: 0.2, ground: A}
