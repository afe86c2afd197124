package gusset

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Foot is a bearing under a gusset. The plate runs down to its sole, and so takes the reaction in place of the chord.
type Foot struct {
	shoe.Detail
	Span, Up core.Point // unit vectors in the axes of the joint
	Held     bool       // something else holds the node sideways
}

// Footing is a gusset's foot in its place, as the joint of the bearing.
type Footing struct {
	*shoe.Shoe
	gusset   *Layout
	hinge    core.Point // from the node: into the span, and upwards
	greatest float64    // reaction
}

// Footing gives the bearing of a gusset that has one.
func (l *Layout) Footing() *Footing { return l.foot }

// inJoint takes a vector from the axes of the foot to those of the joint.
func (f *Foot) inJoint(p core.Point) core.Point { return f.Span.Times(p.X).Plus(f.Up.Times(p.Y)) }

// inFoot is the inverse of inJoint.
func (f *Foot) inFoot(p core.Point) core.Point { return core.XY(p.Dot(f.Span), p.Dot(f.Up)) }

// place takes a point from the axes of the shoe to those of the joint.
func (f *Footing) place(p core.Point) core.Point { return f.gusset.Foot.inJoint(p.Plus(f.hinge)) }

// deepest is the farthest that a sole may lie under its node, in mm.
const deepest = 800.0

// layFoot lowers the sole until it is under the plate, and its nuts have room under the members. It then carries the
// plate down to it.
func (l *Layout) layFoot() error {
	if l.Foot == nil {
		return nil
	}
	sole, err := l.Foot.UnderGusset(shoe.Blade{Noun: l.plate.Noun, Metal: l.plate.Metal, T: l.plate.T}, l.set)
	if err != nil {
		return fmt.Errorf("the bearing: %w", err)
	}
	l.foot = &Footing{Shoe: sole, gusset: l}
	if l.Foot.Offset != nil {
		l.foot.hinge.X = -*l.Foot.Offset
	}
	low, _ := core.Extent(core.Moved(l.plate.Outline, l.Foot.inFoot))
	top, reach := low.Y, sole.Length/2+core.Clearance
	for _, m := range l.plate.Laps {
		body := m.Body(far)
		if m == l.chord && !l.AtEnd {
			body = core.Turned(core.Box(-far, m.Low, far, m.High), m.Axis)
		}
		under := lowestBetween(core.Moved(body, l.Foot.inFoot), l.foot.hinge.X-reach, l.foot.hinge.X+reach)
		if top = min(top, under-sole.Headroom()); top < -deepest {
			return fmt.Errorf("member %s runs down through the place of the bearing; give the bearing an offset that clears it", m.Piece)
		}
		if m.Count == 1 {
			sole.Lap = max(sole.Lap, m.LapOffset())
		}
	}
	sole.Node, sole.Held = core.RoundUp(-top)+sole.T, l.Foot.Held
	l.foot.hinge.Y = -sole.Node
	neck := core.Moved(core.Box(-sole.Length/2, sole.T, sole.Length/2, sole.Node), l.foot.place)
	l.plate.Outline = core.ConvexHull(append(neck, l.plate.Outline...))
	sole.Grip = sole.Node + core.GripOf(l.plate.Laps, l.Foot.Up)
	upsideDown := core.Moved(l.plate.Outline, func(p core.Point) core.Point { return l.Foot.inFoot(p).Times(-1) })
	sole.Top = sole.Node + math.Floor(core.Hair-lowestBetween(upsideDown, -l.foot.hinge.X, -l.foot.hinge.X))
	return nil
}

// lowestBetween is the least y of a convex outline between two positions, and infinite if it has no part there.
func lowestBetween(outline []core.Point, left, right float64) float64 {
	lowest := math.Inf(1)
	for i, corner := range outline {
		if corner.X >= left && corner.X <= right {
			lowest = min(lowest, corner.Y)
		}
		for _, x := range [2]float64{left, right} {
			lowest = min(lowest, core.SideOf(outline, i).Hit(core.XY(x, -2*far), core.XY(0, 1))-2*far)
		}
	}
	return lowest
}

// onPlate is the reaction in the axes of the joint, with its moment about the node.
func (f *Footing) onPlate(r shoe.Reaction) core.LapForces {
	force := f.gusset.Foot.inJoint(core.XY(r.H, r.R))
	return core.LapForces{PlaneForces: core.PlaneForces{N: force.X, V: force.Y, M: core.Snap(f.place(core.Point{}).Cross(force))}}
}

