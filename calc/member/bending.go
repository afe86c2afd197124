package member

import (
	"math"
	"slices"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// EN 1993-1-1 6.2.5 and 6.2.8 to 6.2.10
var (
	bendingTerms = formula.Terms(`
		x            | m   | Worst place, from the start
		N_Rd         | kN  | Axial resistance
		M_y,Ed       | kNm | Bending moment
		M_z,Ed       | kNm | Bending moment
		M_N,Rd       | kNm | Reduced moment resistance
		M_N,y,Rd     | kNm | Reduced moment resistance
		M_N,z,Rd     | kNm | Reduced moment resistance
		n            | -   | Share of the axial resistance
		m            | -   | Share of the moment resistance
		a            | -   | Share of the area in the web
		alpha        | -   | Exponent
		beta         | -   | Exponent
		rho          | -   | Loss of strength to shear
		f_y,V        | MPa | Yield strength left by shear
		f_y,T        | MPa | Yield strength left by torsion
		A_V          | mm2 | Area left by shear
		W_V          | cm3 | Plastic modulus left by shear
		k_h          | -   | Reduction for holes
		sigma_com,Ed | MPa | Greatest compressive stress
		beta_lim     | -   | Limit of class 3 at this stress
	`, shearTerms)
	linearRule, effectiveRule = en11.Eq("6.2"), en11.Eq("6.44")
	clause6291                = en11.Clause("6.2.9.1(5)")

	axialResistance  = bendingTerms.Must("N_Rd = A * f_y / gamma_M0", en11.Clause("6.2.1(7)"))
	momentResistance = bendingTerms.Must("M_c,Rd = W * f_y / gamma_M0", en11.Clause("6.2.5(2)"))
	holedResistance  = bendingTerms.Must("M_c,Rd = k_h * W * f_y / gamma_M0", en11.Clause("6.2.5(4)"))
	axialShare       = bendingTerms.Must("n = N_Ed / N_Rd", en11.Clause("6.2.1(7)"))
	momentShare      = bendingTerms.Must("m = M_Ed / M_c,Rd", en11.Clause("6.2.1(7)"))
	resultantMoment  = bendingTerms.Must("M_Ed = sqrt(M_y,Ed^2 + M_z,Ed^2)", noRef)

	webShare        = bendingTerms.Must("a = min(0.5, (A - 2 * b * t_f) / A)", clause6291)
	boxShares       = [2]*formula.Formula{bendingTerms.Must("a = min(0.5, (A - 2 * b * t) / A)", clause6291), bendingTerms.Must("a = min(0.5, (A - 2 * h * t) / A)", clause6291)}
	leftByAxial     = bendingTerms.Must("M_N,Rd = M_c,Rd * min(1, (1 - n) / (1 - 0.5 * a))", clause6291)
	leftInFlanges   = bendingTerms.Must("M_N,Rd = M_c,Rd * (1 - (max(0, n - a) / (1 - a))^2)", en11.Eq("6.38"))
	leftInTube      = bendingTerms.Must("M_N,Rd = M_c,Rd * (1 - n^1.7)", en11.Clause("6.2.9.1(6)"))
	flangeExponent  = bendingTerms.Must("beta = max(1, 5 * n)", en11.Clause("6.2.9.1(6)"))
	boxExponent     = bendingTerms.Must("alpha = min(6, 1.66 / (1 - 1.13 * min(n, 0.9)^2))", en11.Clause("6.2.9.1(6)"))
	biaxialI        = bendingTerms.Must("u = (M_y,Ed / M_N,y,Rd)^2 + (M_z,Ed / M_N,z,Rd)^beta", en11.Eq("6.41"))
	biaxialBox      = bendingTerms.Must("u = (M_y,Ed / M_N,y,Rd)^alpha + (M_z,Ed / M_N,z,Rd)^alpha", en11.Eq("6.41"))
	shearLoss       = bendingTerms.Must("rho = (2 * V_Ed / V_Rd - 1)^2", en11.Clause("6.2.8(3)"))
	strengthInShear = bendingTerms.Must("f_y,V = (1 - rho) * f_y", en11.Eq("6.29"))
	strengthInTwist = bendingTerms.Must("f_y,T = f_y * sqrt(1 - (T_Ed / T_Rd)^2)", en11.Eq("6.1"))
	areaInShear     = bendingTerms.Must("A_V = A - rho * h_w * t_w", en11.Clause("6.2.10(3)"))
	moduliInShear   = [2]*formula.Formula{bendingTerms.Must("W_V = W - rho * h_w^2 * t_w / 4", en11.Eq("6.30")), bendingTerms.Must("W_V = W - rho * h_w * t_w^2 / 4", en11.Clause("6.2.8(3)"))}
	tubeCompression = bendingTerms.Must("sigma_com,Ed = M_Ed / W_el - N_Ed / A", noRef)
	tubeLimitAt     = bendingTerms.Must("beta_lim = 90 * epsilon^2 * f_y / (gamma_M0 * sigma_com,Ed)", en11.Clause("5.5.2(9)"))

	symX, symNRd          = bendingTerms.Sym("x"), bendingTerms.Sym("N_Rd")
	symMy, symMz, symMNRd = bendingTerms.Sym("M_y,Ed"), bendingTerms.Sym("M_z,Ed"), bendingTerms.Sym("M_N,Rd")
	symMNy, symMNz        = bendingTerms.Sym("M_N,y,Rd"), bendingTerms.Sym("M_N,z,Rd")
	symTensionHere        = formula.NewSymbol("N_Ed", symN.Unit, "Tension")
)

// modulus is W_pl, W_el or W_eff by the class, and answers to W.
func (c *checker) modulus(s sheet.Sheet, axis, class int) sheet.Value {
	switch w := &c.moduli[axis]; {
	case class <= 2 && (axis == 0 || !c.partsActAlone()):
		return measuredFor(c.axes[axis], symWpl, [2]float64{c.Section.WplY, c.Section.WplZ}[axis]).As(symW)
	case c.losesArea(class) && w.known:
		return w.value
	case c.losesArea(class):
		return w.set(c.effectiveModulus(s.For(""), axis))
	}
	return measuredFor(c.axes[axis], symWel, c.elastic[axis]).As(symW)
}

// checkSection checks every station, and prints the worst.
func (c *checker) checkSection(s sheet.Sheet, f *demand) {
	if c.coveredStations(s, f) || !slices.ContainsFunc(f.stations, func(at frame.Station) bool { return c.interacts(f, &at) }) {
		return
	}
	if !c.classDependsOnForces() {
		c.classInCompression(s)
	}
	if !s.Recording() {
		for i := range f.stations {
			c.checkStation(s, f, &f.stations[i])
		}
		return
	}
	names := make([]string, len(f.stations))
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	worst := sheet.Screen("", names, func(s sheet.Sheet, i int) { c.screening.checkStation(s, f, &f.stations[i]) }).Governing()
	s.Part(sectionRule.Title)
	c.checkStation(s, f, &f.stations[slices.Index(names, worst.Combination)])
}

// interacts is true where the checks of the forces one by one are not enough.
func (c *checker) interacts(f *demand, at *frame.Station) bool {
	if at.My != 0 || at.Mz != 0 {
		return true
	}
	axis, _ := c.highShear(f, at)
	return at.N != 0 && (axis >= 0 || f.twisted() || c.eccentric(f) && (at.N < 0 || c.offset()))
}

// twisted is true for a torque that is not slight, and does not fail by itself.
func (f *demand) twisted() bool {
	return f.torque.V > slightTorsion*f.torqueLimit.V && f.torque.V < f.torqueLimit.V
}

// highShear gives the direction in which the shear uses most of its resistance, or -1 if neither uses half.
func (c *checker) highShear(f *demand, at *frame.Station) (axis int, shear float64) {
	axis, most := -1, 0.5
	for i, v := range [2]float64{math.Abs(at.Vz), math.Abs(at.Vy)} {
		if c.round() {
			v = math.Sqrt(at.Vy*at.Vy + at.Vz*at.Vz)
		}
		if limit := f.shearLimit[i].V; limit > 0 && v > most*limit {
			axis, shear, most = i, v, v/limit
		}
	}
	return axis, shear
}

// crossSection is the state of one station.
type crossSection struct {
	n, area, fy sheet.Value
	m, w        [2]sheet.Value
	class       int
	plastic     bool // the curves of 6.2.9.1 apply
}

func (c *checker) checkStation(s sheet.Sheet, f *demand, at *frame.Station) {
	if !c.interacts(f, at) {
		return
	}
	if c.elastic[0] == 0 && at.My != 0 || c.elastic[1] == 0 && at.Mz != 0 || c.Section.Shape == section.General && (c.Section.Iyz != 0 || c.elastic == [2]float64{}) {
		s.NotVerified(sectionRule, "a section given by its properties cannot be checked in bending; name its shape and size")
		return
	}
	s.Given(symX, at.X, sheet.Effect, "", noRef)
	x := crossSection{fy: c.fy, area: c.area}
	compression := effect(s, symN, max(0, -at.N))
	if x.n = compression; at.N > 0 {
		x.n = s.Effect(symTensionHere, at.N)
	}
	for axis := range 2 {
		x.m[axis] = effect(s.For(c.axes[axis]), symM, math.Abs(momentOf(&at.Forces, axis)))
	}
	x.m = c.withEndEccentricity(s, x.n, at.N < 0, x.m)
	x.class = c.classUnder(s, compression, x.m)
	x.m = c.withCentroidShift(s, compression, x.class, x.m)
	if c.round() && x.m[0].V > 0 && x.m[1].V > 0 {
		x.m = [2]sheet.Value{s.Step(resultantMoment, x.m[0].As(symMy), x.m[1].As(symMz))}
	}
	if c.coveredStation(s, f, at, &x) {
		return
	}
	if at.N < 0 {
		x.area = c.areaInCompression(s, x.class)
	} else if at.N > 0 && x.class == 4 && c.Section.Shape == section.CHS && c.tubeHeldByTension(s, &x) {
		x.class = 3
	}
	for axis, m := range x.m {
		if m.V > 0 {
			x.w[axis] = c.modulus(s, axis, x.class)
		}
	}
	x.plastic = x.class <= 2 && (c.Section.Hollow() || c.Section.Shape == section.I)
	s = c.reduceForShear(c.needingClass(s, x.class), f, at, &x)
	c.combine(s, at, &x)
}

// tubeHeldByTension is true if a class 4 tube in tension has too little compression to buckle locally.
func (c *checker) tubeHeldByTension(s sheet.Sheet, x *crossSection) bool {
	m := x.m[0]
	if m.V == 0 {
		m = x.m[1]
	}
	if m.V > 0 {
		if stress := s.Step(tubeCompression, m, measured(symWel, c.elastic[0]), x.n, c.area); stress.V > 0 {
			limit := s.Step(tubeLimitAt, c.epsilon(s), c.fy, c.gamma0, stress)
			return s.AtMost(c.parts.value.ratio, limit, "it may be treated as class 3", "it remains class 4", en11.Clause("5.5.2(9)"))
		}
	}
	s.Note("The whole section is in tension, so it cannot buckle locally.", en11.Clause("5.5.2(4)"))
	return true
}

// reduceForShear lowers the strength for a torque and a high shear: in the web of a plastic I section, and otherwise
// in the whole section, which is the safe side.
func (c *checker) reduceForShear(s sheet.Sheet, f *demand, at *frame.Station, x *crossSection) sheet.Sheet {
	if f.twisted() {
		x.fy = s.Step(strengthInTwist, x.fy, f.torque, f.torqueLimit).As(symFy)
	}
	axis, shear := c.highShear(f, at)
	switch {
	case axis < 0:
		return s
	case shear >= f.shearLimit[axis].V:
		return s.Incomplete("the shear alone exhausts the section")
	case c.shears[axis].value.slender:
		s = s.Incomplete("a slender web under more than half its shear resistance needs EN 1993-1-5 7.1, which is not covered")
	}
	rho := s.Step(shearLoss, s.For(shearAxes[axis]).Effect(symV, shear), f.shearLimit[axis])
	sec := c.Section
	if !x.plastic || sec.Shape != section.I || axis != 0 || math.Abs(at.Vy) > 0.5*f.shearLimit[1].V {
		x.fy = s.Step(strengthInShear, rho, x.fy).As(symFy)
		return s
	}
	hw, tw := s.Step(clearDepth, measured(symH, sec.H), measured(symTf, sec.Tf)), measured(symTw, sec.Tw)
	if x.n.V > 0 {
		x.area = s.Step(areaInShear, x.area, rho, hw, tw).As(symA)
	}
	for i, m := range x.m {
		if m.V > 0 {
			x.w[i] = s.For(c.axes[i]).Step(moduliInShear[i], x.w[i], rho, hw, tw).As(symW)
		}
	}
	return s
}

// combine gives the verdict: by the plastic curves where they apply, and otherwise by the linear sum.
func (c *checker) combine(s sheet.Sheet, at *frame.Station, x *crossSection) {
	var n, holes sheet.Value
	var limits [2]sheet.Value
	resistance, holed := momentResistance, c.holedAt(at)
	if x.n.V > 0 {
		limit := s.Step(axialResistance, x.area, x.fy, c.gamma0)
		if holed && at.N > 0 {
			limit = s.For("net").Least(symNRd, en11.Clause("6.2.3(2)"), limit, c.tensionResistance(s).least)
		}
		n = s.Step(axialShare, x.n, limit)
	}
	if holed && x.m[0].V+x.m[1].V > 0 {
		holes, resistance, x.plastic = c.holeFactor(s, x.m[1].V > 0), holedResistance, false
	}
	for axis, m := range x.m {
		if m.V > 0 {
			limits[axis] = s.For(c.axes[axis]).Step(resistance, holes, x.w[axis], x.fy, c.gamma0)
		}
	}
	biaxial, only := x.m[0].V > 0 && x.m[1].V > 0, 0
	if x.m[0].V == 0 {
		only = 1
	}
	switch {
	case x.m[only].V == 0:
		s.Interaction(sectionRule, n)
	case x.n.V == 0 && !biaxial:
		s.Check(sectionRule, x.m[only], limits[only])
	case x.plastic && n.V < 1 && !biaxial:
		s.Check(sectionRule, x.m[only], c.leftByAxial(s, x, only, n, limits[only]))
	case x.plastic && n.V < 1:
		c.plasticBiaxial(s, x, n, limits)
	default:
		c.linearSum(s, x, n, limits)
	}
}

func (c *checker) leftByAxial(s sheet.Sheet, x *crossSection, axis int, n, limit sheet.Value) sheet.Value {
	sec, s := c.Section, s.For(c.axes[axis])
	switch {
	case n.V == 0:
		return limit.As(symMNRd)
	case sec.Shape == section.CHS:
		return s.Step(leftInTube, limit, n)
	case sec.Shape == section.RHS:
		return s.Step(leftByAxial, limit, n, s.Step(boxShares[axis], c.area, measured(symB, sec.B), measured(symH, sec.H), measured(symT, sec.T)))
	}
	share := s.Step(webShare, x.area, measured(symB, sec.B), measured(symTf, sec.Tf))
	return s.Step([2]*formula.Formula{leftByAxial, leftInFlanges}[axis], limit, n, share)
}

func (c *checker) plasticBiaxial(s sheet.Sheet, x *crossSection, n sheet.Value, limits [2]sheet.Value) {
	y, z := c.leftByAxial(s, x, 0, n, limits[0]).As(symMNy), c.leftByAxial(s, x, 1, n, limits[1]).As(symMNz)
	exponent, sum := flangeExponent, biaxialI
	if c.Section.Shape == section.RHS {
		exponent, sum = boxExponent, biaxialBox
	}
	if n.V == 0 {
		n = s.Derived(axialShare.Result, 0, "no axial force")
	}
	s.Note("This sum is not in proportion to the forces, so it does not measure the reserve.", noRef)
	s.Interaction(sectionRule, s.Step(sum, x.m[0].As(symMy), y, x.m[1].As(symMz), z, s.Step(exponent, n)))
}

func (c *checker) linearSum(s sheet.Sheet, x *crossSection, n sheet.Value, limits [2]sheet.Value) {
	var all [3]sheet.Value
	shares := all[:0]
	if n.V != 0 {
		shares = append(shares, n)
	}
	for axis, m := range x.m {
		if m.V > 0 {
			shares = append(shares, s.For(c.axes[axis]).Step(momentShare, m, limits[axis]))
		}
	}
	ref := linearRule
	if x.class == 4 {
		ref = effectiveRule
	}
	s.Interaction(sectionRule, s.Sum(symU, ref, shares...))
}
