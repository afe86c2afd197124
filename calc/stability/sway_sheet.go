package stability

import (
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

var (
	swayRule = &sheet.Rule{Name: "sway", Title: "Stability of the whole structure", Ref: en11.Clause("5.2.1")}

	swayUtilisation = terms.Must("u = 1 / alpha_cr", swayRule.Ref)
	leanOfColumns   = terms.Must("phi = phi_0 * alpha_h * alpha_m", en11.Eq("5.5"))
	leanOfGirder    = terms.Must("phi_b = 4 * alpha_m / 500", en11.Clause("5.3.3(1)"))
)

const swayTitle = "Sway and second-order effects"

// Sheet sets out the examined findings. It holds a check only if first-order forces are not enough.
func (s *Sway) Sheet(findings []Finding) *sheet.Calculation {
	if len(findings) == 0 {
		return sheet.Derive(s.Subject, swayTitle, func(page sheet.Sheet) {
			s.scope(page)
			page.Note("The structure stays stable in sway under more than ten times every ultimate combination. "+
				"So $alpha_cr$ exceeds 10, and the design forces are those of a first-order analysis.", en11.Eq("5.1"))
		})
	}
	worst := &findings[0]
	for k := range findings {
		if findings[k].worseThan(worst) {
			worst = &findings[k]
		}
	}
	snap := s.snapThrough(findings)
	c := sheet.Verify(s.Subject, []string{s.Combinations[worst.Combination].Name}, func(page sheet.Sheet, _ int) {
		s.scope(page)
		s.tabulate(page, findings)
		s.verdict(page, worst)
		snap.write(page)
		s.listImperfections(page, findings)
	})
	c.Title = swayTitle
	return c
}

func (f *Finding) worseThan(other *Finding) bool {
	switch {
	case f.unstable != other.unstable:
		return f.unstable
	case (f.doubt == "") != (other.doubt == ""):
		return f.doubt != ""
	}
	return f.critical() < other.critical()
}

func (s *Sway) scope(page sheet.Sheet) {
	page.Part("Method")
	page.Note("Sway is instability in which the joints move. Buckling of a member between its restraints is left to that member's checks.", en11.Clause("5.2.2(3)"))
	if s.Analysis.Model().Plane {
		page.Note("The model is plane, so only sway in its plane is examined.", formula.Ref{})
	}
}

func (s *Sway) tabulate(page sheet.Sheet, findings []Finding) {
	table := sheet.Table{Caption: "Critical factors for sway", Columns: []sheet.Column{
		{Head: "Combination"}, {Head: "$alpha_cr$", Unit: unit.None}, {Head: "Member that leans most"}, {Head: "Design forces"},
	}}
	for _, f := range findings {
		row := []any{s.Combinations[f.Combination].Name, nil, nil, "first order"}
		if len(f.modes) > 0 {
			row[1], row[2] = f.critical(), s.Analysis.Model().Members[f.modes[0].Member].Name
		}
		switch {
		case f.unstable:
			row[3] = "unstable; first order shown"
		case f.doubt != "":
			row[3] = "first order, not justified"
		case f.Imperfect != nil:
			row[3] = "second order"
		}
		table.Rows = append(table.Rows, row)
	}
	page.Table(table)
	if len(findings) < len(s.Combinations) {
		page.Note("In the other ultimate combinations $alpha_cr$ exceeds 10, and the forces are of the first order.", en11.Eq("5.1"))
	}
}

func (s *Sway) verdict(page sheet.Sheet, f *Finding) {
	page.Part("Elastic critical load")
	if f.doubt != "" {
		page.NotVerified(swayRule, f.doubt)
		return
	}
	if f.loose != nil {
		ties := s.names(f.loose)
		if f.mechanism && f.critical() < 0.02 {
			page.Require(swayRule, false, formula.Textf("the structure is a mechanism in the sense that slackens %s; add a tie that opposes it, or make it able to push", ties))
			return
		}
		page.Note(formula.Textf("These members are nearly slack, or too slender to push, and nothing opposes them, so they are not counted on: %s.", ties), formula.Ref{})
	}
	var critical sheet.Value
	if len(f.modes) > 0 {
		critical = page.Given(symAlphaCr, f.critical(), sheet.Effect, "the lowest sway mode, by an eigenvalue analysis", en11.Clause("5.2.1(3)"))
		limit := page.Lookup(terms.Sym("alpha_lim"), firstOrderLimit, "", en11.Eq("5.1"))
		page.AtLeast(critical, limit, "a first-order analysis is enough", "second-order effects must be included", en11.Eq("5.1"))
	}
	if f.flattened != nil {
		page.Note("The structure flattens, which adds to its compression, so the second order is needed all the same.", en11.Clause("5.2.1(2)"))
	}
	switch {
	case f.unstable && f.critical() >= 1:
		page.Require(swayRule, false, "the structure buckles elastically before it carries the design loads")
	case f.critical() < firstOrderLimit:
		page.Interaction(swayRule, page.Step(swayUtilisation, critical))
	}
	if !f.unstable && f.critical() < leastFactor {
		page.Of("margin").NotVerified(swayRule, formula.Textf("the structure buckles in sway at only %s times its load, "+
			"and may fall as soon as a member starts to yield; brace it or stiffen it, to reach %v", unit.None.Format(f.critical()), leastFactor))
	}
}

func (s *Sway) listImperfections(page sheet.Sheet, findings []Finding) {
	findings = slices.DeleteFunc(slices.Clone(findings), func(f Finding) bool { return f.Imperfect == nil })
	if len(findings) == 0 {
		return
	}
	page.Part("Imperfections")
	members := page.Assumed(terms.Sym("alpha_m"), 1, "no reduction is taken")
	if slices.ContainsFunc(findings, func(f Finding) bool { return f.columns }) {
		basic := page.Lookup(terms.Sym("phi_0"), columnLean, "1/200", en11.Clause("5.3.2(3)"))
		page.Step(leanOfColumns, basic, page.Assumed(terms.Sym("alpha_h"), 1, "no reduction is taken"), members)
		page.Note("The whole structure leans by $phi$, in one direction at a time.", en11.Clause("5.3.2(8)"))
	}
	if slices.ContainsFunc(findings, func(f Finding) bool { return f.girder }) {
		page.Step(leanOfGirder, members)
	}
	table := sheet.Table{Caption: "Second-order analyses", Columns: []sheet.Column{
		{Head: "Checked as"}, {Head: "Imperfection"}, {Head: "Greatest movement, first order", Unit: unit.MM}, {Head: "Second order", Unit: unit.MM},
	}}
	var bowed []string
	for _, f := range findings {
		for _, one := range f.Imperfect {
			table.Rows = append(table.Rows, []any{one.Name, one.lean, greatestMovement(s.FirstOrder[f.Combination]), greatestMovement(one.Response)})
		}
		for _, bow := range f.bows {
			if name := s.Analysis.Model().Members[bow.Member].Name; !slices.Contains(bowed, name) {
				bowed = append(bowed, name)
			}
		}
	}
	if slices.ContainsFunc(findings, func(f Finding) bool { return f.Imperfect[len(f.Imperfect)-1].inMode }) {
		page.Note("An imperfection in the shape of a mode is scaled so that the strut that leans most does so by $phi$ if it is upright, and otherwise by $phi_b$.", en11.Clause("5.3.2(1)"))
	}
	if slices.ContainsFunc(findings, func(f Finding) bool {
		return slices.ContainsFunc(f.modes, func(m frame.Sway) bool { return m.Framed && f.sensitive(m) })
	}) {
		page.Note("A chord that only frames hold sideways is bowed in this way, in its lowest mode, up to $alpha_cr$ = 25, which gives the frames their stabilising forces. "+
			"The chord itself has the bow in its buckling length, and keeps its first-order forces.", en11.Clause("5.3.3"))
	}
	if bowed != nil {
		page.Note(formula.Textf("These members resist the sway and carry over a quarter of their Euler load, so each has a bow of a 150th of its length too: %s.",
			strings.Join(bowed, ", ")), en11.Clause("5.3.2(6)"))
	}
	page.Table(table)
	page.Note("Members and joints are checked for each row. With these forces a column's buckling length may be its system length. "+
		"Load cases and deflections stay of the first order.", en11.Clause("5.2.2(7)"))
}

// names lists some members, or the first few of many.
func (s *Sway) names(members []int) string { return memberNames(s.Analysis.Model(), members) }

func greatestMovement(r *frame.Response) (most float64) {
	for n := range r.Model().Nodes {
		u := r.Displacement(n)
		most = max(most, math.Sqrt(u[0]*u[0]+u[1]*u[1]+u[2]*u[2]))
	}
	return most
}
