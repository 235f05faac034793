# Two inner plates and four pins at the eaves of a tent.
format: 1
type: joint
joint: pinned-plates
material: S355
section: RHS 300x100x6
position: eaves
pitch: 18
plates: {width: 250, thickness: 15, end: 100}
pins: {diameter: 40, spacing: 500, first: 200}
doublers: {size: 100, thickness: 6, weld: 3}
forces: {N: -105, V_z: 30, M_y: -80}
