package verify

const quoted = "The figures are quoted at second hand, from the tests of a public program."

var _ = add(Case{
	Name: "conde-pins", Source: guides, Title: "Pins (Conde and others, Journal of Constructional Steel Research 201, 2023)",
	Notes: quoted + " The tested pin is worked with every partial factor at one, so its steel is entered as 1.25 times as strong in fracture.",
	Project: `
kingpost: 1
steels:
  nominal: {fy: 355, fu: 510}
  pin: {fy: 321.16, fu: 838.55}
  plate: {fy: 395.27, fu: 530}
checks:
  - {id: small, type: pin, steel: nominal, pin: 16, inner: 12, outer: 8, gap: 5, N: 35.7}
  - {id: tested, type: pin, steel: plate, pin: {d: 35.8, steel: pin}, inner: 15, outer: 10.1, gap: 2, N: 358.4}
`,
	Values: []Value{
		{What: "Shear of a 16 mm pin, two planes of 49.2 kN", Unit: "kN", Printed: "98.4", Ours: resistance("small", "pin-shear")},
		{What: "Its bending resistance", Unit: "kNm", Printed: "0.214", Ours: resistance("small", "pin-bending")},
		{What: "Its utilisation in bending under 35.7 kN", Printed: "1.00", Ours: utilisation("small", "pin-bending")},
		{What: "Shear of the tested pin", Unit: "kN", Printed: "808.1", Ours: resistance("tested", "pin-shear")},
		{What: "Bearing on its outer plates", Unit: "kN", Printed: "347.9", Ours: stepIn("tested", "Bearing on the outer", "F_b,Rd")},
		{What: "Shear with bending, under 358.4 kN", Printed: "1.00", Ours: utilisation("tested", "pin-interaction")},
	},
}, Case{
	Name: "brandenburg-pins", Source: guides, Title: "Pins (Landesamt für Bauen und Verkehr Brandenburg, Tipp 22/05)", Notes: quoted,
	Project: `
kingpost: 1
steels: {S355 of the table: {fy: 355, fu: 490}}
checks:
  - &pin {id: d20, type: pin, steel: S355 of the table, pin: 20, inner: 10, outer: 10, N: 20}
  - {<<: *pin, id: d24, pin: 24}
`,
	Values: []Value{
		{What: "Shear of a 20 mm pin, two planes of 73.89 kN", Unit: "kN", Printed: "147.8", Ours: resistance("d20", "pin-shear")},
		{What: "Its bending resistance", Unit: "kNm", Printed: "0.418", Ours: resistance("d20", "pin-bending")},
		{What: "Bending resistance of a 24 mm pin", Unit: "kNm", Printed: "0.723", Ours: resistance("d24", "pin-bending")},
		{What: "Its bearing on 10 mm, at 12.78 kN for each", Unit: "kN", Printed: "127.8", Ours: resistance("d24", "pin-bearing")},
	},
}, Case{
	Name: "pinned-bases", Source: guides, Title: "Base plates in compression (Wald, JRC workshop 2014; SCI P358, Table G.33)",
	Notes: quoted + " The foundations are entered so as to give the factors for spread that the sources state, 2.5 and 1.5.",
	Project: `
kingpost: 1
steels: {S235 of the source: {fy: 235, fu: 360}, S275 of the source: {fy: 265, fu: 410}}
checks:
  - {id: wald, type: column-base, section: HEB 200, steel: S235 of the source, plate: {t: 18, length: 340, width: 340}, weld: 4,
     anchors: {size: M20, class: "4.6"}, concrete: 12, alpha_cc: 1, foundation: {depth: 900, margin: 255}, N: -800}
  - {id: tube, type: column-base, section: CHS 273x5, steel: S275 of the source, plate: {t: 20, length: 400, width: 400}, weld: 4,
     anchors: {size: M20, class: "4.6"}, concrete: 30, foundation: {depth: 200, margin: 100}, N: -800}
`,
	Values: []Value{
		{What: "$f_jd$ under HE 200 B", Unit: "MPa", Printed: "13.3", Ours: step("wald", "f_jd")},
		{What: "$c$", Unit: "mm", Printed: "43.7", Ours: step("wald", "c")},
		{What: "Resistance", Unit: "kN", Printed: "887", Ours: step("wald", "N_c,Rd")},
		{What: "Resistance under CHS 273x5", Unit: "kN", Printed: "1376", Ours: step("tube", "N_c,Rd")},
	},
}, Case{
	Name: "fixed-base", Source: guides, Title: "A base with a moment (Open Calculations Studio, check of a base plate)", Kind: OtherProgram,
	Project: `
kingpost: 1
steels: {S235 of the source: {fy: 235, fu: 360}}
checks:
  - {id: base, type: column-base, section: HEB 300, steel: S235 of the source, plate: {t: 25, length: 460, width: 380}, weld: 6,
     anchors: {size: M24, class: "8.8", edge: 40, gauge: 300}, concrete: 25, alpha_cc: 1, foundation: {depth: 300, margin: 1000},
     N: -300, My: 60, Vz: 50}
`,
	Values: []Value{
		{What: "$f_jd$", Unit: "MPa", Printed: "18.36", Ours: step("base", "f_jd")},
		{What: "$F_C,Rd$", Unit: "kN", Printed: "853", Ours: step("base", "F_C,Rd")},
		{What: "Its utilisation", Printed: "0.415", Ours: utilisation("base", "base-bearing")},
		{What: "Lever of the anchors", Unit: "mm", Printed: "33.2", Ours: step("base", "m")},
		{What: "Effective length", Unit: "mm", Printed: "131.4", Ours: step("base", "l_eff,1")},
		{What: "$F_T,Rd$", Unit: "kN", Printed: "290.6", Ours: resistance("base", "t-stub")},
		{What: "Tension", Unit: "kN", Printed: "54.0", Ours: effect("base", "t-stub")},
		{What: "One anchor in shear", Unit: "kN", Printed: "56.0", Ours: step("base", "F_vb,Rd")},
		{What: "$V_Rd$", Unit: "kN", Printed: "284", Ours: resistance("base", "base-shear")},
	},
}, Case{
	Name: "row-outside-flange", Source: guides, Title: "A row of bolts outside a flange (SCI P398, example C.1)",
	Notes: quoted + " The source is an end plate, whose patterns are those of a base. It is entered as one, with the same distances.",
	Project: `
kingpost: 1
steels: {S275 of the source: {fy: 265, fu: 410}}
checks:
  - {id: row, type: column-base, section: HEB 200, steel: S275 of the source, plate: {t: 25, length: 380, width: 250}, weld: 8.485,
     anchors: {size: M24, class: "8.8", edge: 50, gauge: 100}, concrete: 30, N: 0, My: 20}
`,
	Values: []Value{
		{What: "Circular patterns", Unit: "mm", Printed: "191", Ours: step("row", "l_cp")},
		{What: "Other patterns", Unit: "mm", Printed: "125", Ours: step("row", "l_eff,2")},
		{What: "Mode 2", Unit: "kN", Printed: "377", Ours: step("row", "F_T,2,Rd")},
	},
}, Case{
	Name: "plate-along-tube", Source: guides, Title: "A plate along a square tube (CIDECT design guide 9, example 10.1.1.1)",
	Notes: quoted + " The brace meets the tube at 53.1°, so 133 kN along it is 106 kN square to the tube. The guide does not use Table 7.13.",
	Project: `
kingpost: 1
steels: {grade 350: {fy: 350, fu: 450}}
checks:
  - {id: plate, type: plate-on-tube, steel: grade 350, chord: {section: SHS 178x178x6.35, N: -500}, plate: {t: 10, length: 250}, weld: 4.2, N: 80}
`,
	Values: []Value{
		{What: "Stress ratio of the tube", Printed: "0.336", Tolerance: 0.02, Ours: step("plate", "n")},
		{What: "Resistance by Table 7.13, square to the tube", Unit: "kN", Printed: "81.3", Kind: ClosedForm, Ours: resistance("plate", "chord-wall")},
		{What: "Resistance by the guide, square to the tube", Unit: "kN", Printed: "106", Kind: NotReproduced, Farthest: 0.24, Ours: resistance("plate", "chord-wall"),
			Cause: "Both start from 350 × 6.35² = 14.11 kN. The guide counts the welds, so that the plate is 262 by 22 mm on a face of 171.65 mm, " +
				"lets the stress in the tube weaken only the yield lines along it, and divides by what is left of the face: " +
				"14.11 × (3.053 + 3.735 × 0.942) / 0.872 = 106.4 kN. Table 7.13 counts no welds, and its $k_m$ weakens every line: " +
				"14.11 × (2.809 + 3.886) × 0.86 = 81.3 kN. Of the ratio 1.31, the welds and the divisor give 1.16, and the stress 1.13."},
	},
}, Case{
	Name: "section-on-tube", Source: guides, Title: "An I section on a round tube, by Table 7.4 of EN 1993-1-8", Kind: OtherProgram,
	Notes: "The figures are those of a worked calculation in the tests of a public program. The thicknesses of the section do not enter them.",
	Project: `
kingpost: 1
steels: {grade 345: {fy: 345, fu: 450}}
checks:
  - {id: beam, type: plate-on-tube, layout: T, steel: grade 345, chord: {section: CHS 323.8x9.5, N: 0}, section: WI 310x165x6x10, N: 100, M: 10, M_op: 2}
`,
	Values: []Value{
		{What: "Resistance to axial force", Unit: "kN", Printed: "354.8", Tolerance: 0.001, Ours: step("beam", "N_1,Rd")},
		{What: "Resistance to a moment in the plane", Unit: "kNm", Printed: "88.7", Tolerance: 0.001, Ours: step("beam", "M_ip,Rd")},
		{What: "Resistance to a moment out of the plane", Unit: "kNm", Printed: "29.3", Tolerance: 0.001, Ours: step("beam", "M_op,Rd")},
	},
})
