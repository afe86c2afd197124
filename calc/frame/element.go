package frame

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// basic holds a member's six independent forces, or the deformations that do work with them.
// The moments are ordinates of the moment diagrams, and N is the mean axial force.
type basic [6]float64

const (
	qN = iota
	qT
	qMy0
	qMz0
	qMy1
	qMz1
)

func (a *basic) dot(b *basic) float64 {
	return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3] + a[4]*b[4] + a[5]*b[5]
}

// element is the stiffness of one member, with its releases condensed out.
type element struct {
	axes           model.Axes
	length         float64
	axial, torsion float64        // EA/L and GIt/L
	compliance     [2][2]float64  // from My, Mz to the curvatures w'', v''
	bending        *[4][4]float64 // from end rotations to end moments; nil if both ends are pinned
	carries        [2][][2]float64
	give           *[4]float64 // the rotation of its joints under a unit value of each end moment; nil if they are rigid
}

var (
	bothMoments = [][2]float64{{1, 0}, {0, 1}}
	noMoment    [][2]float64
)

func newElement(m *model.Model, i int, v view) element {
	b := &m.Members[i]
	e := element{axes: m.Axes(i), length: m.Length(i)}
	s, modulus := b.Section, b.Steel.E
	e.axial = modulus * s.A / e.length
	if v != inPlane && !(b.Release[0] | b.Release[1]).Has(model.ReleaseT) {
		e.torsion = b.Steel.G * s.It / e.length
	}
	e.soften(&b.Stiffness)
	var limp model.Release // a section given without an inertia has no such stiffness
	if det := s.Iy*s.Iz - s.Iyz*s.Iyz; det > 0 {
		det *= modulus
		e.compliance = [2][2]float64{{s.Iz / det, -s.Iyz / det}, {-s.Iyz / det, s.Iy / det}}
	} else {
		for k, inertia := range [2]float64{s.Iy, s.Iz} {
			if inertia > 0 {
				e.compliance[k][k] = 1 / (modulus * inertia)
			} else {
				limp |= model.ReleaseMy << k
			}
		}
	}
	for end := range 2 {
		e.carries[end] = e.carried(b.Release[end]|limp, v)
	}
	e.condense()
	return e
}

// soften puts the springs of the joints in series with the member.
func (e *element) soften(stiffness *[2][3]float64) {
	for end, joint := range stiffness {
		if joint[0] > 0 && e.torsion > 0 {
			e.torsion = 1 / (1/e.torsion + 1/joint[0])
		}
		for axis, k := range joint[1:] {
			if k > 0 && e.give == nil {
				e.give = new([4]float64)
			}
			if k > 0 {
				e.give[2*end+axis] = 1 / k
			}
		}
	}
}

// carried returns a basis of the pairs My, Mz that an end can carry. In a plane model the moment is about global Y,
// whichever way the section is turned, and the member is free to bow sideways between its nodes.
func (e *element) carried(r model.Release, v view) [][2]float64 {
	my, mz := !r.Has(model.ReleaseMy), !r.Has(model.ReleaseMz)
	switch {
	case !my && !mz:
		return noMoment
	case v != inSpace:
		only := e.planar(v)
		if !my && math.Abs(only[0]) > 1e-9 || !mz && math.Abs(only[1]) > 1e-9 {
			return noMoment
		}
		return [][2]float64{only}
	case !mz:
		return bothMoments[:1]
	case !my:
		return bothMoments[1:]
	}
	return bothMoments
}

// planar returns My and Mz of the unit moment that bends a member of a plane model in that plane, or out of it.
func (e *element) planar(v view) [2]float64 {
	if v == outOfPlane {
		return [2]float64{e.axes.Z[1], e.axes.Y[1]}
	}
	return [2]float64{-e.axes.Y[1], e.axes.Z[1]}
}

// momentAxis returns the global axis of the moment with the given My and Mz.
func (e *element) momentAxis(m [2]float64) model.Vec {
	return e.axes.Z.Scale(m[1]).Sub(e.axes.Y.Scale(m[0]))
}

// curvature returns the second derivatives of w and v.
func (e *element) curvature(my, mz float64) (w, v float64) {
	c := &e.compliance
	return c[0][0]*my + c[0][1]*mz, c[1][0]*my + c[1][1]*mz
}

