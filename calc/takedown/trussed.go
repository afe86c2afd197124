package takedown

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// patterning is the division by which imposed loads are placed. A trussed beam, an arch or a girder with an open panel
// carries a load on one side by bending, so a single span of it has two halves.
func (s *stage) patterning() spanning {
	found, f := s.spanning(), s.framing()
	if len(found.spans) != 1 || f.posts == nil && !f.folds {
		return found
	}
	span := found.spans[0]
	first, last := span[0], span[1]
	if f.posts != nil {
		first, last = last, first
	}
	for _, n := range f.posts {
		at := s.Model.Nodes[n].At.Dot(found.along)
		first, last = min(first, at), max(last, at)
	}
	middle := (first + last) / 2
	return spanning{found.along, [][2]float64{{span[0], middle}, {middle, span[1]}}, true}
}

// wouldFold tells by Maxwell's count whether a plane structure would change its shape if all its joints were pins.
// Columns, loose ends and nodes that only divide a member do not count.
func (f *framing) wouldFold() bool {
	const straight = -0.999998 // within a tenth of a degree, so that a finely divided arch keeps its kinks
	if !f.Plane {
		return false
	}
	gone := make([]bool, len(f.Members))
	left := func(n int) []int { return kept(f.meeting[n], func(i int) bool { return !gone[i] }) }
	for first := range f.Nodes {
		for n := first; len(left(n)) == 1; {
			i := left(n)[0]
			if f.standing[n] && inPlan(f.Span(i)).Norm() >= snap {
				break
			}
			gone[i], n = true, f.Members[i].Other(n)
		}
	}
	freedoms, feet := -3.0, 0
	for n := range f.Nodes {
		at := left(n)
		if len(at) == 0 {
			continue
		}
		freedoms += 2 - float64(len(at))/2
		if len(at) == 2 && f.away(at[0], n).Dot(f.away(at[1], n)) < straight {
			freedoms--
		}
		if len(at) == 1 {
			feet++
		}
	}
	// The ground ties the feet of an arch, and each further support holds a member that runs on to it.
	return freedoms > float64(min(feet, max(1, len(f.supports)-2)))
}

// findPosts lists the nodes at which a continuous beam has no diagonal, and a post to a tie or an arch, with a kink at either end.
// One hanger from an apex is left out, as it is that of an ordinary roof truss.
func (f *framing) findPosts() (heads []int) {
	underslung := false
	for n := range f.Nodes {
		if !slices.ContainsFunc(f.meeting[n], func(i int) bool { return !f.hinged(i, n) }) {
			continue
		}
		for _, beam := range f.through(n) {
			if post := f.postAt(n, beam); post >= 0 {
				heads, underslung = append(heads, n), underslung || f.away(post, n)[2] < 0 && f.kinksAt(f.farEnd(post, n))
			}
		}
	}
	if len(heads) == 1 && !underslung {
		return nil
	}
	return heads
}

// postAt gives such a post of a beam that passes node n, or -1.
func (f *framing) postAt(n int, beam [2]int) int {
	way := inPlan(f.away(beam[0], n)).Unit()
	inPlane := func(node int) []int {
		return kept(f.meeting[node], func(i int) bool { return math.Abs(f.away(i, node).Cross(way)[2]) < 0.3 })
	}
	if f.standing[n] || f.hinged(beam[0], n) || f.hinged(beam[1], n) {
		return -1
	}
	others := kept(inPlane(n), func(i int) bool { return i != beam[0] && i != beam[1] })
	if len(others) != 1 || math.Abs(f.away(others[0], n)[2]) < 0.71 {
		return -1
	}
	foot := f.farEnd(others[0], n)
	if f.standing[foot] || len(inPlane(foot)) != 3 || !f.kinksAt(foot) && !f.kinksAt(n) {
		return -1
	}
	return others[0]
}

func (f *framing) hinged(member, n int) bool {
	b := &f.Members[member]
	return b.From == n && b.Release[0] == model.PinnedEnd || b.To == n && b.Release[1] == model.PinnedEnd
}

// kinksAt tells whether a beam or a tie changes its direction at node n.
func (f *framing) kinksAt(n int) bool {
	const straight = -0.9998 // the cosine of 179 degrees
	return slices.ContainsFunc(f.through(n), func(pair [2]int) bool { return f.away(pair[0], n).Dot(f.away(pair[1], n)) > straight })
}

// clip gives the parts of the line loads of a case that lie between two distances.
func (p spanning) clip(m *model.Model, c *model.LoadCase, span [2]float64) (parts []model.VaryingLoad) {
	loads := slices.Clip(c.Varying)
	for _, l := range c.Distributed {
		loads = append(loads, model.VaryingLoad{Member: l.Member, To: m.Length(l.Member), Start: l.Load, End: l.Load})
	}
	for _, l := range loads {
		start, run := m.Nodes[m.Members[l.Member].From].At.Dot(p.along), m.Span(l.Member).Unit().Dot(p.along)
		from, to := l.From, l.To
		if math.Abs(run) > 1e-6 {
			a, b := (span[0]-start)/run, (span[1]-start)/run
			from, to = max(from, min(a, b)), min(to, max(a, b))
		} else if start < span[0]-snap || start > span[1]+snap {
			continue
		}
		at := func(x float64) model.Vec {
			return l.Start.Add(l.End.Sub(l.Start).Scale((x - l.From) / (l.To - l.From)))
		}
		if to-from > 1e-6 {
			parts = append(parts, model.VaryingLoad{Member: l.Member, From: from, To: to, Start: at(from), End: at(to)})
		}
	}
	return parts
}
