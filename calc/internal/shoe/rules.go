package shoe

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/flange"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

const (
	en11 = formula.EN1993_1_1
	en18 = formula.EN1993_1_8
)

// Reaction is the force of the support on the truss.
type Reaction struct {
	R, H, Y float64 // upwards, into the span, and across the truss
	Held    bool    // the support also takes a moment, for which a hinge has no path
}

// ReactionAt reads it without round-off, in axes that have x into the span and y upwards.
func ReactionAt(n *joint.Node, r *frame.Response, axes model.Axes) Reaction {
	force, moment := n.Reaction(r)
	force, trace := axes.Local(force), 1e-6*force.Norm()+1e-3
	for i := range force {
		if math.Abs(force[i]) < trace {
			force[i] = 0
		}
	}
	return Reaction{R: force[1], H: force[0], Y: force[2], Held: moment.Norm() > 1e3*trace}
}

// HeldAt tells whether something other than its bearing holds a support sideways. One on springs counts as restrained
// without the user saying so, and so is not believed.
func HeldAt(n *joint.Node) bool { return n.Restrained && n.Sprung() == 0 }

// Terms holds the symbols of a reaction.
var Terms = formula.Terms(`
	R_Ed | kN | Reaction, upwards
	H_Ed | kN | Reaction along the truss, into the span
	Y_Ed | kN | Reaction across the truss
`)

var terms = formula.Terms(`
	h       | mm  | Height from the support to where the members stiffen the blade
	h_n     | mm  | Height of the node
	h_s     | mm  | Height of the stool
	h_b     | mm  | Depth of the blade over the middle of the sole
	l_p     | mm  | Length of the sole
	l_w     | mm  | Length of each fillet
	l_t     | mm  | Length over which the bolts pull
	x_m     | mm  | Mean distance of the bolts from the middle of the sole
	M_b,Ed  | kNm | Moment in the blade between the bolts
	N_t,Rd  | kN  | Resistance of the blade to the pull of the bolts
	t_s     | mm  | Thickness of the stool
	t_w     | mm  | Thickness of what is welded to the sole
	t_p     | mm  | Thickness of the sole
	e_z     | mm  | Distance between the middles of the blade and of a member that lies on one side of it
	e_1     | mm  | Distance from the face of the blade to the bolts
	g       | mm  | Distance between the lines of bolts
	b_p     | mm  | Width of the sole
	M_z,Ed  | kNm | Moment out of the plane of the truss
	M_z,Rd  | kNm | Resistance of the blade to that moment
	N_Rd    | kN  | Resistance of the blade to axial force
	M_Rd    | kNm | Resistance of the blade to bending in its plane
	k_zz    | -   | Interaction factor, at its greatest
	F_1,Ed  | kN  | Pull on the worst bolt, before prying
	k_c     | mm  | Spread through the sole, where the support is as strong as the steel
	f_j,req | MPa | Bearing strength that the support needs
`, Terms, core.StubTerms, core.WeldTerms)

