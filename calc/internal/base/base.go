// Package base verifies the base of a column: a plate on grout, with holding-down bolts, by 6.2.5 and 6.2.8 of
// EN 1993-1-8. It is pinned or fixed as its forces are.
//
// In plan, x runs along the depth of the column's section and y along its width.
package base

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/fitted"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

const en18 = formula.EN1993_1_8

var statics formula.Ref

// Detail is a base without its column. Sizes left at zero are found from the column and the anchors.
type Detail struct {
	T, Length, Width float64 // of the plate; its length lies along the depth of the column
	Steel            *steel.Steel
	Weld             core.Weld

	Anchors    core.Bolts
	Count      int     // 4 outside the flanges, and 2 or 4 inside them
	Inside     *bool   // the anchors stand between the flanges; nil is so for a pinned I section
	Gauge      float64 // between the anchors, across the width
	Edge       float64 // from the anchors to the end of the plate
	CutThreads bool    // they do not comply with EN 1090

	Concrete      float64 // f_ck
	LongTerm      float64 // alpha_cc; zero is 0.85
	Grout         float64 // its thickness; zero is 30 mm
	Depth, Margin float64 // of the foundation, and from the plate to its nearest edge; zero counts on no spread
}

// Layout is a Detail under its column.
type Layout struct {
	Detail
	typed        Detail
	column       *section.Section
	shaft, plate core.Metal
	anchor       core.Bolt
	inside       bool
	row          float64 // x of the anchors
	holes        []core.Point
	set          *annex.Set
}

// LayOut sets out the base. Fixed says that it is meant to carry moments. Its error says what cannot be built.
func (d Detail) LayOut(column *section.Section, grade *steel.Steel, fixed bool, set *annex.Set) (*Layout, error) {
	if column.Shape != section.I && !column.Hollow() {
		return nil, fmt.Errorf("a base plate stands under an I section or a tube, and %s is neither", column.Name)
	}
	l := &Layout{Detail: d, typed: d, column: column, set: set, inside: column.Shape == section.I && !fixed}
	if d.Inside != nil {
		l.inside = *d.Inside
	}
	var errs [3]error
	l.shaft, errs[0] = core.SectionMetal(set, grade, column)
	l.plate, errs[1] = core.PlateMetal(set, d.Steel, d.T)
	l.anchor, errs[2] = core.LookUpBolt(d.Anchors)
	switch err := cmp.Or(errs[0], errs[1], errs[2], core.ValidateWeld(d.Weld)); {
	case err != nil:
		return nil, err
	case !(d.Concrete >= 12 && d.Concrete <= 90):
		return nil, fmt.Errorf("EN 1992-1-1 covers concrete from 12 to 90 MPa, and this has %g; give its cylinder strength, such as 30", d.Concrete)
	case d.LongTerm != 0 && (d.LongTerm < 0.8 || d.LongTerm > 1):
		return nil, fmt.Errorf("alpha_cc is %g, and lies between 0.8 and 1; take it from the national annex", d.LongTerm)
	case l.inside && column.Hollow():
		return nil, errors.New("anchors cannot stand inside a tube; set them outside")
	}
	l.Edge = cmp.Or(l.Edge, core.RoundUp(1.5*l.anchor.D0))
	place := l.placeOutside
	if l.inside {
		place = l.placeInside
	}
	if err := place(); err != nil {
		return nil, err
	}
	return l, l.shapePlate()
}

func tens(length float64) float64 { return 10 * math.Ceil(length/10-core.Hair) }

func (l *Layout) leg() float64 { return math.Sqrt2 * l.Weld.Throat }

// room is the least distance from an anchor to the face of the column, for the weld and a spanner.
func (l *Layout) room() float64 { return l.leg() + l.anchor.SpannerRoom()/2 }

func (l *Layout) round() bool { return l.column.Shape == section.CHS }

// flange is the width of the column that faces a row of anchors. Of a round tube it is the chord of a quarter.
func (l *Layout) flange() float64 {
	if l.round() {
		return l.column.D / math.Sqrt2
	}
	return l.column.B
}

func (l *Layout) placeOutside() error {
	c := l.column
	l.Count, l.Gauge = cmp.Or(l.Count, 4), cmp.Or(l.Gauge, max(10*math.Floor(0.06*c.B), core.RoundUp(2.4*l.anchor.D0)))
	nearest := c.H/2 + l.room()
	if l.round() {
		nearest = math.Sqrt(max(0, nearest*nearest-l.Gauge*l.Gauge/4))
	}
	if l.row = core.RoundUp(nearest); l.Length > 0 {
		l.row = l.Length/2 - l.Edge
	}
	switch {
	case l.Count != 4:
		return errors.New("anchors outside the column stand two on each side; give a count of 4, and take larger ones if they fail")
	case l.Gauge > l.flange():
		return fmt.Errorf("anchors %g mm apart stand beyond the sides of %s; take a gauge up to %.0f mm, or smaller anchors", l.Gauge, c.Name, l.flange())
	case l.row < nearest:
		return fmt.Errorf("the anchors leave no room for the weld and a spanner; make the plate at least %g mm long", tens(2*(nearest+l.Edge)))
	}
	return nil
}

