package joint

import (
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/strut"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// EN 1993-1-8 7.5: circular or rectangular braces on a rectangular chord. The general Tables 7.11 and 7.12 serve
// square chords too, and give the chord face the values of Table 7.10.
var (
	rhsBetaK        = hollowTerms.Must("beta = (b + b_j + h + h_j) / (4 * b_0)", hollowClause("1.5(6)"))
	rhsBetaKT       = hollowTerms.Must("beta = (b + b_j + b_k + h + h_j + h_k) / (6 * b_0)", hollowClause("1.5(6)"))
	rhsEta          = hollowTerms.Must("eta = h / b_0", hollowClause("1.5(6)"))
	rhsStressFactor = hollowFormula("k_n = min(1, 1.3 - 0.4 * n / beta)", "7.11")
	rhsEffective    = hollowFormula("b_eff = min(b, 10 / (b_0 / t_0) * f_y0 * t_0 / (f_y * t) * b)", "7.11")
	rhsPunchWidth   = hollowFormula("b_e,p = min(b, 10 / (b_0 / t_0) * b)", "7.11")

	rhsFaceK     = newHollowResistance("N_face,Rd = 8.9 * k_n * f_y0 * t_0^2 * sqrt(gamma) / sin(theta) * beta", "7.12")
	rhsBraceK    = newHollowResistance("N_brace,Rd = f_y * t * (2 * h - 4 * t + b + b_eff)", "7.12")
	rhsPunchingK = newHollowResistance("N_punch,Rd = f_y0 * t_0 / (sqrt(3) * sin(theta)) * (2 * h / sin(theta) + b + b_e,p)", "7.12")

	rhsFaceY     = newHollowResistance("N_face,Rd = k_n * f_y0 * t_0^2 / ((1 - beta) * sin(theta)) * (2 * eta / sin(theta) + 4 * sqrt(1 - beta))", "7.11")
	rhsWall      = newHollowResistance("N_wall,Rd = k_n * f_b * t_0 / sin(theta) * (2 * h / sin(theta) + 10 * t_0)", "7.11")
	rhsBraceY    = newHollowResistance("N_brace,Rd = f_y * t * (2 * h - 4 * t + 2 * b_eff)", "7.11")
	rhsPunchingY = newHollowResistance("N_punch,Rd = f_y0 * t_0 / (sqrt(3) * sin(theta)) * (2 * h / sin(theta) + 2 * b_e,p)", "7.11")
	rhsBetween   = hollowFormula("N_side,Rd = N_face,Rd + (beta - 0.85) / 0.15 * (N_wall,Rd - N_face,Rd)", "7.11")

	rhsSlenderness    = hollowFormula("lambda_bar = 3.46 * (h_0 / t_0 - 2) * sqrt(1 / sin(theta)) / (pi * sqrt(E / f_y0))", "7.11")
	rhsBucklingY      = hollowFormula("f_b = chi * f_y0", "7.11")
	rhsBucklingX      = hollowFormula("f_b = 0.8 * chi * f_y0 * sin(theta)", "7.11")
	rhsBucklingPartly = hollowFormula("f_b = (1 - s_X + s_X * 0.8 * sin(theta)) * chi * f_y0", "7.11")

	rhsCrushingPartly = hollowFormula("f_yk = (1 - 0.2 * s_X) * f_y0", "7.14")
	rhsCrushingX      = hollowFormula("f_yk = 0.8 * f_y0", "7.14")
	rhsFaceIn         = newHollowResistance("M_face,Rd = k_n * f_y0 * t_0^2 * h * (1 / (2 * eta) + 2 / sqrt(1 - beta) + eta / (1 - beta))", "7.14")
	rhsWallIn         = newHollowResistance("M_wall,Rd = 0.5 * f_yk * t_0 * (h + 5 * t_0)^2", "7.14")
	rhsBraceIn        = newHollowResistance("M_brace,Rd = f_y * (W_pl,ip - (1 - b_eff / b) * b * (h - t) * t)", "7.14")
	rhsFaceOut        = newHollowResistance("M_face,Rd = k_n * f_y0 * t_0^2 * (h * (1 + beta) / (2 * (1 - beta)) + sqrt(2 * b_0 * b * (1 + beta) / (1 - beta)))", "7.14")
	rhsWallOut        = newHollowResistance("M_wall,Rd = f_yk * t_0 * (b_0 - t_0) * (h + 5 * t_0)", "7.14")
	rhsBraceOut       = newHollowResistance("M_brace,Rd = f_y * (W_pl,op - 0.5 * (1 - b_eff / b)^2 * b^2 * t)", "7.14")
	rhsDistorts       = newHollowResistance("M_dist,Rd = 2 * f_y0 * t_0 * (h * t_0 + sqrt(b_0 * h_0 * t_0 * (b_0 + h_0)))", "7.14")

	hollowKn = hsym("k_n")
)

// wideBrace is the width ratio above which the side walls take over from the face.
const wideBrace = 0.85

func (r *hollowRun) rhsFactor(s sheet.Sheet, beta sheet.Value) sheet.Value {
	if r.stressRatio.V <= 0 {
		return s.Lookup(hollowKn, 1, "the chord is not compressed", hollowTable("7.11"))
	}
	return s.Step(rhsStressFactor, r.stressRatio, beta)
}

func (r *hollowRun) rhsWidth(s sheet.Sheet, v *braceValues) sheet.Value {
	return s.Step(rhsEffective, v.b, r.chordWidth, r.chordWall, r.chordYield, v.fy, v.t)
}

func (r *hollowRun) rhsK(s sheet.Sheet, v *braceValues, force sheet.Value) {
	if !r.found.kAction {
		s.Part("K action")
		list, count := r.onFace.acting(r.balance.from, r.balance.to)
		a, b, c := &r.braces[list[0]], &r.braces[list[1]], &r.braces[list[2]]
		mean := rhsBetaK
		if count == 3 {
			mean = rhsBetaKT
		}
		r.meanBeta = s.Step(mean, r.chordWidth, a.b, a.h, b.b.As(hollowSym.bj), b.h.As(hollowSym.hj), c.b.As(hollowSym.bk), c.h.As(hollowSym.hk))
		r.kStressFactor, r.found.kAction = r.rhsFactor(s, r.meanBeta), true
	}
	on := r.part(s, v, "chord face failure", "a K")
	resistance := r.resist(on, rhsFaceK, v.round, r.kStressFactor, r.chordYield, r.chordWall, r.gamma, v.theta, r.meanBeta)
	on.Check(r.face, force, resistance)
	v.asK.addChord(resistance)

	on = r.part(s, v, "brace failure", "a K")
	resistance = r.resist(on, rhsBraceK, v.round, v.fy, v.t, v.h, v.b, r.rhsWidth(on, v))
	on.Check(r.brace, force, resistance)
	v.asK.add(resistance)

	// A narrow brace can punch even where the mean of the braces could not.
	if min(r.meanBeta.V, v.b.V/r.chordWidth.V) <= 1-1/r.gamma.V+hollowSlack {
		r.rhsPunch(s, v, rhsPunchingK, &v.asK, force, "a K")
	}
}

func (r *hollowRun) rhsPunch(s sheet.Sheet, v *braceValues, rule *hollowResistance, into *hollowResistances, force sheet.Value, action string) {
	on := r.part(s, v, "punching shear", action)
	resistance := r.resist(on, rule, v.round, r.chordYield, r.chordWall, v.theta, v.h, v.b, on.Step(rhsPunchWidth, v.b, r.chordWidth, r.chordWall))
	on.Check(r.punching, force, resistance)
	into.add(resistance)
}

// rhsY checks a T, Y or X brace. On this chord an X joint is never the stronger, so it stands for either.
func (r *hollowRun) rhsY(s sheet.Sheet, v *braceValues, force sheet.Value) {
	action, ratio := r.restName(), v.b.V/r.chordWidth.V
	shear, sheared := r.crossingShear(s, v, force)
	if r.FacePlate > 0 {
		r.onFacePlate(s, v, force)
		return
	}
	if ratio <= wideBrace+hollowSlack {
		on := r.part(s, v, "chord face failure", action)
		resistance := r.rhsFace(on, v, on.Step(hollowBeta, v.b, r.chordWidth))
		on.Check(r.face, force, resistance)
		v.asY.addChord(resistance)
	} else {
		on := r.part(s, v, "chord side wall failure", action)
		beta := on.Step(hollowBeta, v.b, r.chordWidth)
		resistance := r.rhsSideWall(on, v, beta, force.V < 0)
		if ratio < 1 {
			if sheared && shear.V < resistance.V {
				on.Note("At $beta$ = 1 shear of the chord would govern.", hollowTable("7.11"))
				resistance = shear.As(hollowSym.wall)
			}
			on.Note("Between $beta$ = 0.85 and 1 the resistance runs straight from that of the face to that of the side walls.", hollowTable("7.11"))
			face := r.rhsFace(on.For("85"), v, on.For("").Lookup(hollowSym.betaLimit, wideBrace, "", hollowTable("7.11")).As(hollowSym.beta))
			if resistance = on.Step(rhsBetween, face, beta, resistance); r.SidePlates > 0 {
				resistance = r.withFaceUnplated(on, v, force, beta, face, resistance)
			}
		}
		on.Check(r.wall, force, resistance)
		v.asY.addChord(resistance)
	}
	if ratio < wideBrace-hollowSlack || v.Solid {
		return
	}
	r.rhsBrace(s, v, force)
	if ratio <= 1-1/r.gamma.V+hollowSlack {
		r.rhsPunch(s, v, rhsPunchingY, &v.asY, force, action)
	}
}

func (r *hollowRun) rhsFace(s sheet.Sheet, v *braceValues, beta sheet.Value) sheet.Value {
	return r.resist(s, rhsFaceY, v.round, r.rhsFactor(s, beta), r.chordYield, r.chordWall, beta, v.theta, s.For(v.id).Step(rhsEta, v.h, r.chordWidth))
}

func (r *hollowRun) rhsBrace(s sheet.Sheet, v *braceValues, force sheet.Value) {
	on := r.part(s, v, "brace failure", r.restName())
	resistance := r.resist(on, rhsBraceY, v.round, v.fy, v.t, v.h, r.rhsWidth(on, v))
	on.Check(r.brace, force, resistance)
	v.asY.add(resistance)
}

func (r *hollowRun) rhsSideWall(s sheet.Sheet, v *braceValues, beta sheet.Value, compressed bool) sheet.Value {
	wall, yield := r.sideWall(s, v)
	strength := yield.As(hollowSym.fb)
	if compressed {
		curve, finish := strut.C, sheet.Text("cold-formed")
		if r.Chord.Section.Finish == section.Hot {
			curve, finish = strut.A, "hot-finished"
		}
		modulus := s.For("").Lookup(hollowSym.modulus, r.Chord.Steel.E, "", formula.EN1993_1_1.Clause("3.2.6"))
		lambda := s.Step(rhsSlenderness, r.chordDepth, wall, v.theta, modulus, yield)
		chi := strut.Reduction(s, lambda, curve.Enter(s.For(""), finish, formula.EN1993_1_1.Table("6.1")))
		buckling := rhsBucklingPartly
		switch r.balance.crossing {
		case 0:
			buckling = rhsBucklingY
		case 1:
			buckling = rhsBucklingX
		}
		strength = s.Step(buckling, chi, yield, v.theta, r.crossing)
	}
	return r.resist(s, rhsWall, v.round, r.rhsFactor(s, beta), strength, wall, v.theta, v.h)
}

func (r *hollowRun) rhsMoment(s sheet.Sheet, v *braceValues, inPlane bool, into *hollowResistances) {
	beta := s.Step(hollowBeta, v.b, r.chordWidth)
	face, wall, brace, symbol, modulus := rhsFaceOut, rhsWallOut, rhsBraceOut, hollowSym.wplOut, v.wplAcross
	if inPlane {
		face, wall, brace, symbol, modulus = rhsFaceIn, rhsWallIn, rhsBraceIn, hollowSym.wplIn, v.wpl
	}
	if beta.V <= wideBrace+hollowSlack {
		var eta sheet.Value
		if inPlane {
			eta = s.Step(rhsEta, v.h, r.chordWidth)
		}
		into.add(r.resist(s, face, asTabulated, r.rhsFactor(s, beta), r.chordYield, r.chordWall, v.h, v.b, r.chordWidth, beta, eta))
	} else {
		strength := r.chordYield.As(hollowSym.fyk)
		if r.balance.crossing == 1 || r.onFace.opposite >= 0 {
			strength = s.Step(rhsCrushingX, r.chordYield)
		} else if r.balance.crossing > 0 {
			strength = s.Step(rhsCrushingPartly, r.crossing, r.chordYield)
		}
		into.add(r.resist(s, wall, asTabulated, strength, r.chordWall, v.h, r.chordWidth))
		if !v.Solid {
			plastic := hollowProperty(s.For(v.id), symbol, modulus, &v.HollowMember) // its symbol has the plane already
			into.add(r.resist(s, brace, asTabulated, v.fy, plastic, r.rhsWidth(s, v), v.b, v.h, v.t))
		}
	}
	if !inPlane {
		into.add(r.resist(s, rhsDistorts, asTabulated, r.chordYield, r.chordWall, v.h, r.chordWidth, r.chordDepth))
	}
}
