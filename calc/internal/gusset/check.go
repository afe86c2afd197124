package gusset

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

var terms = formula.Terms(`
	M_b,Ed | kNm | Moment of the reaction about the node
	W_el   | mm3 | Elastic modulus in the plane of the plate
	N_0,Ed | kN  | The greater axial force in the chord
	n_h    | -   | Number of holes across the chord
	d_0    | mm  | Diameter of the holes
	b_net  | mm  | Length of the section, less its holes
	f_d    | MPa | Design strength of the net section
	N_Rd   | kN  | Resistance to axial force
	V_Rd   | kN  | Resistance to shear
	M_Rd   | kNm | Resistance to bending
`, core.PlateTerms)

var (
	chordNet = terms.Must("A_net = A - n_h * d_0 * t", en11.Clause("6.2.2.2(3)"))

	unbalanced = gap.Declare(gap.Kind{
		Name: "joint-plates", Text: "What holds a gusset whose members are not in balance along it, or about the node.", Remedy: "Give every member.",
	})

	ruleChord = &sheet.Rule{Name: "net-section", Title: "Section of the chord at the gusset", Ref: en11.Clause("6.2.3")}
	ruleHinge = &sheet.Rule{Name: "validity", Title: "Stiffness of the chord across the gusset", Ref: en18.Clause("6.2.7.1(13)")}
)

// Rules verifies every lap, the plate between them, and the chord.
func (l *Layout) Rules(s sheet.Sheet, p *driver.Pass, f Forces) {
	own := s
	if p.Service {
		own = s.Quiet()
	}
	own.Part(formula.Textf("Properties of %s", l.plate.Noun))
	plate := l.plate.Enter(own, l.set)
	forces := l.balanced(own, p, f)
	for i, m := range l.members {
		m.Check(s, p, forces[i], &plate)
	}
	if l.chord != nil {
		l.checkChordLap(s.Of(chordPiece), p, forces[len(l.members)], &plate)
	}
	switch {
	case p.Service:
	case l.onStem():
		l.checkStem(plate.Within(s), &plate, f)
	default:
		l.checkCuts(plate.Within(s), p, &plate, forces)
		l.checkChord(s, f)
	}
}

// resultant sums forces on the plate, in the axes of the joint and about the node.
func resultant(laps []*core.LaidLap, forces []core.LapForces) (force core.Point, moment float64) {
	for i, m := range laps {
		force, moment = force.Plus(core.XY(forces[i].N, forces[i].V).From(m.Axis)), moment+forces[i].M
	}
	return force, moment
}

// roundOff is the force in N below which the members of a node are in balance.
const roundOff = 1.0

func significant(force float64) float64 {
	if math.Abs(force) < roundOff {
		return 0
	}
	return force
}

