# Steel tents. The cases with "published loads" test the analysis, and are not designs.

- name: "tent frame, span 20, snow 0.75, bay 5, published loads"
  source: "Prevc 2013, table 30. Published, and recomputed within 0.7 %: all six force maxima. The rest is recomputed."
  project:
    format: 1
    type: tent
    span: 20
    eaves_height: 4.5
    pitch: 18
    bay_spacing: 5
    bays: 6
    material: S235
    sections: {frame: RHS 250x100x4}
    cladding: {roof: 0, walls: 0}
    self_weight_factor: 1.2
    snow: {s: 0.75, drifted: false}
    wind:
      q_p: 0.7066
      c_p_net:
        - {D: 1.1, E: -0.537, G: -0.94, H: -0.48, J: -1.1, I: -0.6}
        - {D: 1.1, E: -0.537, G: -0.94, H: -0.48, J: 0.3, I: 0.3}
        - {D: 1.1, E: -0.537, G: 0.6, H: 0.54, J: -1.1, I: -0.6}
        - {D: 1.1, E: -0.537, G: 0.6, H: 0.54, J: 0.3, I: 0.3}
    analysis: {model: frame, order: first, imperfections: false, shear_deformation: false}
  expect:
    - {envelope: N, role: column, side: min, is: -76.32 kN, within: 1.5%, published: true}
    - {envelope: V_z, role: column, is: 48.67 kN, within: 2%, published: true}
    - {envelope: M_y, role: column, is: 201.7 kNm, within: 1.5%, published: true}
    - {envelope: N, role: rafter, side: min, is: -62.08 kN, within: 1.5%, published: true}
    - {envelope: V_z, role: rafter, is: 58.46 kN, within: 2%, published: true}
    - {envelope: M_y, role: rafter, is: 201.7 kNm, within: 1.5%, published: true}
    - {envelope: N, role: column, side: max, is: 35.13 kN, within: 3%}

- name: "tent frame, span 15, snow 0.5, bay 3, published loads"
  source: "Prevc 2013, table 30. Published, and recomputed within 0.7 %: column N, column M_y, rafter N, rafter V_z, rafter M_y. The rest is recomputed."
  project:
    format: 1
    type: tent
    span: 15
    eaves_height: 4.5
    pitch: 18
    bay_spacing: 3
    bays: 10
    material: S235
    sections: {frame: RHS 250x100x4}
    cladding: {roof: 0, walls: 0}
    self_weight_factor: 1.2
    snow: {s: 0.5, drifted: false}
    wind:
      q_p: 0.66
      c_p_net:
        - {D: 1.1, E: -0.557, G: -0.94, H: -0.48, J: -1.1, I: -0.6}
        - {D: 1.1, E: -0.557, G: -0.94, H: -0.48, J: 0.3, I: 0.3}
        - {D: 1.1, E: -0.557, G: 0.6, H: 0.54, J: -1.1, I: -0.6}
        - {D: 1.1, E: -0.557, G: 0.6, H: 0.54, J: 0.3, I: 0.3}
    analysis: {model: frame, order: first, imperfections: false, shear_deformation: false}
  expect:
    - {envelope: N, role: column, side: min, is: -28.38 kN, within: 1.5%, published: true}
    - {envelope: V_z, role: column, is: 18.15 kN, within: 2%}
    - {envelope: M_y, role: column, is: 64.17 kNm, within: 1.5%, published: true}
    - {envelope: N, role: rafter, side: min, is: -19.27 kN, within: 1.5%, published: true}
    - {envelope: V_z, role: rafter, is: 21.94 kN, within: 2%, published: true}
    - {envelope: M_y, role: rafter, is: 64.17 kNm, within: 1.5%, published: true}
    - {envelope: N, role: column, side: max, is: 15.87 kN, within: 3%}

- name: "tent frame with tie, span 20, snow 0.5, published loads"
  source: "Prevc 2013, table 32. Published, and recomputed within 0.7 %: column N, rafter N. The rest is recomputed, with a tie that goes slack. The section is the one that fits the printed forces."
  project:
    format: 1
    type: tent
    span: 20
    eaves_height: 4.5
    pitch: 18
    bay_spacing: 4
    bays: 8
    material: S235
    sections: {frame: RHS 220x120x5, tie: rod 18}
    cladding: {roof: 0, walls: 0}
    self_weight_factor: 1.2
    snow: {s: 0.5, drifted: false}
    wind:
      q_p: 0.7066
      c_p_net:
        - {D: 1.1, E: -0.537, G: -0.94, H: -0.48, J: -1.1, I: -0.6}
        - {D: 1.1, E: -0.537, G: -0.94, H: -0.48, J: 0.3, I: 0.3}
        - {D: 1.1, E: -0.537, G: 0.6, H: 0.54, J: -1.1, I: -0.6}
        - {D: 1.1, E: -0.537, G: 0.6, H: 0.54, J: 0.3, I: 0.3}
    analysis: {model: frame, order: first, imperfections: false, shear_deformation: false}
  expect:
    - {envelope: N, role: column, side: min, is: -48.1 kN, within: 1.5%, published: true}
    - {envelope: V_z, role: column, is: 30.93 kN, within: 2%}
    - {envelope: M_y, role: column, is: 91.96 kNm, within: 1.5%, published: 86.2, why: "The source's tie carries 31 kN of compression under uplift"}
    - {envelope: N, role: rafter, side: min, is: -80.1 kN, within: 1.5%, published: true}
    - {envelope: V_z, role: rafter, is: 28.18 kN, within: 2%}
    - {envelope: M_y, role: rafter, is: 91.96 kNm, within: 1.5%}
    - {envelope: N, role: column, side: max, is: 26.82 kN, within: 3%}
    - {envelope: N, role: tie, side: max, is: 59.05 kN, within: 2%}
    - {envelope: N, role: tie, side: min, min: -0.1 kN}

