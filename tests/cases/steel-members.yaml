- name: "steel RHS column in compression and bending"
  source: "Recomputed from Prevc 2013, 5.6.3.2, with the corner radii of EN 10219; the printed resistances are 1 to 3 % higher."
  project:
    format: 1
    type: member
    section: RHS 300x100x5
    material: S235
    length: 4.5
    forces: {N: -48.1, V_z: 24.3, M_y: [0, 78.5]}
  expect:
    - {value: class, is: 1, within: 0}
    - {value: V_z_Rd, is: 390.3 kN}
    - {value: M_y_Rd, is: 81.82 kNm, published: 84.1, why: "The source takes sharp corners"}
    - {value: chi_y, is: 0.862}
    - {value: chi_z, is: 0.482}
    - {value: N_b_y_Rd, is: 777.1 kN}
    - {value: N_b_z_Rd, is: 434.7 kN, published: 443.1, why: "The same"}
    - {value: C_my, is: 0.6}
    - {value: k_yy, is: 0.61}
    - {utilisation: true, clause: EN 1993-1-1 6.2, is: 0.959, within: 1.5%}
    - {utilisation: true, clause: EN 1993-1-1 6.3.3, is: 0.647, within: 1.5%}
    - {status: pass}

- name: "steel SHS purlin in biaxial bending"
  source: "Recomputed from Prevc 2013, 5.8.1.3, with the corner radii of EN 10219; the printed resistances are 1 to 3 % higher."
  project:
    format: 1
    type: member
    section: SHS 120x3
    material: S235
    length: 5
    forces: {N: -18.1, V_z: [7.5, -7.5], M_y: [0, 8.9, 0], M_z: [0, 2.9, 0]}
  expect:
    - {value: class, is: 2, within: 0}
    - {value: N_c_Rd, is: 324.5 kN}
    - {value: M_y_Rd, is: 14.16 kNm}
    - {value: M_z_Rd, is: 14.16 kNm}
    - {value: chi_y, is: 0.474}
    - {value: N_b_y_Rd, is: 153.8 kN}
    - {value: C_my, is: 0.95}
    - {value: k_yy, is: 1.04}
    - {value: k_yz, is: 0.624}
    - {utilisation: true, clause: EN 1993-1-1 6.3.3, is: 0.899, within: 1.5%}
    - {status: pass}

- name: "steel IPE beam, lateral-torsional buckling, load on the top flange"
  source: "Published M_cr, lambda_LT and chi_LT: Steel Buildings in Europe (Steel Alliance, 2010), Multi-storey part 4, example A.1, https://infosteel.be/images/Steel-Buildings-in-Europe/MSB04/70. The rest is recomputed."
  project:
    format: 1
    type: member
    section: IPE 330
    material: S235
    length: 5.7
    buckling: {load_level: top}
    forces: {V_z: [63.5, -63.5], M_y: [0, 90.48, 0]}
  expect:
    - {value: class, is: 1, within: 0}
    - {value: M_y_Rd, is: 189 kNm}
    - {value: M_cr, is: 113.9 kNm, within: 1.5%, published: true}
    - {value: lambda_LT, is: 1.288, published: true}
    - {value: chi_LT, is: 0.48, within: 1.5%, published: true}
    - {value: M_b_Rd, is: 92.21 kNm, within: 1.5%}
    - {utilisation: true, clause: EN 1993-1-1 6.3.2, is: 0.981, within: 1.5%}
    - {status: pass}

- name: "steel IPE column by Annex B"
  source: "Published M_b_Rd, k_zy and utilisation: Steel Buildings in Europe (Steel Alliance, 2010), Single-storey part 4, appendix D, https://infosteel.be/images/Steel-Buildings-in-Europe/SSB04/114. The rest is recomputed (N_b_z_Rd is printed as 2092 kN)."
  project:
    format: 1
    type: member
    section: IPE 500
    material: S355
    length: 3.8
    buckling: {C_1: 1.77, k_c: 1}
    forces: {N: -168, V_z: 117, M_y: [444, 0]}
  expect:
    - {value: class, is: 1, within: 0}
    - {value: M_cr, is: 1556 kNm}
    - {value: chi_LT, is: 0.821}
    - {value: M_b_Rd, is: 640 kNm, published: true}
    - {value: N_b_z_Rd, is: 2063 kN, published: 2092}
    - {value: k_zy, is: 0.977, published: true}
    - {value: C_mLT, is: 0.6}
    - {utilisation: true, clause: EN 1993-1-1 6.3.3, is: 0.758, within: 1.5%, published: true}
    - {status: pass}
