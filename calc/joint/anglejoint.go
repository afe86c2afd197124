package joint

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// AngleJoint is the end of a member bolted to a plate of its own, which is held at the node.
type AngleJoint struct {
	Lap   Lap
	Plate Plate
	// Members are the indices in the model of those that have it. Nil is every angle and pair of angles at the node.
	Members []int
}

// AngleJointOmits is what an AngleJoint leaves to the designer.
const AngleJointOmits sheet.Text = core.PlateAttachmentText

// plateLand is the usual room between the end of a member and what holds its plate.
const plateLand = 20.0

// angleEnds is the ends of the members at a node, each on its plate.
type angleEnds struct {
	laps   []*core.LaidLap
	plates []*core.Ply
	held   []float64 // from the node to where each plate is held
	end    float64   // E1 of the plates

	typed *AngleJoint
	again func(AngleJoint) (driver.Joint[[]LapForces], error) // lays another out for the same members
}

// layOut shapes the members, has them placed, and fastens them.
func (j *AngleJoint) layOut(members []LappedMember, set *annex.Set, place func(*angleEnds) error) (*angleEnds, error) {
	ends := &angleEnds{end: j.Plate.E1, held: make([]float64, len(members)), typed: j}
	ends.again = func(other AngleJoint) (driver.Joint[[]LapForces], error) { return other.layOut(members, set, place) }
	named := func(name string, err error) error {
		if name != "" {
			return fmt.Errorf("member %s: %w", name, err)
		}
		return err
	}
	for _, m := range members {
		l, err := j.lapOf(m, set)
		if err != nil {
			return nil, named(m.Name, err)
		}
		ends.laps = append(ends.laps, l)
	}
	if err := place(ends); err != nil {
		return nil, err
	}
	for _, l := range ends.laps {
		plate, err := j.fasten(l)
		if err != nil {
			return nil, named(l.Piece, err)
		}
		ends.plates = append(ends.plates, plate)
	}
	return ends, nil
}

func (j *AngleJoint) lapOf(m LappedMember, set *annex.Set) (*core.LaidLap, error) {
	m.Lap = j.Lap
	l, err := core.LayLap(m, 1, set)
	if err != nil {
		return nil, err
	}
	if l.SetBack = plateLand; m.Start != nil {
		l.SetBack = *m.Start
	}
	if m.Name != "" {
		l.Piece, l.Label = m.Name, "Member "+m.Name
	}
	return l, l.Fits(j.Plate.T)
}

func (j *AngleJoint) fasten(l *core.LaidLap) (*core.Ply, error) {
	if err := l.Fasten(); err != nil {
		return nil, err
	}
	if l.Group == nil {
		return nil, errors.New("this joint is bolted; give bolts and grid")
	}
	plate, err := j.Plate.ply("the plate", l.Group)
	if err != nil {
		return nil, err
	}
	l.ClearOf(core.Box(0, plate.Low, l.Group.High.X+j.Plate.E1, plate.High))
	return plate, cmp.Or(l.Group.Through(plate, l.AsPly()), core.Fit(l.Solids(plate.T)))
}

// Check verifies the joint of one member in each case. Its error says what cannot be built.
func (j *AngleJoint) Check(subject string, member LappedMember, set *annex.Set, cases []Case[[]LapForces]) (*sheet.Calculation, error) {
	ends, err := j.layOut([]LappedMember{member}, set, func(*angleEnds) error { return nil })
	if err != nil {
		return nil, err
	}
	return calculateCases(sheet.Verify, subject, ends, cases), nil
}

func (*angleEnds) Gaps() []gap.Gap { return []gap.Gap{core.PlateAttachment.At()} }

func (e *angleEnds) Title() sheet.Text {
	if len(e.laps) > 1 {
		return "Members bolted to plates"
	}
	return textf("%s bolted to a plate", e.laps[0].Section.Name)
}

func (e *angleEnds) Bill() (bill Bill) {
	for i, l := range e.laps {
		l.AddTo(&bill)
		plate := e.plates[i]
		bill.Plates = append(bill.Plates, core.BillPlate("Plate", 1, plate.Metal, plate.T, core.Box(e.held[i], plate.Low, l.Group.High.X+e.end, plate.High)))
	}
	return bill
}

var (
	cantileverTerms  = formula.Terms(`L | mm | Length of the plate from where it is held to the first bolt`, core.PlateTerms)
	cantileverLength = cantileverTerms.Must("L_cr = 2 * L", formula.Method("Cantilever"))
	rulePlateStrut   = &sheet.Rule{Name: "plate-buckling", Title: "Buckling of the plate", Ref: en11.Clause("6.3.1")}
)

