package batten

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var (
	strutEnds = gap.Declare(gap.Kind{Name: "joints", Text: "The end connections of a battened strut that is checked alone."})
	wholePair = gap.Declare(gap.Kind{
		Name: "battened-pair", Text: "The buckling of a pair whose packings are checked alone.", Remedy: "Take the pair from a model, under members.",
	})
)

// Alone is the battens of a strut under typed forces.
type Alone struct {
	Detail
	ID     string
	Strut  Strut
	Forces Forces
}

// Run checks them.
func (a *Alone) Run(results *calc.Results) (*calc.Outcome, error) {
	l, err := a.LayOut(a.Strut, results.Project.Annex)
	if err != nil {
		return nil, err
	}
	outcome := &calc.Outcome{Sheets: l.verify(a.ID, []driver.Case[Forces]{{Forces: a.Forces}}), Gaps: []gap.Gap{strutEnds.At()}}
	if l.packed() {
		outcome.Gaps = append(outcome.Gaps, wholePair.At())
	}
	return outcome, nil
}

// InModel is the battens of some pairs of the structure, which gives their number, lengths and forces.
type InModel struct {
	Detail
	ID      string
	Members []int
}

// Fit lays nothing out, since battens stand at no node. They are declared so that their members know of them.
func (*InModel) Fit(*joint.Node) (joint.Fitted, error) { return nil, nil }

// Battens gives the holes in each part of a member that is one of these.
func (b *InModel) Battens(index int) (holes member.Holes, checked bool) {
	if checked = slices.Contains(b.Members, index); checked && b.Bolts != nil {
		bolt, _ := core.LookUpBolt(*b.Bolts) // the reader has reported any mistake
		if holes = (member.Holes{Count: 1, Diameter: bolt.D0}); b.T > 0 {
			holes.Count, holes.InFlange = 2, true
		}
	}
	return holes, checked
}

// Run checks every member, and keeps the sheets of the worst of each section.
func (b *InModel) Run(results *calc.Results) (*calc.Outcome, error) {
	s := results.Structure("")
	runs := frame.SystemLengths(s.Model)
	type pair struct {
		member int
		layout *Layout
		cases  []driver.Case[Forces]
		worst  *sheet.Check
	}
	var worst []pair
	for _, i := range b.Members {
		m := &s.Model.Members[i]
		l, err := b.LayOut(strutOf(s, i, m.Section, s.Details[i], &runs[i]), results.Project.Annex)
		if err != nil {
			return nil, fmt.Errorf("member %s: %w", m.Name, err)
		}
		p := pair{member: i, layout: l, cases: compressions(s, i)}
		if p.cases == nil {
			continue
		}
		p.worst = sheet.Worst(l.screen(p.cases))
		k := slices.IndexFunc(worst, func(other pair) bool { return s.Model.Members[other.member].Section.Name == m.Section.Name })
		if k < 0 {
			worst = append(worst, p)
		} else if p.worst.WorseThan(worst[k].worst) {
			worst[k] = p
		}
	}
	if worst == nil {
		return nil, errors.New("no ultimate combination compresses these members, so their battens carry nothing; name the struts")
	}
	outcome := &calc.Outcome{}
	for _, p := range worst {
		name := s.Model.Members[p.member].Name
		sheets := p.layout.verify(b.ID+"/"+name, p.cases)
		sheets[0].Title = formula.Textf("Member %s: ", s.Subject(name)) + sheets[0].Title
		outcome.Sheets = append(outcome.Sheets, sheets...)
	}
	return outcome, nil
}

var room = &sheet.Rule{Name: "validity", Title: "Geometry of the battens"}

// ScreenPair gives the verdicts that the battens of member i would have if it had another section, for sizing.
func (b *InModel) ScreenPair(s *calc.StructureResults, i int, pair *member.Member, runs *frame.Runs) []*sheet.Check {
	if !slices.Contains(b.Members, i) {
		return nil
	}
	l, err := b.LayOut(strutOf(s, i, pair.Section, &pair.Detail, runs), pair.Annex)
	if err != nil {
		return sheet.Derive(b.ID, "", func(s sheet.Sheet) { s.Require(room, false, formula.Plain(err.Error())) }).Checks
	}
	if cases := compressions(s, i); cases != nil {
		return l.screen(cases)
	}
	return nil
}

func strutOf(s *calc.StructureResults, i int, sec *section.Section, detail *member.Detail, runs *frame.Runs) Strut {
	// As for the member itself, a chord that is taut holds it firmly.
	length, aboutY, aboutZ := s.Model.Length(i), runs.Y.Between, runs.Z.Between
	uls, _ := s.Limit(action.ULS)
	for _, combination := range uls {
		if least, _ := s.Forces(i, combination).Range(); least.N < 0 {
			r := s.Responses[combination]
			aboutY, aboutZ = max(aboutY, r.BucklingLength(&runs.Y)), max(aboutZ, r.BucklingLength(&runs.Z))
		}
	}
	return Strut{
		Section: sec, Steel: s.Model.Members[i].Steel, Length: length, Spacing: spacingOf(detail, length),
		Lcr: cmp.Or(detail.LcrZ, cmp.Or(detail.KZ, 1)*aboutZ), LcrOut: cmp.Or(detail.LcrY, cmp.Or(detail.KY, 1)*aboutY),
	}
}

// screen gives the checks of verify, without their steps where that saves work.
func (l *Layout) screen(cases []driver.Case[Forces]) []*sheet.Check {
	battens, _ := driver.Calculate(sheet.Screen, "", l, cases)
	if l.packed() {
		return battens.Checks
	}
	if chord := l.verifyChord("", cases); chord != nil {
		return append(battens.Checks, chord.Checks...)
	}
	return battens.Checks
}

// compressions gives the forces of a member in each ultimate combination that compresses it.
func compressions(s *calc.StructureResults, i int) (cases []driver.Case[Forces]) {
	uls, names := s.Limit(action.ULS)
	for k, combination := range uls {
		least, greatest := s.Forces(i, combination).Range()
		sec := s.Model.Members[i].Section
		if least, greatest = core.Significant(least, sec), core.Significant(greatest, sec); least.N < 0 {
			f := Forces{N: -least.N, M: max(-least.Mz, greatest.Mz, 0), V: max(-least.Vy, greatest.Vy, 0)}
			cases = append(cases, driver.Case[Forces]{Name: names[k], Forces: f})
		}
	}
	return cases
}
