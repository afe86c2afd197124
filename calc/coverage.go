package calc

import (
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Scope is what a project claims to cover.
type Scope struct {
	Complete  bool         // an open gap makes the status incomplete
	Elsewhere []gap.Answer // who has what the package leaves
	OwnGaps   []gap.Gap    // that its file declares, such as what an import left out
}

// Coverage sets what was checked against what the models hold.
type Coverage struct {
	Members, Joints, Bearings, LoadCases, Deflections Count
	gap.Account
}

// Count divides the things of one sort by what is known of them. The rest, up to Of, are open.
type Count struct {
	Checked     int // whether they pass or fail
	Of          int
	NotVerified int
	Elsewhere   int
}

// Complete is true if no gap is open.
func (c *Coverage) Complete() bool { return len(c.Open) == 0 }

// enter counts a thing that has sheets. It is checked only if each of their checks has a verdict.
func (c *Count) enter(sheets ...*sheet.Calculation) {
	c.Of++
	for _, calculation := range sheets {
		if slices.ContainsFunc(calculation.Checks, func(check *sheet.Check) bool { return check.Status == sheet.NotVerified }) {
			c.NotVerified++
			return
		}
	}
	c.Checked++
}

// leave counts a thing that has no check.
func (c *Count) leave(answered bool) {
	if c.Of++; answered {
		c.Elsewhere++
	}
}

var (
	bareJoint = gap.Declare(gap.Kind{
		Name: "joints", Text: "The joints at which no declared joint takes in every member.", Remedy: "Declare them under joints.",
	})
	bareSupport = gap.Declare(gap.Kind{
		Name: "bearings", Text: "The bearings or bases that take the reactions from the steel.", Remedy: "Declare the bearings under joints.",
	})
	// A library user's task may still say what it leaves in a sentence of its own.
	otherGap = gap.Declare(gap.Kind{Name: "other"})
)

// findCoverage starts from the models, and asks of each member, member end, support, load case and deflection what
// became of it.
func (r *Results) findCoverage() error {
	c := &Coverage{Account: gap.NewAccount(r.Project.Elsewhere)}
	for _, own := range slices.Concat(r.Project.OwnGaps, r.Project.Annex.Gaps(r.Calculations())) {
		c.Enter(own, "")
	}
	for _, s := range r.Structures {
		s.cover(c)
	}
	for _, outcome := range slices.Concat(r.Lone, r.Studies) {
		outcome.Gaps, outcome.NotCovered = reconcile(outcome.Gaps, outcome.NotCovered)
		for _, left := range outcome.Gaps {
			c.Enter(gap.Gap{Kind: left.Kind, Detail: left.Detail}, outcome.Task.ID)
		}
	}
	for _, kind := range r.neverCovered() {
		c.Enter(kind.At(), "")
	}
	c.Open, c.Elsewhere = joinBearings(c.Open), joinBearings(c.Elsewhere)
	r.Coverage = c
	return nil
}

// joinBearings makes one entry of all that several stages leave at the supports, unless they have different answers.
func joinBearings(all []*gap.Entry) (joined []*gap.Entry) {
	for i, e := range all {
		alike := func(other *gap.Entry) bool {
			return other.Name == bareSupport.Name && other.Name == e.Name && other.By == e.By
		}
		if slices.ContainsFunc(all[:i], alike) {
			continue
		} else if !slices.ContainsFunc(all[i+1:], alike) {
			joined = append(joined, e)
			continue
		}
		var texts, remedies, subjects []string
		for _, part := range all[i:] {
			if alike(part) {
				texts = append(texts, strings.TrimSuffix(string(part.Sentence()), ".")+", at "+string(part.Where())+".")
				remedies, subjects = appendNew(remedies, string(part.Remedy)), appendNew(subjects, part.Subjects...)
			}
		}
		kind := &gap.Kind{Name: e.Name, Text: sheet.Text(strings.Join(texts, " ")), Remedy: sheet.Text(strings.Join(remedies, " "))}
		joined = append(joined, &gap.Entry{Gap: kind.At(subjects...), By: e.By})
	}
	return joined
}

func appendNew(all []string, more ...string) []string {
	for _, text := range more {
		if !slices.Contains(all, text) {
			all = append(all, text)
		}
	}
	return all
}

// reconcile makes a gap of each sentence that has none, and gives every gap its sentence.
func reconcile(gaps []gap.Gap, sentences []sheet.Text) (all []gap.Gap, texts []sheet.Text) {
	all = slices.Clone(gaps)
	for _, sentence := range sentences {
		if !slices.ContainsFunc(gaps, func(g gap.Gap) bool { return g.Text == sentence || g.Sentence() == sentence }) {
			all = append(all, otherGap.At().Saying(sentence))
		}
	}
	for _, g := range all {
		if !slices.Contains(texts, g.Sentence()) {
			texts = append(texts, g.Sentence())
		}
	}
	return all, texts
}

func (s *StructureResults) cover(c *Coverage) {
	for _, calculation := range s.Members {
		c.Members.enter(calculation)
	}
	s.coverNodes(c)
	s.coverLoadCases(c)
	if s.Deflection != nil {
		c.Deflections.enter(s.Service...)
	} else {
		c.Deflections.leave(c.Answers("deflection", s.Name, ""))
	}
	s.Gaps, s.NotCovered = reconcile(s.Gaps, s.NotCovered)
	for _, left := range s.Gaps {
		c.Enter(left, s.Name)
	}
}

func (s *StructureResults) coverLoadCases(c *Coverage) {
	for i := range s.Cases {
		c.LoadCases.Of++
		if slices.ContainsFunc(s.Combinations, func(k action.Combination) bool { return k.Limit == action.ULS && k.Factors[i] != 0 }) {
			c.LoadCases.Checked++
		} else {
			c.LoadCases.NotVerified++
		}
	}
}

// coverNodes finds the member ends that no joint takes in, and the supports that no joint bears on.
func (s *StructureResults) coverNodes(c *Coverage) {
	placedAt := make(map[int][]int, len(s.Placed))
	for i := range s.Placed {
		placedAt[s.Placed[i].Node] = append(placedAt[s.Placed[i].Node], i)
		s.Gaps = append(s.Gaps, s.gapsOf(&s.Placed[i])...)
	}
	var bareJoints, bareSupports []string
	for node := range s.Model.Nodes {
		name, placed := s.Model.Nodes[node].Name, placedAt[node]
		var sheets, bearings []*sheet.Calculation
		for _, i := range placed {
			if sheets = append(sheets, s.Joints[i]); s.Placed[i].bears() {
				bearings = append(bearings, s.Joints[i])
			}
		}
		switch {
		case s.needsJoint(node) && !s.joinsAll(node, placed):
			bareJoints = append(bareJoints, name)
			c.Joints.leave(c.Answers(bareJoint.Name, s.Name, name))
		case s.needsJoint(node) || len(sheets) > len(bearings):
			c.Joints.enter(sheets...)
		}
		switch {
		case bearings != nil:
			c.Bearings.enter(bearings...)
		case s.Model.Supported(node) != 0:
			bareSupports = append(bareSupports, name)
			c.Bearings.leave(c.Answers(bareSupport.Name, s.Name, name))
		}
	}
	if s.unjointed = bareJoints != nil; s.unjointed {
		s.Gaps = append(s.Gaps, bareJoint.At(bareJoints...))
	}
	if bareSupports != nil {
		s.Gaps = append(s.Gaps, bareSupport.At(bareSupports...))
	}
}

func (s *StructureResults) needsJoint(node int) bool {
	return len(s.meeting[node]) > 2 || joint.NodeOf(s.Model, s.meeting, node, nil).Joins()
}

// joinsAll tells whether the joints placed at a node check the end of every member there.
func (s *StructureResults) joinsAll(node int, placed []int) bool {
	var joined []int
	for _, i := range placed {
		p := &s.Placed[i]
		if some, says := p.fitted.(interface{ Joined() []int }); says && some.Joined() != nil {
			joined = append(joined, some.Joined()...)
		} else if !p.splices() || len(s.meeting[node]) == 2 {
			return true
		}
	}
	return !slices.ContainsFunc(s.meeting[node], func(member int) bool { return !slices.Contains(joined, member) })
}

// bears tells whether the joint carries its node's reaction to the support.
func (p *PlacedJoint) bears() bool {
	bearing, says := p.fitted.(interface{ Bears() bool })
	return says && bearing.Bears()
}

// gapsOf gives what a joint leaves, at its node.
func (s *StructureResults) gapsOf(p *PlacedJoint) []gap.Gap {
	leaver, leaves := p.fitted.(gap.Leaver)
	if !leaves {
		return nil
	}
	gaps := slices.Clone(leaver.Gaps())
	for i := range gaps {
		if gaps[i].Subjects == nil {
			gaps[i].Subjects = []string{s.Model.Nodes[p.Node].Name}
		}
	}
	return gaps
}
