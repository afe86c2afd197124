package member

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// The plate girder of these tests, with its plastic properties.
const (
	girder                   = "WI 400x200x10x15"
	girderArea, girderWeb    = 9700.0, 3700.0
	girderMajor, girderMinor = 3000*385 + 10*370*370/4.0, 2*15*200*200/4.0 + 370*10*10/4.0
	strength                 = 235 / gammaM0
)

func TestClause625Bending(t *testing.T) {
	m, _ := s235(t, girder, 1000, Detail{})
	verified(t, m, loads{my: uniform(kNm)}).resists("section", girderMajor*strength)
	verified(t, m, loads{mz: uniform(kNm)}).resists("section", girderMinor*strength)

	class3, sec := s235(t, "WI 400x300x10x12", 1000, Detail{})
	verified(t, class3, loads{my: uniform(kNm)}).resists("section", sec.Iy/200*strength)
}

func TestClause6254Holes(t *testing.T) {
	holed := func(h Holes, l loads) result {
		m, _ := s235(t, girder, 1000, Detail{Holes: []Holes{h}})
		return verified(t, m, l)
	}
	// (6.16) lets holes be ignored down to this net share.
	const enough = strength / (0.9 * 360 / gammaM2)
	major, minor := loads{my: uniform(kNm)}, loads{mz: uniform(kNm)}
	holed(Holes{Count: 4, Diameter: 13, InFlange: true}, major).resists("section", girderMajor*strength)
	holed(Holes{Count: 4, Diameter: 14, InFlange: true}, major).resists("section", 0.86/enough*girderMajor*strength)
	holed(Holes{Count: 8, Diameter: 26}, major).resists("section", (1-2080/girderArea)/enough*girderMajor*strength)

	// Holes of 20 at 76 from the web take this share of a flange's second moment.
	lost := 2 * 20 * 76 * 76 / (200 * 200 * 200 / 12.0)
	holed(Holes{Count: 4, Diameter: 20, InFlange: true}, minor).resists("section", (1-lost)/enough*girderMinor*strength)
}

func TestClause628BendingWithShear(t *testing.T) {
	m, _ := s235(t, girder, 1000, Detail{})
	plastic := girderWeb * shearStrength
	verified(t, sheared(m, 0.499*plastic, 0), loads{my: uniform(kNm)}).resists("section", girderMajor*strength)

	// Nine tenths of the shear resistance leave the web 0.36 of its strength.
	sheared(m, 0.9*plastic, 0)
	major := (3000*385 + 0.36*10*370*370/4) * strength
	verified(t, m, loads{my: uniform(kNm)}).resists("section", major)
	verified(t, m, loads{mz: uniform(kNm)}).resists("section", (300000+0.36*9250)*strength)

	// Once the flanges have over half their own shear resistance, the whole section is taken to lose strength.
	flanges := verified(t, sheared(m, 0, kN), loads{}).check("shear-y").Resistance
	verified(t, sheared(m, 0.9*plastic, 0.499*flanges), loads{my: uniform(kNm)}).resists("section", major)
	verified(t, sheared(m, 0.9*plastic, 0.501*flanges), loads{my: uniform(kNm)}).resists("section", 0.36*girderMajor*strength)
	sheared(m, 0.9*plastic, 0)

	const area = 6000 + 0.36*girderWeb
	verified(t, m, loads{n: 0.5 * area * strength, my: uniform(kNm)}).resists("section", major*0.5/(1-0.5*(area-6000)/area))

	tube, sec := s235(t, "CHS 110x10", 1000, Detail{})
	verified(t, sheared(tube, 0.9*2000*shearStrength, 0), loads{my: uniform(kNm)}).resists("section", 0.36*sec.WplY*strength)
}

