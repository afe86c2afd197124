package stability

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

var (
	localForce = terms.Must("F_r = N_Ed / 100", en11.Clause("5.3.3(4)"))
	// The bow is a 500th of the length, and the restraint is taken to give by a 2000th.
	spreadForce = terms.Must("Q_r = 8 * N_Ed * (1 / 500 + 1 / 2000)", en11.Clause("5.3.3(2)"))
	springBow   = terms.Must("e_0 = L_cr / 200", en11.Table("5.1"))
	springForce = terms.Must("F_s = C_d * eta * e_0 / (alpha_cr - 1)", formula.Method("Growth of a bow"))

	amplifiedForce = terms.Must("F_a = N_Ed / 100 * alpha_cr / (alpha_cr - 1)", formula.Method("Growth of a bow"))

	perMetre = unit.Must("kN/m")
)

// Restraints are the things outside a model that its checks take to hold it.
type Restraints struct {
	Subject string
	Nodes   []NodeRestraint
	Members []MemberRestraint
	Through []string // the nodes at which a pin-ended chord is taken to be continuous sideways
}

// Thrust is the greatest compression, as a magnitude, that a restraint holds in line.
type Thrust struct {
	N           float64
	Combination string
}

// NodeRestraint holds a node sideways.
type NodeRestraint struct {
	Node      string
	Along     model.Held
	Stiffness float64 // zero if it is rigid
	Thrust

	bow   frame.SpringForce
	bowIn string

	beside   Thrust // of a rigid restraint, in a member that springs hold too
	critical float64
}

// Hold is a way in which a member's keys take it to be held between its nodes.
type Hold uint8

// The ways.
const (
	AboutY Hold = iota
	AboutZ
	AgainstTwist
	AlongFlange
	AtForks // the ends of its length between restraints, which are taken not to twist
)

// MemberRestraint holds a member, or each of a group, between its nodes.
type MemberRestraint struct {
	Members string
	Kind    Hold
	Spacing float64 // zero if it is continuous
	Thrust
}

// Bows keeps the bow of a combination if it loads the spring more than any before.
func (r *NodeRestraint) Bows(bow frame.SpringForce, combination string) {
	rival := *r
	rival.bow, rival.bowIn = bow, combination
	if bow.Factor > 1 && rival.bowForce(sheet.Sheet{}) > r.bowForce(sheet.Sheet{})*(1+1e-9) {
		*r = rival
	}
}

// Amplifies keeps the thrust of a combination, in a member on springs, if it loads this rigid restraint more than any before.
func (r *NodeRestraint) Amplifies(thrust Thrust, critical float64) {
	rival := *r
	rival.beside, rival.critical = thrust, critical
	if !math.IsInf(critical, 1) && rival.amplified(sheet.Sheet{}) > r.amplified(sheet.Sheet{})*(1+1e-9) {
		*r = rival
	}
}

func (r *NodeRestraint) amplified(page sheet.Sheet) float64 {
	if r.critical <= 1 {
		return 0
	}
	source := formula.Textf("in %s", r.beside.Combination)
	return page.Step(amplifiedForce, page.Derived(terms.Sym("N_Ed"), r.beside.N, source), page.Derived(symAlphaCr, r.critical, source)).V
}

func (r *NodeRestraint) bowForce(page sheet.Sheet) float64 {
	if r.bow.Factor <= 1 {
		return 0
	}
	bow := page.Step(springBow, page.Derived(terms.Sym("L_cr"), r.bow.Length, "of the chief strut in the mode"))
	return page.Step(springForce, page.Input(terms.Sym("C_d"), r.Stiffness), page.Derived(terms.Sym("eta"), r.bow.Ordinate, ""), bow,
		page.Derived(symAlphaCr, r.bow.Factor, formula.Textf("of the mode that loads it most, in %s", r.bowIn))).V
}

func (t Thrust) force(page sheet.Sheet, f *formula.Formula, source sheet.Text) float64 {
	return page.Step(f, page.Derived(terms.Sym("N_Ed"), t.N, source)).V
}

// restraintRow is a line of the table. Like restraints with the same force share one.
type restraintRow struct {
	names []string
	holds sheet.Text
	Thrust
	force float64
}