func (l *Layout) placeInside() error {
	c := l.column
	narrowest, clear := c.Tw+2*l.room(), c.H/2-c.Tf-l.room()
	l.Count, l.Gauge = cmp.Or(l.Count, 2), cmp.Or(l.Gauge, tens(max(narrowest, 2.4*l.anchor.D0)))
	if l.Count == 4 {
		l.row = core.RoundUp(1.5 * l.anchor.D0)
	}
	switch {
	case l.Count != 2 && l.Count != 4:
		return errors.New("anchors between the flanges stand in pairs; give a count of 2 or 4")
	case l.Gauge < narrowest:
		return fmt.Errorf("the anchors leave no room for the weld and a spanner; set them at least %g mm apart", math.Ceil(narrowest))
	case l.row > clear:
		return fmt.Errorf("there is no room for %d anchors %s between the flanges of %s; set them outside", l.Count, &l.anchor, c.Name)
	}
	return nil
}

func (l *Layout) shapePlate() error {
	c, ledge := l.column, l.leg()+15
	l.Length = cmp.Or(l.Length, tens(max(c.H+2*ledge, 2*(l.row+l.Edge))))
	if l.round() {
		l.Width = cmp.Or(l.Width, l.Length)
	}
	l.Width = cmp.Or(l.Width, tens(max(c.B+2*ledge, l.Gauge+2*l.Edge)))
	for _, x := range slices.Compact([]float64{-l.row, l.row}) {
		l.holes = append(l.holes, core.XY(x, -l.Gauge/2), core.XY(x, l.Gauge/2))
	}
	switch {
	case l.Length < c.H+2*l.leg() || l.Width < c.B+2*l.leg():
		return fmt.Errorf("the plate does not hold %s and its weld; make it at least %g by %g mm", c.Name, tens(c.H+2*l.leg()), tens(c.B+2*l.leg()))
	case l.nearestEdge() < 1.2*l.anchor.D0-core.Hair || l.Gauge < 2.4*l.anchor.D0-core.Hair:
		return fmt.Errorf("the holes are too near an edge or each other; keep them %.4g mm from the edges, and twice that apart", 1.2*l.anchor.D0)
	}
	return nil
}

func (l *Layout) nearestEdge() float64 { return min(l.Length/2-l.row, (l.Width-l.Gauge)/2) }

func (l *Layout) grout() float64 { return cmp.Or(l.Grout, 30) }

func (l *Layout) outline() []core.Point {
	return core.Box(-l.Length/2, -l.Width/2, l.Length/2, l.Width/2)
}

// Title names the base.
func (l *Layout) Title() sheet.Text { return formula.Textf("Base of %s", l.column.Name) }

// Bill lists the plate, its weld and the anchors.
func (l *Layout) Bill() core.Bill {
	return core.Bill{
		Bolts:  []core.BoltItem{l.anchor.Item(l.Count, l.T+l.grout())},
		Welds:  []core.WeldItem{{Throat: l.Weld.Throat, Length: l.column.Perimeter}},
		Plates: []core.PlateItem{core.BillPlate("Base plate", 1, l.plate, l.T, l.outline())},
	}
}

// alone is a base whose column no model checks.
type alone struct{ *Layout }

func (alone) Gaps() []gap.Gap { return []gap.Gap{columnItself.At()} }

// Alone gives the base as it is checked under typed forces.
func (l *Layout) Alone() driver.Joint[frame.Forces] { return alone{l} }

// rigid is a base that its model holds against turning, with no spring.
type rigid struct{ *Layout }

func (rigid) Gaps() []gap.Gap { return []gap.Gap{baseStiffness.At()} }

func (r rigid) Rules(s sheet.Sheet, p *driver.Pass, f frame.Forces) {
	if r.Layout.Rules(s, p, f); r.inside {
		s.Part(ruleRigid.Title)
		s.NotVerified(ruleRigid, "anchors between the flanges make no rigid base; set them outside, pin the support, or give it a spring")
	}
}

// Beneath lets the node have another joint, for any braces.
func (*Detail) Beneath() {}

// plumb is the sine of the angle by which a column may lean.
const plumb = 0.09

// inPlaneOfModel tells whether the column and all that meets its head lie in a plane of constant y.
func inPlaneOfModel(n *joint.Node, column *joint.Arm) bool {
	return !slices.ContainsFunc(n.Beyond(column).Arms, func(a joint.Arm) bool { return math.Abs(a.Away[1]) > core.Hair })
}

// Fit puts the base under the column that stands on a support. It carries the whole reaction.
func (d *Detail) Fit(n *joint.Node) (joint.Fitted, error) {
	i := slices.IndexFunc(n.Arms, func(a joint.Arm) bool { return a.Away[2] > math.Sqrt(1-plumb*plumb) })
	held := n.Supported()
	switch {
	case held == 0:
		return nil, nil
	case i < 0:
		return nil, errors.New("no column stands upright on this support; name only the nodes that have a base")
	}
	column := &n.Arms[i]
	l, err := d.LayOut(column.Section, column.Steel, held.Has(model.RX) || held.Has(model.RY), n.Annex)
	if err != nil {
		return nil, err
	}
	read := func(s driver.State) []frame.Forces {
		force, moment := n.Reaction(s.Response)
		f, m := column.Axes.Local(force), column.Axes.Local(moment)
		all := frame.Forces{N: -force.Dot(column.Away), Vy: f[1], Vz: f[2], T: m[0], My: m[1], Mz: m[2]}
		return []frame.Forces{core.Significant(all, column.Section)}
	}
	var checked driver.Joint[frame.Forces] = l
	// A plane model calls a support fixed about x too, where it carries nothing.
	if n.Held.Has(model.RY) || n.Held.Has(model.RX) && !inPlaneOfModel(n, column) {
		checked = rigid{l}
	}
	at := driver.AtNode[frame.Forces]{Joint: checked, Read: read, Members: []int{column.Index}, Bearing: true}
	return &fitted.Joint[frame.Forces]{AtNode: at, Parts: l.Bill()}, nil
}
