package action

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// Each roof is taken at its limit, and refused a thousandth beyond it.
func TestLimitsOfValidityOnBothSides(t *testing.T) {
	windy := func(height float64, site WindSite) *Roof {
		r := building(model.Flat, 0, 400, 400, height)
		r.Wind = &site
		return r
	}
	british := func(orography float64) func(float64) *Roof {
		return func(height float64) *Roof {
			return windy(height, WindSite{MapVelocity: new(22e3), Altitude: new(0.0), ToSea: new(1e7), Orography: &orography})
		}
	}
	valley := func(own, other float64) *Roof {
		r := snowy(hall(model.DuoPitch, own), 1)
		r.Valleys = []Valley{{Side: Left, Pitch: other}}
		return r
	}
	for name, c := range map[string]struct {
		annex string
		limit float64
		roof  func(float64) *Roof
	}{
		"pitch":        {"recommended", 75, func(pitch float64) *Roof { return snowy(hall(model.DuoPitch, pitch), 1) }},
		"valley":       {"recommended", 60, func(pitch float64) *Roof { return valley(pitch, 10) }},
		"valley's far": {"recommended", 60, func(pitch float64) *Roof { return valley(10, pitch) }},
		"z_max":        {"recommended", 200, func(h float64) *Roof { return windy(h, WindSite{Velocity: new(25e3), Terrain: "II"}) }},
		"DE height":    {"DE", 300, func(h float64) *Roof { return windy(h, WindSite{Zone: "2", Terrain: "II"}) }},
		"DE altitude":  {"DE", 1100e3, func(a float64) *Roof { return windy(10, WindSite{Zone: "2", Terrain: "II", Altitude: &a}) }},
		"UK height":    {"UK", 100, british(1)},
		"UK orography": {"UK", 50, british(1.1)},
		"DE snow":      {"DE", 1500, func(a float64) *Roof { return onMap(hall(model.Flat, 0), "1", a) }},
		"FR snow":      {"FR", 2000, func(a float64) *Roof { return onMap(hall(model.Flat, 0), "E", a) }},
		"UK snow":      {"UK", 1500, func(a float64) *Roof { return onMap(hall(model.Flat, 0), "3", a) }},
		"opening": {"recommended", 0.5, func(share float64) *Roof {
			return windy(10, WindSite{Peak: new(1e-3), Opening: &Opening{Wall: Left, Ratio: 1 / share}})
		}},
	} {
		fault := func(r *Roof) error {
			if err := r.Validate(); err != nil {
				return err
			}
			return refusal(t, r, c.annex)
		}
		assert.NoError(t, fault(c.roof(c.limit)), name)
		assert.Error(t, fault(c.roof(1.001*c.limit)), name)
	}
	for zone, known := range map[string]bool{"0.99": false, "1": true, "6.5": true, "6.51": false} {
		assert.Equal(t, known, refusal(t, onMap(hall(model.Flat, 0), zone, 100), "UK") == nil, zone)
	}
	assert.False(t, (&SnowSite{Altitude: new(1000e3)}).High(), "EN 1990 Table A1.1")
	assert.True(t, (&SnowSite{Altitude: new(1001e3)}).High())
}

func TestSnowOnBothSidesOfEachPitch(t *testing.T) {
	shape := func(annex, symbol string, r *Roof) float64 {
		snowy(r, 1).Snow.Slides = true
		return printed(loadsOf(t, r, annex, 1e8).Sheets, "", symbol)
	}
	for pitch, want := range map[float64][3]float64{29.7: {0.8, 1.192, 0.85}, 30.3: {0.792, 1.188, 0.792}} {
		got := []float64{
			shape("recommended", "mu_1", hall(model.DuoPitch, pitch)), shape("UK", "mu_d", hall(model.DuoPitch, pitch)),
			shape("DE", "mu_1", building(model.DuoPitch, pitch, 100, 100, 10)),
		}
		assert.InDeltaSlice(t, want[:], got, 1e-9, pitch)
	}
	for side, want := range map[float64]float64{49.5: 0.8, 50.5: 0.8005} {
		assert.InDelta(t, want, shape("DE", "mu_1", building(model.Flat, 0, side, 400, 10)), 1e-9)
	}

	// Half of 0.8 on 5 m of slope slides into a triangle 5 m long.
	for pitch, want := range map[float64]float64{15: 0, 15.1: 0.8} {
		step := Step{Height: 500, Width: 5000, Pitch: pitch}
		assertPrinted(t, stepped(t, "recommended", 1, 20, step), "step", map[string]float64{"mu_s": want})
		assert.Equal(t, want > 0, len(stepped(t, "DE", 0.65, 20, step).Cases) > 1, "a low step is ignored only if nothing slides")
	}
}

func TestAnnexB4OnBothSidesOfAMetre(t *testing.T) {
	standing := func(height, breadth float64) *RoofLoads {
		r := snowy(building(model.Flat, 0, 14, 30, 6), 0.5)
		r.Obstructions = []Obstruction{{Name: "plant", Height: height, U: [2]float64{2000, 2500}, V: [2]float64{9000, 9000 + breadth}}}
		return loadsOf(t, r, "UK", 1e8)
	}
	const right = "across the roof, towards the right"
	assert.Len(t, standing(500, 2000).Cases, 1)
	assert.Greater(t, len(standing(500, 2002).Cases), 1)
	assertPrinted(t, standing(1000, 3000), right, map[string]float64{"mu": 4, "l_s": 5})
	assertPrinted(t, standing(1001, 3000), right, map[string]float64{"mu": 4.004, "l_s": 5.005, "b_2": 0.5})
	assert.True(t, math.IsNaN(printed(standing(1000, 3000).Sheets, right, "b_2")), "up to 1 m it is no step")
	assertPrinted(t, standing(1010, 1000), right, map[string]float64{"mu": 4, "l_s": 5})
}

func TestRoofLoadsOnBothSidesOfTheirPitch(t *testing.T) {
	for _, c := range []struct {
		annex    string
		pitch, q float64
	}{{"UK", 29.7, 0.6}, {"UK", 30.3, 0.594}, {"NL", 14.8, 1}, {"NL", 15.2, 0.96}} {
		r := hall(model.DuoPitch, c.pitch)
		r.Imposed = &Imposed{Category: "H"}
		assert.InDelta(t, c.q, loadAt(&loadsOf(t, r, c.annex, 1e8).Cases[0], 1, 1), 1e-9, "%+v", c)
	}
}

func TestWindOnBothSidesOfAnAltitudeAndAnArea(t *testing.T) {
	german := func(altitude float64) float64 {
		r := hall(model.Flat, 0)
		r.Wind = &WindSite{Zone: "2", Terrain: "II", Altitude: new(altitude * 1e3)}
		return loadAt(&loadsOf(t, r, "DE", 1e8).Cases[0], 10, 30)
	}
	assert.Equal(t, german(0), german(795))
	assert.InEpsilon(t, 1.005*german(0), german(805), 1e-9, "0.2 + H_s / 1000")

	// Zone H of a flat roof has -1.2 up to 1 m2, and -0.7 from 10 m2.
	for area, want := range map[float64]float64{0.99: -1.2, 1.01: -1.2 + 0.5*math.Log10(1.01), 9.9: -1.2 + 0.5*math.Log10(9.9), 10.1: -0.7} {
		r := hall(model.Flat, 0)
		r.Wind = &WindSite{Peak: new(1e-3), Internal: []float64{0}}
		assert.InDelta(t, want, patchLoads(loadsOf(t, r, "recommended", area*1e6).Cases[0])["H"], 1e-4, area)
	}
}
