package member

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var push = loads{n: -kN}

func TestClause631FlexuralBuckling(t *testing.T) {
	m, sec := s235(t, "HEB 200", 5000, Detail{KZ: 0.8})
	r, squash := verified(t, m, push), sec.A*235
	r.resists("buckling-y", strutFactor(squash, euler(sec.Iy, 5000), 0.34)*squash/gammaM1)
	r.resists("buckling-z", strutFactor(squash, euler(sec.Iz, 4000), 0.49)*squash/gammaM1)
}

func TestTable62Curves(t *testing.T) {
	const a0, a, b, c, d = 0.13, 0.21, 0.34, 0.49, 0.76
	rolled := func(h, width, tf float64) func(*section.Section) {
		return func(s *section.Section) { s.H, s.B, s.Tf = h, width, tf }
	}
	welded := func(tf float64) func(*section.Section) { return func(s *section.Section) { s.Welded, s.Tf = true, tf } }
	for i, row := range []struct {
		name      string
		change    func(*section.Section)
		low, high [2]float64 // up to S420, and S460
	}{
		{"HEB 300", rolled(361, 300, 40), [2]float64{a, b}, [2]float64{a0, a0}},
		{"HEB 300", rolled(360, 300, 40), [2]float64{b, c}, [2]float64{a, a}},
		{"HEB 300", rolled(361, 300, 40.1), [2]float64{b, c}, [2]float64{a, a}},
		{"HEB 300", rolled(360, 300, 100), [2]float64{b, c}, [2]float64{a, a}},
		{"HEB 300", rolled(360, 300, 100.1), [2]float64{d, d}, [2]float64{c, c}},
		{"HEB 300", welded(40), [2]float64{b, c}, [2]float64{b, c}},
		{"HEB 300", welded(40.1), [2]float64{c, d}, [2]float64{c, d}},
		{"RHS 200x100x8", nil, [2]float64{a, a}, [2]float64{a0, a0}},
		{"RHS 200x100x8", func(s *section.Section) { s.Finish = section.Cold }, [2]float64{c, c}, [2]float64{c, c}},
		{"UPE 200", nil, [2]float64{c, c}, [2]float64{c, c}},
		{"1/2 IPE 300", nil, [2]float64{c, c}, [2]float64{c, c}},
		{"Round 30", nil, [2]float64{c, c}, [2]float64{c, c}},
		{"L 100x100x10", nil, [2]float64{b, b}, [2]float64{b, b}},
	} {
		for grade, want := range map[string][2]float64{"S420": row.low, "S460": row.high} {
			m := newMember(t, row.name, section.Hot, grade, 1000, Detail{})
			if sec := *m.Section; row.change != nil {
				row.change(&sec)
				m.Section = &sec
			}
			for axis, minor := range []bool{false, true} {
				curve, _ := m.newChecker(quiet, nil).flexuralCurve(minor)
				assert.Equal(t, want[axis], curve.Enter(quiet, "", noRef).V, "row %d, %s", i, grade)
			}
		}
	}
}

func TestAnnexBBLengths(t *testing.T) {
	for _, c := range []struct {
		name           string
		detail         Detail
		inPlane, other float64
	}{
		{"RHS 100x50x5", Detail{AnnexBB: Chord}, 0.9, 0.9},
		{"HEB 200", Detail{AnnexBB: Chord}, 0.9, 1},
		{"UPE 200", Detail{AnnexBB: Chord}, 1, 1},
		{"HEB 200", Detail{AnnexBB: Web}, 0.9, 1},
		{"RHS 100x50x5", Detail{AnnexBB: Web}, 1, 1},
		{"RHS 100x50x5", Detail{AnnexBB: WeldedBrace, ChordWidth: 167}, 0.75, 0.75},
		{"RHS 100x50x5", Detail{AnnexBB: WeldedBrace, ChordWidth: 166}, 0.9, 1},
		{"RHS 100x50x5", Detail{AnnexBB: Chord, Sway: true}, 1, 1},
		{"2L80x8 gap 10", Detail{AnnexBB: Web, Connection: Connection{By: BoltedLeg, Bolts: 2}}, 0.9, 1},
		{"2L80x8 gap 10", Detail{AnnexBB: Web, Connection: Connection{By: BoltedLeg, Bolts: 1}}, 1, 1},
	} {
		m, _ := s235(t, c.name, 2000, c.detail)
		m.Z.OutOfPlane = true
		r := verified(t, m, push)
		r.shows("L_cr,y", 2000*c.inPlane)
		r.shows("L_cr,z", 2000*c.other)
	}
}

func TestALengthFromTheAnalysisReplacesTheSystemLength(t *testing.T) {
	m, _ := s235(t, "RHS 100x50x5", 2000, Detail{AnnexBB: Chord, KZ: 2})
	m.Y.Doubt = "an end is free"
	m.Surroundings = func(int) [2]Surrounding {
		return [2]Surrounding{{Analysed: SystemLength{Length: 3000}}, {Analysed: SystemLength{Length: 3000}}}
	}
	r := verified(t, m, push)
	r.shows("L_cr,y", 3000)
	r.shows("L_cr,z", 4000)
	r.is("buckling-y", sheet.Pass)
}

