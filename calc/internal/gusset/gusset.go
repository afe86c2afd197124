// Package gusset verifies a whole gusset: a plate that is welded to nothing, with the chord lapped on it as the other
// members are. It serves chords of angles, channels, flats and tees at every node, and members that are fixed straight
// to the stem of a tee.
//
// Its x runs along the chord from the node. The chord may run through, run just past the node and end, or be absent,
// as at an apex, where every member ends on the plate.
package gusset

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

const (
	en11 = formula.EN1993_1_1
	en18 = formula.EN1993_1_8

	mostMembers    = 12
	flattestMember = 5.0    // degrees from a chord that does not end on the plate
	far            = 3000.0 // mm, beyond any joint
)

var statics formula.Ref

// Joint is a whole gusset. The angle of a member may be any from -180 to 180 degrees.
type Joint struct {
	Plate   joint.GussetPlate  // with no thickness, the members lap on the stem of the chord
	Chord   *core.LappedMember // nil where every member ends on the plate
	AtEnd   bool               // the chord runs just past the node from the side of its angle, 0 or 180, and ends
	Members []core.LappedMember
	Below   bool  // turns the drawing over
	Loose   bool  // nothing holds the node out of its plane
	Typed   bool  // no model says what loads the node
	Foot    *Foot // nil where any reaction acts on the chord
}

// Forces are those of the members that end on the plate, and the greatest tension or compression in the chord.
type Forces struct {
	Members  []core.LapForces
	Chord    float64
	Reaction shoe.Reaction // on the foot, if there is one
}

// Layout is a Joint with every part in its place.
type Layout struct {
	*Joint
	set     *annex.Set
	plate   core.Gusset // its laps are the members, and then any chord
	members []*core.LaidLap
	chord   *core.LaidLap // nil if it is absent, or if its stem is the plate
	foot    *Footing
	cuts    []cut
}

func (j *Joint) onStem() bool { return j.Plate.T == 0 }

// heelOf turns the heel of an angle away from the line of the chord, and that of a chord away from positive y.
func heelOf(degrees float64) float64 {
	axis := core.Heading(degrees)
	switch {
	case math.Abs(axis.Y) < 1e-4:
		return -math.Copysign(1, axis.X)
	case math.Abs(axis.X) < 1e-4:
		return 1
	}
	return math.Copysign(1, axis.X*axis.Y)
}

