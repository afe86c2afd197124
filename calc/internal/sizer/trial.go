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
	faults   []sizing.Fault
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
		z.stubborn[place] = true
	}
	return o
}

// design also gives the places at which no detail passed.
func (z *sizer) design(c sizing.Choice) (o *outcome, stubborn []Place) {
	// A new detail changes the forces a little, and the room that is left for its neighbour.
	const rounds = 6
	designs := z.likely
	for round := 1; ; round++ {
		r, err := z.Check(z.with(c, designs))
		if err != nil {
			return z.judge(r, err, designs), nil
		}
		var repaired []detailing.Design
		if round < rounds && stubborn == nil && !z.Stopped() {
			repaired, stubborn = z.repair(r, designs)
		}
		if repaired == nil {
			if stubborn != nil || z.isLost(r) {
				z.forgiveDetails(r, stubborn)
			}
			return z.judge(r, nil, designs), stubborn
		}
		designs = repaired
	}
}

// isLost tells whether a member or a deflection fails by more than another detail of some joint would mend.
func (z *sizer) isLost(r *Trial) bool {
	const hope = 1.1
	return slices.ContainsFunc(r.Structures, func(s *Checked) bool {
		return slices.ContainsFunc(slices.Concat(s.MemberSheets, s.Service), func(c *sheet.Calculation) bool {
			return z.worstOf(c.Checks) > hope/z.Target
		})
	})
}

// forgiveDetails drops the checks of the joints that were not designed, so that the real cause of a failure is named.
func (z *sizer) forgiveDetails(r *Trial, stubborn []Place) {
	for _, s := range r.Structures {
		for i, at := range s.Places {
			if at.Entry >= 0 && !slices.Contains(stubborn, at) && z.worstOf(s.JointSheets[i].Checks) > 1 {
				s.JointSheets[i] = &sheet.Calculation{}
			}
		}
	}
	r.forgiven = true
}

// repair gives nil if it changes nothing. It takes the welded joints first, since they are the likeliest to be beyond
// repair, and stops at the first place that is.
func (z *sizer) repair(r *Trial, designs []detailing.Design) (repaired []detailing.Design, stubborn []Place) {
	lost, changed := z.isLost(r), map[[2]int]bool{}
	for _, e := range z.repairOrder() {
		entry := z.Entries[e]
		if stubborn != nil || lost && !entry.Welded {
			break
		}
		s := r.Structures[entry.Structure]
		var failing []int
		for i, at := range s.Places {
			// One whose neighbour has just changed waits for the next round.
			if at.Entry == e && z.worstOf(s.JointSheets[i].Checks) > 1 && !changed[[2]int{entry.Structure, s.Joints[i].Node}] {
				failing = append(failing, i)
			}
		}
		failing = worstFirst(failing, len(failing), func(i int) *sheet.Calculation { return s.JointSheets[i] })
		for k, i := range failing {
			failing[k] = s.Places[i].Place
		}
		design, left := z.newJoints(entry.Structure, s).designer(e, 1, false).Repair(designs[e], failing)
		for _, place := range left {
			stubborn = append(stubborn, Place{e, place})
		}
		for place, setting := range design {
			if slices.Equal(setting, designs[e][place]) {
				continue
			}
			if repaired == nil {
				repaired = slices.Clone(designs)
			}
			repaired[e], changed[[2]int{entry.Structure, entry.Places[place].Node}] = design, true
		}
	}
	return repaired, stubborn
}

func (z *sizer) repairOrder() (order []int) {
	for _, turn := range []func(Entry) bool{
		func(e Entry) bool { return e.Welded },
		func(e Entry) bool { return !e.Welded && !e.Beneath },
		func(e Entry) bool { return e.Beneath },
	} {
		for e, entry := range z.Entries {
			if turn(entry) {
				order = append(order, e)
			}
		}
	}
	return order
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
		k := z.Entries[e].Structure
		d := z.newJoints(k, r.Structures[k]).designer(e, 1, true)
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
	if o.ratio == barred || r.forgiven && o.ratio <= 1 {
		o.ratio = max(1, overload) + 1e-6
	}
	o.faults = z.faultsOf(r)
	for _, s := range r.Structures {
		for i, j := range s.Joints {
			o.extra += float64(s.Copies) * z.ofBill(j.Bill)
			o.placed[s.Places[i]] = true
		}
	}
	return o
}

// faultsOf gives the worst ratio over one of the members and joints of each set of groups.
func (z *sizer) faultsOf(r *Trial) (faults []sizing.Fault) {
	add := func(c *sheet.Calculation, groups []int) {
		ratio := z.worstOf(c.Checks)
		if ratio <= 1 || len(groups) == 0 || groups[0] < 0 {
			return
		}
		if k := slices.IndexFunc(faults, func(f sizing.Fault) bool { return slices.Equal(f.Groups, groups) }); k >= 0 {
			faults[k].Ratio = max(faults[k].Ratio, ratio)
		} else {
			faults = append(faults, sizing.Fault{Groups: groups, Ratio: ratio})
		}
	}
	for k, s := range r.Structures {
		for i, c := range s.MemberSheets {
			add(c, z.groupOf[k][i:i+1])
		}
		for i, c := range s.JointSheets {
			add(c, z.groupsAt(k, s.Meeting[s.Joints[i].Node]))
		}
	}
	return faults
}

// groupsAt lists the groups that some members are in, in rising order.
func (z *sizer) groupsAt(structure int, members []int) (groups []int) {
	for _, m := range members {
		if g := z.groupOf[structure][m]; g >= 0 && !slices.Contains(groups, g) {
			groups = append(groups, g)
		}
	}
	slices.Sort(groups)
	return groups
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
