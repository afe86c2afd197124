package flange

import (
	"fmt"
	"iter"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/mitre"
	"github.com/kingpost-calc/kingpost/calc/internal/splice"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Splice is two tubes with a flange on each. At a crank the flanges halve the angle.
type Splice struct {
	Detail
	Tubes [2]mitre.Tube
	Crank float64
	Flat  bool // the crank turns about the z of the sections
}

// Layout is a splice set out.
type Layout struct {
	Splice
	splice.Place

	set     *annex.Set
	plates  []*Plate // one if the two sides are alike
	smaller int      // the tube that stands within the other, or -1
}

// steepest is the crank, in degrees, up to which the walls meet the flanges at the 60 degrees that a fillet needs.
const steepest = 60

// LayOut sets the bolts round the larger tube, as it is cut. Its error says what cannot be built.
func (j Splice) LayOut(set *annex.Set) (l *Layout, err error) {
	l = &Layout{Splice: j, set: set, smaller: -1}
	a, b := j.Tubes[0], j.Tubes[1]
	if a.Section.Hollow() {
		if l.smaller, err = mitre.Smaller(a.Section, b.Section); err != nil {
			return nil, err
		}
	}
	switch {
	case !(j.Crank >= 0 && j.Crank <= steepest):
		return nil, fmt.Errorf("the tubes are cranked by %.4g degrees, and end plates allow %d; weld the crank, and splice beside it", j.Crank, steepest)
	case j.PerSide[0]+j.PerSide[1] == 1:
		return nil, fmt.Errorf("a splice of %s needs four bolts or more; give per_side, such as [2, 2] or [3, 0]", a.Section.Name)
	}
	around := l.cut(l.larger().Section)
	tubes := j.Tubes[:]
	if a.Section.Name == b.Section.Name && a.Steel.Name == b.Steel.Name {
		tubes = tubes[:1]
	}
	if j.Weld.Throat == 0 { // one weld serves both sides, so that they have the same bolts
		for _, tube := range tubes {
			plate, err := j.Detail.LayOut(around, tube.Section, tube.Steel, set)
			if err != nil {
				return nil, err
			}
			l.Weld = core.Chosen(l.Weld, max(l.Weld.Throat, plate.Weld.Throat))
		}
	}
	for _, tube := range tubes {
		plate, err := l.Detail.LayOut(around, tube.Section, tube.Steel, set)
		if err != nil {
			return nil, err
		}
		l.plates = append(l.plates, plate)
	}
	return l, nil
}

func (l *Layout) larger() mitre.Tube {
	if l.smaller == 0 {
		return l.Tubes[1]
	}
	return l.Tubes[0]
}

// cut gives the size of a tube on its mitre, with room for the nuts on the side where it leans over them.
func (l *Layout) cut(sec *section.Section) *section.Section {
	bolt, err := core.LookUpBolt(l.Bolts)
	if l.Crank == 0 || err != nil {
		return sec
	}
	half, cut := core.Heading(l.Crank/2), *sec
	grown := func(side float64) float64 { return math.Ceil(side/half.X + 2*1.2*bolt.Dims.D*half.Y/half.X) }
	switch {
	case sec.Shape == section.CHS:
		cut.D = grown(sec.D)
		cut.H, cut.B = cut.D, cut.D
	case l.Flat:
		cut.B = grown(sec.B)
	default:
		cut.H = grown(sec.H)
	}
	return &cut
}

// Title says what kind of joint it is.
func (l *Layout) Title() sheet.Text {
	name := l.Tubes[0].Section.Name
	if other := l.Tubes[1].Section.Name; other != name {
		name += " to " + other
	}
	if l.Crank > 0 {
		name += ", at a crank"
	}
	return formula.Textf("End-plate splice of %s", name)
}

// Bill lists the plates, welds and bolts.
func (l *Layout) Bill() core.Bill {
	group := l.plates[0].Group
	bill := core.Bill{Bolts: []core.BoltItem{group.Item(len(group.Holes), 2*l.T)}}
	for i := range l.Tubes {
		l.plates[min(i, len(l.plates)-1)].AddTo(&bill, "End plate")
	}
	return bill
}

// Solids have their origin between the plates, z along the tubes, and x along the y of their sections.
func (l *Layout) Solids() []core.Solid { return l.plates[0].Solids(-l.T, l.T) }

// Slips tells whether the splice is checked in service too.
func (l *Layout) Slips() bool { return l.plates[0].Group.Category == "B" }

var (
	bearingSplice = terms.Must("N_t,Ed = 0.25 * abs(N_Ed)", en18.Clause("6.2.7.1(14)"))
	bowedPull     = terms.Must("F_1,Ed = max(0 kN, (M_s,Ed - abs(N_Ed) * z_c) / z_b + abs(M_o,Ed) / z_o)", en18.Clause("6.2.7.1(15)"))
	bowedWall     = terms.Must("F_c,Ed = abs(N_Ed) / n + M_s,Ed / z_b + abs(M_o,Ed) / z_o", statics)

	crankTerms = formula.Terms(`
		alpha  | deg | Angle by which the tubes miss a straight line
		N_0,Ed | kN  | Axial force in the tube
		V_0,Ed | kN  | Shear in the tube, in the plane of the crank
		M_0,Ed | kNm | Moment in the tube, out of the plane of the crank
		T_0,Ed | kNm | Torsion in the tube
	`, terms)
	normalPulled  = crankTerms.Must("N_Ed = N_0,Ed * cos(alpha / 2) + abs(V_0,Ed) * sin(alpha / 2)", statics)
	normalPressed = crankTerms.Must("N_Ed = N_0,Ed * cos(alpha / 2) - abs(V_0,Ed) * sin(alpha / 2)", statics)
	shearOnCut    = crankTerms.Must("V_Ed = abs(N_0,Ed) * sin(alpha / 2) + abs(V_0,Ed) * cos(alpha / 2)", statics)
	momentOnCut   = crankTerms.Must("M_Ed = abs(M_0,Ed) * cos(alpha / 2) + abs(T_0,Ed) * sin(alpha / 2)", statics)
	torsionOnCut  = crankTerms.Must("T_Ed = abs(T_0,Ed) * cos(alpha / 2) + abs(M_0,Ed) * sin(alpha / 2)", statics)
)

// onCut turns the forces of a tube into those on its flange.
func (l *Layout) onCut(s sheet.Sheet, f splice.Forces) splice.Forces {
	s.Part("Forces on the flanges")
	shear, moment := &f.Vz, &f.Mz
	if l.Flat {
		shear, moment = &f.Vy, &f.My
	}
	effect := func(name string, v float64) sheet.Value { return s.Effect(crankTerms.Sym(name), v) }
	crank, n, v := core.Drawn(s, crankTerms, "alpha", l.Crank), effect("N_0,Ed", f.N), effect("V_0,Ed", *shear)
	normal := normalPulled
	if f.N < 0 {
		normal = normalPressed
	}
	f.N, *shear = s.Step(normal, n, v, crank).V, s.Step(shearOnCut, n, v, crank).V
	if *moment != 0 || f.T != 0 {
		m, t := effect("M_0,Ed", *moment), effect("T_0,Ed", f.T)
		*moment, f.T = s.Step(momentOnCut, m, t, crank).V, s.Step(torsionOnCut, m, t, crank).V
	}
	return f
}

// Rules checks each flange for the forces of one side.
func (l *Layout) Rules(s sheet.Sheet, p *driver.Pass, f splice.Forces) {
	l.Check(s)
	f.Survey(p)
	own := f.Forces
	if l.Crank > 0 {
		f = l.onCut(s, f)
	}
	for i, plate := range l.plates {
		if len(l.plates) > 1 {
			s = s.Of([2]string{"a", "b"}[i])
			s.Part(formula.Textf("Side %s: %s", [2]string{"a", "b"}[i], plate.Section.Name))
		}
		l.checkSide(s, p, plate, &f, own)
	}
}

// checkSide takes the forces on the flange, and those of the tube in its own axes.
func (l *Layout) checkSide(s sheet.Sheet, p *driver.Pass, plate *Plate, f *splice.Forces, own frame.Forces) {
	g := plate.Group.Enter(s)
	s.Part("Pull on the bolts")
	n := Effect(s, "N_Ed", f.N)
	tension := n
	if f.N < 0 {
		s.Note("The plates bear on each other in compression. The splice must hold a quarter of that force in tension.", bearingSplice.Ref)
		tension = s.Step(bearingSplice, n)
	}
	load := Load{Pull: plate.Pull(s, g.Count, tension, f.My, f.Mz)}
	if load.Wall = load.Pull; f.N < 0 {
		load.Wall = Pressed(s, g.Count, load.Pull, n, tension)
	}
	moments := [2]float64{f.My, f.Mz}
	if !p.Service && (f.Bowed(0) || f.Bowed(1)) {
		moments = l.withBow(s, plate, g.Count, n, f, &load)
	}
	load.Vy, load.Vz, load.Mt = Effect(s, "V_y,Ed", f.Vy), Effect(s, "V_z,Ed", f.Vz), Effect(s, "T_Ed", f.T)
	s.Part("End plate in bending")
	plate.CheckBolts(s, p, g, load, plate.CheckBending(s, p, g, load.Pull))
	if p.Service {
		return
	}
	load.N, load.My, load.Mz = f.N, moments[0], moments[1]
	plate.CheckTube(s, g, load)
	s.Part(ruleSection.Title)
	CheckSection(s, ruleSection, l.set, plate.Section, plate.Tube, own)
	if l.smaller >= 0 && plate == l.plates[l.smaller] {
		large := l.plates[1-l.smaller]
		change := mitre.Change{Small: plate.Section, Large: large.Section, LargeMetal: large.Tube, Plate: plate.Metal(), T: l.T, Plates: 2}
		change.Check(s, l.set, mitre.End{N: min(f.N, 0), InPlane: moments[0], OutOfPlane: moments[1]})
	}
}

// withBow raises the load to that of a strut that bows about either axis, and gives the moments of the worse.
func (l *Layout) withBow(s sheet.Sheet, plate *Plate, count, n sheet.Value, f *splice.Forces, load *Load) (worst [2]float64) {
	s.Part("Pull on the bolts, from the bow of the strut")
	s.Note("The strut bows about one axis or the other. Its force then holds the splice shut only as far as the wall that bears.", bowedPull.Ref)
	pulls, walls, greatest := []sheet.Value{load.Pull}, []sheet.Value{load.Wall}, 0.0
	for axis, name := range [2]string{"y", "z"} {
		if !f.Bowed(axis) {
			continue
		}
		on, moments := s.For(name), [2]float64{f.My, f.Mz}
		bowed := f.Moment(s, l.set, axis, n, on.Effect(core.SymM, math.Abs(moments[axis]))).As(terms.Sym("M_s,Ed"))
		moments[axis] = bowed.V
		levers := plate.leversOf(moments[0], moments[1])
		own, other := on.Derived(terms.Sym("z_b"), levers[axis], fromTheBolts), on.Derived(terms.Sym("z_o"), levers[1-axis], fromTheBolts)
		across := Effect(on, "M_o,Ed", moments[1-axis])
		pulls = append(pulls, on.Step(bowedPull, bowed, n, drawn(on, "z_c", min(plate.wallAt(axis), levers[axis]/count.V)), own, across, other))
		wall := on.Step(bowedWall, n, count, bowed, own, across, other)
		if walls = append(walls, wall); wall.V > greatest {
			greatest, worst = wall.V, moments
		}
	}
	load.Pull = s.For("max").Greatest(terms.Sym("F_1,Ed"), statics, pulls...)
	load.Wall = s.For("max").Greatest(terms.Sym("F_c,Ed"), statics, walls...)
	return worst
}

// Changes tries a thicker plate, more bolts or larger ones, and a larger weld.
func (l *Layout) Changes() (all []iter.Seq[driver.Change[splice.Forces]]) {
	for _, series := range l.Series(l.plates[0].Weld.Throat) {
		all = append(all, func(yield func(driver.Change[splice.Forces]) bool) {
			for _, change := range series {
				changed := l.Splice
				changed.Detail = change.Detail
				trial, err := changed.LayOut(l.set)
				if err != nil {
					continue
				}
				if trial.Place = l.Place; !yield(driver.Change[splice.Forces]{What: change.What, Joint: trial}) {
					return
				}
			}
		})
	}
	return all
}

// Alteration is a flange with one thing changed.
type Alteration struct {
	What string
	Detail
}

// Series lists what an engineer would try, from the least change of each kind to the greatest.
func (d Detail) Series(throat float64) [][]Alteration {
	var plates, sizes, counts, welds, together []Alteration
	own, _ := core.LookUpBolt(d.Bolts)
	for _, t := range core.Stock {
		if changed := d; t > d.T {
			changed.T = t
			plates = append(plates, Alteration{fmt.Sprintf("a plate of %g mm", t), changed})
		}
	}
	for _, size := range []float64{16, 20, 24, 27, 30, 36} {
		if changed := d; size > own.Dims.D {
			changed.Bolts.Size, changed.E1, changed.E2 = fmt.Sprintf("M%g", size), 0, 0
			sizes = append(sizes, Alteration{changed.Bolts.Size + " bolts, with e1 and e2 left out", changed})
			for _, plate := range plates[:min(4, len(plates))] {
				changed.T, changed.Weld.Throat = plate.T, 0
				together = append(together, Alteration{plate.What + " and " + changed.Bolts.Size + " bolts, with e1, e2 and weld left out", changed})
			}
		}
	}
	for more := 1; more <= 4; more++ {
		changed := d
		changed.Weld.Throat = math.Floor(throat) + float64(more)
		welds = append(welds, Alteration{fmt.Sprintf("a weld of %g mm", changed.Weld.Throat), changed})
		if changed = d; d.Count > 0 {
			changed.Count += 2 * more
			counts = append(counts, Alteration{fmt.Sprintf("%d bolts", changed.Count), changed})
		}
	}
	// Both together are offered only if no thicker plate serves.
	return [][]Alteration{append(plates, together...), sizes, counts, welds}
}