// balanced gives the forces of all the laps. A chord takes the resultant of the members. Without one, what is left
// over is the load on the node.
func (l *Layout) balanced(s sheet.Sheet, p *driver.Pass, all Forces) []core.LapForces {
	members := all.Members
	forces := append(make([]core.LapForces, 0, len(members)+2), members...)
	force, moment := resultant(l.members, members)
	var reaction core.LapForces
	if l.foot != nil {
		reaction = l.foot.onPlate(all.Reaction)
		force, moment = force.Plus(core.XY(reaction.N, reaction.V)), moment+reaction.M
	}
	s.Part("Forces on the plate")
	if s.Recording() {
		table := sheet.Table{Caption: "Forces of the members on the plate, about the node", Columns: []sheet.Column{
			{Head: "Member"}, {Head: "Angle", Unit: unit.Degree}, {Head: "$N_Ed$", Unit: unit.KN}, {Head: "$V_Ed$", Unit: unit.KN},
			{Head: "Along x", Unit: unit.KN}, {Head: "Along y", Unit: unit.KN}, {Head: "$M_0,Ed$", Unit: unit.KNm},
		}}
		for i, m := range l.members {
			f, part := members[i], core.XY(members[i].N, members[i].V).From(m.Axis)
			table.Rows = append(table.Rows, []any{m.Piece, m.Angle, f.N, f.V, significant(part.X), significant(part.Y), f.M})
		}
		if l.foot != nil {
			table.Rows = append(table.Rows, []any{"Reaction", "", "", "", significant(reaction.N), significant(reaction.V), reaction.M})
		}
		table.Rows = append(table.Rows, []any{"Sum", "", "", "", significant(force.X), significant(force.Y), significant(moment)})
		s.Table(table)
	}
	switch {
	case l.chord != nil:
		if l.foot == nil {
			s.Note("The chord's fastenings take the sum. Any load or reaction at the node acts on the chord.", statics)
		} else {
			s.Note("The chord's fastenings take the sum. Any load at the node acts on the chord.", statics)
		}
		force = force.Times(-1).In(l.chord.Axis)
		taken := core.PlaneForces{N: significant(force.X), V: significant(force.Y), M: significant(-moment)}
		if l.AtEnd && !p.Service && math.Abs(all.Chord) > math.Abs(taken.N)+roundOff {
			s.Note("The chord ends here, and its own force is more than that sum along it, so its fastenings take its own.", statics)
			taken.N = all.Chord
		}
		return l.withReaction(append(forces, core.LapForces{PlaneForces: taken}), reaction)
	case l.Chord == nil && significant(force.Y) != 0:
		s.Note("The sum along y balances the load on the node. That bears on the flattest member of each side, over its fastenings, and adds to its $V_Ed$ and $M_0,Ed$.", statics)
		l.bear(forces, -force.Y)
	}
	if reaction.M != 0 {
		carrier := l.carrier()
		s.Note(formula.Textf("Member %s also takes the moment of the reaction.", l.members[carrier].Piece), statics)
		forces[carrier].M, moment = forces[carrier].M-reaction.M, moment-reaction.M
	}
	if l.Chord == nil && l.Typed && l.unheld(members, force.X, moment) {
		p.Leave(unbalanced.At())
	}
	return l.withReaction(forces, reaction)
}

// withReaction puts that of a foot after the forces of the laps, as the sections of the plate need it.
func (l *Layout) withReaction(forces []core.LapForces, reaction core.LapForces) []core.LapForces {
	if l.foot == nil {
		return forces
	}
	return append(forces, reaction)
}

// unheld tells whether more than a twentieth of the greatest force is left over along x, or of the moments about the node.
func (l *Layout) unheld(members []core.LapForces, along, moment float64) bool {
	var force, moments float64
	for _, f := range members {
		force, moments = max(force, math.Abs(f.N)), max(moments, math.Abs(f.M))
	}
	return math.Abs(along) > 0.05*force+roundOff || math.Abs(moment) > 0.05*moments+roundOff
}

// bearers gives the flattest member on each side of the node, by its index, or -1.
func (l *Layout) bearers() [2]int {
	found := [2]int{-1, -1}
	for i, m := range l.members {
		if side := core.BearingWay(0, m.Axis.X); math.Abs(m.Axis.X) > 1e-4 &&
			(found[side] < 0 || math.Abs(m.Axis.X) > math.Abs(l.members[found[side]].Axis.X)) {
			found[side] = i
		}
	}
	return found
}

// bear shares a load along y between the bearers by the lever rule. What it adds along a member would relieve a
// strut's fastenings, and is left out.
func (l *Layout) bear(forces []core.LapForces, load float64) {
	bearers := l.bearers()
	var centres [2]float64
	for side, i := range bearers {
		if i >= 0 {
			centres[side] = core.CentroidOf(l.members[i].Fastenings()).X
		}
	}
	for side, i := range bearers {
		if i < 0 {
			continue
		}
		across := load * l.members[i].Axis.X
		if bearers[1-side] >= 0 {
			across *= centres[1-side] / (centres[0] + centres[1])
		}
		forces[i].V += across
		forces[i].M += across * centres[side]
	}
}

