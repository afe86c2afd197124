package takedown

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// spanning is a division of a structure along one direction in plan.
type spanning struct {
	along model.Vec
	spans [][2]float64 // the distances of their ends in that direction
	// halves says that they are the two sides of a trussed beam, which may part in the middle of a member.
	halves bool
}

// spanning divides the structure at its lines of support and at its props. A cantilever is a span. A structure that is
// wider than half a span has none, since it does not span one way alone.
func (s *stage) spanning() spanning {
	for _, along := range []model.Vec{{1, 0, 0}, {0, 1, 0}, longWay(s.Model)} {
		if spans := spansAlong(s.Model, s.framing().held, along); spans != nil {
			return spanning{along: along, spans: spans}
		}
	}
	return spanning{}
}

func spansAlong(m *model.Model, held []int, along model.Vec) (spans [][2]float64) {
	var lines []float64
	for _, n := range held {
		lines = append(lines, m.Nodes[n].At.Dot(along))
	}
	slices.Sort(lines)
	lines = slices.CompactFunc(lines, func(a, b float64) bool { return math.Abs(a-b) < snap })
	left, right := reach(m, model.Vec{-along[1], along[0], 0})
	if len(lines) == 0 || right-left > widestGap(lines)/2+snap {
		return nil
	}
	start, end := reach(m, along)
	lines = slices.Concat([]float64{start}, lines, []float64{end})
	for i := 1; i < len(lines); i++ {
		if lines[i]-lines[i-1] > max(snap, 0.02*(end-start)/float64(len(lines))) {
			spans = append(spans, [2]float64{lines[i-1], lines[i]})
		}
	}
	return spans
}

// reach gives the least and greatest distance of any node in a direction.
func reach(m *model.Model, way model.Vec) (least, greatest float64) {
	least, greatest = math.Inf(1), math.Inf(-1)
	for i := range m.Nodes {
		at := m.Nodes[i].At.Dot(way)
		least, greatest = min(least, at), max(greatest, at)
	}
	return least, greatest
}

// longWay is the principal axis of the nodes in plan.
func longWay(m *model.Model) model.Vec {
	var centre model.Vec
	for i := range m.Nodes {
		centre = centre.Add(m.Nodes[i].At.Scale(1 / float64(len(m.Nodes))))
	}
	var product, difference float64
	for i := range m.Nodes {
		off := m.Nodes[i].At.Sub(centre)
		product, difference = product+2*off[0]*off[1], difference+off[0]*off[0]-off[1]*off[1]
	}
	sin, cos := math.Sincos(math.Atan2(product, difference) / 2)
	return model.Vec{cos, sin, 0}
}

func inPlan(v model.Vec) model.Vec { return model.Vec{v[0], v[1], 0} }

// framing is how the members of a structure meet, and where it stands.
type framing struct {
	*model.Model
	supports []int
	meeting  [][]int // the members at each node
	standing []bool  // by node: it is a support, or plumb members join it to one
	held     []int   // the supports and the propped nodes
	posts    []int   // the nodes at which a beam is trussed
	folds    bool    // only its rigid joints keep its shape
}

func (s *stage) findFraming() *framing {
	m := s.Model
	f := &framing{Model: m, supports: s.supports(), meeting: m.Meeting(), standing: make([]bool, len(m.Nodes))}
	for _, n := range f.supports {
		f.stand(n)
	}
	f.held, f.posts, f.folds = f.findHeld(), f.findPosts(), f.wouldFold()
	return f
}

func (f *framing) stand(n int) {
	f.standing[n] = true
	for _, i := range f.meeting[n] {
		if next := f.Members[i].Other(n); !f.standing[next] && inPlan(f.Span(i)).Norm() < snap {
			f.stand(next)
		}
	}
}

// away is the direction in which a member leaves a node.
func (f *framing) away(member, n int) model.Vec {
	return f.Nodes[f.Members[member].Other(n)].At.Sub(f.Nodes[n].At).Unit()
}

