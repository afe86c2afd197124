package tubewall

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var (
	sectionTerms = formula.Terms(`
		eta      | -   | Depth of the member along the tube, over the diameter of the tube
		A_1      | mm2 | Area of the member
		W_ip     | mm3 | Its elastic modulus in the plane of the joint
		W_op     | mm3 | Its elastic modulus out of that plane
		A_v      | mm2 | Its lesser area in shear
		l_v      | mm  | The lesser length of its walls in shear
		n_s      | -   | Number of planes on which the wall is sheared
		V_op,Ed  | kN  | Shear across the tube
		M_op,Ed  | kNm | Moment out of the plane of the joint
		M_ip,Rd  | kNm | Resistance to a moment in the plane of the joint
		M_op,Rd  | kNm | Resistance to a moment out of that plane
	`, terms)
	table74 = en18.Table("7.4")

	depthRatio   = sectionTerms.Must("eta = h_1 / d_0", statics)
	deepened     = sectionTerms.Must("N_1,Rd = N_f,Rd * (1 + 0.25 * eta)", table74)
	flangeCouple = sectionTerms.Must("M_ip,Rd = h_1 * N_1,Rd / (1 + 0.25 * eta)", table74)
	boxCouple    = sectionTerms.Must("M_ip,Rd = h_1 * N_1,Rd", table74)
	sideCouple   = sectionTerms.Must("M_op,Rd = 0.5 * b_1 * N_1,Rd", table74)
	bothWays     = sectionTerms.Must("u = abs(N_Ed) / N_1,Rd + abs(M_Ed) / M_ip,Rd + abs(M_op,Ed) / M_op,Rd", en18.Eq("7.4"))
	memberStress = sectionTerms.Must("sigma_Ed = abs(N_Ed) / A_1 + abs(M_Ed) / W_ip + abs(M_op,Ed) / W_op", table74)
	memberShear  = sectionTerms.Must("tau_Ed = sqrt(V_Ed^2 + V_op,Ed^2) / A_v", statics)
	wallLine     = sectionTerms.Must("q_Ed = sqrt((sigma_Ed * t_1)^2 + (V_Ed^2 + V_op,Ed^2) / l_v^2)", table74)
	wallPunching = sectionTerms.Must("q_Rd = n_s * C_f * t_0 * f_y0 / (sqrt(3) * gamma_M5)", table74)

	ruleUnder   = &sheet.Rule{Name: "chord-wall", Title: "Wall of the tube under the member", Ref: table74}
	rulePunched = &sheet.Rule{Name: "punching", Title: "Shear of the wall round the member", Ref: table74}
	ruleMember  = &sheet.Rule{Name: "member-section", Title: "Section of the member at its welds", Ref: core.YieldCriterion.Ref}
)

// sectionLayout is an I section or an RHS that stands square on a round tube. Its Wall is a flange, across the tube.
type sectionLayout struct {
	Wall
	typed        Plate
	member       *section.Section
	depth, angle float64    // along the tube, and to it
	moduli       [2]float64 // in the plane of the joint, and out of it
	weld         core.Weld
	fillets      float64 // the number along each flange or wall
}

func (j *Plate) layOutSection(wall Wall) (l *sectionLayout, err error) {
	sec := j.Member
	switch {
	case sec.Shape != section.I && sec.Shape != section.RHS:
		return nil, fmt.Errorf("%s cannot be welded straight to a tube by these rules; take a flat, an I section or an RHS, or give a plate", sec.Name)
	case j.Tube.Shape != section.CHS:
		return nil, fmt.Errorf("the rule is for a round tube, and %s is none; for two rectangular tubes, use a hollow-joint", j.Tube.Name)
	case j.Turned && sec.Shape == section.I:
		return nil, errors.New("an I section has its flanges across the tube; turn it")
	}
	l = &sectionLayout{Wall: wall, typed: *j, member: sec, depth: sec.H, angle: cmp.Or(j.Angle, 90), moduli: [2]float64{sec.WelY, sec.WelZ}, weld: j.Weld, fillets: 1}
	l.Across, l.Length, l.T = true, sec.B, sec.T
	if j.Turned {
		l.Length, l.depth, l.moduli = sec.H, sec.B, [2]float64{sec.WelZ, sec.WelY}
	}
	if sec.Shape == section.I {
		l.T, l.fillets = sec.Tf, 2
	}
	if l.Length > j.Tube.D {
		return nil, fmt.Errorf("%s is wider than %s; take a narrower member", sec.Name, j.Tube.Name)
	}
	if l.Plate, err = core.SectionMetal(l.Annex, j.Steel, sec); err != nil {
		return nil, err
	}
	if _, full := l.enterWeld(sheet.Sheet{}); l.weld.Throat == 0 {
		l.weld = core.Chosen(l.weld, max(3, math.Ceil(full.V-core.Hair)))
	}
	return l, core.ValidateWeld(l.weld)
}

