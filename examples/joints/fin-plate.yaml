# A notched secondary beam at the web of a main beam.
format: 1
type: joint
joint: fin-plate
material: S235
beam: IPE 300
support: {section: IPE 450, face: beam}
plate: {thickness: 8, top: 45}
bolts: {size: M20, count: 3, pitch: 70, end: 40, edge: 40, beam_edge: 40}
weld: 5
notch: {depth: 40, length: 100}
forces: {V_z: 80}