// LayOut places the members and shapes the plate. Its error says what cannot be built.
func (j *Joint) LayOut(set *annex.Set) (*Layout, error) {
	l := &Layout{Joint: j, set: set}
	switch p := &j.Plate; {
	case len(j.Members) == 0 || len(j.Members) > mostMembers:
		return nil, fmt.Errorf("a gusset takes 1 to %d members, and this has %d; list those that end on it", mostMembers, len(j.Members))
	case j.Chord == nil && len(j.Members) < 2:
		return nil, errors.New("one member alone has nothing to be joined to; give the chord, or the other members")
	case j.onStem() && (j.Chord == nil || j.Chord.Section.Shape != section.Tee):
		return nil, errors.New("only a straight tee has a stem for the members to lap on; give the plate")
	case j.onStem() && j.Foot != nil:
		return nil, errors.New("there is no plate to carry down to a sole; check the bearing of a tee as type: bearing")
	case p.Across:
		return nil, errors.New("only on a tube can a gusset lie across the chord; let it lie along")
	case p.Length > 0 || p.Height > 0 || p.Offset != nil:
		return nil, errors.New("a gusset that is not welded along its chord is cut round its fastenings; remove length, height and offset, or give its outline")
	}
	steps := []func() error{l.shapeMembers, l.layChord, l.shapePlate, l.layFoot, l.fasten}
	if j.onStem() {
		steps = []func() error{l.shapeMembers, l.layStem, l.fastenToStem}
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	solids := l.Solids()
	if l.foot != nil {
		solids = append(solids, l.foot.solids()...)
	}
	return l, core.Fit(solids)
}

func (l *Layout) lay(m core.LappedMember) (*core.LaidLap, error) {
	lap, err := core.LayLap(m, heelOf(m.Angle), l.set)
	if err != nil {
		return nil, err
	}
	lap.Piece, lap.Label, lap.Axis, lap.Strip.K = m.Name, "Member "+m.Name, core.Heading(m.Angle), l.Plate.K
	if l.onStem() {
		return lap, lap.Fits(l.Chord.Section.Tw)
	}
	return lap, lap.Fits(l.Plate.T)
}

func (l *Layout) shapeMembers() error {
	for i, m := range l.Members {
		m.Name = cmp.Or(m.Name, core.Numeral(i+1))
		lap, err := l.lay(m)
		switch {
		case err != nil:
		case m.Name == chordPiece || slices.ContainsFunc(l.members, func(o *core.LaidLap) bool { return o.Piece == m.Name }):
			err = errors.New("the name is used twice; rename one")
		case l.Chord != nil && math.Abs(lap.Axis.Y) < core.Heading(flattestMember).Y-core.Hair:
			err = fmt.Errorf("it lies within %g degrees of the chord, so that they never part; leave this node out", flattestMember)
		case l.onStem() && lap.Axis.Y < 0:
			err = errors.New("it lies on the side of the flange; turn the chord so that its stem faces the members")
		}
		if err != nil {
			return fmt.Errorf("member %s: %w", m.Name, err)
		}
		l.members = append(l.members, lap)
	}
	l.plate.Laps = slices.Clone(l.members)
	return nil
}

const chordPiece = "chord"

// layChord centres the chord's fastenings on the node, and brings the members as near as they can be.
func (l *Layout) layChord() (err error) {
	if l.Chord == nil {
		for _, m := range l.members {
			if m.SetBack = core.Clearance / 2; m.Start != nil {
				m.SetBack = *m.Start
			}
		}
		return core.SetBackInPlane(l.members)
	}
	// The chord's centroid is on its line at every node, so its fastenings take the moment of their eccentricity.
	chord := *l.Chord
	chord.Name, chord.OnBolts = chordPiece, false
	if l.chord, err = l.lay(chord); err == nil && len(l.chord.Holes) == 1 {
		err = errors.New("the plate would turn about one bolt; give two or more")
	}
	if err != nil {
		return fmt.Errorf("the chord: %w", err)
	}
	low, high := core.Extent(l.chord.Fastenings())
	l.chord.Label, l.chord.SetBack = "Chord", -(low.X+high.X)/2
	l.plate.Laps = append(l.plate.Laps, l.chord)
	low, high = core.Extent(l.chord.Body(far))
	if l.chord.Weld != nil {
		leg := math.Sqrt2 * l.chord.Weld.Throat
		low.Y, high.Y = low.Y-leg, high.Y+leg
	}
	for _, m := range l.members {
		if err := m.StartBeyond(facing(m, low.Y, high.Y)); err != nil {
			return err
		}
	}
	return core.SetBackInPlane(l.members)
}

// facing picks the one of two levels that is on the side of a member.
func facing(m *core.LaidLap, low, high float64) float64 {
	if m.Axis.Y < 0 {
		return low
	}
	return high
}

// chordLine is the level of those fastenings of the chord that are nearest to a member.
func (l *Layout) chordLine(m *core.LaidLap) float64 {
	if l.chord == nil {
		return 0
	}
	low, high := core.Extent(core.Turned(l.chord.Fastenings(), l.chord.Axis))
	return facing(m, low.Y, high.Y)
}

// shapePlate takes the typed outline, or else cuts the plate round all the fastenings and the ends of the members.
func (l *Layout) shapePlate() (err error) {
	l.plate.Ply = core.Ply{Noun: "the gusset", T: l.Plate.T, Count: 1}
	if l.plate.Metal, err = core.PlateMetal(l.set, l.Plate.Steel, l.Plate.T); err != nil {
		return err
	}
	if typed := l.Plate.Outline; len(typed) > 0 {
		l.plate.Outline = core.ConvexHull(typed)
		if len(l.plate.Outline) < 3 || math.Abs(core.AreaOf(l.plate.Outline)-math.Abs(core.AreaOf(typed))) > 1 {
			return errors.New("the outline of the gusset is not convex; give its corners in order, with no notch")
		}
		return nil
	}
	var held []core.Point
	for _, m := range l.plate.Laps {
		low, high := core.Extent(m.Fastenings())
		margin, spread := m.Margin()+1, (high.X-low.X)/math.Sqrt(3) // the millimetre is lost again in rounding
		box := core.Box(low.X-margin, low.Y-margin, high.X+margin, high.Y+margin)
		if m != l.chord {
			box = append(box, core.Box(low.X, m.Low, high.X+margin, m.High)...)
		}
		// The plate holds each Whitmore section, as far as that does not pass the line of the chord.
		for _, end := range [2]core.Point{core.XY(low.X, low.Y-spread), core.XY(low.X, high.Y+spread)} {
			if l.chord == nil || m != l.chord && end.From(m.Axis).Y*m.Axis.Y > l.chordLine(m)*m.Axis.Y {
				box = append(box, end)
			}
		}
		held = append(held, core.Turned(box, m.Axis)...)
	}
	rounded := core.Moved(held, func(p core.Point) core.Point { return core.XY(math.Round(p.X), math.Round(p.Y)) })
	l.plate.Outline = trimmed(core.ConvexHull(rounded))
	return nil
}

// trimmed saves cuts: it drops each short side of a convex outline where its neighbours meet close by.
func trimmed(outline []core.Point) []core.Point {
	const nearby = 12.0
	for i := 0; i < len(outline) && len(outline) > 4; i++ {
		n := len(outline)
		before, side, after := core.SideOf(outline, (i+n-1)%n), core.SideOf(outline, i), core.SideOf(outline, (i+1)%n)
		turn := before.Vector().Cross(after.Vector())
		if turn <= core.Hair {
			continue
		}
		corner := before.To.Plus(before.Vector().Times(side.Vector().Cross(after.Vector()) / turn))
		if side.Distance(corner) < nearby {
			outline[i] = corner
			outline, i = slices.Delete(outline, (i+1)%n, (i+1)%n+1), -1
		}
	}
	return outline
}

func (l *Layout) fasten() error {
	if l.chord != nil {
		if err := l.fastenChord(); err != nil {
			return fmt.Errorf("the chord: %w", err)
		}
	}
	for _, m := range l.members {
		if err := l.plate.Attach(m, l.chordLine(m)); err != nil {
			return fmt.Errorf("member %s: %w", m.Piece, err)
		}
		// No strip runs past the node, which is where it ends unless a pair of chords grips the plate.
		m.Strip.Turning = true
		for i, length := range m.Strip.Lengths {
			if l.chord == nil || l.chord.Count == 1 || length > m.Strip.X {
				m.Strip.Lengths[i] = m.Strip.X
			}
		}
	}
	l.cuts = l.findCuts()
	return nil
}

func (l *Layout) fastenChord() error {
	if err := l.chord.Fasten(); err != nil {
		return err
	}
	outline, plate := l.plate.Seen(l.chord)
	if l.chord.Weld != nil {
		if slices.ContainsFunc(l.chord.Fastenings(), func(p core.Point) bool { return core.DepthIn(outline, p) < -core.Hair }) {
			return errors.New("its welds run off the gusset; enlarge it, or shorten the welds")
		}
		return nil
	}
	low, high := core.Extent(outline)
	plate.Low, plate.High, plate.Unsectioned = low.Y, high.Y, true
	own := l.chord.AsPly()
	if !l.AtEnd {
		own.Edges, own.Unsectioned = own.Edges[:len(own.Edges)-1], true
	}
	return l.chord.Group.Through(plate, own)
}

// Solids gives the plate, the members and their bolts.
func (l *Layout) Solids() []core.Solid {
	solids := l.plate.Solids()
	switch {
	case l.onStem():
		tee := l.Chord.Section
		solids = append(solids, core.Prism(l.plate.Noun, core.Box(-far, tee.Cz-tee.H, far, tee.Cz-tee.H+tee.Tf), -tee.B/2, tee.B/2))
	case l.chord != nil && !l.AtEnd:
		solids = append(solids, l.chord.MemberSolids(l.plate.T, -far, l.chord.SetBack)...)
	}
	return solids
}

// Title says what kind of node it is.
func (l *Layout) Title() sheet.Text {
	switch {
	case l.Chord == nil:
		return "Gusset on which every member ends"
	case l.onStem():
		return formula.Textf("Members on the stem of %s", l.Chord.Section.Name)
	case l.AtEnd:
		return formula.Textf("Gusset at the end of %s", l.Chord.Section.Name)
	}
	return formula.Textf("Gusset on %s", l.Chord.Section.Name)
}

// Bill lists the plate and the fastenings.
func (l *Layout) Bill() (bill core.Bill) {
	if !l.onStem() {
		bill.Plates = []core.PlateItem{core.BillPlate("Gusset", 1, l.plate.Metal, l.plate.T, l.plate.Outline)}
	}
	for _, m := range l.plate.Laps {
		m.AddTo(&bill)
	}
	return bill
}
