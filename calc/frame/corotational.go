package frame

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// beam is a piece in a nonlinear analysis. Its deformations are measured from its moving chord, by products of that
// chord with the axes that turn with each node, so that no rigid movement strains it, however large.
type beam struct {
	*element
	from, to    int
	span        model.Vec  // unstressed, with the imperfection
	triad       model.Axes // likewise
	rest        float64    // the length of that span
	rigid       bool       // both its nodes impose both rotations
	section     *crossSection
	bar         bool // it has no bending stiffness
	tensionOnly bool
	startsSlack bool      // the first load shortens it
	unknowns    []int     // those of its nodes, then those of its hinges
	hinges      []basic   // the deformation for a unit value of each hinge's unknown
	hinging     []float64 // the stiffness of each hinge, which is zero for a pin
	clamping    basic     // the end moments that do the same work as its span loads
	history     [3][]yielded
	yields      bool // in the state last evaluated
}

// strained is what a beam reports of its state.
type strained struct {
	force, moment, strain float64 // the greatest of each
	yields                bool
}

func (s *strained) include(o strained) {
	*s = strained{greater(s.force, o.force), greater(s.moment, o.moment), greater(s.strain, o.strain), s.yields || o.yields}
}

// greater is max without its care for NaN and signed zero, which is slow.
func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// resistance fills the basic forces and their derivatives, from zero. The shape is cubic, the axial strain
// includes the shortening that bowing causes, and the section is sampled at the ends and the middle.
func (b *beam) resistance(v *basic, keep bool, q *basic, k *[6]basic) (state strained) {
	l := b.rest
	stretch, strain := basic{qN: 1 / l}, v[qN]/l
	for a := qMy0; a <= qMz0; a++ {
		stretch[a], stretch[a+2] = (4*v[a]+v[a+2])/30, (v[a]+4*v[a+2])/30
		strain += (stretch[a]*v[a] + stretch[a+2]*v[a+2]) / 2
	}
	if b.tensionOnly && (strain < 0 || strain == 0 && b.startsSlack || b.history[0] != nil && strain < b.history[0][0].plastic) {
		q[qN], k[qN][qN] = limp*b.axial*v[qN], limp*b.axial
		return state
	}
	// The axial strain is the same at each point, so its terms are summed first.
	var pull, axial float64
	var coupling basic
	for point, weight := range [3]float64{l / 6, 4 * l / 6, l / 6} {
		near, far := (4-3*float64(point))/l, (3*float64(point)-2)/l
		e := [3]float64{strain, near*v[qMy0] + far*v[qMy1], near*v[qMz0] + far*v[qMz1]}
		var forces [3]float64
		var slope [3][3]float64
		state.yields = b.section.respond(&e, &b.history[point], keep, &forces, &slope) || state.yields
		state.force, state.strain = greater(state.force, math.Abs(forces[0])), greater(state.strain, b.section.strain(&e))
		pull, axial = pull+weight*forces[0], axial+weight*slope[0][0]
		for r := range 2 {
			start, end := qMy0+r, qMy1+r
			q[start] += weight * near * forces[1+r]
			q[end] += weight * far * forces[1+r]
			coupling[start] += weight * near * slope[0][1+r]
			coupling[end] += weight * far * slope[0][1+r]
			for c := range 2 {
				bending := weight * slope[1+r][1+c]
				k[start][qMy0+c] += near * near * bending
				k[start][qMy1+c] += near * far * bending
				k[end][qMy0+c] += near * far * bending
				k[end][qMy1+c] += far * far * bending
			}
		}
	}
	for a := range q {
		q[a] += pull * stretch[a]
		row, first, second := &k[a], axial*stretch[a]+coupling[a], stretch[a]
		for c := range row {
			row[c] += first*stretch[c] + second*coupling[c]
		}
	}
	for a, c := qMy0, q[qN]*l/30; a <= qMz0; a++ {
		k[a][a], k[a+2][a+2], k[a][a+2], k[a+2][a] = k[a][a]+4*c, k[a+2][a+2]+4*c, k[a][a+2]+c, k[a+2][a]+c
	}
	q[qT], k[qT][qT] = b.torsion*v[qT], b.torsion
	return state
}

