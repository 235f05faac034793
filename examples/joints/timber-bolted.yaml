# A glulam beam bolted to a CLT wall.
format: 1
type: joint
joint: timber-bolted
service_class: 2
load_duration: short
members:
  - {section: rect 180x320, material: GL24h, angle: 90}
  - {clt: {layers: [34, 40, 34, 40, 34]}}
bolts: {size: M16, grade: 6.8, rows: 2, per_row: 3, a_1: 90, a_2: 100}
forces: {F: 25}
