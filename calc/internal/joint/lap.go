package joint

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// Lap says how the end of an angle, a channel or a flat is fastened to a plate: by bolts, or by welds along its sides.
type Lap struct {
	Bolts   *Bolts
	Grid    Grid    // its first line is that at the heel, and its first row that at the member's end
	E1      float64 // from the member's end to its first bolt
	Gauge   float64 // from the heel to the first line; zero sets the lines in the middle
	OnBolts bool    // the bolts, and not the member's centroid, are set out on the line through the node

	Weld   *Weld
	Length float64 // of each side weld

	Start    *float64 // from the node to the member's end; nil is as near as it can be
	ShortLeg bool     // an unequal single angle lies on its shorter leg
	Flipped  bool     // the heel is on the other side

	fitting Fitting // between a tube or a rod and the plate
}

// LappedMember is a member that ends on a plate.
type LappedMember struct {
	Name    string
	Section *section.Section
	Steel   *steel.Steel
	Angle   float64 // at a gusset: from the chord's x, anticlockwise
	Lap
}

// LaidLap is a member laid on a plate. Its axes start at the node, with x along the member.
type LaidLap struct {
	LappedMember
	Metal
	set       *annex.Set
	Label     string // of its parts of the sheet
	Piece     string // of its checks
	One       *section.Section
	Count     int
	Thickness float64 // of the leg or web that lies on the plate
	Outstand  float64 // how far it stands off the plate
	Low, High float64 // the edges of that leg
	Heel      float64 // the sign of y at the heel of an angle
	OffAxis   float64 // of the member's centroid
	SetBack   float64
	Axis      Point

	Holes  []Point // from the member's end
	Group  *Group
	Strip  Strip
	plateT float64
	welds  WeldLines

	Tongue Tongue       // nil where the member itself lies on the plate
	Root   float64      // from the node to where the member leaves its tongue
	Around Surroundings // of a pin, in the plate
	shape  TongueShape
}

func Lappable(s *section.Section) bool {
	return slices.Contains([]section.Shape{section.Angle, section.DoubleAngle, section.Channel, section.DoubleChannel, section.Flat}, s.Shape)
}

func (l *LaidLap) isAngle() bool { return l.One.Shape == section.Angle }

// hasHeel is true of an angle or a tee, whose leg or stem has only one free edge.
func (l *LaidLap) hasHeel() bool { return l.isAngle() || l.One.Shape == section.Tee }

// withUsualSpacing fills in what a workshop would: two holes' widths to the end, and three between bolts.
func withUsualSpacing(l Lap) (Lap, error) {
	if l.Bolts == nil {
		return l, nil
	}
	b, err := LookUpBolt(*l.Bolts)
	l.E1, l.Grid.P1, l.Grid.P2 = cmp.Or(l.E1, RoundUp(2*b.D0)), cmp.Or(l.Grid.P1, RoundUp(3*b.D0)), cmp.Or(l.Grid.P2, RoundUp(3*b.D0))
	return l, err
}

