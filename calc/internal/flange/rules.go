package flange

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

const en18 = formula.EN1993_1_8

var terms = formula.Terms(`
	N_t,Ed   | kN  | Tension that the plate is designed for
	V_y,Ed   | kN  | Shear along y
	V_z,Ed   | kN  | Shear along z
	T_Ed     | kNm | Torsion
	M_y,Ed   | kNm | Moment about y
	M_z,Ed   | kNm | Moment about z
	M_s,Ed   | kNm | Moment with the effects of the bow
	M_o,Ed   | kNm | Moment about the other axis
	z_y      | mm  | Moment about y that pulls the worst bolt with a unit force
	z_z      | mm  | Moment about z that pulls the worst bolt with a unit force
	z_b      | mm  | Moment that pulls the worst bolt with a unit force
	z_o      | mm  | The same about the other axis
	z_c      | mm  | Distance from the axis to the wall that bears
	F_1,Ed   | kN  | Pull on the worst bolt, before prying
	F_c,Ed   | kN  | Greatest force in the wall beside one bolt
	t_0      | mm  | Wall of the tube
	D        | mm  | Diameter of the tube
	e_1      | mm  | Distance from the tube to the bolts
	e_x      | mm  | Distance from the last bolt of a row to the side of the plate
	w        | mm  | Length of wall that one bolt serves
	l_cp     | mm  | Length of the circular patterns, for one bolt
	l_nc     | mm  | Length of the other patterns, for one bolt
	r_1      | mm  | Radius of the prying force
	r_2      | mm  | Radius of the bolts
	r_3      | mm  | Radius of the middle of the wall
	k_1      | -   | Logarithm of the ratio of the radii
	f_3      | -   | Shape factor of the flange
	k_Q      | -   | Force in a bolt over its share of the tension
	N_p,Rd   | kN  | Resistance of the flange as a ring
	N_B,Rd   | kN  | Resistance of the bolts, with prying
	N_t,Rd   | kN  | Resistance of the flange to tension
	A_m      | mm2 | Area within the weld
	L_w      | mm  | Length of the weld
	F_w,Rd   | kN  | Resistance of the wall beside one bolt
	F_s,Ed   | kN  | Force in the wall beside one bolt, from the stresses in the tube
	W_y      | mm3 | Section modulus about y
	W_z      | mm3 | Section modulus about z
	W_t      | mm3 | Torsional modulus
	h        | mm  | Depth of the tube
	z_w      | mm  | Distance between the walls that are welded
	sigma_N  | MPa | Normal stress, as the section resists it
`, core.StubTerms, core.WeldTerms)

