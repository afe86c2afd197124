package frame

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sparse"
)

// A buckling analysis takes the structure in its unloaded shape. Where a slight camber is all that keeps a chord from
// swinging aside, as in an underslung truss, the deflection takes that away.

// deflections is the number of times that the deflection is counted, for yield, slip and a margin. It is our own.
const deflections = 2

// Overturns tells whether its deflection under a response gives the structure a new way to buckle, out of the plane of a plane
// model or in space. The node is the free one that loses most of its hold. The modes of the unloaded shape are left to the
// lengths of the members, which the user may have typed for restraints that the model lacks.
func (h *Holding) Overturns(r *Response) (node int, overturns bool) {
	if h.problems == nil {
		return 0, false
	}
	p := h.problems[len(h.problems)-1]
	if p.structure.view == inPlane {
		return 0, false
	}
	axial := r.leastAxial()
	deflected := r.whenDeflected(axial, h.factor)
	if p.stands(deflected, asModelled, &p.provenDeflected) {
		return 0, false
	}
	// A mode of the unloaded shape that lies just above the loads is not new.
	if !p.stands(axial, asModelled, &p.provenDeflected) && p.modesBelow(deflected, 1) <= p.modesBelow(axial, 1.1) {
		return 0, false
	}
	return p.loosest(axial, deflected), true
}

// modesBelow counts the modes up to a factor on the forces.
func (p *problem) modesBelow(axial []float64, factor float64) int {
	raised := slices.Clone(axial)
	floats.Scale(factor, raised)
	f, err := p.tangent(p.leanAndBow(raised, asModelled), asModelled).LDL()
	if err != nil {
		return 0
	}
	return f.NegativePivots()
}

// loosest gives the node that nothing holds sideways at which the sum of N / L falls most.
func (p *problem) loosest(before, after []float64) int {
	m := p.structure.model
	gained := make([]float64, len(m.Nodes))
	for i := range m.Members {
		for _, n := range [2]int{m.Members[i].From, m.Members[i].To} {
			if m.Nodes[n].Held.Has(model.Y) {
				gained[n] = math.Inf(1)
			}
			gained[n] += (after[i] - before[i]) / p.structure.elements[i].length
		}
	}
	return floats.MinIdx(gained)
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
