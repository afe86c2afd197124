package service

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// point lies at a fraction of the way along a member.
type point struct {
	member int
	along  float64
}

func (p point) at(m *model.Model) model.Vec {
	return m.Nodes[m.Members[p.member].From].At.Add(m.Span(p.member).Scale(p.along))
}

func (p point) nearestNode(m *model.Model) int {
	if p.along <= 0.5 {
		return m.Members[p.member].From
	}
	return m.Members[p.member].To
}

func (p point) describe(m *model.Model) sheet.Text {
	if p.along == 0 || p.along == 1 {
		return formula.Textf("at node %s", m.Nodes[p.nearestNode(m)].Name)
	}
	member := &m.Members[p.member]
	return formula.Textf("on %s, %.3g m from %s", member.Name, p.along*m.Length(p.member)/1000, m.Nodes[member.From].Name)
}

// shape gives a deflection at each point.
type shape func(point) float64

func deflected(r *frame.Response) shape {
	m := r.Model()
	return func(p point) float64 {
		if p.along == 0 || p.along == 1 {
			return -r.Displacement(p.nearestNode(m))[model.Z]
		}
		return -r.Deflection(p.member, p.along*m.Length(p.member))[model.Z]
	}
}

// peak finds where a shape is greatest in magnitude: at the sixth points of each member, then by halving.
func peak(m *model.Model, w shape) point {
	const parts = 6
	var best point
	greatest := -1.0
	try := func(p point) {
		// The margin keeps the peak on a node, or on the first of two equal places, whatever the round-off.
		if v := math.Abs(w(p)); v > greatest*(1+1e-9) {
			best, greatest = p, v
		}
	}
	for i := range m.Members {
		for k := 0.0; k <= parts; k++ {
			try(point{i, k / parts})
		}
	}
	// A peak found on a node may lie just inside any member that meets there.
	starts := []point{best}
	if node := best.nearestNode(m); best.along == 0 || best.along == 1 {
		for i := range m.Members {
			if m.Members[i].From == node {
				starts = append(starts, point{i, 0})
			} else if m.Members[i].To == node {
				starts = append(starts, point{i, 1})
			}
		}
	}
	for _, p := range starts {
		for step := 0.5 / parts; step > 1e-3; step /= 2 {
			for _, along := range [2]float64{p.along - step, p.along + step} {
				if q := (point{p.member, along}); along > 0 && along < 1 && math.Abs(w(q)) > math.Abs(w(p)) {
					p = q
				}
			}
		}
		try(p)
	}
	return best
}

// peakAmong is peak for some nodes only.
func peakAmong(m *model.Model, w shape, nodes []int) point {
	wanted := make([]bool, len(m.Nodes))
	for _, n := range nodes {
		wanted[n] = true
	}
	var best point
	greatest := -1.0
	for i := range m.Members {
		for _, p := range [2]point{{i, 0}, {i, 1}} {
			if wanted[p.nearestNode(m)] && math.Abs(w(p)) > greatest*(1+1e-9) {
				best, greatest = p, math.Abs(w(p))
			}
		}
	}
	return best
}

// spans gives the span that the limit at each point refers to. In a plane that is the distance between the supports
// on either side, and twice the length of a cantilever. In space it is twice the greatest distance to a support.
func spans(m *model.Model) shape {
	var supports []model.Vec
	for i, n := range m.Nodes {
		if m.Supported(i).Has(model.Z) {
			supports = append(supports, n.At)
		}
	}
	least, greatest := m.Bounds()
	if !m.Plane {
		farthest := 0.0
		for i := range m.Members {
			for _, along := range [3]float64{0, 0.5, 1} {
				at, nearest := point{i, along}.at(m), math.Inf(1)
				for _, s := range supports {
					nearest = min(nearest, (at[0]-s[0])*(at[0]-s[0])+(at[1]-s[1])*(at[1]-s[1]))
				}
				farthest = max(farthest, nearest)
			}
		}
		span := min(2*math.Sqrt(farthest), max(greatest[0]-least[0], greatest[1]-least[1]))
		return func(point) float64 { return span }
	}
	xs := linesOfSupport(m)
	edges := slices.Concat([]float64{2*least[0] - xs[0]}, xs, []float64{2*greatest[0] - xs[len(xs)-1]})
	return func(p point) float64 {
		i, onSupport := slices.BinarySearch(xs, p.at(m)[0])
		if onSupport {
			return max(edges[i+1]-edges[i], edges[i+2]-edges[i+1])
		}
		return edges[i+1] - edges[i]
	}
}

// linesOfSupport gives the x of the supports of a plane model, in order.
func linesOfSupport(m *model.Model) (xs []float64) {
	for i, n := range m.Nodes {
		if m.Plane && m.Supported(i).Has(model.Z) {
			xs = append(xs, n.At[0])
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}
