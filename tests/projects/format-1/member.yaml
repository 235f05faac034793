format: 1
type: member
name: Steber šotora
annex: annex.yaml
catalogue: catalogue.yaml
parameters: {gamma_M2: 1.3}
section: Acme 220
material: {name: EN AW-6082 T6, f_u: 300}
length: 300 cm
buckling: {L_y: 6, L_z: 2.5, L_LT: 2.5, load_level: centre}
forces: {N: -22, V_y: 0.2, V_z: 7, M_y: [0, 20], M_z: [0, 0.1, 0]}
holes:
  - {at: 0.15, d_0: 22, z: [-50, 50]}
welds: {process: MIG, transverse: [{at: 1.2}]}
