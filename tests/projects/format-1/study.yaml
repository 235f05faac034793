format: 1
type: study
name: Lengths of the column
project: member.yaml
task: check
cases:
  - {label: Light, set: {forces.N: -10}, reference: {utilisation: 0.7}}
  - {label: Heavy, set: {forces.N: -30}}
vary:
  length: {from: 3, to: 4, step: 1}