- name: "tent frame by the standards, second order, too flexible for its limit"
  source: "Recomputed for the site of Prevc 2013, 3.2. P-delta and large-displacement analyses differ by 1.5 %."
  project:
    format: 1
    type: tent
    span: 20
    eaves_height: 4.5
    pitch: 18
    bay_spacing: 4
    bays: 8
    material: S355
    sections: {frame: RHS 300x100x5, tie: rod 20}
    snow: {s_k: 0.75}
    wind: {v_b_0: 120 km/h, terrain: IV}
    limits: {deflection: 200, sway: 150}
    analysis: {model: frame, order: second, shear_deformation: false}
  expect:
    - {value: q_p, is: 0.817 kN/m2}
    - {value: s, is: 0.6 kN/m2}
    - {value: phi, is: 0.00408}
    - {value: c_pe_D, is: 0.718}
    - {value: c_pe_E, is: -0.337}
    - {envelope: M_y, role: column, is: 87.77 kNm, within: 3%}
    - {envelope: M_y, role: rafter, is: 87.77 kNm, within: 3%}
    - {envelope: N, role: column, side: min, is: -56.31 kN, within: 3%}
    - {envelope: N, role: column, side: max, is: 37.57 kN, within: 3%}
    - {envelope: N, role: rafter, side: min, is: -92.27 kN, within: 3%}
    - {envelope: N, role: tie, side: max, is: 65 kN, within: 3%}
    - {value: u_max, is: 143 mm, within: 6%}
    - {value: w_max, is: 68.4 mm, within: 6%}
    - {status: fail}
    - {exit: 1}

- name: "whole tent in 3D"
  source: "Recomputed with a separate 3D model; purlin and post moments in closed form. The margins cover how cladding loads are shared out."
  project:
    format: 1
    type: tent
    span: 20
    eaves_height: 4.5
    pitch: 18
    bay_spacing: 4
    bays: 8
    material: S355
    sections: {frame: RHS 300x100x5, tie: rod 20, purlin: SHS 120x4, roof_brace: CHS 42.4x3, wall_brace: CHS 42.4x3, gable_post: RHS 160x80x4}
    snow: {s_k: 0.75}
    wind: {v_b_0: 120 km/h, terrain: IV}
    roof_panels: 4
    analysis: {order: second}
  expect:
    - {path: [mass], is: 14539, within: 1.5%}
    - {envelope: M_y, role: column, is: 89.94 kNm, within: 7%}
    - {envelope: N, role: column, side: min, is: -59.78 kN, within: 6%}
    - {envelope: N, role: tie, side: max, is: 69 kN, within: 6%}
    - {envelope: N, role: wall-brace, side: max, is: 32.41 kN, within: 15%}
    - {envelope: N, role: roof-brace, side: max, is: 22.68 kN, within: 20%}
    - {envelope: N, role: wall-brace, side: min, min: -0.1 kN}
    - {envelope: N, role: roof-brace, side: min, min: -0.1 kN}
    - {envelope: M_y, role: purlin, is: 6.773 kNm, within: 10%}
    - {envelope: M_y, role: gable-post, is: 22.99 kNm, within: 8%}
    - {message: unsupported fabric}
    - {exit: 1}

- name: "tent wind of EN 13782 is refused above 28 m/s"
  source: "Published, Prevc 2013, 3.2.3.1: the limit of the simplified method."
  project:
    format: 1
    type: tent
    span: 20
    eaves_height: 4.5
    pitch: 18
    bay_spacing: 4
    bays: 8
    material: S355
    sections: {frame: RHS 300x100x5, tie: rod 20}
    snow: {s_k: 0.75}
    wind: {method: EN 13782, v_b_0: 120 km/h}
    analysis: {model: frame}
  expect:
    - {exit: 2}
    - {message: 28 m/s}
