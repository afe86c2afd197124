package sizer

import (
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/sizing"
)

// mostScreened is how many of a group's members, or of its like joints, a forecast checks: those that are worst now.
const mostScreened = 100

// forecast checks other sections under the forces that a choice has.
func (z *sizer) forecast(c sizing.Choice) *sizing.Forecast {
	o := z.try(c)
	r, err := z.Check(z.with(c, o.designs))
	if err != nil {
		return nil
	}
	z.startFrom(o.designs, r)
	f := &sizing.Forecast{Sums: z.stiffness(c, o.designs)}
	for k, s := range r.Structures {
		for g, group := range z.Groups {
			if group.Structure == k {
				f.Locals = append(f.Locals, z.membersOf(g, s))
				f.Locals = append(f.Locals, z.sprungMembersOf(g, s)...)
			}
		}
		f.Locals = append(f.Locals, z.newJoints(k, s).locals(c)...)
		f.Ties = append(f.Ties, z.weldedChords(k, s)...)
	}
	return f
}

// startFrom lets later trials start from the bolted details that pass in this one. A welded joint always starts as it is
// typed, so that it loses a plate that it no longer needs.
func (z *sizer) startFrom(designs []detailing.Design, r *Trial) {
	z.likely = slices.Clone(z.likely)
	for e, entry := range z.Entries {
		s, passes := r.Structures[entry.Structure], true
		for i, at := range s.Places {
			passes = passes && (at.Entry != e || z.worstOf(s.JointSheets[i].Checks) <= 1)
		}
		if passes && !entry.Welded {
			z.likely[e] = designs[e]
		}
	}
}

// firstOver gives the greatest ratio among some parts, and stops at the first that is over the limit. That one goes to
// the front, since it is likely to rule out the next candidate too.
func firstOver(order []int, limit float64, ratio func(i int) float64) (worst float64) {
	for at, i := range order {
		if worst = max(worst, ratio(i)); worst > limit {
			order[0], order[at] = i, order[0]
			break
		}
	}
	return worst
}

func worstFirst(order []int, most int, sheetOf func(i int) *sheet.Calculation) []int {
	slices.SortStableFunc(order, func(i, j int) int {
		if a, b := sheetOf(i).Governing(), sheetOf(j).Governing(); a != nil && b != nil {
			return sheet.WorstFirst(a, b)
		}
		return 0
	})
	return order[:min(len(order), most)]
}

func (z *sizer) membersOf(g int, s *Checked) sizing.Local {
	members := z.Groups[g].Members
	order := make([]int, len(members))
	for k := range order {
		order[k] = k
	}
	order = worstFirst(order, mostScreened, func(k int) *sheet.Calculation { return s.MemberSheets[members[k]] })
	return sizing.Local{Groups: []int{g}, Ratio: func(c sizing.Choice, limit float64) float64 {
		candidate := &z.Groups[g].Candidates[c[g]]
		return firstOver(order, limit, func(k int) float64 {
			return z.worstOf(s.ScreenMember(MemberQuery{Member: members[k], Section: candidate.Section, Detail: candidate.Details[k]}))
		})
	}}
}

// sprungMembersOf has a requirement for those of a group's members that a chord holds sideways by its bending. Their
// length depends on that chord's section, and no section of their own may be enough.
func (z *sizer) sprungMembersOf(g int, s *Checked) (locals []sizing.Local) {
	const mostMembers = 1000 // the lengths are found for the whole model
	group, sets := &z.Groups[g], &partSets{}
	for k, i := range group.Members {
		groups := []int{g}
		for _, node := range s.Sprung(i) {
			if chord := chordAt(s, node); len(chord) == 2 {
				groups = append(groups, z.groupOf[group.Structure][chord[0]], z.groupOf[group.Structure][chord[1]])
			}
		}
		if len(groups) > 1 && len(s.Model.Members) <= mostMembers {
			sets.add(k, groups)
		}
	}
	in := withMembers(s.Model)
	for n, groups := range sets.groups {
		order := worstFirst(sets.parts[n], mostScreened, func(k int) *sheet.Calculation { return s.MemberSheets[group.Members[k]] })
		locals = append(locals, sizing.Local{Groups: groups, Ratio: func(c sizing.Choice, limit float64) float64 {
			for _, other := range groups {
				for _, i := range z.Groups[other].Members {
					in.Members[i].Section = z.Groups[other].Candidates[c[other]].Section
				}
			}
			runs, candidate := frame.SystemLengths(in), &group.Candidates[c[g]]
			return firstOver(order, limit, func(k int) float64 {
				return z.worstOf(s.ScreenMember(MemberQuery{group.Members[k], candidate.Section, candidate.Details[k], &runs[group.Members[k]]}))
			})
		}})
	}
	return locals
}

// partSets sorts members or joints by the groups that they depend on.
type partSets struct {
	groups  [][]int // in rising order
	parts   [][]int
	numbers map[string]int
}

// add passes over the number of a group that keeps its section.
func (p *partSets) add(part int, groups []int) {
	groups = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(groups))), func(g int) bool { return g < 0 })
	key := fmt.Sprint(groups)
	if p.numbers == nil {
		p.numbers = map[string]int{}
	}
	if _, known := p.numbers[key]; !known {
		p.numbers[key], p.groups, p.parts = len(p.groups), append(p.groups, groups), append(p.parts, nil)
	}
	p.parts[p.numbers[key]] = append(p.parts[p.numbers[key]], part)
}

// chordAt gives the two members that run on through a node, or else the flattest.
func chordAt(s *Checked, node int) (members []int) {
	n := joint.NodeOf(s.Model, s.Meeting, node, nil)
	for _, arm := range detailing.ChordAt(n) {
		members = append(members, n.Arms[arm].Index)
	}
	return members
}

// weldedChords gives the sets of groups that make up one chord of tubes with braces welded to it. Such a chord can
// change its outside size only beside a splice.
func (z *sizer) weldedChords(k int, s *Checked) (ties [][]int) {
	spliced := map[int]bool{}
	for _, j := range s.Joints {
		spliced[j.Node] = spliced[j.Node] || j.Splices
	}
	for _, j := range s.Joints {
		chord := chordAt(s, j.Node)
		if spliced[j.Node] || len(s.Meeting[j.Node]) < 3 || len(chord) < 2 || !s.Model.Members[chord[0]].Section.Hollow() {
			continue
		}
		tie := []int{z.groupOf[k][chord[0]], z.groupOf[k][chord[1]]}
		if tie[0] == tie[1] || slices.Contains(tie, -1) {
			continue
		}
		ties = slices.DeleteFunc(ties, func(other []int) bool {
			joined := slices.Contains(other, tie[0]) || slices.Contains(other, tie[1])
			if joined {
				tie = append(tie, other...)
			}
			return joined
		})
		slices.Sort(tie)
		ties = append(ties, slices.Compact(tie))
	}
	return ties
}
