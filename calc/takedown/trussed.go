package takedown

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// patterning is the division by which imposed loads are placed. A trussed beam of one span has two halves, since its
// tie gives no help against a load on one side, which the beam then carries by bending.
func (s *stage) patterning() spanning {
	found, posts := s.spanning(), s.framing().posts
	if len(found.spans) != 1 || posts == nil {
		return found
	}
	first, last := math.Inf(1), math.Inf(-1)
	for _, n := range posts {
		at := s.Model.Nodes[n].At.Dot(found.along)
		first, last = min(first, at), max(last, at)
	}
	span, middle := found.spans[0], (first+last)/2
	return spanning{found.along, [][2]float64{{span[0], middle}, {middle, span[1]}}, true}
}

// findPosts lists the nodes at which a continuous beam has no diagonal, and a post to a kink in a tie or an arch.
// One hanger from an apex is left out, as it is that of an ordinary roof truss.
func (f *framing) findPosts() (heads []int) {
	underslung := false
	for n := range f.Nodes {
		for _, beam := range f.through(n) {
			if post := f.postAt(n, beam); post >= 0 {
				heads, underslung = append(heads, n), underslung || f.away(post, n)[2] < 0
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
	const straight = -0.9998 // the cosine of 179 degrees
	way := inPlan(f.away(beam[0], n)).Unit()
	inPlane := func(node int) []int {
		return kept(f.meeting[node], func(i int) bool { return math.Abs(f.away(i, node).Cross(way)[2]) < 0.3 })
	}
	hinged := func(i int) bool {
		b := &f.Members[i]
		return b.From == n && b.Release[0] == model.PinnedEnd || b.To == n && b.Release[1] == model.PinnedEnd
	}
	if f.standing[n] || hinged(beam[0]) || hinged(beam[1]) {
		return -1
	}
	others := kept(inPlane(n), func(i int) bool { return i != beam[0] && i != beam[1] })
	if len(others) != 1 || math.Abs(f.away(others[0], n)[2]) < 0.71 {
		return -1
	}
	foot := f.farEnd(others[0], n)
	kinked := func(tie [2]int) bool { return f.away(tie[0], foot).Dot(f.away(tie[1], foot)) > straight }
	if f.standing[foot] || len(inPlane(foot)) != 3 || !slices.ContainsFunc(f.through(foot), kinked) {
		return -1
	}
	return others[0]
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
