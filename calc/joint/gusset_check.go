package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var gussetTerms = formula.Terms(`
	theta    | deg  | Angle of the member from the chord
	F_x,Ed   | kN   | Force along the chord
	F_y,Ed   | kN   | Force square to the chord
	V_g,Ed   | kN   | Shear on the welded edge
	N_g,Ed   | kN   | Pull on the welded edge
	M_g,Ed   | kNm  | Moment about the middle of the welded edge
	e_x      | mm   | Distance along the chord from the node to the middle of the welded edge
	e_y      | mm   | Distance from the node to the welded edge
	L_g      | mm   | Length of the welded edge
	h_g      | mm   | Least height of the gusset between the members
`, core.LapTerms, core.WeldTerms)

var (
	pullAlong      = gussetTerms.Must("F_x,Ed = N_Ed * cos(theta)", statics)
	pullSquare     = gussetTerms.Must("F_y,Ed = N_Ed * sin(theta)", statics)
	bothAlong      = gussetTerms.Must("F_x,Ed = N_Ed * cos(theta) - V_Ed * sin(theta)", statics)
	bothSquare     = gussetTerms.Must("F_y,Ed = N_Ed * sin(theta) + V_Ed * cos(theta)", statics)
	edgeMoment     = gussetTerms.Must("M_g,Ed = V_g,Ed * e_y - N_g,Ed * e_x", statics)
	edgeMomentBent = gussetTerms.Must("M_g,Ed = M_0,Ed + V_g,Ed * e_y - N_g,Ed * e_x", statics)

	ruleGussetAlong  = &sheet.Rule{Name: "gusset-section", Title: "Section of the gusset along the chord", Ref: en11.Clause("6.2.1(5)")}
	ruleGussetAcross = &sheet.Rule{Name: "gusset-section", Title: "Section of the gusset square to the chord", Ref: en11.Clause("6.2")}
)

// edgeLoad is what the welded edge carries, and the components of the members that make it up.
type edgeLoad struct {
	n, v, m, length sheet.Value
	parts           [2][]sheet.Value // along the chord, and square to it
}

func (l *gussetLayout) Rules(s sheet.Sheet, p *driver.Pass, f GussetForces) {
	if p.Service {
		plate := l.plate.Enter(s.Quiet(), l.set)
		for i, m := range l.plate.Laps {
			m.Check(s, p, f.Members[i], &plate)
		}
		return
	}
	s.Part("Properties of the gusset")
	plate := l.plate.Enter(s, l.set)
	edge := l.checkAlongChord(plate.Within(s), &plate, f)
	l.checkAcross(plate.Within(s), &plate, edge)
	l.checkEdgeWelds(s, edge)
	l.checkChord(l.chord.Within(s), &plate, edge, f)
	for i, m := range l.plate.Laps {
		m.Check(s, p, f.Members[i], &plate)
	}
}

