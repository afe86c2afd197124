package stability_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// twoPanels has a post in the middle of a top chord that is held only at its ends. The chord carries 1.5 times the loads.
func twoPanels(onTop, below float64, held string) string {
	return fmt.Sprintf(`kingpost: 1
truss: {type: pratt, span: 6, panels: 2, depth: 1}
defaults: {section: SHS 80x80x5, steel: S355, finish: hot}
restraints: [T0, T2%s]
loads: {P: {nodal: [{nodes: T1, fz: %g}, {nodes: B1, fz: %g}]}}
combinations: {U: {factors: {P: 1}}}
`, held, -onTop/1e3, -below/1e3)
}

const panel, postLength, chordEI = 3000.0, 1000.0, 210_000 * 136.6e4

// midspanStiffness is that of a pin-ended beam-column of two panels, under a thrust and a force at its middle.
func midspanStiffness(thrust float64) float64 {
	u := panel * math.Sqrt(thrust/chordEI)
	return 2 * thrust / panel * u / (math.Tan(u) - u)
}

// assertOwnLength checks that a square web resists as much out of the plane as in it.
func assertOwnLength(t *testing.T, r *calc.Results, web string) {
	t.Helper()
	assert.InEpsilon(t, checkOf(t, r, web, "buckling-y").Resistance, checkOf(t, r, web, "buckling-z").Resistance, 1e-9)
}

// With a fifth of the load on the post, the chord buckles when its stiffness has fallen to that load over the depth.
// Then tan u = 6 u, so u = 1.4569, and the thrust is 67.7 kN. Between its restraints it would seem to resist 72.
func TestAPostThatLeansOnAChordLengthensIt(t *testing.T) {
	under := func(thrust float64) string { return twoPanels(0.2*thrust/1.5, 0.8*thrust/1.5, ", B1") }
	r := testkit.Run(t, under(55e3))
	assert.InEpsilon(t, math.Pi*panel/1.4569, lengthOf(t, r, "T0-T1", "z"), 2e-3)
	assert.Equal(t, sheet.Pass, r.Status())
	r = testkit.Run(t, under(70e3))
	assert.NotEqual(t, sheet.Pass, r.Status())
	assert.Equal(t, sheet.NotVerified, checkOf(t, r, "T1-B1", "buckling-z").Status, "the post is not blamed for the chord")
}

// At twice its force the post pushes its ends apart by q = 2 P / h for each mm, and the ties pull its foot back by 0.97 q.
// The chords hold it while the determinant of those two movements is positive.
func TestAPostBetweenFreeNodesKeepsItsLengthWhileTheChordsHoldIt(t *testing.T) {
	const unloaded = 48 * chordEI / (8 * panel * panel * panel)
	limit := 1.0
	for q := 0.0; (midspanStiffness(1.5*limit)-q)*(unloaded-0.03*q) > q*q; q = 2 * limit / postLength {
		limit++
	}
	r := testkit.Run(t, twoPanels(0.99*limit, 0, ""))
	assertOwnLength(t, r, "T1-B1")
	assert.Equal(t, sheet.Pass, r.Status())

	r = testkit.Run(t, twoPanels(1.01*limit, 0, ""))
	assert.InEpsilon(t, math.Pi*math.Sqrt(2*(2/unloaded)*chordEI/postLength), lengthOf(t, r, "T1-B1", "z"), 1e-3)
}

func TestARoofWithPurlinsAtEveryOtherNodePasses(t *testing.T) {
	const roof = `kingpost: 1
truss: {type: pratt, span: 24, panels: 12, depth: 1.8}
defaults: {section: SHS 70x70x4, steel: S355, finish: hot, ends: %s}
groups: {top: {section: SHS 120x120x6.3}, bottom: {section: SHS 100x100x5}}
restraints: [T0, T2, T4, T6, T8, T10, T12]
loads: {P: {nodal: [{nodes: top-inner, fz: -20}]}}
combinations: {U: {factors: {P: 1}}}
`
	for _, ends := range []string{"pinned", "rigid"} {
		r := testkit.Run(t, fmt.Sprintf(roof, ends))
		assert.Equal(t, sheet.Pass, r.Status(), ends)
		assertOwnLength(t, r, "T1-B1")
	}
}

// Only the pull of the rods keeps the bottom chord from turning about B2. That must not hide the mode of the top chord.
// In a half sine, Rayleigh's quotient bounds its factor: bending and springs resist, and the thrusts and the loads drive it.
func TestANodeThatOnlyTiesHoldHidesNoMode(t *testing.T) {
	r := testkit.Run(t, `kingpost: 1
truss: {type: pratt, span: 10, panels: 4, depth: 1.2, bearing: top}
defaults: {steel: S355, finish: hot}
groups:
  top: {section: RHS 150x100x6.3, ends: rigid}
  bottom: {section: SHS 120x120x6.3, ends: rigid}
  post: {section: SHS 70x70x4}
  diagonal: {section: Round 30, tension_only: true}
restraints: [top-ends, B2]
springs: {T1: {y: 100}, T2: {y: 100}}
loads: {P: {nodal: [{nodes: top-inner, fz: -70}]}}
combinations: {U: {factors: {P: 1}}}
`)
	const (
		span, load  = 10_000, 70e3
		outer, mid  = 1.5 * load * 2500 / 1200, 2 * load * 2500 / 1200 // by statics, 219 and 292 kN
		outerWeight = 0.5 + 1/math.Pi                                  // of the slope squared
		resisting   = math.Pi*math.Pi*math.Pi*math.Pi*210_000*474e4/(2*span*span*span) + 100*1.5
		driving     = math.Pi*math.Pi/(2*span)*(outerWeight*outer+(1-outerWeight)*mid) + 2*load/1200
	)
	assert.Greater(t, checkOf(t, r, "structure", "lateral-stability").Utilisation, driving/resisting)
	assert.Equal(t, sheet.Fail, r.Status())
}