func TestAnnexBB12AnglesAsWebMembers(t *testing.T) {
	m, sec := s235(t, "L 80x80x8", 2000, Detail{AnnexBB: Web, Connection: Connection{By: WeldedLeg}})
	r, squash := verified(t, m, push), sec.A*235
	r.resists("buckling-v", perry(0.35+0.7*math.Sqrt(squash/euler(sec.Iv, 2000)), 0.34, 0.2, 1)*squash/gammaM1)
	r.resists("buckling-y", perry(0.50+0.7*math.Sqrt(squash/euler(sec.Iy, 2000)), 0.34, 0.2, 1)*squash/gammaM1)
	assert.Nil(t, r.find("interaction-z"))
}

// The critical force is the least root of Timoshenko's determinant, found here by stepping.
func TestClause6314TorsionalBuckling(t *testing.T) {
	const length = 1500
	for name, alpha := range map[string]float64{"HEB 200": 0.49, "UPE 200": 0.49, "1/2 HEB 200": 0.49, "L 150x100x12": 0.34} {
		m, sec := s235(t, name, length, Detail{Connection: Connection{By: Concentric}})
		radius := (sec.Iy+sec.Iz)/sec.A + sq(sec.Y0) + sq(sec.Z0)
		twist := (rigid*sec.It + euler(sec.Iw, length)) / radius
		determinant := func(n float64) float64 {
			yy, zz, yz := euler(sec.Iz, length)-n, euler(sec.Iy, length)-n, euler(sec.Iyz, length)
			yt, zt, tt := -n*sec.Z0, n*sec.Y0, radius*(twist-n)
			if sec.Iyz == 0 && sec.Z0 == 0 {
				return zz*tt - zt*zt
			} else if sec.Iyz == 0 {
				return yy*tt - yt*yt
			}
			return yy*(zz*tt-zt*zt) - yz*(yz*tt-zt*yt) + yt*(yz*zt-zz*yt)
		}
		n := 100 * kN
		for determinant(n) > 0 {
			n *= 1.0001
		}
		verified(t, m, push).resists("buckling-torsional", strutFactor(sec.A*235, n, alpha)*sec.A*235/gammaM1)
	}
}

func TestTable69Battens(t *testing.T) {
	m, sec := s235(t, "2L80x8 gap 10", 3000, Detail{})
	limit := 15 * math.Sqrt(sec.Part.Iv/sec.Part.A)
	m.Detail.BattenSpacing = 0.998 * limit
	assert.Nil(t, verified(t, m, push).find("buckling-v"))
	m.Detail.BattenSpacing = 1.002 * limit
	assert.NotNil(t, verified(t, m, push).find("buckling-v"))

	m.Detail = Detail{Battens: 2}
	squash := sec.A * 235
	whole, between := strutFactor(squash, euler(sec.Iy, 3000), 0.34), strutFactor(squash, euler(2*sec.Part.Iv, 700), 0.34)
	verified(t, m, push).resists("buckling-v", whole*between*squash/gammaM1)

	m.Detail = Detail{Battens: 1}
	verified(t, m, push).resists("buckling-v", strutFactor(squash, euler(2*sec.Part.Iv, 3000), 0.34)*squash/gammaM1)
}

// The shear stiffness is found by virtual work, from the bars that a unit shear strains in one panel.
func TestClause64LacedMembers(t *testing.T) {
	chord, chordSection := s235(t, "HEA 200", 0, Detail{})
	bar, _ := s235(t, "Flat 60x20", 0, Detail{})
	post, _ := s235(t, "Flat 40x20", 0, Detail{})
	piece := func(m *Member) Piece { return Piece{Section: m.Section, Steel: m.Steel} }
	const length, depth, panel, n, first = 12000.0, 800.0, 1200.0, 900 * kN, 450 * kNm
	for _, pattern := range []Lacing{LacingN, LacingV, LacingZ} {
		advance := map[Lacing]float64{LacingN: panel, LacingV: panel / 2, LacingZ: panel}[pattern]
		diagonal := math.Hypot(advance, depth)
		slip := sq(diagonal/depth) * diagonal / (2 * young * 1200)
		if pattern == LacingN {
			slip += depth / (2 * young * 800)
		}
		share := n/euler(2*chordSection.A*sq(depth/2), length) + n*slip/advance
		moment := (n*length/500 + first) / (1 - share)

		laced := Laced{
			Name: "L", Chord: piece(chord), Diagonal: piece(bar), Post: piece(post), Annex: chord.Annex, Pattern: pattern,
			Planes: 2, Length: length, Depth: depth, Panel: panel, N: n, M: first,
		}
		r := result{laced.Verify(), t}
		effect := func(subject, name string) float64 {
			for _, c := range r.Checks {
				if c.Subject == subject && c.Name == name {
					return c.Effect
				}
			}
			require.Fail(t, "no such check", "%s %s", subject, name)
			return 0
		}
		r.uses("stability", share)
		assert.InEpsilon(t, n/2+moment/depth, effect("L/chord", "compression"), near)
		assert.InEpsilon(t, moment/depth-n/2, effect("L/chord", "tension"), near)
		shear := math.Pi * moment / length
		assert.InEpsilon(t, shear/2*diagonal/depth, effect("L/diagonal", "compression"), near)
		if pattern != LacingV {
			assert.InEpsilon(t, shear/2, effect("L/post", "compression"), near)
		}

		laced.V = 200 * kN
		result{laced.Verify(), t}.shows("V_Ed", 200*kN+math.Pi*(moment-first)/length)
		for panels, want := range map[float64]sheet.Status{3: sheet.Pass, 2.99: sheet.NotVerified} {
			laced.Length, laced.M, laced.V = panels*panel, 0, 0
			assert.Equal(t, want, laced.Verify().Status())
		}
	}
}
