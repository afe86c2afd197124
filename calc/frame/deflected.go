package frame

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/sparse"
)

// A buckling analysis takes the structure in its unloaded shape. Where a slight camber is all that keeps a chord from
// swinging aside, as in an underslung truss, the deflection takes that away.

// deflections is the number of times that the deflection is counted, for yield, slip and a margin. It is our own.
const deflections = 2

// Overturns tells whether only its deflection under a response makes the structure unstable, out of the plane of a plane
// model or in space. If it is unstable in its unloaded shape too, the lengths of its members say so.
// The function that it returns finds the node that moves most, and is nil if the structure does not overturn.
func (h *Holding) Overturns(r *Response) (node func() int) {
	if h.problems == nil {
		return nil
	}
	p := h.problems[len(h.problems)-1]
	if p.structure.view == inPlane {
		return nil
	}
	axial := r.leastAxial()
	deflected := r.whenDeflected(axial, h.factor)
	if p.stands(deflected, asModelled, &p.provenDeflected) || !p.stands(axial, asModelled, &p.provenDeflected) {
		return nil
	}
	return func() int {
		if modes, _ := p.buckle(deflected, fullResistance); len(modes) > 0 {
			return p.farthest(modes[0].moved)
		}
		return p.lanes[0].rigid.Loose
	}
}

// whenDeflected gives the axial forces that balance the loads in the deflected shape, to the first power of the
// deflection. Each is scaled to its member's unloaded length, since what pushes a node aside is N / L.
func (r *Response) whenDeflected(axial []float64, stiffness *sparse.Factor) []float64 {
	s := r.structure
	moved, unbalanced := make([]six, len(s.model.Nodes)), make([]six, len(s.model.Nodes))
	for n := range moved {
		moved[n] = r.Displacement(n)
	}
	for i := range s.elements {
		b := &s.model.Members[i]
		for d := range 3 {
			pull := deflections * axial[i] / s.elements[i].length * (moved[b.To][d] - moved[b.From][d])
			unbalanced[b.From][d] += pull
			unbalanced[b.To][d] -= pull
		}
	}
	x := s.project(unbalanced)
	stiffness.Solve(x)
	further, forces := s.expand(x, nil), slices.Clone(axial)
	for i := range forces {
		b, e := &s.model.Members[i], &s.elements[i]
		forces[i] += e.axial * e.axes.X.Dot(along(&further[b.To]).Sub(along(&further[b.From])))
	}
	return forces
}
