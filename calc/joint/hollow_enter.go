package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/mitre"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

var (
	hollowGammaCHS = hollowTerms.Must("gamma = d_0 / (2 * t_0)", hollowClause("1.5(6)"))
	hollowGammaRHS = hollowTerms.Must("gamma = b_0 / (2 * t_0)", hollowClause("1.5(6)"))
	hollowBeta     = hollowTerms.Must("beta = b / b_0", hollowClause("1.5(6)"))

	hollowGap      = hollowGeometry("g = (e + h_0 / 2) * sin(psi) / (sin(theta) * sin(theta_j)) - h / (2 * sin(theta)) - h_j / (2 * sin(theta_j))")
	hollowOffset   = hollowGeometry("e = (h / (2 * sin(theta)) + h_j / (2 * sin(theta_j)) + g) * sin(theta) * sin(theta_j) / sin(psi) - h_0 / 2")
	hollowOuterGap = hollowGeometry("g = g_j + h / sin(theta) + g")

	hollowCompressed = hollowGeometry("N_0,Ed = min(N_0a,Ed, N_0b,Ed)")
	hollowPreload    = hollowTerms.Must("N_p,Ed = min(max(N_0a,Ed, N_0b,Ed), N_0,Ed + abs(H_Ed), 0)", hollowClause("7.2.1(3)"))
	hollowResultant  = hollowGeometry("M_0,Ed = sqrt(M_y,Ed^2 + M_z,Ed^2)")
	hollowPrestress  = hollowTerms.Must("sigma_p,Ed = -N_p,Ed / A_0 + M_0,Ed / W_el,0", formula.EN1993_1_8.Eq("7.2"))
	hollowStress     = hollowTerms.Must("sigma_0,Ed = -N_0,Ed / A_0 + M_0,Ed / W_el,0", formula.EN1993_1_8.Eq("7.1"))
	hollowStressBoth = hollowTerms.Must("sigma_0,Ed = -N_0,Ed / A_0 + M_y,Ed / W_el,y + M_z,Ed / W_el,z", formula.EN1993_1_8.Eq("7.1"))
	hollowRatioP     = hollowTerms.Must("n_p = sigma_p,Ed / f_y0 / gamma_M5", hollowClause("1.5(5)"))
	hollowRatio      = hollowTerms.Must("n = sigma_0,Ed / f_y0 / gamma_M5", hollowClause("1.5(5)"))
	chsStressFactor  = hollowFormula("k_p = 1 - 0.3 * n_p * (1 + n_p)", "7.2")

	hollowAcross   = hollowGeometry("P = abs(N_Ed) * sin(theta)")
	hollowShare    = hollowTerms.Must("s_K = min(1, max(P_opp / P_sum, 1 - 3 * (0.8 - P_opp / P_sum)))", hollowClassification)
	hollowCrossing = hollowTerms.Must("s_X = (P_X / P_net - 0.05) / 0.2", hollowClassification)
	hollowFacing   = hollowTerms.Must("s_X = (P_X / P_net - 0.75) / 0.2", hollowClassification)
	hollowWeights  = [...]*formula.Formula{
		byNeighbours:  hollowTerms.Must("w = min(1, 5 * s_m)", hollowClassification),
		byOuterBraces: hollowTerms.Must("w = min(1, 2 * (1 - s_m))", hollowClassification),
	}
	hollowWeighted  = hollowGeometry("N_w,Ed = w * N_Ed")
	hollowReduction = hollowGeometry("k_r = k_y * mu")
	chsCrossed      = [2]*formula.Formula{hollowFormula("mu = min(1, 1 + 0.33 * P_b / P_a)", "7.7"), hollowFormula("mu = 1 + 0.33 * s_X * P_b / P_a", "7.7")}
	rhsCrossed      = [2]*formula.Formula{
		hollowFormula("mu = 0.9 * min(1, 1 + 0.33 * P_b / P_a)", "7.19"), hollowFormula("mu = 0.9 * (1 + 0.33 * s_X * P_b / P_a)", "7.19"),
	}
	hollowKp = hsym("k_p")
)

