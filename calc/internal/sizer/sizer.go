package sizer

import (
	"cmp"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sizing"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// sizer tries choices of section for one job.
type sizer struct {
	*Job
	pricing
	groupOf [][]int // by structure and member; -1 for one that keeps its section
	bare    bool    // the joints are left out

	likely    []detailing.Design // by entry, where each trial starts
	confirmed map[string]*outcome

	mutex    sync.Mutex
	outcomes map[string]*outcome
	stubborn map[Place]bool // some trial found no detail there
}

// Solve searches. Its error is that of the analysis, or a joint that no section lets be built.
func (j *Job) Solve() (*Found, error) {
	z := newSizer(j)
	start, first, err := z.begin()
	if err != nil {
		return nil, err
	}
	problem := &sizing.Problem{Measures: z.rank(first, start), Kinds: z.kinds(), Start: start, Stopped: j.Stopped}
	if found, err := z.hopeless(); found != nil || err != nil {
		return found, err
	}
	problem.Forecast, problem.Try = z.forecast, func(c sizing.Choice) float64 { return z.try(c).ratio }

	// The members alone give forces that are near enough to forecast the joints by.
	z.bare = j.Jointed
	if found := z.overloaded(problem); found != nil { // asked first, since a run in all the combinations may be slow
		return found, nil
	}
	if _, err = j.CheckAll(z.with(start, z.likely)); err != nil {
		return nil, err
	}
	if found := z.overloaded(problem); found != nil {
		return found, nil
	}
	if z.bare {
		problem.Guess, _ = problem.Solve()
		if z.bare = false; slices.ContainsFunc(j.Groups, func(g Group) bool { return g.StandIn }) {
			problem.Start = problem.Guess
		}
		clear(z.outcomes)
	}
	if trial, err := j.Check(z.with(start, z.likely)); err == nil {
		first = trial
	}
	problem.Budget = z.budgetOf(first)
	problem.Confirm, problem.Progress = z.confirm, j.Progress
	problem.Extra = func(c sizing.Choice) float64 { return z.try(c).extra }
	problem.Faults = func(c sizing.Choice) []sizing.Fault { return z.try(c).faults }
	return z.report(problem)
}

func newSizer(j *Job) *sizer {
	z := &sizer{Job: j, pricing: newPricing(j.Measure, j.Rates)}
	z.outcomes, z.confirmed, z.stubborn = map[string]*outcome{}, map[string]*outcome{}, map[Place]bool{}
	for _, s := range j.Structures {
		z.groupOf = append(z.groupOf, slices.Repeat([]int{-1}, len(s.Model.Members)))
	}
	for g, group := range j.Groups {
		for _, i := range group.Members {
			z.groupOf[group.Structure][i] = g
		}
	}
	for _, entry := range j.Entries {
		z.likely = append(z.likely, entry.Least())
	}
	return z
}

// begin gives each group the section that it has, or else the first that is no smaller. In place of a stand-in, which
// is the lightest and may not stand up, it takes one from the middle.
func (z *sizer) begin() (sizing.Choice, *Trial, error) {
	start := z.across(0.5)
	for g, group := range z.Groups {
		now := z.Structures[group.Structure].Model.Members[group.Members[0]].Section
		i := slices.IndexFunc(group.Candidates, func(c Candidate) bool { return c.Section.Name == now.Name })
		if i < 0 {
			i = max(0, slices.IndexFunc(group.Candidates, func(c Candidate) bool { return c.Section.A >= now.A }))
		}
		if !group.StandIn {
			start[g] = i
		}
	}
	bare := z.with(start, z.likely)
	bare.Bare = true
	if err := z.Glance(bare); err != nil {
		return nil, nil, err
	}
	first, err := z.Check(z.with(start, z.likely))
	if err != nil { // a lone check may need some combination that the glance left out
		if _, err = z.CheckAll(bare); err == nil {
			first, err = z.Check(z.with(start, z.likely))
		}
	}
	return start, first, err
}

// across gives every group the candidate that is some share of the way up its list.
func (z *sizer) across(share float64) sizing.Choice {
	choice := make(sizing.Choice, len(z.Groups))
	for g := range choice {
		choice[g] = z.at(g, share)
	}
	return choice
}

func (z *sizer) at(group int, share float64) int {
	return int(share*float64(len(z.Groups[group].Candidates)-1) + 0.5)
}

// report solves the problem, and says for each group what rules out its next lighter candidate.
func (z *sizer) report(problem *sizing.Problem) (*Found, error) {
	choice, passes := problem.Solve()
	best := z.try(choice)
	if confirmed := z.confirmed[keyOf(choice)]; confirmed != nil {
		best = confirmed
	}
	if best.err != nil {
		return nil, best.err
	}
	found := z.found(choice, best)
	if found.Blocking = best.blocking; !passes || z.Stopped() {
		return found, nil
	}
	parallel.For(len(z.Groups), func(g int) {
		if chosen, lighter := &found.Groups[g], problem.Lighter(choice, g); lighter != nil {
			tried := z.try(lighter)
			chosen.Lighter, chosen.RuledBy, chosen.Dearer = z.Groups[g].Candidates[lighter[g]].Section, tried.blocking, tried.ratio <= 1
		}
	})
	return found, nil
}

func (z *sizer) found(c sizing.Choice, o *outcome) *Found {
	found := &Found{Variant: z.with(c, o.designs)}
	for e, design := range o.designs {
		design = slices.Clone(design)
		for place := range design {
			if !o.placed[Place{e, place}] {
				design[place] = nil
			}
		}
		found.Designs = append(found.Designs, design)
	}
	for g, group := range z.Groups {
		found.Groups = append(found.Groups, Chosen{Section: group.Candidates[c[g]].Section})
	}
	return found
}

// budgetOf allows many trials of a small project and few of a large one. It counts work, so that it is the same on any machine.
func (z *sizer) budgetOf(r *Trial) int {
	work := 1
	for _, s := range r.Structures {
		const secondOrder = 30 // as much as so many first-order combinations
		parts := len(s.Model.Members)
		for i, j := range s.Joints {
			if parts += 4; len(j.Bill.Bolts) > 0 || s.Places[i].Entry >= 0 && !z.Entries[s.Places[i].Entry].Welded {
				parts += 12
			}
		}
		work += parts * (2 + s.Combinations + secondOrder*s.Imperfect)
	}
	return min(600, max(8, 200_000/work))
}

// rank puts each group's candidates in the order of their measure, and moves a choice with them.
func (z *sizer) rank(r *Trial, choice sizing.Choice) (measures [][]float64) {
	lines := map[int]func([]int, *section.Section) estimate.Line{}
	for g, group := range z.Groups {
		if lines[group.Structure] == nil {
			lines[group.Structure] = r.Structures[group.Structure].Lines()
		}
		all, measure := group.Candidates, map[*section.Section]float64{}
		for _, c := range all {
			measure[c.Section] = z.ofLine(lines[group.Structure](group.Members, c.Section))
		}
		chosen := all[choice[g]].Section
		slices.SortStableFunc(all, func(a, b Candidate) int { return cmp.Compare(measure[a.Section], measure[b.Section]) })
		choice[g] = slices.IndexFunc(all, func(c Candidate) bool { return c.Section == chosen })
		measures = append(measures, make([]float64, len(all)))
		for i, c := range all {
			measures[g][i] = measure[c.Section]
		}
	}
	return measures
}

// kinds numbers the candidates by their outside size, which a welded chord must keep from node to node.
func (z *sizer) kinds() [][]int {
	numbers, kinds := map[[2]float64]int{}, make([][]int, len(z.Groups))
	for g, group := range z.Groups {
		for _, c := range group.Candidates {
			size := [2]float64{c.Section.H, c.Section.B}
			if _, known := numbers[size]; !known {
				numbers[size] = len(numbers)
			}
			kinds[g] = append(kinds[g], numbers[size])
		}
	}
	return kinds
}

// with gives a copy of the project that has the chosen sections and joints.
func (z *sizer) with(c sizing.Choice, designs []detailing.Design) Variant {
	v := Variant{Bare: z.bare}
	for _, s := range z.Structures {
		v.Structures = append(v.Structures, Structure{withMembers(s.Model), slices.Clone(s.Details)})
	}
	for g, group := range z.Groups {
		s, candidate := v.Structures[group.Structure], &group.Candidates[c[g]]
		for k, i := range group.Members {
			s.Model.Members[i].Section, s.Details[i] = candidate.Section, candidate.Details[k]
		}
	}
	for e, design := range designs {
		details := make([]joint.Detail, len(design))
		for place, setting := range design {
			details[place] = z.Entries[e].Detail(place, setting)
		}
		v.Joints = append(v.Joints, details)
	}
	return v
}

// withMembers copies a model, so that its members can be changed.
func withMembers(m *model.Model) *model.Model {
	copied := *m
	copied.Members = slices.Clone(m.Members)
	return &copied
}
