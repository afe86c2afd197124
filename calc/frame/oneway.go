package frame

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/model"
)

const (
	// disturbance is the lean that a tie must hold, either way, without going slack: twice that of EN 1993-1-1 5.3.2(3).
	disturbance = 1.0 / 100
	// faint is the share of its stiffness left to a tie that holds one way, where none would leave a mechanism.
	faint = 1e-6
	// mostInfluences bounds the ties times the members for which the demand on each tie is found by analysis.
	mostInfluences = 4_000_000
)

// oneWay knows which tension-only members resist a disturbance in both its senses. A tie does so if it is taut enough
// not to go slack, or if another tightens as it slackens. It is safe for concurrent use.
type oneWay struct {
	model      *model.Model
	ties       []int      // with the members that are too slender to push much
	strength   []float64  // of each of those in compression
	whole      *structure // nil for forces that are given
	bars       func() *structure
	meeting    func() [][]int
	influences func() [][]influence
	known      sync.Map // *resistance, by which ties are not taut
}

// resistance is how the members meet a disturbance. Responses with the same ties taut share one.
type resistance struct {
	share []float64 // of each member's axial stiffness; nil for all of it
	loose []int     // the ties that hold one way only
	// mechanism says that those ties alone keep the structure from moving.
	mechanism bool
}

var fullResistance = &resistance{}

// influence is the lean of a member when a tie grows by one.
type influence struct {
	member int
	lean   float64
	work   float64 // that a unit compression does: the square of the lean times the length
	rest   float64 // the sum of that over the members after this one, which lean less
}

// newOneWay returns nil for a model without ties.
func newOneWay(m *model.Model, a *Analysis) *oneWay {
	o := &oneWay{model: m, meeting: sync.OnceValue(m.Meeting), bars: sync.OnceValue(func() *structure { return pinJointed(m) })}
	o.findTies()
	if o.ties == nil {
		return nil
	}
	if a != nil {
		o.whole = a.structure
	}
	if a != nil && len(o.ties)*len(m.Members) <= mostInfluences {
		o.influences = sync.OnceValue(func() [][]influence { return a.lengthen(o.ties) })
	}
	return o
}

// findTies lists the tension-only members, and those that could not push a fiftieth of what a neighbour can carry.
func (o *oneWay) findTies() {
	m := o.model
	push, strongest := make([]float64, len(m.Members)), make([]float64, len(m.Nodes))
	for i := range m.Members {
		b, l := &m.Members[i], m.Length(i)
		s := b.Section
		// A slender strut carries about 0.8 of its Euler load.
		push[i] = 0.8 * math.Pi * math.Pi * b.Steel.E * ((s.Iy+s.Iz)/2 - math.Sqrt((s.Iy-s.Iz)*(s.Iy-s.Iz)/4+s.Iyz*s.Iyz)) / (l * l)
		if !b.Pinned() {
			push[i] *= 2
		}
		carries := s.A * b.Steel.Grade
		strongest[b.From], strongest[b.To] = max(strongest[b.From], min(carries, 2*push[i])), max(strongest[b.To], min(carries, 2*push[i]))
	}
	for i := range m.Members {
		switch b := &m.Members[i]; {
		case b.TensionOnly:
			o.ties, o.strength = append(o.ties, i), append(o.strength, 0)
		case b.Section.Iy > 0 && b.Section.Iz > 0 && push[i] < max(strongest[b.From], strongest[b.To])/50:
			o.ties, o.strength = append(o.ties, i), append(o.strength, push[i])
		}
	}
}

// lengthen lengthens each tie in turn.
func (a *Analysis) lengthen(ties []int) [][]influence {
	s, all := a.structure, make([][]influence, len(ties))
	var found []influence
	for k, tie := range ties {
		e, b, push := &s.elements[tie], &s.model.Members[tie], make([]six, len(s.model.Nodes))
		addTo(&push[b.From], -e.axial, e.axes.X, model.Vec{})
		addTo(&push[b.To], e.axial, e.axes.X, model.Vec{})
		x := s.project(push)
		a.factor.Solve(x)
		moved := s.expand(x, nil)
		for i := range s.elements {
			_, shift := s.strain(i, moved)
			if lean := s.elements[i].lean(1, shift).Norm(); lean*s.extent > 1e-3 {
				found = append(found, influence{member: i, lean: lean, work: lean * lean * s.elements[i].length})
			}
		}
		all[k], found = slices.Clone(found), found[:0]
		slices.SortStableFunc(all[k], func(a, b influence) int { return cmp.Compare(b.lean, a.lean) })
		for j := len(all[k]) - 2; j >= 0; j-- {
			all[k][j].rest = all[k][j+1].rest + all[k][j+1].work
		}
	}
	return all
}

// demands tells whether the force in the kth tie changes by a positive amount or more, when the structure is out of
// true in the shape that the tie holds. The axial forces lie between least and most, so the sum over the members can
// stop once those that are left cannot change the answer.
func (o *oneWay) demands(k int, change float64, axial []float64, least, most float64) bool {
	if o.influences == nil {
		b := &o.model.Members[o.ties[k]]
		pushed := func(i int) bool { return -2*disturbance*axial[i] >= change }
		return slices.ContainsFunc(o.meeting()[b.From], pushed) || slices.ContainsFunc(o.meeting()[b.To], pushed)
	}
	var work, needed float64
	for _, f := range o.influences()[k] {
		if work -= axial[f.member] * f.work; needed == 0 && axial[f.member] < 0 {
			needed = change * f.lean / disturbance // the strut that leans most has the whole disturbance
		}
		if needed > 0 && work-least*f.rest < needed {
			return false
		} else if needed > 0 && work-most*f.rest >= needed {
			return true
		}
	}
	return false
}