func hollowDimension(s sheet.Sheet, symbol *formula.Symbol, value float64, m *HollowMember) sheet.Value {
	if !s.Recording() {
		return s.Input(symbol, value)
	}
	return s.Lookup(symbol, value, formula.Plain(m.Section.Name), formula.Ref{})
}

func hollowProperty(s sheet.Sheet, symbol *formula.Symbol, value float64, m *HollowMember) sheet.Value {
	if !s.Recording() {
		return s.Input(symbol, value)
	}
	return s.Derived(symbol, value, formula.Plain(m.Section.Name))
}

func (r *hollowRun) strength(s sheet.Sheet, symbol *formula.Symbol, value float64, m *HollowMember) sheet.Value {
	if !s.Recording() {
		return s.Input(symbol, value)
	}
	return s.Lookup(symbol, value, formula.Textf("%s, %s", m.Steel.Name, r.set.Steel(m.Steel).Source(steel.ProductOf(m.Section))), formula.Ref{})
}

// enterGeometry writes the sizes of the chord and of the braces on the face in hand.
func (r *hollowRun) enterGeometry(s sheet.Sheet) {
	s.Part("Dimensions and materials")
	f, chord, sec := r.onFace, &r.Chord, r.Chord.Section
	if r.hollowModes == modesOnCHS {
		r.chordWidth = hollowDimension(s, hollowSym.d0, sec.D, chord)
		r.chordDepth = r.chordWidth.As(hollowSym.h0)
	} else {
		r.chordWidth, r.chordDepth = hollowDimension(s, hollowSym.b0, f.b0, chord), hollowDimension(s, hollowSym.h0, f.h0, chord)
	}
	if r.hollowModes == modesOnI {
		r.chordWall, r.chordWeb, r.root = hollowDimension(s, hollowSym.tf, sec.Tf, chord), hollowDimension(s, hollowSym.tw, sec.Tw, chord), hollowDimension(s, hollowSym.r, sec.R, chord)
	} else {
		r.chordWall = hollowDimension(s, hollowSym.t0, sec.T, chord)
	}
	r.chordArea, r.chordYield = hollowProperty(s, hollowSym.a0, sec.A, chord), r.strength(s, hollowSym.fy0, r.fy0, chord)
	for i, t := range f.tubes {
		v, s, m := &r.braces[i], s.For(t.id), &t.HollowMember
		v.hollowTube = t
		if t.round {
			d := hollowDimension(s, hollowSym.d, t.b, m)
			v.b, v.h = d.As(hollowSym.b), d.As(hollowSym.h)
		} else {
			v.b, v.h = hollowDimension(s, hollowSym.b, t.b, m), hollowDimension(s, hollowSym.h, t.h, m)
		}
		v.t, v.fy = hollowDimension(s, hollowSym.t, t.t, m), r.strength(s, hollowSym.fy, t.fy, m)
		if f.slope == 0 {
			v.theta = s.Derived(hollowSym.theta, t.theta, "the true angle between the axes")
		} else {
			v.theta = s.Derived(hollowSym.theta, t.theta, "the steeper of the angles to the chord and to the line that halves its crank")
		}
	}
	r.enterSpacing(s)
	switch r.hollowModes {
	case modesOnCHS:
		r.gamma = s.Step(hollowGammaCHS, r.chordWidth, r.chordWall)
	case modesOnRHS:
		r.gamma = s.Step(hollowGammaRHS, r.chordWidth, r.chordWall)
	}
	r.gammaM5 = r.set.Value(s, hollowSym.gammaM5)
	r.gradeFactor = mitre.GradeFactor(s, r.grade)
}

