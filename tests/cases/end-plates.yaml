# End plates on I-sections and tubes, and hooked studs. The rules are in docs/end-plates.md.

- name: "End plate S1R45 is not full strength"
  source: "published (Ambrožič 2014, 2.2 to 2.4): F_t_Rd, the column flange's F_T_2_Rd, V_wp_add_Rd, h_1, V_Ed_M, M_j_Ed. The rest recomputed, with the adopted rib rules"
  project:
    format: 1
    type: joint
    joint: end-plate
    material: S355
    beam: IPE 400
    column: HEM 300
    plate: {width: 310, thickness: 35, above: 210, below: 210}
    bolts: {size: M30, grade: '10.9', preload: true, gauge: 178, rows: [-160, 83.5, 316.5, 560]}
    welds: {flange: 8, web: 5}
    ribs: {thickness: 20, angle: 45, weld: 12}
    stiffeners: {thickness: 20, weld: 12}
    span: 5.41
    seismic: {gamma_ov: 1.25}
  expect:
    - {value: F_t_Rd, is: 403.9 kN, published: true}
    - {value: l_eff_nc, is: 222.2 mm, published: 474, why: "The source turns the rib's pattern, but takes n from the other direction"}
    - {value: l_eff_nc, is: 442.1 mm, published: 398.5, why: "Table 6.6 gives alpha m"}
    - {value: F_T_2_Rd, is: 1115.0 kN, published: true}
    - {value: V_wp_Rd, is: 1669 kN, within: 0.5%, published: 1688.5, why: "A slip of arithmetic"}
    - {value: V_wp_add_Rd, is: 259.7 kN, published: true}
    - {value: F_c_fb_Rd, is: 1946 kN}
    - {value: h_1, is: 553.25 mm, within: 0.1%, published: true}
    - {value: F_t1_Rd, is: 773.3 kN, published: 736, why: "Follows from the rib's pattern"}
    - {value: F_t2_Rd, is: 433.0 kN}
    - {value: M_j_Rd_hog, is: 561.9 kNm, published: 655.8, why: "With this rib row, 6.2.7.2(9) limits the rows below it"}
    - {value: V_Ed_M, is: 202.6 kN, published: true}
    - {value: M_j_Ed, is: 706.2 kNm, published: true}
    - {value: S_j_ini_hog, is: 184700 kNm/rad, within: 3%}
    - {status: fail}

- name: "End plate S2 is full strength"
  source: "published (Ambrožič 2014, 2.5 and 4.3): M_j_Ed, s_h, F_p_C. The rest recomputed; the printed 883 kNm ignores plate bending"
  project:
    format: 1
    type: joint
    joint: end-plate
    material: S355
    beam: IPE 400
    column: HEM 300
    plate: {width: 310, thickness: 35, above: 210, below: 210}
    bolts: {size: M30, grade: '10.9', preload: true, gauge: 178, rows: [-160, -61, 83.5, 316.5, 461, 560]}
    welds: {flange: 8, web: 5}
    ribs: {thickness: 20, angle: 45, weld: 12}
    stiffeners: {thickness: 20, weld: 12}
    span: 5.41
    seismic: {gamma_ov: 1.25}
    web_plate: {thickness: 21}
  expect:
    - {value: F_p_C, is: 392.7 kN, published: true}
    - {value: l_eff_nc, is: 362.1 mm}
    - {value: F_T_2_Rd, is: 1410 kN}
    - {value: F_t2_Rd, is: 634.8 kN}
    - {value: F_t3_Rd, is: 432.9 kN}
    - {value: M_j_Rd_hog, is: 850.2 kNm, published: 883.0, why: "The source does not check the plate in bending"}
    - {value: M_j_Rd_sag, is: 850.2 kNm}
    - {value: V_wp_Rd, is: 2476 kN}
    - {value: s_h, is: 245 mm, published: true}
    - {value: M_j_Ed, is: 706.2 kNm, published: true}
    - {value: V_j_Ed, is: 278.6 kN}
    - {value: V_j_Rd, is: 1731 kN}
    - {value: sum_M_Rc, is: 2895 kNm}
    - {message: preload}
    - {status: pass}

- name: "End plate on HEB 300, where backing plates do not help mode 2"
  source: "recomputed from the variant in Ambrožič 2014, 4.9; column force, gravity shear and hinge offset are our own"
  project:
    format: 1
    type: joint
    joint: end-plate
    material: S355
    beam: IPE 400
    column: {section: HEB 300, N: -1500}
    plate: {width: 310, thickness: 35, above: 210, below: 210}
    bolts: {size: M30, grade: '10.9', preload: true, gauge: 178, rows: [-160, 83.5, 316.5, 560]}
    welds: {flange: 8, web: 5}
    ribs: {thickness: 20, angle: 45, weld: 12}
    stiffeners: {thickness: 20, weld: 12}
    span: 5.37
    seismic: {gamma_ov: 1.25, V_G: 60, hinge_offset: 85}
    web_plate: {thickness: 11}
    backing_plates: {thickness: 48}
  expect:
    - {value: m, is: 61.9 mm}
    - {value: F_T_1_Rd, is: 2690 kN}
    - {value: F_t1_Rd, is: 569.9 kN}
    - {value: F_t2_Rd, is: 586.8 kN}
    - {value: V_wp_Rd, is: 1297 kN}
    - {value: M_j_Rd_hog, is: 497.0 kNm}
    - {value: s_h, is: 330 mm}
    - {value: M_j_Ed, is: 753.3 kNm}
    - {value: V_j_Ed, is: 349.4 kN}
    - {value: sum_M_Rc, is: 1077.5 kNm}
    - {value: sum_M_Rb, is: 464.0 kNm}
    - {status: fail}

