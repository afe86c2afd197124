package joint

import (
	"fmt"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Weld specifies a fillet weld.
type Weld struct {
	Throat     float64
	Simplified bool    // the method of EN 1993-1-8 4.5.3.3, in place of the directional one
	Filler     float64 // ultimate strength of the filler metal; zero for one that matches the parent metal
	FullLength bool    // it has its full size to both ends, as where it is returned round them

	chosen bool // its throat was left to the program
}

// Chosen gives a weld the throat that develops the part that it joins.
func Chosen(w Weld, throat float64) Weld {
	w.Throat, w.chosen = throat, true
	return w
}

// EnterThroat writes a, and says where it comes from.
func EnterThroat(s sheet.Sheet, w Weld) sheet.Value {
	if w.chosen {
		return s.Derived(WeldTerms.Sym("a"), w.Throat, "chosen to develop the part that it joins, since no weld is given")
	}
	return s.Input(WeldTerms.Sym("a"), w.Throat)
}

// ValidateWeld says what is wrong with a specification.
func ValidateWeld(w Weld) error {
	if !(w.Throat > 0 && w.Throat <= 50) {
		return fmt.Errorf("a fillet weld cannot have a throat of %g mm; give it in mm, such as 5", w.Throat)
	}
	if w.Filler != 0 && !(w.Filler >= 300 && w.Filler <= 1200) {
		return fmt.Errorf("a filler strength of %g MPa is not credible; give its ultimate strength in MPa, such as 500", w.Filler)
	}
	return nil
}

// EffectiveRun gives the part of a run that counts, by EN 1993-1-8 4.5.1(1).
func EffectiveRun(w Weld, run Segment) Segment {
	if w.FullLength {
		return run
	}
	end := run.Vector().Unit().Times(min(w.Throat, run.Length()/2-Hair))
	return Segment{run.From.Plus(end), run.To.Minus(end)}
}

// DescribeRun says how much of a run counts.
func DescribeRun(w Weld) sheet.Text {
	if w.FullLength {
		return "its full length, being of full size to both ends"
	}
	return "its length less twice the throat"
}

var WeldTerms = formula.Terms(`
	a            | mm   | Throat of the weld
	a_min        | mm   | Least throat
	a_full       | mm   | Throat that develops the yield strength of the wall
	l_eff        | mm   | Effective length of the weld
	l_min        | mm   | Least length of a weld that carries load
	L_j          | mm   | Length of the lap in the direction of the force
	beta_w       | -    | Correlation factor
	beta_Lw      | -    | Reduction factor for a long lap
	f_eu         | MPa  | Ultimate strength of the filler metal
	f_vw,d       | MPa  | Design shear strength of the weld
	f_w,d        | MPa  | Limit of the equivalent stress
	f_n,d        | MPa  | Limit of the normal stress
	F_l          | N/mm | Force along the weld
	F_t          | N/mm | Force across the weld, in the plane of the joint
	F_n          | N/mm | Force across the weld, normal to the plane of the joint
	F_w,Ed       | N/mm | Resultant force on the weld
	F_w,Rd       | N/mm | Resistance of the weld
	sigma_perp   | MPa  | Normal stress on the throat
	sigma_max    | MPa  | Normal stress on the throat, for the worse side of the fillet
	tau_perp     | MPa  | Shear stress on the throat, across the weld
	tau_par      | MPa  | Shear stress on the throat, along the weld
	sigma_w,Ed   | MPa  | Equivalent stress on the throat
`, Terms)

var (
	WeldShearStrength = WeldTerms.Must("f_vw,d = f_u / (sqrt(3) * beta_w * gamma_M2)", en18.Eq("4.4"))
	weldResistance    = WeldTerms.Must("F_w,Rd = f_vw,d * a", en18.Eq("4.3"))
	weldResultant     = WeldTerms.Must("F_w,Ed = sqrt(F_l^2 + F_t^2 + F_n^2)", en18.Clause("4.5.3.3(1)"))

	// Which of the two stresses takes the sum depends on the side that the fillet lies on, so each check takes the worse.
	throatNormal  = WeldTerms.Must("sigma_perp = abs(abs(F_n) - abs(F_t)) / (sqrt(2) * a)", en18.Clause("4.5.3.2(4)"))
	throatWorst   = WeldTerms.Must("sigma_max = (abs(F_n) + abs(F_t)) / (sqrt(2) * a)", en18.Clause("4.5.3.2(4)"))
	throatAcross  = WeldTerms.Must("tau_perp = (abs(F_n) + abs(F_t)) / (sqrt(2) * a)", en18.Clause("4.5.3.2(4)"))
	throatAlong   = WeldTerms.Must("tau_par = abs(F_l) / a", en18.Clause("4.5.3.2(4)"))
	throatStress  = WeldTerms.Must("sigma_w,Ed = sqrt(sigma_perp^2 + 3 * (tau_perp^2 + tau_par^2))", en18.Eq("4.1"))
	throatLimit   = WeldTerms.Must("f_w,d = f_u / (beta_w * gamma_M2)", en18.Eq("4.1"))
	normalLimit   = WeldTerms.Must("f_n,d = 0.9 * f_u / gamma_M2", en18.Eq("4.1"))
	leastLength   = WeldTerms.Must("l_min = max(30 mm, 6 * a)", en18.Clause("4.5.1(2)"))
	longLap       = WeldTerms.Must("beta_Lw = min(1, 1.2 - 0.2 * L_j / (150 * a))", en18.Eq("4.9"))
	longLapLimit  = WeldTerms.Must("f_w,d = beta_Lw * f_u / (beta_w * gamma_M2)", en18.Clause("4.11(1)"))
	longLapWeld   = WeldTerms.Must("F_w,Rd = beta_Lw * f_vw,d * a", en18.Clause("4.11(1)"))
	fullThroat    = WeldTerms.Must("a_full = max(sqrt(2) * beta_w, 1 / (0.9 * sqrt(2))) * f_y * gamma_M2 / (f_u * gamma_M0) * t", en18.Clause("7.3.1(4)"))
	SymWeldAlong  = WeldTerms.Sym("F_l")
	SymWeldAcross = WeldTerms.Sym("F_t")
	SymWeldNormal = WeldTerms.Sym("F_n")
)

// The rules for a fillet weld.
var (
	RuleWeld       = &sheet.Rule{Name: "weld", Title: "Fillet weld", Ref: en18.Clause("4.5.3")}
	ruleWeldNormal = &sheet.Rule{Name: "weld", Title: "Fillet weld, normal stress on the throat", Ref: en18.Clause("4.5.3.2(6)")}
	RuleWeldSize   = &sheet.Rule{Name: "weld-size", Title: "Least throat and length of the weld", Ref: en18.Clause("4.5.1, 4.5.2")}
)

// WeldValues is a weld as entered on a sheet.
type WeldValues struct {
	Weld
	A, Fu, BetaW, GammaM2 sheet.Value

	lap   sheet.Value // beta_Lw, or the zero Value
	High  bool        // a parent metal is above S460
	Doubt sheet.Text  // why the weld cannot pass
}

// EnterWeld writes the properties of a weld between parts of these metals. The weaker part governs.
func EnterWeld(s sheet.Sheet, w Weld, gammaM2 sheet.Value, parts ...Metal) WeldValues {
	v := WeldValues{Weld: w, GammaM2: gammaM2, A: EnterThroat(s, w)}
	weaker := parts[0]
	for _, m := range parts {
		if m.Fu < weaker.Fu || m.Fu == weaker.Fu && m.BetaW > weaker.BetaW {
			weaker = m
		}
		v.High = v.High || m.HighStrength()
		if m.BeyondRules() {
			v.Doubt = "EN 1993-1-12 extends the rules for welds to S700 and no further"
		}
	}
	if w.Filler > 0 && w.Filler < weaker.Fu {
		v.Fu = s.Input(WeldTerms.Sym("f_eu"), w.Filler).As(SymFu)
		v.BetaW = s.Lookup(WeldTerms.Sym("beta_w"), 1, "undermatching filler", en112.Clause("2.8"))
		if !weaker.HighStrength() {
			v.Doubt = "the filler is weaker than the parent metal, which EN 1993-1-8 4.2(2) does not allow up to S460"
		}
		return v
	}
	v.Fu = weaker.Ultimate(s)
	v.BetaW = s.Lookup(WeldTerms.Sym("beta_w"), weaker.BetaW, "the weaker part joined, with a filler that matches it", en18.Table("4.1"))
	return v
}

// InLap reduces the resistance of the longitudinal welds of a lap joint, if it is long.
func (w WeldValues) InLap(s sheet.Sheet, length float64) WeldValues {
	if w.High && length > 50*w.Throat {
		w.Doubt = "above S460, EN 1993-1-12 limits the longitudinal welds of a lap to 50 times their throat"
	}
	if length > 150*w.Throat {
		w.lap = s.Step(longLap, s.Derived(WeldTerms.Sym("L_j"), length, "from the drawing"), w.A)
		if w.lap.V <= 0 {
			w.Doubt = "the lap is longer than the rule for long joints can describe"
		}
	}
	return w
}

// Check verifies the weld under forces for each unit of its length, which answer to F_l, F_t and F_n.
func (w WeldValues) Check(s sheet.Sheet, along, across, normal sheet.Value) {
	if w.Doubt != "" {
		s = s.Incomplete(w.Doubt)
	}
	resistance, limit := weldResistance, throatLimit
	if w.lap.V != 0 {
		resistance, limit = longLapWeld, longLapLimit
	}
	if w.Simplified {
		effect := s.Step(weldResultant, along, across, normal)
		s.Check(RuleWeld, effect, s.Step(resistance, s.Step(WeldShearStrength, w.Fu, w.BetaW, w.GammaM2), w.A, w.lap))
		return
	}
	stress := s.Step(throatStress, s.Step(throatNormal, normal, across, w.A), s.Step(throatAcross, normal, across, w.A), s.Step(throatAlong, along, w.A))
	s.Check(RuleWeld, stress, s.Step(limit, w.Fu, w.BetaW, w.GammaM2, w.lap))
	if normal.V != 0 || across.V != 0 {
		s.Check(ruleWeldNormal, s.Step(throatWorst, normal, across, w.A), s.Step(normalLimit, w.Fu, w.GammaM2))
	}
}

// CheckSize verifies the least throat, and the effective length of the shortest run.
func (w WeldValues) CheckSize(s sheet.Sheet, shortest float64) {
	thick := s.AtLeast(w.A, s.Lookup(WeldTerms.Sym("a_min"), 3, "", en18.Clause("4.5.2(2)")), "the throat is large enough", "the throat is too small", en18.Clause("4.5.2(2)"))
	length := s.Derived(WeldTerms.Sym("l_eff"), shortest, "the shortest run")
	long := s.AtLeast(length, s.Step(leastLength, w.A), "every run may carry load", "the run is too short to carry load", en18.Clause("4.5.1(2)"))
	if !thick {
		s.Require(RuleWeldSize, false, "the throat is less than 3 mm")
		return
	}
	s.Require(RuleWeldSize, long, "a run is shorter than 30 mm or six times its throat")
}

// FullStrengthThroat gives the throat of a single fillet that is as strong as the wall of a tube with t and f_y.
func (w WeldValues) FullStrengthThroat(s sheet.Sheet, t, fy, gammaM0 sheet.Value) sheet.Value {
	return s.Step(fullThroat, w.BetaW, w.Fu, w.GammaM2, t, fy, gammaM0)
}
