// Package tubewall verifies the wall of a tube under a plate that is welded to it, by Tables 7.3 and 7.13 of
// EN 1993-1-8, and under an I section or an RHS by Table 7.4. A gusset on a hollow chord uses Wall, and Plate is the joint by itself.
package tubewall

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

const en18 = formula.EN1993_1_8

var (
	statics formula.Ref

	terms = formula.Terms(`
		d_0      | mm   | Diameter of the tube
		b_0      | mm   | Width of the face that the plate stands on
		t_0      | mm   | Wall of the tube
		f_y0     | MPa  | Yield strength of the tube
		A_0      | mm2  | Area of the tube
		W_0      | mm3  | Elastic modulus of the tube
		N_0,Ed   | kN   | Least axial force in the tube, tension positive
		M_0,Ed   | kNm  | Moment in the tube
		W_pl     | mm3  | Plastic modulus of the tube
		N_m,Ed   | kN   | The greater axial force in the tube
		n        | -    | Compressive stress in the tube over its strength
		k_p      | -    | Factor for the stress in the tube
		k_m      | -    | Factor for the stress in the tube
		k_n      | -    | Factor for the stress in the tube
		C_f      | -    | Factor for the grade of steel
		h_1      | mm   | Length of the plate that counts
		b_1      | mm   | Length of the welded edge
		t_1      | mm   | Thickness of the plate
		f_y1     | MPa  | Yield strength of the plate
		beta     | -    | Width of the plate over that of the tube
		b_eff    | mm   | Effective width of the plate
		b_e,p    | mm   | Effective width for punching
		N_f,Rd   | kN   | Resistance of the face
		N_e,Rd   | kN   | Resistance of the plate over its effective width
		N_w,Rd   | kN   | Resistance of the side walls
		N_p,Rd   | kN   | Resistance to punching
		N_1,Rd   | kN   | Resistance to a force square to the tube
		M_1,Rd   | kNm  | Resistance to a moment in the plane of the plate
		q_Ed     | N/mm | Greatest force on the wall, along the welded edge
		q_Rd     | N/mm | Resistance of the wall on both sides of the plate
	`, core.PlateTerms)
	table73, table713 = en18.Table("7.3"), en18.Table("7.13")

	stressRatio = terms.Must("n = max(0, (abs(M_0,Ed) / W_0 - N_0,Ed / A_0) * gamma_M5 / f_y0)", en18.Clause("1.5"))
	tubeSection = terms.Must("u = (abs(N_m,Ed) / A_0 + abs(M_0,Ed) / W_pl) * gamma_M0 / f_y0", formula.EN1993_1_1.Eq("6.2"))
	roundStress = terms.Must("k_p = 1 - 0.3 * n * (1 + n)", table73)
	// The table's factor is not confirmed, so it is held to the lower bound of yield lines under a membrane stress.
	alongStress  = terms.Must("k_m = max(0, min(1.3 * (1 - n), sqrt(max(0, 1 - n^2))))", table713)
	acrossStress = terms.Must("k_n = min(1, 1.3 - 0.4 * n / beta)", en18.Table("7.10"))

	roundRatio  = terms.Must("beta = b_1 / d_0", statics)
	roundAlong  = terms.Must("N_1,Rd = 5 * C_f * k_p * f_y0 * t_0^2 * (1 + 0.25 * h_1 / d_0) / gamma_M5", table73)
	roundAcross = terms.Must("N_1,Rd = C_f * k_p * f_y0 * t_0^2 * (4 + 20 * beta^2) / gamma_M5", table73)
	roundCross  = terms.Must("N_1,Rd = 5 * C_f * k_p * f_y0 * t_0^2 / (1 - 0.81 * beta) / gamma_M5", table73)
	roundMoment = terms.Must("M_1,Rd = h_1 * N_1,Rd", table73)
	halfMoment  = terms.Must("M_1,Rd = 0.5 * b_1 * N_1,Rd", en18.Table("7.3, 7.13"))

	// This is the lower of the two printings of the table.
	squareAlong    = terms.Must("N_1,Rd = C_f * k_m * f_y0 * t_0^2 * (2 * b_1 / b_0 + 4 * sqrt(1 - t_1 / b_0)) / gamma_M5", table713)
	squareRatio    = terms.Must("beta = b_1 / b_0", statics)
	squareFace     = terms.Must("N_f,Rd = C_f * k_n * f_y0 * t_0^2 * (2 + 2.8 * beta) / sqrt(1 - 0.9 * beta) / gamma_M5", table713)
	effectiveWidth = terms.Must("b_eff = min(1, 10 * t_0 / b_0 * f_y0 * t_0 / (f_y1 * t_1)) * b_1", table713)
	squarePlate    = terms.Must("N_e,Rd = C_f * f_y1 * t_1 * b_eff / gamma_M5", table713)
	squareSides    = terms.Must("N_w,Rd = C_f * k_n * f_y0 * t_0 * (2 * t_1 + 10 * t_0) / gamma_M5", table713)
	punchingWidth  = terms.Must("b_e,p = min(1, 10 * t_0 / b_0) * b_1", table713)
	squarePunching = terms.Must("N_p,Rd = C_f * f_y0 * t_0 * (2 * t_1 + 2 * b_e,p) / (sqrt(3) * gamma_M5)", table713)

	together  = terms.Must("u = abs(N_Ed) / N_1,Rd + abs(M_Ed) / M_1,Rd", en18.Eq("7.4"))
	lineForce = terms.Must("q_Ed = sqrt((abs(N_Ed) / b_1 + 6 * abs(M_Ed) / b_1^2)^2 + (V_Ed / b_1)^2)", statics)
	punching  = terms.Must("q_Rd = 2 * C_f * t_0 * f_y0 / (sqrt(3) * gamma_M5)", table73)

	ruleFace     = &sheet.Rule{Name: "chord-wall", Title: "Wall of the tube under the plate", Ref: en18.Table("7.3, 7.13")}
	ruleTube     = &sheet.Rule{Name: "chord-section", Title: "Section of the tube at the plate", Ref: formula.EN1993_1_1.Clause("6.2.1(7)")}
	rulePunching = &sheet.Rule{Name: "punching", Title: "Shear of the wall round the plate", Ref: table73}
)