// under returns the resistance with the given axial forces.
func (o *oneWay) under(axial []float64) *resistance {
	if o == nil {
		return fullResistance
	}
	least, most := slices.Min(axial), slices.Max(axial)
	noise := 1e-7 * max(most, -least)
	key := make([]byte, len(o.ties))
	var idle []int
	for k, i := range o.ties {
		// A slender member must push the force of a lean of 1/200. One that its own load fails is left to its own check.
		spare := axial[i] + o.strength[k]
		if o.strength[k] > 0 && spare > 0 && o.demands(k, 2*spare, axial, least, most) ||
			o.strength[k] == 0 && (spare <= noise || o.demands(k, spare, axial, least, most)) {
			key[k], idle = 1, append(idle, i)
		}
	}
	if idle == nil {
		return fullResistance
	}
	found, ok := o.known.Load(string(key))
	if !ok {
		found, _ = o.known.LoadOrStore(string(key), o.resistance(idle))
	}
	return found.(*resistance)
}

func (o *oneWay) resistance(idle []int) *resistance {
	r := &resistance{share: slices.Repeat([]float64{1}, len(o.model.Members))}
	r.loose = o.oppose(idle, r.share)
	if o.whole == nil || r.loose == nil {
		return r
	}
	_, err := o.whole.factorise(o.whole.stiffness(r.share))
	r.mechanism = err != nil
	for _, i := range r.loose {
		if r.mechanism || !o.model.Members[i].TensionOnly { // a member that may be divided must hold its inner nodes
			r.share[i] = faint
		}
	}
	return r
}

// oppose sets the shares of the idle ties, and returns those that nothing opposes. Ties oppose each other if they could
// be tightened against each other with every joint pinned. One of a pair acts at a time, so each has half its stiffness,
// and less beside a softer one.
func (o *oneWay) oppose(idle []int, share []float64) []int {
	for _, i := range idle {
		share[i] = 0
	}
	for len(idle) > 0 {
		tight := slices.Clone(idle)
		var kept []float64
		for len(tight) > 0 {
			kept = o.tighten(tight, share)
			least := slices.Min(kept)
			if least > 0.02 {
				break
			}
			// Only the slackest go at once, since those that they pushed on may then tighten.
			k := -1
			tight = slices.DeleteFunc(tight, func(int) bool { k++; return kept[k] <= max(0.5*least, min(0.02, least+0.02)) })
		}
		if len(tight) == 0 {
			return idle
		}
		for k, i := range tight {
			share[i] = 0.5 * min(1, kept[k]*kept[k])
		}
		idle = slices.DeleteFunc(idle, func(i int) bool { return share[i] > 0 })
	}
	return nil
}

// tighten strains some ties alike among rigid bars, and returns the part of that strain that each keeps.
func (o *oneWay) tighten(ties []int, share []float64) []float64 {
	const rigid, ground = 1e3, 1e-6
	s, m := o.bars(), o.model
	weight, pull, unit := make([]float64, len(share)), make([]six, len(m.Nodes)), 0.0
	for _, i := range ties {
		weight[i] = m.Members[i].Steel.E * m.Members[i].Section.A / s.elements[i].length
		unit = max(unit, weight[i])
	}
	for i := range weight {
		if weight[i] /= unit; share[i] > 0 {
			weight[i] = rigid
		}
	}
	for _, i := range ties {
		addTo(&pull[m.Members[i].From], weight[i], m.Span(i), model.Vec{})
		addTo(&pull[m.Members[i].To], -weight[i], m.Span(i), model.Vec{})
	}
	k := s.stiffness(weight)
	for j := range s.freedoms {
		k.AddDiagonal(j, ground)
	}
	kept := make([]float64, len(ties))
	f, err := k.Cholesky()
	if err != nil {
		return kept
	}
	x := s.project(pull)
	f.Solve(x)
	moved := s.expand(x, nil)
	for k, i := range ties {
		v, _ := s.strain(i, moved)
		kept[k] = 1 + v[qN]/s.elements[i].length
	}
	return kept
}

// pinJointed returns the model as bars of unit stiffness, on its rigid supports only.
func pinJointed(m *model.Model) *structure {
	s := &structure{model: m, elements: make([]element, len(m.Members))}
	for i := range s.elements {
		s.elements[i] = element{axes: m.Axes(i), length: m.Length(i), axial: 1}
	}
	s.number()
	return s
}

// resistance returns how the members meet a disturbance of this response.
func (r *Response) resistance() *resistance {
	if r.structure.oneWay == nil {
		return fullResistance
	}
	if r.resists.Load() == nil {
		r.resists.Store(r.structure.oneWay.under(r.AxialForces(nil)))
	}
	return r.resists.Load()
}

// OneWay returns the members that hold one way only under these forces: they are nearly slack or too slender to push, and
// no other opposes them. Stability does not count on them. Mechanism says that the structure is one without them.
func (r *Response) OneWay() (ties []int, mechanism bool) {
	return r.resistance().loose, r.resistance().mechanism
}

// leastAxial returns the most compressive force in each member, without what rounding leaves in an idle one.
func (r *Response) leastAxial() []float64 {
	least, noise := make([]float64, len(r.structure.model.Members)), 0.0
	for i := range least {
		f, _ := r.Member(i).Range()
		least[i], noise = f.N, max(noise, 1e-9*math.Abs(f.N), 1e-9*math.Sqrt(f.Vy*f.Vy+f.Vz*f.Vz))
	}
	for i, n := range least {
		if math.Abs(n) <= noise {
			least[i] = 0
		}
	}
	return least
}