func (l *sectionLayout) enterWeld(s sheet.Sheet) (w core.WeldValues, full sheet.Value) {
	w = core.EnterWeld(s, l.weld, core.PartialFactor(s, l.Annex, "gamma_M2"), l.Plate, l.Metal)
	served := s.Derived(core.SymT, l.T/l.fillets, "the thickness that each fillet serves")
	return w, w.FullStrengthThroat(s, served, l.Plate.Yield(s), core.PartialFactor(s, l.Annex, "gamma_M0"))
}

func (l *sectionLayout) Title() sheet.Text {
	return formula.Textf("%s on %s", l.member.Name, l.Tube.Name)
}

// outside adds the limits of the member to those of the tube.
func (l *sectionLayout) outside(f Forces) sheet.Text {
	sec, epsilon := l.member, math.Sqrt(235/l.Plate.Fy)
	slender := max(sec.H, sec.B)/l.T-3 > 42*epsilon
	if sec.Shape == section.I {
		slender = (sec.B-sec.Tw-2*sec.R)/2/sec.Tf > 14*epsilon || f.N < 0 && (sec.H-2*sec.Tf-2*sec.R)/sec.Tw > 42*epsilon
	}
	switch {
	case l.angle < 85:
		return "the table is for a member that stands square on the tube, within 5 degrees"
	case l.depth > 4*l.Tube.D:
		return "the member is deeper than four diameters of the tube"
	case l.T < 2.5:
		return "the rules are for walls from 2.5 to 25 mm thick"
	case slender && (f.N < 0 || f.M != 0 || f.OutOfPlane != 0):
		return "the member is of class 4 and in compression; take a stockier one"
	}
	wall := l.Wall
	wall.Through = f.Through
	return wall.outside(f.Axial < 0)
}

func (l *sectionLayout) Rules(s sheet.Sheet, _ *driver.Pass, f Forces) {
	size := func(name string, v float64) sheet.Value {
		return s.Derived(sectionTerms.Sym(name), v, "from the section")
	}
	s.Part(ruleMember.Title)
	n, m, across := s.Effect(core.SymN, f.N), s.Effect(core.SymM, f.M), s.Effect(sectionTerms.Sym("M_op,Ed"), f.OutOfPlane)
	stress := s.Step(memberStress, n, m, across, size("A_1", l.member.A), size("W_ip", l.moduli[0]), size("W_op", l.moduli[1]))
	along, sideways := s.Effect(core.SymV, f.V), s.Effect(sectionTerms.Sym("V_op,Ed"), f.Sideways)
	shear := s.Step(memberShear, along, sideways, size("A_v", l.shearArea()))
	strength := s.Step(core.DesignYield, l.Plate.Yield(s), core.PartialFactor(s, l.Annex, "gamma_M0"))
	l.Plate.Within(s).Interaction(ruleMember, s.Step(core.YieldCriterion, stress, shear, strength))

	s.Part(ruleUnder.Title)
	wall := l.Metal.Within(s)
	if reason := l.outside(f); reason != "" {
		wall = wall.Outside(reason)
	} else if l.Cross || f.Through {
		wall = wall.Incomplete(unconfirmedCross)
	}
	v := l.enter(wall, f.Axial, f.Bending)
	depth := size("h_1", l.depth)
	eta := s.Step(depthRatio, depth, v.width)
	flange, _ := v.round(s.For("f"))
	axial, couple := s.Step(deepened, flange.As(terms.Sym("N_f,Rd")), eta), boxCouple
	if l.member.Shape == section.I {
		couple = flangeCouple
	}
	inPlane, outOfPlane := s.Step(couple, depth, axial, eta), s.Step(sideCouple, v.length, axial)
	if math.Abs(f.Torsion) > 0.05*outOfPlane.V {
		wall = wall.Incomplete("the member is twisted, which the table does not cover")
	}
	if distorts(f.Sideways, axial) {
		wall = wall.Incomplete(distorted)
	}
	if f.M == 0 && f.OutOfPlane == 0 || axial.V <= 0 {
		wall.Check(ruleUnder, n, axial)
	} else {
		wall.Interaction(ruleUnder, s.Step(bothWays, n, m, across, axial, inPlane, outOfPlane))
	}

	s.Part(rulePunched.Title)
	count, why := 1.0, sheet.Text("round an RHS, or an I section deeper than two diameters")
	if l.member.Shape == section.I && eta.V <= 2 {
		count, why = 2, "both sides of a flange"
	}
	planes := s.Lookup(sectionTerms.Sym("n_s"), count, why, table74)
	line := s.Step(wallLine, stress, size("t_1", l.T), along, sideways, size("l_v", l.shearLength()))
	wall.Check(rulePunched, line, s.Step(wallPunching, planes, v.grade, v.t0, v.fy0, v.gammaM5))
	l.CheckSection(l.Metal.Within(s), cmp.Or(f.Greater, f.Axial), f.Bending)
	l.checkWeld(s)
}

