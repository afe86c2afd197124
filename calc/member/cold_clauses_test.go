package member

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// folded is a member of S235 under the partial factors of the tests.
func folded(t *testing.T, length float64, build func() (*section.Section, error)) (*Member, *section.Section) {
	m := factored(t, coldMember(t, "S235", length, build))
	return m, m.Section
}

func trough(t *testing.T, length, base, depth, wall float64) (*Member, *section.Section) {
	return folded(t, length, func() (*section.Section, error) {
		return section.UChord(section.Trough{Base: base, Depth: depth, T: wall})
	})
}

func polygon(d, wall, lip, spacing float64) func() (*section.Section, error) {
	return func() (*section.Section, error) {
		return section.SemiClosedPolygon(section.Polygon{
			Plates: 3, D: d, T: wall, Radius: wall, LipRadius: wall, Lip: lip, Seams: section.Seams{Spacing: spacing, Hole: new(0.0)},
		})
	}
}

// corner is what a square bend with no inner radius takes from a notional width, in thicknesses.
var corner = (1 - math.Sqrt(0.5)) / 2

// averageYield is f_ya of S235 with some press-braked square bends.
func averageYield(bends, wall, area float64) float64 { return 235 + 125*5*bends*wall*wall/area }

func TestPart3Clause612And613WithColdWork(t *testing.T) {
	m, sec := trough(t, 300, 100, 55, 5)
	average := averageYield(2, 5, sec.A)
	verified(t, m, loads{n: kN}).resists("tension", average*sec.A/gammaM0)

	side := (55 - 5*corner) / 5 / (28.4 * math.Sqrt(0.43))
	gain := 4 * (1 - side/0.673)
	require.Less(t, gain, 1.0)
	verified(t, m, push).resists("compression", sec.A*(235+gain*(average-235))/gammaM0)
}

func TestPart3Clause613WithADistortionalMode(t *testing.T) {
	m, sec := folded(t, 300, polygon(400, 6, 40, 50))
	r := verified(t, m, push)
	stockiness := max(r.value("lambda_bar_p")/0.673, r.value("lambda_bar_d")/0.65)
	require.True(t, stockiness > 0.75 && stockiness < 1, "%g", stockiness)
	r.resists("compression", sec.A*(235+4*(1-stockiness)*(r.value("f_ya")-235))/gammaM0)
}

func TestPart3Clause552LocalBuckling(t *testing.T) {
	m, sec := trough(t, 300, 200, 60, 2)
	base, side := 200-4*corner, 60-2*corner
	area := sec.A - 2*base*(1-winter(base/2, true)) - 2*2*side*(1-winter(side/2, false))
	verified(t, m, push).resists("compression", area*235/gammaM0)
}

func TestPart3Clause615Shear(t *testing.T) {
	// The sides count three times their width, and the walls reach each row of Table 6.1.
	for _, wall := range []float64{5, 3, 1.5} {
		m, sec := trough(t, 300, 100, 80, wall)
		side, base := 80-wall*corner, 100-2*wall*corner
		lambda, stress := 0.346*3*side/wall*math.Sqrt(235/young), 0.58*235.0
		if lambda >= 1.4 {
			stress = 0.67 * 235 / sq(lambda)
		} else if lambda > 0.83 {
			stress = 0.48 * 235 / lambda
		}
		r := verified(t, sheared(m, kN, 2*kN), loads{t: 3000})
		r.uses("shear", (1.5*kN/(2*side*wall)+1.5*2*kN/(base*wall)+3000/sec.Wt)/(stress/gammaM0))
	}
}

func TestPart3Clause618And619AddStresses(t *testing.T) {
	m, sec := trough(t, 300, 100, 40, 5)
	average := averageYield(2, 5, sec.A)
	bent := loads{my: uniform(30 * sec.WelY), mz: uniform(20 * sec.WelZ)}
	for _, n := range []float64{60 * sec.A, -60 * sec.A} {
		bent.n = n
		m.Detail.Ez = 0
		verified(t, m, bent).uses("section", (60/average+50.0/235)*gammaM0)
		m.Detail.Ez = 5
		verified(t, m, bent).uses("section", (60/average+(50+5*math.Abs(n)/sec.WelY)/235)*gammaM0)
		assert.NotNil(t, verified(t, m, loads{n: n}).find("section"), "the eccentricity alone bends it")
	}
	assert.NotNil(t, verified(t, m, push).find("interaction"))
	m.TensionOnly = true
	verified(t, m, loads{n: 60 * sec.A}).uses("section", (60/average+300*sec.A/sec.WelY/235)*gammaM0)
}

func TestPart3Clause624LateralBuckling(t *testing.T) {
	const length = 3000.0
	m, sec := trough(t, length, 100, 40, 5)
	nz := euler(sec.Iy, length)
	critical := math.Sqrt(nz*(rigid*sec.It+euler(sec.Iw, length))+sq(52.5*nz)) - 52.5*nz
	resistance := strutFactor(sec.WelZ*235, critical, 0.34) * sec.WelZ * 235 / gammaM1
	verified(t, m, loads{wy: 0.1}).uses("ltb", 0.1*length*length/8/resistance)
}

func TestPart3Clause625BeamColumn(t *testing.T) {
	m, sec := folded(t, 4000, polygon(150, 4, 20, 40))
	const n, my = 100 * kN, 2 * kNm
	r := verified(t, m, loads{n: -n, my: uniform(my)})
	squash := sec.A * r.value("f_ya")
	resistance := strutFactor(squash, euler(sec.Iy, 4000), 0.49) * squash / gammaM1
	r.uses("interaction", math.Pow(n/resistance, 0.8)+math.Pow(my/(sec.WelY*235/gammaM1), 0.8))
}