- name: "Flush end plate on an unstiffened column"
  source: "computed separately by the rules of EN 1993-1-8; the geometry is our own"
  project:
    format: 1
    type: joint
    joint: end-plate
    material: S235
    beam: IPE 300
    column: HEB 200
    plate: {width: 180, thickness: 15, above: 20, below: 20}
    bolts: {size: M20, grade: '8.8', gauge: 100, rows: [60, 150, 240]}
    welds: {flange: 6, web: 4}
    span: 6
    braced: true
    forces: {V_z: 80, M_y: -45}
  expect:
    - {value: alpha, is: 5.549}
    - {value: l_eff_nc, is: 276.9 mm}
    - {value: F_t1_Rd, is: 212.9 kN}
    - {value: F_t2_Rd, is: 90.3 kN, within: 2%}
    - {value: V_wp_Rd, is: 303.2 kN}
    - {value: F_c_wc_Rd, is: 343.6 kN}
    - {value: F_t_wc_Rd, is: 312.8 kN}
    - {value: F_c_fb_Rd, is: 510.4 kN}
    - {value: M_j_Rd_hog, is: 63.0 kNm}
    - {value: V_j_Rd, is: 295.7 kN}
    - {value: z_eq, is: 200.9 mm}
    - {value: S_j_ini_hog, is: 14680 kNm/rad, within: 3%}
    - {value: S_j_rigid, is: 23400 kNm/rad}
    - {message: semi-rigid}
    - {status: pass}

- name: "End plate with a bolt row outside the plate"
  source: "an input error"
  project:
    format: 1
    type: joint
    joint: end-plate
    material: S235
    beam: IPE 300
    column: HEB 200
    plate: {width: 180, thickness: 15, above: 20, below: 20}
    bolts: {size: M20, grade: '8.8', gauge: 100, rows: [-60, 60, 240]}
    welds: {flange: 6, web: 4}
    span: 6
    braced: true
    forces: {V_z: 80, M_y: -45}
  expect:
    - {exit: 2}
    - {message: rows}

- name: "Eaves joint with end plates and keyholes"
  source: "published (Prevc 2013, 6.4.3): F_t_Rd, F_v_Rd, F_b_Rd (219.6 with a rounded factor). The rest recomputed with the adopted rules"
  project:
    format: 1
    type: joint
    joint: hollow-end-plate
    material: S235
    section: RHS 300x100x5
    position: eaves
    pitch: 18
    plate: {width: 260, height: 320, thickness: 25}
    bolts: {size: M20, grade: '8.8', gauge: 180, rows: [40, 160, 280]}
    keyholes: {rows: [1, 3]}
    stiffeners: {thickness: 10}
    forces: {N: -105, V_z: 30.3, M_y: -89.4}
  expect:
    - {value: F_t_Rd, is: 141.1 kN, published: true}
    - {value: F_v_Rd, is: 94.1 kN, published: true}
    - {value: F_b_Rd, is: 218.2 kN, published: 219.6}
    - {value: l_eff_nc, is: 275 mm, published: 330, why: "The source ignores the free end"}
    - {value: F_t1_Rd, is: 232.2 kN}
    - {value: F_c_fb_Rd, is: 263.8 kN}
    - {value: V_wp_Rd, is: 351.3 kN}
    - {value: F_c_wc_Rd, is: 361.4 kN}
    - {value: M_j_Rd_hog, is: 68.8 kNm}
    - {value: M_j_Rd_sag, is: 66.1 kNm}
    - {value: V_j_Ed, is: 61.3 kN, published: 30.3, why: "The source does not resolve the forces into the plate's plane"}
    - {value: V_j_Rd, is: 53.8 kN}
    - {message: keyhole}
    - {status: fail}

- name: "Hooked studs break the spacing rules"
  source: "recomputed from Prevc 2013, 6.4.4, which also rejects the joint"
  project:
    format: 1
    type: joint
    joint: hooked-studs
    material: S235
    section: RHS 300x100x5
    position: eaves
    pitch: 18
    plate: {width: 80, height: 320, thickness: 40}
    studs: {size: M22, grade: '8.8', gauge: 40, rows: [40, 280]}
    forces: {N: -105, V_z: 30.3, M_y: -89.4}
  expect:
    - {value: e_2_min, is: 28.8 mm}
    - {value: p_2_min, is: 57.6 mm}
    - {value: b_min, is: 115.2 mm}
    - {utilisation: true, clause: EN 1993-1-8 3.5, is: 1.44}
    - {message: uplift}
    - {status: fail}
    - {exit: 1}
