# Vozel 2011: S. Vozel, Projektiranje lesenega razglednega stolpa, University of Ljubljana.
- name: tower under the published wind
  source: "Published: Vozel 2011, tables 2 and 6, 4.1.3, 4.4, 6.2. The bounds on the finite-element results hold both the published values (60 mm, 10.07, 571.5 and 581 kN) and an independent plane-stress model (54.7 mm, 10.9, 618 and 629 kN). The uplift and the failures are recomputed."
  project: &tower
    format: 1
    type: timber-tower
    name: Lookout tower on Frajka
    height: 24.5
    storeys: 8
    core:
      width: 2.95
      clt: &clt
        layers: [34, 40, 34, 40, 34]
        material: {name: C24, f_m_k: 23, f_t_0_k: 16.5, f_c_0_k: 24, f_c_90_k: 2.7, f_v_k: 2.7, f_v_net_k: 5.2, E_0_mean: 12000}
      doors: {width: 0.8, height: 2.0, corner: 0.35}
      dowels: {d: 20, length: 350, spacing: [[2, 300], [15, 150], [24.5, 300]]}
      splices:
        - {walls: [east, west], at: 6.7, screws: {rows: 115, per_row: 3}}
        - {walls: [south, north], at: 11.7, screws: {rows: 72, per_row: 2}}
        - {walls: [east, west], at: 17.0, screws: {rows: 38, per_row: 2}}
    frame:
      width: [7.8, 5.4]
      material: &glulam
        {name: GL24h, f_t_0_k: 16.5, f_c_90_k: 2.7, f_v_k: 2.7, E_0_mean: 11600, E_0_05: 9400, G_mean: 720, rho_k: 380, rho_mean: 456}
    platform: {width: 8}
    loads: {stairs: {permanent: 0.3, imposed: 3}}
    snow: {s_k: 2.56, C_e: 0.8}
    wind:
      {v_b_0: 20, terrain: II, hill: {height: 120, length: 540}, psi_lambda: 0.915, c_s_c_d: 1.0, perimeter_cf_b: 5.0,
       directions: 4, vortex_shedding: false}
  expect:
    - {value: c_o, is: 1.41, published: true}
    - {value: q_p, is: 1.24 kN/m2, published: true}
    - {value: c_f, is: 1.92, published: true}
    - {value: F_fr, is: 5.9 kN, within: 2%, published: true}
    - {value: F_w_up, is: 64.8 kN, within: 3%}
    - {value: V_base_Ed, is: 428 kN, within: 2.5%}
    - {value: M_base_Ed, is: 6022 kNm, within: 3%}
    - {value: u_top, min: 50 mm, max: 63 mm, published: 60, why: "Another finite-element model: shells there, plane stress here"}
    - {value: F_dowel_Ed, min: 9.5 kN, max: 12 kN, published: 10.07, why: "The same"}
    - {value: F_anchorage_Ed, min: 550 kN, max: 670 kN, published: 571.5, why: "The same"}
    - {value: F_splice_Ed, min: 560 kN, max: 680 kN, published: 581, why: "The same"}
    - {utilisation: true, clause: EN 1990 A1.4.3, min: 1.01}
    - {status: fail, role: clt-corner}
    - {message: vortex}
    - {exit: 1}

- name: tower, dynamic response to wind
  source: "Recomputed by EN 1991-1-4 Annexes B and E, with the first frequency of Vozel 2011, table 9."
  project:
    <<: *tower
    wind:
      {v_b_0: 20, terrain: II, hill: {height: 120, length: 540}, psi_lambda: 0.915, perimeter_cf_b: 5.0, n_1: 1.27 Hz, m_e: 4 t/m}
  expect:
    - {value: v_m, is: 33.26 m/s}
    - {value: R2, is: 0.567, within: 2%}
    - {value: c_s_c_d, is: 1.084}
    - {value: a_peak, is: 0.887 m/s2, within: 4%}
    - {value: v_crit, is: 33.15 m/s}
    - {value: Sc, is: 32.6}
    - {value: c_lat, is: 0.474, within: 5%}
    - {value: y_F_max, is: 246 mm, within: 6%}
    - {value: v_CG, is: 216 m/s}
    - {status: fail}

