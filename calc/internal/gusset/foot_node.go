package gusset

import (
	"errors"
	"math"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/fitted"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// Shod is a bearing that may stand under a gusset.
type Shod interface {
	// Shoe gives its sole, and false if it is of a form that has none.
	Shoe() (shoe.Detail, bool)
}

var upward = model.Vec{0, 0, 1}

// shoeAt gives the sole of the bearing that is declared at a support, or nil.
func shoeAt(n *joint.Node) *shoe.Detail {
	for _, d := range n.Declared[n.Index] {
		if bearing, is := d.(Shod); is && n.Supported().Has(model.Z) {
			if sole, has := bearing.Shoe(); has {
				return &sole
			}
		}
	}
	return nil
}

// reachesDown tells whether the plate of a whole gusset can pass the chord. The flange of a tee is in its way.
func (d *Detail) reachesDown(chord []*joint.Arm) bool {
	return d.Plate.T > 0 && (len(chord) == 0 || chord[0].Section.Shape != section.Tee || heelWay(chord[0])[2] > 0)
}

// elevationOf has x level and into the span, which is the side of the members, and y upwards.
func elevationOf(arms []*joint.Arm, axes model.Axes) (model.Axes, error) {
	if math.Abs(axes.Z[2]) > core.Squareness {
		return axes, errors.New("the gusset is not upright, so it cannot stand on a bearing; leave this node out of the bearing")
	}
	x, side := upward.Cross(axes.Z).Unit(), 0.0
	for _, a := range arms {
		side += a.Away.Dot(x)
	}
	if side < 0 {
		x = x.Scale(-1)
	}
	return model.Axes{X: x, Y: upward, Z: x.Cross(upward)}, nil
}

func footOf(n *joint.Node, sole *shoe.Detail, elevation, axes model.Axes) *Foot {
	inPlane := func(v model.Vec) core.Point {
		return core.XY(core.Snap(v.Dot(axes.X)), core.Snap(v.Dot(axes.Y))).Unit()
	}
	return &Foot{Detail: *sole, Span: inPlane(elevation.X), Up: inPlane(upward), Held: shoe.HeldAt(n)}
}

// footFit is the bearing under a whole gusset at a support.
type footFit struct {
	fitted.Joint[shoe.Reaction]
	gusset *fit
}

// FitShoe lays out a bearing under the gusset of a node. It gives nil where the plate cannot reach a sole.
func (d *Detail) FitShoe(n *joint.Node, sole shoe.Detail) (joint.Fitted, error) {
	arms := armsOf(n)
	if !d.wanted(arms) || d.welded(arms) || !d.reachesDown(d.runningChord(arms)) {
		return nil, nil
	}
	whole, err := d.fitWhole(n, arms, &sole)
	if err != nil {
		return nil, err
	}
	f, foot := &footFit{gusset: whole}, whole.layout.foot
	f.Parts = foot.Bill()
	f.AtNode = driver.AtNode[shoe.Reaction]{
		Joint: foot, InService: foot.Group.Category == "B", Members: []int{}, Bearing: true,
		Read: func(s driver.State) []shoe.Reaction { return []shoe.Reaction{whole.reaction(s.Response)} },
	}
	return f, nil
}

func (f *fit) reaction(r *frame.Response) shoe.Reaction {
	if f.layout.foot == nil {
		return shoe.Reaction{}
	}
	return shoe.ReactionAt(f.node, r, f.elevation)
}

// Solids gives the sole and its bolts.
func (f *footFit) Solids() []core.Solid {
	return core.Place(f.gusset.layout.foot.solids(), f.gusset.axes, model.Vec{})
}

// Eccentric tells whether the reaction can miss the node.
func (f *footFit) Eccentric() bool {
	return f.gusset.layout.foot.hinge.X != 0 || f.gusset.node.Supported()&(model.HeldX|model.HeldY) != 0
}

// Moments puts the moment of the reaction into the chord. Each side takes all of it, since one may be a cantilever.
func (f *footFit) Moments(r *frame.Response, add func(arm *joint.Arm, my, mz float64)) {
	g := f.gusset
	reaction := g.reaction(r)
	moment := g.axes.Z.Scale(g.layout.foot.onPlate(reaction).M).Add(upward.Scale(-g.layout.foot.hinge.X * reaction.Y))
	for _, a := range g.carriers {
		my, mz := driver.EndMoments(a.Axes, a.End, moment)
		add(a, my, mz)
	}
}
