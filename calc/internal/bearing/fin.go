package bearing

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/flange"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// fin is a cap on the chord, a stem on the cap, and a like plate on the column, lapped by one upright line of bolts.
// The bolts are at the origin, and the column lies towards +x.
type fin struct {
	set         *annex.Set
	chord       *section.Section
	tube, metal core.Metal
	group       *core.Group
	weld        core.Weld
	t, depth    float64
	edge, lever float64 // from the bolts to the end of a plate, and to its root
	capW, capH  float64
}

func (l *Layout) layOutFin(bolt *core.Bolt) (f *fin, err error) {
	d := l.Plate
	count, pitch := cmp.Or(d.Count, 3), core.RoundUp(2.7*bolt.D0)
	if count < 2 || count > 12 {
		return nil, fmt.Errorf("a fin plate cannot have %d bolts; give from 2 to 12", count)
	}
	if d.Bolts.ShearPlanes > 1 {
		return nil, errors.New("the bolts of a fin plate have one shear plane; leave shear_planes out")
	}
	f = &fin{set: l.set, chord: l.Chord, tube: l.chord, t: d.T, weld: d.Weld, edge: cmp.Or(d.E2, core.RoundUp(1.8*bolt.D0))}
	if f.metal, err = core.PlateMetal(l.set, d.Steel, d.T); err != nil {
		return nil, err
	}
	if f.weld.Throat == 0 { // two fillets develop the plate, and one the wall
		f.weld = core.Chosen(f.weld, max(flange.FullThroat(l.set, d.T/2, f.metal, f.metal), flange.FullThroat(l.set, l.Chord.T, l.chord, f.metal)))
	}
	if err = core.ValidateWeld(f.weld); err != nil {
		return nil, err
	}
	leg := math.Sqrt2 * f.weld.Throat
	if f.lever = cmp.Or(d.E1, core.RoundUp(f.edge+leg+2)); f.lever < f.edge+leg {
		return nil, fmt.Errorf("the end of each plate fouls the weld of the other; give e1 of %g mm or more", math.Ceil(f.edge+leg))
	}
	holes := make([]core.Point, count)
	for i := range holes {
		holes[i].Y = (float64(i) - float64(count-1)/2) * pitch
	}
	// The stem stands over the top and the bottom of the chord, so that the cap need not span to them.
	f.depth = max(float64(count-1)*pitch+2*f.edge, core.RoundUp(l.Chord.H))
	f.capW, f.capH = core.RoundUp(l.Chord.B+2*leg+4), max(f.depth, core.RoundUp(l.Chord.H/core.Heading(l.Slope).X+2*leg+4))
	if f.group, err = core.NewGroup(d.Bolts, holes, l.set); err != nil {
		return nil, err
	}
	f.group.Planes = 1
	ply := func(noun string, sense float64) *core.Ply {
		half := f.depth / 2
		return &core.Ply{Noun: noun, Metal: f.metal, T: d.T, Count: 1, Sense: sense, Low: -half, High: half, Edges: core.PlateEdges(sense*f.edge, sense, -half, half)}
	}
	return f, f.group.Through(ply("the stem", 1), ply("the fin", -1))
}

// reach is from the face of the column to the end of the chord.
func (f *fin) reach() float64 { return 2*f.lever + f.t }

// root is the depth of the stem that can pass its forces through the cap to the chord.
func (f *fin) root() float64 { return min(f.depth, f.chord.H+2*f.t) }

func (f *fin) addTo(bill *core.Bill) {
	bill.Plates = append(bill.Plates, core.BillPlate("Cap", 1, f.metal, f.t, core.Box(0, 0, f.capW, f.capH)),
		core.BillPlate("Stem and fin", 2, f.metal, f.t, core.Box(0, 0, f.lever+f.edge, f.depth)))
	bill.Welds = append(bill.Welds, core.WeldItem{Throat: f.weld.Throat, Length: 4*f.depth + f.chord.Perimeter})
}

