# A full-strength beam-to-column joint of a moment frame, to EN 1998-1 6.5.5: the beam yields and the joint does not.
# After joint S2 in M. Ambrožič, Full strength connections in seismic resistant buildings, 2014.
format: 1
type: joint
name: Ribbed end plate, IPE 400 on HEM 300
joint: end-plate
material: S355
beam: IPE 400
column: {section: HEM 300, N: -1200}
span: 5.41
plate: {width: 310, thickness: 35, above: 210, below: 210}
bolts: {size: M30, grade: 10.9, preload: true, gauge: 178, rows: [-160, -61, 83.5, 316.5, 461, 560]}
welds: {flange: 8, web: 5}
ribs: {thickness: 20, angle: 45, weld: 12}
stiffeners: {thickness: 20, weld: 12}
web_plate: {thickness: 21}
seismic: {gamma_ov: 1.25, V_G: 60, hinge_offset: 85}
