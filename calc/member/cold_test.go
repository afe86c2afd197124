package member

import (
	"fmt"
	"math"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// foldedSections keeps the sections of the tests, since their finite strips are slow. No formula bears on them.
var foldedSections sync.Map

func coldMember(t *testing.T, grade string, length float64, build func() (*section.Section, error)) *Member {
	m := newMember(t, "Pol 140x4", section.Cold, grade, length, Detail{})
	var err error
	m.Section, err = build()
	require.NoError(t, err)
	if m.Section.Seams.Hole == nil || *m.Section.Seams.Hole == 0 {
		kept, _ := foldedSections.LoadOrStore(fmt.Sprint(m.Section.Name, m.Section.Plates, m.Section.Seams.Hole == nil), m.Section)
		m.Section = kept.(*section.Section)
	}
	return m
}

func coldPolygon(t *testing.T, seams section.Seams) *Member {
	return coldMember(t, "S650", 0.75*2281, func() (*section.Section, error) {
		return section.SemiClosedPolygon(section.Polygon{Plates: 4, D: 140, T: 4, Radius: 10, LipRadius: 2, Lip: 18, Gap: 8, Seams: seams, RollFormed: true})
	})
}

func coldTrough(t *testing.T, u section.Trough) *Member {
	return coldMember(t, "S355", 3000, func() (*section.Section, error) { return section.UChord(u) })
}

// Alechnavicius and Balint (2014), annex B. They mix f_yb and f_ya in buckling, and print 1088.7 kN.
func TestColdPolygonalDiagonal(t *testing.T) {
	r := verified(t, coldPolygon(t, section.Seams{Spacing: 60}), loads{n: -1086.44 * kN})
	assert.Equal(t, 675.0, r.value("f_ya"))
	assert.InDelta(t, 0.465, r.value("lambda_bar_p"), 0.001)
	assert.InEpsilon(t, 3010, 650/sq(r.value("lambda_bar_p,1")), 0.004)
	assert.InEpsilon(t, 4640, 650/sq(r.value("lambda_bar_p,3")), 0.004)
	assert.InEpsilon(t, 1418.85*kN, r.check("compression").Resistance, 1e-3)
	assert.InEpsilon(t, 1078.5*kN, r.check("buckling-y").Resistance, 1e-3)
	assert.Equal(t, sheet.Fail, r.Status())
}

func TestColdSeams(t *testing.T) {
	push := loads{n: -500 * kN, wz: -0.2}
	unknown := verified(t, coldPolygon(t, section.Seams{}), push)
	assert.Equal(t, sheet.NotVerified, unknown.Status())
	assert.Contains(t, unknown.Governing().Reason.String(), "fasteners: {spacing: ")

	near, wide := verified(t, coldPolygon(t, section.Seams{Spacing: 60}), push), verified(t, coldPolygon(t, section.Seams{Spacing: 250}), push)
	assert.Equal(t, sheet.Pass, near.Status())
	assert.Nil(t, near.find("buckling-v"))
	assert.Less(t, wide.check("buckling-v").Resistance, 0.9*near.check("buckling-y").Resistance)
	assert.Equal(t, sheet.NotVerified, verified(t, coldPolygon(t, section.Seams{Spacing: 600}), loads{n: -kN}).Status())

	tension := func(hole *float64) float64 {
		return verified(t, coldPolygon(t, section.Seams{Hole: hole}), loads{n: kN}).check("tension").Resistance
	}
	assert.InEpsilon(t, 2102*675, tension(new(0.0)), 1e-3)
	assert.InEpsilon(t, 0.9*(2102-8*9*4)*700/1.25, tension(new(9.0)), 1e-3)
	assert.InEpsilon(t, 0.9*(2102-8*18*4)*700/1.25, tension(nil), 1e-3)
}

// A plain channel by hand, on the sharp centre line: 200 by 100, 4 thick.
func TestColdTroughInCompression(t *testing.T) {
	const b, h, wall, length, e, g = 200.0, 100.0, 4.0, 3000.0, 210e3, 81e3
	r := verified(t, coldTrough(t, section.Trough{Base: b, Depth: h, T: wall}), loads{n: -50 * kN})
	epsilon := math.Sqrt(235.0 / 355)
	base, side := b/wall/(28.4*epsilon*2), h/wall/(28.4*epsilon*math.Sqrt(0.43))
	be, he := b*(base-0.22)/(base*base), h*(side-0.188)/(side*side)
	area := wall * (be + 2*he)
	assert.InEpsilon(t, area*355, r.check("compression").Resistance, 0.01)
	centroid := h * h / (b + 2*h)
	assert.InEpsilon(t, centroid-wall*he*he/area, r.value("e_N,y"), 0.02)

	iy, iz := 2*wall*h*h*h/3-wall*(b+2*h)*centroid*centroid, wall*b*b*(b/12+h/2)
	z0 := centroid + 3*h*h/(6*h+b)
	i02 := (iy+iz)/(wall*(b+2*h)) + z0*z0
	nz := math.Pi * math.Pi * e * iz / (length * length)
	nt := (g*(b+2*h)*wall*wall*wall/3 + math.Pi*math.Pi*e*wall*h*h*h*b*b/12*(3*h+2*b)/(6*h+b)/(length*length)) / i02
	n := 0.0
	for (nz-n)*(nt-n) > n*n*z0*z0/i02 {
		n += 100
	}
	assert.InEpsilon(t, n, r.value("N_cr,TF"), 0.02, "the bends are rounded")
	assert.Greater(t, r.check("interaction").Utilisation, r.check("buckling-y").Utilisation, "the shift bends a centrally loaded strut")
}

func TestColdUChord(t *testing.T) {
	slender := coldTrough(t, section.Trough{Base: 297, Depth: 249, Lean: 36.87, T: 6, Radius: 12})
	pulled := verified(t, slender, loads{n: 1500 * kN, wz: -0.6})
	assert.Equal(t, sheet.Pass, pulled.Status(), "no limit of slenderness applies where nothing is compressed")
	assert.InEpsilon(t, 1500*kN/pulled.check("tension").Resistance+0.6*9e6/8/(slender.Section.WelY*355), pulled.check("section").Utilisation, 1e-6)

	pushed := verified(t, slender, loads{n: -10 * kN})
	assert.Equal(t, sheet.NotVerified, pushed.Status())
	assert.Contains(t, pushed.Governing().Reason.String(), "Table 5.1")

	lipped := coldTrough(t, section.Trough{Base: 297, Depth: 249, Lean: 36.87, T: 6, Radius: 12, Lip: 70})
	r := verified(t, lipped, loads{n: -60 * kN, wz: -0.6})
	assert.Equal(t, sheet.Pass, r.Status())
	assert.Less(t, r.value("chi_d"), 0.8)
	assert.Less(t, r.check("compression").Resistance, 0.9*r.value("A_loc")*355)
}

func TestColdUtilisationGrowsWithLengthAndLoad(t *testing.T) {
	for _, points := range [][]section.Point{
		{{Y: 60, Z: 18}, {Y: 60}, {}, {Z: 150}, {Y: 60, Z: 150}, {Y: 60, Z: 132}}, // lipped channel
		{{Y: -60}, {}, {Z: 150}, {Y: 60, Z: 150}},                                 // zed
		{{Y: 60}, {}, {Z: 90}},                                                    // angle
	} {
		radii := make([]float64, len(points))
		for i := 1; i < len(points)-1; i++ {
			radii[i] = 3
		}
		m := coldMember(t, "S355", 0, func() (*section.Section, error) {
			return section.Fold("plate", section.Plate{T: 2, Points: points, Radii: radii})
		})
		for _, n := range []float64{-5 * kN, 0, 5 * kN} {
			var last float64
			for m.Length = 1000; m.Length < 6000; m.Length += 1000 {
				r := verified(t, m, loads{n: n, t: 100, wz: -0.3, wy: 0.02})
				var worst float64
				for _, c := range r.Checks {
					require.False(t, math.IsNaN(c.Utilisation), c.Name)
					worst = max(worst, c.Utilisation)
				}
				assert.Greater(t, worst, last)
				last = worst
				if m.Section.Iyz != 0 && n <= 0 {
					assert.NotEqual(t, sheet.Pass, r.Status(), "lateral-torsional buckling is not covered")
				}
			}
		}
	}
}

// EN 1993-1-3 5.2(2): a lip counts only if it is from 0.2 to 0.6 as wide as its flange, measured overall.
func TestColdLips(t *testing.T) {
	channel := func(lip, wall float64) *Member {
		flange, tip := 60-wall, lip-wall/2
		return coldMember(t, "S355", 1000, func() (*section.Section, error) {
			points, radii := []section.Point{{Y: flange, Z: tip}, {Y: flange}, {}, {Z: 150}, {Y: flange, Z: 150}, {Y: flange, Z: 150 - tip}}, []float64{0, 0, 0, 0, 0, 0}
			if lip == 0 {
				points, radii = points[1:5], radii[1:5]
			}
			return section.Fold("channel", section.Plate{T: wall, Points: points, Radii: radii})
		})
	}
	resistance := func(lip float64) float64 {
		return verified(t, channel(lip, 2), loads{n: -kN}).check("compression").Resistance
	}
	assert.InEpsilon(t, resistance(0), resistance(11.9), 0.01, "a narrow lip adds nothing")
	assert.Greater(t, resistance(12), 1.05*resistance(0))

	assert.Equal(t, sheet.Pass, verified(t, channel(40, 4), loads{n: -kN}).Status(), "a wide lip that does not buckle")
	verified(t, channel(36, 2), loads{n: -kN}).is("compression", sheet.Pass) // 0.6 of its flange
	verified(t, channel(36.1, 2), loads{n: -kN}).is("compression", sheet.NotVerified)
	wide := verified(t, channel(40, 2), loads{n: -kN})
	assert.Equal(t, sheet.NotVerified, wide.Status())
	assert.Contains(t, wide.Governing().Reason.String(), "5.2(2)")
}

func TestColdTieKeepsTheHolesOfItsSeams(t *testing.T) {
	tie := coldPolygon(t, section.Seams{Hole: new(9.0)})
	tie.TensionOnly = true
	assert.InEpsilon(t, 0.9*(2102-8*9*4)*700/1.25, verified(t, tie, loads{n: kN}).check("tension").Resistance, 1e-3)
}

// A lipped channel 150x60x18x2 by 5.5.3.2, worked on its sharp centre line with the spring of (5.10b) in place of finite strips.
func TestColdLippedChannelAgainstTheSpringModel(t *testing.T) {
	const h, b, c, wall, e, fy = 148.0, 58.0, 17.0, 2.0, 210e3, 355.0
	r := verified(t, coldMember(t, "S355", 500, func() (*section.Section, error) {
		return section.Fold("C", section.Plate{T: wall, Radii: make([]float64, 6), Points: []section.Point{{Y: b, Z: c}, {Y: b}, {}, {Z: h}, {Y: b, Z: h}, {Y: b, Z: h - c}}})
	}), loads{n: -kN})
	effective := func(width float64) float64 {
		lambda := width / wall / (56.8 * math.Sqrt(235/fy))
		return width * min(1, (lambda-0.22)/(lambda*lambda))
	}
	half := effective(b) / 2
	stiffener, arm := wall*(half+c), b-half*half/2/(half+c)
	inertia := half*wall*wall*wall/12 + wall*c*c*c/3 - stiffener*c*c/2/(half+c)*(c*c/2/(half+c))
	spring := e * wall * wall * wall / (4 * 0.91) / (1.5*arm*arm*h + arm*arm*arm)
	critical := 2 * math.Sqrt(spring*e*inertia) / stiffener
	chi := 1.47 - 0.723*math.Sqrt(fy/critical)
	want := fy * (wall*(effective(h)+2*half) + 2*chi*stiffener)
	assert.InEpsilon(t, 2*stiffener, r.value("A_s"), 0.02)
	assert.InEpsilon(t, want, r.check("compression").Resistance, 0.08)
	assert.Less(t, r.check("compression").Resistance, 1.01*want)
}

// Any plate that can be folded gives the same defined verdicts, screened or recorded, and is never stronger than its gross section.
func TestColdRandomPlates(t *testing.T) {
	property(t, 12, func(t *rapid.T) {
		count := rapid.IntRange(3, 7).Draw(t, "points")
		plate, heading := section.Plate{T: between(t, "thickness", 1, 5), Points: []section.Point{{}}, Radii: make([]float64, count)}, 0.0
		for i := 1; i < count; i++ {
			width, last := 10+150*sq(between(t, "width", 0, 1)), plate.Points[i-1]
			plate.Points = append(plate.Points, section.Point{Y: last.Y + width*math.Cos(heading), Z: last.Z + width*math.Sin(heading)})
			heading += between(t, "turn", -2, 2)
		}
		sec, err := section.Fold("plate", plate)
		if err != nil {
			t.Skip("it cannot be folded")
		}
		m := newMember(t, "Pol 140x4", section.Cold, "S355", 1500, Detail{})
		m.Section = sec
		r := result{Calculation: m.Verify([]string{""}, func(int) frame.Diagram { return loads{n: -kN, wz: -0.1}.on(1500) })}
		for _, c := range r.Checks {
			require.True(t, c.Utilisation > 0 && !math.IsInf(c.Utilisation, 0), "%s of %+v", c.Name, plate)
		}
		assert.LessOrEqual(t, r.find("compression").Resistance, sec.A*r.line("f_ya").Value)
		if minor := r.find("buckling-v"); minor != nil {
			assert.LessOrEqual(t, minor.Resistance, euler(sec.Iv, 1500))
		}
	})
}
