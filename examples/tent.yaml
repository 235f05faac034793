# A storage tent of 20 x 32 m with tied steel frames, on the site of Prevc (2013).
format: 1
type: tent
name: Storage tent 20 x 32 m
span: 20
eaves_height: 4.5
pitch: 18
bay_spacing: 4
bays: 8
material: S355
sections:
  frame: RHS 300x100x5
  tie: rod 20
  purlin: SHS 90x3
  end_purlin: SHS 100x3
  roof_brace: rod 14
  wall_brace: rod 16
  gable_post: RHS 140x80x4
snow: {s_k: 0.75}
wind: {v_b_0: 120 km/h, terrain: IV}
joints: auto
anchorage: {anchors: 12, diameter: 40, depth: 1.2, soil: dense-granular}
