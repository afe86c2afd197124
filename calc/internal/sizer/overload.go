package sizer

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/sizing"
)

// overloaded ends the search if a member or a deflection is far over its limit in every probe, and in the best choice for the
// members alone. No detail of a joint would mend that, and the joints would only hide the cause.
func (z *sizer) overloaded(problem *sizing.Problem) *Found {
	for _, share := range slices.Backward(probeShares) {
		if o := z.withoutJointChecks(z.across(share), z.Check); o.err == nil && !o.isFarOver() {
			return nil
		}
	}
	defer clear(z.outcomes)
	nearest, passes := problem.Solve()
	if passes || z.Stopped() {
		return nil
	}
	o := z.withoutJointChecks(nearest, z.CheckAll)
	if !o.isFarOver() {
		return nil
	}
	found := z.found(nearest, o)
	found.Bare, found.Blocking = false, o.blocking
	return found
}

// withoutJointChecks judges the members and deflections of a choice. Its joints are there, since they may shorten a strut.
func (z *sizer) withoutJointChecks(c sizing.Choice, check func(Variant) (*Trial, error)) *outcome {
	v := z.with(c, z.likely)
	v.Bare = false
	r, err := check(v)
	if err == nil {
		r.Lone = nil
		for _, s := range r.Structures {
			s.JointSheets, s.Whole = nil, nil
		}
	}
	return z.judge(r, err, z.likely)
}

func (o *outcome) isFarOver() bool {
	const far = 1.25
	return o.blocking != nil && o.blocking.Status == sheet.Fail && o.ratio > far
}