// carry keeps the part of some deformations or forces that passes between the beam and its nodes.
func (b *beam) carry(v *basic) {
	if b.rigid {
		return
	}
	for end := range b.carries {
		at := qMy0 + 2*end
		var y, z float64
		for _, c := range b.carries[end] {
			part := c[0]*v[at] + c[1]*v[at+1]
			y, z = y+part*c[0], z+part*c[1]
		}
		v[at], v[at+1] = y, z
	}
}

// vector is model.Vec in a form that the compiler keeps in registers.
type vector struct{ x, y, z float64 }

func vectorOf(v *model.Vec) vector { return vector{v[0], v[1], v[2]} }

func (a vector) vec() model.Vec         { return model.Vec{a.x, a.y, a.z} }
func (a vector) plus(b vector) vector   { return vector{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vector) minus(b vector) vector  { return vector{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a vector) times(f float64) vector { return vector{f * a.x, f * a.y, f * a.z} }
func (a vector) dot(b vector) float64   { return a.x*b.x + a.y*b.y + a.z*b.z }
func (a vector) cross(b vector) vector {
	return vector{a.y*b.z - a.z*b.y, a.z*b.x - a.x*b.z, a.x*b.y - a.y*b.x}
}

// turnedBy gives what a rotation makes of a vector.
func turnedBy(a *model.Axes, v *model.Vec) vector {
	return vectorOf(&a.X).times(v[0]).plus(vectorOf(&a.Y).times(v[1])).plus(vectorOf(&a.Z).times(v[2]))
}

// pose is where a beam lies: its chord, and the local axes as each node has turned them.
type pose struct {
	length float64
	chord  vector
	y, z   [2]vector
}

// deformations sets the pose, and gives the deformations in it.
func (b *beam) deformations(at *configuration, p *pose) (v basic) {
	shift, span := vectorOf(&at.moved[b.to]).minus(vectorOf(&at.moved[b.from])), vectorOf(&b.span)
	now := span.plus(shift)
	p.length = math.Sqrt(now.dot(now))
	p.chord = now.times(1 / p.length)
	for end, n := range [2]int{b.from, b.to} {
		p.y[end], p.z[end] = turnedBy(&at.turned[n], &b.triad.Y), turnedBy(&at.turned[n], &b.triad.Z)
	}
	v = basic{
		shift.dot(now.plus(span)) / (p.length + b.rest), (p.z[0].dot(p.y[1]) - p.y[0].dot(p.z[1])) / 2,
		p.chord.dot(p.z[0]), p.chord.dot(p.y[0]), -p.chord.dot(p.z[1]), -p.chord.dot(p.y[1]),
	}
	b.carry(&v)
	for h, unknown := range b.unknowns[len(b.unknowns)-len(b.hinges):] {
		for a := range v {
			v[a] += at.x[unknown] * b.hinges[h][a]
		}
	}
	return v
}

// rotateAxes turns each axis by a rotation vector.
func rotateAxes(by model.Vec, a model.Axes) model.Axes {
	turn(vectorOf(&by), &a)
	return a
}

func turn(by vector, a *model.Axes) {
	angle := math.Sqrt(by.dot(by))
	if angle == 0 {
		return
	}
	axis := by.times(1 / angle)
	sin, cos := math.Sincos(angle)
	for _, v := range [3]*model.Vec{&a.X, &a.Y, &a.Z} {
		across := axis.cross(vectorOf(v))
		to := vectorOf(v).plus(across.times(sin)).plus(axis.cross(across).times(1 - cos))
		v[0], v[1], v[2] = to.x, to.y, to.z
	}
}