func (r *Restraints) rows() (rows []restraintRow) {
	places := map[[2]any]int{}
	add := func(name string, key any, row restraintRow) {
		at, known := places[[2]any{row.holds, key}]
		if !known {
			at, rows = len(rows), append(rows, row)
			places[[2]any{row.holds, key}] = at
		}
		if row.names = rows[at].names; !slices.Contains(row.names, name) {
			row.names = append(row.names, name)
		}
		if rows[at].names = row.names; row.force > rows[at].force {
			rows[at] = row
		}
	}
	for _, n := range r.Nodes {
		row := restraintRow{holds: formula.Textf("along %s", n.Along), Thrust: n.Thrust, force: n.force(sheet.Sheet{}, localForce, "")}
		if n.Stiffness > 0 {
			row.holds = formula.Textf("along y, with %s", perMetre.Format(n.Stiffness))
		}
		if bowed := n.bowForce(sheet.Sheet{}); bowed > row.force {
			row.holds, row.force, row.Combination = row.holds+"; $F_s$ governs", bowed, n.bowIn
		}
		if amplified := n.amplified(sheet.Sheet{}); amplified > row.force {
			row.holds, row.force, row.Thrust = row.holds+"; $F_a$ governs", amplified, n.beside
		}
		add(n.Node, math.Round(row.force), row)
	}
	for _, m := range r.Members {
		row := restraintRow{holds: "a flange, all along; $Q_r$ for each member", Thrust: m.Thrust, force: m.force(sheet.Sheet{}, spreadForce, "")}
		if m.Kind == AtForks {
			row.holds, row.force = "against twist, at both ends of its length; on each flange", m.force(sheet.Sheet{}, localForce, "")
		} else if m.Kind != AlongFlange {
			way := [...]string{"against buckling about y", "against buckling about z", "sideways and against twist"}[m.Kind]
			row.holds, row.force = formula.Textf("%s, every %s", way, unit.M.Format(m.Spacing)), m.force(sheet.Sheet{}, localForce, "")
		}
		add(m.Members, m.Members, row)
	}
	slices.SortStableFunc(rows, func(a, b restraintRow) int { return cmp.Compare(b.force, a.force) })
	return rows
}

// Sheet tabulates the restraints, with the working of the greatest force of each kind. It gives nil if there are none.
func (r *Restraints) Sheet() *sheet.Calculation {
	if r.Nodes == nil && r.Members == nil {
		return nil
	}
	return sheet.Derive(r.Subject, "Restraints relied on", func(page sheet.Sheet) {
		table := sheet.Table{Caption: "What must hold the structure, in either sense and beside any reaction", Columns: []sheet.Column{
			{Head: "At"}, {Head: "Holds"}, {Head: "Combination"}, {Head: "$N_Ed$", Unit: unit.KN}, {Head: "Force", Unit: unit.KN},
		}}
		for _, row := range r.rows() {
			table.Rows = append(table.Rows, []any{strings.Join(row.names, ", "), row.holds, row.Combination, row.N, row.force})
		}
		page.Table(table)
		page.Note("$N_Ed$ is the greatest compression held in line, or half the sum of those that meet if that is more. "+
			"An open section adds $M / h$. The ends of a brace in the model take such a force as well.", en11.Clause("5.3.3(3)"))
		if r.Through != nil {
			page.Note(formula.Textf("The chords must be continuous through %s, with no hinge in either plane, although they are analysed as pinned.", strings.Join(r.Through, ", ")), formula.Ref{})
		}
		r.work(page)
	})
}

func (r *Restraints) work(page sheet.Sheet) {
	var local, spread Thrust
	var spring, rigid NodeRestraint
	for _, n := range r.Nodes {
		if n.N > local.N {
			local = n.Thrust
		}
		if n.bowForce(sheet.Sheet{}) > spring.bowForce(sheet.Sheet{}) {
			spring = n
		}
		if n.amplified(sheet.Sheet{}) > rigid.amplified(sheet.Sheet{}) {
			rigid = n
		}
	}
	for _, m := range r.Members {
		if m.Kind == AlongFlange && m.N > spread.N {
			spread = m.Thrust
		} else if m.Kind != AlongFlange && m.N > local.N {
			local = m.Thrust
		}
	}
	if local.N > 0 {
		local.force(page, localForce, "the greatest at one place")
	}
	if spread.N > 0 {
		spread.force(page, spreadForce, "the greatest in a held flange")
	}
	if spring.Stiffness > 0 {
		page.Part(formula.Textf("The spring at %s, under a bow in the shape of a mode", spring.Node))
		spring.bowForce(page)
	}
	if rigid.critical > 1 {
		page.Part(formula.Textf("The rigid restraint at %s, beside springs", rigid.Node))
		rigid.amplified(page)
	}
}
