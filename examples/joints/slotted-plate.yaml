# The foot of a glulam column on a slotted-in steel plate.
format: 1
type: joint
joint: slotted-plate
service_class: 2
load_duration: short
section: rect 200x200
material: GL24h
plate: {thickness: 10, slot: 12, width: 160}
bolts: {size: M12, grade: 4.6, rows: 2, per_row: 4, a_1: 80, a_2: 80, a_3: 120}
anchors: {N_Rd: 90}
forces: {N: 50}
