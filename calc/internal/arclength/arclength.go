// Package arclength follows the equilibrium of a structure under a growing load, through its limit points.
//
// Each step seeks equilibrium in the plane normal to the path, after Riks. Steps shorten where the path bends, and
// close in on first yield and on the peak. Where a part gives way while the rest springs back, the plane is taken normal
// to the inelastic movement alone. Frames and shells share it.
package arclength

import (
	"math"
	"slices"
)

// Structure is a model with a trial state, and the last state that was accepted.
type Structure interface {
	// Revert returns the trial state to the accepted one.
	Revert()
	// Advance adds to the unknowns of the trial state.
	Advance(by []float64)
	// Evaluate fills the Reference and the Residual for the trial state under a load factor.
	Evaluate(factor float64) State
	// Accept makes the trial state, which is the one last evaluated, the next point of the path.
	Accept(factor float64, state State)
}

// Tangent is the stiffness of a structure.
type Tangent interface {
	// Factorise takes the state last evaluated.
	Factorise() error
	// Solve replaces one or two loads by the movements that they cause.
	Solve(loads ...[]float64)
	// NegativePivots counts the ways in which the structure is unstable.
	NegativePivots() int
}

// Equations are those of the state last evaluated. The structure changes their values, never their size.
type Equations struct {
	Tangent             Tangent
	Reference, Residual []float64 // the load for a unit factor, and what is out of balance
	Lever               []float64 // by unknown: one for a translation, and a length for a rotation
}

// State is what the path needs to know of the material.
type State struct {
	Force  float64 // the greatest in any element, by which a residual is judged
	Yields bool
}

// Settings say how closely a path is followed.
type Settings struct {
	Scale     float64 // an estimate of the peak factor
	Steps     float64 // roughly, up to that
	Tolerance float64 // of the residual, as a share of the forces
	Rounding  float64 // a residual force that the arithmetic itself causes
	Closeness float64 // how many times shorter a step becomes at the peak
	FindYield bool    // first yield is closed in on too
	// Thrifty is for models that are slow to factorise. It keeps an older tangent while the iterations converge fast on
	// it, drops a step as soon as they diverge, and does not lengthen one that took many.
	Thrifty bool
	Levels  []float64 // factors on which a rising path lands exactly
	// Patience is how many steps may fail beyond the peak, where parts give way in turn. Zero sets no limit.
	Patience int
	// Done is asked after each point whether the path ends there.
	Done func() bool
}

// Outcome says why Follow returned.
type Outcome int

// The outcomes.
const (
	Done Outcome = iota
	OutOfSteps
	NotConverged
	Branches // beyond the peak
)

// Tracer follows one path. Its indices count the points from the unloaded one, and are -1 until the thing happens.
type Tracer struct {
	Factors []float64 // of each point
	// Peak is the first limit point, and is set only when the load has been seen to fall beyond it. At a Bifurcation the
	// path stops being stable while the load still rises.
	Top, Peak, Yield, Bifurcation int

	structure Structure
	Equations
	Settings
	fresh      bool // the factors are of the step in hand
	slope      slope
	elastic    slope     // the last one before any yield
	iterations int       // of the step in hand
	brittle    bool      // a step has failed since then
	x, by      []float64 // the unknowns at the last point, and the trial's step from there
	per        []float64 // the movement for a unit factor, on the tangent last factorised
	trial      float64   // its factor
	setbacks   int       // steps beyond the peak that found no equilibrium
	topArc     float64   // the size of the unknowns at the top
}

// slope is the direction of the path at a converged point.
type slope struct {
	moves    []float64 // the unknowns, for a unit arc length
	factor   float64   // the load factor likewise
	unstable int       // negative pivots of the tangent
	State
}

// Start finds the direction in which the unloaded structure moves. It gives nil if the loads move nothing.
func Start(s Structure, e Equations) *Tracer {
	t := &Tracer{structure: s, Equations: e, Factors: []float64{0}, Peak: -1, Yield: -1, Bifurcation: -1, x: make([]float64, len(e.Lever))}
	t.per = make([]float64, len(t.x))
	var ok bool
	if t.slope, ok = t.direction(nil, s.Evaluate(0)); !ok {
		return nil
	}
	return t
}