func (l *Layout) checkChordLap(s sheet.Sheet, p *driver.Pass, f core.LapForces, plate *core.PlyValues) {
	switch {
	case l.chord.Weld == nil && (!p.Service || l.chord.Group.Category == "B"):
		l.chord.CheckBolts(s, p, f)
	case l.chord.Weld != nil && !p.Service:
		if f.N < 0 { // the plate can tear either way
			f.N, f.V, f.M = -f.N, -f.V, -f.M
		}
		l.chord.CheckWelds(s, p, f, plate)
	}
}

// checkChord verifies the section of the chord. Where it ends on the plate, something must hold the node.
func (l *Layout) checkChord(s sheet.Sheet, f Forces) {
	if l.chord != nil {
		holes := l.chord.End(0).Holes
		s = l.chord.Within(s.Of(chordPiece))
		n, axial := l.checkChordSection(s, l.chord.Metal, f.Chord, holes.Count*l.chord.Count, holes.Diameter, l.chord.Thickness)
		if l.foot != nil {
			l.checkChordBent(s, n, axial, l.foot.onPlate(f.Reaction).M)
		}
		return
	}
	for _, i := range l.bearers() {
		if l.Loose && i >= 0 && significant(f.Members[i].N) < 0 {
			s.Part(ruleHinge.Title)
			s.NotVerified(ruleHinge, "a chord in compression ends on a plate that is a hinge out of its plane, and nothing holds the node; restrain it")
			return
		}
	}
}

// checkChordBent adds the moment of a reaction that misses the node.
func (l *Layout) checkChordBent(s sheet.Sheet, n, axial sheet.Value, moment float64) {
	if moment == 0 {
		return
	}
	modulus := s.Derived(terms.Sym("W_el"), l.chord.Modulus(), "from the section")
	bending := s.Step(core.ElasticBending, modulus, l.chord.Yield(s), core.PartialFactor(s, l.set, "gamma_M0"))
	core.CheckTogether(s, ruleChord, n, axial, s.Effect(terms.Sym("M_b,Ed"), moment).As(core.SymM), bending, sheet.Value{}, sheet.Value{})
}

// checkChordSection verifies the chord under its own force, and gives that with its resistance.
func (l *Layout) checkChordSection(s sheet.Sheet, m core.Metal, force float64, holes int, diameter, t float64) (n, resistance sheet.Value) {
	s.Part(ruleChord.Title)
	n = s.Effect(terms.Sym("N_0,Ed"), force)
	area, fy, gammaM0 := s.Derived(core.SymA, l.Chord.Section.A, "from the section"), m.Yield(s), core.PartialFactor(s, l.set, "gamma_M0")
	resistance = s.Step(core.GrossYield, area, fy, gammaM0)
	if force > 0 && holes > 0 {
		net := s.Step(chordNet, area, core.Drawn(s, terms, "n_h", float64(holes)), core.Drawn(s, terms, "d_0", diameter), core.Drawn(s, terms, "t", t))
		all := []sheet.Value{resistance, s.Step(core.NetFracture, net, m.Ultimate(s), m.FractureFactor(s, l.set))}
		if l.preloaded() {
			all = append(all, s.Step(core.NetYield, net, fy, gammaM0))
		}
		resistance = s.Least(terms.Sym("N_Rd"), en11.Clause("6.2.3"), all...)
	}
	s.Check(ruleChord, n, resistance)
	return n, resistance
}

// preloaded tells whether the holes in the chord belong to a connection of category C.
func (l *Layout) preloaded() bool {
	laps := l.members
	if l.chord != nil {
		laps = []*core.LaidLap{l.chord}
	}
	return slices.ContainsFunc(laps, func(m *core.LaidLap) bool { return m.Group != nil && m.Group.Category == "C" })
}
