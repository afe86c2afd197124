package calc

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// overturning gives the sheet of a structure that can turn aside whatever the lengths of its members, or nil.
func (c *memberChecks) overturning() *sheet.Calculation {
	if t := c.holding.Topples(); t != nil {
		return stability.Toppling(c.Subject("structure"), c.Model, t)
	}
	if c.holding.Unamplified { // in fire the hot structure is tested
		return nil
	}
	for k, b := range c.buckled {
		if node, swings := b.Swings(); swings && !c.blamesAMember(k) {
			return stability.Swinging(c.Subject("structure"), c.names[k], c.Model.Nodes[node].Name)
		}
	}
	responses := make([]*frame.Response, len(c.uls))
	for k, combination := range c.uls {
		responses[k] = c.Responses[combination].FirstOrder()
	}
	if found := c.whenDeflected(c.holding, responses, c.names, "deflected shape"); found != nil {
		return found
	}
	if held := c.heldAsTyped(); held != nil {
		return c.whenDeflected(frame.Hold(held, c.Analysis, responses), responses, c.names, "deflected shape")
	}
	return nil
}

// heldAsTyped gives a plane model with restraints on each chord whose typed length stands for some, or nil if there is no
// such chord. Without them, the mode of that chord could hide another.
func (c *memberChecks) heldAsTyped() (held *model.Model) {
	for i, b := range c.Model.Members {
		for axis := range 2 {
			typed, run := c.typedLength(i, axis), c.run(i, axis)
			if !c.Model.Plane || typed == 0 || !run.OutOfPlane || run.Members == 1 || typed >= run.Between {
				continue
			}
			if held == nil {
				held = &model.Model{Plane: true, Nodes: slices.Clone(c.Model.Nodes), Members: c.Model.Members}
			}
			held.Nodes[b.From].Restrained, held.Nodes[b.To].Restrained = true, true
		}
	}
	return held
}

// blamesAMember tells whether the structure's instability in a combination reaches a check, or typed lengths hide it.
func (c *memberChecks) blamesAMember(combination int) bool {
	for i := range c.Model.Members {
		for axis := range 2 {
			if c.lengthIn(i, axis, combination).Basis == frame.Unstable && c.typedLength(i, axis) == 0 {
				return true
			}
		}
	}
	return false
}

// whenDeflected gives the sheet of the first response whose deflection overturns the structure, or nil.
func (s *StructureResults) whenDeflected(h *frame.Holding, responses []*frame.Response, names []string, piece string) *sheet.Calculation {
	nodes, overturns := make([]int, len(responses)), make([]bool, len(responses))
	parallel.For(len(responses), func(k int) { nodes[k], overturns[k] = h.Overturns(responses[k]) })
	k := slices.Index(overturns, true)
	if k < 0 {
		return nil
	}
	return stability.Overturning(s.Subject("structure"), piece, names[k], s.Model.Nodes[nodes[k]].Name)
}
