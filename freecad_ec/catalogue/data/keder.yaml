# Tent profiles, in the format of a user's own catalogue file. Names are h x b x t, or h x b x t_w x t_f.
# A, I_y, W_pl_y and I_z are from M. Prevc, Nosilne jeklene konstrukcije za skladiščne šotorske objekte (thesis,
# University of Ljubljana, 2013), table 24. W_pl_z and I_t are computed from the outline.
caution: Its properties are estimates from drawings, not a maker's data. Confirm them before building.
sections:
  keder 170x88x3:
    {shape: keder, h: 170, b: 88, t_w: 3, t_f: 3,
     A: 18.1 cm2, I_y: 722.2 cm4, W_pl_y: 104.5 cm3, I_z: 228.7 cm4, W_pl_z: 60.5 cm3, I_t: 399 cm4}
  keder 235x100x4:
    {shape: keder, h: 235, b: 100, t_w: 4, t_f: 4,
     A: 30.0 cm2, I_y: 2217.0 cm4, W_pl_y: 233.3 cm3, I_z: 511.9 cm4, W_pl_z: 118.2 cm3, I_t: 1073 cm4}
  keder 270x100x4x7:
    {shape: keder, h: 270, b: 100, t_w: 4, t_f: 7,
     A: 36.2 cm2, I_y: 3691.9 cm4, W_pl_y: 331.8 cm3, I_z: 585.3 cm4, W_pl_z: 136.4 cm3, I_t: 1417 cm4}
  keder 270x100x7x4:
    {shape: keder, h: 270, b: 100, t_w: 7, t_f: 4,
     A: 46.4 cm2, I_y: 3705.6 cm4, W_pl_y: 364.9 cm3, I_z: 845.1 cm4, W_pl_z: 192.0 cm3, I_t: 1753 cm4}