var (
	statics formula.Ref
	table64 = en18.Table("6.4")
	cidect  = formula.Method("Igarashi, in CIDECT design guide 1")

	evenPull   = terms.Must("F_1,Ed = N_t,Ed / n", statics)
	bentPull   = terms.Must("F_1,Ed = N_t,Ed / n + abs(M_y,Ed) / z_y + abs(M_z,Ed) / z_z", core.ElasticBolts)
	ringPull   = terms.Must("F_1,Ed = N_t,Ed / n + sqrt(M_y,Ed^2 + M_z,Ed^2) / z_b", core.ElasticBolts)
	wallForce  = terms.Must("F_c,Ed = F_1,Ed + (abs(N_Ed) - N_t,Ed) / n", statics)
	totalPull  = terms.Must("F_T,Ed = n * F_1,Ed", statics)
	lever      = terms.Must("m = e_1 + t_0", statics)
	loneCircle = terms.Must("l_cp = 2 * pi * m", table64)
	rowCircle  = terms.Must("l_cp = min(2 * pi * m, pi * m + 2 * e_x)", table64)
	loneLines  = terms.Must("l_nc = 4 * m + 1.25 * e", table64)
	rowLines   = terms.Must("l_nc = min(w, 4 * m + 1.25 * e, 2 * m + 0.625 * e + e_x)", table64)
	length1    = terms.Must("l_eff,1 = n / 2 * min(l_nc, l_cp)", table64)
	length2    = terms.Must("l_eff,2 = n / 2 * l_nc", table64)

	wallRadius   = terms.Must("r_3 = (D - t_0) / 2", cidect)
	boltRadius   = terms.Must("r_2 = D / 2 + e_1", cidect)
	pryingRadius = terms.Must("r_1 = r_2 + min(e, e_1)", cidect)
	radii        = terms.Must("k_1 = ln(r_2 / r_3)", cidect)
	shapeFactor  = terms.Must("f_3 = (k_1 + 2 + sqrt((k_1 + 2)^2 - 4 * k_1)) / (2 * k_1)", cidect)
	ringPlate    = terms.Must("N_p,Rd = pi * f_3 * t^2 * f_y / (2 * gamma_M0)", cidect)
	pryingFactor = terms.Must("k_Q = 1 - 1 / f_3 + 1 / (f_3 * ln(r_1 / r_2))", cidect)
	ringBolts    = terms.Must("N_B,Rd = n * F_t,Rd / k_Q", cidect)
	ringBolt     = terms.Must("F_t,Ed = k_Q * F_1,Ed", cidect)

	stressedWall   = terms.Must("F_s,Ed = (abs(N_Ed) / A + abs(M_y,Ed) / W_y + abs(M_z,Ed) / W_z) * t_0 * w", statics)
	seatedWall     = terms.Must("F_s,Ed = (abs(N_Ed) + 2 * abs(M_z,Ed) / z_w) / n", statics)
	weldPull       = terms.Must("F_n = F_c,Ed / w", statics)
	weldShear      = terms.Must("F_l = 2 * sqrt(V_y,Ed^2 + V_z,Ed^2) / L_w + abs(T_Ed) / (2 * A_m)", statics)
	wallResistance = terms.Must("F_w,Rd = w * t_0 * f_y / gamma_M0", en18.Clause("6.2.6.8"))

	ruleStub = &sheet.Rule{Name: "t-stub", Title: "End plate in bending, as a T-stub", Ref: en18.Clause("6.2.4")}
	ruleRing = &sheet.Rule{Name: "t-stub", Title: "Flange in bending, with its bolts", Ref: cidect}
	ruleWall = &sheet.Rule{Name: "tube-wall", Title: "Wall of the tube beside the bolts", Ref: en18.Clause("6.2.6.8")}
)

// FullThroat is the throat, in whole mm, of a single fillet that develops a wall.
func FullThroat(set *annex.Set, wall float64, tube, other core.Metal) float64 {
	var s sheet.Sheet
	weld := core.EnterWeld(s, core.Weld{}, core.PartialFactor(s, set, "gamma_M2"), tube, other)
	full := weld.FullStrengthThroat(s, s.Input(core.SymT, wall), tube.Yield(s), core.PartialFactor(s, set, "gamma_M0"))
	return max(3, math.Ceil(full.V-core.Hair))
}

// Load is what a plate carries, as it is entered on the sheet.
type Load struct {
	Pull       sheet.Value // F_1,Ed
	Wall       sheet.Value // F_c,Ed
	N, My, Mz  float64     // in the tube
	Vy, Vz, Mt sheet.Value // V_y,Ed, V_z,Ed and T_Ed
}

func drawn(s sheet.Sheet, name string, v float64) sheet.Value { return core.Drawn(s, terms, name, v) }

// Torsion is the symbol of Load.Mt.
var Torsion = terms.Sym("T_Ed")

// Effect enters a force by the name of its symbol.
func Effect(s sheet.Sheet, name string, v float64) sheet.Value { return s.Effect(terms.Sym(name), v) }

// wallAt is the distance from the axis to the middle of the wall that a moment about y (0) or z (1) presses.
func (l *Plate) wallAt(axis int) float64 {
	return ([2]float64{l.Section.H, l.Section.B}[axis] - l.Section.T) / 2
}

