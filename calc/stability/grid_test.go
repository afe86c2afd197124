package stability_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// When the first struts of a wide grid give way, the rest of it springs back. Elastic unloading is in equilibrium too,
// but is not the collapse: there the struts would straighten.
func TestAGridGoesOnCollapsingBeyondItsPeak(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	found, ok := testkit.Run(t, `kingpost: 1
truss: {type: grid, span: 18, width: 18, panels: 9, depth: 1.5}
defaults: {steel: S355, section: CHS 114.3x5}
loads: {G: {action: permanent, self_weight: true, nodal: [{nodes: top-inner, fz: -2}]}}
studies: [{id: a, type: nonlinear, case: G}]`).Studies[0].Data.(stability.NonlinearData)
	require.True(t, ok)
	require.NotNil(t, found.PeakFactor)
	assert.True(t, found.Converged)
	assert.Greater(t, *found.PeakFactor, *found.ResistanceFactor)
	for i, point := range found.Curve {
		if point[1] == *found.PeakFactor {
			assert.Greater(t, found.Moments[len(found.Moments)-1], found.Moments[i])
		}
	}
}