var (
	statics    formula.Ref
	cantilever = formula.Method("Cantilever")

	sideways = terms.Must("M_z,Ed = abs(R_Ed) * e_z + abs(Y_Ed) * h", statics)
	inPlane  = terms.Must("M_Ed = abs(H_Ed) * h", statics)

	// A strip that is hinged on both edges buckles under two opposed point loads as a width of 4 / pi times its height does.
	spreadWidth = terms.Must("b = min(l_p, 1.25 * h)", formula.Method("Spread of a point load"))

	boltPull  = terms.Must("F_1,Ed = max(0 kN, -R_Ed) / n + 2 * M_z,Ed / (n * g)", statics)
	totalPull = terms.Must("F_T,Ed = n * F_1,Ed", statics)
	stubLever = terms.Must("m = e_1 - 0.8 * sqrt(2) * a", en18.Clause("Figure 6.2"))

	weldLength = terms.Must("l_eff = min(l_w, b)", statics)
	weldAlong  = terms.Must("F_l = abs(H_Ed) / (2 * l_eff)", core.ElasticWelds)
	weldAcross = terms.Must("F_t = abs(Y_Ed) / (2 * l_eff)", core.ElasticWelds)
	weldNormal = terms.Must("F_n = R_Ed / (2 * l_eff) + 3 * M_Ed / l_eff^2", core.ElasticWelds)
	weldPulled = terms.Must("F_n = max(R_Ed / l_eff, -R_Ed / l_t) / 2 + 3 * M_Ed / l_eff^2 + M_z,Ed / ((t_w + a) * l_t)", core.ElasticWelds)

	bladeAxial    = terms.Must("N_Rd = b * t * f_y / gamma_M0", en11.Eq("6.6"))
	bladeStrong   = terms.Must("M_Rd = N_Rd * b / 4", en11.Eq("6.13"))
	bladeWeak     = terms.Must("M_z,Rd = N_Rd * t / 4", en11.Eq("6.13"))
	bladeTogether = terms.Must("u = sqrt((abs(R_Ed) / N_Rd + M_Ed / M_Rd + M_z,Ed / M_z,Rd)^2 + 3 * (H_Ed^2 + Y_Ed^2) / N_Rd^2)", en11.Clause("6.2.1(5), (7)"))

	bladePull   = terms.Must("N_t,Rd = min(b, l_eff,1) * t * f_y / gamma_M0", en18.Clause("6.2.6.8"))
	bladeLifted = terms.Must("u = sqrt((abs(R_Ed) / N_t,Rd + M_Ed / M_Rd + M_z,Ed / M_z,Rd)^2 + 3 * (H_Ed^2 + Y_Ed^2) / N_Rd^2)", en11.Clause("6.2.1(5), (7)"))
	spanMoment  = terms.Must("M_b,Ed = abs(R_Ed) * x_m / 2", statics)
	spanYield   = terms.Must("u = sqrt((4 * M_b,Ed / h_b)^2 + 3 * (R_Ed / 2)^2) * gamma_M0 / (h_b * t * f_y)", en11.Clause("6.2.1(5)"))

	// 2.25 in place of 2 allows for a strut that leans on the top, and bounds a blade of two thicknesses.
	freeLength    = terms.Must("L_cr = 2.25 * h", cantilever)
	steppedLength = terms.Must("L_cr = 2.25 * sqrt((h - h_s)^2 + (t / t_s)^3 * (h^2 - (h - h_s)^2))", cantilever)
	heldLength    = terms.Must("L_cr = h_n + 2.25 * (h - h_n)", cantilever)
	swayFactor    = terms.Must("k_zz = 1 + 1.4 * R_Ed / N_b,Rd", en11.Table("B.1"))
	swayTogether  = terms.Must("u = R_Ed / N_b,Rd + (M_Ed / M_Rd + k_zz * M_z,Ed / M_z,Rd) * gamma_M1 / gamma_M0", en11.Eq("6.62"))

	// (6.5) gives the spread for a strength. These solve it for the strength at which the spread carries the reaction.
	soleSpread   = terms.Must("k_c = t_p / sqrt(3 * gamma_M0)", en18.Eq("6.5"))
	needsToBear  = terms.Must("f_j,req = max(R_Ed / (b * b_p), f_y * ((sqrt(k_c^2 + t_w * R_Ed / (b * f_y)) - k_c) / t_w)^2)", en18.Clause("6.2.5"))
	ruleHinge    = &sheet.Rule{Name: "validity", Title: "Forces and place of the bearing"}
	ruleSole     = &sheet.Rule{Name: "t-stub", Title: "Sole in bending, as a T-stub", Ref: en18.Clause("6.2.4")}
	ruleBlade    = &sheet.Rule{Name: "blade", Title: "Section of the blade over the sole", Ref: en11.Clause("6.2.1")}
	ruleSpan     = &sheet.Rule{Name: "blade", Title: "The blade as a beam between the bolts", Ref: en11.Clause("6.2.1")}
	ruleBuckling = &sheet.Rule{Name: "blade-buckling", Title: "Sway of the blade", Ref: en11.Clause("6.3.3")}
)

// Load is a reaction as entered on a sheet.
type Load struct{ R, H, Y sheet.Value }

// Enter writes the reaction in the part that is open, and withholds the verdict on one that has a moment.
func (f Reaction) Enter(s sheet.Sheet, p *driver.Pass) Load {
	load := Load{s.Effect(Terms.Sym("R_Ed"), f.R), s.Effect(Terms.Sym("H_Ed"), f.H), s.Effect(Terms.Sym("Y_Ed"), f.Y)}
	if f.Held && !p.Service {
		s.NotVerified(ruleHinge, "the support takes a moment, and a bearing is a hinge; release the rotation, or use another kind of joint")
	}
	return load
}