- name: tower, modes, earthquake, gamma method and diagonal wind
  source: "Periods and masses published: Vozel 2011, tables 8 and 9 (an independent model gives 0.781, 0.750 and 0.489 s). The rest is recomputed."
  project:
    <<: *tower
    wind:
      {v_b_0: 20, terrain: II, hill: {height: 120, length: 540}, psi_lambda: 0.915, c_s_c_d: 1.0, perimeter_cf_b: 5.0,
       vortex_shedding: false}
    seismic: {a_g: 0.2, ground: A, q: 2, masses: [8.24, 8.09, 7.94, 7.80, 7.66, 7.53, 7.40, 18.54], period: {x: 0.785, y: 0.785}}
    analysis: {modal_slip: K_u, modal_base: fixed}
  expect:
    - {path: [modes, 0, period], is: 0.785, within: 5%, published: true}
    - {path: [modes, 1, period], is: 0.734, within: 6%, published: true, why: "Another finite-element model"}
    - {path: [modes, 2, period], is: 0.493, within: 8%, published: true}
    - {value: S_d_x, is: 1.250 m/s2}
    - {value: F_b_x, is: 77.8 kN, published: 93.4, why: "The source takes lambda = 1 and a rounded spectrum"}
    - {value: M_b_x, is: 1475 kNm, within: 6%}
    - {value: gamma_1, is: 0.772, published: 0.654, why: "The source counts the cross layers with E_0"}
    - {value: EI_ef, is: 17200000 kNm2}
    - {value: F_dowel_gamma, is: 10.25 kN, within: 3%, published: 9.8, why: "The same"}
    - {value: F_anchorage_Ed, is: 802 kN, within: 12%}

- name: glulam corner column
  source: "Published: Vozel 2011, 6.3.1.1."
  project:
    format: 1
    type: member
    section: rect 180x240
    material: *glulam
    service_class: 3
    load_duration: short
    length: 3.1
    forces: {N: -224.7}
  expect:
    - {value: k_mod, is: 0.7, published: true}
    - {value: f_c_0_d, is: 13.44 MPa, published: true}
    - {value: lambda_rel_y, is: 0.720, published: true}
    - {value: lambda_rel_z, is: 0.960, published: true}
    - {value: k_c_z, is: 0.800, published: true}
    - {utilisation: true, clause: EN 1995-1-1 6.3.2, is: 0.484, published: true}
    - {status: pass}

- name: glulam main beam
  source: "Bending published: Vozel 2011, 6.3.2, on the width left by the housings. Shear recomputed with k_cr."
  project:
    format: 1
    type: member
    section: rect 150x320
    material: *glulam
    service_class: 3
    load_duration: short
    k_h: false
    length: 2.5
    forces: {V_z: 20.5, M_y: [0, -25]}
  expect:
    - {value: sigma_m_y_d, is: 9.77 MPa, published: true}
    - {value: f_m_y_d, is: 13.44 MPa, published: true}
    - {value: f_v_d, is: 1.512 MPa}
    - {value: tau_d, is: 0.956 MPa, published: 0.71, why: "The source has no k_cr"}
    - {utilisation: true, clause: EN 1995-1-1 6.1.6, is: 0.727, published: true}
    - {utilisation: true, clause: EN 1995-1-1 6.1.7, is: 0.632}
    - {status: pass}

- name: slender glulam beam-column
  source: "Recomputed by EN 1995-1-1 with the class values of EN 14080."
  project:
    format: 1
    type: member
    section: rect 100x480
    material: GL28c
    service_class: 1
    load_duration: medium
    length: 7
    buckling: {L_LT: 7}
    forces: {N: -20, V_z: [25, -25], M_y: [0, 40, 0]}
  expect:
    - {value: f_m_y_d, is: 18.32 MPa}
    - {value: k_c_y, is: 0.907}
    - {value: k_c_z, is: 0.0708}
    - {value: sigma_m_crit, is: 24.14 MPa}
    - {value: k_crit, is: 0.752}
    - {utilisation: true, clause: EN 1995-1-1 6.3.2, is: 0.781}
    - {utilisation: true, clause: EN 1995-1-1 6.3.3, is: 0.954}

- name: corner dowel in the narrow face
  source: "Recomputed from Vozel 2011, 6.2.2, with the narrow-face embedment strength of Blaß and Uibel."
  project: &corner
    format: 1
    type: joint
    joint: clt-corner
    service_class: 2
    load_duration: short
    clt: *clt
    dowels: {d: 20, length: 350, material: S235, spacing: 150}
    forces: {V_z: 7.84, V_y: 4.81}
  expect:
    - {value: f_h_2_k, is: 5.94 MPa}
    - {value: F_v_Rk, is: 10.03 kN}
    - {value: F_v_Rd, is: 6.94 kN}
    - {utilisation: true, clause: EN 1995-1-1 8.2.2, is: 1.325}
    - {exit: 1}

- name: corner dowel as published
  source: "Published: Vozel 2011, 4.1.1 and 6.2.2 (corner 2, where the angle is rounded to 32 degrees)."
  project: {<<: *corner, narrow_face: solid}
  expect:
    - {value: f_h_1_k, is: 21.79 MPa, published: true}
    - {value: f_h_2_k, is: 19.42 MPa, published: true}
    - {value: M_y_Rk, is: 260676 Nmm, published: true}
    - {value: F_v_Rk, is: 16.83 kN, published: true}
    - {value: F_v_Rd, is: 11.65 kN, published: true}
    - {value: K_ser, is: 7485 N/mm, published: true}
    - {message: narrow face}

