package joint

import (
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// lappedFit is a joint of lapped members at a node. It tells them about their ends.
type lappedFit[F any] struct {
	atNode[F]
	ends   []core.End
	solids func() []core.Solid
	grip   [2]float64
}

func newLappedFit[F any](j assembly[F], laps []*core.LaidLap, arms []*Arm, read func(driver.State) []F) *lappedFit[F] {
	fit := &lappedFit[F]{}
	fit.AtNode, fit.bill = driver.AtNode[F]{Joint: j, Read: read, InService: core.SlipsInService(laps)}, j.Bill()
	for i, a := range arms {
		fit.Members, fit.ends = append(fit.Members, a.Index), append(fit.ends, laps[i].End(a.Index))
	}
	return fit
}

func (f *lappedFit[F]) Grip() (height, t float64) { return f.grip[0], f.grip[1] }
func (f *lappedFit[F]) Ends() []core.End          { return f.ends }
func (f *lappedFit[F]) Solids() []core.Solid      { return f.solids() }

// lapForces reads the forces of a lapped member, for a plate with the given normal.
func lapForces(l *core.LaidLap, a *Arm, r *frame.Response, normal model.Vec) LapForces {
	force, moment := a.OnNode(core.Significant(a.Forces(r), a.Section))
	return l.Resolve(force, moment, a.Away, normal)
}