// enterSpacing writes the gaps and the eccentricity: one as given, and the other as it follows.
func (r *hollowRun) enterSpacing(s sheet.Sheet) {
	f, pairs := r.onFace, len(r.onFace.tubes)-1
	if !s.Recording() || pairs == 0 {
		for i := range pairs {
			r.gaps[i] = s.Input(hollowSym.g, f.gap(i, i+1))
		}
		return
	}
	between := func(i, k int) []sheet.Value {
		a, b := &r.braces[i], &r.braces[k]
		psi := r.forPair(s, i, k).Derived(hollowSym.psi, a.Angle-b.Angle, "between the axes")
		return []sheet.Value{psi, r.chordDepth, a.h, a.theta, b.h.As(hollowSym.hj), b.theta.As(hollowSym.thetaJ)}
	}
	if f.slope != 0 {
		s.Derived(hollowSym.e, f.e, "from the drawing")
		for i := range pairs {
			r.gaps[i] = r.forPair(s, i, i+1).Derived(hollowSym.g, f.gap(i, i+1), "from the drawing, along the cranked face")
		}
	} else if len(r.Gaps) > 0 {
		for i := range pairs {
			r.gaps[i] = r.forPair(s, i, i+1).Input(hollowSym.g, r.Gaps[min(i, len(r.Gaps)-1)])
		}
		gap := r.gapBetween(s, 0, pairs)
		s.Step(hollowOffset, append(between(0, pairs), gap)...)
	} else {
		var e sheet.Value
		if r.Open && f.e > 0 {
			e = s.Derived(hollowSym.e, f.e, "the least whole number of mm that opens the gap")
		} else {
			e = s.InputOr(hollowSym.e, r.Eccentricity, 0, "the centre lines meet")
		}
		for i := range pairs {
			r.gaps[i] = r.forPair(s, i, i+1).Step(hollowGap, append(between(i, i+1), e)...)
		}
	}
	if f.centred() {
		s.Note("The eccentricity lies between $-0.55 * h_0$ and $0.25 * h_0$, so its moment concerns only a chord in compression.", hollowClause("5.1.5(5)"))
	} else {
		s.Note("The eccentricity lies outside $-0.55 * h_0$ to $0.25 * h_0$, so its moment is shared among all the members at the joint.", hollowClause("5.1.5(7)"))
	}
}

// forPair indexes the values of two braces, where the joint has more than two.
func (r *hollowRun) forPair(s sheet.Sheet, i, k int) sheet.Sheet {
	if s.Recording() && len(r.tubes) > 2 {
		return s.For(r.braces[i].id + "," + r.braces[k].id)
	}
	return s.For("")
}

func (r *hollowRun) gapBetween(s sheet.Sheet, i, k int) sheet.Value {
	if k-i == 1 {
		return r.gaps[i]
	}
	if r.onFace.slope != 0 {
		return r.forPair(s, i, k).Derived(hollowSym.g, r.onFace.gap(i, k), "from the drawing, along the cranked face")
	}
	return r.forPair(s, i, k).Step(hollowOuterGap, r.gaps[0].As(hollowSym.gj), r.braces[1].h, r.braces[1].theta, r.gaps[1])
}

// enterForces writes the forces of the combination, how they balance, and the factors that follow from them.
func (r *hollowRun) enterForces(s sheet.Sheet, face int) {
	s.Part("Forces and how they balance")
	for i, t := range r.onFace.tubes {
		v, s := &r.braces[i], s.For(t.id)
		v.n = s.Effect(hollowSym.n, r.forces.Braces[t.index].N)
		if len(r.onFace.tubes) > 1 {
			v.across = s.Step(hollowAcross, v.n, v.theta)
		}
	}
	if len(r.onFace.tubes) == bracesOnFace && r.balance.reading == byOuterBraces {
		s.Note("The outer braces oppose each other across the middle one, so the gap between them counts.", hollowClassification)
	}
	r.enterBalance(s)
	r.enterCrossing(s)
	r.enterChordStress(s)
	r.reduction = r.gradeFactor.As(hollowSym.kr)
	if !r.uniplanar() {
		mu := r.planesFactor(s, face)
		if r.reduction = mu.As(hollowSym.kr); r.gradeFactor.V != 1 {
			r.reduction = s.Step(hollowReduction, r.gradeFactor, mu)
		}
	}
}

var hollowClassification = formula.Method("CIDECT design guides 1 and 3")

