package frame

import (
	"sync"
	"sync/atomic"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// solution is the state of a structure under one loading.
type solution struct {
	*loading
	moved, reactions []six
	axial            []float64
	moments          []basic   // nil if no member carries an end moment
	tables           []Diagram // from a second-order analysis, in place of moments and loading
	applied, reacted Resultant
	size             float64 // of the forces in play, against which a residual is judged
}

type term struct {
	factor float64
	*solution
}

// Response is the state of a structure under a load case or a combination. It is safe for concurrent use.
type Response struct {
	// Unrelieved marks a load case that cannot stand alone once its tension-only members go slack. Its results are
	// those with every member acting. Combinations are solved afresh and never have this mark.
	Unrelieved bool

	structure  *structure
	terms      []term
	slack      []bool
	superposed bool      // its ties have their forces from several terms
	chords     sync.Map  // whether each *chord holds its nodes, and each *walker its webs
	first      *Response // of a second-order response
	bowed      bool      // its only imperfections are bows of chords on frames
	leaning    bool
	resists    atomic.Pointer[resistance]
}

// Model returns the model that was analysed.
func (r *Response) Model() *model.Model { return r.structure.model }

// Displacement returns the movement of a node in mm and radians, indexed by model.Direction.
// A rotation that nothing stiffens is zero.
func (r *Response) Displacement(node int) (u [6]float64) {
	for _, t := range r.terms {
		addScaled(&u, t.factor, &t.moved[node])
	}
	return u
}

// Reaction returns the forces of the support on a node, indexed by model.Direction.
func (r *Response) Reaction(node int) (f [6]float64) {
	for _, t := range r.terms {
		addScaled(&f, t.factor, &t.reactions[node])
	}
	return f
}

// Slack reports whether member i is a tension-only member that has gone slack.
func (r *Response) Slack(i int) bool { return r.slack != nil && r.slack[i] }

// axial returns the mean axial force in member i.
func (r *Response) axial(i int) (n float64) {
	for _, t := range r.terms {
		n += t.factor * t.axial[i]
	}
	return r.tied(i, n)
}

// Member returns the forces along member i. It allocates only for a member with point loads.
func (r *Response) Member(i int) (d Diagram) {
	// Every check comes here for every combination. Scalars stay in registers, and arrays do not.
	var n, t, my0, mz0, my1, mz1, wx, wy, wz float64
	for k := range r.terms {
		f, one := r.terms[k].factor, r.terms[k].solution
		if one.tables != nil {
			return one.tables[i]
		}
		n += f * one.axial[i]
		if one.moments != nil {
			q := &one.moments[i]
			t, my0, mz0, my1, mz1 = t+f*q[qT], my0+f*q[qMy0], mz0+f*q[qMz0], my1+f*q[qMy1], mz1+f*q[qMz1]
		}
		if one.uniform != nil {
			w := &one.uniform[i]
			wx, wy, wz = wx+f*w[0], wy+f*w[1], wz+f*w[2]
		}
		if one.points != nil {
			for _, p := range one.points[i] {
				d.points = append(d.points, p.scaled(f))
			}
		}
	}
	if len(d.points) > 1 {
		sortPoints(d.points)
	}
	d.Length, d.load[0], d.load[1], d.load[2] = r.structure.elements[i].length, wx, wy, wz
	d.setStart(r.tied(i, n), t, my0, mz0, my1, mz1)
	if r.slack != nil && r.structure.model.Members[i].TensionOnly {
		d.hang()
	}
	return d
}

// hang keeps a tension-only member out of compression: where its own load along it would push on the lower end,
// it hangs from the upper one instead.
func (d *Diagram) hang() {
	if least := d.leastN(); least < 0 {
		d.start.N -= least
		if least = d.leastN(); least < 0 { // by rounding
			d.start.N -= 2 * least
		}
	}
}

// Deflection returns the movement in global axes of the point at x from the start of member i, with the bending and
// stretching between the nodes.
func (r *Response) Deflection(i int, x float64) model.Vec {
	m, e, d := r.structure.model, &r.structure.elements[i], r.Member(i)
	from, to := r.Displacement(m.Members[i].From), r.Displacement(m.Members[i].To)
	at := x / e.length
	u := along(&from).Scale(1 - at).Add(along(&to).Scale(at)).Add(e.axes.Global(e.bowAt(&d, x)))
	switch r.structure.view {
	case inPlane:
		u[1] = 0
	case outOfPlane:
		u[0], u[2] = 0, 0
	}
	return u
}

// bowAt returns how far the forces of a diagram move the point at x from its place between the ends, in local axes.
func (e *element) bowAt(d *Diagram, x float64) (bow model.Vec) {
	l := e.length
	influence := func(s, weight float64, f Forces) {
		w, v := e.curvature(f.My, f.Mz)
		sag, stretch := s*(l-x)/l, (l-x)/l
		if s > x {
			sag, stretch = x*(l-s)/l, -x/l
		}
		bow = bow.Add(model.Vec{stretch * f.N / (e.axial * l), -sag * v, -sag * w}.Scale(weight))
	}
	d.integrate(0, x, influence)
	d.integrate(x, l, influence)
	return bow
}

// Resultant is a force, and a moment about the origin.
type Resultant struct{ Force, Moment model.Vec }

func (r *Resultant) add(factor float64, force, moment model.Vec) {
	r.Force, r.Moment = r.Force.Add(force.Scale(factor)), r.Moment.Add(moment.Scale(factor))
}

// Equilibrium compares the loads with the reactions, which should cancel them.
type Equilibrium struct {
	Applied, Reacted Resultant
	// Residual is what is left of their sum, as a fraction of the forces in play.
	Residual float64
}

// Equilibrium sums the loads and the reactions.
func (r *Response) Equilibrium() Equilibrium {
	var eq Equilibrium
	size := 0.0
	for _, t := range r.terms {
		eq.Applied.add(t.factor, t.applied.Force, t.applied.Moment)
		eq.Reacted.add(t.factor, t.reacted.Force, t.reacted.Moment)
		size += max(t.factor, -t.factor) * t.size
	}
	if size > 0 {
		force, moment := eq.Applied.Force.Add(eq.Reacted.Force), eq.Applied.Moment.Add(eq.Reacted.Moment)
		moment = moment.Sub(r.structure.centre.Cross(force))
		eq.Residual = max(force.Norm(), moment.Norm()/r.structure.extent) / size
	}
	return eq
}

func addScaled(sum *six, factor float64, v *six) {
	for k := range sum {
		sum[k] += factor * v[k]
	}
}
