kingpost: 1
project: Sports hall roof
scope: complete
roof:
  shape: duo-pitch
  pitch: 6
  width: 24
  length: 42
  height: 10.5
  build_up: {Deck and purlins: 0.41, Services: {weight: 0.25, may_be_absent: true}}
  imposed: H
  snow: {sk: 0.6, altitude: 80}
  wind: {vb0: 24, terrain: III}
spacing: 6
truss: {type: pratt, span: 24, panels: 12, depth: 1.2, pitch: 6, bearing: top}
defaults: {steel: S355, finish: hot, candidates: SHS}
restraints: [top, B1, B4, B8, B11]
deflection: span/250
joints:
  - {type: hollow-joint}
  - {type: end-plate, nodes: [T6, B6]}
  - {type: end-plate, members: T7-B6}
  - {type: bearing}
