package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// LapForces are what a member exerts at the node.
type LapForces struct {
	PlaneForces
	sideways float64 // the moment that bends the plate out of its plane
}

var LapTerms = formula.Terms(`
	M_0,Ed | kNm | Moment of the member at the node
	e      | mm  | Distance across the member from its line through the node
	a      | mm  | Distance along the member from the node
	n_p    | -   | Number of like parts, which act together
	Deltab | mm  | Difference of the legs
	A_eq   | mm2 | Area with both legs as short as the connected one
	M_a,Ed | kNm | Moment of the member where it leaves its fastenings
	W_el   | mm3 | Elastic modulus in the plane of the plate
	M_Rd   | kNm | Resistance to bending
	l_w    | mm  | Length of each side weld
	e_z    | mm  | Distance between the middles of the plate and of the leg on it
	M_z,Ed | kNm | Moment out of the plane of the plate
	M_z,Rd | kNm | Resistance of the plate to that moment
	k_zz   | -   | Interaction factor, at its greatest
`, PlateTerms)

var (
	eccentricMoment = LapTerms.Must("M_Ed = N_Ed * e", en18.Clause("2.7"))
	carriedMoment   = LapTerms.Must("M_Ed = M_0,Ed + N_Ed * e - V_Ed * a", en18.Clause("2.7"))
	weldedShortLeg  = LapTerms.Must("A_eq = A - Deltab * t", en18.Clause("4.13(3)"))
	lapInTension    = LapTerms.Must("A_nt = b * t", statics)
	lapInShear      = LapTerms.Must("A_nv = 2 * l_w * t", statics)
	lapMoment       = LapTerms.Must("M_z,Ed = abs(N_Ed) * e_z", en18.Clause("2.7(1)"))
	lapBending      = LapTerms.Must("M_z,Rd = A * t / 4 * f_y / gamma_M1", en11.Eq("6.13"))
	lapFactor       = LapTerms.Must("k_zz = 1 + 1.4 * abs(N_Ed) / N_b,Rd", en11.Table("B.1"))
	lapInteraction  = LapTerms.Must("u = abs(N_Ed) / N_b,Rd + k_zz * M_z,Ed / M_z,Rd", en11.Eq("6.62"))
	leavingMoment   = LapTerms.Must("M_a,Ed = abs(M_0,Ed - V_Ed * a) + abs(N_Ed * e)", en18.Clause("2.7"))
	ElasticBending  = LapTerms.Must("M_Rd = W_el * f_y / gamma_M0", en11.Eq("6.14"))

	ruleLapMember  = &sheet.Rule{Name: "member-section", Title: "Section of the member where it leaves its fastenings", Ref: en11.Clause("6.2")}
	ruleLapSection = &sheet.Rule{Name: "gross-section", Title: "Section of the member at its welds", Ref: en18.Clause("4.13")}
	ruleLapTearing = &sheet.Rule{Name: "block-tearing", Title: "Block tearing of the gusset round the welds", Ref: en18.Clause("3.10.2")}
	ruleSideways   = &sheet.Rule{Name: "validity", Title: "Forces out of the plane of the joint"}
)

// NodeLoad is the forces of a member as entered on a sheet.
type NodeLoad struct{ N, V, M sheet.Value }

func EnterAtNode(s sheet.Sheet, f PlaneForces) NodeLoad {
	load := NodeLoad{N: s.Effect(SymN, f.N)}
	if f.V == 0 && f.M == 0 {
		s = s.Quiet()
	}
	load.V, load.M = s.Effect(SymV, f.V), s.Effect(LapTerms.Sym("M_0,Ed"), f.M)
	return load
}

// At carries the forces from the node to a point, which where describes.
func (l NodeLoad) At(s sheet.Sheet, point Point, where sheet.Text) GroupLoad {
	load := GroupLoad{N: l.N, V: l.V}
	switch offset := Snap(point.Y); {
	case l.V.V != 0 || l.M.V != 0:
		load.M = s.Step(carriedMoment, l.M, l.N, l.V, s.Derived(LapTerms.Sym("e"), offset, where), s.Derived(LapTerms.Sym("a"), point.X, where))
	case offset != 0:
		load.M = s.Step(eccentricMoment, l.N, s.Derived(LapTerms.Sym("e"), offset, where))
	default:
		load.M = s.Quiet().Effect(SymM, 0)
	}
	return load
}

