format: 1
type: composite-floor
name: Corner bay
grid: {x: [10], y: [8], continuous: [east, north]}
storeys: [4]
slab:
  deck: HI-Bond 55
  depth: 120
  concrete: C25/30
  mesh: {name: Q283, depth: 40}
  props: 1
studs: {d: 19, h: 95}
beams:
  secondary: {section: IPE 400, material: S235, spaces: 3, restraints: 2}
  primary: {section: IPE 550, material: S275, stud_spacing: 100}
columns: {section: HEA 240, material: S275}
loads: {finishes: 0.9, imposed: 3.0, partitions: 0.5, facade: 1.5}
fire: {duration: 180, psi: 0.5, curve: fire.csv}