- name: lowest panel splice
  source: "Vozel 2011, 6.2.3.1. n_ef and the teeth are published; the screws are recomputed with d_ef = 5.94 mm."
  project:
    format: 1
    type: joint
    joint: clt-splice
    service_class: 2
    load_duration: short
    clt: *clt
    width: 2950
    teeth: {length: 295, height: 250}
    covers: {thickness: 30, count: 2, rho_k: 550, f_t_k: 36.5}
    screws: {d: 8, d_root: 5.4, length: 100, M_y_Rk: 20000 Nmm, rows: 115, per_row: 3, a_1: 100}
    forces: {N: 581, V_z: 172.4}
  expect:
    - {value: f_h_1_k, is: 56.9 MPa}
    - {value: f_h_2_k, is: 27.0 MPa}
    - {value: F_v_Rk, is: 3.392 kN, published: 3.2, why: "The source does not use d_ef throughout"}
    - {value: n_ef, is: 2.66, published: true}
    - {value: F_v_ef_Rd, is: 718.8 kN, published: 677, why: "The same"}
    - {value: tau_d, is: 1.43 MPa, published: true}
    - {value: sigma_c_90_d, is: 1.69 MPa, published: true}
    - {status: pass}

- name: core anchorage
  source: "Published: Vozel 2011, 6.2.4. Punching (whose range covers the choices of d_m) and the anchors' shear are recomputed."
  project:
    format: 1
    type: joint
    joint: clt-anchorage
    service_class: 2
    load_duration: short
    clt: *clt
    plates: {thickness: 8, base: 12, outstand: 100, ribs: 8, weld: 5, material: S235}
    bolts: {size: M20, grade: 6.8, rows: 12, per_row: 4, a_1: 200, a_2: 80, a_3: 220, stagger: true}
    anchors: {size: M16, grade: 6.8, count: 12, spacing: 160}
    forces: [{N: 571.5}, {V_z: 109.5}]
  expect:
    - {value: f_h_2_k, is: 22.4 MPa, published: true}
    - {value: M_y_Rk, is: 434461 Nmm, published: true}
    - {value: F_v_Rk, is: 22.69 kN, published: true}
    - {value: F_v_Rd, is: 31.42 kN, published: true}
    - {value: n_ef, is: 3.26, published: true}
    - {value: F_v_ef_Rd, is: 1229 kN, published: true}
    - {value: K_ser, is: 14970 N/mm, published: true}
    - {value: F_t_Rd, is: 67.8 kN, published: true}
    - {value: F_vb_Rd, is: 22.3 kN, published: 37.7, why: "EN 1993-1-8 6.2.2(7) limits the shear of anchors"}
    - {value: B_p_Rd, min: 159 kN, max: 170 kN, published: 133.5, why: "The source computes with t = 10 mm, not 12"}

- name: main beam bolted to the core
  source: "Published: Vozel 2011, 5.1 and 6.3.3 (where k_mod is rounded to 0.79). F_90_Rd is recomputed."
  project:
    format: 1
    type: joint
    joint: timber-bolted
    service_class: 3
    load_duration: short
    members:
      - {section: rect 180x320, material: *glulam, angle: 90}
      - {clt: *clt, thickness: 150, angle: 0, service_class: 2}
    bolts: {size: M16, grade: 6.8, rows: 2, per_row: 3, a_1: 90, a_2: 100}
    clt_n_ef: full
    splitting_shear: 26
    forces: {F: 46.5}
  expect:
    - {value: k_mod, is: 0.794}
    - {value: f_h_1_k, is: 16.46 MPa, published: true}
    - {value: f_h_2_k, is: 24.32 MPa, published: true}
    - {value: F_v_Rk, is: 14.22 kN, published: true}
    - {value: F_v_ef_Rd, is: 52.08 kN, published: true}
    - {value: K_ser, is: 6369 N/mm, published: true}
    - {value: F_90_Rk, is: 85.19 kN, published: true}
    - {value: F_90_Rd, is: 45.87 kN, published: 47.7, why: "gamma_M is 1.3"}
    - {utilisation: true, clause: EN 1995-1-1 8.1.4, is: 0.567}
    - {status: pass}

- name: slotted plate with bolts too close
  source: "Recomputed by EN 1995-1-1 8.2.3, 8.5.1.1 and Annex A."
  project:
    format: 1
    type: joint
    joint: slotted-plate
    service_class: 2
    load_duration: short
    section: rect 200x200
    material: GL24h
    plate: {thickness: 10, slot: 12, width: 160, material: S235}
    bolts: {size: M12, grade: 4.6, rows: 2, per_row: 4, a_1: 50, a_2: 100, a_3: 100}
    forces: {N: 60}
  expect:
    - {value: t_1, is: 94 mm, within: 0.1}
    - {value: f_h_1_k, is: 27.78 MPa}
    - {value: F_v_Rk, is: 11.63 kN}
    - {value: n_ef, is: 2.62}
    - {value: F_v_ef_Rd, is: 84.4 kN}
    - {value: F_bs_Rk, is: 471 kN, within: 2%}
    - {utilisation: true, clause: EN 1995-1-1 8.5.1.1, is: 1.2}
    - {status: fail}
