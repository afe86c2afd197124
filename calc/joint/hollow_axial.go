package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var (
	hollowKPart    = hollowGeometry("N_K,Ed = s_K * N_Ed")
	hollowRestPart = hollowGeometry("N_Y,Ed = (1 - s_K) * N_Ed")
	hollowCombined = hollowGeometry("u_N = abs(N_K,Ed) / N_K,Rd + abs(N_Y,Ed) / N_Y,Rd")
	hollowGroup    = hollowGeometry("u_N = P_sum / (N_Rd * sin(theta))")
	hollowGroupMix = hollowGeometry("u_N = P_sum / sin(theta) * (s_K / N_K,Rd + (1 - s_K) / N_Y,Rd)")
	hollowGroupY   = hollowGeometry("u_N = P_sum / sin(theta) * (1 - s_K) / N_Y,Rd")
)

// axial checks brace i as a K brace for the share that its neighbours balance, and as a Y or X brace for the rest.
func (r *hollowRun) axial(s sheet.Sheet, i int) {
	v, share := &r.braces[i], r.balance.shareOf(i)
	gapped := len(r.onFace.tubes) > 1 && r.onFace.gapped(&r.balance, i)
	asK, rest, split := v.n, v.n, share > 0 && share < 1
	if split {
		s := r.part(s, v, "parts of the force", "")
		asK, rest = s.Step(hollowKPart, v.share, v.n), s.Step(hollowRestPart, v.share, v.n)
	}
	if share > 0 {
		switch {
		case r.hollowModes == modesOnCHS:
			r.chsK(s, v, asK, gapped)
		case gapped && r.hollowModes == modesOnRHS:
			r.rhsK(s, v, asK)
		case gapped:
			r.onFlange(s, v, &v.asK, asK, "a K")
		}
	}
	if gapped && r.hollowModes != modesOnCHS && r.opposed() {
		r.gapShearOf(s, v)
	}
	if r.secondAction = split; share < 1 {
		switch r.hollowModes {
		case modesOnCHS:
			r.chsY(s, v, rest)
		case modesOnRHS:
			r.rhsY(s, v, rest)
		default:
			r.onFlange(s, v, &v.asY, rest, r.restName())
			r.crossingShear(s, v, rest)
		}
	}
	if r.secondAction = false; split {
		s := r.part(s, v, "both actions together", "")
		v.axial, v.summed = s.Step(hollowCombined, asK, rest, v.asK.least(s, hollowSym.asK), v.asY.least(s, hollowSym.asY)), true
		s.Interaction(r.combined, v.axial)
	}
}

// opposed tells whether shear passes along the chord from one brace of the face to another.
func (r *hollowRun) opposed() bool {
	return r.balance.pull > 0 && r.balance.push > 0 || r.balance.share > 0
}

func (r *hollowRun) restName() string {
	return [...]string{"a T or Y", "an X", "a Y or X"}[r.balance.rest]
}

// actTogether checks the sum of the braces that pull, or that push, against the strongest of them, as Tables 7.6
// and 7.15 do for KT joints and for braces that all act one way.
func (r *hollowRun) actTogether(s sheet.Sheet, sign float64) {
	group, best := r.worstGroup(sign)
	if best == nil {
		return
	}
	var components [bracesOnFace]sheet.Value
	count, share := 0, 0.0
	for i, member := range group {
		if member {
			components[count], count, share = r.braces[i].across, count+1, r.balance.shareOf(i)
		}
	}
	s.Part("Braces that act together")
	s.Note("Braces that pull together, or push together, load the chord as one. Their sum is set against the resistance of the strongest.", r.groupTable())
	sum := s.Sum(hollowSym.pSum, formula.Ref{}, components[:count]...)
	var u sheet.Value
	switch k, y := &best.asK, &best.asY; {
	case k.chord > 0 && y.chord > 0:
		u = s.Step(hollowGroupMix, sum, best.theta, best.share, k.values[k.chord-1].As(hollowSym.asK), y.values[y.chord-1].As(hollowSym.asY))
	case k.chord > 0:
		u = s.Step(hollowGroup, sum, best.theta, k.values[k.chord-1].As(hollowSym.least))
	case share > 0:
		u = s.Step(hollowGroupY, sum, best.theta, best.share, y.values[y.chord-1].As(hollowSym.asY))
	default:
		u = s.Step(hollowGroup, sum, best.theta, y.values[y.chord-1].As(hollowSym.least))
	}
	for i := range r.onFace.tubes {
		if v := &r.braces[i]; group[i] {
			s.Of(v.id).Interaction(r.together, u)
			if u.V > r.axialUse(s.Quiet(), v).V {
				v.axial, v.summed = u, true
			}
		}
	}
}

// worstGroup finds the two or three braces of a sign whose sum loads the strongest of them most. Each pair is tried, so
// that a strong brace with next to no force lends the others nothing.
func (r *hollowRun) worstGroup(sign float64) (worst [bracesOnFace]bool, strongest *braceValues) {
	greatest := 0.0
groups:
	for _, group := range [...][bracesOnFace]bool{{true, true, true}, {true, true}, {true, false, true}, {false, true, true}} {
		var best *braceValues
		least, sum := math.Inf(1), 0.0
		for i, member := range group {
			if !member {
				continue
			}
			if r.balance.across[i]*sign <= 0 {
				continue groups
			}
			v := &r.braces[i]
			sum += v.across.V
			if demand := v.chordDemand(r.balance.shareOf(i)); demand > 0 && demand < least {
				best, least = v, demand
			}
		}
		if best != nil && sum*least > greatest {
			worst, strongest, greatest = group, best, sum*least
		}
	}
	return worst, strongest
}

// chordDemand is the utilisation of the chord by a unit force across it at the brace.
func (v *braceValues) chordDemand(share float64) (demand float64) {
	if v.asK.chord > 0 {
		demand += share / v.asK.values[v.asK.chord-1].V
	}
	if v.asY.chord > 0 {
		demand += (1 - share) / v.asY.values[v.asY.chord-1].V
	}
	return demand / v.sinTheta
}

func (r *hollowRun) groupTable() formula.Ref {
	if r.hollowModes == modesOnCHS {
		return hollowTable("7.6")
	}
	return hollowTable("7.15")
}

var hollowAxialUse = hollowGeometry("u_N = abs(N_Ed) / N_Rd")

// axialUse gives the utilisation of a brace by its axial force, over all the modes.
func (r *hollowRun) axialUse(s sheet.Sheet, v *braceValues) sheet.Value {
	if v.summed {
		return v.axial.As(hollowSym.uN)
	}
	var buffer [12]sheet.Value
	all := append(append(buffer[:0], v.asK.values[:v.asK.count]...), v.asY.values[:v.asY.count]...)
	least := all[0].As(hollowSym.least)
	if len(all) > 1 {
		least = s.Least(hollowSym.least, formula.Ref{}, all...)
	}
	return s.Step(hollowAxialUse, v.n, least)
}