// weldPoints are where the sole loads the plate. They lie just within it, so that a section through them has a length.
func (f *Footing) weldPoints() (points []core.Point) {
	for i := range weldPoints {
		points = append(points, f.place(core.XY(f.Length*((float64(i)+0.5)/weldPoints-0.5), f.T+0.5)))
	}
	return points
}

// solids are in the axes of the joint.
func (f *Footing) solids() []core.Solid {
	span, up, hinge := f.gusset.Foot.Span, f.gusset.Foot.Up, f.place(core.Point{})
	axes := model.Axes{X: model.Vec{span.X, span.Y, 0}, Y: model.Vec{up.X, up.Y, 0}, Z: model.Vec{0, 0, span.Cross(up)}}
	return core.Place(f.Solids(), axes, model.Vec{hinge.X, hinge.Y, 0})
}

// Title says what kind of joint it is.
func (f *Footing) Title() sheet.Text { return "Shoe under the gusset" }

// Gaps lists what the bearing leaves to the engineer.
func (*Footing) Gaps() []gap.Gap { return []gap.Gap{shoe.Support.At()} }

// Under notes the greatest reaction.
func (f *Footing) Under(cases []driver.Case[shoe.Reaction]) driver.Joint[shoe.Reaction] {
	surveyed := *f
	for _, c := range cases {
		surveyed.greatest = max(surveyed.greatest, c.Forces.R)
	}
	return &surveyed
}

// Rules follows the reaction from the bolts into the gusset, whose own sheet takes it on from there.
func (f *Footing) Rules(s sheet.Sheet, p *driver.Pass, r shoe.Reaction) {
	s.Part("Reaction")
	f.Check(s, p, r.Enter(s, p))
}

// Describe draws the sole under the outline of its gusset.
func (f *Footing) Describe(s sheet.Sheet, p *driver.Pass, r shoe.Reaction) {
	side, node := core.Sketch{Title: "Elevation"}, f.hinge.Times(-1)
	seen := func(q core.Point) core.Point { return f.gusset.Foot.inFoot(q).Plus(node) }
	side.Part(core.PlatePart, core.Moved(f.gusset.plate.Outline, seen))
	for _, m := range f.gusset.plate.Laps {
		side.Line(core.AxisLine, node, seen(m.Axis.Times(m.DrawnLength(f.gusset.plate.Outline))))
		for _, hole := range m.Holes {
			side.Holes = append(side.Holes, core.Hole{At: seen(hole.Plus(core.XY(m.SetBack, 0)).From(m.Axis)), Diameter: m.HoleSize()})
		}
	}
	side.Add(f.Side(r))
	side.Leader(node, core.XY(-2, 1), "Node")
	if node.X != 0 {
		side.Dimension(1, 0, core.XY(0, node.Y), node)
	}
	plan := f.Plan(p)
	plan.Under = true
	s.Figure(p.Caption("The bearing"), core.Drawing{Views: core.Views(side, f.Across(0), plan), Notes: f.Notes()})
	s.Note("The gusset is the blade of this bearing. Its own sheet takes the reaction on to the members, with the moment about the node.", statics)
	if node.X != 0 {
		s.Note(formula.Textf("The hinge is %g mm beyond the node, so the distance between the supports is that much greater than in the model.", node.X), statics)
	}
	f.Pressure(s, f.greatest)
}

// Changes tries a thicker or longer sole, more bolts or larger ones, and a larger weld.
func (f *Footing) Changes() (all []iter.Seq[driver.Change[shoe.Reaction]]) {
	for _, series := range f.Series(f.gusset.Foot.Detail) {
		all = append(all, driver.Trials(series, func(change shoe.Alteration) (string, driver.Joint[shoe.Reaction], error) {
			j := *f.gusset.Joint
			j.Foot = new(*j.Foot)
			j.Foot.Detail = change.Detail
			l, err := j.LayOut(f.gusset.set)
			if err != nil {
				return "", nil, err
			}
			return change.What, l.foot, nil
		}))
	}
	return all
}

// carrier is the member that takes the moment of the reaction where every member ends: the flattest of the span.
func (l *Layout) carrier() int {
	bearers := l.bearers()
	if side := core.BearingWay(0, l.Foot.Span.X); bearers[side] >= 0 {
		return bearers[side]
	}
	return max(0, slices.Max(bearers[:]))
}