func (l *gussetLayout) checkAlongChord(s sheet.Sheet, plate *core.PlyValues, f GussetForces) (edge edgeLoad) {
	s.Part(ruleGussetAlong.Title)
	var moments []sheet.Value
	for i, m := range l.plate.Laps {
		s, force := s.For(core.Numeral(i+1)), f.Members[i]
		if s.Recording() && m.Piece != core.Numeral(i+1) {
			s.Note(textf("Member %s:", m.Piece), statics)
		}
		n, theta := s.Effect(core.SymN, force.N), core.Drawn(s, gussetTerms, "theta", m.Angle)
		along, square, v := pullAlong, pullSquare, sheet.Value{}
		if force.V != 0 {
			along, square, v = bothAlong, bothSquare, s.Effect(core.SymV, force.V)
		}
		if force.M != 0 {
			moments = append(moments, s.Effect(core.LapTerms.Sym("M_0,Ed"), force.M))
		}
		edge.parts[0], edge.parts[1] = append(edge.parts[0], s.Step(along, n, v, theta)), append(edge.parts[1], s.Step(square, n, v, theta))
	}
	edge.v, edge.n = s.Sum(gussetTerms.Sym("V_g,Ed"), statics, edge.parts[0]...), s.Sum(gussetTerms.Sym("N_g,Ed"), statics, edge.parts[1]...)
	rule, moment := edgeMoment, sheet.Value{}
	if len(moments) > 0 {
		rule, moment = edgeMomentBent, core.SumOf(s, core.LapTerms.Sym("M_0,Ed"), statics, moments)
	}
	welded := l.weldedEdge()
	edge.m = s.Step(rule, moment, edge.v, edge.n, core.Drawn(s, gussetTerms, "e_x", core.Snap(welded.Middle().X)), core.Drawn(s, gussetTerms, "e_y", l.face))
	edge.length = core.Drawn(s, gussetTerms, "L_g", welded.Length())
	s.Interaction(ruleGussetAlong, core.PlateYield(s, edge.length.As(core.SymB), plate.Thickness, edge.n.As(core.SymN), edge.v.As(core.SymV), edge.m.As(core.SymM), plate.Fy, plate.GammaM0))
	return edge
}

// checkAcross verifies a cut between the members. Forces that would relieve it are left out.
func (l *gussetLayout) checkAcross(s sheet.Sheet, plate *core.PlyValues, edge edgeLoad) {
	if len(l.plate.Laps) < 2 {
		return
	}
	s.Part(ruleGussetAcross.Title)
	s.Note("The section takes all the forces that act in one sense, with no relief from the others.", statics)
	var sums [2]sheet.Value
	for axis, result := range [2]*formula.Symbol{core.SymN, core.SymV} {
		var sides [2][]sheet.Value
		var totals [2]float64
		for _, part := range edge.parts[axis] {
			side := core.BearingWay(0, part.V)
			sides[side], totals[side] = append(sides[side], part), totals[side]+math.Abs(part.V)
		}
		if totals[1] > totals[0]+core.Hair || len(sides[0]) == 0 {
			sides[0] = sides[1]
		}
		sums[axis] = s.Sum(result, statics, sides[0]...)
	}
	area := s.Step(core.PlateArea, core.Drawn(s, gussetTerms, "h_g", l.leastHeight()).As(core.SymB), plate.Thickness)
	shear := s.Step(core.ShearYield, area.As(core.PlateTerms.Sym("A_v")), plate.Fy, plate.GammaM0)
	s.Check(ruleGussetAcross, sums[1], shear)
	core.CheckTogether(s, ruleGussetAcross, sums[0], s.Step(core.GrossYield, area, plate.Fy, plate.GammaM0), sheet.Value{}, sheet.Value{}, sums[1], shear)
}

// leastHeight is that of the plate at the last fastenings of any member. The plate is convex, so none between is less.
func (l *gussetLayout) leastHeight() float64 {
	least := math.Inf(1)
	for _, m := range l.plate.Laps {
		x, top := m.Strip.X*m.Axis.X, 0.0
		for k := 1; k < len(l.plate.Outline); k++ {
			top = max(top, core.Finite(core.SideOf(l.plate.Outline, k).Hit(xy(x, l.face), xy(0, 1))))
		}
		if top > 0 {
			least = min(least, top)
		}
	}
	return least
}

func (l *gussetLayout) checkEdgeWelds(s sheet.Sheet, edge edgeLoad) {
	s.Part("Welds of the gusset to the chord")
	w := core.EnterWeld(s, l.Plate.Weld, core.PartialFactor(s, l.set, "gamma_M2"), l.plate.Metal, l.chord)
	loaded := edge.length.V
	if l.Plate.Across {
		wall := l.wall()
		loaded = wall.Check(sheet.Sheet{}, edge.n, edge.v, edge.m, 0, 0)
	}
	w.CheckLoadedEdge(s, edge.length.V, loaded, edge.n, edge.v, edge.m)
}
