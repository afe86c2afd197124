package joint

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/annex"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// GussetPlate is a plate welded along a chord by two fillets. Its x runs along the chord from the node, and its y
// from the chord towards the members. Sizes left at zero are found from the members.
type GussetPlate struct {
	T              float64
	Steel          *steel.Steel
	Weld           Weld
	Length, Height float64
	Offset         *float64 // of the middle of its length from the node
	Outline        []Point  // in place of those three: a convex polygon, with y = 0 at the welded edge
	K              float64  // the buckling length of its strips over their length; zero is 1.3
	Across         bool     // it lies across a tube, with its x across the face; its length is then at most the face's width
}

// Gusset is a node at which members lap on to a plate that is welded to the chord.
type Gusset struct {
	Chord      *section.Section
	ChordSteel *steel.Steel
	OnWeb      bool // the chord lies flat, and the plate stands on its web
	Below      bool // the plate hangs under the chord, which only turns the drawing over
	AtEnd      bool // the chord ends at the gusset
	Plate      GussetPlate
	Members    []LappedMember
}

// GussetForces are those of the members, and the greater axial force in the chord.
type GussetForces struct {
	Members []LapForces
	Chord   float64

	Least, Bending float64 // in a hollow chord: the least axial force if that is not Chord, and the greatest moment
	Opposed        float64 // a load or a reaction that presses on the far flange of an I chord

	hung float64 // one that pulls on the far side of the chord
}

// Limits of the layout.
const (
	flattestMember = 15.0 // degrees from the chord
	mostMembers    = 12
)

// gussetLayout is a Gusset in axes that start at the node.
type gussetLayout struct {
	*Gusset
	set   *annex.Set
	chord core.Metal
	plate core.Gusset // its outline starts at the left end of the welded edge
	face  float64     // y of the welded edge
}

