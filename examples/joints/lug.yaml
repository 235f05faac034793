# A brace whose fork is bolted to a lug.
format: 1
type: joint
joint: lug
material: S355
member: rod 16
support: RHS 300x100x5
plate: {thickness: 10, length: 160}
fork: {cheeks: 6, cap: 16}
bolt: {size: M16}
forces: {N: 20}
