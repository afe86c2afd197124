package joint

import (
	"fmt"
	"math"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Ply is a part that the bolts of a group pass through, or a pair of like parts that share their force.
type Ply struct {
	Noun string // "the gusset"
	Metal
	T     float64
	Count int
	Sense float64   // +1 if a tension in the member presses the bolts on it towards +x, where its end is; else -1
	Edges []Segment // the free ones, running anticlockwise

	Low, High float64 // its extent across the member
	Area      float64 // of all its count, if it is more than a rectangle
	Others    []Point // holes of other groups
	Leg       *boltedLeg
	AxialOnly bool    // bending of its section is checked elsewhere
	Spread    bool    // it is wider than its section, which is the Whitmore section
	Spine     bool    // it is a flange, held along y = 0
	Strut     float64 // the longest distance between its bolts, if it could buckle between them

	Unsectioned bool // its sections are checked as those of a whole, as of a chord that runs on

	lag      float64           // of a channel or a tee: from the plane or line of its bolts to its centroid
	around   [][4]Surroundings // by bolt and bearingWay
	bearings *bearingTable
	path     []Point // the holes of its net section
	modulus  float64
	blocks   [4][]tearingBlock // by bearingWay
	tearings *[2]tearingTable  // under an eccentric force, and a concentric one

	*plyRules
}

// plyRules are the rules of a ply, which are titled after its noun.
type plyRules struct {
	where sheet.Text // "in the gusset"

	bearing, gross, net, netShear, tearing, buckling *sheet.Rule
}

// rulesByNoun saves writing the titles again for each layout. The nouns are the program's own, and few.
var rulesByNoun sync.Map

func rulesOf(noun string) *plyRules {
	if known, is := rulesByNoun.Load(noun); is {
		return known.(*plyRules)
	}
	rule := func(name string, title sheet.Text, ref formula.Ref) *sheet.Rule {
		return &sheet.Rule{Name: name, Title: textf(title, noun), Ref: ref}
	}
	known, _ := rulesByNoun.LoadOrStore(noun, &plyRules{
		where:    textf("in %s", noun),
		bearing:  rule("bearing", "Bearing on %s", en18.Table("3.4")),
		gross:    rule("gross-section", "Gross section of %s", en11.Clause("6.2")),
		net:      rule("net-section", "Net section of %s", en11.Clause("6.2.3")),
		netShear: rule("net-shear", "Net section of %s in shear", en11.Clause("6.2.6")),
		tearing:  rule("block-tearing", "Block tearing of %s", en18.Clause("3.10.2")),
		buckling: rule("plate-buckling", "Buckling of %s between bolts", en18.Table("3.3")),
	})
	return known.(*plyRules)
}

// bearingTable holds F_b,Rd by bolt and bearingWay, for finding the worst bolt in each of many combinations.
type bearingTable struct {
	once       sync.Once
	resistance [][4]float64
}

// PlateEdges gives the free edges of a strip whose end is at x = end, and which runs on from there against sense.
func PlateEdges(end, sense, low, high float64) []Segment {
	const far = 1e5
	corners := Box(min(end, end-sense*far), low, max(end, end-sense*far), high)
	return []Segment{SideOf(corners, 0), SideOf(corners, 2), SideOf(corners, 2-int(sense))}
}

// measure finds all that the checks need of the geometry.
func (p *Ply) measure(g *Group) error {
	for i, hole := range g.Holes {
		for _, edge := range p.Edges {
			if depth := edge.Vector().Unit().Cross(hole.Minus(edge.From)); depth <= g.D0/2 {
				return fmt.Errorf("the hole of bolt %d breaks out of %s, its centre being %.4g mm inside the edge; keep it at least %.4g mm in", i+1, p.Noun, depth, 1.2*g.D0)
			}
		}
	}
	all := append(g.Holes[:len(g.Holes):len(g.Holes)], p.Others...)
	p.around, p.bearings, p.tearings = make([][4]Surroundings, len(g.Holes)), &bearingTable{}, &[2]tearingTable{}
	for i, hole := range g.Holes {
		for k, way := range bearingWays {
			p.around[i][k] = surroundingsOf(hole, way, all, g.D0, p.Edges)
		}
	}
	crossed := g.Holes[:len(g.Holes):len(g.Holes)]
	for _, hole := range p.Others {
		if hole.Y > p.Low && hole.Y < p.High {
			crossed = append(crossed, hole)
		}
	}
	p.path, p.modulus = weakestPath(crossed, g.D0, p.Sense), netModulus(p.Low, p.High, g.Holes, g.D0)
	for k, way := range bearingWays {
		if k != BearingWay(0, -p.Sense) || p.Unsectioned {
			p.blocks[k] = p.tearingBlocks(g, way)
		}
	}
	p.plyRules = rulesOf(p.Noun)
	return nil
}

var plyTerms = formula.Terms(`
	n_p      | -   | Number of like plies, which act together
	t_1      | mm  | Thickness of one ply
	n_h      | -   | Number of holes on the path
	s        | mm  | Stagger of two holes on the path
	p        | mm  | Distance between them across the member
	l_s      | mm  | Allowance for stagger
	a        | mm  | Distance along the member from the section to the centre of the bolts
	e        | mm  | Distance across the member from the middle of the section to the centre of the bolts
	p_max    | mm  | Longest distance between bolts along the member
	p_lim    | mm  | Pitch below which a ply does not buckle
	M_s,Ed   | kNm | Moment on the section
	W_pl     | mm3 | Plastic modulus
	W_net    | mm3 | Plastic modulus less every line of holes
	N_t,Rd   | kN  | Resistance of the net section
	N_Rd     | kN  | Resistance to axial force
	V_Rd     | kN  | Resistance to shear
	V_net,Rd | kN  | Resistance of the net section to shear
	M_Rd     | kNm | Resistance to bending
	rho      | -   | Loss of strength by shear
	beta     | -   | Reduction for connection by one leg
	A_eq     | mm2 | Net area of the equal angle with the connected leg
	Deltab   | mm  | Difference of the legs
	A_w      | mm2 | Area of the web or stem that lies on the plate
	A_eff    | mm2 | Area that the fastenings bring into use
	e_c      | mm  | Distance from the fastenings to the centroid
	L_j      | mm  | Length of the fastenings
`, bearingTerms)

var (
	pairThickness  = plyTerms.Must("t = n_p * t_1", statics)
	straightNet    = plyTerms.Must("A_net = A - n_h * d_0 * t", en11.Clause("6.2.2.2(3)"))
	zigzagNet      = plyTerms.Must("A_net = A - (n_h * d_0 - l_s) * t", en11.Eq("6.3"))
	staggerCredit  = plyTerms.Must("l_s = s^2 / (4 * p)", en11.Eq("6.3"))
	sectionMoment  = plyTerms.Must("M_s,Ed = max(abs(M_Ed - N_Ed * e), abs(M_Ed - N_Ed * e + V_Ed * a))", statics)
	plateModulus   = plyTerms.Must("W_pl = t * b^2 / 4", statics)
	grossBending   = plyTerms.Must("M_Rd = W_pl * f_y / gamma_M0", en11.Eq("6.13"))
	netBending     = plyTerms.Must("M_Rd = W_net * N_Rd / A_net", en11.Clause("6.2.5(4)"))
	netShear       = plyTerms.Must("V_net,Rd = A_net * f_u / (sqrt(3) * gamma_M2,net)", formula.Method("Fracture in shear"))
	shearLoss      = plyTerms.Must("rho = (2 * abs(V_Ed) / V_Rd - 1)^2", en11.Clause("6.2.10(3)"))
	linearSum      = plyTerms.Must("u = abs(N_Ed) / N_Rd + abs(M_Ed) / M_Rd", en11.Eq("6.2"))
	linearSumShear = plyTerms.Must("u = abs(N_Ed) / N_Rd + abs(M_Ed) / M_Rd + rho", en11.Clause("6.2.10(3)"))
	stockyPitch    = plyTerms.Must("p_lim = 9 * sqrt(235 MPa / f_y) * t", en18.Table("3.3"))
	pitchLength    = plyTerms.Must("L_cr = 0.6 * p_max", en18.Table("3.3"))

	oneBoltLeg    = plyTerms.Must("N_u,Rd = 2 * (e_2 - 0.5 * d_0) * t * f_u / gamma_M2,net", en18.Eq("3.11"))
	twoBoltBeta   = plyTerms.Must("beta = min(0.7, max(0.4, 0.4 + 0.3 * (p_1 / d_0 - 2.5) / 2.5))", en18.Table("3.8"))
	threeBoltBeta = plyTerms.Must("beta = min(0.7, max(0.5, 0.5 + 0.2 * (p_1 / d_0 - 2.5) / 2.5))", en18.Table("3.8"))
	reducedLeg    = plyTerms.Must("N_u,Rd = beta * A_net * f_u / gamma_M2,net", en18.Clause("3.10.3(2)"))
	equalLegs     = plyTerms.Must("A_eq = A_net - Deltab * t", en18.Clause("3.10.3(2)"))
	shearLag      = plyTerms.Must("A_eff = max(A_w, A * (1 - e_c / L_j))", formula.Method("Shear lag, after Munse and Chesson"))

	symNRd = plyTerms.Sym("N_Rd")
	symVRd = plyTerms.Sym("V_Rd")
)

// boltedLeg is what EN 1993-1-8 3.10.3 asks of an angle.
type boltedLeg struct {
	bolts     int     // in its longest line
	pitch     float64 // p_1
	edge      float64 // e_2
	shortfall float64 // by which the connected leg is the shorter
}

// Drawn enters a length or a count that is measured on the drawing.
func Drawn(s sheet.Sheet, g *formula.Glossary, name string, v float64) sheet.Value {
	return s.Derived(g.Sym(name), v, "from the drawing")
}

// PlyValues is a ply as entered on a sheet. Its t is that of all its count.
type PlyValues struct {
	*Ply
	Thickness, Single, Fy, Fu, GammaM0, GammaNet sheet.Value
}

func (p *Ply) Enter(s sheet.Sheet, set *annex.Set) PlyValues {
	v := PlyValues{Ply: p}
	if p.Count > 1 {
		v.Single = s.Input(plyTerms.Sym("t_1"), p.T)
		v.Thickness, v.Single = s.Step(pairThickness, Drawn(s, plyTerms, "n_p", float64(p.Count)), v.Single), v.Single.As(SymT)
	} else {
		v.Thickness = s.Input(SymT, p.T)
		v.Single = v.Thickness
	}
	v.Fy, v.Fu = p.Yield(s), p.Ultimate(s)
	v.GammaM0, v.GammaNet = PartialFactor(s, set, "gamma_M0"), p.FractureFactor(s, set)
	return v
}

// checkSections verifies the gross and the net section, each for the whole force.
func (v *PlyValues) checkSections(s sheet.Sheet, p *driver.Pass, g *GroupValues, load GroupLoad) {
	if !v.Spread {
		g.Part(s, v.gross.Title)
	} else if load.N.V > 0 || g.Oversized {
		g.Part(s, v.net.Title)
	} else {
		return
	}
	var width, area, moment sheet.Value
	if v.Area == 0 || v.lag > 0 || !v.AxialOnly {
		width = Drawn(s, Terms, "b", v.High-v.Low)
	}
	var web sheet.Value // what takes the shear and the moment
	switch {
	case v.Area == 0:
		area = s.Step(PlateArea, width, v.Thickness)
		web = area
	case v.lag > 0:
		web = s.For("w").Step(PlateArea, width, v.Thickness)
		area = laggingArea(s, v.Area, v.lag, g.High.X-g.Low.X, web)
	default:
		area = s.Derived(SymA, v.Area, "from the section")
		web = area
	}
	if v.AxialOnly {
		load.V = sheet.Value{}
	} else {
		moment = v.sectionMoment(s, g, load)
	}
	if !v.Spread {
		v.checkGross(s, width, area, web, load, moment)
		if load.N.V <= 0 && moment.V == 0 && load.V.V == 0 && !g.Oversized {
			s.Note("In compression, holes that are filled by their bolts are not deducted.", en11.Clause("6.2.4(3)"))
			return
		}
		g.Part(s, v.net.Title)
	}
	v.checkNet(s, p, g, area, web, load, moment)
}

// sectionMoment is the greater of those at the centre of the bolts and at the row that all the force passes.
func (v *PlyValues) sectionMoment(s sheet.Sheet, g *GroupValues, load GroupLoad) sheet.Value {
	row := g.Low.X
	if v.Sense < 0 {
		row = g.High.X
	}
	offset := Snap(g.Centre.Y - (v.Low+v.High)/2)
	if load.M.V == 0 && load.V.V == 0 && offset == 0 {
		return sheet.Value{}
	}
	return s.Step(sectionMoment, load.M, load.N, load.V, Drawn(s, plyTerms, "e", offset), Drawn(s, plyTerms, "a", g.Centre.X-row)).As(SymM)
}

func (v *PlyValues) checkGross(s sheet.Sheet, width, area, web sheet.Value, load GroupLoad, moment sheet.Value) {
	axial := s.Step(GrossYield, area, v.Fy, v.GammaM0)
	var shear, bending sheet.Value
	if load.V.V != 0 {
		shear = s.Step(ShearYield, web.As(PlateTerms.Sym("A_v")), v.Fy, v.GammaM0)
		s.Check(v.gross, load.V, shear)
	}
	if moment.V != 0 {
		bending = s.Step(grossBending, s.Step(plateModulus, v.Thickness, width), v.Fy, v.GammaM0)
	}
	CheckTogether(s, v.gross, load.N, axial, moment, bending, load.V, shear)
}

func (v *PlyValues) checkNet(s sheet.Sheet, p *driver.Pass, g *GroupValues, area, web sheet.Value, load GroupLoad, moment sheet.Value) {
	net := v.netArea(s, g, area)
	var axial sheet.Value
	if v.Leg != nil && load.N.V > 0 {
		if axial = v.legResistance(s, g, net); v.HighStrength() {
			s = s.Incomplete("the rule for angles connected by one leg does not apply above S460")
		}
	} else {
		axial = s.Step(NetFracture, net, v.Fu, v.GammaNet)
	}
	if g.Category == "C" {
		axial = s.Least(plyTerms.Sym("N_t,Rd"), en11.Clause("6.2.3"), axial, s.Step(NetYield, net, v.Fy, v.GammaM0))
	}
	var shear, bending, u sheet.Value
	if load.V.V != 0 {
		sheared := net
		if v.lag > 0 {
			sheared = v.netArea(s.For("w"), g, web)
		}
		shear = s.Step(netShear, sheared, v.Fu, v.GammaNet)
		u = s.Check(v.netShear, load.V, shear)
	}
	if moment.V != 0 {
		bending = s.Step(netBending, Drawn(s, plyTerms, "W_net", v.modulus*v.Thickness.V), axial.As(symNRd), net)
	}
	if load.N.V < 0 && g.Oversized {
		axial = s.Step(NetYield, net, v.Fy, v.GammaM0)
	} else if load.N.V < 0 {
		s.Note("In compression, holes that are filled by their bolts are not deducted for the axial force.", en11.Clause("6.2.4(3)"))
		axial = s.Step(GrossYield, area, v.Fy, v.GammaM0)
	}
	together := CheckTogether(s, v.net, load.N, axial, moment, bending, load.V, shear)
	if p.Drawn() {
		line := append(append([]Point{{v.path[0].X, v.Low}}, v.path...), Point{v.path[len(v.path)-1].X, v.High})
		Consider(p, g.Group, u, v.netShear, line)
		Consider(p, g.Group, together, v.net, line)
	}
}

// CheckTogether verifies a section under axial force, bending and shear. The last two may be zero Values.
func CheckTogether(s sheet.Sheet, rule *sheet.Rule, n, axial, m, bending, v, shear sheet.Value) sheet.Value {
	sheared := math.Abs(v.V) > shear.V/2
	if m.V == 0 && !sheared {
		return s.Check(rule, n, axial)
	}
	f, loss := linearSum, sheet.Value{}
	if sheared {
		f, loss = linearSumShear, s.Step(shearLoss, v.As(SymV), shear.As(symVRd))
		if m.V == 0 {
			f = axialSumShear
		}
	}
	u := s.Step(f, n.As(SymN), axial.As(symNRd), m, bending, loss)
	s.Interaction(rule, u)
	return u
}

var axialSumShear = plyTerms.Must("u = abs(N_Ed) / N_Rd + rho", en11.Clause("6.2.10(3)"))

func (v *PlyValues) netArea(s sheet.Sheet, g *GroupValues, area sheet.Value) sheet.Value {
	holes := Drawn(s, plyTerms, "n_h", float64(len(v.path)))
	var credits []sheet.Value
	for i := 1; i < len(v.path); i++ {
		if step := v.path[i].Minus(v.path[i-1]); math.Abs(step.X) > Hair {
			s := s
			if len(v.path) > 2 {
				s = s.For(Numeral(i))
			}
			credits = append(credits, s.Step(staggerCredit, Drawn(s, plyTerms, "s", math.Abs(step.X)), Drawn(s, plyTerms, "p", step.Y)))
		}
	}
	if len(credits) == 0 {
		return s.Step(straightNet, area, holes, g.Hole, v.Thickness)
	}
	return s.Step(zigzagNet, area, holes, g.Hole, v.Thickness, SumOf(s, plyTerms.Sym("l_s"), en11.Eq("6.3"), credits))
}

// SumOf adds values, and writes no line for just one.
func SumOf(s sheet.Sheet, result *formula.Symbol, ref formula.Ref, values []sheet.Value) sheet.Value {
	if len(values) == 1 {
		return values[0]
	}
	return s.Sum(result, ref, values...)
}

// legResistance allows for the eccentricity of an angle that is bolted by one leg.
func (v *PlyValues) legResistance(s sheet.Sheet, g *GroupValues, net sheet.Value) sheet.Value {
	if g.High.Y-g.Low.Y > Hair {
		s.Note("The rule for angles is written for one line of bolts. It is applied here to the weakest path through all the lines.", en18.Clause("3.10.3(2)"))
	}
	if v.Leg.bolts == 1 {
		torn := s.For("leg").Step(oneBoltLeg, Drawn(s, plyTerms, "e_2", v.Leg.edge), g.Hole, v.Thickness, v.Fu, v.GammaNet)
		return s.Least(PlateTerms.Sym("N_u,Rd"), en11.Clause("6.2.3"), torn, s.For("net").Step(NetFracture, net, v.Fu, v.GammaNet))
	}
	if v.Leg.shortfall > 0 {
		net = s.Step(equalLegs, net, Drawn(s, plyTerms, "Deltab", v.Leg.shortfall), v.Thickness).As(PlateTerms.Sym("A_net"))
	}
	f := threeBoltBeta
	if v.Leg.bolts == 2 {
		f = twoBoltBeta
	}
	return s.Step(reducedLeg, s.Step(f, Drawn(s, plyTerms, "p_1", v.Leg.pitch), g.Hole), net, v.Fu, v.GammaNet)
}

// checkBuckling verifies a flat outer ply in compression between its bolts, by note 2 of Table 3.3.
func (v *PlyValues) checkBuckling(s sheet.Sheet, g *GroupValues, n sheet.Value) {
	if v.Strut == 0 || n.V >= 0 {
		return
	}
	g.Part(s, v.buckling.Title)
	pitch := Drawn(s, plyTerms, "p_max", v.Strut)
	if s.AtMost(pitch, s.Step(stockyPitch, v.Fy, v.Single), "it does not buckle", "it is checked as a strut", en18.Table("3.3")) {
		s.Require(v.buckling, true, "")
		return
	}
	area := s.Step(PlateArea, ReachedWidth(s, v.High-v.Low, g.High.Y-g.Low.Y+2*v.Strut), v.Thickness)
	s.Check(v.buckling, n, StripBuckling(s, area, v.Single, s.Step(pitchLength, pitch), v.Fy, v.Stiffness(s), PartialFactor(s, g.Set, "gamma_M1")))
}

// laggingArea is that of a channel or a tee whose flanges are not fastened. It answers to A, and web to A_w.
func laggingArea(s sheet.Sheet, area, eccentricity, length float64, web sheet.Value) sheet.Value {
	if length <= eccentricity {
		return web
	}
	gross := s.Derived(SymA, area, "from the section")
	return s.Step(shearLag, web.As(plyTerms.Sym("A_w")), gross, Drawn(s, plyTerms, "e_c", eccentricity), Drawn(s, plyTerms, "L_j", length)).As(SymA)
}
