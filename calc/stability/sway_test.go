package stability_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

const (
	rigidity = 210_000 * 1e7
	euler    = math.Pi * math.Pi * rigidity / (4000 * 4000)
)

// flagpole is a 4 m cantilever under a share of its critical load, and 1 kN sideways.
func flagpole(share float64, more string) string {
	return fmt.Sprintf(`kingpost: 1
sections: {bar: {A: 5000, Iy: 1e7, Iz: 1e7, It: 1e7}}
nodes: {foot: [0, 0], head: [0, 4]}
members: {pole: {from: foot, to: head, section: bar, steel: S355, ends: rigid}}
supports: {foot: fixed}
loads: {G: {action: permanent, nodal: [{nodes: head, fx: 1, fz: %g N}]}}
combinations: {U: {factors: {G: 1}}, S: {limit: sls, factors: {G: 1}}}
%s`, -share*euler/4, more)
}

func combinations(s *calc.StructureResults) (names []string) {
	for _, c := range s.Combinations {
		names = append(names, c.Name)
	}
	return names
}

func footMoment(s *calc.StructureResults, combination int) float64 {
	return -s.Forces(0, combination).At(0).My
}

// The foot carries (H ± phi P) tan(kL) / k.
func TestSwayColumnIsDesignedForSecondOrderMoments(t *testing.T) {
	for share, keys := range map[float64]string{0.3: "", 0.05: "second_order: always"} {
		r := testkit.Run(t, flagpole(share, keys))
		s, p := r.Structures[0], share*euler/4
		require.Equal(t, []string{"U", "S", "U (-X)"}, combinations(s))
		k := math.Sqrt(p / rigidity)
		lever := math.Tan(k*4000) / k
		assert.InEpsilon(t, (1000+p/200)*lever, footMoment(s, 0), 1e-3)
		assert.InEpsilon(t, (1000-p/200)*lever, footMoment(s, 2), 1e-3)
		assert.InEpsilon(t, 4e6, footMoment(s, 1), 1e-9, "serviceability stays first-order")
		assert.InEpsilon(t, 1000*64e9/(3*rigidity), s.Analysis.Case(0).Displacement(1)[model.X], 1e-9, "and so does the load case")
		assert.Len(t, r.Project.Structures[0].TypedCombinations, 2, "the project is not changed")
		if keys == "" {
			assert.InEpsilon(t, share, s.Global[0].Governing().Utilisation, 0.015)
		}
	}
}

func TestStiffColumnStaysFirstOrderAndSaysWhatIsLeftOut(t *testing.T) {
	r := testkit.Run(t, flagpole(0.09, ""))
	s := r.Structures[0]
	assert.InEpsilon(t, 4e6, footMoment(s, 0), 1e-9)
	assert.Empty(t, s.Global[0].Checks)
	assert.Contains(t, fmt.Sprint(r.NotCovered()), "The lean of columns")
}

func TestOverloadIsAFailedCheck(t *testing.T) {
	for _, share := range []float64{1.003, 1.2, 1000} {
		r := testkit.Run(t, flagpole(share, ""))
		assert.Equal(t, sheet.Fail, r.Structures[0].Global[0].Status(), "at %g of the critical load", share)
	}
}

func TestOrdinaryTrussIsNotTouched(t *testing.T) {
	r := testkit.Example(t, "pratt-roof")
	s := r.Structures[0]
	assert.Empty(t, s.Global[0].Checks)
	assert.NotContains(t, strings.Join(combinations(s), " "), "(")
	assert.NotContains(t, fmt.Sprint(r.NotCovered()), "The lean of columns")
}

// A pinned column held by a tie of stiffness k tips over at P = k h. The tie carries (H + phi P) / (1 - P / kh).
func TestLeaningColumnInSpaceLeansBothWays(t *testing.T) {
	s := testkit.Run(t, `kingpost: 1
sections: {rod: {A: 10}, post: {A: 1e5}}
defaults: {steel: S355, section: rod}
nodes: {foot: [0, 0, 0], head: [0, 0, 4], east: [3, 0, 4], north: [0, 3, 4]}
members: {post: {from: foot, to: head, section: post}, x: {from: head, to: east}, y: {from: head, to: north}}
supports: {foot: pinned, east: pinned, north: pinned}
loads: {G: {action: permanent, nodal: [{nodes: head, fz: -700}]}}
combinations: {U: {factors: {G: 1}}}
`).Structures[0]
	require.Equal(t, []string{"U", "U (-X)", "U (+Y)", "U (-Y)"}, combinations(s))
	want := 700e3 / 200 / (1 - 700e3/(210_000*10/3000.0*4000))
	assert.InEpsilon(t, want, s.Forces(1, 1).At(0).N, 2e-3)
	assert.InEpsilon(t, -want, s.Forces(2, 2).At(0).N, 2e-3)
}

// The girder's lowest modes twist it, so its imperfections take their shapes, each in both senses.
func TestGirderTakesTheShapeOfItsModes(t *testing.T) {
	if testing.Short() {
		t.Skip("a slow example")
	}
	s := testkit.Example(t, "hss-girder").Structures[0]
	assert.Contains(t, combinations(s), "ULS (-mode 1)")
	for _, response := range s.Responses {
		assert.Less(t, response.Equilibrium().Residual, 1e-5)
	}
}

func grid(panels int, depth, load float64) string {
	var text strings.Builder
	fmt.Fprintf(&text, `kingpost: 1
truss: {type: grid, span: %d, width: %[1]d, panels: %d, depth: %g}
defaults: {section: CHS 168.3x8, steel: S355, finish: hot}
loads:
  G: {action: permanent, nodal: [{nodes: top, fz: %g}]}
  S: {action: snow, nodal: [{nodes: bottom, fz: %[4]g}]}
  W: {action: wind, nodal: [{nodes: top, fx: %[4]g, fz: %g}]}
combinations:
`, 2*panels, panels, depth, -load, 3*load)
	for k := range 100 {
		fmt.Fprintf(&text, "  U%d: {factors: {G: 1.35, S: %g, W: %g}}\n", k, 0.15*float64(k%10), 0.15*float64(k/10))
	}
	return text.String()
}

func TestVastOverloadedGridFailsWithoutBeingExamined(t *testing.T) {
	if testing.Short() {
		t.Skip("a large model")
	}
	r := testkit.Run(t, grid(36, 1, 200))
	assert.Equal(t, sheet.Fail, r.Status())
	assert.Equal(t, sheet.NotVerified, r.Structures[0].Global[0].Status())
}

// The pole buckles at pi² EI / 4 L² = 3.02 kN. Its stresses stay low, so only the margin decides.
func TestAFrameThatAlmostBucklesInSwayIsNotVerified(t *testing.T) {
	const pole = `kingpost: 1
nodes: {A: [0, 0], B: [0, 6.55]}
members: {c: {from: A, to: B, section: SHS 50x50x4, finish: hot, steel: S355, ends: rigid}}
supports: {A: fixed}
restraints: all
loads: {P: {nodal: [{nodes: B, fz: %g}]}}
combinations: {U: {factors: {P: 1}}}
`
	for factor, want := range map[float64]sheet.Status{1.1: sheet.NotVerified, 1.2: sheet.Pass} {
		assert.Equal(t, want, testkit.Run(t, fmt.Sprintf(pole, -3.02/factor)).Status(), factor)
	}
}