// flex returns the end rotations, measured from the chord, that end moments cause.
func (e *element) flex(m [4]float64) [4]float64 {
	w0, v0 := e.curvature(m[0], m[1])
	w1, v1 := e.curvature(m[2], m[3])
	f := e.length / 6
	return [4]float64{f * (2*w0 + w1), f * (2*v0 + v1), f * (w0 + 2*w1), f * (v0 + 2*v1)}
}

// flexWithJoints is flex with the rotations of the joints added.
func (e *element) flexWithJoints(m [4]float64) [4]float64 {
	turn := e.flex(m)
	if e.give != nil {
		for k := range turn {
			turn[k] += e.give[k] * m[k]
		}
	}
	return turn
}

// condense inverts the flexibility within the moments that the ends carry: made orthonormal in the flexibility,
// those moments give the stiffness as the sum of their outer products.
func (e *element) condense() {
	dot := func(a, b [4]float64) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3] }
	done := make([][4]float64, 0, 4)
	for end, pairs := range e.carries {
		for _, pair := range pairs {
			var m [4]float64
			m[2*end], m[2*end+1] = pair[0], pair[1]
			for _, earlier := range done {
				overlap := dot(earlier, e.flexWithJoints(m))
				for k := range m {
					m[k] -= overlap * earlier[k]
				}
			}
			size := math.Sqrt(dot(m, e.flexWithJoints(m)))
			for k := range m {
				m[k] /= size
			}
			done = append(done, m)
			if e.bending == nil {
				e.bending = new([4][4]float64)
			}
			for a := range m {
				for b := range m {
					e.bending[a][b] += m[a] * m[b]
				}
			}
		}
	}
}

// deform returns the deformations caused by moving the end relative to the start, and by turning each.
func (e *element) deform(shift, turn0, turn1 model.Vec) basic {
	d, a, b := e.axes.Local(shift), e.axes.Local(turn0), e.axes.Local(turn1)
	w, v := d[2]/e.length, d[1]/e.length
	return basic{d[0], b[0] - a[0], w + a[1], v - a[2], -b[1] - w, b[2] - v}
}

// resist returns the forces that the deformations cause.
func (e *element) resist(v *basic) basic {
	q := basic{e.axial * v[qN], e.torsion * v[qT]}
	if e.bending != nil {
		for a, row := range e.bending {
			q[qMy0+a] = row[0]*v[qMy0] + row[1]*v[qMz0] + row[2]*v[qMy1] + row[3]*v[qMz1]
		}
	}
	return q
}

// endForces is the transpose of deform: the force on the member's end, which is opposite at its start, and the
// moments on both.
func (e *element) endForces(q *basic) (force, moment0, moment1 model.Vec) {
	force = e.axes.Global(model.Vec{q[qN], (q[qMz0] - q[qMz1]) / e.length, (q[qMy0] - q[qMy1]) / e.length})
	return force, e.axes.Global(model.Vec{-q[qT], q[qMy0], -q[qMz0]}), e.axes.Global(model.Vec{q[qT], -q[qMy1], q[qMz1]})
}

// freeRotations returns the end rotations of the member, simply supported, under the diagram of its span loads.
func (e *element) freeRotations(d *Diagram) (v basic) {
	d.integrate(0, e.length, func(x, weight float64, f Forces) {
		w, side := e.curvature(f.My, f.Mz)
		far := weight * x / e.length
		v[qMy0] += (weight - far) * w
		v[qMz0] += (weight - far) * side
		v[qMy1] += far * w
		v[qMz1] += far * side
	})
	return v
}

// diagram returns the forces along the member from its basic forces and span loads. The points must be in order.
func (e *element) diagram(q *basic, uniform model.Vec, points []SpanForce) Diagram {
	d := Diagram{Length: e.length, load: uniform, points: points}
	d.setStart(q[qN], q[qT], q[qMy0], q[qMz0], q[qMy1], q[qMz1])
	return d
}

// setStart finds the forces at the start of a diagram that has its length and its loads, from the basic forces.
func (d *Diagram) setStart(n, t, my0, mz0, my1, mz1 float64) {
	l := d.Length
	// The share of the span loads that the start would take, simply supported.
	x, y, z := d.load[0]*l/2, d.load[1]*l/2, d.load[2]*l/2
	for _, p := range d.points {
		near := p.near(l)
		x, y, z = x+near[0], y+near[1], z+near[2]
	}
	f := &d.start
	f.N, f.T, f.My, f.Mz = n+x, t+nearTorque(d.points, l), my0, mz0
	f.Vy, f.Vz = (mz1-mz0)/l-y, (my1-my0)/l-z
}