// ClosedEnd tells the workshop what the rules need of a tube that ends beside its plate.
const ClosedEnd sheet.Text = "Close the end of the chord by a welded plate, 1.5 times as thick as its wall and at least 10 mm."

const unconfirmedCross sheet.Text = "the force passes through a round tube, and the X row of the table is not confirmed, so its figure is for guidance"

// distorts tells whether a shear across the tube is more than the tables can be taken to cover.
func distorts(shear float64, resistance sheet.Value) bool { return math.Abs(shear) > 0.05*resistance.V }

const distorted sheet.Text = "a shear across the tube distorts it, which the tables do not cover beyond a twentieth of $N_1,Rd$"

// Passes tells whether more than a trace of a pull is held by a force on the tube, other than its own shear. Both are
// positive away from the face.
func Passes(pull, other float64) bool { return math.Abs(pull) > 1 && -other/pull > 0.05 }

// Wall is a tube where a plate stands square on it.
type Wall struct {
	Tube   *section.Section
	Metal  core.Metal
	OnSide bool // the plate stands on a side of depth h, and not on one of width b

	Plate     core.Metal
	T, Length float64 // of the plate, along its welded edge
	Across    bool    // the plate lies across the tube, and not along it
	Cross     bool    // a like plate on the far side balances it
	Sheared   bool    // it is known that nothing passes through the tube
	Through   bool    // it is known that some of the force does
	Sideways  float64 // the shear square to the plate

	Annex *annex.Set
}

// face gives the width that the plate stands on, and the depth.
func (w *Wall) face() (width, depth float64) {
	if w.OnSide {
		return w.Tube.H, w.Tube.B
	}
	return w.Tube.B, w.Tube.H
}

// Face is the distance from the axis of the tube to the face that the plate stands on.
func (w *Wall) Face() float64 {
	_, depth := w.face()
	return depth / 2
}

