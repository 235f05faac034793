# Wrought alloys, after EN 1999-1-1 Table 3.2; f_w is the weld metal with filler 5356 (Table 8.8). All in mm and MPa.
# A row holds for the products that it lists: extruded `open`, `hollow` and `bar`, `drawn` tube, and `plate`.
# Its bands are [largest thickness, f_o, f_u], and `haz` is [f_o_haz, f_u_haz].
# The first `compared` bands were compared with a published source, and `haz` only if `haz_compared` says so.
# A project that uses any other value, or f_w, is told to confirm it.
EN AW-6060 T6:
  buckling_class: A
  f_w: 160
  rows:
    - {products: [open, hollow, bar], bands: [[15, 140, 170]], haz: [60, 100], compared: 1, haz_compared: true}
    - {products: [drawn], bands: [[20, 160, 215]], haz: [60, 100], compared: 1}
EN AW-6060 T66:
  buckling_class: A
  f_w: 160
  rows:
    - {products: [open, hollow, bar], bands: [[3, 160, 215], [25, 150, 195]], haz: [65, 110], compared: 1}
EN AW-6061 T6:
  buckling_class: A
  f_w: 190
  rows:
    - {products: [open, hollow, bar], bands: [[25, 240, 260]], haz: [115, 175], compared: 1, haz_compared: true}
    - {products: [drawn], bands: [[20, 240, 290]], haz: [115, 175], compared: 1, haz_compared: true}
    - {products: [plate], bands: [[12.5, 240, 290]], haz: [115, 175]}
EN AW-6063 T6:
  buckling_class: A
  f_w: 160
  rows:
    - {products: [open, hollow, bar], bands: [[25, 160, 195]], haz: [65, 110], compared: 1, haz_compared: true}
EN AW-6063 T66:
  buckling_class: A
  f_w: 160
  rows:
    - {products: [open, hollow, bar], bands: [[10, 200, 245], [25, 180, 225]], haz: [75, 130], compared: 1}
EN AW-6005A T6:
  buckling_class: A
  f_w: 180
  rows:
    - {products: [open, bar], bands: [[5, 225, 270], [10, 215, 260], [25, 200, 250]], haz: [115, 165]}
    - {products: [hollow], bands: [[5, 215, 255], [10, 200, 250]], haz: [115, 165]}
EN AW-6082 T6:
  buckling_class: A
  f_w: 210
  rows:
    - {products: [open, hollow], bands: [[5, 250, 290], [15, 260, 310]], haz: [125, 185], compared: 2, haz_compared: true}
    - {products: [bar], bands: [[20, 250, 295], [150, 260, 310]], haz: [125, 185], compared: 1}
    - {products: [drawn], bands: [[5, 255, 310], [20, 240, 310]], haz: [125, 185]}
    - {products: [plate], bands: [[6, 260, 310], [12.5, 255, 300], [100, 240, 295]], haz: [125, 185]}
EN AW-7020 T6:
  buckling_class: A
  f_w: 260
  rows:
    - {products: [open, hollow, bar], bands: [[15, 290, 350], [40, 275, 350]], haz: [205, 280]}
    - {products: [plate], bands: [[40, 280, 350]], haz: [205, 280]}
EN AW-5083 H111: &annealed-5083
  buckling_class: B
  f_w: 240
  rows:
    - {products: [open, hollow, bar], bands: [[200, 110, 270]], haz: [110, 270]}
    - {products: [plate], bands: [[50, 125, 275]], haz: [125, 275]}
EN AW-5083 O: *annealed-5083
EN AW-5754 H111: &annealed-5754
  buckling_class: B
  f_w: 220
  rows:
    - {products: [open, hollow, bar], bands: [[25, 80, 180]], haz: [80, 180]}
    - {products: [plate], bands: [[100, 80, 190]], haz: [80, 190]}
EN AW-5754 O: *annealed-5754
EN AW-5754 H24:
  buckling_class: B
  f_w: 220
  rows:
    - {products: [plate], bands: [[25, 160, 240]], haz: [100, 190]}
