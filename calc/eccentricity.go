package calc

import (
	"math"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/continuity"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

type endMoments struct{ my, mz [2]float64 }

// addedMoments are what the joints add to the members. A check reads one member in each combination, so those lie together.
type addedMoments struct {
	combinations int
	moments      []endMoments // nil if no joint adds any
}

// to gives nil where nothing is added.
func (a *addedMoments) to(member, combination int) *endMoments {
	if a.moments == nil {
		return nil
	}
	m := &a.moments[member*a.combinations+combination]
	if m.my[0] == 0 && m.my[1] == 0 && m.mz[0] == 0 && m.mz[1] == 0 {
		return nil
	}
	return m
}

// shareMoments finds what the joints add to the members in each ultimate combination: the moments of their
// eccentricities, and those of a chord that is continuous where the model has a hinge.
func (s *StructureResults) shareMoments() error {
	var eccentric []joint.Eccentric
	for _, p := range s.Placed {
		if e, ok := p.fitted.(joint.Eccentric); ok && e.Eccentric() {
			eccentric = append(eccentric, e)
		}
	}
	chords := s.continuousChords()
	if len(eccentric) == 0 && chords == nil {
		return nil
	}
	uls, _ := s.Limit(action.ULS)
	lifting, _ := s.Limit(action.Equilibrium)
	all := slices.Concat(uls, lifting)
	added := &s.addedMoments
	added.combinations = len(s.Combinations)
	allocate := sync.OnceFunc(func() { added.moments = make([]endMoments, len(s.Model.Members)*added.combinations) })
	return inParallel(len(all), func(c int) error {
		response := s.Responses[all[c]]
		if len(eccentric) == 0 && !chords.Loaded(response) {
			return nil
		}
		allocate()
		add := func(member, end int, my, mz float64) {
			m := &added.moments[member*added.combinations+all[c]]
			m.my[end] += my
			m.mz[end] += mz
		}
		chords.Moments(response, add)
		for _, e := range eccentric {
			e.Moments(response, func(arm *joint.Arm, my, mz float64) { add(arm.Index, arm.End, my, mz) })
		}
		return nil
	})
}

// continuousChords gathers the members that run on through a joint. Given forces are taken as they stand.
func (s *StructureResults) continuousChords() *continuity.Chords {
	var through []continuity.Pair
	for _, p := range s.Placed {
		if j, says := p.fitted.(interface{ RunsThrough() []int }); says && s.Given == nil && len(j.RunsThrough()) == 2 {
			through = append(through, continuity.Pair{Node: p.Node, Members: [2]int(j.RunsThrough())})
		}
	}
	return continuity.Of(s.Model, through)
}

// Forces gives the design forces along a member in a combination: those of the analysis, with the moments
// that its joints add.
func (s *StructureResults) Forces(member, combination int) frame.Diagram {
	return s.withAddedMoments(s.Responses[combination], member, combination)
}

func (s *StructureResults) withAddedMoments(r *frame.Response, member, combination int) frame.Diagram {
	if added := s.addedMoments.to(member, combination); added != nil {
		return r.Member(member).WithEndMoments(added.my, added.mz)
	}
	return r.Member(member)
}

// withMomentsOf gives the design forces as they would be with one joint in the place of another. They serve one goroutine.
func withMomentsOf(trial, placed joint.Fitted, all joint.Combinations) joint.Combinations {
	design, known, changes := all.Design, -1, map[int]endMoments{}
	all.Design = func(member, combination int) frame.Diagram {
		if combination != known {
			clear(changes)
			known = combination
			for i, j := range [2]joint.Fitted{placed, trial} {
				if e, is := j.(joint.Eccentric); is && e.Eccentric() {
					e.Moments(all.Responses[combination], func(arm *joint.Arm, my, mz float64) {
						change, sign := changes[arm.Index], float64(2*i-1)
						change.my[arm.End] += sign * my
						change.mz[arm.End] += sign * mz
						changes[arm.Index] = change
					})
				}
			}
		}
		return design(member, combination).WithEndMoments(changes[member].my, changes[member].mz)
	}
	return all
}

// listAddedMoments lets a checker get from the forces of the analysis to those on the sheets of the members.
func (s *StructureResults) listAddedMoments() {
	if s.addedMoments.moments == nil || s.results.Settings.ScreenOnly {
		return
	}
	table := sheet.Table{Caption: "Moments added at the ends of each member, in the combination that governs it.", Columns: []sheet.Column{
		{Head: "Member"}, {Head: "In"}, {Head: "$M_y$ at the start", Unit: unit.KNm}, {Head: "$M_y$ at the end", Unit: unit.KNm},
		{Head: "$M_z$ at the start", Unit: unit.KNm}, {Head: "$M_z$ at the end", Unit: unit.KNm},
	}}
	for i, c := range s.Members {
		worst := c.Governing()
		if worst == nil || c.Parts == nil {
			continue
		}
		at := slices.IndexFunc(s.Combinations, func(c action.Combination) bool { return c.Name == worst.Combination })
		if at < 0 || s.addedMoments.to(i, at) == nil {
			continue
		}
		const trace = 1 // Nmm: round-off
		if m := s.addedMoments.to(i, at); max(math.Abs(m.my[0]), math.Abs(m.my[1]), math.Abs(m.mz[0]), math.Abs(m.mz[1])) > trace {
			table.Rows = append(table.Rows, []any{s.Model.Members[i].Name, worst.Combination, m.my[0], m.my[1], m.mz[0], m.mz[1]})
		}
	}
	if len(table.Rows) == 0 {
		return
	}
	s.Global = append(s.Global, sheet.Derive(s.Subject("eccentric-joints"), "Moments added by the joints", func(s sheet.Sheet) {
		s.Note("The analysis has the centre lines meet at the nodes. Where a joint is eccentric, its moment is shared among its members, "+
			"and falls to nothing at their far ends. A chord that runs through a joint carries its span loads as a continuous beam, "+
			"even where the model has a hinge. The checks of members and joints include both. Where a reaction misses its node, the analysis has the pair of forces that "+
			"balances that moment on the end panel.", formula.EN1993_1_8.Clause("5.1.5"))
		s.Table(table)
	}))
}
