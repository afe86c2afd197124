// Package bearing verifies the plain bearings of a tubular truss: a seat under its chord, and an end plate or a fin plate
// at the end of the chord. A tee has a shoe for its seat. Each is a hinge, and stands as far beyond its node as the braces there need.
package bearing

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/flange"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// Form is the kind of bearing.
type Form uint8

// The forms.
const (
	Seat     Form = iota // a plate under the chord, on a stub where the chord slopes or is round
	EndPlate             // a plate that closes the chord, bolted to the face of a column
	FinPlate             // a tee on the end of the chord, bolted to a fin on a column
)

// Detail is what an engineer chooses of a bearing.
type Detail struct {
	Form   Form
	Plate  flange.Detail    // its Count is that of all the bolts, and may be zero
	Stub   *section.Section // under a seat, in the steel of the chord; nil is a length of the chord, if one is needed
	Length float64          // of the sole under a gusset or a tee; zero is the least
	Offset *float64         // from the node outwards to the hinge; nil is the least that clears the braces
}

// Joint is a bearing on its chord.
type Joint struct {
	Detail
	Chord *section.Section
	Steel *steel.Steel
	Slope float64 // of the chord, rising into the span
	Stem  Stem    // of a tee
}

// Forces are the concurrent forces at a bearing.
type Forces struct {
	R, H, Y   float64 // of the support on the truss: upwards, into the span, and across the truss
	N, Beyond float64 // in the chord: in the span, and in any overhang
	M         float64 // in the chord at the node, apart from the moment of the bearing
	Held      bool    // the support also takes a moment, for which a hinge has no path
}

// Layout is a bearing set out. In elevation the node is at the origin, and the span lies towards +x.
type Layout struct {
	Joint
	offset   float64 // of the hinge, outwards from the node
	height   float64 // from the axis of the chord down to the hinge
	crowding sheet.Text

	set   *annex.Set
	chord core.Metal
	plate *flange.Plate // of a seat or an end plate
	stub  *joint.Hollow // a seat on its chord
	seat  driver.Joint[joint.HollowForces]
	fin   *fin
	stool *shoe.Shoe

	greatest float64 // reaction
}

// level is the slope, in degrees, below which a chord lies flat on a seat.
const level = 0.1

// steepest is the slope that each form allows. On an upright plate, the walls need the 60 degrees of a fillet weld.
var steepest = [...]float64{Seat: 45, EndPlate: 30, FinPlate: 30}

// LayOut derives the sizes of the bearing. Its error says what cannot be built.
func (j Joint) LayOut(set *annex.Set) (l *Layout, err error) {
	l, tee := &Layout{Joint: j, set: set}, j.Chord.Shape == section.Tee
	switch {
	case core.Lappable(j.Chord):
		return nil, fmt.Errorf("%s stands on its gusset, which runs down to a sole; give the node a gusset with a plate, and leave out form and stub. "+
			"Alone, check it as type: gusset with a bearing", j.Chord.Name)
	case !j.Chord.Hollow() && !tee && (j.Chord.Shape != section.I || j.Form != Seat || j.Stub == nil):
		return nil, fmt.Errorf("the chord is %s, and a bearing needs a tube, a tee, or an I section with a stub under it; use another kind of joint", j.Chord.Name)
	case j.Length > 0 && !tee:
		return nil, errors.New("only the sole under a gusset or a tee has a length to choose; remove it")
	case !(math.Abs(j.Slope) <= steepest[j.Form]):
		return nil, fmt.Errorf("the chord slopes by %.4g degrees, and this bearing allows %g; use another kind", math.Abs(j.Slope), steepest[j.Form])
	case j.Stub != nil && (j.Form != Seat || !j.Stub.Hollow()):
		return nil, errors.New("a stub is a tube under a seat; remove it, or give a hollow section and form: seat")
	}
	if l.chord, err = core.SectionMetal(set, j.Steel, j.Chord); err != nil {
		return nil, err
	}
	bolt, err := core.LookUpBolt(j.Plate.Bolts)
	if err != nil {
		return nil, err
	}
	switch {
	case tee:
		err = l.layOutStool()
	case j.Form == Seat:
		err = l.layOutSeat(&bolt)
	case j.Form == EndPlate:
		err = l.layOutPlate(j.Chord, &bolt)
	default:
		l.fin, err = l.layOutFin(&bolt)
	}
	if err != nil {
		return nil, err
	}
	if l.offset = l.leastOffset(); j.Offset != nil {
		l.offset = *j.Offset
	}
	if l.offset < l.leastOffset() {
		return nil, fmt.Errorf("the plates need an offset of %g mm, so that the chord reaches its node; give that, or leave offset out", l.leastOffset())
	}
	l.raiseStool()
	return l, nil
}

// leastOffset keeps the node within the chord.
func (l *Layout) leastOffset() float64 {
	switch l.Form {
	case EndPlate:
		return l.Plate.T
	case FinPlate:
		return l.fin.reach()
	}
	return 0
}

// flat tells whether a seat lies straight under the chord.
func (l *Layout) flat() bool {
	return l.Form == Seat && l.Stub == nil && l.Chord.Shape == section.RHS && math.Abs(l.Slope) < level
}

