package sizer

import (
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/sizing"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// outcome is what is kept of the trial of one choice.
type outcome struct {
	ratio    float64      // the worst
	blocking *sheet.Check // the check that has it, if it is over one
	extra    float64      // the measure of the joints
	designs  []detailing.Design
	placed   map[Place]bool // those that have something to join
	err      error
}

func keyOf(c sizing.Choice) string { return fmt.Sprint([]int(c)) }

// try checks a choice in the combinations that govern, and designs the joints that fail.
func (z *sizer) try(c sizing.Choice) *outcome {
	z.mutex.Lock()
	known := z.outcomes[keyOf(c)]
	z.mutex.Unlock()
	if known != nil {
		return known
	}
	o, stubborn := z.design(c)
	z.mutex.Lock()
	defer z.mutex.Unlock()
	z.outcomes[keyOf(c)] = o
	for _, place := range stubborn {
		z.stubborn[place]++
	}
	return o
}

// design also gives the places at which no detail passed.
func (z *sizer) design(c sizing.Choice) (o *outcome, stubborn []Place) {
	// A new detail changes the forces a little, and the room that is left for its neighbour.
	const rounds = 4
	designs := z.likely
	for round := 1; ; round++ {
		r, err := z.Check(z.with(c, designs))
		if o = z.judge(r, err, designs); err != nil || round == rounds || z.Stopped() {
			return o, stubborn
		}
		var repaired []detailing.Design
		if repaired, stubborn = z.repair(r, designs); repaired == nil {
			return o, stubborn
		}
		if designs = repaired; stubborn != nil {
			round = rounds - 1
		}
	}
}

// repair gives nil if it changes nothing.
func (z *sizer) repair(r *Trial, designs []detailing.Design) (repaired []detailing.Design, stubborn []Place) {
	for e, entry := range z.Entries {
		s := r.Structures[entry.Structure]
		var failing []int
		for i, at := range s.Places {
			if at.Entry == e && z.worstOf(s.JointSheets[i].Checks) > 1 {
				failing = append(failing, at.Place)
			}
		}
		if failing == nil {
			continue
		}
		design, left := z.designer(e, s, s.Model, 1, false).Repair(designs[e], failing)
		for _, place := range left {
			stubborn = append(stubborn, Place{e, place})
		}
		if !slices.EqualFunc(design, designs[e], slices.Equal) {
			if repaired == nil {
				repaired = slices.Clone(designs)
			}
			repaired[e] = design
		}
	}
	return repaired, stubborn
}

// confirm finishes the joints of a choice, and checks it in every combination.
func (z *sizer) confirm(c sizing.Choice) bool {
	designs := z.finish(c, z.try(c).designs)
	r, err := z.CheckAll(z.with(c, designs))
	o := z.judge(r, err, designs)
	if z.confirmed[keyOf(c)] = o; o.ratio <= 1 {
		return true
	}
	for key, earlier := range z.outcomes {
		if earlier.ratio <= 1 {
			delete(z.outcomes, key)
		}
	}
	if err != nil {
		z.outcomes[keyOf(c)] = o
	}
	return false
}

// finish makes the joints of a choice that passes as cheap and as few as it can. Each entry's change stands only if
// the whole still passes.
func (z *sizer) finish(c sizing.Choice, designs []detailing.Design) []detailing.Design {
	r, err := z.Check(z.with(c, designs))
	if err != nil {
		return designs
	}
	proposals := make([][2]detailing.Design, len(z.Entries))
	parallel.For(len(z.Entries), func(e int) {
		s := r.Structures[z.Entries[e].Structure]
		d := z.designer(e, s, s.Model, 1, true)
		proposals[e] = [2]detailing.Design{d.Finish(designs[e], z.leastSaving()), d.Unify(designs[e], z.leastSaving())}
	})
	for e := range z.Entries {
		for _, proposal := range proposals[e] {
			if slices.EqualFunc(proposal, designs[e], slices.Equal) {
				break
			}
			changed := slices.Clone(designs)
			changed[e] = proposal
			if r, err := z.Check(z.with(c, changed)); z.judge(r, err, changed).ratio <= 1 {
				designs = changed
				break
			}
		}
	}
	return designs
}

// judge sums up a trial.
func (z *sizer) judge(r *Trial, err error, designs []detailing.Design) *outcome {
	o, overload := &outcome{designs: designs, placed: map[Place]bool{}, err: err}, 0.0
	if err != nil {
		o.ratio = math.Inf(1)
		return o
	}
	z.eachCheck(r, func(check *sheet.Check, allowed float64) {
		ratio := ratioOf(check, allowed)
		if ratio > 1 && (o.blocking == nil || check.WorseThan(o.blocking)) {
			o.blocking = check
		}
		if o.ratio = max(o.ratio, ratio); ratio < barred {
			overload = max(overload, ratio)
		}
	})
	// If nothing passes, report the choice with the lowest utilisation.
	if o.ratio == barred {
		o.ratio = max(1, overload) + 1e-6
	}
	for _, s := range r.Structures {
		for i, j := range s.Joints {
			o.extra += float64(s.Copies) * z.ofBill(j.Bill)
			o.placed[s.Places[i]] = true
		}
	}
	return o
}

// eachCheck gives every check of a trial, with the utilisation that it is allowed.
func (z *sizer) eachCheck(r *Trial, visit func(check *sheet.Check, allowed float64)) {
	each := func(allowed float64, sheets ...*sheet.Calculation) {
		for _, c := range sheets {
			for _, check := range c.Checks {
				visit(check, allowed)
			}
		}
	}
	for k, s := range r.Structures {
		for i, c := range s.MemberSheets {
			if z.groupOf[k][i] < 0 {
				each(1, c)
			} else {
				each(z.Target, c)
			}
		}
		each(z.Target, slices.Concat(s.JointSheets, s.Service)...)
		each(1, s.Whole...)
	}
	each(1, slices.Concat(r.Lone, r.Studies)...)
}

// barred is the ratio of a check that no change of force would mend. It ranks after any overload that sizing could.
const barred = 1e3

// ratioOf is a check's utilisation over what is allowed.
func ratioOf(c *sheet.Check, allowed float64) float64 {
	ratio := c.Utilisation / allowed
	switch {
	case c.Status == sheet.Pass && !(ratio > 1+1e-12):
		return min(1, nanAsZero(ratio))
	case c.Status != sheet.NotVerified && ratio > 1:
		return min(ratio, barred)
	}
	return barred
}

// worstOf is the greatest ratio of some checks to the target.
func (z *sizer) worstOf(checks []*sheet.Check) (worst float64) {
	for _, check := range checks {
		worst = max(worst, ratioOf(check, z.Target))
	}
	return worst
}

func nanAsZero(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return v
}
