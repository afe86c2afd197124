package attached

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/fitted"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/tubewall"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// Plate is a plate on a tube that some members end on. With no thickness, one member is itself welded to the tube.
type Plate struct{ tubewall.Plate }

// Suffix follows the name of the node.
func (*Plate) Suffix() string { return "plate" }

type plateFit struct {
	fitted.Joint[tubewall.Forces]
	chord, own []*joint.Arm
	axes       model.Axes // x along the welded edge, or along the tube under a section; y out of the tube
	along      model.Vec  // the tube
	edge       model.Vec  // the middle of the weld, from the node
	solids     []core.Solid
}

func (f *plateFit) Solids() []core.Solid { return f.solids }

// Flexible lists the members, since the wall of a tube holds none of them rigidly.
func (f *plateFit) Flexible() (members []int) {
	for _, a := range f.own {
		members = append(members, a.Index)
	}
	return members
}

// FitTo stands the plate, or the member, on the face that the members leave.
func (d *Plate) FitTo(n *joint.Node, chord, own []*joint.Arm) (joint.Fitted, error) {
	tube := slices.MinFunc(chord, func(a, b *joint.Arm) int { return cmp.Compare(a.Section.A*a.Steel.Grade, b.Section.A*b.Steel.Grade) })
	f, j := &plateFit{chord: chord, own: own, along: tube.Away}, d.Plate
	var toward model.Vec
	for _, a := range own {
		toward = toward.Add(a.Away)
	}
	out, onSide, err := core.FaceToward(tube.Section, tube.Axes, toward)
	if err != nil {
		return nil, err
	}
	j.Tube, j.TubeSteel, j.OnSide = tube.Section, tube.Steel, onSide
	if j.T == 0 {
		if err := f.weldOn(&j, out); err != nil {
			return nil, err
		}
	}
	f.axes = model.Axes{X: f.along, Y: out, Z: f.along.Cross(out)}
	if j.Across {
		f.axes = model.Axes{X: out.Cross(f.along), Y: out, Z: f.along}
	}
	for _, a := range own {
		if math.Abs(a.Away.Dot(f.axes.Z)) > core.Squareness || a.Away.Dot(out) < core.Heading(flattest).Y {
			return nil, fmt.Errorf("member %s must lie in the plane of the plate, and leave the tube at %d degrees or more; turn the plate, or leave this node out", a.Name, flattest)
		}
	}
	l, err := j.LayOut(n.Annex)
	if err != nil {
		return nil, err
	}
	if f.edge = out.Scale(l.Face()); len(own) == 1 {
		f.edge = own[0].Away.Scale(l.Face() / own[0].Away.Dot(out))
	}
	f.Parts, f.solids = l.Bill(), core.Place([]core.Solid{l.Solid()}, f.axes, f.edge)
	f.AtNode = driver.AtNode[tubewall.Forces]{Joint: l, Read: f.read, Members: f.Flexible()}
	// Where the chord changes, the plate carries nothing from one length to the other.
	if len(chord) == 1 || chord[0].Section.Name == chord[1].Section.Name && -chord[0].Away.Dot(chord[1].Away) >= core.Heading(0.5).X {
		for _, c := range chord {
			f.Members, f.Through = append(f.Members, c.Index), append(f.Through, c.Index)
		}
	}
	return f, nil
}

// flattest is the least angle between a member and the tube, in degrees.
const flattest = 15

// weldOn takes the member itself for what stands on the tube.
func (f *plateFit) weldOn(j *tubewall.Plate, out model.Vec) error {
	a := f.own[0]
	if len(f.own) > 1 {
		return fmt.Errorf("%s and %s cannot both be welded to the tube in one place; give them a plate, or a joint each", a.Name, f.own[1].Name)
	}
	across := math.Abs(a.Axes.Y.Dot(f.along))
	if across > core.Squareness && across < 1-core.Squareness*core.Squareness {
		return errors.New("member " + a.Name + " is turned about its axis, so that its sides are not square to the tube; rotate it")
	}
	j.Member, j.Steel, j.Angle = a.Section, a.Steel, math.Asin(min(1, a.Away.Dot(out)))*180/math.Pi
	if j.Across = false; a.Section.Shape == section.Flat {
		j.Across = across > 0.5
	} else {
		j.Turned = across > 0.5
	}
	return nil
}

func (f *plateFit) read(s driver.State) []tubewall.Forces {
	var force, moment model.Vec
	for _, a := range f.own {
		pull, turn := a.OnNode(core.Significant(a.Forces(s.Response), a.Section))
		force, moment = force.Add(pull), moment.Add(turn)
	}
	force, moment = f.axes.Local(force), f.axes.Local(moment.Sub(f.edge.Cross(force)))
	for i := range force {
		force[i], moment[i] = core.Trimmed(force[i], 1e-3), core.Trimmed(moment[i], 1)
	}
	all := tubewall.Forces{
		PlaneForces: core.PlaneForces{N: force[1], V: force[0], M: moment[2]},
		Sideways:    force[2], OutOfPlane: moment[0], Torsion: moment[1],
	}
	other := -all.N // what holds the node, besides the chord
	for _, c := range f.chord {
		shear, _ := c.OnNode(c.Forces(s.Response))
		other -= shear.Dot(f.axes.Y)
		d := s.Design(c.Index)
		own := core.Significant(d.At(float64(c.End)*d.Length), c.Section)
		if all.Axial = min(all.Axial, own.N); math.Abs(own.N) > math.Abs(all.Greater) {
			all.Greater = own.N
		}
		all.Bending = max(all.Bending, core.BendingToward(c.Section, c.Axes, f.axes.Y, own))
	}
	all.Through = tubewall.Passes(all.N, other)
	return []tubewall.Forces{all}
}
