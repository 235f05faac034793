# The 32 steel frames that M. Prevc found lightest (Nosilne jeklene konstrukcije za skladiščne šotorske objekte, thesis,
# University of Ljubljana, 2013, tables 31, 33 and 41 to 44), sized again. Four of the published masses of tied frames are
# corrected, as they rest on a wrong kg/m. docs/studies.md compares the results.
format: 1
type: study
name: Lightest frames of 32 storage tents, beside those of Prevc (2013)
task: size
project:
  type: tent
  eaves_height: 4.5
  pitch: 18
  sections: {frame: RHS 300x100x5}
  cladding: {roof: 0, walls: 0}
  self_weight_factor: 1.2
  insert_length: 0.4
  rod_ends: full-strength
  analysis: {model: frame}
values: [frames_per_area]
cases:
  - label: 15 m, s 0.5, bay 3 m, S235
    set: {span: 15, snow.s: 0.5, wind.q_p: 0.66, bay_spacing: 3, bays: 10, material: S235}
    reference: {frame: RHS 300x100x4, frames_per_area: 14.7}
  - label: 15 m, s 0.5, bay 3 m, S355
    set: {span: 15, snow.s: 0.5, wind.q_p: 0.66, bay_spacing: 3, bays: 10, material: S355}
    reference: {frame: RHS 250x100x4, frames_per_area: 12.8}
  - label: 15 m, s 0.5, bay 4 m, S235
    set: {span: 15, snow.s: 0.5, wind.q_p: 0.66, bay_spacing: 4, bays: 8, material: S235}
    reference: {frame: RHS 300x100x5, frames_per_area: 13.9}
  - label: 15 m, s 0.5, bay 4 m, S355
    set: {span: 15, snow.s: 0.5, wind.q_p: 0.66, bay_spacing: 4, bays: 8, material: S355}
    reference: {frame: RHS 250x100x4, frames_per_area: 9.8}
  - label: 15 m, s 0.5, bay 5 m, S235
    set: {span: 15, snow.s: 0.5, wind.q_p: 0.66, bay_spacing: 5, bays: 6, material: S235}
    reference: {frame: RHS 300x150x5, frames_per_area: 13.1}
  - label: 15 m, s 0.5, bay 5 m, S355
    set: {span: 15, snow.s: 0.5, wind.q_p: 0.66, bay_spacing: 5, bays: 6, material: S355}
    reference: {frame: RHS 250x100x5, frames_per_area: 10.0}
  - label: 15 m, s 0.75, bay 3 m, S235
    set: {span: 15, snow.s: 0.75, wind.q_p: 0.66, bay_spacing: 3, bays: 10, material: S235}
    reference: {frame: RHS 300x100x5, frames_per_area: 18.2}
  - label: 15 m, s 0.75, bay 3 m, S355
    set: {span: 15, snow.s: 0.75, wind.q_p: 0.66, bay_spacing: 3, bays: 10, material: S355}
    reference: {frame: RHS 250x100x4, frames_per_area: 12.8}
  - label: 15 m, s 0.75, bay 4 m, S235
    set: {span: 15, snow.s: 0.75, wind.q_p: 0.66, bay_spacing: 4, bays: 8, material: S235}
    reference: {frame: RHS 300x150x5, frames_per_area: 15.7}
  - label: 15 m, s 0.75, bay 4 m, S355
    set: {span: 15, snow.s: 0.75, wind.q_p: 0.66, bay_spacing: 4, bays: 8, material: S355}
    reference: {frame: RHS 250x100x5, frames_per_area: 12.1}
  - label: 15 m, s 0.75, bay 5 m, S235
    set: {span: 15, snow.s: 0.75, wind.q_p: 0.66, bay_spacing: 5, bays: 6, material: S235}
    reference: {frame: RHS 300x150x6, frames_per_area: 15.5}
  - label: 15 m, s 0.75, bay 5 m, S355
    set: {span: 15, snow.s: 0.75, wind.q_p: 0.66, bay_spacing: 5, bays: 6, material: S355}
    reference: {frame: RHS 300x100x5, frames_per_area: 11.6}
  - label: 20 m, s 0.5, bay 3 m, S235
    set: {span: 20, snow.s: 0.5, wind.q_p: 0.71, bay_spacing: 3, bays: 10, material: S235}
    reference: {frame: RHS 300x150x5, frames_per_area: 18.6}
  - label: 20 m, s 0.5, bay 3 m, S355
    set: {span: 20, snow.s: 0.5, wind.q_p: 0.71, bay_spacing: 3, bays: 10, material: S355}
    reference: {frame: RHS 250x100x5, frames_per_area: 14.3}
  - label: 20 m, s 0.5, bay 4 m, S235
    set: {span: 20, snow.s: 0.5, wind.q_p: 0.71, bay_spacing: 4, bays: 8, material: S235}
    reference: {frame: RHS 350x150x5, frames_per_area: 16.0}
  - label: 20 m, s 0.5, bay 4 m, S355
    set: {span: 20, snow.s: 0.5, wind.q_p: 0.71, bay_spacing: 4, bays: 8, material: S355}
    reference: {frame: RHS 300x100x5, frames_per_area: 12.7}
  - label: 20 m, s 0.5, bay 5 m, S235
    set: {span: 20, snow.s: 0.5, wind.q_p: 0.71, bay_spacing: 5, bays: 6, material: S235}
    reference: {frame: RHS 400x100x6, frames_per_area: 15.8}
  - label: 20 m, s 0.5, bay 5 m, S355
    set: {span: 20, snow.s: 0.5, wind.q_p: 0.71, bay_spacing: 5, bays: 6, material: S355}
    reference: {frame: RHS 300x150x5, frames_per_area: 11.9}
  - label: 20 m, s 0.75, bay 3 m, S235
    set: {span: 20, snow.s: 0.75, wind.q_p: 0.71, bay_spacing: 3, bays: 10, material: S235}
    reference: {frame: RHS 300x200x5, frames_per_area: 20.9}
  - label: 20 m, s 0.75, bay 3 m, S355
    set: {span: 20, snow.s: 0.75, wind.q_p: 0.71, bay_spacing: 3, bays: 10, material: S355}
    reference: {frame: RHS 300x100x5, frames_per_area: 16.5}
  - label: 20 m, s 0.75, bay 4 m, S235
    set: {span: 20, snow.s: 0.75, wind.q_p: 0.71, bay_spacing: 4, bays: 8, material: S235}
    reference: {frame: RHS 400x100x6, frames_per_area: 19.0}
  - label: 20 m, s 0.75, bay 4 m, S355
    set: {span: 20, snow.s: 0.75, wind.q_p: 0.71, bay_spacing: 4, bays: 8, material: S355}
    reference: {frame: RHS 300x150x5, frames_per_area: 14.3}
  - label: 20 m, s 0.75, bay 5 m, S235
    set: {span: 20, snow.s: 0.75, wind.q_p: 0.71, bay_spacing: 5, bays: 6, material: S235}
    reference: {frame: RHS 400x200x6, frames_per_area: 19.1}
  - label: 20 m, s 0.75, bay 5 m, S355
    set: {span: 20, snow.s: 0.75, wind.q_p: 0.71, bay_spacing: 5, bays: 6, material: S355}
    reference: {frame: RHS 350x150x6, frames_per_area: 15.8}
  - label: 15 m, s 0.5, bay 4 m, tied, S235
    set: {span: 15, snow.s: 0.5, wind.q_p: 0.66, bay_spacing: 4, bays: 8, material: S235, sections.tie: rod 16}
    reference: {frame: RHS 250x100x5, tie: rod 16, frames_per_area: 12.5}
  - label: 15 m, s 0.5, bay 4 m, tied, S355
    set: {span: 15, snow.s: 0.5, wind.q_p: 0.66, bay_spacing: 4, bays: 8, material: S355, sections.tie: rod 16}
    reference: {frame: RHS 200x100x5, tie: rod 16, frames_per_area: 10.7}
  - label: 15 m, s 0.75, bay 4 m, tied, S235
    set: {span: 15, snow.s: 0.75, wind.q_p: 0.66, bay_spacing: 4, bays: 8, material: S235, sections.tie: rod 18}
    reference: {frame: RHS 300x100x5, tie: rod 18, frames_per_area: 14.5}
  - label: 15 m, s 0.75, bay 4 m, tied, S355
    set: {span: 15, snow.s: 0.75, wind.q_p: 0.66, bay_spacing: 4, bays: 8, material: S355, sections.tie: rod 18}
    reference: {frame: RHS 200x100x5, tie: rod 18, frames_per_area: 10.9}
  - label: 20 m, s 0.5, bay 4 m, tied, S235
    set: {span: 20, snow.s: 0.5, wind.q_p: 0.71, bay_spacing: 4, bays: 8, material: S235, sections.tie: rod 18}
    reference: {frame: RHS 300x100x5, tie: rod 18, frames_per_area: 13.2}
  - label: 20 m, s 0.5, bay 4 m, tied, S355
    set: {span: 20, snow.s: 0.5, wind.q_p: 0.71, bay_spacing: 4, bays: 8, material: S355, sections.tie: rod 18}
    reference: {frame: RHS 220x120x5, tie: rod 18, frames_per_area: 11.3}
  - label: 20 m, s 0.75, bay 4 m, tied, S235
    set: {span: 20, snow.s: 0.75, wind.q_p: 0.71, bay_spacing: 4, bays: 8, material: S235, sections.tie: rod 22}
    reference: {frame: RHS 300x100x5, tie: rod 22, frames_per_area: 13.6}
  - label: 20 m, s 0.75, bay 4 m, tied, S355
    set: {span: 20, snow.s: 0.75, wind.q_p: 0.71, bay_spacing: 4, bays: 8, material: S355, sections.tie: rod 22}
    reference: {frame: RHS 220x120x5, tie: rod 22, frames_per_area: 11.6}