func (r *hollowRun) enterBalance(s sheet.Sheet) {
	b := &r.balance
	switch {
	case b.separate:
		s.Note("The gap is more than $1.5 * (1 - beta) * b_0$, so the braces act as separate joints.", hollowTable("7.8"))
	case len(r.onFace.tubes) > 1 && b.share == 0:
		s.Note("No brace opposes another, so there is no K action.", hollowClassification)
	case b.net() != 0 && b.share > 0 && (b.share < 1 || s.Recording()):
		side := func(symbol *formula.Symbol, leads bool) sheet.Value {
			var buffer [bracesOnFace]sheet.Value
			list := buffer[:0]
			for i := range r.onFace.tubes {
				if b.leads(i) == leads {
					list = append(list, r.braces[i].across)
				}
			}
			if len(list) == 1 {
				return list[0].As(symbol)
			}
			return s.Sum(symbol, formula.Ref{}, list...)
		}
		share := s.Step(hollowShare, side(hollowSym.pSum, true), side(hollowSym.pOpposed, false))
		s.Note("The share of the greater brace force that its neighbours balance acts as in a K joint. Braces that balance within 20 % count as wholly balanced, and that tolerance fades out by 30 %.", hollowClassification)
		for i := range r.onFace.tubes {
			r.braces[i].share = share
		}
	case b.share > 0:
		s.Note("The braces balance each other, and act as a K joint.", hollowClassification)
	}
	if b.share < 1 {
		s.Note([...]sheet.Text{
			"Shear in the chord takes what no neighbouring brace balances, as in a T or Y joint.",
			"The force passes through the chord to the brace opposite, as in an X joint.",
			"What no neighbouring brace balances may pass through the chord to a load, a support or a brace on the far side. " +
				"The weaker of a Y and an X joint is taken for it.",
		}[b.rest], hollowClassification)
	}
}

// enterCrossing weighs the action of an X joint, where it is only part of the action.
func (r *hollowRun) enterCrossing(s sheet.Sheet) {
	b := &r.balance
	weight, passing := hollowCrossing, b.passing
	switch {
	case b.facing > 0 && b.facing < 1:
		weight, passing = hollowFacing, math.Abs(r.balances[r.onFace.opposite].net())
	case b.crossing == 0 || b.crossing == 1:
		r.crossing = s.Quiet().Input(hsym("s_X"), b.crossing)
		return
	}
	r.crossing = s.Step(weight, s.Effect(hsym("P_X"), passing), s.Effect(hsym("P_net"), math.Abs(b.net())))
}

// enterReading starts the second reading of a KT joint, with the share of the forces that it takes.
func (r *hollowRun) enterReading(s sheet.Sheet) {
	b := &r.balance
	r.reading = [...]sheet.Text{byNeighbours: ", with the middle brace", byOuterBraces: ", across the middle brace"}[b.reading]
	s.Part("Forces" + r.reading)
	s.Note([...]sheet.Text{
		byNeighbours:  "The middle brace has some force, so the three are checked together too: in full once it has a fifth of its side.",
		byOuterBraces: "The outer braces oppose each other, so they are checked as a K joint too: in full while the middle brace has no more than half of its side.",
	}[b.reading], hollowClassification)
	weight := s.Step(hollowWeights[b.reading], s.Effect(hsym("s_m"), b.middleShare()))
	for i := 0; b.weight < 1 && i < len(r.onFace.tubes); i++ {
		v := &r.braces[i]
		v.n = s.For(v.id).Step(hollowWeighted, weight, v.n).As(hollowSym.n)
		v.across = s.For("w"+v.id).Step(hollowAcross, v.n, v.theta)
	}
	r.enterBalance(s)
}

