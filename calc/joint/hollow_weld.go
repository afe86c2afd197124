package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/reinforce"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

var (
	hollowWeldRound = hollowGeometry("L_w = pi * d * (1 + 1 / sin(theta)) / 2")
	hollowWeldBox   = hollowGeometry("L_w = 2 * b + 2 * h / sin(theta)")
	hollowWeldForce = hollowTerms.Must("a_req = abs(N_Ed) / (L_w * f_vw,d)", hollowClause("4.5.3.3"))
)

const (
	leastThroat    = 3         // 4.5.2(2)
	flattestFillet = 60 - 1e-6 // degrees, 4.3.2.1(1)
)

// fullThroat gives the weld of a brace, and the throat that makes it as strong as the wall, as 7.3.1(4) asks.
func (l *hollowLayout) fullThroat(s sheet.Sheet, t *hollowTube, wall, fy sheet.Value) (core.WeldValues, sheet.Value) {
	parent := func(m *HollowMember, fy, fu float64) core.Metal {
		parent := core.Metal{Steel: l.set.Steel(m.Steel), Fy: fy, Fu: fu}
		if s.Recording() {
			parent.Origin = formula.Textf("%s, %s", m.Steel.Name, parent.Source(steel.ProductOf(m.Section)))
		}
		return parent
	}
	on := s.For("")
	if l.Throat == 0 {
		on = on.Quiet() // there is no throat to enter, and what is used is written as it is needed
	}
	w := core.EnterWeld(on, Weld{Throat: l.Throat}, l.set.Value(s.For(""), hollowSym.gammaM2), parent(&l.Chord, l.fy0, l.fu0), parent(&t.HollowMember, t.fy, t.fu))
	if l.Throat == 0 && s.Recording() {
		w.Fu = s.For("").Lookup(core.SymFu, w.Fu.V, "the weaker part joined", statics)
		w.BetaW = s.For("").Lookup(core.WeldTerms.Sym("beta_w"), w.BetaW.V, "with a filler that matches it", en18.Table("4.1"))
	}
	return w, w.FullStrengthThroat(s, wall, fy, l.set.Value(s.For(""), hollowSym.gammaM0))
}

// throat is that of the weld as it is made: the one given, or the full-strength one rounded up.
func (l *hollowLayout) throat(t *hollowTube) float64 {
	if l.Throat > 0 {
		return l.Throat
	}
	var s sheet.Sheet
	_, full := l.fullThroat(s, t, s.Input(hollowSym.t, t.t), s.Input(hollowSym.fy, t.fy))
	return max(leastThroat, math.Ceil(full.V-hollowSlack))
}

func weldLengthOf(s sheet.Sheet, t *hollowTube, b, h, theta sheet.Value) sheet.Value {
	if t.round {
		return s.Step(hollowWeldRound, b.As(hollowSym.d), theta)
	}
	return s.Step(hollowWeldBox, b, h, theta)
}

func (r *hollowRun) weld(s sheet.Sheet, v *braceValues) {
	s = r.part(s, v, "weld", "")
	w, full := r.fullThroat(s, v.hollowTube, v.t, v.fy)
	if v.lean < flattestFillet {
		if r.Throat > 0 && !r.ButtToe {
			s = s.Incomplete("the brace is flatter than 60 degrees, so the weld at its toe is no fillet by 4.3.2.1; prepare the toe and give butt_toe: true")
		}
		s.Note("The brace is flatter than 60 degrees. Prepare its toe for a full-penetration butt weld, and give the heel its throat "+
			"as a partial-penetration weld.", hollowClause("4.3.2.1"))
	}
	switch {
	case r.Throat == 0:
		s.Note(formula.Textf("Provide a fillet weld all round with a throat of %g mm, or a full-penetration butt weld.", r.throat(v.hollowTube)), hollowWeldRule.Ref)
	case r.Throat < leastThroat:
		s.Require(hollowWeldRule, false, "the throat is less than 3 mm")
	case s.AtLeast(w.A, full, "the weld develops the wall of the brace", "the weld is weaker than the wall of the brace", hollowClause("7.3.1(4)")):
		s.Check(hollowWeldRule, full, w.A)
	default:
		strength := s.Step(core.WeldShearStrength, w.Fu, w.BetaW, w.GammaM2)
		s.Incomplete("the weld is weaker than the brace, and 7.3.1(6) then asks for proof of its deformation capacity").
			Check(hollowWeldRule, s.Step(hollowWeldForce, v.n, weldLengthOf(s, v.hollowTube, v.b, v.h, v.theta), strength), w.A)
	}
}

// Bill lists the welds of the joint; nothing if it is not valid.
func (h *Hollow) Bill(set *annex.Set) Bill {
	l, err := h.layOut(set)
	if err != nil {
		return Bill{}
	}
	return l.bill()
}

func (l *hollowLayout) bill() (bill Bill) {
	var s sheet.Sheet
	for i := range l.tubes {
		t := &l.tubes[i]
		if t.Solid {
			continue
		}
		length := weldLengthOf(s, t, s.Input(hollowSym.b, t.b), s.Input(hollowSym.h, t.h), s.Input(hollowSym.theta, t.theta))
		bill.Welds = append(bill.Welds, WeldItem{Throat: l.throat(t), Length: length.V})
	}
	if l.mitre != nil {
		mitred := l.mitre.Bill()
		bill.Plates, bill.Butts, bill.Welds = mitred.Plates, mitred.Butts, append(bill.Welds, mitred.Welds...)
	}
	l.eachPlate(func(p *reinforce.Plate, name string, count int, throat float64) { p.AddTo(&bill, name, count, throat) })
	return bill
}
