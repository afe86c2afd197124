package compose

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// source says where a given value comes from, and leads there: a force to its combination and load cases, and a
// property to its section.
func (p *page) source(s *sheet.Step) doc.Text {
	source, t := doc.Rich(s.Source), p.role.of
	var sections []*section.Section
	switch {
	case s.Origin == sheet.Computed || t == nil && (p.composer.paper || s.Origin == sheet.Effect):
		return source
	case s.Origin == sheet.Effect:
		return p.traced(s, source)
	case t != nil:
		for _, i := range p.role.members {
			sections = append(sections, t.s.Model.Members[i].Section)
		}
	case p.section() != nil:
		sections = append(sections, p.section())
	}
	for _, one := range sections {
		if s.Source.String() == one.Name {
			return linked(source, sectionRow(one))
		}
		if source == nil && s.Origin == sheet.Derived && !p.composer.paper && p.isProperty(s, one) {
			return doc.Link(one.Name, sectionRow(one))
		}
	}
	return source
}

// neighbours leads from the sheet of a member to those of its joints, and from a joint to its members.
func (p *page) neighbours() {
	t, text := p.role.of, doc.Text(nil)
	switch p.role.kind {
	case memberSheet:
		m := &t.s.Model.Members[p.role.members[0]]
		node := func(i int) doc.Text { return doc.Link(t.s.Model.Nodes[i].Name, t.nodeLink(i)) }
		text = slices.Concat(doc.Plain("From node "), node(m.From), doc.Plain(" to node "), node(m.To))
	case jointSheet:
		for k, i := range p.role.members {
			lead := [2]string{"The members at its node: ", ", "}[min(k, 1)]
			text = slices.Concat(text, doc.Plain(lead), doc.Link(t.s.Model.Members[i].Name, t.memberLink(i)))
		}
	}
	if text != nil {
		p.add(doc.Paragraph{Text: append(text, doc.Span{Text: "."}), Tone: doc.Aside})
	}
}

// traced writes a force as the sum of its load cases, where they superpose.
func (p *page) traced(s *sheet.Step, source doc.Text) doc.Text {
	t := p.role.of
	c, known := t.combinationNamed[p.combination]
	if !known {
		return source
	}
	var sum doc.Text
	if !p.composer.paper || s.Unit.Dimension == unit.KN.Dimension && p.role.kind == memberSheet {
		sum = t.superposed(s, c, p.role.members)
	}
	if sum == nil && p.composer.paper {
		return source
	}
	if source != nil {
		source = append(source, doc.Span{Text: "; "})
	}
	if p.composer.paper { // the part's heading names the combination
		return append(source, sum...)
	}
	source = append(source, doc.Link(p.combination, t.combinationRow(p.combination))...)
	if sum != nil {
		source = append(append(source, doc.Span{Text: ": "}), sum...)
	}
	return source
}

var (
	forceParts = []func(frame.Forces) float64{
		func(f frame.Forces) float64 { return f.N },
		func(f frame.Forces) float64 { return f.Vz },
		func(f frame.Forces) float64 { return f.Vy },
	}
	momentParts = []func(frame.Forces) float64{
		func(f frame.Forces) float64 { return f.My },
		func(f frame.Forces) float64 { return f.Mz },
		func(f frame.Forces) float64 { return f.T },
	}
)

// superposed looks for the cross-section of one of the members where the combination gives the step's value. It gives
// the sum of the load cases there, or nil if there is no such place or the cases do not add up to the value.
func (t *structure) superposed(s *sheet.Step, combination int, members []int) doc.Text {
	parts := forceParts
	switch {
	case t.s.Analysis == nil || s.Value == 0:
		return nil
	case s.Unit.Dimension == unit.KNm.Dimension:
		parts = momentParts
	case s.Unit.Dimension != unit.KN.Dimension:
		return nil
	}
	equal := func(a, b float64) bool { return math.Abs(a-b) <= 1e-7*math.Abs(b) }
	factors := t.s.Combinations[combination].Factors
	var buffer [24]frame.Station
	for _, i := range members {
		for _, station := range t.s.Forces(i, combination).Stations(buffer[:0]) {
			for _, part := range parts {
				if !equal(math.Abs(part(station.Forces)), math.Abs(s.Value)) {
					continue
				}
				// A sheet may count compression as positive.
				sign := math.Copysign(1, part(station.Forces)*s.Value)
				// Under a point load the force has two values.
				for _, x := range []float64{station.X, station.X - 1e-7} {
					shares, total := make([]float64, len(factors)), 0.0
					for k, factor := range factors {
						if factor != 0 {
							shares[k] = sign * part(t.s.Analysis.Case(k).Member(i).At(x))
							total += factor * shares[k]
						}
					}
					if equal(total, s.Value) {
						return t.sumOf(factors, shares, s)
					}
				}
			}
		}
	}
	return nil
}

// sumOf writes "1.35 × 29.72 (G) + 1.5 × 48.00 (S)", with decimals enough to give the step's result.
func (t *structure) sumOf(factors, shares []float64, s *sheet.Step) (sum doc.Text) {
	decimals := max(0, 3-int(math.Floor(math.Log10(math.Abs(s.Unit.In(s.Value))))))
	for k, factor := range factors {
		share := unit.Fixed(math.Abs(s.Unit.In(shares[k])), decimals)
		if factor == 0 || share.Value() == 0 {
			continue
		}
		sign := " + "
		switch negative := factor*shares[k] < 0; {
		case sum == nil && negative:
			sign = "−"
		case sum == nil:
			sign = ""
		case negative:
			sign = " − "
		}
		term := sign + unit.Round(math.Abs(factor), 6).String() + "\u00a0×\u00a0" + share.String() + "\u00a0("
		sum = slices.Concat(sum, doc.Plain(term), doc.Link(t.s.Cases[k].Name, t.caseRow(k)), doc.Plain(")"))
	}
	return sum
}
