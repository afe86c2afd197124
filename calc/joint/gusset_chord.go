package joint

import (
	"cmp"
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/tubewall"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

const en15 = formula.EN1993_1_5

var chordTerms = formula.Terms(`
	t_w      | mm   | Thickness of the chord's web
	h_w      | mm   | Clear depth of the chord's web
	t_f      | mm   | Thickness of the chord's flange
	b_f      | mm   | Width of that flange, at most $30 * epsilon * t_f$ and the web
	s        | mm   | Root radius, or leg of the weld of the web
	n_e      | -    | Number of ends of the gusset beyond which the force can spread
	b_eff    | mm   | Length of web over which the force has spread
	A_0      | mm2  | Area of the chord
	N_0,Ed   | kN   | The greater axial force in the chord
	n_0      | -    | Share of the chord's strength that its axial force takes
	q_Ed     | N/mm | Load on the chord's web, with the moment spread plastically
	q_Rd     | N/mm | Resistance of the web to a line load, as strips that are simply supported at the flanges
	sigma_0  | MPa  | Axial stress in the chord
	q_1      | N/mm | Greatest pressure of the gusset on the chord
	q_2      | N/mm | Least pressure
	L_c      | mm   | Length that presses
	F_Ed     | kN   | Push on the web
	F_b,Ed   | kN   | Load that presses on the far flange
	s_s      | mm   | Length of stiff bearing, centred on the push
	k_F      | -    | Buckling coefficient
	F_cr     | kN   | Critical force
	m_1      | -    | Factor for the flange's strength
	m_2      | -    | Factor for the web's slenderness
	l_e      | mm   | Length that bears at the end of the chord
	l_y      | mm   | Effective loaded length
	lambda_F | -    | Slenderness of the web
	F_Rd     | kN   | Resistance of the web to a transverse force
	eta_2    | -    | Utilisation by the transverse force
`, gussetTerms)

var (
	chordStress = chordTerms.Must("sigma_0 = abs(N_0,Ed) / A_0", statics)
	webSpread   = chordTerms.Must("b_eff = L_g + 2.5 * n_e * (t_f + s)", en18.Clause("6.2.6.2(1)"))
	webPulled   = chordTerms.Must("u = sqrt(sigma_0^2 + sigma_Ed^2 + sigma_0 * sigma_Ed + 3 * tau_Ed^2) / sigma_Rd", en11.Eq("6.1"))
	webShearing = chordTerms.Must("tau_Ed = abs(V_g,Ed) / (2 * L_g * t_w)", statics)
	webUsed     = chordTerms.Must("n_0 = sqrt(sigma_0^2 + 3 * tau_Ed^2) / sigma_Rd", en11.Eq("6.1"))
	webLoad     = chordTerms.Must("q_Ed = abs(N_g,Ed) / L_g + 4 * abs(M_g,Ed) / L_g^2", statics)
	webStrips   = chordTerms.Must("q_Rd = (1 - n_0^2) * t_w^2 * sigma_Rd / (h_w - t)", formula.Method("Strip method"))

	pushPeak    = chordTerms.Must("q_1 = 6 * abs(M_g,Ed) / L_g^2 - N_g,Ed / L_g", statics)
	pushTail    = chordTerms.Must("q_2 = q_1 - min(q_1, 12 * abs(M_g,Ed) / L_g^2)", statics)
	pushLength  = chordTerms.Must("L_c = L_g * q_1 / max(q_1, 12 * abs(M_g,Ed) / L_g^2)", statics)
	webPush     = chordTerms.Must("F_Ed = (q_1 + q_2) / 2 * L_c", statics)
	pushBearing = chordTerms.Must("s_s = min(h_w, 2 * L_c * (q_1 + 2 * q_2) / (3 * (q_1 + q_2)))", en15.Clause("6.3(1)"))

	figure61      = en15.Clause("Figure 6.1")
	patchInSpan   = chordTerms.Must("k_F = 6 - 2.5 * min(1, F_b,Ed / F_Ed)", figure61)
	patchAtEnd    = chordTerms.Must("k_F = min(2 + 6 * s_s / h_w, 6 - 2.5 * min(1, F_b,Ed / F_Ed))", figure61)
	patchCritical = chordTerms.Must("F_cr = 0.9 * k_F * E * t_w^3 / h_w", en15.Eq("6.5"))
	patchFlange   = chordTerms.Must("m_1 = b_f / t_w", en15.Eq("6.8"))
	patchWeb      = chordTerms.Must("m_2 = 0.02 * (h_w / t_f)^2", en15.Eq("6.9"))
	patchLength   = chordTerms.Must("l_y = s_s + 2 * t_f * (1 + sqrt(m_1 + m_2))", en15.Eq("6.10"))
	patchBears    = chordTerms.Must("l_e = min(s_s, k_F * E * t_w^2 / (2 * f_y * h_w))", en15.Eq("6.13"))
	patchEnd      = chordTerms.Must("l_y = l_e + t_f * sqrt(min(m_1 / 2 + (l_e / t_f)^2, m_1) + m_2)", en15.Clause("6.5(3)"))
	patchSlender  = chordTerms.Must("lambda_F = sqrt(l_y * t_w * f_y / F_cr)", en15.Eq("6.4"))
	patchResists  = chordTerms.Must("F_Rd = min(1, 0.5 / lambda_F) * l_y * t_w * f_y / gamma_M1", en15.Clause("6.2(1), 6.4(1)"))
	patchTogether = chordTerms.Must("u = (eta_2 + 0.8 * sigma_0 / sigma_Rd) / 1.4", en15.Eq("7.2"))

	ruleChordWall = &sheet.Rule{Name: "chord-wall", Title: "The chord under the gusset", Ref: en11.Clause("6.2.1")}
	ruleChordWeb  = &sheet.Rule{Name: "chord-wall", Title: "Buckling of the chord's web under the gusset", Ref: en15.Clause("6")}
)

func (l *gussetLayout) chordSize(s sheet.Sheet, name string, size float64) sheet.Value {
	return s.Derived(chordTerms.Sym(name), size, "from the section")
}

// wall is a hollow chord under the plate.
func (l *gussetLayout) wall() tubewall.Wall {
	return tubewall.Wall{
		Tube: l.Chord, Metal: l.chord, OnSide: l.OnWeb, Annex: l.set,
		Plate: l.plate.Metal, T: l.plate.T, Length: l.weldedEdge().Length(), Across: l.Plate.Across,
	}
}

// checkChord verifies the wall that the gusset is welded to.
func (l *gussetLayout) checkChord(s sheet.Sheet, plate *core.PlyValues, edge edgeLoad, f GussetForces) {
	if l.Chord.Hollow() {
		wall := l.wall()
		wall.Through = tubewall.Passes(edge.n.V, cmp.Or(f.Opposed, -f.hung))
		wall.Check(s, edge.n, edge.v, edge.m, min(f.Chord, f.Least), f.Bending)
		wall.CheckSection(s, f.Chord, f.Bending)
		return
	}
	s.Part(ruleChordWall.Title)
	web := l.chordSize(s, "t_w", l.Chord.Tw)
	axial := s.Step(chordStress, s.Effect(chordTerms.Sym("N_0,Ed"), f.Chord), l.chordSize(s, "A_0", l.Chord.A))
	strength := s.Step(core.DesignYield, l.chord.Yield(s), plate.GammaM0)
	if l.OnWeb {
		s.Note("The gusset stands on the web, which carries the force along the chord in shear, and the rest in bending between the flanges.", statics)
		used := s.Step(webUsed, axial, s.Step(webShearing, edge.v, edge.length, web), strength)
		if !(used.V < 1) {
			s.Interaction(ruleChordWall, used)
			return
		}
		span := l.chordSize(s, "h_w", l.Chord.H-2*l.Chord.Tf)
		s.Check(ruleChordWall, s.Step(webLoad, edge.n, edge.m, edge.length), s.Step(webStrips, used, web, strength, span, plate.Thickness))
		return
	}
	s.Note("The gusset is in line with the web, which takes its forces. The two normal stresses are given opposite signs.", statics)
	length, t := edge.length, web.As(core.SymT)
	if l.Chord.Shape == section.I {
		ends := 2.0
		if l.AtEnd {
			ends = 1
		}
		root := l.chordSize(s, "s", l.Chord.R+math.Sqrt2*l.Chord.Weld)
		length = s.Step(webSpread, length, core.Drawn(s, chordTerms, "n_e", ends), l.chordSize(s, "t_f", l.Chord.Tf), root)
	}
	length = length.As(core.SymB)
	normal := s.Step(core.PlateStress, edge.n.As(core.SymN), edge.m.As(core.SymM), length, t)
	s.Interaction(ruleChordWall, s.Step(webPulled, axial, normal, s.Step(core.PlateShear, edge.v.As(core.SymV), length, t), strength))
	if l.Chord.Shape == section.I && s.Quiet().Step(pushPeak, edge.n, edge.m, edge.length).V > 0 {
		u := l.checkWebBuckling(s, edge, web, f.Opposed)
		s.Interaction(ruleChordWeb, s.Step(patchTogether, u.As(chordTerms.Sym("eta_2")), axial, strength))
	}
}

// checkWebBuckling verifies an unstiffened web under a push, by section 6 of EN 1993-1-5.
func (l *gussetLayout) checkWebBuckling(s sheet.Sheet, edge edgeLoad, web sheet.Value, opposed float64) sheet.Value {
	s.Part(ruleChordWeb.Title)
	c, fy, e := l.Chord, l.chord.Yield(s), l.chord.Stiffness(s)
	peak := s.Step(pushPeak, edge.n, edge.m, edge.length)
	tail, pushed := s.Step(pushTail, peak, edge.m, edge.length), s.Step(pushLength, peak, edge.m, edge.length)
	push := s.Step(webPush, peak, tail, pushed)
	depth, flange := l.chordSize(s, "h_w", c.H-2*c.Tf), l.chordSize(s, "t_f", c.Tf)
	bearing := s.Step(pushBearing, peak, tail, pushed, depth)
	coefficient, loaded := patchInSpan, patchLength
	if l.AtEnd {
		coefficient, loaded = patchAtEnd, patchEnd
	}
	k := s.Step(coefficient, push, s.Effect(chordTerms.Sym("F_b,Ed"), opposed), bearing, depth)
	critical := s.Step(patchCritical, k, e, web, depth)
	width := l.chordSize(s, "b_f", min(c.B, c.Tw+30*math.Sqrt(235/fy.V)*c.Tf))
	var bears sheet.Value
	if l.AtEnd {
		bears = s.Step(patchBears, bearing, k, e, web, fy, depth)
	}
	m1 := s.Step(patchFlange, width, web)
	// The standard drops m_2 at a slenderness of 0.5. That is judged without m_2, and from the sizes alone, for a
	// push with no bearing length. It is the safe side, and lets no force make the resistance leap.
	var m2 sheet.Value
	if stocky := 0.9 * 6 * e.V * c.Tw * c.Tw * c.Tw / depth.V; 2*c.Tf*(1+math.Sqrt(m1.V))*c.Tw*fy.V > stocky/4 {
		m2 = s.Step(patchWeb, depth, flange)
	} else {
		m2 = s.Lookup(chordTerms.Sym("m_2"), 0, "a stocky web", en15.Eq("6.9"))
	}
	length := s.Step(loaded, bearing, bears, flange, m1, m2)
	slenderness := s.Step(patchSlender, length, web, fy, critical)
	return s.Check(ruleChordWeb, push, s.Step(patchResists, slenderness, length, web, fy, core.PartialFactor(s, l.set, "gamma_M1")))
}