// Heading gives the movement and the rise of the factor for a unit arc length.
func (t *Tracer) Heading() (moves []float64, factor float64) {
	return slices.Clone(t.slope.moves), t.slope.factor
}

// Factor is that of the last point.
func (t *Tracer) Factor() float64 { return t.Factors[len(t.Factors)-1] }

// BeyondTop is how many times as far the structure has moved as it had at its greatest load.
func (t *Tracer) BeyondTop() float64 { return t.norm(t.x) / t.topArc }

// event reports whether the step passes something that should be found closely.
func (t *Tracer) event(next *slope) bool {
	turns := next.factor < 0 || t.trial < t.Factor() || next.unstable > 0 && t.slope.unstable == 0
	return t.FindYield && t.Yield < 0 && next.Yields || t.Peak < 0 && t.slope.factor > 0 && turns
}

// target returns the load factor that a rising step should land on exactly, if it would pass one.
func (t *Tracer) target(arc float64) (factor float64, found bool) {
	factor = t.Factor() + 1.001*arc*t.slope.factor
	for _, f := range t.Levels {
		if t.Peak < 0 && f > t.Factor()*(1+1e-9) && f <= factor {
			factor, found = f, true
		}
	}
	return factor, found
}

// Follow traces the path.
func (t *Tracer) Follow(settings Settings) Outcome {
	t.Settings = settings
	first := t.Scale / t.Steps / t.slope.factor
	arc, finest, misses := first, 0.0, 0 // finest is set while closing in on an event
	for range int(100 * t.Steps) {
		length := arc
		target, level := t.target(arc)
		if level {
			length = (target - t.Factor()) / t.slope.factor
		}
		next, ok := t.step(length, level)
		scale := max(t.Factors[t.Top], t.Scale/4)
		strays := math.Abs(t.trial-t.Factor()-length*t.slope.factor) > 0.2*scale/t.Steps
		if !ok {
			t.setBack()
		}
		switch {
		case !ok && t.Patience > 0 && t.setbacks >= t.Patience:
			return Branches
		case !ok && length < 1e-6*first:
			return NotConverged
		case !ok || strays && length > first/64:
			arc = length / 2
			continue
		case t.event(&next):
			if finest == 0 {
				finest, misses = length/t.Closeness, 0
			}
			if length > finest {
				arc = length / 2
				continue
			}
			arc, finest = min(4, t.Closeness/2)*finest, 0
		case finest > 0 && misses < 8:
			arc, misses = max(arc/2, 0.99*finest), misses+1
		case t.Thrifty && t.iterations > 4:
			finest = 0
		case t.brittle && t.iterations <= 3 && t.Peak >= 0:
			arc, finest = 3*arc, 0
		default:
			arc, finest = 1.6*arc, 0
		}
		if level {
			t.trial = target
		}
		if t.accept(next); t.Done() {
			return Done
		}
		arc = min(arc, max(t.Scale, scale)/t.Steps/math.Abs(t.slope.factor), max(first, 2*t.norm(t.x)/t.Steps))
	}
	return OutOfSteps
}

func (t *Tracer) setBack() {
	t.brittle = t.Yield >= 0 && t.elastic.moves != nil
	if t.Peak >= 0 {
		t.setbacks++
	}
}

// accept makes the trial state the next point of the path.
func (t *Tracer) accept(next slope) {
	t.structure.Accept(t.trial, next.State)
	for j, step := range t.by {
		t.x[j] += step
	}
	last := len(t.Factors)
	t.Factors, t.slope = append(t.Factors, t.trial), next
	if next.Yields && t.Yield < 0 {
		t.Yield = last
	}
	if t.Yield < 0 && t.Peak < 0 && next.factor > 0 {
		t.elastic = next
	}
	if t.Peak < 0 {
		switch top := t.Factors[t.Top]; {
		case t.trial > top:
			t.Top, t.topArc = last, t.norm(t.x)
		case t.trial < (1-1e-4)*top:
			t.Peak = t.Top
		}
		if next.unstable > 0 && next.factor > 0 && t.Bifurcation < 0 {
			t.Bifurcation = last
		}
	}
	if t.Peak >= 0 && t.Bifurcation >= 0 && t.Factors[t.Bifurcation] > 0.998*t.Factors[t.Top] {
		t.Bifurcation = -1 // the limit point itself
	}
}