// leverOf is the moment about y (0) or z (1) that pulls a bolt with a unit force. The plate turns about the middle of the
// tube if it is stiff, and about the wall that bears if it is not. The worse is taken.
func (l *Plate) leverOf(axis int, hole core.Point) float64 {
	height := func(p core.Point) float64 { return [2]float64{p.Y, p.X}[axis] }
	if l.round() { // the moment may act any way, so it is taken towards the bolt
		height = func(p core.Point) float64 { return p.Dot(hole.Unit()) }
	}
	var aboutMiddle, aboutWall float64
	wall, own := l.wallAt(axis), math.Abs(height(hole))
	for _, other := range l.Group.Holes {
		aboutMiddle += math.Pow(height(other), 2)
		aboutWall += math.Pow(max(0, height(other)+wall), 2)
	}
	if aboutMiddle < core.Hair || own < core.Hair {
		return aboutWall / (own + wall)
	}
	return min(aboutMiddle/own, aboutWall/(own+wall))
}

// leversOf gives the levers about y and z of the bolt that two moments pull most.
func (l *Plate) leversOf(my, mz float64) (levers [2]float64) {
	greatest := -1.0
	for _, hole := range l.Group.Holes {
		own := [2]float64{l.leverOf(0, hole), l.leverOf(1, hole)}
		if pull := math.Abs(my)/own[0] + math.Abs(mz)/own[1]; pull > greatest*(1+1e-10) {
			greatest, levers = pull, own
		}
		if l.round() {
			break
		}
	}
	return levers
}

const fromTheBolts = "of the bolt that these moments pull most, with the plate turning about the middle of the tube or about its wall, whichever is worse"

// Pull gives F_1,Ed under a tension and two moments.
func (l *Plate) Pull(s sheet.Sheet, count, tension sheet.Value, my, mz float64) sheet.Value {
	tension = tension.As(terms.Sym("N_t,Ed"))
	if my == 0 && mz == 0 {
		return s.Step(evenPull, tension, count)
	}
	levers, aboutY, aboutZ := l.leversOf(my, mz), Effect(s, "M_y,Ed", my), Effect(s, "M_z,Ed", mz)
	if l.round() {
		return s.Step(ringPull, tension, count, aboutY, aboutZ, s.Derived(terms.Sym("z_b"), levers[0], fromTheBolts))
	}
	return s.Step(bentPull, tension, count, aboutY, aboutZ,
		s.Derived(terms.Sym("z_y"), levers[0], fromTheBolts), s.Derived(terms.Sym("z_z"), levers[1], fromTheBolts))
}

// CheckBending checks the plate in the part that is open, and gives F_t,Ed of the worst bolt.
func (l *Plate) CheckBending(s sheet.Sheet, p *driver.Pass, g *core.GroupValues, pull sheet.Value) sheet.Value {
	plate := &g.Entered[0]
	if p.Service {
		s = s.Quiet() // the prying is wanted, and no verdict
	}
	wall, edge := s.Derived(terms.Sym("t_0"), l.Section.T, "from the section"), drawn(s, "e", l.E2)
	distance := drawn(s, "e_1", l.E1+l.step())
	stub := core.Stub{
		Lever: s.Step(lever, distance, wall), Edge: edge, Count: g.Count, Bolt: g.Values.TensionResistance(s),
		T: plate.Thickness, Fy: plate.Fy, GammaM0: plate.GammaM0,
	}
	if l.round() {
		s.Note("The ring is checked as a whole. The T-stub is that of each bolt by itself, which governs where they are few.", cidect)
		setLengths(s, &stub, s.Step(loneCircle, stub.Lever), s.Step(loneLines, stub.Lever, edge))
	} else {
		InRows(s, &stub, l.corner, l.share)
	}
	resistance, mode := stub.Resistance(s)
	total := s.Step(totalPull, g.Count, pull)
	if !l.round() {
		l.mark(p, plate.Within(s).Check(ruleStub, total, resistance), mode)
		return stub.BoltTension(s, total)
	}
	diameter := s.Derived(terms.Sym("D"), l.Section.D, "from the section")
	bolts := s.Step(boltRadius, diameter, distance)
	shape := s.Step(shapeFactor, s.Step(radii, bolts, s.Step(wallRadius, diameter, wall)))
	prying := s.Step(pryingFactor, shape, bolts, s.Step(pryingRadius, bolts, edge, distance))
	ring := s.Step(ringPlate, shape, plate.Thickness, plate.Fy, plate.GammaM0)
	least := s.Least(terms.Sym("N_t,Rd"), cidect, ring, s.Step(ringBolts, g.Count, stub.Bolt, prying), resistance)
	if mode = 2; least.V == ring.V {
		mode = 1
	}
	l.mark(p, plate.Within(s).Check(ruleRing, total, least), mode)
	return s.Step(ringBolt, prying, pull)
}