// shearArea is the lesser of those along the tube and across it.
func (l *sectionLayout) shearArea() float64 {
	sec := l.member
	if sec.Shape == section.I {
		return min((sec.H-2*sec.Tf)*sec.Tw, 2*sec.B*sec.Tf)
	}
	return sec.A * min(sec.H, sec.B) / (sec.H + sec.B)
}

// shearLength is the lesser of those of the walls that run along the tube, and across it.
func (l *sectionLayout) shearLength() float64 {
	sec := l.member
	if sec.Shape == section.I {
		return min(sec.H-2*sec.Tf, 2*sec.B)
	}
	return l.shearArea() / sec.T
}

// checkWeld asks for full strength, since the tube loads the welds far from evenly.
func (l *sectionLayout) checkWeld(s sheet.Sheet) {
	s.Part("Welds of the member to the tube")
	w, full := l.enterWeld(s)
	switch develops := s.AtLeast(w.A, full, "the weld develops the member", "the weld is weaker than the member", en18.Clause("7.3.1(4)")); {
	case w.Doubt != "":
		s.NotVerified(core.RuleWeld, w.Doubt)
	case !develops:
		s.NotVerified(core.RuleWeld, "the weld is weaker than the member, and the tube does not load it evenly; leave weld out")
	default:
		s.Require(core.RuleWeld, true, "")
	}
	s.Part(core.RuleWeldSize.Title)
	w.CheckSize(s, min(l.Length, l.depth))
}

func (l *sectionLayout) Bill() core.Bill {
	return core.Bill{Welds: []core.WeldItem{{Throat: l.weld.Throat, Length: l.member.Perimeter}}}
}

func (l *sectionLayout) Solid() core.Solid {
	return core.Prism("the welded member", core.Box(-l.depth/2, 0, l.depth/2, 2*l.depth), -l.Length/2, l.Length/2)
}

func (l *sectionLayout) Describe(s sheet.Sheet, p *driver.Pass, f Forces) {
	side, end := l.views(core.MemberPart, l.depth, l.Length, l.weld.Throat)
	top, kind := l.drawnHeight(), core.HiddenLine
	if l.member.Shape == section.I {
		kind = core.EdgeLine
	}
	for _, way := range [2]float64{-1, 1} {
		x := way * (l.depth/2 - l.T)
		side.Line(kind, core.XY(x, l.Face()), core.XY(x, top))
	}
	side.Leader(core.XY(l.depth/2, top-15), core.XY(1, 0.3), formula.Textf("%s, %s", l.member.Name, l.Plate.Name))
	s.Figure(p.Caption("The member on the tube"), core.Drawing{Views: core.Views(side, end), Notes: []sheet.Text{
		formula.Textf("Cut to the tube, and welded all round with a throat of %g mm.", l.weld.Throat),
		formula.Textf("On the tube: $N_Ed$ = %s, $M_Ed$ = %s, $M_op,Ed$ = %s.", core.ForceLabel(f.N), core.MomentLabel(f.M), core.MomentLabel(f.OutOfPlane)),
	}})
}
