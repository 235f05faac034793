caution: Nominal dimensions of 2024.
sections:
  Acme 220: {shape: keder, h: 220, b: 100, t_w: 4, t_f: 4, A: 29.1 cm2, I_y: 1900 cm4}