// InRows gives a T-stub the lengths of bolts in straight rows, from the distance of the last to the end of the plate,
// and the length that each serves.
func InRows(s sheet.Sheet, stub *core.Stub, end, share float64) {
	corner := drawn(s, "e_x", end)
	setLengths(s, stub, s.Step(rowCircle, stub.Lever, corner), s.Step(rowLines, drawn(s, "w", share), stub.Lever, stub.Edge, corner))
}

func setLengths(s sheet.Sheet, stub *core.Stub, circles, lines sheet.Value) {
	stub.Length1, stub.Length2 = s.Step(length1, stub.Count, lines, circles), s.Step(length2, stub.Count, lines)
}

// CheckBolts checks the bolts in shear, and in the tension that CheckBending gave.
func (l *Plate) CheckBolts(s sheet.Sheet, p *driver.Pass, g *core.GroupValues, load Load, tension sheet.Value) {
	s.Part("Bolts in shear")
	g.Check(s, p, core.GroupLoad{N: load.Vy.As(core.SymN), V: load.Vz.As(core.SymV), M: load.Mt.As(core.SymM), Tension: tension})
}

// CheckTube checks the wall beside the worst bolt, and its weld.
func (l *Plate) CheckTube(s sheet.Sheet, g *core.GroupValues, load Load) {
	s.Part(ruleWall.Title)
	plate := &g.Entered[0]
	share, wall := drawn(s, "w", l.share), s.Derived(terms.Sym("t_0"), l.Section.T, "from the section")
	force := s.For("w").Greatest(terms.Sym("F_c,Ed"), statics, load.Wall, l.wallForce(s, g.Count, share, wall, &load))
	l.Tube.Within(s).Check(ruleWall, force, s.Step(wallResistance, share, wall, l.Tube.Yield(s), plate.GammaM0))

	s.Part("Weld of the tube to the plate")
	w := core.EnterWeld(s, l.Weld, g.Values.GammaM2, plate.Metal, l.Tube)
	enclosed := core.AreaOf(core.OutlineOf(l.Section.Outline()[0].Outer))
	if l.Seat {
		enclosed /= 2 // two welds resist torsion by half the couple of four
	}
	along := s.Step(weldShear, load.Vy, load.Vz, load.Mt, drawn(s, "L_w", l.weldLength()), drawn(s, "A_m", enclosed))
	w.Check(s, along, s.Derived(core.SymWeldAcross, 0, "the walls carry shear along them"), s.Step(weldPull, force, share))
	s.Part(core.RuleWeldSize.Title)
	w.CheckSize(s, min(l.weldLength(), l.Section.Perimeter/2))
}

// wallForce is what the tube itself brings to the wall beside a bolt. However far out the bolts stand, it is no less.
func (l *Plate) wallForce(s sheet.Sheet, count, share, wall sheet.Value, load *Load) sheet.Value {
	sec, my, mz := l.Section, load.My, load.Mz
	if l.round() {
		my, mz = math.Hypot(my, mz), 0
	}
	s = s.For("w")
	n, aboutZ := Effect(s, "N_Ed", load.N), Effect(s, "M_z,Ed", mz)
	if l.Seat {
		return s.Step(seatedWall, n, aboutZ, drawn(s, "z_w", sec.B-sec.T), count)
	}
	return s.Step(stressedWall, n, property(s, "A", sec.A), Effect(s, "M_y,Ed", my), property(s, "W_y", sec.WelY),
		aboutZ, property(s, "W_z", sec.WelZ), wall, share)
}

// Pressed gives F_c,Ed where a compression acts, of which the pull holds only a design tension.
func Pressed(s sheet.Sheet, count, pull, n, tension sheet.Value) sheet.Value {
	return s.Step(wallForce, pull, n, tension.As(terms.Sym("N_t,Ed")), count)
}