// enterChordStress finds the stress ratio. The moment counts as compressing the joint, whatever its sign.
func (r *hollowRun) enterChordStress(s sheet.Sheet) {
	forces, chord, sec := r.forces, &r.Chord, r.Chord.Section
	a, b := s.Effect(hollowSym.n0a, forces.N[0]), s.Effect(hollowSym.n0b, forces.N[1])
	if s.Recording() && !r.gusset && math.Abs(r.onFace.eccentricMoment(forces)) > 1 {
		s.Effect(hollowSym.me, math.Abs(r.onFace.eccentricMoment(forces)))
		if r.modelled {
			s.Note("The moments here, and in the checks of the members, include their shares of the moment from the eccentricity, in proportion to $I / L$.", hollowClause("5.1.5"))
		} else {
			s.Note("The moments are as typed. Those of a chord in compression should include their share of $M_e,Ed$.", hollowClause("5.1.5(6)"))
		}
	}
	if r.hollowModes == modesOnI {
		return
	}
	n0, my, mz := s.Step(hollowCompressed, a, b), math.Abs(forces.My), math.Abs(forces.Mz)
	var m0, w sheet.Value
	switch {
	case my != 0 && mz != 0 && r.hollowModes == modesOnRHS:
		r.stressRatio = s.Step(hollowRatio, r.chordYield, r.gammaM5, s.Step(hollowStressBoth, n0, r.chordArea, s.Effect(hollowSym.my, my), s.Effect(hollowSym.mz, mz),
			hollowProperty(s, hollowSym.welY, sec.WelY, chord), hollowProperty(s, hollowSym.welZ, sec.WelZ, chord)))
		return
	case my != 0 && mz != 0:
		m0, w = s.Step(hollowResultant, s.Effect(hollowSym.my, my), s.Effect(hollowSym.mz, mz)), hollowProperty(s, hollowSym.wel0, sec.WelY, chord)
	case mz != 0 || my == 0 && r.onFace.sideways:
		m0, w = s.Effect(hollowSym.m0, mz), hollowProperty(s, hollowSym.wel0, sec.WelZ, chord)
	default:
		m0, w = s.Effect(hollowSym.m0, my), hollowProperty(s, hollowSym.wel0, sec.WelY, chord)
	}
	if r.hollowModes == modesOnRHS {
		r.stressRatio = s.Step(hollowRatio, s.Step(hollowStress, n0, r.chordArea, m0, w), r.chordYield, r.gammaM5)
		return
	}
	preload := n0.As(hollowSym.np)
	if n0.V < 0 {
		back, forward := r.along(forces)
		preload = s.Step(hollowPreload, a, b, n0, s.Effect(hollowSym.along, math.Abs(back+forward)))
	}
	if ratio := s.Step(hollowRatioP, s.Step(hollowPrestress, preload, r.chordArea, m0, w), r.chordYield, r.gammaM5); ratio.V <= 0 {
		r.prestressFactor = s.Lookup(hollowKp, 1, "no compressive prestress", hollowTable("7.2"))
	} else {
		r.prestressFactor = s.Step(chsStressFactor, ratio)
	}
}

// planesFactor gives the multiplanar factor of a face.
func (r *hollowRun) planesFactor(s sheet.Sheet, face int) sheet.Value {
	crossed, table := rhsCrossed, hollowTable("7.19")
	if r.hollowModes == modesOnCHS {
		crossed, table = chsCrossed, hollowTable("7.7")
	}
	if len(r.tubes) > len(r.faces) {
		return s.Lookup(hollowSym.mu, 0.9, "KK joint", table)
	}
	// The neighbour that helps least counts. Only a full XX joint gains from it.
	own, greater, lesser, gains := r.balance.net(), 1.0, math.Inf(1), 0
	for k := range r.faces {
		a, b := own, r.balances[k].net()
		if math.Abs(b) > math.Abs(a) {
			a, b = b, a
		}
		if k != face && k != r.onFace.opposite && a != 0 && b/a < lesser/greater {
			greater, lesser = math.Abs(a), b*math.Copysign(1, a)
		}
	}
	if len(r.faces) == hollowFaces && r.balance.facing > 0 && lesser >= 0 {
		gains = 1
	}
	if math.IsInf(lesser, 0) || lesser >= 0 && gains == 0 {
		if r.hollowModes == modesOnCHS {
			return s.Lookup(hollowSym.mu, 1, "no plane opposes another", table)
		}
		return s.Lookup(hollowSym.mu, 0.9, "no plane opposes another", table)
	}
	s.Note("$P_b$ is negative where one plane pulls and the other pushes.", table)
	return s.Step(crossed[gains], r.crossing, s.Effect(hollowSym.pa, greater), s.Effect(hollowSym.pb, lesser))
}