func drawn(s sheet.Sheet, name string, v float64) sheet.Value { return core.Drawn(s, terms, name, v) }

// entered is what the checks of a shoe share.
type entered struct {
	Load
	height, bending, sideways, throat sheet.Value

	width  sheet.Value // of the blade, that counts
	pulled sheet.Value // the length of the T-stub, or zero if no bolt pulls
}

// Check follows the reaction from the bolts to the top of the blade.
func (l *Shoe) Check(s sheet.Sheet, p *driver.Pass, load Load) {
	s.Part("Moments in the blade")
	s.Note("Along the truss the sole is a hinge. Across it, the bolts hold the sole level, and the blade is a cantilever from there.", statics)
	v := entered{Load: load, height: drawn(s, "h", l.Grip), throat: core.EnterThroat(s, l.Weld)}
	v.bending, v.sideways = s.Step(inPlane, v.H, v.height), s.Step(sideways, v.R, drawn(s, "e_z", l.Lap), v.Y, v.height)
	s.Note("The reaction spreads from the node, so a sole counts for only so much of its length.", statics)
	v.width = s.Step(spreadWidth, drawn(s, "l_p", l.Length), v.height)
	gammaM2 := l.checkSole(s.Of("plate"), p, &v)
	if !p.Service {
		l.checkWelds(s.Of("plate"), &v, gammaM2)
		l.checkBlade(l.Blade.Within(s.Of("blade")), &v)
	}
}

func (l *Shoe) checkSole(s sheet.Sheet, p *driver.Pass, v *entered) (gammaM2 sheet.Value) {
	g := l.Group.Enter(s)
	var tension sheet.Value
	if v.R.V < 0 || v.sideways.V > 0 {
		s.Part(ruleSole.Title)
		s.Note("The support is taken to be stiff enough to pry against.", statics)
		on, plate := l.sole.Within(s), &g.Entered[0]
		if p.Service {
			on = s.Quiet() // the prying is wanted, and no verdict
		}
		total := on.Step(totalPull, g.Count, on.Step(boltPull, v.R, v.sideways, g.Count, drawn(on, "g", l.gauge())))
		stub := core.Stub{
			Lever: on.Step(stubLever, drawn(on, "e_1", l.E1), v.throat), Edge: drawn(on, "e", l.E2), Count: g.Count,
			Bolt: g.Values.TensionResistance(on), T: plate.Thickness, Fy: plate.Fy, GammaM0: plate.GammaM0,
		}
		corner, share := l.Length/2, l.Length
		if l.pitch > 0 {
			corner, share = l.E2, min(l.pitch, l.E2+l.pitch/2)
		}
		flange.InRows(on, &stub, corner, share)
		resistance, _ := stub.Resistance(on)
		on.Check(ruleSole, total, resistance)
		tension, v.pulled = stub.BoltTension(s, total), stub.Length1
	}
	s.Part("Bolts in shear")
	g.Check(s, p, core.GroupLoad{N: v.H.As(core.SymN), V: v.Y.As(core.SymV), M: s.Quiet().Effect(core.SymM, 0), Tension: tension})
	return g.Values.GammaM2
}

// checkWelds gives the fillets the whole reaction, so that the blade need not be fitted to bear. Those of a stool to
// its chord are alike, and have more moment.
func (l *Shoe) checkWelds(s sheet.Sheet, v *entered, gammaM2 sheet.Value) {
	s.Part("Welds of the blade")
	w := core.EnterWeld(s, l.Weld, gammaM2, l.sole, l.Blade.Metal)
	run := core.EffectiveRun(l.Weld, core.Segment{To: core.XY(l.Length, 0)}).Length()
	length := s.Step(weldLength, s.Derived(terms.Sym("l_w"), run, core.DescribeRun(l.Weld)), v.width)
	var normal sheet.Value
	if v.pulled.V > 0 {
		s.Note("The pull of the bolts reaches the welds over the length of their T-stub.", en18.Clause("6.2.6.8"))
		pulled := s.Least(terms.Sym("l_t"), statics, length, v.pulled)
		normal = s.Step(weldPulled, v.R, v.bending, v.sideways, length, pulled, drawn(s, "t_w", l.web), w.A)
	} else {
		normal = s.Step(weldNormal, v.R, v.bending, length)
	}
	w.Check(s, s.Step(weldAlong, v.H, length), s.Step(weldAcross, v.Y, length), normal)
	s.Part(core.RuleWeldSize.Title)
	w.CheckSize(s, run)
}

