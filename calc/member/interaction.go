package member

import (
	"cmp"
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/strut"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// EN 1993-1-1 6.3.3
var (
	interactionTerms = formula.Terms(`
		n      | - | Share of the buckling resistance
		m      | - | Share of the moment resistance
		m_y    | - | Share of the moment resistance
		m_z    | - | Share of the moment resistance
		k      | - | Interaction factor
		k_y    | - | Interaction factor
		k_z    | - | Interaction factor
		chi_LT | - | Reduction factor
	`, gradientTerms)
	clause633 = en11.Clause("6.3.3(4)")

	bucklingShare = interactionTerms.Must("n = N_Ed / (chi * A * f_y / gamma_M1)", clause633)
	plainShare    = interactionTerms.Must("m = M_Ed / (W * f_y / gamma_M1)", clause633)
	lateralShare  = interactionTerms.Must("m = M_Ed / (chi_LT * W * f_y / gamma_M1)", clause633)
	uniaxialSums  = equations("u = n + k * m")
	biaxialSums   = equations("u = n + k_y * m_y + k_z * m_z")
	bendingSums   = equations("u = k_y * m_y + k_z * m_z")

	symK, symChiLT = interactionTerms.Sym("k"), interactionTerms.Sym("chi_LT")
	symKs          = [2]*formula.Symbol{interactionTerms.Sym("k_y"), interactionTerms.Sym("k_z")}
	symShares      = [2]*formula.Symbol{interactionTerms.Sym("m_y"), interactionTerms.Sym("m_z")}
	symRunMoment   = formula.NewSymbol("M_Ed", symM.Unit, "Greatest moment within the buckling length, in another member")

	factorNames = [2][2]string{{"yy", "yz"}, {"zy", "zz"}} // by equation, then by moment
)

func equations(text string) [2]*formula.Formula {
	sum := interactionTerms.Must(text, en11.Eq("6.61"))
	return [2]*formula.Formula{sum, strut.Citing(sum, en11.Eq("6.62"))}
}

// beamColumn holds the terms of (6.61) and (6.62). Each is found when first needed.
type beamColumn struct {
	class   int
	plastic bool
	area    sheet.Value
	m       [2]sheet.Value
	uniform [2]sheet.Text // why a moment is taken as uniform
	lateral lateral

	share  [2]sheet.Value
	cm     [2]float64
	axial  [2]lazy[axialTerm]
	own    [2]lazy[sheet.Value] // k_yy and k_zz of Annex B
	annexA lazy[annexA]
}

// axialTerm is the first term of an equation, with the mode that gives it.
type axialTerm struct {
	n, chi, lambda sheet.Value
	doubt          sheet.Text
}

// checkBeamColumn checks the member's stability in bending, alone and with compression.
func (c *checker) checkBeamColumn(s sheet.Sheet, f *demand) {
	compressed, sideways := f.compression.V > 0, c.freeFlangeMoment(f) > 0
	bent := f.bent() || c.eccentric(f) || c.bentBeyond(f, 0) != [2]float64{} || c.bentBeyond(f, 1) != [2]float64{}
	if !sideways && (!compressed || !bent) {
		return
	}
	if c.Section.Shape == section.General {
		const reason = "a section given by its properties cannot be checked for buckling in bending; name its shape and size"
		s.Part("Buckling with bending")
		if sideways {
			s.NotVerified(ltbRule, reason)
		}
		if compressed {
			s.NotVerified(interactionRules[0], reason)
			s.NotVerified(interactionRules[1], reason)
		}
		return
	}
	ordered := c.hasOrderedEquations(f)
	if ordered && c.coveredEquations(s, f) {
		return
	}
	own := &c.columns[0]
	*own = beamColumn{}
	s.Part("Class under the greatest forces")
	c.loadColumn(s, f, own, [2]float64{})
	if sideways {
		own.lateral = c.checkLateral(s, f, own.class)
	}
	if !compressed && (own.m[0].V == 0 || own.m[1].V == 0) {
		return
	}
	for axis, rule := range interactionRules {
		s.Part(rule.Title)
		column := own
		if more := c.bentBeyond(f, axis); compressed && more != [2]float64{} {
			column = &c.columns[1]
			*column = beamColumn{}
			c.loadColumn(s, f, column, more)
		}
		if column.m[0].V > 0 || column.m[1].V > 0 {
			if u := c.checkEquation(s, f, column, axis); ordered {
				c.noteEquation(s, f, column, axis, u)
			}
		}
	}
}

// bentBeyond gives the greatest moments in the other members within the buckling length of an equation.
func (c *checker) bentBeyond(f *demand, equation int) (m [2]float64) {
	for axis, around := range f.around {
		// An angle's principal modes move it in both planes.
		if (axis == equation || c.Section.Shape == section.Angle) && f.lcr[axis] > c.Length*(1+1e-6) {
			m = [2]float64{max(m[0], beyond(around.My, c.leastM)), max(m[1], beyond(around.Mz, c.leastM))}
		}
	}
	if c.Section.Shape == section.Angle {
		sin, cos := math.Sincos(c.Section.Alpha * math.Pi / 180)
		sin, cos = math.Abs(sin), math.Abs(cos)
		m = [2]float64{m[0]*cos + m[1]*sin, m[0]*sin + m[1]*cos}
	}
	return m
}

// loadColumn finds the moments and the class.
func (c *checker) loadColumn(s sheet.Sheet, f *demand, b *beamColumn, beyond [2]float64) {
	b.m = f.moment
	for axis, m := range beyond {
		if m > b.m[axis].V*(1+1e-9) {
			b.m[axis] = s.For(c.axes[axis]).Effect(symRunMoment, m)
		}
		if m > 0 {
			b.uniform[axis] = "uniform moment, since the buckling length takes in other members"
		}
	}
	before := b.m
	b.m = c.withEndEccentricity(s, f.compression, true, b.m)
	if b.class = c.screening.uniformClass(); c.classDependsOnForces() && b.m[0].V+b.m[1].V > 0 {
		b.class = c.classify(s, f.compression, b.m)
	}
	b.m = c.withCentroidShift(s, f.compression, b.class, b.m)
	for axis, m := range b.m {
		if m.V > before[axis].V {
			b.uniform[axis] = "uniform moment, since that from the eccentricity is"
		}
	}
	b.plastic = b.class <= 2 && (c.Section.Hollow() || c.Section.Shape == section.I)
}

func (c *checker) uniformClass() int { return c.classInCompression(quiet) }

// shares finds each moment's share of its resistance.
func (c *checker) shares(s sheet.Sheet, f *demand, b *beamColumn) {
	class := b.class
	if shape := c.Section.Shape; !c.Section.Hollow() && shape != section.I {
		class = max(class, 3)
		s.Note("6.3.3 is written for I and hollow sections. It is applied here with elastic moduli, and with the least factor of the flexural and torsional modes.", en11.Clause("6.3.3(1)"))
		if shape == section.Angle {
			s.Note("In the names of the factors, y stands for u and z for v.", noRef)
		}
	}
	if f.compression.V > 0 {
		b.area = c.areaInCompression(s, b.class)
	}
	for axis, m := range b.m {
		if m.V == 0 {
			continue
		}
		w := c.modulus(s, axis, class)
		if axis == c.strong && b.uniform[axis] != "" && c.canBuckleSideways() {
			b.lateral = c.lateralFactor(s, f, m, w, b.uniform[axis])
		}
		if indexed := s.For(c.axes[axis]); axis == c.strong && b.lateral.chi.V > 0 {
			b.share[axis] = indexed.Step(lateralShare, m, b.lateral.chi.As(symChiLT), w, c.fy, c.gamma1)
		} else {
			b.share[axis] = indexed.Step(plainShare, m, w, c.fy, c.gamma1)
		}
	}
}

// inEquation tells which modes can give the first term of (6.61) or (6.62).
func (c *checker) inEquation(m mode, equation int) bool {
	angle := c.Section.Shape == section.Angle
	switch m {
	case aboutU:
		return angle && equation == 0
	case aboutY:
		return angle == (equation == 1)
	case aboutZ:
		return equation == 1
	case aboutV:
		return c.hasMode(m) && (equation == 1 || !angle)
	case twisting:
		return c.hasMode(m) && (equation == 1 || !c.symmetricAbout(1))
	}
	return false
}

func (c *checker) axialTerm(s sheet.Sheet, f *demand, b *beamColumn, equation int) *axialTerm {
	t := &b.axial[equation].value
	if b.axial[equation].known {
		return t
	}
	b.axial[equation].known = true
	var least *buckling
	for m := range modeCount {
		if c.inEquation(m, equation) {
			next := c.buckle(s, f, m, b.class)
			if t.doubt = cmp.Or(t.doubt, next.doubt); least == nil || !(next.chi.V >= least.chi.V) {
				least = next
			}
		}
	}
	t.chi, t.lambda = least.chi, least.lambda
	s = s.For(c.axes[equation])
	if c.hasMode(betweenBattens) {
		t.chi = s.For(battenedNames[equation]).Step(bothModes, c.buckle(s, f, betweenBattens, b.class).chi, t.chi.As(symChiMin))
	}
	t.n = s.Step(bucklingShare, f.compression, t.chi, b.area, c.fy, c.gamma1)
	return t
}

var battenedNames = [2]string{"y,1", "z,1"}

// twists is true if the member is susceptible to torsional deformation.
func (c *checker) twists(b *beamColumn) bool {
	if c.Section.Hollow() || c.round() {
		return b.lateral.chi.V > 0 && b.lateral.chi.V < 1
	}
	return c.heldFlange() != Both
}

// bracedLength is the length over which the moment diagram about an axis counts. A buckling length down to 0.7 of the
// member is taken to come from the fixity of its ends, and a shorter one from restraints between them.
func (c *checker) bracedLength(f *demand, axis int) float64 {
	length := f.lcr[axis]
	if c.Section.Shape == section.Angle {
		length = max(f.lcr[0], f.lcr[1])
	}
	if length >= 0.699*c.Length {
		return max(length, c.Length)
	}
	return length
}

// swayReason says why the mode about an axis may be a sway mode, for which C_m is at least 0.9.
func (c *checker) swayReason(axis int) sheet.Text {
	if c.Detail.Sway || c.system(axis).Doubt != "" || c.analysed(axis) {
		return "uniform moment, which covers a sway mode"
	}
	return ""
}

// checkEquation gives the sum, or NaN if there is none.
func (c *checker) checkEquation(s sheet.Sheet, f *demand, b *beamColumn, equation int) float64 {
	if b.share[0].V == 0 && b.share[1].V == 0 {
		c.shares(s, f, b)
	}
	var first axialTerm
	if f.compression.V > 0 {
		first = *c.axialTerm(s, f, b, equation)
	} else {
		s.Note("There is no compression, and no credit is taken for tension.", noRef)
	}
	if b.lateral.chi.V > 0 && first.doubt == "" {
		_, first.doubt = c.twistLength(f)
	}
	rule, s := interactionRules[equation], c.doubting(s, b.class, first.doubt, true)
	useA := c.Detail.AnnexA && f.compression.V > 0 && (c.strong == 0 || b.m[1].V == 0)
	if useA && !c.prepareAnnexA(s, f, b) {
		s.Require(rule, false, "the compression exceeds an elastic critical force")
		return math.NaN()
	}
	if c.Detail.AnnexA && !useA {
		s.Note("Annex A does not cover this case, so Annex B is used.", en11.Clause("6.3.3(5)"))
	}
	var k [2]sheet.Value
	only := 0
	for axis, m := range b.m {
		switch {
		case m.V == 0:
			continue
		case useA:
			k[axis] = c.factorA(s, f, b, equation, axis)
		default:
			k[axis] = c.factorB(s, f, b, equation, axis)
		}
		only = axis
	}
	var u sheet.Value
	if b.m[0].V == 0 || b.m[1].V == 0 {
		u = s.Step(uniaxialSums[equation], first.n, k[only].As(symK), b.share[only])
	} else {
		sum := biaxialSums[equation]
		if f.compression.V == 0 {
			sum = bendingSums[equation]
		}
		u = s.Step(sum, first.n, k[0].As(symKs[0]), b.share[0].As(symShares[0]), k[1].As(symKs[1]), b.share[1].As(symShares[1]))
	}
	s.Interaction(rule, u)
	f.noteStability(u)
	return u.V
}
