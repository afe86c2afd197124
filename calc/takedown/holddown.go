package takedown

import (
	"cmp"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

var noEquilibrium = gap.Declare(gap.Kind{
	Name:   "bearings",
	Text:   "Static equilibrium of the supports that lift, since no typed combination is for it.",
	Remedy: "Add a combination with limit: equilibrium, such as 0.9 G + 1.5 W.",
})

// equilibrium is listed only where ties that go slack leave the structure unable to stand.
var equilibrium = &sheet.Rule{Name: "equilibrium", Title: "Holding down", Ref: formula.EN1990.Clause("6.4.2")}

// HoldingDown is what static equilibrium asks of the supports that lift.
type HoldingDown struct {
	// Combinations are those that lift some support most, where the structure had none of the limit Equilibrium.
	Combinations []action.Combination
	Responses    []*frame.Response
	Sheet        *sheet.Calculation // nil if nothing lifts
	Gaps         []gap.Gap
}

// uplift is the greatest pull on one support.
type uplift struct {
	node, combination int
	force             float64
}

// noUplift is the pull that counts as none, in N.
const noUplift = 1.0

// HoldDown finds the pull on each support in static equilibrium: EN 1990 6.4.2.
func (l *Loaded) HoldDown(analysis *frame.Analysis) (held HoldingDown, err error) {
	s := l.stage
	if s == nil || s.liesFlat() {
		return held, nil
	}
	supports := kept(s.supports(), func(n int) bool {
		for i := range l.Cases {
			if analysis.Case(i).Reaction(n)[model.Z] < -noUplift {
				return true
			}
		}
		return false
	})
	if supports == nil && len(s.spanning().spans) < 2 {
		return held, nil
	}
	list := kept(l.Combinations, func(c action.Combination) bool { return c.Limit == action.Equilibrium })
	generated := list == nil && s.Combinations == nil
	switch {
	case generated:
		rules := l.Rules
		rules.Limits = []action.Limit{action.Equilibrium}
		if list, err = l.generate(rules); err != nil || list == nil {
			return held, err
		}
	case list == nil:
		ultimate := kept(l.Combinations, func(c action.Combination) bool { return c.Limit == action.ULS })
		for _, u := range worstUplift(analysis, ultimate, supports) {
			held.Gaps = append(held.Gaps, noEquilibrium.At(s.Model.Nodes[u.node].Name))
		}
		if held.Gaps == nil {
			held.Gaps, err = l.overturned(analysis, ultimate)
		}
		return held, err
	}
	if held.Gaps, err = l.overturned(analysis, list); err != nil {
		return held, err
	}
	lifts, responses := worstUplift(analysis, list, supports), map[int]*frame.Response{}
	for i := range lifts {
		u := &lifts[i]
		if responses[u.combination] == nil {
			if responses[u.combination], err = analysis.Combine(list[u.combination].Factors); err != nil {
				held.Sheet = sheet.Derive(s.subject(), equilibrium.Title, func(page sheet.Sheet) {
					page.NotVerified(equilibrium, formula.Textf("%v", err))
				})
				return held, nil
			}
			if generated {
				held.Combinations, held.Responses = append(held.Combinations, list[u.combination]), append(held.Responses, responses[u.combination])
			}
		}
		u.force = -responses[u.combination].Reaction(u.node)[model.Z]
	}
	if lifts != nil {
		held.Sheet = l.describeUplift(lifts, list, generated)
	}
	return held, nil
}

// worstUplift finds the combination that lifts each support most, by adding the reactions of the cases.
func worstUplift(analysis *frame.Analysis, list []action.Combination, supports []int) (lifts []uplift) {
	if len(list) == 0 {
		return nil
	}
	reactions := make([]float64, len(list[0].Factors))
	for _, n := range supports {
		for i := range reactions {
			reactions[i] = analysis.Case(i).Reaction(n)[model.Z]
		}
		worst := uplift{n, -1, noUplift}
		for k := range list {
			force := 0.0
			for i, f := range list[k].Factors {
				force -= f * reactions[i]
			}
			if force > worst.force*(1+1e-9) {
				worst.combination, worst.force = k, force
			}
		}
		if worst.combination >= 0 {
			lifts = append(lifts, worst)
		}
	}
	return lifts
}

func (l *Loaded) describeUplift(lifts []uplift, list []action.Combination, generated bool) *sheet.Calculation {
	s := l.stage
	cases := make([]*model.LoadCase, len(l.Cases))
	for i := range cases {
		cases[i] = &l.Cases[i]
	}
	slices.SortStableFunc(lifts, func(a, b uplift) int { return cmp.Compare(float32(b.force), float32(a.force)) })
	return sheet.Derive(s.subject(), equilibrium.Title, func(page sheet.Sheet) {
		if generated {
			l.Rules.Equilibrium(page, s.set)
		}
		t := sheet.Table{
			Caption: formula.Textf("Pull on the supports in static equilibrium, %s, for which they must be anchored", equilibrium.Ref),
			Columns: []sheet.Column{{Head: "Support"}, {Head: "Combination"}, {Head: "Loads"}, {Head: "Pull", Unit: unit.KN}},
		}
		for _, u := range lifts {
			c := list[u.combination]
			t.Rows = append(t.Rows, []any{s.Model.Nodes[u.node].Name, c.Name, c.Describe(cases), u.force})
		}
		page.Table(t)
	})
}
