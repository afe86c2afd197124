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
	var sections []string
	worst := map[string][]*sheet.Calculation{}
	for _, i := range b.Members {
		m, detail, length := &s.Model.Members[i], s.Details[i], s.Model.Length(i)
		strut := Strut{Section: m.Section, Steel: m.Steel, Length: length, Spacing: spacingOf(detail, length)}
		strut.Lcr, strut.LcrOut = cmp.Or(detail.LcrZ, cmp.Or(detail.KZ, 1)*runs[i].Z.Length), cmp.Or(detail.LcrY, cmp.Or(detail.KY, 1)*runs[i].Y.Length)
		l, err := b.LayOut(strut, results.Project.Annex)
		if err != nil {
			return nil, fmt.Errorf("member %s: %w", m.Name, err)
		}
		cases := compressions(s, i)
		if cases == nil {
			continue
		}
		sheets := l.verify(b.ID+"/"+m.Name, cases)
		sheets[0].Title = formula.Textf("Member %s: ", m.Name) + sheets[0].Title
		rival, known := worst[m.Section.Name]
		if !known {
			sections = append(sections, m.Section.Name)
		}
		if !known || governing(sheets).WorseThan(governing(rival)) {
			worst[m.Section.Name] = sheets
		}
	}
	outcome := &calc.Outcome{}
	for _, name := range sections {
		outcome.Sheets = append(outcome.Sheets, worst[name]...)
	}
	if outcome.Sheets == nil {
		return nil, errors.New("no ultimate combination compresses these members, so their battens carry nothing; name the struts")
	}
	return outcome, nil
}

func governing(sheets []*sheet.Calculation) *sheet.Check {
	var all []*sheet.Check
	for _, c := range sheets {
		all = append(all, c.Checks...)
	}
	return sheet.Worst(all)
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
