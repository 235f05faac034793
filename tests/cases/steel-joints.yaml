# Steel joints: pinned plates, sleeves, fin plates and base plates.

- name: "Pinned eaves joint as published fails in plate bending"
  source: "published (Prevc 2013, 6.4.2): F_Ed, F_v_Rd, M_Ed, M_Rd; F_w_Ed is printed as 238.9 without the transverse part. The rest recomputed"
  project:
    format: 1
    type: joint
    joint: pinned-plates
    material: S235
    section: RHS 300x100x5
    position: eaves
    pitch: 18
    plates: {width: 200, thickness: 12, end: 100}
    pins: {diameter: 40, hole: 41, material: {name: S355, f_u: 490}, spacing: 300, first: 100}
    doublers: {size: 75, thickness: 7, weld: 3}
    gap: 0
    forces: {N: -105, V_z: 30.3, M_y: -89.4}
    welded: {throat: 5, length: 250}
  expect:
    - {value: F_Ed, is: 317.6 kN, published: true}
    - {value: F_v_Rd, is: 295.6 kN, published: true}
    - {value: F_b_Rd, is: 169.2 kN}
    - {value: M_Ed, is: 1.906 kNm, published: true}
    - {value: M_Rd, is: 3.346 kNm, published: true}
    - {value: pin_interaction, is: 0.613, published: 0.37, why: "The source halves the moment"}
    - {value: a_req, is: 55.5 mm}
    - {value: M_pl_net_Rd, is: 54.0 kNm}
    - {value: V_pl_net_Rd, is: 517.7 kN}
    - {value: F_w_Ed, is: 240.4 kN, published: 238.9}
    - {value: F_w_Rd, is: 259.8 kN}
    - {message: replaceable}
    - {status: fail}

- name: "Eaves joint with four replaceable pins, strengthened"
  source: "recomputed; forces of Prevc 2013, 6.4.1, on a geometry of our own"
  project:
    format: 1
    type: joint
    joint: pinned-plates
    material: S355
    section: RHS 300x100x6
    position: eaves
    pitch: 18
    plates: {width: 250, thickness: 15, end: 100}
    pins: {diameter: 40, hole: 41, material: {name: S355, f_u: 490}, spacing: 500, first: 150}
    doublers: {size: 100, thickness: 6, weld: 3}
    gap: 1
    forces: {N: -105, V_z: 30.3, M_y: -89.4}
    service_forces: {N: -75, V_z: 22, M_y: -64}
  expect:
    - {value: F_Ed, is: 200.9 kN}
    - {value: F_Ed, is: 235.4 kN}
    - {value: M_Ed, is: 1.707 kNm}
    - {value: F_b_Rd, is: 255.6 kN}
    - {value: M_pl_net_Rd, is: 161.9 kNm}
    - {value: a_req, is: 55.0 mm}
    - {value: F_b_Rd_ser, is: 102.2 kN}
    - {value: M_Rd_ser, is: 1.784 kNm}
    - {value: sigma_h_Ed, is: 567.4 MPa}
    - {status: pass}

- name: "Sleeve splice"
  source: "computed from the rules in docs/joints.md; the geometry is our own"
  project:
    format: 1
    type: joint
    joint: sleeve
    material: S235
    section: RHS 300x100x5
    position: splice
    insert: {section: RHS 250x80x8, material: S355, length: 700, pad: 100}
    bolts: {size: M16, grade: '8.8', count: 2, pitch: 200}
    forces: {N: -80, V_z: 25, M_y: -50}
  expect:
    - {value: F_Ed, is: 108.3 kN}
    - {value: F_t_wc_Rd, is: 264.4 kN}
    - {value: F_c_wc_Rd, is: 645.0 kN}
    - {message: sleeve}
    - {status: pass}

- name: "Fin plate on a notched beam"
  source: "computed from the rules in docs/joints.md; the geometry is our own"
  project:
    format: 1
    type: joint
    joint: fin-plate
    material: S235
    beam: IPE 300
    support: {section: IPE 450, face: beam}
    plate: {thickness: 8, top: 40}
    bolts: {size: M20, grade: '8.8', count: 3, pitch: 70, end: 40, edge: 40, beam_edge: 40}
    gap: 10
    weld: 5
    notch: {depth: 40, length: 100}
    forces: {V_z: 80}
  expect:
    - {value: V_Rd_bolts, is: 192.6 kN}
    - {value: V_Rd_bearing_plate, is: 142.9 kN}
    - {value: V_Rd_bearing_web, is: 126.8 kN}
    - {value: V_Rd_gross_plate, is: 188.0 kN}
    - {value: V_Rd_net_plate, is: 204.9 kN}
    - {value: V_Rd_block_plate, is: 169.1 kN}
    - {value: V_Rd_gross_web, is: 267.1 kN}
    - {value: V_Rd_net_web, is: 249.4 kN}
    - {value: V_Rd_block_web, is: 150.1 kN}
    - {value: M_v_N_Rd, is: 29.5 kNm, within: 2%}
    - {value: V_j_Rd, is: 126.8 kN}
    - {value: a_min, is: 3.69 mm}
    - {status: pass}

- name: "Base plate with uplift leaves the anchorage unchecked"
  source: "computed from the rules in docs/joints.md; the geometry is our own"
  project:
    format: 1
    type: joint
    joint: base-plate
    material: S235
    column: RHS 300x100x5
    plate: {length: 360, width: 280, thickness: 15}
    weld: 5
    concrete: C25/30
    foundation: {length: 800, width: 800, depth: 600}
    anchors: {size: M20, grade: '5.6', gauge: 190, embedment: 300}
    forces: [{N: -120, V_z: 20}, {N: 35, V_z: 15}]
  expect:
    - {value: f_jd, is: 24.69 MPa}
    - {value: c, is: 26.7 mm}
    - {value: A_eff, is: 45580 mm2}
    - {value: N_j_Rd, is: 1125 kN}
    - {value: N_t_Rd, is: 135.5 kN}
    - {value: F_T_3_Rd, is: 149.9 kN}
    - {value: F_f_Rd, is: 24.0 kN}
    - {value: F_vb_Rd, is: 34.3 kN}
    - {message: EN 1992-4}
    - {status: not-checked}
    - {exit: 1}