// CheckBolts verifies the bolts and the plies, and gives the group and the forces for more checks of the plate.
func (l *LaidLap) CheckBolts(s sheet.Sheet, p *driver.Pass, f LapForces) (*GroupValues, NodeLoad) {
	g := l.Group.Enter(s)
	g.Part(s, ForcesTitle(p))
	if l.OffAxis != 0 {
		s.Note("The bolts are set out on the line through the node. The member takes the moment of their eccentricity.", en18.Clause("2.7(2)"))
	}
	load := EnterAtNode(s, f.PlaneForces)
	g.Check(s, p, load.At(s, g.Centre, "to the centre of the bolts"))
	return g, load
}

// CheckWelds verifies the side welds, the member at them, and the block of the plate that they could tear out.
func (l *LaidLap) CheckWelds(s sheet.Sheet, p *driver.Pass, f LapForces, plate *PlyValues) NodeLoad {
	LabelledPart(s, l.Label, "Side welds")
	load := EnterAtNode(s, f.PlaneForces)
	at := load.At(s, l.welds.Centre, "to the centre of the welds")
	if l.Count == 2 {
		s.Note("Each of the pair has two welds, and takes half of these forces.", statics)
	}
	w := EnterWeld(s, *l.Weld, PartialFactor(s, l.set, "gamma_M2"), l.Metal, plate.Metal).InLap(s, l.Length)
	share := 1 / float64(l.Count)
	l.welds.CheckWorst(s, w, WeldForces{Fx: share * at.N.V, Fy: share * at.V.V, T: share * at.M.V})
	LabelledPart(s, l.Label, RuleWeldSize.Title)
	w.CheckSize(s, l.welds.Shortest())

	LabelledPart(s, l.Label, ruleLapSection.Title)
	t, width := s.Derived(SymT, l.Thickness*float64(l.Count), "of all that lies on the gusset"), l.High-l.Low
	var area sheet.Value
	if l.isAngle() {
		if area = s.Derived(SymA, l.Section.A, "from the section"); l.Outstand > width {
			area = s.Step(weldedShortLeg, area, Drawn(s, LapTerms, "Deltab", l.Outstand-width), t).As(SymA)
		}
	} else if l.One.Shape == section.Channel {
		area = laggingArea(s, l.Section.A, l.One.Cy, l.Length, s.For("w").Step(PlateArea, Drawn(s, Terms, "b", width), t))
	} else {
		area = s.Step(PlateArea, Drawn(s, Terms, "b", width), t)
	}
	l.Within(s).Check(ruleLapSection, load.N, s.Step(GrossYield, area, l.Yield(s), plate.GammaM0))

	if f.N > 0 {
		LabelledPart(s, l.Label, ruleLapTearing.Title)
		tension, shear := s.Step(lapInTension, Drawn(s, Terms, "b", width), plate.Thickness), s.Step(lapInShear, Drawn(s, LapTerms, "l_w", l.Length), plate.Thickness)
		block := func(f *formula.Formula) sheet.Value {
			return s.Step(f, tension, shear, plate.Fu, plate.Fy, plate.GammaNet, plate.GammaM0)
		}
		var resistance sheet.Value
		switch radius := math.Sqrt((l.welds.ix + l.welds.iy) / l.welds.Length); {
		case at.M.V == 0 && at.V.V == 0:
			resistance = block(TearingCentric)
		case at.skew(s.Quiet(), radius).V < 1 && f.N >= math.Abs(f.V):
			resistance = s.Step(betweenTearing, block(TearingCentric), block(TearingEccentric), at.skew(s, radius))
		default:
			resistance = block(TearingEccentric)
		}
		u := plate.Within(s).Check(ruleLapTearing, load.N, resistance)
		ends := l.Fastenings()
		Consider(p, l, u, ruleLapTearing, []Point{ends[1], ends[0], ends[3], ends[2]})
	}
	return load
}