func (j *Gusset) layOut(set *annex.Set) (l *gussetLayout, err error) {
	l = &gussetLayout{Gusset: j, set: set, plate: core.Gusset{Ply: core.Ply{Noun: "the gusset", T: j.Plate.T, Count: 1}, Welded: true}}
	switch {
	case len(j.Members) == 0 || len(j.Members) > mostMembers:
		return nil, fmt.Errorf("a gusset takes 1 to %d members, and this has %d; list those that end on it", mostMembers, len(j.Members))
	case j.Chord.Shape != section.I && j.Chord.Shape != section.Tee && !j.Chord.Hollow():
		return nil, fmt.Errorf("a gusset cannot be welded along %s; use an I section, a tee or a hollow section as the chord", j.Chord.Name)
	case j.Plate.Across && !j.Chord.Hollow():
		return nil, fmt.Errorf("only on a tube can a gusset lie across the chord, and %s is none; let it lie along", j.Chord.Name)
	case j.OnWeb && j.Chord.Shape == section.Tee:
		return nil, fmt.Errorf("a gusset cannot stand on the side of %s; stand the chord upright", j.Chord.Name)
	}
	if err := core.ValidateWeld(j.Plate.Weld); err != nil {
		return nil, err
	}
	if l.plate.Metal, err = core.PlateMetal(set, j.Plate.Steel, j.Plate.T); err != nil {
		return nil, err
	}
	if l.chord, err = core.SectionMetal(set, j.ChordSteel, j.Chord); err != nil {
		return nil, err
	}
	l.face = l.chordDepth()
	if l.standsOnWeb() {
		l.face = j.Chord.Tw / 2
	}
	for _, step := range []func() error{l.shapeMembers, l.placeMembers, l.shapePlate, l.fitsFace, l.fastenMembers} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func (l *gussetLayout) standsOnWeb() bool { return l.OnWeb && l.Chord.Shape == section.I }

// chordDepth is how far the chord reaches from its axis towards the members.
func (l *gussetLayout) chordDepth() float64 {
	switch {
	case l.OnWeb:
		return l.Chord.B / 2
	case l.Chord.Shape == section.Tee:
		return l.Chord.Cz
	}
	return l.Chord.H / 2
}

// shapeMembers turns the heel of each angle away from the chord. One that is square to the chord has its heel on the
// side of the first that leans, so that a mirrored node has a mirrored joint.
func (l *gussetLayout) shapeMembers() error {
	leaning := func(m LappedMember) bool { return math.Abs(m.Angle-90) > 0.01 }
	square := 1.0
	if i := slices.IndexFunc(l.Members, leaning); i >= 0 {
		square = math.Copysign(1, l.Members[i].Angle-90)
	}
	for i, m := range l.Members {
		if m.Name == "" {
			m.Name = core.Numeral(i + 1)
		}
		heel := square
		if leaning(m) {
			heel = math.Copysign(1, 90-m.Angle)
		}
		one, err := core.LayLap(m, heel, l.set)
		switch {
		case !(m.Angle >= flattestMember && m.Angle <= 180-flattestMember):
			err = fmt.Errorf("it lies at %.4g degrees to the chord; a gusset takes members between %g and %g degrees", m.Angle, flattestMember, 180-flattestMember)
		case slices.ContainsFunc(l.plate.Laps, func(o *core.LaidLap) bool { return o.Piece == m.Name }):
			err = errors.New("the name is used twice; rename one")
		case err == nil:
			err = one.Fits(l.Plate.T)
		}
		if err != nil {
			return fmt.Errorf("member %s: %w", m.Name, err)
		}
		one.Piece, one.Label, one.Axis = m.Name, "Member "+m.Name, core.Heading(m.Angle)
		l.plate.Laps = append(l.plate.Laps, one)
	}
	return nil
}

// placeMembers brings each member as near to the node as the chord allows, then draws back the steeper of any two
// that meet.
func (l *gussetLayout) placeMembers() error {
	for _, m := range l.plate.Laps {
		floor := l.face + math.Sqrt2*l.Plate.Weld.Throat
		if l.standsOnWeb() && l.Plate.T/2+m.Outstand > l.Chord.H/2-l.Chord.Tf-l.Chord.R { // too wide to pass between the flanges
			floor = l.chordDepth()
		}
		if err := m.StartBeyond(floor); err != nil {
			return err
		}
	}
	return core.SetBackInPlane(l.plate.Laps)
}

// shapePlate takes the typed outline, or else the rectangle that holds every fastening.
func (l *gussetLayout) shapePlate() error {
	if len(l.Plate.Outline) > 0 {
		return l.takeOutline()
	}
	var held []Point
	for _, m := range l.plate.Laps {
		margin := m.Margin()
		for _, p := range core.Turned(m.Fastenings(), m.Axis) {
			held = append(held, p.Plus(xy(margin, margin)), p.Minus(xy(margin, 0)))
		}
		held = append(append(held, m.Body(m.SetBack)...), m.Axis.Times(l.face/m.Axis.Y))
	}
	low, high := core.Extent(held)
	left, right, height := -core.RoundUp(-low.X), core.RoundUp(high.X), core.RoundUp(high.Y-l.face)
	if l.Plate.Across {
		return l.shapeAcross(left, right, cmp.Or(l.Plate.Height, height))
	}
	middle, length := (left+right)/2, right-left
	if l.Plate.Offset != nil {
		middle = *l.Plate.Offset
		length = 2 * max(right-middle, middle-left)
	}
	if l.Plate.Length > 0 {
		length = l.Plate.Length
	}
	if l.Plate.Height > 0 {
		height = l.Plate.Height
	}
	l.plate.Outline = core.Box(middle-length/2, l.face, middle+length/2, l.face+height)
	return nil
}

// faceWidth is that of the side of the chord that the plate stands on.
func (l *gussetLayout) faceWidth() float64 {
	if l.OnWeb {
		return l.Chord.H
	}
	return l.Chord.B
}

// shapeAcross widens the plate from the face of the tube, if its members need that.
func (l *gussetLayout) shapeAcross(left, right, height float64) error {
	if l.Plate.Offset != nil {
		return errors.New("a gusset across a tube is centred on it; remove offset")
	}
	half, shoulder := cmp.Or(l.Plate.Length, l.faceWidth())/2, l.face+core.Clearance
	corners := core.Box(min(left, -half), shoulder, max(right, half), l.face+height)
	return l.startAtEdge(core.ConvexHull(append(corners, xy(-half, l.face), xy(half, l.face))))
}

// fitsFace keeps a plate across a tube on its face, and each line of fastenings over its welds. No rule here checks a wing
// of the plate as a cantilever.
func (l *gussetLayout) fitsFace() error {
	if !l.Plate.Across {
		return nil
	}
	edge := l.weldedEdge()
	if max(-edge.From.X, edge.To.X) > l.faceWidth()/2+core.Hair {
		return fmt.Errorf("the gusset is wider than the %g mm face of %s; shorten its welded edge", l.faceWidth(), l.Chord.Name)
	}
	for _, m := range l.plate.Laps {
		for _, p := range core.Turned(m.Fastenings(), m.Axis) {
			if math.IsInf(edge.Hit(p, m.Axis.Times(-1)), 1) {
				return fmt.Errorf("the fastenings of member %s point past the welded edge of the gusset; stand it more nearly square to the face", m.Piece)
			}
		}
	}
	return nil
}

func (l *gussetLayout) takeOutline() error {
	if l.Plate.Length > 0 || l.Plate.Height > 0 || l.Plate.Offset != nil {
		return errors.New("the gusset has an outline, and a length, height or offset too; give one or the other")
	}
	typed := core.Moved(l.Plate.Outline, func(p Point) Point { return xy(p.X, p.Y+l.face) })
	hull := core.ConvexHull(typed)
	if len(hull) < 3 || math.Abs(core.AreaOf(hull)-math.Abs(core.AreaOf(typed))) > 1 {
		return errors.New("the outline of the gusset is not convex; give its corners in order, with no notch")
	}
	return l.startAtEdge(hull)
}

// startAtEdge takes a convex outline for the plate's, from the left end of its welded edge.
func (l *gussetLayout) startAtEdge(hull []Point) error {
	first := slices.IndexFunc(hull, func(p Point) bool { return p.Y == l.face })
	if low, _ := core.Extent(hull); first < 0 || low.Y < l.face || hull[(first+1)%len(hull)].Y != l.face {
		return errors.New("the outline of the gusset has no edge on the chord; give two corners with y = 0, and the others above them")
	}
	l.plate.Outline = slices.Concat(hull[first:], hull[:first])
	return nil
}

func (l *gussetLayout) weldedEdge() Segment { return core.SideOf(l.plate.Outline, 0) }

func (l *gussetLayout) fastenMembers() error {
	held := l.face
	if wall := l.wall(); l.Plate.Across { // the sides of the plate reach farther down a round tube
		held = wall.Foot(wall.Length)
	}
	for _, m := range l.plate.Laps {
		m.Strip.K, m.Strip.Turning = l.Plate.K, l.Chord.Hollow()
		if err := l.plate.Attach(m, held); err != nil {
			return fmt.Errorf("member %s: %w", m.Piece, err)
		}
	}
	return core.Fit(l.plate.Solids())
}

// Check verifies the joint in each case. Its error says what cannot be built.
func (j *Gusset) Check(subject string, set *annex.Set, cases []Case[GussetForces]) (*sheet.Calculation, error) {
	l, err := j.layOut(set)
	if err != nil {
		return nil, err
	}
	return calculateCases(sheet.Verify, subject, l, cases), nil
}

func (l *gussetLayout) Title() sheet.Text {
	if l.Plate.Across {
		return textf("Gusset across %s", l.Chord.Name)
	}
	return textf("Gusset on %s", l.Chord.Name)
}

func (l *gussetLayout) Bill() Bill {
	bill := Bill{
		Plates: []PlateItem{core.BillPlate("Gusset", 1, l.plate.Metal, l.plate.T, l.plate.Outline)},
		Welds:  []WeldItem{{Throat: l.Plate.Weld.Throat, Length: 2 * l.weldedEdge().Length()}},
	}
	for _, m := range l.plate.Laps {
		m.AddTo(&bill)
	}
	return bill
}
