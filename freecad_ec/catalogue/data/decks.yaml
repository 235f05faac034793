# Allowed spans are in cm, depths in mm and loads in kN/m2.
HI-Bond 55:
  # Trimo. The widths of the rib are assumed; their mean is the published one.
  fields: {h_p: 55, pitch: 150, b_top: 90, b_bottom: 60, t: 0.8, f_yp: 250, weight: 0.10}
  spans:
    source: Beg, Hladnik and Može (2003)
    casting:  # the least of deflection, bending and an inner support
      depths: [120, 140, 160, 180]
      spans: [250, 230, 213, 200]
      support: 100  # least width of an inner support
    composite:
      depth: 120
      f_ck: 25
      stud: 19  # in every rib
      mesh: 257  # mm2/m
      factored:  # with the slab's weight
        loads: [3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24]
        spans: [522, 485, 455, 430, 391, 360, 336, 317, 300, 286, 273, 262, 253]
      service:  # without it
        loads: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12]
        spans: [507, 474, 448, 427, 409, 394, 381, 370, 359, 342]
