package frame

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// chord is a run of a plane model between two restraints. It holds the nodes on the way by bending sideways.
type chord struct {
	walker   *walker
	members  []int
	nodes    []int     // between the restraints
	at       []float64 // the distance of each from the first restraint
	length   float64
	rigidity float64 // the least EI out of plane
}

func restrained(n *model.Node) bool { return n.HeldOutOfPlane() }

// heldSideways counts an elastic restraint too.
func heldSideways(n *model.Node) bool { return restrained(n) || n.Springs[model.Y] > 0 }

// sidewaysRigidity returns EI of member i for bending out of plane, free to bow in plane.
func sidewaysRigidity(m *model.Model, i int) float64 {
	b, axes := &m.Members[i], m.Axes(i)
	s, y, z := b.Section, axes.Y[1], axes.Z[1]
	if det := s.Iy*s.Iz - s.Iyz*s.Iyz; det > 0 {
		return b.Steel.E * det / (s.Iy*y*y + s.Iz*z*z - 2*s.Iyz*y*z)
	}
	return b.Steel.E * min(s.Iy, s.Iz)
}

// outOfPlane returns the run of each member of a plane model between restraints.
func (w *walker) outOfPlane(holds func(*model.Node) bool) []Run {
	m := w.model
	stop := func(n int) bool { return holds(&m.Nodes[n]) }
	runs := make([]Run, len(m.Members))
	through := make([]*chord, len(m.Nodes))
	for i := range runs {
		if runs[i].Members > 0 {
			continue
		}
		members := [2][]int{nil, {i}}
		run := w.walk(i, globalAxes[model.Y], stop, func(side, member int) { members[side] = append(members[side], member) })
		run.OutOfPlane = true
		slices.Reverse(members[0])
		c := &chord{walker: w, members: append(members[0], members[1]...), rigidity: math.Inf(1)}
		node := run.From
		for k, j := range c.members {
			runs[j] = run
			if k > 0 {
				c.nodes, c.at = append(c.nodes, node), append(c.at, c.length)
			}
			node, c.length, c.rigidity = m.Members[j].Other(node), c.length+m.Length(j), min(c.rigidity, sidewaysRigidity(m, j))
		}
		for _, n := range c.nodes {
			if stop(run.From) && stop(run.To) && c.rigidity > 0 && through[n] == nil {
				through[n] = c
			}
		}
	}
	flexibility := map[*chord]float64{}
	for i := range runs {
		run, give := &runs[i], 0.0
		for side, n := range [2]int{run.From, run.To} {
			switch c := through[n]; {
			case stop(n) || run.Free:
			case c == nil:
				run.Free, run.Sprung, run.Loose = true, false, n
			default:
				if flexibility[c] == 0 {
					for k := range c.nodes {
						flexibility[c] += c.flexibility(k, 0)
					}
				}
				run.Sprung, run.Loose, run.chords[side] = true, n, c
				give += flexibility[c]
			}
		}
		if run.Sprung {
			// A strut on a spring of flexibility f tips over at L/f. Two may lean on each node of the chord at once.
			run.Length, run.Flexibility = max(run.Between, math.Pi*math.Sqrt(sidewaysRigidity(m, i)*2*give/run.Between)), give
		}
	}
	return runs
}

// flexibility bounds the sideways movement of node k under a unit force, with at least the given tension in the chord.
func (c *chord) flexibility(k int, tension float64) float64 {
	ab := c.at[k] * (c.length - c.at[k])
	return 1 / (3*c.rigidity*c.length/(ab*ab) + tension*c.length/ab)
}

// BucklingLength returns the length of a run under these forces. That is its Length, except that a sprung run has only
// its length between nodes if the chords are shown to hold its ends. A simple bound shows that where the ties at each
// node pull it back as hard as the struts push it aside. Otherwise the whole structure is tested.
func (r *Response) BucklingLength(run *Run) float64 {
	if !run.Sprung || run.Length == run.Between {
		return run.Length
	}
	for _, c := range run.chords {
		if c != nil && !r.shows(c, c.holds) && !r.shows(c.walker, c.walker.holdsWebs) {
			return run.Length
		}
	}
	return run.Between
}

// shows keeps the answer of a test of this response.
func (r *Response) shows(key any, test func(*Response) bool) bool {
	holds, known := r.chords.Load(key)
	if !known {
		holds, _ = r.chords.LoadOrStore(key, test(r))
	}
	return holds.(bool)
}

func (w *walker) holdsWebs(r *Response) bool {
	return w.whole != nil && w.whole.holdsWebs(r.leastAxial())
}

// holds sums, after Dunkerley, the share of the chord's sideways stiffness that the web members use up. They may take
// half of it from a chord in tension, and a tenth from one that needs the rest to carry its own compression.
func (c *chord) holds(r *Response) bool {
	m := c.walker.model
	least := func(i int) float64 {
		d := r.Member(i)
		return d.leastN()
	}
	tension, greatest := math.Inf(1), 0.0
	for _, i := range c.members {
		tension, greatest = min(tension, least(i)), max(greatest, least(i))
	}
	used := 0.0
	for k, n := range c.nodes {
		push := 0.0
		for _, i := range c.walker.meeting[n] {
			switch lean := -least(i) / m.Length(i); {
			case i == c.members[k] || i == c.members[k+1]:
			case heldSideways(&m.Nodes[m.Members[i].Other(n)]):
				push += lean
			default: // the far end may move the other way, or the same way
				push += 2 * max(lean, 0)
			}
		}
		used += max(push, 0) * c.flexibility(k, max(tension, 0))
	}
	return used <= 0.1 || used <= 0.5 && tension >= -0.01*greatest
}