// through lists the pairs of members that pass a node as one beam or chord: opposite in plan, neither steeper than
// 45 degrees, and with a kink of under 60.
func (f *framing) through(n int) (pairs [][2]int) {
	for k, i := range f.meeting[n] {
		for _, j := range f.meeting[n][:k] {
			a, b := f.away(i, n), f.away(j, n)
			if max(math.Abs(a[2]), math.Abs(b[2])) < 0.71 && a.Dot(b) < -0.5 && inPlan(a).Unit().Dot(inPlan(b).Unit()) < -0.9 {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	return pairs
}

// findHeld lists the supports and the propped nodes. The foot of a prop gives way to its head.
func (f *framing) findHeld() []int {
	var heads, feet []int
	for n := range f.Nodes {
		if f.standing[n] || !slices.ContainsFunc(f.meeting[n], func(i int) bool { return f.standing[f.farEnd(i, n)] }) {
			continue
		}
		var straightest [2]int
		least := 0.0
		for _, pair := range f.through(n) {
			// Of a chord and a low stay, either of which could continue the beam, the straighter does.
			if cos := f.away(pair[0], n).Dot(f.away(pair[1], n)); cos < least {
				straightest, least = pair, cos
			}
		}
		if least == 0 {
			continue
		}
		if props := f.props(n, straightest); props != nil {
			heads, feet = append(heads, n), append(feet, props...)
		}
	}
	return append(heads, kept(f.supports, func(n int) bool { return len(f.meeting[n]) > 1 || !slices.Contains(feet, n) })...)
}

// farEnd follows a member from a node, through any nodes that only divide it.
func (f *framing) farEnd(member, n int) int {
	first, start := member, n
	for {
		n = f.Members[member].Other(n)
		if f.standing[n] || len(f.meeting[n]) != 2 {
			return n
		}
		if member = f.meeting[n][0] + f.meeting[n][1] - member; f.away(member, n).Dot(f.away(first, start)) < 0.99 {
			return n
		}
	}
}

// props gives the feet of the struts and stays that hold a beam at a node. The web of a truss is not one: its foot has
// other members, and it makes a triangle off the beam or shares the node with other bracing.
func (f *framing) props(n int, beam [2]int) []int {
	var alone, shared []int
	braced := false
	for _, i := range f.meeting[n] {
		if i == beam[0] || i == beam[1] || math.Abs(f.away(i, n)[2]) < 0.05 {
			continue
		}
		switch foot := f.farEnd(i, n); {
		case f.standing[foot] && len(f.meeting[foot]) == 1:
			alone = append(alone, foot)
		case f.standing[foot] && !f.triangulated(n, foot, beam):
			shared = append(shared, foot)
		default:
			braced = true
		}
	}
	if braced {
		return alone
	}
	return append(alone, shared...)
}

// triangulated tells whether a member other than the beam leads from a node to a neighbour of the foot.
func (f *framing) triangulated(n, foot int, beam [2]int) bool {
	return slices.ContainsFunc(f.meeting[n], func(i int) bool {
		corner := f.Members[i].Other(n)
		return i != beam[0] && i != beam[1] && f.farEnd(i, n) != foot &&
			slices.ContainsFunc(f.meeting[foot], func(j int) bool { return f.Members[j].Other(foot) == corner })
	})
}

// continuous tells whether members run on over a held node, other than along the spans that were found, with a load on
// each side of it. A member from one support to the next counts only as a loaded beam, and not as the edge of a grid.
func (f *framing) continuous(c *model.LoadCase, found spanning) bool {
	loaded := map[int]bool{}
	var places []model.Vec
	add := func(member int) {
		loaded[member] = true
		places = append(places, f.Nodes[f.Members[member].From].At.Add(f.Span(member).Scale(0.5)))
	}
	for _, l := range c.Distributed {
		add(l.Member)
	}
	for _, l := range c.Varying {
		add(l.Member)
	}
	for _, l := range c.Point {
		add(l.Member)
	}
	for _, l := range c.Moments {
		add(l.Member)
	}
	for _, l := range c.Nodal {
		if !f.standing[l.Node] {
			places = append(places, f.Nodes[l.Node].At)
		}
	}
	held := slices.Clone(f.standing)
	for _, n := range f.held {
		held[n] = true
	}
	for n := range f.Nodes {
		if !held[n] {
			continue
		}
		webbed := slices.ContainsFunc(f.meeting[n], func(i int) bool {
			way := f.away(i, n)
			return math.Abs(way[2]) > 0.2 && math.Abs(way[2]) < 0.99 && len(f.meeting[f.Members[i].Other(n)]) > 4
		})
		carries := func(i int) bool {
			way := inPlan(f.away(i, n)).Unit()
			beyond := func(at model.Vec) bool { return at.Sub(f.Nodes[n].At).Dot(way) > 3*snap }
			return math.Abs(way.Dot(found.along)) < 0.7 && (loaded[i] && !webbed || !f.standing[f.Members[i].Other(n)]) &&
				slices.ContainsFunc(places, beyond)
		}
		if slices.ContainsFunc(f.through(n), func(pair [2]int) bool { return carries(pair[0]) && carries(pair[1]) }) {
			return true
		}
	}
	return false
}