// layOutPlate sets the bolts on both sides of a tube, or round it.
func (l *Layout) layOutPlate(tube *section.Section, bolt *core.Bolt) (err error) {
	d := l.Plate
	if tube.Shape == section.CHS {
		d.Count = cmp.Or(d.Count, 4)
	} else {
		if d.Count == 0 && tube.H < 2*2.4*bolt.D0 {
			d.Count = 2
		}
		if d.Count%2 != 0 {
			return fmt.Errorf("the bolts stand on both sides of the tube, so there cannot be %d; give an even count", d.Count)
		}
		d.Count, d.PerSide = 0, [2]int{cmp.Or(d.Count, 4) / 2, 0}
	}
	l.plate, err = d.LayOut(tube, tube, l.Steel, l.set)
	return err
}

func (l *Layout) layOutSeat(bolt *core.Bolt) (err error) {
	tube := cmp.Or(l.Stub, l.Chord)
	if l.flat() { // the length of chord that bears stands for a stub
		tube = new(*l.Chord)
		tube.H = max(tube.H, core.RoundUp(2.5*bolt.D0*float64(cmp.Or(l.Plate.Count, 4)/2)))
	}
	if err = l.layOutPlate(tube, bolt); err != nil {
		return err
	}
	l.plate.Seat, l.height = l.flat(), l.Chord.H/2+l.Plate.T
	if !l.flat() {
		// The stub leaves room to turn the nuts, under the lower side of the chord.
		_, half := core.Extent(l.plate.Outline)
		slope := core.Heading(math.Abs(l.Slope))
		l.height = l.Plate.T + core.RoundUp((l.Chord.H/2+half.Y*slope.Y)/slope.X+2.5*bolt.Dims.D)
	}
	l.stub = &joint.Hollow{
		Chord:  joint.HollowMember{Section: l.Chord, Steel: l.Steel},
		Braces: []joint.HollowBrace{{HollowMember: joint.HollowMember{Section: tube, Steel: l.Steel}, Angle: 90 + l.Slope, Solid: l.flat()}},
	}
	l.seat, err = l.stub.LayOut(l.set)
	return err
}

// hinge is where the reaction acts.
func (l *Layout) hinge() core.Point {
	slope := core.Heading(l.Slope)
	return core.XY(-l.offset, -l.offset*slope.Y/slope.X-l.height)
}

// stubLength is that on its axis, between the chord and the plate.
func (l *Layout) stubLength() float64 {
	return l.height - l.Plate.T - l.Chord.H/2/core.Heading(l.Slope).X
}

// Title says what kind of joint it is.
func (l *Layout) Title() sheet.Text {
	return formula.Textf([...]sheet.Text{"Seat under %s", "End-plate bearing of %s", "Fin-plate bearing of %s"}[l.Form], l.Chord.Name)
}

// Gaps lists what the bearing leaves to the engineer.
func (*Layout) Gaps() []gap.Gap { return []gap.Gap{shoe.Support.At()} }

func (l *Layout) group() *core.Group {
	switch {
	case l.fin != nil:
		return l.fin.group
	case l.stool != nil:
		return l.stool.Group
	}
	return l.plate.Group
}

// Bill lists the plates, welds and bolts. The ply of the support is taken to be as thick as the plate.
func (l *Layout) Bill() (bill core.Bill) {
	if l.stool != nil {
		return l.billStool()
	}
	if l.stub != nil {
		bill = l.stub.Bill(l.set)
	}
	bill.Bolts = []core.BoltItem{l.group().Item(len(l.group().Holes), 2*l.Plate.T)}
	switch l.Form {
	case Seat:
		if l.plate.AddTo(&bill, "Seat plate"); !l.flat() {
			tube := l.plate.Section
			bill.Plates = append(bill.Plates, core.BillPlate("Stub (its tube, unrolled)", 1, l.plate.Tube, tube.T, core.Box(0, 0, tube.A/tube.T, l.stubLength())))
		}
	case EndPlate:
		l.plate.AddTo(&bill, "End plate")
	default:
		l.fin.addTo(&bill)
	}
	return bill
}

// Changes tries a thicker plate, more bolts or larger ones, and a larger weld, in the same place.
func (l *Layout) Changes() (all []iter.Seq[driver.Change[Forces]]) {
	if l.stool != nil {
		return l.stoolChanges()
	}
	throat := l.Plate.Weld.Throat
	if l.plate != nil {
		throat = l.plate.Weld.Throat
	}
	plate := l.Plate
	plate.Count = len(l.group().Holes)
	for _, series := range plate.Series(throat) {
		all = append(all, driver.Trials(series, func(change flange.Alteration) (string, driver.Joint[Forces], error) {
			changed := l.Joint
			changed.Plate = change.Detail
			trial, err := l.inPlace(changed)
			return change.What, trial, err
		}))
	}
	return all
}

// inPlace lays another bearing out where this one stands.
func (l *Layout) inPlace(other Joint) (*Layout, error) {
	other.Offset = nil
	trial, err := other.LayOut(l.set)
	if err != nil {
		return nil, err
	}
	trial.offset, trial.crowding = l.offset+trial.leastOffset()-l.leastOffset(), l.crowding
	trial.raiseStool()
	return trial, nil
}
