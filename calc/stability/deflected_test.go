package stability_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// A beam of 10 m is trussed by a post of 600 mm and two rods. Its middle, T1, is cambered by 100 mm.
const underslung = `kingpost: 1
defaults: {steel: S355}
groups:
  top: {section: SHS 120x120x5, finish: hot}
  post: {section: SHS 50x50x4, finish: hot}
  bottom: {section: Round 24, ends: %s}
members:
  T0-T1: {from: T0, to: T1, group: top}
  T1-T2: {from: T1, to: T2, group: top}
  T0-B1: {from: T0, to: B1, group: bottom}
  B1-T2: {from: B1, to: T2, group: bottom}
  T1-B1: {from: T1, to: B1, group: post}
%s
loads: {P: {nodal: [{nodes: T1, fz: %g}]}}
combinations: {U: {factors: {P: 1}}}
`

// doubts tells whether the structure has a check of that piece which is not verified.
func doubts(r *calc.Results, piece string) bool {
	return slices.ContainsFunc(r.Checks(), func(c *sheet.Check) bool { return c.Subject == "structure/"+piece && c.Status == sheet.NotVerified })
}

func overturns(r *calc.Results) bool { return doubts(r, "deflected shape") }

const (
	cambered   = "nodes: {T0: [0, 0], T1: [5, 0.1], T2: [10, 0], B1: [5, -0.5]"
	onSupports = "}\nsupports: {T0: pinned, T2: roller}\nrestraints: [T0, T1, T2]"
)

// The rods pull the foot of the post back harder than the post pushes it aside only while T1 is above its supports.
func TestACamberHoldsAPostOnlyUntilTwiceTheDeflectionTakesItAway(t *testing.T) {
	const half, depth, camber, thrust = 5000.0, 600.0, 100.0, 5000.0 / (2 * 600) // the thrust is that of a unit load
	work := func(rise, area float64) float64 {
		return 2 * thrust * thrust * math.Pow(math.Hypot(half, rise), 3) / (half * half * 210_000 * area)
	}
	limit := camber / 2 / (work(camber, 2273) + work(depth-camber, math.Pi*12*12)) / 1e3 // 22.6 kN

	for name, rest := range map[string]string{
		"on supports": cambered + onSupports,
		// The held foot of the column is far from the line of the others.
		"on a column": "  column: {from: F, to: T2, group: top}\n" + cambered + ", F: [10, -3]}\nsupports: {T0: pinned, F: pinned}\nrestraints: [T0, T1, T2]",
	} {
		assert.Equal(t, sheet.Pass, testkit.Run(t, fmt.Sprintf(underslung, "pinned", rest, -0.98*limit)).Status(), name)
		assert.True(t, overturns(testkit.Run(t, fmt.Sprintf(underslung, "pinned", rest, -1.02*limit))), name)
	}

	// In space the rods are joined rigidly, or the post would be a mechanism. Their bending adds a little.
	const space = "nodes: {T0: [0, 0, 0], T1: [5, 0, 0.1], T2: [10, 0, 0], B1: [5, 0, -0.5]}\nsupports: {T0: [x, y, z, rx], T1: [y], T2: [y, z, rx]}"
	assert.False(t, overturns(testkit.Run(t, fmt.Sprintf(underslung, "rigid", space, -0.98*limit))))
	assert.True(t, overturns(testkit.Run(t, fmt.Sprintf(underslung, "rigid", space, -1.5*limit))))
}

