package calc

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/estimate"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/takeoff"
)

// Appraisal is what a project asks of mass, cost, sizing and options.
type Appraisal struct {
	Rates         estimate.Rates
	Bill          estimate.Bill // as typed; the structures add to it
	HideEstimate  bool          // from the package, but not from results.json
	PrintEstimate bool          // the project asks for its cost and carbon, so the PDF prints them too
	BareInside    bool          // the inside of semi-closed sections is not painted
	Sizing        Sizing
	Options       Options
}

// Appraised holds the findings of an Appraisal.
type Appraised struct {
	Estimate *estimate.Estimate // nil if there is no steel to take off
	Options  []*OptionResults
	Best     *OptionResults // nil if none passes
}

func (r *Results) estimate() error {
	typed := &r.Project.Bill
	bill := &estimate.Bill{Bolts: slices.Clone(typed.Bolts), Welds: slices.Clone(typed.Welds)}
	for _, s := range r.Structures {
		s.takeOff().AddTo(bill)
	}
	bill.Lines, bill.Lifts = append(bill.Lines, typed.Lines...), append(bill.Lifts, typed.Lifts...)
	if len(bill.Lines) > 0 {
		worked := 1
		if r.Project.Detail == Everything || len(r.Structures) == 0 {
			worked = 50
		}
		r.Estimate = estimate.Of(bill, &r.Project.Rates, worked)
	}
	return nil
}

func (s *StructureResults) takeOff() *takeoff.Structure {
	t := &takeoff.Structure{Name: s.called(), Subject: s.Subject, Model: s.Model, Meeting: s.meeting, Copies: max(1, s.Copies)}
	t.BareInside = s.results.Project.BareInside
	for i := range s.Placed {
		p := &s.Placed[i]
		gusset, says := p.fitted.(interface{ EndsAll() bool })
		t.Joints = append(t.Joints, takeoff.Joint{Node: p.Node, Splices: p.splices() || says && gusset.EndsAll(), Bill: p.Bill})
		if member, along := p.alongMember(); along {
			t.Joints[i].Along = &member
		}
	}
	for _, declared := range s.Declared {
		if battening, is := declared.Detail.(core.Battening); is {
			t.Battens = append(t.Battens, s.battenBills(battening)...)
		}
	}
	return t
}

func (s *StructureResults) battenBills(battening core.Battening) (bills []core.Bill) {
	for i := range s.Model.Members {
		if _, has := battening.Battens(i); has {
			bills = append(bills, battening.BillOf(&s.Model.Members[i], s.Model.Length(i), s.Details[i], s.results.Project.Annex))
		}
	}
	return bills
}
