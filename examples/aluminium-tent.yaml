# A marquee of 15 x 24 m with keder frames, for the season without snow. Ties, braces and the joints' parts are steel.
format: 1
type: tent
name: Aluminium marquee 15 x 24 m
span: 15
eaves_height: 3
pitch: 22
bay_spacing: 4
bays: 6
material: EN AW-6061 T6
sections:
  frame: keder 235x100x4
  tie: {section: rod 12, material: S355}
  purlin: {shape: box, h: 80, b: 80, t_w: 3, t_f: 3}
  roof_brace: {section: rod 10, material: S355}
  wall_brace: {section: rod 10, material: S355}
  gable_post: keder 170x88x3
snow: reduced
wind: {method: EN 13782}
joints: auto
anchorage: {anchors: 6, diameter: 30, depth: 1.0, soil: dense-granular}