// At 50 kN the deflection is 110 mm, and has taken the whole camber.
func TestNoTypedLengthHidesAnOverturning(t *testing.T) {
	run := func(rest string, changes ...string) *calc.Results {
		text := strings.Replace(fmt.Sprintf(underslung, "pinned", rest, -50.0), "50x50x4,", "50x50x4, Lcr_z: 0.6,", 1)
		return testkit.Run(t, strings.NewReplacer(changes...).Replace(text))
	}
	column := "  column: {from: F, to: M, section: Round 30, ends: rigid, Lcr_y: 0.5, Lcr_z: 0.5}\n" +
		"  head: {from: M, to: T2, section: Round 30, ends: [rigid, pinned], Lcr_y: 0.5, Lcr_z: 0.5}\n"
	assert.True(t, overturns(run(column+cambered+", F: [10, -3], M: [10, -1.5]}\nsupports: {T0: pinned, F: pinned}\nrestraints: [T0, T1, T2]")),
		"a column that relies on side rails")
	assert.True(t, doubts(run(cambered+onSupports, "[5, 0.1]", "[5, -0.1]", "[5, -0.5]", "[5, -0.7]"), "restraints"), "a beam that sags from the start")

	// A separate analysis with large displacements, and every top node held, overturns this truss at 0.67 of its load.
	assert.True(t, overturns(testkit.Run(t, `kingpost: 1
truss: {type: pratt, span: 24, panels: 6, depth: 1.2, rise: 0.12, parallel: true, bearing: top}
defaults: {steel: S355, finish: hot}
groups:
  top: {section: SHS 140x140x6.3, Lcr_z: 4}
  bottom: {section: SHS 90x90x5}
  post: {section: SHS 50x50x3, Lcr_z: 1.2}
  diagonal: {section: SHS 60x60x4}
restraints: [T0, T3, T6]
loads: {P: {nodal: [{nodes: top-inner, fz: -34}]}}
combinations: {U: {factors: {P: 1}}}`)), "a chord that relies on purlins")
}

// Above 100,000 members times combinations the lengths come from one analysis, but each deflected shape is still tested.
func TestManyCombinationsHideNoOverturning(t *testing.T) {
	var many strings.Builder
	for k := range 17_000 {
		fmt.Fprintf(&many, "U%d: {factors: {P: %g}}, ", k, 1+float64(k)*1e-7)
	}
	column := "  column: {from: F, to: T2, group: top}\n" + cambered + ", F: [10, -3]}\nsupports: {T0: pinned, F: pinned}\nrestraints: [T0, T1, T2]"
	text := strings.Replace(fmt.Sprintf(underslung, "pinned", column, -50.0), "U: {factors: {P: 1}}", many.String(), 1)
	assert.True(t, overturns(testkit.Run(t, text)))
}

// Under 10 kN the cold beam deflects by 22 mm. The board lets it pass 600 degrees, where E is under 0.31 of its value.
func TestAHotBeamLosesItsCamber(t *testing.T) {
	text := strings.NewReplacer("combinations: {U: {factors: {P: 1}}}", "fire: {rating: R30, protection: "+
		"[{type: board, thickness: 6, conductivity: 0.2, density: 800, specific_heat: 1700}]}", "{P: {", "{P: {action: permanent, ").
		Replace(fmt.Sprintf(underslung, "pinned", cambered+onSupports, -10.0))
	r := testkit.Run(t, text)
	assert.False(t, overturns(r))
	assert.True(t, doubts(r, "deflected shape in fire"))
}

// A separate beam model, with 16 elements in each rod, buckles at 0.854 of this load. With one it stands to 1.19.
func TestARigidlyJoinedRodDoesNotClampARafter(t *testing.T) {
	const fink = `kingpost: 1
defaults: {steel: S355}
nodes: {T0: [0, 0], T1: [4, 1.6], T2: [8, 3.2], T3: [12, 1.6], T4: [16, 0], B1: [5.333, 0], B2: [10.667, 0]}
groups:
  top: {section: SHS 120x120x6.3, ends: rigid, finish: hot}
  bottom: {section: Round 24, ends: rigid}
  web: {section: SHS 40x40x3, finish: hot}
members:
  T0-T1: {from: T0, to: T1, group: top}
  T1-T2: {from: T1, to: T2, group: top}
  T2-T3: {from: T2, to: T3, group: top}
  T3-T4: {from: T3, to: T4, group: top}
  T0-B1: {from: T0, to: B1, group: bottom}
  B1-B2: {from: B1, to: B2, group: bottom}
  B2-T4: {from: B2, to: T4, group: bottom}
  T1-B1: {from: T1, to: B1, group: web}
  T3-B2: {from: T3, to: B2, group: web}
  T2-B1: {from: T2, to: B1, group: web}
  T2-B2: {from: T2, to: B2, group: web}
supports: {T0: pinned, T4: roller}
restraints: [T0, T1, T3, T4]
loads: {P: {nodal: [{nodes: [T0, T1, T2, T3, T4], fz: %g}]}}
combinations: {U: {factors: {P: 1}}}
`
	const critical = -42.62 * 0.854
	assert.NotEqual(t, sheet.Pass, testkit.Run(t, fmt.Sprintf(fink, critical)).Status())
	assert.Equal(t, sheet.Pass, testkit.Run(t, fmt.Sprintf(fink, 0.7*critical)).Status())
}