func TestClause6291ISections(t *testing.T) {
	m, _ := s235(t, girder, 1000, Detail{})
	const a, squash = girderWeb / girderArea, girderArea * strength
	major, minor := girderMajor*strength*0.4/(1-a/2), girderMinor*strength*(1-sq((0.6-a)/(1-a)))
	verified(t, m, loads{n: 0.6 * squash, my: uniform(kNm)}).resists("section", major)
	verified(t, m, loads{n: 0.6 * squash, mz: uniform(kNm)}).resists("section", minor)
	verified(t, m, loads{n: 0.6 * squash, my: uniform(0.5 * major), mz: uniform(0.8 * minor)}).uses("section", 0.25+0.512)

	verified(t, m, loads{n: 0.49 * a * squash, my: uniform(kNm)}).resists("section", girderMajor*strength)
	verified(t, m, loads{n: 0.99 * a * squash, mz: uniform(kNm)}).resists("section", girderMinor*strength)
	verified(t, m, loads{my: uniform(0.5 * girderMajor * strength), mz: uniform(0.3 * girderMinor * strength)}).uses("section", 0.55)
}

func TestClause6291HollowSections(t *testing.T) {
	m, sec := s235(t, "RHS 120x100x8", 1000, Detail{})
	aw, af := min(0.5, 1-1600/sec.A), 1-1920/sec.A
	assert.Less(t, af, 0.5)
	for n, exponent := range map[float64]float64{0.5: 1.66 / (1 - 1.13*0.25), 0.85: 6, 0.95: 6} {
		major, minor := sec.WplY*strength*(1-n)/(1-aw/2), sec.WplZ*strength*(1-n)/(1-af/2)
		r := verified(t, m, loads{n: n * sec.A * strength, my: uniform(0.7 * major), mz: uniform(0.6 * minor)})
		r.uses("section", math.Pow(0.7, exponent)+math.Pow(0.6, exponent))
	}

	tube, sec := s235(t, "CHS 110x10", 1000, Detail{})
	r := verified(t, tube, loads{n: 0.5 * sec.A * strength, my: uniform(3 * kNm), mz: uniform(4 * kNm)})
	r.uses("section", 5*kNm/(sec.WplY*strength*(1-math.Pow(0.5, 1.7))))
}

func TestClause6292AddsElasticStresses(t *testing.T) {
	m, sec := s235(t, "WI 400x300x10x12", 1000, Detail{})
	r := verified(t, m, loads{n: 50 * sec.A, my: uniform(80 * sec.WelY), mz: uniform(30 * sec.WelZ)})
	r.uses("section", 160/strength)
}

func TestEccentricityBendsAMember(t *testing.T) {
	const n = 100 * kN
	linear := func(moment float64) float64 { return (n/2000 + moment/50000) / strength }
	m, _ := s235(t, "Flat 100x20", 1000, Detail{Ez: -15})
	verified(t, m, loads{n: n}).uses("section", linear(15*n))
	verified(t, m, loads{n: n, my: uniform(kNm)}).uses("section", linear(15*n+kNm))

	m.TensionOnly = true
	verified(t, m, loads{n: n}).uses("section", linear(15*n))
}

func TestEccentricitiesOfAnAngleAdd(t *testing.T) {
	joint := Connection{By: BoltedLeg, Bolts: 1, Hole: 22, Edge: 35}
	for _, typed := range []float64{0, 1, -1, 10} {
		m, sec := s235(t, "L 80x80x8", 1500, Detail{Connection: joint, Ez: typed})
		// The force is 4 behind the heel and 45 along the leg, and the principal axes lie at 45 degrees.
		y, z := -4-sec.Cy, 45-sec.Cz
		r := verified(t, m, loads{n: -50 * kN})
		r.shows("e_u", (math.Abs(z-y)+math.Abs(typed))/math.Sqrt2)
		r.shows("e_v", (math.Abs(z+y)+math.Abs(typed))/math.Sqrt2)
	}

	m, _ := s235(t, "L 80x80x8", 1500, Detail{Connection: Connection{By: Concentric}, Ez: 10})
	verified(t, m, loads{n: -50 * kN}).shows("e_u", 10/math.Sqrt2)
}

func TestTheOffsetOfAPairBendsItInCompressionOnly(t *testing.T) {
	m, sec := s235(t, "2L80x8 gap 10", 1500, Detail{Battens: 7, Ez: 5, Connection: Connection{Offset: -20}})
	const n = 50 * kN
	verified(t, m, loads{n: -n}).uses("section", (n/sec.A+25*n/sec.WelY)/strength)
	verified(t, m, loads{n: n}).uses("section", (n/sec.A+5*n/sec.WelY)/strength)
	m.Detail.Ez = 0
	verified(t, m, loads{n: -4 * n}).is("interaction-y", sheet.Fail)
}
