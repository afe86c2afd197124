package calc

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// mostBuckling bounds the members times the combinations that get a buckling analysis each. Beyond it they share one.
const mostBuckling = 100_000

// findLengths finds what holds each member, and the buckling lengths that only an analysis can give.
func (c *memberChecks) findLengths(limit action.Limit) {
	var firstOrder []*frame.Response
	places := map[*frame.Response]int{}
	for _, k := range c.uls {
		r := c.Responses[k].FirstOrder()
		if _, known := places[r]; !known {
			places[r], firstOrder = len(firstOrder), append(firstOrder, r)
		}
	}
	c.holding = frame.Hold(c.Model, c.Analysis, firstOrder)
	c.runs, c.holding.Unamplified = c.holding.Rigid, limit != action.ULS
	found := make([]*frame.Buckled, len(firstOrder))
	if len(c.Model.Members)*len(found) > mostBuckling {
		found = slices.Repeat([]*frame.Buckled{c.holding.Buckle(nil)}, len(found))
	} else {
		parallel.For(len(found), func(k int) { found[k] = c.holding.Buckle(firstOrder[k]) })
	}
	if !slices.ContainsFunc(found, func(b *frame.Buckled) bool { return b != nil }) {
		return
	}
	for _, k := range c.uls {
		c.buckled = append(c.buckled, found[places[c.Responses[k].FirstOrder()]])
	}
}

// Forces gives the forces that a member is checked for. A chord on frames has its bow and its growth in its buckling
// length already, so it keeps the forces of the first order, EN 1993-1-1 5.2.2(8). Its frames and joints do not.
func (c *memberChecks) Forces(i, combination int) frame.Diagram {
	r := c.Responses[combination]
	if c.buckled != nil && r.Bowed(i) && !(c.typedLength(i, 0) > 0 || c.typedLength(i, 1) > 0) {
		r = r.FirstOrder()
	}
	return c.withAddedMoments(r, i, combination)
}

// heldRun is the run of member i about y (0) or z (1) that its checks start from, with a factor on its length.
// Where the analysis gives the length for flexure, that is the run between the nodes that anything holds. But the
// analysis knows nothing of twist, so an open section keeps its rigid restraints about its weak axis.
func (c *memberChecks) heldRun(i, axis int) (run *frame.Run, factor float64) {
	switch {
	case c.twistsAsFlagpole(i, axis):
		return c.run(i, axis), 2
	case !c.holding.Soft(i, axis) || c.twistsAbout(i, axis):
		return c.run(i, axis), c.stepFactor(i, axis)
	}
	return about(&c.holding.Joined[i], axis), 1
}

// twistsAbout tells whether member i is an open section whose twisting goes with its buckling about that axis.
func (c *memberChecks) twistsAbout(i, axis int) bool {
	sec := c.Model.Members[i].Section
	return !sec.Hollow() && (sec.Iyz != 0 || (axis == 0) == (sec.Iy <= sec.Iz))
}

// twistsAsFlagpole tells whether member i is in a run with a free head and a fixed foot, and is not bent about its
// strong axis. By symmetry it twists as one of twice the length, held at both ends.
func (c *memberChecks) twistsAsFlagpole(i, axis int) bool {
	run := c.run(i, axis)
	if !run.Free || !c.holding.Soft(i, axis) || !c.twistsAbout(i, axis) || c.holding.Framed(run) {
		return false
	}
	foot, members := run.From+run.To-run.Loose, []int{i}
	if run.Members > 1 {
		members = c.chords[keyOf(run)].members
	}
	return c.Model.Nodes[foot].Held == model.Fixed && c.Model.Members[i].Release == [2]model.Release{} &&
		!slices.ContainsFunc(c.greatestMoments(members), func(m [2]float64) bool { return m[1-axis] > 1 })
}

// planeOf names the plane in which member i buckles about y (0) or z (1).
func (c *memberChecks) planeOf(i, axis int) string {
	axes := c.Model.Axes(i)
	across := [2]model.Vec{axes.Z, axes.Y}[axis]
	switch {
	case c.Model.Plane && c.run(i, axis).OutOfPlane:
		return "out of the plane of the model"
	case c.Model.Plane:
		return "in the plane of the model"
	}
	most := 0
	for k := range across {
		if math.Abs(across[k]) > math.Abs(across[most]) {
			most = k
		}
	}
	return "along " + model.Direction(most).String()
}

func (c *memberChecks) unrestrained(node, i, axis int) sheet.Text {
	return formula.Textf("nothing restrains node %s %s, so the buckling length is not known; restrain the node, or give %s",
		c.Model.Nodes[node].Name, c.planeOf(i, axis), lengthKeys[axis])
}

// lengthened gives the source of the length of a web that the chords are not shown to hold.
func (c *memberChecks) lengthened(run *frame.Run) sheet.Text {
	return formula.Textf("$pi * sqrt(2 * f * EI / L)$, since only the bending of a chord holds node %s sideways; "+
		"the chords' flexibilities add to $f$ = %s mm/kN", c.Model.Nodes[run.Loose].Name, unit.None.Format(1e3*run.Flexibility))
}

var lengthKeys = [2]string{"Lcr_y", "Lcr_z"}

// wording says whether a length that will be printed is wanted, with the figures that it comes from.
type wording bool

const inWords, withFigures wording = false, true

func (c *memberChecks) lengthIn(i, axis, combination int) frame.Length {
	if c.buckled == nil {
		return frame.Length{}
	}
	return c.buckled[combination].Length(i, axis, c.Responses[c.uls[combination]].Leaning())
}