// outside says which limit of validity the joint breaks, if any.
func (w *Wall) outside(compressed bool) sheet.Text {
	width, depth := w.face()
	t, round := w.Tube.T, w.Tube.Shape == section.CHS
	epsilon := math.Sqrt(235 / w.Metal.Fy)
	slender := max(width, depth)/t-3 > 38*epsilon
	if round {
		slender = width/t > 70*epsilon*epsilon
	}
	switch {
	case t < 2.5 || t > 25:
		return "the rules are for walls from 2.5 to 25 mm thick"
	case round && (width/t < 10 || width/t > 50 || (w.Cross || w.Through) && width/t > 40):
		return "$d_0 / t_0$ lies outside 10 to 50, or 40 for an X joint, where the force passes through the tube"
	case !round && (width/t > 30 || depth/t > 35):
		return "$b_0 / t_0$ is over 30, or $h_0 / t_0$ over 35; take a thicker wall"
	case !round && (depth < width/2 || depth > 2*width):
		return "$h_0 / b_0$ lies outside 0.5 to 2"
	case compressed && slender:
		return "a tube in compression must be of class 1 or 2"
	case !w.Across && !round && w.T > 0.2*width:
		return "the plate is thicker than a fifth of the face"
	case w.Across && (w.Length > width || w.Length < 0.5*width && (!round || w.Length < 0.4*width)):
		return "a plate across a tube must span from 0.4 of a round one, or 0.5 of a rectangular one, to its whole width"
	}
	return ""
}

// wallValues is a Wall as entered on a sheet.
type wallValues struct {
	*Wall
	t0, fy0, width, length, grade, gammaM5, stress sheet.Value
}

// Check verifies the wall under a pull, a shear along the welded edge and a moment in the plane of the plate. The tube
// has an axial force and a moment. It gives the length of the plate that carries load.
func (w *Wall) Check(s sheet.Sheet, pull, shear, moment sheet.Value, axial, bending float64) (effective float64) {
	s.Part(ruleFace.Title)
	if reason := w.outside(axial < 0); reason != "" {
		s = s.Outside(reason)
	}
	v := w.enter(s, axial, bending)
	var resistance, turning sheet.Value
	effective = w.Length
	switch {
	case w.Tube.Shape == section.CHS:
		if w.Across && (w.Cross || w.Through) {
			s = s.Incomplete(unconfirmedCross)
		}
		resistance, turning = v.round(s)
	case w.Across:
		resistance, effective = v.squareAcross(s)
	default:
		resistance = s.Step(squareAlong, v.grade, s.Step(alongStress, v.stress), v.fy0, v.t0, v.length, v.width, v.thickness(s), v.gammaM5)
	}
	if w.Across && distorts(shear.V, resistance) || !w.Across && distorts(w.Sideways, resistance) {
		s = s.Incomplete(distorted)
	}
	if moment.V == 0 || resistance.V <= 0 {
		s.Check(ruleFace, pull, resistance)
	} else {
		if turning.V == 0 {
			turning = s.Step(halfMoment, v.length, resistance)
		}
		s.Interaction(ruleFace, s.Step(together, pull.As(core.SymN), moment.As(core.SymM), resistance, turning))
	}
	s.Part(rulePunching.Title)
	force := s.Step(lineForce, pull.As(core.SymN), shear.As(core.SymV), moment.As(core.SymM), v.length)
	s.Check(rulePunching, force, s.Step(punching, v.grade, v.t0, v.fy0, v.gammaM5))
	return effective
}

// CheckSection verifies the tube itself, under its greater axial force and its moment.
func (w *Wall) CheckSection(s sheet.Sheet, axial, bending float64) {
	s.Part(ruleTube.Title)
	modulus := w.Tube.WplY
	if w.OnSide {
		modulus = w.Tube.WplZ
	}
	area, plastic := s.Derived(terms.Sym("A_0"), w.Tube.A, "from the section"), s.Derived(terms.Sym("W_pl"), modulus, "from the section")
	n, m := s.Effect(terms.Sym("N_m,Ed"), axial), s.Effect(terms.Sym("M_0,Ed"), bending)
	fy := s.Lookup(terms.Sym("f_y0"), w.Metal.Fy, w.Metal.Origin, statics)
	s.Interaction(ruleTube, s.Step(tubeSection, n, m, area, plastic, fy, core.PartialFactor(s, w.Annex, "gamma_M0")))
}

