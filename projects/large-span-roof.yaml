kingpost: 1
project: {title: Large-span roof, number: EX-02, client: Worked example}
notes: |
  **This design fails.** Wind lifts and buckles the purlins, the bracing trusses buckle sideways, and uplift overloads the splice of the
  bottom chord. The example `large-span-roof-revised` mends all three.

  The 36 m roof of D. A. F. Ivo, *Design of a steel structure for a large span roof* (2016), from the site to the main truss.
  Purlins run down the slope onto bracing trusses, which span along the building between the main trusses.
  He verifies a few members under the imposed load alone. Here every member is verified for every combination.

  **From the thesis:** the span, pitch, site, sections and steel, and the spacing of the purlins and bracing trusses.

  **Reconstructed**, since its drawings are not at hand:

  - The main truss is 3.0 m deep with eight panels of 4.5 m, from the angles and lengths of its diagonals.
  - The main trusses are 14 m apart on a length of 56 m, from the buckling length of the bracing chord.
  - The bracing truss is 3.0 m deep, to meet both chords, with a panel for each purlin. Its angles have two M20 bolts at each end.
  - The gusset is drawn round its bolts. Both diagonals have the six bolts of his diagonal 17, and the post has two. The splice's covers are 15 mm thick.
  - The sheeting weighs 0.07 kN/m². It holds the top flange of the purlins sideways, but not against twist.

  **Changed:** the snow on the ground is 0.2 kN/m² by the Portuguese annex, where he prints 2.8.
  The main truss rests on a pin and a roller, as he describes it; his printed forces need two pins.

  **The purlins fail**, which his one combination does not show. Over 9 m the wind at the edge of the roof lifts them too far,
  and buckles their free bottom flange. They need stays to that flange and a deeper section.

  **The bracing trusses buckle sideways**, as nothing here holds them between the main trusses. The purlins stand on the top chord, 3 m above the
  bottom one, and push it further aside as it bows. Its buckling length is then more than its 14 m.

  **The splice fails too.** Uplift puts the bottom chord in compression, and a splice whose ends do not bear must then carry a quarter of
  the chord's moment resistance about both axes, by EN 1993-1-8 6.2.7.1(13). The net section of the flanges cannot. It also stands where the diagonals land.

scope: complete
elsewhere:
  annex: By the engineer of record, against the Portuguese annexes
  joints: By the fabricator, to the forces of this package. The thesis designs only the KT gusset and the splice
  bearings: By the designer of the columns; the cleats of the purlins and the seats of the bracing trusses by the fabricator
  web-bearing: The purlins are bolted to cleats, and do not bear on their webs
  roof-bracing: By the designer of the sheeting, which acts as a diaphragm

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
      AB: {from: A, to: B, section: IPE 160, held_flange: top, load_height: top}
    supports: {A: [x, z], B: [z]}
    spacing: 1.75
    roof_load: {members: AB, direct: true}
    deflection: span/200

  bracing:
    truss: {type: warren, span: 14, panels: 8, depth: 3, posts: true}
    groups:
      top: {section: IPE 160, rotate: 90, ends: rigid}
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
      bottom: {section: IPE 400, rotate: 90, ends: rigid}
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
        steel: S355
        web: {bolts: {<<: *preloaded, size: M20}, grid: {along: 2, across: 3, p1: 70, p2: 95}, e1: 47.5, cover: {t: 15, e1: 35, e2: 40}}
        flange: {bolts: {<<: *preloaded, size: M27}, grid: {along: 3, p1: 75, p2: 100}, e1: 75, cover: {t: 15, e1: 40}}
    deflection: span/200
    compare: [T1-T2, T2-T3, T2-B1, T2-B3]

checks:
  - {id: battens, type: battens, members: [post, diagonal], bolts: {size: M24, class: "10.9"}}