func (c *memberChecks) hasAnalysedLength(i int) bool {
	if c.holding.Soft(i, 0) || c.holding.Soft(i, 1) {
		return true
	}
	for k := range c.buckled {
		if c.lengthIn(i, 0, k).Basis != frame.NoLength || c.lengthIn(i, 1, k).Basis != frame.NoLength {
			return true
		}
	}
	return false
}

// analysedLength is the length of member i about y (0) or z (1) in a combination, if the analysis gives one.
func (c *memberChecks) analysedLength(i, axis, combination int, detail wording) member.SystemLength {
	found, soft := c.lengthIn(i, axis, combination), c.holding.Soft(i, axis)
	if !soft && found.Basis == frame.NoLength {
		return member.SystemLength{}
	}
	// A member with no compression of its own in the first order has the length between its nodes.
	joined, factor := about(&c.holding.Joined[i], axis), 1.0
	if !soft {
		factor = c.stepFactor(i, axis)
	}
	length := member.SystemLength{Length: factor * c.Responses[c.uls[combination]].BucklingLength(joined), Source: "between the nodes that hold it"}
	if detail == withFigures && found.Basis != frame.Unstable && length.Length > factor*joined.Between {
		length.Source = c.lengthened(joined)
	}
	switch {
	case found.Basis == frame.Unstable: // with a doubt, the length is a lower bound
		length.Length, length.Doubt = factor*joined.Between, c.unstable(i, axis, found.Mode)
	case found.Length < length.Length && !soft:
		return member.SystemLength{}
	case found.Basis == frame.SecondOrder:
		length.Source = "between its nodes, since the forces are of the second order and allow for the sway"
	case found.Basis == frame.BetweenNodes || found.Length < length.Length:
	case detail == withFigures:
		length.Length, length.Source = found.Length, stability.LengthSource(found)
	default:
		length.Length = found.Length
	}
	return length
}

func (c *memberChecks) unstable(i, axis int, mode *frame.LowestMode) sheet.Text {
	run := c.run(i, axis)
	switch {
	case mode.Factor == 0:
		return formula.Textf("the modes of buckling %s could not be found; restrain the nodes, or give %s", c.planeOf(i, axis), lengthKeys[axis])
	case run.Free && !slices.ContainsFunc(c.Model.Nodes, func(n model.Node) bool { return n.Sprung() != 0 }):
		return c.unrestrained(run.Loose, i, axis)
	}
	return formula.Textf("the structure buckles %s before it carries its loads, with node %s moving most; restrain that node",
		c.planeOf(i, axis), c.Model.Nodes[mode.Node].Name)
}

// describeLengths adds the sheets of the structure's stability that its members' lengths rest on.
func (c *memberChecks) describeLengths() {
	if calculation := c.overturning(); calculation != nil {
		c.Global = append(c.Global, calculation)
	}
	if c.buckled == nil {
		return
	}
	lengths := stability.Lengths{Subject: c.Subject("structure"), Model: c.Model, Combinations: c.names, Buckled: c.buckled}
	for i := range c.Model.Members {
		for axis := range 2 {
			if k, found := c.heaviest(i, axis); k >= 0 && c.typedLength(i, axis) == 0 {
				lengths.Members = append(lengths.Members, stability.MemberLength{Member: i, Axis: axis, Combination: k, Length: found})
			}
		}
	}
	if calculation := lengths.Sheet(); calculation != nil {
		c.Global = append(c.Global, calculation)
	}
}

func (c *memberChecks) typedLength(i, axis int) float64 {
	return [2]float64{c.Details[i].LcrY, c.Details[i].LcrZ}[axis]
}

// heaviest gives the combination with the greatest compression among those that give member i a length, or -1.
func (c *memberChecks) heaviest(i, axis int) (combination int, length frame.Length) {
	combination = -1
	for k := range c.buckled {
		if found := c.lengthIn(i, axis, k); found.Basis != frame.NoLength && found.N < length.N*(1+1e-9) {
			combination, length = k, found
		}
	}
	return combination, length
}

// supportedLength is the least buckling length that the model gives a compressed member about an axis, or zero where
// that is a matter of its own ends.
func (c *memberChecks) supportedLength(i, axis int) float64 {
	const (
		leeway    = 0.9 // as Annex BB allows a chord
		fixedEnds = 0.5
	)
	_, found := c.heaviest(i, axis)
	switch run := c.run(i, axis); {
	case found.Basis == frame.Unstable:
		return math.Inf(1)
	case found.Basis == frame.OwnMode || found.Basis == frame.SecondOrder:
		return leeway * found.Length
	case run.Members > 1 && !c.holding.Soft(i, axis) && c.compression(i).N > 0:
		return fixedEnds * run.Between
	}
	return 0
}

// warnOfTypedLengths warns once for each group and axis.
func (c *memberChecks) warnOfTypedLengths() {
	warned := map[[2]string]bool{}
	for i := range c.Model.Members {
		for axis, key := range lengthKeys {
			typed := c.typedLength(i, axis)
			if typed == 0 || i >= len(c.MemberAt) || warned[[2]string{c.GroupOf(i), key}] {
				continue
			}
			least := c.supportedLength(i, axis)
			if typed >= least*(1-1e-9) {
				continue
			}
			warned[[2]string{c.GroupOf(i), key}] = true
			supported := "it is not held at all"
			if _, found := c.heaviest(i, axis); found.Basis == frame.OwnMode || found.Basis == frame.SecondOrder {
				supported = "the analysis gives " + unit.M.Format(found.Length)
			} else if !math.IsInf(least, 1) {
				supported = "its restraints are " + unit.M.Format(c.run(i, axis).Between) + " apart"
			}
			c.warn(c.MemberAt[i], "%s of %s is %s, shorter than the model supports %s, where %s; remove it, or add the restraints to the model",
				key, c.Model.Members[i].Name, unit.M.Format(typed), c.planeOf(i, axis), supported)
		}
	}
}
