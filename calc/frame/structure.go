package frame

import (
	"sync"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sparse"
)

// straight is the angle, in radians, within which members count as in line, so that rounded coordinates
// do not turn a chord into a bent frame.
const straight = 2e-3

var globalAxes = [3]model.Vec{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}

// freedom is one unknown: a node's movement along an axis, or its rotation about one.
type freedom struct {
	node  int
	turns bool
	axis  model.Vec
}

// view says which freedoms a structure has.
type view uint8

const (
	inSpace view = iota
	inPlane
	outOfPlane // of a plane model
)

// structure is a model with its stiffnesses and unknowns. A rotation is an unknown only if some member resists it,
// so a pin-jointed model has three unknowns a node.
type structure struct {
	model      *model.Model
	view       view
	elements   []element
	freedoms   []freedom
	first      []int // the unknowns of node n are first[n] up to first[n+1]
	pattern    *sparse.Pattern
	elastic    *sparse.Matrix // with every member acting; set by Solve
	spins      []spin
	springs    []spring
	bends      bool // some member carries an end moment
	centre     model.Vec
	extent     float64
	swaying    func() *swaying
	deflecting func() *mesh // for second-order analyses
	oneWay     *oneWay      // set by Solve; nil without tension-only members
}

func newStructure(m *model.Model) *structure {
	if m.Plane {
		return newView(m, inPlane)
	}
	return newView(m, inSpace)
}

func newView(m *model.Model, v view) *structure {
	s := &structure{model: m, view: v, elements: make([]element, len(m.Members))}
	inHalves(len(s.elements), func(from, to int) {
		for i := from; i < to; i++ {
			s.elements[i] = newElement(m, i, v)
		}
	})
	for i := range s.elements {
		s.bends = s.bends || s.elements[i].bending != nil || s.elements[i].torsion > 0
	}
	least, greatest := m.Bounds()
	s.centre, s.extent = least.Add(greatest).Scale(0.5), greatest.Sub(least).Norm()
	s.findSprings()
	s.number()
	s.swaying = sync.OnceValue(func() *swaying { return newSwaying(s) })
	s.deflecting = sync.OnceValue(s.secondOrderMesh)
	return s
}

// inHalves shares a long loop between two cores.
func inHalves(n int, work func(from, to int)) {
	const long = 10_000
	if n < long {
		work(0, n)
		return
	}
	var other sync.WaitGroup
	other.Go(func() { work(n/2, n) })
	work(0, n/2)
	other.Wait()
}

// holds reports whether node n is supported in a direction that the model has.
func (s *structure) holds(n int, d model.Direction) bool {
	return s.has(d) && s.model.Nodes[n].Held.Has(d)
}

func (s *structure) has(d model.Direction) bool {
	return !s.model.Plane || (d == model.X || d == model.Z || d == model.RY) != (s.view == outOfPlane)
}

// open returns the axes along which (from model.X) or about which (from model.RX) node n is not held.
func (s *structure) open(n int, from model.Direction) []model.Vec {
	if node := &s.model.Nodes[n]; !s.model.Plane && node.Held>>from&7 == 0 {
		return globalAxes[:]
	}
	var axes []model.Vec
	for k, axis := range s.axesAt(n) {
		if d := from + model.Direction(k); s.has(d) && !s.holds(n, d) {
			axes = append(axes, axis)
		}
	}
	return axes
}

func (s *structure) number() {
	m := s.model
	var meeting [][]int
	var twistOnly [][]model.Vec
	if s.bends {
		meeting, twistOnly = m.Meeting(), make([][]model.Vec, len(m.Nodes))
	}
	s.first = make([]int, len(m.Nodes)+1)
	s.freedoms = make([]freedom, 0, 3*len(m.Nodes))
	for n := range m.Nodes {
		for _, axis := range s.open(n, model.X) {
			s.freedoms = append(s.freedoms, freedom{n, false, axis})
		}
		if s.bends {
			bending, twisting := s.resisted(n, meeting[n])
			bent, rest := split(s.open(n, model.RX), bending, straight)
			twistOnly[n], _ = split(rest, twisting, straight) // numbered last, as findSpins expects
			for _, axis := range append(bent, twistOnly[n]...) {
				s.freedoms = append(s.freedoms, freedom{n, true, axis})
			}
		}
		s.first[n+1] = len(s.freedoms)
	}
	s.connect()
	if s.bends {
		s.findSpins(meeting, twistOnly)
	}
}

// resisted returns the axes about which the members and springs at node n resist its rotation.
func (s *structure) resisted(n int, members []int) (bending, twisting []model.Vec) {
	for k, axis := range s.axesAt(n) {
		if d := model.RX + model.Direction(k); s.has(d) && s.model.Nodes[n].Springs[d] > 0 {
			bending = append(bending, axis)
		}
	}
	for _, i := range members {
		e, end := &s.elements[i], 0
		if s.model.Members[i].To == n {
			end = 1
		}
		for _, m := range e.carries[end] {
			bending = append(bending, e.momentAxis(m))
		}
		if e.torsion > 0 {
			twisting = append(twisting, e.axes.X)
		}
	}
	return bending, twisting
}

// split divides the space of some orthonormal axes into the part that the directions reach, by more than the
// tolerance, and the rest. Both are returned as orthonormal axes.
func split(axes, directions []model.Vec, tolerance float64) (reached, rest []model.Vec) {
	grow := func(from []model.Vec, tolerance float64) {
		for len(reached) < len(axes) {
			var best model.Vec
			for _, d := range from {
				if v := within(axes, d).Sub(within(reached, d)); v.Norm() > best.Norm()+1e-12 {
					best = v
				}
			}
			if best.Norm() <= tolerance {
				return
			}
			reached = append(reached, best.Unit())
		}
	}
	grow(directions, tolerance)
	n := len(reached)
	if n == len(axes) {
		return axes[:n:n], nil
	}
	grow(axes, 0)
	return reached[:n:n], reached[n:]
}

// within returns the part of v that lies in the space of some orthonormal axes.
func within(axes []model.Vec, v model.Vec) (part model.Vec) {
	for _, a := range axes {
		part = part.Add(a.Scale(a.Dot(v)))
	}
	return part
}

// project returns the forces on the unknowns.
func (s *structure) project(forces []six) []float64 {
	x := make([]float64, len(s.freedoms))
	for k := range s.freedoms {
		if f := &s.freedoms[k]; f.turns {
			x[k] = f.axis.Dot(about(&forces[f.node]))
		} else {
			x[k] = f.axis.Dot(along(&forces[f.node]))
		}
	}
	return x
}

// expand returns the movements of the nodes: those of the unknowns, added to start, which may be nil.
func (s *structure) expand(x []float64, start []six) []six {
	u := make([]six, len(s.model.Nodes))
	copy(u, start)
	for k := range s.freedoms {
		if f := &s.freedoms[k]; f.turns {
			addTo(&u[f.node], x[k], model.Vec{}, f.axis)
		} else {
			addTo(&u[f.node], x[k], f.axis, model.Vec{})
		}
	}
	return u
}

// strain returns the deformations of member i, and the shift of its end, when the nodes move by u.
func (s *structure) strain(i int, u []six) (basic, model.Vec) {
	a, b := &u[s.model.Members[i].From], &u[s.model.Members[i].To]
	shift := along(b).Sub(along(a))
	return s.elements[i].deform(shift, about(a), about(b)), shift
}
