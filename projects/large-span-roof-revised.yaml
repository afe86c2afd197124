kingpost: 1
project: {title: Large-span roof as revised, number: EX-02R, client: Worked example}
notes: |
  The 36 m roof of the example `large-span-roof`, after D. A. F. Ivo (2016), revised so that it passes. That example says what is
  reconstructed. These are the changes:

  - **The purlins** are IPE 220 in place of IPE 160, with stays to the bottom flange at the third points.
  - **The top chord of the bracing trusses** is IPE 180 in place of IPE 160.
  - **The bottom chord** of the main truss is HEA 280 in place of IPE 400. Its wide flanges keep enough net section at the splices.
  - **The splices** stand 0.8 m from their nodes, clear of the diagonals.

scope: complete
elsewhere:
  annex: By the engineer of record, against the Portuguese annexes
  joints: By the fabricator, to the forces of this package. The thesis designs only the KT gusset and the splice
  bearings: By the designer of the columns; the cleats of the purlins and the seats of the bracing trusses by the fabricator
  web-bearing: The purlins are bolted to cleats, and do not bear on their webs
  roof-bracing: By the designer of the sheeting, which acts as a diaphragm
  torsion: The bottom chord lies flat under its own weight alone, which acts through its shear centre

annex: PT
roof:
  shape: duo-pitch
  pitch: 5
  width: 36
  length: 56
  height: 12
  build_up: {Sheeting: 0.07}
  imposed: H
  snow: {zone: Z3, altitude: 500}
  wind: {vb0: 27, terrain: III}
defaults: {steel: S355}

structures:
  purlin:
    nodes: {A: [0, 0], B: [9, 0.7874]}
    members:
      AB: {from: A, to: B, section: IPE 220, held_flange: top, L_lt: 3.02, Lcr_z: 3.02, load_height: top}
    supports: {A: [x, z], B: [z]}
    spacing: 1.75
    roof_load: {members: AB, direct: true}
    deflection: span/200

  bracing:
    truss: {type: warren, span: 14, panels: 8, depth: 3, posts: true}
    groups:
      top: {section: IPE 180, rotate: 90, ends: rigid}
      bottom: {section: IPE 160, rotate: 90, ends: rigid}
      post: &angle
        section: L 100x100x10
        connection: {by: bolted, bolts: 2, hole: 22, p1: 60, e2: 45}
        annex_bb: web
        Lcr_y: 3.5                                      # a diagonal's own length; the chords buckle over all 14 m
        Lcr_z: 3.5
      diagonal: *angle
    supports: {T0: [x, z], T8: [z], B0: [z], B8: [z]}   # on both chords of the main trusses
    carries: {structure: purlin, nodes: top}
    stabilises: {structure: main, members: top, count: 1, nodes: T8, direction: x, width: 9}
    deflection: span/200

  main:
    truss: {type: warren, span: 36, panels: 8, depth: 3, roof: duo-pitch, pitch: 5, parallel: true, posts: true, bearing: top}
    groups:
      top: {section: IPE 600, rotate: 90, ends: rigid}
      bottom: {section: HEA 280, rotate: 90, ends: rigid}
      post: {section: 2L 150x150x15 gap 25, battens: 3}
      diagonal: {section: 2L 150x150x15 gap 25, battens: 3}
    nodes: {B0: [0, 0], B8: [36, 0]}                    # the bottom chord runs on, and slides at the columns
    members:
      B0-B1: {from: B0, to: B1, group: bottom}
      B7-B8: {from: B7, to: B8, group: bottom}
    supports: {T0: [x, z], T8: [z], B0: [z], B8: [z]}
    restraints: [T2, T4, T6, B2, B4, B6]                # at the bracing trusses
    carries:
      - {structure: bracing, supports: [T0, T8], nodes: [T0, T2, T4, T6, T8]}
      - {structure: bracing, supports: [B0, B8], nodes: [B0, B2, B4, B6, B8]}
    joints:
      - type: gusset
        title: KT gusset
        nodes: [T2, T6]
        steel: S355
        plate: {t: 25}
        weld: 6
        members:
          - for: diagonal
            bolts: &preloaded {size: M24, class: "10.9", category: C, mu: 0.5}
            grid: {along: [3, 3], p1: 65, p2: 60, stagger: 32.5}
            e1: 35
            gauge: 57
          - {for: post, bolts: *preloaded, grid: {along: 2, p1: 65}, e1: 35, gauge: 75}
      - type: splice
        nodes: [B3, B5]
        offset: 0.8
        steel: S355
        web: {bolts: {<<: *preloaded, size: M20}, grid: {along: 3, across: 2, p1: 70, p2: 95}, e1: 47.5, cover: {t: 15, e1: 35, e2: 40}}
        flange: {bolts: {<<: *preloaded, size: M24}, grid: {along: 5, p1: 65, p2: 180}, e1: 45, cover: {t: 15, e1: 40}}
    deflection: span/200

checks:
  - {id: battens, type: battens, members: [post, diagonal], bolts: {size: M24, class: "10.9"}}
