format: 1
type: tent
name: Small tent
annex: annex.yaml
span: 6
eaves_height: 2.5
pitch: 18°
bay_spacing: 3
bays: 2
braced_bays: [1]
altitude: 300
material: S355
sections:
  frame: RHS 160x80x5
  tie: {section: rod 12, material: S235}
  purlin: SHS 70x3
  roof_brace: rod 10
  wall_brace: rod 12
  gable_post: SHS 80x3
cladding: {roof: fabric, walls: 0.01}
snow: {zone: north}
wind: {v_b_0: 90 km/h, terrain: III}
limits: {deflection: 100, sway: 50}
anchorage: {ballast: 3, friction: 0.5}
sizing: {objective: cost}