var (
	bentByR    = terms.Must("M_Ed = R_Ed * l", statics)
	singleLap  = terms.Must("N_l,Ed = 4 * abs(N_Ed)", statics)
	stemAlong  = terms.Must("F_l = abs(R_Ed) / (2 * h)", statics)
	stemNormal = terms.Must("F_n = N_l,Ed / (2 * h) + 3 * abs(M_Ed) / h^2", statics)
	wallWidth  = terms.Must("w = min(w_max, t + 5 * t)", en18.Clause("6.2.6.2"))
	wallForce  = terms.Must("F_w,Ed = abs(N_Ed) / 2 + abs(M_Ed) / z_w", statics)
	wallYield  = terms.Must("F_c,Rd = w * t_0 * f_y / gamma_M0", en18.Clause("6.2.6.2"))
	capAlong   = terms.Must("F_l = 2 * abs(R_Ed) / L_w", statics)
	capNormal  = terms.Must("F_n = F_w,Ed / w", statics)

	ruleRoot   = &sheet.Rule{Name: "stem", Title: "Stem and fin at their roots", Ref: en11.Clause("6.2.1(5)")}
	ruleSways  = &sheet.Rule{Name: "plate-buckling", Title: "Buckling of the stem and the fin", Ref: en11.Clause("6.3.1")}
	ruleLoaded = &sheet.Rule{Name: "tube-wall", Title: "Wall of the chord behind the stem", Ref: wallYield.Ref}

	shortFin = formula.Method("SCI P358")
)

// longestFin is the lever, in thicknesses, up to which a fin plate cannot buckle sideways.
const longestFin = 1 / 0.15

func (f *fin) check(s sheet.Sheet, p *driver.Pass, v *reaction) {
	g := f.group.Enter(s)
	s.Part("Bolts in shear")
	s.Note("The hinge is taken at the face of the column, which is the worse for the bolts, the stem and the chord.", statics)
	n := s.Effect(core.SymN, -v.H)
	g.Check(s, p, core.GroupLoad{N: n, V: v.r.As(core.SymV), M: s.Step(bentByR, v.r, drawn(s, "l", f.lever))})
	if p.Service {
		return
	}
	plate := &g.Entered[0]
	s.Part(ruleRoot.Title)
	s.Note("The fin has the size and the weld of the stem, and less moment. The single lap bends each by its force times half its thickness.", statics)
	on := f.metal.Within(s)
	if f.lever > longestFin*f.t {
		on = on.Incomplete("the fin is longer than 6.7 times its thickness, and may buckle sideways; use a thicker plate")
		s.Note("A longer fin needs a check of lateral-torsional buckling.", shortFin)
	}
	depth, lapped := drawn(s, "h", f.root()), s.Step(singleLap, n)
	moment := s.Step(bentByR, v.r, drawn(s, "l", 2*f.lever))
	on.Interaction(ruleRoot, core.PlateYield(s, depth.As(core.SymB), plate.Thickness, lapped.As(core.SymN), v.r.As(core.SymV), moment, plate.Fy, plate.GammaM0))
	if n.V < 0 {
		s.Part(ruleSways.Title)
		length := s.Derived(core.PlateTerms.Sym("L_cr"), 4*f.lever, "twice the distance from the cap to the column, since the chord may sway")
		area := s.Step(core.PlateArea, depth.As(core.SymB), plate.Thickness)
		s.Check(ruleSways, lapped, core.StripBuckling(s, area, plate.Thickness, length, plate.Fy, f.metal.Stiffness(s), core.PartialFactor(s, f.set, "gamma_M1")))
	}
	s.Part("Welds of the stem and the fin")
	w, none := core.EnterWeld(s, f.weld, g.Values.GammaM2, f.metal, f.tube), s.Quiet().Input(core.SymWeldAcross, 0)
	w.Check(s, s.Step(stemAlong, v.r, depth), none, s.Step(stemNormal, lapped, moment, depth))
	w.CheckSize(s, f.root())
	f.checkCap(s.Of("chord"), w, plate, n, v.r)
}

// checkCap passes the moment to the top and the bottom of the chord, and the shear to its sides.
func (f *fin) checkCap(s sheet.Sheet, w core.WeldValues, plate *core.PlyValues, n, r sheet.Value) {
	s.Part(ruleLoaded.Title)
	sec := f.chord
	lever, widest := sec.H-sec.T, sec.B-2*sec.T
	if sec.Shape == section.CHS { // an arc of one radian, and the distance between the centroids of two
		lever, widest = lever*2*math.Sin(0.5), (sec.D-sec.T)/2
	}
	width := s.Step(wallWidth, drawn(s, "w_max", widest), plate.Thickness)
	force := s.Step(wallForce, n, s.Step(bentByR, r, drawn(s, "l", f.reach())), drawn(s, "z_w", lever))
	wall := s.Derived(terms.Sym("t_0"), sec.T, "from the section")
	f.tube.Within(s).Check(ruleLoaded, force, s.Step(wallYield, width, wall, f.tube.Yield(s), plate.GammaM0))
	s.Part("Weld of the chord to the cap")
	w.Check(s, s.Step(capAlong, r, drawn(s, "L_w", sec.Perimeter)), s.Quiet().Input(core.SymWeldAcross, 0), s.Step(capNormal, force, width))
}
