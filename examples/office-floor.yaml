# Offices of 50 x 25 m and three storeys, whose inner secondary beams need no fire protection. After Ž. Plevel (2016),
# Analysis of steel building considering membrane action of slab during fire, University of Ljubljana.
#
# The published design fails in several places. What differs here:
# - The studs are 95 mm high, not 90: they must reach 2 d above the deck.
# - The mesh is Q283, not Q257: a propped slab needs 260 mm2/m over the supports.
# - The links are longer and heavier than the HEA 360, 320 and 220 of the source. With accidental torsion, and with the
#   masses that the loads give, those rotate too far and the storeys drift too much. The top beam must also be deep
#   enough for the fin plates of the IPE 400.
# - Capacity design for the stronger links needs HEB braces in place of HEA, and HEA 340 columns in place of HEA 320.
# - The foundations are of C30/37, for the columns of the braced bays.
# - The resistances of gussets, holding-down and shear keys are assumed; they must be designed to reach them.
format: 1
type: composite-floor
name: Office building
grid: {x: [10, 10, 10, 10, 10], y: [8, 9, 8]}
storeys: [4, 4, 4]
slab:
  deck: HI-Bond 55
  depth: 120
  concrete: C25/30
  mesh: {name: Q283, depth: 40}
  props: 1
studs: {d: 19, h: 95}
beams:
  secondary: {section: IPE 400, material: S235, spaces: 3, stud_spacing: 150, restraints: 2}
  primary: {section: IPE 550, material: S275, stud_spacing: 100}
columns: {section: HEA 340, material: S275}
loads: {finishes: 0.9, imposed: 3.0, partitions: 0.5, facade: 1.5}
fire: {duration: 60, psi: 0.5}
bracing:
  material: S275
  x:
    bays: [C1-D1, C4-D4]
    storeys:
      - {beam: HEA 450, brace: HEB 360, e: 1.4}
      - {beam: HEA 450, brace: HEB 320, e: 1.4}
      - {beam: HEA 400, link: HEA 320, brace: HEB 260, e: 1.3}
  y:
    bays: [A2-A3, F2-F3]
    storeys:
      - {beam: HEA 450, brace: HEB 320, e: 1.2}
      - {beam: HEA 450, brace: HEB 300, e: 1.3}
      - {beam: HEA 320, brace: HEB 260, e: 1.2}
  joints: {brace: 3000, beam: 2300, uplift: 3200, shear: 2300}
seismic: {a_g: 0.225, ground: B, q: 6}
joints: {concrete: C30/37}