// Connection is what the lap's marks are kept under.
func (l *LaidLap) Connection() any {
	if l.Group != nil {
		return l.Group
	}
	return l
}

// CheckStrip verifies a strip of the plate against buckling. A member on one side only bends it as well.
func (l *LaidLap) CheckStrip(s sheet.Sheet, rule *sheet.Rule, plate *PlyValues, n, area, length sheet.Value) sheet.Value {
	gammaM1 := PartialFactor(s, l.set, "gamma_M1")
	resistance := StripBuckling(s, area, plate.Thickness, length, plate.Fy, plate.Stiffness(s), gammaM1)
	if l.Count == 2 {
		return s.Check(rule, n, resistance)
	}
	s.Note("The member lies on one side only, and the plate is given the whole moment of that lap.", en18.Clause("2.7(1)"))
	moment := s.Step(lapMoment, n, Drawn(s, LapTerms, "e_z", l.LapOffset()))
	u := s.Step(lapInteraction, n, resistance, s.Step(lapFactor, n, resistance), moment, s.Step(lapBending, area, plate.Thickness, plate.Fy, gammaM1))
	s.Interaction(rule, u)
	return u
}

// LapOffset is the distance between the middles of the plate and of what lies on one side of it.
func (l *LaidLap) LapOffset() float64 { return (l.plateT+l.Thickness)/2 + l.packing() }

// CheckInPlane refuses forces that bend the plate out of its plane by more than a twentieth of what it can carry.
func (l *LaidLap) CheckInPlane(s sheet.Sheet, f LapForces, plate *Ply) {
	if !(math.Abs(f.sideways) <= 0.05*(l.High-l.Low)*plate.T*plate.T/4*plate.Fy) {
		LabelledPart(s, l.Label, ruleSideways.Title)
		s.NotVerified(ruleSideways, "the member bends or twists the plate out of its plane, which is not covered")
	}
}

// Modulus is the member's elastic one in the plane of the plate.
func (l *LaidLap) Modulus() float64 {
	if l.isAngle() && l.Outstand != l.One.B {
		return l.Section.WelZ
	}
	return l.Section.WelY
}

// CheckMember verifies the member in bending and shear at its last fastenings. In tension, the rule for angles
// connected by one leg allows for the eccentricity of their bolts.
func (l *LaidLap) CheckMember(s sheet.Sheet, load NodeLoad) {
	offset := l.OffAxis
	if l.isAngle() && load.N.V >= 0 {
		offset = 0
	}
	if l.Tongue != nil || load.V.V == 0 && load.M.V == 0 && offset == 0 {
		return
	}
	LabelledPart(s, l.Label, ruleLapMember.Title)
	s = l.Within(s)
	_, far := Extent(l.Fastenings())
	fy, gammaM0 := l.Yield(s), PartialFactor(s, l.set, "gamma_M0")
	moment := s.Step(leavingMoment, load.M, load.V, load.N, Drawn(s, LapTerms, "a", far.X), Drawn(s, LapTerms, "e", offset))
	var shear sheet.Value
	if load.V.V != 0 {
		area := float64(l.Count) * l.Thickness * (l.High - l.Low - float64(l.Grid.lines())*l.HoleSize())
		shear = s.Step(ShearYield, s.Derived(PlateTerms.Sym("A_v"), area, "of what lies on the plate, less its holes"), fy, gammaM0)
		s.Check(ruleLapMember, load.V, shear)
	}
	axial := s.Step(GrossYield, s.Derived(SymA, l.Section.A, "from the section"), fy, gammaM0)
	bending := s.Step(ElasticBending, s.Derived(LapTerms.Sym("W_el"), l.Modulus(), "from the section"), fy, gammaM0)
	CheckTogether(s, ruleLapMember, load.N, axial, moment.As(SymM), bending, load.V, shear)
}
