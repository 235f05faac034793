name: EN
title: Values recommended by the Eurocodes
actions:
  gamma_G_sup: 1.35  # EN 1990 Table A1.2(B), expression (6.10)
  gamma_G_inf: 1.0
  gamma_Q: 1.5
  gamma_G_stb: 0.9   # Table A1.2(A), EQU
  rho_air: 1.25      # EN 1991-1-4 4.5
steel:
  gamma_M0: 1.0
  gamma_M1: 1.0
  gamma_M2: 1.25
  gamma_M3: 1.25
  gamma_M6_ser: 1.0
  eta: 1.2
  lambda_LT_0: 0.4
  beta_LT: 0.75
aluminium:
  gamma_M1: 1.1
  gamma_M2: 1.25
concrete:
  gamma_c: 1.5
  alpha_cc: 1.0
timber:
  gamma_M_solid: 1.3
  gamma_M_glulam: 1.25
  gamma_M_clt: 1.25
  gamma_M_plywood: 1.2
  gamma_M_joint: 1.3
  k_cr: 0.67
composite:
  gamma_V: 1.25
  gamma_Vs: 1.25
  gamma_s: 1.15
  psi_fire: 2
psi:  # EN 1990 Table A1.1: psi_0, psi_1, psi_2
  imposed-A: [0.7, 0.5, 0.3]
  imposed-B: [0.7, 0.5, 0.3]
  imposed-C: [0.7, 0.7, 0.6]
  imposed-D: [0.7, 0.7, 0.6]
  imposed-E: [1.0, 0.9, 0.8]
  imposed-F: [0.7, 0.7, 0.6]
  imposed-G: [0.7, 0.5, 0.3]
  imposed-H: [0, 0, 0]
  snow: [0.5, 0.2, 0]
  snow-above-1000-m: [0.7, 0.5, 0.2]
  wind: [0.6, 0.2, 0]