func (w *Wall) enter(s sheet.Sheet, axial, bending float64) *wallValues {
	size := func(name string, v float64) sheet.Value { return s.Derived(terms.Sym(name), v, "from the section") }
	v := &wallValues{Wall: w, t0: size("t_0", w.Tube.T), gammaM5: core.PartialFactor(s, w.Annex, "gamma_M5")}
	v.fy0, v.length = s.Lookup(terms.Sym("f_y0"), w.Metal.Fy, w.Metal.Origin, statics), core.Drawn(s, terms, "b_1", w.Length)
	if width, _ := w.face(); w.Tube.Shape == section.CHS {
		v.width = size("d_0", width)
	} else {
		v.width = size("b_0", width)
	}
	switch grade := max(w.Metal.Grade, w.Plate.Grade); {
	case grade > 460:
		v.grade = s.Lookup(terms.Sym("C_f"), 0.8, "above S460", formula.EN1993_1_12.Clause("2.8"))
	case grade > 355:
		v.grade = s.Lookup(terms.Sym("C_f"), 0.9, "above S355", en18.Clause("7.1.1(4)"))
	default:
		v.grade = s.Lookup(terms.Sym("C_f"), 1, "up to S355", en18.Clause("7.1.1(4)"))
	}
	modulus := w.Tube.WelY
	if w.OnSide {
		modulus = w.Tube.WelZ
	}
	forces := [2]sheet.Value{s.Effect(terms.Sym("N_0,Ed"), axial), s.Effect(terms.Sym("M_0,Ed"), bending)}
	v.stress = s.Step(stressRatio, forces[0], forces[1], size("A_0", w.Tube.A), size("W_0", modulus), v.fy0, v.gammaM5)
	return v
}

func (v *wallValues) thickness(s sheet.Sheet) sheet.Value { return s.Input(terms.Sym("t_1"), v.T) }

// round gives N_1,Rd of a round tube, and M_1,Rd of a plate along it.
func (v *wallValues) round(s sheet.Sheet) (resistance, turning sheet.Value) {
	factor := s.Step(roundStress, v.stress)
	if v.Across {
		return v.roundAcross(s, factor), turning
	}
	length := s.Derived(terms.Sym("h_1"), min(v.Length, 4*v.width.V), "the welded edge, but at most four diameters")
	resistance = s.Step(roundAlong, v.grade, factor, v.fy0, v.t0, length, v.width, v.gammaM5)
	return resistance, s.Step(roundMoment, length, resistance)
}

// roundAcross takes the weaker of the T and the X joint, unless the path of the force is known.
func (v *wallValues) roundAcross(s sheet.Sheet, factor sheet.Value) sheet.Value {
	ratio := s.Step(roundRatio, v.length, v.width)
	row := func(on sheet.Sheet, f *formula.Formula) sheet.Value {
		return on.Step(f, v.grade, factor, v.fy0, v.t0, ratio, v.gammaM5)
	}
	switch {
	case v.Cross:
		return row(s, roundCross)
	case v.Sheared:
		return row(s, roundAcross)
	}
	s.Note("The force may pass through the tube to a load or a support, so the weaker of the T and the X joint counts.", statics)
	return s.Least(terms.Sym("N_1,Rd"), table73, row(s.For("T"), roundAcross), row(s.For("X"), roundCross))
}

// squareAcross takes every row of the table at every width. That covers both printings, and no row can drop out.
func (v *wallValues) squareAcross(s sheet.Sheet) (resistance sheet.Value, effective float64) {
	t1, fy1 := v.thickness(s), s.Lookup(terms.Sym("f_y1"), v.Plate.Fy, v.Plate.Origin, statics)
	ratio := s.Step(squareRatio, v.length, v.width)
	factor, width := s.Step(acrossStress, v.stress, ratio), s.Step(effectiveWidth, v.t0, v.width, v.fy0, fy1, t1, v.length)
	return s.Least(terms.Sym("N_1,Rd"), table713,
		s.Step(squareFace, v.grade, factor, v.fy0, v.t0, ratio, v.gammaM5),
		s.Step(squarePlate, v.grade, fy1, t1, width, v.gammaM5),
		s.Step(squareSides, v.grade, factor, v.fy0, v.t0, t1, v.gammaM5),
		s.Step(squarePunching, v.grade, v.fy0, v.t0, t1, s.Step(punchingWidth, v.t0, v.width, v.length), v.gammaM5),
	), width.V
}
