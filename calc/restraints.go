package calc

import (
	"cmp"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// listRestraints adds the table of what the checks take to hold the members, and the model does not contain.
func (c *memberChecks) listRestraints() {
	if len(c.uls) == 0 {
		return
	}
	list := stability.Restraints{Subject: c.Subject("restraints")}
	restraints, holds := make([]stability.NodeRestraint, len(c.Model.Nodes)), make([]bool, len(c.Model.Nodes))
	thrusts := c.thrusts()
	parallel.For(len(holds), func(n int) { restraints[n], holds[n] = c.restraintAt(n, thrusts) })
	for n := range c.Model.Nodes {
		if holds[n] {
			list.Nodes = append(list.Nodes, restraints[n])
		}
		for _, pair := range c.holding.Through(n) {
			list.Through = append(list.Through, c.continuity(n, pair))
		}
	}
	for i := range c.Model.Members {
		list.Members = append(list.Members, c.restraintsAlong(i)...)
	}
	if calculation := list.Sheet(); calculation != nil {
		c.Global = append(c.Global, calculation)
	}
}

// continuity names a node that a chord must run through, with the two members unless they are of one group.
func (c *memberChecks) continuity(n int, pair [2]int) string {
	node, a, b := c.Model.Nodes[n].Name, &c.Model.Members[pair[0]], &c.Model.Members[pair[1]]
	if a.Group == b.Group {
		return node
	}
	return node + " (from " + a.Name + " into " + b.Name + ")"
}

// thrustIn is the compression in member i that a sideways restraint holds in line. That of an open section includes
// the force in a flange from bending, EN 1993-1-1 5.3.3(3).
func (c *memberChecks) thrustIn(i, combination int) float64 {
	least, most := c.Forces(i, c.uls[combination]).Range()
	sec, thrust := c.Model.Members[i].Section, max(0, -least.N)
	if !sec.Hollow() && sec.Iy > sec.Iz && sec.H > 0 && !c.Model.Members[i].TensionOnly {
		thrust += max(-least.My, most.My) / sec.H
	}
	return thrust
}

// thrusts gives thrustIn, from a table where that is small, since the restraints at both ends of a run ask for it.
func (c *memberChecks) thrusts() func(i, combination int) float64 {
	const most = 250_000
	count := len(c.uls)
	if len(c.Model.Members)*count > most || !c.Model.Plane {
		return c.thrustIn
	}
	table := make([]float64, len(c.Model.Members)*count)
	parallel.For(len(c.Model.Members), func(i int) {
		for k := range count {
			table[i*count+k] = c.thrustIn(i, k)
		}
	})
	return func(i, combination int) float64 { return table[i*count+combination] }
}

// compression is the greatest thrust in member i.
func (c *memberChecks) compression(i int) (greatest stability.Thrust) {
	for k, name := range c.names {
		if n := c.thrustIn(i, k); n > max(greatest.N*(1+1e-9), 1e-3) {
			greatest = stability.Thrust{N: n, Combination: name}
		}
	}
	return greatest
}

// restraintAt describes what holds node n sideways: a restraint or support of a plane model, or a support in space.
func (c *memberChecks) restraintAt(n int, thrusts func(i, combination int) float64) (r stability.NodeRestraint, holds bool) {
	node, supported := &c.Model.Nodes[n], c.Model.Supported(n)
	r = stability.NodeRestraint{Node: node.Name, Along: supported & (model.HeldX | model.HeldY)}
	holds = r.Along != 0
	if c.Model.Plane {
		r.Along, r.Stiffness = model.HeldY, node.Springs[model.Y]
		holds = node.HeldOutOfPlane() || r.Stiffness > 0
	}
	if !holds {
		return r, false
	}
	var besideSprings bool
	var held [][]int // for each member that ends at the node, those of its run
	for _, i := range c.meeting()[n] {
		if members := c.heldInLine(i, r.Along); members != nil {
			held = append(held, members)
			besideSprings = besideSprings || c.Model.Plane && r.Stiffness == 0 && c.holding.OnSprings(i)
		}
	}
	for k, name := range c.names {
		var greatest, sum float64
		for _, members := range held {
			thrust := 0.0
			for _, i := range members {
				thrust = max(thrust, thrusts(i, k))
			}
			greatest, sum = max(greatest, thrust), sum+thrust
		}
		thrust := stability.Thrust{N: max(greatest, sum/2), Combination: name}
		if thrust.N > max(r.N*(1+1e-9), 1e-3) {
			r.Thrust = thrust
		}
		if c.buckled != nil && besideSprings {
			r.Amplifies(thrust, c.buckled[k].Lateral())
		}
		if c.buckled != nil && r.Stiffness > 0 {
			r.Bows(c.buckled[k].Spring(n), name)
		}
	}
	return r, true
}

// heldInLine gives the members that buckle with member i across a restraint in the given directions, or nil.
func (c *memberChecks) heldInLine(i int, along model.Held) []int {
	axes := c.Model.Axes(i)
	for axis, across := range [2]model.Vec{axes.Z, axes.Y} {
		if along.Has(model.X) && math.Abs(across[0]) > 0.7 || along.Has(model.Y) && math.Abs(across[1]) > 0.7 {
			if run := c.run(i, axis); run.Members > 1 && !c.holding.Soft(i, axis) {
				return c.chords[keyOf(run)].members
			}
			return []int{i}
		}
	}
	return nil
}

// restraintsAlong lists what the keys of member i take to hold it between its nodes.
func (c *memberChecks) restraintsAlong(i int) (all []stability.MemberRestraint) {
	// A length down to this share of the system length may come from the fixity of the ends.
	const byFixity = 0.69
	d, b := c.Details[i], &c.Model.Members[i]
	add := func(kind stability.Hold, spacing float64) {
		all = append(all, stability.MemberRestraint{Members: cmp.Or(b.Group, b.Name), Kind: kind, Spacing: spacing, Thrust: c.compression(i)})
	}
	if d.HeldFlange != member.Unstated {
		add(stability.AlongFlange, 0)
	}
	for axis, kind := range [2]stability.Hold{stability.AboutY, stability.AboutZ} {
		if typed := c.typedLength(i, axis); typed > 0 && typed < byFixity*c.run(i, axis).Between {
			add(kind, typed)
		}
	}
	if d.Llt > 0 && d.Llt < max(c.run(i, 0).Between, c.run(i, 1).Between)*(1-1e-6) {
		add(stability.AgainstTwist, d.Llt)
	} else if !b.Section.Hollow() && slices.ContainsFunc(c.Members[i].Checks, func(check *sheet.Check) bool { return check.Name == "ltb" }) {
		add(stability.AtForks, 0)
	}
	return all
}
