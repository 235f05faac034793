# EN 1993-1-1 Table 3.1 (corrected 2009): [largest thickness in mm, f_y, f_u in MPa].
# S420 and S460 take the lower values of their N and M grades. beta_w is from EN 1993-1-8 Table 4.1.
S235: {bands: [[40, 235, 360], [80, 215, 360]], beta_w: 0.8}
S275: {bands: [[40, 275, 430], [80, 255, 410]], beta_w: 0.85}
S355: {bands: [[40, 355, 490], [80, 335, 470]], beta_w: 0.9}
S420: {bands: [[40, 420, 520], [80, 390, 500]], beta_w: 1.0}
S450: {bands: [[40, 440, 550], [80, 410, 550]], beta_w: 1.0}
S460: {bands: [[40, 460, 540], [80, 430, 530]], beta_w: 1.0}
