package frame

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sparse"
)

// unknowns appends the unknowns that deform member i, those of its start first.
func (s *structure) unknowns(i int, into []int) []int {
	e, b := &s.elements[i], &s.model.Members[i]
	for end, n := range [2]int{b.From, b.To} {
		for k := s.first[n]; k < s.first[n+1]; k++ {
			if !s.freedoms[k].turns || len(e.carries[end]) > 0 || e.torsion > 0 {
				into = append(into, k)
			}
		}
	}
	return into
}

// connect sets the pattern of the members, and of any further groups of unknowns.
func (s *structure) connect(more ...[]int) {
	joined := make([][]int, len(s.elements), len(s.elements)+len(more))
	store := make([]int, 0, 6*len(s.elements))
	for i := range joined {
		from := len(store)
		store = s.unknowns(i, store)
		joined[i] = store[from:]
	}
	s.pattern = sparse.NewPattern(len(s.freedoms), append(append(joined, more...), s.springLinks()...))
}

// mode is a way in which a member deforms and its end shifts relative to its start, or the forces that go with one.
type mode struct {
	strain basic
	shift  model.Vec
}

// unitMode returns what a unit value of unknown j does to member i.
func (s *structure) unitMode(i, j int) mode {
	f, end := &s.freedoms[j], 0
	if f.node == s.model.Members[i].To {
		end = 1
	}
	var shift model.Vec
	var turn [2]model.Vec
	if f.turns {
		turn[end] = f.axis
	} else {
		shift = f.axis.Scale(float64(2*end - 1))
	}
	return mode{s.elements[i].deform(shift, turn[0], turn[1]), shift}
}

// assemble sums the stiffness of the members, given the forces with which each answers a deformation.
func (s *structure) assemble(answer func(i int, to *mode) mode) *sparse.Matrix {
	k := s.pattern.NewMatrix()
	unknowns, modes, block := make([]int, 12), make([]mode, 12), make([]float64, 144)
	for i := range s.elements {
		unknowns = s.unknowns(i, unknowns[:0])
		n := len(unknowns)
		for a, j := range unknowns {
			modes[a] = s.unitMode(i, j)
			force := answer(i, &modes[a])
			for b := range a + 1 {
				block[a*n+b] = force.strain.dot(&modes[b].strain) + force.shift.Dot(modes[b].shift)
				block[b*n+a] = block[a*n+b]
			}
		}
		k.Add(unknowns, block[:n*n])
	}
	return k
}

// stiffness returns the elastic stiffness. Share, if not nil, scales each member's axial stiffness.
func (s *structure) stiffness(share []float64) *sparse.Matrix {
	if !s.bends {
		return s.stiffnessOfBars(share)
	}
	k := s.assemble(func(i int, to *mode) mode {
		f := mode{strain: s.elements[i].resist(&to.strain)}
		if share != nil {
			f.strain[qN] *= share[i]
		}
		return f
	})
	s.addSprings(k)
	return k
}

// stiffnessOfBars is stiffness where the members only stretch, which spares five of their six deformations.
func (s *structure) stiffnessOfBars(share []float64) *sparse.Matrix {
	k := s.pattern.NewMatrix()
	unknowns, stretch, block := make([]int, 6), make([]float64, 6), make([]float64, 36)
	for i := range s.elements {
		e := &s.elements[i]
		unknowns = s.unknowns(i, unknowns[:0])
		n := len(unknowns)
		for a, j := range unknowns {
			f, x := &s.freedoms[j], &e.axes.X
			if stretch[a] = x[0]*f.axis[0] + x[1]*f.axis[1] + x[2]*f.axis[2]; f.node != s.model.Members[i].To {
				stretch[a] = -stretch[a]
			}
			force := e.axial * stretch[a]
			if share != nil {
				force *= share[i]
			}
			for b := range a + 1 {
				block[a*n+b], block[b*n+a] = force*stretch[b], force*stretch[b]
			}
		}
		k.Add(unknowns, block[:n*n])
	}
	s.addSprings(k)
	return k
}

// geometric returns the geometric stiffness of the given axial forces.
func (s *structure) geometric(axial []float64) *sparse.Matrix {
	return s.assemble(func(i int, to *mode) mode { return s.elements[i].geometric(axial[i], to) })
}

// geometric returns the forces that an axial force n adds when the member is deformed: by the turning of its chord,
// and by the bowing of its cubic shape.
func (e *element) geometric(n float64, to *mode) mode {
	return mode{e.bowing([2]float64{n, n}, &to.strain), e.lean(n, to.shift)}
}

// bowing returns the end moments that axial forces add as the member bows along local z and along local y.
func (e *element) bowing(n [2]float64, strain *basic) basic {
	if e.bending == nil || n == [2]float64{} {
		return basic{}
	}
	q := e.resist(strain)
	r, w, v := e.flex([4]float64(q[qMy0:])), n[0]*e.length/30, n[1]*e.length/30
	bow := e.flex([4]float64{w * (4*r[0] + r[2]), v * (4*r[1] + r[3]), w * (r[0] + 4*r[2]), v * (r[1] + 4*r[3])})
	return e.resist(&basic{0, 0, bow[0], bow[1], bow[2], bow[3]})
}

// stiffening returns the force to bow the member with. A cubic shape is far too stiff for a slender tie, which bends
// only near its ends. So a tension is cut to what gives the exact stiffness of a member that is pinned at its far end,
// phi^2 / (phi coth phi - 1), for which the cubic has 3 + phi^2 / 5. No other restraint of its ends gives less.
func (e *element) stiffening(n, rigidity float64) float64 {
	phi := e.length * math.Sqrt(n/rigidity)
	if !(phi > 0.1) || rigidity == 0 {
		return n
	}
	return 5 * n * (1/(phi/math.Tanh(phi)-1) - 3/(phi*phi))
}

// lean returns the sideways force on the member's end when that end shifts and an axial force n turns with it.
func (e *element) lean(n float64, shift model.Vec) model.Vec {
	return shift.Sub(e.axes.X.Scale(e.axes.X.Dot(shift))).Scale(n / e.length)
}
