package stability

import (
	"cmp"
	"fmt"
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
	lateralRule = &sheet.Rule{Name: "lateral-stability", Title: "Stability out of plane", Ref: en11.Clause("5.2.1")}

	rigidityUnit = unit.Must("kN m2")
)

// Toppling is the sheet of a plane structure that can turn about its held nodes.
func Toppling(subject string, m *model.Model, t *frame.Toppling) *sheet.Calculation {
	about := "the line from " + m.Nodes[t.From].Name + " to " + m.Nodes[t.To].Name + ", on which all its held nodes lie"
	if t.From == t.To {
		about = m.Nodes[t.From].Name + ", its only held node"
	}
	return sheet.Derive(subject, lateralRule.Title, func(page sheet.Sheet) {
		page.NotVerified(lateralRule, formula.Textf("the structure can turn out of its plane about %s; hold a node off that line, such as %s, and list it under restraints",
			about, m.Nodes[t.Node].Name))
	})
}

// Swinging is the sheet of a plane structure that is a mechanism out of its plane, although its struts have typed lengths.
func Swinging(subject, combination, node string) *sheet.Calculation {
	return sheet.Derive(subject, lateralRule.Title, func(page sheet.Sheet) {
		page.Of("restraints").NotVerified(lateralRule, formula.Textf("nothing keeps node %s from swinging out of the plane in %s, "+
			"and a typed length does not hold it; restrain that node, and list it under restraints", node, combination))
	})
}

// Overturning is the sheet of a structure that is stable sideways only until it deflects. The piece names its check.
func Overturning(subject, piece, combination, node string) *sheet.Calculation {
	return sheet.Derive(subject, "Stability in the "+sheet.Text(piece), func(page sheet.Sheet) {
		page.Of(piece).NotVerified(lateralRule, formula.Textf("with twice its deflection in %s, the structure buckles sideways "+
			"as it would not in its unloaded shape; restrain node %s", combination, node))
	})
}

// Lengths are the buckling lengths that members take from the analysis of their structure.
type Lengths struct {
	Subject      string
	Model        *model.Model
	Combinations []string
	Buckled      []*frame.Buckled // by combination, or nil
	Members      []MemberLength
}

// MemberLength is the length of a member about y (0) or z (1), in the combination that compresses it most.
type MemberLength struct {
	Member, Axis, Combination int
	frame.Length
}

// LengthSource gives the figures that a length from a mode follows from.
func LengthSource(l frame.Length) sheet.Text {
	why := "in its own mode"
	if l.Basis == frame.OthersMode {
		why = "a lower bound, as it takes little part in the lowest modes"
	}
	return formula.Textf("$pi * sqrt(EI / N_cr)$ from the buckling analysis, with $EI$ = %s and $N_cr$ = %s x %s, %s",
		rigidityUnit.Format(l.Rigidity), unit.None.Format(l.Factor), unit.KN.Format(-l.N), why)
}

// lowest finds the lowest mode of all the combinations, within the model's freedoms or out of its plane.
func (l *Lengths) lowest(outOfPlane bool) (mode *frame.LowestMode, combination int) {
	for k, b := range l.Buckled {
		if b == nil {
			continue
		}
		for n := range b.Modes {
			if m := &b.Modes[n]; m.OutOfPlane == outOfPlane && m.Factor > 0 && !math.IsInf(m.Factor, 1) && (mode == nil || m.Factor < mode.Factor*(1-1e-9)) {
				mode, combination = m, k
			}
		}
	}
	return mode, combination
}

// leastFactor is a limit of our own. Nearer to its critical load, a bow or a lean grows over sevenfold, and the first
// yield of a member that holds it ends the structure. One such truss collapses at 0.87 of its critical load.
const leastFactor = 1.15

func barelyHeld(m MemberLength) bool {
	return m.Basis == frame.OwnMode && m.Mode.OutOfPlane && m.Factor > 1 && m.Factor < leastFactor
}

