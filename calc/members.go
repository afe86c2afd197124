package calc

import (
	"math"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/ltb"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// largeModel is the number of members above which only those that govern keep their steps.
const largeModel = 2000

var ultimate = &sheet.Rule{Name: "section", Title: "Ultimate limit state", Ref: formula.EN1990.Clause("6.4")}

// checkMembers checks every member in every ultimate combination, and sets out what holds them.
func (s *StructureResults) checkMembers() error {
	checks, brief := s.newMemberChecks(), s.results.Settings.ScreenOnly
	record := len(s.Model.Members) <= largeModel && !brief
	if err := checks.checkAll(record); err != nil {
		return err
	}
	s.findGoverning()
	s.leaveMemberGaps()
	if brief {
		return nil
	}
	checks.warnOfTypedLengths()
	checks.listRestraints()
	if record {
		return nil
	}
	return inParallel(len(s.Governing), func(g int) error {
		s.Members[s.Governing[g]] = checks.check(s.Governing[g], true)
		return nil
	})
}

// screenMembers gives the members their verdicts, and no more.
func (s *StructureResults) screenMembers() error { return s.newMemberChecks().checkAll(false) }

// memberChecks holds what the checks of a structure's members share.
type memberChecks struct {
	*StructureResults
	uls     []int // the combinations that are checked
	names   []string
	runs    []frame.Runs // between rigid restraints
	holding *frame.Holding
	buckled []*frame.Buckled // by checked combination; nil where the system lengths stand
	chords  map[runKey]*chordRun
	meeting func() [][]int

	persistent, accidental []int // places in uls; nil where one set of partial factors serves both
}

func (s *StructureResults) newMemberChecks() *memberChecks { return s.memberChecksOf(action.ULS) }

// memberChecksOf prepares the checks of the members in the combinations of one limit state.
func (s *StructureResults) memberChecksOf(limit action.Limit) *memberChecks {
	c := &memberChecks{StructureResults: s, meeting: sync.OnceValue(s.Model.Meeting)}
	c.uls, c.names = s.Limit(limit)
	c.partAccidental()
	c.findLengths(limit)
	c.gatherChords()
	return c
}

func (c *memberChecks) checkAll(record bool) error {
	c.describeLengths()
	c.Members = make([]*sheet.Calculation, len(c.Model.Members))
	return inParallel(len(c.Members), func(i int) error {
		c.Members[i] = c.check(i, record)
		return nil
	})
}

func (c *memberChecks) check(i int, record bool) *sheet.Calculation {
	m := c.member(i)
	if record {
		m.Surroundings = c.surroundings(i, withFigures)
	}
	forces := func(combination int) frame.Diagram { return c.Forces(i, c.uls[combination]) }
	switch {
	case len(c.uls) == 0:
		return sheet.Derive(m.Name, m.Title(), func(s sheet.Sheet) { s.NotVerified(ultimate, "there is no ultimate combination") })
	case c.accidental == nil:
		return verify(m, c.names, forces, record)
	}
	all := c.verifyIn(c.persistent, *m, forces, record)
	m.Annex = m.Annex.Accidental()
	more := c.verifyIn(c.accidental, *m, forces, record)
	all.Parts, all.Checks = append(all.Parts, more.Parts...), append(all.Checks, more.Checks...)
	return all
}

func verify(m *member.Member, names []string, forces func(int) frame.Diagram, record bool) *sheet.Calculation {
	if record {
		return m.Verify(names, forces)
	}
	screened := m.Screen(names, forces)
	screened.Title = m.Title()
	return screened
}

// verifyIn checks a member in some of the combinations only.
func (c *memberChecks) verifyIn(some []int, m member.Member, forces func(int) frame.Diagram, record bool) *sheet.Calculation {
	names := make([]string, len(some))
	for k, combination := range some {
		names[k] = c.names[combination]
	}
	if around := m.Surroundings; around != nil {
		m.Surroundings = func(k int) [2]member.Surrounding { return around(some[k]) }
	}
	if beam := m.Beam; beam != nil {
		m.Beam = func(k int, into []ltb.Piece) ltb.Beam { return beam(some[k], into) }
	}
	return verify(&m, names, func(k int) frame.Diagram { return forces(some[k]) }, record)
}

// partAccidental sets the accidental combinations apart, if the annex gives them partial factors of their own.
func (c *memberChecks) partAccidental() {
	if set := c.results.Project.Annex; set.Accidental() == set {
		return
	}
	for k, combination := range c.uls {
		if c.Combinations[combination].Accidental {
			c.accidental = append(c.accidental, k)
		} else {
			c.persistent = append(c.persistent, k)
		}
	}
}

// member describes member i, with its place in the structure.
func (c *memberChecks) member(i int) *member.Member {
	b := &c.Model.Members[i]
	m := &member.Member{
		Name: c.Subject(b.Name), Section: b.Section, Steel: b.Steel, Annex: c.results.Project.Annex, Length: c.Model.Length(i),
		Y: c.systemLength(i, 0), Z: c.systemLength(i, 1),
		TensionOnly: b.TensionOnly, Detail: c.fastened(i, c.Details[i]), Surroundings: c.surroundings(i, inWords), Beam: c.beam(i),
	}
	if m.Detail.AnnexBB == member.WeldedBrace && m.Detail.ChordWidth == 0 {
		m.Detail.ChordWidth = c.chordWidth(i)
	}
	return m
}

// run is the system length of member i between rigid restraints, about y (0) or z (1).
func (c *memberChecks) run(i, axis int) *frame.Run { return about(&c.runs[i], axis) }

func about(runs *frame.Runs, axis int) *frame.Run { return [2]*frame.Run{&runs.Y, &runs.Z}[axis] }

// systemLength describes the length of member i about y (0) or z (1) between the nodes that hold it.
func (c *memberChecks) systemLength(i, axis int) member.SystemLength {
	nodes, axes := c.Model.Nodes, c.Model.Axes(i)
	run, factor := c.heldRun(i, axis)
	sideways := [2]float64{axes.Z[1], axes.Y[1]}[axis]
	length := member.SystemLength{Length: factor * run.Length, OutOfPlane: !c.Model.Plane || math.Abs(sideways) > 1e-6}
	switch {
	case run.Length > run.Between:
		length.Source = c.lengthened(run)
	case run.Members > 1:
		length.Source = formula.Textf("between the restraints at %s and %s", nodes[run.From].Name, nodes[run.To].Name)
	}
	switch {
	case c.twistsAsFlagpole(i, axis):
		length.Source = "twice the height of a column that is fixed at its foot"
		return length
	case factor > 1:
		length.Source = formula.Textf("%s, times %.3f for the weaker members on the way", length.Source, factor)
	}
	switch {
	case !run.Free:
		if n := c.softFork(i, axis); n >= 0 {
			length.Doubt = formula.Textf("the spring at node %s is too soft to hold the member against twist; make it 200 $G * I_t / L$ or stiffer, or give L_lt and %s",
				nodes[n].Name, lengthKeys[axis])
		} else if n := c.twistingSupport(i, axis); n >= 0 {
			length.Doubt = formula.Textf("the support at node %s lets the member twist; hold that rotation in supports, or give L_lt and %s",
				nodes[n].Name, lengthKeys[axis])
		}
	case !c.holding.Soft(i, axis) || c.holding.Topples() != nil:
		length.Doubt = c.unrestrained(run.Loose, i, axis)
	case run.OutOfPlane || !c.holding.Framed(run):
		length.Doubt = formula.Textf("nothing restrains node %s %s, so the length between restraints against twist is not known; restrain the node, or give L_lt",
			nodes[run.Loose].Name, c.planeOf(i, axis))
	}
	return length
}

func (s *StructureResults) leaveMemberGaps() {
	for i, calculation := range s.Members {
		b := &s.Model.Members[i]
		m := member.Member{Name: b.Name, Section: b.Section, Steel: b.Steel, Length: s.Model.Length(i), Detail: s.fastened(i, s.Details[i])}
		s.Gaps = append(s.Gaps, m.Gaps(calculation)...)
	}
}

// GroupOf names the group that a member is reported in: its own, or for a member without one, its section and steel.
func (s *Structure) GroupOf(i int) string {
	m := &s.Model.Members[i]
	if m.Group != "" {
		return m.Group
	}
	return m.Section.Name + ", " + m.Steel.Name
}

func (s *StructureResults) findGoverning() {
	groups := map[string]int{}
	for i, c := range s.Members {
		g, known := groups[s.GroupOf(i)]
		if !known {
			groups[s.GroupOf(i)], s.Governing = len(s.Governing), append(s.Governing, i)
		} else if worst, rival := s.Members[s.Governing[g]].Governing(), c.Governing(); rival != nil && (worst == nil || rival.WorseThan(worst)) {
			s.Governing[g] = i
		}
	}
}