// LayLap finds the shape of a member on its plate. An angle has its heel on the side of y that is given.
func LayLap(m LappedMember, heel float64, set *annex.Set) (l *LaidLap, err error) {
	if m.Lap, err = withUsualSpacing(m.Lap); err != nil {
		return nil, err
	}
	l = &LaidLap{LappedMember: m, set: set, One: m.Section, Count: 1, Heel: heel, Axis: Point{1, 0}}
	switch {
	case m.fitting != nil:
		return l, l.layTongue()
	case !Lappable(m.Section) && m.Section.Shape != section.Tee:
		return nil, fmt.Errorf("%s has no flat side to lay on a plate; use angles, channels or a flat, or give a tube or a rod an end", m.Section.Name)
	case m.Section.Shape == section.Tee && m.Weld != nil:
		return nil, fmt.Errorf("the stem of %s has no room for two side welds; bolt it", m.Section.Name)
	}
	if m.Section.Part != nil {
		l.One, l.Count = m.Section.Part, 2
	}
	if m.Flipped {
		l.Heel = -heel
	}
	leg, centroid := l.One.H, l.One.H/2
	l.Thickness, l.Outstand = l.One.T, l.One.B
	switch {
	case m.ShortLeg && m.Section.Shape != section.Angle:
		return nil, errors.New("only a single angle can be turned on to its short leg; for a pair, name the section with SLBB")
	case l.isAngle() && m.ShortLeg == (l.One.H > l.One.B) && l.Count == 1:
		leg, centroid, l.Outstand = l.One.B, l.One.Cy, l.One.H
	case l.isAngle():
		centroid = l.One.Cz
	case l.One.Shape == section.Channel:
		l.Thickness = l.One.Tw
	case l.One.Shape == section.Tee:
		centroid, l.Thickness, l.Outstand = l.One.H-l.One.Cz, l.One.Tw, (l.One.B+l.One.Tw)/2
	}
	if l.Metal, err = SectionMetal(set, m.Steel, m.Section); err != nil {
		return nil, err
	}
	switch {
	case (m.Bolts == nil) == (m.Weld == nil):
		return nil, errors.New("a member is either bolted or welded; give bolts with a grid, or a weld with its length")
	case m.Bolts != nil:
		err = l.setOutHoles(leg, centroid)
	default:
		err = l.checkWeldFits()
	}
	l.Low, l.High = l.OffAxis+l.Heel*centroid, l.OffAxis+l.Heel*(centroid-leg)
	l.Low, l.High = min(l.Low, l.High), max(l.Low, l.High)
	return l, err
}

func (l *LaidLap) setOutHoles(leg, centroid float64) error {
	holes, err := GridHoles(l.Grid)
	if err != nil {
		return err
	}
	b, err := LookUpBolt(*l.Bolts)
	if err != nil {
		return err
	}
	gauge := l.Gauge
	if gauge == 0 {
		if gauge = (leg - GridWidth(l.Grid)) / 2; l.hasHeel() {
			gauge = 5 * math.Round((gauge+max(l.One.T, l.One.Tf)/2)/5)
		}
	}
	if l.One.Shape != section.Flat {
		wall, nearest := max(l.One.T, l.One.Tf), gauge
		if !l.hasHeel() {
			nearest = min(gauge, leg-gauge-GridWidth(l.Grid))
		}
		if least := wall + max(b.Dims.Corners/2, l.One.R+b.D0/2); nearest < least-Hair {
			return fmt.Errorf("the %s bolts foul the root of %s, being %.4g mm from its back; keep them %.4g mm from it, or use smaller bolts", b.Dims.name, l.One.Name, nearest, math.Ceil(least))
		}
	}
	l.Holes = Moved(holes, func(p Point) Point { return Point{l.E1 + p.X, l.Heel * (centroid - gauge - p.Y)} })
	if l.OnBolts || len(holes) == 1 {
		l.OffAxis = -CentroidOf(l.Holes).Y
		l.Holes = Moved(l.Holes, func(p Point) Point { return Point{p.X, p.Y + l.OffAxis} })
	}
	return nil
}

func (l *LaidLap) checkWeldFits() error {
	if err := ValidateWeld(*l.Weld); err != nil {
		return err
	}
	if !(l.Length > 2*l.Weld.Throat) {
		return errors.New("the side welds have no length to speak of; give their length in mm")
	}
	if leg := math.Sqrt2 * l.Weld.Throat; leg > l.Thickness+0.1 && l.One.Shape != section.Channel {
		return fmt.Errorf("a weld with a %g mm throat has a leg of %.1f mm, and the edge of %s is only %g mm thick; use a smaller throat", l.Weld.Throat, leg, l.One.Name, l.Thickness)
	}
	return nil
}

// Fits gives the lap its plate, and checks the gap of a pair against that.
func (l *LaidLap) Fits(t float64) error {
	l.plateT = t
	var packing float64
	if l.Bolts != nil {
		packing = l.Bolts.Packing
	}
	if gap := l.Section.Gap; l.Count == 2 && gap > 0 && (gap < t-Hair || gap > t+packing+1) {
		return fmt.Errorf("the gap of %s does not fit the %g mm plate; make them the same, or fill the gap with packing", l.Section.Name, t)
	}
	return nil
}

