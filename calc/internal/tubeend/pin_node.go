package tubeend

import (
	"errors"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/fitted"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// PinnedEnds is a pin at the ends of some members of a model. Each has one of its own, but two that meet alone share it.
type PinnedEnds struct {
	PinJoint
	Members []int
}

// Takes lists the members.
func (d *PinnedEnds) Takes() []int { return d.Members }

// Suffix follows the name of the node.
func (*PinnedEnds) Suffix() string { return "pin" }

type pinFit struct {
	fitted.Joint[PinForces]
	ends []core.End
}

func (f *pinFit) Ends() []core.End { return f.ends }

// Fit takes the pin to lie along the y of its member. It gives nil where none of the members ends.
func (d *PinnedEnds) Fit(n *joint.Node) (joint.Fitted, error) {
	var arms []*joint.Arm
	for i := range n.Arms {
		if slices.Contains(d.Members, n.Arms[i].Index) {
			arms = append(arms, &n.Arms[i])
		}
	}
	pins := len(arms)
	if pins == 0 {
		return nil, nil
	}
	if len(n.Arms) == 2 {
		arms, pins = []*joint.Arm{&n.Arms[0], &n.Arms[1]}, 1
	}
	l, err := d.layOutPlates(n.Annex)
	if err != nil {
		return nil, err
	}
	f := &pinFit{}
	f.Parts = l.bill(pins)
	f.AtNode = driver.AtNode[PinForces]{Joint: l, InService: d.Replaceable, Read: func(s driver.State) (all []PinForces) {
		for _, a := range arms {
			if !slices.Contains(d.Members, a.Index) { // it holds the inner plate, and may carry a load or a reaction apart
				continue
			}
			own := core.Significant(a.Forces(s.Response), a.Section)
			all = append(all, PinForces{core.PlaneForces{N: own.N, V: own.Vz, M: own.My}, own.Vy, math.Abs(own.Mz) + math.Abs(own.T)})
		}
		return all
	}}
	for _, a := range arms {
		f.Members, f.ends = append(f.Members, a.Index), append(f.ends, core.End{Member: a.Index, Hinged: true})
	}
	return f, nil
}

// PinnedSupports is a pin that carries the reaction of a support.
type PinnedSupports struct {
	PinJoint
	Everywhere bool // no nodes were named, so one that is no support is passed over
}

// Beneath leaves the members at the node to another joint.
func (*PinnedSupports) Beneath() {}

// Fit takes the pin to lie level, and square to the flattest member.
func (d *PinnedSupports) Fit(n *joint.Node) (joint.Fitted, error) {
	if n.Supported() == 0 || len(n.Arms) == 0 {
		if d.Everywhere {
			return nil, nil
		}
		return nil, errors.New("the node is no support, so it has no reaction for a pin to carry; name the members that end in the pin")
	}
	l, err := d.layOutPlates(n.Annex)
	if err != nil {
		return nil, err
	}
	upward, flattest := model.Vec{0, 0, 1}, &n.Arms[0]
	for i := range n.Arms {
		if math.Abs(n.Arms[i].Away[2]) < math.Abs(flattest.Away[2]) {
			flattest = &n.Arms[i]
		}
	}
	axis := upward.Cross(flattest.Away)
	if axis.Norm() < core.Squareness {
		axis = flattest.Axes.Y
	}
	axes := model.Axes{X: upward, Y: axis.Unit().Cross(upward), Z: axis.Unit()}
	read := func(s driver.State) []PinForces {
		force, moment := n.Reaction(s.Response)
		trace := 1e-6*force.Norm() + 1e-3
		force, moment = axes.Local(force), axes.Local(moment)
		for i := range force {
			force[i], moment[i] = core.Trimmed(force[i], trace), core.Trimmed(moment[i], 1e3*trace)
		}
		return []PinForces{{core.PlaneForces{N: -force[0], V: force[1], M: moment[2]}, force[2], math.Abs(moment[0]) + math.Abs(moment[1])}}
	}
	at := driver.AtNode[PinForces]{Joint: l, Read: read, InService: d.Replaceable, Members: []int{}, Bearing: true}
	return &fitted.Joint[PinForces]{AtNode: at, Parts: l.bill(1)}, nil
}
