package batten_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/internal/testkit/trial"
)

func TestTheEstimateHasTheBattensThatAreChecked(t *testing.T) {
	bill := func(section, spacing, battens string) *estimate.Bill {
		return trial.Run(t, "kingpost: 1\n"+trial.Steel+`
nodes: {A: [0, 0], B: [3, 0]}
members: {AB: {from: A, to: B, steel: S, section: `+section+", "+spacing+`}}
supports: {A: pinned, B: roller}
loads: {F: {nodal: [{nodes: B, fx: -50}]}}
combinations: {ULS: {factors: {F: 1}}}
checks: [{id: battens, type: battens, members: AB, `+battens+"}]").Estimate.Bill
	}
	const m16 = `bolts: {size: M16, class: "8.8"}`
	// Each packing is two end distances of 40 mm long, and as deep as the angles.
	packed := bill("2L 90x90x9 gap 12", "battens: 3", m16)
	assert.Equal(t, "Packing", packed.Lines[1].Name)
	assert.InEpsilon(t, 3*80*90*12*7.85e-9, 3*packed.Lines[1].Cuts[0].Length*packed.Lines[1].MassPerLength, 1e-6)
	assert.Equal(t, 3, packed.Bolts[0].Count)
	assert.Equal(t, 30.0, packed.Bolts[0].Grip)

	// Five panels leave four places, each with two plates that have two bolts at each end.
	plated := bill("2UPN 200 gap 100", "batten_spacing: 700", "plate: 10, "+m16)
	assert.Equal(t, 8, plated.Lines[1].Cuts[0].Count)
	assert.Equal(t, 32, plated.Bolts[0].Count)

	assert.InEpsilon(t, 3*4*60, bill("2L 90x90x9 gap 12", "battens: 3", "weld: 4").Welds[0].Length, 1e-9)
}
