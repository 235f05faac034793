# A purlin between two plates on the web of a rafter.
format: 1
type: joint
joint: cleat
material: S355
member: SHS 90x3
support: RHS 300x100x5
plate: {thickness: 6, length: 120}
bolt: {size: M12}
forces: {N: -10, V_z: 6}
