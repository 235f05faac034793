# What a tied tent frame costs in steel and in aluminium, span by span, at the default prices per kg.
format: 1
type: study
name: Tied tent frames in steel and aluminium
task: size
project:
  type: tent
  eaves_height: 4.5
  pitch: 18
  bay_spacing: 3
  bays: 10
  snow: {s: 0.75}
  wind: {method: EN 13782}
  sections: {frame: RHS 200x100x5, tie: {section: rod 16, material: S355}}
  insert_length: 0.4
  analysis: {model: frame}
  sizing: {objective: cost}
cases:
  - {label: Steel S235, set: {material: S235}}
  - {label: Steel S355, set: {material: S355}}
  - {label: Aluminium keder profiles, set: {material: EN AW-6061 T6, sizing.groups.frame.families: keder}}
  - {label: Aluminium in RHS sizes, set: {material: EN AW-6061 T6}}
vary:
  span: {from: 6, to: 24, step: 3}