func TestPart3Clause5531(t *testing.T) {
	for lambda, want := range map[float64]float64{0.645: 1, 0.65: 1, 0.66: 0.99282, 1.37: 0.47949, 1.38: 0.47826, 2: 0.33} {
		chi, _ := distortionFactor(quiet, quiet.Input(coldSym("lambda_bar_d"), lambda))
		assert.InDelta(t, want, chi.V, 1e-5)
	}
}

// thinning is chi_d for a critical stress.
func thinning(fy, critical float64) float64 {
	lambda := math.Sqrt(fy / critical)
	if lambda >= 1.38 {
		return 0.66 / lambda
	}
	return min(1, 1.47-0.723*lambda)
}

func TestPart3Clause5532EdgeStiffeners(t *testing.T) {
	m, sec := folded(t, 300, func() (*section.Section, error) {
		points := []section.Point{{Y: 80, Z: 20}, {Y: 80}, {}, {Z: 150}, {Y: 80, Z: 150}, {Y: 80, Z: 130}}
		return section.Fold("C", section.Plate{T: 1.5, Radii: make([]float64, 6), Points: points})
	})
	web, flange, lip := 150-3*corner, 80-3*corner, 20-1.5*corner
	effective := func(width float64, internal bool) float64 { return width * winter(width/1.5, internal) }
	strain, _ := sec.Distortion()
	lost := web - effective(web, true) + 2*(flange-effective(flange, true))
	lost += 2 * (1 - thinning(235, strain*young)) * (effective(flange, true)/2 + effective(lip, false))
	verified(t, m, push).resists("compression", (sec.A-1.5*lost)*235/gammaM0)
}

func TestPart3Clause551ThinsAnyOtherSectionAsAWhole(t *testing.T) {
	m, sec := folded(t, 300, func() (*section.Section, error) {
		return section.UChord(section.Trough{Base: 150, Depth: 105, Lean: 46, T: 4, Lip: 36})
	})
	strain, _ := sec.Distortion()
	chi := thinning(235, strain*young)
	require.Less(t, chi, 0.97)
	verified(t, m, push).resists("compression", chi*sec.A*235/gammaM0)
	verified(t, m, loads{my: uniform(kNm)}).uses("section", kNm/(chi*sec.WelY*235/gammaM0))
}

// The limits are the collapse loads of shell models of these struts, in CalculiX.
func TestPart3Clause5533LipsAreStiffeners(t *testing.T) {
	for _, c := range []struct{ d, wall, lip, collapse float64 }{{500, 3, 12, 1010}, {600, 4, 14, 1721}, {500, 3, 45, 1441}} {
		m := coldMember(t, "S355", 2400, polygon(c.d, c.wall, c.lip, 60))
		sec, epsilon := m.Section, math.Sqrt(235.0/355)
		side := 2 * (c.d/2*math.Sqrt(0.75) - c.wall/2) / root3
		square, sixty := 1.5*c.wall*(1-math.Sqrt(0.5)), 1.5*c.wall*(1/root3-0.5)
		face, half, lip := side-2*sixty, (side-c.wall)/2-sixty-square, c.lip+1.5*c.wall-square
		effective := func(width float64, internal bool) float64 { return width * winter(width/c.wall/epsilon, internal) }
		lost := 3*(face-effective(face, true)) + 6*(half-effective(half, true)) + 6*(lip-effective(lip, false))

		strip, leg := effective(half, true)/2, effective(lip, false)
		area := 2 * c.wall * (strip + leg)
		_, inertia := bendingOf(plateArea{2 * c.wall * strip, 0, c.wall}, plateArea{2 * c.wall * leg, leg / 2, leg})
		deflection := side * sq(side) / (48 * young * c.wall * sq(c.wall) / 12 / 0.91)
		chi := thinning(355, 2*math.Sqrt(young*inertia/deflection)/area)

		strain, _ := sec.Distortion()
		want := thinning(355, strain*young) * (sec.A - c.wall*lost - 3*(1-chi)*area) * 355
		verified(t, m, push).resists("compression", want)
		assert.True(t, want < c.collapse*kN && want > 0.85*c.collapse*kN, "%g", want)
	}
}

func TestPart3Limits(t *testing.T) {
	status := func(base, depth, wall, radius float64) sheet.Status {
		m := coldTrough(t, section.Trough{Base: base, Depth: depth, T: wall, Radius: radius})
		m.Length = 100
		return verified(t, m, loads{n: -1}).check("compression").Status
	}
	for name, sides := range map[string][2]sheet.Status{
		"3.2.4(1), thin":      {status(20, 10, 0.45, 0), status(20, 10, 0.449, 0)},
		"3.2.4(1), thick":     {status(200, 100, 15, 0), status(200, 100, 15.1, 0)},
		"Table 5.1, outstand": {status(100, 98.9, 2, 0), status(100, 99.1, 2, 0)},
		"Table 5.1, web":      {status(997, 50, 2, 0), status(999, 50, 2, 0)},
		"5.1(6), radius":      {status(200, 90, 2, 47), status(200, 90, 2, 47.5)},
	} {
		assert.Equal(t, [2]sheet.Status{sheet.Pass, sheet.NotVerified}, sides, name)
	}
	// A flange with a simple lip may be 60 thicknesses wide.
	for flange, want := range map[float64]sheet.Status{117.9: sheet.Pass, 118.1: sheet.NotVerified} {
		m := coldTrough(t, section.Trough{Base: 150, Depth: flange, T: 2, Lip: 30})
		verified(t, m, loads{n: -1}).is("compression", want)
	}
}
