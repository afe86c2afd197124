package bearing

import (
	"errors"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/fitted"
	"github.com/kingpost-calc/kingpost/calc/internal/gusset"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// AtSupports is a bearing as a model declares it.
type AtSupports struct {
	Detail
	Everywhere bool // no nodes were named, so one that is no support is passed over
}

// Beneath leaves the members at the node to another joint.
func (*AtSupports) Beneath() {}

// atNode is a bearing at a support.
type atNode struct {
	fitted.Joint[Forces]
	layout *Layout
	node   *joint.Node
	chords []*joint.Arm // that of the span first
	axes   model.Axes   // of the elevation: x into the span, and y up
}

var upward = model.Vec{0, 0, 1}

// Fit takes the chord from the model, and moves the bearing outwards until it clears the braces.
func (d *AtSupports) Fit(n *joint.Node) (joint.Fitted, error) {
	if !n.Supported().Has(model.Z) {
		if d.Everywhere {
			return nil, nil
		}
		return nil, errors.New("nothing holds the node in z, so it has no reaction for a bearing to carry; name a support")
	}
	if foot, err := d.underGusset(n); foot != nil || err != nil {
		return foot, err
	}
	at := &atNode{node: n}
	if err := at.findChord(d.Form); err != nil {
		return nil, err
	}
	chord := slices.MinFunc(at.chords, func(a, b *joint.Arm) int { return int(a.Section.A*a.Steel.Grade - b.Section.A*b.Steel.Grade) })
	slope := core.Snap(math.Asin(at.chords[0].Away[2]) * 180 / math.Pi)
	j := Joint{Detail: d.Detail, Chord: chord.Section, Steel: chord.Steel, Slope: slope}
	if chord.Section.Shape == section.Tee {
		j.Stem = at.stem(chord)
	}
	var err error
	if at.layout, err = j.LayOut(n.Annex); err != nil {
		return nil, err
	}
	at.clear()
	at.layout.raiseStool()
	at.AtNode = driver.AtNode[Forces]{Joint: at.layout, Read: at.read, InService: at.layout.group().Category == "B", Members: []int{}, Bearing: true}
	at.Parts = at.layout.Bill()
	return at, nil
}

// underGusset gives the bearing where the node has a gusset that runs down to it, and else nil.
func (d *AtSupports) underGusset(n *joint.Node) (joint.Fitted, error) {
	sole, has := d.Shoe()
	for _, other := range n.Declared[n.Index] {
		if plate, is := other.(*gusset.Detail); is && has {
			return plate.FitShoe(n, sole)
		}
	}
	return nil, nil
}

// stem asks the joint at the node where its members stiffen a tee.
func (at *atNode) stem(chord *joint.Arm) Stem {
	stem := Stem{Hangs: chord.Axes.Z[2] > 0, Held: shoe.HeldAt(at.node)}
	for _, d := range at.node.Declared[at.node.Index] {
		if _, is := d.(*gusset.Detail); is {
			other, _ := d.Fit(at.node)
			if gripper, grips := other.(core.Gripper); grips {
				stem.Grip, stem.Plate = gripper.Grip()
				stem.Grip = max(stem.Grip, core.Hair)
			}
		}
	}
	return stem
}

// findChord takes the widest member that is nearer to level than to upright, and any that runs on from it.
func (at *atNode) findChord(form Form) error {
	var chord *joint.Arm
	var braces model.Vec
	rank := func(a *joint.Arm) []float64 {
		return []float64{min(a.Section.B, a.Section.H), a.Section.A, -math.Abs(a.Away[2])}
	}
	for i := range at.node.Arms {
		a := &at.node.Arms[i]
		if braces = braces.Add(a.Away); math.Abs(a.Away[2]) < math.Sqrt2/2 && (chord == nil || slices.Compare(rank(a), rank(chord)) > 0) {
			chord = a
		}
	}
	if chord == nil {
		return errors.New("no chord meets the support, and a bearing lies under one or at its end; for a column, use a base")
	}
	at.chords = []*joint.Arm{chord}
	for i := range at.node.Arms {
		a := &at.node.Arms[i]
		switch cos := -a.Away.Dot(chord.Away); {
		case cos > math.Cos(3*math.Pi/180):
			at.chords = append(at.chords, a)
		case cos > math.Sqrt2/2 && a.Section.B == chord.Section.B:
			return errors.New("the chord is cranked over the support, and a bearing needs a straight one; move the crank")
		}
	}
	if len(at.chords) > 1 && form != Seat {
		return errors.New("the chord runs on beyond the support, so it has no end for a plate; use form: seat")
	}
	if len(at.chords) > 1 && braces.Dot(chord.Away) < 0 { // the span is on the side of the braces
		slices.Reverse(at.chords)
	}
	away := at.chords[0].Away
	x := model.Vec{away[0], away[1], 0}.Unit()
	at.axes = model.Axes{X: x, Y: upward, Z: x.Cross(upward)}
	sec, across, down := chord.Section, math.Abs(chord.Axes.Y.Dot(at.axes.Z)), math.Abs(chord.Axes.Z.Dot(at.axes.Z))
	if square := sec.Shape == section.RHS && sec.H == sec.B && down > 0.999; sec.Shape != section.CHS && across < 0.999 && !square {
		return errors.New("a bearing has its chord upright, and this one is turned; remove its rotation")
	}
	return nil
}

func joinsMembers(d joint.Detail) bool {
	_, splices := d.(joint.Splicing)
	_, beneath := d.(driver.Beneath)
	return !splices && !beneath
}

// endsOnAnother tells whether the welded joint at the node takes the chord of the bearing for a brace.
func (at *atNode) endsOnAnother() bool {
	for _, d := range at.node.Declared[at.node.Index] {
		if _, welded := d.(*joint.HollowJoints); !welded {
			continue
		}
		other, _ := d.Fit(at.node)
		if braces, has := other.(core.Solider); has {
			return slices.ContainsFunc(braces.Solids(), func(s core.Solid) bool { return s.Name == "member "+at.chords[0].Name })
		}
	}
	return false
}

// furthest is the greatest offset that is tried, in mm.
const furthest = 600

// clear finds the offset, or says why the one that was given will not do.
func (at *atNode) clear() {
	l, obstacles := at.layout, at.node.Obstacles(joinsMembers, at.chords...)
	if at.endsOnAnother() {
		l.crowding = formula.Textf("%s ends on another member, as a brace does, so it cannot stand on the bearing; make it the wider", at.chords[0].Name)
		return
	}
	wanted, room := l.offset, max(10, 2*l.Chord.T) // 7.1.2(5) asks for the sum of two walls between tubes
	if l.stool != nil {
		room = 0
	}
	// The bearing slides along the chord without changing its shape. What crowded it last is the likeliest to again.
	own, placed, last := at.Solids(), l.hinge(), [2]int{}
	crowded := func() bool {
		moved := l.hinge().Minus(placed)
		core.Shift(own, at.axes.Global(model.Vec{moved.X, moved.Y, 0}))
		if placed = l.hinge(); len(obstacles) > 0 && !own[last[0]].Clears(&obstacles[last[1]], room) {
			return true
		}
		for i := range own {
			for k := range obstacles {
				if !own[i].Clears(&obstacles[k], room) {
					last = [2]int{i, k}
					return true
				}
			}
		}
		return false
	}
	for ; crowded(); l.offset = 5 * (math.Floor(l.offset/5) + 1) {
		if l.offset > furthest {
			l.offset, l.crowding = wanted, "other members leave the bearing no room at this node; use another form, or a support-joint"
			return
		}
	}
	if l.Offset != nil && l.offset != wanted {
		l.offset, l.crowding = wanted, formula.Textf("the bearing stands where the braces land; it needs an offset of %g mm", l.offset)
	}
}

// Solids gives the bearing, and the head of what it stands on.
func (at *atNode) Solids() []core.Solid { return core.Place(at.layout.solids(), at.axes, model.Vec{}) }

// solids are in the axes of the elevation.
func (l *Layout) solids() []core.Solid {
	const support = 200 // mm of the column that must be clear too
	hinge := l.hinge()
	origin := model.Vec{hinge.X, hinge.Y, 0}
	if l.stool != nil {
		stool := core.Prism("the stool", l.stoolOutline(), -l.Plate.T/2, l.Plate.T/2)
		return core.Place(append(l.stool.Solids(), stool), core.Unturned, origin)
	}
	if l.Form == FinPlate {
		f := l.fin
		whole := core.Prism("the bearing", core.Box(-support, -f.capH/2, f.reach(), f.capH/2), -f.capW/2, f.capW/2)
		return core.Place([]core.Solid{whole}, core.Unturned, origin)
	}
	solids, axes := l.plate.Solids(-support, l.Plate.T), model.Axes{X: model.Vec{0, 0, 1}, Y: model.Vec{1, 0, 0}, Z: model.Vec{0, 1, 0}}
	if tube := l.plate.Section; l.Form == EndPlate {
		axes.Y, axes.Z = axes.Z, axes.Y
	} else if !l.flat() {
		top := l.Plate.T + l.stubLength() + tube.H/2*math.Abs(math.Tan(l.Slope*math.Pi/180))
		solids = append(solids, core.Prism("the stub", core.Box(-tube.B/2, -tube.H/2, tube.B/2, tube.H/2), l.Plate.T, top))
	}
	return core.Place(solids, axes, origin)
}

// moment is that of the reaction about the node, as it acts on the chord.
func (at *atNode) moment(r *frame.Response) model.Vec {
	f := shoe.ReactionAt(at.node, r, at.axes)
	return at.axes.Z.Scale(at.layout.hinge().Cross(core.XY(f.H, f.R))).Add(upward.Scale(at.layout.offset * f.Y))
}

func (at *atNode) read(s driver.State) []Forces {
	r := shoe.ReactionAt(at.node, s.Response, at.axes)
	f := Forces{R: r.R, H: r.H, Y: r.Y, Held: r.Held}
	for i, a := range at.chords {
		d := s.Design(a.Index)
		end := d.At(float64(a.End) * d.Length)
		if s.Designed() {
			my, mz := driver.EndMoments(a.Axes, a.End, at.moment(s.Response))
			end.My, end.Mz = end.My-my, end.Mz-mz
		}
		end = core.Significant(end, a.Section)
		*[2]*float64{&f.N, &f.Beyond}[min(i, 1)], f.M = end.N, max(f.M, math.Abs(end.My)+math.Abs(end.Mz))
	}
	return []Forces{f}
}

// Eccentric tells whether the reaction can miss the node.
func (at *atNode) Eccentric() bool {
	return at.layout.offset > 0 || at.node.Supported()&(model.HeldX|model.HeldY) != 0
}

// Moments puts the moment of the reaction into the chord. Each side takes all of it, since one may be a cantilever.
func (at *atNode) Moments(r *frame.Response, add func(arm *joint.Arm, my, mz float64)) {
	for _, a := range at.chords {
		my, mz := driver.EndMoments(a.Axes, a.End, at.moment(r))
		add(a, my, mz)
	}
}
