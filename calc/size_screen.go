package calc

import (
	"maps"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/frame"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/sizer"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// screener gives the verdicts that a member or a joint would have in other sizes, under the forces of one trial.
type screener struct {
	*StructureResults
	checks func() *memberChecks
}

// pairScreener is declared battens, which can say how they would fare on a member in another section.
type pairScreener interface {
	ScreenPair(s *StructureResults, i int, pair *member.Member, runs *frame.Runs) []*sheet.Check
}

func (s *screener) member(q sizer.MemberQuery) []*sheet.Check {
	checks := s.checks()
	runs := checks.runs[q.Member]
	for axis := range 2 {
		if run := about(&runs, axis); run.Sprung && q.Runs == nil {
			run.Length = run.Between
		} else if run.Sprung {
			run.Length = about(q.Runs, axis).Length
		}
	}
	// A screener serves one goroutine, so the lengths are changed in place.
	checks.runs[q.Member], runs = runs, checks.runs[q.Member]
	defer func() { checks.runs[q.Member] = runs }()
	c := s.inHeatAndCold(q.Member, checks.screenAs(q.Member, q.Section, q.Detail), q.Section, q.Detail)
	for _, declared := range s.Declared {
		if battens, are := declared.Detail.(pairScreener); are && c.Status() == sheet.Pass {
			pair := &member.Member{Section: q.Section, Detail: *q.Detail, Annex: s.results.Project.Annex}
			c.Checks = append(c.Checks, battens.ScreenPair(s.StructureResults, q.Member, pair, &checks.runs[q.Member])...)
		}
	}
	return c.Checks
}

// sprung leaves out a member that is never compressed.
func (s *screener) sprung(i int) (nodes []int) {
	if !slices.ContainsFunc(s.Members[i].Checks, func(c *sheet.Check) bool { return c.Name == "compression" }) {
		return nil
	}
	for axis := range 2 {
		if run := s.checks().run(i, axis); run.Sprung {
			nodes = append(nodes, run.From, run.To)
		}
	}
	return slices.DeleteFunc(nodes, func(n int) bool { return s.Model.Nodes[n].Restrained })
}

// screenAs gives the verdicts that member i would have in another section, under the forces of this analysis.
func (c *memberChecks) screenAs(i int, sec *section.Section, detail *member.Detail) *sheet.Calculation {
	m := c.member(i)
	width := m.Detail.ChordWidth
	m.Section, m.Detail = sec, c.fastened(i, detail)
	m.Detail.ChordWidth = width
	return m.Screen(c.names, func(combination int) frame.Diagram { return c.Forces(i, c.uls[combination]) })
}

func (s *screener) joint(q sizer.JointQuery) (answer sizer.JointAnswer) {
	placed := s.Placed[q.Joint]
	if q.Detail != nil && q.Detail != placed.Declared.Detail {
		s = s.withDetail(&placed, q.Detail)
	}
	fitted, _ := s.fit(q.In, &placed)
	if fitted == nil {
		return answer
	}
	loads := *s.loadsOn(fitted)
	if q.Combinations != nil {
		loads.Ultimate = onlyNamed(loads.Ultimate, q.Combinations)
	}
	loads.Ultimate = withMomentsOf(fitted, placed.fitted, loads.Ultimate)
	for _, other := range s.beside(q.Joint) { // as a bearing, whose offset goes with the sections
		if e, is := other.fitted.(joint.Eccentric); is && e.Eccentric() {
			if refitted, _ := s.fit(q.In, other); refitted != nil {
				loads.Ultimate = withMomentsOf(refitted, other.fitted, loads.Ultimate)
			}
		}
	}
	answer.Checks, answer.Bill = calculateJoint(sheet.Screen, "", fitted, &loads).Checks, fitted.Bill()
	if _, answer.Unbuildable = fitted.(unbuildable); answer.Unbuildable || sheet.Worst(answer.Checks) == nil {
		return answer
	}
	if placed.fitted = fitted; sheet.Worst(answer.Checks).Status == sheet.Pass {
		answer.Checks = append(answer.Checks, s.roomFor(q, fitted)...)
		if q.WithMembers {
			answer.Checks = append(answer.Checks, s.membersWith(q.Joint, placed)...)
		}
	}
	return answer
}

// withDetail gives a joint another detail, and a screener in which its neighbours find that one.
func (s *screener) withDetail(p *PlacedJoint, detail joint.Detail) *screener {
	changed := *s.StructureResults
	changed.details = maps.Clone(s.details)
	at := slices.Clone(s.details[p.Node])
	at[slices.Index(at, p.Declared.Detail)], p.Declared = detail, &DeclaredJoint{Detail: detail}
	changed.details[p.Node] = at
	return &screener{&changed, s.checks}
}

// beside gives the other joints at the node of one.
func (s *screener) beside(i int) (others []*PlacedJoint) {
	first, _ := slices.BinarySearchFunc(s.Placed, s.Placed[i].Node, func(p PlacedJoint, node int) int { return p.Node - node })
	for k := first; k < len(s.Placed) && s.Placed[k].Node == s.Placed[i].Node; k++ {
		if k != i {
			others = append(others, &s.Placed[k])
		}
	}
	return others
}

// onlyNamed keeps some combinations, or all if it has none of them.
func onlyNamed(all joint.Combinations, names []string) joint.Combinations {
	some := joint.Combinations{Bowing: all.Bowing}
	var indices []int
	for k, name := range all.Names {
		if slices.Contains(names, name) {
			indices, some.Names, some.Responses = append(indices, k), append(some.Names, name), append(some.Responses, all.Responses[k])
		}
	}
	if indices == nil {
		return all
	}
	some.Design = func(member, k int) frame.Diagram { return all.Design(member, indices[k]) }
	return some
}

// roomFor tests a bolted joint against the others at its node. It is theirs to keep clear of a welded one.
func (s *screener) roomFor(q sizer.JointQuery, fitted joint.Fitted) []*sheet.Check {
	these, solid := fitted.(core.Solider)
	if _, welded := fitted.(interface{ Flexible() []int }); !solid || welded {
		return nil
	}
	for _, placed := range s.beside(q.Joint) {
		other, _ := s.fit(q.In, placed)
		if those, solid := other.(core.Solider); solid {
			if clash := core.Collide(these.Solids(), those.Solids()); clash != nil {
				return sheet.Derive("", "", func(s sheet.Sheet) { s.NotVerified(jointsClear, sheet.Text(clash.Error())) }).Checks
			}
		}
	}
	return nil
}

// membersWith checks the members that take holes from a joint, with another in its place.
func (s *screener) membersWith(i int, placed PlacedJoint) (checks []*sheet.Check) {
	ender, tells := placed.fitted.(core.Ender)
	if !tells {
		return nil
	}
	changed, c := *s.StructureResults, *s.checks()
	changed.Placed = slices.Clone(s.Placed)
	changed.Placed[i], c.StructureResults = placed, &changed
	for _, end := range ender.Ends() {
		checks = append(checks, c.screenAs(end.Member, s.Model.Members[end.Member].Section, s.Details[end.Member]).Checks...)
	}
	return checks
}