func (e *angleEnds) Rules(s sheet.Sheet, p *driver.Pass, forces []LapForces) {
	for i, l := range e.laps {
		if p.Service && l.Group.Category != "B" {
			continue
		}
		s := s.Of(l.Piece)
		g, load := l.CheckBolts(s, p, forces[i])
		if p.Service {
			continue
		}
		plate := &g.Entered[0]
		if l.Tongue != nil {
			l.Tongue.Check(s, p, l, load, plate)
		}
		l.CheckMember(s, load)
		if load.N.V < 0 {
			g.Part(s, rulePlateStrut.Title)
			width := core.ReachedWidth(s, plate.High-plate.Low, e.reach(i))
			length := s.Step(cantileverLength, core.Drawn(s, cantileverTerms, "L", g.Low.X-e.held[i]))
			l.CheckStrip(plate.Within(s), rulePlateStrut, plate, load.N, s.Step(core.PlateArea, width, plate.Thickness), length)
			l.CheckSway(s, plate, load.N, width, l.Root-e.held[i])
		}
		l.CheckInPlane(s, forces[i], plate.Ply)
	}
}

// reach is the width over which the force of a member has spread, at 30 degrees, where its plate is held.
func (e *angleEnds) reach(i int) float64 {
	g := e.laps[i].Group
	return g.High.Y - g.Low.Y + 2*(g.High.X-e.held[i])/math.Sqrt(3)
}

func (e *angleEnds) Describe(s sheet.Sheet, p *driver.Pass, forces []LapForces) {
	for i, l := range e.laps {
		g, plate, held := l.Group, e.plates[i], e.held[i]
		end := g.High.X + e.end
		cut, top := end+max(60, (l.High-l.Low)/2), max(plate.High, l.High)
		if l.Tongue != nil {
			cut = l.DrawnLength(nil)
		}
		side := core.Sketch{Title: "Elevation"}
		side.Part(PlatePart, core.Box(held, plate.Low, end, plate.High))
		l.Draw(&side, xy(1, 0), cut)
		side.Line(HiddenLine, xy(l.SetBack, plate.Low), xy(end, plate.Low), xy(end, plate.High), xy(l.SetBack, plate.High))
		side.Line(AxisLine, xy(-10, 0), xy(cut+5, 0))
		side.Weld(0, xy(held, plate.Low), xy(held, plate.High))
		l.DrawMarks(&side, p, xy(1, 0))
		g.DimensionAlong(&side, 1, top, 0, held, l.SetBack, end)
		g.DimensionAcross(&side, 1, 0, plate.Low, plate.High)
		side.Load(xy(cut+5, 0), xy(1, 0), forces[i].N, core.ForceLabel(forces[i].N))
		side.Leader(xy((held+l.SetBack)/2, plate.Low+5), xy(-1, -2), core.PlateLabel("Plate", 1, plate.High-plate.Low, plate.T, plate.Metal))
		side.Leader(xy(cut-20, l.High), xy(1, 2), l.Describe())

		notes := append(l.Notes(), "The plate is held along its left edge.")
		caption := p.Caption("The joint, and the forces of the bolts on the plate")
		if l.Tongue != nil {
			s.Figure(caption, Drawing{Views: core.Views(side), Notes: notes})
			core.DescribeEnds(s, e.laps[i:i+1])
			continue
		}
		plan := core.Sketch{Title: "Plan", Under: true}
		plan.Part(PlatePart, core.Box(held, -plate.T/2, end, plate.T/2))
		for _, way := range []float64{-1, 1}[:l.Count] {
			near, far := way*plate.T/2, way*(plate.T/2+l.Outstand)
			plan.Part(MemberPart, core.BrokenBox(l.SetBack, min(near, far), cut, max(near, far), false, true))
			plan.Line(EdgeLine, xy(l.SetBack, near+way*l.Thickness), xy(cut, near+way*l.Thickness))
		}
		rows, _ := core.Coordinates(g.Holes)
		for _, x := range rows {
			plan.Bolt(&g.Bolt, x, -plate.T/2-l.Thickness, plate.T/2+l.Thickness*float64(l.Count-1))
		}
		s.Figure(caption, Drawing{Views: core.Views(side, l.EndView(plate.T, plate.Low, plate.High), plan), Notes: notes})
	}
}