// Sheet draws the lowest modes and tabulates the lengths. On elastic restraints it checks the stability out of plane,
// which the analysis of a plane model does not see. It gives nil if it has nothing to say.
func (l *Lengths) Sheet() *sheet.Calculation {
	members := slices.DeleteFunc(slices.Clone(l.Members), func(m MemberLength) bool { return m.Basis == frame.Unstable })
	lateral, combination := l.lowest(true)
	sprung := lateral != nil && slices.ContainsFunc(l.Model.Nodes, func(n model.Node) bool { return n.Springs[model.Y] > 0 })
	if len(members) == 0 && !sprung {
		return nil
	}
	c := sheet.Verify(l.Subject, l.Combinations[combination:combination+1], func(page sheet.Sheet, _ int) {
		if page.Recording() {
			l.draw(page, members)
			l.tabulate(page, members)
		}
		if sprung {
			page.Part("Elastic critical load out of plane")
			critical := page.Given(symAlphaCr, lateral.Factor, sheet.Effect, "the lowest mode on the elastic restraints, with 0.97 of each tension", en11.Clause("5.2.1(3)"))
			page.Interaction(lateralRule, page.Step(swayUtilisation, critical))
		}
		if i := slices.IndexFunc(members, barelyHeld); i >= 0 {
			page.Part("Members that hold the mode")
			page.Of("restraining members").NotVerified(lateralRule, formula.Textf("%s buckles out of plane at only %s times its load, "+
				"and the members that hold it may yield before that; restrain more nodes, or stiffen them",
				l.Model.Members[members[i].Member].Name, unit.None.Format(members[i].Factor)))
		}
	})
	c.Title = "Buckling lengths from the structure"
	return c
}

func (l *Lengths) draw(page sheet.Sheet, members []MemberLength) {
	page.Part("Lowest modes")
	page.Note("Where no rigid restraint gives a member its length, that follows from its critical force in a buckling analysis of each combination. "+
		"It is never less than the length between the nodes that hold the member. "+
		"Rigidly joined ties are given less than their full stiffening, so an exact $alpha_cr$ may be a few per cent higher.", en11.Clause("5.2.2(8)"))
	for _, outOfPlane := range [2]bool{false, true} {
		mode, k := l.lowest(outOfPlane)
		if mode == nil || !slices.ContainsFunc(members, func(m MemberLength) bool { return m.Mode.OutOfPlane == outOfPlane }) {
			continue
		}
		shown, where := *l.Model, ""
		if outOfPlane {
			shown.Plane, where = false, " out of plane, with the chords continuous and 0.97 of each tension"
		}
		page.Figure(formula.Textf("The lowest mode%s: $alpha_cr$ = %s in %s", where, unit.None.Format(mode.Factor), l.Combinations[k]),
			Deflected{&shown, mode.Deflection})
	}
}

var basisWords = map[frame.Basis]string{
	frame.BetweenNodes: "between nodes", frame.SecondOrder: "between nodes, with second-order forces",
	frame.OwnMode: "its own mode", frame.OthersMode: "a lower bound",
}

// tabulate lists the most compressed member of each group.
func (l *Lengths) tabulate(page sheet.Sheet, members []MemberLength) {
	slices.SortStableFunc(members, func(a, b MemberLength) int { return cmp.Compare(math.Round(a.N), math.Round(b.N)) })
	table := sheet.Table{Caption: "The most compressed member of each group", Columns: []sheet.Column{
		{Head: "Member"}, {Head: "About"}, {Head: "Combination"}, {Head: "$N$", Unit: unit.KN}, {Head: "$N_cr$", Unit: unit.KN},
		{Head: "$L_cr$", Unit: unit.M}, {Head: "From"},
	}}
	listed := map[[2]any]bool{}
	var chief *MemberLength
	for k, m := range members {
		b := &l.Model.Members[m.Member]
		if key := [2]any{cmp.Or(b.Group, b.Name), m.Axis}; !listed[key] {
			listed[key] = true
			row := []any{b.Name, "yz"[m.Axis : m.Axis+1], l.Combinations[m.Combination], m.N, nil, m.Length.Length, basisWords[m.Basis]}
			if m.Basis == frame.OwnMode || m.Basis == frame.OthersMode {
				row[4], chief = -m.Factor*m.N, cmp.Or(chief, &members[k])
			}
			table.Rows = append(table.Rows, row)
		}
	}
	if table.Rows == nil {
		return
	}
	page.Part("Lengths")
	page.Table(table)
	if slices.ContainsFunc(members, func(m MemberLength) bool { return m.Basis == frame.OthersMode }) {
		page.Note("A member that takes little part in the lowest modes is not given their length. Its critical force is a lower bound on that of its own mode.", formula.Ref{})
	}
	if chief != nil {
		name := formula.Textf("of %s", l.Model.Members[chief.Member].Name)
		force := page.Step(criticalForce, page.Derived(symAlphaCr, chief.Factor, name), page.Derived(symN, chief.N, "its greatest compression"))
		page.Step(impliedLength, page.Derived(terms.Sym("EI"), chief.Rigidity, name), force)
	}
}

// memberNames lists some members, or the first few of many.
func memberNames(m *model.Model, members []int) string {
	const most = 8
	var names []string
	for _, i := range members[:min(len(members), most)] {
		names = append(names, m.Members[i].Name)
	}
	if len(members) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(members)-most)
	}
	return strings.Join(names, ", ")
}
