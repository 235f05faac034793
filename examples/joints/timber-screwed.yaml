# A glulam beam, hung on a column by crossed screws.
format: 1
type: joint
joint: timber-screwed
service_class: 2
load_duration: medium
section: rect 140x300
column: rect 200x240
material: GL24h
screws: {d: 8, pairs: 2}
forces: {V_z: 18, N: 1}
