package stability_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// By the first order the tie takes 156 kN of its 161. The right force is that of three bars in their deflected shape,
// with the rise lowered by 4/500 of half the span.
func TestTiedRaftersFlattenOnColumnsToo(t *testing.T) {
	const rafterEA, tieEA = 210_000 * 4475.0, 210_000 * math.Pi * 45.1 * 3.2
	const built = 800 - 5000*4.0/500
	rise, tie := built, 0.0
	for range 50 {
		half := 5000 * (1 + tie/tieEA)
		rafter := math.Hypot(5000, built) * (1 - tie*math.Hypot(half, rise)/half/rafterEA)
		rise = math.Sqrt(rafter*rafter - half*half)
		tie = 25e3 * half / rise
	}
	r := testkit.Run(t, `kingpost: 1
defaults: {section: SHS 150x150x8, steel: S355, finish: hot}
nodes: {A: [0, 0], B: [5, 0.8], C: [10, 0], F: [0, -3], H: [10, -3]}
members:
  FA: {from: F, to: A, ends: [rigid, pinned], section: SHS 200x200x8}
  HC: {from: H, to: C}
  AB: {from: A, to: B}
  BC: {from: B, to: C}
  tie: {from: A, to: C, section: CHS 48.3x3.2}
supports: {F: fixed, H: pinned}
restraints: all
loads: {G: {action: permanent, self_weight: false, nodal: {nodes: B, fz: -50}}}
combinations: {U: {factors: {G: 1}}}
`)
	assert.InEpsilon(t, tie, checkOf(t, r, "tie", "tension").Effect, 0.01)
	assert.Equal(t, sheet.Fail, r.Status())
}