// Fastenings gives the holes, or the ends of the welds, in the lap's axes.
func (l *LaidLap) Fastenings() []Point {
	if l.Weld != nil {
		return Box(l.SetBack, l.Low, l.SetBack+l.Length, l.High)
	}
	return Moved(l.Holes, func(p Point) Point { return Point{p.X + l.SetBack, p.Y} })
}

// Body gives the member's outline as far as a distance from the node, in the axes of the joint.
func (l *LaidLap) Body(to float64) []Point {
	corners := l.corners(to)
	return corners[:]
}

func (l *LaidLap) corners(to float64) [4]Point {
	low, high := min(l.Low, -l.shape.Girth/2), max(l.High, l.shape.Girth/2)
	return [4]Point{Point{l.SetBack, low}.From(l.Axis), Point{to, low}.From(l.Axis), Point{to, high}.From(l.Axis), Point{l.SetBack, high}.From(l.Axis)}
}

// Fasten fixes the bolts or the welds, once the member has its place.
func (l *LaidLap) Fasten() (err error) {
	if l.Weld != nil {
		ends := l.Fastenings()
		l.welds = NewWeldLines([]Segment{EffectiveRun(*l.Weld, Segment{ends[0], ends[1]}), EffectiveRun(*l.Weld, Segment{ends[3], ends[2]})})
		return nil
	}
	if l.Bolts == nil {
		return nil
	}
	if n := l.Bolts.ShearPlanes; n != 0 && n != l.Count {
		return fmt.Errorf("the bolts of %s have %d shear planes, not %d; leave shear_planes out", l.Section.Name, l.Count, n)
	}
	if l.Group, err = NewGroup(*l.Bolts, l.Fastenings(), l.set); err == nil {
		l.Group.Label, l.Group.Planes = l.Label, l.Count
	}
	return err
}

var plyNouns = map[section.Shape]string{section.Angle: "the angle", section.Channel: "the channel", section.Tee: "the tee", section.Flat: "the flat"}

// noun names the member's ply.
func (l *LaidLap) noun() string {
	name := plyNouns[l.One.Shape]
	if l.Tongue != nil {
		name = "the tongue"
	}
	if l.Count == 2 {
		name += "s"
	}
	return name
}

// AsPly is the member as its bolts see it.
func (l *LaidLap) AsPly() *Ply {
	p := &Ply{Noun: l.noun(), Metal: l.Metal, T: l.Thickness, Count: l.Count, Sense: -1, Low: l.Low, High: l.High, Edges: PlateEdges(l.SetBack, -1, l.Low, l.High)}
	switch l.One.Shape {
	case section.Angle:
		toe := l.Group.Low.Y - l.Low
		if p.Edges = slices.Delete(p.Edges, int(l.Heel+1)/2, int(l.Heel+1)/2+1); l.Heel < 0 {
			toe = l.High - l.Group.High.Y
		}
		p.Area, p.AxialOnly = l.Section.A, true
		p.Leg = &boltedLeg{slices.Max(l.Grid.Along), l.Grid.P1, toe, l.Outstand - (l.High - l.Low)}
	case section.Channel:
		p.Edges, p.Area, p.lag = p.Edges[2:], l.Section.A, l.One.Cy
	case section.Tee:
		p.Edges = slices.Delete(p.Edges, int(l.Heel+1)/2, int(l.Heel+1)/2+1)
		p.Area, p.AxialOnly, p.lag = l.Section.A, true, max(l.One.H-l.One.Cz, math.Abs(l.Group.Centre.Y-l.OffAxis))
	default:
		p.Strut = l.Grid.P1 * float64(min(1, slices.Max(l.Grid.Along)-1))
	}
	return p
}

// AddTo puts the fastenings on a bill.
func (l *LaidLap) AddTo(bill *Bill) {
	if l.Tongue != nil {
		l.Tongue.AddTo(bill, l)
	}
	if l.Weld != nil {
		bill.Welds = append(bill.Welds, WeldItem{l.Weld.Throat, 2 * float64(l.Count) * l.Length})
		return
	}
	if l.Group != nil {
		bill.Bolts = append(bill.Bolts, l.Group.Billed())
	}
}
