package tubeend

import (
	"cmp"
	"errors"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/fitted"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/splice"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// Splice joins two lengths of a tube or a rod by a slotted tongue on each, between two bolted covers.
type Splice struct {
	joint.SplicePlace
	End   Slotted
	Lap   core.Lap // the bolts of each tongue
	Cover float64  // the thickness of each cover; zero is six tenths of the tongue, rounded up
}

// SpliceLayout is one half of a Splice, in axes that start at its middle.
type SpliceLayout struct {
	typed *Splice
	lap   *core.LaidLap
	cover *core.Ply
	strut float64 // the length of the whole member
	set   *annex.Set
	place splice.Place
}

// LayOut shapes the splice for a member of some length, which is zero if it is not known.
func (j *Splice) LayOut(sec *section.Section, grade *steel.Steel, length float64, set *annex.Set) (*SpliceLayout, error) {
	l, err := core.LayLap(core.LappedMember{Section: sec, Steel: grade, Lap: core.WithFitting(j.Lap, &j.End)}, 1, set)
	if err != nil {
		return nil, err
	}
	l.SetBack = core.Clearance / 2
	if err := l.Fasten(); err != nil {
		return nil, err
	}
	g := l.Group
	end := g.High.X + l.E1
	cover := &core.Ply{Noun: "the covers", T: cmp.Or(j.Cover, math.Ceil(0.6*j.End.T)), Count: 2, Sense: 1, Low: l.Low, High: l.High}
	cover.Edges, cover.Strut, g.Planes = core.PlateEdges(end, 1, l.Low, l.High), max(l.Grid.P1, 2*g.Low.X), 2
	if cover.Metal, err = core.PlateMetal(set, j.End.Steel, cover.T); err != nil {
		return nil, err
	}
	l.ClearOf(core.Box(0, l.Low, end, l.High))
	return &SpliceLayout{typed: j, lap: l, cover: cover, strut: length, set: set}, g.Through(cover, l.AsPly())
}

// Title names the splice.
func (j *SpliceLayout) Title() sheet.Text {
	return formula.Textf("Slotted splice of %s", j.lap.Section.Name)
}

// InService tells whether its bolts must not slip in service.
func (j *SpliceLayout) InService() bool { return j.lap.Group.Category == "B" }

// Splices lets the node have another joint.
func (*Splice) Splices() {}

// Fit places the splice on a member. The plates are a hinge out of their plane, so it cannot stand in a chord at a node.
func (j *Splice) Fit(n *joint.Node) (joint.Fitted, error) {
	if j.Along == nil {
		return nil, errors.New("a slotted splice stands along a member; name it under members")
	}
	site, err := j.Find(n, "tubes and rods", func(s *section.Section) bool { return s.Hollow() || s.Shape == section.Round })
	if err != nil {
		return nil, err
	}
	on := site.Sides[1]
	l, err := j.LayOut(on.Section, on.Steel, on.Length, n.Annex)
	if err != nil {
		return nil, err
	}
	reach, half := l.lap.DrawnLength(nil)-40, max(on.Section.B/2, l.lap.Thickness/2+l.cover.T+1.2*l.lap.Group.Dims.D)
	box := core.Prism("the splice", core.Box(-half, l.lap.Low, half, l.lap.High), -reach, reach)
	l.place = splice.Place{Where: site.Where(), Crowding: site.Crowding([]core.Solid{box})}
	read := func(s driver.State) []frame.Forces { return []frame.Forces{site.Forces(s)[0].Forces} }
	at := driver.AtNode[frame.Forces]{Joint: l, Read: read, InService: l.InService(), Members: site.Joined()}
	return &fitted.Joint[frame.Forces]{AtNode: at, Parts: l.Bill()}, nil
}

// Bill lists both halves and the covers.
func (j *SpliceLayout) Bill() (bill core.Bill) {
	j.lap.AddTo(&bill)
	j.lap.AddTo(&bill)
	bill.Plates = append(bill.Plates, core.BillPlate("Cover", 2, j.cover.Metal, j.cover.T, j.coverOutline()))
	return bill
}

func (j *SpliceLayout) coverOutline() []core.Point {
	end := j.lap.Group.High.X + j.lap.E1
	return core.Box(-end, j.cover.Low, end, j.cover.High)
}

var (
	hingeTerms = formula.Terms(`
		L      | mm  | Length of the strut
		l      | mm  | Length of the plates between the ends of the tubes
		I      | mm4 | Least second moment of the tube
		I_p    | mm4 | Second moment of the plates out of their plane, each bending alone
		W_p    | mm3 | Their elastic modulus
		N_cr   | kN  | Critical force of the strut with the splice in its middle
		M_z,Ed | kNm | Moment out of the plane of the plates
		M_s,Ed | kNm | That moment, with the bow of a strut
	`, core.PlateTerms)

	hingedStrut = hingeTerms.Must("N_cr = E / (L^2 / (pi^2 * I) + L * l / (4 * I_p))", formula.Method("Dunkerley's sum"))
	bowedMoment = hingeTerms.Must("M_s,Ed = (abs(M_z,Ed) + abs(N_Ed) * L / 200) / (1 - abs(N_Ed) / N_cr)", en11.Table("5.1"))
	hingeStress = hingeTerms.Must("u = (abs(N_Ed) / A + abs(M_s,Ed) / W_p) * gamma_M1 / f_y", en11.Clause("5.2.2(7)"))

	ruleHinge = &sheet.Rule{Name: "end-buckling", Title: "The plates out of their plane", Ref: en11.Clause("5.2.2")}
)

// Rules verifies one half. The plates lie in the plane of the section's z.
func (j *SpliceLayout) Rules(s sheet.Sheet, p *driver.Pass, f frame.Forces) {
	if p.Service && !j.InService() {
		return
	}
	j.place.Check(s)
	// The moment and the shear are given the senses in which they add at the bolts.
	inPlane := core.PlaneForces{N: f.N, V: -math.Abs(f.Vz), M: math.Abs(f.My)}
	g, load := j.lap.CheckBolts(s, p, core.LapForces{PlaneForces: inPlane})
	if p.Service {
		return
	}
	j.lap.Tongue.Check(s, p, j.lap, load, &g.Entered[0])
	if sideways := math.Abs(f.Mz) + math.Abs(f.T) + math.Abs(f.Vy)*j.lap.Root; f.N < 0 || sideways > 0 {
		j.checkHinge(s, f.N, sideways)
	}
}

// checkHinge verifies the plates as a weak length in the middle of a strut, which is the worst place for them.
func (j *SpliceLayout) checkHinge(s sheet.Sheet, force, sideways float64) {
	s.Part(ruleHinge.Title)
	if force < 0 && j.strut == 0 {
		s.NotVerified(ruleHinge, "the plates are a weak length in a strut; give the length of the member")
		return
	}
	l, cover, width := j.lap, j.cover.T, j.lap.High-j.lap.Low
	weaker := func(name string, power, factor float64) sheet.Value {
		least := min(math.Pow(l.Thickness, power), 2*math.Pow(cover, power)) * width / factor
		return s.Derived(hingeTerms.Sym(name), least, "of the tongue or of the covers, whichever is less")
	}
	n, moment := s.Effect(core.SymN, force), s.Effect(hingeTerms.Sym("M_z,Ed"), sideways)
	if force < 0 {
		length := s.Derived(hingeTerms.Sym("L"), j.strut, "between its nodes")
		tube := s.Derived(hingeTerms.Sym("I"), l.Section.Iv, "from the section")
		critical := s.Step(hingedStrut, l.Stiffness(s), length, tube, core.Drawn(s, hingeTerms, "l", 2*l.Root), weaker("I_p", 3, 12))
		if -force >= critical.V {
			s.Check(ruleHinge, n, critical)
			return
		}
		moment = s.Step(bowedMoment, moment, n, length, critical)
	}
	moment = moment.As(hingeTerms.Sym("M_s,Ed"))
	s.Interaction(ruleHinge, s.Step(hingeStress, n, weaker("A", 1, 1), moment, weaker("W_p", 2, 6), core.PartialFactor(s, j.set, "gamma_M1"), l.Yield(s)))
}

// Describe draws the splice.
func (j *SpliceLayout) Describe(s sheet.Sheet, p *driver.Pass, f frame.Forces) {
	l, v := j.lap, core.Sketch{Title: "Elevation"}
	cut := l.DrawnLength(nil)
	l.Draw(&v, core.XY(-1, 0), cut)
	stations := l.Tongue.Draw(&v, l, cut)
	v.Part(core.PlatePart, j.coverOutline())
	for _, way := range [2]float64{-1, 1} {
		v.Line(core.HiddenLine, core.XY(way*l.SetBack, l.Low), core.XY(way*l.SetBack, l.High))
	}
	for _, hole := range l.Group.Holes {
		v.Holes = append(v.Holes, core.Hole{At: hole.Times(-1), Diameter: l.Group.D0})
	}
	l.DrawMarks(&v, p, core.XY(1, 0))
	l.Group.DimensionAlong(&v, 1, l.High, append(stations, l.SetBack)...)
	v.Dimension(-1, 0, j.coverOutline()[0], j.coverOutline()[1])
	l.Group.DimensionAcross(&v, 1, -cut, l.Low, l.High)
	v.Load(core.XY(cut+5, 0), core.XY(1, 0), f.N, core.ForceLabel(f.N))
	v.Leader(core.XY(25-cut, -l.Section.H/2), core.XY(-0.3, -1), formula.Textf("%s", l.Section.Name))
	notes := append(l.Notes(), core.PlateLabel("Cover", 2, l.High-l.Low, j.cover.T, j.cover.Metal)+". Both halves are alike.")
	s.Figure(p.Caption("The splice, and the forces of the bolts on the covers"), core.Drawing{Views: core.Views(v), Notes: j.place.Notes(notes...)})
}
