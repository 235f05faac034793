# In mm. `hole` is the normal round hole of EN 1090-2 and `washer` the washer's outside diameter.
# `ordinary` (ISO 4014, 4032, 7089) and `preloaded` (EN 14399-4, -6) are
# [across flats, height of the head, height of the nut, thickness of a washer].
sizes:
  M12: {hole: 13, washer: 24, ordinary: [18, 7.5, 10.8, 2.5], preloaded: [22, 8, 10, 3]}
  M16: {hole: 18, washer: 30, ordinary: [24, 10, 14.8, 3], preloaded: [27, 10, 13, 4]}
  M20: {hole: 22, washer: 37, ordinary: [30, 12.5, 18, 3], preloaded: [32, 13, 16, 4]}
  M22: {hole: 24, washer: 39, ordinary: [34, 14, 19.4, 3], preloaded: [36, 14, 18, 4]}
  M24: {hole: 26, washer: 44, ordinary: [36, 15, 21.5, 4], preloaded: [41, 15, 20, 4]}
  M27: {hole: 30, washer: 50, ordinary: [41, 17, 23.8, 4], preloaded: [46, 17, 22, 5]}
  M30: {hole: 33, washer: 56, ordinary: [46, 18.7, 25.6, 4], preloaded: [50, 19, 24, 5]}
  M36: {hole: 39, washer: 66, ordinary: [55, 22.5, 31, 5], preloaded: [60, 23, 29, 6]}
# EN 1993-1-8 Table 3.1 in MPa, and alpha_v of Table 3.4 with the thread in the shear plane.
grades:
  "4.6": {f_yb: 240, f_ub: 400, alpha_v: 0.6}
  "4.8": {f_yb: 320, f_ub: 400, alpha_v: 0.5}
  "5.6": {f_yb: 300, f_ub: 500, alpha_v: 0.6}
  "5.8": {f_yb: 400, f_ub: 500, alpha_v: 0.5}
  "6.8": {f_yb: 480, f_ub: 600, alpha_v: 0.5}
  "8.8": {f_yb: 640, f_ub: 800, alpha_v: 0.6}
  "10.9": {f_yb: 900, f_ub: 1000, alpha_v: 0.5}
# The usual thicknesses of plates, in mm.
plates: [5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60]
