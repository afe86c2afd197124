package joint

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/internal/screen/screentest"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

func TestScreeningChangesNoVerdictOfAHollowJoint(t *testing.T) {
	set, names := annex.Recommended(), screentest.Names(14)
	property(t, 400, func(r *rapid.T) {
		var h *Hollow
		var first HollowForces
		for range 8 { // most that are drawn lie outside the range of validity, where nothing is screened
			var err error
			h, first, err = randomHollow(r).Joint()
			require.NoError(r, err)
			if h.Crank == 0 && h.Screen("J", set, names[:1], []HollowForces{first}).Checks[0].Status == sheet.Pass {
				break
			}
		}
		first.Load[1] = between(r, -100e3, 100e3) * pick(r, 0.0, 1)
		all := []HollowForces{first}
		for range names[1:] {
			f := first
			f.Braces = slices.Clone(f.Braces)
			screentest.Lessen(r, &f.N[0], &f.N[1], &f.My, &f.Mz, &f.Load[1])
			for i := range f.Braces {
				screentest.Lessen(r, &f.Braces[i].N, &f.Braces[i].InPlane, &f.Braces[i].OutOfPlane)
			}
			all = append(all, f)
		}
		screentest.Same(r, func() []*sheet.Calculation { return []*sheet.Calculation{h.Screen("J", set, names, all)} })
	})
}
