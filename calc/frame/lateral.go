package frame

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// runsOn tells whether a chord is taken to be continuous sideways at an end of member i, whatever its releases: past a
// node that is not rigidly restrained, and into an overhang.
func (w *walker) runsOn(i, end int) bool {
	m, on := w.model, w.next[i][end]
	if on < 0 || m.Members[i].TensionOnly || m.Members[on].TensionOnly {
		return false
	}
	node := [2]int{m.Members[i].From, m.Members[i].To}[end]
	return !restrained(&m.Nodes[node]) || w.sideways[i].Free || w.sideways[on].Free
}

// Through returns the pairs of members of a plane model that are taken to be continuous sideways through node n,
// although one of them is pinned there.
func (h *Holding) Through(n int) (pairs [][2]int) {
	const bending = model.ReleaseMy | model.ReleaseMz
	w := h.walker
	if !h.model.Plane {
		return nil
	}
	pinned := func(i int) bool { return h.model.Members[i].Release[w.end(i, n)]&bending == bending }
	for _, i := range w.meeting[n] {
		if on := w.next[i][w.end(i, n)]; i < on && w.runsOn(i, w.end(i, n)) && (pinned(i) || pinned(on)) {
			pairs = append(pairs, [2]int{i, on})
		}
	}
	return pairs
}

// lateral returns a plane model with the freedoms out of its plane, on its restraints. Its chords are continuous where
// its system lengths take them to be. A faint spring at each free node lets a mechanism show as a mode with no resistance.
func (w *walker) lateral() *structure {
	m := &model.Model{Plane: true, Nodes: slices.Clone(w.model.Nodes), Members: slices.Clone(w.model.Members)}
	for i := range m.Members {
		b := &m.Members[i]
		for end := range b.Release {
			if b.Release[end] == model.PinnedEnd && w.runsOn(i, end) {
				b.Release[end] = model.RigidEnd
			}
		}
	}
	for n := range m.Nodes {
		switch node := &m.Nodes[n]; {
		case restrained(node):
			node.Held |= model.HeldY
		case node.Springs[model.Y] == 0:
			node.Held, node.Springs[model.Y] = node.Held&^model.HeldY, 1e-6
			for _, i := range w.meeting[n] {
				node.Springs[model.Y] += 1e-8 * sidewaysRigidity(m, i) / math.Pow(m.Length(i), 3)
			}
		}
	}
	s := newView(m, outOfPlane)
	s.elastic = s.stiffness(nil)
	return s
}

// Toppling is a part of a plane model that can turn about the line through all its held nodes.
type Toppling struct {
	From, To int // the held nodes that lie farthest apart
	Node     int // the node farthest from that line
}

// Topples returns a part of a plane model that nothing keeps upright, or nil. A straight beam has its ends held
// against twist, and a part with no strut hangs in its place.
func (h *Holding) Topples() *Toppling { return h.topples() }

func (h *Holding) findToppling() *Toppling {
	m := h.model
	if !m.Plane {
		return nil
	}
	seen := make([]bool, len(m.Nodes))
	for first := range m.Nodes {
		if seen[first] {
			continue
		}
		part := []int{first}
		seen[first] = true
		for k := 0; k < len(part); k++ {
			for _, i := range h.walker.meeting[part[k]] {
				if n := m.Members[i].Other(part[k]); !seen[n] {
					seen[n], part = true, append(part, n)
				}
			}
		}
		pushed := func(n int) bool {
			return slices.ContainsFunc(h.walker.meeting[n], func(i int) bool { return h.leastAxial()[i] < 0 })
		}
		if t := h.walker.topples(part); t != nil && slices.ContainsFunc(part, pushed) {
			return t
		}
	}
	return nil
}

func (w *walker) topples(part []int) *Toppling {
	const (
		leastLever  = 0.05 // of the held nodes about the line, as a share of the part's height above it
		leastHeight = 0.01 // as a share of the line's length: below it the part is a cambered beam
	)
	m := w.model
	held := slices.DeleteFunc(slices.Clone(part), func(n int) bool { return !heldSideways(&m.Nodes[n]) })
	if len(held) == 0 {
		return nil
	}
	farthest := func(among []int, from int, distance func(model.Vec) float64) (node int, most float64) {
		node = from
		for _, n := range among {
			if d := distance(m.Nodes[n].At.Sub(m.Nodes[from].At)); d > most {
				node, most = n, d
			}
		}
		return node, most
	}
	to, _ := farthest(held, held[0], model.Vec.Norm)
	from, span := farthest(held, to, model.Vec.Norm)
	towards := from
	if span == 0 {
		towards, span = farthest(part, to, model.Vec.Norm)
	}
	line := m.Nodes[towards].At.Sub(m.Nodes[to].At).Unit()
	offLine := func(v model.Vec) float64 { return v.Cross(line).Norm() }
	_, lever := farthest(held, to, offLine)
	top, height := farthest(part, to, offLine)
	if height <= leastHeight*span || lever >= leastLever*height || slices.ContainsFunc(part, func(n int) bool { return w.clamps(n, line) }) {
		return nil
	}
	return &Toppling{From: min(from, to), To: max(from, to), Node: top}
}

// clamps tells whether the support at node n keeps a member from turning about a line.
func (w *walker) clamps(n int, line model.Vec) bool {
	node := &w.model.Nodes[n]
	holds, axes := node.Held|node.Sprung(), node.SupportAxes()
	about := holds.Has(model.RX) && math.Abs(axes.X.Dot(line)) > 0.1 || holds.Has(model.RZ) && math.Abs(axes.Z.Dot(line)) > 0.1
	return about && slices.ContainsFunc(w.meeting[n], func(i int) bool { return w.model.Members[i].Release[w.end(i, n)] != model.PinnedEnd })
}
