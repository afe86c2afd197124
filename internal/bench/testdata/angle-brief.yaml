kingpost: 1
project:
  title: Warehouse roof in bolted angles
  number: K-9
scope: complete

roof:
  shape: duo-pitch
  pitch: 5
  width: 18
  length: 30
  height: 7
  build_up: {Sheeting and purlins: 0.45}
  imposed: H
  snow: {sk: 0.85, altitude: 200}
  wind: {qp: 0.5}
spacing: 5

truss: {type: pratt, span: 18, panels: 8, depth: 1.2, pitch: 5}
defaults: {steel: S235, battens: 2, candidates: 2EA gap 12}
groups:
  top: {ends: rigid, rotate: 180}
  bottom: {ends: rigid}
restraints: [top, B2, B4, B6]
deflection: {limit: span/250, slack: {diagonal: 4, post: 4}}

joints:
  - type: gusset
  - {type: gusset, title: Site joint, nodes: [T4, B4], splice: true}
  - type: bearing

checks:
  - {id: battens, type: battens, members: [top, bottom, post, diagonal]}
