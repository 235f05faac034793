# A welded knee with a division plate.
format: 1
type: joint
joint: welded-mitre
material: S355
section: RHS 300x100x6
position: eaves
pitch: 18
plate: 10
forces: {N: -60, V_z: 30, M_y: -80}