func (l *Shoe) checkBlade(s sheet.Sheet, v *entered) {
	s.Part(ruleBlade.Title)
	if s.Recording() {
		s.Note(formula.Textf("The blade is %s, over the width $b$.", l.Blade.Noun), statics)
	}
	if l.T < l.Blade.T {
		s = s.Incomplete("a sole that is thinner than the blade does not hold it upright; use a thicker plate")
	}
	width, t := v.width, drawn(s, "t", l.Blade.T)
	fy, gammaM0 := l.Blade.Yield(s), core.PartialFactor(s, l.set, "gamma_M0")
	axial := s.Step(bladeAxial, width, t, fy, gammaM0)
	strong, weak := s.Step(bladeStrong, axial, width), s.Step(bladeWeak, axial, t)
	if v.R.V < 0 {
		pull := s.Step(bladePull, width, v.pulled, t, fy, gammaM0)
		s.Interaction(ruleBlade, s.Step(bladeLifted, v.R, v.H, v.Y, v.bending, v.sideways, pull, axial, strong, weak))
		s.Part(ruleSpan.Title)
		s.Note("The node lifts the middle of the blade, and the bolts hold its ends down. The sole and any flange are left out.", statics)
		moment := s.Step(spanMoment, v.R, drawn(s, "x_m", l.meanReach()))
		s.Interaction(ruleSpan, s.Step(spanYield, moment, v.R, drawn(s, "h_b", l.Top-l.T), t, fy, gammaM0))
		return
	}
	s.Interaction(ruleBlade, s.Step(bladeTogether, v.R, v.H, v.Y, v.bending, v.sideways, axial, strong, weak))
	if v.R.V == 0 {
		return
	}
	s.Part(ruleBuckling.Title)
	gammaM1 := core.PartialFactor(s, l.set, "gamma_M1")
	buckling := core.StripBuckling(s, s.Step(core.PlateArea, width, t), t, l.bucklingLength(s, v.height, t), fy, l.Blade.Stiffness(s), gammaM1)
	factor := s.Step(swayFactor, v.R, buckling)
	s.Interaction(ruleBuckling, s.Step(swayTogether, v.R, buckling, v.bending, strong, factor, v.sideways, weak, gammaM0, gammaM1))
}

func (l *Shoe) bucklingLength(s sheet.Sheet, height, t sheet.Value) sheet.Value {
	var free sheet.Value
	on := s
	if l.Held {
		on = s.For("free")
	}
	if l.Stool > 0 {
		free = on.Step(steppedLength, height, drawn(s, "h_s", l.Stool), t, drawn(s, "t_s", l.T))
	} else {
		free = on.Step(freeLength, height)
	}
	if !l.Held {
		s.Note("Nothing but the blade holds the node sideways. A little over twice its height allows for a strut that leans on it.", statics)
		return free
	}
	s.Note("The node is restrained, so the blade is no worse than a strut that is hinged there and at the sole.", statics)
	return s.Least(terms.Sym("L_cr"), cantilever, free, s.For("held").Step(heldLength, height, drawn(s, "h_n", min(l.Node, l.Grip))))
}

// Pressure tells the designer of the support what the greatest reaction asks of it.
func (l *Shoe) Pressure(s sheet.Sheet, greatest float64) {
	if greatest <= 0 {
		return
	}
	s = s.For("max")
	spread := s.Step(soleSpread, drawn(s, "t_p", l.T), core.PartialFactor(s, l.set, "gamma_M0"))
	width := s.Step(spreadWidth, drawn(s, "l_p", l.Length), drawn(s, "h", l.Grip))
	needed := s.Step(needsToBear, s.Effect(Terms.Sym("R_Ed"), greatest), width, drawn(s, "b_p", l.width),
		drawn(s, "t_w", l.web), spread, l.sole.Yield(s))
	s.Note(formula.Textf("The sole spreads the greatest reaction, %s, as a base does. Concrete, masonry or a pad under it needs a design strength of %.1f MPa.",
		core.ForceLabel(greatest), math.Ceil(10*needed.V)/10), en18.Clause("6.2.5"))
}
