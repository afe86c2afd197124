package arclength

import (
	"math"
	"slices"
)

// mostIdle is how many iterations in a row may leave the residual above its least so far.
const mostIdle = 5

func (t *Tracer) dot(a, b []float64) (sum float64) {
	for j, l := range t.Lever {
		sum += l * l * a[j] * b[j]
	}
	return sum
}

func (t *Tracer) norm(a []float64) float64 { return math.Sqrt(t.dot(a, a)) }

// agreement is the product of two changes of the unknowns and the factor, by which one is normal to the path or goes
// its way. When one strut of a large structure gives way, all the rest springs back and the path turns by nearly half
// a circle. What the rise of the load does not explain elastically goes on growing, so a brittle path is led by that.
func (t *Tracer) agreement(a []float64, riseA float64, b []float64, riseB float64) (sum float64) {
	if !t.brittle {
		return t.dot(a, b)
	}
	const elasticWeight = 0.02
	arcA, arcB := riseA/t.elastic.factor, riseB/t.elastic.factor
	for j, l := range t.Lever {
		sum += l * l * (a[j] - arcA*t.elastic.moves[j]) * (b[j] - arcB*t.elastic.moves[j])
	}
	return sum + elasticWeight*elasticWeight*arcA*arcB
}

func (t *Tracer) largestForce(forces []float64) (most float64) {
	for j, f := range forces {
		if size := math.Abs(f); !(size <= most*t.Lever[j]) {
			most = max(most, size/t.Lever[j])
		}
	}
	return most
}

// direction returns the slope of the equations last evaluated, in the sense of the step that led there.
func (t *Tracer) direction(step []float64, state State) (slope, bool) {
	if kept := t.Thrifty && t.fresh; !kept {
		if t.Tangent.Factorise() != nil {
			return slope{}, false
		}
		copy(t.per, t.Reference)
		t.Tangent.Solve(t.per)
	}
	s := slope{moves: slices.Clone(t.per), unstable: t.Tangent.NegativePivots(), State: state}
	s.factor = 1 / t.norm(s.moves)
	if step != nil && t.agreement(s.moves, 1, step, t.trial-t.Factor()) < 0 {
		s.factor = -s.factor
	}
	for j := range s.moves {
		s.moves[j] *= s.factor
	}
	return s, math.Abs(s.factor) > 0 && !math.IsInf(s.factor, 0)
}

// step seeks equilibrium an arc length further on, in the plane normal to the path or, if level is set, at the
// factor that the slope predicts.
func (t *Tracer) step(arc float64, level bool) (slope, bool) {
	t.structure.Revert()
	by, per := make([]float64, len(t.x)), t.per
	t.by, t.trial = make([]float64, len(t.x)), t.Factor()
	for j := range by {
		by[j] = arc * t.slope.moves[j]
	}
	rise, before := arc*t.slope.factor, math.Inf(1)
	initial, least, idle := before, before, 0
	t.fresh = false
	for t.iterations = 1; t.iterations <= 25; t.iterations++ {
		t.structure.Advance(by)
		for j := range by {
			t.by[j] += by[j]
		}
		t.trial += rise
		state := t.structure.Evaluate(t.trial)
		size := max(math.Abs(t.trial), t.Factors[t.Top])*t.largestForce(t.Reference) + state.Force
		left := t.largestForce(t.Residual)
		if left <= t.Tolerance*size+t.Rounding {
			next, ok := t.direction(t.by, state)
			return next, ok && t.norm(t.by) <= 3*arc
		}
		if t.iterations == 1 {
			initial = left
		} else if t.Thrifty && left > 5*initial {
			break
		}
		// Iterations that swing between yielding and unloading never settle.
		if idle++; left < 0.99*least {
			least, idle = left, 0
		} else if idle == mostIdle {
			break
		}
		if kept := t.Thrifty && t.fresh && left < before/3; !kept && t.Tangent.Factorise() != nil {
			break
		}
		before, t.fresh = left, true
		copy(by, t.Residual)
		copy(per, t.Reference)
		t.Tangent.Solve(by, per)
		if rise = 0; !level {
			rise = -t.agreement(t.slope.moves, t.slope.factor, by, 0) / t.agreement(t.slope.moves, t.slope.factor, per, 1)
		}
		for j := range by {
			by[j] += rise * per[j]
		}
		if !(t.norm(by) < 100*arc) {
			break
		}
	}
	return slope{}, false
}
